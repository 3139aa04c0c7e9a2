//! The solutions of any formula. Where its equations leave finitely many points, those are tested; otherwise all cells are.

use std::borrow::Cow;

use super::region::{Region, Samples};
use super::system::{Outcome, solve_system};
use crate::elim::square_free_part2;
use crate::formula::{Formula, Reduction, Substitution};
use crate::job::{Error, Job, Result};
use crate::number::{Multiplicity, Solution, arrange};
use crate::poly::{Comparison, Poly2, Relation};

/// What testing one point measures, roughly.
const NANOS_PER_TEST: f64 = 50_000.0;

/// A formula made ready for questions.
pub struct Problem {
    pub(super) reduction: Reduction,
    pub(super) substitutions: Vec<Substitution>,
    has_multiplicities: bool,
}

/// The indexes of the first two conjuncts with equations, if those are equations of rational functions.
fn rational_pair(formula: &Formula) -> Option<[usize; 2]> {
    let conjuncts = formula.conjuncts();
    let mut equations = (0..conjuncts.len()).filter(|&index| conjuncts[index].has_equation());
    let is_rational = |&index: &usize| matches!(&conjuncts[index], Formula::Relation(term, _) if term.is_rational());
    Some([equations.next().filter(is_rational)?, equations.next().filter(is_rational)?])
}

fn equation(poly: Poly2) -> Relation {
    Relation { poly: poly.into(), comparison: Comparison::Equal }
}

fn solve_relations(job: &Job, relations: &[Relation], split: bool) -> Result<Outcome> {
    solve_system(job, &relations.iter().collect::<Vec<_>>(), split)
}

/// The formula in new variables, where those take its high roots away.
pub(super) fn substituted<'a>(job: &Job, formula: &'a Formula) -> Result<(Cow<'a, Formula>, Vec<Substitution>)> {
    let mut changed = Cow::Borrowed(formula);
    let mut substitutions = Vec::new();
    for axis in 0..2 {
        if let Some(substitution) = Substitution::find(job, &changed, axis)? {
            changed = Cow::Owned(substitution.apply(job, &changed)?);
            substitutions.push(substitution);
        }
    }
    Ok((changed, substitutions))
}

impl Problem {
    pub fn new(job: &Job, formula: &Formula) -> Result<Problem> {
        let pair = rational_pair(formula);
        // A new variable would change multiplicities.
        let (changed, substitutions) =
            if pair.is_none() { substituted(job, formula)? } else { (Cow::Borrowed(formula), Vec::new()) };
        let reduction = Reduction::new(job, &changed)?;
        let mut has_multiplicities = pair.is_some();
        for index in pair.into_iter().flatten() {
            has_multiplicities &= reduction.cover(job, &reduction.conjuncts[index])?.is_some();
        }
        Ok(Problem { reduction, substitutions, has_multiplicities })
    }

    /// The points in the formula's own variables, in order.
    pub(super) fn restored(&self, job: &Job, mut points: Vec<Solution>) -> Result<Vec<Solution>> {
        for point in &mut points {
            for substitution in &self.substitutions {
                substitution.undo(job, [&mut point.x, &mut point.y])?;
            }
            if !self.has_multiplicities {
                point.multiplicity = Multiplicity::Undefined;
            }
        }
        arrange(job, points)
    }

    /// For each conjunct that has one, an equation that follows from it.
    fn covers(&self, job: &Job) -> Result<Vec<Relation>> {
        let mut covers = Vec::new();
        for test in &self.reduction.conjuncts {
            let Some(factors) = self.reduction.cover(job, test)? else { continue };
            let all = factors.iter().try_fold(Poly2::constant(1), |all, factor| all.mul(job, factor))?;
            covers.push(equation(if self.has_multiplicities { all } else { square_free_part2(job, &all)? }));
        }
        Ok(covers)
    }

    /// The points that pass all tests, if two equations show that they are finitely many.
    pub(super) fn isolated(&self, job: &Job) -> Result<Option<Vec<Solution>>> {
        let mut relations = self.covers(job)?;
        if relations.len() < 2 {
            return Ok(None);
        }
        let mut implied = Vec::new();
        let whole = self.reduction.whole();
        self.reduction.implied(&whole, &mut implied);
        relations.extend(implied.into_iter().filter(|relation| relation.comparison != Comparison::Equal));
        let Outcome::Finite { solutions, .. } = solve_relations(job, &relations, false)? else { return Ok(None) };
        let passes = |job: &Job, i: usize| self.reduction.holds_at(job, &whole, [&solutions[i].x, &solutions[i].y]);
        let kept = job.map(solutions.len(), NANOS_PER_TEST, passes)?;
        Ok(Some(solutions.into_iter().zip(kept).filter_map(|(point, kept)| kept.then_some(point)).collect()))
    }

    pub(super) fn region(&self, job: &Job) -> Result<Region> {
        Region::passing(job, &self.reduction, &self.reduction.whole())
    }

    /// Gives their multiplicities to those points that are off the common factor of the first two equations.
    fn find_multiplicities(&self, job: &Job, points: &mut [Solution]) -> Result<()> {
        let covers = self.covers(job)?;
        let Some(first_two) = covers.get(..2) else { return Ok(()) };
        let Outcome::Finite { solutions, .. } = solve_relations(job, first_two, true)? else { return Ok(()) };
        for point in points {
            for solution in &solutions {
                if point.compare(job, solution)?.is_eq() {
                    point.multiplicity = solution.multiplicity;
                }
            }
        }
        Ok(())
    }

    pub fn solve(&self, job: &Job, split: bool) -> Result<Outcome> {
        let mut relations = Vec::new();
        let is_polynomial = self.reduction.conjuncts.iter().all(|test| self.reduction.implied(test, &mut relations));
        let is_unchanged = self.substitutions.is_empty();
        let outcome = if is_polynomial && (is_unchanged || !split) {
            solve_relations(job, &relations, split)?
        } else if split {
            return Err(Error::invalid(
                "a split takes polynomial relations and equations of rational functions; ask for `sample` instead",
            ));
        } else if let Some(solutions) = self.isolated(job)? {
            Outcome::Finite { solutions, common_factor: None }
        } else {
            let mut outcome = Outcome::of_region(job, &self.region(job)?)?;
            if let (Outcome::Finite { solutions, .. }, true) = (&mut outcome, self.has_multiplicities) {
                self.find_multiplicities(job, solutions)?;
            }
            outcome
        };
        Ok(match outcome {
            Outcome::Finite { solutions, common_factor } => {
                Outcome::Finite { solutions: self.restored(job, solutions)?, common_factor }
            }
            Outcome::Curve(_) if !is_unchanged => Outcome::Curve(None),
            infinite => infinite,
        })
    }

    pub fn sample(&self, job: &Job) -> Result<Samples> {
        let Samples { dimension, points } = match self.isolated(job)? {
            Some(points) => Samples { dimension: if points.is_empty() { -1 } else { 0 }, points },
            None => self.region(job)?.samples(job)?,
        };
        Ok(Samples { dimension, points: self.restored(job, points)? })
    }
}
