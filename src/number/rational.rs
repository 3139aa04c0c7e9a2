//! Telling that a number is rational.

use rug::Rational;

use super::plain::Plain;
use super::value::Number;
use crate::arith::Float;
use crate::arith::integer::bits;
use crate::arith::long_gcd::fraction;
use crate::job::{Job, Result};

/// Numerators and denominators of up to this many bits are recognised in passing.
const SHORT_BITS: u64 = 24;
/// Two such fractions differ within their first 48 bits, so this accuracy singles one out.
const RECOGNITION_BITS: u64 = 2 * SHORT_BITS + 5;
/// The approximation is written as an integer of this many bits after its first.
const FIXED_BITS: i64 = 62;

/// A convergent of a continued fraction.
#[derive(Clone, Copy)]
struct Convergent {
    numerator: u128,
    denominator: u128,
}

/// The short fraction that a nonzero approximation with `RECOGNITION_BITS` may stand for. Any such fraction is the
/// approximation's last short convergent.
fn short_fraction_near(job: &Job, approximation: &Float) -> Result<Option<Rational>> {
    if approximation.magnitude().unsigned_abs() > SHORT_BITS + 1 {
        return Ok(None);
    }
    let unit = approximation.magnitude() - FIXED_BITS;
    let mut dividend = approximation.to_integer(job, unit)?.abs().to_u128_wrapping();
    let mut divisor = 1u128 << -unit;
    let mut last = Convergent { numerator: 1, denominator: 0 };
    let mut before = Convergent { numerator: 0, denominator: 1 };
    while divisor != 0 {
        let quotient = dividend / divisor;
        let next = Convergent {
            numerator: before.numerator + quotient * last.numerator,
            denominator: before.denominator + quotient * last.denominator,
        };
        if next.numerator.max(next.denominator) >> SHORT_BITS != 0 {
            break;
        }
        (dividend, divisor) = (divisor, dividend % divisor);
        (before, last) = (last, next);
    }
    // The convergent is divisor / denominator units from the approximation, and the number at most 2^11.
    let is_near = last.denominator != 0 && divisor <= last.denominator << 12;
    Ok(is_near
        .then(|| Rational::from((last.numerator as i64 * i64::from(approximation.sign()), last.denominator as i64))))
}

impl Number {
    /// The same number, made as a rational if it is a short one. Fibres over those need only integer polynomials.
    pub fn simplified(&self, job: &Job) -> Result<Number> {
        if self.as_rational().is_none()
            && let Some(guess) = short_fraction_near(job, &self.bounds(job, RECOGNITION_BITS)?.lo)?
            && self.compare_rational(job, &guess)?.is_eq()
        {
            return Ok(Number::rational(guess));
        }
        Ok(self.clone())
    }

    /// The value, if it is rational.
    pub fn to_rational(&self, job: &Job) -> Result<Option<Rational>> {
        let root = match self.simplified(job)?.plain(job)? {
            Plain::Rational(value) => return Ok(Some((*value).clone())),
            Plain::Root(root) => root,
        };
        // A rational root times the leading coefficient is an integer, and this enclosure leaves room for one.
        let leading = root.poly().leading();
        let integer_bits = (bits(leading) as i64 + root.bracket(job, 1)?.ends.lo.magnitude()).max(0) as u64;
        let ends = root.bracket(job, integer_bits + 16)?.ends;
        let lo = &ends.lo * &Float::from(leading);
        let hi = &ends.hi * &Float::from(leading);
        let farther = if hi.sign() > 0 { &hi } else { &lo };
        let integer = farther.truncated(0);
        if integer < lo || integer > hi {
            return Ok(None);
        }
        let guess = fraction(job, &integer.to_integer(job, 0)?, leading)?;
        Ok(Plain::Root(root).equals(job, &guess.clone().into())?.then_some(guess))
    }
}
