//! Equations that give one variable after the other. Their coefficients may be any numbers, and need no polynomials.

use crate::expression::{Expression, Name};
use crate::formula::Formula;
use crate::job::{Job, Result};
use crate::number::{Multiplicity, Number, Solution, arrange};
use crate::poly::Comparison;
use crate::value::real_roots;

/// Values of some variables.
type Assignment = Vec<(Name, Number)>;

/// An equation that is a polynomial in one variable.
struct Pivot {
    /// Its place among the conjuncts.
    index: usize,
    variable: Name,
    coefficients: Vec<Expression>,
}

/// An equation in one variable if there is one, and otherwise one that is linear in a variable with a constant slope.
fn pivot(job: &Job, conjuncts: &[Formula]) -> Result<Option<Pivot>> {
    let mut linear = None;
    for (index, conjunct) in conjuncts.iter().enumerate() {
        let Some((expression, Comparison::Equal)) = conjunct.as_relation() else { continue };
        for variable in expression.variables() {
            let Some(coefficients) = expression.coefficients(job, variable)? else { continue };
            let has_slope = match &coefficients[..] {
                [_, slope] if slope.is_constant() => slope.value(job)?.map_or(Ok(0), |slope| slope.sign(job))? != 0,
                _ => false,
            };
            let found = Pivot { index, variable: variable.clone(), coefficients };
            if expression.variables().len() == 1 {
                return Ok(Some(found));
            }
            linear = linear.or(has_slope.then_some(found));
        }
    }
    Ok(linear)
}

/// The values that the pivot leaves to its variable, as expressions in the others. None if it leaves all.
fn values(job: &Job, coefficients: Vec<Expression>) -> Result<Option<Vec<Expression>>> {
    if let [offset, slope] = &coefficients[..]
        && !offset.is_constant()
    {
        return Ok(Some(vec![offset.clone().negated().over(job, slope.clone())?]));
    }
    let numbers = coefficients.iter().map(|c| c.value(job)).collect::<Result<Option<Vec<_>>>>()?;
    let Some(numbers) = numbers else { return Ok(Some(Vec::new())) };
    Ok(real_roots(job, numbers)?.map(|roots| roots.iter().map(Expression::number).collect()))
}

/// All solutions in these variables, or None if the equations do not give them in turn.
fn assignments(job: &Job, mut conjuncts: Vec<Formula>, variables: &[Name]) -> Result<Option<Vec<Assignment>>> {
    if variables.is_empty() {
        let holds = Formula::all(conjuncts)?.condition().value(job)?.is_some();
        return Ok(Some(holds.then(Vec::new).into_iter().collect()));
    }
    let Some(Pivot { index, variable, coefficients }) = pivot(job, &conjuncts)? else { return Ok(None) };
    conjuncts.remove(index);
    let Some(values) = values(job, coefficients)? else { return assignments(job, conjuncts, variables) };
    let others: Vec<Name> = variables.iter().filter(|&other| *other != variable).cloned().collect();
    let mut all = Vec::new();
    for value in values {
        let given = [(variable.clone(), value.clone())];
        let rest = conjuncts.iter().map(|conjunct| conjunct.map(|condition| condition.substituted(job, &given)));
        let Some(found) = assignments(job, rest.collect::<Result<_>>()?, &others)? else { return Ok(None) };
        for mut assignment in found {
            let (names, numbers): (Vec<Name>, Vec<&Number>) =
                assignment.iter().map(|(name, at)| (name.clone(), at)).unzip();
            if let Some(own) = value.value_at(job, &names, &numbers)? {
                assignment.push((variable.clone(), own.evaluated(job)?));
                all.push(assignment);
            }
        }
    }
    Ok(Some(all))
}

/// The solutions in the plane, in order, or None if the equations do not give them in turn.
pub fn solve_in_turn(job: &Job, formula: &Formula, variables: &[Name]) -> Result<Option<Vec<Solution>>> {
    let Some(found) = assignments(job, formula.conjuncts(job)?, variables)? else { return Ok(None) };
    let point = |assignment: Assignment| {
        let value =
            |axis: usize| assignment.iter().find(|own| own.0 == variables[axis]).expect("it is assigned").1.clone();
        Solution { x: value(0), y: value(1), multiplicity: Multiplicity::Undefined }
    };
    arrange(job, found.into_iter().map(point).collect()).map(Some)
}
