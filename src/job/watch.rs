//! The last guard against an abort: polls look at the free memory now and then, which catches small allocations that add up
//! where nothing has counted them.

use std::cell::Cell;
use std::sync::LazyLock;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::time::Instant;

use super::memory::SMALL_BYTES;
use super::system::available_memory;
use super::{Error, Result};

/// Work is refused once less than this is free. It leaves room for a step that is granted without asking, and for the way out.
const FLOOR_BYTES: f64 = 2.0 * SMALL_BYTES;
/// Faster than a thread can fill fresh pages, which measures about 2 kB in a microsecond.
const BYTES_PER_MICROSECOND: f64 = 8000.0;
/// A look measures about 100 µs, so looks are at least this far apart. They are at most this far apart because the host
/// takes memory too, and may lower its limits.
const PAUSE_MICROSECONDS: [f64; 2] = [500.0, 50_000.0];
/// Reading the clock once in this many polls measures under 1% of the smallest jobs.
const POLLS_PER_GLANCE: u8 = 64;

thread_local! {
    static POLLS: Cell<u8> = const { Cell::new(0) };
}

// Memory belongs to the process, so all calls share one watch, and many short ones are watched like one long one.
static EPOCH: LazyLock<Instant> = LazyLock::new(Instant::now);
static NEXT_LOOK_MICROSECONDS: AtomicU64 = AtomicU64::new(PAUSE_MICROSECONDS[0] as u64);
static LAST_FREE_BYTES: AtomicU64 = AtomicU64::new(u64::MAX);

/// Fails with `limit` if the process is using up the last of its memory.
#[inline]
pub fn watch_memory() -> Result<()> {
    let polls = POLLS.get().wrapping_add(1);
    POLLS.set(polls);
    if polls.is_multiple_of(POLLS_PER_GLANCE) { look_if_due() } else { Ok(()) }
}

/// Has the next poll read the clock. A call may copy much with few polls, so each starts with this.
pub fn glance_soon() {
    POLLS.set(POLLS_PER_GLANCE - 1);
}

#[inline(never)]
fn look_if_due() -> Result<()> {
    let now = EPOCH.elapsed().as_micros() as u64;
    if now < NEXT_LOOK_MICROSECONDS.load(Relaxed) {
        return Ok(());
    }
    let free = available_memory();
    NEXT_LOOK_MICROSECONDS.store(now + pause_microseconds(free) as u64, Relaxed);
    let free_before = LAST_FREE_BYTES.swap(free as u64, Relaxed) as f64;
    if is_running_out(free_before, free) { Err(Error::limit("the work would fill the memory")) } else { Ok(()) }
}

/// A time in which the free memory cannot fall to the floor.
fn pause_microseconds(free: f64) -> f64 {
    let [shortest, longest] = PAUSE_MICROSECONDS;
    ((free - FLOOR_BYTES) / BYTES_PER_MICROSECOND).clamp(shortest, longest)
}

/// The allocator may keep what a refused call gave back, and the system counts that as taken. So work goes on below the
/// floor for as long as it takes nothing new.
fn is_running_out(free_before: f64, free: f64) -> bool {
    free < FLOOR_BYTES && free < free_before
}
