//! Resultants and subresultants: the special cases, the structure, and the choice of algorithm.

use std::ops::Range;

use super::reduction::pseudo_remainder;
use super::{modular, segmented};
use crate::arith::lanes::Machine;
use crate::job::{Job, Result};
use crate::poly::{Poly1, Poly2};

/// With coefficients this long, the few products of a sequence that starts at degree 2 measure faster than primes.
const QUADRATIC_DIRECT_MIN_BITS: u64 = 2000;
/// The longer polynomial is first reduced by the shorter if its degree is at least this many times the other's square.
const REDUCTION_MIN_RATIO: usize = 4;
/// Below this degree, that measures no faster.
const REDUCTION_MIN_DEGREE: usize = 64;

/// The resultant with respect to y. It is zero if a polynomial is, and 1 if neither has y.
pub fn resultant(job: &Job, f: &Poly2, g: &Poly2) -> Result<Poly1> {
    let (base, exponent) = resultant_power(job, f, g)?;
    if exponent == 1 { Ok(base) } else { base.pow(job, exponent) }
}

/// The same as a base and a positive exponent, which is above 1 where the structure shows a power.
pub fn resultant_power(job: &Job, f: &Poly2, g: &Poly2) -> Result<(Poly1, usize)> {
    match (f.degree_y(), g.degree_y()) {
        _ if f.is_zero() || g.is_zero() => Ok((Poly1::zero(), 1)),
        (0, 0) => Ok((Poly1::constant(1), 1)),
        (0, q) => Ok((f.leading().clone(), q)),
        (p, 0) => Ok((g.leading().clone(), p)),
        _ => {
            let stride = Poly2::strides(&[f, g]).1;
            let mut found = match stride {
                1 => subresultants(job, f, g, 0..1)?,
                _ => subresultants(job, &f.deflated(1, stride), &g.deflated(1, stride), 0..1)?,
            };
            Ok((found.remove(0).into_rows().pop().unwrap_or_default(), stride))
        }
    }
}

/// The subresultants from those of g and the remainder C of f, by the two identities in `euclid`.
fn after_reduction(job: &Job, f: &Poly2, g: &Poly2, levels: Range<usize>) -> Result<Vec<Poly2>> {
    let (a, b) = (f.degree_y(), g.degree_y());
    let remainder = pseudo_remainder(job, f, g)?;
    let c = remainder.degree_y();
    let low_levels = levels.start..levels.end.min(c);
    let of_remainder = if low_levels.is_empty() { Vec::new() } else { subresultants(job, g, &remainder, low_levels)? };
    let mut of_remainder = of_remainder.into_iter();
    let level = |j: usize| {
        let (multiple, exponent) = match of_remainder.next() {
            Some(multiple) => (multiple, (a - b) * (b - c - 1) + (a - b + 1) * (c - j)),
            None => (remainder.mul_x(job, &remainder.row(j).pow(job, b - j - 1)?)?, (a - b) * (b - j - 1)),
        };
        let divisor = g.leading().pow(job, exponent)?;
        let subresultant = multiple.map_rows(|row| row.exact_quotient(job, &divisor))?;
        Ok(if (a - j) * (b - j) % 2 == 1 { -subresultant } else { subresultant })
    };
    levels.map(level).collect()
}

/// The subresultants S_j with respect to y, for levels j below both degrees.
pub fn subresultants(job: &Job, f: &Poly2, g: &Poly2, levels: Range<usize>) -> Result<Vec<Poly2>> {
    let (p, q) = (f.degree_y(), g.degree_y());
    assert!(!levels.is_empty() && levels.end <= p.min(q), "the levels lie below both degrees");
    if p < q {
        let swapped = subresultants(job, g, f, levels.clone())?;
        return Ok(levels.zip(swapped).map(|(j, s)| if (p - j) * (q - j) % 2 == 1 { -s } else { s }).collect());
    }
    let stride = Poly2::strides(&[f, g]).0;
    if stride > 1 {
        let small = subresultants(job, &f.deflated(stride, 1), &g.deflated(stride, 1), levels)?;
        let inflated = |s: Poly2| {
            job.reserve(16.0 * (s.size() * stride) as f64, "a resultant")?;
            Ok(Poly2::new(s.into_rows().into_iter().map(|row| row.inflated(stride)).collect()))
        };
        return small.into_iter().map(inflated).collect();
    }
    // A leading coefficient with x in it would raise the remainder's degree far above that of the results.
    if p >= REDUCTION_MIN_DEGREE.max(REDUCTION_MIN_RATIO * q * q) && (q <= 2 || g.leading().degree() == 0) {
        return after_reduction(job, f, g, levels);
    }
    // A linear polynomial is substituted, which keeps sparse input sparse.
    let sparse = f.terms().count() + g.terms().count() < (f.size() + g.size()) / 8;
    let long = f.height().max(g.height()) >= QUADRATIC_DIRECT_MIN_BITS;
    if (q == 1 && (sparse || long)) || (p == 2 && long) {
        return Ok(segmented::by_remainders(job, f, g)?.drain(levels).collect());
    }
    modular::subresultants(job, Machine::of(job), f, g, levels)
}

#[cfg(test)]
mod tests {
    use rug::Integer;

    use super::*;
    use crate::arith::Primes;
    use crate::poly::random;

    /// By Bareiss's elimination.
    fn determinant(job: &Job, mut matrix: Vec<Vec<Poly1>>) -> Poly1 {
        let (size, mut previous, mut negative) = (matrix.len(), Poly1::constant(1), false);
        for k in 0..size {
            let Some(pivot) = (k..size).find(|&r| !matrix[r][k].is_zero()) else { return Poly1::zero() };
            matrix.swap(k, pivot);
            negative ^= pivot != k;
            for (r, c) in (k + 1..size).flat_map(|r| (k + 1..size).map(move |c| (r, c))) {
                let cross =
                    matrix[r][c].mul(job, &matrix[k][k]).unwrap() - &matrix[r][k].mul(job, &matrix[k][c]).unwrap();
                matrix[r][c] = cross.exact_quotient(job, &previous).unwrap();
            }
            previous = matrix[k][k].clone();
        }
        if negative { -previous } else { previous }
    }

    fn by_definition(job: &Job, f: &Poly2, g: &Poly2, j: usize) -> Poly2 {
        let (p, q) = (f.degree_y(), g.degree_y());
        let coefficient = |i| {
            let columns = || (j + 1..p + q - j).rev().chain([i]);
            let row = |h: &Poly2, r| {
                columns().map(|c: usize| c.checked_sub(r).map_or(Poly1::zero(), |e| h.row(e).clone())).collect()
            };
            determinant(job, (0..q - j).rev().map(|r| row(f, r)).chain((0..p - j).rev().map(|r| row(g, r))).collect())
        };
        Poly2::new((0..=j).map(coefficient).collect())
    }

    #[test]
    fn subresultants_equal_their_determinants() {
        let (job, rng) = (Job::plain(), &mut fastrand::Rng::with_seed(5));
        let mut defective = 0;
        for _ in 0..300 {
            let (f, g) = random::degenerate_pair(rng, 3);
            let (f, g) = if rng.bool() { (f, g) } else { (random::sparse(rng, 7), random::sparse(rng, 6)) };
            let q = f.degree_y().min(g.degree_y());
            if q == 0 {
                continue;
            }
            let expected: Vec<_> = (0..q).map(|j| by_definition(&job, &f, &g, j)).collect();
            defective += expected.iter().enumerate().filter(|(j, s)| s.degree_y() < *j).count();
            assert_eq!(subresultants(&job, &f, &g, 0..q).unwrap(), expected);
            assert_eq!(resultant(&job, &f, &g).unwrap(), *expected[0].row(0));
            if f.degree_y() >= g.degree_y() {
                let j = rng.usize(..q);
                for machine in [Machine::Portable, Machine::Emulated, Machine::of(&job)] {
                    assert_eq!(modular::subresultants(&job, machine, &f, &g, j..j + 1).unwrap(), expected[j..=j]);
                }
                assert_eq!(segmented::by_remainders(&job, &f, &g).unwrap(), expected);
                assert_eq!(segmented::by_segmentation(&job, &f, &g, segmented::slot(&f, &g)).unwrap(), expected);
            }
        }
        assert!(defective > 50);
    }

    #[test]
    fn long_coefficients_and_multiples_of_the_primes_do_no_harm() {
        let (job, rng) = (Job::plain(), &mut fastrand::Rng::with_seed(6));
        let unlucky: Integer =
            Primes::default().take(&job, 7).unwrap().iter().map(|prime| Integer::from(prime.p)).product();
        for factor in [unlucky, Integer::from(Integer::u_pow_u(3, 14_000))] {
            let scaled = |rng: &mut fastrand::Rng| {
                random::dense(rng, 3, 8).scaled(&job, &factor).unwrap() + &random::dense(rng, 1, 8)
            };
            let (f, g) = (scaled(rng), scaled(rng));
            assert_eq!(subresultants(&job, &f, &g, 0..3).unwrap(), segmented::by_remainders(&job, &f, &g).unwrap());
        }
    }
}
