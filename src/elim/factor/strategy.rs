//! The order of the methods: the factor x, cyclotomic factors, a power of x as the variable, and the lattice for the rest.

use super::capelli::stays_irreducible;
use super::cyclotomic::{prime_divisors, split_off_cyclotomic};
use super::knapsack::factors_by_lattice;
use crate::elim::gcd::SquareFree;
use crate::job::{Job, Result};
use crate::poly::Poly1;

/// Below this degree, the one lattice measures little.
const MIN_DEGREE: usize = 32;

/// A polynomial in x^k is factored as one in that power first, so that the lattice gets smaller pieces or none.
fn factors_by_stride(job: &Job, f: &SquareFree) -> Result<Vec<SquareFree>> {
    let Some(&prime) = prime_divisors(f.stride()).first() else {
        return factors_by_lattice(job, f);
    };
    // A square in the deflated polynomial would be one in f, and each inflated factor divides f.
    let mut factors = Vec::new();
    for SquareFree(factor) in irreducible_factors(job, &SquareFree(f.deflated(prime)))? {
        let is_irreducible = stays_irreducible(job, &factor, prime)?;
        let inflated = SquareFree(factor.inflated(prime));
        if is_irreducible {
            factors.push(inflated);
        } else {
            factors.extend(factors_by_lattice(job, &inflated)?);
        }
    }
    Ok(factors)
}

/// The irreducible factors of a polynomial of positive degree, in the order of their degrees.
pub fn irreducible_factors(job: &Job, f: &SquareFree) -> Result<Vec<SquareFree>> {
    if f.degree() < MIN_DEGREE {
        return factors_by_lattice(job, f);
    }
    let (mut factors, rest) = split_off_cyclotomic(job, &f.clone().without_zero())?;
    if f.valuation() > 0 {
        factors.push(SquareFree(Poly1::constant(1).shifted_up(1)));
    }
    if rest.degree() > 0 {
        factors.extend(factors_by_stride(job, &rest)?);
    }
    factors.sort_by_key(|factor| factor.degree());
    Ok(factors)
}
