//! Paths of Bézier curves, and where they meet.

use std::ffi::c_char;

use super::constants::biroot_status;
use super::guard::{array, bounds, flag, given, guard, handle, item, string};
use super::real::biroot_real;
use super::state::biroot_context;
use super::text::biroot_text;
use crate::api::{Intersections, Path};

/// Bezier curves with exact control points: its segments. Each has parameters from 0 to 1.
pub struct biroot_path(Path);
handle!(biroot_path, Path);

/// All that two paths have in common: points, and overlaps. Each list is ordered by its segments, and then by s and t, the
/// parameters on the first path and on the second.
pub struct biroot_intersections(Intersections);
handle!(biroot_intersections, Intersections);

/// Reads SVG path data, or one curve as `bezier((x, y), ...)`, where a third coordinate is a weight. Decimals are exact.
/// The caller frees the result.
/// Fails with BIROOT_ERROR_PARSE for an elliptical arc, and with BIROOT_ERROR_INVALID_ARGUMENT if weights make a denominator
/// vanish on the curve.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_path_parse(
    context: *mut biroot_context,
    text: *const c_char,
    out: *mut *mut biroot_path,
) -> biroot_status {
    guard(context, out, |cx| Path::parse(cx, string(text, "text")?))
}

/// The path of `count` segments, of which segment k has `sizes[k]` control points. These follow each other in
/// `coordinates`, each as x and y, and then a weight if `weighted` is 1. Segments that follow each other are joined where
/// they share an end, and so is a ring of two or more. The caller frees the result.
/// Fails with BIROOT_ERROR_INVALID_ARGUMENT for a number that is not finite, or if weights make a denominator vanish on the
/// curve.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_path_from_doubles(
    context: *mut biroot_context,
    coordinates: *const f64,
    weighted: i32,
    sizes: *const usize,
    count: usize,
    out: *mut *mut biroot_path,
) -> biroot_status {
    guard(context, out, |cx| {
        let (is_weighted, sizes) = (flag(weighted, "weighted")?, array(sizes, count, "sizes")?);
        let points = sizes.iter().fold(0, |sum: usize, &size| sum.saturating_add(size));
        let length = points.saturating_mul(2 + usize::from(is_weighted));
        Path::from_points(cx, array(coordinates, length, "coordinates")?, is_weighted, sizes)
    })
}

/// The number of segments. 0 for NULL.
#[unsafe(no_mangle)]
pub extern "C" fn biroot_path_segment_count(path: Option<&biroot_path>) -> usize {
    path.map_or(0, |path| path.segment_count())
}

/// Where two paths meet. A joint is given once, on the segment that it starts, and no point lies in an overlap. The caller
/// frees the result.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_path_intersect(
    context: *mut biroot_context,
    path: Option<&biroot_path>,
    other: Option<&biroot_path>,
    out: *mut *mut biroot_intersections,
) -> biroot_status {
    guard(context, out, |cx| given(path, "path")?.intersect(cx, given(other, "other")?))
}

/// Where a path meets itself, apart from its joints. The earlier place comes first. The caller frees the result.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_path_self_intersect(
    context: *mut biroot_context,
    path: Option<&biroot_path>,
    out: *mut *mut biroot_intersections,
) -> biroot_status {
    guard(context, out, |cx| given(path, "path")?.self_intersect(cx))
}

/// Frees a path. Its intersections stay valid.
#[unsafe(no_mangle)]
pub extern "C" fn biroot_path_free(path: Option<Box<biroot_path>>) {
    drop(path);
}

/// The number of points. 0 for NULL.
#[unsafe(no_mangle)]
pub extern "C" fn biroot_intersections_point_count(intersections: Option<&biroot_intersections>) -> usize {
    intersections.map_or(0, |intersections| intersections.points().len())
}

/// One point's segment on each path, its parameter on each, and its coordinates. The caller frees the four numbers.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_intersections_point(
    context: *mut biroot_context,
    intersections: Option<&biroot_intersections>,
    index: usize,
    first_segment: *mut usize,
    second_segment: *mut usize,
    s: *mut *mut biroot_real,
    t: *mut *mut biroot_real,
    x: *mut *mut biroot_real,
    y: *mut *mut biroot_real,
) -> biroot_status {
    guard(context, ((first_segment, second_segment), (s, t, x, y)), |_| {
        let point = item(given(intersections, "intersections")?.points(), index)?.clone();
        Ok((point.segments.into(), (point.s, point.t, point.x, point.y)))
    })
}

/// The multiplicity of one point in the two equations in s and t, without their common factor: 1 where the curves cross at an
/// angle. It is 0, for undefined, on a segment without length, or between two pieces of one curve.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_intersections_multiplicity(
    context: *mut biroot_context,
    intersections: Option<&biroot_intersections>,
    index: usize,
    out: *mut u32,
) -> biroot_status {
    guard(context, out, |_| Ok(item(given(intersections, "intersections")?.points(), index)?.multiplicity.unwrap_or(0)))
}

/// The number of overlaps. 0 for NULL.
#[unsafe(no_mangle)]
pub extern "C" fn biroot_intersections_overlap_count(intersections: Option<&biroot_intersections>) -> usize {
    intersections.map_or(0, |intersections| intersections.overlaps().len())
}

/// One overlap's segment on each path, and the parameters of its two ends on each. s rises from one to the other, and t
/// rises or falls. The caller frees the four numbers.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_intersections_overlap(
    context: *mut biroot_context,
    intersections: Option<&biroot_intersections>,
    index: usize,
    first_segment: *mut usize,
    second_segment: *mut usize,
    s_from: *mut *mut biroot_real,
    s_to: *mut *mut biroot_real,
    t_from: *mut *mut biroot_real,
    t_to: *mut *mut biroot_real,
) -> biroot_status {
    guard(context, ((first_segment, second_segment), (s_from, s_to), (t_from, t_to)), |_| {
        let overlap = item(given(intersections, "intersections")?.overlaps(), index)?.clone();
        Ok((overlap.segments.into(), overlap.s.into(), overlap.t.into()))
    })
}

/// An SVG picture of the paths, with y upward, the points marked and the overlaps underlined. The window is
/// "xmin,xmax,ymin,ymax", or "" for one that holds the paths. The caller frees the result.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_intersections_to_svg(
    context: *mut biroot_context,
    intersections: Option<&biroot_intersections>,
    window: *const c_char,
    out: *mut *mut biroot_text,
) -> biroot_status {
    guard(context, out, |cx| given(intersections, "intersections")?.to_svg(cx, bounds(window)?))
}

/// Frees the points and overlaps. Numbers taken from them stay valid.
#[unsafe(no_mangle)]
pub extern "C" fn biroot_intersections_free(intersections: Option<Box<biroot_intersections>>) {
    drop(intersections);
}
