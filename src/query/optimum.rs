//! The infimum of a rational function on a formula's set, from arrangements of the relations that matter. `docs/proofs.md`
//! has the argument, under "Many relations".

use super::problem::{Problem, substituted};
use super::search::{Infimum, Search, relation};
use super::witness::Witness;
use super::working::{FEW_CONJUNCTS, WorkingSet};
use crate::elim::square_free_part2;
use crate::expression::{Expression, Fraction, Fractions, Name};
use crate::formula::{Formula, Test};
use crate::job::{Job, Result};
use crate::poly::{Comparison, PolyN};
use crate::value::Ratio;

/// The infimum on the set of some conjuncts, and what shows that it is no higher, if that is found.
fn with_witness(job: &Job, search: &Search, set: &[Formula]) -> Result<(Infimum, Option<Witness>)> {
    let problem = search.problem(job, set)?;
    if let Some(found) = search.on_points(job, &problem)? {
        let witness = Witness::of_minimum(&found);
        return Ok((found, witness));
    }
    let region = problem.region(job)?;
    let found = search.on_region(job, set, &problem, &region)?;
    let witness = Witness::find(job, search, &problem, &region, &found)?;
    Ok((found, witness))
}

/// The set of some conjuncts holds that of all, so its infimum is no higher. It is the same if its witness passes the rest.
fn by_working_set(job: &Job, search: &Search, set: &[Formula], problem: &Problem) -> Result<Infimum> {
    let mut working = WorkingSet::new(job, &problem.reduction)?;
    working.grow(Vec::new());
    loop {
        // The conjuncts past those of the set are the search's own, and are in each of its problems.
        let active: Vec<Formula> = working.active().iter().filter_map(|&index| set.get(index)).cloned().collect();
        let (found, witness) = with_witness(job, search, &active)?;
        if active.len() == set.len() || matches!(found, Infimum::Infeasible) {
            return Ok(found);
        }
        let Some(witness) = witness else {
            working.grow(Vec::new());
            continue;
        };
        let passes = |test: &Test| witness.passes(job, &problem.reduction, test);
        let failed = working.failed(job, working.growth(), passes)?;
        if failed.is_empty() {
            return Ok(found);
        }
        working.grow(failed);
    }
}

/// For a set that its equations do not make finite.
fn on_conjuncts(job: &Job, search: &Search, set: &[Formula], problem: &Problem) -> Result<Infimum> {
    if set.len() > FEW_CONJUNCTS {
        return by_working_set(job, search, set, problem);
    }
    search.on_region(job, set, problem, &problem.region(job)?)
}

/// The least of the infima with each member of a long `or` in its place. None if there is none, or if a member has roots.
fn by_members(job: &Job, search: &Search, set: &[Formula], problem: &Problem) -> Result<Option<Infimum>> {
    let Some((index, members)) = problem.long_union() else { return Ok(None) };
    let formulas = members.iter().map(|member| problem.reduction.formula(job, member, search.variables));
    let Some(members) = formulas.collect::<Result<Option<Vec<_>>>>()? else { return Ok(None) };
    let mut best = Infimum::Infeasible;
    for member in members {
        job.poll()?;
        let part = [&member.conjuncts(job)?, &set[..index], &set[index + 1..]].concat();
        let problem = search.problem(job, &part)?;
        let found = match search.on_points(job, &problem)? {
            Some(found) => found,
            None => on_conjuncts(job, search, &part, &problem)?,
        };
        best = best.lesser(job, found)?;
        if matches!(best, Infimum::Unbounded) {
            break;
        }
    }
    Ok(Some(best))
}

fn on_set(job: &Job, search: &Search, set: &[Formula]) -> Result<Infimum> {
    let problem = search.problem(job, set)?;
    if let Some(found) = search.on_points(job, &problem)? {
        return Ok(found);
    }
    match by_members(job, search, set, &problem)? {
        Some(found) => Ok(found),
        None => on_conjuncts(job, search, set, &problem),
    }
}

/// The infimum of a rational function on the points that satisfy a formula and at which it is defined.
pub fn infimum(job: &Job, objective: &Expression, formula: &Formula, variables: &[Name]) -> Result<Infimum> {
    let (formula, substitutions) = substituted(job, formula, variables)?;
    let objective = substitutions.iter().try_fold(objective.clone(), |old, (_, each)| each.in_expression(job, &old))?;
    let mut fractions = Fractions::new(variables);
    let Fraction { numerator, denominator } = objective.evaluate(job, &mut fractions)?;
    let planar = |poly: &PolyN| poly.as_poly().expect("the objective is in the plane").clone();
    let ratio = &Ratio::new(job, &planar(&numerator), &planar(&denominator))?;
    let mut domain = Vec::new();
    for divisor in &fractions.divisors {
        domain.push(relation(&square_free_part2(job, &planar(divisor))?, Comparison::NotEqual, variables));
    }
    let search = Search::new(job, ratio, domain, variables)?;
    let mut found = on_set(job, &search, &formula.unfolded_conjuncts(job)?)?;
    found.restore(job, &substitutions)?;
    Ok(found)
}
