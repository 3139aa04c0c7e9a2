//! Where a system holds, on the line of one variable.

use super::constants::{Coded, biroot_quantifier, biroot_status, biroot_variable};
use super::guard::{Optional, given, guard, handle, item};
use super::real::biroot_real;
use super::state::biroot_context;
use super::system::biroot_system;
use super::text::biroot_text;
use crate::api::{Intervals, Quantifier, Variable};

/// Disjoint and maximal intervals of the real line, in increasing order.
pub struct biroot_intervals(Intervals);
handle!(biroot_intervals, Intervals);

/// The values of a variable for which some value of the other, or every one, satisfies a system. If the other does not
/// appear, that solves the system. The caller frees the result.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_system_intervals(
    context: *mut biroot_context,
    system: Option<&biroot_system>,
    variable: biroot_variable,
    quantifier: biroot_quantifier,
    out: *mut *mut biroot_intervals,
) -> biroot_status {
    guard(context, out, |cx| {
        given(system, "system")?.intervals(cx, Variable::decode(variable)?, Quantifier::decode(quantifier)?)
    })
}

/// The number of intervals. 0 for NULL.
#[unsafe(no_mangle)]
pub extern "C" fn biroot_intervals_count(intervals: Option<&biroot_intervals>) -> usize {
    intervals.map_or(0, |intervals| intervals.len())
}

/// The ends of one interval, and for each 1 if it belongs to the interval and 0 if not. An infinite end is NULL. A lone
/// point is closed at both ends. The caller frees the ends.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_intervals_get(
    context: *mut biroot_context,
    intervals: Option<&biroot_intervals>,
    index: usize,
    lower: *mut *mut biroot_real,
    upper: *mut *mut biroot_real,
    lower_closed: *mut i32,
    upper_closed: *mut i32,
) -> biroot_status {
    guard(context, (Optional(lower), Optional(upper), lower_closed, upper_closed), |_| {
        let stretch = item(given(intervals, "intervals")?, index)?;
        Ok((stretch.from.clone(), stretch.to.clone(), stretch.closed[0].into(), stretch.closed[1].into()))
    })
}

/// An exact formula such as `x < -3 or 0 <= x < sqrt(2)`, which biroot_system_parse reads. The whole line is `0 = 0`, and
/// the empty set is `0 = 1`. The caller frees the result.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_intervals_to_text(
    context: *mut biroot_context,
    intervals: Option<&biroot_intervals>,
    out: *mut *mut biroot_text,
) -> biroot_status {
    guard(context, out, |cx| given(intervals, "intervals")?.to_text(cx))
}

/// Frees a list of intervals. Numbers taken from it stay valid.
#[unsafe(no_mangle)]
pub extern "C" fn biroot_intervals_free(intervals: Option<Box<biroot_intervals>>) {
    drop(intervals);
}
