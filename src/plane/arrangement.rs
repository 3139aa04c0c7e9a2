//! The arrangement of some curves: its cells, a point in each, and the signs on each.

use std::collections::VecDeque;
use std::ops::Range;

use rug::Rational;
use smallvec::SmallVec;

use super::basis::{Basis, Use};
use super::events::Schedule;
use super::faces::{Face, connect, faces};
use super::graph::{Cell, Graph, HalfEdge, separate_columns};
use super::meetings::Network;
use super::shape::{Shape, StrandId};
use super::sweep::{Carrier, Swept, SweptEdge, SweptLine, Trapezoid, sweep};
use crate::job::{Bulk, Error, Job, Phase, Result};
use crate::number::{Number, simplest_between};
use crate::poly::Poly2;

#[derive(Debug)]
pub struct Arrangement {
    pub graph: Graph,
    pub faces: Bulk<Face>,
    pub(super) shapes: Bulk<Shape>,
    /// The abscissas of the vertical lines.
    pub(super) verticals: Vec<Number>,
    /// The polynomials that each label of the sweep stands for.
    uses: Vec<Vec<Use>>,
    /// Its vertices have moved into the graph.
    pub(super) swept: Swept,
    /// The sign of each polynomial on the first face.
    pub(super) first_signs: Vec<i8>,
    /// For each other face, an edge to a face that is nearer to the first.
    doors: Vec<usize>,
}

/// A breadth-first search from the first face.
fn doors(job: &Job, faces: &[Face], edges: &[SweptEdge]) -> Result<Vec<usize>> {
    let mut doors = vec![None; faces.len()];
    doors[0] = Some(0);
    let mut queue = VecDeque::from([0]);
    while let Some(face) = queue.pop_front() {
        job.poll()?;
        for half in faces[face].boundaries().flatten() {
            let neighbour = edges[half.edge].faces[half.twin().side()];
            if doors[neighbour].is_none() {
                doors[neighbour] = Some(half.edge);
                queue.push_back(neighbour);
            }
        }
    }
    Ok(doors.into_iter().map(|door| door.expect("the plane is connected")).collect())
}

/// Fails if a polynomial is zero, given whether each is.
pub fn check_nonzero(mut are_zero: impl Iterator<Item = bool>) -> Result<()> {
    let Some(index) = are_zero.position(|is_zero| is_zero) else { return Ok(()) };
    let number = index + 1;
    Err(Error::infinite(format!("polynomial {number} is zero, so its zeros are the whole plane and not a curve")))
}

impl Arrangement {
    pub fn new(job: &Job, polys: &[&Poly2]) -> Result<Self> {
        check_nonzero(polys.iter().map(|poly| poly.is_zero()))?;
        let Basis { factors, verticals } = Basis::new(job, polys)?;
        let network = Network::new(job, factors, &verticals)?;
        job.enter(Phase::Matching);
        let swept = sweep(job, &network, &Schedule::new(job, &network, &verticals)?)?;
        let Network { factors, shapes, .. } = network;
        let abscissas = verticals.iter().map(|vertical| vertical.x.clone()).collect();
        let of_shapes = factors.into_iter().map(|factor| factor.uses);
        let uses = of_shapes.chain(verticals.into_iter().map(|vertical| vertical.uses)).collect();

        let mut arrangement = Arrangement::of_sweep(job, swept, shapes, abscissas, uses)?;
        let [x, y] = arrangement.face_point(job, 0)?;
        let sign = |poly: &&Poly2| Ok(poly.at_x(job, &x)?.sign_at(job, &y)? as i8);
        arrangement.first_signs = polys.iter().map(sign).collect::<Result<_>>()?;
        Ok(arrangement)
    }

    /// Finds the components and the boundaries of the faces. The signs on the first face are left to the caller.
    pub(super) fn of_sweep(
        job: &Job,
        mut swept: Swept,
        shapes: Bulk<Shape>,
        verticals: Vec<Number>,
        uses: Vec<Vec<Use>>,
    ) -> Result<Self> {
        job.poll()?;
        let (edges, mut components) = connect(&mut swept);
        job.poll()?;
        let faces = faces(job, &swept, &edges, &mut components)?;
        let mut vertices = std::mem::take(&mut swept.vertices);
        let mut rest = &mut vertices[..];
        let column = |line: &SweptLine| rest.split_off_mut(..line.vertices.len()).expect("the lines have the vertices");
        separate_columns(job, swept.lines.iter().map(column))?;
        let graph = Graph { vertices, edges, components };
        let doors = doors(job, &faces, &swept.edges)?;
        Ok(Arrangement { graph, faces, shapes, verticals, uses, swept, first_signs: Vec::new(), doors })
    }

    fn edge_uses(&self, edge: usize) -> &[Use] {
        &self.uses[self.swept.edges[edge].label]
    }

    /// The polynomials that vanish on an edge, in order.
    pub fn edge_inputs(&self, edge: usize) -> impl Iterator<Item = usize> {
        self.edge_uses(edge).iter().map(|used| used.input)
    }

    /// The polynomials that vanish at a vertex, some perhaps twice.
    pub fn vertex_inputs(&self, vertex: usize) -> impl Iterator<Item = usize> {
        self.swept.junctions[vertex].labels.iter().flat_map(|&label| &self.uses[label]).map(|used| used.input)
    }

    /// The faces on the left and on the right of an edge.
    pub fn edge_faces(&self, edge: usize) -> [usize; 2] {
        self.swept.edges[edge].faces
    }

    /// A square-free polynomial that vanishes on an edge.
    pub fn edge_poly(&self, job: &Job, edge: usize) -> Result<Poly2> {
        Ok(match self.swept.edges[edge].carrier {
            Carrier::Strand(id) => Poly2::clone(self.shapes[id.shape].poly()),
            Carrier::Vertical(index) => Poly2::in_x(self.verticals[index].definition(job, 0)?.0),
        })
    }

    /// The sign of each polynomial on a face. Crossing an edge changes only those of its own curve.
    pub fn face_signs(&self, mut face: usize) -> Vec<i8> {
        let mut signs = self.first_signs.clone();
        while face != 0 {
            let door = self.doors[face];
            self.edge_uses(door).iter().filter(|used| used.flips).for_each(|used| signs[used.input] *= -1);
            let [left, right] = self.edge_faces(door);
            face = if face == left { right } else { left };
        }
        signs
    }

    /// Shows each cell once, with the sign of each polynomial on it.
    pub fn for_each_cell(&self, job: &Job, mut show: impl FnMut(Cell, &[i8]) -> Result<()>) -> Result<()> {
        let mut is_shown = vec![false; self.graph.vertices.len()];
        job.expect_steps(self.faces.len());
        for (index, face) in self.faces.iter().enumerate() {
            job.step()?;
            let beside = self.face_signs(index);
            show(Cell::Face(index), &beside)?;
            // On the face's border, only the polynomials that vanish have other signs.
            let mut signs = beside.clone();
            let mut show_border = |cell: Cell, vanishing: &mut dyn Iterator<Item = usize>| {
                let inputs: SmallVec<[usize; 4]> = vanishing.collect();
                inputs.iter().for_each(|&input| signs[input] = 0);
                show(cell, &signs)?;
                inputs.iter().for_each(|&input| signs[input] = beside[input]);
                Result::<()>::Ok(())
            };
            let halves = || face.boundaries().flatten();
            for half in halves().filter(|half| !half.reversed) {
                show_border(Cell::Edge(half.edge), &mut self.edge_inputs(half.edge))?;
            }
            let corners = halves().filter_map(|half| self.graph.edges[half.edge].ends[half.side()].vertex());
            for vertex in corners.chain(face.isolated.iter().copied()) {
                if !std::mem::replace(&mut is_shown[vertex], true) {
                    show_border(Cell::Vertex(vertex), &mut self.vertex_inputs(vertex))?;
                }
            }
        }
        Ok(())
    }

    /// The abscissas at which some strips start and end, where those are finite.
    pub(super) fn bounds_of(&self, strips: &Range<usize>) -> [Option<&Number>; 2] {
        let lines = &self.swept.lines;
        [lines[..strips.start].last(), lines.get(strips.end - 1)].map(|line| line.map(|line| &line.x))
    }

    /// The abscissa of a vertical edge, or those at which another starts and ends, where they are finite.
    pub fn edge_bounds(&self, edge: usize) -> [Option<&Number>; 2] {
        self.bounds_of(&self.swept.edges[edge].strips)
    }

    /// Whether a strand lies on one of the curves, and not only on a conjugate of one.
    pub(super) fn has_edges(&self, id: StrandId) -> bool {
        !self.swept.chains[id.shape][id.strand].is_empty()
    }

    pub(super) fn simplest_in(&self, job: &Job, strips: &Range<usize>) -> Result<Rational> {
        let [left, right] = self.bounds_of(strips);
        simplest_between(job, left, right)
    }

    pub(super) fn ordinate(&self, job: &Job, id: StrandId, x: &Rational) -> Result<Number> {
        self.shapes[id.shape].ordinate(job, id.strand, x)
    }

    /// A short rational point inside a face.
    pub fn face_point(&self, job: &Job, face: usize) -> Result<[Rational; 2]> {
        let Trapezoid { strips, floor, ceiling } = &self.swept.trapezoids[face];
        let x = self.simplest_in(job, strips)?;
        let [below, above] = match (*floor, *ceiling) {
            (Some(floor), Some(ceiling)) if floor.shape == ceiling.shape => {
                self.shapes[floor.shape].ordinates(job, [floor.strand, ceiling.strand], &x)?.map(Some)
            }
            (floor, ceiling) => {
                let height = |strand: Option<StrandId>| strand.map(|id| self.ordinate(job, id, &x)).transpose();
                [height(floor)?, height(ceiling)?]
            }
        };
        let y = simplest_between(job, below.as_ref(), above.as_ref())?;
        Ok([x, y])
    }

    /// A point of a cell, with as many rational coordinates as its dimension.
    pub fn point(&self, job: &Job, cell: Cell) -> Result<[Number; 2]> {
        let edge = match cell {
            Cell::Face(face) => return Ok(self.face_point(job, face)?.map(Number::rational)),
            Cell::Vertex(index) => {
                let vertex = &self.graph.vertices[index];
                return Ok([vertex.x.simplified(job)?, vertex.y.simplified(job)?]);
            }
            Cell::Edge(edge) => &self.swept.edges[edge],
        };
        match edge.carrier {
            Carrier::Strand(id) => {
                let x = self.simplest_in(job, &edge.strips)?;
                let y = self.ordinate(job, id, &x)?.simplified(job)?;
                Ok([Number::rational(x), y])
            }
            Carrier::Vertical(index) => {
                let [lower, upper] = edge.ends.map(|end| end.vertex().map(|vertex| &self.graph.vertices[vertex].y));
                Ok([self.verticals[index].clone(), Number::rational(simplest_between(job, lower, upper)?)])
            }
        }
    }

    /// Whether a boundary that goes to infinity along this half-edge then passes the top left corner of the plane.
    pub fn is_last_to_infinity(&self, half: HalfEdge) -> bool {
        self.swept.from_infinity.last() == Some(&half.twin())
    }
}
