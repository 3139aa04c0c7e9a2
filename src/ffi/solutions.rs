//! Solving, and its answers.

use std::ffi::c_char;

use super::constants::biroot_status;
use super::guard::{bounds, given, guard, handle, item};
use super::poly::biroot_poly;
use super::real::biroot_real;
use super::state::biroot_context;
use super::system::biroot_system;
use super::text::biroot_text;
use crate::api::{Poly, Solutions, solve, solve_split};

/// Points of the plane, ordered by x and then y.
pub struct biroot_solutions(Solutions);
handle!(biroot_solutions, Solutions);

/// All real solutions of f = g = 0. There may be none. The caller frees the result.
/// Fails with BIROOT_ERROR_INFINITE_SOLUTIONS if there are infinitely many, and the message then names their curve.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_solve(
    context: *mut biroot_context,
    f: Option<&biroot_poly>,
    g: Option<&biroot_poly>,
    out: *mut *mut biroot_solutions,
) -> biroot_status {
    guard(context, out, |cx| solve(cx, given(f, "f")?, given(g, "g")?))
}

/// Takes the common factor out of f and g, and gives the solutions off its curve. biroot_solutions_common_factor tells
/// the factor. The caller frees the result.
/// Fails with BIROOT_ERROR_INFINITE_SOLUTIONS if f and g are both zero.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_solve_split(
    context: *mut biroot_context,
    f: Option<&biroot_poly>,
    g: Option<&biroot_poly>,
    out: *mut *mut biroot_solutions,
) -> biroot_status {
    guard(context, out, |cx| solve_split(cx, given(f, "f")?, given(g, "g")?))
}

/// All real solutions of a system. There may be none. The caller frees the result.
/// Fails with BIROOT_ERROR_INFINITE_SOLUTIONS if there are infinitely many. The message then says whether they form a
/// region or a curve, and names the curve.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_system_solve(
    context: *mut biroot_context,
    system: Option<&biroot_system>,
    out: *mut *mut biroot_solutions,
) -> biroot_status {
    guard(context, out, |cx| given(system, "system")?.solve(cx))
}

/// Like biroot_system_solve, but takes out the equations' common factor and gives the solutions off its curve.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_system_solve_split(
    context: *mut biroot_context,
    system: Option<&biroot_system>,
    out: *mut *mut biroot_solutions,
) -> biroot_status {
    guard(context, out, |cx| given(system, "system")?.solve_split(cx))
}

/// A list of one point that satisfies the system, or an empty list. It stops at the first point that it finds. The caller
/// frees the result.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_system_decide(
    context: *mut biroot_context,
    system: Option<&biroot_system>,
    out: *mut *mut biroot_solutions,
) -> biroot_status {
    guard(context, out, |cx| given(system, "system")?.decide(cx))
}

/// Decides any system. Gives the dimension of its solution set, from -1 for the empty set to 2, and at least one point
/// in each connected part, rational where the part has an interior. The caller frees the points.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_system_sample(
    context: *mut biroot_context,
    system: Option<&biroot_system>,
    dimension: *mut i32,
    points: *mut *mut biroot_solutions,
) -> biroot_status {
    guard(context, (dimension, points), |cx| {
        let sample = given(system, "system")?.sample(cx)?;
        Ok((sample.dimension.map_or(-1, u32::cast_signed), sample.points))
    })
}

/// The number of points. 0 for NULL.
#[unsafe(no_mangle)]
pub extern "C" fn biroot_solutions_count(solutions: Option<&biroot_solutions>) -> usize {
    solutions.map_or(0, |solutions| solutions.len())
}

/// The number of coordinates that each point has, which is 2 at least. 0 for an empty list, and for NULL.
#[unsafe(no_mangle)]
pub extern "C" fn biroot_solutions_coordinate_count(solutions: Option<&biroot_solutions>) -> usize {
    solutions.and_then(|solutions| solutions.first()).map_or(0, |point| point.coordinates().count())
}

/// The first two coordinates of one point. The caller frees both. At any one precision, the boxes that biroot_real_interval gives
/// for different solutions are disjoint.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_solutions_point(
    context: *mut biroot_context,
    solutions: Option<&biroot_solutions>,
    index: usize,
    x: *mut *mut biroot_real,
    y: *mut *mut biroot_real,
) -> biroot_status {
    guard(context, (x, y), |_| {
        item(given(solutions, "solutions")?, index).map(|point| (point.x.clone(), point.y.clone()))
    })
}

/// One coordinate of one point, in a system of any number of variables. The axis is the index of
/// biroot_system_variable_name. The caller frees the result.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_solutions_coordinate(
    context: *mut biroot_context,
    solutions: Option<&biroot_solutions>,
    index: usize,
    axis: usize,
    out: *mut *mut biroot_real,
) -> biroot_status {
    guard(context, out, |_| {
        let coordinates: Vec<_> = item(given(solutions, "solutions")?, index)?.coordinates().collect();
        Ok((*item(&coordinates, axis)?).clone())
    })
}

/// The intersection multiplicity at one point of the first two nonzero equations, as given. It is 0, for undefined,
/// where they share a factor through the point or there are fewer than two. From three variables on, it is 1 where the
/// Jacobian of the first equations proves that, and otherwise 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_solutions_multiplicity(
    context: *mut biroot_context,
    solutions: Option<&biroot_solutions>,
    index: usize,
    out: *mut u32,
) -> biroot_status {
    guard(context, out, |_| Ok(item(given(solutions, "solutions")?, index)?.multiplicity.unwrap_or(0)))
}

/// The sign of any polynomial at one point.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_solutions_sign(
    context: *mut biroot_context,
    solutions: Option<&biroot_solutions>,
    index: usize,
    poly: Option<&biroot_poly>,
    out: *mut i32,
) -> biroot_status {
    guard(context, out, |cx| {
        let point = item(given(solutions, "solutions")?, index)?;
        given(poly, "poly")?.sign_at_point(cx, &point.x, &point.y)
    })
}

/// The factor that a split took out, or the constant 1 if none was taken out. The caller frees the result.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_solutions_common_factor(
    context: *mut biroot_context,
    solutions: Option<&biroot_solutions>,
    out: *mut *mut biroot_poly,
) -> biroot_status {
    guard(context, out, |_| {
        Ok(given(solutions, "solutions")?.common_factor().cloned().unwrap_or_else(|| Poly::from(1)))
    })
}

/// Narrows all the coordinates to `bits`, across cores, so that reading them at that precision is quick. It changes no
/// answer.
/// Fails with BIROOT_ERROR_LIMIT above 2^23 bits.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_solutions_refine(
    context: *mut biroot_context,
    solutions: Option<&biroot_solutions>,
    bits: u32,
) -> biroot_status {
    guard(context, (), |cx| given(solutions, "solutions")?.refine(cx, bits))
}

/// An SVG picture of the system's curves with the points marked. `window` is "xmin,xmax,ymin,ymax" in rationals, or ""
/// for one that holds every feature. The caller frees the text.
/// Fails with BIROOT_ERROR_PARSE or BIROOT_ERROR_INVALID_ARGUMENT for a bad window.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_solutions_svg(
    context: *mut biroot_context,
    solutions: Option<&biroot_solutions>,
    window: *const c_char,
    out: *mut *mut biroot_text,
) -> biroot_status {
    guard(context, out, |cx| given(solutions, "solutions")?.to_svg(cx, bounds(window)?))
}

/// Frees a list of points. Numbers taken from it stay valid.
#[unsafe(no_mangle)]
pub extern "C" fn biroot_solutions_free(solutions: Option<Box<biroot_solutions>>) {
    drop(solutions);
}
