//! The number of solutions for each value of one parameter or two.

use std::ffi::c_char;

use super::constants::biroot_status;
use super::guard::{Optional, bounds, given, guard, handle, handles, item, name_list, string};
use super::poly::biroot_poly;
use super::real::biroot_real;
use super::state::biroot_context;
use super::system::biroot_system;
use super::text::biroot_text;
use crate::api::{Classification, Counted};

/// The number of distinct real solutions of a system, for each value of one parameter or two. A count of -1 stands for
/// infinitely many.
pub struct biroot_classification(Classification);
handle!(biroot_classification, Classification);

fn encoded(count: Option<usize>) -> i64 {
    count.map_or(-1, |count| count as i64)
}

/// Counts the solutions over the parameters of a list such as "a" or "a,b". The unknowns are the other variables that appear.
/// There may be two, beside those that linear equations give. The caller frees the result.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_system_classify(
    context: *mut biroot_context,
    system: Option<&biroot_system>,
    parameters: *const c_char,
    out: *mut *mut biroot_classification,
) -> biroot_status {
    guard(context, out, |cx| given(system, "system")?.classify(cx, &name_list(string(parameters, "parameters")?)))
}

/// For one parameter, the number of intervals and lone points that cover its line. 0 for two, and for NULL.
#[unsafe(no_mangle)]
pub extern "C" fn biroot_classification_cell_count(classification: Option<&biroot_classification>) -> usize {
    classification.map_or(0, |classification| classification.cells().len())
}

/// One of those cells, which are in order, and whose neighbours differ in their counts. The ends are as for
/// biroot_intervals_get, and the caller frees them.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_classification_cell(
    context: *mut biroot_context,
    classification: Option<&biroot_classification>,
    index: usize,
    lower: *mut *mut biroot_real,
    upper: *mut *mut biroot_real,
    lower_closed: *mut i32,
    upper_closed: *mut i32,
    count: *mut i64,
) -> biroot_status {
    guard(context, (Optional(lower), Optional(upper), lower_closed, upper_closed, count), |_| {
        let Counted { place, count } = item(given(classification, "classification")?.cells(), index)?;
        let [lower_closed, upper_closed] = place.closed.map(i32::from);
        Ok((place.from.clone(), place.to.clone(), lower_closed, upper_closed, encoded(*count)))
    })
}

/// For two parameters, the number of polynomials off whose curves the count does not change. 0 for one, and for NULL.
#[unsafe(no_mangle)]
pub extern "C" fn biroot_classification_boundary_count(classification: Option<&biroot_classification>) -> usize {
    classification.map_or(0, |classification| classification.boundary().len())
}

/// One of those polynomials, which are square-free and coprime. Its x and y stand for the parameters in the order in which
/// they were given. The caller frees the result.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_classification_boundary(
    context: *mut biroot_context,
    classification: Option<&biroot_classification>,
    index: usize,
    out: *mut *mut biroot_poly,
) -> biroot_status {
    guard(context, out, |_| item(given(classification, "classification")?.boundary(), index).cloned())
}

/// For two parameters, the number of faces into which the boundary cuts their plane. 0 for one, and for NULL.
#[unsafe(no_mangle)]
pub extern "C" fn biroot_classification_face_count(classification: Option<&biroot_classification>) -> usize {
    classification.map_or(0, |classification| classification.faces().len())
}

/// A rational point inside one of those faces, and the count all over the face. The caller frees the coordinates.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_classification_face(
    context: *mut biroot_context,
    classification: Option<&biroot_classification>,
    index: usize,
    x: *mut *mut biroot_real,
    y: *mut *mut biroot_real,
    count: *mut i64,
) -> biroot_status {
    guard(context, (x, y, count), |_| {
        let Counted { place: [x, y], count } = item(given(classification, "classification")?.faces(), index)?;
        Ok((x.clone(), y.clone(), encoded(*count)))
    })
}

/// The count where the k-th parameter is values[k]. There must be a value for each. On the boundary, the system is solved
/// there.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_classification_count_at(
    context: *mut biroot_context,
    classification: Option<&biroot_classification>,
    values: *const *const biroot_real,
    length: usize,
    count: *mut i64,
) -> biroot_status {
    guard(context, count, |cx| {
        given(classification, "classification")?.count_at(cx, &handles(values, length, "values")?).map(encoded)
    })
}

/// An SVG picture. For one parameter it is the bifurcation diagram, and for two it is their plane, coloured by the count. The
/// window is "xmin,xmax,ymin,ymax", or empty for one that holds every change. The caller frees the text.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_classification_to_svg(
    context: *mut biroot_context,
    classification: Option<&biroot_classification>,
    window: *const c_char,
    out: *mut *mut biroot_text,
) -> biroot_status {
    guard(context, out, |cx| given(classification, "classification")?.to_svg(cx, bounds(window)?))
}

/// Frees a classification.
#[unsafe(no_mangle)]
pub extern "C" fn biroot_classification_free(classification: Option<Box<biroot_classification>>) {
    drop(classification);
}
