//! Dyadic intervals, and the coordinate t that runs from -1 to 1 on each.

use crate::arith::{Float, Mag};
use crate::job::{Job, Result};

/// The points x = (C + t) 2^`scale` for |t| <= 1, where `centre` = C 2^`scale` and C is an odd integer.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Cell {
    pub centre: Float,
    pub scale: i64,
}

/// The part of a cell with the centre t = `offset` and the radius 2^-`depth`.
#[derive(Clone, Copy, Debug)]
pub struct Part {
    pub offset: f64,
    pub depth: i32,
}

impl Part {
    pub const WHOLE: Part = Part { offset: 0.0, depth: 0 };

    /// The lower half for a side of -1, and the upper one for 1.
    pub fn half(self, side: f64) -> Part {
        let depth = self.depth + 1;
        Part { offset: self.offset + side / (1u64 << depth) as f64, depth }
    }
}

/// Bounds of |x| on a cell.
#[derive(Clone, Copy, Debug)]
pub struct Extent {
    pub near: Mag,
    pub far: Mag,
}

impl Cell {
    /// From 2^`low` to twice that.
    pub fn binade(low: i64) -> Self {
        Cell { centre: Float::from_f64(1.5, low), scale: low - 1 }
    }

    pub fn point(&self, job: &Job, t: f64) -> Result<Float> {
        self.centre.add(job, &Float::from_f64(t, self.scale))
    }

    pub fn part(&self, job: &Job, part: Part) -> Result<Cell> {
        if part.depth == 0 {
            return Ok(self.clone());
        }
        Ok(Cell { centre: self.point(job, part.offset)?, scale: self.scale - i64::from(part.depth) })
    }

    /// The cell as a part of a larger one, in that one's t. None if it is not inside.
    pub fn within(&self, job: &Job, outer: &Cell) -> Result<Option<Cell>> {
        if self.scale >= outer.scale || self.centre.magnitude() != outer.centre.magnitude() {
            return Ok(None);
        }
        let offset = self.centre.sub(job, &outer.centre)?;
        let inside = offset.magnitude() < outer.scale;
        Ok(inside.then(|| Cell { centre: offset.shifted(-outer.scale), scale: self.scale - outer.scale }))
    }

    /// The cell of this larger scale that holds it. That scale is below the centre's magnitude.
    pub fn ancestor(&self, job: &Job, scale: i64) -> Result<Cell> {
        let lower_end = self.centre.truncated(scale + 1);
        Ok(Cell { centre: lower_end.add(job, &Float::power_of_two(scale))?, scale })
    }

    pub fn extent(&self) -> Extent {
        let radius = Mag::power_of_two(self.scale);
        Extent { near: self.centre.lower().minus(radius), far: self.centre.upper() + radius }
    }

    /// C, if it is 1 or -1, so that one end is zero. The halves of a cell are such, in its t.
    pub fn side_if_at_zero(&self) -> Option<i32> {
        (self.centre.magnitude() == self.scale).then(|| self.centre.sign())
    }

    /// An upper bound of 1 / |C|.
    pub fn closeness(&self) -> Mag {
        self.centre.lower().reciprocal().shifted(self.scale)
    }
}
