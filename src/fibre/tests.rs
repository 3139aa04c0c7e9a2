//! Curves that are products of known branches, on a vertical line on which some of those meet.

use std::sync::Arc;

use fastrand::Rng;

use super::{Curve, Knowledge, Pair, sign_at_point};
use crate::job::{Job, Options};
use crate::number::Number;
use crate::poly::Poly2;
use crate::poly::random::{from_terms, product, univariate};

/// The line x = √`square`, which is rational for 4.
#[derive(Clone, Copy, Debug)]
struct Line {
    square: i64,
}

/// The graph of y = `constant` + `slope` x + `bend` (x^2 - the line's square). The last term vanishes on the line.
#[derive(Clone, Copy, Debug)]
struct Branch {
    constant: i64,
    slope: i64,
    bend: i64,
}

impl Line {
    fn x(self, job: &Job) -> Number {
        Number::root(job, &univariate(&[-self.square, 0, 1]), 1).unwrap()
    }

    /// It vanishes on the whole line.
    fn poly(self) -> Poly2 {
        from_terms(&[(2, 0, 1), (0, 0, -self.square)])
    }

    fn graph(self, Branch { constant, slope, bend }: Branch) -> Poly2 {
        from_terms(&[(0, 1, 1), (0, 0, bend * self.square - constant), (1, 0, -slope), (2, 0, -bend)])
    }

    fn curve(self, branches: &[Branch]) -> Poly2 {
        branches.iter().fold(Poly2::constant(1), |all, &branch| product(&[&all, &self.graph(branch)]))
    }

    /// Of branches as small as those here, two heights that differ do so by more than 0.01.
    fn height(self, branch: Branch) -> f64 {
        branch.constant as f64 + branch.slope as f64 * (self.square as f64).sqrt()
    }

    /// The distinct heights in order, each with the number of branches there.
    fn heights(self, branches: &[Branch]) -> Vec<(f64, usize)> {
        let mut heights: Vec<f64> = branches.iter().map(|&branch| self.height(branch)).collect();
        heights.sort_by(f64::total_cmp);
        heights.chunk_by(|a, b| a == b).map(|equals| (equals[0], equals.len())).collect()
    }
}

/// Their bends are the given ones, so that no two are the same curve.
fn branches(rng: &mut Rng, bends: std::ops::Range<i64>) -> Vec<Branch> {
    bends.map(|bend| Branch { constant: rng.i64(-1..=1), slope: rng.i64(-1..=1), bend }).collect()
}

/// Each kind of line, with the filters on and off.
fn settings() -> impl Iterator<Item = (Job<'static>, Line)> {
    let jobs = [true, false].map(|filters| Job::with(Options { filters, ..Options::default() }));
    jobs.into_iter().flat_map(|job| [2, 3, 4].map(|square| (job, Line { square })))
}

fn assert_heights(job: &Job, points: &[Number], heights: &[(f64, usize)]) {
    assert_eq!(points.len(), heights.len(), "{heights:?}");
    for (point, (height, _)) in points.iter().zip(heights) {
        let span = point.span(job).unwrap();
        assert!((span.lo - height).abs() < 1e-9 && (span.hi - height).abs() < 1e-9, "{span:?} in {heights:?}");
    }
}

/// It has no real point, and two complex ones on every line.
fn complex_pair() -> Poly2 {
    from_terms(&[(0, 2, 1), (2, 0, 1), (0, 0, 1)])
}

/// A branch that runs off to infinity along the line.
fn escaping(line: Line) -> Poly2 {
    product(&[&line.poly(), &from_terms(&[(0, 1, 1)])]) + &Poly2::constant(1)
}

#[test]
fn a_column_has_each_height_once_and_knows_where_branches_meet() {
    let rng = &mut Rng::with_seed(70);
    for (job, line) in settings() {
        for round in 0..24 {
            let branches = branches(rng, 0..1 + round % 4);
            let extra = [Poly2::constant(1), complex_pair(), escaping(line)][round as usize % 3].clone();
            let curve = Curve::new(product(&[&line.curve(&branches), &extra]));
            let column = curve.column(&job, &line.x(&job), Knowledge::None).unwrap().unwrap();

            let heights = line.heights(&branches);
            assert_heights(&job, &column.points, &heights);
            assert_eq!(column.multiple, heights.iter().map(|&(_, count)| count > 1).collect::<Vec<_>>());
            assert_eq!(column.proper, extra != escaping(line));
            let multiplicities: Vec<usize> =
                heights.iter().map(|&(_, count)| count).filter(|&count| count > 1).collect();
            let lone = multiplicities.first().copied().filter(|_| multiplicities.len() == 1);
            assert!(column.lone_multiplicity == lone || line.square == 4 && column.lone_multiplicity.is_none());
        }
    }
}

#[test]
fn a_curve_in_a_power_of_y_has_mirrored_points() {
    for (job, line) in settings() {
        // (y^2 - x)^2 (y^2 + 1) y^2, each of whose squares is parted off the line.
        let parted = |poly: Poly2| product(&[&poly, &(line.poly() + &poly)]);
        let parabolas = parted(from_terms(&[(0, 2, 1), (1, 0, -1)]));
        let pinch = line.poly() + &from_terms(&[(0, 2, 1)]);
        let curve = Curve::new(product(&[&parabolas, &from_terms(&[(0, 2, 1), (0, 0, 1)]), &pinch]));
        let column = curve.column(&job, &line.x(&job), Knowledge::RootOfResultant).unwrap().unwrap();
        let height = (line.square as f64).sqrt().sqrt();
        assert_heights(&job, &column.points, &[(-height, 2), (0.0, 2), (height, 2)]);
        assert_eq!((column.multiple, column.lone_multiplicity), (vec![true; 3], None));
    }
}

#[test]
fn two_curves_meet_at_the_heights_that_they_share() {
    let rng = &mut Rng::with_seed(71);
    for (job, line) in settings() {
        for round in 0..24 {
            let first = branches(rng, 0..1 + round % 4);
            let second = branches(rng, 4..7);
            let has_complex = round % 3 == 1;
            let extras = match round % 3 {
                0 => [Poly2::constant(1), escaping(line)],
                1 => [complex_pair(), complex_pair() + &line.poly()],
                _ => [escaping(line), escaping(line) + &Poly2::constant(1)],
            };
            let pair =
                Pair::new(product(&[&line.curve(&first), &extras[0]]), product(&[&line.curve(&second), &extras[1]]));
            let meeting = pair.meet(&job, &line.x(&job), Knowledge::None).unwrap().unwrap();

            let mut shared = line.heights(&first);
            shared.retain(|&(height, _)| second.iter().any(|&branch| line.height(branch) == height));
            assert_heights(&job, &meeting.points, &shared);
            assert_eq!(meeting.distinct, shared.len() + 2 * usize::from(has_complex));
            assert_eq!(meeting.proper, round % 3 != 2);
        }
    }
}

#[test]
fn a_line_that_lies_in_a_curve_leaves_it_to_the_other() {
    for (job, line) in settings() {
        let (x, branch) = (line.x(&job), Branch { constant: 1, slope: 1, bend: 0 });
        let holding = |constant| Arc::new(product(&[&line.poly(), &line.graph(Branch { constant, ..branch })]));
        assert!(Curve::new(holding(5)).column(&job, &x, Knowledge::None).unwrap().is_none());
        assert!(Pair::new(holding(5), holding(6)).meet(&job, &x, Knowledge::None).unwrap().is_none());
        let meeting = Pair::new(holding(5), line.graph(branch)).meet(&job, &x, Knowledge::None).unwrap().unwrap();
        assert_heights(&job, &meeting.points, &line.heights(&[branch]));
    }
}

#[test]
fn signs_at_the_points_of_a_column_tell_zero_from_nearly_zero() {
    let rng = &mut Rng::with_seed(72);
    for (job, line) in settings() {
        let (x, own, others) = (line.x(&job), branches(rng, 0..4), branches(rng, 4..12));
        let column = Curve::new(line.curve(&own)).column(&job, &x, Knowledge::None).unwrap().unwrap();
        for (y, (height, _)) in column.points.iter().zip(line.heights(&own)) {
            for &branch in own.iter().chain(&others) {
                let side = height.partial_cmp(&line.height(branch)).unwrap() as i32;
                assert_eq!(sign_at_point(&job, &line.graph(branch), &x, y), Ok(side));
                // The same branch, lowered by 2^-600.
                let steep = line.graph(branch).scaled(&job, &(rug::Integer::from(1) << 600)).unwrap();
                let lowered = steep + &Poly2::constant(1);
                assert_eq!(sign_at_point(&job, &lowered, &x, y), Ok(if side == 0 { 1 } else { side }));
            }
        }
    }
}
