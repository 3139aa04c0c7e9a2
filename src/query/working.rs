//! The conjuncts that are known to matter to a question. It is answered for those alone, and an answer that fails others
//! names the next ones to take in.

use std::collections::HashSet;

use crate::formula::{Reduction, Test};
use crate::job::{Job, Result};

/// Up to this many conjuncts cost little in one arrangement.
pub const FEW_CONJUNCTS: usize = 16;
/// An answer mostly rests on a few conjuncts. Past this many, most of them are likely to be needed.
const MANY_ACTIVE: usize = 128;
/// What a quantity with roots costs, in terms of a polynomial.
const TERMS_OF_ROOTS: usize = 1 << 20;

pub struct WorkingSet<'a> {
    conjuncts: &'a [Test],
    active: Vec<usize>,
    /// The cheapest first.
    waiting: Vec<usize>,
}

/// A fixed order that is unrelated to the given one. Neighbours in a list are often nearly the same constraint, so taking
/// them in turn would creep towards the answer.
fn scattered(index: usize) -> u64 {
    let spread = (index as u64 + 1).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    (spread ^ (spread >> 32)).wrapping_mul(0x9e37_79b9_7f4a_7c15)
}

impl<'a> WorkingSet<'a> {
    /// None is active at first.
    pub fn new(job: &Job, reduction: &'a Reduction) -> Result<Self> {
        let conjuncts = &reduction.conjuncts[..];
        let rank = |&conjunct: &usize| {
            let mut terms = 0;
            conjuncts[conjunct]
                .walk(&mut |id| terms += reduction.as_poly(id).map_or(TERMS_OF_ROOTS, |poly| poly.size()));
            (terms, if conjuncts.len() > FEW_CONJUNCTS { scattered(conjunct) } else { 0 })
        };
        let mut waiting: Vec<usize> = (0..conjuncts.len()).collect();
        waiting.sort_by_cached_key(rank);
        job.poll()?;
        Ok(WorkingSet { conjuncts, active: Vec::new(), waiting })
    }

    pub fn active(&self) -> &[usize] {
        &self.active
    }

    pub fn active_tests(&self) -> Vec<Test> {
        self.active.iter().map(|&conjunct| self.conjuncts[conjunct].clone()).collect()
    }

    /// How many to take in next. Each round starts anew, so the set grows by a factor, which keeps the total near the last
    /// round's cost.
    pub fn growth(&self) -> usize {
        let count = self.active.len();
        if count < MANY_ACTIVE { (count / 2).max(1) } else { 3 * count }
    }

    /// The first waiting conjuncts that do not pass, up to `most`, which is positive.
    pub fn failed(&self, job: &Job, most: usize, passes: impl Fn(&Test) -> Result<bool>) -> Result<Vec<usize>> {
        let mut failed = Vec::new();
        for &conjunct in &self.waiting {
            job.poll()?;
            if !passes(&self.conjuncts[conjunct])? {
                failed.push(conjunct);
                if failed.len() == most {
                    break;
                }
            }
        }
        Ok(failed)
    }

    /// Takes in these waiting conjuncts, and the first others if they are too few.
    pub fn grow(&mut self, failed: Vec<usize>) {
        let failed: HashSet<usize> = failed.into_iter().collect();
        let count = failed.len().max(self.growth()).min(self.waiting.len());
        self.waiting.sort_by_key(|conjunct| !failed.contains(conjunct));
        self.active.extend(self.waiting.drain(..count));
    }
}
