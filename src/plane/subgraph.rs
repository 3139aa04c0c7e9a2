//! The graph of a set of vertices and edges of an arrangement, in the form of a curve's topology.
//!
//! Each edge gets a vertex on every line at which something of the set ends, and one between each two such lines, so
//! straight edges do not cross. An edge whose end is not in the set stops at a vertex before it.

use std::collections::VecDeque;

use super::arrangement::Arrangement;
use super::graph::{Cell, Component, Edge, End, Graph, Vertex, separate_columns};
use super::sets::Sets;
use super::sweep::Carrier;
use crate::job::{Job, Result};
use crate::number::{Number, simplest_between, sort_by};
use crate::poly::Poly2;
use crate::solve::{roots_in_fibre, sign_at_point};

/// What a vertex takes, with its numbers.
const VERTEX_BYTES: f64 = 1024.0;

/// The points of the set over one abscissa, each with its cell.
struct Column {
    x: Number,
    points: Vec<(Number, Cell)>,
}

struct Subset<'a> {
    job: &'a Job<'a>,
    arrangement: &'a Arrangement,
    contains: &'a dyn Fn(Cell) -> bool,
    edges: Vec<usize>,
}

impl Subset<'_> {
    /// An edge's end, unless it is a vertex that is not in the set.
    fn end(&self, edge: usize, side: usize) -> Option<End> {
        let end = self.arrangement.graph.edges[edge].ends[side];
        end.vertex().is_none_or(|vertex| (self.contains)(Cell::Vertex(vertex))).then_some(end)
    }

    fn is_vertical(&self, edge: usize) -> bool {
        matches!(self.arrangement.swept.edges[edge].carrier, Carrier::Vertical(_))
    }

    /// The lines on which the set has a vertex, or on which one of its edges ends.
    fn lines(&self) -> Vec<usize> {
        let swept = &self.arrangement.swept;
        let has_vertex = |&line: &usize| swept.lines[line].vertices.clone().map(Cell::Vertex).any(self.contains);
        let mut lines: Vec<usize> = (0..swept.lines.len()).filter(has_vertex).collect();
        for &edge in &self.edges {
            let strips = &swept.edges[edge].strips;
            lines.extend([strips.start, strips.end].iter().filter_map(|strip| strip.checked_sub(1)));
        }
        lines.retain(|&line| line < swept.lines.len());
        lines.sort_unstable();
        lines.dedup();
        lines
    }

    /// One column of a strip, or two so that an arc without its ends is no single point.
    fn strip_columns(&self, strip: usize, count: usize) -> Result<Vec<Column>> {
        let [left, right] = self.arrangement.bounds_of(&(strip..strip + 1));
        let mut columns: Vec<Column> = Vec::new();
        for _ in 0..count {
            let x = simplest_between(self.job, columns.last().map(|column| &column.x).or(left), right)?;
            let mut points = Vec::new();
            for &edge in &self.edges {
                let swept = &self.arrangement.swept.edges[edge];
                if let (Carrier::Strand(id), true) = (swept.carrier, swept.strips.contains(&strip)) {
                    points.push((self.arrangement.ordinate(self.job, id, &x)?, Cell::Edge(edge)));
                }
            }
            columns.push(Column { x: Number::rational(x), points });
        }
        Ok(columns)
    }

    fn line_column(&self, index: usize) -> Result<Column> {
        let Subset { job, arrangement, .. } = *self;
        let (line, vertices) = (&arrangement.swept.lines[index], &arrangement.graph.vertices);
        let own = line.vertices.clone().filter(|&vertex| (self.contains)(Cell::Vertex(vertex)));
        let mut points: Vec<_> = own.map(|vertex| (vertices[vertex].y.clone(), Cell::Vertex(vertex))).collect();
        let mut crossing: Vec<Poly2> = Vec::new();
        for &edge in &self.edges {
            let swept = &arrangement.swept.edges[edge];
            let has_both_ends = (0..2).all(|side| self.end(edge, side).and_then(End::vertex).is_some());
            if swept.strips.contains(&index) && swept.strips.contains(&(index + 1)) {
                crossing.extend(Some(arrangement.edge_poly(job, edge)?).filter(|poly| !crossing.contains(poly)));
            } else if self.is_vertical(edge) && swept.strips.start == index + 1 && !has_both_ends {
                let [lower, upper] = swept.ends.map(|end| end.vertex().map(|vertex| &vertices[vertex].y));
                let first = Number::rational(simplest_between(job, lower, upper)?);
                let second = Number::rational(simplest_between(job, Some(&first), upper)?);
                points.extend([first, second].map(|y| (y, Cell::Edge(edge))));
            }
        }
        for poly in &crossing {
            for y in roots_in_fibre(job, poly, &line.x)? {
                let cell = arrangement.locate(job, &line.x, &y)?;
                if matches!(cell, Cell::Edge(_)) && (self.contains)(cell) {
                    points.push((y, cell));
                }
            }
        }
        Ok(Column { x: line.x.clone(), points })
    }

    fn columns(&self) -> Result<Vec<Column>> {
        let has_open_end = self.edges.iter().any(|&edge| (0..2).any(|side| self.end(edge, side).is_none()));
        let per_strip = 1 + usize::from(has_open_end);
        let mut columns = self.strip_columns(0, per_strip)?;
        for line in self.lines() {
            columns.push(self.line_column(line)?);
            columns.extend(self.strip_columns(line + 1, per_strip)?);
            let count: usize = columns.iter().map(|column| column.points.len()).sum();
            self.job.reserve(count as f64 * VERTEX_BYTES, "the graph")?;
        }
        Ok(columns)
    }

    /// Finds what encloses each bounded component, by a search from the unbounded parts of the set's complement.
    fn nest(&self, graph: &mut Graph, cells: &[Cell]) {
        let Arrangement { swept, faces, .. } = self.arrangement;
        let outside = faces.len();
        let mut joined = Sets::new(faces.len() + 1);
        (0..faces.len()).filter(|&face| !faces[face].bounded).for_each(|face| joined.join(outside, face));
        for (index, edge) in swept.edges.iter().enumerate() {
            let gaps =
                edge.ends.iter().filter_map(|end| end.vertex()).filter(|&end| !(self.contains)(Cell::Vertex(end)));
            for gap in gaps {
                edge.faces.iter().for_each(|&face| joined.join(face, swept.junctions[gap].face));
            }
            if !(self.contains)(Cell::Edge(index)) {
                joined.join(edge.faces[0], edge.faces[1]);
            }
        }
        let (parts, count) = joined.numbered();
        let mut components_at = vec![Vec::new(); count];
        let mut parts_at = vec![Vec::new(); graph.components.len()];
        for (vertex, &cell) in graph.vertices.iter().zip(cells) {
            let beside = match cell {
                Cell::Edge(edge) => swept.edges[edge].faces,
                Cell::Vertex(index) => [swept.junctions[index].face; 2],
                Cell::Face(_) => unreachable!("the set has no interior"),
            };
            for part in beside.map(|face| parts[face]) {
                components_at[part].push(vertex.component);
                parts_at[vertex.component].push(part);
            }
        }
        let mut is_placed = vec![false; graph.components.len()];
        let mut queue = VecDeque::from([(parts[outside], None)]);
        while let Some((part, rim)) = queue.pop_front() {
            for component in std::mem::take(&mut components_at[part]) {
                if !std::mem::replace(&mut is_placed[component], true) {
                    graph.components[component].parent = rim;
                    queue.extend(parts_at[component].iter().map(|&inner| (inner, Some(component))));
                }
            }
        }
    }
}

impl Arrangement {
    /// For a set without faces, whose edges lie on the square-free `curve`.
    pub fn subgraph(&self, job: &Job, contains: &dyn Fn(Cell) -> bool, curve: &Poly2) -> Result<Graph> {
        let edges = (0..self.graph.edges.len()).filter(|&edge| contains(Cell::Edge(edge))).collect();
        let subset = Subset { job, arrangement: self, contains, edges };
        let slopes = [curve.derivative_x(), curve.derivative_y()];

        let (mut columns, mut cells) = (Vec::new(), Vec::new());
        for Column { x, points } in subset.columns()? {
            let mut column = Vec::new();
            for (y, cell) in sort_by(points, |a, b| a.0.compare_distinct(job, &b.0))? {
                let is_flat = |slope| sign_at_point(job, slope, &x, &y).map(|sign| sign == 0);
                let singular = matches!(cell, Cell::Vertex(_)) && is_flat(&slopes[0])? && is_flat(&slopes[1])?;
                column.push(Vertex { x: x.clone(), y, singular, left: 0, right: 0, component: 0 });
                cells.push(cell);
            }
            columns.push(column);
        }
        separate_columns(job, columns.iter_mut().map(Vec::as_mut_slice))?;
        let mut vertices: Vec<Vertex> = columns.into_iter().flatten().collect();

        // The new vertices inside each edge, in order, and the new index of each old vertex.
        let mut inside = vec![Vec::new(); self.graph.edges.len()];
        let mut renamed = vec![0; self.graph.vertices.len()];
        for (index, &cell) in cells.iter().enumerate() {
            match cell {
                Cell::Edge(edge) => inside[edge].push(End::Vertex(index)),
                Cell::Vertex(vertex) => renamed[vertex] = index,
                Cell::Face(_) => unreachable!("the set has no interior"),
            }
        }
        let mut joints = Vec::new();
        let mut is_lone = vec![true; vertices.len()];
        let mut connected = Sets::new(vertices.len());
        for &edge in &subset.edges {
            let end =
                |side| subset.end(edge, side).map(|end| end.vertex().map_or(end, |old| End::Vertex(renamed[old])));
            let chain: Vec<End> = end(0).into_iter().chain(inside[edge].iter().copied()).chain(end(1)).collect();
            for pair in chain.windows(2) {
                let [from, to] = [pair[0].vertex(), pair[1].vertex()];
                let branches = usize::from(!subset.is_vertical(edge));
                from.into_iter().for_each(|from| vertices[from].right += branches);
                to.into_iter().for_each(|to| vertices[to].left += branches);
                from.into_iter().chain(to).for_each(|vertex| is_lone[vertex] = false);
                let first = from.or(to).expect("an edge to infinity has a vertex inside it");
                connected.join(first, to.unwrap_or(first));
                joints.push((first, if from.is_some() { pair[1] } else { pair[0] }));
            }
        }

        let (labels, count) = connected.numbered();
        for (index, vertex) in vertices.iter_mut().enumerate() {
            vertex.component = labels[index];
            vertex.singular |= is_lone[index];
        }
        let mut components = vec![Component { bounded: true, parent: None }; count];
        joints.iter().for_each(|&(from, to)| components[labels[from]].bounded &= to.vertex().is_some());
        let edges =
            joints.into_iter().map(|(from, to)| Edge { ends: [End::Vertex(from), to], component: labels[from] });
        let mut graph = Graph { vertices: job.bulk(vertices), edges: edges.collect(), components };
        subset.nest(&mut graph, &cells);
        Ok(graph)
    }
}
