//! Proofs that g(x^q) is irreducible, for an irreducible g and a prime q.
//!
//! By Capelli's theorem it is, unless a root α of g is a q-th power in Q(α). See "Factors" in `docs/proofs.md`.

use super::cyclotomic::{prime_divisors, rational_root};
use crate::job::{Job, Result};
use crate::poly::Poly1;

/// The search ends after this many primes whose roots were all powers. Then α is very likely one.
const MAX_PRIMES_WITH_ROOTS: usize = 16;
/// It may take one product for this many of the cubed degree, which is a small share of what the lattice would take.
const CUBED_DEGREE_PER_PRODUCT: f64 = 32.0;
/// Below this, a sum of a product of residues and a residue fits a word.
const MAX_PRIME: usize = 1 << 31;

fn power(base: u64, exponent: u64, prime: u64) -> u64 {
    let step = |value: u64, bit: u32| {
        let square = value * value % prime;
        if exponent >> bit & 1 == 1 { square * base % prime } else { square }
    };
    (0..=exponent.ilog2()).rev().fold(1, step)
}

/// The simple roots other than 0 modulo a small prime.
fn simple_roots(job: &Job, g: &Poly1, prime: u64) -> Result<Vec<u64>> {
    let image: Vec<u64> = g.coefficients().iter().map(|c| c.mod_u(prime as u32).into()).collect();
    let mut roots = Vec::new();
    for point in 1..prime {
        job.poll()?;
        let mut value = 0;
        let mut slope = 0;
        for coefficient in image.iter().rev() {
            slope = (slope * point + value) % prime;
            value = (value * point + coefficient) % prime;
        }
        if value == 0 && slope != 0 {
            roots.push(point);
        }
    }
    Ok(roots)
}

/// Whether g(x^q) is proved irreducible. False claims nothing.
pub fn stays_irreducible(job: &Job, g: &Poly1, q: usize) -> Result<bool> {
    // The norm of a power is a power.
    if rational_root(g.coefficient(0), g.leading(), q).is_none() {
        return Ok(true);
    }
    // A simple root modulo p lifts to a p-adic one. If α is a power then so is that, and so is its residue.
    let mut products_left = ((g.degree() * q) as f64).powi(3) / CUBED_DEGREE_PER_PRODUCT;
    let mut primes_with_roots = 0;
    for prime in (q + 1..MAX_PRIME).step_by(q).filter(|&candidate| prime_divisors(candidate) == [candidate]) {
        products_left -= 2.0 * prime as f64 * g.degree() as f64;
        if products_left < 0.0 || primes_with_roots == MAX_PRIMES_WITH_ROOTS {
            break;
        }
        let prime = prime as u64;
        let roots = simple_roots(job, g, prime)?;
        if roots.iter().any(|&root| power(root, (prime - 1) / q as u64, prime) != 1) {
            return Ok(true);
        }
        primes_with_roots += usize::from(!roots.is_empty());
    }
    Ok(false)
}
