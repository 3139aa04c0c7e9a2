//! Keeps the host and the library from harming each other: the floating-point environment, and panics.

use std::cell::Cell;
use std::panic::{self, AssertUnwindSafe};
use std::sync::Once;

use super::system::{environment, stay_loaded};
use super::{Error, ErrorKind, Result};

thread_local! {
    static SHIELDED: Cell<bool> = const { Cell::new(false) };
}

/// Runs `work` rounding to nearest with subnormals on and traps off, then restores the thread's settings and flags.
/// A panic comes back as an internal error, and prints nothing.
pub fn shield<T>(work: impl FnOnce() -> Result<T>) -> Result<T> {
    check_gmp()?;
    stay_loaded();
    silence_panics();
    let outer = SHIELDED.replace(true);
    let saved = environment::replace(environment::STANDARD);
    let outcome = apart(work);
    environment::replace(saved);
    SHIELDED.set(outer);
    outcome
}

/// A GMP that was configured for a newer processor counts leading zeros with `lzcnt`, which an older one runs as `bsr`,
/// without a trap. Builds in the checkout are generic, but a crate that depends on this one configures GMP by itself.
fn check_gmp() -> Result<()> {
    // SAFETY: the number has one limb, which is not zero.
    let bits_of_five = unsafe { gmp_mpfr_sys::gmp::mpn_sizeinbase(&5, 1, 2) };
    if bits_of_five != 3 {
        let message = "this build's GMP is for a newer processor; build it as `docs/install.md` says under \"GMP\"";
        return Err(Error::new(ErrorKind::Internal, message));
    }
    Ok(())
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
