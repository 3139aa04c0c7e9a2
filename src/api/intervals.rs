//! Where a system holds, on the line of one variable.

use std::ops::Deref;

use super::real::refine;
use super::{Context, Quantifier, Real, System, Variable};
use crate::job::Result;
use crate::query::{self, Problem};
use crate::{space, text};

/// An interval of the real line. A lone point is closed at both ends.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Stretch {
    /// The lower end, unless it is infinite.
    pub from: Option<Real>,
    /// The upper end, unless it is infinite.
    pub to: Option<Real>,
    /// Whether the lower end, and the upper, belongs to it.
    pub closed: [bool; 2],
}

/// Disjoint and maximal intervals in increasing order. Use it as a slice.
#[derive(Clone, Debug)]
pub struct Intervals {
    stretches: Vec<Stretch>,
    name: String,
}

impl Stretch {
    pub(super) fn new(query::Stretch { ends: [from, to], closed }: query::Stretch) -> Self {
        Stretch { from: from.map(Real), to: to.map(Real), closed }
    }
}

impl Deref for Intervals {
    type Target = [Stretch];

    fn deref(&self) -> &[Stretch] {
        &self.stretches
    }
}

impl Intervals {
    /// Narrows all the ends across cores, so that reading them at this precision is quick.
    pub fn refine(&self, cx: &Context, bits: u32) -> Result<()> {
        cx.run(|job| refine(job, self.iter().flat_map(|stretch| stretch.from.iter().chain(&stretch.to)), bits))
    }

    /// An exact formula such as `x < -3 or 0 <= x < sqrt(2)`, which [`System::parse`] reads. The whole line is `0 = 0`, and
    /// the empty set is `0 = 1`.
    pub fn to_text(&self, cx: &Context) -> Result<String> {
        let inner = |Stretch { from, to, closed }: &Stretch| query::Stretch {
            ends: [from, to].map(|end| end.as_ref().map(|end| end.0.clone())),
            closed: *closed,
        };
        cx.run(|job| text::write_stretches(job, &self.iter().map(inner).collect::<Vec<_>>(), &self.name))
    }
}

impl System {
    /// The values of a variable for which some values of the others, or all, satisfy the system. If no other
    /// appears, that solves the system.
    pub fn intervals(&self, cx: &Context, variable: Variable, quantifier: Quantifier) -> Result<Intervals> {
        let found = cx.run(|job| {
            let mut names = self.names().to_vec();
            names.swap(0, variable as usize);
            match names.len() {
                2 => Problem::new(job, self.formula(), &names)?.intervals(job, quantifier),
                _ => space::intervals(job, self.formula(), &names, quantifier),
            }
        })?;
        Ok(Intervals { stretches: found.into_iter().map(Stretch::new).collect(), name: self.variable(variable).into() })
    }
}
