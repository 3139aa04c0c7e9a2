//! From images modulo primes to a result over the integers, where no good bound on its size is known.
//!
//! The number of primes proves nothing here. A candidate is only a guess until the caller has checked it exactly.

use rug::Integer;

use crate::arith::integer::bits;
use crate::arith::modpoly::{ModPoly, Ring};
use crate::arith::{Basis, PRIME_BITS, Prime, Primes, Residues};
use crate::job::{Job, Result};
use crate::poly::Poly1;

/// A residue that is shorter than the modulus by this many bits is worth checking as the true value.
pub const SLACK_BITS: u64 = 12;

/// What one prime gave.
pub struct Image<Shape> {
    /// Degrees that describe the result. Unlucky primes give a shape that sorts later.
    pub shape: Shape,
    pub residues: Vec<u64>,
}

/// The residues of least size for the best shape so far.
pub struct Candidate<'a, Shape> {
    pub shape: &'a Shape,
    pub values: Vec<Integer>,
    pub modulus: &'a Integer,
}

/// What the residues stand for.
#[derive(Clone, Copy)]
pub enum Values {
    /// Integers, of which one has this many bits.
    Integers(u64),
    Fractions,
}

fn is_settled(value: &Integer, modulus: &Integer) -> bool {
    bits(value) + SLACK_BITS <= bits(modulus)
}

/// Gathers images, which each take about `nanos`, until `accept` proves a candidate. `image` gets the inputs modulo
/// its prime, and may reject it.
pub fn lift<Shape: Ord + Send, T>(
    job: &Job,
    nanos: f64,
    values: Values,
    inputs: &[&Poly1],
    image: impl Fn(Ring, Vec<ModPoly>) -> Result<Option<Image<Shape>>> + Sync,
    mut accept: impl FnMut(Candidate<Shape>) -> Result<Option<T>>,
) -> Result<T> {
    let mut source = Primes::default();
    // The best shape so far, and the primes and images that have it.
    let mut shape: Option<Shape> = None;
    let mut primes: Vec<Prime> = Vec::new();
    let mut images: Vec<Vec<u64>> = Vec::new();
    let integers: Vec<&Integer> = inputs.iter().flat_map(|poly| poly.coefficients()).collect();
    let (integral, least) = match values {
        Values::Integers(size) => (true, ((size + SLACK_BITS) as f64 / PRIME_BITS) as usize + 1),
        Values::Fractions => (false, 1),
    };
    loop {
        let count = if primes.is_empty() { least } else { (primes.len() / 4).max(1).next_multiple_of(2) };
        job.reserve(32.0 * (primes.len() + count) as f64 * integers.len() as f64, "a gcd")?;
        let batch = source.take(job, count)?;
        let residues = Residues::new(job, &integers, &batch)?;
        let found = job.map(count, nanos, |job, i| {
            let (ring, mut all) = (Ring::new(job, batch[i]), residues.modulo(job, i)?.into_iter());
            let mut next = |poly: &Poly1| ring.trimmed(all.by_ref().take(poly.coefficients().len()).collect());
            image(ring, inputs.iter().map(|poly| next(poly)).collect())
        })?;
        for (&prime, found) in batch.iter().zip(found) {
            let Some(found) = found else { continue };
            if shape.as_ref().is_none_or(|best| found.shape < *best) {
                shape = Some(found.shape);
                primes = vec![prime];
                images = vec![found.residues];
            } else if shape == Some(found.shape) {
                primes.push(prime);
                images.push(found.residues);
            }
        }
        let Some(shape) = &shape else { continue };
        let basis = Basis::new(job, &primes)?;
        job.reserve(24.0 * primes.len() as f64 * images[0].len() as f64, "a gcd")?;
        // A few values show early that more primes are needed.
        let length = images[0].len();
        let settled = |index: usize| Ok(is_settled(&basis.combine(job, &|i| images[i][index])?, &basis.modulus));
        if integral && !(settled(0)? && settled(length / 2)? && settled(length - 1)?) {
            continue;
        }
        let values = basis.combine_all(job, &images)?;
        if integral && !values.iter().all(|value| is_settled(value, &basis.modulus)) {
            continue;
        }
        if let Some(result) = accept(Candidate { shape, values, modulus: &basis.modulus })? {
            return Ok(result);
        }
    }
}
