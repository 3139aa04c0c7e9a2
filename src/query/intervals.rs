//! The values of the first variable for which some value of the second, or every one, satisfies a formula.

use super::problem::Problem;
use crate::job::{Job, Result};
use crate::number::{Number, separate, sort_by};
use crate::plane::Shadow;

/// How many values of the other variable must satisfy a system.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Quantifier {
    /// At least one.
    Exists,
    /// Every real number.
    ForAll,
}

/// An interval of the line. A missing end is infinite, and is not closed.
#[derive(Clone, Debug)]
pub struct Stretch {
    pub ends: [Option<Number>; 2],
    pub closed: [bool; 2],
}

/// The longest runs of the pieces between some cuts that have one label, each with that.
pub fn runs<T: Copy + PartialEq>(cuts: &[&Number], labels: &[T]) -> Vec<(Stretch, T)> {
    let mut stretches = Vec::new();
    let mut first = 0;
    for run in labels.chunk_by(|a, b| a == b) {
        let last = first + run.len() - 1;
        let lower = first.checked_sub(1).map(|piece| cuts[piece / 2].clone());
        let upper = cuts.get(last / 2).map(|&cut| cut.clone());
        stretches.push((Stretch { ends: [lower, upper], closed: [first, last].map(|piece| piece % 2 == 1) }, run[0]));
        first = last + 1;
    }
    stretches
}

/// The pieces that are covered, or those that are not.
pub fn stretches_of(Shadow { cuts, is_covered }: &Shadow, wanted: bool) -> Vec<Stretch> {
    runs(cuts, is_covered).into_iter().filter(|run| run.1 == wanted).map(|run| run.0).collect()
}

/// The lone points at some numbers, which may come in any order and repeat.
pub fn stretches_at(job: &Job, numbers: Vec<Number>) -> Result<Vec<Stretch>> {
    let mut distinct: Vec<Number> = Vec::new();
    for number in sort_by(numbers, |a, b| a.compare(job, b))? {
        if distinct.last().map_or(Ok(true), |last| last.compare(job, &number).map(|order| order.is_ne()))? {
            distinct.push(number);
        }
    }
    Ok(distinct.into_iter().map(|x| Stretch { ends: [Some(x.clone()), Some(x)], closed: [true; 2] }).collect())
}

/// Makes the intervals of the distinct ends disjoint, and gives short rationals as such.
pub fn tidy(job: &Job, stretches: &mut [Stretch]) -> Result<()> {
    let mut distinct: Vec<Number> = Vec::new();
    let mut places = Vec::new();
    for end in stretches.iter().flat_map(|stretch| stretch.ends.iter().flatten()) {
        let end = end.simplified(job)?;
        if distinct.last().map_or(Ok(true), |last| last.compare(job, &end).map(|order| order.is_ne()))? {
            distinct.push(end);
        }
        places.push(distinct.len() - 1);
    }
    separate(job, distinct.iter_mut())?;
    let ends = stretches.iter_mut().flat_map(|stretch| stretch.ends.iter_mut().flatten());
    ends.zip(places).for_each(|(end, place)| *end = distinct[place].clone());
    Ok(())
}

impl Problem {
    /// Disjoint and maximal intervals, in order.
    pub fn intervals(&self, job: &Job, quantifier: Quantifier) -> Result<Vec<Stretch>> {
        let mut stretches = match (self.isolated(job)?, quantifier) {
            (Some(_), Quantifier::ForAll) => Vec::new(),
            (Some(points), Quantifier::Exists) => stretches_at(job, points.into_iter().map(|point| point.x).collect())?,
            (None, _) => {
                // Every y satisfies it where no point outside its set lies above.
                let is_wanted = quantifier == Quantifier::Exists;
                let region = self.lean_region(job)?;
                stretches_of(&region.arrangement.shadow(job, |cell| region.contains(cell) == is_wanted)?, is_wanted)
            }
        };
        if let Some((_, substitution)) = self.substitutions.iter().find(|(axis, _)| *axis == 0) {
            for end in stretches.iter_mut().flat_map(|stretch| stretch.ends.iter_mut().flatten()) {
                *end = substitution.old_value(job, end)?;
            }
            if substitution.reverses() {
                stretches.reverse();
                for stretch in &mut stretches {
                    stretch.ends.reverse();
                    stretch.closed.reverse();
                }
            }
        }
        tidy(job, &mut stretches)?;
        Ok(stretches)
    }
}
