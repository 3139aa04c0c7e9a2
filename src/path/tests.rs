//! Properties of meetings, on curves with small integer control points, which touch and overlap often.

use fastrand::Rng;
use rug::Rational;

use super::intersect::Intersections;
use super::*;
use crate::job::{Job, Options};
use crate::number::Number;

/// Each control point as w x, w y and w.
type Net = Vec<[Rational; 3]>;

fn random_net(rng: &mut Rng) -> Net {
    let (reach, is_weighted) = ([1, 2, 50][rng.usize(..3)], rng.u8(..4) == 0);
    let point = |rng: &mut Rng| {
        let weight = if is_weighted { rng.i32(1..4) } else { 1 };
        [rng.i32(-reach..=reach) * weight, rng.i32(-reach..=reach) * weight, weight].map(Rational::from)
    };
    (0..rng.usize(2..=4)).map(|_| point(rng)).collect()
}

fn blend(a: &[Rational; 3], b: &[Rational; 3], at: &Rational) -> [Rational; 3] {
    [0, 1, 2].map(|k| (b[k].clone() - &a[k]) * at + &a[k])
}

fn split(net: &Net, at: &Rational) -> Vec<Net> {
    let (mut row, mut before, mut after) = (net.clone(), Vec::new(), Vec::new());
    while !row.is_empty() {
        before.push(row[0].clone());
        after.insert(0, row[row.len() - 1].clone());
        row = row.windows(2).map(|pair| blend(&pair[0], &pair[1], at)).collect();
    }
    vec![before, after]
}

fn elevated(net: &Net) -> Net {
    let inner = (1..net.len()).map(|k| blend(&net[k], &net[k - 1], &Rational::from((k, net.len()))));
    [net[0].clone()].into_iter().chain(inner).chain([net[net.len() - 1].clone()]).collect()
}

fn reversed(net: &Net) -> Net {
    net.iter().rev().cloned().collect()
}

fn path(job: &Job, nets: &[Net]) -> Path {
    let control = |[x, y, w]: &[Rational; 3]| Control { point: [x.clone() / w, y.clone() / w], weight: w.clone() };
    let segment = |net: &Net| Segment::new(job, &net.iter().map(control).collect::<Vec<_>>()).unwrap();
    Path::new(job, vec![Subpath { segments: nets.iter().map(segment).collect(), is_closed: false }]).unwrap()
}

/// The points of the plane to 80 bits, with their multiplicities.
fn places(job: &Job, found: &Intersections) -> Vec<([Rational; 2], Option<u64>)> {
    let cell = |number: &Number| number.cell(job, 80).unwrap().lo.to_rational(job).unwrap();
    let mut all: Vec<_> =
        found.crossings.iter().map(|c| (c.point.each_ref().map(cell), c.multiplicity.known())).collect();
    all.sort();
    all
}

fn point_at(job: &Job, segment: &Segment, parameter: &Number) -> [Number; 2] {
    segment.coordinates.each_ref().map(|coordinate| coordinate.value(job, parameter).unwrap())
}

fn assert_same(job: &Job, a: &[Number; 2], b: &[Number; 2]) {
    assert!(a.iter().zip(b).all(|(a, b)| a.compare(job, b).unwrap().is_eq()));
}

#[test]
fn splitting_reversing_and_elevating_keep_the_meetings() {
    let (job, rng) = (Job::plain(), &mut Rng::with_seed(62));
    let slow = Job::with(Options { subdivision: false, ..Options::default() });
    let (mut points, mut touches, mut overlaps) = (0, 0, 0);
    for _ in 0..1200 {
        let [a, b] = [(); 2].map(|()| random_net(rng));
        let (first, second) = (path(&job, std::slice::from_ref(&a)), path(&job, &[b]));
        let found = intersect(&job, &first, Some(&second)).unwrap();
        for crossing in &found.crossings {
            assert_same(&job, &point_at(&job, &first.segments[0], &crossing.s), &crossing.point);
            assert_same(&job, &point_at(&job, &second.segments[0], &crossing.t), &crossing.point);
        }
        let expected = places(&job, &found);
        assert_eq!(places(&job, &intersect(&slow, &second, Some(&first)).unwrap()), expected);
        let cut = Rational::from((rng.i32(1..4), 4));
        for nets in [vec![reversed(&a)], vec![elevated(&a)], split(&a, &cut)] {
            let again = intersect(&job, &path(&job, &nets), Some(&second)).unwrap();
            assert_eq!(again.overlaps.is_empty(), found.overlaps.is_empty());
            // A cut overlap has smaller ranges, which may let go of a point.
            if nets.len() == 1 || found.overlaps.is_empty() {
                assert_eq!(places(&job, &again), expected, "{nets:?}");
            }
        }
        points += expected.len();
        touches += expected.iter().filter(|place| place.1 > Some(1)).count();
        overlaps += found.overlaps.len();
    }
    assert!(points > 400 && touches > 10 && overlaps > 0, "{points} {touches} {overlaps}");
}

#[test]
fn a_split_curve_meets_itself_where_the_whole_does() {
    let (job, rng) = (Job::plain(), &mut Rng::with_seed(63));
    let mut loops = 0;
    for _ in 0..400 {
        let net: Net = [random_net(rng), random_net(rng)].concat().into_iter().take(rng.usize(3..7)).collect();
        let whole = intersect(&job, &path(&job, std::slice::from_ref(&net)), None).unwrap();
        let parts = intersect(&job, &path(&job, &split(&net, &Rational::from((rng.i32(1..4), 4)))), None).unwrap();
        assert_eq!(whole.overlaps.is_empty(), parts.overlaps.is_empty(), "{net:?}");
        if whole.overlaps.is_empty() {
            assert_eq!(places(&job, &whole), places(&job, &parts), "{net:?}");
            loops += whole.crossings.len();
        }
    }
    assert!(loops > 10, "{loops}");
}

#[test]
fn a_piece_overlaps_its_curve_over_its_own_parameters() {
    let (job, rng) = (Job::plain(), &mut Rng::with_seed(64));
    for _ in 0..150 {
        let (net, cut) = (random_net(rng), Rational::from((rng.i32(1..7), 7)));
        let piece = reversed(&elevated(&split(&net, &cut)[1]));
        let (first, second) = (path(&job, &[net]), path(&job, &[piece]));
        let found = intersect(&job, &first, Some(&second)).unwrap();
        let mut is_planted = first.segments[0].is_point();
        for (_, Run { s, t }) in &found.overlaps {
            for end in 0..2 {
                assert_same(
                    &job,
                    &point_at(&job, &first.segments[0], &s[end]),
                    &point_at(&job, &second.segments[0], &t[end]),
                );
            }
            let ends = [&s[0], &s[1], &t[0], &t[1]].map(|end| end.as_rational().cloned());
            is_planted |= ends == [cut.clone(), 1.into(), 1.into(), 0.into()].map(Some);
        }
        assert!(is_planted, "{:?}", first.segments);
    }
}

#[test]
fn long_paths_meet_where_their_segments_do() {
    let (job, rng) = (Job::with(Options { threads: 2, ..Options::default() }), &mut Rng::with_seed(65));
    let walk = |rng: &mut Rng| {
        let mut at = [0, 0];
        let mut points = vec![[0, 0, 1].map(Rational::from)];
        for _ in 0..120 {
            at = at.map(|coordinate| coordinate + rng.i32(-1000..1000));
            points.push([at[0], at[1], 1].map(Rational::from));
        }
        points.windows(3).step_by(2).map(<[_]>::to_vec).collect::<Vec<Net>>()
    };
    let (a, b) = (walk(rng), walk(rng));
    let found = intersect(&job, &path(&job, &a), Some(&path(&job, &b))).unwrap();
    let mut expected = Vec::new();
    for (i, first) in path(&job, &a).segments.iter().enumerate() {
        for (j, second) in path(&job, &b).segments.iter().enumerate() {
            expected.extend(super::meet::meet(&job, first, second).unwrap().points.iter().map(|_| [i, j]));
        }
    }
    assert!(expected.len() > 10);
    assert_eq!(found.crossings.iter().map(|crossing| crossing.segments).collect::<Vec<_>>(), expected);
}

fn line_between(ends: [[Rational; 2]; 2]) -> Net {
    ends.map(|[x, y]| [x, y, 1.into()]).into()
}

#[test]
fn slanted_families_that_do_not_meet_have_no_pairs() {
    let job = &Job::plain();
    type Family = fn(i32) -> [[i32; 2]; 2];
    let families: [Family; 4] = [
        |k| [[k, 0], [k + 3000, 3000]],
        |k| [[k + 7 * (k * k % 101), -3 * (k * k % 101)], [k + 7000, -3000]],
        |k| [[k, 500 - k], [20 * k, 20 * (500 - k)]],
        |k| [[k + 9000, 9000], [k, if k % 2 == 0 { 0 } else { 18000 }]],
    ];
    for family in families {
        let nets: Vec<Net> = (0..500).map(|k| line_between(family(k).map(|end| end.map(Rational::from)))).collect();
        let boxes = path(job, &nets).boxes;
        assert_eq!(boxes.pairs(job, &boxes).unwrap(), (0..500).map(|k| [k, k]).collect::<Vec<_>>());
    }
}

#[test]
fn segments_that_barely_touch_are_paired_at_any_scale() {
    let (job, rng) = (&Job::plain(), &mut Rng::with_seed(66));
    for _ in 0..300 {
        let scale = Rational::from(1) << [0, 0, 0, 250, -250, 520, -520, 990, 1020, -1040, -1100][rng.usize(..11)];
        let offset = [0i64, 1 << 20, 1 << 50][rng.usize(..3)];
        let mut point = || [(); 2].map(|()| (Rational::from((rng.i32(-999..999), rng.i32(1..99))) + offset) * &scale);
        let first: Vec<Net> = (0..6).map(|_| line_between([point(), point()])).collect();
        // Each starts on its partner, at an end or within.
        let touching = |(k, net): (usize, &Net)| {
            let [x, y, _] = blend(&net[0], &net[1], &Rational::from((k, 5)));
            line_between([[x, y], point()])
        };
        let second: Vec<Net> = first.iter().enumerate().map(touching).collect();
        let pairs = path(job, &first).boxes.pairs(job, &path(job, &second).boxes).unwrap();
        assert!((0..6).all(|k| pairs.contains(&[k, k])), "{first:?} {second:?}");
    }
}
