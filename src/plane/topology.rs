//! The topology of a plane curve (the paper's section 5.3), read off the sweep.
//!
//! Every point of the curve on an event line or on a strip's rational line is a vertex. Edges join neighbouring lines in
//! the order of the branches, so straight edges do not cross.

use std::sync::Arc;

use super::cells::{Cell, Parts, Stack};
use super::sweep::{Junction, Line, Sweep};
use crate::elim::{split_content, square_free_part2};
use crate::job::{Error, Job, Result};
use crate::number::{Number, separate};
use crate::poly::Poly2;
use crate::solve::sign_at_point;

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
    /// The first is always a vertex.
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

#[derive(Clone, Debug)]
pub struct Topology {
    /// Ordered by x and then y.
    pub vertices: Vec<Vertex>,
    pub edges: Vec<Edge>,
    pub components: Vec<Component>,
    pub sweep: Arc<Sweep>,
}

fn on_curve(sweep: &Sweep, cell: Cell) -> bool {
    cell.row % 2 == 1 || matches!(sweep.stack(cell.column), Stack::Line(line) if !line.verticals.is_empty())
}

/// A smooth point has two branches and crosses no vertical line. Where f_y vanishes, f_x decides the rest.
fn is_singular(job: &Job, slope: &Poly2, line: &Line, junction: &Junction, branches: usize) -> Result<bool> {
    let evident = branches != 2 || !line.verticals.is_empty();
    Ok(evident || (junction.multiple && line.degenerate && sign_at_point(job, slope, &line.x, &junction.y)? == 0))
}

/// The vertices of one column. A vertical line that meets nothing gets one at y = 0.
fn column_vertices(job: &Job, sweep: &Sweep, parts: &Parts, slope: &Poly2, column: usize) -> Result<Vec<Vertex>> {
    let (stack, mut vertices) = (sweep.stack(column), Vec::new());
    let (x, component) = (stack.x(), |row| parts.of(Cell { column, row }));
    let vertex = |y: &Number, [left, right]: [usize; 2], singular, component| Vertex {
        x: x.clone(),
        y: y.clone(),
        singular,
        left,
        right,
        component,
    };
    for row in (1..stack.rows()).step_by(2) {
        let (branches, singular) = match stack {
            Stack::Strip(_) => ([1, 1], false),
            Stack::Line(line) => {
                let count = |side: usize| line.slots[side].iter().filter(|&&slot| slot == row / 2 + 1).count();
                ([count(0), count(1)], is_singular(job, slope, line, &line.junctions[row / 2], count(0) + count(1))?)
            }
        };
        vertices
            .extend(stack.y(row).zip(component(row)).map(|(y, component)| vertex(y, branches, singular, component)));
    }
    if vertices.is_empty() {
        vertices.extend(component(0).map(|component| vertex(&Number::rational(0.into()), [0, 0], false, component)));
    }
    separate(job, vertices.iter_mut().map(|vertex| &mut vertex.y))?;
    Ok(vertices)
}

/// `starts` has the index of each column's first vertex, and then the number of all.
fn edges(sweep: &Sweep, vertices: &[Vertex], starts: &[usize]) -> Vec<Edge> {
    let mut edges = Vec::new();
    let mut join =
        |from: usize, to: End| edges.push(Edge { ends: [End::Vertex(from), to], component: vertices[from].component });
    for column in 0..sweep.columns() {
        let (first, end) = (starts[column], starts[column + 1]);
        if column % 2 == 0 {
            for (vertex, side) in (first..end).flat_map(|vertex| [(vertex, 0), (vertex, 1)]) {
                let to = match sweep.reach(Cell { column, row: 2 * (vertex - first) + 1 }, side) {
                    None => [End::Left, End::Right][side],
                    Some((_, [0, _])) => End::Down,
                    Some((line, [slot, _])) if slot > line.junctions.len() => End::Up,
                    Some((_, [slot, _])) => End::Vertex(starts[column + 2 * side - 1] + slot - 1),
                };
                join(vertex, to);
            }
        } else if on_curve(sweep, Cell { column, row: 0 }) {
            join(first, End::Down);
            (first..end)
                .for_each(|vertex| join(vertex, if vertex + 1 < end { End::Vertex(vertex + 1) } else { End::Up }));
        }
    }
    edges
}

/// A bounded component lies in the face just below its first vertex. If that face is bounded, the component that encloses
/// it is the one below the face's first cell: a hole always has some of the face to its left.
fn components(sweep: &Sweep, parts: &Parts, edges: &[Edge]) -> Vec<Component> {
    let mut components = vec![Component { bounded: true, parent: None }; parts.count];
    for edge in edges.iter().filter(|edge| !matches!(edge.ends[1], End::Vertex(_))) {
        components[edge.component].bounded = false;
    }
    if parts.count < 2 || components.iter().all(|component| !component.bounded) {
        return components;
    }
    let faces = sweep.parts(|cell| !on_curve(sweep, cell));
    let below = |cell: Cell| cell.row.checked_sub(1).map(|row| Cell { row, ..cell });
    let mut rims = Vec::with_capacity(faces.count);
    for cell in sweep.cells() {
        let Some(face) = faces.of(cell) else { continue };
        if face == rims.len() {
            rims.push(below(cell).and_then(|cell| parts.of(cell)));
        }
        if cell.dimension() == 2 && sweep.is_unbounded(cell) {
            rims[face] = None;
        }
    }
    let mut next = 0;
    for cell in sweep.cells() {
        if parts.of(cell) == Some(next) {
            let face = below(cell).and_then(|cell| faces.of(cell)).filter(|_| components[next].bounded);
            components[next].parent = face.and_then(|face| rims[face]);
            next += 1;
        }
    }
    components
}

pub fn topology(job: &Job, poly: &Poly2) -> Result<Topology> {
    if poly.is_zero() {
        return Err(Error::infinite("the polynomial is zero, so its zeros are the whole plane and not a curve"));
    }
    let (vertical, curve) = split_content(job, &square_free_part2(job, poly)?)?;
    let slope = curve.derivative_x();
    let sweep = Sweep::new(job, Vec::from_iter((!curve.is_constant()).then_some(curve)), &[&vertical])?;
    let parts = sweep.parts(|cell| on_curve(&sweep, cell));
    let column = |column| column_vertices(job, &sweep, &parts, &slope, column);
    let mut columns = (0..sweep.columns()).map(column).collect::<Result<Vec<_>>>()?;
    separate(job, columns.iter_mut().filter_map(|column| Some(&mut column.first_mut()?.x)))?;
    let (mut vertices, mut starts) = (Vec::new(), vec![0]);
    for column in columns {
        let x = column.first().map(|vertex| vertex.x.clone());
        vertices.extend(column.into_iter().zip(x.iter().cycle()).map(|(vertex, x)| Vertex { x: x.clone(), ..vertex }));
        starts.push(vertices.len());
    }
    let edges = edges(&sweep, &vertices, &starts);
    Ok(Topology { components: components(&sweep, &parts, &edges), vertices, edges, sweep: Arc::new(sweep) })
}
