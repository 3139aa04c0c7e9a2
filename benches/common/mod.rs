//! What the benchmarks share: seeded random polynomials and timing.

// Each benchmark uses a part of this.
#![allow(dead_code)]

use std::process::Command;
use std::time::{Duration, Instant};

use biroot::{Coefficient, Context, Poly, Result};
use fastrand::Rng;

/// The precision to which every answer is refined inside the timed part.
pub const BITS: u32 = 64;
/// A job is repeated until it has had this much time, and the best run counts.
const PATIENCE: Duration = Duration::from_millis(400);

/// A random polynomial with a coefficient of `bits` bits at each of these exponents.
pub fn random(rng: &mut Rng, exponents: impl IntoIterator<Item = (u32, u32)>, bits: u32) -> Poly {
    let mut coefficient = || {
        let mut bytes: Vec<u8> = (0..bits.div_ceil(8)).map(|_| rng.u8(..)).collect();
        *bytes.last_mut().expect("there are bits") >>= (8 - bits % 8) % 8;
        bytes[0] |= 1;
        (rng.bool(), bytes)
    };
    let terms: Vec<_> = exponents.into_iter().map(|(i, j)| (i, j, coefficient())).collect();
    let terms = terms
        .iter()
        .map(|(i, j, (negative, magnitude))| (*i, *j, Coefficient::Bytes { negative: *negative, magnitude }));
    Poly::from_terms(&Context::new(), terms).expect("the terms are valid")
}

pub fn triangle(degree: u32) -> impl Iterator<Item = (u32, u32)> {
    (0..=degree).flat_map(move |i| (0..=degree - i).map(move |j| (i, j)))
}

pub fn dense(rng: &mut Rng, degree: u32, bits: u32) -> Poly {
    random(rng, triangle(degree), bits)
}

pub fn parse(text: &str) -> Poly {
    Poly::parse(&Context::new(), text).expect("the text is valid")
}

/// Solves and refines. Gives the number of solutions.
pub fn solve(cx: &Context, f: &Poly, g: &Poly) -> Result<usize> {
    let solutions = biroot::solve(cx, f, g)?;
    solutions.refine(cx, BITS)?;
    for solution in solutions.iter() {
        solution.x.interval(cx, BITS)?;
        solution.y.interval(cx, BITS)?;
    }
    Ok(solutions.len())
}

/// The best time in milliseconds, and the job's result.
pub fn best<T>(mut job: impl FnMut() -> Result<T>) -> Result<(f64, T)> {
    let (begun, mut least) = (Instant::now(), Duration::MAX);
    loop {
        let start = Instant::now();
        let result = job()?;
        least = least.min(start.elapsed());
        if begun.elapsed() >= PATIENCE {
            return Ok((least.as_secs_f64() * 1e3, result));
        }
    }
}

/// To three digits, or to the unit.
pub fn shown(value: f64) -> String {
    format!("{value:.*}", (2.0 - value.log10().floor()).max(0.0) as usize)
}

/// Put before the settings of one measurement, which then runs by itself.
const CHILD: &str = "--child";

/// What this benchmark prints when it is run again with these settings.
pub fn in_child(settings: &[u32]) -> String {
    let program = std::env::current_exe().expect("the benchmark has a path");
    let output =
        Command::new(program).arg(CHILD).args(settings.iter().map(u32::to_string)).output().expect("it starts");
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8_lossy(&output.stdout).into_owned()
}

/// The settings that `in_child` gave this process, if it did.
pub fn child_settings() -> Vec<u32> {
    std::env::args().skip_while(|arg| arg != CHILD).filter_map(|arg| arg.parse().ok()).collect()
}

/// The most memory that this process has held.
pub fn peak_megabytes() -> String {
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let peak =
        status.lines().find_map(|line| line.strip_prefix("VmHWM:")?.split_whitespace().next()?.parse::<f64>().ok());
    peak.map_or("-".into(), |kilobytes| format!("{:.0}", kilobytes * 1.024e-3))
}
