//! Proofs that no root is rational, from a small prime modulo which there is no root at all.
//!
//! About one prime in three serves, unless the polynomial has many factors. See "Irrational numbers" in `docs/proofs.md`.

use crate::job::{Job, Result};
use crate::poly::{Poly1, Poly2};

const PRIMES: [u32; 24] = [3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47, 53, 59, 61, 67, 71, 73, 79, 83, 89, 97];

/// The residues of a polynomial's coefficients, constant term first.
fn image(job: &Job, poly: &Poly1, p: u32) -> Result<Vec<u32>> {
    poly.coefficients().iter().map(|c| job.poll().map(|()| c.mod_u(p))).collect()
}

fn value(poly: &[u32], at: u32, p: u32) -> u32 {
    poly.iter().rev().fold(0, |sum, c| (sum * at + c) % p)
}

fn trim(poly: &mut Vec<u32>) {
    while poly.pop_if(|c| *c == 0).is_some() {}
}

/// Whether two polynomials have no common root in any extension of the field.
fn are_coprime(job: &Job, mut a: Vec<u32>, mut b: Vec<u32>, p: u32) -> Result<bool> {
    trim(&mut a);
    trim(&mut b);
    while let Some(&lead) = b.last() {
        let minus_inverse = (1..p).find(|factor| factor * lead % p == p - 1).expect("p is a prime");
        while a.len() >= b.len() {
            job.poll()?;
            let factor = a[a.len() - 1] * minus_inverse % p;
            a.iter_mut().rev().zip(b.iter().rev()).for_each(|(target, c)| *target = (*target + factor * c) % p);
            trim(&mut a);
        }
        std::mem::swap(&mut a, &mut b);
    }
    Ok(a.len() == 1)
}

/// Whether a polynomial is proved to have no rational root.
pub fn lacks_rational_root(job: &Job, poly: &Poly1) -> Result<bool> {
    for p in PRIMES.into_iter().filter(|&p| !poly.leading().is_divisible_u(p)) {
        let residues = image(job, poly, p)?;
        if (0..p).all(|at| value(&residues, at, p) != 0) {
            return Ok(true);
        }
    }
    Ok(false)
}

/// Whether no complex solution of two polynomials has a rational abscissa, as far as that is proved.
pub fn lack_rational_abscissa(job: &Job, polys: [&Poly2; 2]) -> Result<bool> {
    let degrees = polys.map(Poly2::total_degree);
    'primes: for p in PRIMES {
        // The terms of the highest degree, at x = 1.
        let [f_top, g_top] = [0, 1].map(|which| {
            let degree = degrees[which];
            (0..=degree).map(|j| polys[which].row(j).coefficient(degree - j).mod_u(p)).collect::<Vec<_>>()
        });
        let meet_upward = f_top.last() == Some(&0) && g_top.last() == Some(&0);
        if meet_upward || !are_coprime(job, f_top, g_top, p)? {
            continue;
        }
        let rows = |poly: &Poly2| poly.rows().iter().map(|row| image(job, row, p)).collect::<Result<Vec<_>>>();
        let images = [rows(polys[0])?, rows(polys[1])?];
        for at in 0..p {
            let [f, g] = images.each_ref().map(|rows| rows.iter().map(|row| value(row, at, p)).collect());
            if !are_coprime(job, f, g, p)? {
                continue 'primes;
            }
        }
        return Ok(true);
    }
    Ok(false)
}

/// The same for the ordinates.
pub fn lack_rational_ordinate(job: &Job, [f, g]: [&Poly2; 2]) -> Result<bool> {
    lack_rational_abscissa(job, [&f.transposed(job)?, &g.transposed(job)?])
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::poly::random::{self, from_terms, product};

    #[test]
    fn planted_rationals_are_never_ruled_out_and_most_others_are() {
        let (job, rng) = (&Job::plain(), &mut fastrand::Rng::with_seed(46));
        let mut ruled_out = 0;
        for _ in 0..200 {
            // Both vanish where this line meets the curve, with denominators that small primes divide.
            let line = from_terms(&[(1, 0, rng.i64(1..40)), (0, 0, rng.i64(-40..40))]);
            let curve = from_terms(&[(0, 2, rng.i64(1..40)), (1, 0, 1), (0, 0, rng.i64(-9..9))]);
            let mut through =
                || product(&[&line, &random::dense(rng, 2, 3)]) + &product(&[&curve, &random::dense(rng, 1, 3)]);
            assert!(!lack_rational_abscissa(job, [&through(), &through()]).unwrap());
            let [f, g] = [(); 2].map(|()| random::dense(rng, 4, 20));
            assert!(!lacks_rational_root(job, &f.row(0).mul(job, line.row(0)).unwrap()).unwrap());
            let is_proved =
                lacks_rational_root(job, f.row(0)).unwrap() && lack_rational_abscissa(job, [&f, &g]).unwrap();
            ruled_out += usize::from(is_proved);
        }
        assert!(ruled_out > 190);
    }
}
