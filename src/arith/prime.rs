//! The primes of all modular work: just below 2^47, and 1 modulo 2^12 except in factoring.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use rug::Integer;

use crate::job::{Job, Result};

/// Every prime is above 2 to this power, and below 2^47.
pub const PRIME_BITS: f64 = 46.9;
/// Every one of `Primes` has a root of unity of this order.
pub const ROOT_ORDER: usize = 1 << 12;
/// Miller and Rabin's test with these bases is a proof below 3.4e14 (Jaeschke, 1993).
const WITNESSES: [u64; 7] = [2, 3, 5, 7, 11, 13, 17];
/// A sum of this many products of a limb and a residue fits 128 bits, and its weights fit the first cache.
const WEIGHTED_MAX_LIMBS: usize = 2048;

/// The first primes and their roots, zero until found. Every writer stores the same value, so no lock is needed.
static FOUND: [[AtomicU64; 2]; 8192] = [const { [const { AtomicU64::new(0) }; 2] }; 8192];

/// A prime, with arithmetic on residues from 0 to p - 1.
#[derive(Clone, Copy, Debug)]
pub struct Prime {
    pub p: u64,
    /// A root of unity of order `ROOT_ORDER`, or 0 if there is none.
    pub root: u64,
    reciprocal: f64,
}

impl Prime {
    fn new(p: u64, root: u64) -> Self {
        Prime { p, root, reciprocal: 1.0 / p as f64 }
    }

    #[inline]
    pub fn mul(self, a: u64, b: u64) -> u64 {
        // The quotient is below 2^47 and has three roundings, so it is off by at most one.
        let quotient = (a as i64 as f64 * b as i64 as f64 * self.reciprocal) as i64 as u64;
        let rest = a.wrapping_mul(b).wrapping_sub(quotient.wrapping_mul(self.p)).wrapping_add(self.p);
        let rest = rest.min(rest.wrapping_sub(self.p));
        rest.min(rest.wrapping_sub(self.p))
    }

    fn pow(self, base: u64, exponent: u64) -> u64 {
        (0..u64::BITS - exponent.leading_zeros()).rev().fold(1, |value, bit| {
            let square = self.mul(value, value);
            if exponent >> bit & 1 == 1 { self.mul(square, base) } else { square }
        })
    }

    /// The inverse of a nonzero residue.
    pub fn inverse(self, a: u64) -> u64 {
        let (mut r0, mut r1, mut t0, mut t1) = (self.p, a, 0i64, 1i64);
        while r1 > 1 {
            (r0, r1, t0, t1) = (r1, r0 % r1, t1, t0 - (r0 / r1) as i64 * t1);
        }
        assert!(r1 == 1, "zero has no inverse");
        if t1 < 0 { (t1 + self.p as i64) as u64 } else { t1 as u64 }
    }

    /// A fixed residue that is unlikely to meet any structure of an input.
    pub fn scrambled(self) -> u64 {
        self.p.wrapping_mul(0x9e37_79b9_7f4a_7c15).swap_bytes() >> 18
    }

    pub fn residue(self, n: &Integer) -> u64 {
        let size = match *n.as_limbs() {
            [] => 0,
            [limb] => limb % self.p,
            // SAFETY: the pointer and length are those of a slice, and p is not zero.
            ref limbs => unsafe { gmp_mpfr_sys::gmp::mpn_mod_1(limbs.as_ptr(), limbs.len() as _, self.p) },
        };
        if n.is_negative() && size != 0 { self.p - size } else { size }
    }

    /// The residues of the first powers of 2^64, for integers of up to this many limbs.
    pub fn weights(self, limbs: usize) -> Vec<u64> {
        let base = u64::MAX % self.p + 1;
        let count = if (2..=WEIGHTED_MAX_LIMBS).contains(&limbs) { limbs } else { 0 };
        std::iter::successors(Some(1), |&weight| Some(self.mul(weight, base))).take(count).collect()
    }

    /// `residue`, with one product for each limb.
    pub fn residue_by(self, weights: &[u64], n: &Integer) -> u64 {
        if n.as_limbs().len() > weights.len() {
            return self.residue(n);
        }
        let sum: u128 =
            n.as_limbs().iter().zip(weights).map(|(&limb, &weight)| u128::from(limb) * u128::from(weight)).sum();
        let size = (sum % u128::from(self.p)) as u64;
        if n.is_negative() && size != 0 { self.p - size } else { size }
    }

    /// The residue of an integer below 2p in size, held in a double.
    #[inline]
    pub fn canonical(self, value: f64) -> u64 {
        let rest = (value as i64 + 2 * self.p as i64) as u64;
        let rest = rest.min(rest.wrapping_sub(2 * self.p));
        rest.min(rest.wrapping_sub(self.p))
    }

    /// The primes that are 3 modulo 8, in falling order. Modulo one of `Primes`, x^(2^k) + 1 and its kin fall into linear
    /// factors, and modulo these into two.
    pub fn with_few_roots_of_unity() -> impl Iterator<Item = Prime> {
        (0..).map(|step: u64| (1 << 47) - 5 - 8 * step).filter_map(Prime::without_root)
    }

    /// An odd candidate, if it is prime.
    fn without_root(candidate: u64) -> Option<Self> {
        if [3, 5, 7, 11, 13, 17, 19, 23, 29, 31].iter().any(|&small| candidate.is_multiple_of(small)) {
            return None;
        }
        let (ring, twos) = (Prime::new(candidate, 0), (candidate - 1).trailing_zeros());
        let passes = |&base: &u64| {
            let start = ring.pow(base, candidate >> twos);
            let mut squares = std::iter::successors(Some(start), |&a| Some(ring.mul(a, a))).take(twos as usize);
            start == 1 || squares.any(|a| a == candidate - 1)
        };
        WITNESSES.iter().all(passes).then_some(ring)
    }

    /// The candidate with its root of unity, if it is prime.
    fn proved(candidate: u64) -> Option<Self> {
        let ring = Prime::without_root(candidate)?;
        let mut roots = (3..).map(|base| ring.pow(base, candidate / ROOT_ORDER as u64));
        roots.find(|&root| ring.pow(root, ROOT_ORDER as u64 / 2) != 1).map(|root| Prime::new(candidate, root))
    }
}

/// The primes in falling order. Some 10^8 lie above 2^`PRIME_BITS`, more than any memory budget lets a call use.
#[derive(Debug)]
pub struct Primes {
    index: usize,
    last: u64,
}

impl Default for Primes {
    fn default() -> Self {
        Primes { index: 0, last: (1 << 47) + 1 }
    }
}

impl Primes {
    pub fn next(&mut self) -> Prime {
        let slot = FOUND.get(self.index);
        let prime = match slot.map(|[p, root]| (p.load(Relaxed), root.load(Relaxed))) {
            Some((p, root)) if p != 0 && root != 0 => Prime::new(p, root),
            _ => {
                let mut candidates = (1..).map(|step| self.last - step * ROOT_ORDER as u64);
                let prime = candidates.find_map(Prime::proved).expect("the search is endless");
                assert!((prime.p as f64).log2() > PRIME_BITS, "the primes are used up");
                if let Some([p, root]) = slot {
                    p.store(prime.p, Relaxed);
                    root.store(prime.root, Relaxed);
                }
                prime
            }
        };
        (self.index, self.last) = (self.index + 1, prime.p);
        prime
    }

    pub fn take(&mut self, job: &Job, count: usize) -> Result<Vec<Prime>> {
        (0..count).map(|_| job.poll().map(|()| self.next())).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_primes_are_prime_and_their_arithmetic_is_right() {
        let mut rng = fastrand::Rng::with_seed(3);
        for prime in Primes::default().take(&Job::plain(), 200).unwrap() {
            assert_ne!(Integer::from(prime.p).is_probably_prime(30), rug::integer::IsPrime::No);
            assert_eq!(prime.pow(prime.root, ROOT_ORDER as u64 / 2), prime.p - 1);
            for (a, b) in [(prime.p - 1, prime.p - 1), (rng.u64(1..prime.p), rng.u64(..prime.p))] {
                assert_eq!(u128::from(prime.mul(a, b)), u128::from(a) * u128::from(b) % u128::from(prime.p));
                assert_eq!(prime.mul(a, prime.inverse(a)), 1);
            }
        }
    }
}
