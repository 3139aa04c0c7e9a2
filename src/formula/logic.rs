//! Relations joined by `and` and `or`. A `not` is applied at once, by flipping the comparisons under it.

use crate::expression::{Class, Expression, Name, Operation};
use crate::job::{Error, Job, Result};
use crate::poly::Comparison;

/// The deepest nesting of `and` within `or`, and of conditions within expressions. It bounds every recursion over them.
pub(super) const MAX_NESTING: usize = 64;
/// What a relation takes in a list, with its test.
const MEMBER_BYTES: f64 = 128.0;
/// The budget is looked at after this many relations.
const MEMBERS_PER_RESERVATION: usize = 1 << 12;

/// An expression that is a condition. Joining two takes a constant time.
#[derive(Clone, Debug)]
pub struct Formula(Expression);

pub enum Shape<'a> {
    /// An expression compared with zero. It is false where the expression is not a real number.
    Relation(&'a Expression, Comparison),
    /// None of its members is of this kind.
    All(Vec<Formula>),
    /// The same, and it has two or more.
    Any(Vec<Formula>),
}

pub(super) fn check_nesting(expression: &Expression) -> Result<()> {
    if expression.nesting() > MAX_NESTING {
        return Err(Error::limit(format!("the formula is nested past the limit of {MAX_NESTING} deep")));
    }
    Ok(())
}

impl Formula {
    pub fn relation(expression: Expression, comparison: Comparison) -> Formula {
        Formula(expression.compared(comparison))
    }

    /// An expression that stands for its equation with zero.
    pub fn bare(expression: Expression) -> Formula {
        Formula(Expression::new(Operation::Bare, [expression]))
    }

    /// A condition of a case.
    pub fn of_condition(condition: Expression) -> Formula {
        Formula(condition)
    }

    /// That an expression is a real number. It is no equation.
    pub fn is_real(expression: &Expression) -> Formula {
        Formula::relation(Expression::product([Expression::zero(), expression.clone()]), Comparison::GreaterEqual)
    }

    /// That this one does not hold. Unlike its negation, that is true where one of its parts is not a real number.
    pub fn fails(&self) -> Formula {
        let always = Expression::zero().compared(Comparison::Equal);
        let marks = [self.0.clone(), Expression::zero(), always, Expression::rational(1)];
        Formula::relation(Expression::new(Operation::Cases, marks), Comparison::Greater)
    }

    fn joined(operation: Operation, mut members: Vec<Formula>) -> Result<Formula> {
        if members.len() == 1 {
            return Ok(members.remove(0));
        }
        let joined = Expression::new(operation, members.into_iter().map(|member| member.0));
        check_nesting(&joined).map(|()| Formula(joined))
    }

    /// Whether it is the `and` of no relations.
    fn is_empty(&self) -> bool {
        self.0.parts().is_empty()
    }

    pub fn all(members: impl IntoIterator<Item = Formula>) -> Result<Formula> {
        Formula::joined(Operation::All, members.into_iter().filter(|member| !member.is_empty()).collect())
    }

    pub fn any(members: impl IntoIterator<Item = Formula>) -> Result<Formula> {
        // An empty conjunction could not be printed.
        let printable = |member: Formula| if member.is_empty() { Formula::bare(Expression::zero()) } else { member };
        let members: Vec<_> = members.into_iter().map(printable).collect();
        if members.is_empty() {
            return Ok(Formula::relation(Expression::zero(), Comparison::NotEqual));
        }
        Formula::joined(Operation::Any, members)
    }

    /// The formula as a part of an expression.
    pub fn condition(&self) -> &Expression {
        &self.0
    }

    /// What stands under the nodes of one connective at the top, in order.
    fn members(&self, job: &Job, is_connective: fn(&Operation) -> bool) -> Result<Vec<Formula>> {
        let mut members = Vec::with_capacity(self.0.parts().len());
        let mut waiting = Vec::new();
        let mut parts = std::slice::from_ref(&self.0).iter();
        loop {
            match parts.next() {
                Some(part) if is_connective(part.operation()) => {
                    let rest = std::mem::replace(&mut parts, part.parts().iter());
                    waiting.extend((rest.len() > 0).then_some(rest));
                }
                Some(part) => {
                    members.push(Formula(part.clone()));
                    if members.len().is_multiple_of(MEMBERS_PER_RESERVATION) {
                        job.poll()?;
                        job.reserve(members.len() as f64 * MEMBER_BYTES, "the formula")?;
                    }
                }
                None => match waiting.pop() {
                    Some(rest) => parts = rest,
                    None => return Ok(members),
                },
            }
        }
    }

    pub fn conjuncts(&self, job: &Job) -> Result<Vec<Formula>> {
        self.members(job, |operation| matches!(operation, Operation::All))
    }

    pub fn as_relation(&self) -> Option<(&Expression, Comparison)> {
        match self.0.operation() {
            Operation::Compare(comparison) => Some((&self.0.parts()[0], *comparison)),
            Operation::Bare => Some((&self.0.parts()[0], Comparison::Equal)),
            _ => None,
        }
    }

    /// The expression, if it was written without a comparison.
    pub fn as_bare(&self) -> Option<&Expression> {
        matches!(self.0.operation(), Operation::Bare).then(|| &self.0.parts()[0])
    }

    pub fn shape(&self, job: &Job) -> Result<Shape<'_>> {
        match (self.as_relation(), self.0.operation()) {
            (Some((expression, comparison)), _) => Ok(Shape::Relation(expression, comparison)),
            (None, Operation::All) => self.conjuncts(job).map(Shape::All),
            (None, _) => self.members(job, |operation| matches!(operation, Operation::Any)).map(Shape::Any),
        }
    }

    pub fn negated(&self, job: &Job) -> Result<Formula> {
        job.poll()?;
        let negations =
            |members: Vec<Formula>| members.iter().map(|member| member.negated(job)).collect::<Result<Vec<_>>>();
        match self.shape(job)? {
            Shape::Relation(expression, comparison) => Ok(Formula::relation(expression.clone(), comparison.negated())),
            Shape::All(members) => Formula::any(negations(members)?),
            Shape::Any(members) => Formula::all(negations(members)?),
        }
    }

    /// The formula after a change that keeps its conditions conditions.
    pub fn map(&self, change: impl FnOnce(&Expression) -> Result<Expression>) -> Result<Formula> {
        change(&self.0).map(Formula)
    }

    pub fn has(&self, variable: &str) -> bool {
        self.0.has(variable)
    }

    /// Whether one of its relations is an equation other than `0 = 0`.
    pub fn has_equation(&self, job: &Job, variables: &[Name]) -> Result<bool> {
        match self.shape(job)? {
            Shape::Relation(expression, Comparison::Equal) if expression.class() == Class::Polynomial => {
                Ok(!expression.terms(job, variables)?.0.is_zero())
            }
            Shape::Relation(_, comparison) => Ok(comparison == Comparison::Equal),
            Shape::All(members) | Shape::Any(members) => {
                members.iter().try_fold(false, |found, member| Ok(found || member.has_equation(job, variables)?))
            }
        }
    }

    /// Whether it is polynomial relations with rational coefficients that hold together.
    pub fn is_polynomial(&self) -> bool {
        self.0.class() == Class::Polynomial
    }

    /// The same for rational functions.
    pub fn is_rational(&self) -> bool {
        self.0.class() <= Class::Rational
    }
}
