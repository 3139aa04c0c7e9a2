//! Subdivision against the resultant, hardest where doubles fail, and its models against exact values.

use std::sync::Arc;

use fastrand::Rng;
use rug::ops::Pow;
use rug::{Integer, Rational};

use super::chart::{Cell, Chart};
use super::exact::{exact, exact_sum};
use super::expand::{Expander, Workspace};
use super::frame::Frame;
use super::patch::Patch;
use super::point::{Point, quotient};
use super::polish::Approximation;
use super::scaled::{Form, Scaled};
use super::{Window, subdivide};
use crate::arith::lanes::Machine;
use crate::elim::gcd2;
use crate::job::{Job, Options, Vectors};
use crate::number::{Solution, arrange};
use crate::poly::Poly2;
use crate::poly::random::{self, from_terms, product};
use crate::solve::sign_at_point;
use crate::solve::tests::solved;

fn times_power_of_two(poly: &Poly2, exponent: u32) -> Poly2 {
    poly.scaled(&Job::plain(), &(Integer::from(1) << exponent)).unwrap()
}

/// The same curve with x times 2^a and y times 2^b.
fn stretched(poly: &Poly2, a: i64, b: i64) -> Poly2 {
    let shift = |i: usize, j: usize| -a * i as i64 - b * j as i64;
    let least = poly.terms().map(|(i, j, _)| shift(i, j)).min().unwrap_or(0);
    let terms = poly.terms().map(|(i, j, c)| (i, j, c.clone() << (shift(i, j) - least) as u32));
    Poly2::from_terms(&Job::plain(), terms.collect()).unwrap()
}

fn dense(rng: &mut Rng, degrees: std::ops::RangeInclusive<usize>) -> Poly2 {
    let (degree, bits) = (rng.usize(degrees), [2, 8, 16, 50][rng.usize(..4)]);
    random::dense(rng, degree, bits)
}

fn usual(rng: &mut Rng) -> [Poly2; 2] {
    match rng.usize(..100) {
        0 => [(); 2].map(|()| dense(rng, 8..=11)),
        1 => [(); 2].map(|()| {
            let degree = rng.usize(8..24);
            random::sparse(rng, degree)
                + &from_terms(&[(degree, 0, rng.i64(1..9)), (0, degree, rng.i64(-9..0)), (0, 0, 1)])
        }),
        2..10 => [(); 2].map(|()| dense(rng, 3..=7)),
        10..20 => [(); 2].map(|()| random::curve(rng, 4)),
        _ => [(); 2].map(|()| dense(rng, 1..=3)),
    }
}

fn hard(rng: &mut Rng) -> [Poly2; 2] {
    let [f, g, h] = [2..=3, 1..=2, 1..=1].map(|degrees| dense(rng, degrees));
    let nudge = Poly2::constant(rng.i32(-1..=1));
    let depth = if rng.bool() { rng.u32(..60) } else { rng.u32(60..800) };
    match rng.usize(..8) {
        // Solutions about 2^-(depth / 2) apart, or as near a miss.
        0 => [times_power_of_two(&(product(&[&h, &h]) + &f), depth) + &nudge, f],
        // A tangency that is missed by the last place of a double.
        1 => {
            let touching = product(&[&h, &h]) + &f;
            [times_power_of_two(&touching, 53u32.saturating_sub(touching.height() as u32)) + &nudge, f]
        }
        // A solution on the border of cells or of charts, at a short rational, or just beside one.
        2 => {
            let places = [(0, 1), (1, 1), (-1, 1), (1, 2), (1, 3), (3, 1024), (-5, 1024), (533, 1024), (1 << 40, 3)];
            let [(p, q), (r, s)] = [(); 2].map(|()| places[rng.usize(..places.len())]);
            let lines = [from_terms(&[(1, 0, q), (0, 0, -p)]), from_terms(&[(0, 1, s), (0, 0, -r)])];
            let through =
                |rng: &mut Rng| product(&[&lines[0], &dense(rng, 1..=2)]) + &product(&[&lines[1], &dense(rng, 1..=2)]);
            [times_power_of_two(&through(rng), depth) + &nudge, through(rng)]
        }
        3 => {
            let [a, b] = [(); 2].map(|()| [0, 1000, -1000, rng.i64(-99..99)][rng.usize(..4)]);
            [stretched(&f, a, b), stretched(&g, a, b)]
        }
        // Coefficients of very different sizes.
        4 => [f, g].map(|poly| {
            let most = [8, 60, 3000][rng.usize(..3)];
            let terms = poly.terms().map(|(i, j, c)| (i, j, c.clone() << (rng.u32(..most) * rng.u32(..2))));
            Poly2::from_terms(&Job::plain(), terms.collect()).unwrap()
        }),
        // Curves that meet at infinity, or nearly.
        5 => {
            let beside = times_power_of_two(&(product(&[&h, &dense(rng, 1..=1)]) + &dense(rng, 1..=1)), depth);
            [product(&[&h, &g]) + &dense(rng, 1..=1), beside + &product(&[&nudge, &from_terms(&[(2, 0, 1)])])]
        }
        // Solutions that share an abscissa.
        6 => [f, g].map(|poly| {
            Poly2::from_terms(&Job::plain(), poly.terms().map(|(i, j, c)| (i, 2 * j, c.clone())).collect()).unwrap()
        }),
        // A common factor without a real point.
        _ => [g, h].map(|poly| product(&[&poly, &from_terms(&[(2, 0, 1), (0, 2, 2), (0, 0, 3)])])),
    }
}

/// High powers of lines with a little added, whose terms cancel beyond a double's precision.
fn cancelling(rng: &mut Rng) -> [Poly2; 2] {
    let degree = rng.usize(14..=18);
    [-1, 1].map(|sign| {
        let line = from_terms(&[(1, 0, sign * rng.i64(1..=4)), (0, 1, rng.i64(1..=4)), (0, 0, rng.i64(1..=5))]);
        let middle = from_terms(&[(degree / 3, degree / 3, rng.i64(-9..=9))]);
        line.pow(&Job::plain(), degree).unwrap() + &middle + &random::dense(rng, 1, 3)
    })
}

#[test]
fn frames_find_what_the_resultant_does() {
    let (job, rng) = (&Job::plain(), &mut Rng::with_seed(47));
    let mut framed = 0;
    for _ in 0..16 {
        let [f, g] = cancelling(rng);
        let found = subdivide(job, &f.clone().into(), &g.clone().into(), &Window::default()).unwrap();
        let points = found.iter().flatten().filter_map(|solution| solution.y.source::<Point>());
        framed += points.filter(|point| point.is_framed()).count();
        assert_eq!(agrees(job, [f, g], rng), found.is_some());
    }
    assert!(framed >= 5, "{framed}");
}

#[test]
fn oscillating_curves_need_no_resultant() {
    let job = &Job::plain();
    let mut chebyshev = vec![Poly2::constant(1), from_terms(&[(1, 0, 1)])];
    for n in 2..=26 {
        chebyshev.push(product(&[&from_terms(&[(1, 0, 2)]), &chebyshev[n - 1]]) - &chebyshev[n - 2]);
    }
    let f = chebyshev[25].transposed(job).unwrap() + &chebyshev[26];
    let g = times_power_of_two(&chebyshev[25], 1) - &chebyshev[26].transposed(job).unwrap();
    let found = subdivide(job, &f.into(), &g.into(), &Window::default()).unwrap();
    assert!(found.is_some_and(|solutions| solutions.len() > 500));
}

#[test]
fn a_frame_is_the_system_in_its_own_coordinates() {
    let (job, rng) = (&Job::plain(), &mut Rng::with_seed(48));
    for chart in Chart::ALL.repeat(20) {
        let (f, shifts) = (dense(rng, 1..=6), [(); 2].map(|()| rng.i64(-5..5)));
        let halve = |cell: Cell, _| cell.half(rng.usize(..2), [-1.0, 1.0][rng.usize(..2)]);
        let cell = (0..12).fold(Cell::root(chart), halve);
        let frame = Frame::new(job, [&f, &f], shifts, &cell).unwrap();
        let corner = |cell: &Cell, side: f64| {
            [0, 1].map(|axis| Rational::from_f64(cell.centre[axis] + side * cell.radius[axis]).unwrap())
        };
        let value = |poly: &Poly2, [x, y, z]: [Rational; 3]| {
            let term = |(i, j, c): (usize, usize, &Integer)| {
                x.clone().pow(i as u32)
                    * y.clone().pow(j as u32)
                    * z.clone().pow((poly.total_degree() - i - j) as u32)
                    * c
            };
            poly.terms().map(term).sum::<Rational>()
        };
        let ratio = |side: f64| {
            let [x, y, z] = chart.homogeneous(corner(&cell, side), 1.into());
            let local = Chart::Z.homogeneous(corner(&frame.local(&cell), side), 1.into());
            value(&frame.polys[0], local) / value(&f, [x << shifts[0] as isize, y << shifts[1] as isize, z])
        };
        assert_eq!(ratio(-1.0), ratio(1.0));
    }
}

fn by_resultant(job: &Job, f: &Poly2, g: &Poly2) -> Vec<Solution> {
    let common = gcd2(job, f, g).unwrap();
    let [f, g] = [f, g].map(|poly| poly.exact_quotient(job, &common).unwrap());
    solved(job, &f, &g)
}

/// Whether subdivision gave an answer, which is then checked.
pub fn agrees(job: &Job, [f, g]: [Poly2; 2], rng: &mut Rng) -> bool {
    let (f, g) = (Arc::new(f), Arc::new(g));
    let Some(found) = subdivide(job, &f, &g, &Window::default()).unwrap() else { return false };
    let (found, expected) = (arrange(job, found).unwrap(), by_resultant(job, &f, &g));
    assert_eq!(found.len(), expected.len(), "{f:?} and {g:?}");
    let (bits, is_thorough) = ([53, 64, 64, 300][rng.usize(..4)], rng.usize(..8) == 0);
    for (a, b) in found.iter().zip(&expected) {
        assert_eq!(a.multiplicity, b.multiplicity, "{f:?} and {g:?}");
        for (a, b) in [(&a.x, &b.x), (&a.y, &b.y)] {
            assert_eq!(a.cell(job, bits), b.cell(job, bits), "{f:?} and {g:?}");
            if is_thorough {
                assert_eq!(a.to_rational(job), b.to_rational(job), "{f:?} and {g:?}");
                assert!(a.compare(job, b).unwrap().is_eq());
            }
        }
        if is_thorough {
            assert_eq!(sign_at_point(job, &((*f).clone() + &g), &a.x, &a.y), Ok(0));
        }
    }
    true
}

/// BIROOT_ROUNDS sets how many systems are tried.
#[test]
fn the_answers_are_those_of_the_resultant() {
    let rounds = std::env::var("BIROOT_ROUNDS").map_or(4000, |rounds| rounds.parse().unwrap());
    let jobs = [Vectors::Auto, Vectors::Portable].map(|vectors| Job::with(Options { vectors, ..Options::default() }));
    let mut answered = [0; 2];
    for seed in 0..rounds {
        let (rng, kind) = (&mut Rng::with_seed(seed), seed as usize % 2);
        let system = [usual, hard][kind](rng);
        answered[kind] += u64::from(agrees(&jobs[usize::from(seed % 7 == 0)], system, rng));
    }
    println!("subdivision answered {answered:?} of {} each", rounds / 2);
    assert!(answered[0] > rounds / 4 && answered[1] > rounds / 8);
}

#[test]
fn a_window_loses_no_solution_inside_it() {
    let (job, rng) = (&Job::plain(), &mut Rng::with_seed(36));
    let (mut kept, mut saved) = (0, 0);
    for round in 0..600 {
        let [f, g] = [(); 2].map(|()| Arc::new(dense(rng, if round % 20 == 0 { 9..=9 } else { 2..=5 })));
        let mut bound = |()| rng.bool().then(|| Rational::from((rng.i32(-6..=6), rng.i32(1..4))));
        let window = Window { lower: [(); 2].map(&mut bound), upper: [(); 2].map(&mut bound) };
        let Some(found) = subdivide(job, &f, &g, &window).unwrap() else { continue };
        let is_inside = |point: &&Solution| {
            [&point.x, &point.y].iter().enumerate().all(|(axis, number)| {
                let side =
                    |bound: &Option<Rational>| bound.as_ref().map(|bound| number.compare_rational(job, bound).unwrap());
                side(&window.lower[axis]).is_none_or(|side| side.is_ge())
                    && side(&window.upper[axis]).is_none_or(|side| side.is_le())
            })
        };
        let all = by_resultant(job, &f, &g);
        assert_eq!(found.iter().filter(is_inside).count(), all.iter().filter(is_inside).count());
        kept += found.iter().filter(is_inside).count();
        saved += all.len() - found.len();
    }
    assert!(kept > 100 && saved > 100);
}

#[test]
fn sparse_systems_of_high_degree_need_no_resultant() {
    let fermat = from_terms(&[(256, 0, 1), (0, 256, 1), (0, 0, -1)]);
    let haas = from_terms(&[(108, 0, 10), (0, 54, 11), (0, 1, -11)]);
    let job = &Job::plain();
    let count =
        |f: Poly2, g: Poly2| subdivide(job, &f.into(), &g.into(), &Window::default()).unwrap().map(|all| all.len());
    assert_eq!(count(haas.transposed(job).unwrap(), haas), Some(6));
    for k in [2, 3, 5, 7] {
        assert_eq!(count(fermat.clone(), from_terms(&[(255, 0, 1), (0, 255, -k), (1, 1, 1)])), Some(2));
    }
}

#[test]
fn rationals_are_told_where_the_leading_terms_are_proportional() {
    let (job, rng) = (&Job::plain(), &mut Rng::with_seed(52));
    let mut recognised = 0;
    for _ in 0..100 {
        // Both pass through a point whose coordinates are too long to be guessed.
        let [p, q, r] = [(); 3].map(|()| rng.i64(1 << 40..1 << 41));
        let lines = [from_terms(&[(1, 0, q), (0, 0, -p)]), from_terms(&[(0, 1, q), (0, 0, -r)])];
        let mut through = |degree: usize| {
            product(&[&lines[0], &random::dense(rng, degree, 6)])
                + &product(&[&lines[1], &random::dense(rng, degree, 6)])
        };
        let f = through(3);
        let g = product(&[&f, &Poly2::constant(-3)]) + &product(&[&through(2), &Poly2::constant(2)]);
        let (f, g) = (Arc::new(f), Arc::new(g));
        let Some(found) = subdivide(job, &f, &g, &Window::default()).unwrap() else { continue };
        let rationals = |solutions: Vec<Solution>| -> Vec<_> {
            solutions.iter().map(|point| [&point.x, &point.y].map(|number| number.to_rational(job).unwrap())).collect()
        };
        let found = rationals(arrange(job, found).unwrap());
        assert_eq!(found, rationals(by_resultant(job, &f, &g)));
        recognised += usize::from(found.contains(&[Some((p, q).into()), Some((r, q).into())]));
    }
    assert!(recognised > 50);
}

#[test]
fn a_cell_on_the_rim_of_a_frame_is_not_halved_without_end() {
    // In the window the terms cancel, and the powers of a frame's coordinates overflow along its rim. There |x - y| < 1.
    let job = &Job::plain();
    let [f, g] = [(1, 2), (-1, 3)].map(|(sign, value)| {
        Arc::new(from_terms(&[(1, 0, 1), (0, 1, sign)]).pow(job, 200).unwrap() - &Poly2::constant(value))
    });
    let [lower, upper] = [3, 7].map(|tenths| [(); 2].map(|()| Some(Rational::from((tenths, 10)))));
    let found = subdivide(job, &f, &g, &Window { lower, upper }).unwrap();
    assert_eq!(found.map(|solutions| solutions.len()), Some(0));
}

#[test]
fn a_search_whose_resultant_would_never_end_can_give_up() {
    let f = times_power_of_two(&from_terms(&[(4, 0, 1 << 41), (4300, 1, 1)]), 1_000_000);
    let g = from_terms(&[(4999, 4999, 1), (0, 0, 2)]);
    assert!(subdivide(&Job::plain(), &f.into(), &g.into(), &Window::default()).unwrap().is_none());
}

/// The sum of the terms c u^i v^j, and its two derivatives.
fn with_slopes(terms: impl Iterator<Item = (u32, u32, Rational)>, [u, v]: [Rational; 2]) -> [Rational; 3] {
    terms.fold(Default::default(), |[value, by_u, by_v], (i, j, c)| {
        let term = c * u.clone().pow(i) * v.clone().pow(j);
        [value + &term, by_u + term.clone() * i / &u, by_v + term * j / &v]
    })
}

fn holds<const N: usize>(patch: &Patch<N>, lane: usize, form: &Form, cell: &Cell, at: [f64; 2]) -> bool {
    let [u, v] = cell.chart.axes();
    let terms = form.terms.iter().map(|t| (t.exponents[u], t.exponents[v], exact_sum(t.coefficient)));
    let truth = with_slopes(terms, [0, 1].map(|axis| exact(cell.centre[axis]) + exact(cell.radius[axis] * at[axis])));
    let terms = (0..N).flat_map(|k| (0..N - k).map(move |l| (k as u32, l as u32, exact(patch.terms[k][l].0[lane]))));
    let model = with_slopes(terms, at.map(exact));
    let slope_errors = patch.errors.slopes.map(|slope| slope + patch.rounding * N as f64);
    let errors = [patch.errors.value + patch.rounding, slope_errors[0], slope_errors[1]];
    let scales = [1.0, cell.radius[0], cell.radius[1]];
    (0..3).all(|k| (truth[k].clone() * exact(scales[k]) - &model[k]).abs() <= exact(errors[k].0[lane]))
}

fn half<const N: usize>(mut upper: Patch<N>, axis: usize, side: f64) -> Patch<N> {
    let mut lower = Patch::new([[Default::default(); N]; N], Default::default());
    upper.halve(axis, &mut lower);
    if side > 0.0 { upper } else { lower }
}

#[test]
fn a_touch_seems_singular_and_a_crossing_or_a_miss_does_not() {
    // The parabola 4 y = (3 x - 1)^2 with a horizontal line.
    let parabola = from_terms(&[(2, 0, 9), (1, 0, -6), (0, 0, 1), (0, 1, -4)]);
    for (height, is_singular) in [(0, true), (1, false), (-1, false)] {
        let line = from_terms(&[(0, 1, 100), (0, 0, -height)]);
        let system = Scaled::unshifted(&Job::plain(), [&parabola, &line]).unwrap();
        let patch = Patch::<3>::whole(&system, &Cell::root(Chart::Z));
        assert_eq!(patch.seems_singular([1e-4; 2]), is_singular, "{height}");
    }
}

#[test]
fn models_hold_the_exact_polynomials() {
    let (job, rng) = (&Job::plain(), &mut Rng::with_seed(37));
    let step = |rng: &mut Rng| (rng.usize(..2), if rng.bool() { 1.0 } else { -1.0 });
    for _ in 0..200 {
        let (degree, chart) = (rng.usize(8..90), Chart::ALL[rng.usize(..3)]);
        let large = Scaled::new(job, &dense(rng, 8..=12), &random::sparse(rng, degree)).unwrap();
        let small = Scaled::new(job, &dense(rng, 5..=5), &dense(rng, 1..=5)).unwrap();
        let mut cell = Cell::root(chart);
        let mut whole = Patch::<6>::whole(&small, &cell);
        for (axis, side) in (0..rng.usize(..20)).map(|_| step(rng)) {
            cell = cell.half(axis, side);
            whole = half(whole, axis, side);
        }
        let mut expanded = Expander::new(&large, chart).expand(Machine::of(job), &cell, &mut Workspace::default());
        for _ in 0..3 {
            let corner = [step(rng).1, step(rng).1];
            for lane in 0..2 {
                assert!(holds(&whole, lane, &small.forms[lane], &cell, corner));
                assert!(holds(&expanded, lane, &large.forms[lane], &cell, corner));
            }
            let (axis, side) = step(rng);
            cell = cell.half(axis, side);
            whole = half(whole, axis, side);
            expanded = half(expanded, axis, side);
        }
    }
}

#[test]
fn a_power_that_is_left_out_stays_within_the_floor() {
    let (job, power) = (&Job::plain(), from_terms(&[(200, 0, 1)]));
    let system = Scaled::unshifted(job, [&power, &power]).unwrap();
    let cell = Cell { centre: [0.25; 2], radius: [0.125; 2], ..Cell::root(Chart::Z) };
    let patch = Expander::new(&system, Chart::Z).expand(Machine::of(job), &cell, &mut Workspace::default());
    assert_eq!(patch.terms[0][0].0, [0.0; 2]);
    assert!(holds(&patch, 0, &system.forms[0], &cell, [1.0; 2]));
}

/// From none, where only the rounding shows, to nearly the most that a quotient takes.
const RADII: [f64; 3] = [0.0, 1e-25, 1e-13];

#[test]
fn a_point_of_a_frame_is_held_in_the_chart() {
    let rng = &mut Rng::with_seed(61);
    for radius in RADII.repeat(50) {
        let frame = Frame { origin: [0.75, -0.625], depth: [rng.i64(0..32), 3], polys: Default::default() };
        let local = [(); 2].map(|()| Approximation::random(rng, radius));
        for (axis, global) in frame.global(local).into_iter().enumerate() {
            for end in local[axis].ends() {
                assert!(global.holds(&((end >> frame.depth[axis] as u32) + exact(frame.origin[axis]))));
            }
        }
    }
}

#[test]
fn a_quotient_holds_those_of_all_ends() {
    let rng = &mut Rng::with_seed(62);
    for _ in 0..300 {
        let [dividend, divisor] = [(); 2].map(|()| {
            let radius = RADII[rng.usize(..3)];
            Approximation::random(rng, radius)
        });
        let found = quotient(dividend, divisor).unwrap();
        for above in dividend.ends() {
            assert!(divisor.ends().iter().all(|below| found.holds(&(above.clone() / below))));
        }
    }
}
