//! Remainder and subresultant sequences.

use std::ffi::c_char;

use super::constants::{Coded, biroot_status, biroot_variable};
use super::guard::{array, given, guard, handle, string};
use super::poly::biroot_poly;
use super::polys::biroot_polys;
use super::state::biroot_context;
use crate::api::{Sequence, Variable, modified_variations};

/// A remainder sequence in one variable, whose coefficients are integer polynomials in the other.
pub struct biroot_sequence(Sequence);
handle!(biroot_sequence, Sequence);

/// The signed remainder sequence of f and g in `variable`. Each of the two is first multiplied by its least common
/// denominator. The caller frees the result.
/// Fails with BIROOT_ERROR_INVALID_ARGUMENT if f or g is zero.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_sequence_remainders(
    context: *mut biroot_context,
    f: Option<&biroot_poly>,
    g: Option<&biroot_poly>,
    variable: biroot_variable,
    out: *mut *mut biroot_sequence,
) -> biroot_status {
    guard(context, out, |cx| Sequence::remainders(cx, given(f, "f")?, given(g, "g")?, Variable::decode(variable)?))
}

/// The signed subresultant (Sturm-Habicht) sequence of f and g in `variable`. Each of the two is first multiplied by
/// its least common denominator. The caller frees the result.
/// Fails with BIROOT_ERROR_INVALID_ARGUMENT if f or g is zero.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_sequence_sturm_habicht(
    context: *mut biroot_context,
    f: Option<&biroot_poly>,
    g: Option<&biroot_poly>,
    variable: biroot_variable,
    out: *mut *mut biroot_sequence,
) -> biroot_status {
    guard(context, out, |cx| Sequence::sturm_habicht(cx, given(f, "f")?, given(g, "g")?, Variable::decode(variable)?))
}

/// The polynomials of the sequence, starting with f and g. The caller frees the result.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_sequence_polys(
    context: *mut biroot_context,
    sequence: Option<&biroot_sequence>,
    out: *mut *mut biroot_polys,
) -> biroot_status {
    guard(context, out, |cx| given(sequence, "sequence")?.polys(cx))
}

/// The principal coefficient of each polynomial, which is zero for a defective subresultant. The caller frees the
/// result.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_sequence_principal_coefficients(
    context: *mut biroot_context,
    sequence: Option<&biroot_sequence>,
    out: *mut *mut biroot_polys,
) -> biroot_status {
    guard(context, out, |cx| given(sequence, "sequence")?.principal_coefficients(cx))
}

/// The quotient boot: the successive quotients, then the last nonzero polynomial. The caller frees the result.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_sequence_quotient_boot(
    context: *mut biroot_context,
    sequence: Option<&biroot_sequence>,
    out: *mut *mut biroot_polys,
) -> biroot_status {
    guard(context, out, |cx| given(sequence, "sequence")?.quotient_boot(cx))
}

/// Each polynomial with the rational `at` in place of the sequence's variable, up to a positive factor. The caller
/// frees the result.
/// Fails with BIROOT_ERROR_PARSE.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_sequence_evaluate(
    context: *mut biroot_context,
    sequence: Option<&biroot_sequence>,
    at: *const c_char,
    out: *mut *mut biroot_polys,
) -> biroot_status {
    guard(context, out, |cx| given(sequence, "sequence")?.evaluate(cx, string(at, "at")?))
}

/// The same at minus infinity (sign -1) or plus infinity (sign 1): the leading coefficients, with the sign that the
/// power has there. The caller frees the result.
/// Fails with BIROOT_ERROR_INVALID_ARGUMENT for any other sign.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_sequence_evaluate_at_infinity(
    context: *mut biroot_context,
    sequence: Option<&biroot_sequence>,
    sign: i32,
    out: *mut *mut biroot_polys,
) -> biroot_status {
    guard(context, out, |cx| given(sequence, "sequence")?.evaluate_at_infinity(cx, sign))
}

/// The modified number of sign variations, as Sturm-Habicht sequences need it, of `count` values. Only their signs
/// matter.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_modified_variations(
    context: *mut biroot_context,
    signs: *const i32,
    count: usize,
    out: *mut usize,
) -> biroot_status {
    guard(context, out, |_| Ok(modified_variations(array(signs, count, "signs")?)))
}

/// Frees a sequence.
#[unsafe(no_mangle)]
pub extern "C" fn biroot_sequence_free(sequence: Option<Box<biroot_sequence>>) {
    drop(sequence);
}
