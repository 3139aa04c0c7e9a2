//! The values that a quotient can approach as its infimum on a set, far away or near a point where it is 0/0.
//! `docs/proofs.md` shows under "Optima" that none is missed.

use crate::elim::{split_content, square_free_part2};
use crate::job::{Job, Result};
use crate::number::{Number, Solution, sorted_roots};
use crate::poly::{Poly1, Poly2};
use crate::solve::{isolated_points, roots_in_fibre};
use crate::value::Ratio;

fn real_roots(job: &Job, poly: &Poly1) -> Result<Vec<Number>> {
    Ok(sorted_roots(job, poly)?.into_iter().map(|(root, _)| root).collect())
}

/// The numerator of the derivative by y, over the square of the denominator.
pub fn slope_in_y(job: &Job, Ratio { numerator, denominator }: &Ratio) -> Result<Poly2> {
    Ok(numerator.derivative_y().mul(job, denominator)? - &denominator.derivative_y().mul(job, numerator)?)
}

/// The same by x.
pub fn slope_in_x(job: &Job, ratio: &Ratio) -> Result<Poly2> {
    slope_in_y(job, &ratio.transposed(job)?)?.transposed(job)
}

/// Adds the finite limits of a ratio along the branches of a curve without vertical lines: as x goes to infinity, to an
/// asymptote of the curve, or to one of the given abscissas.
fn along(job: &Job, ratio: &Ratio, curve: &Poly2, abscissas: &[Number], limits: &mut Vec<Number>) -> Result<()> {
    if curve.degree_y() == 0 {
        return Ok(());
    }
    let graph = ratio.graph_along(job, curve)?;
    if graph.degree_y() == 0 {
        return Ok(());
    }
    limits.extend(real_roots(job, graph.transposed(job)?.leading())?);
    for x in real_roots(job, curve.leading())?.iter().chain(abscissas) {
        limits.extend(roots_in_fibre(job, &graph, x)?);
    }
    Ok(())
}

/// Adds the possible infima over an interval of x of the ratio's limit as y goes to infinity. The interval ends at infinity,
/// or at a vertical line or asymptote of a curve.
fn at_the_top(job: &Job, ratio: &Ratio, curves: &[Poly2], limits: &mut Vec<Number>) -> Result<()> {
    let degree = ratio.denominator.degree_y();
    if ratio.numerator.degree_y() > degree {
        return Ok(());
    }
    let [above, below] = [&ratio.numerator, &ratio.denominator].map(|poly| Poly2::in_x(poly.row(degree).clone()));
    let top = Ratio::new(job, &above, &below)?;
    let slope = slope_in_x(job, &top)?;
    let mut abscissas = if slope.is_zero() { Vec::new() } else { real_roots(job, slope.row(0))? };
    for curve in curves {
        abscissas.extend(real_roots(job, curve.leading())?);
    }
    let x_axis = Poly2::new(vec![Poly1::zero(), Poly1::constant(1)]);
    along(job, &top, &x_axis, &abscissas, limits)
}

/// For a ratio that is not constant, on a set whose boundary lies on these curves. The list has repeats and no order.
pub fn limit_values(job: &Job, ratio: &Ratio, boundary: &[Poly2]) -> Result<Vec<Number>> {
    let indeterminate = isolated_points(job, ratio.numerator.clone(), ratio.denominator.clone())?;
    let (abscissas, ordinates): (Vec<_>, Vec<_>) =
        indeterminate.into_iter().map(|Solution { x, y, .. }| (x, y)).unzip();
    let transposed = ratio.transposed(job)?;
    let mut limits = Vec::new();
    for poly in boundary {
        let (verticals, curve) = split_content(job, poly)?;
        along(job, ratio, &curve, &abscissas, &mut limits)?;
        along(job, &transposed, &Poly2::in_y(&verticals), &ordinates, &mut limits)?;
    }
    // Inside the set, the least value on a vertical line lies where the derivative by y vanishes, or at infinity.
    let slope = slope_in_y(job, ratio)?;
    if !slope.is_zero() {
        let valleys = split_content(job, &square_free_part2(job, &slope)?)?.1;
        along(job, ratio, &valleys, &abscissas, &mut limits)?;
    }
    at_the_top(job, ratio, boundary, &mut limits)?;
    Ok(limits)
}
