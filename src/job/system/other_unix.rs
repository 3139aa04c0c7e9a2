//! macOS and the BSDs, through POSIX alone.

use super::rlimit;

/// POSIX cannot say what is in use, so this is all that the machine and the limits allow.
pub fn available_memory() -> f64 {
    rlimit::physical_bytes().min(rlimit::room(0.0, 0.0))
}

/// macOS never unloads a library that has thread-local data, and on FreeBSD the linker marks it with `-z nodelete`.
pub fn stay_loaded() {}

/// These systems keep thread-local data off the stack.
pub fn thread_local_bytes() -> usize {
    0
}

/// New threads are left where the system puts them.
pub enum Placement {}

impl Placement {
    pub fn away_from_here(_: &mut libc::pthread_attr_t) -> Option<Placement> {
        None
    }

    pub fn release(&self) {}
}
