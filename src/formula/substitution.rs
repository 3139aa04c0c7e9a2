//! High roots of one linear base, as in interest over days, go away when that root becomes the variable.
//!
//! With u^n = a v + b, the map from u to v is a homeomorphism of the line for an odd n. For an even n it is one between
//! half-lines, which serves if the formula can hold only where a v + b is not negative. The new variable keeps the old name.

use rug::Integer;

use super::logic::Formula;
use crate::expression::{Class, Exponent, Expression, Name, Operation};
use crate::job::{Job, Result};
use crate::number::Number;
use crate::poly::{Comparison, Poly1, Poly2, RationalPoly, check_degrees};

/// Lower roots are cleared as all others are.
const MIN_ROOT: u32 = 7;

#[derive(Debug)]
pub struct Substitution {
    pub variable: Name,
    /// The base, with x for the variable.
    base: RationalPoly,
    root: u32,
    /// The old variable as a polynomial in the new one.
    old: RationalPoly,
}

/// A root of a linear polynomial in one variable.
struct LinearRoot<'a> {
    node: &'a Expression,
    base: RationalPoly,
    exponent: Exponent,
}

fn linear_roots<'a>(job: &Job, expression: &'a Expression, variable: &Name) -> Result<Vec<LinearRoot<'a>>> {
    let mut found = Vec::new();
    for node in expression.nodes(job)? {
        let &Operation::Power(exponent @ Exponent { root: 2.., .. }) = node.operation() else { continue };
        let base = &node.parts()[0];
        if base.class() == Class::Polynomial && base.variables() == std::slice::from_ref(variable) {
            job.poll()?;
            let base = base.expanded(job, &[variable.clone(), "".into()])?;
            found.extend((base.numerator().total_degree() == 1).then_some(LinearRoot { node, base, exponent }));
        }
    }
    Ok(found)
}

/// Whether some conjunct is false wherever this base is negative, because it takes an even root of it outside any case.
fn forbids_negative(job: &Job, formula: &Formula, variable: &Name, base: &RationalPoly) -> Result<bool> {
    for conjunct in formula.conjuncts(job)? {
        let Some((expression, _)) = conjunct.as_relation().filter(|relation| relation.0.nesting() == 0) else {
            continue;
        };
        let roots = linear_roots(job, expression, variable)?;
        if roots.iter().any(|root| root.base == *base && root.exponent.root.is_multiple_of(2)) {
            return Ok(true);
        }
    }
    Ok(false)
}

impl Substitution {
    /// For this variable, if one is worth while.
    pub fn find(job: &Job, formula: &Formula, variable: &Name) -> Result<Option<Substitution>> {
        let all = linear_roots(job, formula.condition(), variable)?;
        for LinearRoot { base, .. } in &all {
            job.poll()?;
            let own = all.iter().filter(|other| other.base == *base);
            let root = own.fold(Integer::from(1), |root, other| root.lcm_u(other.exponent.root));
            let Some(root) = root.to_u32().filter(|&root| root >= MIN_ROOT) else { continue };
            if root.is_multiple_of(2) && !forbids_negative(job, formula, variable, base)? {
                continue;
            }
            check_degrees(root.into(), 0, root.into())?;
            let line = base.numerator().row(0);
            let raised = Poly1::constant(base.denominator()).shifted_up(root as usize);
            let above = Poly2::in_x(raised - &Poly1::constant(line.coefficient(0)));
            let old = RationalPoly::new(job, above, line.leading().clone())?;
            return Ok(Some(Substitution { variable: variable.clone(), base: base.clone(), root, old }));
        }
        Ok(None)
    }

    /// An expression in the new variable.
    pub fn in_expression(&self, job: &Job, expression: &Expression) -> Result<Expression> {
        let new = Expression::variable(self.variable.clone());
        let old = Expression::polynomial(self.old.clone(), [&new; 2]);
        let mut roots = linear_roots(job, expression, &self.variable)?;
        roots.retain(|root| root.base == self.base && self.root.is_multiple_of(root.exponent.root));
        let as_power = |Exponent { power, root }: Exponent| {
            new.clone().raised(Exponent::whole(power.saturating_mul((self.root / root).into())))
        };
        expression.rewritten(job, |node| match node.operation() {
            _ if !node.has(&self.variable) => Some(node.clone()),
            Operation::Variable(_) => Some(old.clone()),
            Operation::Power(_) => {
                roots.iter().find(|root| root.node.is_same(node)).map(|root| as_power(root.exponent))
            }
            _ => None,
        })
    }

    /// The formula in the new variable.
    pub fn apply(&self, job: &Job, formula: &Formula) -> Result<Formula> {
        let half_line = Formula::relation(Expression::variable(self.variable.clone()), Comparison::GreaterEqual);
        let half_line = self.root.is_multiple_of(2).then_some(half_line);
        Formula::all(std::iter::once(formula.map(|condition| self.in_expression(job, condition))?).chain(half_line))
    }

    /// The old variable where the new one has this value.
    pub fn old_value(&self, job: &Job, new: &Number) -> Result<Number> {
        Number::of_polynomial(job, &self.old, [new; 2])?.evaluated(job)
    }

    /// Whether the old variable falls as the new one rises.
    pub fn reverses(&self) -> bool {
        self.old.numerator().leading().leading().is_negative()
    }
}
