//! Options, cancellation and progress, and the way into the layers below.

use std::cell::{Cell, OnceCell, RefCell};
use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;
use std::time::{Duration, Instant};

use super::{Solutions, Variable};
use crate::expression::{Expression, Name};
use crate::job::{Algorithm, Error, ErrorKind, Isolator, Job, Options, Phase, Result, Signals, Vectors, shield};
use crate::text;

/// Freeing the solutions of this many small systems takes about a millisecond.
const RELEASED_AT_ONCE: usize = 256;

pub(super) type Names = Arc<[Name]>;

/// The options and limits of calls. One thread uses it at a time; others reach it through a [`Monitor`].
///
/// Any call that takes a context can fail with [`ErrorKind::Limit`], [`ErrorKind::Timeout`],
/// [`ErrorKind::Cancelled`] or [`ErrorKind::Internal`]. The context and the inputs stay usable afterwards.
#[derive(Debug)]
pub struct Context {
    options: Options,
    signals: Arc<Signals>,
    names: Names,
    /// The first two variables, once an expression needs them.
    axes: OnceCell<[Expression; 2]>,
    /// Whether the caller chose the names.
    named: bool,
    phase_times: Cell<[Duration; Phase::ALL.len()]>,
    running: Cell<bool>,
    /// When the running call began, if there is a time limit.
    started: Cell<Option<Instant>>,
    abandoned: RefCell<Vec<Solutions>>,
}

fn default_names() -> Names {
    ["x", "y"].map(Name::from).into()
}

impl Default for Context {
    fn default() -> Self {
        Context {
            options: Options::default(),
            signals: Arc::default(),
            names: default_names(),
            axes: OnceCell::new(),
            named: false,
            phase_times: Cell::default(),
            running: Cell::new(false),
            started: Cell::new(None),
            abandoned: RefCell::default(),
        }
    }
}

impl Context {
    /// A context with the default options.
    pub fn new() -> Self {
        Context::default()
    }

    /// The most threads that a call may use. Zero, the default, means all cores. Answers do not depend on it.
    pub fn set_threads(&mut self, threads: u32) {
        self.options.threads = threads;
    }

    /// The time that each call may take. There is no limit by default.
    pub fn set_time_limit(&mut self, limit: Option<Duration>) {
        self.options.time_limit = limit;
    }

    /// The bytes that one step of a call may plan to use. By default, half of what the process can still get.
    pub fn set_memory_limit(&mut self, bytes: Option<u64>) {
        self.options.memory_limit = bytes;
    }

    /// Chooses the solver for two equations.
    pub fn set_algorithm(&mut self, algorithm: Algorithm) {
        self.options.algorithm = algorithm;
    }

    /// Chooses the way to isolate real roots.
    pub fn set_isolator(&mut self, isolator: Isolator) {
        self.options.isolator = isolator;
    }

    /// Limits the vector instructions in use. Answers do not depend on it.
    pub fn set_vectors(&mut self, vectors: Vectors) {
        self.options.vectors = vectors;
    }

    /// Whether a sign tries intervals and gcds before exact sequences, as it does by default.
    pub fn set_filters(&mut self, enabled: bool) {
        self.options.filters = enabled;
    }

    /// Sets whether the default solver first tries to prove all solutions simple by subdivision, without a resultant.
    /// It does by default. The solutions are the same either way.
    pub fn set_subdivision(&mut self, enabled: bool) {
        self.options.subdivision = enabled;
    }

    /// Names the two variables, for all text that is read or written from now on.
    /// Fails if the names are equal or could not be read back.
    pub fn set_variables(&mut self, x: &str, y: &str) -> Result<()> {
        self.set_variable_list(&[x, y])
    }

    /// The same for two names or more. Polynomials are in the first two.
    pub fn set_variable_list(&mut self, names: &[&str]) -> Result<()> {
        if names.len() < 2 {
            return Err(Error::invalid("two names at least are needed"));
        }
        let names: Names = names.iter().copied().map(Name::from).collect();
        shield(|| text::check_names(&names))?;
        self.name(names, true);
        Ok(())
    }

    /// Goes back to the default: polynomials are in x and y, and a parsed system finds its names by itself.
    pub fn reset_variables(&mut self) {
        self.name(default_names(), false);
    }

    /// The name of a variable.
    pub fn variable(&self, variable: Variable) -> &str {
        &self.names[variable as usize]
    }

    /// The text of a file in UTF-8, UTF-16 or a legacy code page, with or without a byte-order mark.
    pub fn decode_text(&self, bytes: &[u8]) -> Result<String> {
        self.run(|job| {
            // A byte of a legacy code page takes up to three in UTF-8.
            job.reserve(3.0 * bytes.len() as f64, "the text")?;
            text::decode(bytes)
        })
    }

    /// The notes that have gathered since they were last taken, oldest first, and at most the latest 32. A note is one line.
    /// It says how a text was read where its writer may have meant something else, and what to write instead.
    pub fn take_notes(&self) -> Vec<String> {
        self.signals.take_notes()
    }

    /// A handle through which other threads cancel this context's calls and watch their progress.
    pub fn monitor(&self) -> Monitor {
        Monitor(Arc::clone(&self.signals))
    }

    /// The time that calls have spent in a phase, since the context was made or the times were reset.
    pub fn phase_time(&self, phase: Phase) -> Duration {
        if phase == Phase::Idle { Duration::ZERO } else { self.phase_times.get()[phase as usize] }
    }

    /// Sets the time of every phase back to zero.
    pub fn reset_phase_times(&self) {
        self.phase_times.take();
    }

    /// Runs several calls as one: they share one time limit, and one cancellation stops them all.
    /// Like any call, `work` runs in the default floating-point environment, and a panic in it becomes an error.
    pub fn as_one_call<T>(&self, work: impl FnOnce(&Context) -> Result<T>) -> Result<T> {
        if self.running.replace(true) {
            return work(self);
        }
        self.release_some();
        let cancelled = &self.signals.cancelled;
        self.started.set(self.options.time_limit.map(|_| Instant::now()));
        let outcome = shield(|| if cancelled.load(Relaxed) { Err(Error::cancelled()) } else { work(self) });
        self.running.set(false);
        // A request that came too late to be polled still stops this call, so that it cannot stop the next instead.
        if cancelled.load(Relaxed) && cancelled.swap(false, Relaxed) { Err(Error::cancelled()) } else { outcome }
    }

    /// Runs a call's work as a job, in the time that is left.
    pub(crate) fn run<T>(&self, work: impl FnOnce(&Job) -> Result<T>) -> Result<T> {
        self.as_one_call(|_| {
            let limit = self.options.time_limit;
            let left = limit.zip(self.started.get()).map(|(limit, started)| limit.saturating_sub(started.elapsed()));
            let whole = |error: Error| if error.kind() == ErrorKind::Timeout { Error::timeout(limit) } else { error };
            self.run_within(left, work).map_err(whole)
        })
    }

    /// Runs a call's work with no time limit. It is given the options that have one, for its parts.
    pub(super) fn run_untimed<T>(&self, work: impl FnOnce(&Job, &Options) -> Result<T>) -> Result<T> {
        self.as_one_call(|_| self.run_within(None, |job| work(job, &self.options)))
    }

    /// Leaves values to be freed by later calls. Freeing takes a fifth as long as solving did, which a cancelled batch
    /// cannot wait for.
    pub(super) fn release_later(&self, values: impl Iterator<Item = Solutions>) {
        self.abandoned.borrow_mut().extend(values);
    }

    /// Frees a few of those, and says whether any are left.
    pub(super) fn release_some(&self) -> bool {
        let mut abandoned = self.abandoned.borrow_mut();
        match abandoned.len().saturating_sub(RELEASED_AT_ONCE) {
            0 => *abandoned = Vec::new(),
            left => abandoned.truncate(left),
        }
        !abandoned.is_empty()
    }

    fn run_within<T>(&self, time_limit: Option<Duration>, work: impl FnOnce(&Job) -> Result<T>) -> Result<T> {
        let options = Options { time_limit, ..self.options };
        let job = Job::new(&options, &self.signals);
        let outcome = shield(|| job.poll().and_then(|()| work(&job)));
        let (before, spent) = (self.phase_times.get(), self.signals.finish());
        self.phase_times.set(std::array::from_fn(|phase| before[phase] + spent[phase]));
        outcome
    }

    pub(super) fn names(&self) -> &Names {
        &self.names
    }

    fn name(&mut self, names: Names, is_chosen: bool) {
        self.names = names;
        self.named = is_chosen;
        self.axes.take();
    }

    pub(super) fn axes(&self) -> &[Expression; 2] {
        self.axes.get_or_init(|| [0, 1].map(|axis| Expression::variable(self.names[axis].clone())))
    }

    pub(super) fn chosen_names(&self) -> Option<&[Name]> {
        self.named.then_some(&self.names)
    }
}

/// Cancels and watches the calls of one context, from any thread.
#[derive(Clone, Debug)]
pub struct Monitor(Arc<Signals>);

/// How far the running call has come.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Progress {
    /// What it is doing.
    pub phase: Phase,
    /// The steps done in this phase.
    pub done: u64,
    /// The steps known so far in this phase. It may grow, and may be zero.
    pub total: u64,
}

impl Monitor {
    /// Stops the running call, or the next if none runs. The calls after it work as usual.
    pub fn cancel(&self) {
        self.0.cancelled.store(true, Relaxed);
    }

    /// How far the running call has come.
    pub fn progress(&self) -> Progress {
        let total = self.0.total.load(Relaxed);
        // The phase may change between the loads.
        let done = self.0.done.load(Relaxed).min(total);
        Progress { phase: Phase::ALL[self.0.phase.load(Relaxed) as usize], done, total }
    }
}
