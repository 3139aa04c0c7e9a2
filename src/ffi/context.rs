//! The context: options, the last error, cancellation and progress.

use std::cell::UnsafeCell;
use std::ffi::c_char;
use std::time::Duration;

use super::constants::*;
use super::guard::{Outputs, configure, name_list, string};
use super::state::{State, biroot_context};
use super::text::biroot_text;
use crate::api::{Context, Error, Variable};

unsafe fn state<'a>(context: *const biroot_context) -> Option<&'a State> {
    context.as_ref().map(|context| &*context.state.get())
}

/// The library's version, such as "0.1.0". The string is static.
#[unsafe(no_mangle)]
pub extern "C" fn biroot_version() -> *const c_char {
    concat!(env!("CARGO_PKG_VERSION"), "\0").as_ptr().cast()
}

/// A status's name, such as "ok" or "infinite_solutions", or "unknown". The string is static.
#[unsafe(no_mangle)]
pub extern "C" fn biroot_status_name(status: biroot_status) -> *const c_char {
    let name = match status {
        BIROOT_OK => c"ok",
        BIROOT_ERROR_INVALID_ARGUMENT => c"invalid_argument",
        BIROOT_ERROR_PARSE => c"parse",
        BIROOT_ERROR_INFINITE_SOLUTIONS => c"infinite_solutions",
        BIROOT_ERROR_LIMIT => c"limit",
        BIROOT_ERROR_TIMEOUT => c"timeout",
        BIROOT_ERROR_CANCELLED => c"cancelled",
        BIROOT_ERROR_INTERNAL => c"internal",
        _ => c"unknown",
    };
    name.as_ptr()
}

/// A context with the default options. The caller frees it with biroot_context_free.
#[unsafe(no_mangle)]
pub extern "C" fn biroot_context_new() -> Box<biroot_context> {
    let state = State::default();
    Box::new(biroot_context { monitor: state.context.monitor(), state: UnsafeCell::new(state) })
}

/// Frees a context that no call is using. Values made with it stay valid.
#[unsafe(no_mangle)]
pub extern "C" fn biroot_context_free(context: Option<Box<biroot_context>>) {
    drop(context);
}

/// The cause of the last failure, or "" if there was none. Never NULL, even for a NULL context.
/// The string is borrowed until the context's next failure or its end.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_context_message(context: *const biroot_context) -> *const c_char {
    state(context).map_or(c"the context is NULL", |state| &state.message).as_ptr()
}

/// The line, from 1, of the last failure in the text that was being read. 0 if it has no place, or for NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_context_error_line(context: *const biroot_context) -> usize {
    state(context).map_or(0, |state| state.position.0)
}

/// The column of the last failure, in characters from 1. 0 if it has no place, or for NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_context_error_column(context: *const biroot_context) -> usize {
    state(context).map_or(0, |state| state.position.1)
}

/// The notes that have gathered since they were last taken, one to a line, or "" if there are none. A note says how a
/// text was read where its writer may have meant something else, and what to write instead. The context keeps the
/// latest 32. The caller frees the text.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_context_take_notes(
    context: *mut biroot_context,
    out: *mut *mut biroot_text,
) -> biroot_status {
    configure(context, out, |context| Ok(context.take_notes().join("\n")))
}

/// Stops the running call, or the next if none runs, with BIROOT_ERROR_CANCELLED. The calls after it work as usual.
/// The biroot_context_ functions are never stopped. Any thread may call this, and so may a signal handler.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_context_cancel(context: *mut biroot_context) {
    if let Some(context) = context.as_ref() {
        context.monitor.cancel();
    }
}

/// The running call's phase, the steps done in it, and the steps known so far, which may grow and may be 0.
/// Any thread may call this, so a failure (a NULL pointer) leaves no message.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_context_progress(
    context: *const biroot_context,
    phase: *mut biroot_phase,
    done: *mut u64,
    total: *mut u64,
) -> biroot_status {
    let outputs = (phase, done, total);
    let (true, Some(context)) = (outputs.clear(), context.as_ref()) else {
        return BIROOT_ERROR_INVALID_ARGUMENT;
    };
    let progress = context.monitor.progress();
    outputs.fill((progress.phase.encode(), progress.done, progress.total));
    BIROOT_OK
}

/// The most threads that a call may use. 0, the default, means all cores. Answers do not depend on it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_context_set_threads(context: *mut biroot_context, threads: u32) -> biroot_status {
    set(context, Ok(threads), Context::set_threads)
}

/// The time that each call may take before it fails with BIROOT_ERROR_TIMEOUT. 0, the default, means no limit.
/// Fails with BIROOT_ERROR_INVALID_ARGUMENT for a negative number, an infinity or NaN.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_context_set_time_limit(context: *mut biroot_context, seconds: f64) -> biroot_status {
    // The comparisons run inside the guard, where a NaN cannot trap.
    configure(context, (), |context| {
        if !(seconds.is_finite() && seconds >= 0.0) {
            return Err(Error::invalid(format!("a time limit is a finite number of seconds from 0, not {seconds}")));
        }
        context.set_time_limit((seconds > 0.0).then(|| Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX)));
        Ok(())
    })
}

/// The bytes that one step of a call may plan to use. A step that would need more fails with BIROOT_ERROR_LIMIT
/// before it allocates. With 0, the default, the budget is half of what the process can still get.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_context_set_memory_limit(context: *mut biroot_context, bytes: u64) -> biroot_status {
    set(context, Ok((bytes > 0).then_some(bytes)), Context::set_memory_limit)
}

pub(super) unsafe fn set<T>(
    context: *mut biroot_context,
    value: Result<T, Error>,
    setter: fn(&mut Context, T),
) -> biroot_status {
    configure(context, (), |context| value.map(|value| setter(context, value)))
}

/// Names the two variables, for all text that is read or written from now on. The strings are copied.
/// Fails with BIROOT_ERROR_INVALID_ARGUMENT if they are equal or could not be read back as names.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_context_set_variables(
    context: *mut biroot_context,
    x: *const c_char,
    y: *const c_char,
) -> biroot_status {
    configure(context, (), |context| context.set_variables(string(x, "x")?, string(y, "y")?))
}

/// The same for a list of two names or more, such as "x,y,z". Polynomials are in the first two.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_context_set_variable_list(
    context: *mut biroot_context,
    names: *const c_char,
) -> biroot_status {
    configure(context, (), |context| context.set_variable_list(&name_list(string(names, "names")?)))
}

/// Goes back to the default: polynomials are in x and y, and biroot_system_parse finds the names by itself.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_context_reset_variables(context: *mut biroot_context) -> biroot_status {
    set(context, Ok(()), |context, ()| context.reset_variables())
}

/// The name of a variable. The caller frees the text.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_context_variable(
    context: *mut biroot_context,
    variable: biroot_variable,
    out: *mut *mut biroot_text,
) -> biroot_status {
    configure(context, out, |context| Ok(context.variable(Variable::decode(variable)?).to_owned()))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::api::ErrorKind;

    #[test]
    fn statuses_have_the_names_that_json_uses() {
        for &(status, kind) in ErrorKind::CODES {
            assert_eq!(unsafe { std::ffi::CStr::from_ptr(biroot_status_name(status)) }.to_str(), Ok(kind.code()));
        }
    }
}
