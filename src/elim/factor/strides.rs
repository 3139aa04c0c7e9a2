//! A polynomial in x^k is factored as one in that power first, so that the lattice gets smaller pieces.

use super::knapsack::factors_by_lattice;
use crate::elim::gcd::SquareFree;
use crate::job::{Job, Result};

/// Below this degree, the one lattice measures little.
const MIN_DEGREE: usize = 32;

/// The irreducible factors of a polynomial of positive degree, in the order of their degrees.
pub fn irreducible_factors(job: &Job, f: &SquareFree) -> Result<Vec<SquareFree>> {
    let stride = if f.degree() < MIN_DEGREE { 1 } else { f.stride() };
    let Some(prime) = (2..=stride).find(|&divisor| stride.is_multiple_of(divisor)) else {
        return factors_by_lattice(job, f);
    };
    // A square in the deflated polynomial would be one in f, and each inflated factor divides f.
    let mut factors = Vec::new();
    for SquareFree(factor) in irreducible_factors(job, &SquareFree(f.deflated(prime)))? {
        factors.extend(factors_by_lattice(job, &SquareFree(factor.inflated(prime)))?);
    }
    factors.sort_by_key(|factor| factor.degree());
    Ok(factors)
}
