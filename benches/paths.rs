//! Pairs of cubics, long paths and arrays of conics. Run it with `cargo bench --bench paths`.

mod common;

use biroot::{Context, Path, Result, intersect_arrays, solve_arrays};
use common::{BITS, best, shown};
use fastrand::Rng;

const PAIRS: usize = 2000;
const CONICS: usize = 100_000;

/// A smooth wave of cubics, which crosses another such about once for each segment.
fn wave(cx: &Context, rng: &mut Rng, segments: usize) -> Result<Path> {
    let knots: Vec<[f64; 2]> = (0..=segments).map(|_| [rng.f64() - 0.5, rng.f64() - 0.5]).collect();
    let start = rng.f64();
    let mut coordinates = Vec::new();
    for (index, pair) in knots.windows(2).enumerate() {
        let [[from, from_slope], [to, to_slope]] = [pair[0], pair[1]];
        let (left, right) = (start + index as f64, start + (index + 1) as f64);
        coordinates.extend([left, from, left + 0.25, from + from_slope, right - 0.25, to - to_slope, right, to]);
    }
    Path::from_points(cx, &coordinates, false, &vec![4; segments])
}

fn main() -> Result<()> {
    let (mut cx, rng) = (Context::new(), &mut Rng::with_seed(1));
    println!("| Segments | Meetings of two paths | ms | One with itself, ms |\n|---|---|---|---|");
    for segments in [1000, 10_000] {
        let (first, second) = (wave(&cx, rng, segments)?, wave(&cx, rng, segments)?);
        let (both, count) = best(|| {
            let found = first.intersect(&cx, &second)?;
            found.refine(&cx, BITS).map(|()| found.points().len())
        })?;
        let (itself, _) = best(|| first.self_intersect(&cx))?;
        println!("| {segments} | {count} | {} | {} |", shown(both), shown(itself));
    }

    cx.set_threads(1);
    let [first, second] = [(); 2].map(|()| (0..8 * PAIRS).map(|_| 500.0 * rng.f64()).collect::<Vec<_>>());
    let (time, _) = best(|| intersect_arrays(&cx, &first, &second, false, [4, 4]))?;
    println!("\nA pair of cubics in an array, on one thread: {} µs", shown(1000.0 * time / PAIRS as f64));
    let coefficient = |entry: usize| if entry % 9 / 3 + entry % 3 <= 2 { rng.f64() - 0.5 } else { 0.0 };
    let conics: Vec<f64> = (0..18 * CONICS).map(coefficient).collect();
    let (time, _) = best(|| solve_arrays(&cx, &conics, 3, 3))?;
    println!("A pair of conics in an array, on one thread: {} µs", shown(1000.0 * time / CONICS as f64));
    Ok(())
}
