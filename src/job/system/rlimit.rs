//! The process's own limits on memory.

/// What the limits leave to a process that has this much address space and this much data.
pub fn room(mapped: f64, data: f64) -> f64 {
    let mut room = f64::INFINITY;
    for (resource, taken) in [(libc::RLIMIT_AS, mapped), (libc::RLIMIT_DATA, data)] {
        let mut limit = libc::rlimit { rlim_cur: 0, rlim_max: 0 };
        // SAFETY: `limit` is a valid place for the answer.
        if unsafe { libc::getrlimit(resource, &mut limit) } == 0 && limit.rlim_cur != libc::RLIM_INFINITY {
            room = room.min(limit.rlim_cur as f64 - taken);
        }
    }
    room
}

pub fn page_bytes() -> f64 {
    // SAFETY: sysconf only reads its argument.
    unsafe { libc::sysconf(libc::_SC_PAGESIZE) as f64 }
}

/// The machine's whole memory, or infinity if it does not say.
pub fn physical_bytes() -> f64 {
    // SAFETY: sysconf only reads its argument.
    let pages = unsafe { libc::sysconf(libc::_SC_PHYS_PAGES) };
    if pages > 0 { pages as f64 * page_bytes() } else { f64::INFINITY }
}
