//! Real roots in one variable, and on a vertical line.

use super::constants::biroot_status;
use super::guard::{OutputArray, given, guard, handle, item};
use super::poly::biroot_poly;
use super::real::biroot_real;
use super::state::biroot_context;
use super::system::biroot_system;
use crate::api::{Error, Roots};

/// Distinct real roots in increasing order.
pub struct biroot_roots(Roots);
handle!(biroot_roots, Roots);

/// The real roots of a polynomial in one variable, either of the two. The caller frees the result.
/// Fails with BIROOT_ERROR_INFINITE_SOLUTIONS for zero, and with BIROOT_ERROR_INVALID_ARGUMENT if the polynomial has
/// both variables.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_poly_roots(
    context: *mut biroot_context,
    poly: Option<&biroot_poly>,
    out: *mut *mut biroot_roots,
) -> biroot_status {
    guard(context, out, |cx| given(poly, "poly")?.roots(cx))
}

/// The solutions of a system in one variable, either of the two. The caller frees the result.
/// Fails with BIROOT_ERROR_INFINITE_SOLUTIONS if they hold an interval.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_system_roots(
    context: *mut biroot_context,
    system: Option<&biroot_system>,
    out: *mut *mut biroot_roots,
) -> biroot_status {
    guard(context, out, |cx| given(system, "system")?.roots(cx))
}

/// The number of distinct real y with poly(x, y) = 0 and above < y < below. A NULL bound is infinite.
/// Fails with BIROOT_ERROR_INFINITE_SOLUTIONS if poly(x, y) is zero for every y.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_poly_fibre_count(
    context: *mut biroot_context,
    poly: Option<&biroot_poly>,
    x: Option<&biroot_real>,
    above: Option<&biroot_real>,
    below: Option<&biroot_real>,
    out: *mut usize,
) -> biroot_status {
    guard(context, out, |cx| {
        given(poly, "poly")?.fibre_count(cx, given(x, "x")?, above.map(|real| &**real), below.map(|real| &**real))
    })
}

/// The roots that biroot_poly_fibre_count counts. It fails in the same way. The caller frees the result.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_poly_fibre_roots(
    context: *mut biroot_context,
    poly: Option<&biroot_poly>,
    x: Option<&biroot_real>,
    above: Option<&biroot_real>,
    below: Option<&biroot_real>,
    out: *mut *mut biroot_roots,
) -> biroot_status {
    guard(context, out, |cx| {
        given(poly, "poly")?.fibre_roots(cx, given(x, "x")?, above.map(|real| &**real), below.map(|real| &**real))
    })
}

/// The number of roots. 0 for NULL.
#[unsafe(no_mangle)]
pub extern "C" fn biroot_roots_count(roots: Option<&biroot_roots>) -> usize {
    roots.map_or(0, |roots| roots.len())
}

/// One root. The caller frees the result.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_roots_get(
    context: *mut biroot_context,
    roots: Option<&biroot_roots>,
    index: usize,
    out: *mut *mut biroot_real,
) -> biroot_status {
    guard(context, out, |_| Ok(item(given(roots, "roots")?, index)?.value.clone()))
}

/// The multiplicity of one root. It is 0, for undefined, in a result of biroot_poly_fibre_roots.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_roots_multiplicity(
    context: *mut biroot_context,
    roots: Option<&biroot_roots>,
    index: usize,
    out: *mut u32,
) -> biroot_status {
    guard(context, out, |_| Ok(item(given(roots, "roots")?, index)?.multiplicity.unwrap_or(0)))
}

/// The signs of a polynomial in one variable at all the roots at once. The caller provides the array, which a failure
/// leaves untouched.
/// Fails with BIROOT_ERROR_INVALID_ARGUMENT if count is not the number of roots, or the polynomial has both variables.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_roots_signs(
    context: *mut biroot_context,
    roots: Option<&biroot_roots>,
    poly: Option<&biroot_poly>,
    count: usize,
    signs: *mut i32,
) -> biroot_status {
    guard(context, OutputArray(signs, count), |cx| {
        let roots = given(roots, "roots")?;
        if count != roots.len() {
            return Err(Error::invalid(format!("there are {} roots, but count is {count}", roots.len())));
        }
        roots.signs(cx, given(poly, "poly")?)
    })
}

/// Narrows all the roots to `bits`, across cores, so that reading them at that precision is quick. It changes no
/// answer.
/// Fails with BIROOT_ERROR_LIMIT above 2^23 bits.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_roots_refine(
    context: *mut biroot_context,
    roots: Option<&biroot_roots>,
    bits: u32,
) -> biroot_status {
    guard(context, (), |cx| given(roots, "roots")?.refine(cx, bits))
}

/// Frees a list of roots. Numbers taken from it stay valid.
#[unsafe(no_mangle)]
pub extern "C" fn biroot_roots_free(roots: Option<Box<biroot_roots>>) {
    drop(roots);
}
