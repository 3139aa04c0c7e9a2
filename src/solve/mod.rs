//! The real solutions of two coprime equations: the default solver, and the choice between it and the paper's.
//!
//! Imports `paper` and the layers below it.

mod auto;
mod factors;
mod multiplicity;
mod signs;
mod subdivision;
#[cfg(test)]
mod tests;
mod value;

pub use signs::{count_in_fibre, roots_in_fibre, sign_at_point};
pub use subdivision::{Window, solve_simple};
pub use value::Ratio;

use crate::job::{Algorithm, Job, Result};
use crate::number::Solution;
use crate::paper::{self, g_rur, grid, m_rur};
use crate::poly::Poly2;

/// The solutions of two nonzero polynomials without a common factor, in any order. Multiplicities that would take more
/// work are pending, and left to `find_multiplicities`.
pub fn solve_coprime(job: &Job, f: &Poly2, g: &Poly2) -> Result<Vec<Solution>> {
    if f.is_constant() || g.is_constant() {
        return Ok(Vec::new());
    }
    match job.options.algorithm {
        Algorithm::Auto => factors::solve(job, f, g),
        Algorithm::Grid => grid::solve(job, f, g),
        Algorithm::MRur => m_rur::solve(job, f, g),
        Algorithm::GRur => g_rur::solve(job, f, g),
    }
}

/// Completes some or all of the results of `solve_coprime`.
pub fn find_multiplicities(job: &Job, f: &Poly2, g: &Poly2, solutions: &mut [Solution]) -> Result<()> {
    match job.options.algorithm {
        Algorithm::Auto => multiplicity::settle(job, f, g, solutions),
        _ => paper::find_multiplicities(job, f, g, solutions),
    }
}
