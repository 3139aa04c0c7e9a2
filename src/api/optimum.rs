//! Values of a rational function: at a point, and the least and greatest on a set.

use super::{Comparison, Context, Real, System};
use crate::formula::{Formula, Function, Term};
use crate::job::{Error, Job, Result};
use crate::number::{Number, Quotient};
use crate::poly::Poly1;
use crate::query::{Infimum, infimum};

/// The least or the greatest value of a function on a set.
#[derive(Clone, Debug)]
pub enum Optimum {
    /// The function takes this value, at this point among others perhaps.
    Attained {
        /// The optimum.
        value: Real,
        /// The point's first coordinate.
        x: Real,
        /// Its second coordinate.
        y: Real,
    },
    /// The function comes as near to this value as one likes, but never takes or passes it.
    Approached(Real),
    /// The function passes every bound.
    Unbounded,
    /// The set is empty.
    Infeasible,
}

/// The bare expression that a relation was written as.
fn expression(relation: Option<Formula>) -> Result<Term> {
    match relation {
        Some(Formula::Relation(term, Comparison::Equal)) => Ok(term),
        _ => Err(Error::invalid("an expression such as `x + y` or `x/y` is needed first, with no comparison or `or`")),
    }
}

/// The number with its sign changed, at no cost until its polynomial is asked for.
fn negated(job: &Job, number: Number) -> Result<Real> {
    let minus = Quotient::new(job, Poly1::constant(-1).shifted_up(1), Poly1::constant(1))?;
    minus.value(job, &number).map(Real)
}

impl System {
    /// The first relation as an expression, and the others.
    fn objective(&self, job: &Job) -> Result<(Term, Formula)> {
        let mut conjuncts = self.formula(job)?.into_conjuncts().into_iter();
        Ok((expression(conjuncts.next())?, Formula::all(conjuncts)?))
    }

    /// The global minimum of the first relation, a bare polynomial or quotient, over the points where it is defined and all
    /// the other relations hold.
    pub fn minimize(&self, cx: &Context) -> Result<Optimum> {
        cx.run(|job| {
            let (objective, set) = self.objective(job)?;
            Optimum::new(infimum(job, &objective, &set)?, |value| Ok(Real(value)))
        })
    }

    /// The same for the global maximum.
    pub fn maximize(&self, cx: &Context) -> Result<Optimum> {
        cx.run(|job| {
            let (objective, set) = self.objective(job)?;
            Optimum::new(infimum(job, &objective.negated(job)?, &set)?, |value| negated(job, value))
        })
    }

    /// The value at a point of a system that is one bare polynomial or quotient. It is enclosed at once, and its polynomial is
    /// found only when that is asked for. None if the expression divides by zero there.
    pub fn value_at(&self, cx: &Context, x: &Real, y: &Real) -> Result<Option<Real>> {
        cx.run(|job| {
            let (term, rest) = self.objective(job)?;
            if !rest.conjuncts().is_empty() {
                return Err(Error::invalid("a value is taken of one expression, but there are several"));
            }
            Ok(Function::new(job, &term)?.value(job, &x.0, &y.0)?.map(Real))
        })
    }
}

impl Optimum {
    fn new(found: Infimum, shown: impl Fn(Number) -> Result<Real>) -> Result<Optimum> {
        Ok(match found {
            Infimum::Attained { value, point: [x, y] } => {
                Optimum::Attained { value: shown(value)?, x: Real(x), y: Real(y) }
            }
            Infimum::Approached(value) => Optimum::Approached(shown(value)?),
            Infimum::Unbounded => Optimum::Unbounded,
            Infimum::Infeasible => Optimum::Infeasible,
        })
    }
}
