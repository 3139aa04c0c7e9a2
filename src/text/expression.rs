//! The values of the reader's programs: a polynomial for as long as that serves, and any term from then on.

use super::expansion::{Expansion, Exponents};
use crate::formula::Term;
use crate::job::{Job, Result};

#[derive(Clone, Debug)]
pub enum Expression {
    Poly(Expansion),
    General(Box<Term>),
}

impl From<Term> for Expression {
    fn from(term: Term) -> Self {
        Expression::General(term.into())
    }
}

impl Expression {
    pub fn into_term(self, job: &Job) -> Result<Term> {
        match self {
            Expression::Poly(value) => value.into_poly(job).map(Term::Poly),
            Expression::General(term) => Ok(*term),
        }
    }

    /// Replaces the value by a function of it as a term.
    pub fn change(&mut self, job: &Job, function: impl FnOnce(Term) -> Result<Term>) -> Result<()> {
        let own = std::mem::replace(self, Expression::Poly(Expansion::monomial([0, 0])));
        job.poll()?;
        *self = function(own.into_term(job)?)?.into();
        Ok(())
    }

    #[inline]
    pub fn add(&mut self, job: &Job, other: Expression) -> Result<()> {
        match (self, other) {
            (Expression::Poly(own), Expression::Poly(other)) => own.accumulate(job, other),
            (own, other) => own.change(job, |term| term.plus(job, other.into_term(job)?)),
        }
    }

    #[inline]
    pub fn multiply(&mut self, job: &Job, other: Expression) -> Result<()> {
        match (self, other) {
            (Expression::Poly(own), Expression::Poly(other)) => own.multiply(job, other),
            (own, other) => own.change(job, |term| term.times(job, other.into_term(job)?)),
        }
    }

    #[inline]
    pub fn shift(&mut self, job: &Job, exponents: Exponents) -> Result<()> {
        match self {
            Expression::Poly(own) => own.shift(exponents),
            Expression::General(_) => self.multiply(job, Expression::Poly(Expansion::monomial(exponents)))?,
        }
        Ok(())
    }

    #[inline]
    pub fn negate(&mut self, job: &Job) -> Result<()> {
        match self {
            Expression::Poly(own) => own.negate(),
            Expression::General(_) => self.change(job, |term| term.negated(job))?,
        }
        Ok(())
    }
}
