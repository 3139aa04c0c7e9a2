//! The parameters at which two curves run together: the zeros of their equations' common factor in the unit square.

use rug::Integer;

use crate::elim::square_free_part2;
use crate::job::{Job, Result};
use crate::number::Number;
use crate::plane::{Arrangement, Cell, End};
use crate::poly::{Poly1, Poly2};

/// An arc of pairs of parameters, along which s rises and t rises or falls.
#[derive(Clone, Debug)]
pub struct Run {
    pub s: [Number; 2],
    pub t: [Number; 2],
}

/// The zeros of a common factor.
#[derive(Default)]
pub struct Shared {
    /// In the order of their starts. None can be continued by another.
    pub runs: Vec<Run>,
    /// The zeros that are on no run.
    pub points: Vec<[Number; 2]>,
}

/// The polynomial a s + b t + c.
pub fn line([a, b, c]: [i32; 3]) -> Poly2 {
    Poly2::new(vec![Poly1::new([c, a].map(Integer::from).into()), Poly1::constant(b)])
}

/// Edges that follow each other, as their first and last vertex.
struct Arc {
    ends: [usize; 2],
    rises: bool,
}

/// For a factor that has none in one parameter alone. With `above_diagonal`, only the part with s < t counts.
pub fn shared(job: &Job, factor: &Poly2, above_diagonal: bool) -> Result<Shared> {
    let curve = square_free_part2(job, factor)?;
    // Each wall is positive inside. The derivative cuts the curve where t turns back.
    let walls = [[1, 0, 0], [-1, 0, 1], [0, 1, 0], [0, -1, 1], [-1, 1, 0]].map(line);
    let walls = &walls[..4 + usize::from(above_diagonal)];
    let slope = curve.derivative_x();
    let polys: Vec<&Poly2> = [&curve].into_iter().chain(walls).chain([&slope]).collect();
    let arrangement = Arrangement::new(job, &polys)?;
    let graph = &arrangement.graph;

    let mut edges = Vec::new();
    let mut lone = Vec::new();
    arrangement.for_each_cell(job, |cell, signs| {
        let is_inside = signs[0] == 0 && signs[1..=walls.len()].iter().all(|&sign| sign >= 0);
        let is_diagonal = above_diagonal && signs[walls.len()] == 0;
        match cell {
            Cell::Edge(edge) if is_inside && !is_diagonal => edges.push(graph.edges[edge].ends),
            Cell::Vertex(vertex) if is_inside && !is_diagonal => lone.push(vertex),
            _ => {}
        }
        Ok(())
    })?;
    let vertex = |end: End| end.vertex().expect("the square is bounded");
    let mut edges: Vec<[usize; 2]> = edges.into_iter().map(|ends| ends.map(vertex)).collect();
    edges.sort_unstable();
    lone.retain(|vertex| !edges.iter().any(|ends| ends.contains(vertex)));

    let mut arcs: Vec<Arc> = Vec::new();
    for [from, to] in edges {
        let rises = graph.vertices[from].y.compare(job, &graph.vertices[to].y)?.is_lt();
        match arcs.iter_mut().find(|arc| arc.ends[1] == from && arc.rises == rises) {
            Some(arc) => arc.ends[1] = to,
            None => arcs.push(Arc { ends: [from, to], rises }),
        }
    }
    let point = |vertex: usize| arrangement.point(job, Cell::Vertex(vertex));
    let run = |arc: &Arc| {
        let [first_s, first_t] = point(arc.ends[0])?;
        let [last_s, last_t] = point(arc.ends[1])?;
        Ok(Run { s: [first_s, last_s], t: [first_t, last_t] })
    };
    let runs = arcs.iter().map(run).collect::<Result<_>>()?;
    Ok(Shared { runs, points: lone.into_iter().map(point).collect::<Result<_>>()? })
}

impl Run {
    /// Whether each parameter is in its range.
    pub fn holds(&self, job: &Job, s: &Number, t: &Number) -> Result<bool> {
        let is_within = |value: &Number, [first, last]: &[Number; 2]| {
            Result::<_>::Ok(value.compare(job, first)? as i32 * value.compare(job, last)? as i32 <= 0)
        };
        Ok(is_within(s, &self.s)? && is_within(t, &self.t)?)
    }
}
