//! Windows: free memory under a job object, workers, and staying loaded.

use std::ptr::null_mut;
use std::sync::{Mutex, Once};
use std::thread;

use windows_sys::Win32::System::JobObjects::{
    JOB_OBJECT_LIMIT_JOB_MEMORY, JOB_OBJECT_LIMIT_PROCESS_MEMORY, JOBOBJECT_EXTENDED_LIMIT_INFORMATION,
    JOBOBJECT_LIMIT_VIOLATION_INFORMATION, JOBOBJECTINFOCLASS, JobObjectExtendedLimitInformation,
    JobObjectLimitViolationInformation, QueryInformationJobObject,
};
use windows_sys::Win32::System::LibraryLoader::{
    GET_MODULE_HANDLE_EX_FLAG_FROM_ADDRESS, GET_MODULE_HANDLE_EX_FLAG_PIN, GetModuleHandleExW,
};
use windows_sys::Win32::System::ProcessStatus::{K32GetProcessMemoryInfo, PROCESS_MEMORY_COUNTERS};
use windows_sys::Win32::System::SystemInformation::{GlobalMemoryStatusEx, MEMORYSTATUSEX};
use windows_sys::Win32::System::Threading::GetCurrentProcess;

use super::STACK_BYTES;
use crate::job::lock;

/// The least of the free physical memory, what may still be committed, and the free address space.
fn machine_room() -> f64 {
    // Wine keeps the answer for a second, and gives zeros to a thread that asks while another is getting the first one.
    static TURN: Mutex<()> = Mutex::new(());
    let _turn = lock(&TURN);
    let mut status = MEMORYSTATUSEX { dwLength: size_of::<MEMORYSTATUSEX>() as u32, ..Default::default() };
    // SAFETY: `status` is a valid place for the answer, and states its own size.
    if unsafe { GlobalMemoryStatusEx(&mut status) } == 0 || status.ullTotalPhys == 0 {
        return f64::INFINITY;
    }
    status.ullAvailPhys.min(status.ullAvailPageFile).min(status.ullAvailVirtual) as f64
}

/// The bytes that this process has committed, or zero if the system does not say.
fn own_bytes() -> f64 {
    let mut counters = PROCESS_MEMORY_COUNTERS::default();
    // SAFETY: `counters` is a valid place of that size, and the handle of the current process needs no closing.
    unsafe { K32GetProcessMemoryInfo(GetCurrentProcess(), &mut counters, size_of_val(&counters) as u32) };
    counters.PagefileUsage as f64
}

/// A record of the job object that this process is in. It is all zeros if there is none.
///
/// # Safety
/// `Record` must be the structure that belongs to `class`.
unsafe fn job_record<Record: Default>(class: JOBOBJECTINFOCLASS) -> Record {
    let mut record = Record::default();
    let size = size_of::<Record>() as u32;
    // SAFETY: `record` is a valid place of that size, and the caller vouches for its type.
    unsafe { QueryInformationJobObject(null_mut(), class, (&raw mut record).cast(), size, null_mut()) };
    record
}

/// What a job's limits leave to a process that has committed `own` bytes, when all in the job have committed `shared`.
fn job_room(limits: &JOBOBJECT_EXTENDED_LIMIT_INFORMATION, own: f64, shared: f64) -> f64 {
    let room = |flag: u32, limit: usize, taken: f64| {
        let is_set = limits.BasicLimitInformation.LimitFlags & flag != 0;
        if is_set { limit as f64 - taken } else { f64::INFINITY }
    };
    let in_process = room(JOB_OBJECT_LIMIT_PROCESS_MEMORY, limits.ProcessMemoryLimit, own);
    let in_job = room(JOB_OBJECT_LIMIT_JOB_MEMORY, limits.JobMemoryLimit, shared.max(own));
    in_process.min(in_job)
}

pub fn available_memory() -> f64 {
    // SAFETY: this is the class's structure.
    let limits: JOBOBJECT_EXTENDED_LIMIT_INFORMATION = unsafe { job_record(JobObjectExtendedLimitInformation) };
    // SAFETY: and so is this.
    let usage: JOBOBJECT_LIMIT_VIOLATION_INFORMATION = unsafe { job_record(JobObjectLimitViolationInformation) };
    machine_room().min(job_room(&limits, own_bytes(), usage.JobMemory as f64))
}

/// Pins the module that holds this code, so that `FreeLibrary` leaves it mapped.
pub fn stay_loaded() {
    static PINNED: Once = Once::new();
    PINNED.call_once(|| {
        let flags = GET_MODULE_HANDLE_EX_FLAG_PIN | GET_MODULE_HANDLE_EX_FLAG_FROM_ADDRESS;
        let mut module = null_mut();
        // SAFETY: with these flags the name is any address within the module, and is not read.
        unsafe { GetModuleHandleExW(flags, (&raw const PINNED).cast(), &mut module) };
    });
}

/// Runs `work`, which must not panic, here and on up to `extra` more threads, and waits for them all. A thread that the
/// system refuses is done without.
pub fn alongside(extra: usize, work: &(dyn Fn() + Sync)) {
    thread::scope(|scope| {
        let start = |_| thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, work).ok();
        let workers: Vec<_> = (0..extra).map_while(start).collect();
        work();
        // The scope alone would wait for their work, but not for the threads to end.
        for worker in workers {
            drop(worker.join());
        }
    });
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_tighter_of_the_limits_that_are_set_counts() {
        let room = |flags: u32, shared: f64| {
            let mut limits = JOBOBJECT_EXTENDED_LIMIT_INFORMATION::default();
            limits.BasicLimitInformation.LimitFlags = flags;
            limits.ProcessMemoryLimit = 5000;
            limits.JobMemoryLimit = 8000;
            job_room(&limits, 1000.0, shared)
        };
        let both = JOB_OBJECT_LIMIT_PROCESS_MEMORY | JOB_OBJECT_LIMIT_JOB_MEMORY;
        assert_eq!(room(0, 2000.0), f64::INFINITY);
        assert_eq!(room(both, 2000.0), 4000.0);
        assert_eq!(room(both, 7500.0), 500.0);
        assert_eq!(room(JOB_OBJECT_LIMIT_JOB_MEMORY, 0.0), 7000.0);
    }

    #[test]
    fn the_system_tells_what_is_free() {
        let free = available_memory();
        assert!(free > 1e6 && free.is_finite(), "{free}");
    }
}
