//! Random formulas against their plain meaning, worked out in algebraic numbers.

use fastrand::Rng;
use rug::Rational;

use super::{Formula, Reduction, Substitution, Test};
use crate::expression::tests::{COMPARISONS, axes, expression, grid, leaf, plane};
use crate::expression::{Exponent, Expression};
use crate::job::Job;
use crate::number::Number;
use crate::poly::Comparison;
use crate::poly::random::from_terms;
use crate::solve::sign_at_point;
use crate::value::tests::meaning;

pub fn formula(job: &Job, rng: &mut Rng, depth: usize) -> Formula {
    if depth == 0 || rng.usize(..3) == 0 {
        let difference = Expression::sum([expression(job, rng, 2), leaf(job, rng)]);
        let comparison = if rng.bool() { Comparison::Equal } else { rng.choice(COMPARISONS).unwrap() };
        return Formula::relation(difference, comparison);
    }
    let members = [(); 2].map(|()| formula(job, rng, depth - 1));
    match rng.usize(..3) {
        0 => Formula::all(members),
        1 => Formula::any(members),
        _ => Formula::all(members).unwrap().negated(job),
    }
    .unwrap()
}

/// The meaning of a formula at a point.
pub fn holds(job: &Job, formula: &Formula, at: &[Rational; 2]) -> bool {
    meaning(job, formula.condition(), at).is_some()
}

pub fn reduction(job: &Job, formula: &Formula) -> Reduction {
    Reduction::new(job, &formula.conjuncts(job).unwrap(), &plane()).unwrap()
}

#[test]
fn a_formula_and_its_reduction_agree_and_its_cover_holds_its_points() {
    let (job, rng) = (&Job::plain(), &mut Rng::with_seed(71));
    let (mut undefined, mut planted, mut covered) = (0, 0, 0);
    for _ in 0..1500 {
        let at = grid(rng);
        let mut formula = formula(job, rng, 1);
        // The expression less its own value has a zero here, which only the exact test can find.
        if let Some((expression, comparison)) = formula.as_relation() {
            match meaning(job, expression, &at) {
                Some(value) if rng.bool() && value.plain(job).unwrap().degree() <= 4 => {
                    formula = Formula::relation(expression.clone().minus(Expression::leaf(value)), comparison);
                    planted += 1;
                }
                Some(_) => {}
                None => undefined += 1,
            }
        }
        let reduction = reduction(job, &formula);
        let [x, y] = &at.clone().map(Number::rational);
        let found = reduction.holds_at(job, &reduction.whole(), &[x, y]).unwrap();
        assert_eq!(found, holds(job, &formula, &at), "{formula:?} at {at:?}");
        if let Some(covers) = reduction.cover(job, &reduction.whole()).unwrap().filter(|_| found) {
            let vanishes = |norm: &crate::poly::PolyN| sign_at_point(job, norm.as_poly().unwrap(), x, y).unwrap() == 0;
            assert!(covers.iter().any(|cover| vanishes(cover.1)), "{formula:?} at {at:?}");
            covered += 1;
        }
    }
    assert!(undefined > 50 && planted > 100 && covered > 50, "{undefined} {planted} {covered}");
}

#[test]
fn a_test_given_some_zeros_agrees_with_the_whole_where_those_are_zero() {
    fn test(rng: &mut Rng, depth: usize) -> Test {
        let members = |rng: &mut Rng| (0..rng.usize(..4)).map(|_| test(rng, depth - 1)).collect();
        match if depth == 0 { 0 } else { rng.usize(..4) } {
            0 => Test::Sign(rng.usize(..4), rng.choice(COMPARISONS).unwrap()),
            1 => Test::All(members(rng)),
            2 => Test::Any(members(rng)),
            _ => Test::Outcome(test(rng, depth - 1).into(), rng.bool()),
        }
    }
    let rng = &mut Rng::with_seed(97);
    for _ in 0..3000 {
        let (whole, signs) = (test(rng, 3), [0, rng.i32(-1..=1), 0, rng.i32(-1..=1)]);
        let sign = &mut |id: usize| Ok(signs[id]);
        assert_eq!(whole.given_zero(&[0, 2]).holds(sign), whole.holds(sign), "{whole:?}");
    }
}

#[test]
fn a_substitution_maps_the_set_onto_itself() {
    let (job, rng) = (&Job::plain(), &mut Rng::with_seed(98));
    let mut inside = 0;
    for _ in 0..200 {
        let line = from_terms(&[(1, 0, rng.choice([-2, 1, 3]).unwrap()), (0, 0, rng.i64(-2..3))]);
        let root = Expression::polynomial(line.into(), axes().each_ref()).raised(Exponent::root(rng.u32(7..10)));
        let old = Formula::relation(Expression::sum([root, leaf(job, rng)]), rng.choice(COMPARISONS).unwrap());
        let substitution = Substitution::find(job, &old, &plane()[0]).unwrap().unwrap();
        let new = substitution.apply(job, &old).unwrap();
        let [u, y] = grid(rng).map(Rational::abs);
        let x = substitution.old_value(job, &Number::rational(u.clone())).unwrap().as_rational().unwrap().clone();
        let is_inside = holds(job, &new, &[u, y.clone()]);
        assert_eq!(is_inside, holds(job, &old, &[x, y]), "{old:?}");
        inside += usize::from(is_inside);
    }
    assert!((40..160).contains(&inside));
}
