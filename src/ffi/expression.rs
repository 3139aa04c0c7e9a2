//! Expressions in named variables.

use std::ffi::c_char;

use super::constants::{Coded, biroot_comparison, biroot_status};
use super::guard::{given, guard, handle, handles, item, name_list, string};
use super::poly::biroot_poly;
use super::real::biroot_real;
use super::state::biroot_context;
use super::system::biroot_system;
use super::text::biroot_text;
use crate::api::{Comparison, Error, Expression, Result};

/// A real function of variables that are known by their names. It is kept as it was written, and is a real number just
/// where all its parts are. An operation on it takes a constant time.
pub struct biroot_expression(Expression);
handle!(biroot_expression, Expression);

pub(super) fn not_real() -> Error {
    Error::invalid("the expression is not a real number at this point, as where it divides by zero")
}

/// Pairs values with the names in a list that is parted by commas.
fn named<'a, T>(names: &'a str, values: Vec<&'a T>) -> Result<Vec<(&'a str, &'a T)>> {
    let names = name_list(names);
    if names.len() != values.len() {
        return Err(Error::invalid(format!("there are {} names for {} values", names.len(), values.len())));
    }
    Ok(names.into_iter().zip(values).collect())
}

/// Reads one expression, perhaps after some definitions. Its variables are the context's if those were set, and otherwise
/// the names found. The caller frees the result.
/// Fails with BIROOT_ERROR_PARSE, also for a relation.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_expression_parse(
    context: *mut biroot_context,
    text: *const c_char,
    out: *mut *mut biroot_expression,
) -> biroot_status {
    guard(context, out, |cx| Expression::parse(cx, string(text, "text")?))
}

/// The variable with this name. The caller frees the result.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_expression_variable(
    context: *mut biroot_context,
    name: *const c_char,
    out: *mut *mut biroot_expression,
) -> biroot_status {
    guard(context, out, |cx| Expression::variable(cx, string(name, "name")?))
}

/// A constant. The caller frees the result.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_expression_from_real(
    context: *mut biroot_context,
    real: Option<&biroot_real>,
    out: *mut *mut biroot_expression,
) -> biroot_status {
    guard(context, out, |_| given(real, "real").map(Expression::from))
}

/// A polynomial in the context's two variables. The caller frees the result.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_expression_from_poly(
    context: *mut biroot_context,
    poly: Option<&biroot_poly>,
    out: *mut *mut biroot_expression,
) -> biroot_status {
    guard(context, out, |cx| Expression::from_poly(cx, given(poly, "poly")?))
}

/// The sum. The caller frees the result.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_expression_add(
    context: *mut biroot_context,
    first: Option<&biroot_expression>,
    second: Option<&biroot_expression>,
    out: *mut *mut biroot_expression,
) -> biroot_status {
    guard(context, out, |cx| given(first, "first")?.add(cx, given(second, "second")?))
}

/// The difference. The caller frees the result.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_expression_sub(
    context: *mut biroot_context,
    first: Option<&biroot_expression>,
    second: Option<&biroot_expression>,
    out: *mut *mut biroot_expression,
) -> biroot_status {
    guard(context, out, |cx| given(first, "first")?.sub(cx, given(second, "second")?))
}

/// The product. The caller frees the result.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_expression_mul(
    context: *mut biroot_context,
    first: Option<&biroot_expression>,
    second: Option<&biroot_expression>,
    out: *mut *mut biroot_expression,
) -> biroot_status {
    guard(context, out, |cx| given(first, "first")?.mul(cx, given(second, "second")?))
}

/// The quotient, which is no real number where the second is zero. The caller frees the result.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_expression_div(
    context: *mut biroot_context,
    first: Option<&biroot_expression>,
    second: Option<&biroot_expression>,
    out: *mut *mut biroot_expression,
) -> biroot_status {
    guard(context, out, |cx| given(first, "first")?.div(cx, given(second, "second")?))
}

/// The lesser of the two. The caller frees the result.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_expression_min(
    context: *mut biroot_context,
    first: Option<&biroot_expression>,
    second: Option<&biroot_expression>,
    out: *mut *mut biroot_expression,
) -> biroot_status {
    guard(context, out, |cx| given(first, "first")?.min(cx, given(second, "second")?))
}

/// The greater of the two. The caller frees the result.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_expression_max(
    context: *mut biroot_context,
    first: Option<&biroot_expression>,
    second: Option<&biroot_expression>,
    out: *mut *mut biroot_expression,
) -> biroot_status {
    guard(context, out, |cx| given(first, "first")?.max(cx, given(second, "second")?))
}

/// The expression with its sign changed. The caller frees the result.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_expression_neg(
    context: *mut biroot_context,
    expression: Option<&biroot_expression>,
    out: *mut *mut biroot_expression,
) -> biroot_status {
    guard(context, out, |cx| given(expression, "expression")?.neg(cx))
}

/// The absolute value. The caller frees the result.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_expression_abs(
    context: *mut biroot_context,
    expression: Option<&biroot_expression>,
    out: *mut *mut biroot_expression,
) -> biroot_status {
    guard(context, out, |cx| given(expression, "expression")?.abs(cx))
}

/// The power numerator / denominator, with the roots of biroot_real_pow. The caller frees the result.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_expression_pow(
    context: *mut biroot_context,
    expression: Option<&biroot_expression>,
    numerator: i64,
    denominator: u32,
    out: *mut *mut biroot_expression,
) -> biroot_status {
    guard(context, out, |cx| given(expression, "expression")?.pow(cx, numerator, denominator))
}

/// The function that is values[k] for the first k whose conditions[k] holds, and no real number where none does. There must
/// be one case at least. The caller frees the result.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_expression_piecewise(
    context: *mut biroot_context,
    conditions: *const *const biroot_system,
    values: *const *const biroot_expression,
    count: usize,
    out: *mut *mut biroot_expression,
) -> biroot_status {
    guard(context, out, |cx| {
        let cases = handles(conditions, count, "conditions")?.into_iter().zip(handles(values, count, "values")?);
        Expression::piecewise(cx, &cases.collect::<Vec<_>>())
    })
}

/// Puts values[k] in the place of the k-th variable of a list such as "x,y", all at once. The caller frees the result.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_expression_substitute(
    context: *mut biroot_context,
    expression: Option<&biroot_expression>,
    names: *const c_char,
    values: *const *const biroot_expression,
    count: usize,
    out: *mut *mut biroot_expression,
) -> biroot_status {
    guard(context, out, |cx| {
        given(expression, "expression")?
            .substitute(cx, &named(string(names, "names")?, handles(values, count, "values")?)?)
    })
}

/// The derivative by the variable with this name. It is no real number where a part of the expression has none. The caller
/// frees the result.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_expression_derivative(
    context: *mut biroot_context,
    expression: Option<&biroot_expression>,
    name: *const c_char,
    out: *mut *mut biroot_expression,
) -> biroot_status {
    guard(context, out, |cx| given(expression, "expression")?.derivative(cx, string(name, "name")?))
}

/// The value where the k-th variable of a list such as "x,y" is values[k]. The caller frees the result.
/// Fails with BIROOT_ERROR_INVALID_ARGUMENT if a variable has no value, or if the value is not a real number.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_expression_value(
    context: *mut biroot_context,
    expression: Option<&biroot_expression>,
    names: *const c_char,
    values: *const *const biroot_real,
    count: usize,
    out: *mut *mut biroot_real,
) -> biroot_status {
    guard(context, out, |cx| {
        let point = named(string(names, "names")?, handles(values, count, "values")?)?;
        given(expression, "expression")?.value(cx, &point)?.ok_or_else(not_real)
    })
}

/// The system of the one relation between the two. Its variables are the context's, if those were set and include all that
/// appear. Otherwise they are those that appear in it, and in the systems with which it is joined, in natural order. The
/// caller frees the result.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_expression_compare(
    context: *mut biroot_context,
    left: Option<&biroot_expression>,
    comparison: biroot_comparison,
    right: Option<&biroot_expression>,
    out: *mut *mut biroot_system,
) -> biroot_status {
    guard(context, out, |cx| given(left, "left")?.compare(cx, Comparison::decode(comparison)?, given(right, "right")?))
}

/// The number of its variables. 0 for NULL.
#[unsafe(no_mangle)]
pub extern "C" fn biroot_expression_variable_count(expression: Option<&biroot_expression>) -> usize {
    expression.map_or(0, |expression| expression.variables().len())
}

/// The name of one of its variables, which are in natural order. The caller frees the text.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_expression_variable_name(
    context: *mut biroot_context,
    expression: Option<&biroot_expression>,
    index: usize,
    out: *mut *mut biroot_text,
) -> biroot_status {
    guard(context, out, |_| item(&given(expression, "expression")?.variables(), index).map(|&name| name.to_owned()))
}

/// The expression as it was written, which biroot_expression_parse reads. The caller frees the text.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_expression_to_text(
    context: *mut biroot_context,
    expression: Option<&biroot_expression>,
    out: *mut *mut biroot_text,
) -> biroot_status {
    guard(context, out, |cx| given(expression, "expression")?.to_text(cx))
}

/// The expression in a versioned text form, which later versions of the library will read too. The caller frees the text.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_expression_store(
    context: *mut biroot_context,
    expression: Option<&biroot_expression>,
    out: *mut *mut biroot_text,
) -> biroot_status {
    guard(context, out, |cx| given(expression, "expression")?.store(cx))
}

/// Reads what biroot_expression_store wrote. The caller frees the result.
/// Fails with BIROOT_ERROR_PARSE for any other text, or for a version that this library does not know.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_expression_load(
    context: *mut biroot_context,
    text: *const c_char,
    out: *mut *mut biroot_expression,
) -> biroot_status {
    guard(context, out, |cx| Expression::load(cx, string(text, "text")?))
}

/// A second handle to the same value, made in constant time. The caller frees the result.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_expression_clone(
    context: *mut biroot_context,
    expression: Option<&biroot_expression>,
    out: *mut *mut biroot_expression,
) -> biroot_status {
    guard(context, out, |_| Ok(given(expression, "expression")?.clone()))
}

/// Frees an expression.
#[unsafe(no_mangle)]
pub extern "C" fn biroot_expression_free(expression: Option<Box<biroot_expression>>) {
    drop(expression);
}
