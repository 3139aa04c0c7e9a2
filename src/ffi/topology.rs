//! The topology of a curve.

use std::ffi::c_char;
use std::sync::Arc;

use super::constants::{biroot_end, biroot_status, encode_end};
use super::guard::{bounds, given, guard, handle, item};
use super::poly::biroot_poly;
use super::real::biroot_real;
use super::state::biroot_context;
use super::system::biroot_system;
use super::text::biroot_text;
use crate::api::Topology;

/// A graph whose straight-line drawing is isotopic to a real plane curve, or the graph of an arrangement.
pub struct biroot_topology(Arc<Topology>);
handle!(biroot_topology, Arc<Topology>);

/// The topology of the curve poly = 0, in the caller's coordinates. Repeated factors count once, and an empty curve
/// gives an empty graph. The caller frees the result.
/// Fails with BIROOT_ERROR_INVALID_ARGUMENT for zero.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_poly_topology(
    context: *mut biroot_context,
    poly: Option<&biroot_poly>,
    out: *mut *mut biroot_topology,
) -> biroot_status {
    guard(context, out, |cx| given(poly, "poly")?.topology(cx).map(Arc::new))
}

/// The topology of the solution set. An arc that lacks an end stops short of it. The caller frees the result.
/// Fails with BIROOT_ERROR_INFINITE_SOLUTIONS if the set has an interior, or, for one polynomial inequality, with
/// BIROOT_ERROR_INVALID_ARGUMENT.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_system_topology(
    context: *mut biroot_context,
    system: Option<&biroot_system>,
    out: *mut *mut biroot_topology,
) -> biroot_status {
    guard(context, out, |cx| given(system, "system")?.topology(cx).map(Arc::new))
}

/// The number of vertices, which are ordered by x and then y. 0 for NULL.
#[unsafe(no_mangle)]
pub extern "C" fn biroot_topology_vertex_count(topology: Option<&biroot_topology>) -> usize {
    topology.map_or(0, |topology| topology.vertices().len())
}

/// The coordinates of one vertex. The caller frees both.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_topology_vertex(
    context: *mut biroot_context,
    topology: Option<&biroot_topology>,
    index: usize,
    x: *mut *mut biroot_real,
    y: *mut *mut biroot_real,
) -> biroot_status {
    guard(context, (x, y), |_| {
        item(given(topology, "topology")?.vertices(), index).map(|vertex| (vertex.x.clone(), vertex.y.clone()))
    })
}

/// Whether a vertex is a singular point of the square-free part, how many branches leave it to the left and to the
/// right, and the index of its component. A vertical line is a branch to neither side.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_topology_vertex_info(
    context: *mut biroot_context,
    topology: Option<&biroot_topology>,
    index: usize,
    singular: *mut i32,
    left: *mut usize,
    right: *mut usize,
    component: *mut usize,
) -> biroot_status {
    guard(context, (singular, left, right, component), |_| {
        let vertex = item(given(topology, "topology")?.vertices(), index)?;
        Ok((i32::from(vertex.singular), vertex.left, vertex.right, vertex.component))
    })
}

/// The number of edges. 0 for NULL.
#[unsafe(no_mangle)]
pub extern "C" fn biroot_topology_edge_count(topology: Option<&biroot_topology>) -> usize {
    topology.map_or(0, |topology| topology.edges().len())
}

/// The two ends of one edge, and the index of its component.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_topology_edge(
    context: *mut biroot_context,
    topology: Option<&biroot_topology>,
    index: usize,
    first: *mut biroot_end,
    second: *mut biroot_end,
    component: *mut usize,
) -> biroot_status {
    guard(context, (first, second, component), |_| {
        let edge = item(given(topology, "topology")?.edges(), index)?;
        Ok((encode_end(edge.ends[0]), encode_end(edge.ends[1]), edge.component))
    })
}

/// The number of connected components. 0 for NULL.
#[unsafe(no_mangle)]
pub extern "C" fn biroot_topology_component_count(topology: Option<&biroot_topology>) -> usize {
    topology.map_or(0, |topology| topology.components().len())
}

/// Whether a component is bounded, and the index of the innermost component that encloses it, or -1 if none does.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_topology_component(
    context: *mut biroot_context,
    topology: Option<&biroot_topology>,
    index: usize,
    bounded: *mut i32,
    parent: *mut i64,
) -> biroot_status {
    guard(context, (bounded, parent), |_| {
        let component = item(given(topology, "topology")?.components(), index)?;
        Ok((i32::from(component.bounded), component.parent.map_or(-1, |parent| parent as i64)))
    })
}

/// Narrows the coordinates of all the vertices to `bits`, across cores, so that reading them at that precision is
/// quick. It changes no answer.
/// Fails with BIROOT_ERROR_LIMIT above 2^23 bits.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_topology_refine(
    context: *mut biroot_context,
    topology: Option<&biroot_topology>,
    bits: u32,
) -> biroot_status {
    guard(context, (), |cx| given(topology, "topology")?.refine(cx, bits))
}

/// An SVG picture of the curve, or of the arrangement with its faces tinted, with the context's variables on the axes.
/// `window` is "xmin,xmax,ymin,ymax" in rationals, or "" for one that holds every feature. The caller frees the text.
/// Fails with BIROOT_ERROR_PARSE or BIROOT_ERROR_INVALID_ARGUMENT for a bad window.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_topology_svg(
    context: *mut biroot_context,
    topology: Option<&biroot_topology>,
    window: *const c_char,
    out: *mut *mut biroot_text,
) -> biroot_status {
    guard(context, out, |cx| given(topology, "topology")?.to_svg(cx, bounds(window)?))
}

/// Frees a graph. Numbers taken from it stay valid.
#[unsafe(no_mangle)]
pub extern "C" fn biroot_topology_free(topology: Option<Box<biroot_topology>>) {
    drop(topology);
}
