//! Newton's step into a cluster of roots.
//!
//! Where an expansion is nearly a polynomial of degree k, the mean z of its roots is a guess for the cluster. Expanded at
//! z, the term of degree k outweighs all others from some distance on, which is what proves the step.

use super::cell::Cell;
use super::expansion::Expansion;
use super::model::DOUBLE_BITS;
use super::profile::weighed;
use crate::arith::{Ball, Float, Mag};
use crate::job::{Job, Result};

/// The step is tried if the variance of the k roots is below 2 to this power, in t.
const MAX_VARIANCE_LOG: i64 = -20;
/// The precision of that test.
const VARIANCE_BITS: u64 = 96;
/// It is taken if it gains more bits than a search in doubles would.
pub const MIN_GAIN_BITS: i64 = 32;

/// The least degree k after which all terms are too small beside term k to show in a double.
fn cluster_size(terms: &[Ball]) -> usize {
    let is_felt = |k: usize, j: usize| terms[j].upper().shifted(DOUBLE_BITS as i64) > terms[k].upper();
    (1..terms.len()).fold(0, |k, j| if is_felt(k, j) { j } else { k })
}

/// Whether the terms up to degree k have roots that lie close together. Their variance is (k - 1) a² / k² - 2 b / k, for
/// the monic polynomial t^k + a t^(k - 1) + b t^(k - 2) + ...
fn is_clustered(terms: &[Ball], k: usize) -> bool {
    let product = |i: usize, j: usize, factor: usize| {
        terms[i].mul(&terms[j], VARIANCE_BITS).mul(&Ball::small(factor as i64), VARIANCE_BITS)
    };
    let variance = product(k - 1, k - 1, k - 1).sub(&product(k, k - 2, 2 * k), VARIANCE_BITS);
    variance.upper() < product(k, k, k * k).upper().shifted(MAX_VARIANCE_LOG)
}

/// A guess of the mean of the k roots, if that is below 2 in size.
fn mean_of_roots(expansion: &Expansion, k: usize, bits: u64) -> Option<Ball> {
    let terms = &expansion.terms;
    let next = terms.get(k + 1).map_or(Mag::ZERO, Ball::upper);
    let useful = (terms[k].upper().exponent() - next.exponent()).clamp(0, bits as i64 / k as i64) as u64 + 16;
    let mean = terms[k - 1].div(&terms[k].mul(&Ball::small(-(k as i64)), useful), useful)?;
    (mean.mid.magnitude() < 1).then(|| mean.mid.into())
}

/// The terms of the same polynomial in t - z.
fn recentred(job: &Job, terms: &[Ball], z: &Ball, bits: u64) -> Result<Vec<Ball>> {
    let mut terms = terms.to_vec();
    for start in 0..terms.len() - 1 {
        for i in (start..terms.len() - 1).rev() {
            job.poll()?;
            terms[i] = terms[i + 1].mul_add(z, &terms[i], bits);
        }
    }
    Ok(terms)
}

/// Of the two cells with the radius 2^-`depth` in t that cover all within that of z, those that lie in the outer cell.
fn cells_around(job: &Job, outer: &Cell, z: &Float, depth: i64) -> Result<Vec<Cell>> {
    // Adding 4 first makes the cut a floor.
    let four = Float::power_of_two(2);
    let lowest = z.add(job, &four)?.sub(job, &Float::power_of_two(-depth))?;
    let start = lowest.truncated(1 - depth).sub(job, &four)?;
    let mut cells = Vec::new();
    for odd in [1.0, 3.0] {
        let t = start.add(job, &Float::from_f64(odd, -depth))?;
        if t.magnitude() < 0 {
            cells.push(Cell { centre: outer.centre.add(job, &t.shifted(outer.scale))?, scale: outer.scale - depth });
        }
    }
    Ok(cells)
}

/// At most two far smaller cells, outside which the expansion's cell has no root.
pub fn zoom(job: &Job, expansion: &Expansion) -> Result<Option<Vec<Cell>>> {
    let k = cluster_size(&expansion.terms);
    if k < 2 || !is_clustered(&expansion.terms, k) {
        return Ok(None);
    }
    let bits = expansion.accuracy().max(0) as u64 + 16;
    let Some(z) = mean_of_roots(expansion, k, bits) else { return Ok(None) };
    let terms = recentred(job, &expansion.terms, &z, bits)?;
    let size = |j: usize| (j, if j == 0 { terms[0].upper() + expansion.errors.value } else { terms[j].upper() });
    let dominant = terms[k].lower();

    // The term of degree j catches up with the dominant one about this many bits from z.
    let meeting_depth = |(j, size): (usize, Mag)| (dominant.exponent() - size.exponent()).div_euclid((k - j) as i64);
    let depth = (0..k).map(size).map(meeting_depth).min().unwrap_or(0) - 3;
    if depth < MIN_GAIN_BITS {
        return Ok(None);
    }
    // On the rest of the cell, |t - z| is between 2^-depth and 3.
    let lower = weighed((0..k).map(size), k, Mag::power_of_two(depth));
    let higher = weighed((k + 1..terms.len()).rev().map(size), k, Mag::new(3.0, 0));
    if lower + higher >= dominant {
        return Ok(None);
    }
    cells_around(job, &expansion.cell, &z.mid, depth).map(Some)
}
