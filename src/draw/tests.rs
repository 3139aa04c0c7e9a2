//! Properties of graphs, samples and pictures.

use fastrand::Rng;
use rug::Rational;

use super::*;
use crate::job::Job;
use crate::number::Number;
use crate::plane::*;
use crate::poly::random::{self, from_terms, product};
use crate::poly::{Comparison, Poly2, Relation};
use crate::query::*;
use crate::solve::{count_in_fibre, sign_at_point};

const COMPARISONS: [Comparison; 6] = {
    use Comparison::*;
    [Equal, NotEqual, Less, LessEqual, Greater, GreaterEqual]
};

fn curve(rng: &mut Rng) -> Poly2 {
    if rng.bool() { random::curve(rng, 4) } else { product(&[&random::curve(rng, 3), &random::sparse(rng, 2)]) }
}

fn circle(x: i64, y: i64, square: i64) -> Poly2 {
    from_terms(&[(2, 0, 1), (1, 0, -2 * x), (0, 2, 1), (0, 1, -2 * y), (0, 0, x * x + y * y - square)])
}

fn segments(graph: &Topology) -> impl Iterator<Item = [usize; 2]> {
    graph
        .edges
        .iter()
        .filter_map(|edge| if let [End::Vertex(a), End::Vertex(b)] = edge.ends { Some([a, b]) } else { None })
}

/// For each component: its depth, edges less vertices, ends at infinity, and the degrees of its singular points.
fn shape(graph: &Topology) -> Vec<(usize, i64, usize, Vec<usize>)> {
    let describe = |index: usize| {
        let depth = std::iter::successors(Some(index), |&inner| graph.components[inner].parent).count();
        let own = || graph.vertices.iter().enumerate().filter(|(_, vertex)| vertex.component == index);
        let finite = segments(graph).filter(|ends| graph.vertices[ends[0]].component == index).count();
        let ends = graph.edges.iter().filter(|edge| edge.component == index).count() - finite;
        assert_eq!(graph.components[index].bounded, ends == 0);
        let degree =
            |i: usize| graph.edges.iter().flat_map(|edge| edge.ends).filter(|&end| end == End::Vertex(i)).count();
        assert!(own().all(|(i, vertex)| vertex.singular || degree(i) == 2));
        let mut degrees: Vec<_> = own().filter(|(_, vertex)| vertex.singular).map(|(i, _)| degree(i)).collect();
        degrees.sort_unstable();
        (depth, finite as i64 - own().count() as i64, ends, degrees)
    };
    let mut all: Vec<_> = (0..graph.components.len()).map(describe).collect();
    all.sort();
    all
}

#[test]
fn straight_edges_never_cross() {
    let (job, rng) = (&Job::plain(), &mut Rng::with_seed(21));
    for _ in 0..120 {
        let graph = topology(job, &curve(rng)).unwrap();
        let corner = |vertex: &Vertex| [&vertex.x, &vertex.y].map(|number| number.interval(job, 40).unwrap().0);
        let points: Vec<[Rational; 2]> = graph.vertices.iter().map(corner).collect();
        assert!(points.windows(2).all(|pair| pair[0] < pair[1]));
        let turn = |[a, b]: [usize; 2], c: usize| {
            let step = |to: usize, axis: usize| points[to][axis].clone() - &points[a][axis];
            (step(b, 0) * step(c, 1) - step(b, 1) * step(c, 0)).cmp0() as i32
        };
        let all: Vec<_> = segments(&graph).collect();
        for (i, &s) in all.iter().enumerate() {
            let crosses =
                |&t: &[usize; 2]| s == t || (turn(s, t[0]) * turn(s, t[1]) < 0 && turn(t, s[0]) * turn(t, s[1]) < 0);
            assert!(!all[..i].iter().any(crosses));
            assert!((s[0].min(s[1]) + 1..s[0].max(s[1])).all(|between| turn(s, between) != 0));
        }
    }
}

#[test]
fn the_shape_survives_a_linear_change_of_coordinates() {
    let (job, rng) = (&Job::plain(), &mut Rng::with_seed(22));
    for _ in 0..200 {
        let poly = curve(rng);
        let changed =
            poly.sheared(job, rng.i64(-2..=2)).unwrap().transposed(job).unwrap().sheared(job, rng.i64(-2..=2));
        assert_eq!(
            shape(&topology(job, &poly).unwrap()),
            shape(&topology(job, &changed.unwrap()).unwrap()),
            "{poly:?}"
        );
    }
}

#[test]
fn vertical_lines_meet_the_graph_as_often_as_the_curve() {
    let (job, rng) = (&Job::plain(), &mut Rng::with_seed(23));
    let exact = Job::with(crate::job::Options { filters: false, ..Default::default() });
    for _ in 0..120 {
        let poly = curve(rng);
        let graph = topology(job, &poly).unwrap();
        // An edge along an asymptote ends at an abscissa that the graph does not have.
        if graph.edges.iter().any(|edge| matches!(edge.ends[1], End::Down | End::Up)) {
            continue;
        }
        for _ in 0..8 {
            let x = Number::rational(Rational::from((rng.i32(-40..=40), rng.i32(1..=12))));
            let side = |end: End| match end {
                End::Vertex(i) => graph.vertices[i].x.compare(job, &x).unwrap() as i32,
                End::Left => -1,
                _ => 1,
            };
            let on_line = (0..graph.vertices.len()).filter(|&i| side(End::Vertex(i)) == 0).count();
            let across = graph.edges.iter().filter(|edge| side(edge.ends[0]) * side(edge.ends[1]) < 0).count();
            assert_eq!(on_line + across, count_in_fibre(&exact, &poly, &x, None, None).unwrap(), "{poly:?} at {x:?}");
        }
    }
}

#[test]
fn ovals_know_what_encloses_them() {
    let rings = [circle(0, 0, 100), circle(-4, 0, 9), circle(-4, 0, 1), circle(4, 1, 0), circle(0, 20, 4)];
    let graph = topology(&Job::plain(), &product(&rings.each_ref())).unwrap();
    let parents: Vec<_> = graph.components.iter().map(|component| component.parent).collect();
    assert_eq!(parents, [None, Some(0), Some(1), None, Some(0)]);
}

fn relation(poly: Poly2, comparison: Comparison) -> Relation {
    Relation { poly: poly.into(), comparison }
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
        let system: Vec<_> = relations.iter().collect();
        let samples = sample(job, &system).unwrap();
        assert!(!samples.points.is_empty(), "{relations:?}");
        dimensions[samples.dimension as usize] += 1;
        for (point, relation) in samples.points.iter().flat_map(|point| relations.iter().map(move |r| (point, r))) {
            assert!(
                relation.comparison.holds(sign_at_point(job, relation.poly.numerator(), &point.x, &point.y).unwrap())
            );
        }
        match (solve_system(job, &system, false).unwrap(), samples.dimension) {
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
        let found = sample(job, &relations.iter().collect::<Vec<_>>()).unwrap().points;
        found.iter().map(|p| format!("{} {}", p.x.as_rational().unwrap(), p.y.as_rational().unwrap())).collect()
    };
    let discs = || product(&[&circle(-1, 0, 1), &circle(1, 0, 1)]);
    assert_eq!(points(&[relation(discs(), Comparison::Less)]), ["-1 0", "1 0"]);
    assert_eq!(points(&[relation(discs(), Comparison::LessEqual)]), ["-1 0"]);
    assert_eq!(points(&[relation(from_terms(&[(1, 1, 1)]), Comparison::NotEqual)]), ["-1 -1", "-1 1", "1 -1", "1 1"]);
}

#[test]
fn a_picture_follows_its_curve_shows_specks_and_keeps_names_as_text() {
    let job = &Job::plain();
    let speck = circle(0, 0, 0).scaled(job, &(rug::Integer::from(1) << 200u32)).unwrap() - &Poly2::constant(1);
    let graph = topology(job, &product(&[&circle(0, 0, 4), &speck, &circle(1, 1, 0)])).unwrap();
    let window = [-4, 4, -4, 4].map(Rational::from);
    let svg = picture(job, &[&graph], &[], &["<a&".into(), "y".into()], Some(&window)).unwrap();
    assert_eq!(svg.matches("<circle").count(), 2);
    assert!(svg.contains(">&#60;a&#38;<"));
    let mut length = 0.0;
    for list in svg.split("points=\"").skip(1).map(|rest| rest.split('"').next().unwrap()) {
        let numbers: Vec<f64> = list.split([' ', ',']).map(|text| text.parse::<f64>().unwrap() - 280.0).collect();
        for chord in numbers.windows(4).step_by(2).filter(|chord| chord[0].hypot(chord[1]) > 1.0) {
            assert!(((chord[0] + chord[2]).hypot(chord[1] + chord[3]) / 2.0 - 140.0).abs() < 0.2);
            length += (chord[2] - chord[0]).hypot(chord[3] - chord[1]);
        }
    }
    assert!((length / 280.0 - std::f64::consts::PI).abs() < 0.01);
}
