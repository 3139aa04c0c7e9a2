//! The least and the greatest value of a function on a set.

use super::constants::{
    BIROOT_OPTIMUM_APPROACHED, BIROOT_OPTIMUM_ATTAINED, BIROOT_OPTIMUM_INFEASIBLE, BIROOT_OPTIMUM_UNBOUNDED,
    biroot_optimum, biroot_status,
};
use super::expression::{biroot_expression, not_real};
use super::guard::{Optional, given, guard};
use super::real::biroot_real;
use super::state::biroot_context;
use super::system::biroot_system;
use crate::api::{Optimum, Real};

fn parts(optimum: Optimum) -> (biroot_optimum, Option<Real>, Option<Real>, Option<Real>) {
    match optimum {
        Optimum::Attained { value, x, y } => (BIROOT_OPTIMUM_ATTAINED, Some(value), Some(x), Some(y)),
        Optimum::Approached(value) => (BIROOT_OPTIMUM_APPROACHED, Some(value), None, None),
        Optimum::Unbounded => (BIROOT_OPTIMUM_UNBOUNDED, None, None, None),
        Optimum::Infeasible => (BIROOT_OPTIMUM_INFEASIBLE, None, None, None),
    }
}

/// The global minimum of an expression, over the points where it is a real number and the constraints hold. The point is in
/// the variables that the constraints would have if they were joined with a relation on the expression.
/// The value is NULL unless the minimum is attained or approached, and x and y are NULL unless it is attained. The caller
/// frees the three.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_expression_minimize(
    context: *mut biroot_context,
    objective: Option<&biroot_expression>,
    constraints: Option<&biroot_system>,
    outcome: *mut biroot_optimum,
    value: *mut *mut biroot_real,
    x: *mut *mut biroot_real,
    y: *mut *mut biroot_real,
) -> biroot_status {
    guard(context, (outcome, Optional(value), Optional(x), Optional(y)), |cx| {
        given(objective, "objective")?.minimize(cx, given(constraints, "constraints")?).map(parts)
    })
}

/// As biroot_expression_minimize, for the global maximum.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_expression_maximize(
    context: *mut biroot_context,
    objective: Option<&biroot_expression>,
    constraints: Option<&biroot_system>,
    outcome: *mut biroot_optimum,
    value: *mut *mut biroot_real,
    x: *mut *mut biroot_real,
    y: *mut *mut biroot_real,
) -> biroot_status {
    guard(context, (outcome, Optional(value), Optional(x), Optional(y)), |cx| {
        given(objective, "objective")?.maximize(cx, given(constraints, "constraints")?).map(parts)
    })
}

/// A system's first relation, which must have been written as a bare expression, and the system of the others. The caller
/// frees both.
/// Fails with BIROOT_ERROR_INVALID_ARGUMENT if the first relation has a comparison.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_system_objective(
    context: *mut biroot_context,
    system: Option<&biroot_system>,
    objective: *mut *mut biroot_expression,
    constraints: *mut *mut biroot_system,
) -> biroot_status {
    guard(context, (objective, constraints), |cx| given(system, "system")?.objective(cx))
}

/// biroot_expression_minimize for the two parts of biroot_system_objective. So "x + y, x^2 + y^2 <= 1" asks for the least
/// x + y on a disc.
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

/// The value at a point of a system that is one bare expression, such as "x/(1 + y)". The caller frees the result.
/// Fails with BIROOT_ERROR_INVALID_ARGUMENT for any other system, and where the value is not a real number.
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
        value.ok_or_else(not_real)
    })
}
