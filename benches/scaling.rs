//! How time and memory grow with degree and bit size, and what a second core and vectors gain, on dense random systems.
//! Run it with `cargo bench --bench scaling`. Each figure comes from a process of its own, for the sake of its peak memory.

mod common;

use biroot::{Context, Vectors};
use common::{best, child_settings, dense, in_child, peak_megabytes, shown, solve};
use fastrand::Rng;

const VECTORS: [(&str, Vectors); 3] =
    [("portable", Vectors::Portable), ("AVX2", Vectors::Avx2), ("widest", Vectors::Auto)];

/// Prints the milliseconds and the peak megabytes, or a dash where the system does not tell them.
fn child(degree: u32, bits: u32, threads: u32, vectors: usize, subdivision: bool) {
    let (mut cx, mut rng) = (Context::new(), Rng::with_seed(1));
    cx.set_threads(threads);
    cx.set_subdivision(subdivision);
    cx.set_vectors(VECTORS[vectors].1);
    let (f, g) = (dense(&mut rng, degree, bits), dense(&mut rng, degree, bits));
    let time = best(|| solve(&cx, &f, &g)).expect("random curves are coprime").0;
    print!("{} | {}", shown(time), peak_megabytes());
}

/// With subdivision, and without.
fn measure(settings: [u32; 4]) -> String {
    [1, 0].map(|subdivision| in_child(&[&settings[..], &[subdivision]].concat())).join(" | ")
}

fn main() {
    if let [degree, bits, threads, vectors, subdivision] = child_settings()[..] {
        return child(degree, bits, threads, vectors as usize, subdivision == 1);
    }
    println!("| Degree, at 16 bits | ms | MB | By the resultant, ms | MB |\n|--:|--:|--:|--:|--:|");
    for degree in [10, 20, 30, 40, 60, 80, 100] {
        println!("| {degree} | {} |", measure([degree, 16, 0, 2]));
    }
    println!("\n| Bits, at degree 10 | ms | MB | By the resultant, ms | MB |\n|--:|--:|--:|--:|--:|");
    for bits in [16, 64, 256, 1024, 4096, 16_384] {
        println!("| {bits} | {} |", measure([10, bits, 0, 2]));
    }
    println!("\n| Vectors, at degree 40 | Threads | ms | MB | By the resultant, ms | MB |\n|--:|--:|---|--:|--:|--:|");
    for (index, (name, _)) in (0..).zip(VECTORS) {
        for threads in [1, 2] {
            println!("| {name} | {threads} | {} |", measure([40, 16, threads, index]));
        }
    }
}
