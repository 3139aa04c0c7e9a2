//! The value of a polynomial at a number. It is enclosed at once, and given its own polynomial only on demand.

use std::sync::{Arc, OnceLock};

use rug::{Integer, Rational};

use super::plain::{Plain, plain_roots};
use super::sign::vanishes_at;
use super::value::{Number, Source};
use crate::arith::integer::{power, product};
use crate::arith::long_gcd::fraction;
use crate::arith::{Ball, Enclosure};
use crate::elim::resultant;
use crate::job::{Job, Result, with_rising_precision};
use crate::poly::{Poly1, Poly2};

/// What an evaluation carries beyond the precision that is asked for, at first.
const GUARD_BITS: u64 = 64;

/// The number `poly(of) / denominator`, which is not zero.
#[derive(Debug)]
struct Image {
    of: Number,
    poly: Poly1,
    denominator: Integer,
    candidates: OnceLock<Arc<[Plain]>>,
}

impl Source for Image {
    fn enclose(&self, job: &Job, _: usize, wanted: u64) -> Result<Enclosure> {
        with_rising_precision(job, wanted + GUARD_BITS, |bits| {
            let value = self.of.ball(job, bits)?.evaluate(job, self.poly.coefficients(), bits)?;
            let value = value.div(&Ball::integer(&self.denominator, bits), bits);
            let is_narrow = |ball: &Ball| ball.is_nonzero() && ball.accuracy() > wanted as i64 + 4;
            value.filter(is_narrow).map(|ball| Enclosure::of(job, &ball)).transpose()
        })
    }

    fn candidates(&self, job: &Job, _: usize) -> Result<Arc<[Plain]>> {
        if let Some(known) = self.candidates.get() {
            return Ok(Arc::clone(known));
        }
        // With y for the number and x for its image.
        let graph = Poly2::in_y(&self.poly) - &Poly2::in_x(Poly1::constant(self.denominator.clone()).shifted_up(1));
        let all = resultant(job, &graph, &Poly2::in_y(&self.of.definition(job, 0)?.0))?;
        let found = plain_roots(job, &all)?.into();
        Ok(Arc::clone(self.candidates.get_or_init(|| found)))
    }

    fn is(&self, job: &Job, _: usize, value: &Rational) -> Result<Option<bool>> {
        let level = Poly1::constant(product(job, value.numer(), &self.denominator)?);
        vanishes_at(job, &(self.poly.scaled(job, value.denom())? - &level), &self.of).map(Some)
    }

    /// The leading coefficient of a number's polynomial makes the number an algebraic integer.
    fn denominator(&self, job: &Job) -> Result<Option<Integer>> {
        let leading = self.of.definition(job, 0)?.0.leading().clone().abs();
        product(job, &power(job, &leading, self.poly.degree() as u64)?, &self.denominator).map(Some)
    }

    fn is_sorted(&self) -> bool {
        true
    }

    fn accuracy(&self, _: usize) -> i64 {
        0
    }

    fn nanos(&self, product_nanos: f64) -> f64 {
        5.0 * product_nanos * self.poly.degree() as f64
    }
}

impl Number {
    /// The value at this number of a polynomial that is no constant, over a positive integer.
    pub fn image(&self, job: &Job, poly: &Poly1, denominator: &Integer) -> Result<Number> {
        if let Some(value) = self.as_rational() {
            let below = product(job, &power(job, value.denom(), poly.degree() as u64)?, denominator)?;
            return fraction(job, &poly.homogeneous_value(job, value, poly.degree())?, &below).map(Number::rational);
        }
        if vanishes_at(job, poly, self)? {
            return Ok(Number::rational(Rational::new()));
        }
        let (of, poly, denominator) = (self.clone(), poly.clone(), denominator.clone());
        Number::derived(Arc::new(Image { of, poly, denominator, candidates: OnceLock::new() }), 0).simplified(job)
    }
}
