//! Linear changes of the variables.

use rug::{Integer, Rational};

use super::Poly2;
use super::univariate::{Poly1, TERM_BYTES};
use crate::arith::Mag;
use crate::arith::integer::{bits, product, zeros};
use crate::arith::pascal::shift_by_one;
use crate::job::{Job, Result};

/// From this mean gap between terms on, a row of binomials for each term measures faster than Pascal's triangle.
const SPARSE_MIN_GAP: usize = 16;

/// From the coefficients of p(x) to those of p(x + `by`), by Horner's rule.
fn shift(job: &Job, coefficients: &mut [Integer], by: &Integer) -> Result<()> {
    let degree = coefficients.len().saturating_sub(1);
    for start in 0..degree {
        job.poll()?;
        for i in (start..degree).rev() {
            let (low, high) = coefficients.split_at_mut(i + 1);
            low[i] += &high[0] * by;
        }
    }
    Ok(())
}

impl Poly2 {
    /// A positive multiple of self(x + a, y + b), in which the point (a, b) has become the origin.
    pub fn around(&self, job: &Job, [a, b]: &[Rational; 2]) -> Result<Self> {
        if b.is_zero() {
            return self.around_x(job, a);
        }
        self.around_x(job, a)?.transposed(job)?.around_x(job, b)?.transposed(job)
    }

    /// self(x + p/q, y) times q to the degree in x.
    fn around_x(&self, job: &Job, by: &Rational) -> Result<Self> {
        if by.is_zero() {
            return Ok(self.clone());
        }
        let degree = self.degree_x();
        let size = self.height() as f64 + degree as f64 * (bits(by.numer()) + bits(by.denom()) + 1) as f64;
        job.reserve(2.0 * self.size() as f64 * (TERM_BYTES + size / 8.0), "a Taylor shift")?;
        let mut powers = vec![Integer::from(1)];
        for i in 0..degree {
            powers.push(product(job, &powers[i], by.denom())?);
        }
        self.map_rows(|row| {
            // In z = q x the coefficients are integers, and the shift is by p.
            let in_z = row.coefficients().iter().zip(powers.iter().rev());
            let mut coefficients: Vec<Integer> = in_z.map(|(c, power)| (c * power).into()).collect();
            shift(job, &mut coefficients, by.numer())?;
            coefficients.iter_mut().zip(&powers).for_each(|(c, power)| *c *= power);
            Ok(Poly1::new(coefficients))
        })
    }
}

impl Poly1 {
    /// self(x p/q) times q to the degree.
    pub fn stretched(&self, job: &Job, factor: &Rational) -> Result<Self> {
        let count = self.coefficients().len() as f64;
        let size = self.height() as f64 + count * bits(factor.numer()).max(bits(factor.denom())) as f64;
        job.reserve(count * (TERM_BYTES + size / 8.0), "a change of scale")?;
        let mut coefficients = self.clone().into_coefficients();
        let multiply = |coefficients: &mut dyn Iterator<Item = &mut Integer>, base: &Integer| {
            let mut power = Integer::from(1);
            for c in coefficients {
                *c = product(job, c, &power)?;
                power = product(job, &power, base)?;
            }
            Result::<()>::Ok(())
        };
        multiply(&mut coefficients.iter_mut(), factor.numer())?;
        multiply(&mut coefficients.iter_mut().rev(), factor.denom())?;
        Ok(Poly1::new(coefficients))
    }

    /// self(x + `by`), for a low degree.
    pub fn shifted(&self, job: &Job, by: i64) -> Result<Self> {
        let mut coefficients = self.clone().into_coefficients();
        shift(job, &mut coefficients, &by.into())?;
        Ok(Poly1::new(coefficients))
    }

    /// The first `count` terms of self(x + 1).
    pub fn shifted_by_one(&self, job: &Job, count: usize) -> Result<Self> {
        // A new coefficient is a sum of old ones times binomials that add up to C(n + 1, k + 1).
        let n = self.coefficients().len();
        let binomial = (0..count.min(n.div_ceil(2))).fold(Mag::ONE, |all, k| all * ((n - k) as f64 / (k + 1) as f64));
        // And together they are at most the sum of the old sizes at 2.
        let at_two = self.terms().map(|(i, c)| bits(c) + i as u64).max().unwrap_or(0) + u64::from(n.max(1).ilog2());
        let size = at_two.min(self.height() + binomial.exponent() as u64) + 1;
        shift_by_one(job, self.coefficients(), count, size).map(Poly1::new)
    }

    /// The same for the sum of terms with rising exponents, at a cost that follows their number where they are few.
    pub fn terms_shifted_by_one(job: &Job, terms: Vec<(usize, Integer)>, count: usize) -> Result<Self> {
        let degree = terms.last().map_or(0, |(exponent, _)| *exponent);
        if terms.len() * SPARSE_MIN_GAP > degree {
            let mut coefficients = zeros(degree + 1);
            terms.into_iter().for_each(|(exponent, c)| coefficients[exponent] = c);
            return Poly1::new(coefficients).shifted_by_one(job, count);
        }
        let height = terms.iter().map(|(_, c)| bits(c)).max().unwrap_or(0);
        let size = height as f64 + count as f64 * f64::from(degree.max(1).ilog2() + 1);
        job.reserve(count as f64 * (TERM_BYTES + size / 8.0), "a Taylor shift")?;
        let mut sums = zeros(count);
        for (exponent, mut term) in terms {
            for (k, sum) in sums.iter_mut().enumerate().take(exponent + 1) {
                job.poll()?;
                *sum += &term;
                term *= exponent - k;
                term.div_exact_u_mut(u32::try_from(k + 1).expect("a degree has 32 bits"));
            }
        }
        Ok(Poly1::new(sums))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::poly::random;

    #[test]
    fn shifts_equal_sums_of_powers() {
        let (job, rng) = (&Job::plain(), &mut fastrand::Rng::with_seed(40));
        for _ in 0..60 {
            let (gap, count) = ([1, 3, 60][rng.usize(..3)], rng.usize(1..40));
            let terms: Vec<(usize, Integer)> =
                (0..6).map(|i| (i * gap + rng.usize(..gap), rng.i128(..).into())).collect();
            let power =
                |(exponent, c): &(usize, Integer)| random::univariate(&[1, 1]).pow(job, *exponent)?.scaled(job, c);
            let mut sum = terms.iter().fold(Poly1::zero(), |sum, term| sum + &power(term).unwrap()).into_coefficients();
            sum.truncate(count);
            assert_eq!(Poly1::terms_shifted_by_one(job, terms, count).unwrap(), Poly1::new(sum));
        }
    }
}
