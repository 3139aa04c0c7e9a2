//! Horner's rule in fixed point, on a few machine words and without allocation.
//!
//! The running value is an integer in two's complement times a power of two. A bound on it is kept in doubles, and says
//! when to move that power. `docs/proofs.md` derives the error under "Horner's rule in fixed point".

use gmp_mpfr_sys::gmp;

use super::float::{Float, View};
use super::mag::Mag;

// Tuning.

/// The words for which there is an unrolled copy. Past them, GMP's products measure faster.
const UNROLLED_WORDS: usize = 8;
/// The longest value that this method takes. With `MAX_TERMS`, it bounds the time between polls to about 10 ms.
const MAX_WORDS: usize = 40;

// What the proof rests on.

const MAX_TERMS: usize = 1 << 14;
/// The bound on the value stays between 2^-`HEADROOM` and `HIGH` of the words' range.
const HEADROOM: i64 = 12;
const LOW: f64 = 1.0 / (1u64 << HEADROOM) as f64;
const HIGH: f64 = 0.25;
/// With this accuracy beyond the logarithm of the degree, x's radius changes x^degree by less than 2^-10 of itself.
const POINT_BITS: i64 = 12;
/// Covers the roundings of the bounds themselves.
const SAFETY: f64 = 1.0 + 1e-9;

// A step rounds each bound at most four times.
const _: () = assert!(4.0 * MAX_TERMS as f64 * f64::EPSILON < SAFETY - 1.0);
// A step adds at most `MAX_WORDS` + 4 last bits to an error that then grows no faster than the bound, which itself moves
// between `LOW` and `HIGH`. So the error stays far below the 2^126 last bits that two words have to spare.
const _: () = assert!((MAX_TERMS * (MAX_WORDS + 4)) << HEADROOM < 1 << 40);

/// A coefficient with its radius.
pub type Term<'a> = (View<'a>, Mag);

/// The value of the polynomial with these `count` terms, highest first, anywhere within `radius` of `x`: a midpoint and a
/// radius. The first term is not zero. None if x is too near zero for its radius, or the precision too high.
pub fn evaluate<'a>(
    x: &Float,
    radius: Mag,
    terms: impl Iterator<Item = Term<'a>>,
    count: usize,
    bits: u64,
) -> Option<(Float, Mag)> {
    let words = (bits + HEADROOM as u64 + 8).div_ceil(64) as usize;
    let accuracy = x.magnitude() - radius.exponent() - 1;
    if words > MAX_WORDS || count > MAX_TERMS || x.is_zero() || accuracy < POINT_BITS + i64::from(count.ilog2()) {
        return None;
    }
    macro_rules! unrolled {
        ($($n:literal)*) => {
            match words.max(2) {
                $($n => run(x, radius, terms, &mut [0; $n], &mut [0; $n], &mut [0; 2 * $n]),)*
                n => {
                    let (value, fraction) = (&mut [0; MAX_WORDS][..n], &mut [0; MAX_WORDS][..n]);
                    run(x, radius, terms, value, fraction, &mut [0; 2 * MAX_WORDS][..2 * n])
                }
            }
        };
    }
    Some(unrolled!(2 3 4 5 6 7 8))
}

/// `target` plus `source`, or minus it, modulo the words' range.
#[inline(always)]
fn accumulate(target: &mut [u64], source: &[u64], subtract: bool) {
    let (mask, mut carry) = (u64::from(subtract).wrapping_neg(), u128::from(subtract));
    for (word, &other) in target.iter_mut().zip(source) {
        carry += u128::from(*word) + u128::from(other ^ mask);
        (*word, carry) = (carry as u64, carry >> 64);
    }
}

/// Fills `target` with the bits of `source` from position `first` on. Above `source` are copies of `fill`.
#[inline(always)]
fn extract(target: &mut [u64], source: &[u64], first: i64, fill: u64) {
    let word = |i: i64| source.get(i as usize).copied().unwrap_or(if i < 0 { 0 } else { fill });
    let (start, shift) = (first >> 6, first & 63);
    let mut low = word(start);
    for (i, slot) in target.iter_mut().enumerate() {
        let high = word(start + i as i64 + 1);
        (*slot, low) = (((u128::from(high) << 64 | u128::from(low)) >> shift) as u64, high);
    }
}

/// Multiplies a signed value by a fraction whose words below `first` are zero. The result is low by less than one unit
/// for each word.
#[inline(always)]
fn scale(value: &mut [u64], fraction: &[u64], first: usize, scratch: &mut [u64]) {
    let (n, negative) = (value.len(), value[value.len() - 1] >> 63 == 1);
    if n > UNROLLED_WORDS {
        let (product, short) = (scratch[first..].as_mut_ptr(), &fraction[first..]);
        // SAFETY: n >= short.len() >= 1, and the scratch has 2n - first words from that place on.
        unsafe { gmp::mpn_mul(product, value.as_ptr(), n as _, short.as_ptr(), short.len() as _) };
    } else {
        scratch[n - 1] = 0;
        for (j, &factor) in fraction.iter().enumerate() {
            let mut carry = 0;
            for i in n - 1 - j..n {
                carry += u128::from(value[i]) * u128::from(factor) + u128::from(scratch[i + j]);
                (scratch[i + j], carry) = (carry as u64, carry >> 64);
            }
            scratch[n + j] = carry as u64;
        }
    }
    // Read as unsigned, a negative value was too large by the whole range.
    let mask = u64::from(negative).wrapping_neg();
    value.copy_from_slice(&scratch[n..]);
    scratch[..n].iter_mut().zip(fraction).for_each(|(word, &own)| *word = own & mask);
    accumulate(value, &scratch[..n], true);
}

/// What is known of the running value, whose words have the range 2^`top`.
struct Bounds {
    top: i64,
    /// Of its size, in units of the range.
    size: f64,
    /// Of its derivative with respect to the fraction, in the same units.
    slope: f64,
    /// Of its rounding error, in units of the last bit.
    error: f64,
}

impl Bounds {
    /// After a product of n words with x, which is at most `growth` 2^`exponent`, and the cut of the next coefficient.
    #[inline(always)]
    fn multiply(&mut self, growth: f64, exponent: i64, n: usize) {
        self.top += exponent;
        self.slope = self.slope * growth + self.size;
        self.size *= growth;
        self.error = self.error * growth + (n + 2) as f64;
    }

    /// After a shift to another range, which cuts the value once.
    #[inline(always)]
    fn move_to(&mut self, top: i64) {
        let factor = Mag::power_of_two((self.top - top).max(-500)).to_f64();
        self.top = top;
        self.slope *= factor;
        self.size *= factor;
        self.error = self.error * factor + 2.0;
    }

    /// A magnitude in units of the range.
    #[inline(always)]
    fn share(&self, size: Mag) -> f64 {
        size.shifted(-self.top).to_f64()
    }
}

#[inline(always)]
fn is_negative(value: &[u64]) -> bool {
    value[value.len() - 1] >> 63 == 1
}

/// `value` and `fraction` have n words each, and `scratch` has 2n.
#[inline(always)]
fn run<'a>(
    x: &Float,
    x_radius: Mag,
    terms: impl Iterator<Item = Term<'a>>,
    value: &mut [u64],
    fraction: &mut [u64],
    scratch: &mut [u64],
) -> (Float, Mag) {
    let n = value.len();
    let width = 64 * n as i64;

    // |x| is the fraction, from 1/2 to 1, times 2^exponent. Cutting it off counts as more radius.
    let exponent = x.magnitude() + 1;
    extract(fraction, x.view().limbs, exponent - width - 64 * x.view().exponent, 0);
    let first_word = fraction.iter().position(|&word| word != 0).unwrap_or(0);
    let fraction_radius = x_radius.shifted(-exponent) + Mag::power_of_two(-width);
    let growth = (x.upper().shifted(-exponent) + fraction_radius).to_f64();

    // The words hold the value at |x| of a polynomial whose terms alternate where x is negative.
    let alternates = x.sign() < 0;
    let mut negated = alternates;
    let mut bounds = Bounds { top: Mag::ZERO.exponent(), size: 0.0, slope: 0.0, error: 0.0 };
    let mut radii = Mag::ZERO;
    let mut x_upper = None;
    for (coefficient, radius) in terms {
        if bounds.size > 0.0 {
            scale(value, fraction, first_word, scratch);
        }
        bounds.multiply(growth, exponent, n);
        negated ^= alternates;
        if !(radius.is_zero() && radii.is_zero()) {
            radii = radii * *x_upper.get_or_insert_with(|| x.upper() + x_radius) + radius;
        }
        let size = coefficient.upper();
        let mut share = bounds.share(size);
        if !(LOW..HIGH).contains(&(bounds.size + share)) {
            let top = size.exponent().max(Mag::new(bounds.size, bounds.top).exponent()) + HEADROOM / 2;
            let sign_words = u64::from(is_negative(value)).wrapping_neg();
            scratch[..n].copy_from_slice(value);
            extract(value, &scratch[..n], (top - bounds.top).clamp(-width, width), sign_words);
            bounds.move_to(top);
            share = bounds.share(size);
        }
        if !coefficient.limbs.is_empty() {
            extract(&mut scratch[..n], coefficient.limbs, bounds.top - width - 64 * coefficient.exponent, 0);
            accumulate(value, &scratch[..n], coefficient.negative != negated);
            bounds.size += share;
        }
    }

    // From two's complement to a sign and whole limbs.
    let negative = is_negative(value);
    let last_bit = bounds.top - width;
    let absolute = fraction;
    absolute.fill(0);
    accumulate(absolute, value, negative);
    extract(&mut scratch[..=n], absolute, -(last_bit & 63), 0);
    let mid = Float::from_words(negative != negated, last_bit >> 6, &scratch[..=n]);

    let rounding = Mag::new(bounds.error, last_bit);
    let from_point = Mag::new(bounds.slope, bounds.top) * fraction_radius;
    (mid, (rounding + from_point) * SAFETY + radii)
}
