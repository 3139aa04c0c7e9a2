//! Systems of relations.

use std::ffi::c_char;

use super::constants::{Coded, biroot_comparison, biroot_status, biroot_variable};
use super::guard::{array, given, guard, handle, handles, item, name_list, string};
use super::poly::biroot_poly;
use super::real::biroot_real;
use super::state::biroot_context;
use super::text::biroot_text;
use crate::api::{Comparison, Result, System, Variable};

/// Relations joined by "and" and "or", and the names of their two variables.
pub struct biroot_system(System);
handle!(biroot_system, System);

/// Reads relations or formulas, separated by commas, semicolons or line ends. A bare expression means "= 0". The
/// variables are the context's if they were set. Otherwise they are x and y, or the names found, in natural order. The
/// caller frees the result.
/// Fails with BIROOT_ERROR_PARSE.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_system_parse(
    context: *mut biroot_context,
    text: *const c_char,
    out: *mut *mut biroot_system,
) -> biroot_status {
    guard(context, out, |cx| System::parse(cx, string(text, "text")?))
}

/// Like biroot_system_parse, for the contents of a file: UTF-8, UTF-16 or a legacy code page, with or without a byte-
/// order mark.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_system_parse_bytes(
    context: *mut biroot_context,
    bytes: *const u8,
    length: usize,
    out: *mut *mut biroot_system,
) -> biroot_status {
    guard(context, out, |cx| System::parse(cx, &cx.decode_text(array(bytes, length, "bytes")?)?))
}

/// The system in which each polys[k] compares with zero as comparisons[k] says, in the context's variables. With no
/// relations it holds everywhere. The caller frees the result.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_system_new(
    context: *mut biroot_context,
    polys: *const *const biroot_poly,
    comparisons: *const biroot_comparison,
    count: usize,
    out: *mut *mut biroot_system,
) -> biroot_status {
    guard(context, out, |cx| {
        let polys = handles(polys, count, "polys")?;
        let comparisons = array(comparisons, count, "comparisons")?.iter().map(|&code| Comparison::decode(code));
        System::new(cx, polys.into_iter().zip(comparisons.collect::<Result<Vec<_>>>()?))
    })
}

/// A new system with one more relation. The given one is unchanged. The caller frees the result.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_system_and(
    context: *mut biroot_context,
    system: Option<&biroot_system>,
    poly: Option<&biroot_poly>,
    comparison: biroot_comparison,
    out: *mut *mut biroot_system,
) -> biroot_status {
    guard(context, out, |cx| given(system, "system")?.and(cx, given(poly, "poly")?, Comparison::decode(comparison)?))
}

/// The one relation in which the sum of reals[k] * polys[k] compares with zero, in the context's variables. The caller
/// frees the result.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_system_combination(
    context: *mut biroot_context,
    reals: *const *const biroot_real,
    polys: *const *const biroot_poly,
    count: usize,
    comparison: biroot_comparison,
    out: *mut *mut biroot_system,
) -> biroot_status {
    guard(context, out, |cx| {
        let terms = handles(reals, count, "reals")?.into_iter().zip(handles(polys, count, "polys")?);
        System::combination(cx, terms, Comparison::decode(comparison)?)
    })
}

/// The system that holds where both do, made in constant time. They must have the same variables, unless one takes
/// its variables from its expressions, as biroot_expression_compare describes. The caller frees the result.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_system_both(
    context: *mut biroot_context,
    first: Option<&biroot_system>,
    second: Option<&biroot_system>,
    out: *mut *mut biroot_system,
) -> biroot_status {
    guard(context, out, |cx| given(first, "first")?.both(cx, given(second, "second")?))
}

/// As biroot_system_both, for the system that holds where either does. The caller frees the result.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_system_either(
    context: *mut biroot_context,
    first: Option<&biroot_system>,
    second: Option<&biroot_system>,
    out: *mut *mut biroot_system,
) -> biroot_status {
    guard(context, out, |cx| given(first, "first")?.either(cx, given(second, "second")?))
}

/// The system with each comparison flipped, and "and" exchanged with "or". A relation stays false where one of its parts
/// is not a real number. The caller frees the result.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_system_not(
    context: *mut biroot_context,
    system: Option<&biroot_system>,
    out: *mut *mut biroot_system,
) -> biroot_status {
    guard(context, out, |cx| given(system, "system")?.not(cx))
}

/// The same relations with the variables of a list such as "y,x", in that order. They must include all that appear. One
/// name makes a system in that variable alone. The caller frees the result.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_system_with_variables(
    context: *mut biroot_context,
    system: Option<&biroot_system>,
    names: *const c_char,
    out: *mut *mut biroot_system,
) -> biroot_status {
    guard(context, out, |cx| given(system, "system")?.with_variables(cx, &name_list(string(names, "names")?)))
}

/// A second handle to the same value, made in constant time. The caller frees the result.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_system_clone(
    context: *mut biroot_context,
    system: Option<&biroot_system>,
    out: *mut *mut biroot_system,
) -> biroot_status {
    guard(context, out, |_| Ok(given(system, "system")?.clone()))
}

/// Frees a system.
#[unsafe(no_mangle)]
pub extern "C" fn biroot_system_free(system: Option<Box<biroot_system>>) {
    drop(system);
}

/// 1 if the system is polynomial relations that hold together. 0 for any other formula, and for NULL.
#[unsafe(no_mangle)]
pub extern "C" fn biroot_system_is_polynomial(system: Option<&biroot_system>) -> i32 {
    system.is_some_and(|system| system.is_polynomial()).into()
}

/// 1 if a solver's call or a header named just one variable, and otherwise the number of variables, which is 2 at least.
/// With 1, solutions have 0 for the other. 0 for NULL.
#[unsafe(no_mangle)]
pub extern "C" fn biroot_system_variable_count(system: Option<&biroot_system>) -> usize {
    system.map_or(0, |system| system.variable_count())
}

/// The name of the variable that a coordinate with this index belongs to. The indices 0 and 1 always have one. The caller
/// frees the text.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_system_variable_name(
    context: *mut biroot_context,
    system: Option<&biroot_system>,
    index: usize,
    out: *mut *mut biroot_text,
) -> biroot_status {
    guard(context, out, |_| Ok(item(&given(system, "system")?.variables(), index)?.to_string()))
}

/// The number of relations. 0 for NULL, and unless the system is polynomial.
#[unsafe(no_mangle)]
pub extern "C" fn biroot_system_count(system: Option<&biroot_system>) -> usize {
    system.map_or(0, |system| system.relation_count())
}

/// One relation, as a polynomial and its comparison with zero. The caller frees the polynomial.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_system_relation(
    context: *mut biroot_context,
    system: Option<&biroot_system>,
    index: usize,
    poly: *mut *mut biroot_poly,
    comparison: *mut biroot_comparison,
) -> biroot_status {
    guard(context, (poly, comparison), |cx| {
        let (poly, comparison) = item(given(system, "system")?.expand(cx)?, index)?;
        Ok((poly.clone(), comparison.encode()))
    })
}

/// The name of one of the system's variables. The caller frees the text.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_system_variable(
    context: *mut biroot_context,
    system: Option<&biroot_system>,
    variable: biroot_variable,
    out: *mut *mut biroot_text,
) -> biroot_status {
    guard(context, out, |_| Ok(given(system, "system")?.variable(Variable::decode(variable)?).to_owned()))
}

/// The relations, one to a line, in the system's variables. The caller frees the text.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_system_to_text(
    context: *mut biroot_context,
    system: Option<&biroot_system>,
    out: *mut *mut biroot_text,
) -> biroot_status {
    guard(context, out, |cx| given(system, "system")?.to_text(cx))
}

/// The system, names included, in a versioned text form, which later versions of the library will read too. The caller
/// frees the text.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_system_store(
    context: *mut biroot_context,
    system: Option<&biroot_system>,
    out: *mut *mut biroot_text,
) -> biroot_status {
    guard(context, out, |cx| given(system, "system")?.store(cx))
}

/// Reads what biroot_system_store wrote. The caller frees the result.
/// Fails with BIROOT_ERROR_PARSE for any other text, or for a version that this library does not know.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_system_load(
    context: *mut biroot_context,
    text: *const c_char,
    out: *mut *mut biroot_system,
) -> biroot_status {
    guard(context, out, |cx| System::load(cx, string(text, "text")?))
}
