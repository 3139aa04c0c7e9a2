//! The value of a quotient of polynomials at a number. It is enclosed at once, and given its own polynomial only on demand.

use std::sync::Arc;

use rug::{Integer, Rational};

use super::plain::{Plain, plain_roots};
use super::sign::vanishes_at;
use super::value::{Number, Source};
use crate::arith::integer::{power, product};
use crate::arith::long_gcd::fraction;
use crate::arith::{Ball, Enclosure, Fixed};
use crate::elim::{gcd, resultant};
use crate::job::{Job, Lazy, Result, with_rising_precision};
use crate::poly::{Poly1, Poly2};

/// What an evaluation carries beyond the precision that is asked for, at first.
const GUARD_BITS: u64 = 64;
/// The first evaluation asks this much of the number. A point from subdivision has it without any refinement.
const FIRST_BITS: u64 = 72;

/// A quotient of polynomials in one variable without a common root. The denominator is not zero.
#[derive(Debug)]
pub struct Quotient {
    numerator: Poly1,
    denominator: Poly1,
}

/// The value of a quotient at a number where neither of its polynomials vanishes.
#[derive(Debug)]
struct Image {
    of: Number,
    quotient: Arc<Quotient>,
    quick: Option<Fixed>,
    candidates: Lazy<Arc<[Plain]>>,
}

impl Quotient {
    pub fn new(job: &Job, mut numerator: Poly1, mut denominator: Poly1) -> Result<Arc<Quotient>> {
        if denominator.degree() > 0 {
            let common = gcd(job, &numerator, &denominator)?;
            numerator = numerator.exact_quotient(job, &common)?;
            denominator = denominator.exact_quotient(job, &common)?;
        }
        Ok(Arc::new(Quotient { numerator, denominator }))
    }

    pub fn degree(&self) -> usize {
        self.numerator.degree().max(self.denominator.degree())
    }

    fn enclose(&self, job: &Job, at: &Ball, bits: u64) -> Result<Option<Ball>> {
        let value = |poly: &Poly1| at.evaluate(job, poly.coefficients(), bits);
        Ok(value(&self.numerator)?.div(&value(&self.denominator)?, bits))
    }

    /// At a number where the denominator does not vanish.
    pub fn value(self: &Arc<Self>, job: &Job, at: &Number) -> Result<Number> {
        let zero = Rational::new();
        if let Some(at) = at.as_rational().or((self.degree() == 0).then_some(&zero)) {
            let value = |poly: &Poly1| poly.homogeneous_value(job, at, self.degree());
            return fraction(job, &value(&self.numerator)?, &value(&self.denominator)?).map(Number::rational);
        }
        let first = self.enclose(job, &at.ball(job, FIRST_BITS)?, 2 * GUARD_BITS)?;
        let quick = first.as_ref().and_then(Fixed::of);
        if quick.is_none() && vanishes_at(job, &self.numerator, at)? {
            return Ok(Number::rational(zero));
        }
        let image = Image { of: at.clone(), quotient: Arc::clone(self), quick, candidates: Lazy::default() };
        Number::derived(Arc::new(image), 0).simplified(job)
    }
}

impl Number {
    /// Whether it is kept as the value of a quotient at another number.
    pub fn is_image(&self) -> bool {
        self.source::<Image>().is_some()
    }
}

impl Source for Image {
    fn enclose(&self, job: &Job, _: usize, wanted: u64) -> Result<Enclosure> {
        if let Some(quick) = self.quick.filter(|quick| quick.accuracy() >= wanted as i64) {
            return Ok(quick.enclosure());
        }
        with_rising_precision(job, wanted + GUARD_BITS, |bits| {
            let value = self.quotient.enclose(job, &self.of.ball(job, bits)?, bits)?;
            let is_narrow = |ball: &Ball| ball.is_nonzero() && ball.accuracy() > wanted as i64 + 4;
            value.filter(is_narrow).map(|ball| Enclosure::of(job, &ball)).transpose()
        })
    }

    fn candidates(&self, job: &Job, _: usize) -> Result<Arc<[Plain]>> {
        let eliminate = || {
            // With y for the number and x for its image.
            let times_image = Poly2::in_y(&self.quotient.denominator).map_rows(|row| Ok(row.clone().shifted_up(1)))?;
            let graph = Poly2::in_y(&self.quotient.numerator) - &times_image;
            let all = resultant(job, &graph, &Poly2::in_y(&self.of.definition(job, 0)?.0))?;
            Ok(plain_roots(job, &all)?.into())
        };
        self.candidates.get(job, eliminate).cloned()
    }

    fn is(&self, job: &Job, _: usize, value: &Rational) -> Result<Option<bool>> {
        let Quotient { numerator, denominator } = &*self.quotient;
        let excess = numerator.scaled(job, value.denom())? - &denominator.scaled(job, value.numer())?;
        vanishes_at(job, &excess, &self.of).map(Some)
    }

    /// The leading coefficient of a number's polynomial makes the number an algebraic integer.
    fn denominator(&self, job: &Job) -> Result<Option<Integer>> {
        let Quotient { numerator, denominator } = &*self.quotient;
        if denominator.degree() > 0 {
            return Ok(None);
        }
        let leading = self.of.definition(job, 0)?.0.leading().clone();
        Ok(Some(product(job, &power(job, &leading, numerator.degree() as u64)?, denominator.leading())?.abs()))
    }

    fn is_sorted(&self) -> bool {
        true
    }

    fn accuracy(&self, _: usize) -> i64 {
        self.quick.map_or(0, |quick| quick.accuracy())
    }

    fn quick(&self, _: usize) -> Option<&Fixed> {
        self.quick.as_ref()
    }

    fn nanos(&self, product_nanos: f64) -> f64 {
        5.0 * product_nanos * self.quotient.degree() as f64
    }
}
