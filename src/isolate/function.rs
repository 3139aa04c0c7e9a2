//! The polynomials whose roots are isolated.

use rug::{Integer, Rational};

use crate::arith::integer::{power, product};
use crate::arith::{Ball, Float};
use crate::job::{Job, Result, with_rising_precision};
use crate::poly::Poly1;

/// A real polynomial that can be had to any precision. Errors vanish as `bits` grows, at a rate that is not promised.
pub trait Function: Sync {
    /// The coefficients that are not exact zeros, with their exponents, lowest first.
    fn terms(&self, job: &Job, bits: u64) -> Result<Vec<(usize, Ball)>>;

    fn value(&self, job: &Job, at: &Ball, bits: u64) -> Result<Ball>;
}

impl Function for Poly1 {
    fn terms(&self, job: &Job, bits: u64) -> Result<Vec<(usize, Ball)>> {
        self.terms().map(|(i, c)| job.poll().map(|()| (i, Ball::integer(c, bits)))).collect()
    }

    fn value(&self, job: &Job, at: &Ball, bits: u64) -> Result<Ball> {
        at.evaluate(job, self.coefficients(), bits)
    }
}

/// An integer polynomial as the list of its terms, so that no work is spent on the zeros between them.
#[derive(Debug)]
pub struct Sparse(pub Vec<(usize, Integer)>);

impl Sparse {
    /// Whether a nonzero rational is a root, by Horner's rule with one power for each gap.
    pub fn vanishes_at(&self, job: &Job, at: &Rational) -> Result<bool> {
        let mut value = Integer::new();
        // The denominator to the power by which the terms so far have fallen from the degree.
        let mut scale = Integer::from(1);
        let mut last = self.0.last().map_or(0, |(degree, _)| *degree);
        for (exponent, c) in self.0.iter().rev() {
            let gap = (last - exponent) as u64;
            scale = product(job, &scale, &power(job, at.denom(), gap)?)?;
            value = product(job, &value, &power(job, at.numer(), gap)?)? + product(job, c, &scale)?;
            last = *exponent;
        }
        Ok(value.is_zero())
    }
}

impl Function for Sparse {
    fn terms(&self, job: &Job, bits: u64) -> Result<Vec<(usize, Ball)>> {
        self.0.iter().map(|(i, c)| job.poll().map(|()| (*i, Ball::integer(c, bits)))).collect()
    }

    fn value(&self, job: &Job, at: &Ball, bits: u64) -> Result<Ball> {
        at.evaluate_terms(job, &self.0, bits)
    }
}

/// The sign at a point that is known to be no root.
pub fn nonzero_sign(job: &Job, function: &dyn Function, at: &Float, bits: u64) -> Result<i32> {
    let at = Ball::from(at.clone());
    with_rising_precision(job, bits, |bits| Ok(function.value(job, &at, bits)?.sign()))
}
