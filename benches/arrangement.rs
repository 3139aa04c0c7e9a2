//! Arrangements of many circles. Run it with `cargo bench --bench arrangement`.
//!
//! Each runs in a process of its own, so that its peak of memory can be read.

mod common;

use std::time::Instant;

use biroot::{Context, Result, System};
use common::{BITS, child_settings, in_child, peak_megabytes, shown};
use fastrand::Rng;

/// Circles that all cross if `spread` is zero, and otherwise lie about a square of that side.
fn run(count: u32, spread: u32) -> Result<()> {
    let (cx, mut rng) = (Context::new(), Rng::with_seed(1));
    let (side, squares) =
        if spread == 0 { (100_000, 10u64.pow(10)..10u64.pow(10) + 1000) } else { (spread, 400..3000) };
    let circle =
        |_| format!("(x - {})^2 + (y - {})^2 = {};", rng.u32(..side), rng.u32(..side), rng.u64(squares.clone()));
    let system = System::parse(&cx, &(0..count).map(circle).collect::<String>())?;
    let start = Instant::now();
    let arrangement = system.arrangement(&cx)?;
    arrangement.graph().refine(&cx, BITS)?;
    let time = shown(start.elapsed().as_secs_f64() * 1e3);
    print!("{} | {} | {time} | {}", arrangement.graph().vertices().len(), arrangement.face_count(), peak_megabytes());
    Ok(())
}

fn main() -> Result<()> {
    if let [count, spread] = child_settings()[..] {
        return run(count, spread);
    }
    println!("| Circles | Vertices | Faces | ms | MB |\n|---|--:|--:|--:|--:|");
    for (count, spread) in [(100, 0), (300, 0), (1000, 0), (500, 2000), (5000, 6325)] {
        let kind = if spread == 0 { "all crossing" } else { "scattered" };
        println!("| {count}, {kind} | {} |", in_child(&[count, spread]));
    }
    Ok(())
}
