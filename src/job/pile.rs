//! A count of results that pile up, each too small to ask the budget by itself.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use super::{Job, Result};

/// The budget is asked each time that a pile has grown by this much.
const BYTES_PER_CHECK: u64 = 1 << 20;

/// The bytes of a growing list. The threads of a loop can share it.
#[derive(Debug)]
pub struct Pile {
    /// What it holds, in the plural.
    what: &'static str,
    bytes: AtomicU64,
}

impl Pile {
    pub fn new(what: &'static str) -> Self {
        Pile { what, bytes: AtomicU64::new(0) }
    }

    /// Counts one more result, and fails with `limit` if the pile has outgrown the budget.
    pub fn add(&self, job: &Job, bytes: f64) -> Result<()> {
        let before = self.bytes.fetch_add(bytes as u64, Relaxed);
        let held = before.saturating_add(bytes as u64);
        if held / BYTES_PER_CHECK > before / BYTES_PER_CHECK { job.keep(held as f64, self.what) } else { Ok(()) }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::job::{ErrorKind, Options};

    #[test]
    fn a_pile_is_refused_within_one_check_of_the_budget() {
        let job = Job::with(Options { memory_limit: Some(5_000_000), ..Options::default() });
        let pile = Pile::new("the pebbles");
        let mut outcomes = std::iter::repeat_with(|| pile.add(&job, 1000.0)).take(10_000).enumerate();
        let (granted, error) = outcomes.find_map(|(count, outcome)| Some((count, outcome.err()?))).unwrap();
        assert!((5000..6049).contains(&granted), "{granted}");
        assert_eq!(error.kind(), ErrorKind::Limit);
        assert_eq!(error.message(), "the pebbles are past the memory budget of 5 MB");
    }
}
