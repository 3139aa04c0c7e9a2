//! Square-free and irreducible factors.

use super::constants::biroot_status;
use super::guard::{given, guard, handle, item};
use super::poly::biroot_poly;
use super::state::biroot_context;
use crate::api::Poly;

/// Pairwise coprime square-free polynomials, each with a multiplicity.
pub struct biroot_factors(Vec<(Poly, u32)>);
handle!(biroot_factors, Vec<(Poly, u32)>);

/// The square-free factorisation: up to a constant, the polynomial is the product of the factors to their
/// multiplicities. A constant has no factors. The caller frees the result.
/// Fails with BIROOT_ERROR_INVALID_ARGUMENT for zero.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_poly_square_free_factors(
    context: *mut biroot_context,
    poly: Option<&biroot_poly>,
    out: *mut *mut biroot_factors,
) -> biroot_status {
    guard(context, out, |cx| given(poly, "poly")?.square_free_factors(cx))
}

/// The irreducible factors over the rationals of a polynomial in one variable, either of the two, by rising degree. Up to a
/// constant, the polynomial is their product to their multiplicities. The caller frees the result.
/// Fails with BIROOT_ERROR_INVALID_ARGUMENT for zero, or if the polynomial has both variables.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_poly_factors(
    context: *mut biroot_context,
    poly: Option<&biroot_poly>,
    out: *mut *mut biroot_factors,
) -> biroot_status {
    guard(context, out, |cx| given(poly, "poly")?.factors(cx))
}

/// The number of factors. 0 for NULL.
#[unsafe(no_mangle)]
pub extern "C" fn biroot_factors_count(factors: Option<&biroot_factors>) -> usize {
    factors.map_or(0, |factors| factors.len())
}

/// One factor, with coprime integer coefficients, and its multiplicity. The caller frees the factor.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_factors_get(
    context: *mut biroot_context,
    factors: Option<&biroot_factors>,
    index: usize,
    factor: *mut *mut biroot_poly,
    multiplicity: *mut u32,
) -> biroot_status {
    guard(context, (factor, multiplicity), |_| item(given(factors, "factors")?, index).cloned())
}

/// Frees a factorisation. Polynomials taken from it stay valid.
#[unsafe(no_mangle)]
pub extern "C" fn biroot_factors_free(factors: Option<Box<biroot_factors>>) {
    drop(factors);
}
