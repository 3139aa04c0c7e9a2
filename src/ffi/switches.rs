//! Choices among methods that give the same answers, and the time that each phase takes.

use super::constants::{Coded, biroot_algorithm, biroot_isolator, biroot_phase, biroot_status, biroot_vectors};
use super::context::set;
use super::guard::configure;
use super::state::biroot_context;
use crate::api::{Context, Error};

/// Chooses the solver for two equations.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_context_set_algorithm(
    context: *mut biroot_context,
    algorithm: biroot_algorithm,
) -> biroot_status {
    set(context, Coded::decode(algorithm), Context::set_algorithm)
}

/// Chooses the way to isolate real roots.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_context_set_isolator(
    context: *mut biroot_context,
    isolator: biroot_isolator,
) -> biroot_status {
    set(context, Coded::decode(isolator), Context::set_isolator)
}

/// Limits the vector instructions in use. Those that the processor lacks are never used. Answers do not depend on it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_context_set_vectors(
    context: *mut biroot_context,
    vectors: biroot_vectors,
) -> biroot_status {
    set(context, Coded::decode(vectors), Context::set_vectors)
}

/// With 1, the default, a sign tries intervals and gcds before exact sequences. With 0 it goes straight to the
/// sequences, which is slower and gives the same answers. Any other value is BIROOT_ERROR_INVALID_ARGUMENT.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_context_set_filters(context: *mut biroot_context, enabled: i32) -> biroot_status {
    set(context, truth(enabled, "filters are"), Context::set_filters)
}

/// With 1, the default, BIROOT_ALGORITHM_AUTO first tries to prove all solutions simple by subdivision. With 0 it always
/// takes a resultant. The solutions are the same. Any other value is BIROOT_ERROR_INVALID_ARGUMENT.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_context_set_subdivision(context: *mut biroot_context, enabled: i32) -> biroot_status {
    set(context, truth(enabled, "subdivision is"), Context::set_subdivision)
}

/// The seconds that this context's calls have spent in a phase, since it was made or the times were reset.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_context_phase_seconds(
    context: *mut biroot_context,
    phase: biroot_phase,
    out: *mut f64,
) -> biroot_status {
    configure(context, out, |context| Ok(context.phase_time(Coded::decode(phase)?).as_secs_f64()))
}

/// Sets the time of every phase back to zero.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_context_reset_phase_seconds(context: *mut biroot_context) -> biroot_status {
    set(context, Ok(()), |context, ()| context.reset_phase_times())
}

fn truth(value: i32, subject: &str) -> Result<bool, Error> {
    match value {
        0 | 1 => Ok(value == 1),
        _ => Err(Error::invalid(format!("{subject} 0 or 1, not {value}"))),
    }
}
