//! The graph of a set of vertices and edges of an arrangement, in the form of a curve's topology.
//!
//! Each edge gets a vertex on every line at which something of the set ends, and one between each two such lines, so
//! straight edges do not cross. An edge whose end is not in the set stops at a vertex before it.

use std::collections::VecDeque;

use rug::Rational;

use super::arrangement::Arrangement;
use super::graph::{Cell, Component, Edge, End, Graph, Vertex, separate_columns};
use super::sets::Sets;
use super::sweep::{Carrier, SweptEdge};
use crate::job::{Job, Result};
use crate::number::{Number, simplest_between, sort_by};
use crate::poly::Poly2;
use crate::solve::{roots_in_fibre, sign_at_point};

/// What a vertex takes, with its numbers.
const VERTEX_BYTES: f64 = 1024.0;

/// The cell of the arrangement that a vertex of the graph comes from.
#[derive(Clone, Copy)]
enum Origin {
    Vertex(usize),
    /// The vertex is new, and lies inside this edge.
    Edge(usize),
}

/// A point of the set that becomes a vertex.
struct Point {
    y: Number,
    origin: Origin,
}

/// The points of the set over one abscissa, in any order.
struct Column {
    x: Number,
    points: Vec<Point>,
}

/// A straight edge of the graph. It starts at a vertex.
struct Link {
    from: usize,
    to: End,
}

/// The connected parts of what the set leaves of the plane. All the unbounded ones count as one.
struct Complement {
    /// For each face of the arrangement, the part that it lies in.
    parts: Vec<usize>,
    outside: usize,
    count: usize,
}

struct Subset<'a> {
    job: &'a Job<'a>,
    arrangement: &'a Arrangement,
    contains: &'a dyn Fn(Cell) -> bool,
    /// Those of the set.
    edges: Vec<usize>,
}

impl Subset<'_> {
    fn has_vertex(&self, vertex: usize) -> bool {
        (self.contains)(Cell::Vertex(vertex))
    }

    fn swept(&self, edge: usize) -> &SweptEdge {
        &self.arrangement.swept.edges[edge]
    }

    /// An edge's ends, without those that are vertices outside the set.
    fn ends(&self, edge: usize) -> [Option<End>; 2] {
        self.swept(edge).ends.map(|end| end.vertex().is_none_or(|vertex| self.has_vertex(vertex)).then_some(end))
    }

    fn is_vertical(&self, edge: usize) -> bool {
        matches!(self.swept(edge).carrier, Carrier::Vertical(_))
    }

    /// The lines on which the set has a vertex, or on which one of its edges ends.
    fn lines(&self) -> Vec<usize> {
        let all = &self.arrangement.swept.lines;
        let has_vertex = |&line: &usize| all[line].vertices.clone().any(|vertex| self.has_vertex(vertex));
        let mut lines: Vec<usize> = (0..all.len()).filter(has_vertex).collect();
        for &edge in &self.edges {
            let strips = &self.swept(edge).strips;
            let line_before = strips.start.checked_sub(1);
            let line_after = Some(strips.end - 1).filter(|&line| line < all.len());
            lines.extend(line_before.into_iter().chain(line_after));
        }
        lines.sort_unstable();
        lines.dedup();
        lines
    }

    /// The column at a rational inside a strip.
    fn strip_column(&self, strip: usize, x: Rational) -> Result<Column> {
        let mut points = Vec::new();
        for &edge in &self.edges {
            if let Carrier::Strand(id) = self.swept(edge).carrier
                && self.swept(edge).strips.contains(&strip)
            {
                let y = self.arrangement.ordinate(self.job, id, &x)?;
                points.push(Point { y, origin: Origin::Edge(edge) });
            }
        }
        Ok(Column { x: Number::rational(x), points })
    }

    /// Some columns of a strip, from the left.
    fn strip_columns(&self, strip: usize, count: usize) -> Result<Vec<Column>> {
        let [left, right] = self.arrangement.bounds_of(&(strip..strip + 1));
        let mut columns: Vec<Column> = Vec::new();
        for _ in 0..count {
            let previous = columns.last().map(|column| &column.x);
            let x = simplest_between(self.job, previous.or(left), right)?;
            columns.push(self.strip_column(strip, x)?);
        }
        Ok(columns)
    }

    fn vertices_on(&self, line: usize) -> Vec<Point> {
        let Arrangement { swept, graph, .. } = self.arrangement;
        let point = |vertex: usize| Point { y: graph.vertices[vertex].y.clone(), origin: Origin::Vertex(vertex) };
        swept.lines[line].vertices.clone().filter(|&vertex| self.has_vertex(vertex)).map(point).collect()
    }

    /// Two points inside each vertical edge of a line, unless it joins two vertices of the set.
    fn points_along(&self, line: usize) -> Result<Vec<Point>> {
        let vertices = &self.arrangement.graph.vertices;
        let is_on_line = |edge: usize| self.is_vertical(edge) && self.swept(edge).strips.start == line + 1;
        let joins_vertices = |edge: usize| matches!(self.ends(edge), [Some(End::Vertex(_)), Some(End::Vertex(_))]);
        let mut points = Vec::new();
        for &edge in self.edges.iter().filter(|&&edge| is_on_line(edge) && !joins_vertices(edge)) {
            let [lower, upper] = self.swept(edge).ends.map(|end| end.vertex().map(|vertex| &vertices[vertex].y));
            let first = Number::rational(simplest_between(self.job, lower, upper)?);
            let second = Number::rational(simplest_between(self.job, Some(&first), upper)?);
            points.extend([first, second].map(|y| Point { y, origin: Origin::Edge(edge) }));
        }
        Ok(points)
    }

    /// The distinct curves of the edges that cross a line.
    fn curves_across(&self, line: usize) -> Result<Vec<Poly2>> {
        let mut curves = Vec::new();
        for &edge in &self.edges {
            let strips = &self.swept(edge).strips;
            if strips.contains(&line) && strips.contains(&(line + 1)) {
                let curve = self.arrangement.edge_poly(self.job, edge)?;
                if !curves.contains(&curve) {
                    curves.push(curve);
                }
            }
        }
        Ok(curves)
    }

    /// The points at which edges cross a line.
    fn points_across(&self, line: usize) -> Result<Vec<Point>> {
        let x = &self.arrangement.swept.lines[line].x;
        let mut points = Vec::new();
        for curve in self.curves_across(line)? {
            for y in roots_in_fibre(self.job, &curve, x)? {
                if let cell @ Cell::Edge(edge) = self.arrangement.locate(self.job, x, &y)?
                    && (self.contains)(cell)
                {
                    points.push(Point { y, origin: Origin::Edge(edge) });
                }
            }
        }
        Ok(points)
    }

    fn line_column(&self, line: usize) -> Result<Column> {
        let mut points = self.vertices_on(line);
        points.extend(self.points_along(line)?);
        points.extend(self.points_across(line)?);
        Ok(Column { x: self.arrangement.swept.lines[line].x.clone(), points })
    }

    /// All columns, from the left.
    fn columns(&self) -> Result<Vec<Column>> {
        // With a second column in each strip, an arc without its ends is no single point.
        let has_open_end = self.edges.iter().any(|&edge| self.ends(edge).contains(&None));
        let per_strip = if has_open_end { 2 } else { 1 };
        let mut columns = self.strip_columns(0, per_strip)?;
        for line in self.lines() {
            columns.push(self.line_column(line)?);
            columns.extend(self.strip_columns(line + 1, per_strip)?);
            let count: usize = columns.iter().map(|column| column.points.len()).sum();
            self.job.reserve(count as f64 * VERTEX_BYTES, "the graph")?;
        }
        Ok(columns)
    }

    /// The vertices in order, as yet without branches or components, and the origin of each.
    fn vertices(&self, curve: &Poly2) -> Result<(Vec<Vertex>, Vec<Origin>)> {
        let job = self.job;
        let (by_x, by_y) = (curve.derivative_x(), curve.derivative_y());
        let is_singular = |x: &Number, y: &Number| {
            Result::<_>::Ok(sign_at_point(job, &by_x, x, y)? == 0 && sign_at_point(job, &by_y, x, y)? == 0)
        };
        let mut columns = Vec::new();
        let mut origins = Vec::new();
        for Column { x, points } in self.columns()? {
            let mut column = Vec::new();
            for Point { y, origin } in sort_by(points, |a, b| a.y.compare_distinct(job, &b.y))? {
                let singular = matches!(origin, Origin::Vertex(_)) && is_singular(&x, &y)?;
                column.push(Vertex { x: x.clone(), y, singular, left: 0, right: 0, component: 0 });
                origins.push(origin);
            }
            columns.push(column);
        }
        separate_columns(job, columns.iter_mut().map(Vec::as_mut_slice))?;
        Ok((columns.into_iter().flatten().collect(), origins))
    }

    /// For each edge of the set, the graph's vertices and ends along it, in order.
    fn chains(&self, origins: &[Origin]) -> Vec<Vec<End>> {
        let old = &self.arrangement.graph;
        let mut inside = vec![Vec::new(); old.edges.len()];
        let mut new_index = vec![0; old.vertices.len()];
        for (index, &origin) in origins.iter().enumerate() {
            match origin {
                Origin::Edge(edge) => inside[edge].push(End::Vertex(index)),
                Origin::Vertex(vertex) => new_index[vertex] = index,
            }
        }
        let renamed = |end: End| end.vertex().map_or(end, |vertex| End::Vertex(new_index[vertex]));
        let chain = |&edge: &usize| {
            let [first, last] = self.ends(edge).map(|end| end.map(renamed));
            first.into_iter().chain(inside[edge].iter().copied()).chain(last).collect()
        };
        self.edges.iter().map(chain).collect()
    }

    /// Links the neighbours along each edge of the set, and counts the branches of the vertices.
    fn link(&self, vertices: &mut [Vertex], origins: &[Origin]) -> Vec<Link> {
        let mut links = Vec::new();
        for (&edge, chain) in self.edges.iter().zip(self.chains(origins)) {
            let branches = if self.is_vertical(edge) { 0 } else { 1 };
            for pair in chain.windows(2) {
                if let End::Vertex(earlier) = pair[0] {
                    vertices[earlier].right += branches;
                }
                if let End::Vertex(later) = pair[1] {
                    vertices[later].left += branches;
                }
                links.push(match (pair[0], pair[1]) {
                    (End::Vertex(from), to) | (to, End::Vertex(from)) => Link { from, to },
                    _ => unreachable!("an edge to infinity has a vertex inside it"),
                });
            }
        }
        links
    }

    fn complement(&self) -> Complement {
        let Arrangement { swept, faces, .. } = self.arrangement;
        let infinity = faces.len();
        let mut joined = Sets::new(faces.len() + 1);
        for face in (0..faces.len()).filter(|&face| !faces[face].bounded) {
            joined.join(infinity, face);
        }
        for (index, edge) in swept.edges.iter().enumerate() {
            let [left, right] = edge.faces;
            if !(self.contains)(Cell::Edge(index)) {
                joined.join(left, right);
            }
            // All faces around a vertex meet there, if the set leaves it out.
            for gap in edge.ends.iter().filter_map(|end| end.vertex()).filter(|&vertex| !self.has_vertex(vertex)) {
                joined.join(left, swept.junctions[gap].face);
                joined.join(right, swept.junctions[gap].face);
            }
        }
        let (parts, count) = joined.numbered();
        Complement { outside: parts[infinity], parts, count }
    }

    fn faces_beside(&self, origin: Origin) -> [usize; 2] {
        match origin {
            Origin::Edge(edge) => self.swept(edge).faces,
            Origin::Vertex(vertex) => [self.arrangement.swept.junctions[vertex].face; 2],
        }
    }

    /// Finds what encloses each bounded component, by a search from the unbounded parts of the set's complement.
    fn nest(&self, graph: &mut Graph, origins: &[Origin]) {
        let complement = self.complement();
        let mut components_beside = vec![Vec::new(); complement.count];
        let mut parts_beside = vec![Vec::new(); graph.components.len()];
        for (vertex, &origin) in graph.vertices.iter().zip(origins) {
            for part in self.faces_beside(origin).map(|face| complement.parts[face]) {
                components_beside[part].push(vertex.component);
                parts_beside[vertex.component].push(part);
            }
        }
        let mut is_placed = vec![false; graph.components.len()];
        let mut queue = VecDeque::from([(complement.outside, None)]);
        while let Some((part, enclosing)) = queue.pop_front() {
            for component in std::mem::take(&mut components_beside[part]) {
                if !std::mem::replace(&mut is_placed[component], true) {
                    graph.components[component].parent = enclosing;
                    queue.extend(parts_beside[component].iter().map(|&inner| (inner, Some(component))));
                }
            }
        }
    }
}

/// A vertex without an edge is singular, even where the curve that holds the set is smooth.
fn mark_isolated(vertices: &mut [Vertex], links: &[Link]) {
    let mut is_isolated = vec![true; vertices.len()];
    for vertex in links.iter().flat_map(|link| [Some(link.from), link.to.vertex()]).flatten() {
        is_isolated[vertex] = false;
    }
    for (vertex, is_isolated) in vertices.iter_mut().zip(is_isolated) {
        vertex.singular |= is_isolated;
    }
}

/// The graph with its connected components, which are not nested yet.
fn connected(job: &Job, mut vertices: Vec<Vertex>, links: &[Link]) -> Graph {
    let mut joined = Sets::new(vertices.len());
    for link in links {
        joined.join(link.from, link.to.vertex().unwrap_or(link.from));
    }
    let (component_of, count) = joined.numbered();
    for (vertex, &component) in vertices.iter_mut().zip(&component_of) {
        vertex.component = component;
    }
    let mut components = vec![Component { bounded: true, parent: None }; count];
    let mut edges = Vec::with_capacity(links.len());
    for &Link { from, to } in links {
        let component = component_of[from];
        components[component].bounded &= to.vertex().is_some();
        edges.push(Edge { ends: [End::Vertex(from), to], component });
    }
    Graph { vertices: job.bulk(vertices), edges, components }
}

impl Arrangement {
    /// For a set without faces, whose edges lie on the square-free `curve`.
    pub fn subgraph(&self, job: &Job, contains: &dyn Fn(Cell) -> bool, curve: &Poly2) -> Result<Graph> {
        let edges = (0..self.graph.edges.len()).filter(|&edge| contains(Cell::Edge(edge))).collect();
        let subset = Subset { job, arrangement: self, contains, edges };
        let (mut vertices, origins) = subset.vertices(curve)?;
        let links = subset.link(&mut vertices, &origins);
        mark_isolated(&mut vertices, &links);
        let mut graph = connected(job, vertices, &links);
        subset.nest(&mut graph, &origins);
        Ok(graph)
    }
}
