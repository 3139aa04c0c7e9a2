//! Joining the factors modulo a prime's power into those over the integers (van Hoeij).
//!
//! A factor h of f is the product of some local factors g_i, and then f h' / h is the sum of their f g_i' / g_i. Its
//! coefficients are at most n |f|_1 in size, since those of each f / (x - α) are at most |f|_1. So the 0-1 vector of h,
//! followed by the leading bits of such sums, is a short vector of a lattice, and reduction keeps all of those.

use rug::Integer;

use super::hensel::{Modulo, lift};
use super::lattice::{Vector, short_sublattice};
use super::modular::local_factors;
use super::subsets::Division;
use crate::arith::PRIME_BITS;
use crate::arith::integer::bits;
use crate::elim::gcd::SquareFree;
use crate::job::{Job, Result};
use crate::poly::Poly1;

/// The bits of one sum that the lattice gets at first, and this many more for each local factor.
const COLUMN_BITS: u64 = 40;
const COLUMN_BITS_PER_FACTOR: u64 = 2;

/// A lattice that has the vector of every factor over the integers.
struct Knapsack {
    /// How many local factors there are. That many entries come first, each times `weight`.
    count: usize,
    /// A bound on each further entry of a factor's vector: 1 from the sum itself, and 1/2 from each rounding.
    weight: Integer,
    basis: Vec<Vector>,
}

impl Knapsack {
    fn new(count: usize) -> Self {
        let weight = Integer::from(count / 2 + 2);
        let unit = |i: usize| (0..count).map(|j| if i == j { weight.clone() } else { Integer::new() }).collect();
        Knapsack { count, basis: (0..count).map(unit).collect(), weight }
    }

    /// Adds an entry, modulo `modulus`, to which local factor i gives `shares[i]`.
    fn constrain(&mut self, job: &Job, shares: &[Integer], modulus: &Integer) -> Result<()> {
        for vector in &mut self.basis {
            let sum: Integer = vector.iter().zip(shares).map(|(entry, share)| Integer::from(entry * share)).sum();
            vector.push(sum.div_exact(&self.weight).div_rem_round(modulus.clone()).1);
        }
        let length = self.basis[0].len();
        let mut wrap = vec![Integer::new(); length];
        wrap[length - 1].clone_from(modulus);
        self.basis.insert(0, wrap);
        let bound = self.weight.clone().square() * length;
        self.basis = short_sublattice(job, std::mem::take(&mut self.basis), &bound)?;
        Ok(())
    }

    /// The local factors that no vector tells apart. Every factor over the integers is made of whole groups.
    fn groups(&self) -> Vec<Vec<usize>> {
        let mut groups: Vec<Vec<usize>> = Vec::new();
        for i in 0..self.count {
            match groups.iter_mut().find(|group| self.basis.iter().all(|vector| vector[group[0]] == vector[i])) {
                Some(group) => group.push(i),
                None => groups.push(vec![i]),
            }
        }
        groups
    }
}

/// The factors that the groups make, if each makes one. They are then irreducible, since no group can be split.
fn try_groups(
    ring: &Modulo,
    f: &Poly1,
    local: &[Poly1],
    mut groups: Vec<Vec<usize>>,
) -> Result<Option<Vec<SquareFree>>> {
    groups.sort_by_key(|group| group.iter().map(|&i| local[i].degree()).sum::<usize>());
    let mut division = Division::new(f);
    for group in &groups[..groups.len() - 1] {
        if !division.take(ring, local, group)? {
            return Ok(None);
        }
    }
    division.factors.push(SquareFree(division.rest));
    Ok(Some(division.factors))
}

/// Feeds the lattice one coefficient after another, `column_bits` of each. None if the precision is not enough.
fn recombine(ring: &Modulo, f: &Poly1, local: &[Poly1], column_bits: u64) -> Result<Option<Vec<SquareFree>>> {
    let derivative = |g: &Poly1| ring.mul(&ring.div_rem(f.clone(), g)?.0, &g.derivative());
    let derivatives = local.iter().map(derivative).collect::<Result<Vec<_>>>()?;
    let modulus = Integer::from(1) << column_bits as usize;
    let mut knapsack = Knapsack::new(local.len());
    // The leading coefficient tells nothing but degrees.
    for exponent in (0..f.degree() - 1).rev() {
        let leading_bits =
            |poly: &Poly1| (modulus.clone() * poly.coefficient(exponent)).div_rem_round(ring.modulus.clone()).0;
        knapsack.constrain(ring.job, &derivatives.iter().map(leading_bits).collect::<Vec<_>>(), &modulus)?;
        let groups = knapsack.groups();
        if groups.len() <= knapsack.basis.len()
            && let Some(factors) = try_groups(ring, f, local, groups)?
        {
            return Ok(Some(factors));
        }
    }
    Ok(None)
}

/// The irreducible factors of a polynomial of positive degree, in the order of their degrees.
pub fn factors_by_lattice(job: &Job, f: &SquareFree) -> Result<Vec<SquareFree>> {
    let (field, mut modular) = local_factors(job, f)?;
    let mut division = Division::new(f);
    let mut doublings = 0;
    while modular.len() > 1 {
        let sum_bits = division.rest.norm_bits() + bits(&division.rest.degree().into());
        let column_bits = (COLUMN_BITS + COLUMN_BITS_PER_FACTOR * modular.len() as u64) << doublings;
        job.reserve_precision((sum_bits + column_bits) * modular.len() as u64)?;
        // With this modulus, a true sum scaled to the column's bits is at most 1.
        let exponent = ((sum_bits + column_bits) as f64 / PRIME_BITS) as u32 + 2;
        let (ring, local) = lift(job, field, &division.rest, &modular, exponent)?;
        // By Mignotte's bound, a factor of degree d with the leading coefficient of f has none above 2^d |f|_1.
        let is_used = division.take_small(&ring, &local, column_bits as usize)?;
        if is_used.contains(&true) {
            // What is left has another norm, so it is lifted again.
            modular = modular.into_iter().zip(is_used).filter(|(_, is_used)| !is_used).map(|pair| pair.0).collect();
        } else if let Some(found) = recombine(&ring, &division.rest, &local, column_bits)? {
            division.factors.extend(found);
            modular.clear();
        } else {
            doublings += 1;
        }
    }
    let Division { rest, mut factors } = division;
    if modular.len() == 1 {
        factors.push(SquareFree(rest));
    }
    factors.sort_by_key(|factor| factor.degree());
    Ok(factors)
}
