//! An optimum, minimal polynomials and a hard factorisation. Run it with `cargo bench --bench questions`.

mod common;

use biroot::{Comparison, Context, Optimum, Poly, Real, Result, System};
use common::{BITS, best, dense, parse, shown};
use fastrand::Rng;

const PROBLEMS: usize = 10;

/// The polynomial of the sum of the square roots of six primes. It has no factor above degree 2 modulo any prime.
fn swinnerton_dyer(cx: &Context) -> Result<Poly> {
    let mut sum = Real::from(0);
    for prime in [2, 3, 5, 7, 11, 13] {
        sum = sum.add(cx, &Real::from(prime).pow(cx, 1, 2)?)?;
    }
    Ok(sum.definition(cx, 0)?.0)
}

fn main() -> Result<()> {
    let (cx, rng) = (Context::new(), &mut Rng::with_seed(1));
    let mut times = Vec::new();
    while times.len() < PROBLEMS {
        let boundary = dense(rng, 3, 8).add(&cx, &parse("200*x^4 + 200*y^4 + 100*x^2*y^2 + 30*x^3*y - 50*x*y^3"))?;
        let problem = System::new(&cx, [(&dense(rng, 6, 16), Comparison::Equal), (&boundary, Comparison::LessEqual)])?;
        let (time, is_attained) = best(|| match problem.minimize(&cx)? {
            Optimum::Attained { value, .. } => value.interval(&cx, BITS).map(|_| true),
            _ => Ok(false),
        })?;
        times.extend(is_attained.then_some(time));
    }
    times.sort_by(f64::total_cmp);
    let (median, worst) = (shown(times[PROBLEMS / 2]), shown(times[PROBLEMS - 1]));
    println!("A dense sextic minimised on a quartic region: median {median} ms, worst {worst} ms");

    let (f, g) = (dense(rng, 20, 16), dense(rng, 20, 16));
    let (time, count) = best(|| {
        let solutions = biroot::solve(&cx, &f, &g)?;
        for coordinate in solutions.iter().flat_map(|point| [&point.x, &point.y]) {
            coordinate.minimal(&cx)?.definition(&cx, BITS)?;
        }
        Ok(solutions.len())
    })?;
    println!("The minimal polynomials of the {count} solutions of a dense system of degree 20: {} ms", shown(time));

    let hard = swinnerton_dyer(&cx)?;
    let (time, factors) = best(|| hard.factors(&cx))?;
    let degree = factors[0].0.total_degree().unwrap_or(0);
    println!("The Swinnerton-Dyer polynomial, proved irreducible of degree {degree}: {} ms", shown(time));
    Ok(())
}
