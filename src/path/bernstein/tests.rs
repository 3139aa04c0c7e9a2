//! The control points against exact arithmetic, and the meetings against elimination.

use fastrand::Rng;
use rug::{Integer, Rational};

use super::newton::Curves;
use super::piece::Piece;
use super::search::search;
use crate::arith::Ball;
use crate::job::{Job, Options};
use crate::number::Number;
use crate::path::meet::{Contacts, meet, meet_itself};
use crate::path::{Control, Segment};

fn random_net(rng: &mut Rng, degree: usize, reach: i64) -> Vec<[i64; 2]> {
    (0..=degree).map(|_| [(); 2].map(|()| rng.i64(-reach..=reach))).collect()
}

fn segment(job: &Job, net: &[[i64; 2]], denominator: i64) -> Segment {
    let control = |point: &[i64; 2]| Control { point: point.map(|c| (c, denominator).into()), weight: 1.into() };
    Segment::new(job, &net.iter().map(control).collect::<Vec<_>>()).unwrap()
}

fn exact(value: f64) -> Rational {
    Rational::from_f64(value).unwrap()
}

#[test]
fn pieces_are_within_their_errors() {
    let rng = &mut Rng::with_seed(70);
    for _ in 0..10 {
        let net: Vec<_> = random_net(rng, 12, (1 << 62) - 1).into_iter().map(|p| p.map(Integer::from)).collect();
        let mut piece = Piece::whole(&net, [62; 2]);
        let mut truth: Vec<_> = net.iter().map(|p| p.each_ref().map(|c| Rational::from(c) >> 62u32)).collect();
        let cut = exact(piece.halves()[0].ends[1]);
        for _ in 0..8 {
            for axis in 0..2 {
                let is_close = |k: usize| (exact(piece.net[k][axis]) - &truth[k][axis]).abs() <= exact(piece.error);
                assert!((0..truth.len()).all(is_close));
                let range = exact(piece.steps[axis].lo)..=exact(piece.steps[axis].hi);
                assert!(truth.windows(2).all(|pair| range.contains(&(pair[1][axis].clone() - &pair[0][axis]))));
            }
            let mut halves = [Vec::new(), Vec::new()];
            while let Some(last) = truth.last() {
                halves[0].push(truth[0].clone());
                halves[1].insert(0, last.clone());
                let mean =
                    |pair: &[[Rational; 2]]| [0, 1].map(|k| (pair[1][k].clone() - &pair[0][k]) * &cut + &pair[0][k]);
                truth = truth.windows(2).map(mean).collect();
            }
            let side = rng.usize(..2);
            truth = halves[side].clone();
            piece = piece.halves()[side].clone();
        }
    }
}

fn assert_same(job: &Job, found: &Contacts, expected: &Contacts) {
    assert_eq!([found.points.len(), found.runs.len()], [expected.points.len(), expected.runs.len()]);
    let cell = |number: &Number| number.cell(job, 300).unwrap().lo.to_rational(job).unwrap();
    for (a, b) in found.points.iter().zip(&expected.points) {
        assert_eq!(a.multiplicity.known(), b.multiplicity.known());
        for (a, b) in [(&a.x, &b.x), (&a.y, &b.y)] {
            assert!((cell(a) - cell(b)).abs() << 290u32 < 1);
            assert_eq!(a.to_rational(job).unwrap(), b.to_rational(job).unwrap());
        }
    }
    if let Some((a, b)) = found.points.first().zip(expected.points.first()) {
        assert!(a.compare(job, b).unwrap().is_eq());
    }
}

#[test]
fn the_meetings_are_those_of_elimination() {
    let (job, rng) = (&Job::plain(), &mut Rng::with_seed(71));
    let slow = &Job::with(Options { subdivision: false, ..Options::default() });
    let rounds = crate::poly::random::rounds(48) as usize;
    let (mut points, mut proved) = (0, 0);
    for round in 0..rounds {
        let reach = [2, 9, 500][rng.usize(..3)];
        let degrees = [10, [1, 2, 3, 10][rng.usize(..4)]];
        let [mut a, mut b] = degrees.map(|degree| random_net(rng, degree, reach));
        let mut denominator = 1;
        match round % 8 {
            // A joint, a joint with one tangent, a ring, a mirror image, and a start at rest.
            0 => b[0] = a[10],
            1 => b[..2].copy_from_slice(&[a[10], [0, 1].map(|axis| 2 * a[10][axis] - a[9][axis])]),
            2 => a[10] = a[0],
            3 => b = a.iter().map(|&[x, y]| [x, -y]).collect(),
            4 => a[1] = a[0],
            // Both pass through the origin at the parameter 1/2.
            5 => {
                for net in [&mut a, &mut b] {
                    *net = net.iter().zip(net.iter().rev()).map(|(p, q)| [p[0] - q[0], p[1] - q[1]]).collect();
                }
                a[0][0] += 10;
                a[1][0] -= 1;
            }
            _ => denominator = 3,
        }
        let (first, second) = (segment(job, &a, 1), segment(job, &b, denominator));
        let found = meet(job, &first, &second).unwrap();
        assert_same(job, &found, &meet(slow, &first, &second).unwrap());
        assert_same(job, &meet_itself(job, &first).unwrap(), &meet_itself(slow, &first).unwrap());
        points += found.points.len();
        proved += usize::from(search(job, &Curves::new(job, [&first, &second]).unwrap(), false).unwrap().is_some());
    }
    assert!(points > rounds && proved > rounds / 2 && proved < rounds, "{points} {proved}");
}

#[test]
fn a_high_degree_is_proved_and_an_overlap_is_not() {
    let (job, rng) = (&Job::plain(), &mut Rng::with_seed(72));
    let [a, b] = [(); 2].map(|()| segment(job, &random_net(rng, 120, 1000), 1));
    let is_proved = |pair, is_single| search(job, &Curves::new(job, pair).unwrap(), is_single).unwrap().is_some();
    assert!(is_proved([&a, &b], false) && is_proved([&a, &a], true));
    assert!(!is_proved([&a, &a], false));
}

#[test]
fn a_guess_is_proved_only_if_a_meeting_is_in_its_square() {
    let job = &Job::plain();
    let [a, b] = [[[0, 0], [2, 2]], [[0, 2], [2, 0]]].map(|net| segment(job, &net, 1));
    let curves = Curves::new(job, [&a, &b]).unwrap();
    for offset in [0.0, 1e-14] {
        let region = curves.prove(job, [0.5 + offset, 0.5]).unwrap().unwrap();
        let narrow = curves.narrow(job, region, 500).unwrap();
        assert!(narrow.iter().all(|ball| ball.meets(&Ball::rational(&(1, 2).into(), 64))));
    }
    assert!(curves.prove(job, [0.5, 0.5 + 1e-10]).unwrap().is_none());
}
