//! Bounds on magnitudes, with a double's precision and an unbounded exponent.

use std::ops::{Add, Mul};

/// One operation on doubles errs by at most 2^-53 relatively. A product with this covers four, and its own rounding.
const UP: f64 = 1.0 + 4.0 * f64::EPSILON;
const DOWN: f64 = 1.0 - 4.0 * f64::EPSILON;
/// The exponent of zero: below all others, and far from overflow.
const ZERO_EXPONENT: i64 = i64::MIN / 4;

/// A nonnegative number `mantissa` 2^`exponent`, with the mantissa in [1, 2) or zero. Sums and products round up.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub struct Mag {
    exponent: i64,
    mantissa: f64,
}

/// 2^`exponent`, for an exponent of a normal double.
#[inline]
pub fn two_to(exponent: i64) -> f64 {
    f64::from_bits(((exponent + 1023) as u64) << 52)
}

impl Mag {
    pub const ZERO: Mag = Mag { exponent: ZERO_EXPONENT, mantissa: 0.0 };
    pub const ONE: Mag = Mag::power_of_two(0);

    pub const fn power_of_two(exponent: i64) -> Self {
        Mag { exponent, mantissa: 1.0 }
    }

    /// Exactly `|value|` 2^`exponent`. An infinity or NaN bounds nothing, so it stops the job.
    #[inline]
    pub fn new(value: f64, exponent: i64) -> Self {
        if value == 0.0 {
            return Mag::ZERO;
        }
        if !value.is_normal() {
            return Mag::from_subnormal(value, exponent);
        }
        let biased_exponent = value.to_bits() >> 52 & 0x7ff;
        let fraction = value.to_bits() & ((1 << 52) - 1);
        Mag { exponent: exponent + biased_exponent as i64 - 1023, mantissa: f64::from_bits(fraction | 1023 << 52) }
    }

    #[cold]
    fn from_subnormal(value: f64, exponent: i64) -> Self {
        assert!(value.is_finite(), "a bound is finite");
        Mag::new(value * two_to(64), exponent - 64)
    }

    /// An upper bound of a number that `value` 2^`exponent` gives with at most four roundings.
    #[inline]
    pub fn above(value: f64, exponent: i64) -> Self {
        Mag::new(value * UP, exponent)
    }

    /// A lower bound of the same.
    pub fn below(value: f64, exponent: i64) -> Self {
        Mag::new(value * DOWN, exponent)
    }

    pub fn is_zero(self) -> bool {
        self.mantissa == 0.0
    }

    /// The e with 2^e <= self < 2^(e + 1). Very negative for zero.
    pub fn exponent(self) -> i64 {
        self.exponent
    }

    pub fn mantissa(self) -> f64 {
        self.mantissa
    }

    /// The binary logarithm to within 0.01, for choices that no proof rests on.
    pub fn log2(self) -> f64 {
        let fraction = self.mantissa - 1.0;
        self.exponent as f64 + fraction * (1.3466 - 0.3466 * fraction)
    }

    /// The exact product with 2^`shift`.
    #[inline]
    pub fn shifted(self, shift: i64) -> Self {
        if self.is_zero() { self } else { Mag { exponent: self.exponent + shift, ..self } }
    }

    /// An upper bound as a double: infinite if too large, and never subnormal.
    #[inline]
    pub fn to_f64(self) -> f64 {
        if self.exponent > 1023 { f64::INFINITY } else { self.mantissa * two_to(self.exponent.max(-1022)) }
    }

    /// An upper bound of the reciprocal of a nonzero number.
    pub fn reciprocal(self) -> Self {
        debug_assert!(!self.is_zero());
        Mag::above(1.0 / self.mantissa, -self.exponent)
    }

    /// A lower bound of `self - other`, or zero.
    pub fn minus(self, other: Mag) -> Self {
        if other >= self {
            return Mag::ZERO;
        }
        Mag::below(self.mantissa - other.shifted(-self.exponent).to_f64(), self.exponent)
    }

    /// An upper bound of the sum of up to five numbers, with less waiting than a chain of additions.
    #[inline(always)]
    pub fn sum<const N: usize>(parts: [Mag; N]) -> Self {
        const { assert!(N <= 5) };
        let top = parts.iter().fold(ZERO_EXPONENT, |top, part| top.max(part.exponent));
        Mag::above(parts.iter().map(|part| part.mantissa * two_to((part.exponent - top).max(-100))).sum(), top)
    }

    pub fn pow(self, exponent: usize) -> Self {
        let mut value = if exponent == 0 { Mag::ONE } else { self };
        for bit in (0..exponent.checked_ilog2().unwrap_or(0)).rev() {
            value = value * value;
            if exponent >> bit & 1 == 1 {
                value = value * self;
            }
        }
        value
    }
}

impl Default for Mag {
    fn default() -> Self {
        Mag::ZERO
    }
}

impl Add for Mag {
    type Output = Mag;

    #[inline]
    fn add(self, other: Mag) -> Mag {
        let (large, small) = if self.exponent >= other.exponent { (self, other) } else { (other, self) };
        let scale = two_to((small.exponent - large.exponent).max(-100));
        Mag::above(large.mantissa + small.mantissa * scale, large.exponent)
    }
}

impl Mul for Mag {
    type Output = Mag;

    #[inline]
    fn mul(self, other: Mag) -> Mag {
        Mag::above(self.mantissa * other.mantissa, self.exponent + other.exponent)
    }
}

impl Mul<f64> for Mag {
    type Output = Mag;

    /// The factor may carry one rounding.
    #[inline]
    fn mul(self, factor: f64) -> Mag {
        Mag::above(self.mantissa * factor, self.exponent)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn subnormals_are_exact() {
        assert_eq!(Mag::new(f64::from_bits(1), 0), Mag::power_of_two(-1074));
        assert_eq!(Mag::new(-f64::from_bits(3), 74), Mag::new(3.0, -1000));
    }

    #[test]
    fn what_is_not_finite_never_becomes_a_bound() {
        for value in [f64::NAN, f64::INFINITY, f64::NEG_INFINITY] {
            assert!(std::panic::catch_unwind(|| Mag::new(value, 0)).is_err());
        }
    }
}
