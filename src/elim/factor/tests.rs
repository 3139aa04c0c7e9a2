//! Factoring against planted factors.

use rug::Integer;

use super::irreducible_factors;
use super::knapsack::factors_by_lattice;
use crate::elim::{SquareFree, resultant};
use crate::job::Job;
use crate::poly::{Poly1, Poly2, random};

fn factored(job: &Job, poly: Poly1) -> Vec<Vec<Integer>> {
    let factors = irreducible_factors(job, &SquareFree::proved(job, poly).unwrap()).unwrap();
    let mut factors: Vec<_> = factors.iter().map(|factor| factor.coefficients().to_vec()).collect();
    factors.sort();
    factors
}

/// The minimal polynomial of the sum of the square roots, which has no factor above degree 2 modulo any prime.
fn swinnerton_dyer(job: &Job, primes: &[i64]) -> Poly1 {
    primes.iter().fold(random::univariate(&[0, 1]), |poly, &prime| {
        let shifted = Poly2::in_x(poly).sheared(job, 1).unwrap();
        resultant(job, &shifted, &Poly2::in_y(&random::univariate(&[-prime, 0, 1]))).unwrap()
    })
}

#[test]
fn planted_eisenstein_polynomials_come_back() {
    let (job, rng) = (&Job::plain(), &mut fastrand::Rng::with_seed(33));
    for _ in 0..150 {
        let eisenstein = |_| {
            let (size, degree) = (1i64 << rng.u32(1..50), rng.usize(1..9));
            let mut coefficients: Vec<i64> = (0..=degree).map(|_| 2 * rng.i64(-size..size)).collect();
            coefficients[0] = 2 * (coefficients[0] + 1);
            coefficients[degree] += 1;
            random::univariate(&coefficients).primitive(job).unwrap()
        };
        let mut planted: Vec<_> = (0..5).map(eisenstein).map(Poly1::into_coefficients).collect();
        planted.truncate(rng.usize(1..6));
        planted.sort();
        planted.dedup();
        let product = planted.iter().fold(Poly1::constant(1), |all, c| all.mul(job, &Poly1::new(c.clone())).unwrap());
        assert_eq!(factored(job, product), planted);
    }
}

#[test]
fn polynomials_that_split_modulo_every_prime_are_joined_again() {
    let job = &Job::plain();
    let (a, b) = (swinnerton_dyer(job, &[2, 3, 5, 7, 11]), swinnerton_dyer(job, &[2, 3, 13]));
    let mut expected = [a.coefficients(), b.coefficients()];
    expected.sort();
    assert_eq!(factored(job, a.mul(job, &b).unwrap()), expected);
    // There is one cyclotomic factor for each divisor of 60.
    assert_eq!(factored(job, Poly1::constant(1).shifted_up(60) - &Poly1::constant(1)).len(), 12);
}

#[test]
fn polynomials_in_a_power_have_the_factors_that_one_lattice_finds() {
    let (job, rng) = (&Job::plain(), &mut fastrand::Rng::with_seed(34));
    for _ in 0..20 {
        // A binomial with this constant has factors that are no polynomials in the same power.
        let binomial = random::univariate(&[[-1, 1, 4, -8, -64][rng.usize(..5)], 1]);
        let other = random::univariate(&[3, rng.i64(5..50), 7]);
        let poly = binomial.mul(job, &other).unwrap().inflated(rng.usize(11..25));
        let whole = factors_by_lattice(job, &SquareFree::proved(job, poly.clone()).unwrap()).unwrap();
        let mut expected: Vec<_> = whole.iter().map(|factor| factor.coefficients().to_vec()).collect();
        expected.sort();
        assert_eq!(factored(job, poly), expected);
    }
}
