//! Seeded polynomials for tests. They favour what is hard: zeros, shared factors, contact and symmetry.

use fastrand::Rng;
use rug::{Integer, Rational};

use super::{Poly1, Poly2};
use crate::job::Job;

pub fn from_terms(terms: &[(usize, usize, i64)]) -> Poly2 {
    Poly2::from_terms(&Job::plain(), terms.iter().map(|&(i, j, c)| (i, j, c.into())).collect()).unwrap()
}

pub fn univariate(coefficients: &[i64]) -> Poly1 {
    Poly1::new(coefficients.iter().map(|&c| Integer::from(c)).collect())
}

pub fn product(factors: &[&Poly2]) -> Poly2 {
    factors.iter().fold(Poly2::constant(1), |all, factor| all.mul(&Job::plain(), factor).unwrap())
}

/// All terms up to a total degree, with coefficients of up to `bits` bits. Never constant.
pub fn dense(rng: &mut Rng, degree: usize, bits: u32) -> Poly2 {
    let exponents = (0..=degree).flat_map(|i| (0..=degree - i).map(move |j| (i, j)));
    let poly = from_terms(&exponents.map(|(i, j)| (i, j, rng.i64(-(1 << bits)..=1 << bits))).collect::<Vec<_>>());
    if poly.is_constant() { dense(rng, degree, bits) } else { poly }
}

/// A few small terms. Never constant.
pub fn sparse(rng: &mut Rng, degree: usize) -> Poly2 {
    let term = |rng: &mut Rng| {
        let j = rng.usize(..=degree);
        (rng.usize(..=degree - j), j, rng.i64(-3..=3))
    };
    let poly = from_terms(&(0..rng.usize(2..6)).map(|_| term(rng)).collect::<Vec<_>>());
    if poly.is_constant() { sparse(rng, degree) } else { poly }
}

/// A curve that tends to be singular, reducible or symmetric.
pub fn curve(rng: &mut Rng, degree: usize) -> Poly2 {
    match rng.usize(..6) {
        0 => dense(rng, degree, 1),
        1 => product(&[&dense(rng, 1, 1), &sparse(rng, degree - 1)]),
        2 => product(&[&dense(rng, 2, 1), &dense(rng, degree.max(3) - 2, 1)]),
        3 => {
            let half = dense(rng, degree.div_ceil(2), 2);
            Poly2::from_terms(&Job::plain(), half.terms().map(|(i, j, c)| (2 * i, 2 * j, c.clone())).collect()).unwrap()
        }
        4 => {
            let (a, b) = (from_terms(&[(2, 0, 1), (0, 0, -2)]), sparse(rng, degree.div_ceil(2)));
            product(&[&b, &b]) + &product(&[&a, &a, &Poly2::constant([-3, -2, 0, 1, 2][rng.usize(..5)])])
        }
        _ => sparse(rng, degree),
    }
}

/// Two curves that tend to touch, or to meet in singular points. They may share a factor.
pub fn degenerate_pair(rng: &mut Rng, degree: usize) -> (Poly2, Poly2) {
    let f = curve(rng, degree);
    let g = match rng.usize(..5) {
        0 => f.derivative_y(),
        1 => f.derivative_x(),
        2 => {
            let h = sparse(rng, 2);
            product(&[&h, &h]) + &f
        }
        _ => curve(rng, degree),
    };
    (f, g)
}

/// A nonzero polynomial with a few small terms, in this many variables and of at most this degree.
pub fn in_space(rng: &mut fastrand::Rng, variables: usize, degree: usize) -> super::PolyN {
    let term = |_| {
        let mut exponents = super::Exponents::from_elem(0, variables);
        (0..rng.usize(..=degree)).for_each(|_| exponents[rng.usize(..variables)] += 1);
        (exponents, rng.choice([-2, -1, -1, 1, 1, 2, 3]).unwrap().into())
    };
    let poly = super::PolyN::from_terms(&crate::job::Job::plain(), (0..degree + 2).map(term)).unwrap();
    if poly.is_zero() { super::PolyN::constant(1) } else { poly }
}

/// BIROOT_SEEDS sets how many inputs are tried.
pub fn rounds(usual: u64) -> u64 {
    std::env::var("BIROOT_SEEDS").map_or(usual, |rounds| rounds.parse().unwrap())
}

/// The vertical and the horizontal line through a short point, which is often on an axis or near the border of a chart.
pub fn short_lines(rng: &mut Rng) -> [Poly2; 2] {
    [(1, 0), (0, 1)].map(|(i, j)| {
        let places = [(0, 1), (1, 1), (-1, 1), (1, 2), (rng.i64(-9..=9), rng.i64(1..=7))];
        let (p, q) = places[rng.usize(..8).min(4)];
        from_terms(&[(i, j, q), (0, 0, -p)])
    })
}

/// A dense combination of some products.
pub fn combination(rng: &mut Rng, degree: usize, products: &[&[&Poly2]]) -> Poly2 {
    products.iter().fold(Poly2::default(), |sum, factors| {
        let known = product(factors);
        sum + &product(&[&known, &dense(rng, degree - known.total_degree(), 6)])
    })
}

pub fn distant_centre(rng: &mut Rng) -> [Rational; 2] {
    let denominator = [1, 1, 2, 7][rng.usize(..4)];
    [rng.i64(500..5000), rng.i64(-900..900) * rng.i64(0..3)].map(|numerator| Rational::from((numerator, denominator)))
}

pub fn moved_to(poly: &Poly2, centre: &[Rational; 2]) -> Poly2 {
    poly.around(&Job::plain(), &centre.clone().map(|coordinate| -coordinate)).unwrap()
}
