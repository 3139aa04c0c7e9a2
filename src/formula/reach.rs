//! Which guards can hold together, read from the signs on the cells of their curves' arrangement.

use std::collections::{BTreeSet, HashMap};

use super::quantity::Quantities;
use super::test::{Id, Test};
use crate::job::{Job, Result};
use crate::poly::Poly2;

/// Shows the signs of some polynomials, which are not constant, on each cell of their arrangement.
pub type Arranger = fn(&Job, &[&Poly2], &mut dyn FnMut(&[i8]) -> Result<()>) -> Result<()>;

/// A bit for each cell.
#[derive(Clone, Default)]
pub struct Cells(Vec<u64>);

impl Cells {
    fn combined(mut self, other: &Cells, operation: fn(u64, u64) -> u64) -> Cells {
        self.0.iter_mut().zip(&other.0).for_each(|(own, other)| *own = operation(*own, *other));
        self
    }

    fn within(self, other: &Cells) -> Cells {
        self.combined(other, |a, b| a & b)
    }

    fn with(self, other: &Cells) -> Cells {
        self.combined(other, |a, b| a | b)
    }

    fn without(self, other: &Cells) -> Cells {
        self.combined(other, |a, b| a & !b)
    }

    fn push(&mut self, index: usize, is_in: bool) {
        self.0.resize(index / 64 + 1, 0);
        self.0[index / 64] |= u64::from(is_in) << (index % 64);
    }

    pub fn meets(&self, other: &Cells) -> bool {
        self.0.iter().zip(&other.0).any(|(a, b)| a & b != 0)
    }

    pub fn bytes(&self) -> f64 {
        8.0 * self.0.len() as f64
    }
}

pub struct Reach {
    plane: Cells,
    /// For each quantity that is a polynomial in the plane, where it is negative, zero and positive.
    signs: HashMap<Id, [Cells; 3]>,
}

/// The quantities of some guards that are polynomials in the plane.
pub fn curves_of<'a, 'b>(quantities: &'a Quantities, guards: impl Iterator<Item = &'b Test>) -> Vec<(Id, &'a Poly2)> {
    let mut ids = BTreeSet::new();
    guards.for_each(|guard| guard.walk(&mut |id| _ = ids.insert(id)));
    ids.into_iter().filter_map(|id| Some((id, &**quantities.as_polynomial(id)?.as_poly()?))).collect()
}

impl Reach {
    pub fn new(job: &Job, curves: &[(Id, &Poly2)], arranger: Arranger) -> Result<Reach> {
        let polys: Vec<&Poly2> = curves.iter().map(|curve| curve.1).collect();
        let mut plane = Cells::default();
        let mut by_sign = vec![<[Cells; 3]>::default(); curves.len()];
        let mut count = 0;
        arranger(job, &polys, &mut |signs| {
            plane.push(count, true);
            if count % 64 == 0 {
                job.reserve(6.0 * curves.len() as f64 * plane.bytes(), "the cases of the formula")?;
            }
            for (sets, &sign) in by_sign.iter_mut().zip(signs) {
                sets.iter_mut().zip(-1..=1).for_each(|(set, own)| set.push(count, own == sign));
            }
            count += 1;
            Ok(())
        })?;
        Ok(Reach { plane, signs: curves.iter().map(|curve| curve.0).zip(by_sign).collect() })
    }

    /// Where a test holds, if the arrangement has all its quantities.
    fn of_test(&self, test: &Test) -> Option<Cells> {
        let plane = self.plane.clone();
        let nowhere = || self.plane.clone().without(&self.plane);
        match test {
            Test::Sign(id, comparison) => {
                let excluded = self.signs.get(id)?.iter().zip(-1..=1).filter(|(_, sign)| !comparison.holds(*sign));
                Some(excluded.fold(plane, |rest, (set, _)| rest.without(set)))
            }
            Test::All(members) => members.iter().try_fold(plane, |all, test| Some(all.within(&self.of_test(test)?))),
            Test::Any(members) => members.iter().try_fold(nowhere(), |any, test| Some(any.with(&self.of_test(test)?))),
            Test::Outcome(condition, true) => self.of_test(condition),
            Test::Outcome(condition, false) => Some(plane.without(&self.of_test(condition)?)),
        }
    }

    /// The cells that hold all points at which some guards hold.
    pub fn of_guards(&self, guards: &[Test]) -> Cells {
        guards.iter().filter_map(|guard| self.of_test(guard)).fold(self.plane.clone(), |all, set| all.within(&set))
    }

    /// Guards for the same points, without those that follow from the rest. Those on polynomials come first: they are
    /// defined everywhere, and another may need one that is dropped.
    pub fn needed(&self, guards: Vec<Test>) -> Vec<Test> {
        let mut known: Vec<(Test, Cells)> = Vec::new();
        let mut others = Vec::new();
        for guard in guards {
            match self.of_test(&guard) {
                Some(set) => known.push((guard, set)),
                None => others.push(guard),
            }
        }
        // For each guard, from the last one, where all later ones hold.
        let mut later = vec![self.plane.clone()];
        for (_, set) in known.iter().skip(1).rev() {
            later.push(later[later.len() - 1].clone().within(set));
        }
        let mut kept = Vec::new();
        let mut where_kept = self.plane.clone();
        for ((guard, set), where_later) in known.into_iter().zip(later.into_iter().rev()) {
            if where_later.without(&set).meets(&where_kept) {
                where_kept = where_kept.within(&set);
                kept.push(guard);
            }
        }
        kept.append(&mut others);
        kept
    }
}
