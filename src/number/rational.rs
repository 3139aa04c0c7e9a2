//! Telling that a number is rational.

use rug::{Integer, Rational};

use super::simplest::simplest_inside;
use super::value::Number;
use crate::arith::integer::bits;
use crate::arith::long_gcd::fraction;
use crate::arith::{Enclosure, Float, Mag, two_to};
use crate::job::{Job, Result};

/// Numerators and denominators of up to this many bits are recognised in passing.
const SHORT_BITS: u64 = 24;
/// Two such fractions differ within their first 48 bits, so this accuracy singles one out.
const RECOGNITION_BITS: u64 = 2 * SHORT_BITS + 5;

/// Adding this to a number below 2^51 in size rounds it to an integer.
const ROUNDER: f64 = 1.5 * (1u64 << 52) as f64;

/// A convergent of a continued fraction, in integers that doubles hold exactly.
#[derive(Clone, Copy)]
struct Convergent {
    numerator: f64,
    denominator: f64,
}

/// The short fraction that a double with an error of up to 2ε may stand for. That fraction is so near that it is the last
/// short convergent of the continued fraction with nearest integers.
#[inline]
fn short_fraction_near(value: f64) -> Option<(i64, i64)> {
    let limit = two_to(SHORT_BITS as i64);
    if !(0.5 / limit..limit).contains(&value.abs()) {
        return None;
    }
    // The double is dividend / divisor, to half a unit. All that follows is exact.
    let mut divisor = two_to(51 - Mag::new(value, 0).exponent().max(0));
    let mut dividend = ((value.abs() * divisor + two_to(52)) - two_to(52)).copysign(value);
    let tolerance = 2.0 * f64::EPSILON * dividend.abs() + 1.0;
    let mut last = Convergent { numerator: 1.0, denominator: 0.0 };
    let mut before = Convergent { numerator: 0.0, denominator: 1.0 };
    while divisor != 0.0 {
        let quotient = (dividend / divisor + ROUNDER) - ROUNDER;
        let next = Convergent {
            numerator: before.numerator + quotient * last.numerator,
            denominator: before.denominator + quotient * last.denominator,
        };
        if next.numerator.abs() >= limit || next.denominator.abs() >= limit {
            break;
        }
        (dividend, divisor) = (divisor, dividend - quotient * divisor);
        (before, last) = (last, next);
    }
    // The convergent is divisor / denominator units away.
    let Convergent { numerator, denominator } = last;
    let is_near = numerator != 0.0 && divisor.abs() <= denominator.abs() * tolerance;
    is_near.then(|| ((numerator * denominator.signum()) as i64, denominator.abs() as i64))
}

/// A fraction with a height of more bits than this measures more than its polynomial.
const MAX_HEIGHT_BITS: u64 = 1 << 16;

/// A positive integer that makes a number whole, if it is a fraction whose two parts are below 2^`height`. Two such differ by
/// a share of more than 2^(-2 `height`), so no simpler one lies in a narrower enclosure. None if the height is too great.
pub fn denominator_within(
    job: &Job,
    height: u64,
    enclose: impl Fn(u64) -> Result<Enclosure>,
) -> Result<Option<Integer>> {
    if height > MAX_HEIGHT_BITS {
        return Ok(None);
    }
    let (lo, hi) = enclose(2 * height + 4)?.to_rationals(job)?;
    if lo == hi {
        return Ok(Some(lo.into_numer_denom().1));
    }
    // The ends are moved outward, since either may be the number.
    let width = Rational::from(&hi - &lo);
    Ok(Some(simplest_inside(job, Some(&(lo - &width)), Some(&(hi + &width)))?.into_numer_denom().1))
}

impl Number {
    /// The only short fraction that a nonzero number can be, if there is one that is very near.
    pub fn short_fraction(&self, job: &Job) -> Result<Option<Rational>> {
        let value = match self.quick().and_then(|quick| quick.to_f64()) {
            Some(value) => value,
            None => self.bounds(job, RECOGNITION_BITS)?.lo.to_f64(0),
        };
        let Some((numerator, denominator)) = short_fraction_near(value) else { return Ok(None) };
        let bounds = self.bounds(job, RECOGNITION_BITS)?;
        let times_denominator = |end: &Float| end * &Float::from_i128(denominator.into(), 0);
        let range = times_denominator(&bounds.lo)..=times_denominator(&bounds.hi);
        Ok(range.contains(&Float::from_i128(numerator.into(), 0)).then(|| Rational::from((numerator, denominator))))
    }

    /// The same number, made as a rational if it is a short one. Fibres over those need only integer polynomials.
    pub fn simplified(&self, job: &Job) -> Result<Number> {
        if self.as_rational().is_none() && self.quick().is_none() && self.sign(job)? == 0 {
            return Ok(Number::zero());
        }
        if self.as_rational().is_none()
            && let Some(guess) = self.short_fraction(job)?
            && self.compare_rational(job, &guess)?.is_eq()
        {
            return Ok(Number::rational(guess));
        }
        Ok(self.clone())
    }

    /// The value, if it is rational.
    pub fn to_rational(&self, job: &Job) -> Result<Option<Rational>> {
        if let Some(value) = self.simplified(job)?.as_rational() {
            return Ok(Some(value.clone()));
        }
        if self.is_evidently_irrational(job)? {
            return Ok(None);
        }
        // This enclosure, times the denominator, leaves room for one integer.
        let denominator = self.denominator(job)?;
        let integer_bits = (bits(&denominator) as i64 + self.bounds(job, 1)?.lo.magnitude()).max(0) as u64;
        let ends = self.bounds(job, integer_bits + 16)?;
        let lo = &ends.lo * &Float::from(&denominator);
        let hi = &ends.hi * &Float::from(&denominator);
        let farther = if hi.sign() > 0 { &hi } else { &lo };
        let integer = farther.truncated(0);
        if integer < lo || integer > hi {
            return Ok(None);
        }
        let guess = fraction(job, &integer.to_integer(job, 0)?, &denominator)?;
        Ok(self.compare_rational(job, &guess)?.is_eq().then_some(guess))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_short_fraction_is_recognised() {
        let rng = &mut fastrand::Rng::with_seed(38);
        for _ in 0..100_000 {
            let [p, q] =
                [(); 2].map(|()| (rng.i64(1..1 << SHORT_BITS) >> (rng.u64(..SHORT_BITS) * rng.u64(..2))).max(1));
            let fraction = Rational::from((if rng.bool() { p } else { -p }, q));
            let value = fraction.to_f64() * (1.0 + f64::from(rng.i8(0..=1)) * f64::EPSILON);
            assert_eq!(short_fraction_near(value).map(Rational::from), Some(fraction));
        }
    }
}
