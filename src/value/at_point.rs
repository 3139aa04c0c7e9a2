//! The one way to the value of an expression at a point, and to the truth of a condition there.

use super::computed::{expression_of, number_of};
use super::form::degree_bound;
use super::ratio::Ratio;
use crate::expression::{Arithmetic, Expression, Extreme, Name, Operation, Parts};
use crate::job::{Job, Result};
use crate::number::Number;
use crate::poly::Poly2;

/// None is no real number. A condition is 0 where it holds, and no real number elsewhere.
struct AtPoint<'a> {
    names: &'a [Name],
    coordinates: &'a [&'a Number],
}

fn truth(holds: bool) -> Option<Number> {
    holds.then(Number::zero)
}

/// Joins the operands in pairs, round by round, so that long rationals stay balanced.
fn fold(job: &Job, mut all: Parts<Number>, join: fn(&Number, &Job, &Number) -> Result<Number>) -> Result<Number> {
    while all.len() > 1 {
        job.poll()?;
        let joined = |pair: &[Number]| pair.get(1).map_or(Ok(pair[0].clone()), |second| join(&pair[0], job, second));
        all = all.chunks(2).map(joined).collect::<Result<_>>()?;
    }
    Ok(all.remove(0))
}

fn least(a: &Number, job: &Job, b: &Number) -> Result<Number> {
    Ok(if a.compare(job, b)?.is_le() { a } else { b }.clone())
}

fn greatest(a: &Number, job: &Job, b: &Number) -> Result<Number> {
    Ok(if a.compare(job, b)?.is_ge() { a } else { b }.clone())
}

impl AtPoint<'_> {
    /// An operation whose parts are all real numbers.
    fn operate(&self, job: &Job, operation: &Operation, parts: Parts<Number>) -> Result<Option<Number>> {
        Ok(Some(match operation {
            Operation::Variable(name) => {
                let place = self.names.iter().position(|known| known == name).expect("each variable has a value");
                self.coordinates[place].clone()
            }
            Operation::Number(number) => number.clone(),
            Operation::Polynomial(poly) => Number::of_polynomial(job, poly, [&parts[0], &parts[1]])?,
            Operation::Negation => parts[0].neg(job)?,
            Operation::Sum => fold(job, parts, Number::add)?,
            Operation::Product => fold(job, parts, Number::mul)?,
            Operation::Power(exponent) => return parts[0].real_power(job, *exponent),
            Operation::Abs if parts[0].sign(job)? < 0 => parts[0].neg(job)?,
            Operation::Abs => parts[0].clone(),
            Operation::Extreme(Extreme::Min) => fold(job, parts, least)?,
            Operation::Extreme(Extreme::Max) => fold(job, parts, greatest)?,
            Operation::Compare(comparison) => return Ok(truth(comparison.holds(parts[0].sign(job)?))),
            Operation::Bare => return Ok(truth(parts[0].sign(job)? == 0)),
            Operation::All => Number::zero(),
            Operation::Cases | Operation::Any => unreachable!("these need not have all their parts"),
        }))
    }
}

impl Arithmetic for AtPoint<'_> {
    type Value = Option<Number>;

    fn takes_whole(&self, node: &Expression) -> bool {
        node.is_settled()
    }

    fn apply(&mut self, job: &Job, node: &Expression, parts: Parts<Option<Number>>) -> Result<Option<Number>> {
        match node.operation() {
            _ if node.is_settled() => Ok(Some(number_of(node.clone()))),
            Operation::Cases => Ok(parts.chunks(2).find(|case| case[0].is_some()).and_then(|case| case[1].clone())),
            Operation::Any => Ok(truth(parts.iter().any(Option::is_some))),
            operation => match parts.into_iter().collect() {
                Some(parts) => self.operate(job, operation, parts),
                None => Ok(None),
            },
        }
    }
}

impl Expression {
    pub fn number(number: &Number) -> Expression {
        expression_of(number)
    }

    /// The value where the variables with these names, which include its own, have these values. None if that is not a real
    /// number.
    pub fn value_at(&self, job: &Job, names: &[Name], coordinates: &[&Number]) -> Result<Option<Number>> {
        Ok(self.evaluate(job, &mut AtPoint { names, coordinates })?.map(|value| value.alone()))
    }

    /// The same for an expression without variables.
    pub fn value(&self, job: &Job) -> Result<Option<Number>> {
        self.value_at(job, &[], &[])
    }
}

impl Number {
    /// A bound on the degree of the number, found without its polynomial.
    pub fn degree_bound(&self, job: &Job) -> Result<u64> {
        degree_bound(job, &expression_of(self))
    }
}

impl Ratio {
    /// None where the denominator vanishes.
    pub fn value(&self, job: &Job, point: [&Number; 2]) -> Result<Option<Number>> {
        let at_point = |poly: &Poly2| Number::of_polynomial(job, &poly.clone().into(), point);
        let below = at_point(&self.denominator)?;
        if below.sign(job)? == 0 { Ok(None) } else { at_point(&self.numerator)?.div(job, &below).map(Some) }
    }
}
