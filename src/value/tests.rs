//! Computed numbers against numbers that get their polynomials at every step.

use fastrand::Rng;
use rug::Rational;

use super::eliminate::Resultants;
use super::form::is_zero;
use super::separation::{Effort, height_bits, sign_by_separation};
use super::*;
use crate::expression::tests::{expression, grid, plane};
use crate::expression::{Exponent, Expression, Extreme, Operation};
use crate::job::Job;
use crate::number::tests::number;
use crate::number::{Number, Plain, Solution};
use crate::poly::random::{self, univariate};
use crate::solve::isolated_points;

fn whole(value: i32) -> Number {
    Number::rational(value.into())
}

fn root(job: &Job, radicand: i64) -> Number {
    Number::root(job, &univariate(&[-radicand, 0, 1]), 1).unwrap()
}

fn same(job: &Job, a: &Number, b: &Number) -> bool {
    a.plain(job).unwrap().equals(job, &b.plain(job).unwrap()).unwrap()
}

/// One operation by a resultant.
fn eager(job: &Job, operation: &Operation, parts: &[Number]) -> Number {
    let node = Expression::new(operation.clone(), parts.iter().cloned().map(Expression::leaf));
    node.evaluate(job, &mut Resultants).unwrap().minimal(job).unwrap().into()
}

/// The plain meaning of an expression at a point, by recursion and resultants. A condition that holds has the value 0.
pub fn meaning(job: &Job, node: &Expression, at: &[Rational; 2]) -> Option<Number> {
    let part = |index: usize| meaning(job, &node.parts()[index], at);
    let all = || (0..node.parts().len()).map(part).collect::<Option<Vec<_>>>();
    let sign = || part(0).map(|value| value.sign(job).unwrap());
    let order = |a: &Number, b: &Number| a.compare(job, b).unwrap();
    match node.operation() {
        Operation::Variable(name) => Some(Number::rational(at[usize::from(&**name == "y")].clone())),
        Operation::Number(number) => Some(number.clone()),
        Operation::Cases => part((0..node.parts().len()).step_by(2).find(|&index| part(index).is_some())? + 1),
        Operation::Compare(comparison) => comparison.holds(sign()?).then(Number::zero),
        Operation::Bare => (sign()? == 0).then(Number::zero),
        Operation::All => all().map(|_| Number::zero()),
        Operation::Any => (0..node.parts().len()).find_map(part),
        Operation::Extreme(Extreme::Min) => all()?.into_iter().min_by(order),
        Operation::Extreme(Extreme::Max) => all()?.into_iter().max_by(order),
        Operation::Abs => Some(eager(job, &Operation::Product, &[part(0)?, whole(sign()?)])),
        Operation::Power(Exponent { power: ..0, .. }) if sign()? == 0 => None,
        Operation::Power(Exponent { root, .. }) if root % 2 == 0 && sign()? < 0 => None,
        operation => Some(eager(job, operation, &all()?)),
    }
}

fn value(job: &Job, node: &Expression, at: &[Rational; 2]) -> Option<Number> {
    node.value_at(job, &plane(), &at.clone().map(Number::rational).each_ref()).unwrap()
}

#[test]
fn a_value_is_what_resultants_give() {
    let (job, rng) = (&Job::plain(), &mut Rng::with_seed(92));
    let (mut undefined, mut irrational) = (0, 0);
    for _ in 0..1500 {
        let (node, at) = (expression(job, rng, 3), grid(rng));
        let (found, expected) = (value(job, &node, &at), meaning(job, &node, &at));
        assert_eq!(found.is_some(), expected.is_some(), "{node:?} at {at:?}");
        let Some((found, expected)) = found.zip(expected) else {
            undefined += 1;
            continue;
        };
        assert_eq!(found.to_rational(job).unwrap(), expected.to_rational(job).unwrap(), "{node:?} at {at:?}");
        assert_eq!(found.sub(job, &expected).unwrap().sign(job).unwrap(), 0, "{node:?} at {at:?}");
        assert!(same(job, &found, &expected), "{node:?} at {at:?}");
        let collected = value(job, &node.collected(job, &plane()).unwrap(), &at).unwrap();
        assert!(collected.compare(job, &expected).unwrap().is_eq(), "{node:?} at {at:?}");
        irrational += usize::from(expected.as_rational().is_none());
    }
    assert!(undefined > 100 && irrational > 100, "{undefined} {irrational}");
}

#[test]
fn a_derivative_is_the_limit_of_the_difference_quotients_from_both_sides() {
    let (job, rng) = (&Job::plain(), &mut Rng::with_seed(93));
    let step = Rational::from(1) >> 200u32;
    let (mut smooth, mut rough) = (0, 0);
    for _ in 0..2000 {
        let (node, at) = (expression(job, rng, 2), grid(rng));
        let Some(slope) = value(job, &node.derivative(job, "x").unwrap(), &at) else {
            rough += usize::from(value(job, &node, &at).is_some());
            continue;
        };
        let here = value(job, &node, &at).unwrap_or_else(|| panic!("{node:?} has a slope and no value at {at:?}"));
        for step in [step.clone(), -step.clone()] {
            let Some(there) = value(job, &node, &[at[0].clone() + &step, at[1].clone()]) else { continue };
            let quotient = there.sub(job, &here).unwrap().div(job, &Number::rational(step)).unwrap();
            let error = quotient.sub(job, &slope).unwrap().ball(job, 8).unwrap().upper();
            assert!(error.exponent() < -20, "{node:?} at {at:?}");
            smooth += 1;
        }
    }
    assert!(smooth > 2000 && rough > 50, "{smooth} {rough}");
}

#[test]
fn the_height_bounds_the_minimal_polynomial_and_so_the_distance_from_zero() {
    let (job, rng) = (&Job::plain(), &mut Rng::with_seed(94));
    for _ in 0..600 {
        let Some(found) = value(job, &expression(job, rng, 3), &grid(rng)) else { continue };
        let written = Expression::number(&found);
        let (height, degree) = (height_bits(job, &written).unwrap(), found.degree_bound(job).unwrap());
        let (least, own) = match found.minimal(job).unwrap() {
            Plain::Rational(value) => {
                (1, u64::from(value.numer().significant_bits().max(value.denom().significant_bits())))
            }
            Plain::Root(root) => {
                let ends = [root.poly().leading(), root.poly().coefficient(0)];
                (root.poly().degree() as u64, ends.map(|c| u64::from(c.significant_bits())).into_iter().max().unwrap())
            }
        };
        // Both outer coefficients are at most Mahler's measure, which is the height to the power of the degree.
        assert!(least <= degree && own <= least * height, "{written:?}");
        let sign = sign_by_separation(job, &written, Effort::Full).unwrap();
        assert_eq!(sign, Some(found.plain(job).map(Number::from).unwrap().sign(job).unwrap()));
    }
}

#[test]
fn a_near_miss_is_not_zero() {
    let job = &Job::plain();
    let sum = [2, 3, 5].map(|n| root(job, n)).iter().fold(whole(0), |sum, next| sum.add(job, next).unwrap());
    let (near, _) = sum.interval(job, 3000).unwrap();
    let gap = Expression::number(&sum).minus(Expression::rational(near));
    assert_eq!(sign_by_separation(job, &gap, Effort::Full).unwrap(), Some(1));
    assert_eq!(is_zero(job, &gap, Effort::Full).unwrap(), Some(false));
}

#[test]
fn a_ratio_at_one_point_and_sums_over_several_have_their_zeros_and_polynomials() {
    let (job, rng) = (&Job::plain(), &mut Rng::with_seed(95));
    let mut points: Vec<Solution> = Vec::new();
    for round in 0..40 {
        let [f, g] = [(); 2].map(|()| random::dense(rng, 2, 4));
        // A repeated factor sends the pair to elimination, whose points have another kind of source.
        let given = if round % 2 == 0 { f.clone() } else { random::product(&[&f, &f]) };
        let Some(point) = isolated_points(job, given, g.clone()).unwrap().pop() else { continue };
        let at = [&point.x, &point.y];
        let combined = random::product(&[&f, &random::dense(rng, 1, 3)]) + &g;
        assert_eq!(Number::of_polynomial(job, &combined.into(), at).unwrap().sign(job).unwrap(), 0);
        let product = point.x.mul(job, &point.y).unwrap();
        let expected = eager(job, &Operation::Product, &[point.x.clone(), point.y.clone()]);
        assert!(same(job, &product, &expected) && product.degree_bound(job).unwrap() <= 16);
        if let Some(other) = points.last() {
            // Only the curves of the two points show that this is zero.
            let on_own = Number::of_polynomial(job, &g.into(), at).unwrap();
            let mixed = on_own.mul(job, &other.x).unwrap().add(job, &on_own.mul(job, &other.y).unwrap()).unwrap();
            assert_eq!(mixed.sign(job).unwrap(), 0);
            let sum = point.x.add(job, &other.y).unwrap();
            assert!(same(job, &sum, &eager(job, &Operation::Sum, &[point.x.clone(), other.y.clone()])));
        }
        points.push(point);
    }
    assert!(points.len() > 20);
}

#[test]
fn identities_among_many_roots_are_proved() {
    let job = &Job::plain();
    let sum = |terms: &mut dyn Iterator<Item = Number>| terms.fold(whole(0), |sum, term| sum.add(job, &term).unwrap());
    let doubled = sum(&mut (2..60).map(|n| root(job, 2 * n)));
    let scaled = sum(&mut (2..60).map(|n| root(job, n))).mul(job, &root(job, 2)).unwrap();
    assert!(doubled.compare(job, &scaled).unwrap().is_eq());
    let nested = whole(5).add(job, &root(job, 24)).unwrap().pow(job, Exponent::root(2)).unwrap();
    assert_eq!(nested.sub(job, &root(job, 2).add(job, &root(job, 3)).unwrap()).unwrap().sign(job).unwrap(), 0);
}

#[test]
fn a_chain_that_loses_its_precision_regains_it() {
    let job = &Job::plain();
    // The map 2 x^2 - 1 doubles an angle, and so the error of its cosine. That of 2π/5 has the period 2.
    let start = root(job, 5).sub(job, &whole(1)).unwrap().div(job, &whole(4)).unwrap();
    let step = |x: Number, _| x.mul(job, &x).unwrap().mul(job, &whole(2)).unwrap().sub(job, &whole(1)).unwrap();
    let end = (0..600).fold(start.clone(), step);
    assert!(end.compare(job, &start).unwrap().is_eq());
    assert!(same(job, &end, &start));
}

#[test]
fn planted_roots_with_algebraic_coefficients_are_found_once_each() {
    let (job, rng) = (&Job::plain(), &mut Rng::with_seed(96));
    for _ in 0..60 {
        let base = number(job, rng);
        let planted: Vec<Number> =
            (0..rng.usize(1..6)).map(|_| base.add(job, &whole(rng.i32(-2..2))).unwrap()).collect();
        let mut coefficients = vec![whole(1)];
        for value in &planted {
            coefficients.insert(0, whole(0));
            for i in 0..coefficients.len() - 1 {
                coefficients[i] = coefficients[i].sub(job, &coefficients[i + 1].mul(job, value).unwrap()).unwrap();
            }
        }
        let mut expected: Vec<_> =
            planted.iter().map(|value| value.bounds(job, 80).unwrap().lo.to_f64(0) as f32).collect();
        expected.sort_by(f32::total_cmp);
        expected.dedup();
        let found = real_roots(job, coefficients).unwrap().unwrap();
        assert_eq!(
            found.iter().map(|root| root.bounds(job, 80).unwrap().lo.to_f64(0) as f32).collect::<Vec<_>>(),
            expected
        );
    }
}
