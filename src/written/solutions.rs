//! The solutions of two equations or more, with any other relations.

use std::sync::Arc;

use super::charts::is_flat;
use super::function::{Condition, Function};
use super::points::coordinates;
use super::search::{Allowance, Found, Search};
use super::weight::{allowance, weight};
use crate::expression::{Class, Expression, Name};
use crate::formula::Formula;
use crate::job::{Job, Result};
use crate::number::{Multiplicity, Number, Solution, arrange};
use crate::poly::Comparison;
use crate::query::{self, Outcome};

/// Below this product of the equations' weights, the exact reduction takes a few milliseconds.
const LEAST_WEIGHT: f64 = 500.0;

/// More relations than this are not used to drop boxes.
pub const MAX_CONDITIONS: usize = 12;

pub type Relation = (Expression, Comparison);

/// The conjuncts of a formula, if all are relations.
pub fn relations(job: &Job, formula: &Formula) -> Result<Option<Vec<Relation>>> {
    let relation =
        |conjunct: &Formula| conjunct.as_relation().map(|(expression, comparison)| (expression.clone(), comparison));
    Ok(formula.conjuncts(job)?.iter().map(relation).collect())
}

pub fn all_hold<'a>(
    job: &Job,
    relations: impl IntoIterator<Item = &'a Relation>,
    variables: &[Name],
    point: &[Number; 2],
) -> Result<bool> {
    for (expression, comparison) in relations {
        let Some(value) = expression.value_at(job, variables, &point.each_ref())? else { return Ok(false) };
        if !comparison.holds(value.sign(job)?) {
            return Ok(false);
        }
    }
    Ok(true)
}

/// A common zero of two functions.
pub struct Meeting {
    pub point: [Number; 2],
    pub is_simple: bool,
}

/// Distinct zeros of two functions, among which are all that pass the conditions. A radius, if given, is that of a square
/// which holds those.
pub fn meetings(
    job: &Job,
    equations: &[Arc<Function>; 2],
    conditions: &[Condition],
    variables: &[Name],
    radius: Option<f64>,
    allowance: &Allowance,
) -> Result<Option<Vec<Meeting>>> {
    let search = Search::new(job, equations, conditions, variables)?;
    let Some(radius) = radius.map_or_else(|| search.radius(job), |radius| Ok(Some(radius)))? else { return Ok(None) };
    let Some(Found { simple, punctures }) = search.run(job, radius, allowance)? else { return Ok(None) };
    let Some(points) = coordinates(job, equations, variables, &simple)? else { return Ok(None) };
    let mut all: Vec<_> = points.into_iter().map(|point| Meeting { point, is_simple: true }).collect();
    let both = equations.each_ref().map(|equation| (equation.expression.clone(), Comparison::Equal));
    for puncture in punctures.into_iter().filter(|puncture| !simple.iter().any(|known| known.region.has(puncture))) {
        let point = puncture.map(Number::rational);
        if all_hold(job, &both, variables, &point)? {
            all.push(Meeting { point, is_simple: false });
        }
    }
    Ok(Some(all))
}

/// The solutions in order, if the first two equations weigh this much and the search settles them.
pub fn search(job: &Job, formula: &Formula, variables: &[Name], least_weight: f64) -> Result<Option<Vec<Solution>>> {
    let Some(mut others) = relations(job, formula)? else { return Ok(None) };
    let pair: Vec<Relation> = others.extract_if(.., |relation| relation.1 == Comparison::Equal).take(2).collect();
    let [(f, _), (g, _)] = &pair[..] else { return Ok(None) };
    // Expanded polynomials have a subdivision of their own, and a rational function of one variable has its roots isolated.
    let has_multiplicities = f.class().max(g.class()) <= Class::Rational;
    if is_flat(f) && is_flat(g) || has_multiplicities && (f.variables().len() < 2 && g.variables().len() < 2) {
        return Ok(None);
    }
    let total_weight = weight(job, f)? * weight(job, g)?;
    if total_weight < least_weight {
        return Ok(None);
    }
    let (Some(f), Some(g)) = (Function::new(job, f, variables)?, Function::new(job, g, variables)?) else {
        return Ok(None);
    };
    let mut conditions = Vec::new();
    for (expression, comparison) in others.iter().take(MAX_CONDITIONS) {
        conditions.extend(
            Function::new(job, expression, variables)?.map(|function| Condition { function, comparison: *comparison }),
        );
    }
    let Some(found) = meetings(job, &[f, g], &conditions, variables, None, &allowance(total_weight))? else {
        return Ok(None);
    };
    let mut solutions = Vec::new();
    for Meeting { point, is_simple } in found {
        if all_hold(job, &others, variables, &point)? {
            let multiplicity = match (has_multiplicities, is_simple) {
                (false, _) => Multiplicity::Undefined,
                (true, true) => Multiplicity::SIMPLE,
                (true, false) => return Ok(None),
            };
            let [x, y] = point;
            solutions.push(Solution { x, y, multiplicity });
        }
    }
    arrange(job, solutions).map(Some)
}

/// As `query::solve`, which it calls where a search is not worth it, or does not settle the formula.
pub fn solve(job: &Job, formula: &Formula, variables: &[Name], split: bool) -> Result<Outcome> {
    let is_flat_relation = |relation: &Expression| relation.parts().first().is_some_and(is_flat);
    let is_expanded = formula.condition().parts().iter().all(is_flat_relation);
    if !split
        && !is_expanded
        && job.options.tries_subdivision()
        && let Some(solutions) = search(job, formula, variables, LEAST_WEIGHT)?
    {
        return Ok(Outcome::Finite { solutions, common_factor: None });
    }
    query::solve(job, formula, variables, split)
}
