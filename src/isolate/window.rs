//! The terms of a polynomial p that matter on a cell, and their Taylor model in doubles.
//!
//! With x^l the first of them, the function expanded is g = p / x^l, which has the same roots and signs and far less
//! growth. All other terms go into the errors. See "Windows" in `docs/proofs.md`.

use std::ops::RangeInclusive;

use super::cell::{Cell, Extent};
use super::errors::{Cause, Errors};
use super::model::{DOUBLE_BITS, Model, Terms};
use super::profile::{Profile, Term, sizes, weighed};
use crate::arith::Mag;
use crate::job::{Job, Result};

/// A cell gets a model in doubles once its window is at most this many times C. g then grows by at most e^16 on it.
const MAX_SPREAD: f64 = 8.0;
/// Scaled terms below this are left out, which keeps the series away from underflow.
const NEGLIGIBLE: f64 = 1e-60;
const TERMS_PER_POLL: usize = 1024;
/// From this mean gap between terms on, each is expanded alone. The bound on the roundings needs at least 2.
const SPARSE_MIN_GAP: usize = 16;

// What is left out grows by less than 3^16 across the cell, and so stays far below one rounding of the total.
const _: () = assert!(MAX_SPREAD <= 8.0 && NEGLIGIBLE * 43_046_721.0 < 1e-30 * f64::EPSILON);

pub struct Window<'a> {
    pub terms: &'a [Term],
    /// The sum of their sizes at the cell's far end, over x^l.
    pub total: Mag,
    /// From their radii and from the other terms.
    pub errors: Errors<Mag>,
}

/// Where a Taylor series is cut off.
pub struct Truncation {
    /// How many terms are kept.
    pub count: usize,
    pub errors: Errors<Mag>,
}

impl Truncation {
    /// For `bits` bits below the total of a window of this width, by Lagrange's remainder for (1 + t / C)^width.
    pub fn new(width: usize, total: Mag, closeness: Mag, bits: u64) -> Self {
        let mut count = 0;
        // The binomial coefficient (width, count), over C^count.
        let mut remainder = Mag::ONE;
        while count < 2 || remainder.exponent() > -(bits as i64) {
            remainder = remainder * closeness * (width.saturating_sub(count) as f64 / (count + 1) as f64);
            count += 1;
        }
        let errors = Cause::Truncation.charge(Errors::of_term(total * remainder, count));
        Truncation { count: count.min(width + 1), errors }
    }
}

/// Of terms that are off by at most `error` in all at the cell's far end. The derivative of (1 + t / C)^k is at most k / C
/// times its greatest value.
pub fn spread_over(error: Mag, width: usize, closeness: Mag) -> Errors<Mag> {
    Errors { value: error, slope: error * closeness * width as f64 }
}

impl<'a> Window<'a> {
    pub fn new(profile: &'a Profile, cell: &Cell, range: RangeInclusive<usize>) -> Self {
        let below = &profile.terms()[..*range.start()];
        let above = &profile.terms()[range.end() + 1..];
        let terms = &profile.terms()[range];
        let origin = terms[0].exponent;
        let Extent { near, far } = cell.extent();

        let radii = weighed(terms.iter().map(|term| (term.exponent, term.value.radius)).rev(), origin, far);
        let outer = weighed(sizes(above).rev(), origin, far) + weighed(sizes(below), origin, near.reciprocal());
        let value = Cause::WindowRadii.charge(radii) + Cause::OuterTerms.charge(outer);
        // The derivative of x^k in t is k / (C + t) times itself.
        let slope = value * near.reciprocal().shifted(cell.scale) * profile.degree() as f64;
        Window { terms, total: weighed(sizes(terms).rev(), origin, far), errors: Errors { value, slope } }
    }

    /// The l of g = p / x^l.
    pub fn origin(&self) -> usize {
        self.terms[0].exponent
    }

    /// The terms' values at the cell's centre, over 2^`scale`, as a dense list.
    fn at_centre(&self, cell: &Cell, c: f64, width: usize, scale: i64) -> Terms {
        let mut values = Terms::from_elem(0.0, width + 1);
        // centre^degree, rounded to nearest at each step.
        let mut power = Mag::ONE;
        let mut degree = 0;
        for term in self.terms {
            while degree < term.exponent - self.origin() {
                power = Mag::new(power.mantissa() * c, power.exponent() + cell.scale);
                degree += 1;
            }
            let value = term.value.mid.to_f64(power.exponent() - scale) * power.mantissa();
            values[degree] = if value.abs() < NEGLIGIBLE { 0.0 } else { value };
        }
        values
    }
}

/// `base`^`exponent`, rounded to nearest at each step. That counts as fewer roundings than the exponent.
fn rounded_power(base: Mag, exponent: usize) -> Mag {
    let times = |a: Mag, b: Mag| Mag::new(a.mantissa() * b.mantissa(), a.exponent() + b.exponent());
    (0..usize::BITS - exponent.leading_zeros()).rev().fold(Mag::ONE, |power, bit| {
        let square = times(power, power);
        if exponent >> bit & 1 == 1 { times(square, base) } else { square }
    })
}

/// The first `count` Taylor terms of a window over 2^`scale`, as a sum of one binomial series for each of its terms.
fn sparse_series(job: &Job, window: &Window, cell: &Cell, c: f64, scale: i64, count: usize) -> Result<Terms> {
    let mut sums = Terms::from_elem(0.0, count);
    for term in window.terms {
        job.poll()?;
        let degree = term.exponent - window.origin();
        let power = rounded_power(Mag::new(c, cell.scale), degree);
        let mut value = term.value.mid.to_f64(power.exponent() - scale) * power.mantissa();
        if value.abs() < NEGLIGIBLE {
            continue;
        }
        for (k, sum) in sums.iter_mut().enumerate().take(degree + 1) {
            *sum += value;
            value = value * (degree - k) as f64 / (k + 1) as f64 / c;
        }
    }
    Ok(sums)
}

/// The first `count` terms of the sum of values[k] (1 + `step` t)^k, by Horner's rule on truncated series.
fn series(job: &Job, values: &[f64], step: f64, count: usize) -> Result<Terms> {
    let mut first = Terms::from_elem(0.0, count);
    let mut second = Terms::from_elem(0.0, count);
    let (mut old, mut new) = (&mut first[..], &mut second[..]);
    for block in values.rchunks(TERMS_PER_POLL) {
        job.poll()?;
        for &value in block.iter().rev() {
            new[0] = old[0] + value;
            for ((term, same), lower) in new[1..].iter_mut().zip(&old[1..]).zip(&*old) {
                *term = same + lower * step;
            }
            std::mem::swap(&mut old, &mut new);
        }
    }
    Ok(Terms::from_slice(old))
}

/// A model in doubles, on a cell whose C is below 2^50. None if the cell should be halved first.
pub fn model_in_doubles(job: &Job, profile: &Profile, cell: &Cell) -> Result<Option<Model>> {
    let range = profile.significant(cell, DOUBLE_BITS);
    let width = profile.width(&range);
    let c = cell.centre.to_f64(-cell.scale);
    if width as f64 > MAX_SPREAD * c {
        return Ok(None);
    }
    let window = Window::new(profile, cell, range);
    let scale = window.total.exponent();
    let truncation = Truncation::new(width, window.total, cell.closeness(), DOUBLE_BITS);
    let terms = if window.terms.len() * SPARSE_MIN_GAP <= width {
        sparse_series(job, &window, cell, c, scale, truncation.count)?
    } else {
        series(job, &window.at_centre(cell, c, width, scale), 1.0 / c, truncation.count)?
    };
    // A term meets at most 4.5 roundings per unit of width and 4 more, each of ε / 2. With absolute values, the computed
    // terms sum to at most the total.
    let rounding = window.total * (2.5 * (width + 2) as f64 * f64::EPSILON);
    let rounding = Cause::SeriesRounding.charge(spread_over(rounding, width, cell.closeness()));
    Ok(Some(Model::new(terms, window.errors + truncation.errors + rounding, scale, window.origin())))
}
