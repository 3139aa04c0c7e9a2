//! Lists of polynomials.

use super::constants::biroot_status;
use super::guard::{given, guard, handle, item};
use super::poly::biroot_poly;
use super::state::biroot_context;
use crate::api::Poly;

/// A list of polynomials.
pub struct biroot_polys(Vec<Poly>);
handle!(biroot_polys, Vec<Poly>);

/// The number of polynomials. 0 for NULL.
#[unsafe(no_mangle)]
pub extern "C" fn biroot_polys_count(polys: Option<&biroot_polys>) -> usize {
    polys.map_or(0, |polys| polys.len())
}

/// One polynomial. The caller frees the result.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_polys_get(
    context: *mut biroot_context,
    polys: Option<&biroot_polys>,
    index: usize,
    out: *mut *mut biroot_poly,
) -> biroot_status {
    guard(context, out, |_| item(given(polys, "polys")?, index).cloned())
}

/// Frees a list. Polynomials taken from it stay valid.
#[unsafe(no_mangle)]
pub extern "C" fn biroot_polys_free(polys: Option<Box<biroot_polys>>) {
    drop(polys);
}
