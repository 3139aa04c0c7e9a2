//! Enclosures of about 100 bits in machine integers, which answer most questions about a number without long arithmetic.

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
