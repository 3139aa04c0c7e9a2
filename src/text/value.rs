//! The values of the reader's programs. A sum of monomials is kept as its terms, and all else as it is written.

use super::expansion::{Expansion, Exponents};
use crate::expression::{Exponent, Expression, Extreme, Operation};
use crate::job::{Error, Job, Result};

#[derive(Clone, Debug)]
pub enum Value {
    Terms(Expansion),
    Graph(Box<Summands>),
}

/// A sum that has more than monomials.
#[derive(Clone, Debug)]
pub struct Summands {
    varying: Vec<Expression>,
    /// They become one part of the sum, and so one number.
    constants: Vec<Expression>,
    terms: Option<Expansion>,
}

/// The job, and the variables. The exponents of terms stand for the first two.
#[derive(Clone, Copy)]
pub struct Plane<'a> {
    pub job: &'a Job<'a>,
    pub variables: &'a [Expression],
}

impl From<Expression> for Value {
    fn from(expression: Expression) -> Self {
        let mut summands = Summands { varying: Vec::new(), constants: Vec::new(), terms: None };
        if expression.is_constant() { &mut summands.constants } else { &mut summands.varying }.push(expression);
        Value::Graph(summands.into())
    }
}

impl Plane<'_> {
    fn leaf(self, terms: Expansion) -> Result<Expression> {
        Ok(Expression::polynomial(terms.into_poly(self.job)?, [&self.variables[0], &self.variables[1]]))
    }
}

impl Value {
    pub fn into_expression(self, plane: Plane) -> Result<Expression> {
        match self {
            Value::Terms(terms) => plane.leaf(terms),
            Value::Graph(summands) => {
                let Summands { mut varying, constants, terms } = *summands;
                varying.extend((!constants.is_empty()).then(|| Expression::sum(constants)));
                varying.extend(terms.map(|terms| plane.leaf(terms)).transpose()?);
                Ok(Expression::sum(varying))
            }
        }
    }

    fn take(&mut self) -> Value {
        std::mem::replace(self, Value::Terms(Expansion::monomial([0, 0])))
    }

    /// Replaces the value by a function of it as an expression.
    pub fn change(&mut self, plane: Plane, function: impl FnOnce(Expression) -> Result<Expression>) -> Result<()> {
        plane.job.poll()?;
        *self = function(self.take().into_expression(plane)?)?.into();
        Ok(())
    }

    fn into_summands(self) -> Box<Summands> {
        match self {
            Value::Terms(terms) => Summands { varying: Vec::new(), constants: Vec::new(), terms: Some(terms) }.into(),
            Value::Graph(summands) => summands,
        }
    }

    #[inline]
    pub fn add(&mut self, job: &Job, other: Value) -> Result<()> {
        if let (Value::Terms(own), Value::Terms(_)) = (&mut *self, &other) {
            let Value::Terms(other) = other else { unreachable!("it was just seen") };
            return own.accumulate(job, other);
        }
        let (mut own, mut other) = (self.take().into_summands(), other.into_summands());
        own.varying.append(&mut other.varying);
        own.constants.append(&mut other.constants);
        match (&mut own.terms, other.terms) {
            (Some(terms), Some(more)) => terms.accumulate(job, more)?,
            (terms, more) => *terms = terms.take().or(more),
        }
        *self = Value::Graph(own);
        Ok(())
    }

    #[inline]
    pub fn multiply(&mut self, plane: Plane, other: Value) -> Result<()> {
        let other = match (&mut *self, other) {
            (Value::Terms(own), Value::Terms(other)) => match own.scale(plane.job, other)? {
                None => return Ok(()),
                Some(sum) => Value::Terms(sum),
            },
            (_, other) => other,
        };
        self.change(plane, |own| Ok(Expression::product([own, other.into_expression(plane)?])))
    }

    #[inline]
    pub fn shift(&mut self, plane: Plane, exponents: Exponents) -> Result<()> {
        match self {
            Value::Terms(own) => own.shift(exponents),
            Value::Graph(_) => self.multiply(plane, Value::Terms(Expansion::monomial(exponents)))?,
        }
        Ok(())
    }

    #[inline]
    pub fn negate(&mut self, plane: Plane) -> Result<()> {
        match self {
            Value::Terms(own) => own.negate(),
            Value::Graph(_) => self.change(plane, |own| Ok(own.negated()))?,
        }
        Ok(())
    }

    pub fn raise(&mut self, plane: Plane, exponent: Exponent) -> Result<()> {
        if let (Value::Terms(own), Exponent { power: power @ 0.., root: 1 }) = (&mut *self, exponent)
            && own.raise(plane.job, power.unsigned_abs())?
        {
            return Ok(());
        }
        self.change(plane, |base| {
            let is_division = exponent.power < 0 && exponent.root == 1;
            if is_division && base.rational_value(plane.job)?.is_some_and(|value| value == 0) {
                return Err(Error::parse("division by zero"));
            }
            base.power(plane.job, exponent)
        })
    }

    /// The reciprocal of a constant.
    pub fn invert(&mut self, plane: Plane) -> Result<()> {
        match self.take() {
            Value::Terms(terms) => *self = Value::Terms(terms.inverse(plane.job)?),
            graph => {
                *self = graph;
                self.raise(plane, Exponent::RECIPROCAL)?;
            }
        }
        Ok(())
    }

    pub fn extreme(&mut self, plane: Plane, kind: Extreme, other: Value) -> Result<()> {
        self.change(plane, |own| Ok(Expression::new(Operation::Extreme(kind), [own, other.into_expression(plane)?])))
    }
}
