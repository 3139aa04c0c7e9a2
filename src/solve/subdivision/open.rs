//! The stack of cells that a walk has still to decide, with their models.

use smallvec::SmallVec;

use super::chart::Cell;
use super::patch::Patch;

/// Few walks have more cells open at once.
const USUAL_DEPTH: usize = 10;

/// Places are used again, since a model is too large to be moved at each step.
pub struct OpenCells<const N: usize> {
    places: SmallVec<[(Cell, Patch<N>); USUAL_DEPTH]>,
    count: usize,
}

impl<const N: usize> OpenCells<N> {
    #[inline(always)]
    pub fn new() -> Self {
        OpenCells { places: SmallVec::new(), count: 0 }
    }

    /// Makes this the only one.
    #[inline(always)]
    pub fn start(&mut self, cell: Cell, patch: Patch<N>) {
        match self.places.first_mut() {
            Some(first) => *first = (cell, patch),
            None => self.places.push((cell, patch)),
        }
        self.count = 1;
    }

    #[inline(always)]
    pub fn last(&self) -> Option<&(Cell, Patch<N>)> {
        self.places[..self.count].last()
    }

    #[inline(always)]
    pub fn close_last(&mut self) {
        self.count -= 1;
    }

    /// Replaces the last cell by its upper and its lower half.
    #[inline(always)]
    pub fn split_last<const AXIS: usize>(&mut self) {
        if self.count == self.places.len() {
            self.places.push(self.places[0]);
        }
        let [(cell, patch), (lower_cell, lower_patch), ..] = &mut self.places[self.count - 1..] else {
            unreachable!("there is a place after the last cell")
        };
        *lower_cell = cell.half(AXIS, -1.0);
        *cell = cell.half(AXIS, 1.0);
        patch.halve(AXIS, lower_patch);
        self.count += 1;
    }
}
