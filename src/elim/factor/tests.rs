//! Factoring against planted factors.

use rug::Integer;

use super::capelli::stays_irreducible;
use super::irreducible_factors;
use super::knapsack::factors_by_lattice;
use crate::elim::{SquareFree, resultant, square_free_factors};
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
        assert_eq!(factored(job, poly.clone()), by_lattice(job, &poly));
    }
}

fn by_lattice(job: &Job, poly: &Poly1) -> Vec<Vec<Integer>> {
    let factors = factors_by_lattice(job, &SquareFree::proved(job, poly.clone()).unwrap()).unwrap();
    let mut factors: Vec<_> = factors.iter().map(|factor| factor.coefficients().to_vec()).collect();
    factors.sort();
    factors
}

fn binomial(leading: Integer, degree: usize, constant: Integer) -> Poly1 {
    Poly1::constant(leading).shifted_up(degree) + &Poly1::constant(constant)
}

#[test]
fn products_of_binomials_have_the_factors_that_one_lattice_finds() {
    let (job, rng) = (&Job::plain(), &mut fastrand::Rng::with_seed(35));
    for _ in 0..60 {
        let mut product = random::univariate([&[1][..], &[0, 1], &[-2, 1], &[3, 1, 2]][rng.usize(..4)]);
        while product.degree() < 32 {
            let degree = rng.u32(1..40);
            let exponent = [degree, degree, degree / 2, 2, 3][rng.usize(..5)];
            let [leading, constant] = [2, 3].map(|most| Integer::from(Integer::u_pow_u(rng.u32(1..=most), exponent)));
            let factor = binomial(leading, degree as usize, constant * [-1, -1, 1, 4][rng.usize(..4)]);
            product = product.mul(job, &factor).unwrap();
        }
        for (part, _) in square_free_factors(job, &product).unwrap() {
            assert_eq!(factored(job, part.0.clone()), by_lattice(job, &part), "{part:?}");
        }
    }
}

#[test]
fn binomials_of_a_high_degree_have_their_known_numbers_of_factors() {
    let job = &Job::plain();
    for (degree, constant, count) in [(512, 1, 1), (360, -1, 24), (1000, -2, 1), (105, 1, 8), (64, 4, 2)] {
        assert_eq!(factored(job, binomial(1.into(), degree, constant.into())).len(), count);
    }
}

#[test]
fn capellis_test_passes_only_irreducible_polynomials() {
    let (job, rng) = (&Job::plain(), &mut fastrand::Rng::with_seed(36));
    let (mut proved, mut reducible) = (0, 0);
    for _ in 0..60 {
        let q = [2, 3, 5][rng.usize(..3)];
        let mut coefficients: Vec<i64> = (0..rng.usize(6..10)).map(|_| rng.i64(-3..4)).collect();
        coefficients[0] = 1;
        coefficients.push([1, 1 << q][rng.usize(..2)]);
        let mut poly = random::univariate(&coefficients);
        if rng.bool() {
            // The polynomial of the q-th powers of the roots.
            let power = Poly2::in_y(&Poly1::constant(1).shifted_up(q)) - &Poly2::in_x(random::univariate(&[0, 1]));
            poly = resultant(job, &Poly2::in_y(&poly), &power).unwrap();
        }
        for (part, _) in square_free_factors(job, &poly).unwrap() {
            for g in factors_by_lattice(job, &part).unwrap() {
                let is_proved = stays_irreducible(job, &g, q).unwrap();
                let is_reducible = by_lattice(job, &g.0.inflated(q)).len() > 1;
                assert!(!(is_proved && is_reducible), "{poly:?}");
                proved += usize::from(is_proved);
                reducible += usize::from(is_reducible);
            }
        }
    }
    assert!(proved > 10 && reducible > 10, "{proved} {reducible}");
}

#[test]
fn many_small_factors_come_back() {
    let job = &Job::plain();
    let of_each_degree = |k: i64| [vec![-k, 3], vec![4 * k + 2, 0, 1], vec![4 * k + 2, 2, 0, 5]];
    let small = (0..12).flat_map(of_each_degree).map(|c| random::univariate(&c).primitive(job).unwrap());
    let mut planted: Vec<_> = small.map(Poly1::into_coefficients).collect();
    planted.sort();
    let product = planted.iter().fold(Poly1::constant(1), |all, c| all.mul(job, &Poly1::new(c.clone())).unwrap());
    assert_eq!(factored(job, product), planted);
}
