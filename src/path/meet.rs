//! Where two segments meet, or one meets itself: two equations in the parameters s and t, which stand for x and y.

use std::sync::Arc;

use rug::Rational;

use super::bernstein::simple_meetings;
use super::overlap::{Run, line, shared};
use super::segment::{Segment, UNIT_SQUARE, is_on_segment};
use crate::elim::gcd;
use crate::job::{Job, Result};
use crate::number::{Multiplicity, Number, Solution, arrange, sorted_roots};
use crate::poly::{Poly1, Poly2};
use crate::solve::Intersection;

#[derive(Default)]
pub struct Contacts {
    /// In order. Some may be within the ranges of a run.
    pub points: Vec<Solution>,
    pub runs: Vec<Run>,
}

/// The numerator of the difference of one coordinate, the first curve's at s less the second's at t.
fn equation(job: &Job, first: &Segment, second: &Segment, axis: usize) -> Result<Poly2> {
    let (own, own_weight) = (&first.homogeneous[axis], &first.homogeneous[2]);
    let (other, other_weight) = (&second.homogeneous[axis], &second.homogeneous[2]);
    let size = own.degree().max(own_weight.degree()) + 1;
    let rows = other.degree().max(other_weight.degree()) + 1;
    let longest = own.height().max(own_weight.height()) + other.height().max(other_weight.height());
    job.reserve((size * rows) as f64 * (32.0 + longest as f64 / 8.0), "the equations of two curves")?;
    let row = |power: usize| {
        let behind = -own_weight.scaled(job, other.coefficient(power))?;
        match other_weight.coefficient(power) {
            weight if weight.is_zero() => Ok(behind),
            weight => Ok(own.scaled(job, weight)? + &behind),
        }
    };
    Ok(Poly2::new((0..rows).map(row).collect::<Result<_>>()?))
}

/// The parameters at which a segment passes through a point, which is where two polynomials vanish. One of no length is all
/// at the parameter 0.
fn passages(job: &Job, polys: [Poly1; 2]) -> Result<Vec<Number>> {
    let common = gcd(job, &polys[0], &polys[1])?;
    if common.is_zero() {
        return Ok(vec![Number::rational(Rational::new())]);
    }
    let mut found = Vec::new();
    for (root, _) in sorted_roots(job, &common)? {
        if is_on_segment(job, &root)? {
            found.push(root.simplified(job)?);
        }
    }
    Ok(found)
}

/// Which pairs of parameters are wanted.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Domain {
    Square,
    /// Those with s < t.
    AboveDiagonal,
}

fn within(job: &Job, domain: Domain, solutions: Vec<Solution>) -> Result<Vec<Solution>> {
    let mut kept = Vec::with_capacity(solutions.len());
    for solution in solutions {
        let Solution { x: s, y: t, .. } = &solution;
        if is_on_segment(job, s)? && is_on_segment(job, t)? && (domain == Domain::Square || s.compare(job, t)?.is_lt())
        {
            kept.push(solution);
        }
    }
    Ok(kept)
}

/// For equations that are not both zero, and have no common factor in one parameter alone.
fn solve(job: &Job, segments: [&Segment; 2], equations: [Arc<Poly2>; 2], domain: Domain) -> Result<Contacts> {
    if let Some(points) = simple_meetings(job, segments, &equations, domain == Domain::AboveDiagonal)? {
        return Ok(Contacts { points: arrange(job, points)?, runs: Vec::new() });
    }
    let [f, g] = equations;
    let mut intersection = Intersection::new(job, &f, &g, &UNIT_SQUARE)?;
    let mut points = within(job, domain, intersection.take_points(job)?)?;
    intersection.settle(job, &mut points)?;
    for point in &mut points {
        (point.x, point.y) = (point.x.simplified(job)?, point.y.simplified(job)?);
    }
    let Some(common) = intersection.common() else {
        return Ok(Contacts { points: arrange(job, points)?, runs: Vec::new() });
    };
    let shared = shared(job, common, domain == Domain::AboveDiagonal)?;
    for [x, y] in shared.points {
        let lone = Solution { x, y, multiplicity: Multiplicity::Undefined };
        let orders = points.iter().map(|known| known.compare(job, &lone)).collect::<Result<Vec<_>>>()?;
        points.extend(orders.iter().all(|order| order.is_ne()).then_some(lone));
    }
    Ok(Contacts { points: arrange(job, points)?, runs: shared.runs })
}

pub fn meet(job: &Job, first: &Segment, second: &Segment) -> Result<Contacts> {
    let [f, g] = [equation(job, first, second, 0)?, equation(job, first, second, 1)?];
    if !first.is_point() && !second.is_point() {
        return solve(job, [first, second], [f.into(), g.into()], Domain::Square);
    }
    let zero = Rational::new();
    let on_other = |poly: &Poly2| if first.is_point() { poly.at_x(job, &zero) } else { poly.at_y(job, &zero) };
    let point = |parameter: Number| {
        let start = Number::rational(Rational::new());
        let (x, y) = if first.is_point() { (start, parameter) } else { (parameter, start) };
        Solution { x, y, multiplicity: Multiplicity::Undefined }
    };
    let points = passages(job, [on_other(&f)?, on_other(&g)?])?.into_iter().map(point).collect();
    Ok(Contacts { points: arrange(job, points)?, runs: Vec::new() })
}

/// The contacts with s < t.
pub fn meet_itself(job: &Job, segment: &Segment) -> Result<Contacts> {
    if segment.is_point() || Segment::never_return(&[segment]) {
        return Ok(Contacts::default());
    }
    let off_diagonal = |axis: usize| equation(job, segment, segment, axis)?.exact_quotient(job, &line([1, -1, 0]));
    solve(job, [segment; 2], [off_diagonal(0)?.into(), off_diagonal(1)?.into()], Domain::AboveDiagonal)
}
