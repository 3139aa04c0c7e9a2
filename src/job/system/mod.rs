//! All that depends on the operating system or the processor: threads, free memory and the floating-point environment.

pub mod environment;
#[cfg(target_os = "linux")]
mod linux;
#[cfg(not(target_os = "linux"))]
mod other_unix;
mod pthread;
mod rlimit;

#[cfg(target_os = "linux")]
use linux as host;
#[cfg(not(target_os = "linux"))]
use other_unix as host;
pub use pthread::alongside;

/// Bytes that this process can still take: the least of what the machine, its control groups and its limits leave.
pub fn available_memory() -> f64 {
    host::available_memory().max(0.0)
}
