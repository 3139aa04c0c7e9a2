//! Taylor models in doubles: a polynomial in t that is close to a function on [-1, 1]. See "Models" in `docs/proofs.md`.

use smallvec::SmallVec;

use super::errors::{Cause, Errors};
use crate::arith::Mag;

// Tuning.

/// The bits that a model aims at.
pub const DOUBLE_BITS: u64 = 56;
/// Models of up to this many terms need no allocation.
pub const INLINE_TERMS: usize = 13;
/// A last term is dropped once this many times its slope is below the error.
const SHORTENING_RATIO: f64 = 16.0;

// What the proofs rest on.

/// A bound on the terms kept, which bounds the binomials in a shift and so the effect of underflow.
pub const MAX_TERMS: usize = 200;
/// Halvings of one model go no deeper.
pub const MAX_DEPTH: i32 = 40;
/// Covers the rounding of the few operations that update an error bound, and of the norms that go into it.
pub const SAFETY: f64 = 1.0 + 1e-9;
/// Every first model has errors of at least 2 to this power, in its own units.
pub const LEAST_ERROR_LOG: i32 = -520;
/// What `Model::new` adds to that end.
const ERROR_FLOOR: f64 = 1e-18;

const _: () = assert!(4.0 * MAX_TERMS as f64 * f64::EPSILON < SAFETY - 1.0);
// An underflow of 2^-1074 in each of n^2 operations, times a binomial, is within the share of the error that `SAFETY`
// adds, even after the slope's error has been halved at each depth.
const _: () = assert!(-1074 + 16 + (MAX_TERMS as i32) < LEAST_ERROR_LOG - MAX_DEPTH - 31);
// The offsets of parts are exact.
const _: () = assert!(MAX_DEPTH < f64::MANTISSA_DIGITS as i32);

pub type Terms = SmallVec<[f64; INLINE_TERMS]>;

/// On [-1, 1], the function g = p / x^`origin` is within `errors` of the polynomial, whose size is far from overflow.
#[derive(Debug)]
pub struct Model {
    /// At least two.
    pub terms: Terms,
    pub errors: Errors<f64>,
    /// The terms and errors are in units of 2 to this power.
    pub scale: i64,
    pub origin: usize,
}

/// The sums of |a_k| and of k |a_k|, which bound a polynomial and its derivative on [-1, 1].
#[derive(Clone, Copy, Debug)]
pub struct Norms {
    pub value: f64,
    pub slope: f64,
}

/// A polynomial and its derivative at one point, as computed.
#[derive(Clone, Copy, Debug)]
pub struct Sample {
    pub value: f64,
    pub slope: f64,
}

/// Whether the polynomial with these n terms is proved to keep the sign `sign`, and a size above `level`, on [-1, 1].
///
/// Let h be the polynomial less the level, on one half of the interval. If the series of h / (1 - t)^3 has only positive
/// terms, h is positive. Those terms are triple running sums, and stay positive past the last if all three sums are.
/// On its way into a sum, a term meets at most n + 3 roundings, so (n + 3) ε / 2 times the norm must be part of the level.
#[inline(always)]
fn stays_above(terms: impl Iterator<Item = f64>, sign: f64, level: f64) -> bool {
    // Each pair is for t and for -t.
    let mut signs = [sign; 2];
    let mut single = [-level; 2];
    let mut double = [0.0; 2];
    let mut triple = [0.0; 2];
    let mut least = [f64::INFINITY; 2];
    for term in terms {
        for half in 0..2 {
            single[half] += signs[half] * term;
            double[half] += single[half];
            triple[half] += double[half];
            least[half] = if triple[half] < least[half] { triple[half] } else { least[half] };
        }
        signs[1] = -signs[1];
    }
    [least, single, double].iter().flatten().all(|&sum| sum > 0.0)
}

/// Replaces t by t + `shift`, along diagonals whose additions are independent of each other.
#[inline(always)]
pub fn shift(terms: &mut [f64], shift: f64) {
    let degree = terms.len() - 1;
    for start in (0..degree).rev() {
        for k in start..degree {
            terms[k] += shift * terms[k + 1];
        }
    }
}

impl Model {
    /// From terms in units of 2^`scale`, and absolute errors.
    pub fn new(terms: Terms, errors: Errors<Mag>, scale: i64, origin: usize) -> Self {
        let scaled = |error: Mag| (error.shifted(-scale).to_f64() + ERROR_FLOOR) * SAFETY;
        let errors = Errors { value: scaled(errors.value), slope: scaled(errors.slope) };
        Model { terms, errors, scale, origin }.shortened()
    }

    pub fn norms(&self) -> Norms {
        let mut norms = Norms { value: 0.0, slope: 0.0 };
        for (degree, term) in self.terms.iter().enumerate() {
            norms.value += term.abs();
            norms.slope += degree as f64 * term.abs();
        }
        norms
    }

    /// Times a norm, it bounds the error of `at`, of `shift` and of `stays_above`. None has more than 4n + 8 roundings.
    pub fn rounding(&self) -> f64 {
        (self.terms.len() + 2) as f64 * 2.0 * f64::EPSILON
    }

    /// How far a computed value can be from g.
    pub fn value_error(&self, norm: f64) -> f64 {
        self.errors.value + Cause::Evaluation.charge(self.rounding() * norm)
    }

    /// Moves the last terms into the errors while they are small beside them.
    fn shortened(mut self) -> Self {
        while let [_, _, .., last] = self.terms[..] {
            let lost = Errors::of_term(last.abs(), self.terms.len() - 1);
            if SHORTENING_RATIO * lost.slope > self.errors.value && self.terms.len() <= MAX_TERMS {
                break;
            }
            let errors = self.errors + Cause::Shortening.charge(lost);
            self.errors = Errors { value: errors.value * SAFETY, slope: errors.slope * SAFETY };
            self.terms.pop();
        }
        self.terms.resize(self.terms.len().max(2), 0.0);
        self
    }

    /// The model in u, for t = (`side` + u) / 2 with a side of ±1.
    pub fn half(&self, side: f64, norms: Norms) -> Model {
        let mut terms = Terms::from_slice(&self.terms);
        let mut power = 1.0;
        for term in &mut terms {
            *term *= power;
            power *= 0.5;
        }
        shift(&mut terms, side);
        // Each new term is a sum of depth at most n, and the same sums of absolute values have the old norms.
        let rounding = Errors { value: self.rounding() * norms.value, slope: self.rounding() * norms.slope };
        let errors = self.errors + Cause::Halving.charge(rounding);
        let errors = Errors { value: errors.value * SAFETY, slope: 0.5 * errors.slope * SAFETY };
        Model { terms, errors, scale: self.scale, origin: self.origin }.shortened()
    }

    pub fn at(&self, t: f64) -> Sample {
        let step = |sum: Sample, term: &f64| Sample { value: sum.value * t + term, slope: sum.slope * t + sum.value };
        self.terms.iter().rev().fold(Sample { value: 0.0, slope: 0.0 }, step)
    }

    /// Whether g is proved not to vanish.
    pub fn has_no_root(&self) -> bool {
        let norm = self.terms.iter().map(|term| term.abs()).sum();
        stays_above(self.terms.iter().copied(), self.terms[0].signum(), self.value_error(norm) * SAFETY)
    }

    /// Whether g' is proved to have the sign of the linear term throughout, and a size above `least`.
    pub fn is_steeper_than(&self, least: f64, norms: Norms) -> bool {
        let derivative = self.terms.iter().enumerate().skip(1).map(|(degree, term)| degree as f64 * term);
        let level = least + self.errors.slope + self.rounding() * norms.slope;
        stays_above(derivative, self.terms[1].signum(), level * SAFETY)
    }
}
