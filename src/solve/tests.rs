//! The solvers against planted answers, against each other, and under changes of coordinates.

use fastrand::Rng;
use rug::Rational;

use super::*;
use crate::elim::gcd2;
use crate::job::{Algorithm, Isolator, Job, Options, Vectors};
use crate::number::{Number, Solution, arrange};
use crate::poly::Poly2;
use crate::poly::random::{self, from_terms, product};

/// By elimination. Subdivision is compared with it in tests of its own.
pub fn solved(job: &Job, f: &Poly2, g: &Poly2) -> Vec<Solution> {
    let options = Options { subdivision: false, ..*job.options };
    let job = &job.with_options(&options);
    let mut intersection = Intersection::new(job, &f.clone().into(), &g.clone().into(), &Window::default()).unwrap();
    let mut solutions = intersection.take_points(job).unwrap();
    intersection.settle(job, &mut solutions).unwrap();
    arrange(job, solutions).unwrap()
}

fn order(solution: &Solution) -> u32 {
    solution.multiplicity.known().unwrap().try_into().unwrap()
}

/// Each solution by the canonical cells of its coordinates.
fn summary(job: &Job, solutions: Vec<Solution>) -> Vec<([Rational; 2], u32)> {
    let corner = |number: &Number| number.cell(job, 150).unwrap().lo.exact();
    let mut all: Vec<_> = solutions.iter().map(|s| ([corner(&s.x), corner(&s.y)], order(s))).collect();
    all.sort();
    all
}

fn coprime_pair(rng: &mut Rng, degree: usize) -> (Poly2, Poly2) {
    let (f, g) = random::degenerate_pair(rng, degree);
    let coprime = !g.is_zero() && gcd2(&Job::plain(), &f, &g).unwrap().is_constant();
    if coprime { (f, g) } else { coprime_pair(rng, degree) }
}

#[test]
fn planted_solutions_are_found_with_their_multiplicities() {
    let (job, rng) = (Job::plain(), &mut Rng::with_seed(17));
    for _ in 0..60 {
        // In the coordinates u = x + a y and v = y - b u^2, the system is a grid with orders on its lines.
        let (a, b) = (rng.i64(-1..=1), rng.i64(-1..=1));
        let u = from_terms(&[(1, 0, 1), (0, 1, a)]);
        let v = from_terms(&[(0, 1, 1)]) - &product(&[&u, &u, &Poly2::constant(b)]);
        let mut lines = |coordinate: &Poly2| {
            let levels: Vec<(i64, u32)> =
                (-1..=1).map(|level| (level, rng.u32(..3))).filter(|line| line.1 > 0).collect();
            let line =
                |&(level, order): &(i64, u32)| (coordinate.clone() - &Poly2::constant(level)).pow(&job, order as usize);
            (levels.iter().fold(Poly2::constant(1), |all, level| product(&[&all, &line(level).unwrap()])), levels)
        };
        let ((f, us), (g, vs)) = (lines(&u), lines(&v));
        let point = |(u, m): (i64, u32), (v, n): (i64, u32)| {
            ([u - a * (v + b * u * u), v + b * u * u].map(Rational::from), m * n)
        };
        let mut planted: Vec<_> = us.iter().flat_map(|&u| vs.iter().map(move |&v| point(u, v))).collect();
        planted.sort();
        let mixed = product(&[&f, &random::sparse(rng, 1)]) + &g;
        if !mixed.is_zero() {
            assert_eq!(summary(&job, solved(&job, &f, &mixed)), planted);
        }
    }
}

#[test]
fn the_four_solvers_agree() {
    let (plain, rng) = (Job::plain(), &mut Rng::with_seed(18));
    let mut multiple = 0;
    for round in 0..400 {
        let (f, g) = coprime_pair(rng, if round % 2 == 0 { 3 } else { 4 });
        let expected = summary(&plain, solved(&plain, &f, &g));
        multiple += expected.iter().filter(|solution| solution.1 > 1).count();
        for algorithm in [Algorithm::Auto, Algorithm::Grid, Algorithm::MRur, Algorithm::GRur] {
            let (filters, vectors) = (round % 8 != 0, if round % 3 == 0 { Vectors::Portable } else { Vectors::Auto });
            let isolator = if round % 5 == 0 { Isolator::Sturm } else { Isolator::Auto };
            let job = Job::with(Options { algorithm, filters, vectors, isolator, ..Options::default() });
            assert_eq!(summary(&job, solved(&job, &f, &g)), expected, "{algorithm:?} on {f:?} and {g:?}");
        }
    }
    assert!(multiple > 100);
}

#[test]
fn swaps_and_linear_changes_map_the_answer() {
    let (job, rng) = (&Job::plain(), &mut Rng::with_seed(19));
    for _ in 0..150 {
        let (f, g) = coprime_pair(rng, 3);
        let expected = summary(job, solved(job, &f, &g));
        assert_eq!(summary(job, solved(job, &g, &f)), expected);
        let swap = |s: Solution| Solution { x: s.y, y: s.x, ..s };
        let swapped = solved(job, &f.transposed(job).unwrap(), &g.transposed(job).unwrap());
        assert_eq!(summary(job, swapped.into_iter().map(swap).collect()), expected);
        // Two shears with a swap in between.
        let slopes = [rng.i64(-2..=2), rng.i64(-2..=2)];
        let changed = |poly: &Poly2| poly.sheared(job, slopes[0])?.transposed(job)?.sheared(job, slopes[1]);
        let unshear = |s: Solution, t: i64| Solution {
            x: s.y.mul(job, &Number::rational(t.into())).unwrap().add(job, &s.x).unwrap(),
            ..s
        };
        let found = solved(job, &changed(&f).unwrap(), &changed(&g).unwrap());
        if found.iter().all(|s| s.x.definition(job, 0).unwrap().0.degree() <= 4) {
            let back = found.into_iter().map(|s| unshear(swap(unshear(s, slopes[1])), slopes[0]));
            assert_eq!(summary(job, back.collect()), expected);
        } else {
            let orders = |all: Vec<u32>| (all.len(), all.iter().sum::<u32>());
            assert_eq!(orders(found.iter().map(order).collect()), orders(expected.iter().map(|s| s.1).collect()));
        }
    }
}

#[test]
fn boxes_are_ordered_and_disjoint_at_any_precision() {
    let (job, rng) = (&Job::plain(), &mut Rng::with_seed(20));
    for _ in 0..100 {
        let (f, h) = (random::dense(rng, 3, 3), random::dense(rng, 1, 3));
        let g =
            (product(&[&h, &h]) + &f).scaled(job, &(rug::Integer::from(1) << 150u32)).unwrap() - &Poly2::constant(1);
        let boxed = |s: &Solution| [&s.x, &s.y].map(|number| number.interval(job, 1).unwrap());
        let boxes: Vec<_> = solved(job, &f, &g).iter().map(boxed).collect();
        assert!(boxes.windows(2).all(|b| b[0][0].1 < b[1][0].0 || (b[0][0] == b[1][0] && b[0][1].1 < b[1][1].0)));
    }
}

#[test]
fn repeated_factors_are_weighted_as_the_other_solvers_find() {
    let (auto, rng) = (Job::plain(), &mut Rng::with_seed(27));
    let other = Job::with(Options { algorithm: Algorithm::GRur, ..Options::default() });
    for _ in 0..40 {
        let ((a, b), c) = (coprime_pair(rng, 3), random::sparse(rng, 2));
        let (f, g) = (product(&[&a, &a, &c]), product(&[&b, &b]));
        if gcd2(&auto, &f, &g).unwrap().is_constant() {
            assert_eq!(summary(&auto, solved(&auto, &f, &g)), summary(&other, solved(&other, &f, &g)));
        }
    }
}

#[test]
fn products_have_the_solutions_that_they_have_as_wholes() {
    let (job, rng) = (&Job::plain(), &mut Rng::with_seed(45));
    let mut compared = 0;
    for round in 0..24 {
        let f = product(&[1, 1, 2, 2, 2].map(|degree| random::dense(rng, degree, 2)).each_ref());
        let g = [f.derivative_x(), f.derivative_y(), product(&[&random::curve(rng, 3), &random::dense(rng, 1, 1)])];
        let g = &g[round % 3];
        if gcd2(job, &f, g).unwrap().is_constant() {
            let mut whole = auto::solve_whole(job, &f, g).unwrap();
            multiplicity::settle(job, &f, g, &mut whole).unwrap();
            assert_eq!(summary(job, solved(job, &f, g)), summary(job, whole));
            compared += 1;
        }
    }
    assert!(compared > 12);
}

#[test]
fn the_memory_budget_gives_one_outcome_for_any_number_of_threads() {
    let rng = &mut Rng::with_seed(28);
    let (f, g) = (random::dense(rng, 20, 16), random::dense(rng, 20, 16));
    let outcomes = [1, 4].map(|threads| {
        let outcome = |kilobytes: u64| {
            let job = Job::with(Options { threads, memory_limit: Some(1000 * kilobytes), ..Options::default() });
            factors::solve(&job, &f, &g).map(|solutions| solutions.len())
        };
        [100, 250, 300, 350, 400, 500, 1000].map(outcome)
    });
    assert_eq!(outcomes[0], outcomes[1]);
    assert!(outcomes[0][0].is_err() && outcomes[0][6].is_ok());
}
