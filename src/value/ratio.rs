//! Quotients of polynomials, and the polynomial of one's value at a point.

use rug::Rational;

use crate::elim::{gcd, gcd2, resultant, split_content};
use crate::job::{Job, Result};
use crate::number::{Number, Point};
use crate::poly::{Poly1, Poly2};
use crate::solve::sign_at_point;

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

    /// The graph over x of the ratio's values along a curve: a polynomial H(x, z), with z in the place of y. It vanishes at
    /// each point, and each limit of points, of the curve's branches that are not vertical. It holds no vertical line.
    pub fn graph_along(&self, job: &Job, curve: &Poly2) -> Result<Poly2> {
        // H is the resultant in y of the curve and p - z q. A power of x above its degree in x stands for z.
        let degree_x = self.numerator.degree_x().max(self.denominator.degree_x());
        let degree_y = self.numerator.degree_y().max(self.denominator.degree_y());
        let width = curve.degree_y().max(1) * degree_x + degree_y * curve.degree_x() + 1;
        job.reserve(32.0 * (width * (degree_y + 1 + curve.degree_y())) as f64, "a value's polynomial")?;
        let level = self.denominator.map_rows(|row| Ok(row.clone().shifted_up(width)))? - &self.numerator;
        let packed = if degree_y == 0 { level.row(0).clone() } else { resultant(job, curve, &level)? };
        let mut coefficients = packed.into_coefficients().into_iter();
        let mut rows = Vec::new();
        while coefficients.len() > 0 {
            rows.push(Poly1::new(coefficients.by_ref().take(width).collect()));
        }
        Ok(split_content(job, &Poly2::new(rows))?.1)
    }

    /// A polynomial with the value at a point among its roots. It also has the values at all other points of a curve through
    /// that one, over all conjugates of x.
    fn eliminant_over(&self, job: &Job, x: &Number, y: &Number, mut curves: Vec<Poly2>) -> Result<Poly1> {
        curves.sort_by_key(Poly2::degree_y);
        let mut host = None;
        for poly in curves {
            let (verticals, curve) = split_content(job, &poly)?;
            if host.is_none() && (verticals.degree() == 0 || sign_at_point(job, &curve, x, y)? == 0) {
                host = Some(curve);
            }
        }
        let host = host.map_or_else(|| y.definition(job, 0).map(|(poly, ..)| Poly2::in_y(&poly)), Ok)?;
        let graph = self.graph_along(job, &host)?.transposed(job)?;
        resultant(job, &graph, &Poly2::in_y(&x.definition(job, 0)?.0))
    }

    /// A nonzero polynomial that has the value at a point among its roots. The denominator does not vanish there.
    pub fn eliminant(&self, job: &Job, x: &Number, y: &Number) -> Result<Poly1> {
        let lacks = |degree: fn(&Poly2) -> usize| degree(&self.numerator) + degree(&self.denominator) == 0;
        if lacks(Poly2::degree_y) {
            return self.eliminant_over(job, x, &Number::zero(), Vec::new());
        }
        if lacks(Poly2::degree_x) {
            return self.transposed(job)?.eliminant_over(job, y, &Number::zero(), Vec::new());
        }
        let curves = Point::new(x, y).curves(job)?;
        let transposed = curves.iter().map(|curve| curve.transposed(job)).collect::<Result<Vec<_>>>()?;
        let all = self.eliminant_over(job, x, y, curves)?;
        if transposed.is_empty() {
            return Ok(all);
        }
        // The other projection brings in other points, so the two share little but the conjugates.
        gcd(job, &all, &self.transposed(job)?.eliminant_over(job, y, x, transposed)?)
    }
}
