//! The connected parts of a long `or`. Each member is arranged alone, and two are arranged together only if they are near.

use std::ops::Range;

use super::frame::frame;
use super::problem::Problem;
use super::region::{Delegate, Region, Samples};
use crate::arith::Span;
use crate::formula::Test;
use crate::job::{Job, Result};
use crate::plane::Sets;

/// This many pairs for each member are arranged, and this share of the square of their number. Past that, one arrangement of
/// everything is likely to cost less.
const PAIRS_PER_MEMBER: usize = 4;
const SHARE_OF_SQUARE: usize = 16;
/// What a connected part takes, with its point.
const PART_BYTES: f64 = 512.0;

struct Member<'a> {
    test: &'a Test,
    /// For each axis, a range that holds its closure.
    frame: [Span; 2],
    /// The indexes of its connected parts.
    parts: Range<usize>,
}

/// The members of an `or`, each within the other conjuncts.
struct Union<'a> {
    problem: &'a Problem,
    others: Vec<Test>,
    members: Vec<Member<'a>>,
    /// One for each connected part of each member.
    delegates: Vec<Delegate>,
}

impl<'a> Union<'a> {
    fn region(&self, job: &Job, member: Test) -> Result<Region> {
        let test = Test::all([member].into_iter().chain(self.others.iter().cloned()));
        Region::passing(job, &self.problem.reduction, &test, &[])
    }

    fn add(&mut self, job: &Job, test: &'a Test) -> Result<()> {
        let region = self.region(job, test.clone())?;
        if region.cells().is_empty() {
            return Ok(());
        }
        let first = self.delegates.len();
        self.delegates.extend(region.delegates(job)?);
        job.reserve(self.delegates.len() as f64 * PART_BYTES, "the parts of the set")?;
        self.members.push(Member { test, frame: frame(job, &region)?, parts: first..self.delegates.len() });
        Ok(())
    }

    /// Joins the parts of two members that are connected within their union. Tells whether that took an arrangement.
    fn join(&self, job: &Job, [a, b]: [&Member; 2], classes: &mut Sets) -> Result<bool> {
        let parts = || a.parts.clone().chain(b.parts.clone());
        let class = classes.lowest(a.parts.start);
        if parts().all(|part| classes.lowest(part) == class) {
            return Ok(false);
        }
        let region = self.region(job, Test::Any(vec![a.test.clone(), b.test.clone()]))?;
        let points: Vec<_> = parts().map(|part| &self.delegates[part].point).collect();
        // Each part of the union holds a part of a member, so they are no more.
        let mut first_in = vec![None; points.len()];
        for (part, whole) in parts().zip(region.parts_at(job, &points)?) {
            classes.join(*first_in[whole].get_or_insert(part), part);
        }
        Ok(true)
    }

    /// The connected part of the whole that each part lies in. None if too many members are near and yet apart.
    fn classes(&mut self, job: &Job) -> Result<Option<Sets>> {
        self.members.sort_by(|a, b| a.frame[0].lo.total_cmp(&b.frame[0].lo));
        let count = self.members.len();
        let most_pairs = PAIRS_PER_MEMBER * count + count.saturating_mul(count) / SHARE_OF_SQUARE;
        let mut pairs = 0;
        let mut classes = Sets::new(self.delegates.len());
        for (index, member) in self.members.iter().enumerate() {
            job.poll()?;
            let beside = self.members[index + 1..].iter().take_while(|other| other.frame[0].meets(member.frame[0]));
            for other in beside.filter(|other| other.frame[1].meets(member.frame[1])) {
                pairs += usize::from(self.join(job, [member, other], &mut classes)?);
                if pairs > most_pairs {
                    return Ok(None);
                }
            }
        }
        Ok(Some(classes))
    }
}

impl Problem {
    /// The samples in the new variables, if the formula is a long `or` and little else.
    pub(super) fn union_samples(&self, job: &Job) -> Result<Option<Samples>> {
        let Some((index, members)) = self.long_union() else { return Ok(None) };
        let mut others = self.reduction.conjuncts.clone();
        others.remove(index);
        // The others are arranged again with each member.
        let size_of_others: usize = others.iter().map(Test::size).sum();
        if size_of_others.saturating_mul(size_of_others) > members.len() {
            return Ok(None);
        }
        let mut union = Union { problem: self, others, members: Vec::new(), delegates: Vec::new() };
        for member in members {
            job.poll()?;
            union.add(job, member)?;
        }
        let Some(classes) = union.classes(job)? else { return Ok(None) };
        let (class_of, count) = classes.numbered();
        let mut best = vec![None; count];
        for (delegate, class) in union.delegates.into_iter().zip(class_of) {
            delegate.contend(&mut best[class]);
        }
        Samples::of(job, best.into_iter().flatten().collect()).map(Some)
    }
}
