//! The vertical line over a point of the plane: where surfaces cut it, and the signs of polynomials at its points.
//!
//! Signs at the foot decide each degree and pick each gcd from a subresultant sequence. Heights are then only ever enclosed.

use std::sync::Arc;

use super::chains::Chains;
use crate::arith::Ball;
use crate::job::{Job, Result, with_rising_precision};
use crate::number::{Number, enclose_at_point, sorted_roots};
use crate::poly::{Poly2, PolyN};
use crate::solve::sign_at_point;
use crate::value::{HEIGHT, Origin, eliminant, real_roots_of};

/// The precision of the first interval test, and of the last one that comes before a gcd.
const FIRST_BITS: u64 = 64;
const SECOND_BITS: u64 = 192;

pub struct Column<'a> {
    pub foot: [Number; 2],
    pub chains: &'a Chains,
}

/// The points in which a surface cuts a column that it does not hold.
pub struct Cuts {
    /// The surface without the leading terms that vanish on the column.
    pub surface: PolyN,
    /// In order.
    pub heights: Vec<Number>,
}

/// A point of a column.
#[derive(Clone)]
pub struct Spot {
    pub height: Number,
    /// The cuts among which it is, and its index there. Without them the height is rational.
    pub host: Option<(Arc<Cuts>, usize)>,
}

impl Cuts {
    pub fn spots(self: &Arc<Self>) -> impl Iterator<Item = Spot> {
        self.heights
            .iter()
            .enumerate()
            .map(|(index, height)| Spot { height: height.clone(), host: Some((self.clone(), index)) })
    }
}

/// The coefficients of the powers of the height.
fn rows(job: &Job, surface: &PolyN) -> Result<Vec<Arc<Poly2>>> {
    let planar = |row: PolyN| row.as_poly().expect("a surface has three variables").clone();
    Ok(surface.coefficients(job, HEIGHT)?.into_iter().map(planar).collect())
}

impl Column<'_> {
    fn foot_sign(&self, job: &Job, poly: &PolyN) -> Result<i32> {
        sign_at_point(job, poly.as_poly().expect("it has no height"), &self.foot[0], &self.foot[1])
    }

    /// The surface without the leading terms that vanish here. None if it holds the whole column.
    pub fn restricted(&self, job: &Job, surface: &PolyN) -> Result<Option<PolyN>> {
        for (degree, row) in surface.coefficients(job, HEIGHT)?.iter().enumerate().rev() {
            if !row.is_zero() && self.foot_sign(job, row)? != 0 {
                return Ok(Some(surface.truncated(HEIGHT, degree)));
            }
        }
        Ok(None)
    }

    /// The gcd here of two restricted surfaces: their first subresultant that keeps its degree. None if it is constant.
    fn gcd(&self, job: &Job, f: &PolyN, g: &PolyN) -> Result<Option<PolyN>> {
        if f.degree(HEIGHT) == 0 || g.degree(HEIGHT) == 0 {
            return Ok(None);
        }
        let chain = self.chains.of(f, g, HEIGHT);
        if self.foot_sign(job, &chain.shadow(job)?.poly)? != 0 {
            return Ok(None);
        }
        for level in 1..chain.length() {
            let subresultant = chain.level(job, level)?;
            if let Some(principal) = subresultant.coefficients(job, HEIGHT)?.get(level)
                && self.foot_sign(job, principal)? != 0
            {
                return Ok(Some(subresultant.clone()));
            }
        }
        chain.level(job, chain.length()).cloned().map(Some)
    }

    fn coefficients(&self, job: &Job, surface: &PolyN) -> Result<Vec<Number>> {
        let value = |row: Arc<Poly2>| Number::of_polynomial(job, &row.into(), self.foot.each_ref());
        rows(job, surface)?.into_iter().map(value).collect()
    }

    /// The distinct real roots here of a restricted surface, in order.
    fn heights(&self, job: &Job, surface: &PolyN) -> Result<Vec<Number>> {
        if let [Some(x), Some(y)] = self.foot.each_ref().map(Number::as_rational) {
            let section = surface.at(job, 0, x)?.at(job, 1, y)?.exchanged(job, 0, HEIGHT)?;
            let roots = sorted_roots(job, section.as_poly().expect("one variable is left").row(0))?;
            return Ok(roots.into_iter().map(|(root, _)| root).collect());
        }
        let repeated = || match self.gcd(job, surface, &surface.derivative(job, HEIGHT)?)? {
            Some(common) => self.coefficients(job, &common),
            None => Ok(vec![Number::rational(1.into())]),
        };
        let (own, [x, y]) = (surface.clone(), self.foot.clone());
        let origin = Origin { repeated: &repeated, eliminant: Arc::new(move |job: &Job| eliminant(job, &own, &x, &y)) };
        real_roots_of(job, self.coefficients(job, surface)?, origin)
    }

    /// None if the surface holds the whole column.
    pub fn cuts(&self, job: &Job, surface: &PolyN) -> Result<Option<Arc<Cuts>>> {
        let Some(surface) = self.restricted(job, surface)? else { return Ok(None) };
        Ok(Some(Arc::new(Cuts { heights: self.heights(job, &surface)?, surface })))
    }

    /// For a surface that holds the column, the cuts of a partial derivative of the least order that does not. The surface's
    /// order can change only at those.
    pub fn cuts_of_derivative(&self, job: &Job, surface: &PolyN) -> Result<Arc<Cuts>> {
        let mut derivatives = vec![surface.clone()];
        loop {
            let last = derivatives.last().expect("there is one for each order in y").derivative(job, 1)?;
            derivatives =
                derivatives.iter().map(|poly| poly.derivative(job, 0)).chain([Ok(last)]).collect::<Result<_>>()?;
            for derivative in &derivatives {
                if let Some(cuts) = self.cuts(job, derivative)? {
                    return Ok(cuts);
                }
            }
        }
    }

    fn enclose_rows(&self, job: &Job, poly: &PolyN, bits: u64) -> Result<Vec<Ball>> {
        rows(job, poly)?.iter().map(|row| enclose_at_point(job, row, &self.foot[0], &self.foot[1], bits)).collect()
    }

    fn enclose(&self, job: &Job, poly: &PolyN, height: &Number, bits: u64) -> Result<Ball> {
        height.ball(job, bits)?.evaluate_balls(job, &self.enclose_rows(job, poly, bits)?, bits + 32)
    }

    /// Whether a first look shows that a polynomial is not zero at a spot.
    pub fn is_evidently_nonzero(&self, job: &Job, poly: &PolyN, spot: &Spot) -> Result<bool> {
        Ok(self.enclose(job, poly, &spot.height, FIRST_BITS)?.is_nonzero())
    }

    /// Whether a first look shows that three surfaces have no common point here. The first subresultant of two is a combination of
    /// them. So where it is linear, its root is the only height at which they can meet.
    pub fn are_evidently_apart(&self, job: &Job, [f, g, h]: [&PolyN; 3]) -> Result<bool> {
        let chain = self.chains.of(f, g, HEIGHT);
        let [offset, slope] = &self.enclose_rows(job, chain.level(job, 1)?, FIRST_BITS)?[..] else { return Ok(false) };
        let Some(height) = (-offset.clone()).div(slope, 2 * FIRST_BITS) else { return Ok(false) };
        Ok(height.evaluate_balls(job, &self.enclose_rows(job, h, FIRST_BITS)?, 2 * FIRST_BITS)?.is_nonzero())
    }

    fn vanishes(&self, job: &Job, poly: &PolyN, cuts: &Cuts, index: usize) -> Result<bool> {
        let Some(restricted) = self.restricted(job, poly)? else { return Ok(true) };
        if restricted == cuts.surface {
            return Ok(true);
        }
        let Some(common) = self.gcd(job, &cuts.surface, &restricted)? else { return Ok(false) };
        for height in self.heights(job, &common)? {
            if height.place_in(job, &cuts.heights)? == index {
                return Ok(true);
            }
        }
        Ok(false)
    }

    pub fn sign(&self, job: &Job, poly: &PolyN, spot: &Spot) -> Result<i32> {
        if poly.degree(HEIGHT) == 0 {
            return self.foot_sign(job, poly);
        }
        let by_intervals = |bits| Ok(self.enclose(job, poly, &spot.height, bits)?.sign());
        let (cuts, index) = match (&spot.host, spot.height.as_rational()) {
            (Some((cuts, _)), _) if cuts.surface == *poly => return Ok(0),
            (_, Some(height)) => return self.foot_sign(job, &poly.at(job, HEIGHT, height)?),
            (host, None) => host.as_ref().expect("an irrational height is a cut"),
        };
        if let Some(sign) = by_intervals(FIRST_BITS)? {
            return Ok(sign);
        }
        if self.vanishes(job, poly, cuts, *index)? {
            Ok(0)
        } else {
            with_rising_precision(job, SECOND_BITS, by_intervals)
        }
    }
}
