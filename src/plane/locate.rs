//! Point location. The point is placed among the strands of each curve, and the highest strand below it names its face.

use super::arrangement::Arrangement;
use super::graph::{Cell, End};
use super::rank::{Contact, Site};
use super::shape::{Abscissa, StrandId};
use super::sweep::{Carrier, SweptLine};
use crate::job::{Job, Result};
use crate::number::{Number, partition};
use crate::solve::sign_at_point;

impl Arrangement {
    /// The edge of a strand that crosses this strip.
    fn edge_over(&self, id: StrandId, strip: usize) -> usize {
        let chain = &self.swept.chains[id.shape][id.strand];
        chain[chain.partition_point(|&edge| self.swept.edges[edge].strips.end <= strip)]
    }

    /// The vertex or the vertical edge at this height of a line, if there is one.
    fn on_line(&self, job: &Job, line: &SweptLine, y: &Number) -> Result<Option<Cell>> {
        let vertices = &self.graph.vertices;
        let next = partition(line.vertices.start, line.vertices.end, |i| Ok(vertices[i].y.compare(job, y)?.is_lt()))?;
        if next < line.vertices.end && vertices[next].y.compare(job, y)?.is_eq() {
            return Ok(Some(Cell::Vertex(next)));
        }
        if line.lowest_edge.is_none() || next == line.vertices.start {
            return Ok(line.lowest_edge.map(Cell::Edge));
        }
        let rises = |&edge: &usize| {
            let own = &self.swept.edges[edge];
            matches!(own.carrier, Carrier::Vertical(_)) && own.ends[0] == End::Vertex(next - 1)
        };
        Ok(self.swept.junctions[next - 1].around.iter().map(|half| half.edge).find(rises).map(Cell::Edge))
    }

    /// The cell that holds a point. It takes a time in proportion to the number of curves.
    pub fn locate(&self, job: &Job, x: &Number, y: &Number) -> Result<Cell> {
        let site = Site::new(job, x, y)?;
        let lines = &self.swept.lines;
        let abscissa = Abscissa::find(job, x, site.spans[0], lines.len(), |i| (&lines[i].x, lines[i].span))?;
        if let Abscissa::Line(line) = abscissa
            && let Some(cell) = self.on_line(job, &lines[line], y)?
        {
            return Ok(cell);
        }
        // The point's cell goes on to its right.
        let strip = abscissa.strip_after();
        let probe = self.simplest_in(job, &(strip..strip + 1))?;
        let mut highest: Option<(Number, StrandId)> = None;
        for (index, shape) in self.shapes.iter().enumerate() {
            job.poll()?;
            let own = shape.abscissa(job, x, site.spans[0])?;
            let strands = &shape.in_strip[own.strip_after()];
            if strands.is_empty() {
                continue;
            }
            let contact = if sign_at_point(job, shape.poly(), x, y)? == 0 { Contact::On } else { Contact::Off };
            let branches = shape.branches_from(own, shape.rank(job, own, site, contact)?);
            let on_curve = |&strand: &usize| Some(StrandId { shape: index, strand }).filter(|&id| self.has_edges(id));
            if matches!(contact, Contact::On)
                && let Some(id) = strands[branches.clone()].iter().find_map(on_curve)
            {
                return Ok(Cell::Edge(self.edge_over(id, strip)));
            }
            let Some(below) = strands[..branches.start].iter().rev().find_map(on_curve) else { continue };
            let height = self.ordinate(job, below, &probe)?;
            if highest
                .as_ref()
                .map_or(Ok(true), |(other, _)| other.compare_distinct(job, &height).map(|order| order.is_lt()))?
            {
                highest = Some((height, below));
            }
        }
        Ok(Cell::Face(match highest {
            Some((_, id)) => self.edge_faces(self.edge_over(id, strip))[0],
            None => self.swept.lowest_faces[strip],
        }))
    }
}
