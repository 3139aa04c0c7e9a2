//! Powers of polynomials in two variables.

use std::collections::BTreeMap;

use rug::Integer;

use super::Poly2;
use crate::arith::integer::{bits, power};
use crate::job::{Job, Result};

/// A power is found by a recurrence while its base has at most this many limbs for each unit of the exponent.
const RECURRENCE_LIMBS: u64 = 2;
/// What one term of the result takes besides its digits.
const TERM_BYTES: f64 = 64.0;

impl Poly2 {
    /// Refuses a power at once, rather than at the step that passes the budget.
    fn reserve_power(&self, job: &Job, exponent: usize) -> Result<()> {
        let n = exponent as f64;
        let count = self.terms().count();
        // No coefficient passes the power of the sum of the base's absolute values.
        let size = n * (self.height().saturating_sub(1) as f64 + (count.max(1) as f64).log2());
        // A term is a choice of n of the base's terms, and lies in a rectangle of exponents.
        let choices: f64 = (1..count).map(|k| (n + k as f64) / k as f64).product();
        let rectangle = (n * self.degree_x() as f64 + 1.0) * (n * self.degree_y() as f64 + 1.0);
        job.reserve_integer(size, "a power")?;
        job.reserve(choices.min(rectangle) * (TERM_BYTES + size / 8.0), "a power")
    }

    /// It takes a time in proportion to the base times the result. The base is not zero.
    ///
    /// With y = x^width, the base is P = x^low (a_0 + ... + a_e x^e + ...). Q = P^n satisfies P Q' = n P' Q, which gives
    /// J. C. P. Miller's recurrence: a_0 k c_k is the sum over e > 0 of (n e - (k - e)) a_e c_(k-e).
    fn power_by_recurrence(&self, job: &Job, n: u64) -> Result<Poly2> {
        let width = n * self.degree_x() as u64 + 1;
        let mut base: Vec<(u64, &Integer)> = self.terms().map(|(i, j, c)| (i as u64 + j as u64 * width, c)).collect();
        base.sort_unstable();
        let (low, first) = base[0];
        let last = n * (base[base.len() - 1].0 - low);
        let mut sums = BTreeMap::from([(0, power(job, first, n)?)]);
        let mut terms = Vec::new();
        while let Some((k, mut c)) = sums.pop_first() {
            if c.is_zero() {
                continue;
            }
            if k > 0 {
                c.div_exact_mut(&Integer::from(first * k));
            }
            for (e, a) in base[1..].iter().map(|&(place, a)| (place - low, a)).take_while(|(e, _)| k + e <= last) {
                job.poll()?;
                *sums.entry(k + e).or_default() += &c * &Integer::from(a * ((n * e) as i64 - k as i64));
            }
            let place = k + n * low;
            terms.push(((place % width) as usize, (place / width) as usize, c));
        }
        Poly2::from_terms(job, terms)
    }

    fn power_by_squaring(&self, job: &Job, exponent: usize) -> Result<Poly2> {
        let mut value = self.clone();
        for bit in (0..exponent.ilog2()).rev() {
            value = value.mul(job, &value)?;
            if exponent >> bit & 1 == 1 {
                value = value.mul(job, self)?;
            }
        }
        Ok(value)
    }

    /// The caller has checked the degree of the result.
    pub fn pow(&self, job: &Job, exponent: usize) -> Result<Poly2> {
        if exponent == 0 {
            return Ok(Poly2::constant(1));
        }
        self.reserve_power(job, exponent)?;
        let limbs: u64 = self.terms().map(|(_, _, c)| bits(c).div_ceil(64)).sum();
        if exponent > 2 && (1..=RECURRENCE_LIMBS.saturating_mul(exponent as u64)).contains(&limbs) {
            self.power_by_recurrence(job, exponent as u64)
        } else {
            self.power_by_squaring(job, exponent)
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::poly::random;

    #[test]
    fn the_recurrence_gives_what_squaring_does() {
        let (job, rng) = (&Job::plain(), &mut fastrand::Rng::with_seed(90));
        for _ in 0..300 {
            let (base, exponent) = (random::sparse(rng, 4), rng.usize(1..12));
            if !base.is_zero() {
                assert_eq!(base.power_by_recurrence(job, exponent as u64), base.power_by_squaring(job, exponent));
            }
        }
    }
}
