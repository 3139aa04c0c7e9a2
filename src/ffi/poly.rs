//! Polynomials.

use std::ffi::c_char;
use std::sync::OnceLock;

use super::constants::{Coded, biroot_status, biroot_variable};
use super::guard::{array, given, guard, handle, item, string};
use super::state::biroot_context;
use super::text::biroot_text;
use crate::api::{Coefficient, Context, Error, Poly, Result, Variable};

/// A polynomial in two variables with rational coefficients.
pub struct biroot_poly(Poly, OnceLock<Vec<(u32, u32)>>);
// The second field keeps the order of the terms, so that reading them one by one takes linear time.
handle!(biroot_poly, Poly, OnceLock::new());

impl biroot_poly {
    fn ordered_exponents(&self) -> &[(u32, u32)] {
        self.1.get_or_init(|| self.exponents())
    }
}

/// The polynomial whose exponents are in two arrays of the caller's, one pair for each of `values`.
unsafe fn from_arrays<'a, T>(
    cx: &Context,
    exponents: [*const u32; 2],
    values: &'a [T],
    mut coefficient: impl FnMut(&'a T) -> Result<Coefficient<'a>>,
) -> Result<Poly> {
    let xs = array(exponents[0], values.len(), "x_exponents")?;
    let ys = array(exponents[1], values.len(), "y_exponents")?;
    let terms = xs.iter().zip(ys).zip(values).map(|((&i, &j), value)| Ok((i, j, coefficient(value)?)));
    Poly::try_from_terms(cx, terms)
}

/// Reads a polynomial in the context's two variables. An equation "a = b" gives a - b. The caller frees the result.
/// Fails with BIROOT_ERROR_PARSE.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_poly_parse(
    context: *mut biroot_context,
    text: *const c_char,
    out: *mut *mut biroot_poly,
) -> biroot_status {
    guard(context, out, |cx| Poly::parse(cx, string(text, "text")?))
}

/// The sum of coefficients[k] x^x_exponents[k] y^y_exponents[k] for k below count. Terms may come in any order, and may
/// repeat. The caller frees the result.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_poly_from_int64(
    context: *mut biroot_context,
    x_exponents: *const u32,
    y_exponents: *const u32,
    coefficients: *const i64,
    count: usize,
    out: *mut *mut biroot_poly,
) -> biroot_status {
    guard(context, out, |cx| {
        from_arrays(cx, [x_exponents, y_exponents], array(coefficients, count, "coefficients")?, |&c| {
            Ok(Coefficient::Integer(c))
        })
    })
}

/// Like biroot_poly_from_int64, with the exact value of each double: 0.1 is not one tenth here.
/// Fails with BIROOT_ERROR_INVALID_ARGUMENT for an infinity or NaN.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_poly_from_doubles(
    context: *mut biroot_context,
    x_exponents: *const u32,
    y_exponents: *const u32,
    coefficients: *const f64,
    count: usize,
    out: *mut *mut biroot_poly,
) -> biroot_status {
    guard(context, out, |cx| {
        from_arrays(cx, [x_exponents, y_exponents], array(coefficients, count, "coefficients")?, |&c| {
            Ok(Coefficient::Double(c))
        })
    })
}

/// Like biroot_poly_from_int64, with coefficients such as "-12", "0.1" or "2/3".
/// Fails with BIROOT_ERROR_PARSE.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_poly_from_strings(
    context: *mut biroot_context,
    x_exponents: *const u32,
    y_exponents: *const u32,
    coefficients: *const *const c_char,
    count: usize,
    out: *mut *mut biroot_poly,
) -> biroot_status {
    guard(context, out, |cx| {
        from_arrays(cx, [x_exponents, y_exponents], array(coefficients, count, "coefficients")?, |&c| {
            string(c, "a coefficient").map(Coefficient::Text)
        })
    })
}

/// Like biroot_poly_from_int64, with integers of any length. Their magnitudes lie end to end in the `length` bytes,
/// each with its least significant byte first, as mpz_export(bytes, &size, -1, 1, 0, 0, z) writes it. The k-th takes
/// |sizes[k]| bytes, and is negative if sizes[k] is.
/// Fails with BIROOT_ERROR_INVALID_ARGUMENT unless the sizes add up to the length.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_poly_from_bytes(
    context: *mut biroot_context,
    x_exponents: *const u32,
    y_exponents: *const u32,
    sizes: *const i64,
    count: usize,
    bytes: *const u8,
    length: usize,
    out: *mut *mut biroot_poly,
) -> biroot_status {
    guard(context, out, |cx| {
        let (sizes, mut rest) = (array(sizes, count, "sizes")?, array(bytes, length, "bytes")?);
        let total: u128 = sizes.iter().map(|size| u128::from(size.unsigned_abs())).sum();
        if total != length as u128 {
            return Err(Error::invalid(format!("the sizes add up to {total} bytes, but the length is {length}")));
        }
        from_arrays(cx, [x_exponents, y_exponents], sizes, |size| {
            let magnitude;
            (magnitude, rest) = rest.split_at(size.unsigned_abs() as usize);
            Ok(Coefficient::Bytes { negative: *size < 0, magnitude })
        })
    })
}

/// A second handle to the same value, made in constant time. The caller frees the result.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_poly_clone(
    context: *mut biroot_context,
    poly: Option<&biroot_poly>,
    out: *mut *mut biroot_poly,
) -> biroot_status {
    guard(context, out, |_| Ok(given(poly, "poly")?.clone()))
}

/// Frees a polynomial.
#[unsafe(no_mangle)]
pub extern "C" fn biroot_poly_free(poly: Option<Box<biroot_poly>>) {
    drop(poly);
}

/// The expanded polynomial in the context's variables, as biroot_poly_parse reads it. The caller frees the text.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_poly_to_text(
    context: *mut biroot_context,
    poly: Option<&biroot_poly>,
    out: *mut *mut biroot_text,
) -> biroot_status {
    guard(context, out, |cx| given(poly, "poly")?.to_text(cx))
}

/// The polynomial in a versioned text form, which later versions of the library will read too. The caller frees the
/// text.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_poly_store(
    context: *mut biroot_context,
    poly: Option<&biroot_poly>,
    out: *mut *mut biroot_text,
) -> biroot_status {
    guard(context, out, |cx| given(poly, "poly")?.store(cx))
}

/// Reads what biroot_poly_store wrote. The caller frees the result.
/// Fails with BIROOT_ERROR_PARSE for any other text, or for a version that this library does not know.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_poly_load(
    context: *mut biroot_context,
    text: *const c_char,
    out: *mut *mut biroot_poly,
) -> biroot_status {
    guard(context, out, |cx| Poly::load(cx, string(text, "text")?))
}

/// The degree in one variable. -1 for the zero polynomial.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_poly_degree(
    context: *mut biroot_context,
    poly: Option<&biroot_poly>,
    variable: biroot_variable,
    out: *mut i32,
) -> biroot_status {
    guard(context, out, |_| Ok(given(poly, "poly")?.degree(Variable::decode(variable)?).map_or(-1, u32::cast_signed)))
}

/// The total degree. -1 for the zero polynomial.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_poly_total_degree(
    context: *mut biroot_context,
    poly: Option<&biroot_poly>,
    out: *mut i32,
) -> biroot_status {
    guard(context, out, |_| Ok(given(poly, "poly")?.total_degree().map_or(-1, u32::cast_signed)))
}

/// The number of nonzero terms. 0 for NULL.
#[unsafe(no_mangle)]
pub extern "C" fn biroot_poly_term_count(poly: Option<&biroot_poly>) -> usize {
    poly.map_or(0, |poly| poly.ordered_exponents().len())
}

/// One nonzero term. They are ordered by falling total degree, then by falling exponent of x. The caller frees the
/// coefficient, a rational as text.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_poly_term(
    context: *mut biroot_context,
    poly: Option<&biroot_poly>,
    index: usize,
    x_exponent: *mut u32,
    y_exponent: *mut u32,
    coefficient: *mut *mut biroot_text,
) -> biroot_status {
    guard(context, (x_exponent, y_exponent, coefficient), |cx| {
        let value = given(poly, "poly")?;
        let &(i, j) = item(poly.map_or(&[], biroot_poly::ordered_exponents), index)?;
        Ok((i, j, value.coefficient(cx, i, j)?))
    })
}

/// The coefficient of x^x_exponent y^y_exponent, a rational as text, which is "0" if there is no such term. The caller
/// frees the text.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_poly_coefficient(
    context: *mut biroot_context,
    poly: Option<&biroot_poly>,
    x_exponent: u32,
    y_exponent: u32,
    out: *mut *mut biroot_text,
) -> biroot_status {
    guard(context, out, |cx| given(poly, "poly")?.coefficient(cx, x_exponent, y_exponent))
}

/// Whether two polynomials have the same coefficients.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_poly_equal(
    context: *mut biroot_context,
    f: Option<&biroot_poly>,
    g: Option<&biroot_poly>,
    out: *mut i32,
) -> biroot_status {
    guard(context, out, |_| Ok(i32::from(given(f, "f")? == given(g, "g")?)))
}

/// f + g. The caller frees the result.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_poly_add(
    context: *mut biroot_context,
    f: Option<&biroot_poly>,
    g: Option<&biroot_poly>,
    out: *mut *mut biroot_poly,
) -> biroot_status {
    guard(context, out, |cx| given(f, "f")?.add(cx, given(g, "g")?))
}

/// f - g. The caller frees the result.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_poly_sub(
    context: *mut biroot_context,
    f: Option<&biroot_poly>,
    g: Option<&biroot_poly>,
    out: *mut *mut biroot_poly,
) -> biroot_status {
    guard(context, out, |cx| given(f, "f")?.sub(cx, given(g, "g")?))
}

/// f g. The caller frees the result.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_poly_mul(
    context: *mut biroot_context,
    f: Option<&biroot_poly>,
    g: Option<&biroot_poly>,
    out: *mut *mut biroot_poly,
) -> biroot_status {
    guard(context, out, |cx| given(f, "f")?.mul(cx, given(g, "g")?))
}

/// The polynomial with every sign changed. The caller frees the result.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_poly_neg(
    context: *mut biroot_context,
    poly: Option<&biroot_poly>,
    out: *mut *mut biroot_poly,
) -> biroot_status {
    guard(context, out, |cx| given(poly, "poly")?.neg(cx))
}

/// A power. The exponent 0 gives 1. The caller frees the result.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_poly_pow(
    context: *mut biroot_context,
    poly: Option<&biroot_poly>,
    exponent: u32,
    out: *mut *mut biroot_poly,
) -> biroot_status {
    guard(context, out, |cx| given(poly, "poly")?.pow(cx, exponent))
}

/// The partial derivative. The caller frees the result.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_poly_derivative(
    context: *mut biroot_context,
    poly: Option<&biroot_poly>,
    variable: biroot_variable,
    out: *mut *mut biroot_poly,
) -> biroot_status {
    guard(context, out, |cx| given(poly, "poly")?.derivative(cx, Variable::decode(variable)?))
}

/// The determinant of the Sylvester matrix of f and g in `variable`: a polynomial in the other one. It is zero if f or
/// g is. The caller frees the result.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_poly_resultant(
    context: *mut biroot_context,
    f: Option<&biroot_poly>,
    g: Option<&biroot_poly>,
    variable: biroot_variable,
    out: *mut *mut biroot_poly,
) -> biroot_status {
    guard(context, out, |cx| given(f, "f")?.resultant(cx, given(g, "g")?, Variable::decode(variable)?))
}

/// The greatest common divisor, with coprime integer coefficients. Its leading coefficient, in y and then in x, is
/// positive. It is zero only if f and g both are. The caller frees the result.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_poly_gcd(
    context: *mut biroot_context,
    f: Option<&biroot_poly>,
    g: Option<&biroot_poly>,
    out: *mut *mut biroot_poly,
) -> biroot_status {
    guard(context, out, |cx| given(f, "f")?.gcd(cx, given(g, "g")?))
}

/// Whether the greatest common divisor is 1.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_poly_coprime(
    context: *mut biroot_context,
    f: Option<&biroot_poly>,
    g: Option<&biroot_poly>,
    out: *mut i32,
) -> biroot_status {
    guard(context, out, |cx| given(f, "f")?.is_coprime(cx, given(g, "g")?).map(i32::from))
}
