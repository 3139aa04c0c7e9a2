//! Times arithmetic on the coordinates of solutions. Run it with `cargo bench --bench numbers`.

mod common;

use biroot::{Context, Real, Result};
use common::{best, dense, shown};
use fastrand::Rng;

/// The operations of one chain.
const STEPS: usize = 100_000;

type Point = [Real; 2];

/// A meeting of two random curves of this degree.
fn meeting(cx: &Context, rng: &mut Rng, degree: u32) -> Result<Point> {
    loop {
        let solutions = biroot::solve(cx, &dense(rng, degree, 16), &dense(rng, degree, 16))?;
        if let Some(first) = solutions.first() {
            return Ok([first.x.clone(), first.y.clone()]);
        }
    }
}

/// Twice the signed area of a triangle.
fn area(cx: &Context, [p, q, r]: [&Point; 3]) -> Result<Real> {
    let forward = q[0].sub(cx, &p[0])?.mul(cx, &r[1].sub(cx, &p[1])?)?;
    let backward = q[1].sub(cx, &p[1])?.mul(cx, &r[0].sub(cx, &p[0])?)?;
    forward.sub(cx, &backward)
}

fn chain(cx: &Context, [x, y]: &Point) -> Result<Real> {
    (0..STEPS).try_fold(x.clone(), |sum, step| sum.add(cx, if step % 2 == 0 { y } else { x }))
}

fn row(title: &str, milliseconds: f64) {
    println!("| {title} | {} |", shown(milliseconds * 1e3));
}

fn main() -> Result<()> {
    let (cx, rng) = (&Context::new(), &mut Rng::with_seed(1));
    let [p, q, r] = [meeting(cx, rng, 2)?, meeting(cx, rng, 2)?, meeting(cx, rng, 2)?];
    let high = meeting(cx, rng, 9)?;
    println!("| On coordinates of solutions | µs |\n|---|--:|");

    let (time, _) = best(|| chain(cx, &p))?;
    row("One operation in a chain of 100,000", time / STEPS as f64);
    let (time, _) = best(|| chain(cx, &p)?.sign(cx))?;
    row("The same, with its share of the chain's sign", time / STEPS as f64);
    let (time, sign) = best(|| area(cx, [&p, &q, &r])?.sign(cx))?;
    assert_ne!(sign, 0);
    row("The orientation of three meetings of conics", time);
    let (time, _) = best(|| high[0].mul(cx, &high[1])?.to_f64(cx))?;
    row("x y as a double, where two curves of degree 9 meet", time);

    let two = Real::from(2);
    let middle = [p[0].add(cx, &q[0])?.div(cx, &two)?, p[1].add(cx, &q[1])?.div(cx, &two)?];
    let (time, sign) = best(|| area(cx, [&p, &middle, &q])?.sign(cx))?;
    assert_eq!(sign, 0);
    row("The proof that two meetings of conics and their midpoint are on a line", time);
    Ok(())
}
