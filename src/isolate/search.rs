//! Isolating the real roots of a square-free polynomial whose coefficients are known to any precision.
//!
//! Each half axis is covered by cells. On each, either one term outweighs the rest, or a Taylor model shows that there
//! is no root or that the function is monotone. Models are searched in doubles. Only the parts that they leave
//! undecided get long arithmetic, and only to make the next model in doubles.

use std::sync::Arc;

use super::bracket::{Bracket, Derivative};
use super::cell::{Cell, Extent, Part};
use super::crossing::{EndSign, Findings, IfBlurred, Slope};
use super::expansion::Expansion;
use super::function::{Function, nonzero_sign};
use super::model::{DOUBLE_BITS, Model};
use super::profile::{Binades, HalfAxis, Profile};
use super::short::Short;
use super::window::model_in_doubles;
use super::zoom::{MIN_GAIN_BITS, zoom};
use crate::arith::{Enclosure, Float, Mag};
use crate::job::{Job, Result, cost, with_rising_precision};

// All constants here are tuning: no proof rests on them.

/// The accuracy that the first and last coefficients must have before the search starts.
const END_BITS: i64 = 40;
/// What the first expansion adds to that precision.
const FIRST_BITS: u64 = 128;
/// The accuracy asked of an expansion on a cell that doubles have left, so that its parts and its roots can draw on it.
const FRESH_BITS: i64 = 96;
/// The accuracy that is enough on such a part.
const INHERITED_BITS: i64 = 40;
/// Growth across a cell costs about 3 bits for each unit of spread, and should leave most of the precision.
const BITS_PER_SPREAD: f64 = 4.0;
/// With at least this spread, a part that a model left undecided may still yield to a model of its own.
const RETRY_SPREAD: f64 = 1.0;
/// On the way to a cell that doubles have left, an expansion with more terms than this is restricted one halving at a time,
/// since neighbours reuse the halves.
const HALVING_MIN_TERMS: usize = 48;
/// A half keeps this many bits more than its values ask for, so that it also serves to narrow its roots for lifting. It keeps
/// one more for so many of the coefficients' precision, which gets the search past far smaller values between the samples.
const SPARE_BITS: i64 = 84;
const BITS_PER_SPARE_BIT: u64 = 32;
/// The precision that a part keeps for each term, which lets a zoom from it gain as many bits.
const BITS_PER_TERM: i64 = 40;
const MAX_PATH: usize = 24;

/// A bracket in which an end of unknown sign is an end of a cell.
struct Candidate {
    bracket: Bracket,
    lo_sign: EndSign,
    hi_sign: EndSign,
}

/// The search on one half axis.
struct Side<'a> {
    function: &'a dyn Function,
    axis: HalfAxis,
    profile: Profile,
    /// The precision at which the profile was made.
    bits: u64,
    /// The search gives up where it would need more.
    max_bits: u64,
}

/// An expansion, with the precision of the coefficients behind it.
#[derive(Clone)]
struct Stage {
    expansion: Arc<Expansion>,
    bits: u64,
    /// Whether a stage further out has precision that this one left behind, to be cheap.
    is_thinned: bool,
}

/// Stages on nested cells, the innermost last.
#[derive(Default)]
struct Path(Vec<Stage>);

enum Descent {
    Reached(Stage),
    /// Coefficients of this precision are not enough.
    TooCoarse(u64),
    Outside,
}

impl Path {
    fn restart(&mut self, job: &Job, expansion: Expansion, bits: u64) -> Result<()> {
        while let Some(outer) = self.0.last()
            && expansion.cell.within(job, &outer.expansion.cell)?.is_none()
        {
            self.0.pop();
        }
        self.0.push(Stage { expansion: Arc::new(expansion), bits, is_thinned: false });
        Ok(())
    }

    /// Looks for an expansion on a cell that doubles have left, or on a part of one.
    fn descend(&mut self, job: &Job, cell: &Cell, is_first: bool) -> Result<Descent> {
        let wanted = if is_first { FRESH_BITS } else { INHERITED_BITS };
        let mut may_thin = true;
        while let Some(stage) = self.0.last().cloned() {
            let outer = &stage.expansion;
            let arrived = outer.cell == *cell;
            if !arrived && cell.within(job, &outer.cell)?.is_none() {
                self.0.pop();
                continue;
            }
            if outer.accuracy() < wanted {
                self.0.pop();
                if !stage.is_thinned {
                    return Ok(Descent::TooCoarse(stage.bits));
                }
                while self.0.pop_if(|stage| stage.is_thinned).is_some() {}
                may_thin = false;
                continue;
            }
            if arrived {
                return Ok(Descent::Reached(stage));
            }
            let mut is_thinned = stage.is_thinned;
            let inner = if outer.terms.len() > HALVING_MIN_TERMS && is_first {
                // Errors far below all values would only keep the expansion long.
                let half = cell.ancestor(job, outer.cell.scale - 1)?;
                let spare = SPARE_BITS + (stage.bits / BITS_PER_SPARE_BIT) as i64;
                let finest = outer.least_magnitude(job, &half)? - FRESH_BITS - spare;
                outer.restricted(job, half, finest)?
            } else {
                // Unless it is the cell of a zoom, it needs no more precision than the first zoom from it would.
                let kept = 2 * FRESH_BITS + BITS_PER_TERM * outer.terms.len() as i64;
                let is_near = outer.cell.scale - cell.scale < MIN_GAIN_BITS;
                let thins = may_thin && is_near && outer.accuracy() > 2 * kept;
                is_thinned |= thins;
                outer.restricted(job, cell.clone(), if thins { outer.norm.exponent() - kept } else { i64::MIN })?
            };
            self.0.push(Stage { expansion: Arc::new(inner), bits: stage.bits, is_thinned });
            if self.0.len() > MAX_PATH {
                self.0.remove(MAX_PATH / 2);
            }
        }
        Ok(Descent::Outside)
    }
}

/// Searches a model, which may be the rounded form of a stage. Gives the cells that it leaves undecided.
fn search(
    job: &Job,
    model: &Model,
    cell: &Cell,
    stage: Option<&Stage>,
    found: &mut Vec<Candidate>,
) -> Result<Vec<Cell>> {
    let findings = Findings::of(model, if stage.is_some() { IfBlurred::Split } else { IfBlurred::GiveUp });
    for crossing in findings.crossings {
        let part = cell.part(job, crossing.part)?;
        let slope = Slope { scale: crossing.slope.scale - part.scale, ..crossing.slope };
        let bracket = Bracket {
            ends: Enclosure { lo: part.point(job, crossing.lo)?, hi: part.point(job, crossing.hi)? },
            direction: crossing.direction,
            gain: -Mag::new(crossing.hi - crossing.lo, 0).exponent(),
            loss: stage.map_or(0, |stage| stage.bits.saturating_sub(stage.expansion.accuracy() as u64)),
            local: stage.map(|stage| stage.expansion.clone()),
            derivative: Some(Derivative { slope, origin: model.origin }),
        };
        found.push(Candidate { bracket, lo_sign: crossing.lo_sign, hi_sign: crossing.hi_sign });
    }
    findings.undecided.into_iter().map(|part| cell.part(job, part)).collect()
}

impl Side<'_> {
    /// The binades in which no term outweighs the rest.
    fn binades(&self, job: &Job, Binades { low, high }: Binades, cells: &mut Vec<Cell>) -> Result<()> {
        job.poll()?;
        if high <= low || self.profile.excludes(Extent { near: Mag::power_of_two(low), far: Mag::power_of_two(high) }) {
            return Ok(());
        }
        if high == low + 1 {
            cells.push(Cell::binade(low));
            return Ok(());
        }
        let middle = low + (high - low) / 2;
        self.binades(job, Binades { low, high: middle }, cells)?;
        self.binades(job, Binades { low: middle, high }, cells)
    }

    /// Does all that doubles can do. Gives the cells that are left.
    fn in_doubles(&self, job: &Job, range: Binades, found: &mut Vec<Candidate>) -> Result<Vec<Cell>> {
        let mut left = Vec::new();
        if let Some(short) = Short::new(&self.profile, range) {
            for low in range.low..range.high {
                let model = short.model(low);
                if !model.has_no_root() {
                    left.extend(search(job, &model, &Cell::binade(low), None, found)?);
                }
            }
            return Ok(left);
        }
        let mut open = Vec::new();
        self.binades(job, range, &mut open)?;
        while let Some(cell) = open.pop() {
            job.poll()?;
            if let Some(model) = model_in_doubles(job, &self.profile, &cell)? {
                for part in search(job, &model, &cell, None, found)? {
                    let retry = part.scale < cell.scale && self.profile.spread(&part, DOUBLE_BITS) >= RETRY_SPREAD;
                    if retry { open.push(part) } else { left.push(part) }
                }
                continue;
            }
            for side in [-1.0, 1.0] {
                let half = cell.part(job, Part::WHOLE.half(side))?;
                if !self.profile.excludes(half.extent()) {
                    open.push(half);
                }
            }
        }
        Ok(left)
    }

    /// The widest cell around this one that the precision can carry, so that its parts share the cost of one expansion.
    fn widened(job: &Job, profile: &Profile, mut cell: Cell, bits: u64) -> Result<Cell> {
        while cell.scale + 1 < cell.centre.magnitude() {
            let wider = cell.ancestor(job, cell.scale + 1)?;
            if profile.spread(&wider, bits) * BITS_PER_SPREAD > bits as f64 {
                break;
            }
            cell = wider;
        }
        Ok(cell)
    }

    /// Decides cells that come in order. That ends where the roots are simple: on a small enough cell, g or g' is
    /// nearly constant. At a multiple root the precision rises until it is past the limit, which gives None.
    fn in_long_arithmetic(&self, job: &Job, cells: &[Cell]) -> Result<Option<Vec<Candidate>>> {
        let mut path = Path::default();
        let mut found = Vec::new();
        let mut usual_bits = self.bits + FIRST_BITS;
        for first in cells {
            let mut open = vec![first.clone()];
            let mut is_first = true;
            while let Some(cell) = open.pop() {
                let stage = loop {
                    let bits = match path.descend(job, &cell, is_first)? {
                        Descent::Reached(stage) => break stage,
                        Descent::TooCoarse(tried) => 2 * tried,
                        Descent::Outside => usual_bits,
                    };
                    if bits > self.max_bits {
                        return Ok(None);
                    }
                    job.reserve(self.profile.len() as f64 * bits as f64 / 4.0, "isolating roots")?;
                    let profile = Profile::new(self.function.terms(job, bits)?, self.axis);
                    let is_shared = is_first && cells.len() > 1;
                    let outer =
                        if is_shared { Side::widened(job, &profile, cell.clone(), bits)? } else { cell.clone() };
                    path.restart(job, Expansion::of(job, &profile, &outer, bits)?, bits)?;
                };
                if is_first {
                    usual_bits = stage.bits;
                    is_first = false;
                }
                open.extend(match zoom(job, &stage.expansion)? {
                    Some(cluster) => cluster,
                    None => search(job, &stage.expansion.rounded(), &cell, Some(&stage), &mut found)?,
                });
            }
        }
        Ok(Some(found))
    }

    /// Settles the ends of unknown sign.
    ///
    /// Two that coincide join two cells on which the polynomial moves the same way, with exactly one root. Any other is
    /// also the end of a cell that proved it to be no root, so its sign can be found.
    fn settle(&self, job: &Job, mut found: Vec<Candidate>) -> Result<Vec<Bracket>> {
        found.sort_unstable_by(|a, b| a.bracket.ends.lo.cmp(&b.bracket.ends.lo));
        let mut brackets = Vec::with_capacity(found.len());
        let mut found = found.into_iter().peekable();
        while let Some(Candidate { mut bracket, mut lo_sign, mut hi_sign }) = found.next() {
            let joins = |next: &Candidate| {
                hi_sign == EndSign::Unknown
                    && next.lo_sign == EndSign::Unknown
                    && next.bracket.ends.lo == bracket.ends.hi
            };
            if let Some(next) = found.next_if(joins) {
                assert_eq!(bracket.direction, next.bracket.direction, "cells agree on the direction at a common end");
                bracket.ends.hi = next.bracket.ends.hi;
                bracket.local = None;
                bracket.derivative = None;
                hi_sign = next.hi_sign;
            }
            if self.axis == HalfAxis::Negative {
                bracket = bracket.mirrored();
                std::mem::swap(&mut lo_sign, &mut hi_sign);
            }
            let fits = |end: &Float, known: EndSign, sign: i32| {
                Ok(known == EndSign::Fitting || nonzero_sign(job, self.function, end, self.bits)? == sign)
            };
            let above = bracket.direction.sign();
            if fits(&bracket.ends.lo, lo_sign, -above)? && fits(&bracket.ends.hi, hi_sign, above)? {
                brackets.push(bracket);
            }
        }
        Ok(brackets)
    }

    /// The roots, by rising distance from zero.
    fn roots(&self, job: &Job) -> Result<Option<Vec<Bracket>>> {
        let Some(range) = self.profile.root_range() else { return Ok(Some(Vec::new())) };
        let mut found = Vec::new();
        let mut left = self.in_doubles(job, range, &mut found)?;
        if !left.is_empty() {
            left.sort_unstable_by(|a, b| a.centre.cmp(&b.centre));
            let nanos = cost::cell_in_long_arithmetic(self.profile.len());
            let share = left.len().div_ceil(job.threads_for(left.len(), nanos));
            let runs: Vec<&[Cell]> = left.chunks(share).collect();
            let decided = job.map(runs.len(), nanos * share as f64, |job, i| self.in_long_arithmetic(job, runs[i]))?;
            for run in decided {
                let Some(run) = run else { return Ok(None) };
                found.extend(run);
            }
        }
        self.settle(job, found).map(Some)
    }
}

/// Brackets for all real roots, in order. They must be simple, and the first and last coefficients nonzero.
pub fn isolate(job: &Job, function: &dyn Function) -> Result<Vec<Bracket>> {
    Ok(isolate_within(job, function, u64::MAX)?.expect("the precision has no limit"))
}

/// The same, with a proof that the real roots are simple, or None if that takes a precision of more than `max_bits`.
pub fn isolate_within(job: &Job, function: &dyn Function, max_bits: u64) -> Result<Option<Vec<Bracket>>> {
    let (terms, bits) = with_rising_precision(job, 64, |bits| {
        let terms = function.terms(job, bits)?;
        let has_sharp_ends = [0, terms.len() - 1].iter().all(|&end| terms[end].1.accuracy() >= END_BITS);
        Ok(has_sharp_ends.then_some((terms, bits)))
    })?;
    let side = |terms, axis| Side { function, axis, profile: Profile::new(terms, axis), bits, max_bits };
    let is_even = terms.iter().all(|(exponent, _)| exponent % 2 == 0);
    let (negative, positive) = if is_even {
        let positive = side(terms, HalfAxis::Positive).roots(job)?;
        (positive.clone().map(|positive| positive.into_iter().map(Bracket::mirrored).collect()), positive)
    } else {
        let count = terms.len();
        let sides = [side(terms.clone(), HalfAxis::Negative), side(terms, HalfAxis::Positive)];
        // A side that is alone in having work spreads it over the cores itself.
        let both_have_work = sides.iter().all(|side| side.profile.changes_sign());
        let nanos = if both_have_work { cost::half_axis(count) } else { cost::ON_ONE_THREAD };
        let mut found = job.map(2, nanos, |job, i| sides[i].roots(job))?;
        (found.remove(0), found.remove(0))
    };
    Ok(negative.zip(positive).map(|(negative, positive)| negative.into_iter().rev().chain(positive).collect()))
}
