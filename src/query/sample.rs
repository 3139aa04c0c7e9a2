//! A point in each connected part of a formula's set, by the cheapest method that applies.

use super::problem::Problem;
use super::region::Samples;
use super::working::FEW_CONJUNCTS;
use crate::job::{Job, Result};

impl Problem {
    /// In the new variables.
    fn samples(&self, job: &Job) -> Result<Samples> {
        if let Some(points) = self.isolated(job)? {
            return Ok(Samples { dimension: if points.is_empty() { -1 } else { 0 }, points });
        }
        if let Some(samples) = self.union_samples(job)? {
            return Ok(samples);
        }
        if self.reduction.conjuncts.len() > FEW_CONJUNCTS
            && let Some(samples) = self.convex_samples(job)?
        {
            return Ok(samples);
        }
        self.lean_region(job)?.samples(job)
    }

    /// The dimension of the solution set, and a point in each of its connected parts.
    pub fn sample(&self, job: &Job) -> Result<Samples> {
        let Samples { dimension, points } = self.samples(job)?;
        Ok(Samples { dimension, points: self.restored(job, points)? })
    }
}
