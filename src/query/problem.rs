//! A formula made ready for questions.

use std::sync::Arc;

use super::region::{Region, show_signs};
use crate::expression::Name;
use crate::formula::{Formula, Reduction, Substitution, Test};
use crate::job::{Job, Result};
use crate::number::{Multiplicity, Solution, arrange};
use crate::poly::{Comparison, Poly2};

/// An `or` of up to this many members is arranged whole.
const FEW_MEMBERS: usize = 12;

pub struct Problem {
    pub(super) reduction: Reduction,
    /// Each with the axis of its variable.
    pub(super) substitutions: Vec<(usize, Substitution)>,
    pub(super) has_multiplicities: bool,
}

/// The indexes of the first two conjuncts with equations, if those are equations of rational functions.
fn rational_pair(job: &Job, conjuncts: &[Formula], variables: &[Name]) -> Result<Option<[usize; 2]>> {
    let mut found = Vec::new();
    for (index, conjunct) in conjuncts.iter().enumerate() {
        if found.len() < 2 && conjunct.has_equation(job, variables)? {
            found.push(index);
        }
    }
    Ok(found.try_into().ok().filter(|pair: &[usize; 2]| pair.iter().all(|&index| conjuncts[index].is_rational())))
}

/// The formula in new variables, where those take its high roots away.
pub fn substituted(job: &Job, formula: &Formula, variables: &[Name]) -> Result<(Formula, Vec<(usize, Substitution)>)> {
    let mut changed = formula.clone();
    let mut substitutions = Vec::new();
    for (axis, variable) in variables.iter().enumerate().filter(|_| !formula.is_rational()) {
        if let Some(substitution) = Substitution::find(job, &changed, variable)? {
            changed = substitution.apply(job, &changed)?;
            substitutions.push((axis, substitution));
        }
    }
    Ok((changed, substitutions))
}

impl Problem {
    /// The two variables include those of the formula.
    pub fn new(job: &Job, formula: &Formula, variables: &[Name]) -> Result<Problem> {
        let conjuncts = formula.unfolded_conjuncts(job)?;
        if formula.is_polynomial() {
            return Reduction::new(job, &conjuncts, variables).map(Problem::with_multiplicities);
        }
        // A new variable would change multiplicities, so there is one only where they are undefined.
        let Some(pair) = rational_pair(job, &conjuncts, variables)? else {
            let (changed, substitutions) = substituted(job, formula, variables)?;
            return Ok(Problem { substitutions, ..Problem::as_given(job, &changed, variables)? });
        };
        let reduction = Reduction::reached(job, &conjuncts, variables, Some(show_signs))?;
        let mut has_multiplicities = true;
        for index in pair {
            has_multiplicities &= reduction.cover(job, &reduction.conjuncts[index])?.is_some();
        }
        Ok(Problem { reduction, substitutions: Vec::new(), has_multiplicities })
    }

    /// One whose points and sets are in the formula's own variables at every step. It has no multiplicities.
    pub fn as_given(job: &Job, formula: &Formula, variables: &[Name]) -> Result<Problem> {
        Problem::of_conjuncts(job, &formula.unfolded_conjuncts(job)?, variables)
    }

    /// The same, with one test for each of these conjuncts.
    pub(super) fn of_conjuncts(job: &Job, conjuncts: &[Formula], variables: &[Name]) -> Result<Problem> {
        let reduction = Reduction::reached(job, conjuncts, variables, Some(show_signs))?;
        Ok(Problem { reduction, substitutions: Vec::new(), has_multiplicities: false })
    }

    pub fn of_polynomials(relations: impl IntoIterator<Item = (Arc<Poly2>, Comparison)>) -> Problem {
        Problem::with_multiplicities(Reduction::of_polynomials(relations))
    }

    fn with_multiplicities(reduction: Reduction) -> Problem {
        Problem { reduction, substitutions: Vec::new(), has_multiplicities: true }
    }

    /// The points in the formula's own variables, in order.
    pub(super) fn restored(&self, job: &Job, mut points: Vec<Solution>) -> Result<Vec<Solution>> {
        for point in &mut points {
            for (axis, substitution) in &self.substitutions {
                let coordinate = if *axis == 0 { &mut point.x } else { &mut point.y };
                *coordinate = substitution.old_value(job, coordinate)?;
            }
            if !self.has_multiplicities {
                point.multiplicity = Multiplicity::Undefined;
            }
        }
        arrange(job, points)
    }

    /// The index of the conjunct that is the longest `or`, and its members, if they are many.
    pub(super) fn long_union(&self) -> Option<(usize, &[Test])> {
        let unions = self.reduction.conjuncts.iter().enumerate().filter_map(|(index, conjunct)| match conjunct {
            Test::Any(members) if members.len() > FEW_MEMBERS => Some((index, &members[..])),
            _ => None,
        });
        unions.max_by_key(|(_, members)| members.len())
    }

    /// The set as a union of cells.
    pub fn region(&self, job: &Job) -> Result<Region> {
        Region::passing(job, &self.reduction, &self.reduction.whole(), &[])
    }
}
