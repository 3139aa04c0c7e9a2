//! The set on which some relations hold, as a union of the cells of their arrangement.

use std::collections::{BTreeSet, HashMap};

use crate::arith::integer::bits;
use crate::elim::square_free_part2;
use crate::formula::{Reduction, Test};
use crate::job::{Job, Result, cost};
use crate::number::{Multiplicity, Number, Solution, arrange};
use crate::plane::{Arrangement, Cell, Graph, Sets};
use crate::poly::{Comparison, Poly2};

/// A polynomial compared with zero.
pub type Condition<'a> = (&'a Poly2, Comparison);

/// What `sample` finds.
#[derive(Clone, Debug)]
pub struct Samples {
    /// Of the solution set: -1 if it is empty.
    pub dimension: i32,
    /// One in each connected part, in order.
    pub points: Vec<Solution>,
}

#[derive(Debug)]
pub struct Region {
    pub arrangement: Arrangement,
    /// The cells of the set.
    cells: Vec<Cell>,
    /// For the vertices, the edges and the faces, the index of each in `cells`.
    places: [Vec<Option<usize>>; 3],
}

/// A cell's dimension, and its index among those of that dimension.
fn address(cell: Cell) -> (usize, usize) {
    match cell {
        Cell::Vertex(index) => (0, index),
        Cell::Edge(index) => (1, index),
        Cell::Face(index) => (2, index),
    }
}

/// The bits of a rational, and more than any for another number.
fn length(number: &Number) -> u64 {
    number.as_rational().map_or(u64::from(u32::MAX), |value| bits(value.numer()) + bits(value.denom()))
}

impl Region {
    /// For nonzero polynomials, which are the arrangement's in their order.
    pub fn new(job: &Job, conditions: &[Condition]) -> Result<Self> {
        Region::passing(job, &Reduction::of_polynomials([]), &Test::constant(true), conditions)
    }

    /// The set of the points that pass a test, and at which some more conditions on nonzero polynomials hold.
    pub fn passing(job: &Job, reduction: &Reduction, test: &Test, conditions: &[Condition]) -> Result<Self> {
        let mut polys: Vec<&Poly2> = conditions.iter().map(|condition| condition.0).collect();
        let mut places: HashMap<&Poly2, usize> = HashMap::new();
        let mut ids = BTreeSet::new();
        test.walk(&mut |id| _ = ids.insert(id));
        // For each quantity, the index of its curve if the signs of that are its own.
        let mut inputs = vec![None; ids.last().map_or(0, |last| last + 1)];
        for id in ids {
            job.poll()?;
            for boundary in reduction.boundaries(job, id)? {
                let curve: &Poly2 = boundary.as_poly().expect("the formula is in the plane");
                if !curve.is_constant() {
                    let index = *places.entry(curve).or_insert(polys.len());
                    polys.extend((index == polys.len()).then_some(curve));
                    inputs[id] = reduction.as_poly(id).map(|_| index);
                }
            }
        }
        Region::of_cells(job, Arrangement::new(job, &polys)?, |arrangement, cell, signs| {
            if !conditions.iter().zip(signs).all(|(condition, &sign)| condition.1.holds(sign.into())) {
                return Ok(false);
            }
            let mut point = None;
            test.holds(&mut |id| {
                if let Some(input) = inputs[id] {
                    return Ok(signs[input].into());
                }
                let point: &[Number; 2] = match &mut point {
                    Some(known) => known,
                    unknown => unknown.insert(arrangement.point(job, cell)?),
                };
                reduction.sign(job, id, &point.each_ref())
            })
        })
    }

    /// The cells of an arrangement that `holds` accepts, given the polynomials' signs on each.
    pub fn of_cells(
        job: &Job,
        arrangement: Arrangement,
        holds: impl Fn(&Arrangement, Cell, &[i8]) -> Result<bool>,
    ) -> Result<Self> {
        let counts = [arrangement.graph.vertices.len(), arrangement.graph.edges.len(), arrangement.faces.len()];
        let mut places = counts.map(|count| vec![None; count]);
        let mut cells = Vec::new();
        arrangement.for_each_cell(job, |cell, signs| {
            if holds(&arrangement, cell, signs)? {
                let (dimension, index) = address(cell);
                places[dimension][index] = Some(cells.len());
                cells.push(cell);
            }
            Ok(())
        })?;
        Ok(Region { arrangement, cells, places })
    }

    fn place(&self, cell: Cell) -> Option<usize> {
        let (dimension, index) = address(cell);
        self.places[dimension][index]
    }

    pub fn contains(&self, cell: Cell) -> bool {
        self.place(cell).is_some()
    }

    pub fn dimension(&self) -> i32 {
        self.cells.iter().map(|&cell| address(cell).0 as i32).max().unwrap_or(-1)
    }

    /// Calls `visit` on each cell of the arrangement with each other cell on its boundary, some pairs more than once.
    fn for_each_incidence(&self, mut visit: impl FnMut(Cell, Cell)) {
        for (index, edge) in self.arrangement.graph.edges.iter().enumerate() {
            let faces = self.arrangement.edge_faces(index).map(Cell::Face);
            faces.iter().for_each(|&face| visit(face, Cell::Edge(index)));
            for vertex in edge.ends.iter().filter_map(|end| end.vertex()).map(Cell::Vertex) {
                [Cell::Edge(index), faces[0], faces[1]].into_iter().for_each(|other| visit(other, vertex));
            }
        }
        for (index, face) in self.arrangement.faces.iter().enumerate() {
            face.isolated.iter().for_each(|&vertex| visit(Cell::Face(index), Cell::Vertex(vertex)));
        }
    }

    pub fn cells(&self) -> &[Cell] {
        &self.cells
    }

    /// The cells of the set's closure that it leaves out.
    pub(super) fn missing_boundary(&self) -> Vec<Cell> {
        let mut missing = Vec::new();
        self.for_each_incidence(|cell, border| {
            missing.extend((self.contains(cell) && !self.contains(border)).then_some(border));
        });
        missing.sort_unstable_by_key(|&cell| address(cell));
        missing.dedup();
        missing
    }

    pub(super) fn is_bounded(&self) -> bool {
        self.cells.iter().all(|&cell| match cell {
            Cell::Vertex(_) => true,
            Cell::Edge(edge) => self.arrangement.graph.edges[edge].ends.iter().all(|end| end.vertex().is_some()),
            Cell::Face(face) => self.arrangement.faces[face].bounded,
        })
    }

    pub fn is_compact(&self) -> bool {
        self.is_bounded() && self.missing_boundary().is_empty()
    }

    /// The connected part of each cell, and how many there are. Two cells touch if one is on the other's boundary.
    fn parts(&self) -> (Vec<usize>, usize) {
        let mut parts = Sets::new(self.cells.len());
        self.for_each_incidence(|cell, border| {
            if let (Some(cell), Some(border)) = (self.place(cell), self.place(border)) {
                parts.join(cell, border);
            }
        });
        parts.numbered()
    }

    /// For each connected part, the shortest of the points that stand for its cells of the highest dimension.
    pub fn samples(&self, job: &Job) -> Result<Samples> {
        let (parts, count) = self.parts();
        let mut highest = vec![0; count];
        for (&cell, &part) in self.cells.iter().zip(&parts) {
            highest[part] = highest[part].max(address(cell).0);
        }
        let mut candidates: Vec<(Cell, usize)> = self.cells.iter().copied().zip(parts).collect();
        candidates.retain(|&(cell, part)| address(cell).0 == highest[part]);
        let points =
            job.map(candidates.len(), cost::POINT_OF_CELL, |job, i| self.arrangement.point(job, candidates[i].0))?;
        let mut shortest: Vec<Option<(u64, Solution)>> = vec![None; count];
        for ([x, y], (_, part)) in points.into_iter().zip(candidates) {
            let size = length(&x) + length(&y);
            if shortest[part].as_ref().is_none_or(|(least, _)| size < *least) {
                shortest[part] = Some((size, Solution { x, y, multiplicity: Multiplicity::Undefined }));
            }
        }
        let points = shortest.into_iter().flatten().map(|(_, point)| point).collect();
        Ok(Samples { dimension: self.dimension(), points: arrange(job, points)? })
    }

    /// The topology of a set without an interior.
    pub fn graph(&self, job: &Job) -> Result<Graph> {
        self.arrangement.subgraph(job, &|cell| self.contains(cell), &self.curve(job)?)
    }

    /// A square-free polynomial whose curve holds all edges of the set.
    pub fn curve(&self, job: &Job) -> Result<Poly2> {
        let mut factors: Vec<Poly2> = Vec::new();
        for &cell in &self.cells {
            if let Cell::Edge(edge) = cell {
                let factor = self.arrangement.edge_poly(job, edge)?;
                if !factors.contains(&factor) {
                    factors.push(factor);
                }
            }
        }
        square_free_part2(job, &factors.iter().try_fold(Poly2::constant(1), |all, factor| all.mul(job, factor))?)
    }
}
