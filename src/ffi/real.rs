//! Real algebraic numbers.

use std::ffi::c_char;

use super::constants::biroot_status;
use super::guard::{given, guard, handle, string};
use super::poly::biroot_poly;
use super::state::biroot_context;
use super::text::biroot_text;
use crate::api::Real;

/// A real algebraic number. Arithmetic only records the operation, so it can be chained at will. A sign or some digits cost
/// what their precision needs, and a defining polynomial is found only where a call gives one or a proof needs one.
pub struct biroot_real(Real);
handle!(biroot_real, Real);

/// Reads any expression without a variable, such as "-3/2", "1 + sqrt(2)", or "root(p, k)" for the k-th distinct real root
/// of p counted from 1. So it reads what biroot_real_to_text wrote. The caller frees the result.
/// Fails with BIROOT_ERROR_PARSE, or with BIROOT_ERROR_INVALID_ARGUMENT if there is no such root.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_real_parse(
    context: *mut biroot_context,
    text: *const c_char,
    out: *mut *mut biroot_real,
) -> biroot_status {
    guard(context, out, |cx| Real::parse(cx, string(text, "text")?))
}

/// An integer. The caller frees the result.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_real_from_int64(
    context: *mut biroot_context,
    value: i64,
    out: *mut *mut biroot_real,
) -> biroot_status {
    guard(context, out, |_| Ok(Real::from(value)))
}

/// The exact value of a double. The caller frees the result.
/// Fails with BIROOT_ERROR_INVALID_ARGUMENT for an infinity or NaN.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_real_from_double(
    context: *mut biroot_context,
    value: f64,
    out: *mut *mut biroot_real,
) -> biroot_status {
    guard(context, out, |cx| Real::from_f64(cx, value))
}

/// The distinct real root with this index, from 0 in increasing order, of a polynomial in one variable. The caller
/// frees the result.
/// Fails with BIROOT_ERROR_INVALID_ARGUMENT if the polynomial is zero, has both variables or has too few roots.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_real_from_root(
    context: *mut biroot_context,
    poly: Option<&biroot_poly>,
    index: usize,
    out: *mut *mut biroot_real,
) -> biroot_status {
    guard(context, out, |cx| Real::from_root(cx, given(poly, "poly")?, index))
}

/// The root of a polynomial in one variable that lies between the rationals lo and hi, ends included. The caller frees
/// the result.
/// Fails with BIROOT_ERROR_PARSE for a bad rational, and with BIROOT_ERROR_INVALID_ARGUMENT unless there is exactly one
/// distinct root there.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_real_from_interval(
    context: *mut biroot_context,
    poly: Option<&biroot_poly>,
    lo: *const c_char,
    hi: *const c_char,
    out: *mut *mut biroot_real,
) -> biroot_status {
    guard(context, out, |cx| Real::from_interval(cx, given(poly, "poly")?, string(lo, "lo")?, string(hi, "hi")?))
}

/// A second handle to the same value, made in constant time. The caller frees the result.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_real_clone(
    context: *mut biroot_context,
    real: Option<&biroot_real>,
    out: *mut *mut biroot_real,
) -> biroot_status {
    guard(context, out, |_| Ok(given(real, "real")?.clone()))
}

/// The number to the power `numerator / denominator`, in lowest terms. An odd root of a negative number is negative. The
/// caller frees the result.
/// Fails with BIROOT_ERROR_INVALID_ARGUMENT for an even root of a negative number, a negative power of zero, or a denominator
/// of zero.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_real_pow(
    context: *mut biroot_context,
    real: Option<&biroot_real>,
    numerator: i64,
    denominator: u32,
    out: *mut *mut biroot_real,
) -> biroot_status {
    guard(context, out, |cx| given(real, "real")?.pow(cx, numerator, denominator))
}

/// The same number, whose defining polynomial is its minimal one: irreducible, with coprime coefficients and a positive
/// leading one. The caller frees the result.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_real_minimal(
    context: *mut biroot_context,
    real: Option<&biroot_real>,
    out: *mut *mut biroot_real,
) -> biroot_status {
    guard(context, out, |cx| given(real, "real")?.minimal(cx))
}

/// Frees a number.
#[unsafe(no_mangle)]
pub extern "C" fn biroot_real_free(real: Option<Box<biroot_real>>) {
    drop(real);
}

/// The nearest double, ties to even. A number beyond the range of doubles gives an infinity.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_real_to_double(
    context: *mut biroot_context,
    real: Option<&biroot_real>,
    out: *mut f64,
) -> biroot_status {
    guard(context, out, |cx| given(real, "real")?.to_f64(cx))
}

/// The greatest double that is at most the number, and the least that is at least it. They are equal if the number is a
/// double. One is infinite beyond the range of doubles.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_real_enclosing_doubles(
    context: *mut biroot_context,
    real: Option<&biroot_real>,
    lo: *mut f64,
    hi: *mut f64,
) -> biroot_status {
    guard(context, (lo, hi), |cx| given(real, "real")?.enclosing_f64(cx))
}

/// Rationals lo <= real <= hi at a relative precision of `bits`. Zero gives [0, 0], and no other interval holds zero.
/// The caller frees both texts.
/// Fails with BIROOT_ERROR_LIMIT above 2^23 bits.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_real_interval(
    context: *mut biroot_context,
    real: Option<&biroot_real>,
    bits: u32,
    lo: *mut *mut biroot_text,
    hi: *mut *mut biroot_text,
) -> biroot_status {
    guard(context, (lo, hi), |cx| given(real, "real")?.interval(cx, bits)?.bounds(cx))
}

/// The number rounded to this many significant digits, ties to even, as in "-1.414", "0.500" or "1.20e-30". Zero is
/// "0". The caller frees the text.
/// Fails with BIROOT_ERROR_INVALID_ARGUMENT for 0 digits, and with BIROOT_ERROR_LIMIT above 2,500,000.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_real_to_decimal(
    context: *mut biroot_context,
    real: Option<&biroot_real>,
    digits: u32,
    out: *mut *mut biroot_text,
) -> biroot_status {
    guard(context, out, |cx| given(real, "real")?.to_decimal(cx, digits))
}

/// The exact value if the number is rational, and the empty text if it is not. The caller frees the text.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_real_to_rational(
    context: *mut biroot_context,
    real: Option<&biroot_real>,
    out: *mut *mut biroot_text,
) -> biroot_status {
    guard(context, out, |cx| Ok(given(real, "real")?.to_rational(cx)?.unwrap_or_default()))
}

/// A square-free integer polynomial in the first variable, and an interval of at least `bits` in which the number is
/// its only root. For a rational number the polynomial is linear and lo equals hi. Otherwise it is nonzero at both, and
/// need not be irreducible. For a result of arithmetic it is computed now, and its degree can be the product of the
/// operands' degrees. The caller frees all three results.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_real_definition(
    context: *mut biroot_context,
    real: Option<&biroot_real>,
    bits: u32,
    poly: *mut *mut biroot_poly,
    lo: *mut *mut biroot_text,
    hi: *mut *mut biroot_text,
) -> biroot_status {
    guard(context, (poly, lo, hi), |cx| {
        let (poly, interval) = given(real, "real")?.definition(cx, bits)?;
        let (lo, hi) = interval.bounds(cx)?;
        Ok((poly, lo, hi))
    })
}

/// The exact number, as biroot_real_parse reads it. It needs the polynomial of biroot_real_definition. The caller frees the
/// text.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_real_to_text(
    context: *mut biroot_context,
    real: Option<&biroot_real>,
    out: *mut *mut biroot_text,
) -> biroot_status {
    guard(context, out, |cx| given(real, "real")?.to_text(cx))
}

/// The number in a versioned text form, which later versions of the library will read too. It needs the polynomial of
/// biroot_real_definition. The caller frees the text.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_real_store(
    context: *mut biroot_context,
    real: Option<&biroot_real>,
    out: *mut *mut biroot_text,
) -> biroot_status {
    guard(context, out, |cx| given(real, "real")?.store(cx))
}

/// Reads what biroot_real_store wrote. The caller frees the result.
/// Fails with BIROOT_ERROR_PARSE for any other text, or for a version that this library does not know.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_real_load(
    context: *mut biroot_context,
    text: *const c_char,
    out: *mut *mut biroot_real,
) -> biroot_status {
    guard(context, out, |cx| Real::load(cx, string(text, "text")?))
}

/// The sign, exactly. Intervals settle a sign that is not zero, and a zero is proved, which costs more.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_real_sign(
    context: *mut biroot_context,
    real: Option<&biroot_real>,
    out: *mut i32,
) -> biroot_status {
    guard(context, out, |cx| given(real, "real")?.sign(cx))
}

/// The sign of a - b, exactly.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_real_compare(
    context: *mut biroot_context,
    a: Option<&biroot_real>,
    b: Option<&biroot_real>,
    out: *mut i32,
) -> biroot_status {
    guard(context, out, |cx| Ok(given(a, "a")?.compare(cx, given(b, "b")?)? as i32))
}

/// The greatest integer that is at most the number, as text. The caller frees the text.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_real_floor(
    context: *mut biroot_context,
    real: Option<&biroot_real>,
    out: *mut *mut biroot_text,
) -> biroot_status {
    guard(context, out, |cx| given(real, "real")?.floor(cx))
}

/// A simple rational strictly between two numbers, given in either order. The caller frees the text.
/// Fails with BIROOT_ERROR_INVALID_ARGUMENT if they are equal.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_real_between(
    context: *mut biroot_context,
    a: Option<&biroot_real>,
    b: Option<&biroot_real>,
    out: *mut *mut biroot_text,
) -> biroot_status {
    guard(context, out, |cx| given(a, "a")?.between(cx, given(b, "b")?))
}

/// a + b. Like the other operations, it is recorded, and evaluated when a call needs its value. The result stays valid when
/// a and b are freed. The caller frees the result.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_real_add(
    context: *mut biroot_context,
    a: Option<&biroot_real>,
    b: Option<&biroot_real>,
    out: *mut *mut biroot_real,
) -> biroot_status {
    guard(context, out, |cx| given(a, "a")?.add(cx, given(b, "b")?))
}

/// a - b. The caller frees the result.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_real_sub(
    context: *mut biroot_context,
    a: Option<&biroot_real>,
    b: Option<&biroot_real>,
    out: *mut *mut biroot_real,
) -> biroot_status {
    guard(context, out, |cx| given(a, "a")?.sub(cx, given(b, "b")?))
}

/// a b. The caller frees the result.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_real_mul(
    context: *mut biroot_context,
    a: Option<&biroot_real>,
    b: Option<&biroot_real>,
    out: *mut *mut biroot_real,
) -> biroot_status {
    guard(context, out, |cx| given(a, "a")?.mul(cx, given(b, "b")?))
}

/// a / b. It takes the sign of b. The caller frees the result.
/// Fails with BIROOT_ERROR_INVALID_ARGUMENT if b is zero.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_real_div(
    context: *mut biroot_context,
    a: Option<&biroot_real>,
    b: Option<&biroot_real>,
    out: *mut *mut biroot_real,
) -> biroot_status {
    guard(context, out, |cx| given(a, "a")?.div(cx, given(b, "b")?))
}

/// The number with its sign changed. The caller frees the result.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_real_neg(
    context: *mut biroot_context,
    real: Option<&biroot_real>,
    out: *mut *mut biroot_real,
) -> biroot_status {
    guard(context, out, |cx| given(real, "real")?.neg(cx))
}

/// The sign of a polynomial in one variable, either of the two, at a number.
/// Fails with BIROOT_ERROR_INVALID_ARGUMENT if the polynomial has both variables.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_poly_sign_at(
    context: *mut biroot_context,
    poly: Option<&biroot_poly>,
    at: Option<&biroot_real>,
    out: *mut i32,
) -> biroot_status {
    guard(context, out, |cx| given(poly, "poly")?.sign_at(cx, given(at, "at")?))
}

/// The sign of a polynomial at the point (x, y).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_poly_sign_at_point(
    context: *mut biroot_context,
    poly: Option<&biroot_poly>,
    x: Option<&biroot_real>,
    y: Option<&biroot_real>,
    out: *mut i32,
) -> biroot_status {
    guard(context, out, |cx| given(poly, "poly")?.sign_at_point(cx, given(x, "x")?, given(y, "y")?))
}
