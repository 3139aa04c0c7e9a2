//! The residues of a list of integers modulo each of many primes.

use rug::Integer;

use super::integer::bits;
use super::{Basis, Prime};
use crate::job::{Job, Result, cost};

/// Integers of more bits than this are reduced along the product tree rather than prime by prime.
const TREE_MIN_BITS: u64 = 1 << 16;
/// With fewer primes than this, the tree has nothing to share.
const TREE_MIN_PRIMES: usize = 128;

pub struct Residues<'a> {
    integers: &'a [&'a Integer],
    primes: &'a [Prime],
    /// For each integer its residues, or nothing if they are found on demand.
    tables: Vec<Vec<u64>>,
    /// The most limbs among the others.
    limbs: usize,
}

impl<'a> Residues<'a> {
    pub fn new(job: &Job, integers: &'a [&'a Integer], primes: &'a [Prime]) -> Result<Self> {
        let is_long = |n: &Integer| bits(n) > TREE_MIN_BITS && primes.len() >= TREE_MIN_PRIMES;
        let limbs = integers.iter().filter(|n| !is_long(n)).map(|n| n.as_limbs().len()).max().unwrap_or(0);
        let (count, mut tables) = (integers.iter().filter(|n| is_long(n)).count(), Vec::new());
        if count > 0 {
            job.reserve(8.0 * count as f64 * primes.len() as f64, "the residues of long coefficients")?;
            let basis = Basis::new(job, primes)?;
            tables =
                job.map(integers.len(), cost::long_residues(primes.len() * count / integers.len()), |job, index| {
                    let mut table = Vec::new();
                    if is_long(integers[index]) {
                        basis.reduce(job, integers[index], &mut table)?;
                    }
                    Ok(table)
                })?;
        }
        Ok(Residues { integers, primes, tables, limbs })
    }

    /// For the prime with this index, as doubles below 2^47 in size.
    pub fn modulo(&self, job: &Job, index: usize) -> Result<Vec<f64>> {
        let (prime, mut residues) = (self.primes[index], Vec::with_capacity(self.integers.len()));
        let weights = prime.weights(self.limbs);
        for (i, n) in self.integers.iter().enumerate() {
            residues.push(match self.tables.get(i).and_then(|table| table.get(index)) {
                Some(&residue) => residue as f64,
                None if bits(n) < 47 => n.to_i64_wrapping() as f64,
                None => job.poll().map(|()| prime.residue_by(&weights, n) as f64)?,
            });
        }
        Ok(residues)
    }
}
