//! GRID (the paper's section 4.1): both projections, and the signs of f and g at every pair of their roots.
//! Multiplicities come afterwards, from a shear.

use super::projection::{abscissas_with_orders, ordinates};
use super::sign::vanishes_at_point;
use crate::job::{Job, Phase, Result};
use crate::number::{Multiplicity, Number, Solution, enclose_at_point, vanishes_at};
use crate::poly::Poly2;

/// The precision at which both polynomials are tried before either gets an exact test.
const SIEVE_BITS: u64 = 128;

/// The ordinates over x that intervals do not rule out.
fn sieve<'a>(job: &Job, f: &Poly2, g: &Poly2, x: &Number, ys: &'a [Number]) -> Result<Vec<&'a Number>> {
    let mut kept = Vec::new();
    for y in ys {
        let is_nonzero =
            |poly| Ok(job.options.tries_intervals() && enclose_at_point(job, poly, x, y, SIEVE_BITS)?.is_nonzero());
        if !is_nonzero(f)? && !is_nonzero(g)? {
            kept.push(y);
        }
    }
    Ok(kept)
}

/// Whether a root of the resultant is sure to have a real solution over it. It has a complex one if a polynomial keeps a
/// positive degree, and those that are not real come in pairs of one multiplicity, which add up to the order.
fn has_real_solution(job: &Job, f: &Poly2, g: &Poly2, x: &Number, order: u64) -> Result<bool> {
    let keeps_degree = |poly: &Poly2| Ok(poly.degree_y() > 0 && !vanishes_at(job, poly.leading(), x)?);
    Ok(order % 2 == 1 && (keeps_degree(f)? || keeps_degree(g)?))
}

pub fn solve(job: &Job, f: &Poly2, g: &Poly2) -> Result<Vec<Solution>> {
    let xs = abscissas_with_orders(job, f, g)?;
    let ys = ordinates(job, f, g)?;
    job.enter(Phase::Matching);
    let mut solutions = Vec::new();
    for (x, order) in &xs {
        let candidates = sieve(job, f, g, x, &ys)?;
        let is_forced = candidates.len() == 1 && has_real_solution(job, f, g, x, *order)?;
        for y in candidates {
            let vanishes = |poly| vanishes_at_point(job, poly, x, y);
            if is_forced || (vanishes(f)? && vanishes(g)?) {
                solutions.push(Solution { x: x.clone(), y: y.clone(), multiplicity: Multiplicity::Pending });
            }
        }
    }
    Ok(solutions)
}
