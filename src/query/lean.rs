//! The set of many conjuncts, from an arrangement of those that come near it.

use super::frame::Tile;
use super::problem::Problem;
use super::region::Region;
use super::working::{FEW_CONJUNCTS, WorkingSet};
use crate::formula::Test;
use crate::job::{Job, Result};
use crate::poly::Comparison;

impl Problem {
    /// The set as a union of cells, whose arrangement may lack curves that do not shape it.
    pub(super) fn lean_region(&self, job: &Job) -> Result<Region> {
        let count = self.reduction.conjuncts.len();
        // A relation with `!=` only takes out a curve, and so helps to bound nothing.
        let may_bound = |test: &&Test| !matches!(test, Test::Sign(_, Comparison::NotEqual));
        if self.reduction.conjuncts.iter().filter(may_bound).count() <= 2 * FEW_CONJUNCTS {
            return self.region(job);
        }
        let mut working = WorkingSet::new(job, &self.reduction)?;
        // Past half of them, further rounds would cost more than they can save.
        while 2 * working.active().len() <= count {
            let active = working.active_tests();
            let region = Region::passing(job, &self.reduction, &Test::All(active.clone()), &[])?;
            if region.cells().is_empty() {
                return Ok(region);
            }
            let Some(tile) = Tile::around(job, &self.reduction, &active, &region)? else {
                // A set that is still unbounded is likely to stay so.
                if active.len() > 2 * FEW_CONJUNCTS {
                    break;
                }
                working.grow(Vec::new());
                continue;
            };
            let failed = working.failed(job, working.growth(), |test| tile.passes(job, test))?;
            if failed.is_empty() {
                return Ok(region);
            }
            working.grow(failed);
        }
        self.region(job)
    }
}
