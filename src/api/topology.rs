//! The topology of a curve.

use std::sync::Arc;

use rug::Rational;

use super::real::refine;
use super::{Context, Poly, Real, System};
use crate::draw::{self, Subject};
use crate::job::{Error, Job, Result};
use crate::plane::{self, Component, Edge};
use crate::query::{Problem, Region};
use crate::text;

/// A point of a curve's graph.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Vertex {
    /// The first coordinate.
    pub x: Real,
    /// The second coordinate.
    pub y: Real,
    /// Whether it is a singular point of the square-free part.
    pub singular: bool,
    /// The branches that leave to the left. A vertical line is a branch to neither side.
    pub left: usize,
    /// The branches that leave to the right.
    pub right: usize,
    /// The index of its connected component.
    pub component: usize,
}

/// The graph of a curve, whose straight-line drawing is isotopic to it, or that of an [`Arrangement`](super::Arrangement).
#[derive(Debug)]
pub struct Topology {
    vertices: Vec<Vertex>,
    edges: Vec<Edge>,
    components: Vec<Component>,
    origin: Origin,
}

/// What a graph is of.
#[derive(Debug)]
pub(super) enum Origin {
    Curve(Poly),
    Arrangement(Arc<plane::Arrangement>),
    Set(Box<Region>),
}

pub(super) fn read_window(job: &Job, window: Option<[&str; 4]>) -> Result<Option<[Rational; 4]>> {
    let Some(window) = window else { return Ok(None) };
    let [left, right, bottom, top] = window.map(|bound| text::parse_rational(job, bound));
    let bounds = [left?, right?, bottom?, top?];
    if bounds[0] >= bounds[1] || bounds[2] >= bounds[3] {
        return Err(Error::invalid("a window is xmin,xmax,ymin,ymax, with each minimum below its maximum"));
    }
    Ok(Some(bounds))
}

impl Poly {
    /// The topology of the curve `self = 0`. Repeated factors count once. Fails for zero.
    pub fn topology(&self, cx: &Context) -> Result<Topology> {
        let graph = cx.run(|job| plane::topology(job, self.nonzero("curve: it vanishes on the whole plane")?))?;
        Ok(Topology::new(&graph, Origin::Curve(self.clone())))
    }
}

impl System {
    /// The topology of the solution set. Fails if that has an interior. An arc that lacks an end stops short of it.
    pub fn topology(&self, cx: &Context) -> Result<Topology> {
        cx.as_one_call(|cx| match cx.run(|job| self.lone_polynomial(job))? {
            Some(poly) => poly.topology(cx),
            None => self.topology_of_set(cx),
        })
    }

    fn topology_of_set(&self, cx: &Context) -> Result<Topology> {
        cx.run(|job| {
            let region = Problem::as_given(job, self.formula(), self.plane()?)?.region(job)?;
            if region.dimension() == 2 {
                // A lone inequality is most likely meant as the curve of its equation.
                return Err(match self.formula().as_relation() {
                    Some(_) if self.is_polynomial() => Error::invalid(
                        "this inequality holds on a region; write `=` for its curve, or ask for `sample`",
                    ),
                    _ => Error::infinite("the solutions form a region of the plane and not a curve; ask for `sample`"),
                });
            }
            Ok(Topology::new(&region.graph(job)?, Origin::Set(region.into())))
        })
    }
}

impl Topology {
    pub(super) fn new(graph: &plane::Graph, origin: Origin) -> Self {
        let vertex = |vertex: &plane::Vertex| Vertex {
            x: Real(vertex.x.clone()),
            y: Real(vertex.y.clone()),
            singular: vertex.singular,
            left: vertex.left,
            right: vertex.right,
            component: vertex.component,
        };
        let vertices = graph.vertices.iter().map(vertex).collect();
        Topology { vertices, edges: graph.edges.clone(), components: graph.components.clone(), origin }
    }

    /// The vertices, ordered by x and then y.
    pub fn vertices(&self) -> &[Vertex] {
        &self.vertices
    }

    /// The edges.
    pub fn edges(&self) -> &[Edge] {
        &self.edges
    }

    /// The connected components.
    pub fn components(&self) -> &[Component] {
        &self.components
    }

    /// Narrows the coordinates of all the vertices across cores, so that reading them at this precision is quick.
    pub fn refine(&self, cx: &Context, bits: u32) -> Result<()> {
        cx.run(|job| refine(job, self.vertices.iter().flat_map(|vertex| [&vertex.x, &vertex.y]), bits))
    }

    /// An SVG picture of the curve, or of the arrangement with its faces tinted, with the context's variables on the axes.
    /// The window is xmin, xmax, ymin and ymax as rationals; by default it holds every feature.
    pub fn to_svg(&self, cx: &Context, window: Option<[&str; 4]>) -> Result<String> {
        cx.run(|job| {
            let window = read_window(job, window)?;
            let subject = match &self.origin {
                Origin::Curve(poly) => Subject::Curves(&plane::Arrangement::new(job, &[poly.integral()])?),
                Origin::Arrangement(arrangement) => Subject::Faces(arrangement),
                Origin::Set(region) => Subject::Set(region),
            };
            draw::picture(job, subject, &[], cx.names(), window.as_ref())
        })
    }
}
