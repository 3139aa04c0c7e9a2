//! Subdivision of a square, until each box is proved to hold no solution of two equations, or just one.

use std::cell::Cell;
use std::sync::Arc;

use rug::Rational;

use super::charts::{Place, clear, is_flat};
use super::function::{Condition, Function, Linearised, offsets};
use super::tile::Tile;
use crate::arith::{Ball, Range};
use crate::expression::Name;
use crate::job::{Job, Result};
use crate::number::simplest_inside;

/// A side that is narrower than this share of its place is not cut, for doubles would soon not tell its points apart.
const FINEST_SHARE: f64 = 1.0 / (1u64 << 40) as f64;
/// A box that is not settled at this share may hold a pole, or a multiple solution.
const SUSPICIOUS_SHARE: f64 = 1.0 / (1u64 << 24) as f64;
/// One cut in so many is across the longer side, whatever the slopes say. The other conditions may need it.
const PLAIN_CUT_PERIOD: usize = 4;
const MAX_CONTRACTIONS: usize = 60;
const MAX_PUNCTURES: usize = 32;

/// The number of boxes that may still be looked at.
pub struct Allowance(pub Cell<usize>);

pub enum Verdict {
    Settled,
    /// Across this axis.
    Cut(usize),
}

/// Whether all parts of a square were settled, within the allowance and the precision of doubles.
pub fn settle(
    job: &Job,
    radius: f64,
    allowance: &Allowance,
    mut examine: impl FnMut(Tile) -> Result<Verdict>,
) -> Result<bool> {
    let mut open = vec![(Tile::square(radius), 1)];
    while let Some((tile, depth)) = open.pop() {
        job.poll()?;
        let Some(left) = allowance.0.get().checked_sub(1) else { return Ok(false) };
        allowance.0.set(left);
        let Verdict::Cut(axis) = examine(tile)? else { continue };
        let axis = if depth % PLAIN_CUT_PERIOD == 0 { tile.axis_to_cut() } else { axis };
        let Some(axis) = [axis, 1 - axis].into_iter().find(|&axis| !tile.is_narrow(axis, FINEST_SHARE)) else {
            return Ok(false);
        };
        open.extend(tile.halves(axis).map(|half| (half, depth + 1)));
    }
    Ok(true)
}

/// A solution at which the Jacobian is regular.
pub struct Simple {
    /// It is the only one in this box.
    pub region: Tile,
    /// A tiny box within the region that holds it.
    pub core: Tile,
}

/// Every solution that passes the conditions is one of these.
#[derive(Default)]
pub struct Found {
    pub simple: Vec<Simple>,
    /// Points that the search has gone around. They need not be solutions.
    pub punctures: Vec<[Rational; 2]>,
}

/// Two equations, and conditions that only serve to drop boxes.
pub struct Search<'a> {
    equations: &'a [Arc<Function>; 2],
    conditions: &'a [Condition],
    variables: &'a [Name],
    /// For each axis, the values at which a linear part of an equation vanishes. Poles tend to have such coordinates.
    landmarks: [Vec<Rational>; 2],
    /// Boxes whose solutions are known.
    holes: Vec<Tile>,
    tried: Vec<[Rational; 2]>,
    found: Found,
}

/// Krawczyk's box, c − Y f(c) + (1 − Y J)(X − c), for a rough inverse Y of the Jacobian J. It holds each solution in X, and if it
/// lies inside X, there is just one and all of J is regular.
fn krawczyk(tile: Tile, [f, g]: &[Linearised; 2]) -> Option<Tile> {
    let [[a, b], [c, d]] = [f.slopes, g.slopes].map(|slopes| slopes.map(Range::middle));
    let scale = (a * d - b * c).reciprocal().filter(|scale| scale.is_finite())?;
    let inverse = [[d, -b], [-c, a]].map(|row| row.map(|entry| Range::point((entry * scale).lo)));
    let (centre, offsets) = (tile.centre().ranges(), offsets(tile));
    let side = |row: usize| {
        let [p, q] = inverse[row];
        let spread = |column: usize| {
            let identity = if row == column { Range::ONE } else { Range::ZERO };
            (identity - (p * f.slopes[column] + q * g.slopes[column])) * offsets[column]
        };
        (centre[row] - (p * f.at_centre + q * g.at_centre) + spread(0) + spread(1)).to_f64()
    };
    inverse.as_flattened().iter().all(|entry| entry.is_finite()).then(|| Tile([side(0), side(1)]))
}

/// The axis along which the equations change the most, each measured against its own change.
fn steeper_axis(tile: Tile, linearised: &[Linearised; 2]) -> usize {
    let offsets = offsets(tile);
    let share_of_y = |linear: &Linearised| {
        let [by_x, by_y] = [0, 1].map(|axis| Range::point((linear.slopes[axis] * offsets[axis]).abs().hi));
        (by_x + by_y).reciprocal().map_or(0.5, |scale| (by_y * scale).to_f64()[0])
    };
    usize::from(linearised.iter().map(share_of_y).sum::<f64>() > 1.0)
}

fn landmarks(job: &Job, equations: &[Arc<Function>; 2], variables: &[Name]) -> Result<[Vec<Rational>; 2]> {
    let mut all = [vec![Rational::new()], vec![Rational::new()]];
    for equation in equations {
        for node in equation.expression.nodes(job)?.filter(|node| node.variables().len() == 1 && is_flat(node)) {
            let (poly, _) = node.terms(job, node.variables())?;
            let Some(line) = poly.as_poly().map(|poly| poly.row(0)).filter(|row| row.degree() == 1) else { continue };
            let root = -Rational::from((line.coefficient(0), line.coefficient(1)));
            let known = &mut all[usize::from(node.variables()[0] != variables[0])];
            known.extend((!known.contains(&root)).then_some(root));
        }
    }
    Ok(all)
}

impl<'a> Search<'a> {
    pub fn new(
        job: &Job,
        equations: &'a [Arc<Function>; 2],
        conditions: &'a [Condition],
        variables: &'a [Name],
    ) -> Result<Self> {
        let landmarks = landmarks(job, equations, variables)?;
        Ok(Search {
            equations,
            conditions,
            variables,
            landmarks,
            holes: Vec::new(),
            tried: Vec::new(),
            found: Found::default(),
        })
    }

    fn clear(&self, job: &Job, place: Place) -> Result<Option<f64>> {
        let all: Vec<_> =
            self.equations.iter().map(Condition::equation).chain(self.conditions.iter().cloned()).collect();
        clear(job, &all, self.variables, place)
    }

    /// The radius of a square that holds all solutions.
    pub fn radius(&self, job: &Job) -> Result<Option<f64>> {
        self.clear(job, Place::Infinity)
    }

    fn linearised(&self, tile: Tile) -> Option<[Linearised; 2]> {
        let [f, g] = self.equations;
        (f.is_smooth_on(tile) && g.is_smooth_on(tile)).then_some(())?;
        Some([f.linearised(tile)?, g.linearised(tile)?])
    }

    /// Narrows a box that holds a solution, for as long as that pays.
    fn contracted(&self, mut core: Tile) -> Tile {
        for _ in 0..MAX_CONTRACTIONS {
            let Some(next) = self.linearised(core).and_then(|linearised| krawczyk(core, &linearised)) else { break };
            let area = |tile: Tile| tile.width(0) + tile.width(1);
            let is_stalled = area(core.intersection(next)) > 0.99 * area(core);
            core = core.intersection(next);
            if is_stalled {
                break;
            }
        }
        core
    }

    /// Notes a solution unless it is known. False if its box is too wide to tell, or to be refined.
    fn keep(&mut self, new: Simple) -> bool {
        let is_same = |old: &Simple| old.region.holds(new.core) || new.region.holds(old.core);
        let is_known = self.found.simple.iter().any(is_same);
        let is_tiny = (0..2).all(|axis| new.core.width(axis) < new.region.width(axis) / 16.0);
        if !is_known && (!is_tiny || self.found.simple.iter().any(|old| old.core.meets(new.core))) {
            return false;
        }
        self.holes.push(new.region);
        self.found.simple.extend((!is_known).then_some(new));
        true
    }

    /// A point of a box that may be why the box is not settled.
    fn suspect(&self, job: &Job, tile: Tile, is_smooth: bool) -> Result<Option<[Rational; 2]>> {
        let is_tiny = (0..2).all(|axis| tile.width(axis) < SUSPICIOUS_SHARE * tile.0[axis][0].abs().max(1.0));
        let is_small = (0..2).all(|axis| tile.width(axis) < 1.0);
        if !(is_tiny || is_small && !is_smooth) {
            return Ok(None);
        }
        let coordinate = |axis: usize| {
            let [lo, hi] = tile.widened().0[axis].map(|end| Rational::from_f64(end).expect("it is finite"));
            match self.landmarks[axis].iter().find(|&landmark| lo < *landmark && *landmark < hi) {
                None if is_tiny => simplest_inside(job, Some(&lo), Some(&hi)).map(Some),
                found => Ok(found.cloned()),
            }
        };
        Ok(coordinate(0)?.zip(coordinate(1)?).map(Into::into))
    }

    /// Makes a hole around a point, if the dominant terms there rule out all solutions beside it.
    fn puncture(&mut self, job: &Job, point: [Rational; 2]) -> Result<()> {
        if self.tried.len() >= MAX_PUNCTURES || self.tried.contains(&point) {
            return Ok(());
        }
        self.tried.push(point.clone());
        let Some(radius) = self.clear(job, Place::Around(&point))? else { return Ok(()) };
        let inner_side = |centre: &Rational| {
            let (centre, radius) = (Range::of(&Ball::rational(centre, 64)), Range::new([radius; 2]));
            [(centre - radius).to_f64()[1], (centre + radius).to_f64()[0]]
        };
        self.holes.push(Tile(point.each_ref().map(inner_side)));
        self.found.punctures.push(point);
        Ok(())
    }

    fn examine(&mut self, job: &Job, tile: Tile) -> Result<Verdict> {
        let has_no_zero = |equation: &Arc<Function>| equation.image(tile).is_none_or(|image| !image.range.has_zero());
        if self.holes.iter().any(|hole| hole.holds(tile))
            || self.equations.iter().any(has_no_zero)
            || self.conditions.iter().any(|condition| condition.fails_on(tile))
        {
            return Ok(Verdict::Settled);
        }
        let region = tile.widened();
        let linearised = self.linearised(region);
        if let Some(linearised) = &linearised {
            let image = krawczyk(region, linearised);
            if linearised.iter().any(|linear| !linear.range(region).has_zero())
                || image.is_some_and(|image| !image.meets(tile))
            {
                return Ok(Verdict::Settled);
            }
            if let Some(image) = image.filter(|&image| region.holds_inside(image))
                && self.keep(Simple { region, core: self.contracted(image) })
            {
                return Ok(Verdict::Settled);
            }
        }
        if let Some(point) = self.suspect(job, tile, linearised.is_some())? {
            self.puncture(job, point)?;
        }
        Ok(Verdict::Cut(linearised.map_or(tile.axis_to_cut(), |linearised| steeper_axis(tile, &linearised))))
    }

    /// What lies in the square of this radius, or None if that was not settled.
    pub fn run(mut self, job: &Job, radius: f64, allowance: &Allowance) -> Result<Option<Found>> {
        let is_settled = settle(job, radius, allowance, |tile| self.examine(job, tile))?;
        Ok(is_settled.then_some(self.found))
    }
}
