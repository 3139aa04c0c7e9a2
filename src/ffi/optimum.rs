//! Values of a rational function: at a point, and the least and greatest on a set.

use super::constants::{
    BIROOT_OPTIMUM_APPROACHED, BIROOT_OPTIMUM_ATTAINED, BIROOT_OPTIMUM_INFEASIBLE, BIROOT_OPTIMUM_UNBOUNDED,
    biroot_optimum, biroot_status,
};
use super::context::biroot_context;
use super::guard::{Optional, given, guard};
use super::real::biroot_real;
use super::system::biroot_system;
use crate::api::{Error, Optimum, Real};

fn parts(optimum: Optimum) -> (biroot_optimum, Option<Real>, Option<Real>, Option<Real>) {
    match optimum {
        Optimum::Attained { value, x, y } => (BIROOT_OPTIMUM_ATTAINED, Some(value), Some(x), Some(y)),
        Optimum::Approached(value) => (BIROOT_OPTIMUM_APPROACHED, Some(value), None, None),
        Optimum::Unbounded => (BIROOT_OPTIMUM_UNBOUNDED, None, None, None),
        Optimum::Infeasible => (BIROOT_OPTIMUM_INFEASIBLE, None, None, None),
    }
}

/// The global minimum of a system's first relation, which is a bare polynomial or quotient, over the points where that is
/// defined and all the other relations hold. So "x + y, x^2 + y^2 <= 1" asks for the least x + y on a disc.
/// The value is NULL unless the minimum is attained or approached, and x and y are NULL unless it is attained. The caller
/// frees the three.
/// Fails with BIROOT_ERROR_INVALID_ARGUMENT if the first relation is an inequality or no rational function.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_system_minimize(
    context: *mut biroot_context,
    system: Option<&biroot_system>,
    outcome: *mut biroot_optimum,
    value: *mut *mut biroot_real,
    x: *mut *mut biroot_real,
    y: *mut *mut biroot_real,
) -> biroot_status {
    guard(context, (outcome, Optional(value), Optional(x), Optional(y)), |cx| {
        given(system, "system")?.minimize(cx).map(parts)
    })
}

/// As biroot_system_minimize, for the global maximum.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_system_maximize(
    context: *mut biroot_context,
    system: Option<&biroot_system>,
    outcome: *mut biroot_optimum,
    value: *mut *mut biroot_real,
    x: *mut *mut biroot_real,
    y: *mut *mut biroot_real,
) -> biroot_status {
    guard(context, (outcome, Optional(value), Optional(x), Optional(y)), |cx| {
        given(system, "system")?.maximize(cx).map(parts)
    })
}

/// The value at a point of a system that is one bare polynomial or quotient, such as "x/(1 + y)". It is enclosed at once, and
/// its polynomial is found only when that is asked for. The caller frees the result.
/// Fails with BIROOT_ERROR_INVALID_ARGUMENT for any other system, and where the expression divides by zero.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_system_value(
    context: *mut biroot_context,
    expression: Option<&biroot_system>,
    x: Option<&biroot_real>,
    y: Option<&biroot_real>,
    out: *mut *mut biroot_real,
) -> biroot_status {
    guard(context, out, |cx| {
        let value = given(expression, "expression")?.value_at(cx, given(x, "x")?, given(y, "y")?)?;
        value.ok_or_else(|| Error::invalid("the expression is not a real number at this point: it divides by zero, or takes an even root of a negative number"))
    })
}
