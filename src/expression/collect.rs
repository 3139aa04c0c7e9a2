//! One form for the many ways to write an expression: polynomials are multiplied out, and sums and products are flat.
//!
//! A sum ends with its constants and its polynomial, and a product starts with that. So the text of this form reads back as the same form.

use rug::Rational;

use super::graph::{Class, Exponent, Expression, Extreme, Operation};
use super::names::Name;
use super::tape::{Arithmetic, Parts};
use crate::arith::long_gcd::fraction;
use crate::job::{Job, Result};
use crate::poly::RationalPoly;

/// An operation whose order and grouping do not matter.
#[derive(Clone, Copy, PartialEq)]
enum Chain {
    Sum,
    Product,
    Extreme(Extreme),
}

/// A collected expression. The members of a chain are kept apart until something else takes it.
#[derive(Clone)]
struct Collected {
    chain: Option<Chain>,
    members: Vec<Expression>,
}

struct Collector<'a> {
    variables: &'a [Name],
    nodes: usize,
}

impl From<Expression> for Collected {
    fn from(expression: Expression) -> Self {
        Collected { chain: None, members: vec![expression] }
    }
}

impl Collector<'_> {
    fn multiplied_out(&self, job: &Job, polynomial: &Expression) -> Result<Expression> {
        let variables: Vec<_> = self.variables.iter().cloned().map(Expression::variable).collect();
        if let [x, y] = &variables[..] {
            return Ok(Expression::polynomial(polynomial.expanded(job, self.variables)?, [x, y]));
        }
        let (numerator, denominator) = polynomial.terms(job, self.variables)?;
        let mut nodes = 0;
        let mut terms = Vec::new();
        for (monomial, poly) in numerator.slices() {
            for (i, j, coefficient) in poly.terms() {
                job.poll()?;
                Expression::count_nodes(job, &mut nodes, variables.len())?;
                let further = (2..variables.len()).map(|index| i64::from(monomial.exponent(index)));
                let exponents: Vec<i64> = [i as i64, j as i64].into_iter().chain(further).collect();
                terms.push((exponents, fraction(job, coefficient, &denominator)?));
            }
        }
        // By falling degree, as in two variables.
        let degree = |exponents: &[i64]| exponents.iter().sum::<i64>();
        terms.sort_unstable_by(|(a, _), (b, _)| degree(b).cmp(&degree(a)).then_with(|| b.cmp(a)));
        let term = |(exponents, coefficient): (Vec<i64>, Rational)| {
            let powers = variables.iter().zip(exponents).filter(|&(_, exponent)| exponent > 0);
            let powers = powers.map(|(variable, exponent)| variable.clone().raised(Exponent::whole(exponent)));
            Expression::product([Expression::rational(coefficient)].into_iter().chain(powers))
        };
        Ok(Expression::sum(terms.into_iter().map(term)))
    }

    fn closed(&self, job: &Job, Collected { chain, members }: Collected) -> Result<Expression> {
        let apart = |members: Vec<Expression>| -> (Vec<_>, Vec<_>) {
            members.into_iter().partition(|member| member.class() == Class::Polynomial)
        };
        Ok(match chain {
            None => Expression::sum(members),
            Some(Chain::Extreme(kind)) => Expression::new(Operation::Extreme(kind), members),
            Some(Chain::Sum) => {
                let (polynomials, mut others) = apart(members);
                others.sort_by_key(Expression::is_constant);
                Expression::sum(others.into_iter().chain([self.multiplied_out(job, &Expression::sum(polynomials))?]))
            }
            Some(Chain::Product) => {
                let (polynomials, others) = apart(members);
                let first = self.multiplied_out(job, &Expression::product(polynomials))?;
                Expression::product([first].into_iter().chain(others))
            }
        })
    }

    fn chained(&self, job: &Job, chain: Chain, parts: impl IntoIterator<Item = Collected>) -> Result<Collected> {
        let mut members = Vec::new();
        for part in parts {
            if part.chain == Some(chain) && members.is_empty() {
                members = part.members;
            } else if part.chain == Some(chain) {
                members.extend(part.members);
            } else {
                // A part may prove to be of this kind once it is closed, as 1*(a + b) does.
                let closed = self.closed(job, part)?;
                let is_alike = matches!(
                    (chain, closed.operation()),
                    (Chain::Sum, Operation::Sum) | (Chain::Product, Operation::Product)
                );
                if is_alike { members.extend_from_slice(closed.parts()) } else { members.push(closed) }
            }
        }
        job.reserve(2.0 * size_of_val(&members[..]) as f64, "the expression")?;
        Ok(Collected { chain: Some(chain), members })
    }

    /// A polynomial at parts that are not all polynomials, as the sum of its terms.
    fn term_by_term(&self, job: &Job, poly: &RationalPoly, parts: &[Expression]) -> Result<Collected> {
        let mut summands = Vec::new();
        for (i, j, c) in poly.numerator().terms().rev() {
            job.poll()?;
            let mut factors = vec![Expression::rational(Rational::from((c, poly.denominator()))).into()];
            for (part, exponent) in parts.iter().zip([i, j]).filter(|factor| factor.1 > 0) {
                factors.push(power(job, part.clone(), Exponent::whole(exponent as i64))?.into());
            }
            summands.push(self.chained(job, Chain::Product, factors)?);
        }
        self.chained(job, Chain::Sum, summands)
    }
}

/// A power of a reciprocal is one negative power.
fn power(job: &Job, base: Expression, exponent: Exponent) -> Result<Expression> {
    match (base.operation(), exponent) {
        (Operation::Power(Exponent::RECIPROCAL), Exponent { power: power @ 1.., root: 1 }) => {
            Ok(base.parts()[0].clone().raised(Exponent::whole(-power)))
        }
        _ => base.power(job, exponent),
    }
}

impl Arithmetic for Collector<'_> {
    type Value = Collected;

    fn takes_whole(&self, node: &Expression) -> bool {
        node.class() == Class::Polynomial && !node.is_condition()
    }

    fn apply(&mut self, job: &Job, node: &Expression, mut parts: Parts<Collected>) -> Result<Collected> {
        Expression::count_nodes(job, &mut self.nodes, 2)?;
        if self.takes_whole(node) {
            return self.multiplied_out(job, node).map(Collected::from);
        }
        let chain = match node.operation() {
            Operation::Sum => Chain::Sum,
            Operation::Product => Chain::Product,
            Operation::Extreme(kind) => Chain::Extreme(*kind),
            Operation::Negation => {
                parts.push(Expression::rational(-1).into());
                Chain::Product
            }
            operation => {
                let mut parts = parts.into_iter().map(|part| self.closed(job, part)).collect::<Result<Vec<_>>>()?;
                return match operation {
                    Operation::Polynomial(poly) => self.term_by_term(job, poly, &parts),
                    // The base may prove to be a number once it is multiplied out.
                    Operation::Power(exponent) => match power(job, parts.remove(0), *exponent)? {
                        number if self.takes_whole(&number) => self.multiplied_out(job, &number).map(Collected::from),
                        raised => Ok(raised.into()),
                    },
                    _ => Ok(Expression::new(operation.clone(), parts).into()),
                };
            }
        };
        self.chained(job, chain, parts)
    }
}

impl Expression {
    /// The variables, two at least, include its own and give the order of the terms.
    pub fn collected(&self, job: &Job, variables: &[Name]) -> Result<Expression> {
        let mut collector = Collector { variables, nodes: 0 };
        let collected = self.evaluate(job, &mut collector)?;
        collector.closed(job, collected)
    }
}
