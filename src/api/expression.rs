//! Expressions in named variables.

use std::sync::Arc;

use super::real::exponent;
use super::{Comparison, Context, Poly, Real, System};
use crate::expression::{self as graph, Extreme, Name, Operation};
use crate::formula::Formula;
use crate::job::{Error, Result};
use crate::text::{self, Stored};

/// A real function of variables that are known by their names. It is kept as it was written, and is a real number just where
/// all its parts are. It never changes, and an operation on it takes a constant time.
#[derive(Clone, Debug)]
pub struct Expression(pub(super) graph::Expression);

impl From<&Real> for Expression {
    fn from(number: &Real) -> Self {
        Expression(graph::Expression::number(&number.0))
    }
}

impl From<i64> for Expression {
    fn from(value: i64) -> Self {
        Expression(graph::Expression::rational(value))
    }
}

/// The names and the values of a list, in which no name may come twice.
fn named<'a, T>(list: &[(&str, &'a T)]) -> Result<(Vec<Name>, Vec<&'a T>)> {
    for (index, (name, _)) in list.iter().enumerate() {
        if list[..index].iter().any(|earlier| earlier.0 == *name) {
            return Err(Error::invalid(format!("`{}` is given two values", text::excerpt(name))));
        }
    }
    Ok(list.iter().map(|&(name, value)| (Name::from(name), value)).unzip())
}

impl Expression {
    fn of(cx: &Context, operation: Operation, parts: &[&Expression]) -> Result<Expression> {
        cx.run(|_| Ok(Expression(graph::Expression::new(operation, parts.iter().map(|part| part.0.clone())))))
    }

    /// Refuses what could not be a variable, such as `x^2`, which would otherwise pass for one that does not appear.
    fn check_name(&self, name: &str) -> Result<()> {
        if self.0.variables().iter().any(|own| **own == *name) { Ok(()) } else { text::check_names(&[name.into()]) }
    }

    /// Reads one expression, perhaps after some definitions. Its variables are the context's if those were set, and otherwise
    /// the names found. A relation is refused.
    pub fn parse(cx: &Context, text: &str) -> Result<Expression> {
        cx.run(|job| text::parse_expression(job, text, cx.chosen_names()).map(Expression))
    }

    /// The variable with this name. Fails if the name could not be read back.
    pub fn variable(cx: &Context, name: &str) -> Result<Expression> {
        cx.run(|_| text::check_names(&[name.into()]).map(|()| Expression(graph::Expression::variable(name))))
    }

    /// A polynomial in the context's two variables.
    pub fn from_poly(cx: &Context, poly: &Poly) -> Result<Expression> {
        cx.run(|_| Ok(Expression(graph::Expression::polynomial(poly.value().clone(), cx.axes().each_ref()))))
    }

    /// The names of its variables, in their natural order: `a` before `x`, and `x2` before `x10`.
    pub fn variables(&self) -> Vec<&str> {
        let mut names: Vec<&str> = self.0.variables().iter().map(|name| &**name).collect();
        names.sort_by(|a, b| text::natural_order(a, b));
        names
    }

    /// The sum.
    pub fn add(&self, cx: &Context, other: &Expression) -> Result<Expression> {
        cx.run(|_| Ok(Expression(graph::Expression::sum([self.0.clone(), other.0.clone()]))))
    }

    /// The difference.
    pub fn sub(&self, cx: &Context, other: &Expression) -> Result<Expression> {
        cx.run(|_| Ok(Expression(self.0.clone().minus(other.0.clone()))))
    }

    /// The product.
    pub fn mul(&self, cx: &Context, other: &Expression) -> Result<Expression> {
        cx.run(|_| Ok(Expression(graph::Expression::product([self.0.clone(), other.0.clone()]))))
    }

    /// The quotient, which is no real number where `other` is zero.
    pub fn div(&self, cx: &Context, other: &Expression) -> Result<Expression> {
        cx.run(|job| self.0.clone().over(job, other.0.clone()).map(Expression))
    }

    /// The expression with its sign changed.
    pub fn neg(&self, cx: &Context) -> Result<Expression> {
        cx.run(|_| Ok(Expression(self.0.clone().negated())))
    }

    /// The power `numerator / denominator`, with the roots of [`Real::pow`]. Fails for a denominator of zero.
    pub fn pow(&self, cx: &Context, numerator: i64, denominator: u32) -> Result<Expression> {
        cx.run(|job| self.0.clone().power(job, exponent(numerator, denominator)?).map(Expression))
    }

    /// The absolute value.
    pub fn abs(&self, cx: &Context) -> Result<Expression> {
        Expression::of(cx, Operation::Abs, &[self])
    }

    /// The lesser of the two.
    pub fn min(&self, cx: &Context, other: &Expression) -> Result<Expression> {
        Expression::of(cx, Operation::Extreme(Extreme::Min), &[self, other])
    }

    /// The greater of the two.
    pub fn max(&self, cx: &Context, other: &Expression) -> Result<Expression> {
        Expression::of(cx, Operation::Extreme(Extreme::Max), &[self, other])
    }

    /// The function that has the value of the first case whose condition holds, and is no real number where none does. Fails
    /// if there is no case.
    pub fn piecewise(cx: &Context, cases: &[(&System, &Expression)]) -> Result<Expression> {
        if cases.is_empty() {
            return Err(Error::invalid("a function by cases needs one case at least"));
        }
        let parts =
            cases.iter().flat_map(|(condition, value)| [condition.formula().condition().clone(), value.0.clone()]);
        cx.run(|_| Ok(Expression(graph::Expression::new(Operation::Cases, parts))))
    }

    /// Puts each expression in the place of the variable with its name, all at once.
    pub fn substitute(&self, cx: &Context, values: &[(&str, &Expression)]) -> Result<Expression> {
        let (names, values) = named(values)?;
        names.iter().try_for_each(|name| self.check_name(name))?;
        let values: Vec<_> = names.into_iter().zip(values.into_iter().map(|value| value.0.clone())).collect();
        cx.run(|job| self.0.substituted(job, &values).map(Expression))
    }

    /// The derivative by the variable with this name. It is no real number where a part of the expression has none.
    pub fn derivative(&self, cx: &Context, variable: &str) -> Result<Expression> {
        self.check_name(variable)?;
        cx.run(|job| self.0.derivative(job, variable).map(Expression))
    }

    /// The value where the named variables have these values, or none if that is not a real number. Fails if a variable of the
    /// expression has no value.
    pub fn value(&self, cx: &Context, point: &[(&str, &Real)]) -> Result<Option<Real>> {
        let (names, values) = named(point)?;
        if let Some(missing) = self.0.variables().iter().find(|name| !names.contains(name)) {
            return Err(Error::invalid(format!("the variable `{missing}` has no value")));
        }
        let coordinates: Vec<_> = values.into_iter().map(|value| &value.0).collect();
        cx.run(|job| Ok(self.0.value_at(job, &names, &coordinates)?.map(Real)))
    }

    /// The system of the one relation between the two. Its variables are the context's, if those were set and include all that
    /// appear. Otherwise they are those that appear in it, and in the systems with which it is joined, in their natural order.
    pub fn compare(&self, cx: &Context, comparison: Comparison, other: &Expression) -> Result<System> {
        let relation = Formula::relation(self.0.clone().minus(other.0.clone()), comparison);
        cx.run(|_| Ok(System::in_names_if_they_fit(relation, cx.chosen_names().map(Arc::from), None)))
    }

    /// The expression as it was written, which [`Expression::parse`] reads.
    pub fn to_text(&self, cx: &Context) -> Result<String> {
        cx.run(|job| text::write_expression(job, &self.0))
    }

    /// The expression in a versioned text form, which later versions of the library will read too.
    pub fn store(&self, cx: &Context) -> Result<String> {
        cx.run(|job| text::store(job, &Stored::Expression(self.0.clone())))
    }

    /// Reads what [`Expression::store`] wrote.
    pub fn load(cx: &Context, text: &str) -> Result<Expression> {
        cx.run(|job| match text::load(job, text)? {
            Stored::Expression(expression) => Ok(Expression(expression)),
            _ => Err(Error::parse("the stored value is not an expression")),
        })
    }
}
