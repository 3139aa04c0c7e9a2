//! The sizes of a polynomial's terms on the positive axis: where its roots can be, and which terms matter where.

use std::ops::RangeInclusive;

use super::cell::{Cell, Extent};
use crate::arith::{Ball, Mag};

/// A term is significant this many bits before it could show in a result.
const SIGNIFICANCE_GUARD_BITS: f64 = 4.0;

#[derive(Debug)]
pub struct Term {
    pub exponent: usize,
    pub value: Ball,
    /// An upper bound of the value's size.
    pub size: Mag,
    /// Roughly the size's binary logarithm. No proof rests on it.
    log: f64,
}

/// The nonzero terms of a polynomial, lowest first.
#[derive(Debug)]
pub struct Profile(Vec<Term>);

/// The half of the axis on which a polynomial is looked at. On the negative one, it is p(-x) that is looked at.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum HalfAxis {
    Negative,
    Positive,
}

/// The numbers from 2^`low` to 2^`high`.
#[derive(Clone, Copy, Debug)]
pub struct Binades {
    pub low: i64,
    pub high: i64,
}

/// An upper bound of the sum of size * base^|exponent - origin| over terms that come ever nearer to the origin.
///
/// It is Horner's rule on a double and a separate exponent. A step has two roundings, each of ε / 2.
pub fn weighed(terms: impl Iterator<Item = (usize, Mag)>, origin: usize, base: Mag) -> Mag {
    // So far the sum is `sum` 2^`scale`, with the last term taken for the origin.
    let mut sum = 0.0;
    let mut scale = 0;
    let mut last = origin;
    let mut steps = 2.0;
    for (exponent, size) in terms.filter(|(_, size)| !size.is_zero()) {
        let gap = last.abs_diff(exponent);
        last = exponent;
        if sum == 0.0 {
            sum = size.mantissa();
            scale = size.exponent();
            continue;
        }
        let factor = if gap == 1 { base } else { base.pow(gap) };
        sum *= factor.mantissa();
        scale += factor.exponent();
        steps += 1.0;
        let near_overflow = sum > 1e100 || size.exponent() > scale + 300;
        if near_overflow {
            let total = Mag::new(sum, scale) + size;
            sum = total.mantissa();
            scale = total.exponent();
        } else {
            sum += size.shifted(-scale).to_f64();
        }
    }
    Mag::new(sum * (1.0 + 2.0 * steps * f64::EPSILON), scale) * base.pow(last.abs_diff(origin))
}

pub fn sizes(terms: &[Term]) -> impl DoubleEndedIterator<Item = (usize, Mag)> {
    terms.iter().map(|term| (term.exponent, term.size))
}

fn precise_log2(x: Mag) -> f64 {
    x.exponent() as f64 + x.mantissa().log2()
}

impl Term {
    /// Roughly the logarithm of the term's size at 2^`log_x`.
    fn height(&self, log_x: f64) -> f64 {
        self.log + self.exponent as f64 * log_x
    }
}

impl Profile {
    pub fn new(terms: Vec<(usize, Ball)>, axis: HalfAxis) -> Self {
        let term = |(exponent, coefficient): (usize, Ball)| {
            let size = coefficient.upper();
            let flips = axis == HalfAxis::Negative && exponent % 2 == 1;
            Term { exponent, value: if flips { -coefficient } else { coefficient }, size, log: size.log2() }
        };
        Profile(terms.into_iter().map(term).collect())
    }

    pub fn terms(&self) -> &[Term] {
        &self.0
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn degree(&self) -> usize {
        self.0[self.len() - 1].exponent
    }

    pub fn changes_sign(&self) -> bool {
        self.0.iter().any(|term| term.value.sign() != self.0[0].value.sign())
    }

    /// Binades with all positive roots strictly inside, by Kioustelidis's bound. None if all terms have one sign. The
    /// first and last terms must be certainly nonzero.
    pub fn root_range(&self) -> Option<Binades> {
        if !self.changes_sign() {
            return None;
        }
        // Twice the greatest (|term| / |end|)^(1 / gap), over the terms that may oppose the end.
        let bound = |end: &Term| {
            let least = end.value.lower();
            let log_of_root = |term: &Term| {
                let borrow = i64::from(term.size.mantissa() <= least.mantissa());
                let log_of_ratio = term.size.exponent() - least.exponent() - borrow;
                log_of_ratio.div_euclid(term.exponent.abs_diff(end.exponent) as i64)
            };
            let opposing = self.0.iter().filter(|term| term.value.sign() != end.value.sign());
            opposing.map(log_of_root).max().unwrap_or(0) + 2
        };
        Some(Binades { low: -bound(&self.0[0]), high: bound(&self.0[self.len() - 1]) })
    }

    /// The index of about the largest term at 2^`log_x`.
    fn largest(&self, log_x: f64) -> usize {
        let heights = self.0.iter().map(|term| term.height(log_x)).enumerate();
        heights.fold((0, f64::NEG_INFINITY), |best, next| if next.1 > best.1 { next } else { best }).0
    }

    /// Whether one term outweighs all others on the whole extent, so that there is no root.
    pub fn excludes(&self, Extent { near, far }: Extent) -> bool {
        let index = self.largest(0.5 * (precise_log2(near) + precise_log2(far)));
        let dominant = &self.0[index];
        let higher = weighed(sizes(&self.0[index + 1..]).rev(), dominant.exponent, far);
        let lower = weighed(sizes(&self.0[..index]), dominant.exponent, near.reciprocal());
        higher + lower < dominant.value.lower()
    }

    /// From the first to the last term that comes within `bits` bits of the largest somewhere on the cell.
    pub fn significant(&self, cell: &Cell, bits: u64) -> RangeInclusive<usize> {
        let Extent { near, far } = cell.extent();
        let matters_at = |x: Mag| {
            let log_x = precise_log2(x);
            let least = self.0[self.largest(log_x)].height(log_x) - bits as f64 - SIGNIFICANCE_GUARD_BITS;
            move |term: &Term| term.height(log_x) >= least
        };
        let first = self.0.iter().position(matters_at(near)).unwrap_or(0);
        let last = self.0.iter().rposition(matters_at(far)).unwrap_or(first);
        first..=last.max(first)
    }

    /// The degree that a range of terms spans.
    pub fn width(&self, terms: &RangeInclusive<usize>) -> usize {
        self.0[*terms.end()].exponent - self.0[*terms.start()].exponent
    }

    /// How many times C the significant terms span on a cell, at this precision.
    pub fn spread(&self, cell: &Cell, bits: u64) -> f64 {
        (cell.closeness() * self.width(&self.significant(cell, bits)) as f64).to_f64()
    }
}
