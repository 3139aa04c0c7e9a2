//! Between integers and their residues, along a product tree of the primes.

use rug::{Complete, Integer};

use super::Prime;
use super::integer::{product, remainder};
use crate::job::{Job, Result, cost};

/// Up to this many primes, quadratic sums measure faster than a further level of the tree.
const LEAF_PRIMES: usize = 64;

/// Distinct primes with their product.
#[derive(Debug)]
pub struct Basis {
    pub modulus: Integer,
    half: Integer,
    count: usize,
    node: Node,
}

#[derive(Debug)]
enum Node {
    Leaf(Vec<Member>),
    Pair(Box<[Basis; 2]>),
}

#[derive(Debug)]
struct Member {
    prime: Prime,
    /// The product of the leaf's other primes.
    cofactor: Integer,
    /// The inverse of the product of all other primes in the tree.
    weight: u64,
}

impl Basis {
    pub fn new(job: &Job, primes: &[Prime]) -> Result<Self> {
        let mut basis = Basis::multiplied(job, primes)?;
        basis.weigh(job, &Integer::from(1))?;
        Ok(basis)
    }

    fn multiplied(job: &Job, primes: &[Prime]) -> Result<Self> {
        let count = primes.len();
        if count <= LEAF_PRIMES {
            let modulus = primes.iter().fold(Integer::from(1), |all, prime| all * prime.p);
            let member = |&prime: &Prime| Member { prime, cofactor: (&modulus / prime.p).complete(), weight: 0 };
            let node = Node::Leaf(primes.iter().map(member).collect());
            return Ok(Basis { half: (&modulus >> 1u32).complete(), modulus, count, node });
        }
        let (left, right) = primes.split_at(count / 2);
        let halves = Box::new([Basis::multiplied(job, left)?, Basis::multiplied(job, right)?]);
        let modulus = product(job, &halves[0].modulus, &halves[1].modulus)?;
        Ok(Basis { half: (&modulus >> 1u32).complete(), modulus, count, node: Node::Pair(halves) })
    }

    /// `outside` is congruent to the product of the primes that are not under this node.
    fn weigh(&mut self, job: &Job, outside: &Integer) -> Result<()> {
        match &mut self.node {
            Node::Leaf(members) => {
                for Member { prime, cofactor, weight } in members {
                    *weight = prime.inverse(prime.mul(prime.residue(outside), prime.residue(cofactor)));
                }
            }
            Node::Pair(halves) => {
                for side in 0..2 {
                    let others = product(job, outside, &halves[1 - side].modulus)?;
                    let others = remainder(job, &others, &halves[side].modulus)?;
                    halves[side].weigh(job, &others)?;
                }
            }
        }
        Ok(())
    }

    /// Appends the residue of `n` modulo each prime.
    pub fn reduce(&self, job: &Job, n: &Integer, residues: &mut Vec<u64>) -> Result<()> {
        match &self.node {
            Node::Leaf(members) => residues.extend(members.iter().map(|member| member.prime.residue(n))),
            Node::Pair(halves) => {
                for half in halves.iter() {
                    half.reduce(job, &remainder(job, n, &half.modulus)?, residues)?;
                }
            }
        }
        Ok(())
    }

    /// The integer of least size whose residue modulo the i-th prime is `residue(i)`.
    pub fn combine(&self, job: &Job, residue: &impl Fn(usize) -> u64) -> Result<Integer> {
        // The sum is below the modulus times the number of primes, so this division is linear.
        let rest = self.sum(job, 0, residue)? % &self.modulus;
        Ok(if rest > self.half { rest - &self.modulus } else { rest })
    }

    fn sum(&self, job: &Job, first: usize, residue: &impl Fn(usize) -> u64) -> Result<Integer> {
        match &self.node {
            Node::Leaf(members) => {
                let mut sum = Integer::with_capacity(47 * self.count + 128);
                for (i, member) in members.iter().enumerate() {
                    sum += &member.cofactor * member.prime.mul(residue(first + i), member.weight);
                }
                Ok(sum)
            }
            Node::Pair(halves) => {
                let [left, right] = &**halves;
                let low = product(job, &left.sum(job, first, residue)?, &right.modulus)?;
                Ok(low + product(job, &right.sum(job, first + left.count, residue)?, &left.modulus)?)
            }
        }
    }

    /// The integers behind `images`, which has a list of residues for each prime.
    pub fn combine_all(&self, job: &Job, images: &[Vec<u64>]) -> Result<Vec<Integer>> {
        let nanos = cost::chinese_remainder(self.count, 8 * LEAF_PRIMES);
        job.map(images[0].len(), nanos, |job, index| self.combine(job, &|i| images[i][index]))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::Primes;

    #[test]
    fn integers_come_back_from_their_residues() {
        let job = Job::plain();
        for count in [1, 2, 64, 65, 300] {
            let basis = Basis::new(&job, &Primes::default().take(&job, count).unwrap()).unwrap();
            let half = (&basis.modulus >> 1u32).complete();
            for n in [Integer::new(), Integer::from(-7), half.clone() / 3, -half.clone(), half] {
                let mut residues = Vec::new();
                basis.reduce(&job, &n, &mut residues).unwrap();
                assert_eq!(basis.combine(&job, &|i| residues[i]).unwrap(), n);
            }
        }
    }
}
