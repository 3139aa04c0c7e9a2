//! Workers as POSIX threads. The standard library's threads can choose neither their first core nor their signals.

use std::ffi::c_void;
use std::mem::MaybeUninit;

use super::STACK_BYTES;
use super::host::{Placement, thread_local_bytes};

/// A multiple of every system's page, which a stack's size must be on some.
const STACK_UNIT: usize = 1 << 16;
/// These come from the thread's own instructions. Blocked, they would kill the process without the host's handler.
const FAULTS: [libc::c_int; 6] = [libc::SIGSEGV, libc::SIGBUS, libc::SIGFPE, libc::SIGILL, libc::SIGTRAP, libc::SIGSYS];

struct Start<'a> {
    work: &'a (dyn Fn() + Sync),
    placement: Option<Placement>,
}

extern "C" fn run(start: *mut c_void) -> *mut c_void {
    // SAFETY: `Crew::start` passes a `Start`, which outlives the thread.
    let start = unsafe { &*start.cast::<Start>() };
    if let Some(placement) = &start.placement {
        placement.release();
    }
    (start.work)();
    std::ptr::null_mut()
}

/// While this lives, the calling thread takes no asynchronous signal. Threads that it creates never do.
struct Deafness {
    before: libc::sigset_t,
}

impl Deafness {
    fn begin() -> Self {
        // SAFETY: both sets are valid places, and are filled before they are read.
        unsafe {
            let mut blocked = std::mem::zeroed();
            let mut before = std::mem::zeroed();
            libc::sigfillset(&mut blocked);
            for signal in FAULTS {
                libc::sigdelset(&mut blocked, signal);
            }
            libc::pthread_sigmask(libc::SIG_BLOCK, &blocked, &mut before);
            Deafness { before }
        }
    }
}

impl Drop for Deafness {
    fn drop(&mut self) {
        // SAFETY: the set is one that the system gave.
        unsafe { libc::pthread_sigmask(libc::SIG_SETMASK, &self.before, std::ptr::null_mut()) };
    }
}

/// Running workers, which are joined when this is dropped.
struct Crew<'a> {
    threads: Vec<libc::pthread_t>,
    /// What they borrow. Boxed, so that it stays in place.
    _start: Option<Box<Start<'a>>>,
}

impl<'a> Crew<'a> {
    /// Starts up to `count` workers, on the cores that `place` chooses.
    fn start(
        count: usize,
        work: &'a (dyn Fn() + Sync),
        place: fn(&mut libc::pthread_attr_t) -> Option<Placement>,
    ) -> Self {
        let mut threads = Vec::with_capacity(count);
        let mut attributes = MaybeUninit::uninit();
        let attributes = attributes.as_mut_ptr();
        // SAFETY: the attributes are used only between their initialisation and their destruction. Each thread is
        // joined by `drop` before `_start` is freed.
        unsafe {
            if count == 0 || libc::pthread_attr_init(attributes) != 0 {
                return Crew { threads, _start: None };
            }
            let stack = (STACK_BYTES + thread_local_bytes()).next_multiple_of(STACK_UNIT);
            libc::pthread_attr_setstacksize(attributes, stack);
            let start = Box::new(Start { work, placement: place(&mut *attributes) });
            let argument = (&raw const *start).cast_mut().cast();
            let _deaf = Deafness::begin();
            let mut thread = MaybeUninit::uninit();
            while threads.len() < count && libc::pthread_create(thread.as_mut_ptr(), attributes, run, argument) == 0 {
                threads.push(thread.assume_init());
            }
            libc::pthread_attr_destroy(attributes);
            Crew { threads, _start: Some(start) }
        }
    }
}

impl Drop for Crew<'_> {
    fn drop(&mut self) {
        for &thread in &self.threads {
            // SAFETY: the thread was created joinable, and is joined only here.
            unsafe { libc::pthread_join(thread, std::ptr::null_mut()) };
        }
    }
}

/// Runs `work`, which must not panic, here and on up to `extra` more threads, and waits for them all. A thread that the
/// system refuses is done without.
pub fn alongside(extra: usize, work: &(dyn Fn() + Sync)) {
    let placed = Crew::start(extra, work, Placement::away_from_here);
    // It may be only the choice of cores that the system has refused.
    let _unplaced = Crew::start(extra - placed.threads.len(), work, |_| None);
    work();
}
