//! The walk over the cells, depth first, so that a singular point ends it early.

use std::rc::Rc;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use pulp::{Simd, WithSimd};

use super::budget::Budget;
use super::chart::{Cell, Chart, HalfPlane, MAX_DEPTH, Ownership, may_meet};
use super::expand::{Expander, ORDER, Workspace};
use super::frame::Frame;
use super::guess::{ShortPoint, seems_multiple, short_point};
use super::multiple::Multiple;
use super::open::OpenCells;
use super::patch::Patch;
use super::polish::{Approximation, polish};
use super::scaled::Scaled;
use super::verdict::{Quality, Split, Verdict};
use crate::arith::lanes::Machine;
use crate::arith::two_to;
use crate::job::{Error, Job, Memo, Pile, Result, cost};
use crate::number::Solution;
use crate::poly::Poly2;

/// After this many halvings, few cells of a random system are open, and those are searched for a singular point.
const FIRST_PROBE: u8 = 8;
/// That is done again after each this many more.
const HALVINGS_PER_PROBE: u8 = 2;

/// From this many halvings on, beyond two for each doubling of the degree, a short point is looked for in an open cell.
const FIRST_GUESS: u8 = 8;

/// Where terms cancel by this factor, the cells that it would cost measure more than a frame does.
const FRAME_MIN_CANCELLATION: f64 = 1e6;
/// A cell that still overflows at this radius in a frame is taken to lie on the frame's rim.
const RIM_RADIUS: f64 = 1.0 / 16.0;

/// The only solution in a cell, which is simple.
#[derive(Clone, Debug)]
pub struct Found {
    pub cell: Cell,
    /// In the chart's coordinates.
    pub point: [Approximation; 2],
    /// The frame in which it was proved, and the point there.
    pub framed: Option<Box<(Arc<Frame>, [Approximation; 2])>>,
}

/// The solutions that a search has proved.
#[derive(Default)]
pub struct Findings {
    pub simple: Vec<Found>,
    /// One near a border comes from each walk that met it.
    pub multiple: Vec<Multiple>,
}

/// A frame that is ready for models.
struct View {
    frame: Arc<Frame>,
    system: Scaled,
    expander: Expander,
    uncounted_bytes: std::cell::Cell<f64>,
}

impl View {
    /// A frame's coordinates go up to 1.2, so at a high degree the powers overflow all along its rim. Halving cannot cure
    /// that, so a narrow cell there goes back to its chart, and may get a frame of its own.
    fn reaches(&self, cell: &Cell) -> bool {
        let local = self.frame.local(cell);
        self.expander.overflowing_axis(&local).is_none_or(|axis| local.radius[axis] > RIM_RADIUS)
    }
}

enum Stop {
    GaveUp,
    Failed(Error),
}

/// What all walks share.
pub struct Search<'a> {
    pub polys: [&'a Poly2; 2],
    pub system: &'a Scaled,
    pub half_planes: &'a [HalfPlane],
    pub budget: Budget,
    pub spent: AtomicU64,
    /// The solutions that were found, and the frames that they keep.
    pub held: Pile,
    /// The points that were tried as multiple solutions.
    pub tried: Memo<(Chart, ShortPoint), Option<Multiple>>,
}

struct Walk<'a> {
    job: &'a Job<'a>,
    search: &'a Search<'a>,
    machine: Machine,
    unreported_nanos: u64,
    /// What it may still spend in frames. That is its own account, so that the outcome does not depend on the others' pace.
    frame_allowance: i64,
    found: Findings,
    last_guess: Option<ShortPoint>,
    /// The budget's, until a multiple solution explains why cells get small.
    max_depth: u8,
    /// The frame of the open cells, if they have one.
    view: Option<Rc<View>>,
}

impl<'a> Walk<'a> {
    fn new(job: &'a Job<'a>, search: &'a Search<'a>) -> Self {
        let frame_allowance = search.budget.frame_allowance();
        Walk {
            job,
            search,
            machine: Machine::of(job),
            unreported_nanos: 0,
            frame_allowance,
            found: Findings::default(),
            last_guess: None,
            max_depth: search.budget.max_depth,
            view: None,
        }
    }

    fn report(&mut self) -> Result<(), Stop> {
        self.job.poll().map_err(Stop::Failed)?;
        let nanos = std::mem::take(&mut self.unreported_nanos);
        let spent = self.search.spent.fetch_add(nanos, Relaxed) + nanos;
        if spent > self.search.budget.nanos || self.frame_allowance < 0 { Err(Stop::GaveUp) } else { Ok(()) }
    }

    #[inline(always)]
    fn charge(&mut self, nanos: u64) {
        if self.view.is_some() {
            self.frame_allowance -= nanos as i64;
        } else {
            self.unreported_nanos += nanos;
        }
    }

    #[inline(always)]
    fn is_wanted(&self, cell: &Cell) -> bool {
        let is_in_window = || self.search.half_planes.is_empty() || may_meet(cell, self.search.half_planes);
        !cell.is_beyond_chart() && is_in_window() && !self.found.multiple.iter().any(|known| known.covers(cell))
    }

    /// Decides a cell, or says how to split it.
    #[inline(always)]
    fn visit<const N: usize>(&mut self, cell: &Cell, patch: &Patch<N>) -> Result<Option<Split>, Stop> {
        self.charge(self.search.budget.nanos_per_cell);
        if self.unreported_nanos > cost::BETWEEN_REPORTS.min(self.search.budget.nanos) {
            self.report()?;
        }
        let split = match patch.examine() {
            Verdict::Empty => return Ok(None),
            Verdict::Open(split) => split,
            Verdict::AtMostOne(start, split) => match self.polished(cell, start) {
                Some(found) => return self.keep(found).map(|()| None),
                None => split,
            },
        };
        if N == ORDER && self.is_worth_a_guess(cell) {
            self.guess(cell)?;
        }
        if self.is_hopeless(cell, patch, split) { Err(Stop::GaveUp) } else { Ok(Some(split)) }
    }

    #[inline(always)]
    fn is_worth_a_guess(&self, cell: &Cell) -> bool {
        let halvings = cell.depth[0] + cell.depth[1];
        self.search.settles_multiple_solutions()
            && halvings >= FIRST_GUESS + 2 * self.search.system.degree().ilog2() as u8
    }

    /// Settles a multiple solution with short coordinates, if there is one near an open cell.
    #[inline(never)]
    fn guess(&mut self, cell: &Cell) -> Result<(), Stop> {
        let Some(point) = short_point(cell, self.search.system.shifts) else { return Ok(()) };
        let is_repeated = self.last_guess.replace(point) == Some(point);
        let is_known = self.found.multiple.iter().any(|known| known.point == point);
        if is_repeated || is_known || !seems_multiple(self.search.polys, point) {
            return Ok(());
        }
        let multiple = self.search.multiple(self.job, cell.chart, point).map_err(Stop::Failed)?.ok_or(Stop::GaveUp)?;
        self.frame_allowance -= multiple.nanos as i64;
        self.search.held.add(self.job, Solution::BYTES).map_err(Stop::Failed)?;
        self.found.multiple.push(multiple);
        self.max_depth = MAX_DEPTH;
        self.report()
    }

    /// Whether an open cell is at the depth limit, or seems to hold a point that would lead there.
    #[inline(always)]
    fn is_hopeless<const N: usize>(&self, cell: &Cell, patch: &Patch<N>, split: Split) -> bool {
        let max_depth = self.max_depth;
        let halvings = cell.depth[0] + cell.depth[1];
        let least_steps = || cell.depth.map(|depth| two_to(i64::from(depth) - i64::from(max_depth)));
        // A model that leaves terms out, or whose terms have cancelled, can be singular where the system is not.
        let is_faithful = self.search.system.degree() < ORDER;
        let is_probed = is_faithful && halvings >= FIRST_PROBE && halvings.is_multiple_of(HALVINGS_PER_PROBE);
        cell.depth[split.axis] >= max_depth || is_probed && patch.seems_singular(least_steps())
    }

    fn polished(&self, cell: &Cell, start: [f64; 2]) -> Option<Found> {
        let Some(view) = &self.view else {
            let point = polish(self.machine, self.search.system, cell, start)?;
            return Some(Found { cell: *cell, point, framed: None });
        };
        let local = polish(self.machine, &view.system, &view.frame.local(cell), start)?;
        let framed = Some(Box::new((view.frame.clone(), local)));
        Some(Found { cell: *cell, point: view.frame.global(local), framed })
    }

    fn keep(&mut self, found: Found) -> Result<(), Stop> {
        let point = &found.point;
        match found.cell.ownership(point.map(|own| own.centre.high), point[0].radius + point[1].radius) {
            Ownership::Own => {
                self.frame_allowance += self.search.budget.nanos_per_solution as i64;
                self.search.held.add(self.job, Solution::BYTES + self.newly_kept_bytes()).map_err(Stop::Failed)?;
                self.found.simple.push(found);
            }
            Ownership::Foreign => {}
            Ownership::Unclear => return Err(Stop::GaveUp),
        }
        Ok(())
    }

    /// A frame is counted with the first solution that keeps it.
    fn newly_kept_bytes(&self) -> f64 {
        self.view.as_ref().map_or(0.0, |view| view.uncounted_bytes.take())
    }

    /// Decides the open cells, whose halves inherit their models while those serve. Gives the others to `blunt`.
    #[inline(always)]
    fn descend<const N: usize>(
        &mut self,
        open: &mut OpenCells<N>,
        serves: impl Fn(Quality) -> bool,
        mut blunt: impl FnMut(Cell) -> Result<(), Stop>,
    ) -> Result<(), Stop> {
        while let Some((cell, patch)) = open.last() {
            let split = if self.is_wanted(cell) { self.visit(cell, patch)? } else { None };
            match split {
                Some(Split { axis, quality }) if serves(quality) => {
                    // Each axis has its own copy, in which all indexes are fixed.
                    if axis == 0 {
                        open.split_last::<0>()
                    } else {
                        open.split_last::<1>()
                    }
                    continue;
                }
                Some(Split { axis, .. }) => {
                    blunt(cell.half(axis, 1.0))?;
                    blunt(cell.half(axis, -1.0))?;
                }
                None => {}
            }
            open.close_last();
        }
        Ok(())
    }

    /// An axis along which a cell is halved before it is worth a model.
    fn preliminary_axis(&self, expander: &Expander, cell: &Cell, local: &Cell) -> Option<usize> {
        let is_half_unwanted = |&axis: &usize| {
            let may_halve = !self.search.half_planes.is_empty() && cell.depth[axis] + 8 < self.search.budget.max_depth;
            may_halve && [-1.0, 1.0].iter().any(|&side| !self.is_wanted(&cell.half(axis, side)))
        };
        expander.overflowing_axis(local).or_else(|| (0..2).find(is_half_unwanted))
    }

    /// A frame on a cell, unless one alone would take much of the budget.
    fn new_view(&mut self, cell: &Cell) -> Result<Option<Rc<View>>> {
        let Search { polys, system, budget, .. } = self.search;
        let Some(nanos) = budget.nanos_per_frame(*polys, system, cell) else { return Ok(None) };
        self.frame_allowance -= nanos as i64;
        let frame = Arc::new(Frame::new(self.job, *polys, system.shifts, cell)?);
        let system = Scaled::unshifted(self.job, frame.polys.each_ref().map(|poly| &**poly))?;
        let uncounted_bytes = frame.bytes().into();
        Ok(Some(Rc::new(View { expander: Expander::new(&system, Chart::Z), frame, system, uncounted_bytes })))
    }

    /// For any degree. A cell gets a model of its own where its parent's is too blunt, and a frame where terms cancel.
    fn expanding(&mut self, of_chart: &Expander, first: Cell) -> Result<(), Stop> {
        let mut workspace = Workspace::default();
        let mut unexpanded: Vec<(Cell, Option<Rc<View>>)> = vec![(first, None)];
        let mut open = OpenCells::<ORDER>::new();
        let mut blunt = Vec::new();
        while let Some((start, mut view)) = unexpanded.pop() {
            if !self.is_wanted(&start) {
                continue;
            }
            view.take_if(|view| !view.reaches(&start));
            let expander = view.as_ref().map_or(of_chart, |view| &view.expander);
            let local = view.as_ref().map_or(start, |view| view.frame.local(&start));
            if let Some(axis) = self.preliminary_axis(expander, &start, &local) {
                if start.depth[axis] >= self.max_depth {
                    return Err(Stop::GaveUp);
                }
                self.report()?;
                unexpanded.extend([1.0, -1.0].map(|side| (start.half(axis, side), view.clone())));
                continue;
            }
            // The last view is still held, so a new one cannot have its address.
            if view.as_ref().map(Rc::as_ptr) != self.view.as_ref().map(Rc::as_ptr) {
                workspace.forget();
                self.view.clone_from(&view);
            }
            self.charge(self.search.budget.nanos_per_expansion(view.is_some()));
            if view.is_some() {
                self.report()?;
            }
            let patch = expander.expand(self.machine, &local, &mut workspace);
            open.start(start, patch);
            let later = |cell| {
                blunt.push(cell);
                Ok(())
            };
            self.descend(&mut open, |quality| quality == Quality::Sharp, later)?;
            if !blunt.is_empty()
                && workspace.may_cancel(&patch, FRAME_MIN_CANCELLATION)
                && expander.cancels(&local, &patch, FRAME_MIN_CANCELLATION)
            {
                view = self.new_view(&start).map_err(Stop::Failed)?.or(view);
            }
            unexpanded.extend(blunt.drain(..).map(|cell| (cell, view.clone())));
        }
        self.report()
    }

    /// None if it gave up, which also stops the other walks.
    fn outcome(self, ending: Result<(), Stop>) -> Result<Option<Findings>> {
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

/// The walk for degrees below N, where the models leave nothing out.
struct Whole<'w, 'a, const N: usize>(&'w mut Walk<'a>);

impl<const N: usize> WithSimd for Whole<'_, '_, N> {
    type Output = Result<(), Stop>;

    #[inline(always)]
    fn with_simd<S: Simd>(self, _: S) -> Self::Output {
        let Whole(walk) = self;
        let mut open = OpenCells::new();
        for chart in Chart::ALL {
            let cell = Cell::root(chart);
            open.start(cell, Patch::<N>::whole(walk.search.system, &cell));
            walk.descend(&mut open, |quality| quality != Quality::Drowned, |_| Err(Stop::GaveUp))?;
        }
        walk.report()
    }
}

impl Search<'_> {
    /// Below this degree, the resultant takes less than their proofs.
    pub fn settles_multiple_solutions(&self) -> bool {
        self.system.degree() >= ORDER
    }

    /// The multiple solution at a point, if it can be proved within the budget.
    pub fn multiple(&self, job: &Job, chart: Chart, point: ShortPoint) -> Result<Option<Multiple>> {
        let place = (chart, point);
        let prove = || Multiple::prove(job, self.polys, self.system.shifts, place, self.budget.nanos as f64);
        self.tried.get(job, &place, prove)
    }

    /// All solutions that may be wanted, those at infinity too. None if that could not be proved.
    pub fn run(&self, job: &Job) -> Result<Option<Findings>> {
        if self.system.degree() < ORDER {
            let mut walk = Walk::new(job, self);
            let ending = match self.system.degree() {
                0..=2 => walk.machine.run(Whole::<3>(&mut walk)),
                3 => walk.machine.run(Whole::<4>(&mut walk)),
                4 => walk.machine.run(Whole::<5>(&mut walk)),
                5 => walk.machine.run(Whole::<6>(&mut walk)),
                _ => walk.machine.run(Whole::<ORDER>(&mut walk)),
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
        let mut all = Findings::default();
        for outcome in outcomes {
            let Some(Findings { simple, multiple }) = outcome else { return Ok(None) };
            all.simple.extend(simple);
            all.multiple.extend(multiple);
        }
        Ok(Some(all))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::poly::random::from_terms;

    #[test]
    fn a_solution_whose_box_lies_across_a_border_ends_the_attempt() {
        let job = &Job::plain();
        let [f, g] = [1, -1].map(|sign| from_terms(&[(2, 0, 1), (0, 2, sign), (0, 0, -1)]));
        let system = &Scaled::new(job, &f, &g).unwrap();
        let budget = Budget::new(&f, &g, system).unwrap();
        let held = Pile::new("the solutions");
        let search = Search {
            polys: [&f, &g],
            system,
            half_planes: &[],
            budget,
            spent: AtomicU64::new(0),
            held,
            tried: Memo::default(),
        };
        // The first two halves meet at the first cell's centre.
        let root = Cell::root(Chart::Z);
        let is_kept = |axis: usize, radius: f64| {
            let mut point = root.centre.map(|centre| Approximation { centre: (centre + 1e-9).into(), radius: 0.0 });
            point[axis].radius = radius;
            Walk::new(job, &search).keep(Found { cell: root.half(axis, 1.0), point, framed: None }).is_ok()
        };
        assert!((0..2).all(|axis| is_kept(axis, 1e-12) && !is_kept(axis, 1e-8)));
    }
}
