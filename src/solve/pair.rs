//! The one entry that solves two equations. Its callers do not know whether it subdivided or eliminated.

use std::sync::Arc;

use super::subdivision::{Window, subdivide};
use super::{factors, multiplicity};
use crate::elim::gcd2;
use crate::job::{Algorithm, Job, Result};
use crate::number::Solution;
use crate::paper::{self, g_rur, grid, m_rur};
use crate::poly::Poly2;

/// The real solutions of two equations in a window: the zeros of a common factor, and finitely many others.
pub struct Intersection {
    /// The equations without their common factor, or as they were given if `subdivided` has their solutions.
    polys: [Arc<Poly2>; 2],
    common: Option<Arc<Poly2>>,
    subdivided: Option<Vec<Solution>>,
    is_eliminated: bool,
}

/// Whether both are linear and not proportional. That takes far less than a gcd.
fn are_different_lines(job: &Job, f: &Poly2, g: &Poly2) -> Result<bool> {
    if f.total_degree() != 1 || g.total_degree() != 1 {
        return Ok(false);
    }
    let [own, other] = [f, g].map(|line| line.leading().leading());
    Ok(f.scaled(job, other)? != g.scaled(job, own)?)
}

impl Intersection {
    /// For any two polynomials that are not both zero. What lies outside the window may be left out.
    pub fn new(job: &Job, f: &Arc<Poly2>, g: &Arc<Poly2>, window: &Window) -> Result<Self> {
        let polys = [f.clone(), g.clone()];
        let has_constant = f.is_constant() || g.is_constant();
        if !has_constant && let Some(subdivided) = subdivide(job, f, g, window)? {
            return Ok(Intersection { polys, common: None, subdivided: Some(subdivided), is_eliminated: false });
        }
        let common = if are_different_lines(job, f, g)? { Poly2::constant(1) } else { gcd2(job, f, g)? };
        if common.is_constant() {
            return Ok(Intersection { polys, common: None, subdivided: None, is_eliminated: true });
        }
        let polys = [f.exact_quotient(job, &common)?.into(), g.exact_quotient(job, &common)?.into()];
        Ok(Intersection { polys, common: Some(common.into()), subdivided: None, is_eliminated: true })
    }

    /// The greatest common factor. None says that there is none with a real zero in the window.
    pub fn common(&self) -> Option<&Arc<Poly2>> {
        self.common.as_ref()
    }

    /// Takes the solutions of the equations without that factor, in any order. Some may lie on it too. Multiplicities that
    /// would take more work are pending.
    pub fn take_points(&mut self, job: &Job) -> Result<Vec<Solution>> {
        let [f, g] = &self.polys;
        match (self.subdivided.take(), job.options.algorithm) {
            (Some(subdivided), _) => Ok(subdivided),
            _ if f.is_constant() || g.is_constant() => Ok(Vec::new()),
            (None, Algorithm::Auto) => factors::solve(job, f, g),
            (None, Algorithm::Grid) => grid::solve(job, f, g),
            (None, Algorithm::MRur) => m_rur::solve(job, f, g),
            (None, Algorithm::GRur) => g_rur::solve(job, f, g),
        }
    }

    /// Roughly what those points keep alive between them, which is a resultant if one was taken.
    pub fn shared_bytes(&self) -> f64 {
        if !self.is_eliminated {
            return 0.0;
        }
        let [f, g] = &self.polys;
        let [f_degree, g_degree] = [f, g].map(|poly| poly.total_degree() as f64);
        let bits = f_degree * g.height() as f64 + g_degree * f.height() as f64;
        (f_degree * g_degree + 1.0) * (32.0 + bits / 8.0)
    }

    /// Finds the pending multiplicities of some or all of those points.
    pub fn settle(&self, job: &Job, points: &mut [Solution]) -> Result<()> {
        let [f, g] = &self.polys;
        match job.options.algorithm {
            _ if !points.iter().any(Solution::is_pending) => Ok(()),
            Algorithm::Auto => multiplicity::settle(job, f, g, points),
            _ => paper::find_multiplicities(job, f, g, points),
        }
    }
}

/// The real solutions of two polynomials in the whole plane, apart from those that lie only on their common factor.
pub fn isolated_points(job: &Job, f: impl Into<Arc<Poly2>>, g: impl Into<Arc<Poly2>>) -> Result<Vec<Solution>> {
    let (f, g) = (f.into(), g.into());
    if f.is_constant() || g.is_constant() {
        return Ok(Vec::new());
    }
    Intersection::new(job, &f, &g, &Window::default())?.take_points(job)
}
