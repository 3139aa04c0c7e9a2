//! A box around a region, and tiles of it that show a test to hold on all of the region.

use std::cell::OnceCell;

use super::region::Region;
use crate::arith::{Ball, Float, Span};
use crate::formula::{Reduction, Test};
use crate::job::{Job, Result};
use crate::number::rows_at;
use crate::plane::Cell;
use crate::solve::isolated_points;

/// How many times a box is cut into quarters. A curve that passes nearer to the region is taken to meet it.
const MAX_CUTS: usize = 6;
/// The precision of a polynomial's values on a tile.
const BITS: u64 = 64;
/// Within this size, the sum of two ends is finite.
const MAX_END: f64 = 1e300;

/// The abscissas of the closure of a region that is not empty.
fn width(job: &Job, region: &Region) -> Result<Span> {
    let extents = region.arrangement.extents(job)?;
    let pieces = || region.cells().iter().map(|&cell| extents.under(cell));
    let first = pieces().map(|range| *range.start()).min().expect("it has a cell");
    let last = pieces().map(|range| *range.end()).max().expect("it has a cell");
    let left = first.checked_sub(1).map_or(Ok(Span::ALL), |piece| extents.cuts[piece / 2].span(job))?;
    let right = extents.cuts.get(last / 2).map_or(Ok(Span::ALL), |cut| cut.span(job))?;
    Ok(Span { lo: left.lo, hi: right.hi })
}

/// The same for the ordinates. A bounded set is highest and lowest at a vertex or at a horizontal tangent.
fn height(job: &Job, region: &Region, width: Span) -> Result<Span> {
    if !region.is_bounded() {
        return Ok(Span::ALL);
    }
    let closure = [region.cells(), &region.missing_boundary()].concat();
    let mut spans = Vec::new();
    for &cell in &closure {
        if let Cell::Vertex(vertex) = cell {
            spans.push(region.arrangement.graph.vertices[vertex].y.span(job)?);
        }
    }
    for curve in region.curves_of(job, closure.iter())? {
        if curve.total_degree() > 1 && curve.degree_x() > 0 && curve.degree_y() > 0 {
            let slope = curve.derivative_x();
            for point in isolated_points(job, curve, slope)? {
                if point.x.span(job)?.meets(width) {
                    spans.push(point.y.span(job)?);
                }
            }
        }
    }
    let hull = |a: Span, b: Span| Span { lo: a.lo.min(b.lo), hi: a.hi.max(b.hi) };
    Ok(spans.into_iter().reduce(hull).unwrap_or(Span::ALL))
}

/// For each axis, a range that holds the closure of a region that is not empty.
pub fn frame(job: &Job, region: &Region) -> Result<[Span; 2]> {
    let width = width(job, region)?;
    Ok([width, height(job, region, width)?])
}

fn middle(side: Span) -> f64 {
    (side.lo + side.hi) / 2.0
}

/// A ball that holds a finite range.
fn ball(side: Span) -> Ball {
    let mid = Float::from_f64(middle(side), 0);
    let distance = |end: f64| Ball::from(Float::from_f64(end, 0)).sub(&mid.clone().into(), BITS).upper();
    let [left, right] = [side.lo, side.hi].map(distance);
    Ball { mid, radius: if left < right { right } else { left } }
}

/// A closed box, for the part of a set that lies in it.
pub struct Tile<'a> {
    reduction: &'a Reduction,
    sides: [Span; 2],
    balls: [Ball; 2],
    /// The set's conjuncts that may fail here.
    open: Vec<&'a Test>,
    cuts_left: usize,
    /// Those that may meet the set. They are made when first needed.
    quarters: OnceCell<Vec<Tile<'a>>>,
}

impl<'a> Tile<'a> {
    /// One that holds the region of some conjuncts, if that is bounded. It is not empty.
    pub fn around(job: &Job, reduction: &'a Reduction, conjuncts: &'a [Test], region: &Region) -> Result<Option<Self>> {
        if !region.is_bounded() {
            return Ok(None);
        }
        let sides = frame(job, region)?;
        let is_finite = sides.iter().all(|side| -MAX_END < side.lo && side.hi < MAX_END);
        Ok(is_finite.then(|| Tile::new(reduction, sides, conjuncts.iter().collect(), MAX_CUTS)))
    }

    fn new(reduction: &'a Reduction, sides: [Span; 2], open: Vec<&'a Test>, cuts_left: usize) -> Self {
        Tile { reduction, sides, balls: sides.map(ball), open, cuts_left, quarters: OnceCell::new() }
    }

    /// The outcome of a test, if it is seen to be the same on all of the box.
    fn outcome(&self, job: &Job, test: &Test) -> Result<Option<bool>> {
        let (members, deciding) = match test {
            &Test::Sign(id, comparison) => {
                let Some(poly) = self.reduction.as_poly(id) else { return Ok(None) };
                let [x, y] = &self.balls;
                let value = y.evaluate_balls(job, &rows_at(job, poly, x, BITS)?, BITS)?;
                return Ok(value.sign().map(|sign| comparison.holds(sign)));
            }
            Test::Outcome(condition, wanted) => return Ok(self.outcome(job, condition)?.map(|own| own == *wanted)),
            Test::All(members) => (members, false),
            Test::Any(members) => (members, true),
        };
        let mut outcome = Some(!deciding);
        for member in members {
            match self.outcome(job, member)? {
                Some(own) if own == deciding => return Ok(Some(deciding)),
                Some(_) => {}
                None => outcome = None,
            }
        }
        Ok(outcome)
    }

    /// The tile of a part of the box, unless the set is seen to miss it.
    fn part(&self, job: &Job, sides: [Span; 2]) -> Result<Option<Self>> {
        let mut part = Tile::new(self.reduction, sides, Vec::new(), self.cuts_left - 1);
        for &conjunct in &self.open {
            match part.outcome(job, conjunct)? {
                Some(false) => return Ok(None),
                Some(true) => {}
                None => part.open.push(conjunct),
            }
        }
        Ok(Some(part))
    }

    fn quarters(&self, job: &Job) -> Result<&[Tile<'a>]> {
        if let Some(known) = self.quarters.get() {
            return Ok(known);
        }
        let halves = |side: Span| [Span { hi: middle(side), ..side }, Span { lo: middle(side), ..side }];
        let [columns, rows] = self.sides.map(halves);
        let mut quarters = Vec::new();
        for sides in columns.into_iter().flat_map(|column| rows.map(|row| [column, row])) {
            quarters.extend(self.part(job, sides)?);
        }
        Ok(self.quarters.get_or_init(|| quarters))
    }

    /// Whether a test is seen to hold at all points of the set in the box.
    pub fn passes(&self, job: &Job, test: &Test) -> Result<bool> {
        if self.outcome(job, test)? == Some(true) {
            return Ok(true);
        }
        if self.cuts_left == 0 {
            return Ok(false);
        }
        for quarter in self.quarters(job)? {
            if !quarter.passes(job, test)? {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
