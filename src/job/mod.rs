//! What every computation carries: its options, its limits, its threads and its way to fail.
//!
//! This is the lowest layer, and imports nothing from the crate.

mod bulk;
pub mod cost;
mod error;
mod lazy;
mod memory;
mod options;
mod parallel;
mod pile;
mod precision;
mod shield;
mod signals;
mod system;
mod watch;

use std::sync::atomic::Ordering::Relaxed;
use std::time::Instant;

pub use bulk::Bulk;
pub use error::{Error, ErrorKind, Result};
pub use lazy::{Lazy, Memo, lock};
pub use options::{Algorithm, Isolator, Options, Phase, Vectors};
pub use pile::Pile;
pub use precision::with_rising_precision;
pub use shield::shield;
pub use signals::Signals;

/// One running call.
#[derive(Clone, Copy, Debug)]
pub struct Job<'a> {
    pub options: &'a Options,
    signals: &'a Signals,
    deadline: Option<Instant>,
    /// Set inside a parallel loop, where the cores are already taken.
    nested: bool,
    /// The most threads that the memory budget leaves room for.
    room: usize,
}

impl<'a> Job<'a> {
    pub fn new(options: &'a Options, signals: &'a Signals) -> Self {
        watch::glance_soon();
        let deadline = options.time_limit.and_then(|limit| Instant::now().checked_add(limit));
        Job { options, signals, deadline, nested: false, room: usize::MAX }
    }

    /// Fails if the call was cancelled, or is out of time or of memory. Every loop that can take a millisecond calls this.
    #[inline]
    pub fn poll(&self) -> Result<()> {
        if self.signals.cancelled.load(Relaxed) {
            return Err(Error::cancelled());
        }
        match self.deadline {
            Some(deadline) if Instant::now() >= deadline => Err(Error::timeout(self.options.time_limit)),
            _ => watch::watch_memory(),
        }
    }

    /// Tells those who watch the progress which phase begins.
    pub fn enter(&self, phase: Phase) {
        if !self.nested {
            self.signals.enter(phase);
        }
    }

    /// Tells those who watch the progress that this many more steps are to come.
    pub fn expect_steps(&self, count: usize) {
        if !self.nested {
            self.signals.total.fetch_add(count as u64, Relaxed);
        }
    }

    /// Counts one of those steps, and polls.
    pub fn step(&self) -> Result<()> {
        if !self.nested {
            self.signals.done.fetch_add(1, Relaxed);
        }
        self.poll()
    }

    /// Tells the caller, in one line, how input was read where its writer may have meant something else.
    pub fn note(&self, note: String) {
        self.signals.note(note);
    }

    /// The same job with other options, and the same time to end.
    pub fn with_options(&self, options: &'a Options) -> Self {
        Job { options, ..*self }
    }

    /// The same job with other options, whose time limit starts now.
    pub fn restarted(&self, options: &'a Options) -> Self {
        Job { nested: self.nested, ..Job::new(options, self.signals) }
    }
}

#[cfg(test)]
impl Job<'static> {
    /// A job that nothing interrupts.
    pub fn with(options: Options) -> Self {
        Job::new(Box::leak(Box::new(options)), Box::leak(Box::default()))
    }

    pub fn plain() -> Self {
        Job::with(Options::default())
    }
}
