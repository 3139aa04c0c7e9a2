//! The set on which some relations hold, as a union of the cells of their arrangement.

use std::cmp::Reverse;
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

/// Shows the signs of some nonzero polynomials on each cell of their arrangement.
pub fn show_signs(job: &Job, polys: &[&Poly2], show: &mut dyn FnMut(&[i8]) -> Result<()>) -> Result<()> {
    Arrangement::new(job, polys)?.for_each_cell(job, |_, signs| show(signs))
}

/// A point of a connected set, in a cell of the set's own dimension.
#[derive(Clone)]
pub(super) struct Delegate {
    pub dimension: usize,
    pub point: [Number; 2],
}

impl Delegate {
    /// Keeps the one of the higher dimension, and then the shorter.
    pub fn contend(self, holder: &mut Option<Delegate>) {
        let rank = |Delegate { dimension, point: [x, y] }: &Delegate| (Reverse(*dimension), length(x) + length(y));
        if holder.as_ref().is_none_or(|holder| rank(&self) < rank(holder)) {
            *holder = Some(self);
        }
    }
}

impl Samples {
    /// From one for each connected part.
    pub(super) fn of(job: &Job, delegates: Vec<Delegate>) -> Result<Samples> {
        let dimension = delegates.iter().map(|delegate| delegate.dimension as i32).max().unwrap_or(-1);
        let solution = |Delegate { point: [x, y], .. }| Solution { x, y, multiplicity: Multiplicity::Undefined };
        Ok(Samples { dimension, points: arrange(job, delegates.into_iter().map(solution).collect())? })
    }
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

    /// The index of the connected part that each of some points of the set lies in.
    pub(super) fn parts_at(&self, job: &Job, points: &[&[Number; 2]]) -> Result<Vec<usize>> {
        let (parts, count) = self.parts();
        if count == 1 {
            return Ok(vec![0; points.len()]);
        }
        let part_at = |[x, y]: &[Number; 2]| {
            let cell = self.arrangement.locate(job, x, y)?;
            Ok(parts[self.place(cell).expect("the point is in the set")])
        };
        points.iter().copied().map(part_at).collect()
    }

    /// The distinct curves of the edges among some cells.
    pub(super) fn curves_of<'a>(&self, job: &Job, cells: impl Iterator<Item = &'a Cell>) -> Result<Vec<Poly2>> {
        let mut curves: Vec<Poly2> = Vec::new();
        for &cell in cells {
            job.poll()?;
            if let Cell::Edge(edge) = cell {
                let curve = self.arrangement.edge_poly(job, edge)?;
                curves.extend((!curves.contains(&curve)).then_some(curve));
            }
        }
        Ok(curves)
    }

    pub fn samples(&self, job: &Job) -> Result<Samples> {
        Samples::of(job, self.delegates(job)?)
    }

    /// For each connected part, the shortest of the points that stand for its cells of the highest dimension.
    pub(super) fn delegates(&self, job: &Job) -> Result<Vec<Delegate>> {
        let (parts, count) = self.parts();
        let mut highest = vec![0; count];
        for (&cell, &part) in self.cells.iter().zip(&parts) {
            highest[part] = highest[part].max(address(cell).0);
        }
        let mut candidates: Vec<(Cell, usize)> = self.cells.iter().copied().zip(parts).collect();
        candidates.retain(|&(cell, part)| address(cell).0 == highest[part]);
        let points =
            job.map(candidates.len(), cost::POINT_OF_CELL, |job, i| self.arrangement.point(job, candidates[i].0))?;
        let mut shortest = vec![None; count];
        for (point, (_, part)) in points.into_iter().zip(candidates) {
            Delegate { dimension: highest[part], point }.contend(&mut shortest[part]);
        }
        Ok(shortest.into_iter().flatten().collect())
    }

    /// The topology of a set without an interior.
    pub fn graph(&self, job: &Job) -> Result<Graph> {
        self.arrangement.subgraph(job, &|cell| self.contains(cell), &self.curve(job)?)
    }

    /// A square-free polynomial whose curve holds all edges of the set.
    pub fn curve(&self, job: &Job) -> Result<Poly2> {
        let factors = self.curves_of(job, self.cells.iter())?;
        square_free_part2(job, &factors.iter().try_fold(Poly2::constant(1), |all, factor| all.mul(job, factor))?)
    }
}
