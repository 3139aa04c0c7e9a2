//! Sums of two doubles, which carry about 106 bits.
//!
//! With u = 2^-53, a product errs by at most 8 u^2 of itself, and a sum by at most 4 u^2 of its operands' sizes (Joldes,
//! Muller and Popescu, 2017). Underflow adds less than 2^-1070. Everything is inlined, so that a kernel's fused
//! multiply-add is used.

use std::ops::{Add, Mul};

use rug::Integer;

use super::integer::bits;
use super::mag::two_to;

/// u^2.
pub const UNIT: f64 = f64::EPSILON * f64::EPSILON / 4.0;

/// `high + low`, where `low` is at most half of the last place of `high`.
#[derive(Clone, Copy, Debug, Default)]
pub struct DoubleDouble {
    pub high: f64,
    pub low: f64,
}

impl From<f64> for DoubleDouble {
    #[inline(always)]
    fn from(high: f64) -> Self {
        DoubleDouble { high, low: 0.0 }
    }
}

impl DoubleDouble {
    /// The exact sum.
    #[inline(always)]
    pub fn sum(a: f64, b: f64) -> Self {
        let high = a + b;
        let from_b = high - a;
        DoubleDouble { high, low: (a - (high - from_b)) + (b - from_b) }
    }

    /// The exact sum, where `large` is at least `small` in size.
    #[inline(always)]
    fn ordered_sum(large: f64, small: f64) -> Self {
        let high = large + small;
        DoubleDouble { high, low: small - (high - large) }
    }

    /// m and e, with m from 1 to 2 in size, such that m 2^e is a nonzero integer to within 2 u^2 of itself.
    #[inline]
    pub fn leading(n: &Integer) -> (Self, i64) {
        let sign = if n.is_negative() { -1.0 } else { 1.0 };
        let window = match *n.as_limbs() {
            [short] if short >> f64::MANTISSA_DIGITS == 0 => {
                let exponent = i64::from(short.ilog2());
                return ((sign * short as i64 as f64 * two_to(-exponent)).into(), exponent);
            }
            [.., next, last] => u128::from(last) << 64 | u128::from(next),
            [only] => u128::from(only) << 64,
            [] => unreachable!("the integer is not zero"),
        };
        let shift = window.leading_zeros();
        let third = n.as_limbs().iter().rev().nth(2).map_or(0, |&limb| u128::from(limb) << shift >> 64);
        let digits = window << shift | third;
        let first = (digits >> 75) as i64 as f64 * f64::EPSILON;
        let second = ((digits >> 22) as i64 & ((1 << 53) - 1)) as f64 * (2.0 * UNIT);
        (DoubleDouble::ordered_sum(sign * first, sign * second), bits(n) as i64 - 1)
    }

    /// The product with a power of two.
    #[inline(always)]
    pub fn scaled(self, power: f64) -> Self {
        DoubleDouble { high: self.high * power, low: self.low * power }
    }
}

impl Add for DoubleDouble {
    type Output = Self;

    #[inline(always)]
    fn add(self, other: Self) -> Self {
        let highs = DoubleDouble::sum(self.high, other.high);
        DoubleDouble::sum(highs.high, highs.low + (self.low + other.low))
    }
}

impl Mul for DoubleDouble {
    type Output = Self;

    #[inline(always)]
    fn mul(self, other: Self) -> Self {
        let high = self.high * other.high;
        let rounding = self.high.mul_add(other.high, -high);
        DoubleDouble::ordered_sum(high, rounding + (self.high * other.low + self.low * other.high))
    }
}

#[cfg(test)]
mod tests {
    use rug::Rational;

    use super::*;

    fn exact(value: DoubleDouble) -> Rational {
        Rational::from_f64(value.high).unwrap() + Rational::from_f64(value.low).unwrap()
    }

    #[test]
    fn errors_are_within_their_bounds() {
        let rng = &mut fastrand::Rng::with_seed(35);
        let within = |found: Rational, exact: Rational, size: Rational| (found - exact).abs() << 106u32 <= size;
        for _ in 0..5000 {
            let [a, b] = [(); 2].map(|()| {
                let long = ((Integer::from(rng.i128(..) >> rng.u32(..128)) * rng.u64(1..)) << rng.u32(..70)) + 3u32;
                let n = if rng.bool() { long } else { Integer::from((rng.i64(..) >> rng.u32(..64)) | 1) };
                let (mantissa, exponent) = DoubleDouble::leading(&n);
                assert!(within(exact(mantissa) << exponent as u32, n.clone().into(), (n.abs() * 2u32).into()));
                mantissa.scaled(0.5f64.powi(rng.i32(0..3).pow(5)))
            });
            let (p, q) = (exact(a), exact(b));
            assert!(within(exact(a * b), p.clone() * &q, (p.clone() * &q).abs() * 8));
            assert!(within(exact(a + b), p.clone() + &q, (p.abs() + q.abs()) * 4));
        }
    }
}
