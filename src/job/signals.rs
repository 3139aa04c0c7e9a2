//! Cancellation, progress, notes and the time of each phase.

use std::sync::atomic::{AtomicBool, AtomicU32, AtomicU64, Ordering::Relaxed};
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use super::bulk::Leftovers;
use super::{Phase, lock};

/// A context whose notes nobody takes keeps only the latest.
const MAX_NOTES: usize = 32;

/// The part of a context that other threads touch while a call runs.
#[derive(Debug, Default)]
pub struct Signals {
    pub cancelled: Arc<AtomicBool>,
    /// An index into `Phase::ALL`.
    pub phase: AtomicU32,
    /// Steps finished in this phase, and steps known so far.
    pub done: AtomicU64,
    pub total: AtomicU64,
    clock: Mutex<Clock>,
    notes: Mutex<Vec<String>>,
    pub(super) leftovers: Arc<Leftovers>,
}

impl Drop for Signals {
    /// An answer that outlives its context must not keep these alive.
    fn drop(&mut self) {
        self.leftovers.free_all();
    }
}

#[derive(Debug, Default)]
struct Clock {
    since: Option<Instant>,
    spent: [Duration; Phase::ALL.len()],
}

impl Signals {
    /// Keeps a note, unless the same one is waiting to be taken.
    pub fn note(&self, note: String) {
        let mut notes = lock(&self.notes);
        if notes.contains(&note) {
            return;
        }
        if notes.len() == MAX_NOTES {
            notes.remove(0);
        }
        notes.push(note);
    }

    pub fn take_notes(&self) -> Vec<String> {
        std::mem::take(&mut lock(&self.notes))
    }

    /// Ends the current phase and begins another.
    pub fn enter(&self, phase: Phase) {
        let (now, ended) = (Instant::now(), self.phase.swap(phase as u32, Relaxed));
        self.done.store(0, Relaxed);
        self.total.store(0, Relaxed);
        let mut clock = lock(&self.clock);
        if let Some(since) = clock.since.replace(now) {
            clock.spent[ended as usize] += now - since;
        }
    }

    /// Goes idle, and gives the time spent in each phase since the last time this was called.
    pub fn finish(&self) -> [Duration; Phase::ALL.len()] {
        self.leftovers.end_call();
        // Only this function goes idle, so a call that still is has entered no phase.
        if self.phase.load(Relaxed) == Phase::Idle as u32 {
            return Default::default();
        }
        self.enter(Phase::Idle);
        std::mem::take(&mut *lock(&self.clock)).spent
    }
}
