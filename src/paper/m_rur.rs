//! M_RUR (the paper's section 4.2): in generic position, each ordinate is a rational function of its abscissa, read
//! off a subresultant.

use std::sync::Arc;

use rug::Rational;

use super::projection::{abscissas, intermediate_points, ordinates};
use super::shear::{locate_sheared, separating_slope, sheared_pair, slopes};
use crate::elim::{SquareFree, gcd};
use crate::fibre::Pair;
use crate::job::{Job, Phase, Result};
use crate::number::{Multiplicity, Number, Solution, partition, sign_at, simple_roots, vanishes_at};
use crate::poly::{Poly1, Poly2};

/// A square-free factor of the resultant.
struct Factor {
    poly: SquareFree,
    order: u64,
    /// The nonconstant Γ_k with their k: the gcd of f and g has the degree k over the roots of Γ_k.
    gammas: Vec<(usize, Poly1)>,
}

/// The factors, if the pair is in generic position: constant leading coefficients, and one solution over each complex
/// root of the resultant.
fn generic_factors(job: &Job, pair: &Pair) -> Result<Option<Vec<Factor>>> {
    if pair.polys.iter().any(|poly| poly.degree_y() == 0 || poly.leading().degree() > 0) {
        return Ok(None);
    }
    let projection = pair.projection(job)?;
    let mut factors = Vec::new();
    job.enter(Phase::Projection);
    for (poly, order) in projection {
        let mut phi = (*poly).clone();
        let mut gammas = Vec::new();
        let mut k = 0;
        while phi.degree() > 0 {
            k += 1;
            let level = pair.subresultant(job, k)?;
            let next = gcd(job, &phi, level.poly.row(k))?;
            let gamma = std::mem::replace(&mut phi, next).exact_quotient(job, &phi)?;
            if gamma.degree() == 0 {
                continue;
            }
            for condition in &level.single_root(job)?.conditions {
                if condition.divide(job, &gamma)?.is_none() {
                    return Ok(None);
                }
            }
            gammas.push((k, gamma));
        }
        factors.push(Factor { poly, order, gammas });
    }
    Ok(Some(factors))
}

/// The degree of the gcd over a root of the factor.
fn compute_k(job: &Job, factor: &Factor, x: &Number) -> Result<usize> {
    let (last, others) = factor.gammas.split_last().expect("a factor has roots");
    for (k, gamma) in others {
        if vanishes_at(job, gamma, x)? {
            return Ok(*k);
        }
    }
    Ok(last.0)
}

/// The index of the ordinate over x, by bisection: it is above the point q where k sr_k q + sr_(k,k-1) has the sign
/// opposite to that of sr_k.
fn find(job: &Job, pair: &Pair, k: usize, x: &Number, points: &[Rational]) -> Result<usize> {
    let level = pair.subresultant(job, k)?;
    let linear = &level.single_root(job)?.linear.poly;
    let leading = sign_at(job, linear.leading(), x)?;
    Ok(partition(1, points.len() - 1, |i| Ok(sign_at(job, &linear.at_y(job, &points[i])?, x)? != leading))? - 1)
}

/// The slope of Lemma 16 where that is affordable, and otherwise the first that is found to serve.
fn generic_shear(job: &Job, f: &Poly2, g: &Poly2) -> Result<(i64, Arc<Pair>, Vec<Factor>)> {
    for t in separating_slope(job, f, g)?.into_iter().chain(slopes()) {
        let pair = sheared_pair(job, f, g, t)?;
        if let Some(factors) = generic_factors(job, &pair)? {
            return Ok((t, pair, factors));
        }
    }
    unreachable!("the slopes do not end")
}

pub fn solve(job: &Job, f: &Poly2, g: &Poly2) -> Result<Vec<Solution>> {
    let (t, pair, factors) = generic_shear(job, f, g)?;
    // A shear keeps the ordinates. The caller's abscissas are matched to the sheared ones.
    let xs = if t == 0 { Vec::new() } else { abscissas(job, f, g)? };
    let ys = ordinates(job, f, g)?;
    let points = intermediate_points(job, &ys)?;
    let mut solutions = Vec::new();
    for factor in factors {
        job.enter(Phase::Isolation);
        let roots = simple_roots(job, factor.poly.clone())?;
        job.enter(Phase::Matching);
        for root in roots {
            let y = ys[find(job, &pair, compute_k(job, &factor, &root)?, &root, &points)?].clone();
            let x = if t == 0 { root.simplified(job)? } else { xs[locate_sheared(job, &xs, &root, t, &y)?].clone() };
            solutions.push(Solution { x, y, multiplicity: Multiplicity::Known(factor.order) });
        }
    }
    Ok(solutions)
}
