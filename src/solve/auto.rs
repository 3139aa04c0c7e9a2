//! The default solver: project once, isolate, and lift each root by the gcd of the two polynomials over it.

use std::sync::Arc;

use super::multiplicity::{Axis, evident_multiplicity, first_axis};
use crate::arith::integer::product;
use crate::arith::long_gcd::fraction;
use crate::fibre::{Knowledge, Pair};
use crate::job::{Job, Phase, Pile, Result, cost};
use crate::number::{Multiplicity, Number, Solution, enclose_at_point, roots_of_factors};
use crate::poly::Poly2;

/// The precision at which the Jacobian is tried before a shear.
const JACOBIAN_BITS: u64 = 192;

/// Whether the curves are proved to cross transversally here.
fn is_simple(job: &Job, pair: &Pair, x: &Number, y: &Number) -> Result<bool> {
    let [f, g] = &pair.polys;
    let at = |poly: Poly2| enclose_at_point(job, &poly, x, y, JACOBIAN_BITS);
    let diagonal = at(f.derivative_x())?.mul(&at(g.derivative_y())?, JACOBIAN_BITS);
    let antidiagonal = at(f.derivative_y())?.mul(&at(g.derivative_x())?, JACOBIAN_BITS);
    Ok(!diagonal.meets(&antidiagonal))
}

/// The solutions over a root of the resultant of this order, with the multiplicities that need no shear.
fn lift(job: &Job, pair: &Arc<Pair>, x: &Number, order: u64) -> Result<Vec<Solution>> {
    let x = if order > 1 { x.simplified(job)? } else { x.clone() };
    let meeting = pair.meet(job, &x, Knowledge::RootOfResultant)?.expect("the pair is coprime");
    let evident = evident_multiplicity(&meeting, order);
    let all_are_real = meeting.proper && meeting.points.len() == meeting.distinct;
    let mut solutions = Vec::with_capacity(meeting.points.len());
    for y in meeting.points {
        let is_found_simple = evident == Multiplicity::Pending && is_simple(job, pair, &x, &y)?;
        let multiplicity = if is_found_simple { Multiplicity::SIMPLE } else { evident };
        solutions.push(Solution { x: x.clone(), y, multiplicity });
    }
    // With all complex solutions in the list, one multiplicity follows from the others.
    let simple = solutions.iter().filter(|solution| solution.multiplicity == Multiplicity::SIMPLE).count();
    if all_are_real
        && simple + 1 == solutions.len()
        && let Some(last) = solutions.iter_mut().find(|solution| solution.is_pending())
    {
        last.multiplicity = Multiplicity::Known(order - simple as u64);
    }
    Ok(solutions)
}

fn project_and_lift(job: &Job, f: &Poly2, g: &Poly2) -> Result<Vec<Solution>> {
    if first_axis(f, g) == Axis::Y {
        let mut solutions = project_and_lift(job, &f.transposed(job)?, &g.transposed(job)?)?;
        solutions.iter_mut().for_each(Solution::transpose);
        return Ok(solutions);
    }
    let pair = Pair::new(f.clone(), g.clone());
    let roots = roots_of_factors(job, pair.projection(job)?)?;
    job.enter(Phase::Matching);
    let nanos = roots.first().map_or(0.0, |(x, _)| x.nanos(256)) + cost::lifting(f.size() + g.size());
    let held = Pile::new("the solutions");
    let columns = job.map(roots.len(), nanos, |job, i| {
        let column = lift(job, &pair, &roots[i].0, roots[i].1)?;
        held.add(job, Solution::BYTES * column.len() as f64)?;
        Ok(column)
    })?;
    Ok(columns.into_iter().flatten().collect())
}

/// Two different lines, by Cramer's rule.
fn meet_lines(job: &Job, f: &Poly2, g: &Poly2) -> Result<Option<Solution>> {
    let [f, g] =
        [f, g].map(|line| [line.row(0).coefficient(1), line.row(1).coefficient(0), line.row(0).coefficient(0)]);
    let minor = |i: usize, j: usize| Result::<_>::Ok(product(job, f[i], g[j])? - product(job, f[j], g[i])?);
    let determinant = minor(0, 1)?;
    if determinant.is_zero() {
        return Ok(None);
    }
    let x = Number::rational(fraction(job, &minor(1, 2)?, &determinant)?);
    let y = Number::rational(fraction(job, &minor(2, 0)?, &determinant)?);
    Ok(Some(Solution { x, y, multiplicity: Multiplicity::SIMPLE }))
}

/// For two coprime polynomials that are not constant, without a look at their factors.
pub fn solve_whole(job: &Job, f: &Poly2, g: &Poly2) -> Result<Vec<Solution>> {
    if f.total_degree() == 1 && g.total_degree() == 1 {
        return meet_lines(job, f, g).map(Vec::from_iter);
    }
    project_and_lift(job, f, g)
}
