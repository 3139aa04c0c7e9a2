//! How near to zero a nonzero expression can be. `docs/proofs.md` derives the bound under "Computed numbers".
//!
//! The value is a quotient of two algebraic integers. If no conjugate of either is above H in size, and the value has a degree
//! of at most D, then it is zero or at least H^-D in size. The rules for H are those of Burnikel, Funke, Mehlhorn, Schirra and
//! Schmitt.

use super::atoms::{Atoms, with_polynomial};
use crate::arith::{Float, Mag};
use crate::expression::{Arithmetic, Balls, Exponent, Expression, Operation, Parts};
use crate::job::{Error, Job, Result, with_rising_precision};
use crate::number::Plain;
use crate::poly::RationalPoly;

/// The precision at which the search for a sign starts. The cheaper ones have been tried.
const FIRST_BITS: u64 = 256;
/// A bound of up to this many bits measures less than the polynomials of two numbers.
const CHEAP_BITS: u64 = 1 << 15;
/// A longer bound than this is out of reach. A sign is then looked for up to the precision below, and no further.
const MAX_BOUND_BITS: u64 = 1 << 24;
const HOPELESS_BITS: u64 = 1 << 16;
/// Bounds are not followed past this exponent, which keeps their products in range.
const MAX_EXPONENT: i64 = 1 << 30;

/// How much work a test for zero may take.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Effort {
    /// It gives up where it would be slow.
    Cheap,
    Full,
}

/// Bounds on all conjugates of the numerator and of the denominator. Both are at least 1.
#[derive(Clone, Copy)]
struct Bounds {
    above: Mag,
    below: Mag,
}

/// None stands for bounds that are out of reach.
struct Heights;

fn one() -> Mag {
    Mag::power_of_two(0)
}

fn larger(a: Mag, b: Mag) -> Mag {
    if a > b { a } else { b }
}

fn raised(base: Mag, exponent: u64) -> Option<Mag> {
    let mut value = one();
    for bit in (0..u64::BITS - exponent.leading_zeros()).rev() {
        value = value * value;
        if exponent >> bit & 1 == 1 {
            value = value * base;
        }
        if value.exponent() > MAX_EXPONENT {
            return None;
        }
    }
    Some(value)
}

impl Bounds {
    fn new(above: Mag, below: Mag) -> Option<Bounds> {
        let bounds = Bounds { above: larger(above, one()), below: larger(below, one()) };
        (bounds.height().exponent() <= MAX_EXPONENT).then_some(bounds)
    }

    fn height(self) -> Mag {
        larger(self.above, self.below)
    }

    /// The leading coefficient a makes a root α an algebraic integer, and |a α| <= |a| + max |c| by Cauchy's bound.
    fn of_number(number: &Plain) -> Option<Bounds> {
        match number {
            Plain::Rational(value) => Bounds::new(Float::size_of(value.numer()), Float::size_of(value.denom())),
            Plain::Root(root) => {
                Bounds::new(Mag::power_of_two(root.poly().height() as i64 + 1), Float::size_of(root.poly().leading()))
            }
        }
    }

    /// Each term is brought over the highest powers of the two denominators.
    fn of_polynomial(poly: &RationalPoly, x: Bounds, y: Bounds) -> Option<Bounds> {
        let numerator = poly.numerator();
        let (degree_x, degree_y) = (numerator.degree_x() as u64, numerator.degree_y() as u64);
        let norm = numerator.terms().fold(Mag::ZERO, |sum, (_, _, c)| sum + Float::size_of(c));
        let above = norm * raised(x.height(), degree_x)? * raised(y.height(), degree_y)?;
        Bounds::new(above, Float::size_of(poly.denominator()) * raised(x.below, degree_x)? * raised(y.below, degree_y)?)
    }

    fn plus(self, other: Bounds) -> Option<Bounds> {
        Bounds::new(self.above * other.below + other.above * self.below, self.below * other.below)
    }

    fn times(self, other: Bounds) -> Option<Bounds> {
        Bounds::new(self.above * other.above, self.below * other.below)
    }

    /// The n-th root of U / L is that of U L^(n - 1), over L.
    fn power(self, Exponent { power, root }: Exponent) -> Option<Bounds> {
        let radicand = self.above * raised(self.below, u64::from(root) - 1)?;
        let above = match root {
            1 => self.above,
            _ => Mag::power_of_two((radicand.exponent() + 1).cast_unsigned().div_ceil(root.into()).cast_signed()),
        };
        let (above, below) = if power < 0 { (self.below, above) } else { (above, self.below) };
        Bounds::new(raised(above, power.unsigned_abs())?, raised(below, power.unsigned_abs())?)
    }
}

impl Arithmetic for Heights {
    type Value = Option<Bounds>;

    fn apply(&mut self, job: &Job, node: &Expression, parts: Parts<Option<Bounds>>) -> Result<Option<Bounds>> {
        let Some(parts) = parts.into_iter().collect::<Option<Parts<Bounds>>>() else { return Ok(None) };
        Ok(match node.operation() {
            Operation::Number(number) => Bounds::of_number(&with_polynomial(job, number)?),
            Operation::Polynomial(poly) => Bounds::of_polynomial(poly, parts[0], parts[1]),
            Operation::Negation => Some(parts[0]),
            Operation::Sum => parts[1..].iter().try_fold(parts[0], |sum, &part| sum.plus(part)),
            Operation::Product => parts[1..].iter().try_fold(parts[0], |product, &part| product.times(part)),
            Operation::Power(exponent) => parts[0].power(*exponent),
            _ => unreachable!("a number has no variable and no cases"),
        })
    }
}

/// An h with H < 2^h. If the value is rational, its numerator and its denominator are below 2^h too.
pub fn height_bits(job: &Job, expression: &Expression) -> Result<u64> {
    Ok(expression.evaluate(job, &mut Heights)?.map_or(u64::MAX, |bounds| bounds.height().exponent() as u64 + 1))
}

/// The sign of a number, from balls that are refined until they leave out zero or lie within the bound.
pub fn sign_by_separation(job: &Job, expression: &Expression, effort: Effort) -> Result<Option<i32>> {
    let bound = Atoms::of(job, expression)?.degree(job)?.saturating_mul(height_bits(job, expression)?);
    if effort == Effort::Cheap && bound > CHEAP_BITS {
        return Ok(None);
    }
    let is_in_reach = bound <= MAX_BOUND_BITS;
    let attempt = |bits: u64| {
        let ball = expression.evaluate(job, &mut Balls { bits })?;
        match ball.as_ref().map(|ball| (ball.sign(), ball.upper())) {
            Some((Some(sign), _)) => Ok(Some(sign)),
            Some((None, size)) if is_in_reach && size < Mag::power_of_two(-(bound as i64)) => Ok(Some(0)),
            _ if is_in_reach || bits < HOPELESS_BITS => Ok(None),
            _ => Err(Error::limit(format!(
                "a number agrees with zero to {HOPELESS_BITS} bits, and a proof that it is zero would take a precision \
                 past the limit of {MAX_BOUND_BITS} bits"
            ))),
        }
    };
    with_rising_precision(job, FIRST_BITS, attempt).map(Some)
}
