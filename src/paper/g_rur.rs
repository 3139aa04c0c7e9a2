//! G_RUR (the paper's section 4.3): over each abscissa α, the square-free gcd of f and g over Z[α] changes sign exactly
//! between those intermediate points that enclose the ordinate of a solution.

use super::projection::{intermediate_points, ordinates};
use crate::elim::{Branch, gcd_over_roots};
use crate::fibre::Pair;
use crate::job::{Job, Phase, Result};
use crate::number::{Multiplicity, Number, Solution, sign_at, simple_roots, vanishes_at};
use crate::poly::Poly2;

/// Deals out roots to the branches that have them, and drops the branches that get none.
fn deal(job: &Job, branches: Vec<Branch>, roots: &[Number]) -> Result<Vec<(Branch, Vec<Number>)>> {
    let only = branches.len() == 1;
    let mut dealt = Vec::new();
    for branch in branches {
        let mut own = Vec::new();
        for root in roots {
            own.extend((only || vanishes_at(job, &branch.factor, root)?).then(|| root.clone()));
        }
        dealt.extend((!own.is_empty()).then_some((branch, own)));
    }
    Ok(dealt)
}

/// The square-free part of a branch's gcd, over each of some roots of its factor.
fn square_free_parts(job: &Job, branch: Branch, roots: Vec<Number>) -> Result<Vec<(Poly2, Vec<Number>)>> {
    if branch.gcd.degree_y() <= 1 {
        return Ok(vec![(branch.gcd, roots)]);
    }
    let parts = gcd_over_roots(job, &branch.factor, &branch.gcd, &branch.gcd.derivative_y())?;
    Ok(deal(job, parts, &roots)?.into_iter().map(|(part, roots)| (part.cofactor, roots)).collect())
}

pub fn solve(job: &Job, f: &Poly2, g: &Poly2) -> Result<Vec<Solution>> {
    let ys = ordinates(job, f, g)?;
    let points = intermediate_points(job, &ys)?;
    let mut solutions = Vec::new();
    for (factor, _) in Pair::new(f.clone(), g.clone()).projection(job)? {
        job.enter(Phase::Isolation);
        let roots = simple_roots(job, factor.clone())?;
        if roots.is_empty() || ys.is_empty() {
            continue;
        }
        job.enter(Phase::Matching);
        for (branch, roots) in deal(job, gcd_over_roots(job, &factor, f, g)?, &roots)? {
            for (common, roots) in square_free_parts(job, branch, roots)? {
                let values = points.iter().map(|point| common.at_y(job, point)).collect::<Result<Vec<_>>>()?;
                for x in roots {
                    let x = x.simplified(job)?;
                    let signs = values.iter().map(|value| sign_at(job, value, &x)).collect::<Result<Vec<_>>>()?;
                    let crossed = ys.iter().zip(signs.windows(2)).filter(|(_, around)| around[0] != around[1]);
                    solutions.extend(crossed.map(|(y, _)| Solution {
                        x: x.clone(),
                        y: y.clone(),
                        multiplicity: Multiplicity::Pending,
                    }));
                }
            }
        }
    }
    Ok(solutions)
}
