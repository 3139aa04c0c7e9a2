//! The least and the greatest value of a function on a set.

use super::{Comparison, Context, Expression, Real, System};
use crate::formula::Formula;
use crate::job::{Error, Job, Result};
use crate::query::Infimum;
use crate::space::infimum;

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

/// Which way a function is optimised.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Sense {
    Least,
    Greatest,
}

fn optimum(job: &Job, objective: &Expression, constraints: &System, sense: Sense) -> Result<Optimum> {
    let both = Formula::all([Formula::bare(objective.0.clone()), constraints.formula().clone()])?;
    let both = constraints.with_formula(both);
    let function = if sense == Sense::Least { objective.0.clone() } else { objective.0.clone().negated() };
    let shown = |value| if sense == Sense::Least { Ok(Real(value)) } else { value.neg(job).map(Real) };
    Ok(match infimum(job, &function, constraints.formula(), both.plane()?)? {
        Infimum::Attained { value, point: [x, y] } => {
            Optimum::Attained { value: shown(value)?, x: Real(x), y: Real(y) }
        }
        Infimum::Approached(value) => Optimum::Approached(shown(value)?),
        Infimum::Unbounded => Optimum::Unbounded,
        Infimum::Infeasible => Optimum::Infeasible,
    })
}

impl Expression {
    /// The global minimum over the points at which the expression is a real number and the constraints hold. The point is in
    /// the variables that the constraints would have if they were joined with a relation on the expression.
    pub fn minimize(&self, cx: &Context, constraints: &System) -> Result<Optimum> {
        cx.run(|job| optimum(job, self, constraints, Sense::Least))
    }

    /// The same for the global maximum.
    pub fn maximize(&self, cx: &Context, constraints: &System) -> Result<Optimum> {
        cx.run(|job| optimum(job, self, constraints, Sense::Greatest))
    }
}

impl System {
    /// The first relation, which must have been written as a bare expression, and the system of the others.
    pub fn objective(&self, cx: &Context) -> Result<(Expression, System)> {
        cx.run(|job| {
            let conjuncts = self.formula().conjuncts(job)?;
            let objective = match conjuncts.first().map(|first| (first.as_bare(), first.as_relation())) {
                Some((Some(bare), _)) => Expression(bare.clone()),
                Some((None, Some((_, Comparison::Equal)))) => {
                    return Err(Error::invalid("an expression such as `x + y` comes first, but this is an equation"));
                }
                _ => {
                    return Err(Error::invalid(
                        "an expression such as `x + y` is needed first, with no comparison or `or`",
                    ));
                }
            };
            Ok((objective, self.with_formula(Formula::all(conjuncts.into_iter().skip(1))?)))
        })
    }

    /// [`Expression::minimize`] for the two parts of [`System::objective`].
    pub fn minimize(&self, cx: &Context) -> Result<Optimum> {
        cx.as_one_call(|cx| {
            self.objective(cx).and_then(|(objective, constraints)| objective.minimize(cx, &constraints))
        })
    }

    /// The same for the global maximum.
    pub fn maximize(&self, cx: &Context) -> Result<Optimum> {
        cx.as_one_call(|cx| {
            self.objective(cx).and_then(|(objective, constraints)| objective.maximize(cx, &constraints))
        })
    }

    /// The value at a point of a system that is one bare expression, or of one equation's left side less its right. None if
    /// that is not a real number.
    pub fn value_at(&self, cx: &Context, x: &Real, y: &Real) -> Result<Option<Real>> {
        cx.run(|job| match self.formula().as_relation() {
            Some((expression, Comparison::Equal)) => {
                Ok(expression.value_at(job, self.plane()?, &[&x.0, &y.0])?.map(Real))
            }
            _ => Err(Error::invalid("a value is taken of one expression such as `x + y`, not several or a relation")),
        })
    }
}
