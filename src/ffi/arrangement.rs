//! The arrangement of many curves.

use std::ffi::c_char;

use super::constants::biroot_status;
use super::guard::{Listing, bounds, given, guard, handle};
use super::real::biroot_real;
use super::state::biroot_context;
use super::system::biroot_system;
use super::topology::biroot_topology;
use crate::api::{Arrangement, Cell, Error};

/// The plane cut into vertices, edges and faces by some curves. Each curve's polynomial has one sign on each of them.
///
/// A function here that gives a list writes as many entries as `capacity` allows, and their full number to `total`. If that
/// is more, call it again with more room. With a capacity of 0 the array may be NULL.
pub struct biroot_arrangement(Arrangement);
handle!(biroot_arrangement, Arrangement);

/// The arrangement of the curves of a system's relations, which are numbered in their order. The comparisons do not
/// matter. Curves may share parts, touch, or be the same. The caller frees the result.
/// Coefficients may be algebraic, as in `y = sqrt(3)*x`, and the conjugates of such a curve are not shown.
/// Fails with BIROOT_ERROR_INFINITE_SOLUTIONS if a polynomial is zero.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_system_arrangement(
    context: *mut biroot_context,
    system: Option<&biroot_system>,
    out: *mut *mut biroot_arrangement,
) -> biroot_status {
    guard(context, out, |cx| given(system, "system")?.arrangement(cx))
}

/// The vertices, edges and components, which the biroot_topology_ functions read, refine and draw. The vertices are where
/// curves meet, have a vertical tangent or are singular. An edge runs from left to right, or upward if it is vertical, and
/// both its ends may be at infinity. The caller frees the graph.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_arrangement_graph(
    context: *mut biroot_context,
    arrangement: Option<&biroot_arrangement>,
    out: *mut *mut biroot_topology,
) -> biroot_status {
    guard(context, out, |_| Ok(given(arrangement, "arrangement")?.graph().clone()))
}

/// The faces on the left and on the right of an edge. Its left is above it, unless it is vertical.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_arrangement_edge_faces(
    context: *mut biroot_context,
    arrangement: Option<&biroot_arrangement>,
    index: usize,
    left: *mut usize,
    right: *mut usize,
) -> biroot_status {
    guard(context, (left, right), |_| given(arrangement, "arrangement")?.edge_faces(index).map(Into::into))
}

/// The list of the curves that an edge lies on, in order.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_arrangement_edge_curves(
    context: *mut biroot_context,
    arrangement: Option<&biroot_arrangement>,
    index: usize,
    curves: *mut usize,
    capacity: usize,
    total: *mut usize,
) -> biroot_status {
    guard(context, Listing { start: curves, capacity, total }, |_| {
        given(arrangement, "arrangement")?.edge_curves(index)
    })
}

/// An edge as a polyline from its first end to its second, as a list of x and y in turn. Each is within `tolerance` of the
/// other. `window` is "xmin,xmax,ymin,ymax" in rationals, and what lies outside it is moved onto its border. It may be ""
/// for an edge between two vertices.
/// Fails with BIROOT_ERROR_INVALID_ARGUMENT unless the tolerance is above 2^-44 of every coordinate.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_arrangement_edge_polyline(
    context: *mut biroot_context,
    arrangement: Option<&biroot_arrangement>,
    index: usize,
    tolerance: f64,
    window: *const c_char,
    coordinates: *mut f64,
    capacity: usize,
    total: *mut usize,
) -> biroot_status {
    guard(context, Listing { start: coordinates, capacity, total }, |cx| {
        Ok(given(arrangement, "arrangement")?.polyline(cx, index, tolerance, bounds(window)?)?.into_flattened())
    })
}

/// The number of faces. 0 for NULL.
#[unsafe(no_mangle)]
pub extern "C" fn biroot_arrangement_face_count(arrangement: Option<&biroot_arrangement>) -> usize {
    arrangement.map_or(0, |arrangement| arrangement.face_count())
}

/// A short rational point inside a face, whether the face is bounded, and how many holes it has. The caller frees both
/// coordinates.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_arrangement_face(
    context: *mut biroot_context,
    arrangement: Option<&biroot_arrangement>,
    index: usize,
    x: *mut *mut biroot_real,
    y: *mut *mut biroot_real,
    bounded: *mut i32,
    holes: *mut usize,
) -> biroot_status {
    guard(context, (x, y, bounded, holes), |_| {
        let face = given(arrangement, "arrangement")?.face(index)?;
        Ok((face.x.clone(), face.y.clone(), i32::from(face.bounded), face.holes.len()))
    })
}

/// The list of the signs of all the curves' polynomials on a face, each -1 or 1.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_arrangement_face_signs(
    context: *mut biroot_context,
    arrangement: Option<&biroot_arrangement>,
    index: usize,
    signs: *mut i32,
    capacity: usize,
    total: *mut usize,
) -> biroot_status {
    guard(context, Listing { start: signs, capacity, total }, |_| {
        Ok(given(arrangement, "arrangement")?.face_signs(index)?.into_iter().map(i32::from).collect())
    })
}

/// One boundary of a face, as a list in order with the face on its left. The entry 2e is edge e, and 2e + 1 is that edge
/// reversed. Boundary 0 is the outer one, and those of the holes follow. The outer boundary of an unbounded face may go to
/// infinity and come back several times, and may be empty.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_arrangement_face_boundary(
    context: *mut biroot_context,
    arrangement: Option<&biroot_arrangement>,
    index: usize,
    boundary: usize,
    entries: *mut usize,
    capacity: usize,
    total: *mut usize,
) -> biroot_status {
    guard(context, Listing { start: entries, capacity, total }, |_| {
        let face = given(arrangement, "arrangement")?.face(index)?;
        let missing =
            || Error::invalid(format!("there is no boundary {boundary}: the face has {} holes", face.holes.len()));
        let halves = if boundary == 0 { face.outer } else { face.holes.get(boundary - 1).ok_or_else(missing)? };
        Ok(halves.iter().map(|half| 2 * half.edge + usize::from(half.reversed)).collect())
    })
}

/// The list of the vertices in a face that have no edge.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_arrangement_face_isolated(
    context: *mut biroot_context,
    arrangement: Option<&biroot_arrangement>,
    index: usize,
    vertices: *mut usize,
    capacity: usize,
    total: *mut usize,
) -> biroot_status {
    guard(context, Listing { start: vertices, capacity, total }, |_| {
        Ok(given(arrangement, "arrangement")?.face(index)?.isolated.to_vec())
    })
}

/// The cell that holds a point: its dimension, which is 0 for a vertex, 1 for an edge and 2 for a face, and its index.
/// It takes a time in proportion to the number of curves.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_arrangement_locate(
    context: *mut biroot_context,
    arrangement: Option<&biroot_arrangement>,
    x: Option<&biroot_real>,
    y: Option<&biroot_real>,
    dimension: *mut i32,
    cell: *mut usize,
) -> biroot_status {
    guard(context, (dimension, cell), |cx| {
        Ok(match given(arrangement, "arrangement")?.locate(cx, given(x, "x")?, given(y, "y")?)? {
            Cell::Vertex(index) => (0, index),
            Cell::Edge(index) => (1, index),
            Cell::Face(index) => (2, index),
        })
    })
}

/// Frees an arrangement. Its graph and the numbers taken from it stay valid.
#[unsafe(no_mangle)]
pub extern "C" fn biroot_arrangement_free(arrangement: Option<Box<biroot_arrangement>>) {
    drop(arrangement);
}
