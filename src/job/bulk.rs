//! Lists that take long to free. Freeing an arrangement measures a fifth of making it, which a call that is told to stop
//! cannot wait for, so it leaves them with its context.

use std::ops::{Deref, DerefMut};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, Mutex};
use std::time::Instant;

use super::{Job, Result, lock};

/// Freeing this many points with their numbers measures about a millisecond.
const ITEMS_AT_ONCE: usize = 2048;

/// A list of any type that is being freed.
trait Remains: Send {
    /// Frees the last few items, and says whether any are left.
    fn free_some(&mut self) -> bool;
}

impl<T: Send> Remains for Vec<T> {
    fn free_some(&mut self) -> bool {
        self.truncate(self.len().saturating_sub(ITEMS_AT_ONCE));
        !self.is_empty()
    }
}

/// What stops a running call.
struct Call {
    cancelled: Arc<AtomicBool>,
    deadline: Option<Instant>,
}

/// What a context's stopped calls have left. Later calls free it, or else the context's end does.
#[derive(Default)]
pub(super) struct Leftovers {
    /// The running call, from its first `Bulk` on.
    call: Mutex<Option<Call>>,
    lists: Mutex<Vec<Box<dyn Remains>>>,
    /// Whether there may be a call or a list. Most calls are too short to afford the two locks.
    is_in_use: AtomicBool,
}

impl std::fmt::Debug for Leftovers {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Leftovers").finish_non_exhaustive()
    }
}

impl Leftovers {
    fn is_call_stopping(&self) -> bool {
        let is_late = |deadline: Instant| Instant::now() >= deadline;
        lock(&self.call).as_ref().is_some_and(|call| call.cancelled.load(Relaxed) || call.deadline.is_some_and(is_late))
    }

    /// Frees a few items, and says whether there were any.
    fn free_some(&self) -> bool {
        let Some(mut list) = lock(&self.lists).pop() else { return false };
        if list.free_some() {
            lock(&self.lists).push(list);
        }
        true
    }

    pub fn end_call(&self) {
        if self.is_in_use.load(Relaxed) {
            *lock(&self.call) = None;
            self.is_in_use.store(self.free_some(), Relaxed);
        }
    }

    pub fn free_all(&self) {
        while self.free_some() {}
    }
}

/// A `Vec` that is left to later calls if its own is stopping.
#[derive(Clone, Debug)]
pub struct Bulk<T: Send + 'static> {
    items: Vec<T>,
    /// Without any, it is always freed at once.
    leftovers: Option<Arc<Leftovers>>,
}

impl<T: Send> Default for Bulk<T> {
    fn default() -> Self {
        Bulk { items: Vec::new(), leftovers: None }
    }
}

impl<T: Send> Deref for Bulk<T> {
    type Target = Vec<T>;

    fn deref(&self) -> &Vec<T> {
        &self.items
    }
}

impl<T: Send> DerefMut for Bulk<T> {
    fn deref_mut(&mut self) -> &mut Vec<T> {
        &mut self.items
    }
}

impl<'a, T: Send> IntoIterator for &'a Bulk<T> {
    type Item = &'a T;
    type IntoIter = std::slice::Iter<'a, T>;

    fn into_iter(self) -> Self::IntoIter {
        self.items.iter()
    }
}

impl<T: Send> IntoIterator for Bulk<T> {
    type Item = T;
    type IntoIter = std::vec::IntoIter<T>;

    fn into_iter(mut self) -> Self::IntoIter {
        std::mem::take(&mut self.items).into_iter()
    }
}

impl<T: Send> Drop for Bulk<T> {
    fn drop(&mut self) {
        let Some(leftovers) = &self.leftovers else { return };
        while self.items.free_some() {
            if leftovers.is_call_stopping() {
                lock(&leftovers.lists).push(Box::new(std::mem::take(&mut self.items)));
            }
        }
    }
}

impl Job<'_> {
    pub fn bulk<T: Send>(&self, items: Vec<T>) -> Bulk<T> {
        let leftovers = &self.signals.leftovers;
        *lock(&leftovers.call) = Some(Call { cancelled: self.signals.cancelled.clone(), deadline: self.deadline });
        leftovers.is_in_use.store(true, Relaxed);
        Bulk { items, leftovers: Some(leftovers.clone()) }
    }

    /// Makes room for large work.
    pub(super) fn free_leftovers(&self) -> Result<()> {
        self.poll()?;
        while self.signals.leftovers.free_some() {
            self.poll()?;
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::job::{Options, Signals};

    #[test]
    fn a_stopped_call_leaves_its_lists_to_large_work_or_to_the_end_of_its_context() {
        let (options, signals, item) = (Options::default(), Signals::default(), Arc::new(()));
        let job = Job::new(&options, &signals);
        let copies = || job.bulk(vec![item.clone(); 10 * ITEMS_AT_ONCE]);
        let held = || Arc::strong_count(&item) - 1;
        let stop_with_copies = || {
            signals.cancelled.store(true, Relaxed);
            drop(copies());
            signals.finish();
            signals.cancelled.store(false, Relaxed);
        };
        drop(copies());
        assert_eq!(held(), 0);

        stop_with_copies();
        assert_eq!(held(), 8 * ITEMS_AT_ONCE);
        job.reserve(1e7, "large work").unwrap();
        assert_eq!(held(), 0);

        // An answer that its owner frees between two calls goes at once.
        let answer = copies();
        signals.finish();
        signals.cancelled.store(true, Relaxed);
        drop(answer);
        assert_eq!(held(), 0);

        stop_with_copies();
        let survivor = job.bulk(vec![0]);
        drop(signals);
        assert_eq!((held(), survivor.len()), (0, 1));
    }
}
