//! The outline of one curve: the vertical lines on which it changes, the strips between them, and how the two connect.
//!
//! The lines are at the real roots of the discriminant, which has the leading coefficient as a factor. Over a strip the
//! curve is disjoint graphs of functions, its branches, so one rational line shows them all. Nothing needs generic position.

use std::sync::Arc;

use rug::{Integer, Rational};

use crate::arith::integer::bits;
use crate::arith::{Ball, Enclosure, Float};
use crate::elim::resultant_power;
use crate::fibre::{Column, Curve, Knowledge, branches_at};
use crate::job::{Job, Phase, Result, cost, with_rising_precision};
use crate::number::{Number, partition, rows_at, simplest_between, sort_by, sorted_roots};
use crate::poly::{Poly1, Poly2};
use crate::solve::sign_at_point;

/// The roots of a discriminant with coefficients this long can take seconds to find.
const SLOW_DISCRIMINANT_BITS: u64 = 1 << 20;

/// The inside of a strip, on its simplest rational line.
#[derive(Debug)]
pub struct Strip {
    pub x: Rational,
    /// The ordinates of the branches, in order.
    pub branches: Vec<Number>,
}

/// Where a branch ends on a line, in order from below.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Slot {
    Down,
    /// The line's point with this index.
    Point(usize),
    Up,
}

/// Why there is a line.
#[derive(Clone, Copy, Debug, Default)]
pub struct Causes {
    /// Its order as a root of the discriminant, or zero. It takes 2 or more to hold a singular point.
    pub order: u64,
    /// Whether the line is itself a part of the curve.
    pub is_vertical: bool,
}

#[derive(Debug)]
pub struct Line {
    pub x: Number,
    pub causes: Causes,
    pub column: Column,
    /// The ends of the branches of the strips on each side.
    pub left: Vec<Slot>,
    pub right: Vec<Slot>,
}

/// Strip i lies between lines i - 1 and i.
#[derive(Debug)]
pub struct Outline {
    pub curve: Arc<Curve>,
    pub strips: Vec<Strip>,
    pub lines: Vec<Line>,
}

/// Polynomials with exponents, whose product is the discriminant up to a constant.
///
/// For f = F(x, y^k), the derivative is k y^(k-1) F', so the discriminant is f(x, 0)^(k-1) times the k-th power of F's.
fn discriminant(job: &Job, curve: &Curve) -> Result<Vec<(Poly1, usize)>> {
    let stride = Poly2::strides(&[&curve.poly]).1;
    if stride == 1 {
        return Ok(vec![curve.critical(job)?.resultant(job)?.clone()]);
    }
    let deflated = curve.poly.deflated(1, stride);
    let (base, exponent) = resultant_power(job, &deflated, &deflated.derivative_y())?;
    Ok(vec![(curve.poly.row(0).clone(), stride - 1), (base, exponent * stride)])
}

/// About the bits of the largest real root that the signs of the coefficients allow, by Kioustelidis's bound on each side:
/// only a term whose sign opposes the leading term's can balance it.
fn real_root_bits(poly: &Poly1) -> u64 {
    let leading = poly.leading();
    let balance = |(exponent, c): (usize, &Integer)| {
        let gap = (poly.degree() - exponent) as u64;
        let may_oppose = gap % 2 == 1 || c.is_negative() != leading.is_negative();
        may_oppose.then(|| bits(c).saturating_sub(bits(leading)) / gap)
    };
    poly.terms().filter_map(balance).max().unwrap_or(0)
}

fn abscissas(job: &Job, curve: &Curve, vertical: &Poly1) -> Result<Vec<(Number, Causes)>> {
    let mut lists: Vec<Vec<(Number, Causes)>> = Vec::new();
    if vertical.degree() > 0 {
        let causes = Causes { is_vertical: true, ..Causes::default() };
        lists.push(sorted_roots(job, vertical)?.into_iter().map(|(x, _)| (x, causes)).collect());
    }
    let is_graph = curve.poly.degree_y() <= 1 && curve.poly.leading().degree() == 0;
    if !is_graph {
        job.enter(Phase::Projection);
        let factors = discriminant(job, curve)?;
        // The curve is evaluated beyond its last line. If that may not fit, it is refused before the long search for it.
        for (base, _) in factors.iter().filter(|(base, _)| base.height() >= SLOW_DISCRIMINANT_BITS) {
            curve.poly.reserve_at_x(job, real_root_bits(base))?;
        }
        job.enter(Phase::Isolation);
        for (base, exponent) in factors {
            let causes = |order: u32| Causes { order: u64::from(order) * exponent as u64, ..Causes::default() };
            lists.push(sorted_roots(job, &base)?.into_iter().map(|(x, order)| (x, causes(order))).collect());
        }
    }
    lists.retain(|list| !list.is_empty());
    if lists.len() <= 1 {
        return Ok(lists.pop().unwrap_or_default());
    }
    let mut merged: Vec<(Number, Causes)> = Vec::new();
    for (x, causes) in sort_by(lists.concat(), |a, b| a.0.compare(job, &b.0))? {
        match merged.last_mut() {
            Some((last, known)) if last.compare(job, &x)?.is_eq() => {
                known.order += causes.order;
                known.is_vertical |= causes.is_vertical;
            }
            _ => merged.push((x, causes)),
        }
    }
    Ok(merged)
}

/// Whether ball arithmetic shows that the curve meets none of some horizontal lines over an interval.
pub fn avoids_levels(job: &Job, poly: &Poly2, over: &Enclosure, levels: &[Rational], bits: u64) -> Result<bool> {
    let rows = rows_at(job, poly, &over.clone().into_ball(), bits)?;
    for level in levels {
        if !Ball::rational(level, bits).evaluate_balls(job, &rows, bits)?.is_nonzero() {
            return Ok(false);
        }
    }
    Ok(true)
}

/// The slots of the branches on the left and on the right, by boxes.
///
/// Rational levels part the column's points. On a small enough interval around x the curve meets no level, so there a
/// branch stays between two levels and can only end at the point between them, or at infinity beyond the outer ones.
fn slots_by_boxes(job: &Job, poly: &Poly2, x: &Number, points: &[Number], strips: &[Strip]) -> Result<[Vec<Slot>; 2]> {
    let level = |i: usize| simplest_between(job, points[..i].last(), points.get(i));
    let levels = (0..=points.len()).map(level).collect::<Result<Vec<_>>>()?;
    let around = with_rising_precision(job, 8, |bits| {
        let Enclosure { lo, hi } = x.bounds(job, bits)?;
        let unit = if lo.is_zero() { 0 } else { lo.magnitude() } - bits as i64;
        let margin = Float::power_of_two(unit + 1);
        let around = Enclosure { lo: lo.truncated(unit).sub(job, &margin)?, hi: hi.truncated(unit).add(job, &margin)? };
        Ok(avoids_levels(job, poly, &around, &levels, bits + 64)?.then_some(around))
    })?;
    let slot = |y: &Number| {
        Ok(match partition(0, levels.len(), |i| Ok(y.compare_rational(job, &levels[i])?.is_gt()))? {
            0 => Slot::Down,
            levels_below if levels_below == levels.len() => Slot::Up,
            levels_below => Slot::Point(levels_below - 1),
        })
    };
    let slots = |side: Rational| branches_at(job, poly, &side)?.iter().map(slot).collect::<Result<Vec<_>>>();
    let (left, right) = around.to_rationals(job)?;
    Ok([slots(left.max(strips[0].x.clone()))?, slots(right.min(strips[1].x.clone()))?])
}

/// The same by counting, if no branch escapes and at most one point is multiple: a simple point has one branch on each
/// side, and the multiple one takes the rest.
fn slots_by_counting(column: &Column, strips: &[Strip]) -> Option<[Vec<Slot>; 2]> {
    let simple = column.multiple.iter().filter(|&&multiple| !multiple).count();
    let slots = |strip: &Strip| {
        let share = |multiple: bool| if multiple { strip.branches.len() - simple } else { 1 };
        let repeated = |(index, &multiple)| std::iter::repeat_n(Slot::Point(index), share(multiple));
        column.multiple.iter().enumerate().flat_map(repeated).collect()
    };
    (column.proper && column.points.len() <= simple + 1).then(|| [slots(&strips[0]), slots(&strips[1])])
}

impl Line {
    /// `strips` starts with the two beside it.
    fn new(job: &Job, curve: &Arc<Curve>, x: &Number, causes: Causes, strips: &[Strip]) -> Result<Line> {
        let x = x.simplified(job)?;
        let knowledge = if causes.order > 0 { Knowledge::RootOfResultant } else { Knowledge::None };
        let column = curve.column(job, &x, knowledge)?.expect("the curve has no vertical line");
        Line::with_column(job, &curve.poly, x, causes, column, strips)
    }

    /// The same where the points are known.
    pub fn with_column(
        job: &Job,
        poly: &Poly2,
        x: Number,
        causes: Causes,
        column: Column,
        strips: &[Strip],
    ) -> Result<Line> {
        let [left, right] = match slots_by_counting(&column, strips) {
            Some(slots) => slots,
            None => slots_by_boxes(job, poly, &x, &column.points, strips)?,
        };
        Ok(Line { x, causes, column, left, right })
    }

    /// The branches on the left and on the right that end in a slot.
    pub fn branches(&self, slot: Slot) -> [std::ops::Range<usize>; 2] {
        [&self.left, &self.right]
            .map(|slots| slots.partition_point(|&s| s < slot)..slots.partition_point(|&s| s <= slot))
    }

    /// Whether a point of the line is singular for the curve. A smooth point has two branches, and where f_y vanishes, f_x
    /// decides the rest, unless the line's order does: see "Singular points" in `docs/proofs.md`.
    pub fn is_singular(&self, job: &Job, poly: &Poly2, point: usize) -> Result<bool> {
        let [left, right] = self.branches(Slot::Point(point));
        if left.len() + right.len() != 2 {
            return Ok(true);
        }
        if !self.column.multiple[point] || self.causes.order <= 1 {
            return Ok(false);
        }
        match self.column.lone_multiplicity {
            Some(multiplicity) if self.column.proper => Ok(self.causes.order >= multiplicity as u64),
            _ => Ok(sign_at_point(job, &poly.derivative_x(), &self.x, &self.column.points[point])? == 0),
        }
    }
}

impl Outline {
    /// For a square-free curve without vertical lines. There are also lines at the roots of `vertical`.
    pub fn new(job: &Job, poly: Arc<Poly2>, vertical: &Poly1) -> Result<Self> {
        let nanos = cost::line(poly.size() as f64);
        let curve = Curve::new(poly);
        let events = abscissas(job, &curve, vertical)?;
        job.enter(Phase::Matching);
        let strip = |job: &Job, index: usize| {
            let [left, right] = [events[..index].last(), events.get(index)].map(|event| event.map(|(x, _)| x));
            let x = simplest_between(job, left, right)?;
            Ok(Strip { branches: branches_at(job, &curve.poly, &x)?, x })
        };
        let strips = job.map(events.len() + 1, cost::strip(nanos), strip)?;
        let line =
            |job: &Job, index: usize| Line::new(job, &curve, &events[index].0, events[index].1, &strips[index..]);
        let lines = job.map(events.len(), nanos, line)?;
        Ok(Outline { curve, strips, lines })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::elim::{gcd2, resultant};
    use crate::job::{ErrorKind, Options};
    use crate::poly::random::{self, from_terms, product};

    #[test]
    fn points_are_multiple_and_singular_where_the_derivatives_vanish() {
        let (job, rng) = (&Job::plain(), &mut fastrand::Rng::with_seed(53));
        let mut by_order = [0; 2];
        for round in 0..200 {
            // Cusps, tangents of high contact and others at x^2 = 2, and curves in powers of y.
            let power = |poly: Poly2, exponent: usize| poly.pow(job, exponent).unwrap();
            let along = power(from_terms(&[(2, 0, 1), (0, 0, -2)]), rng.usize(1..=3));
            let across = power(from_terms(&[(0, 1, 1), (1, 0, -1)]), rng.usize(2..=4));
            let poly = match round % 4 {
                0 => random::curve(rng, 4),
                _ => product(&[&along, &random::dense(rng, 1, 3)]) + &product(&[&across, &random::dense(rng, 1, 3)]),
            };
            let stride = [1, 1, 1, 2, 3][round % 5];
            let poly =
                Poly2::from_terms(job, poly.terms().map(|(i, j, c)| (i, j * stride, c.clone())).collect()).unwrap();
            if poly.degree_y() == 0 || !gcd2(job, &poly, &poly.derivative_y()).unwrap().is_constant() {
                continue;
            }
            for line in Outline::new(job, poly.clone().into(), &Poly1::constant(1)).unwrap().lines {
                for (index, y) in line.column.points.iter().enumerate() {
                    let vanishes = |derivative: Poly2| sign_at_point(job, &derivative, &line.x, y).unwrap() == 0;
                    assert_eq!(line.column.multiple[index], vanishes(poly.derivative_y()), "{poly:?}");
                    let is_singular = line.column.multiple[index] && vanishes(poly.derivative_x());
                    assert_eq!(line.is_singular(job, &poly, index), Ok(is_singular), "{poly:?}");
                    if line.column.multiple[index] && line.column.lone_multiplicity.is_some() && line.causes.order > 1 {
                        by_order[usize::from(is_singular)] += 1;
                    }
                }
            }
        }
        assert!(by_order.iter().all(|&count| count > 10), "{by_order:?}");
    }

    #[test]
    fn a_far_line_is_refused_before_it_is_found() {
        // (x^2 - 2^N)^2 + (y - x^4000)^2, whose lines are at about 2^(N/2).
        let options = Options { memory_limit: Some(100_000_000), ..Options::default() };
        let (job, far) = (&Job::with(options), Integer::from(1) << 600_001);
        let along = from_terms(&[(2, 0, 1)]) - &Poly2::constant(far);
        let across = from_terms(&[(0, 1, 1), (4000, 0, -1)]);
        let curve = Curve::new(product(&[&along, &along]) + &product(&[&across, &across]));
        assert_eq!(abscissas(job, &curve, &Poly1::constant(1)).unwrap_err().kind(), ErrorKind::Limit);
    }

    #[test]
    fn roots_that_the_signs_rule_out_are_not_planned_for() {
        let root_bits = |terms: &[(usize, usize, i64)]| real_root_bits(from_terms(terms).row(0));
        assert_eq!(root_bits(&[(2, 0, 1), (0, 0, -(1 << 40))]), 20);
        assert_eq!(root_bits(&[(3, 0, 1), (0, 0, 1 << 60)]), 20);
        assert_eq!(root_bits(&[(2, 0, 1), (0, 0, 1 << 40)]), 0);
    }

    #[test]
    fn the_discriminant_of_a_curve_in_a_power_of_y_is_its_resultant() {
        let (job, rng) = (&Job::plain(), &mut fastrand::Rng::with_seed(51));
        for round in 0..60 {
            let (small, stride) = (random::dense(rng, 1 + round % 4, 9), 2 + round % 3);
            let terms = small.terms().map(|(i, j, c)| (i + j * (round % 2), j * stride, c.clone())).collect();
            let curve = Curve::new(Poly2::from_terms(job, terms).unwrap());
            let times =
                |all: Poly1, (base, exponent): (Poly1, usize)| all.mul(job, &base.pow(job, exponent).unwrap()).unwrap();
            let product = discriminant(job, &curve).unwrap().into_iter().fold(Poly1::constant(1), times);
            let whole = resultant(job, &curve.poly, &curve.poly.derivative_y()).unwrap();
            assert_eq!(product.primitive(job), whole.primitive(job), "{curve:?}");
        }
    }
}
