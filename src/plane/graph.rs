//! The graph of a curve or of an arrangement.

use crate::job::{Bulk, Job, Result};
use crate::number::{Number, separate};

#[derive(Clone, Debug)]
pub struct Vertex {
    pub x: Number,
    pub y: Number,
    /// For the square-free part of the polynomial.
    pub singular: bool,
    /// The branches that leave to each side. A vertical line counts on neither.
    pub left: usize,
    pub right: usize,
    pub component: usize,
}

/// An end of an edge: a vertex, or a way to infinity.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum End {
    /// The vertex with this index.
    Vertex(usize),
    /// x falls without bound.
    Left,
    /// x rises without bound.
    Right,
    /// y falls without bound, along a vertical line or asymptote.
    Down,
    /// y rises without bound, along a vertical line or asymptote.
    Up,
}

/// An arc of a curve without a vertex inside it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Edge {
    /// In the topology of one curve, the first is always a vertex. In an arrangement, the first is the left end, or the
    /// lower end of a vertical edge.
    pub ends: [End; 2],
    /// The index of its connected component.
    pub component: usize,
}

/// A connected component of a curve.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Component {
    /// Whether none of its edges runs to infinity.
    pub bounded: bool,
    /// The innermost component that encloses this one.
    pub parent: Option<usize>,
}

#[derive(Clone, Debug, Default)]
pub struct Graph {
    /// Ordered by x and then y.
    pub vertices: Bulk<Vertex>,
    pub edges: Vec<Edge>,
    pub components: Vec<Component>,
}

/// An edge with a direction. As a part of a face's boundary, it has that face on its left.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct HalfEdge {
    /// The index of the edge.
    pub edge: usize,
    /// Whether it runs from the edge's second end to its first.
    pub reversed: bool,
}

/// A part of an arrangement, by its index.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Cell {
    /// A vertex.
    Vertex(usize),
    /// An edge, without its ends.
    Edge(usize),
    /// A face, without its boundary.
    Face(usize),
}

impl End {
    pub(crate) fn vertex(self) -> Option<usize> {
        if let End::Vertex(index) = self { Some(index) } else { None }
    }
}

impl HalfEdge {
    pub(super) fn forward(edge: usize) -> Self {
        HalfEdge { edge, reversed: false }
    }

    pub(super) fn twin(self) -> Self {
        HalfEdge { reversed: !self.reversed, ..self }
    }

    /// Of its first end among the edge's two, and of its left face among the edge's two.
    pub(crate) fn side(self) -> usize {
        usize::from(self.reversed)
    }
}

/// Makes the boxes of vertices disjoint. They come in columns, each of which has one abscissa.
pub fn separate_columns<'a>(job: &Job, columns: impl Iterator<Item = &'a mut [Vertex]>) -> Result<()> {
    let mut columns: Vec<&mut [Vertex]> = columns.filter(|column| !column.is_empty()).collect();
    separate(job, columns.iter_mut().map(|column| &mut column[0].x))?;
    for column in columns {
        job.poll()?;
        separate(job, column.iter_mut().map(|vertex| &mut vertex.y))?;
        let (first, others) = column.split_first_mut().expect("the column is not empty");
        others.iter_mut().for_each(|vertex| vertex.x = first.x.clone());
    }
    Ok(())
}
