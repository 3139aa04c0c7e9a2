//! The cells of an arrangement, projected onto the first axis.
//!
//! The sweep's lines cut that axis into pieces: open intervals, and the points between them. Piece 2 i + 1 is cut i, and piece
//! 2 i is the interval before it.

use std::ops::RangeInclusive;

use super::arrangement::Arrangement;
use super::graph::Cell;
use crate::job::{Job, Result};
use crate::number::Number;

/// The pieces over which each cell lies.
pub struct Extents<'a> {
    arrangement: &'a Arrangement,
    pub cuts: Vec<&'a Number>,
    under_faces: Vec<RangeInclusive<usize>>,
}

pub struct Shadow<'a> {
    pub cuts: Vec<&'a Number>,
    /// Whether some cell lies over each piece.
    pub is_covered: Vec<bool>,
}

impl Extents<'_> {
    pub fn piece_count(&self) -> usize {
        2 * self.cuts.len() + 1
    }

    pub fn under(&self, cell: Cell) -> RangeInclusive<usize> {
        match cell {
            Cell::Vertex(vertex) => {
                let line = self.arrangement.swept.lines.partition_point(|line| line.vertices.end <= vertex);
                2 * line + 1..=2 * line + 1
            }
            Cell::Edge(edge) => self.arrangement.pieces_under_edge(edge),
            Cell::Face(face) => self.under_faces[face].clone(),
        }
    }
}

impl Arrangement {
    fn pieces_under_edge(&self, edge: usize) -> RangeInclusive<usize> {
        let strips = &self.swept.edges[edge].strips;
        match strips.is_empty() {
            true => 2 * strips.start - 1..=2 * strips.start - 1,
            false => 2 * strips.start..=2 * (strips.end - 1),
        }
    }

    pub fn extents(&self, job: &Job) -> Result<Extents<'_>> {
        // A face is open and connected, so it lies over all between its first strip and its last. In each strip that it
        // meets, it is the lowest face or lies just above an edge.
        let mut first_pieces = vec![usize::MAX; self.faces.len()];
        let mut last_pieces = vec![0; self.faces.len()];
        let mut widen = |face: usize, more: RangeInclusive<usize>| {
            first_pieces[face] = first_pieces[face].min(*more.start());
            last_pieces[face] = last_pieces[face].max(*more.end());
        };
        for (strip, &face) in self.swept.lowest_faces.iter().enumerate() {
            widen(face, 2 * strip..=2 * strip);
        }
        for (index, edge) in self.swept.edges.iter().enumerate().filter(|(_, edge)| !edge.strips.is_empty()) {
            job.poll()?;
            widen(edge.faces[0], self.pieces_under_edge(index));
        }
        let under_faces = first_pieces.into_iter().zip(last_pieces).map(|(first, last)| first..=last).collect();
        Ok(Extents { arrangement: self, cuts: self.swept.lines.iter().map(|line| &line.x).collect(), under_faces })
    }

    /// The union of the projections of the cells that are chosen.
    pub fn shadow(&self, job: &Job, is_chosen: impl Fn(Cell) -> bool) -> Result<Shadow<'_>> {
        let extents = self.extents(job)?;
        let vertices = (0..self.graph.vertices.len()).map(Cell::Vertex);
        let cells =
            vertices.chain((0..self.graph.edges.len()).map(Cell::Edge)).chain((0..self.faces.len()).map(Cell::Face));
        let mut ranges: Vec<_> = cells.filter(|&cell| is_chosen(cell)).map(|cell| extents.under(cell)).collect();
        job.poll()?;
        ranges.sort_unstable_by_key(|range| *range.start());
        let mut is_covered = vec![false; extents.piece_count()];
        let mut next = 0;
        for range in ranges {
            (next.max(*range.start())..=*range.end()).for_each(|piece| is_covered[piece] = true);
            next = next.max(range.end() + 1);
        }
        Ok(Shadow { cuts: extents.cuts, is_covered })
    }
}
