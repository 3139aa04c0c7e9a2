//! The library inside other people's processes. Each program in `tests/c` says what it checks.
//!
//! `ports/test` leaves out the modules that do not apply to a port.

mod common;

use common::{compile, is_for, library, output, plain, project};

/// The programs print nothing when they pass, which also shows that the library prints nothing.
fn passes(name: &str, flags: &[&str]) {
    // MinGW's POSIX threads are linked in, so that no program needs their DLL.
    let threads = if is_for("windows") { "-l:libwinpthread.a" } else { "-pthread" };
    let program = compile(&project(&format!("tests/c/{name}.c")), &[flags, &[threads, "-lm"]].concat());
    assert_eq!(output(plain(program).arg(library())), "");
}

#[test]
fn cancellation_and_time_limits_stop_every_job() {
    passes("cancel", &["-lbiroot"]);
}

#[test]
fn the_floating_point_environment_neither_matters_nor_changes() {
    passes("floating_point", &["-frounding-math", "-lbiroot"]);
}

#[test]
fn it_works_on_a_small_stack() {
    passes("small_stack", &["-lbiroot"]);
}

#[test]
fn it_works_across_unloading_and_loading() {
    passes("reload", if is_for("linux") { &["-ldl"] } else { &[] });
}

#[test]
fn threads_share_values() {
    passes("sharing", &["-lbiroot"]);
}

#[test]
fn running_out_of_memory_is_a_status() {
    passes("memory", &["-lbiroot"]);
}

#[test]
fn workers_have_room_beside_the_thread_local_data_of_the_host() {
    passes("thread_local", &["-lbiroot"]);
}

#[cfg(unix)]
mod unix {
    use super::passes;

    #[test]
    fn it_works_after_fork() {
        passes("fork", &["-lbiroot"]);
    }

    #[test]
    fn signal_handlers_never_run_on_workers() {
        passes("signals", &["-lbiroot"]);
    }
}

/// An emulator has neither the system's GMP nor system-call filters.
#[cfg(target_os = "linux")]
mod native_linux {
    use super::passes;

    #[test]
    fn a_host_keeps_its_own_gmp_and_allocators() {
        // GCC itself needs this library, so it is there even where GMP's header is not.
        passes("own_gmp", &["-l:libgmp.so.10", "-lbiroot"]);
    }

    #[test]
    fn it_keeps_its_threads_under_a_system_call_filter() {
        passes("filter", &["-lbiroot"]);
    }
}
