//! The sign of a polynomial at a point: from intervals, after a gcd on the vertical line has shown that it is not zero.
//!
//! Some curve, the host, is known to pass through the point. F vanishes there if the gcd of F and the host does.

use std::sync::Arc;

use super::curve::Curve;
use super::lifted::Fibre;
use super::section::Knowledge;
use crate::job::{Job, Result, with_rising_precision};
use crate::number::{Locus, Number, Plain, Point, enclose_at_point, sign_at, vanishes_at};
use crate::poly::Poly2;

/// The precisions of the interval tests that come before the search for a rational coordinate, and before the gcd.
const FIRST_BITS: u64 = 64;
const SECOND_BITS: u64 = 256;

/// Whether F vanishes at the point y of a host that has finitely many over x. `all_points` gives those in order.
fn vanishes_on_host(
    job: &Job,
    poly: &Poly2,
    host: &Curve,
    (x, y): (&Number, &Number),
    all_points: impl FnOnce() -> Result<Vec<Number>>,
) -> Result<bool> {
    let meeting = host.pair_with(job, poly)?.meet(job, x, Knowledge::None)?;
    let common = meeting.expect("the host has finitely many points here").points;
    if common.is_empty() {
        return Ok(false);
    }
    let all = all_points()?;
    let place = y.place_in(job, &all)?;
    for point in common {
        if point.place_in(job, &all)? == place {
            return Ok(true);
        }
    }
    Ok(false)
}

impl Locus for Fibre {
    fn curves(&self, job: &Job) -> Result<Vec<Arc<Poly2>>> {
        Ok(vec![self.host(job)?.poly.clone()])
    }

    fn is_equation(&self, poly: &Poly2) -> bool {
        self.equations().iter().any(|own| **own == *poly)
    }

    fn vanishes(&self, job: &Job, poly: &Poly2, x: &Number, y: &Number) -> Result<bool> {
        let host = self.host(job)?;
        let column = || Ok(host.column(job, x, Knowledge::None)?.expect("the host does not hold the line").points);
        vanishes_on_host(job, poly, &host, (x, y), column)
    }

    fn degree(&self, job: &Job) -> Result<u64> {
        Ok(self.abscissa().plain(job)?.degree() as u64 * self.relative_degree() as u64)
    }
}

/// Whether F(x, y) = 0, for irrational-looking x and y.
fn vanishes_at_point(job: &Job, poly: &Poly2, x: &Number, y: &Number) -> Result<bool> {
    if let Some(verdict) = Point::new(x, y).is_zero_of(job, poly)? {
        return Ok(verdict);
    }
    // The lines are drawn through the roots of the shorter polynomial, which makes the smaller resultant.
    if x.as_plain().zip(y.as_plain()).is_some_and(|(x, y)| x.degree() < y.degree()) {
        return vanishes_at_point(job, &poly.transposed(job)?, y, x);
    }
    match y.plain(job)? {
        Plain::Rational(value) => vanishes_at(job, &poly.at_y(job, &value)?, x),
        Plain::Root(root) => {
            // The host is the horizontal lines through all roots of y's polynomial.
            let host = root.note::<Arc<Curve>>(job, || Curve::lines(root.poly()))?;
            let heights = || Ok(root.siblings().into_iter().map(|root| Plain::Root(root).into()).collect());
            vanishes_on_host(job, poly, &host, (x, y), heights)
        }
    }
}

/// The sign of F(x, y).
pub fn sign_at_point(job: &Job, poly: &Poly2, x: &Number, y: &Number) -> Result<i32> {
    if Point::new(x, y).solves(poly) {
        return Ok(0);
    }
    let by_intervals = |bits| Ok(enclose_at_point(job, poly, x, y, bits)?.sign());
    if let Some(sign) = by_intervals(FIRST_BITS)? {
        return Ok(sign);
    }
    if poly.degree_y() == 0 {
        return sign_at(job, poly.row(0), x);
    }
    let x = &x.simplified(job)?;
    let y = &y.simplified(job)?;
    if let Some(y) = y.as_rational() {
        return sign_at(job, &poly.at_y(job, y)?, x);
    }
    if let Some(x) = x.as_rational() {
        return sign_at(job, &poly.at_x(job, x)?, y);
    }
    if let Some(sign) = by_intervals(SECOND_BITS)? {
        return Ok(sign);
    }
    if vanishes_at_point(job, poly, x, y)? { Ok(0) } else { with_rising_precision(job, 2 * SECOND_BITS, by_intervals) }
}
