//! Multiple solutions and distant centres that are planted, against the resultant.

use std::sync::Arc;

use fastrand::Rng;
use rug::{Integer, Rational};

use super::tests::agrees;
use super::{Window, subdivide};
use crate::job::Job;
use crate::number::{Multiplicity, Number};
use crate::poly::Poly2;
use crate::poly::random::{self, combination, distant_centre, from_terms, moved_to, product, rounds, short_lines};
use crate::solve::centred;

const KINDS: u64 = 9;

fn with_multiple_solution(rng: &mut Rng, kind: u64) -> [Poly2; 2] {
    let degree = rng.usize(9..=11);
    let [u, v] = &short_lines(rng);
    let tangent = &(product(&[u, &Poly2::constant(rng.i32(-2..=2))]) + v);
    let far = &Poly2::constant(Integer::from(1) << if rng.bool() { rng.u32(..24) } else { rng.u32(24..70) });
    let nudge = &Poly2::constant(rng.i32(1..=3) * [-1, 1][rng.usize(..2)]);
    let beside = &(product(&[u, far]) + nudge);
    let other = &short_lines(rng)[0];
    let mut pair = |products: &[&[&Poly2]]| [(); 2].map(|()| combination(rng, degree, products));
    match kind {
        0 => pair(&[&[tangent], &[u, u]]),
        1 => pair(&[&[tangent], &[u, u, u]]),
        2 => pair(&[&[u, u], &[u, v], &[v, v]]),
        // A simple solution beside the multiple one, or a second multiple one.
        3 => pair(&[&[tangent, far], &[u, u, beside]]),
        4 => pair(&[&[tangent, far, far], &[u, u, beside, beside]]),
        5 => pair(&[&[tangent], &[u, u, other, other]]),
        // A tangency that is just missed, by a constant that vanishes in a word if it is long.
        6 => {
            let [f, g] = pair(&[&[tangent], &[u, u]]);
            [product(&[&f, far]) + &product(&[nudge, &Poly2::constant(Integer::from(1) << (64 * rng.u32(..2)))]), g]
        }
        // Two nodes, pulled apart into a tangency and two solutions very near it.
        7 => pair(&[&[u, u, far], &[u, v, far], &[v, v, far], &[tangent]]),
        // The point goes to infinity, as x and the homogeneous coordinate change places.
        _ => pair(&[&[v], &[&from_terms(&[(2, 0, 1)])]]).map(|poly| {
            let terms = poly.terms().map(|(i, j, c)| (degree - i - j, j, c.clone()));
            Poly2::from_terms(&Job::plain(), terms.collect()).unwrap()
        }),
    }
}

#[test]
fn multiple_solutions_are_those_of_the_resultant() {
    let (job, rounds) = (&Job::plain(), rounds(108));
    let mut answered = [0; KINDS as usize];
    for seed in 0..rounds {
        let (rng, kind) = (&mut Rng::with_seed(seed), seed % KINDS);
        let system = with_multiple_solution(rng, kind);
        answered[kind as usize] += u64::from(agrees(job, system, rng));
    }
    println!("subdivision answered {answered:?} of {} each", rounds / KINDS);
    assert!([0, 2, 7, 8].iter().all(|&kind| answered[kind] > rounds / KINDS / 4), "{answered:?}");
    assert!(answered[1] > 0 && answered[5] > 0, "{answered:?}");
}

#[test]
fn a_curve_of_solutions_through_a_short_point_is_left_to_elimination() {
    let (job, rng) = (&Job::plain(), &mut Rng::with_seed(71));
    for _ in 0..10 {
        // The common factor has one real point.
        let [u, v] = &short_lines(rng);
        let common = product(&[u, u]) + &product(&[v, v]);
        let [f, g] = [(); 2].map(|()| Arc::new(product(&[&common, &random::dense(rng, 10, 6)])));
        assert!(subdivide(job, &f, &g, &Window::default()).unwrap().is_none());
    }
}

#[test]
fn moved_solutions_are_those_of_the_resultant() {
    let (job, rounds) = (&Job::plain(), rounds(40));
    let mut moved = 0;
    for seed in 0..rounds {
        let rng = &mut Rng::with_seed(seed);
        let centre = distant_centre(rng);
        let near = match seed % 4 {
            0 => with_multiple_solution(rng, 0),
            // A solution on the given axis y = 0, if the centre is not far from that.
            1 => {
                let axis = moved_to(&from_terms(&[(0, 1, 1)]), &[0.into(), -centre[1].clone()]);
                [(); 2].map(|()| combination(rng, 7, &[&[&axis], &[&from_terms(&[(2, 0, 1), (0, 0, -2)])]]))
            }
            2 => [random::dense(rng, 8, 8), random::dense(rng, 2, 8)],
            _ => [(); 2].map(|()| random::dense(rng, 7, 8)),
        };
        let [f, g] = near.map(|poly| moved_to(&poly, &centre));
        let is_moved = centred(job, [&f, &g]).unwrap().is_some();
        moved += u64::from(agrees(job, [f, g], rng) && is_moved);
    }
    println!("{moved} of {rounds} were solved around their centre");
    assert!(moved > rounds / 4, "{moved}");
}

#[test]
fn a_window_moves_with_the_curves() {
    let (job, rng) = (&Job::plain(), &mut Rng::with_seed(72));
    let centre = [1000, -777].map(Rational::from);
    let [u, v] = &[from_terms(&[(1, 0, 3), (0, 0, -1)]), from_terms(&[(0, 1, 1), (0, 0, -2)])];
    let [f, g] = [(); 2].map(|()| Arc::new(moved_to(&combination(rng, 16, &[&[v], &[u, u]]), &centre)));
    let [lower, upper] = [[1000, -776], [1001, -774]].map(|corner| corner.map(|bound| Some(bound.into())));
    let found = subdivide(job, &f, &g, &Window { lower, upper }).unwrap().unwrap();
    let double = found.iter().find(|solution| solution.multiplicity == Multiplicity::Known(2)).unwrap();
    assert_eq!([&double.x, &double.y].map(Number::as_rational), [Some(&(3001, 3).into()), Some(&(-775).into())]);
}
