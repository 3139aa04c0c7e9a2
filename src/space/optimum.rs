//! The infimum of any expression in two variables.
//!
//! `abs`, `min`, `max` and cases are split into their branches. A branch that is a rational function goes to the plane's
//! search, and one with roots to its critical points. Where those do not settle it, the value becomes a variable of its own.

use super::cells::Stack;
use super::classify::decomposed;
use super::critical::Search;
use super::linear::Reduced;
use crate::expression::{Class, Expression, Extreme, Name, Operation};
use crate::formula::{Branch, Formula, count_choices, rational_branches};
use crate::job::{ErrorKind, Job, Result};
use crate::number::Number;
use crate::poly::Comparison;
use crate::query::{self, Infimum, Problem, show_signs, substituted};
use crate::written;

/// An objective with up to this many choices is split one node at a time.
const FEW_CHOICES: usize = 4;

/// The branches of a node, if it has any. They cover all points at which it is a real number.
fn branches(node: &Expression) -> Result<Option<Vec<Branch>>> {
    let parts = node.parts();
    let at_least_zero = |difference: Expression| Formula::relation(difference, Comparison::GreaterEqual);
    let all: Vec<Branch> = match node.operation() {
        _ if node.is_constant() => return Ok(None),
        Operation::Abs => {
            let branch = |value: Expression| Branch { condition: at_least_zero(value.clone()), value };
            vec![branch(parts[0].clone()), branch(parts[0].clone().negated())]
        }
        Operation::Extreme(kind) => {
            let branch = |value: &Expression| {
                let lead = |other: &Expression| value.clone().minus(other.clone());
                let leads = parts.iter().filter(|other| !other.is_same(value)).map(lead);
                let wins = leads.map(|lead| at_least_zero(if *kind == Extreme::Max { lead } else { lead.negated() }));
                Ok(Branch { value: value.clone(), condition: Formula::all(wins)? })
            };
            parts.iter().map(branch).collect::<Result<_>>()?
        }
        Operation::Cases => {
            let branch = |index: usize| {
                let earlier =
                    parts[..index].iter().step_by(2).map(|condition| Formula::of_condition(condition.clone()).fails());
                let condition = Formula::all(earlier.chain([Formula::of_condition(parts[index].clone())]))?;
                Ok(Branch { value: parts[index + 1].clone(), condition })
            };
            (0..parts.len()).step_by(2).map(branch).collect::<Result<_>>()?
        }
        _ => return Ok(None),
    };
    Ok(Some(all))
}

/// The outermost node with branches, and those. Whatever stands around it needs its value.
fn first_split(job: &Job, objective: &Expression) -> Result<Option<(Expression, Vec<Branch>)>> {
    // Parts come before what holds them, so the last such node lies in no other.
    let nodes: Vec<&Expression> = objective.nodes(job)?.collect();
    for node in nodes.into_iter().rev() {
        if let Some(branches) = branches(node)? {
            return Ok(Some((node.clone(), branches)));
        }
    }
    Ok(None)
}

/// The lowest point of the graph's shadow on the axis of values.
fn by_values(job: &Job, objective: &Expression, set: &Formula, variables: &[Name]) -> Result<Infimum> {
    // No text can name a variable so.
    let value = Name::from("#value");
    let graph =
        Formula::all([Formula::bare(objective.clone().minus(Expression::variable(value.clone()))), set.clone()])?;
    let mut used: Vec<Name> = variables.iter().filter(|name| graph.has(name)).cloned().collect();
    used.extend(used.is_empty().then(|| variables[0].clone()));
    let reduced = Reduced::new(job, &graph, &[&[value], &used[..]].concat(), 1, 2)?;
    let (base, stacks) = decomposed(job, &reduced)?;
    let extents = base.arrangement.extents(job)?;
    let first_piece = |stack: &&Stack| *extents.under(stack.cell).start();
    let Some(lowest) = stacks.iter().min_by_key(first_piece) else { return Ok(Infimum::Infeasible) };
    Ok(match first_piece(&lowest) {
        0 => Infimum::Unbounded,
        piece if piece % 2 == 0 => Infimum::Approached(extents.cuts[piece / 2 - 1].clone()),
        _ => {
            let mut point = lowest.point(&lowest.layers[0]);
            point.truncate(reduced.variables.len());
            let coordinates = reduced.restored(job, point, &used)?;
            let coordinate = |axis: usize| match used.iter().position(|name| *name == variables[axis]) {
                Some(place) => coordinates[place].clone(),
                None => Number::zero(),
            };
            Infimum::Attained { value: lowest.foot[0].clone(), point: [coordinate(0), coordinate(1)] }
        }
    })
}

/// For an objective without branches.
fn of_branch(job: &Job, objective: &Expression, set: &Formula, variables: &[Name]) -> Result<Infimum> {
    if let Some(minimum) = written::infimum(job, objective, set, variables)? {
        return Ok(minimum);
    }
    if objective.class() <= Class::Rational {
        return query::infimum(job, objective, set, variables);
    }
    let (set, substitutions) = substituted(job, &Formula::all([set.clone(), Formula::is_real(objective)])?, variables)?;
    let objective = substitutions.iter().try_fold(objective.clone(), |old, (_, each)| each.in_expression(job, &old))?;
    let mut found = if objective.class() <= Class::Rational {
        query::infimum(job, &objective, &set, variables)?
    } else if variables.iter().all(|name| set.has(name))
        && let Some(found) = (Search { objective: &objective, set: &set, variables }).minimum(job)?
    {
        found
    } else {
        by_values(job, &objective, &set, variables)?
    };
    found.restore(job, &substitutions)?;
    Ok(found)
}

/// The objective on each part of the set, last part first. One with many choices is cut at once into the cases that some
/// point of the plane reaches, if those are rational functions and within their limit.
fn first_parts(
    job: &Job,
    objective: &Expression,
    set: &Formula,
    variables: &[Name],
) -> Result<Vec<(Expression, Formula)>> {
    let whole = vec![(objective.clone(), set.clone())];
    if count_choices(job, objective)? <= FEW_CHOICES {
        return Ok(whole);
    }
    let branches = match rational_branches(job, objective, variables, show_signs) {
        // The set may reach far fewer cases than the plane does.
        Err(error) if error.kind() == ErrorKind::Limit => None,
        branches => branches?,
    };
    let Some(branches) = branches else { return Ok(whole) };
    let part = |Branch { value, condition }| Ok((value, Formula::all([set.clone(), condition])?));
    branches.into_iter().rev().map(part).collect()
}

/// The infimum of an expression over the points of the plane that satisfy a formula, and at which it is a real number.
pub fn infimum(job: &Job, objective: &Expression, formula: &Formula, variables: &[Name]) -> Result<Infimum> {
    let mut best = Infimum::Infeasible;
    let mut open = first_parts(job, objective, formula, variables)?;
    while let Some((objective, set)) = open.pop() {
        let Some((node, branches)) = first_split(job, &objective)? else {
            best = best.lesser(job, of_branch(job, &objective, &set, variables)?)?;
            if matches!(best, Infimum::Unbounded) {
                break;
            }
            continue;
        };
        for Branch { value, condition } in branches.into_iter().rev() {
            let part = Formula::all([set.clone(), condition])?;
            let branch = objective.rewritten(job, |other| other.is_same(&node).then(|| value.clone()))?;
            // A branch may divide by zero throughout.
            let domain = Formula::all(
                [part.clone()].into_iter().chain((!branch.is_total()).then(|| Formula::is_real(&branch))),
            )?;
            if !Problem::new(job, &domain, variables)?.decide(job)?.is_empty() {
                open.push((branch, part));
            }
        }
    }
    Ok(best)
}
