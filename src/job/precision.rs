//! The way up to more precision.

use super::{Job, Result};

/// The least precision of a second attempt.
const LEAST_RETRY_BITS: u64 = 32;

/// Calls `attempt` with a precision that doubles from `bits`, until it gives an answer.
pub fn with_rising_precision<T>(
    job: &Job,
    mut bits: u64,
    mut attempt: impl FnMut(u64) -> Result<Option<T>>,
) -> Result<T> {
    loop {
        if let Some(answer) = attempt(bits)? {
            return Ok(answer);
        }
        bits = (2 * bits).max(LEAST_RETRY_BITS);
        job.poll()?;
        job.reserve_precision(bits)?;
    }
}

impl Job<'_> {
    /// Fails with `limit` unless floats of this precision, and their products, fit the budget.
    pub fn reserve_precision(&self, bits: u64) -> Result<()> {
        self.reserve_integer(4.0 * bits as f64, "the precision")
    }
}
