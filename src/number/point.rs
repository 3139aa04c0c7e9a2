//! A point of the plane, with the curves on which it was found.

use super::value::{Locus, Number};
use crate::job::{Job, Result};
use crate::poly::Poly2;

/// Callers hold the two coordinates apart, so they are joined again here. They know each other if they were found together.
#[derive(Clone, Copy)]
pub struct Point<'a> {
    pub x: &'a Number,
    pub y: &'a Number,
    locus: Option<&'a dyn Locus>,
    /// Whether the locus has y for its first variable.
    is_transposed: bool,
}

impl<'a> Point<'a> {
    pub fn new(x: &'a Number, y: &'a Number) -> Self {
        match y.locus_over(x) {
            Some(locus) => Point { x, y, locus: Some(locus), is_transposed: false },
            None => Point { x, y, locus: x.locus_over(y), is_transposed: true },
        }
    }

    /// Some curves through the point. There are none if its coordinates were not found together.
    pub fn curves(&self, job: &Job) -> Result<Vec<Poly2>> {
        let curves = self.locus.map_or(Ok(Vec::new()), |locus| locus.curves(job))?;
        curves
            .iter()
            .map(|curve| if self.is_transposed { curve.transposed(job) } else { Ok(Poly2::clone(curve)) })
            .collect()
    }

    /// Whether the point was found as a zero of this very polynomial.
    pub fn solves(&self, poly: &Poly2) -> bool {
        !self.is_transposed && self.locus.is_some_and(|locus| locus.is_equation(poly))
    }

    /// Whether a polynomial vanishes here, if the point knows a curve along which to tell.
    pub fn is_zero_of(&self, job: &Job, poly: &Poly2) -> Result<Option<bool>> {
        match self.locus {
            None => Ok(None),
            Some(locus) if self.is_transposed => locus.vanishes(job, &poly.transposed(job)?, self.y, self.x).map(Some),
            Some(locus) => locus.vanishes(job, poly, self.x, self.y).map(Some),
        }
    }

    /// A bound on the degree of the field of both coordinates.
    pub fn degree(&self, job: &Job) -> Result<u64> {
        match self.locus {
            Some(locus) => locus.degree(job),
            None => Ok(self.x.plain(job)?.degree() as u64 * self.y.plain(job)?.degree() as u64),
        }
    }
}
