//! The Taylor shift by one, as Pascal's triangle on digits in vector lanes.
//!
//! An integer is held in two's complement, in digits that leave their word's top bits free. Several rows of the triangle
//! then take no carry, and pass through registers in one sweep over the coefficients.

use pulp::{Simd, WithSimd};
use rug::Integer;
use rug::integer::Order;

use super::lanes::Machine;
use crate::job::{Job, Result};

/// The rows of one sweep. With the few other values, they fill the 16 vector registers of AVX2.
const ROWS: usize = 12;
const DIGIT_BITS: usize = 51;
const DIGIT_MASK: u64 = (1 << DIGIT_BITS) - 1;

// A digit with its carry is below 2^(`DIGIT_BITS` + 1), and each row at most doubles the greatest.
const _: () = assert!(DIGIT_BITS + 1 + ROWS <= 64);

#[inline(always)]
fn lanes<S: Simd>(vector: &mut S::u64s) -> &mut [u64] {
    bytemuck::cast_slice_mut(std::slice::from_mut(vector))
}

/// Writes the digits of n, as the entry `row` of each column.
///
/// Of an integer with c columns, column v has the digits v, c + v, 2c + v and so on. So carries stay in their lane.
#[inline(always)]
fn spread<S: Simd>(n: &Integer, row: usize, columns: &mut [[S::u64s; ROWS]]) {
    let complement = if n.is_negative() { DIGIT_MASK } else { 0 };
    let mut limbs = n.as_limbs().iter();
    // The bits that are read but not yet written, and how many they are.
    let mut pending = 0u128;
    let mut filled = 0;
    for lane in 0..S::U64_LANES {
        for column in columns.iter_mut() {
            if filled < DIGIT_BITS {
                pending |= u128::from(limbs.next().copied().unwrap_or(0)) << filled;
                filled += 64;
            }
            lanes::<S>(&mut column[row])[lane] = pending as u64 & DIGIT_MASK ^ complement;
            pending >>= DIGIT_BITS;
            filled -= DIGIT_BITS;
        }
    }
    lanes::<S>(&mut columns[0][row])[0] += complement & 1;
}

/// The integer with these digits from the lowest on, which may have carries to come. `limbs` is scratch.
#[inline(always)]
fn gathered(digits: &[u64], limbs: &mut Vec<u64>) -> Integer {
    limbs.clear();
    let mut carry = 0;
    let mut last = 0;
    // The bits that do not yet fill a limb, and how many they are.
    let mut pending = 0u128;
    let mut filled = 0;
    for digit in digits {
        last = (digit + carry) & DIGIT_MASK;
        carry = (digit + carry) >> DIGIT_BITS;
        pending |= u128::from(last) << filled;
        filled += DIGIT_BITS;
        if filled >= 64 {
            limbs.push(pending as u64);
            pending >>= 64;
            filled -= 64;
        }
    }
    if last >> (DIGIT_BITS - 1) == 0 {
        limbs.push(pending as u64);
        return Integer::from_digits(limbs, Order::Lsf);
    }
    limbs.push(pending as u64 | u64::MAX << filled);
    limbs.iter_mut().for_each(|limb| *limb = !*limb);
    !Integer::from_digits(limbs, Order::Lsf)
}

/// `ROWS` steps of Horner's rule, p ← p (1 + x) + c, on one column. It passes on its carries, and takes the last one's.
#[inline(always)]
fn sweep<S: Simd>(simd: S, column: &mut [S::u64s], carries: &mut [S::u64s], mut lower: [S::u64s; ROWS]) {
    let mask = simd.splat_u64s(DIGIT_MASK);
    for (entry, carry) in column.iter_mut().zip(carries) {
        let mut value = *entry;
        for lower in &mut lower {
            value = simd.add_u64s(value, std::mem::replace(lower, value));
        }
        *entry = simd.add_u64s(simd.and_u64s(value, mask), *carry);
        for digit in lanes::<S>(&mut value) {
            *digit >>= DIGIT_BITS;
        }
        *carry = value;
    }
}

struct Shift<'a> {
    job: &'a Job<'a>,
    coefficients: &'a [Integer],
    count: usize,
    bits: u64,
}

impl WithSimd for Shift<'_> {
    type Output = Result<Vec<Integer>>;

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) -> Self::Output {
        let Shift { job, coefficients, count, bits } = self;
        let columns = (bits as usize + 1).div_ceil(DIGIT_BITS * S::U64_LANES);
        let zero = simd.splat_u64s(0);
        let mut table = vec![zero; columns * count];
        let mut carries = vec![zero; count];
        let mut entering = vec![[zero; ROWS]; columns];
        let mut length = 0;
        // The highest block may be short. It comes first, so the zeros before it do nothing.
        for block in coefficients.chunks(ROWS).rev() {
            for (offset, c) in block.iter().enumerate() {
                spread::<S>(c, ROWS - 1 - offset, &mut entering);
            }
            length = count.min(length + block.len());
            for (column, lower) in table.chunks_exact_mut(count).zip(&entering) {
                job.poll()?;
                sweep(simd, &mut column[..length], &mut carries, *lower);
            }
            for (entry, carry) in table[..length].iter_mut().zip(&mut carries) {
                for lane in 1..S::U64_LANES {
                    lanes::<S>(entry)[lane] += lanes::<S>(carry)[lane - 1];
                }
                *carry = zero;
            }
        }
        let mut digits = vec![0; columns * S::U64_LANES];
        let mut limbs = Vec::new();
        let mut shifted = Vec::with_capacity(count);
        for k in 0..count {
            job.poll()?;
            for (index, vector) in table[k..].iter_mut().step_by(count).enumerate() {
                for (lane, digit) in lanes::<S>(vector).iter().enumerate() {
                    digits[lane * columns + index] = *digit;
                }
            }
            shifted.push(gathered(&digits, &mut limbs));
        }
        Ok(shifted)
    }
}

/// The first `count` Taylor coefficients at 1, if they and the given ones are all below 2^`bits` in size.
pub fn shift_by_one(job: &Job, coefficients: &[Integer], count: usize, bits: u64) -> Result<Vec<Integer>> {
    job.reserve((2 * count + ROWS) as f64 * (bits as f64 / 6.0 + 64.0), "a Taylor shift")?;
    Machine::of(job).run(Shift { job, coefficients, count: count.max(1), bits })
}
