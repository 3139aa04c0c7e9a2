//! Intersection multiplicities by shearing (the paper's section 4.1).
//!
//! Where the leading coefficients in y do not vanish at α, the order of α in the resultant is the sum of the
//! multiplicities of the complex solutions over α; in any case it is at least that sum. So a solution that is alone over
//! its abscissa has that order. Lemma 16 gives a slope under which all are alone. Where that costs too much, slopes are
//! tried in turn, and subresultants tell which solutions each leaves alone.

use super::shear::{locate_sheared, separating_slope, sheared_pair, slopes};
use crate::fibre::Pair;
use crate::job::{Job, Phase, Result};
use crate::number::{Multiplicity, Number, Solution, roots_of_factors, vanishes_at};
use crate::poly::Poly2;

/// How a root of the resultant of an order above 1 is shown to have only one solution over it.
#[derive(Clone, Copy)]
enum Proof {
    Lemma16,
    Subresultants,
    /// None is sought.
    None,
}

/// Whether the gcd over a root of the resultant is proved to be a power of a linear polynomial.
fn has_one_solution(job: &Job, pair: &Pair, x: &Number) -> Result<bool> {
    let [p, q] = [0, 1].map(|which| pair.polys[which].degree_y());
    for poly in pair.polys.iter().filter(|poly| poly.degree_y() > 0) {
        if vanishes_at(job, poly.leading(), x)? {
            return Ok(false);
        }
    }
    let gcd = if p == 0 || q == 0 {
        // The one without y vanishes on the whole line.
        pair.curve(job, usize::from(p == 0))?.clone()
    } else {
        let mut k = 1;
        while vanishes_at(job, pair.subresultant(job, k)?.poly.row(k), x)? {
            k += 1;
        }
        pair.subresultant(job, k)?
    };
    for condition in &gcd.single_root(job)?.conditions {
        if !vanishes_at(job, condition, x)? {
            return Ok(false);
        }
    }
    Ok(true)
}

fn settle(job: &Job, f: &Poly2, g: &Poly2, solutions: &mut [Solution], t: i64, proof: Proof) -> Result<()> {
    let pair = sheared_pair(job, f, g, t)?;
    let factors = pair.projection(job)?;
    job.enter(Phase::Multiplicities);
    let (roots, orders): (Vec<Number>, Vec<u64>) = roots_of_factors(job, factors)?.into_iter().unzip();
    for solution in solutions.iter_mut().filter(|solution| solution.is_pending()) {
        let index = locate_sheared(job, &roots, &solution.x, -t, &solution.y)?;
        let is_alone = match proof {
            _ if orders[index] == 1 => true,
            Proof::Lemma16 => true,
            Proof::Subresultants => has_one_solution(job, &pair, &roots[index])?,
            Proof::None => false,
        };
        if is_alone {
            solution.multiplicity = Multiplicity::Known(orders[index]);
        }
    }
    Ok(())
}

/// Finds each multiplicity that is pending.
pub fn find_multiplicities(job: &Job, f: &Poly2, g: &Poly2, solutions: &mut [Solution]) -> Result<()> {
    let is_done = |solutions: &[Solution]| !solutions.iter().any(Solution::is_pending);
    if is_done(solutions) {
        return Ok(());
    }
    settle(job, f, g, solutions, 0, Proof::None)?;
    if !is_done(solutions)
        && let Some(t) = separating_slope(job, f, g)?
    {
        return settle(job, f, g, solutions, t, Proof::Lemma16);
    }
    for t in slopes() {
        if is_done(solutions) {
            break;
        }
        settle(job, f, g, solutions, t, Proof::Subresultants)?;
    }
    Ok(())
}
