//! A set in space over the cells of an arrangement. Over each cell it has the same layers as over any point of that.

use std::sync::Arc;

use super::projection::Reach;
use super::solid::{Layer, Solid};
use crate::job::{Job, Phase, Pile, Result, cost};
use crate::number::Number;
use crate::plane::{Arrangement, Cell};
use crate::poly::{Comparison, Poly2, PolyN};

/// A search for one point lifts over this many cells at a time.
const CELLS_PER_ROUND: usize = 32;
/// What a stack takes, and each of its layers, with their numbers.
const LAYER_BYTES: f64 = 1024.0;

/// The part of the set over one cell. It is not empty.
pub struct Stack {
    pub cell: Cell,
    pub foot: [Number; 2],
    pub layers: Vec<Layer>,
}

pub struct Base {
    pub arrangement: Arrangement,
    /// Those over which the set may lie: first faces, then edges, then vertices.
    cells: Vec<Cell>,
}

pub fn planar(poly: &PolyN) -> Arc<Poly2> {
    poly.as_poly().expect("the last variable is eliminated").clone()
}

impl Stack {
    pub fn is_finite(&self) -> bool {
        matches!(self.cell, Cell::Vertex(_)) && self.layers.iter().all(|layer| !layer.is_interval)
    }

    pub fn point(&self, layer: &Layer) -> Vec<Number> {
        vec![self.foot[0].clone(), self.foot[1].clone(), layer.height.clone()]
    }
}

impl Base {
    pub fn new(job: &Job, solid: &Solid, reach: Reach) -> Result<Base> {
        job.enter(Phase::Projection);
        let mut conditions: Vec<_> = solid.flat.iter().map(|(poly, comparison)| (planar(poly), *comparison)).collect();
        if solid.equations.len() > 1 {
            conditions.extend(solid.shadow(job, 0, 1)?.map(|poly| (poly, Comparison::Equal)));
        }
        let is_possible =
            conditions.iter().all(|(poly, comparison)| poly.constant_sign().is_none_or(|sign| comparison.holds(sign)));
        conditions.retain(|(poly, _)| !poly.is_constant());
        let (projection, _) = solid.projection(job, reach)?;
        let curves: Vec<_> = projection.iter().filter(|poly| !poly.is_constant()).map(planar).collect();
        let polys: Vec<&Poly2> =
            conditions.iter().map(|condition| &condition.0).chain(&curves).map(|poly| &**poly).collect();
        let arrangement = Arrangement::new(job, &polys)?;
        let mut cells = Vec::new();
        arrangement.for_each_cell(job, |cell, signs| {
            let is_reached = is_possible && (reach == Reach::AllCells || matches!(cell, Cell::Face(_)));
            let holds = conditions.iter().zip(signs).all(|(condition, &sign)| condition.1.holds(sign.into()));
            cells.extend((is_reached && holds).then_some(cell));
            Ok(())
        })?;
        cells.sort_by_key(|cell| (matches!(cell, Cell::Vertex(_)), matches!(cell, Cell::Edge(_))));
        Ok(Base { arrangement, cells })
    }

    fn lift(&self, job: &Job, solid: &Solid, cells: &[Cell], held: &Pile) -> Result<Vec<Stack>> {
        let lift = |job: &Job, index: usize| {
            let foot = self.arrangement.point(job, cells[index])?;
            let layers = solid.layers(job, foot.clone())?;
            held.add(job, LAYER_BYTES * layers.len() as f64)?;
            Ok((!layers.is_empty()).then_some(Stack { cell: cells[index], foot, layers }))
        };
        Ok(job.map(cells.len(), cost::LIFTING, lift)?.into_iter().flatten().collect())
    }

    /// The stacks in the order of the cells, up to the first at which to stop, which is then the last.
    pub fn stacks_until(&self, job: &Job, solid: &Solid, stops: impl Fn(&Stack) -> bool) -> Result<Vec<Stack>> {
        job.enter(Phase::Matching);
        let held = Pile::new("the cells of the set");
        let mut stacks = Vec::new();
        for cells in self.cells.chunks(CELLS_PER_ROUND) {
            for stack in self.lift(job, solid, cells, &held)? {
                let is_last = stops(&stack);
                stacks.push(stack);
                if is_last {
                    return Ok(stacks);
                }
            }
        }
        Ok(stacks)
    }

    pub fn stacks(&self, job: &Job, solid: &Solid) -> Result<Vec<Stack>> {
        job.enter(Phase::Matching);
        self.lift(job, solid, &self.cells, &Pile::new("the cells of the set"))
    }
}
