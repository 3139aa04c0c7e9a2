//! An inequality with a long `min` or `max` is the `and` or the `or` of one inequality for each member.

use super::logic::{Formula, MAX_NESTING, Shape};
use crate::expression::{Class, Expression, Extreme, Operation};
use crate::job::{Job, Result};
use crate::poly::Comparison;

/// Up to this many members are cut into cases as quickly.
const FEW_MEMBERS: usize = 4;
/// A `max` of `min`s is unfolded twice. Deeper ones may share parts, which their cases then share too.
const MAX_UNFOLDINGS: usize = 2;
/// How many sums, signs and constant factors may stand around the `min` or `max`.
const MAX_WRAPPERS: usize = 16;

/// A `min` or `max` in which an expression is linear, with a constant slope.
struct Monotone<'a> {
    node: &'a Expression,
    kind: Extreme,
    is_rising: bool,
}

/// How many times `abs`, `min`, `max` and cases choose between two values in an expression.
pub fn count_choices(job: &Job, expression: &Expression) -> Result<usize> {
    let choices = |node: &Expression| match node.operation() {
        _ if node.is_constant() => 0,
        Operation::Abs => 1,
        Operation::Extreme(_) => node.parts().len() - 1,
        Operation::Cases => node.parts().len() / 2,
        _ => 0,
    };
    Ok(expression.nodes(job)?.map(choices).sum())
}

/// The one part that has choices, if no other has.
fn choosing_part<'a>(job: &Job, node: &'a Expression) -> Result<Option<&'a Expression>> {
    let mut found = None;
    for part in node.parts() {
        job.poll()?;
        if count_choices(job, part)? > 0 && found.replace(part).is_some() {
            return Ok(None);
        }
    }
    Ok(found)
}

/// The sign of the other factors of a product, if they are rational numbers and not zero.
fn sign_beside(job: &Job, product: &Expression, factor: &Expression) -> Result<Option<i32>> {
    let mut sign = 1;
    for other in product.parts().iter().filter(|other| !other.is_same(factor)) {
        let value = if other.is_constant() { other.value(job)? } else { None };
        sign *= value.and_then(|value| Some(value.as_rational()?.cmp0() as i32)).unwrap_or(0);
    }
    Ok((sign != 0).then_some(sign))
}

fn monotone<'a>(job: &Job, expression: &'a Expression) -> Result<Option<Monotone<'a>>> {
    let mut node = expression;
    let mut slope = 1;
    for _ in 0..MAX_WRAPPERS {
        if let &Operation::Extreme(kind) = node.operation() {
            return Ok(Some(Monotone { node, kind, is_rising: slope > 0 }));
        }
        let Some(part) = choosing_part(job, node)? else { break };
        let sign = match node.operation() {
            Operation::Sum => Some(1),
            Operation::Negation => Some(-1),
            Operation::Product => sign_beside(job, node, part)?,
            _ => None,
        };
        let Some(sign) = sign else { break };
        slope *= sign;
        node = part;
    }
    Ok(None)
}

/// The members of a `max` of `max`es, or the same for `min`. None if shared parts make them more than its nodes.
fn members<'a>(job: &Job, extreme: &Monotone<'a>) -> Result<Option<Vec<&'a Expression>>> {
    let most_steps: usize = extreme.node.nodes(job)?.map(|node| 1 + node.parts().len()).sum();
    let mut found = Vec::new();
    let mut waiting = vec![extreme.node];
    for _ in 0..=most_steps {
        job.poll()?;
        let Some(node) = waiting.pop() else { return Ok(Some(found)) };
        match node.operation() {
            Operation::Extreme(kind) if *kind == extreme.kind => waiting.extend(node.parts().iter().rev()),
            _ => found.push(node),
        }
    }
    Ok(None)
}

fn unfolded_relation(job: &Job, expression: &Expression, comparison: Comparison) -> Result<Option<Formula>> {
    let wants_large = comparison.holds(1);
    if wants_large == comparison.holds(-1) {
        return Ok(None);
    }
    let Some(extreme) = monotone(job, expression)? else { return Ok(None) };
    let Some(members) = members(job, &extreme)?.filter(|members| members.len() > FEW_MEMBERS) else { return Ok(None) };
    let mut relations = Vec::with_capacity(members.len());
    for &member in &members {
        job.poll()?;
        let with_member = expression.rewritten(job, |node| match node {
            _ if node.is_same(extreme.node) => Some(member.clone()),
            _ => (node.is_constant() || node.class() <= Class::Rational).then(|| node.clone()),
        })?;
        relations.push(Formula::relation(with_member, comparison));
    }
    let is_greatest = extreme.is_rising == (extreme.kind == Extreme::Max);
    if is_greatest != wants_large {
        return Formula::all(relations).map(Some);
    }
    // One member is enough, but the relation is false where any of them is not a real number.
    let are_real = members.into_iter().filter(|member| !member.is_total()).map(Formula::is_real);
    Formula::all(are_real.chain([Formula::any(relations)?])).map(Some)
}

fn unfolded(job: &Job, formula: &Formula, times: usize) -> Result<Formula> {
    job.poll()?;
    if times == 0 || formula.is_rational() {
        return Ok(formula.clone());
    }
    let each = |members: Vec<Formula>| -> Result<Vec<Formula>> {
        members.iter().map(|member| unfolded(job, member, times)).collect()
    };
    match formula.shape(job)? {
        Shape::All(members) => Formula::all(each(members)?),
        Shape::Any(members) => Formula::any(each(members)?),
        Shape::Relation(expression, comparison) => match unfolded_relation(job, expression, comparison)? {
            Some(joined) => unfolded(job, &joined, times - 1),
            None => Ok(formula.clone()),
        },
    }
}

impl Formula {
    /// The conjuncts of a formula with the same set, in which such inequalities are unfolded.
    pub fn unfolded_conjuncts(&self, job: &Job) -> Result<Vec<Formula>> {
        // Each unfolding may put an `or` within an `and`.
        let has_room = self.condition().nesting() + 2 * MAX_UNFOLDINGS <= MAX_NESTING;
        unfolded(job, self, if has_room { MAX_UNFOLDINGS } else { 0 })?.conjuncts(job)
    }
}
