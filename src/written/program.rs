//! An expression as a list of steps on ranges, to be run on many boxes.

use smallvec::SmallVec;

use super::tile::Tile;
use crate::arith::{Ball, Range};
use crate::expression::{Arithmetic, Exponent, Expression, Name, Operation, Parts};
use crate::job::{Job, Result};
use crate::poly::RationalPoly;

/// Enough for the 53 bits that a range keeps of a constant.
const CONSTANT_BITS: u64 = 64;
/// Longer expressions are not worth a search, and so need no polls and no share of the budget.
pub const MAX_STEPS: usize = 1 << 13;

/// The index of the step that makes a value.
type Slot = usize;

enum Step {
    Coordinate(usize),
    Constant(Range),
    /// A constant that is no real number.
    Undefined,
    Negation(Slot),
    Sum(Slot, Slot),
    Product(Slot, Slot),
    Power(Slot, Exponent),
}

pub struct Program {
    steps: Vec<Step>,
    result: Slot,
}

/// What a function does on a box.
#[derive(Clone, Copy)]
pub struct Image {
    /// It holds the values at all points where the function is a real number.
    pub range: Range,
    /// Whether no radicand and no divisor can vanish, so that the function is analytic on the whole box.
    pub is_smooth: bool,
}

/// None stands for what has `abs`, `min`, `max` or cases, or is too long.
struct Compiler<'a> {
    variables: &'a [Name],
    steps: Vec<Step>,
}

impl Compiler<'_> {
    fn push(&mut self, step: Step) -> Option<Slot> {
        (self.steps.len() < MAX_STEPS).then(|| {
            self.steps.push(step);
            self.steps.len() - 1
        })
    }

    fn fold(&mut self, parts: &[Slot], join: fn(Slot, Slot) -> Step) -> Option<Slot> {
        parts[1..].iter().try_fold(parts[0], |all, &part| self.push(join(all, part)))
    }

    fn polynomial(&mut self, poly: &RationalPoly, parts: &[Slot]) -> Option<Slot> {
        let scale = Range::of(&Ball::integer(poly.denominator(), CONSTANT_BITS)).reciprocal()?;
        let mut terms = Vec::new();
        for (i, j, coefficient) in poly.numerator().terms() {
            let coefficient = Range::of(&Ball::integer(coefficient, CONSTANT_BITS)) * scale;
            let mut factors = vec![self.push(Step::Constant(coefficient))?];
            for (&part, exponent) in parts.iter().zip([i, j]).filter(|(_, exponent)| *exponent > 0) {
                let power = Step::Power(part, Exponent::whole(exponent as i64));
                factors.push(if exponent == 1 { part } else { self.push(power)? });
            }
            terms.push(self.fold(&factors, Step::Product)?);
        }
        if terms.is_empty() { self.push(Step::Constant(Range::ZERO)) } else { self.fold(&terms, Step::Sum) }
    }
}

impl Arithmetic for Compiler<'_> {
    type Value = Option<Slot>;

    fn takes_whole(&self, node: &Expression) -> bool {
        node.is_constant()
    }

    fn apply(&mut self, job: &Job, node: &Expression, parts: Parts<Option<Slot>>) -> Result<Option<Slot>> {
        if node.is_constant() {
            let Some(number) = node.value(job)? else { return Ok(self.push(Step::Undefined)) };
            return Ok(self.push(Step::Constant(Range::of(&number.loose_ball(job, CONSTANT_BITS)?))));
        }
        let Some(parts) = parts.into_iter().collect::<Option<Parts<Slot>>>() else { return Ok(None) };
        Ok(match node.operation() {
            Operation::Variable(name) => self.push(Step::Coordinate(usize::from(*name != self.variables[0]))),
            Operation::Polynomial(poly) => self.polynomial(poly, &parts),
            Operation::Negation => self.push(Step::Negation(parts[0])),
            Operation::Sum => self.fold(&parts, Step::Sum),
            Operation::Product => self.fold(&parts, Step::Product),
            Operation::Power(exponent) => self.push(Step::Power(parts[0], *exponent)),
            _ => None,
        })
    }
}

impl Program {
    /// The two variables include those of the expression.
    pub fn new(job: &Job, expression: &Expression, variables: &[Name]) -> Result<Option<Program>> {
        let mut compiler = Compiler { variables, steps: Vec::new() };
        let result = expression.evaluate(job, &mut compiler)?;
        Ok(result.map(|result| Program { steps: compiler.steps, result }))
    }

    /// None if the function is a real number nowhere on the box.
    pub fn image(&self, tile: Tile) -> Option<Image> {
        let coordinates = tile.ranges();
        let mut values: SmallVec<[Range; 64]> = SmallVec::with_capacity(self.steps.len());
        let mut is_smooth = true;
        for step in &self.steps {
            values.push(match *step {
                Step::Coordinate(axis) => coordinates[axis],
                Step::Constant(range) => range,
                Step::Undefined => return None,
                Step::Negation(a) => -values[a],
                Step::Sum(a, b) => values[a] + values[b],
                Step::Product(a, b) => values[a] * values[b],
                Step::Power(base, Exponent { power, root }) => {
                    is_smooth &= power >= 0 && root == 1 || !values[base].has_zero();
                    let rooted = values[base].root(root)?;
                    (if power < 0 { rooted.reciprocal()? } else { rooted }).raised(power.unsigned_abs())
                }
            });
        }
        Some(Image { range: values[self.result], is_smooth })
    }
}
