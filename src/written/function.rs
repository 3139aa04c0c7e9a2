//! A function with its gradient, and a condition on its sign.

use std::sync::Arc;

use super::program::{Image, Program};
use super::tile::Tile;
use crate::arith::Range;
use crate::expression::{Expression, Name};
use crate::job::{Job, Result};
use crate::poly::Comparison;

pub struct Function {
    pub expression: Expression,
    pub gradient: [Expression; 2],
    values: Program,
    slopes: [Program; 2],
}

/// A function on a box on which it is smooth: its value at the centre, and its slopes anywhere.
pub struct Linearised {
    pub at_centre: Range,
    pub slopes: [Range; 2],
}

#[derive(Clone)]
pub struct Condition {
    pub function: Arc<Function>,
    pub comparison: Comparison,
}

/// The differences between the points of a box and its centre.
pub fn offsets(tile: Tile) -> [Range; 2] {
    let (ranges, centre) = (tile.ranges(), tile.centre().ranges());
    [ranges[0] - centre[0], ranges[1] - centre[1]]
}

impl Linearised {
    /// By the mean value theorem, this holds the function's values on the box.
    pub fn range(&self, tile: Tile) -> Range {
        let offsets = offsets(tile);
        self.at_centre + self.slopes[0] * offsets[0] + self.slopes[1] * offsets[1]
    }
}

impl Function {
    /// None if it has no program.
    pub fn new(job: &Job, expression: &Expression, variables: &[Name]) -> Result<Option<Arc<Function>>> {
        let Some(values) = Program::new(job, expression, variables)? else { return Ok(None) };
        let gradient = [expression.derivative(job, &variables[0])?, expression.derivative(job, &variables[1])?];
        let slopes = Program::new(job, &gradient[0], variables)?.zip(Program::new(job, &gradient[1], variables)?);
        Ok(slopes
            .map(|slopes| Function { expression: expression.clone(), gradient, values, slopes: slopes.into() }.into()))
    }

    pub fn image(&self, tile: Tile) -> Option<Image> {
        self.values.image(tile)
    }

    pub fn is_smooth_on(&self, tile: Tile) -> bool {
        self.image(tile).is_some_and(|image| image.is_smooth)
    }

    /// For a box on which it is smooth. None if a bound is infinite.
    pub fn linearised(&self, tile: Tile) -> Option<Linearised> {
        let finite = |program: &Program, tile| Some(program.image(tile)?.range).filter(|range| range.is_finite());
        let slopes = [finite(&self.slopes[0], tile)?, finite(&self.slopes[1], tile)?];
        Some(Linearised { at_centre: finite(&self.values, tile.centre())?, slopes })
    }

    /// As `image`, but narrowed by the mean value theorem.
    pub fn narrow_image(&self, tile: Tile) -> Option<Image> {
        let image = self.image(tile)?;
        let linearised = image.is_smooth.then(|| self.linearised(tile)).flatten();
        Some(linearised.map_or(image, |linear| Image { range: image.range.intersection(linear.range(tile)), ..image }))
    }
}

/// Whether no point of a box with this image can compare so with zero.
pub fn rules_out(image: Option<Image>, comparison: Comparison) -> bool {
    image.is_none_or(|image| !image.range.signs().any(|sign| comparison.holds(sign)))
}

impl Condition {
    pub fn equation(function: &Arc<Function>) -> Condition {
        Condition { function: function.clone(), comparison: Comparison::Equal }
    }

    pub fn holds_on(&self, tile: Tile) -> bool {
        let holds = |image: Image| image.is_smooth && image.range.signs().all(|sign| self.comparison.holds(sign));
        self.function.image(tile).is_some_and(holds)
    }

    pub fn fails_on(&self, tile: Tile) -> bool {
        rules_out(self.function.image(tile), self.comparison)
            || !self.holds_on(tile) && rules_out(self.function.narrow_image(tile), self.comparison)
    }
}
