//! The system around the centre of a cell, where its own terms cancel too much for doubles.
//!
//! The change of coordinates is exact, so all that is proved of a first system holds of this one. See "Frames" in
//! `docs/proofs.md`.

use std::sync::Arc;

use rug::Integer;

use super::chart::{Cell, Chart};
use super::polish::Approximation;
use crate::arith::double_double::{DoubleDouble, UNIT};
use crate::arith::two_to;
use crate::job::{Job, Result};
use crate::poly::Poly2;

/// The origin has this many bits more than its cell's depth. Each one lengthens the coefficients by the degree.
const ORIGIN_BITS: i64 = 2;

/// A chart's coordinates are `origin` + 2^-`depth` times those of the frame.
#[derive(Debug)]
pub struct Frame {
    pub origin: [f64; 2],
    pub depth: [i64; 2],
    /// Positive multiples of the two polynomials, in the frame's coordinates.
    pub polys: [Arc<Poly2>; 2],
}

/// With each term c x^i y^j times 2 to the power `exponent(i, j)`, and all by one more power that keeps them integers.
fn weighted(job: &Job, terms: Vec<(usize, usize, Integer)>, exponent: impl Fn(i64, i64) -> i64) -> Result<Poly2> {
    let of = |&(i, j, _): &(usize, usize, Integer)| exponent(i as i64, j as i64);
    let least = terms.iter().map(of).min().unwrap_or(0);
    let weigh = |term: (usize, usize, Integer)| {
        let shift = (of(&term) - least) as usize;
        (term.0, term.1, term.2 << shift)
    };
    Poly2::from_terms(job, terms.into_iter().map(weigh).collect())
}

/// A positive multiple of a polynomial in a chart, whose two coordinates are 2 to the powers `slopes` times the new ones.
pub fn in_chart(job: &Job, poly: &Poly2, chart: Chart, slopes: [i64; 2]) -> Result<Poly2> {
    let degree = poly.total_degree();
    let term = |(i, j, c): (usize, usize, &Integer)| {
        let [u, v] = chart.axes().map(|axis| [i, j, degree - i - j][axis]);
        (u, v, c.clone())
    };
    weighted(job, poly.terms().map(term).collect(), |i, j| slopes[0] * i + slopes[1] * j)
}

impl Frame {
    /// A bound on the bits by which the coefficients of a frame on this cell are longer than the given ones.
    pub fn added_bits(degree: usize, shifts: [i64; 2], cell: &Cell) -> f64 {
        let per_degree = |axis: usize| i64::from(cell.depth[axis]) + 2 * ORIGIN_BITS + 2 * shifts[axis].abs();
        degree as f64 * (per_degree(0) + per_degree(1)) as f64
    }

    /// x and y are the scaled variables times 2 to the powers `shifts`.
    pub fn new(job: &Job, polys: [&Poly2; 2], shifts: [i64; 2], cell: &Cell) -> Result<Self> {
        let depth = cell.depth.map(i64::from);
        // The origin is `steps` times 2^-`fine`.
        let fine = depth.map(|depth| depth + ORIGIN_BITS);
        let steps = [0, 1].map(|axis| (cell.centre[axis] * two_to(fine[axis])).round());
        let axes = cell.chart.axes();
        let weights = [shifts[0], shifts[1], 0];
        let slopes = [0, 1].map(|axis| weights[axes[axis]] - weights[cell.chart as usize] - fine[axis]);
        let moved = |poly: &Poly2| {
            let degree = poly.total_degree();
            let bytes = 64.0 + (poly.height() as f64 + Frame::added_bits(degree, shifts, cell)) / 8.0;
            job.reserve(2.0 * (degree as f64 + 1.0).powi(2) * bytes, "subdivision")?;
            let in_steps = in_chart(job, poly, cell.chart, slopes)?;
            let along_u = in_steps.map_rows(|row| row.shifted(job, steps[0] as i64))?;
            let along_v = along_u.transposed(job)?.map_rows(|row| row.shifted(job, steps[1] as i64))?;
            let terms = along_v.terms().map(|(j, i, c)| (i, j, c.clone())).collect();
            weighted(job, terms, |i, j| ORIGIN_BITS * (i + j)).map(Arc::new)
        };
        let origin = [0, 1].map(|axis| steps[axis] * two_to(-fine[axis]));
        Ok(Frame { origin, depth, polys: [moved(polys[0])?, moved(polys[1])?] })
    }

    /// What it takes, roughly.
    pub fn bytes(&self) -> f64 {
        let coefficients = self.polys.iter().flat_map(|poly| poly.terms()).map(|(_, _, c)| c);
        coefficients.map(|c| 32 + size_of_val(c.as_limbs())).sum::<usize>() as f64
    }

    /// A cell of the frame's chart, in the frame's coordinates. Those are exact, since the ends of all cells are short.
    pub fn local(&self, cell: &Cell) -> Cell {
        let centre = [0, 1].map(|axis| (cell.centre[axis] - self.origin[axis]) * two_to(self.depth[axis]));
        let radius = [0, 1].map(|axis| cell.radius[axis] * two_to(self.depth[axis]));
        Cell { chart: Chart::Z, centre, radius, depth: cell.depth }
    }

    /// A point in the chart's coordinates. Each is a sum of two numbers below 2 in size, which errs by less than 16 u^2.
    pub fn global(&self, point: [Approximation; 2]) -> [Approximation; 2] {
        [0, 1].map(|axis| {
            let unit = two_to(-self.depth[axis]);
            let centre = DoubleDouble::from(self.origin[axis]) + point[axis].centre.scaled(unit);
            Approximation { centre, radius: (point[axis].radius * unit + 17.0 * UNIT) * (1.0 + 4.0 * f64::EPSILON) }
        })
    }
}
