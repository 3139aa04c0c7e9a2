//! The sweep: the vertical lines on which curves change, the strips between them, and how the two connect.
//!
//! Events are the real roots of the discriminants (which have the leading coefficients as factors), of the pairwise
//! resultants, and of the vertical parts. Over a strip the curves are disjoint graphs of functions, so one rational line
//! shows them all. Nothing needs generic position.

use std::sync::Arc;

use rug::Rational;

use crate::arith::{Ball, Enclosure, Float};
use crate::elim::SquareFree;
use crate::fibre::{Column, Curve, Knowledge, Pair};
use crate::job::{Job, Phase, Result, with_rising_precision};
use crate::number::{Number, partition, rows_at, simple_roots, simplest_between, sort_by, sorted_roots};
use crate::poly::{Poly1, Poly2};

/// A rough time for one curve on one line, for each of its coefficients.
const NANOS_PER_COEFFICIENT: f64 = 1000.0;

/// The inside of a strip, on its simplest rational line.
#[derive(Debug)]
pub struct Strip {
    pub x: Rational,
    /// The ordinates of the branches in order, each with its curve.
    pub branches: Vec<(Number, usize)>,
}

/// A point of the curves on an event line.
#[derive(Debug)]
pub struct Junction {
    pub y: Number,
    pub curves: Vec<usize>,
    /// Whether it is a multiple root for one of them.
    pub multiple: bool,
}

/// An event line.
#[derive(Debug)]
pub struct Line {
    pub x: Number,
    pub junctions: Vec<Junction>,
    /// For the strips to the left and to the right, where each branch ends: 0 is downward infinity, i + 1 is junction
    /// i, and one more than the last is upward infinity.
    pub slots: [Vec<usize>; 2],
    /// The vertical parts that vanish here.
    pub verticals: Vec<usize>,
    /// Whether it is a multiple root of a discriminant, as it must be to hold a singular point of one curve.
    pub degenerate: bool,
}

/// Strip i lies between lines i - 1 and i.
#[derive(Debug)]
pub struct Sweep {
    pub curves: Vec<Arc<Curve>>,
    pub strips: Vec<Strip>,
    pub lines: Vec<Line>,
}

/// Why a line is an event.
#[derive(Clone)]
enum Cause {
    Vertical(usize),
    /// With whether the root is multiple.
    Critical(usize, bool),
    Crossing([usize; 2], Arc<Pair>),
}

fn events(job: &Job, curves: &[Arc<Curve>], verticals: &[&Poly1]) -> Result<Vec<(Number, Vec<Cause>)>> {
    let mut causes: Vec<_> = (0..verticals.len()).filter(|&i| verticals[i].degree() > 0).map(Cause::Vertical).collect();
    for (i, curve) in curves.iter().enumerate() {
        causes.push(Cause::Critical(i, false));
        causes.extend((0..i).map(|j| Cause::Crossing([j, i], Pair::new(curves[j].poly.clone(), curve.poly.clone()))));
    }
    let mut roots = Vec::new();
    for cause in causes {
        job.enter(Phase::Projection);
        let (projection, exponent) = match &cause {
            Cause::Vertical(i) => (verticals[*i], 1),
            Cause::Critical(i, _) => curves[*i].critical(job)?.resultant(job).map(|power| (&power.0, power.1))?,
            Cause::Crossing(_, pair) => (&pair.resultant(job)?.0, 1),
        };
        job.enter(Phase::Isolation);
        roots.extend(sorted_roots(job, projection)?.into_iter().map(|(root, order)| match cause {
            Cause::Critical(i, _) => (root, Cause::Critical(i, order > 1 || exponent > 1)),
            _ => (root, cause.clone()),
        }));
    }
    let mut events: Vec<(Number, Vec<Cause>)> = Vec::new();
    for (x, cause) in sort_by(roots, |a, b| a.0.compare(job, &b.0))? {
        match events.last_mut() {
            Some((last, causes)) if last.compare(job, &x)?.is_eq() => causes.push(cause),
            _ => events.push((x, vec![cause])),
        }
    }
    Ok(events)
}

/// The branches of a curve over a rational that is no event, so that its discriminant is not zero there.
pub fn branches_at(job: &Job, poly: &Poly2, x: &Rational) -> Result<Vec<Number>> {
    simple_roots(job, SquareFree::proved(job, poly.at_x(job, x)?)?)
}

fn strip(job: &Job, curves: &[Arc<Curve>], left: Option<&Number>, right: Option<&Number>) -> Result<Strip> {
    let (x, mut branches) = (simplest_between(job, left, right)?, Vec::new());
    for (index, curve) in curves.iter().enumerate() {
        branches.extend(branches_at(job, &curve.poly, &x)?.into_iter().map(|y| (y, index)));
    }
    Ok(Strip { x, branches: sort_by(branches, |a, b| a.0.compare_distinct(job, &b.0))? })
}

/// The slots of one curve's branches in its own column, by boxes.
///
/// Rational levels part the column's points. On a small enough interval around x the curve meets no level, so there a
/// branch stays between two levels and can only end at the point between them, or at infinity beyond the outer ones.
fn slots_by_boxes(job: &Job, poly: &Poly2, x: &Number, points: &[Number], strips: &[Strip]) -> Result<[Vec<usize>; 2]> {
    let level = |i: usize| simplest_between(job, points[..i].last(), points.get(i));
    let levels = (0..=points.len()).map(level).collect::<Result<Vec<_>>>()?;
    let sides = with_rising_precision(job, 8, |bits| {
        let Enclosure { lo, hi } = x.bounds(job, bits)?;
        let unit = if lo.is_zero() { 0 } else { lo.magnitude() } - bits as i64;
        let step = Float::power_of_two(unit + 1);
        let (lo, hi) = (lo.truncated(unit).sub(job, &step)?, hi.truncated(unit).add(job, &step)?);
        let rows = rows_at(job, poly, &Enclosure { lo: lo.clone(), hi: hi.clone() }.into_ball(), bits + 64)?;
        for level in &levels {
            if !Ball::rational(level, bits + 64).evaluate_balls(job, &rows, bits + 64)?.is_nonzero() {
                return Ok(None);
            }
        }
        Ok(Some([lo.to_rational(job)?.max(strips[0].x.clone()), hi.to_rational(job)?.min(strips[1].x.clone())]))
    })?;
    let slots = |side: &Rational| -> Result<Vec<usize>> {
        let slot = |y: &Number| partition(0, levels.len(), |i| Ok(y.compare_rational(job, &levels[i])?.is_gt()));
        branches_at(job, poly, side)?.iter().map(slot).collect()
    };
    Ok([slots(&sides[0])?, slots(&sides[1])?])
}

/// The same by counting, if no branch escapes and at most one point is multiple: a simple point has one branch on each
/// side, and the multiple one takes the rest.
fn slots_by_counting(column: &Column, counts: [usize; 2]) -> Option<[Vec<usize>; 2]> {
    let simple = column.multiple.iter().filter(|&&multiple| !multiple).count();
    let slots = |count: usize| {
        let repeated = |(&multiple, slot)| std::iter::repeat_n(slot, if multiple { count - simple } else { 1 });
        column.multiple.iter().zip(1..).flat_map(repeated).collect()
    };
    (column.proper && column.points.len() <= simple + 1).then(|| counts.map(slots))
}

/// The junctions in order, and for each curve the junction of each of its points.
fn merge(job: &Job, x: &Number, columns: &[Column], causes: &[Cause]) -> Result<(Vec<Junction>, Vec<Vec<usize>>)> {
    // Each point is named by the first curve through it, and its place there.
    let own = |(curve, column): (usize, &Column)| (0..column.points.len()).map(|place| (curve, place)).collect();
    let mut names: Vec<Vec<(usize, usize)>> = columns.iter().enumerate().map(own).collect();
    for cause in causes {
        let Cause::Crossing([i, j], pair) = cause else { continue };
        for point in pair.meet(job, x, Knowledge::RootOfResultant)?.expect("no curve has a vertical line").points {
            let (first, second) =
                (point.place_in(job, &columns[*i].points)?, point.place_in(job, &columns[*j].points)?);
            names[*j][second] = names[*j][second].min((*i, first));
        }
    }
    let mut distinct = names.concat();
    distinct.sort_unstable();
    distinct.dedup();
    let ordinate = |&(curve, place): &(usize, usize)| &columns[curve].points[place];
    let order = sort_by(distinct, |a, b| ordinate(a).compare_distinct(job, ordinate(b)))?;
    let junction = |name| Junction { y: ordinate(name).clone(), curves: Vec::new(), multiple: false };
    let (mut junctions, mut places): (Vec<_>, _) =
        (order.iter().map(junction).collect(), vec![Vec::new(); columns.len()]);
    for (curve, column) in columns.iter().enumerate() {
        let mut index = 0;
        for (name, &multiple) in names[curve].iter().zip(&column.multiple) {
            index += order[index..].iter().position(|other| other == name).expect("a curve's points are in order");
            junctions[index].curves.push(curve);
            junctions[index].multiple |= multiple;
            places[curve].push(index);
        }
    }
    Ok((junctions, places))
}

fn line(job: &Job, curves: &[Arc<Curve>], x: &Number, causes: &[Cause], strips: &[Strip]) -> Result<Line> {
    let (x, mut columns, mut own_slots) = (x.simplified(job)?, Vec::new(), Vec::new());
    for (index, curve) in curves.iter().enumerate() {
        let critical = causes.iter().any(|cause| matches!(cause, Cause::Critical(i, _) if *i == index));
        let column = curve
            .column(job, &x, if critical { Knowledge::RootOfResultant } else { Knowledge::None })?
            .expect("no curve has a vertical line");
        let counts = [0, 1].map(|side| strips[side].branches.iter().filter(|branch| branch.1 == index).count());
        let by_boxes = || slots_by_boxes(job, &curve.poly, &x, &column.points, strips);
        own_slots.push(slots_by_counting(&column, counts).map_or_else(by_boxes, Ok)?.map(Vec::into_iter));
        columns.push(column);
    }
    let (junctions, places) = merge(job, &x, &columns, causes)?;
    let slots = [0, 1].map(|side| {
        let slot = |&(_, curve): &(Number, usize)| match own_slots[curve][side].next().expect("each branch has an end")
        {
            0 => 0,
            own => places[curve].get(own - 1).map_or(junctions.len(), |&index| index) + 1,
        };
        strips[side].branches.iter().map(slot).collect()
    });
    let verticals =
        causes.iter().filter_map(|cause| if let Cause::Vertical(i) = cause { Some(*i) } else { None }).collect();
    let degenerate = causes.iter().any(|cause| matches!(cause, Cause::Critical(_, true)));
    Ok(Line { x, junctions, slots, verticals, degenerate })
}

impl Sweep {
    /// For square-free, pairwise coprime curves without vertical lines, and polynomials in x.
    pub fn new(job: &Job, curves: Vec<Poly2>, verticals: &[&Poly1]) -> Result<Self> {
        let nanos = NANOS_PER_COEFFICIENT * curves.iter().map(Poly2::size).sum::<usize>() as f64;
        let curves: Vec<_> = curves.into_iter().map(Curve::new).collect();
        let events = events(job, &curves, verticals)?;
        job.enter(Phase::Matching);
        let x = |i: usize| events.get(i).map(|event| &event.0);
        let strips =
            job.map(events.len() + 1, nanos / 4.0, |job, i| strip(job, &curves, x(i.wrapping_sub(1)), x(i)))?;
        let lines =
            job.map(events.len(), nanos, |job, i| line(job, &curves, &events[i].0, &events[i].1, &strips[i..]))?;
        Ok(Sweep { curves, strips, lines })
    }
}
