//! Curves with planted singular points or distant centres, against the discriminant.

use fastrand::Rng;

use super::topology::topology;
use crate::job::{Job, Options};
use crate::number::{Multiplicity, Number};
use crate::poly::random::{self, combination, distant_centre, from_terms, moved_to, rounds, short_lines};
use crate::solve::{Window, centred, subdivide};

#[test]
fn singular_and_moved_curves_have_the_graph_of_the_discriminant() {
    let jobs = [true, false].map(|subdivision| Job::with(Options { subdivision, ..Options::default() }));
    let (job, rounds) = (&jobs[0], rounds(18));
    let (mut settled, mut moved) = (0, 0);
    for seed in 0..rounds {
        let rng = &mut Rng::with_seed(seed);
        let [u, v] = &short_lines(rng);
        let curve = match seed % 6 {
            0 | 1 => combination(rng, 11, &[&[u, u], &[u, v], &[v, v]]),
            2 => combination(rng, 11, &[&[u, u, u], &[v, v]]),
            // A smooth point with a vertical tangent of high contact.
            3 => combination(rng, 11, &[&[u], &[v, v, v]]),
            4 => moved_to(&random::dense(rng, 6, 6), &distant_centre(rng)),
            _ => moved_to(&from_terms(&[(7, 0, 1), (0, 7, 1), (1, 1, rng.i64(1..9))]), &distant_centre(rng)),
        };
        let [fast, slow] = jobs.each_ref().map(|job| {
            let graph = topology(job, &curve).unwrap();
            let cells = |x: &Number, y: &Number| [x, y].map(|number| number.cell(job, 80).unwrap());
            let vertices = graph.vertices.iter().map(|own| (cells(&own.x, &own.y), own.singular, own.left, own.right));
            (vertices.collect::<Vec<_>>(), graph.edges.iter().map(|edge| edge.ends).collect::<Vec<_>>())
        });
        assert_eq!(fast, slow, "{curve:?}");
        moved += u64::from(centred(job, [&curve]).unwrap().is_some());
        let critical = subdivide(job, &curve.clone().into(), &curve.derivative_y().into(), &Window::default()).unwrap();
        settled += u64::from(critical.iter().flatten().any(|point| point.multiplicity != Multiplicity::SIMPLE));
    }
    println!("of {rounds} curves, {settled} had a point settled and {moved} were moved");
    assert!(settled > rounds / 6 && moved > rounds / 6, "{settled} and {moved}");
}
