//! Real algebraic numbers.

use std::cmp::Ordering;

use rug::Rational;

use super::{Context, Poly};
use crate::expression::Exponent;
use crate::job::{Error, Job, Phase, Result};
use crate::number::{self, Ends, MAX_BITS, Number, rounding};
use crate::poly::Poly2;
use crate::text::{self, NumberText, Stored};

/// The most decimal digits, which need a little under `MAX_BITS`.
const MAX_DIGITS: u32 = 2_500_000;
/// The precision of the interval in a number's text: enough to show its size.
const TEXT_BITS: u64 = 8;

pub(super) fn check_bits(job: &Job, bits: u32) -> Result<u64> {
    if u64::from(bits) > MAX_BITS {
        return Err(Error::limit(format!("a precision of {bits} bits is past the limit of {MAX_BITS}")));
    }
    job.reserve_integer(f64::from(bits), "this precision").map(|()| bits.into())
}

/// A call that works on a number that is already found. Its time counts as refinement.
fn refining<T>(cx: &Context, work: impl FnOnce(&Job) -> Result<T>) -> Result<T> {
    cx.run(|job| {
        job.enter(Phase::Refinement);
        work(job)
    })
}

fn decimal(job: &Job, number: &Number, digits: u32) -> Result<String> {
    match digits {
        0 => Err(Error::invalid("at least one digit is needed")),
        1..=MAX_DIGITS => rounding::decimal(job, number, digits, |leading| write_rational(job, leading.into())),
        _ => Err(Error::limit(format!("a precision of {digits} digits is past the limit of {MAX_DIGITS}"))),
    }
}

pub(super) fn not_finite(value: f64) -> Error {
    Error::invalid(format!("{value} is not a finite number"))
}

pub(super) fn exact(value: f64) -> Result<Rational> {
    Rational::from_f64(value).ok_or_else(|| not_finite(value))
}

pub(super) fn exponent(numerator: i64, denominator: u32) -> Result<Exponent> {
    if denominator == 0 {
        return Err(Error::invalid("the exponent's denominator is zero"));
    }
    let (power, root) = Rational::from((numerator, denominator)).into_numer_denom();
    Ok(Exponent { power: power.to_i64_wrapping(), root: root.to_u32_wrapping() })
}

pub(super) fn write_rational(job: &Job, value: Rational) -> Result<String> {
    text::write_number(job, &NumberText::Rational(value))
}

pub(super) fn refine<'a>(job: &Job, numbers: impl Iterator<Item = &'a Real>, bits: u32) -> Result<()> {
    number::refine_all(job, &numbers.map(|real| &real.0).collect::<Vec<_>>(), check_bits(job, bits)?)
}

/// A real algebraic number. It never changes as far as a caller can tell, and clones and threads share it.
///
/// Arithmetic only records the operation, so it can be chained at will. Signs and digits cost what they need, and a defining
/// polynomial is found only for the calls that give one.
#[derive(Clone, Debug)]
pub struct Real(pub(super) Number);

/// A closed interval with rational ends.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Interval(Ends);

impl Interval {
    /// The lower and the upper end, as `p` or `p/q`.
    pub fn bounds(&self, cx: &Context) -> Result<(String, String)> {
        cx.run(|job| {
            let (lo, hi) = self.0.rationals(job)?;
            Ok((write_rational(job, lo)?, write_rational(job, hi)?))
        })
    }

    /// The midpoint, written as by [`Real::to_decimal`].
    pub fn midpoint_to_decimal(&self, cx: &Context, digits: u32) -> Result<String> {
        cx.run(|job| {
            let (lo, hi) = self.0.rationals(job)?;
            decimal(job, &Number::rational(if lo == hi { lo } else { (lo + hi) >> 1u32 }), digits)
        })
    }
}

impl From<i64> for Real {
    fn from(value: i64) -> Self {
        Real(Number::rational(value.into()))
    }
}

impl Real {
    fn text(&self, job: &Job) -> Result<NumberText> {
        let (poly, lo, hi) = self.0.definition(job, TEXT_BITS)?;
        Ok(if lo == hi { NumberText::Rational(lo) } else { NumberText::Interval { poly, lo, hi } })
    }

    /// Reads any expression without a variable, such as `-3/2`, `1 + sqrt(2)`, or `root(p, k)` for the k-th distinct real
    /// root of p from 1. So it reads what [`Real::to_text`] wrote.
    pub fn parse(cx: &Context, text: &str) -> Result<Real> {
        cx.run(|job| text::parse_real(job, text).map(Real))
    }

    /// The exact value of a double. Fails for an infinity or NaN.
    pub fn from_f64(cx: &Context, value: f64) -> Result<Real> {
        cx.run(|_| Ok(Real(Number::rational(exact(value)?))))
    }

    /// The distinct real root with this index, from 0 in increasing order, of a polynomial in one variable.
    pub fn from_root(cx: &Context, poly: &Poly, index: usize) -> Result<Real> {
        cx.run(|job| Number::root(job, &*poly.univariate(job)?, index).map(Real))
    }

    /// The root of a polynomial in one variable between two rationals, ends included.
    /// Fails unless there is exactly one distinct root there.
    pub fn from_interval(cx: &Context, poly: &Poly, lo: &str, hi: &str) -> Result<Real> {
        cx.run(|job| {
            let (lo, hi) = (text::parse_rational(job, lo)?, text::parse_rational(job, hi)?);
            Number::in_interval(job, &*poly.univariate(job)?, &lo, &hi).map(Real)
        })
    }

    /// The nearest double, ties to even. A number beyond the range of doubles gives an infinity.
    pub fn to_f64(&self, cx: &Context) -> Result<f64> {
        cx.run(|job| rounding::nearest_double(job, &self.0))
    }

    /// The greatest double that is at most the number, and the least that is at least it.
    pub fn enclosing_f64(&self, cx: &Context) -> Result<(f64, f64)> {
        cx.run(|job| rounding::enclosing_doubles(job, &self.0))
    }

    /// An interval around the number with `hi - lo <= min(|lo|, |hi|) / 2^bits`, for up to 2^23 bits.
    pub fn interval(&self, cx: &Context, bits: u32) -> Result<Interval> {
        cx.run(|job| self.0.evaluated(job)?.ends(job, check_bits(job, bits)?).map(Interval))
    }

    /// The number rounded to this many significant digits, ties to even, as in `-1.414`, `0.500` or `1.20e-30`.
    pub fn to_decimal(&self, cx: &Context, digits: u32) -> Result<String> {
        refining(cx, |job| decimal(job, &self.0, digits))
    }

    /// Whether its exact forms, from [`Real::to_rational`] to [`Real::to_text`], may take far longer than its digits. That is
    /// so for a solution that was found without clearing the roots of its equations, for most
    /// third coordinates, and for a computed number of a high degree.
    pub fn is_costly(&self, cx: &Context) -> Result<bool> {
        cx.run(|job| self.0.is_costly(job))
    }

    /// The exact value, as `p` or `p/q`, if the number is rational.
    pub fn to_rational(&self, cx: &Context) -> Result<Option<String>> {
        refining(cx, |job| self.0.to_rational(job)?.map(|value| write_rational(job, value)).transpose())
    }

    /// A square-free integer polynomial in x, and an interval of at least this precision in which the number is its
    /// only root. For a rational number they are linear and a point. The polynomial need not be irreducible.
    pub fn definition(&self, cx: &Context, bits: u32) -> Result<(Poly, Interval)> {
        let (poly, lo, hi) = refining(cx, |job| self.0.definition(job, check_bits(job, bits)?))?;
        Ok((Poly::new(Poly2::in_x(poly)), Interval(Ends::Rationals(lo, hi))))
    }

    /// The same number, whose [`Real::definition`] is its minimal polynomial: irreducible, with coprime coefficients and a
    /// positive leading one.
    pub fn minimal(&self, cx: &Context) -> Result<Real> {
        refining(cx, |job| self.0.with_minimal_polynomial(job).map(Real))
    }

    /// A quadratic irrational as in `(1 + sqrt(5))/2`. None for any other number, and where its polynomial has hundreds of real
    /// roots or very long coefficients; [`Real::minimal`] mends that.
    pub fn closed_form(&self, cx: &Context) -> Result<Option<String>> {
        refining(cx, |job| self.0.surd(job)?.map(|surd| text::write_surd(job, &surd)).transpose())
    }

    /// The exact number, as [`Real::parse`] reads it.
    pub fn to_text(&self, cx: &Context) -> Result<String> {
        cx.run(|job| text::write_number(job, &self.text(job)?))
    }

    /// The number in a versioned text form, which later versions of the library will read too.
    pub fn store(&self, cx: &Context) -> Result<String> {
        cx.run(|job| text::store(job, &Stored::Number(self.text(job)?)))
    }

    /// Reads what [`Real::store`] wrote.
    pub fn load(cx: &Context, text: &str) -> Result<Real> {
        cx.run(|job| match text::load(job, text)? {
            Stored::Number(number) => number.value(job).map(Real),
            _ => Err(Error::parse("the stored value is not a number")),
        })
    }

    /// The sign, as -1, 0 or 1.
    pub fn sign(&self, cx: &Context) -> Result<i32> {
        cx.run(|job| self.0.sign(job))
    }

    /// Compares exactly.
    pub fn compare(&self, cx: &Context, other: &Real) -> Result<Ordering> {
        cx.run(|job| self.0.compare(job, &other.0))
    }

    /// The greatest integer that is at most the number, in decimal.
    pub fn floor(&self, cx: &Context) -> Result<String> {
        cx.run(|job| write_rational(job, rounding::floor(job, &self.0)?.into()))
    }

    /// A simple rational strictly between two numbers, given in either order. Fails if they are equal.
    pub fn between(&self, cx: &Context, other: &Real) -> Result<String> {
        cx.run(|job| {
            let (low, high) = match self.0.compare(job, &other.0)? {
                Ordering::Less => (self, other),
                Ordering::Greater => (other, self),
                Ordering::Equal => return Err(Error::invalid("the numbers are equal, so nothing lies between them")),
            };
            write_rational(job, number::between(job, &low.0, &high.0)?)
        })
    }

    /// The sum.
    pub fn add(&self, cx: &Context, other: &Real) -> Result<Real> {
        cx.run(|job| self.0.add(job, &other.0).map(Real))
    }

    /// The difference.
    pub fn sub(&self, cx: &Context, other: &Real) -> Result<Real> {
        cx.run(|job| self.0.sub(job, &other.0).map(Real))
    }

    /// The product.
    pub fn mul(&self, cx: &Context, other: &Real) -> Result<Real> {
        cx.run(|job| self.0.mul(job, &other.0).map(Real))
    }

    /// The quotient. Fails if `other` is zero.
    pub fn div(&self, cx: &Context, other: &Real) -> Result<Real> {
        cx.run(|job| self.0.div(job, &other.0).map(Real))
    }

    /// The number to the power `numerator / denominator`, in lowest terms. An odd root of a negative number is negative.
    /// Fails for an even root of one, for a negative power of zero, and for a denominator of zero.
    pub fn pow(&self, cx: &Context, numerator: i64, denominator: u32) -> Result<Real> {
        cx.run(|job| self.0.pow(job, exponent(numerator, denominator)?).map(Real))
    }

    /// The number with its sign changed.
    pub fn neg(&self, cx: &Context) -> Result<Real> {
        cx.run(|job| self.0.neg(job).map(Real))
    }
}
