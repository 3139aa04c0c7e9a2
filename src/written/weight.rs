//! A guess at what the exact reduction would make of an expression. It only chooses the method.

use std::cell::Cell;

use super::search::Allowance;
use crate::expression::{Arithmetic, Expression, Operation, Parts};
use crate::job::{Job, Result};

/// With more terms and operations than this, an expression is as good as expanded.
const MAX_LENGTH: usize = 400;
/// A search may look at this many boxes for each unit of weight, within these bounds. One that fails then costs a part of what
/// the exact reduction takes.
const BOXES_PER_WEIGHT: f64 = 4.0;
const FEWEST_BOXES: f64 = 2e3;
const MOST_BOXES: f64 = 1e5;

/// The value is a degree, in which a square root counts half.
struct Scale {
    /// The product of the indexes of the roots.
    radicals: f64,
    length: usize,
}

impl Arithmetic for Scale {
    type Value = f64;

    fn takes_whole(&self, node: &Expression) -> bool {
        node.is_constant()
    }

    fn apply(&mut self, _: &Job, node: &Expression, parts: Parts<f64>) -> Result<f64> {
        self.length += 1;
        let highest = parts.iter().copied().fold(0.0, f64::max);
        Ok(match node.operation() {
            _ if node.is_constant() => 0.0,
            Operation::Variable(_) => 1.0,
            Operation::Polynomial(poly) => {
                self.length += poly.numerator().terms().take(MAX_LENGTH).count();
                highest * poly.numerator().total_degree() as f64
            }
            Operation::Product => parts.iter().sum(),
            Operation::Power(exponent) => {
                self.radicals *= f64::from(exponent.root);
                highest * exponent.power.unsigned_abs() as f64 / f64::from(exponent.root)
            }
            _ => highest,
        })
    }
}

/// The degree once the roots are cleared, times a factor for the work of clearing them. Zero for a long expression.
pub fn weight(job: &Job, expression: &Expression) -> Result<f64> {
    let mut scale = Scale { radicals: 1.0, length: 0 };
    let degree = expression.evaluate(job, &mut scale)?;
    Ok(if scale.length > MAX_LENGTH { 0.0 } else { degree.max(1.0) * scale.radicals * scale.radicals })
}

/// For two equations whose weights have this product.
pub fn allowance(weight: f64) -> Allowance {
    Allowance(Cell::new((BOXES_PER_WEIGHT * weight).clamp(FEWEST_BOXES, MOST_BOXES) as usize))
}
