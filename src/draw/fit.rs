//! The window that a picture gets when none is given.

use rug::Rational;

use super::frame::{Axis, hull};
use crate::job::{Job, Result};
use crate::number::{Number, Solution};
use crate::plane::{Arrangement, Cell};

/// Both axes get one scale unless their spans differ by more than this factor.
const MAX_STRETCH: u32 = 8;

/// A window that holds every vertex, turning point, asymptote and mark, with a margin.
pub fn fitted(job: &Job, arrangement: &Arrangement, marks: &[Solution]) -> Result<[Axis; 2]> {
    let graph = &arrangement.graph;
    let mut points = arrangement.turning_points(job)?;
    points.extend(graph.vertices.iter().map(|vertex| [&vertex.x, &vertex.y]));
    points.extend(marks.iter().map(|mark| [&mark.x, &mark.y]));
    // An edge without a vertex is shown by one of its points.
    let is_free = |&edge: &usize| graph.edges[edge].ends.iter().all(|end| end.vertex().is_none());
    let free = (0..graph.edges.len()).filter(is_free).map(|edge| arrangement.point(job, Cell::Edge(edge)));
    let free = free.collect::<Result<Vec<_>>>()?;
    points.extend(free.iter().map(|point| point.each_ref()));

    let mut numbers: [Vec<&Number>; 2] = [0, 1].map(|axis| points.iter().map(|point| point[axis]).collect());
    let mut is_endless = false;
    for (index, edge) in graph.edges.iter().enumerate() {
        for side in (0..2).filter(|&side| edge.ends[side].vertex().is_none()) {
            is_endless = true;
            numbers[0].extend(arrangement.edge_bounds(index)[side]);
        }
    }
    around(job, &numbers, if is_endless { 18 } else { 12 })
}

/// A window around some abscissas and ordinates, of this many tenths of their extent.
pub fn around(job: &Job, numbers: &[Vec<&Number>; 2], tenths: u32) -> Result<[Axis; 2]> {
    let axes = [hull(job, &numbers[0])?, hull(job, &numbers[1])?];
    let longer = Some((&axes[0].span).max(&axes[1].span)).filter(|span| !span.is_zero());
    let widened = |axis: &Axis| {
        let common = longer.cloned().unwrap_or_else(|| (axis.min.clone().abs() / 4u32).max(Rational::from(2)));
        let is_common = axis.span.is_zero() || axis.span.clone() * MAX_STRETCH >= common;
        let span = if is_common { common } else { axis.span.clone() };
        axis.resized(job, span * Rational::from((tenths, 10)))
    };
    Ok([widened(&axes[0])?, widened(&axes[1])?])
}
