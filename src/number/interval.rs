//! The intervals that callers see. They are cells of a fixed grid, so they do not depend on what was asked before.

use std::cmp::Ordering;

use rug::Rational;

use super::plain::Plain;
use super::value::Number;
use crate::arith::{Enclosure, Fixed, Float, two_to};
use crate::job::{Error, Job, Phase, Result, with_rising_precision};
use crate::poly::Poly1;

/// The greatest precision that can be asked for. One product of this length takes about 50 ms.
pub const MAX_BITS: u64 = 1 << 23;
/// An enclosure this much narrower than a cell of the grid rarely holds a point of it.
const CELL_GUARD_BITS: u64 = 8;
/// The least precision of the intervals of numbers from a list.
const LISTED_BITS: u64 = 16;

/// The ends of an interval, in the form in which they were found.
#[derive(Clone, Debug)]
pub enum Ends {
    Floats(Enclosure),
    Rationals(Rational, Rational),
}

impl Ends {
    pub fn rationals(&self, job: &Job) -> Result<(Rational, Rational)> {
        match self {
            Ends::Floats(ends) => ends.to_rationals(job),
            Ends::Rationals(lo, hi) => Ok((lo.clone(), hi.clone())),
        }
    }

    /// Whether it lies strictly below another interval.
    fn is_below(&self, other: &Ends) -> bool {
        match (self, other) {
            (Ends::Floats(a), Ends::Floats(b)) => a.hi < b.lo,
            (Ends::Floats(a), Ends::Rationals(lo, _)) => a.hi.compare_rational(lo).is_lt(),
            (Ends::Rationals(_, hi), Ends::Floats(b)) => b.lo.compare_rational(hi).is_gt(),
            (Ends::Rationals(_, hi), Ends::Rationals(lo, _)) => hi < lo,
        }
    }
}

impl PartialEq for Ends {
    fn eq(&self, other: &Ends) -> bool {
        match (self, other) {
            (Ends::Floats(a), Ends::Floats(b)) => a == b,
            (Ends::Rationals(a, b), Ends::Rationals(c, d)) => (a, b) == (c, d),
            (Ends::Floats(floats), Ends::Rationals(lo, hi)) | (Ends::Rationals(lo, hi), Ends::Floats(floats)) => {
                floats.lo.compare_rational(lo).is_eq() && floats.hi.compare_rational(hi).is_eq()
            }
        }
    }
}

impl Eq for Ends {}

impl Number {
    /// The number itself if it is a float of `bits` + 1 bits, and otherwise the two such floats next to it.
    pub fn cell(&self, job: &Job, bits: u64) -> Result<Enclosure> {
        if let Some(cell) = self.quick().and_then(|quick| quick.cell(bits)) {
            return Ok(cell);
        }
        let bounds = self.bounds(job, bits + CELL_GUARD_BITS)?;
        let sign = bounds.lo.sign();
        if sign == 0 {
            return Ok(bounds);
        }
        // All below is about the absolute value.
        let signed = |cell: Enclosure| if sign > 0 { cell } else { cell.mirrored() };
        let cell_from = |lo: Float| {
            let hi = lo.add(job, &Float::power_of_two(lo.magnitude() - bits as i64))?;
            Result::<_>::Ok(Enclosure { lo, hi })
        };
        let bounds = signed(bounds);
        let cell = cell_from(bounds.lo.truncated(bounds.lo.magnitude() - bits as i64))?;
        let grid_point = if bounds.hi >= cell.hi {
            &cell.hi
        } else if bounds.lo == cell.lo {
            &cell.lo
        } else {
            return Ok(signed(cell));
        };
        let side = self.compare_rational(job, &(grid_point.to_rational(job)? * sign))?;
        Ok(signed(match side as i32 * sign {
            0 => Enclosure::point(grid_point.clone()),
            1 => cell_from(grid_point.clone())?,
            _ => cell,
        }))
    }

    fn checked_bits(&self, bits: u64) -> Result<u64> {
        if bits > MAX_BITS {
            return Err(Error::limit(format!("a precision of {bits} bits is past the limit of {MAX_BITS}")));
        }
        Ok(bits.max(self.least_bits))
    }

    /// `ends` at exactly this precision.
    fn ends_at(&self, job: &Job, bits: u64) -> Result<Ends> {
        match self.as_rational() {
            Some(value) => Ok(Ends::Rationals(value.clone(), value.clone())),
            None => self.cell(job, bits).map(Ends::Floats),
        }
    }

    /// An interval with a relative width of at most 2^-`bits`. It is always the same, and shrinks as `bits` grows.
    pub fn ends(&self, job: &Job, bits: u64) -> Result<Ends> {
        self.ends_at(job, self.checked_bits(bits)?)
    }

    /// The same as rationals.
    pub fn interval(&self, job: &Job, bits: u64) -> Result<(Rational, Rational)> {
        self.ends(job, bits)?.rationals(job)
    }

    /// The same number with its minimal polynomial, and with the same intervals unless it proves to be rational.
    pub fn with_minimal_polynomial(&self, job: &Job) -> Result<Number> {
        let mut minimal = Number::from(self.minimal(job)?);
        minimal.least_bits = self.least_bits;
        Ok(minimal)
    }

    /// A square-free polynomial, and an interval like `interval` that holds no other root of it.
    pub fn definition(&self, job: &Job, bits: u64) -> Result<(Poly1, Rational, Rational)> {
        let bits = self.checked_bits(bits)?;
        let plain = Number::from(self.plain(job)?);
        if let Some(value) = plain.to_rational(job)? {
            return Ok((Poly1::with_root(&value), value.clone(), value));
        }
        let Some(Plain::Root(root)) = plain.as_plain() else { unreachable!("the number is not rational") };
        let neighbour = |index: Option<usize>| Some(Number::from(Plain::Root(root.sibling(index?)?)));
        let below = neighbour(root.index().checked_sub(1));
        let above = neighbour(Some(root.index() + 1));
        let is_clear = |neighbour: &Option<Number>, end: &Rational, side: Ordering| match neighbour {
            Some(neighbour) => Ok(neighbour.compare_rational(job, end)? == side),
            None => Ok(true),
        };
        with_rising_precision(job, bits, |bits| {
            let (lo, hi) = plain.ends_at(job, bits)?.rationals(job)?;
            let isolates = is_clear(&below, &lo, Ordering::Less)? && is_clear(&above, &hi, Ordering::Greater)?;
            Ok(isolates.then(|| ((**root.poly()).clone(), lo, hi)))
        })
    }
}

/// Does the work of `interval` for all the numbers, across cores.
pub fn refine_all(job: &Job, numbers: &[&Number], bits: u64) -> Result<()> {
    let mut open = Vec::new();
    let mut total_nanos = 0.0;
    // Neighbours tend to be the coordinates of one point, which share their work, so they are not started together.
    for &number in numbers.iter().step_by(2).chain(numbers.iter().skip(1).step_by(2)) {
        let bits = number.checked_bits(bits)? + CELL_GUARD_BITS;
        if number.accuracy() < bits as i64 {
            total_nanos += number.nanos(bits);
            open.push((number, bits));
        }
    }
    if open.is_empty() {
        return Ok(());
    }
    // Each keeps two ends, and what its next refinement starts from.
    job.reserve(open.iter().map(|(_, bits)| 4.0 * *bits as f64 / 8.0).sum(), "the digits of the numbers")?;
    job.enter(Phase::Refinement);
    let nanos = total_nanos / open.len() as f64;
    job.map(open.len(), nanos, |job, i| open[i].0.bounds(job, open[i].1).map(drop)).map(drop)
}

/// Whether the intervals of two numbers in order are disjoint at this precision.
fn are_apart(job: &Job, lower: &Number, upper: &Number, bits: u64) -> Result<bool> {
    // A cell reaches less than 2^-bits of its number's size beyond it, so a wide gap needs no cells.
    if let (Some(a), Some(b)) = (lower.quick().and_then(Fixed::span), upper.quick().and_then(Fixed::span))
        && (b.lo - a.hi) * two_to(bits.min(64) as i64 - 2) > a.lo.abs().max(b.hi.abs())
    {
        return Ok(true);
    }
    let below = lower.bounds(job, 0)?;
    let above = upper.bounds(job, 0)?;
    let gap = above.lo.rounded_difference(&below.hi).0;
    let size = below.lo.magnitude().max(above.hi.magnitude());
    let is_wide = gap.sign() > 0 && gap.magnitude() > size - bits as i64 + 2;
    Ok(is_wide || lower.ends_at(job, bits)?.is_below(&upper.ends_at(job, bits)?))
}

/// Makes the intervals of distinct numbers in order disjoint from now on.
///
/// Each gets the least precision of a fixed ladder that parts it from its neighbours.
pub fn separate<'a>(job: &Job, numbers: impl IntoIterator<Item = &'a mut Number>) -> Result<()> {
    let mut last: Option<&mut Number> = None;
    for upper in numbers {
        upper.least_bits = LISTED_BITS;
        if let Some(lower) = last {
            let parting = |bits| Ok(are_apart(job, lower, upper, bits)?.then_some(bits));
            upper.least_bits = with_rising_precision(job, LISTED_BITS, parting)?;
            lower.least_bits = lower.least_bits.max(upper.least_bits);
        }
        last = Some(upper);
    }
    Ok(())
}
