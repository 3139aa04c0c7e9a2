//! The arrangement of many curves.

use std::sync::Arc;

use super::topology::{Origin, read_window};
use super::{Context, Real, System, Topology};
use crate::job::{Error, Job, Phase, Result, cost};
use crate::number::Number;
use crate::plane::{self, Cell, Curves, HalfEdge};

/// The plane cut into vertices, edges and faces by some curves. Clones share it.
///
/// Its vertices are the points where curves meet, have a vertical tangent or are singular. An edge runs from left to right,
/// or upward if it is vertical, and may have no vertex at all. Each curve's polynomial has one sign on each cell.
#[derive(Clone, Debug)]
pub struct Arrangement {
    inner: Arc<plane::Arrangement>,
    graph: Arc<Topology>,
    points: Arc<[[Real; 2]]>,
}

/// A connected part of what the curves leave of the plane. Each boundary has the face on its left.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Face<'a> {
    /// The first coordinate of a short rational point inside it.
    pub x: &'a Real,
    /// The second coordinate.
    pub y: &'a Real,
    /// Whether it lies in some disc.
    pub bounded: bool,
    /// Its outer boundary, in order. That of an unbounded face may go to infinity and come back several times, or be empty.
    pub outer: &'a [HalfEdge],
    /// The boundary of each hole, in order.
    pub holes: &'a [Vec<HalfEdge>],
    /// The vertices in it that have no edge.
    pub isolated: &'a [usize],
}

fn checked(index: usize, count: usize, kind: &str) -> Result<usize> {
    if index < count {
        Ok(index)
    } else {
        Err(Error::invalid(format!("there is no {kind} {index}: the arrangement has {count}")))
    }
}

impl System {
    fn cells(&self, job: &Job) -> Result<plane::Arrangement> {
        if !self.is_polynomial() {
            return plane::Arrangement::of_curves(job, &Curves::new(job, self.formula(), self.plane()?)?);
        }
        let relations = self.polynomials(job)?;
        let polys: Vec<_> = relations.iter().map(|(poly, _)| poly.integral()).collect();
        plane::Arrangement::new(job, &polys)
    }

    /// The arrangement of the relations' curves, in their order. The comparisons do not matter.
    ///
    /// Each relation is between polynomials in the variables, whose coefficients may be any real constants, as in
    /// `y = sqrt(3)*x`. Only that curve is shown, and not its conjugates. Fails for other formulas, and for a zero polynomial.
    pub fn arrangement(&self, cx: &Context) -> Result<Arrangement> {
        cx.run(|job| {
            let inner = Arc::new(self.cells(job)?);
            job.enter(Phase::Refinement);
            let point = |job: &Job, face| Ok(inner.face_point(job, face)?.map(|value| Real(Number::rational(value))));
            let points = job.map(inner.faces.len(), cost::POINT_OF_CELL, point)?.into();
            let graph = Arc::new(Topology::new(&inner.graph, Origin::Arrangement(inner.clone())));
            Ok(Arrangement { inner, graph, points })
        })
    }
}

impl Arrangement {
    /// Its vertices, edges and connected components, and its picture.
    pub fn graph(&self) -> &Arc<Topology> {
        &self.graph
    }

    fn edge(&self, index: usize) -> Result<usize> {
        checked(index, self.graph.edges().len(), "edge")
    }

    /// The indexes of the curves that an edge lies on, in order.
    pub fn edge_curves(&self, edge: usize) -> Result<Vec<usize>> {
        Ok(self.inner.edge_inputs(self.edge(edge)?).collect())
    }

    /// The faces on the left and on the right of an edge. Its left is above it, unless it is vertical.
    pub fn edge_faces(&self, edge: usize) -> Result<[usize; 2]> {
        Ok(self.inner.edge_faces(self.edge(edge)?))
    }

    /// An edge as a polyline, from its first end to its second. Each is within `tolerance` of the other.
    ///
    /// The window is xmin, xmax, ymin and ymax as rationals. What lies outside it is moved onto its border. An edge that runs
    /// to infinity needs one.
    pub fn polyline(
        &self,
        cx: &Context,
        edge: usize,
        tolerance: f64,
        window: Option<[&str; 4]>,
    ) -> Result<Vec<[f64; 2]>> {
        cx.run(|job| plane::polyline(job, &self.inner, self.edge(edge)?, tolerance, read_window(job, window)?.as_ref()))
    }

    /// How many faces there are.
    pub fn face_count(&self) -> usize {
        self.points.len()
    }

    /// The face with this index.
    pub fn face(&self, index: usize) -> Result<Face<'_>> {
        let [x, y] = &self.points[checked(index, self.face_count(), "face")?];
        let plane::Face { bounded, outer, holes, isolated } = &self.inner.faces[index];
        Ok(Face { x, y, bounded: *bounded, outer, holes, isolated })
    }

    /// The sign of each curve's polynomial on a face, as -1 or 1.
    pub fn face_signs(&self, face: usize) -> Result<Vec<i8>> {
        Ok(self.inner.face_signs(checked(face, self.face_count(), "face")?))
    }

    /// The vertex, edge or face that holds a point. It takes a time in proportion to the number of curves.
    pub fn locate(&self, cx: &Context, x: &Real, y: &Real) -> Result<Cell> {
        cx.run(|job| self.inner.locate(job, &x.0, &y.0))
    }
}
