//! An expression as a polynomial in one variable, whose coefficients stay as they are written.

use rug::Rational;

use super::graph::{Exponent, Expression, Operation};
use super::tape::{Arithmetic, Parts};
use crate::job::{Job, Result};
use crate::poly::RationalPoly;

/// A product makes a node for each pair of terms, so higher degrees are left to other means.
const MAX_DEGREE: usize = 256;

/// Coefficients from the constant up. None stands for what is no such polynomial.
struct Coefficients<'a> {
    variable: &'a str,
    nodes: usize,
}

type Terms = Vec<Expression>;

fn sum(mut a: Terms, b: Terms) -> Terms {
    a.resize(a.len().max(b.len()), Expression::zero());
    a.iter_mut().zip(b).for_each(|(own, other)| *own = Expression::sum([own.clone(), other]));
    a
}

impl Coefficients<'_> {
    fn product(&mut self, job: &Job, a: &Terms, b: &Terms) -> Result<Option<Terms>> {
        if a.len() + b.len() - 2 > MAX_DEGREE {
            return Ok(None);
        }
        Expression::count_nodes(job, &mut self.nodes, a.len() * b.len())?;
        let mut summands = vec![Vec::new(); a.len() + b.len() - 1];
        for (i, p) in a.iter().enumerate() {
            job.poll()?;
            // A product with zero is dropped unless it says where the expression is defined.
            let is_needed = |q: &Expression| !(p.is(0) && q.is_total() || q.is(0) && p.is_total());
            for (j, q) in b.iter().enumerate().filter(|(_, q)| is_needed(q)) {
                summands[i + j].push(Expression::product([p.clone(), q.clone()]));
            }
        }
        Ok(Some(summands.into_iter().map(Expression::sum).collect()))
    }

    /// Horner's rule for coefficients from the highest down.
    fn horner(&mut self, job: &Job, falling: impl Iterator<Item = Terms>, at: &Terms) -> Result<Option<Terms>> {
        let mut value: Option<Terms> = None;
        for coefficient in falling {
            value = Some(match value {
                None => coefficient,
                Some(value) => match self.product(job, &value, at)? {
                    Some(product) => sum(product, coefficient),
                    None => return Ok(None),
                },
            });
        }
        Ok(value.or_else(|| Some(vec![Expression::zero()])))
    }

    fn polynomial(&mut self, job: &Job, poly: &RationalPoly, x: &Terms, y: &Terms) -> Result<Option<Terms>> {
        let mut rows = Vec::new();
        for row in poly.numerator().rows().iter().rev() {
            let constant = |c| vec![Expression::rational(Rational::from((c, poly.denominator())))];
            let Some(row) = self.horner(job, row.coefficients().iter().rev().map(constant), x)? else {
                return Ok(None);
            };
            rows.push(row);
        }
        self.horner(job, rows.into_iter(), y)
    }
}

impl Arithmetic for Coefficients<'_> {
    type Value = Option<Terms>;

    fn takes_whole(&self, node: &Expression) -> bool {
        !node.has(self.variable)
    }

    fn apply(&mut self, job: &Job, node: &Expression, parts: Parts<Option<Terms>>) -> Result<Option<Terms>> {
        if self.takes_whole(node) {
            return Ok(Some(vec![node.clone()]));
        }
        let Some(mut parts) = parts.into_iter().collect::<Option<Parts<Terms>>>() else { return Ok(None) };
        let one = || vec![Expression::rational(1)];
        match node.operation() {
            Operation::Variable(_) => Ok(Some(vec![Expression::zero(), Expression::rational(1)])),
            Operation::Polynomial(poly) => self.polynomial(job, poly, &parts[0], &parts[1]),
            Operation::Negation => Ok(Some(parts.remove(0).into_iter().map(Expression::negated).collect())),
            Operation::Sum => Ok(parts.into_iter().reduce(sum)),
            Operation::Product => parts.iter().try_fold(Some(one()), |all, part| match all {
                Some(all) => self.product(job, &all, part),
                None => Ok(None),
            }),
            &Operation::Power(Exponent { power: power @ 1.., root: 1 }) if power <= MAX_DEGREE as i64 => {
                let zeros = (0..power).map(|_| vec![Expression::zero()]);
                self.horner(job, std::iter::once(one()).chain(zeros), &parts[0])
            }
            _ => Ok(None),
        }
    }
}

impl Expression {
    /// Those of the powers of a variable, from the constant up, if it is written as a polynomial in that. The expression is a
    /// real number just where they all are. The last may be zero.
    pub fn coefficients(&self, job: &Job, variable: &str) -> Result<Option<Vec<Expression>>> {
        self.evaluate(job, &mut Coefficients { variable, nodes: 0 })
    }
}
