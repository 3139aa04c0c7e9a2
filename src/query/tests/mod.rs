//! Samples against planted points.

mod many;

use std::sync::Arc;

use fastrand::Rng;

use super::*;
use crate::expression::tests::{COMPARISONS, grid, plane};
use crate::formula::tests::{formula, holds, reduction};
use crate::job::Job;
use crate::number::Number;
use crate::plane::tests::circle;
use crate::poly::random::{self, from_terms, product};
use crate::poly::{Comparison, Poly2};
use crate::solve::sign_at_point;

type Relation = (Arc<Poly2>, Comparison);

fn relation(poly: Poly2, comparison: Comparison) -> Relation {
    (poly.into(), comparison)
}

#[test]
fn samples_satisfy_their_system_and_a_planted_point_is_never_lost() {
    let (job, rng) = (&Job::plain(), &mut Rng::with_seed(24));
    let mut dimensions = [0; 3];
    for _ in 0..300 {
        let [x, y] = [(); 2].map(|()| Number::rational(rng.i32(-2..=2).into()));
        let holding = |rng: &mut Rng| {
            let poly = random::curve(rng, 3);
            let value =
                poly.at_x(job, x.as_rational().unwrap()).unwrap().homogeneous_value(job, y.as_rational().unwrap(), 9);
            let poly = if rng.bool() { poly - &Poly2::constant(value.unwrap()) } else { poly };
            let sign = sign_at_point(job, &poly, &x, &y).unwrap();
            let fitting: Vec<_> = COMPARISONS.into_iter().filter(|comparison| comparison.holds(sign)).collect();
            relation(poly, fitting[rng.usize(..fitting.len())])
        };
        let relations: Vec<_> = (0..rng.usize(1..5)).map(|_| holding(rng)).collect();
        let problem = Problem::of_polynomials(relations.clone());
        let samples = problem.sample(job).unwrap();
        assert!(!samples.points.is_empty(), "{relations:?}");
        dimensions[samples.dimension as usize] += 1;
        for (point, relation) in samples.points.iter().flat_map(|point| relations.iter().map(move |r| (point, r))) {
            assert!(relation.1.holds(sign_at_point(job, &relation.0, &point.x, &point.y).unwrap()));
        }
        match (problem.solve(job, false).unwrap(), samples.dimension) {
            (Outcome::Finite { solutions, .. }, 0) => {
                let same = |a: &Number, b: &Number| a.compare(job, b).unwrap().is_eq();
                assert!(solutions.iter().any(|s| same(&s.x, &x) && same(&s.y, &y)));
            }
            (Outcome::Curve(_), 1) | (Outcome::Region, 2) => {}
            other => panic!("{other:?}"),
        }
    }
    assert!(dimensions.iter().all(|&count| count > 10));
}

#[test]
fn each_connected_part_gets_one_short_point() {
    let job = &Job::plain();
    let points = |relations: &[Relation]| -> Vec<String> {
        let found = Problem::of_polynomials(relations.to_vec()).sample(job).unwrap().points;
        found.iter().map(|p| format!("{} {}", p.x.as_rational().unwrap(), p.y.as_rational().unwrap())).collect()
    };
    let discs = || product(&[&circle(-1, 0, 1), &circle(1, 0, 1)]);
    assert_eq!(points(&[relation(discs(), Comparison::Less)]), ["-1 0", "1 0"]);
    assert_eq!(points(&[relation(discs(), Comparison::LessEqual)]), ["-1 0"]);
    assert_eq!(points(&[relation(from_terms(&[(1, 1, 1)]), Comparison::NotEqual)]), ["-1 -1", "-1 1", "1 -1", "1 1"]);
}

#[test]
fn the_set_of_a_formula_holds_just_its_points() {
    let (job, rng) = (&Job::plain(), &mut fastrand::Rng::with_seed(73));
    let mut inside = 0;
    for _ in 0..200 {
        let formula = formula(job, rng, 1);
        let reduction = reduction(job, &formula);
        let whole = reduction.whole();
        let region = super::Region::passing(job, &reduction, &whole, &[]).unwrap();
        for at in [(); 8].map(|()| grid(rng)) {
            let [x, y] = at.clone().map(crate::number::Number::rational);
            let found = region.contains(region.arrangement.locate(job, &x, &y).unwrap());
            assert_eq!(found, holds(job, &formula, &at), "{formula:?} at {at:?}");
            inside += usize::from(found);
        }
        let point = super::Problem::new(job, &formula, &plane()).unwrap().decide(job).unwrap();
        assert_eq!(point.is_empty(), region.dimension() < 0, "{formula:?}");
        assert!(point.iter().all(|point| reduction.holds_at(job, &whole, &[&point.x, &point.y]).unwrap()));
    }
    assert!(inside > 200);
}
