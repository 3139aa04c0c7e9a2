//! Curves with algebraic coefficients: a rational polynomial that each divides, and how each vanishes at a point.

use crate::expression::{Arithmetic, Class, Exponent, Expression, Name, Operation, Parts};
use crate::formula::{Formula, Id, Reduction};
use crate::job::{Error, Job, Result};
use crate::number::Number;
use crate::poly::{Comparison, Poly2};

/// Whether an expression is written as a polynomial in its variables. Its parts without a variable may be anything.
struct IsPolynomial;

impl Arithmetic for IsPolynomial {
    type Value = bool;

    fn takes_whole(&self, node: &Expression) -> bool {
        node.is_constant() || node.class() == Class::Polynomial
    }

    fn apply(&mut self, _: &Job, node: &Expression, parts: Parts<bool>) -> Result<bool> {
        let keeps_polynomials = matches!(
            node.operation(),
            Operation::Polynomial(_)
                | Operation::Negation
                | Operation::Sum
                | Operation::Product
                | Operation::Power(Exponent { power: 0.., root: 1 })
        );
        Ok(self.takes_whole(node) || keeps_polynomials && !parts.contains(&false))
    }
}

pub struct Curves<'a> {
    variables: &'a [Name],
    /// The left side of each relation less its right side.
    expressions: Vec<Expression>,
    /// That of the equations of the expressions, in their order.
    reduction: Reduction,
}

impl<'a> Curves<'a> {
    /// Fails unless the formula is relations that hold together, each between polynomials in the two variables.
    pub fn new(job: &Job, formula: &Formula, variables: &'a [Name]) -> Result<Self> {
        let mut expressions = Vec::new();
        for (conjunct, number) in formula.conjuncts(job)?.iter().zip(1..) {
            let refusal = |cause| Error::invalid(format!("an arrangement takes polynomial relations, but {cause}"));
            let Some((expression, _)) = conjunct.as_relation() else {
                return Err(refusal(format!("relation {number} has an `or`; give each curve by itself")));
            };
            if !expression.evaluate(job, &mut IsPolynomial)? {
                return Err(refusal(format!(
                    "relation {number} has a variable in a divisor, a root, `abs`, `min`, `max` or a case"
                )));
            }
            expressions.push(expression.clone());
        }
        let equation = |expression: &Expression| Formula::relation(expression.clone(), Comparison::Equal);
        let equations: Vec<Formula> = expressions.iter().map(equation).collect();
        Ok(Curves { variables, expressions, reduction: Reduction::new(job, &equations, variables)? })
    }

    /// A constant multiple of a curve's polynomial, unless that is evidently a constant.
    fn quantity(&self, input: usize) -> Option<Id> {
        let mut quantity = None;
        self.reduction.conjuncts[input].walk(&mut |id| quantity = Some(id));
        quantity
    }

    /// For each polynomial, the product of its conjugates that are not zero. It divides that, unless it is zero itself.
    pub(super) fn norms(&self, job: &Job) -> Result<Vec<Poly2>> {
        let norm = |input: usize| {
            let Some(id) = self.quantity(input) else { return Ok(Poly2::constant(1)) };
            let own = self.reduction.boundaries(job, id)?[0];
            Ok(Poly2::clone(own.as_poly().expect("the curves are in the plane")))
        };
        (0..self.expressions.len()).map(norm).collect()
    }

    /// The sign of each polynomial at a point.
    pub(super) fn signs(&self, job: &Job, point: [&Number; 2]) -> Result<Vec<i8>> {
        let sign =
            |(expression, number): (&Expression, usize)| match expression.value_at(job, self.variables, &point)? {
                Some(value) => Ok(value.sign(job)? as i8),
                None => Err(Error::invalid(format!("a coefficient of relation {number} is not a real number"))),
            };
        self.expressions.iter().zip(1..).map(sign).collect()
    }

    /// The order to which a polynomial vanishes at a point, along the line through it that is parallel to an axis. The count
    /// stops at `most`.
    pub(super) fn order(
        &self,
        job: &Job,
        input: usize,
        point: [&Number; 2],
        axis: usize,
        most: usize,
    ) -> Result<usize> {
        self.quantity(input).map_or(Ok(0), |id| self.reduction.order(job, id, point, axis, most))
    }
}
