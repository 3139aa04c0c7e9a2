//! Telling that a number is rational.

use rug::Rational;

use super::value::Number;
use crate::arith::integer::bits;
use crate::arith::long_gcd::fraction;
use crate::arith::{Float, Mag, two_to};
use crate::job::{Job, Result};

/// Numerators and denominators of up to this many bits are recognised in passing.
const SHORT_BITS: u64 = 24;
/// Two such fractions differ within their first 48 bits, so this accuracy singles one out.
const RECOGNITION_BITS: u64 = 2 * SHORT_BITS + 5;

/// A convergent of a continued fraction.
#[derive(Clone, Copy)]
struct Convergent {
    numerator: u64,
    denominator: u64,
}

/// The short fraction that a positive double with `RECOGNITION_BITS` may stand for. Any such fraction is its last short
/// convergent.
fn short_fraction_near(size: f64) -> Option<Convergent> {
    // The double is dividend / divisor, to 2^-62 of the greater of it and 1.
    let point = 62 - Mag::new(size, 0).exponent().max(0);
    let mut dividend = (size * two_to(point)) as u64;
    let mut divisor = 1u64 << point;
    let tolerance = (dividend >> 50) + 2;
    let mut last = Convergent { numerator: 1, denominator: 0 };
    let mut before = Convergent { numerator: 0, denominator: 1 };
    while divisor != 0 {
        let quotient = (dividend / divisor).min(1 << SHORT_BITS);
        let next = Convergent {
            numerator: before.numerator + quotient * last.numerator,
            denominator: before.denominator + quotient * last.denominator,
        };
        if next.numerator.max(next.denominator) >> SHORT_BITS != 0 {
            break;
        }
        (dividend, divisor) = (divisor, dividend - quotient * divisor);
        (before, last) = (last, next);
    }
    // The convergent is divisor / denominator units away.
    (last.numerator != 0 && last.denominator != 0 && divisor <= last.denominator * tolerance).then_some(last)
}

impl Number {
    /// The only short fraction that a nonzero number can be, if there is one that is very near.
    pub fn short_fraction(&self, job: &Job) -> Result<Option<Rational>> {
        let bounds = self.bounds(job, RECOGNITION_BITS)?;
        if bounds.lo.magnitude().unsigned_abs() > SHORT_BITS + 1 {
            return Ok(None);
        }
        let Some(Convergent { numerator, denominator }) = short_fraction_near(bounds.lo.to_f64(0).abs()) else {
            return Ok(None);
        };
        let numerator = numerator as i64 * i64::from(bounds.lo.sign());
        let times_denominator = |end: &Float| end * &Float::from_i128(denominator.into(), 0);
        let range = times_denominator(&bounds.lo)..=times_denominator(&bounds.hi);
        Ok(range.contains(&Float::from_i128(numerator.into(), 0)).then(|| Rational::from((numerator, denominator))))
    }

    /// The same number, made as a rational if it is a short one. Fibres over those need only integer polynomials.
    pub fn simplified(&self, job: &Job) -> Result<Number> {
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
