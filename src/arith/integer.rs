//! Long integers: products that can be interrupted, and fractions from residues.

use rug::integer::Order;
use rug::{Complete, Integer};

use crate::job::{Job, Result};

/// The longest factors that go to GMP in one piece. A product of two such measures about 30 ms.
const UNINTERRUPTED_BITS: u64 = 1 << 22;

/// The number of bits of `|n|`.
pub fn bits(n: &Integer) -> u64 {
    n.as_limbs().last().map_or(0, |top| 64 * n.as_limbs().len() as u64 - u64::from(top.leading_zeros()))
}

/// A list of zeros. Cloning a zero would allocate a limb for each, which a sparse polynomial of high degree would feel.
pub fn zeros(count: usize) -> Vec<Integer> {
    std::iter::repeat_with(Integer::new).take(count).collect()
}

/// A copy that allocates nothing for the zeros.
pub fn copied<'a>(list: impl IntoIterator<Item = &'a Integer>) -> Vec<Integer> {
    list.into_iter().map(|n| if n.is_zero() { Integer::new() } else { n.clone() }).collect()
}

/// Whether one call to GMP on integers of this size is short enough to go without polling.
pub fn is_brief(bits: u64) -> bool {
    bits <= 2 * UNINTERRUPTED_BITS
}

/// `a * b`. Very long factors are split as in Karatsuba's method, so that the job is polled in between.
pub fn product(job: &Job, a: &Integer, b: &Integer) -> Result<Integer> {
    job.poll()?;
    let (long, short) = if bits(a) >= bits(b) { (a, b) } else { (b, a) };
    job.check_length((bits(long) + bits(short)) as f64, "a product")?;
    if is_brief(bits(long) + bits(short)) || bits(short) <= 1024 {
        return Ok((a * b).complete());
    }
    let cut = long.as_limbs().len() / 2 * 64;
    let halves = |n: &Integer| {
        job.poll()?;
        let (low, high) = n.as_limbs().split_at(cut / 64);
        let signed = |limbs: &[u64]| Integer::from_digits(limbs, Order::Lsf) * n.cmp0() as i32;
        Ok((signed(low), signed(high)))
    };
    let joined =
        |high: Integer, low: Integer| job.poll().map(|()| high << cut).and_then(|high| job.poll().map(|()| high + low));
    let (a0, a1) = halves(long)?;
    if bits(short) as usize <= cut {
        return joined(product(job, &a1, short)?, product(job, &a0, short)?);
    }
    let (b0, b1) = halves(short)?;
    let (low, high) = (product(job, &a0, &b0)?, product(job, &a1, &b1)?);
    let middle = product(job, &(a0 + a1), &(b0 + b1))? - &low - &high;
    joined(joined(high, middle)?, low)
}

/// `n % modulus`, with the sign of `n`. A very long quotient is found piece by piece, with polls in between.
pub fn remainder(job: &Job, n: &Integer, modulus: &Integer) -> Result<Integer> {
    let (piece, kept) = (UNINTERRUPTED_BITS / 2, UNINTERRUPTED_BITS / 2 + 64);
    let mut rest = n.clone();
    while bits(&rest) > bits(modulus) + piece {
        // The leading bits of both give the quotient's leading bits. Rounding the divisor up keeps the sign.
        let (shift, cut) = (bits(&rest) - bits(modulus) - piece, bits(modulus).saturating_sub(kept));
        let divisor = (modulus >> cut as usize).complete() + u32::from(cut > 0);
        let quotient = (&rest >> (shift + cut) as usize).complete() + u32::from(rest.is_negative());
        rest -= product(job, &(quotient / divisor), modulus)? << shift as usize;
    }
    job.poll()?;
    Ok(rest % modulus)
}

/// `base` to the power `exponent`.
pub fn power(job: &Job, base: &Integer, exponent: u64) -> Result<Integer> {
    if bits(base) > 1 {
        job.reserve_integer(bits(base) as f64 * exponent as f64, "a power")?;
    }
    let mut value = Integer::from(1);
    for bit in (0..u64::BITS - exponent.leading_zeros()).rev() {
        value = product(job, &value, &value)?;
        if exponent >> bit & 1 == 1 {
            value = product(job, &value, base)?;
        }
    }
    Ok(value)
}

/// A positive `d` below 2^`size` such that `d * residue` is congruent to an integer below 2^`size`, if there is one.
pub fn denominator_of(job: &Job, residue: &Integer, modulus: &Integer, size: u64) -> Result<Option<Integer>> {
    let (mut r0, mut r1) = (modulus.clone(), residue.clone().abs());
    let (mut t0, mut t1) = (Integer::new(), Integer::from(1));
    while bits(&r1) > size {
        job.poll()?;
        let (quotient, remainder) = r0.div_rem_ref(&r1).complete();
        t0 -= quotient * &t1;
        (r0, r1, t0, t1) = (r1, remainder, t1, t0);
    }
    Ok((bits(&t1) <= size).then(|| t1.abs()))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn split_products_and_remainders_equal_plain_ones() {
        let job = Job::plain();
        let a = -Integer::u_pow_u(3, 5_000_000).complete();
        for b in [Integer::u_pow_u(5, 2_000_000).complete(), -Integer::u_pow_u(7, 400_000).complete()] {
            assert!(!is_brief(bits(&a) + bits(&b)));
            assert!(product(&job, &a, &b).unwrap() == (&a * &b).complete());
            let modulus = b.abs();
            assert!(remainder(&job, &a, &modulus).unwrap() == (&a % &modulus).complete());
        }
    }
}
