//! All that depends on the operating system or the processor: threads, free memory, staying loaded and the
//! floating-point environment.
//!
//! `linux`, `windows` and `other_unix` each stand for a system. The two kinds of Unix share `pthread` and `rlimit`.

pub mod environment;
#[cfg(target_os = "linux")]
mod linux;
#[cfg(all(windows, target_arch = "x86_64", target_env = "gnu"))]
mod mingw;
#[cfg(all(unix, not(target_os = "linux")))]
mod other_unix;
#[cfg(unix)]
mod pthread;
#[cfg(unix)]
mod rlimit;
#[cfg(windows)]
mod windows;

#[cfg(target_os = "linux")]
use linux as host;
#[cfg(all(unix, not(target_os = "linux")))]
use other_unix as host;
#[cfg(unix)]
pub use pthread::alongside;
#[cfg(windows)]
use windows as host;
#[cfg(windows)]
pub use windows::alongside;

/// Workers run GMP and shallow recursions only.
const STACK_BYTES: usize = 1 << 20;

/// Bytes that this process can still take: the least of what the machine, the groups that it is in and its limits leave.
pub fn available_memory() -> f64 {
    host::available_memory().max(0.0)
}

/// Keeps the code mapped after the host unloads the library. Rust's runtime leaves a destructor with each calling thread.
pub fn stay_loaded() {
    host::stay_loaded();
}
