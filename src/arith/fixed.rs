//! Enclosures of about 100 bits in machine integers, which answer most questions about a number without long arithmetic.

use super::ball::Ball;
use super::double_double::DoubleDouble;
use super::enclosure::Enclosure;
use super::float::Float;
use super::mag::{Mag, two_to};

/// The bits of the centre after its first.
const BITS: i64 = 112;
/// The bits of the centre that a double leaves out.
const LOW_BITS: i64 = BITS - 52;

/// A nonzero number within `radius` of `centre`, both in units of 2^`exponent`. The radius is below 2^-56 of it.
#[derive(Clone, Copy, Debug)]
pub struct Fixed {
    centre: i128,
    radius: u64,
    exponent: i64,
}

/// Two doubles between which a number lies.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Span {
    pub lo: f64,
    pub hi: f64,
}

impl Span {
    pub const ALL: Span = Span { lo: f64::NEG_INFINITY, hi: f64::INFINITY };

    pub fn of(Enclosure { lo, hi }: &Enclosure) -> Self {
        // `to_f64` errs by less than ε of the value, or by less than 2^-1020.
        let outward = |end: &Float, side: f64| {
            let value = end.to_f64(0).clamp(-f64::MAX, f64::MAX);
            value + side * (2.0 * f64::EPSILON * value.abs() + 1e-300)
        };
        Span { lo: outward(lo, -1.0), hi: outward(hi, 1.0) }
    }

    pub fn meets(self, other: Span) -> bool {
        self.lo <= other.hi && other.lo <= self.hi
    }
}

impl Fixed {
    /// Of a number within `radius` of `centre`, times 2^`shift`. None unless it is accurate enough.
    #[inline]
    pub fn new(centre: DoubleDouble, radius: f64, shift: i64) -> Option<Self> {
        if !(radius * two_to(57) < centre.high.abs() && centre.high.abs() > two_to(-400)) {
            return None;
        }
        let unit = Mag::new(centre.high, 0).exponent() - BITS;
        let in_units = |value: f64, unit: i64| (value * two_to(-unit)) as i64;
        // The high part is exact. The low part and the radius are cut, by less than one unit each.
        let high = i128::from(in_units(centre.high, unit + LOW_BITS)) << LOW_BITS;
        let centre = high + i128::from(in_units(centre.low, unit));
        Some(Fixed { centre, radius: in_units(radius, unit) as u64 + 2, exponent: unit + shift })
    }

    /// Of the numbers of a ball. None unless it is accurate enough.
    pub fn of(ball: &Ball) -> Option<Self> {
        let shift = ball.is_nonzero().then(|| ball.mid.magnitude())?;
        let high = ball.mid.to_f64(-shift);
        let rest = ball.sub(&Float::from_f64(high, shift).into(), 128);
        let low = rest.mid.to_f64(-shift);
        // `to_f64` errs by less than ε of the value, or by less than 2^-1020. The factors of 2 cover the sum's roundings.
        let radius = 2.0 * (rest.radius.shifted(-shift).to_f64() + f64::EPSILON * low.abs() + 1e-300);
        Fixed::new(DoubleDouble::sum(high, low), radius, shift)
    }

    /// The double that is nearest to every number of the enclosure, if there is one and it is far from the ends of their range.
    #[inline]
    pub fn nearest_double(&self) -> Option<f64> {
        let near = self.centre.unsigned_abs() - u128::from(self.radius);
        let far = self.centre.unsigned_abs() + u128::from(self.radius);
        // In halves of a double's last place, a tie is an odd integer. None may lie in the enclosure.
        let half_place = near.ilog2() - f64::MANTISSA_DIGITS;
        let rounded = |size: u128| ((size >> half_place) + 1) >> 1;
        let digits = rounded(far);
        let is_clear = rounded(near - 1) == digits && self.exponent.abs() < 900;
        is_clear.then(|| {
            (digits as i64 * self.centre.signum() as i64) as f64 * two_to(self.exponent + i64::from(half_place) + 1)
        })
    }

    /// As for an `Enclosure`.
    pub fn accuracy(&self) -> i64 {
        BITS - i64::from(self.radius.ilog2()) - 3
    }

    #[inline]
    pub fn enclosure(&self) -> Enclosure {
        let radius = i128::from(self.radius);
        let lo = Float::from_i128(self.centre - radius, self.exponent);
        Enclosure { lo, hi: Float::from_i128(self.centre + radius, self.exponent) }
    }

    /// A double within 0.6 ε of the number, relatively. None near the ends of their range.
    #[inline]
    pub fn to_f64(self) -> Option<f64> {
        let rounded = ((self.centre + (1 << (LOW_BITS - 1))) >> LOW_BITS) as i64;
        (self.exponent.abs() < 900).then(|| rounded as f64 * two_to(self.exponent + LOW_BITS))
    }

    #[inline]
    pub fn span(&self) -> Option<Span> {
        let value = self.to_f64()?;
        let margin = 2.0 * f64::EPSILON * value.abs();
        Some(Span { lo: value - margin, hi: value + margin })
    }

    /// The two neighbouring floats of `bits` + 1 bits that have the whole enclosure strictly between them, if there are any.
    #[inline]
    pub fn cell(&self, bits: u64) -> Option<Enclosure> {
        let near = self.centre.unsigned_abs() - u128::from(self.radius);
        let far = self.centre.unsigned_abs() + u128::from(self.radius);
        let unit = u64::from(near.ilog2()).checked_sub(bits)?;
        let index = ((near - 1) >> unit) as i128;
        if index != (far >> unit) as i128 {
            return None;
        }
        let lower = if self.centre > 0 { index } else { -index - 1 };
        let exponent = self.exponent + unit as i64;
        Some(Enclosure { lo: Float::from_i128(lower, exponent), hi: Float::from_i128(lower + 1, exponent) })
    }
}

#[cfg(test)]
mod tests {
    use rug::Rational;

    use super::*;

    #[test]
    fn balls_are_held_and_rounded_as_a_division_rounds() {
        let rng = &mut fastrand::Rng::with_seed(61);
        let mut rounded = 0;
        for _ in 0..5000 {
            let [p, q] = [(); 2].map(|()| (rng.i64(-1 << 53..1 << 53) >> rng.u32(..53)) | 1);
            let value = Rational::from((p, q));
            let fixed = Fixed::of(&Ball::rational(&value, rng.u64(64..200))).unwrap();
            assert!(fixed.enclosure().contains(&value));
            assert!(fixed.nearest_double().is_none_or(|double| double == p as f64 / q as f64));
            rounded += usize::from(fixed.nearest_double().is_some());
        }
        assert!(rounded > 4900);
        let tie = Ball::from(Float::from_i128((1 << 53) + 1, 0));
        assert_eq!(Fixed::of(&tie).unwrap().nearest_double(), None);
    }
}
