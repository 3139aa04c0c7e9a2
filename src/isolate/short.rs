//! Taylor models of short polynomials on whole binades. Nothing is left out, so they need neither windows nor long
//! exponents, and cost a few dozen operations on doubles. See "Short polynomials" in `docs/proofs.md`.

use super::errors::{Cause, Errors};
use super::model::{INLINE_TERMS, LEAST_ERROR_LOG, Model, SAFETY, Terms, shift};
use super::profile::{Binades, Profile};

const MAX_DEGREE: usize = INLINE_TERMS - 1;
const MAX_BINADES: i64 = 24;
/// Smaller terms count as error. It is about 2^-498.
const NEGLIGIBLE: f64 = 1e-150;

const _: () = assert!(NEGLIGIBLE > f64::from_bits(((1023 + LEAST_ERROR_LOG) as u64) << 52));
// Scaling to the lowest binade leaves every term that is kept, and every error, a normal double.
const _: () = assert!(LEAST_ERROR_LOG as i64 - MAX_DEGREE as i64 * (MAX_BINADES + 1) > -1022);

#[derive(Clone, Copy)]
struct Coefficient {
    value: f64,
    /// With its share of the roundings to come.
    error: f64,
}

/// p(2^`high` u) / 2^`scale`, as a polynomial in u.
pub struct Short {
    coefficients: [Coefficient; MAX_DEGREE + 1],
    degree: usize,
    high: i64,
    scale: i64,
}

impl Short {
    /// None unless the polynomial is short and the binades are few.
    pub fn new(profile: &Profile, Binades { low, high }: Binades) -> Option<Self> {
        let degree = profile.degree();
        if degree > MAX_DEGREE || high - low > MAX_BINADES {
            return None;
        }
        let scale = profile.terms().iter().map(|term| term.size.exponent() + term.exponent as i64 * high).max()?;
        // A term meets two roundings of ε / 2 here, and at most two more for each degree in the shift.
        let rounding = Cause::ShortRounding.charge((degree + 3) as f64 * f64::EPSILON);
        let mut coefficients = [Coefficient { value: 0.0, error: NEGLIGIBLE }; MAX_DEGREE + 1];
        for term in profile.terms() {
            let exponent = term.exponent as i64 * high - scale;
            let value = term.value.mid.to_f64(exponent);
            let value = if value.abs() > NEGLIGIBLE { value } else { 0.0 };
            let radius = Cause::ShortRadii.charge(term.value.radius.shifted(exponent).to_f64());
            coefficients[term.exponent] =
                Coefficient { value, error: radius + rounding * value.abs() + 2.0 * NEGLIGIBLE };
        }
        Some(Short { coefficients, degree, high, scale })
    }

    /// On the binade from 2^`low`, where x = (3 + t) 2^(`low` - 1) and so u = (3 + t) `step`.
    pub fn model(&self, low: i64) -> Model {
        let step = 1.0 / (2u64 << (self.high - low)) as f64;
        let mut terms = [0.0; MAX_DEGREE + 1];
        let mut errors = Errors::<f64>::default();
        let mut step_power = 1.0;
        let mut greatest_power = 1.0;
        for (k, coefficient) in self.coefficients[..=self.degree].iter().enumerate() {
            terms[k] = coefficient.value * step_power;
            // On the cell, (3 + t)^k is at most 4^k, and its derivative k / 4 times that.
            let error = coefficient.error * greatest_power;
            errors += Errors { value: error, slope: error * 0.25 * k as f64 };
            step_power *= step;
            greatest_power *= 4.0 * step;
        }
        shift(&mut terms[..=self.degree], 3.0);
        // The value's error is added to the slope's, which on its own may be below the least error of a model.
        let errors = Errors { value: errors.value * SAFETY, slope: (errors.slope + errors.value) * SAFETY };
        Model { terms: Terms::from_buf_and_len(terms, self.degree + 1), errors, scale: self.scale, origin: 0 }
    }
}
