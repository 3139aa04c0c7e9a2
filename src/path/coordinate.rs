//! One coordinate of a segment, as a function of its parameter.

use crate::elim::gcd;
use crate::job::{Job, Result};
use crate::number::Number;
use crate::poly::{Poly1, Poly2, RationalPoly};

/// A quotient of polynomials in x without a common root.
#[derive(Clone, Debug)]
pub struct Coordinate {
    numerator: RationalPoly,
    /// None stands for 1.
    denominator: Option<RationalPoly>,
}

impl Coordinate {
    pub fn new(job: &Job, numerator: &Poly1, denominator: &Poly1) -> Result<Coordinate> {
        if denominator.degree() == 0 {
            let numerator = RationalPoly::new(job, Poly2::in_x(numerator.clone()), denominator.leading().clone())?;
            return Ok(Coordinate { numerator, denominator: None });
        }
        let common = gcd(job, numerator, denominator)?;
        let reduced = |poly: &Poly1| poly.exact_quotient(job, &common).map(|quotient| Poly2::in_x(quotient).into());
        Ok(Coordinate { numerator: reduced(numerator)?, denominator: Some(reduced(denominator)?) })
    }

    pub fn degree(&self) -> usize {
        let degree = |poly: &RationalPoly| poly.numerator().degree_x();
        degree(&self.numerator).max(self.denominator.as_ref().map_or(0, degree))
    }

    /// At a parameter where the denominator does not vanish.
    pub fn value(&self, job: &Job, parameter: &Number) -> Result<Number> {
        let at = |poly: &RationalPoly| Number::of_polynomial(job, poly, [parameter; 2]);
        match &self.denominator {
            None => at(&self.numerator)?.simplified(job),
            Some(denominator) => at(&self.numerator)?.div(job, &at(denominator)?)?.simplified(job),
        }
    }
}
