//! Quotients of polynomials, and the polynomial of one's value at a point.

use rug::Rational;

use super::eliminant::{HEIGHT, eliminant, graph_along};
use crate::elim::gcd2;
use crate::job::{Job, Result};
use crate::number::Number;
use crate::poly::{Poly1, Poly2, PolyN};

/// A quotient of polynomials without a common factor. The denominator is not zero.
#[derive(Debug)]
pub struct Ratio {
    pub numerator: Poly2,
    pub denominator: Poly2,
}

impl Ratio {
    pub fn new(job: &Job, numerator: &Poly2, denominator: &Poly2) -> Result<Ratio> {
        let common = gcd2(job, numerator, denominator)?;
        let numerator = numerator.exact_quotient(job, &common)?;
        Ok(Ratio { numerator, denominator: denominator.exact_quotient(job, &common)? })
    }

    pub fn transposed(&self, job: &Job) -> Result<Ratio> {
        Ok(Ratio { numerator: self.numerator.transposed(job)?, denominator: self.denominator.transposed(job)? })
    }

    /// The numerator of the ratio less a rational, over a positive multiple of the same denominator.
    pub fn less(&self, job: &Job, level: &Rational) -> Result<Poly2> {
        Ok(self.numerator.scaled(job, level.denom())? - &self.denominator.scaled(job, level.numer())?)
    }

    /// The surface q z = p, whose height is the ratio's value.
    fn graph(&self, job: &Job) -> Result<PolyN> {
        let below = PolyN::from(self.denominator.clone()).mul(job, &PolyN::variable(HEIGHT))?;
        Ok(below.plus((-self.numerator.clone()).into()))
    }

    /// The graph over x of the ratio's values along a curve: a polynomial H(x, z), with z in the place of y. It vanishes at
    /// each point, and each limit of points, of the curve's branches that are not vertical. It holds no vertical line.
    pub fn graph_along(&self, job: &Job, curve: &Poly2) -> Result<Poly2> {
        graph_along(job, &self.graph(job)?, curve)
    }

    /// A nonzero polynomial that has the value at a point among its roots. The denominator does not vanish there.
    pub fn eliminant(&self, job: &Job, x: &Number, y: &Number) -> Result<Poly1> {
        eliminant(job, &self.graph(job)?, x, y)
    }
}
