//! Properties of graphs and arrangements.

use fastrand::Rng;
use rug::Rational;

use super::*;
use crate::job::{Job, Options};
use crate::number::Number;
use crate::poly::Poly2;
use crate::poly::random::{self, from_terms, product};
use crate::solve::{count_in_fibre, sign_at_point};

fn curve(rng: &mut Rng) -> Poly2 {
    if rng.bool() { random::curve(rng, 4) } else { product(&[&random::curve(rng, 3), &random::sparse(rng, 2)]) }
}

pub fn circle(x: i64, y: i64, square: i64) -> Poly2 {
    from_terms(&[(2, 0, 1), (1, 0, -2 * x), (0, 2, 1), (0, 1, -2 * y), (0, 0, x * x + y * y - square)])
}

fn segments(graph: &Graph) -> impl Iterator<Item = [usize; 2]> {
    graph
        .edges
        .iter()
        .filter_map(|edge| if let [End::Vertex(a), End::Vertex(b)] = edge.ends { Some([a, b]) } else { None })
}

/// For each component: its depth, edges less vertices, ends at infinity, and the degrees of its singular points.
fn shape(graph: &Graph) -> Vec<(usize, i64, usize, Vec<usize>)> {
    let describe = |index: usize| {
        let depth = std::iter::successors(Some(index), |&inner| graph.components[inner].parent).count();
        let own = || graph.vertices.iter().enumerate().filter(|(_, vertex)| vertex.component == index);
        let finite = segments(graph).filter(|ends| graph.vertices[ends[0]].component == index).count();
        let own_edges = || graph.edges.iter().filter(|edge| edge.component == index);
        let ends = own_edges().flat_map(|edge| edge.ends).filter(|end| end.vertex().is_none()).count();
        assert_eq!(graph.components[index].bounded, ends == 0);
        let degree =
            |i: usize| graph.edges.iter().flat_map(|edge| edge.ends).filter(|&end| end == End::Vertex(i)).count();
        assert!(own().all(|(i, vertex)| vertex.singular || degree(i) == 2));
        let mut degrees: Vec<_> = own().filter(|(_, vertex)| vertex.singular).map(|(i, _)| degree(i)).collect();
        degrees.sort_unstable();
        (depth, finite as i64 - own().count().max(1) as i64, ends, degrees)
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
    let exact = Job::with(Options { filters: false, ..Default::default() });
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

/// Curves that tend to share points, tangents, asymptotes and components.
pub fn degenerate(rng: &mut Rng) -> Vec<Poly2> {
    let mut polys: Vec<Poly2> = Vec::new();
    let kinds = rng.usize(1..=8);
    for _ in 0..[1, 2, 3, 4, 6, 14][rng.usize(..6)] {
        let mut small = || rng.i64(-2..=2);
        let [a, b, c] = [small(), small(), small()];
        let earlier = polys.get(rng.usize(..=polys.len())).filter(|poly| poly.total_degree() < 4).cloned();
        polys.push(match (rng.usize(..kinds), earlier) {
            (0, _) => circle(a, b, c * c + rng.i64(0..=1)),
            (1, _) => from_terms(&[(1, 0, a), (0, 1, b), (0, 0, c)]),
            // All of these pass through the four points (±√2, ±√3).
            (2, _) => from_terms(&[(2, 0, a), (0, 2, b), (0, 0, -2 * a - 3 * b)]),
            (3, _) => from_terms(&[(rng.usize(1..3), 1, 1), (0, 1, a), (1, 0, b), (0, 0, c)]),
            (4, Some(earlier)) => product(&[&earlier, &random::sparse(rng, 1)]),
            (5, Some(earlier)) => earlier + &from_terms(&[(2, 0, a), (0, 3, b)]),
            (6, _) => random::dense(rng, 4, 4),
            _ => random::curve(rng, 3),
        });
        polys.retain(|poly| !poly.is_zero());
    }
    polys
}

fn signs_at(job: &Job, polys: &[Poly2], [x, y]: &[Number; 2]) -> Vec<i8> {
    polys.iter().map(|poly| sign_at_point(job, poly, x, y).unwrap() as i8).collect()
}

fn check_boundaries(arrangement: &Arrangement) {
    let Graph { vertices, edges, components } = &arrangement.graph;
    // With a vertex at infinity, which joins all unbounded components, this is a graph on the sphere.
    let bounded = components.iter().filter(|component| component.bounded).count();
    assert_eq!(vertices.len() + 1 + arrangement.faces.len(), edges.len() + 1 + (bounded + 1));
    let mut halves = 0;
    for (index, face) in arrangement.faces.iter().enumerate() {
        for boundary in face.boundaries() {
            for (half, next) in boundary.iter().zip(boundary.iter().cycle().skip(1)) {
                assert_eq!(arrangement.edge_faces(half.edge)[half.side()], index);
                assert_eq!(
                    edges[half.edge].ends[1 - half.side()].vertex(),
                    edges[next.edge].ends[next.side()].vertex()
                );
                halves += 1;
            }
        }
        let is_closed = face.outer.iter().all(|half| edges[half.edge].ends.iter().all(|end| end.vertex().is_some()));
        assert_eq!(face.bounded, is_closed && !face.outer.is_empty());
    }
    assert_eq!(halves, 2 * edges.len());
}

#[test]
fn every_cell_has_its_signs_and_holds_its_point() {
    let job = &Job::plain();
    for seed in 0..crate::poly::random::rounds(250) {
        let rng = &mut Rng::with_seed(seed);
        let polys = degenerate(rng);
        let arrangement = Arrangement::new(job, &polys.iter().collect::<Vec<_>>()).unwrap();
        check_boundaries(&arrangement);
        let mut cells = Vec::new();
        let keep = |cell, signs: &[i8]| {
            cells.push((cell, signs.to_vec()));
            Ok(())
        };
        arrangement.for_each_cell(job, keep).unwrap();
        assert_eq!(
            cells.len(),
            arrangement.graph.vertices.len() + arrangement.graph.edges.len() + arrangement.faces.len()
        );
        for (cell, signs) in cells.iter().step_by(cells.len() / 40 + 1) {
            let point = arrangement.point(job, *cell).unwrap();
            assert_eq!(&signs_at(job, &polys, &point), signs, "seed {seed}");
            assert_eq!(arrangement.locate(job, &point[0], &point[1]).unwrap(), *cell, "seed {seed}");
        }
        for _ in 0..20 {
            let point = [(); 2].map(|()| Number::rational((rng.i32(-6..=6), 2).into()));
            let found = (arrangement.locate(job, &point[0], &point[1]).unwrap(), signs_at(job, &polys, &point));
            assert!(cells.contains(&found), "seed {seed}");
        }
    }
}

#[test]
fn an_arrangement_has_the_shape_of_the_product_of_its_curves() {
    let (job, rng) = (&Job::plain(), &mut Rng::with_seed(39));
    for _ in 0..150 {
        let polys = degenerate(rng);
        let polys: Vec<_> = polys.iter().take(3).collect();
        let whole = topology(job, &product(&polys)).unwrap();
        assert_eq!(shape(&Arrangement::new(job, &polys).unwrap().graph), shape(&whole), "{polys:?}");
    }
}

#[test]
fn polylines_stay_within_their_tolerance() {
    let (job, rng) = (&Job::plain(), &mut Rng::with_seed(40));
    let (frame, tolerance) = ([-3, 3, -3, 3].map(Rational::from), 0.01);
    let distance = |p: Point, chord: &[Point]| {
        let (along, to) = ([0, 1].map(|i| chord[1][i] - chord[0][i]), [0, 1].map(|i| p[i] - chord[0][i]));
        let share = ((to[0] * along[0] + to[1] * along[1]) / (along[0].powi(2) + along[1].powi(2))).clamp(0.0, 1.0);
        (to[0] - share * along[0]).hypot(to[1] - share * along[1])
    };
    let mut checked = 0;
    for _ in 0..60 {
        let poly = if rng.bool() { random::curve(rng, 4) } else { random::dense(rng, 4, 4) };
        let arrangement = Arrangement::new(job, &[&poly]).unwrap();
        for x in (-40..40).map(|k| Number::rational((2 * k + 1, 27).into())) {
            for y in crate::solve::roots_in_fibre(job, &poly, &x).unwrap_or_default() {
                let p = [&x, &y].map(|number| number.span(job).unwrap().lo);
                if let (Cell::Edge(edge), true) =
                    (arrangement.locate(job, &x, &y).unwrap(), p[1].abs() < 3.0 && rng.u8(..4) == 0)
                {
                    let points = polyline(job, &arrangement, edge, tolerance, Some(&frame)).unwrap();
                    assert!(
                        points.len() < 200 && points.windows(2).any(|chord| distance(p, chord) <= tolerance),
                        "{poly:?}"
                    );
                    checked += 1;
                }
            }
        }
    }
    assert!(checked > 500);
}
