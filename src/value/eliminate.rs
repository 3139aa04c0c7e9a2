//! The integer polynomial of a computed number.

use super::form::Form;
use super::ratio::Ratio;
use crate::arith::Ball;
use crate::elim::resultant;
use crate::expression::{Arithmetic, Balls, Exponent, Expression, MAX_CONJUGATES, Operation, Parts};
use crate::job::{Job, Result};
use crate::number::{Number, Plain, locate, plain_roots};
use crate::poly::{Poly1, Poly2, PolyN, check_degrees};

/// The slow way, which serves any expression: a resultant for each operation, among whose roots balls pick the result.
pub struct Resultants;

fn minimal_polynomial(job: &Job, number: &Number) -> Result<Poly1> {
    Ok(match number.minimal(job)? {
        Plain::Rational(value) => Poly1::with_root(&value),
        Plain::Root(root) => Poly1::clone(root.poly()),
    })
}

/// The root of a polynomial that is the result of an operation.
fn result_among(job: &Job, poly: &Poly1, operation: &Operation, parts: &[&Number]) -> Result<Number> {
    let roots = plain_roots(job, poly)?;
    let enclose = |bits: u64| {
        let balls = parts.iter().map(|part| part.ball(job, bits)).collect::<Result<Vec<Ball>>>()?;
        Balls { bits: bits + 64 }.operate(job, operation, &balls)
    };
    Ok(roots[locate(job, &roots, enclose)?].clone().into())
}

fn sum(job: &Job, a: &Number, b: &Number) -> Result<Number> {
    // With y for b and x for the sum, a is x - y.
    let relation = Poly2::in_x(minimal_polynomial(job, a)?).sheared(job, -1)?;
    let all = resultant(job, &relation, &Poly2::in_y(&minimal_polynomial(job, b)?))?;
    result_among(job, &all, &Operation::Sum, &[a, b])
}

fn product(job: &Job, a: &Number, b: &Number) -> Result<Number> {
    if a.sign(job)? * b.sign(job)? == 0 {
        return Ok(Number::zero());
    }
    // With y for b and x for the product, a is x / y.
    let own = minimal_polynomial(job, a)?;
    let relation = Poly2::from_terms(job, own.terms().map(|(i, c)| (i, own.degree() - i, c.clone())).collect())?;
    let all = resultant(job, &relation, &Poly2::in_y(&minimal_polynomial(job, b)?))?;
    result_among(job, &all, &Operation::Product, &[a, b])
}

fn power(job: &Job, base: &Number, exponent: Exponent) -> Result<Number> {
    let times = exponent.power.unsigned_abs();
    check_degrees(times, 0, times)?;
    let raised = Poly2::in_x(Poly1::constant(1).shifted_up(times as usize));
    let ratio = match exponent.power {
        0.. => Ratio { numerator: raised, denominator: Poly2::constant(1) },
        _ => Ratio { numerator: Poly2::constant(1), denominator: raised },
    };
    // The result to the power of the root's index is the base to the other power.
    let whole = ratio.eliminant(job, &base.minimal(job)?.into(), &Number::zero())?;
    let degree = whole.degree() as u64 * u64::from(exponent.root);
    check_degrees(degree, 0, degree)?;
    result_among(job, &whole.inflated(exponent.root as usize), &Operation::Power(exponent), &[base])
}

impl Arithmetic for Resultants {
    type Value = Number;

    fn apply(&mut self, job: &Job, node: &Expression, parts: Parts<Number>) -> Result<Number> {
        let fold = |join: fn(&Job, &Number, &Number) -> Result<Number>| {
            parts[1..].iter().try_fold(parts[0].clone(), |all, part| join(job, &all, part))
        };
        match node.operation() {
            Operation::Number(number) => Ok(number.clone()),
            operation @ Operation::Polynomial(poly) => {
                let denominator = Poly2::constant(poly.denominator());
                let ratio = Ratio { numerator: Poly2::clone(poly.numerator()), denominator };
                result_among(job, &ratio.eliminant(job, &parts[0], &parts[1])?, operation, &[&parts[0], &parts[1]])
            }
            Operation::Negation => product(job, &parts[0], &Number::rational((-1).into())),
            Operation::Sum => fold(sum),
            Operation::Product => fold(product),
            Operation::Power(exponent) => power(job, &parts[0], *exponent),
            _ => unreachable!("a number has no variable and no cases"),
        }
    }
}

impl Form {
    /// A nonzero polynomial with the number among its roots, if one step gives it.
    fn polynomial(&self, job: &Job) -> Result<Option<Poly1>> {
        let (above, below) = (&self.fraction.numerator, &self.fraction.denominator);
        if let (Some(above), Some(below)) = (above.as_poly(), below.as_poly()) {
            return Ratio::new(job, above, below)?.eliminant(job, &self.free[0], &self.free[1]).map(Some);
        }
        if self.free.iter().any(|atom| atom.as_rational().is_none()) {
            return Ok(None);
        }
        // No free variable appears, so the first can stand for the number.
        let excess = below.mul(job, &PolyN::variable(0))?.plus(above.clone().negated());
        if self.tower.conjugates(&excess) > MAX_CONJUGATES {
            return Ok(None);
        }
        let quantity = excess.into();
        let norm = self.tower.characteristic(job, &quantity)?[0].as_poly().expect("it is in one variable").row(0);
        Ok((!norm.is_zero()).then(|| norm.clone()))
    }
}

/// Distinct numbers in order, among which this one is.
pub fn candidates(job: &Job, expression: &Expression) -> Result<Vec<Plain>> {
    let simplest = match Form::of(job, expression)? {
        Some(form) => match form.polynomial(job)? {
            Some(poly) => return plain_roots(job, &poly),
            None => form.expression(),
        },
        None => expression.clone(),
    };
    Ok(vec![simplest.evaluate(job, &mut Resultants)?.plain(job)?])
}
