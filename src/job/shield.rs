//! Keeps the host and the library from harming each other: the floating-point environment, and panics.

use std::cell::Cell;
use std::panic::{self, AssertUnwindSafe};
use std::sync::Once;

use super::system::{environment, stay_loaded};
use super::{Error, Result};

thread_local! {
    static SHIELDED: Cell<bool> = const { Cell::new(false) };
}

/// Runs `work` rounding to nearest with subnormals on and traps off, then restores the thread's settings and flags.
/// A panic comes back as an internal error, and prints nothing.
pub fn shield<T>(work: impl FnOnce() -> Result<T>) -> Result<T> {
    stay_loaded();
    silence_panics();
    let outer = SHIELDED.replace(true);
    let saved = environment::replace(environment::STANDARD);
    let outcome = apart(work);
    environment::replace(saved);
    SHIELDED.set(outer);
    outcome
}

/// Never inlined, so that the compiler cannot move arithmetic across the change of environment.
#[inline(never)]
fn apart<T>(work: impl FnOnce() -> Result<T>) -> Result<T> {
    panic::catch_unwind(AssertUnwindSafe(std::hint::black_box(work))).unwrap_or_else(|payload| {
        let text = payload.downcast_ref::<String>().map(String::as_str);
        Err(Error::internal(text.or(payload.downcast_ref::<&str>().copied()).unwrap_or("a panic")))
    })
}

/// Wraps the panic hook so that it skips the library's own panics. A Rust host's panics still reach its hook.
fn silence_panics() {
    static WRAPPED: Once = Once::new();
    // Tests and fuzzers want to see each panic where it happens.
    if cfg!(any(test, fuzzing)) || std::thread::panicking() {
        return;
    }
    WRAPPED.call_once(|| {
        let hook = panic::take_hook();
        panic::set_hook(Box::new(move |info| {
            if !SHIELDED.get() {
                hook(info);
            }
        }));
    });
}
