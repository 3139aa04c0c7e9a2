//! One point of a formula, at the least cost: simple points first, then the sets of more and more of its conjuncts.

use rug::Rational;

use super::problem::Problem;
use super::region::Region;
use crate::formula::Test;
use crate::job::{Job, Result};
use crate::number::{Multiplicity, Number, Solution};

/// The coordinates of the simple points, as fractions. Far ones stand for the directions to infinity.
const GUESSES: [(i32, i32); 11] =
    [(0, 1), (1, 1), (-1, 1), (1, 2), (-1, 2), (2, 1), (-2, 1), (10, 1), (-10, 1), (1000, 1), (-1000, 1)];

/// Sets that are empty mostly show it with a few conjuncts. Past this many, most of them are likely to be needed.
const FEW_CONJUNCTS: usize = 16;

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
        let conjuncts = &self.reduction.conjuncts;
        let cost = |&conjunct: &usize| {
            let mut terms = 0;
            conjuncts[conjunct].walk(&mut |id| terms += self.reduction.as_poly(id).map_or(1 << 20, |poly| poly.size()));
            terms
        };
        let mut waiting: Vec<usize> = (0..conjuncts.len()).collect();
        waiting.sort_by_cached_key(cost);
        let mut active = Vec::new();
        loop {
            let points = Region::passing(job, &self.reduction, &Test::All(active.clone()), &[])?.samples(job)?.points;
            if points.is_empty() {
                return Ok(None);
            }
            let mut failed = Vec::new();
            for point in points {
                match self.first_failed(job, &waiting, [&point.x, &point.y])? {
                    Some(place) => failed.push(waiting[place]),
                    None => return Ok(Some(point)),
                }
            }
            // Each round starts anew, so the set grows by a factor, which keeps the total near the last round's cost.
            waiting.sort_by_key(|conjunct| !failed.contains(conjunct));
            let needed = waiting.iter().filter(|conjunct| failed.contains(conjunct)).count();
            let growth = if active.len() < FEW_CONJUNCTS { active.len() / 2 } else { 8 * active.len() };
            let count = needed.max(growth).min(waiting.len());
            active.extend(waiting.drain(..count).map(|conjunct| conjuncts[conjunct].clone()));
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
