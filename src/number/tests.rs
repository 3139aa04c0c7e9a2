//! The fast paths against the exact sequences, and identities between numbers.

use fastrand::Rng;
use rug::{Integer, Rational};

use super::*;
use crate::job::{Isolator, Job, Options};
use crate::poly::{Poly1, random};

pub fn exact_job() -> Job<'static> {
    Job::with(Options { filters: false, isolator: Isolator::Sturm, ..Options::default() })
}

/// A product of factors with dyadic roots, tight clusters, near misses and very different scales.
pub fn hard_polynomial(job: &Job, rng: &mut Rng) -> Poly1 {
    let factor = |rng: &mut Rng| {
        let most = [3, 30, 120][rng.usize(..3)];
        let scale = Integer::from(1) << rng.u32(..most);
        let line = random::univariate(&[rng.i64(-9..=9), [1, 2, 3, 4][rng.usize(..4)]]);
        match rng.usize(..6) {
            0 => line,
            1 => {
                line.pow(job, rng.usize(2..4)).unwrap().scaled(job, &scale).unwrap() + &Poly1::constant(rng.i32(-1..=1))
            }
            2 => Poly1::new(vec![scale, rng.i32(-3..=3).into(), (-1).into()]),
            3 => Poly1::new(vec![1.into(), rng.i32(-3..=3).into(), -scale]),
            4 => Poly1::constant(1).shifted_up(rng.usize(2..12)) - &line,
            _ => random::dense(rng, 5, 20).row(0).clone().shifted_up(1) + &Poly1::constant(1),
        }
    };
    (0..rng.usize(1..4)).fold(Poly1::constant(1), |all, _| all.mul(job, &factor(rng)).unwrap())
}

pub fn number(job: &Job, rng: &mut Rng) -> Number {
    let poly = random::univariate(&[rng.i64(-3..=3), rng.i64(-2..=2), rng.i64(1..=2), rng.i64(0..=1)]);
    let mut found = roots(job, &poly).unwrap();
    if found.is_empty() { number(job, rng) } else { found.swap_remove(rng.usize(..found.len())).0 }
}

#[test]
fn both_isolators_find_the_same_roots() {
    let (fast, slow, rng) = (Job::plain(), exact_job(), &mut Rng::with_seed(12));
    for _ in 0..400 {
        let (poly, bits) = (hard_polynomial(&fast, rng), rng.u64(..300));
        let [a, b] = [&fast, &slow].map(|job| {
            let found = roots(job, &poly).unwrap();
            found.iter().map(|(root, m)| (root.interval(job, bits).unwrap(), *m)).collect::<Vec<_>>()
        });
        assert_eq!(a, b, "{poly:?}");
        assert!(a.windows(2).all(|pair| pair[0].0.1 < pair[1].0.0));
        for ((lo, hi), _) in a {
            assert!((hi.clone() - &lo) << bits as u32 <= lo.abs().min(hi.abs()));
        }
    }
}

#[test]
fn many_real_roots_are_found_exactly() {
    let job = Job::plain();
    let planted: Vec<Rational> = (-40..=80).map(|k| Rational::from((k, 4))).collect();
    let poly = planted.iter().fold(Poly1::constant(1), |all, root| all.mul(&job, &Poly1::with_root(root)).unwrap());
    let found: Vec<_> =
        roots(&job, &poly).unwrap().iter().map(|(root, _)| root.to_rational(&job).unwrap().unwrap()).collect();
    assert_eq!(found, planted);
}

#[test]
fn clusters_are_resolved_at_any_depth() {
    let (job, rng) = (Job::plain(), &mut Rng::with_seed(26));
    for _ in 0..100 {
        // Real roots and a complex pair around a centre, which may be an end of cells, each at a distance of its own.
        let centre = Rational::from((rng.i32(1..9), rng.i32(1..5)));
        let mut gap = || Rational::from(rng.i32(1..4) * [-1, 1][rng.usize(..2)]) >> rng.u32(1..3000);
        let mut planted: Vec<Rational> = [gap(), gap(), gap(), Rational::new()].map(|gap| gap + &centre).into();
        let line = Poly1::with_root(&centre);
        let miss = line.pow(&job, 2).unwrap().scaled(&job, gap().denom()).unwrap() + &Poly1::constant(1);
        planted.sort();
        planted.dedup();
        let poly = planted.iter().fold(miss, |all, root| all.mul(&job, &Poly1::with_root(root)).unwrap());
        let found = roots(&job, &poly).unwrap();
        assert_eq!(found.iter().map(|(root, _)| root.to_rational(&job).unwrap().unwrap()).collect::<Vec<_>>(), planted);
    }
}

#[test]
fn definitions_isolate_their_number() {
    let (job, rng) = (Job::plain(), &mut Rng::with_seed(13));
    for _ in 0..100 {
        for (root, _) in roots(&job, &hard_polynomial(&job, rng)).unwrap() {
            let (poly, lo, hi) = root.definition(&job, rng.u64(..8)).unwrap();
            assert!(Number::in_interval(&job, &poly, &lo, &hi).unwrap().compare(&job, &root).unwrap().is_eq());
        }
    }
}

#[test]
fn numbers_form_an_ordered_field() {
    let (job, rng) = (&Job::plain(), &mut Rng::with_seed(14));
    for _ in 0..100 {
        let (a, b) = (number(job, rng), number(job, rng));
        let order = a.compare(job, &b).unwrap();
        assert_eq!(a.sub(job, &b).unwrap().sign(job).unwrap(), order as i32);
        assert!(a.add(job, &b).unwrap().sub(job, &b).unwrap().compare(job, &a).unwrap().is_eq());
        match a.div(job, &b) {
            Ok(quotient) => assert!(quotient.mul(job, &b).unwrap().compare(job, &a).unwrap().is_eq()),
            Err(_) => assert_eq!(b.sign(job).unwrap(), 0),
        }
        match between(job, &a, &b) {
            Ok(found) => {
                let inside = |r: &Rational| {
                    a.compare_rational(job, r).unwrap() == order
                        && b.compare_rational(job, r).unwrap() == order.reverse()
                };
                let mut simpler =
                    (1..found.denom().to_i32().unwrap()).flat_map(|q| (-5 * q..5 * q).map(move |p| (p, q)));
                assert!(inside(&found) && !simpler.any(|fraction| inside(&fraction.into())));
            }
            Err(_) => assert!(order.is_eq()),
        }
    }
}

#[test]
fn a_number_is_a_root_of_its_minimal_polynomial() {
    let (job, rng) = (&Job::plain(), &mut Rng::with_seed(30));
    for _ in 0..60 {
        for (root, _) in roots(job, &hard_polynomial(job, rng)).unwrap() {
            let minimal = root.minimal(job).unwrap();
            assert_eq!(matches!(minimal, Plain::Rational(_)), root.to_rational(job).unwrap().is_some());
            assert!(root.compare(job, &minimal.into()).unwrap().is_eq());
        }
    }
}
