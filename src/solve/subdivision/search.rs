//! The walk over the cells, depth first, so that a singular point ends it early.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use super::budget::Budget;
use super::chart::{Cell, Chart, HalfPlane, Ownership, may_meet};
use super::expand::{Expander, ORDER, Workspace};
use super::patch::{Patch, Quality, Split, Verdict};
use super::polish::{Approximation, polish};
use super::scaled::Scaled;
use crate::arith::lanes::Machine;
use crate::job::{Error, Job, Result};

/// A walk adds its work to the common count, and polls, after this much.
const NANOS_PER_REPORT: u64 = 20_000;

/// The only solution in a cell, which is simple.
#[derive(Clone, Copy, Debug)]
pub struct Found {
    pub cell: Cell,
    /// In the chart's coordinates.
    pub point: [Approximation; 2],
}

enum Stop {
    GaveUp,
    Failed(Error),
}

/// What all walks share.
pub struct Search<'a> {
    pub system: &'a Scaled,
    pub half_planes: &'a [HalfPlane],
    pub budget: Budget,
    pub spent: AtomicU64,
}

struct Walk<'a> {
    job: &'a Job<'a>,
    search: &'a Search<'a>,
    machine: Machine,
    unreported_nanos: u64,
    found: Vec<Found>,
}

impl<'a> Walk<'a> {
    fn new(job: &'a Job<'a>, search: &'a Search<'a>) -> Self {
        Walk { job, search, machine: Machine::of(job), unreported_nanos: 0, found: Vec::new() }
    }

    fn report(&mut self) -> Result<(), Stop> {
        self.job.poll().map_err(Stop::Failed)?;
        let nanos = std::mem::take(&mut self.unreported_nanos);
        let spent = self.search.spent.fetch_add(nanos, Relaxed) + nanos;
        if spent > self.search.budget.nanos { Err(Stop::GaveUp) } else { Ok(()) }
    }

    #[inline(always)]
    fn is_wanted(&self, cell: &Cell) -> bool {
        !cell.is_beyond_chart() && (self.search.half_planes.is_empty() || may_meet(cell, self.search.half_planes))
    }

    /// Decides a cell, or says how to split it.
    #[inline(always)]
    fn visit<const N: usize>(&mut self, cell: &Cell, patch: &Patch<N>) -> Result<Option<Split>, Stop> {
        self.unreported_nanos += self.search.budget.nanos_per_cell;
        if self.unreported_nanos > NANOS_PER_REPORT.min(self.search.budget.nanos) {
            self.report()?;
        }
        let split = match patch.examine() {
            Verdict::Empty => return Ok(None),
            Verdict::Open(split) => split,
            Verdict::AtMostOne(start, split) => match polish(self.machine, self.search.system, cell, start) {
                Some(point) => return self.keep(cell, point).map(|()| None),
                None => split,
            },
        };
        if cell.depth[split.axis] >= self.search.budget.max_depth { Err(Stop::GaveUp) } else { Ok(Some(split)) }
    }

    fn keep(&mut self, cell: &Cell, point: [Approximation; 2]) -> Result<(), Stop> {
        match cell.ownership(point.map(|own| own.centre.high), point[0].radius + point[1].radius) {
            Ownership::Own => self.found.push(Found { cell: *cell, point }),
            Ownership::Foreign => {}
            Ownership::Unclear => return Err(Stop::GaveUp),
        }
        Ok(())
    }

    /// For degrees below N, where the models leave nothing out.
    fn whole<const N: usize>(&mut self) -> Result<(), Stop> {
        let mut later: Vec<(Cell, Patch<N>)> = Vec::with_capacity(1000 / size_of::<(Cell, Patch<N>)>());
        for chart in Chart::ALL {
            let mut cell = Cell::root(chart);
            let mut patch = Patch::<N>::whole(self.search.system, &cell);
            loop {
                let split = if self.is_wanted(&cell) { self.visit(&cell, &patch)? } else { None };
                let (axis, side) = match split {
                    Some(Split { quality: Quality::Drowned, .. }) => return Err(Stop::GaveUp),
                    Some(Split { axis, .. }) => {
                        later.push((cell.half(axis, 1.0), patch));
                        let upper = later.len() - 1;
                        later[upper].1.halve(axis, 1.0);
                        (axis, -1.0)
                    }
                    None => match later.pop() {
                        Some(next) => {
                            (cell, patch) = next;
                            continue;
                        }
                        None => break,
                    },
                };
                cell = cell.half(axis, side);
                patch.halve(axis, side);
            }
        }
        self.report()
    }

    /// An axis along which a cell is halved before it is worth a model.
    fn preliminary_axis(&self, expander: &Expander, cell: &Cell) -> Option<usize> {
        let is_half_unwanted = |&axis: &usize| {
            let may_halve = !self.search.half_planes.is_empty() && cell.depth[axis] + 8 < self.search.budget.max_depth;
            may_halve && [-1.0, 1.0].iter().any(|&side| !self.is_wanted(&cell.half(axis, side)))
        };
        expander.overflowing_axis(cell).or_else(|| (0..2).find(is_half_unwanted))
    }

    /// For any degree. A cell gets a model of its own where its parent's is too blunt.
    fn expanding(&mut self, expander: &Expander, first: Cell) -> Result<(), Stop> {
        let mut workspace = Workspace::default();
        let mut unexpanded = vec![first];
        let mut open: Vec<(Cell, Patch<ORDER>)> = Vec::new();
        while let Some(start) = unexpanded.pop() {
            if !self.is_wanted(&start) {
                continue;
            }
            if let Some(axis) = self.preliminary_axis(expander, &start) {
                unexpanded.extend([start.half(axis, 1.0), start.half(axis, -1.0)]);
                continue;
            }
            self.unreported_nanos += self.search.budget.nanos_per_expansion;
            open.push((start, expander.expand(self.machine, &start, &mut workspace)));
            while let Some((cell, patch)) = open.last_mut() {
                let split = if self.is_wanted(cell) { self.visit(cell, patch)? } else { None };
                match split {
                    Some(Split { axis, quality: Quality::Sharp }) => {
                        let mut lower = (cell.half(axis, -1.0), *patch);
                        lower.1.halve(axis, -1.0);
                        *cell = cell.half(axis, 1.0);
                        patch.halve(axis, 1.0);
                        open.push(lower);
                        continue;
                    }
                    Some(Split { axis, .. }) => unexpanded.extend([cell.half(axis, 1.0), cell.half(axis, -1.0)]),
                    None => {}
                }
                open.truncate(open.len() - 1);
            }
        }
        self.report()
    }

    /// None if it gave up, which also stops the other walks.
    fn outcome(self, ending: Result<(), Stop>) -> Result<Option<Vec<Found>>> {
        match ending {
            Ok(()) => Ok(Some(self.found)),
            Err(Stop::Failed(error)) => Err(error),
            Err(Stop::GaveUp) => {
                self.search.spent.fetch_add(self.search.budget.nanos + 1, Relaxed);
                Ok(None)
            }
        }
    }
}

impl Search<'_> {
    /// All solutions that may be wanted, those at infinity too. None if that could not be proved.
    pub fn run(&self, job: &Job) -> Result<Option<Vec<Found>>> {
        if self.system.degree() < ORDER {
            let mut walk = Walk::new(job, self);
            let ending = match self.system.degree() {
                0..=2 => walk.whole::<3>(),
                3 => walk.whole::<4>(),
                4 => walk.whole::<5>(),
                5 => walk.whole::<6>(),
                _ => walk.whole::<ORDER>(),
            };
            return walk.outcome(ending);
        }
        let expanders = [Chart::X, Chart::Y, Chart::Z].map(|chart| Expander::new(self.system, chart));
        let quarters = [[-1.0, -1.0], [-1.0, 1.0], [1.0, -1.0], [1.0, 1.0]];
        let quarters_of = |chart| quarters.map(|[u, v]| Cell::root(chart).half(0, u).half(1, v));
        let mut cells = Chart::ALL.map(quarters_of).concat();
        let nanos = self.budget.usual_nanos / cells.len() as f64;
        cells.retain(|cell| may_meet(cell, self.half_planes));
        let outcomes = job.map(cells.len(), nanos, |job, index| {
            let mut walk = Walk::new(job, self);
            let expander = &expanders[cells[index].chart as usize];
            let ending = walk.report().and_then(|()| walk.expanding(expander, cells[index]));
            walk.outcome(ending)
        })?;
        Ok(outcomes.into_iter().collect::<Option<Vec<_>>>().map(|found| found.concat()))
    }
}
