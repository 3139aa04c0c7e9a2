//! Each method for many relations against one arrangement of everything. Small coefficients make most inputs degenerate.

use fastrand::Rng;

use crate::expression::tests::{COMPARISONS, axes, expression, grid, leaf, plane};
use crate::expression::{Exponent, Expression, Extreme, Operation};
use crate::formula::tests::{holds, reduction};
use crate::formula::{Formula, rational_branches};
use crate::job::Job;
use crate::number::Number;
use crate::plane::tests::circle;
use crate::poly::Comparison::{self, Equal, Greater, GreaterEqual, Less, LessEqual, NotEqual};
use crate::poly::Poly2;
use crate::poly::random::from_terms;
use crate::poly::random::rounds;
use crate::query::problem::Problem;
use crate::query::region::{Region, Samples};
use crate::query::search::{Infimum, Search};
use crate::query::{infimum, show_signs};
use crate::value::Ratio;
use crate::value::tests::meaning;

fn written(poly: Poly2) -> Expression {
    Expression::polynomial(poly.into(), axes().each_ref())
}

fn compared(poly: Poly2, comparison: Comparison) -> Formula {
    Formula::relation(written(poly), comparison)
}

fn line(a: i64, b: i64, c: i64) -> Poly2 {
    from_terms(&[(1, 0, a), (0, 1, b), (0, 0, c)])
}

fn any_line(rng: &mut Rng) -> Poly2 {
    line(rng.i64(-2..=2), rng.i64(-1..=1), rng.i64(-2..=2))
}

/// Relations that mostly hold near one point, often with their curves through it.
fn constraints(rng: &mut Rng, count: usize, is_convex: bool) -> Vec<Formula> {
    let [x, y] = [rng.i64(-4..=4), rng.i64(-4..=4)];
    let least_slope = rng.choice([-2, -2, 0]).unwrap();
    let least_slack = rng.choice([0, 0, 1, 3]).unwrap();
    let strict_share = rng.choice([0, 1, 8]).unwrap();
    let curved_share = rng.choice([0, 2]).unwrap();
    let relation = |index: usize| {
        let slack = rng.i64(least_slack..12) - i64::from(index == 0 && rng.bool()) * 5;
        let comparison = if rng.usize(..8) < strict_share { Greater } else { GreaterEqual };
        let [a, b] = [rng.i64(-2..=2), rng.i64(least_slope..=2)];
        let poly = match rng.usize(..16) {
            kind if kind >= curved_share => line(a, b, slack - a * x - b * y),
            0 => Poly2::default() - &circle(x + a, y + b, a * a + b * b + slack),
            _ if is_convex => from_terms(&[(2, 0, -1), (0, 1, 1), (0, 0, x * x - y + slack)]),
            _ => circle(x + a, y + b, a * a + b * b - slack / 4),
        };
        match rng.usize(..4 * count) {
            0 => compared(line(a, 1, -a * x - y), Equal),
            1 if !is_convex => compared(line(a, 1, -a * x - y), NotEqual),
            _ => compared(poly, comparison),
        }
    };
    (0..count).map(relation).collect()
}

/// Boxes, discs, rings, segments and points on a small grid, so that many just touch.
fn shapes(rng: &mut Rng) -> Formula {
    let shape = |_| {
        let [x, y] = [rng.i64(-5..=5), rng.i64(-5..=5)];
        let kind = rng.usize(..16);
        let size = rng.i64(0..3);
        let mut below = |poly| compared(poly, rng.choice([Less, LessEqual]).unwrap());
        let sides = [line(-1, 0, x), line(1, 0, -x - size), line(0, -1, y), line(0, 1, -y - 2)];
        match kind {
            0 => Formula::all([below(line(1, 0, -x - 1)), below(line(-1, 0, x)), below(line(0, 1, 5))]),
            1 => Formula::all([compared(circle(x, y, 1), Equal), compared(line(1, 0, -x), NotEqual)]),
            2 | 3 => Ok(below(circle(x, y, size * size))),
            4 => Formula::all([below(circle(x, y, 4)), compared(circle(x, y, 1), Greater)]),
            _ => Formula::all(sides.map(below)),
        }
        .unwrap()
    };
    let union = Formula::any((0..14).map(shape).collect::<Vec<_>>()).unwrap();
    let cut = rng.bool().then(|| compared(line(1, rng.i64(-1..=1), 0), rng.choice(COMPARISONS).unwrap()));
    Formula::all(cut.into_iter().chain([union])).unwrap()
}

fn plain_region(job: &Job, formula: &Formula) -> Region {
    let reduction = reduction(job, formula);
    Region::passing(job, &reduction, &reduction.whole(), &[]).unwrap()
}

fn check_samples(job: &Job, formula: &Formula, found: &Samples) {
    let region = plain_region(job, formula);
    let wanted = region.samples(job).unwrap();
    assert_eq!((found.dimension, found.points.len()), (wanted.dimension, wanted.points.len()), "{formula:?}");
    let points: Vec<_> = found.points.iter().map(|point| [point.x.clone(), point.y.clone()]).collect();
    assert!(points.iter().all(|[x, y]| region.contains(region.arrangement.locate(job, x, y).unwrap())), "{formula:?}");
    let mut parts = region.parts_at(job, &points.iter().collect::<Vec<_>>()).unwrap();
    parts.sort_unstable();
    assert!(parts.into_iter().eq(0..points.len()), "{formula:?}");
}

/// Gives the index of the kind of infimum.
fn check_infimum(job: &Job, rng: &mut Rng, formula: &Formula) -> usize {
    let one = Poly2::constant(1);
    let (above, below) = match rng.usize(..6) {
        0 => (circle(rng.i64(-3..=3), rng.i64(-3..=3), 0), one),
        1 => (from_terms(&[(1, 1, 1)]), one),
        2 => (one, line(rng.i64(0..2), 1, 20)),
        _ => (any_line(rng), one),
    };
    let objective = written(above.clone()).over(job, written(below.clone())).unwrap();
    let found = infimum(job, &objective, formula, &plane()).unwrap();

    let (ratio, variables) = (Ratio::new(job, &above, &below).unwrap(), plane());
    let search = Search::new(job, &ratio, vec![compared(below, NotEqual)], &variables).unwrap();
    let set = formula.conjuncts(job).unwrap();
    let problem = search.problem(job, &set).unwrap();
    let wanted = search.on_region(job, &set, &problem, &problem.region(job).unwrap()).unwrap();
    let kind = |infimum: &Infimum| match infimum {
        Infimum::Attained { .. } => 0,
        Infimum::Approached(_) => 1,
        Infimum::Unbounded => 2,
        Infimum::Infeasible => 3,
    };
    assert_eq!(kind(&found), kind(&wanted), "{objective:?} on {formula:?}");
    if let (Some(found), Some(wanted)) = (found.value(), wanted.value()) {
        assert!(found.compare(job, wanted).unwrap().is_eq(), "{objective:?} on {formula:?}");
    }
    if let Infimum::Attained { point, .. } = &found {
        assert!(problem.reduction.holds_at(job, &problem.reduction.whole(), &point.each_ref()).unwrap());
    }
    kind(&found)
}

#[test]
fn an_optimum_from_a_working_set_is_that_of_all_constraints() {
    let (job, rng) = (&Job::plain(), &mut Rng::with_seed(251));
    let mut kinds = [0; 4];
    for _ in 0..rounds(60) {
        let formula = Formula::all(constraints(rng, 18, false)).unwrap();
        kinds[check_infimum(job, rng, &formula)] += 1;
    }
    assert!(kinds.iter().all(|&count| count > 0), "{kinds:?}");
}

#[test]
fn an_intersection_of_convex_sets_has_the_dimension_of_its_cells() {
    let (job, rng) = (&Job::plain(), &mut Rng::with_seed(252));
    let mut dimensions = [0; 4];
    for _ in 0..rounds(100) {
        let formula = Formula::all(constraints(rng, 12, true)).unwrap();
        if let Some(found) = Problem::new(job, &formula, &plane()).unwrap().convex_samples(job).unwrap() {
            check_samples(job, &formula, &found);
            dimensions[(found.dimension + 1) as usize] += 1;
        }
    }
    assert!(dimensions.iter().all(|&count| count > 0), "{dimensions:?}");
}

#[test]
fn conjuncts_that_are_left_out_do_not_change_the_set() {
    let (job, rng) = (&Job::plain(), &mut Rng::with_seed(253));
    let mut smaller = 0;
    for _ in 0..rounds(8) {
        let formula = Formula::all(constraints(rng, 40, false)).unwrap();
        let region = Problem::new(job, &formula, &plane()).unwrap().lean_region(job).unwrap();
        let whole = plain_region(job, &formula);
        smaller += usize::from(region.arrangement.faces.len() < whole.arrangement.faces.len());
        check_samples(job, &formula, &region.samples(job).unwrap());
        // The cells of the whole are the finer ones, so a point of each compares the two sets.
        let compare = |cell, _: &[i8]| {
            let [x, y] = whole.arrangement.point(job, cell)?;
            assert_eq!(region.contains(region.arrangement.locate(job, &x, &y)?), whole.contains(cell), "{formula:?}");
            Ok(())
        };
        whole.arrangement.for_each_cell(job, compare).unwrap();
    }
    assert!(smaller > 0);
}

#[test]
fn a_union_taken_by_members_has_the_same_parts_and_optima() {
    let (job, rng) = (&Job::plain(), &mut Rng::with_seed(254));
    for _ in 0..rounds(15) {
        let formula = shapes(rng);
        let found = Problem::new(job, &formula, &plane()).unwrap().union_samples(job).unwrap();
        check_samples(job, &formula, &found.expect("few members are near"));
        check_infimum(job, rng, &formula);
    }
}

/// An expression with many choices, in parts that may not be real numbers.
fn choices(job: &Job, rng: &mut Rng, has_roots: bool) -> Expression {
    let part = |rng: &mut Rng| match rng.usize(..12) {
        0 if has_roots => expression(job, rng, 1),
        1 if has_roots => leaf(job, rng),
        2 => written(line(1, 0, rng.i64(-1..=1))).raised(Exponent::RECIPROCAL),
        3 => written(circle(rng.i64(-1..=1), 0, 1)),
        _ => written(any_line(rng)),
    };
    let parts: Vec<_> = (0..rng.usize(5..9)).map(|_| part(rng)).collect();
    let extreme = Operation::Extreme(rng.choice([Extreme::Min, Extreme::Max]).unwrap());
    let inner = match rng.usize(..4) {
        0 => Expression::new(extreme, parts),
        1 => parts.into_iter().reduce(|a, b| Expression::new(extreme.clone(), [a, b])).unwrap(),
        _ => Expression::sum(parts.into_iter().map(|part| Expression::new(Operation::Abs, [part]))),
    };
    let scaled = Expression::product([Expression::rational(rng.i32(-2..=2)), inner]);
    written(any_line(rng)).minus(scaled)
}

#[test]
fn reached_and_unfolded_cases_keep_the_meaning_of_a_relation() {
    let (job, rng) = (&Job::plain(), &mut Rng::with_seed(255));
    for _ in 0..rounds(60) {
        let formula = Formula::relation(choices(job, rng, true), rng.choice(COMPARISONS).unwrap());
        let reduction = Problem::as_given(job, &formula, &plane()).unwrap().reduction;
        let whole = reduction.whole();
        for at in [(); 20].map(|()| grid(rng)) {
            let [x, y] = &at.clone().map(Number::rational);
            let found = reduction.holds_at(job, &whole, &[x, y]).unwrap();
            assert_eq!(found, holds(job, &formula, &at), "{formula:?} at {at:?}");
        }
    }
}

#[test]
fn just_one_branch_gives_the_value_of_an_expression() {
    let (job, rng) = (&Job::plain(), &mut Rng::with_seed(256));
    for _ in 0..rounds(25) {
        let whole = choices(job, rng, false);
        let branches = rational_branches(job, &whole, &plane(), show_signs).unwrap().unwrap();
        for at in [(); 8].map(|()| grid(rng)) {
            let reached = branches.iter().filter(|branch| holds(job, &branch.condition, &at));
            let values: Vec<_> = reached.map(|branch| meaning(job, &branch.value, &at).unwrap()).collect();
            let wanted = meaning(job, &whole, &at);
            assert_eq!(values.len(), usize::from(wanted.is_some()), "{whole:?} at {at:?}");
            assert!(values.iter().zip(&wanted).all(|(a, b)| a.compare(job, b).unwrap().is_eq()), "{whole:?} at {at:?}");
        }
    }
}
