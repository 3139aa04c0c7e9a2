//! The polynomials whose roots are isolated.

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

/// The sign at a point that is known to be no root.
pub fn nonzero_sign(job: &Job, function: &dyn Function, at: &Float, bits: u64) -> Result<i32> {
    let at = Ball::from(at.clone());
    with_rising_precision(job, bits, |bits| Ok(function.value(job, &at, bits)?.sign()))
}
