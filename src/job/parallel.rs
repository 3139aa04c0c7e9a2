//! Loops across cores.
//!
//! Threads live for one loop and are joined before it returns. With no pool, nothing is missing in a forked child and
//! nothing runs when the library is unloaded.

use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};
use std::thread;

use super::{Job, Result, cost, lock, shield, system};

/// More threads than this are never started, whatever was asked for.
const MAX_THREADS: usize = 256;

fn cores() -> usize {
    static CORES: AtomicUsize = AtomicUsize::new(0);
    if CORES.load(Relaxed) == 0 {
        CORES.store(thread::available_parallelism().map_or(1, usize::from), Relaxed);
    }
    CORES.load(Relaxed)
}

impl Job<'_> {
    /// How many threads a loop of `count` tasks that each take about `nanos` would use.
    pub fn threads_for(&self, count: usize, nanos: f64) -> usize {
        let worthwhile = ((count as f64 * nanos / cost::WORTH_A_THREAD) as usize).min(count).min(self.room);
        match self.options.threads {
            _ if self.nested || worthwhile < 2 => 1,
            0 => worthwhile.min(cores()),
            threads => worthwhile.min(threads as usize).min(MAX_THREADS),
        }
    }

    /// The results of `task` for each index below `count`, in order. `nanos` is what `cost` estimates for one task.
    pub fn map<T: Send>(
        &self,
        count: usize,
        nanos: f64,
        task: impl Fn(&Job, usize) -> Result<T> + Sync,
    ) -> Result<Vec<T>> {
        let reports = !self.nested && count as f64 * nanos > cost::WORTH_A_THREAD;
        if reports {
            self.signals.total.fetch_add(count as u64, Relaxed);
        }
        let step = |job: &Job, index: usize| {
            job.poll()?;
            let value = task(job, index)?;
            if reports {
                job.signals.done.fetch_add(1, Relaxed);
            }
            Ok(value)
        };
        match self.threads_for(count, nanos) {
            1 => (0..count).map(|index| step(self, index)).collect(),
            threads => Job { nested: true, ..*self }.spread(threads, count, &step),
        }
    }

    fn spread<T: Send>(
        &self,
        threads: usize,
        count: usize,
        step: &(dyn Fn(&Job, usize) -> Result<T> + Sync),
    ) -> Result<Vec<T>> {
        let (next, failed, all) = (AtomicUsize::new(0), AtomicBool::new(false), Mutex::new(Vec::new()));
        let work = || {
            let mut results = Vec::new();
            while !failed.load(Relaxed) {
                let index = next.fetch_add(1, Relaxed);
                if index >= count {
                    break;
                }
                let result = shield(|| step(self, index));
                failed.fetch_or(result.is_err(), Relaxed);
                results.push((index, result));
            }
            lock(&all).append(&mut results);
        };
        system::alongside(threads - 1, &work);
        let mut results = std::mem::take(&mut *lock(&all));
        // Indexes are handed out in order, so the first error here is the one that a single thread would have met.
        results.sort_unstable_by_key(|(index, _)| *index);
        results.into_iter().map(|(_, result)| result).collect()
    }
}

#[cfg(test)]
mod tests {
    use crate::job::{ErrorKind, Job, Options};

    #[test]
    fn results_come_in_order_from_several_threads() {
        let job = Job::with(Options { threads: 4, ..Options::default() });
        assert_eq!(job.threads_for(500, 1e6), 4);
        assert_eq!(job.map(500, 1e6, |_, i| Ok(i * i)).unwrap(), (0..500).map(|i| i * i).collect::<Vec<_>>());
    }

    #[test]
    fn a_panic_in_a_worker_is_an_internal_error() {
        let job = Job::with(Options { threads: 2, ..Options::default() });
        let (caller, both) = (std::thread::current().id(), std::sync::Barrier::new(2));
        let result = job.map(2, 1e9, |_, _| {
            both.wait();
            assert!(std::thread::current().id() == caller, "from the worker");
            Ok(())
        });
        let error = result.unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Internal);
        assert!(error.message().contains("from the worker"));
    }
}
