//! One point of a formula, at the least cost: simple points first, then the sets of more and more of its conjuncts.

use rug::Rational;

use super::problem::Problem;
use super::region::Region;
use super::working::WorkingSet;
use crate::formula::Test;
use crate::job::{Job, Result};
use crate::number::{Multiplicity, Number, Solution};

/// The coordinates of the simple points, as fractions. Far ones stand for the directions to infinity.
const GUESSES: [(i32, i32); 11] =
    [(0, 1), (1, 1), (-1, 1), (1, 2), (-1, 2), (2, 1), (-2, 1), (10, 1), (-10, 1), (1000, 1), (-1000, 1)];

impl Problem {
    /// The first of these conjuncts that a point fails.
    fn first_failed(&self, job: &Job, conjuncts: &[usize], point: [&Number; 2]) -> Result<Option<usize>> {
        for (place, &conjunct) in conjuncts.iter().enumerate() {
            job.poll()?;
            if !self.reduction.holds_at(job, &self.reduction.conjuncts[conjunct], &point)? {
                return Ok(Some(place));
            }
        }
        Ok(None)
    }

    fn guess(&self, job: &Job) -> Result<Option<Solution>> {
        let values = GUESSES.map(|fraction| Number::rational(Rational::from(fraction)));
        let mut order: Vec<usize> = (0..self.reduction.conjuncts.len()).collect();
        let mut pairs: Vec<[usize; 2]> =
            (0..values.len().pow(2)).map(|k| [k / values.len(), k % values.len()]).collect();
        pairs.sort_by_key(|&[i, j]| i.max(j));
        for pair in pairs {
            let [x, y] = pair.map(|index| &values[index]);
            match self.first_failed(job, &order, [x, y])? {
                // What fails one point often fails the next.
                Some(place) => order[..=place].rotate_right(1),
                None => {
                    return Ok(Some(Solution { x: x.clone(), y: y.clone(), multiplicity: Multiplicity::Undefined }));
                }
            }
        }
        Ok(None)
    }

    /// The set of some conjuncts holds that of all. So if it is empty there is no point, and otherwise each of its sample
    /// points is an answer or names a conjunct to add.
    fn refine(&self, job: &Job) -> Result<Option<Solution>> {
        let mut working = WorkingSet::new(job, &self.reduction)?;
        loop {
            let active = Test::All(working.active_tests());
            let points = Region::passing(job, &self.reduction, &active, &[])?.samples(job)?.points;
            if points.is_empty() {
                return Ok(None);
            }
            let mut failed = Vec::new();
            let share = working.growth().div_ceil(points.len());
            for point in points {
                let passes = |test: &Test| self.reduction.holds_at(job, test, &[&point.x, &point.y]);
                let own = working.failed(job, share, passes)?;
                if own.is_empty() {
                    return Ok(Some(point));
                }
                failed.extend(own);
            }
            working.grow(failed);
        }
    }

    /// A point of the formula, or none.
    pub fn decide(&self, job: &Job) -> Result<Vec<Solution>> {
        let mut point = self.guess(job)?;
        if point.is_none() {
            point = match self.isolated(job)? {
                Some(points) => points.into_iter().next(),
                None => self.refine(job)?,
            };
        }
        let bare = point.map(|point| Solution { multiplicity: Multiplicity::Undefined, ..point });
        self.restored(job, bare.into_iter().collect())
    }
}
