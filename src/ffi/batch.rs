//! Many systems at once.

use super::constants::biroot_status;
use super::guard::{given, guard, handle, handles, item};
use super::solutions::biroot_solutions;
use super::state::biroot_context;
use super::system::biroot_system;
use crate::api::{Result, Solutions, solve_batch};

/// The outcomes of many systems, each with its own status.
pub struct biroot_batch(Vec<Result<Solutions>>);
handle!(biroot_batch, Vec<Result<Solutions>>);

/// Solves an array of systems across cores, and narrows their solutions to `bits` there unless that is 0. The caller
/// frees the result.
/// The time limit applies to each system by itself. A system that fails does not fail the call: see biroot_batch_get.
/// The whole call fails if it is cancelled, or if the outcomes together outgrow the memory budget.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_solve_batch(
    context: *mut biroot_context,
    systems: *const *const biroot_system,
    count: usize,
    bits: u32,
    out: *mut *mut biroot_batch,
) -> biroot_status {
    guard(context, out, |cx| solve_batch(cx, &handles(systems, count, "systems")?, bits))
}

/// The number of systems. 0 for NULL.
#[unsafe(no_mangle)]
pub extern "C" fn biroot_batch_count(batch: Option<&biroot_batch>) -> usize {
    batch.map_or(0, |batch| batch.len())
}

/// What biroot_system_solve gives for one system: its status, and its solutions or its message. The caller frees the
/// solutions.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_batch_get(
    context: *mut biroot_context,
    batch: Option<&biroot_batch>,
    index: usize,
    out: *mut *mut biroot_solutions,
) -> biroot_status {
    guard(context, out, |_| item(given(batch, "batch")?, index)?.clone())
}

/// Frees a batch. Solutions taken from it stay valid.
#[unsafe(no_mangle)]
pub extern "C" fn biroot_batch_free(batch: Option<Box<biroot_batch>>) {
    drop(batch);
}
