//! The cells of an arrangement, projected onto the first axis.

use std::ops::RangeInclusive;

use super::arrangement::Arrangement;
use super::graph::Cell;
use crate::job::{Job, Result};
use crate::number::Number;

/// The first axis, cut at the abscissas of the sweep's lines into open intervals and the points between them.
pub struct Shadow<'a> {
    pub cuts: Vec<&'a Number>,
    /// Whether some cell lies over each piece. Piece 2 i + 1 is cut i, and piece 2 i is the interval before it.
    pub is_covered: Vec<bool>,
}

impl Arrangement {
    fn pieces_under_edge(&self, edge: usize) -> RangeInclusive<usize> {
        let strips = &self.swept.edges[edge].strips;
        match strips.is_empty() {
            true => 2 * strips.start - 1..=2 * strips.start - 1,
            false => 2 * strips.start..=2 * (strips.end - 1),
        }
    }

    /// The union of the projections of the cells that are chosen.
    pub fn shadow(&self, job: &Job, is_chosen: impl Fn(Cell) -> bool) -> Result<Shadow<'_>> {
        let lines = &self.swept.lines;
        let mut ranges = Vec::new();
        for (index, line) in lines.iter().enumerate() {
            if line.vertices.clone().map(Cell::Vertex).any(&is_chosen) {
                ranges.push(2 * index + 1..=2 * index + 1);
            }
        }
        // A face is open and connected, so it lies over all between its first strip and its last. In each strip that it
        // meets, it is the lowest face or lies just above an edge.
        let mut under_faces: Vec<Option<RangeInclusive<usize>>> = vec![None; self.faces.len()];
        let mut widen = |face: usize, more: RangeInclusive<usize>| {
            let known = under_faces[face].take().unwrap_or(more.clone());
            under_faces[face] = Some(*known.start().min(more.start())..=*known.end().max(more.end()));
        };
        for (strip, &face) in self.swept.lowest_faces.iter().enumerate() {
            widen(face, 2 * strip..=2 * strip);
        }
        for (index, edge) in self.swept.edges.iter().enumerate() {
            job.poll()?;
            ranges.extend(is_chosen(Cell::Edge(index)).then(|| self.pieces_under_edge(index)));
            if !edge.strips.is_empty() {
                widen(edge.faces[0], self.pieces_under_edge(index));
            }
        }
        let chosen_faces = under_faces.into_iter().enumerate().filter(|(face, _)| is_chosen(Cell::Face(*face)));
        ranges.extend(chosen_faces.map(|(_, range)| range.expect("a face meets some strip")));

        ranges.sort_unstable_by_key(|range| *range.start());
        let mut is_covered = vec![false; 2 * lines.len() + 1];
        let mut next = 0;
        for range in ranges {
            (next.max(*range.start())..=*range.end()).for_each(|piece| is_covered[piece] = true);
            next = next.max(range.end() + 1);
        }
        Ok(Shadow { cuts: lines.iter().map(|line| &line.x).collect(), is_covered })
    }
}
