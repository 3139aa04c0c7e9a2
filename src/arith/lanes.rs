//! Modular arithmetic on doubles in vector lanes, and the choice of instructions at run time.
//!
//! A residue is any integer of size at most 1.34 * 2^47 in its class. Everything here is always inlined, so that it is
//! compiled for the instructions of the kernel that uses it.

use pulp::{Scalar, Simd, WithSimd};

use super::Prime;
use crate::job::{Job, Result, Vectors};

/// Adding this to a number below 2^51 in size rounds it to an integer.
const ROUNDER: f64 = 1.5 * (1u64 << 52) as f64;
/// Adding this to a number below 2^97 in size rounds it to a multiple of 2^46.
const SPLITTER: f64 = 1.5 * (1u128 << 98) as f64;
/// One pass over this many vectors takes under a millisecond, page faults included.
pub const VECTORS_PER_POLL: usize = 1 << 14;

/// The instructions that a job uses.
#[derive(Clone, Copy, Debug)]
pub enum Machine {
    Portable,
    #[cfg(target_arch = "x86_64")]
    Avx2(pulp::x86::V3),
    #[cfg(target_arch = "x86_64")]
    Avx512(pulp::x86::V4),
    #[cfg(target_arch = "aarch64")]
    Neon(pulp::aarch64::Neon),
    /// The width of AVX-512 on any processor.
    #[cfg(test)]
    Emulated,
}

impl Machine {
    pub fn of(job: &Job) -> Self {
        #[cfg(target_arch = "x86_64")]
        {
            let widest = pulp::x86::V4::try_new().filter(|_| job.options.vectors == Vectors::Auto);
            let wide = pulp::x86::V3::try_new().filter(|_| job.options.vectors != Vectors::Portable);
            if let Some(machine) = widest.map(Machine::Avx512).or(wide.map(Machine::Avx2)) {
                return machine;
            }
        }
        #[cfg(target_arch = "aarch64")]
        if let Some(simd) = pulp::aarch64::Neon::try_new().filter(|_| job.options.vectors != Vectors::Portable) {
            return Machine::Neon(simd);
        }
        Machine::Portable
    }

    pub fn lanes(self) -> usize {
        match self {
            Machine::Portable => 1,
            #[cfg(target_arch = "x86_64")]
            Machine::Avx2(_) => 4,
            #[cfg(target_arch = "x86_64")]
            Machine::Avx512(_) => 8,
            #[cfg(target_arch = "aarch64")]
            Machine::Neon(_) => 2,
            #[cfg(test)]
            Machine::Emulated => 8,
        }
    }

    pub fn run<K: WithSimd>(self, kernel: K) -> K::Output {
        match self {
            Machine::Portable => Simd::vectorize(Scalar, kernel),
            #[cfg(target_arch = "x86_64")]
            Machine::Avx2(simd) => Simd::vectorize(simd, kernel),
            #[cfg(target_arch = "x86_64")]
            Machine::Avx512(simd) => Simd::vectorize(simd, kernel),
            #[cfg(target_arch = "aarch64")]
            Machine::Neon(simd) => Simd::vectorize(simd, kernel),
            #[cfg(test)]
            Machine::Emulated => Simd::vectorize(pulp::Scalar512b, kernel),
        }
    }
}

/// A vector with `value(i)` in lane i.
#[inline(always)]
pub fn gather<S: Simd>(value: impl Fn(usize) -> f64) -> S::f64s {
    let mut vector = [bytemuck::Zeroable::zeroed()];
    for (i, lane) in bytemuck::cast_slice_mut::<S::f64s, f64>(&mut vector).iter_mut().enumerate() {
        *lane = value(i);
    }
    vector[0]
}

/// A list of zero vectors, which may be long enough to need polls.
pub fn zeros<S: Simd>(job: &Job, count: usize) -> Result<Vec<S::f64s>> {
    let mut list = Vec::with_capacity(count);
    while list.len() < count {
        job.poll()?;
        list.resize(count.min(list.len() + VECTORS_PER_POLL), bytemuck::Zeroable::zeroed());
    }
    Ok(list)
}

#[inline(always)]
pub fn lanes_of<S: Simd>(vector: &S::f64s) -> &[f64] {
    bytemuck::cast_slice(std::slice::from_ref(vector))
}

/// A prime field in each lane.
#[derive(Clone, Copy, Debug)]
pub struct Field<S: Simd> {
    simd: S,
    p: S::f64s,
    reciprocal: S::f64s,
}

/// An integer below 2^51 in size, modulo 2^64.
#[inline(always)]
fn word(value: f64) -> u64 {
    (value + ROUNDER).to_bits().wrapping_sub(ROUNDER.to_bits())
}

impl<S: Simd> Field<S> {
    /// Whether products are taken in machine integers. Without vectors, a fused multiply-add may be a call to the C library.
    const IN_WORDS: bool = S::F64_LANES == 1;

    /// `dot` in one lane. The quotient is below 2^49.6 and meets five roundings, which move it by under 1/2. So the rest is
    /// below p in size, and its last 64 bits tell it.
    #[inline(always)]
    fn dot_in_words<const N: usize>(self, pairs: [(S::f64s, S::f64s); N]) -> S::f64s {
        let only = |vector: S::f64s| lanes_of::<S>(&vector)[0];
        let mut rough = -0.0;
        let mut exact = 0u64;
        for (a, b) in pairs {
            rough += only(a) * only(b);
            exact = exact.wrapping_add(word(only(a)).wrapping_mul(word(only(b))));
        }
        let quotient = word(rough * only(self.reciprocal));
        self.constant(exact.wrapping_sub(quotient.wrapping_mul(word(only(self.p)))) as i64 as f64)
    }

    #[inline(always)]
    pub fn new(simd: S, prime: impl Fn(usize) -> Prime) -> Self {
        let p = gather::<S>(|i| prime(i).p as f64);
        Field { simd, p, reciprocal: simd.div_f64s(simd.splat_f64s(1.0), p) }
    }

    #[inline(always)]
    pub fn constant(self, value: f64) -> S::f64s {
        self.simd.splat_f64s(value)
    }

    /// `a` less a multiple of p, exactly. For `a` below 2^96.5 the quotient is below 2^49.6, so the reciprocal's error
    /// moves it by under 0.1: the result is at most 0.6 p in size, and zero for a residue of zero.
    #[inline(always)]
    fn reduce(self, a: S::f64s) -> S::f64s {
        let (simd, rounder) = (self.simd, self.constant(ROUNDER));
        if Self::IN_WORDS {
            // Only sums of two residues come here, so the multiple of p is exact.
            let quotient = simd.sub_f64s(simd.add_f64s(simd.mul_f64s(a, self.reciprocal), rounder), rounder);
            return simd.sub_f64s(a, simd.mul_f64s(quotient, self.p));
        }
        let quotient = simd.sub_f64s(simd.mul_add_f64s(a, self.reciprocal, rounder), rounder);
        simd.negate_mul_add_f64s(quotient, self.p, a)
    }

    #[inline(always)]
    pub fn neg(self, a: S::f64s) -> S::f64s {
        self.simd.neg_f64s(a)
    }

    #[inline(always)]
    pub fn add(self, a: S::f64s, b: S::f64s) -> S::f64s {
        self.reduce(self.simd.add_f64s(a, b))
    }

    #[inline(always)]
    pub fn sub(self, a: S::f64s, b: S::f64s) -> S::f64s {
        self.reduce(self.simd.sub_f64s(a, b))
    }

    /// The product is below 2^96, and a fused operation gives its rounding error, at most 2^42, exactly.
    #[inline(always)]
    pub fn mul(self, a: S::f64s, b: S::f64s) -> S::f64s {
        if Self::IN_WORDS {
            return self.dot_in_words([(a, b)]);
        }
        let high = self.simd.mul_f64s(a, b);
        self.simd.add_f64s(self.reduce(high), self.simd.mul_add_f64s(a, b, self.neg(high)))
    }

    /// `(a - b) * c`. The difference needs no reduction to keep the product below 2^96.
    #[inline(always)]
    pub fn mul_difference(self, a: S::f64s, b: S::f64s, c: S::f64s) -> S::f64s {
        self.mul(self.simd.sub_f64s(a, b), c)
    }

    /// `a * b + c`.
    #[inline(always)]
    pub fn mul_add(self, a: S::f64s, b: S::f64s, c: S::f64s) -> S::f64s {
        self.add(self.mul(a, b), c)
    }

    /// The sum of up to three products, with one reduction.
    ///
    /// They add up to less than 2^96.5. Each is split exactly into a multiple of 2^46, which goes into one running
    /// sum, and a rest of at most 2^45. With the quotient below 2^49.6, the result is at most (0.59 + 0.75) 2^47.
    #[inline(always)]
    pub fn dot<const N: usize>(self, pairs: [(S::f64s, S::f64s); N]) -> S::f64s {
        const { assert!(N <= 3) };
        if Self::IN_WORDS {
            return self.dot_in_words(pairs);
        }
        let (simd, splitter) = (self.simd, self.constant(SPLITTER));
        let (mut high, mut low) = (splitter, splitter);
        for (i, (a, b)) in pairs.into_iter().enumerate() {
            let next = simd.mul_add_f64s(a, b, high);
            let rest = simd.mul_add_f64s(a, b, simd.sub_f64s(high, next));
            (high, low) = (next, if i == 0 { rest } else { simd.add_f64s(low, rest) });
        }
        simd.add_f64s(self.reduce(simd.sub_f64s(high, splitter)), low)
    }

    #[inline(always)]
    pub fn pow(self, base: S::f64s, exponent: usize) -> S::f64s {
        let mut value = if exponent == 0 { self.constant(1.0) } else { base };
        for bit in (0..exponent.checked_ilog2().unwrap_or(0)).rev() {
            value = self.mul(value, value);
            if exponent >> bit & 1 == 1 {
                value = self.mul(value, base);
            }
        }
        value
    }

    /// Whether the residue is zero in every lane.
    #[inline(always)]
    pub fn is_zero(self, a: S::f64s) -> bool {
        lanes_of::<S>(&self.reduce(a)).iter().all(|&lane| lane == 0.0)
    }

    /// Inverts every value with one inversion per lane (Montgomery). A lane in which one is zero becomes all zero.
    #[inline(always)]
    pub fn invert_all(self, job: &Job, prime: impl Fn(usize) -> Prime, values: &mut [S::f64s]) -> Result<()> {
        let (mut all, mut before) = (self.constant(1.0), Vec::with_capacity(values.len()));
        for block in values.chunks(VECTORS_PER_POLL) {
            job.poll()?;
            for &value in block {
                before.push(all);
                all = self.mul(all, value);
            }
        }
        let mut inverse = gather::<S>(|i| match prime(i).canonical(lanes_of::<S>(&all)[i]) {
            0 => 0.0,
            residue => prime(i).inverse(residue) as f64,
        });
        for (block, before) in values.rchunks_mut(VECTORS_PER_POLL).zip(before.rchunks(VECTORS_PER_POLL)) {
            job.poll()?;
            for (value, &before) in block.iter_mut().zip(before).rev() {
                (*value, inverse) = (self.mul(inverse, before), self.mul(inverse, *value));
            }
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::Primes;

    /// Multiplies residues of up to the greatest size, with others in each lane, and compares with exact products.
    struct Products;

    impl WithSimd for Products {
        type Output = ();

        #[inline(always)]
        fn with_simd<S: Simd>(self, simd: S) {
            let mut rng = fastrand::Rng::with_seed(4);
            let prime = Primes::default().next();
            let field = Field::new(simd, |_| prime);
            let bound = (1.34 * (1u64 << 47) as f64) as i64;
            let mut residue = || [bound - rng.i64(0..1 << 30), rng.i64(-bound..bound)][rng.usize(..2)] as f64;
            let mut vector = || {
                let lanes = [(); 8].map(|()| residue());
                gather::<S>(|lane| lanes[lane])
            };
            for _ in 0..100_000 / S::F64_LANES {
                let pairs = [(); 3].map(|()| (vector(), vector()));
                let sum = field.dot(pairs);
                let single = field.mul(pairs[0].0, pairs[0].1);
                for lane in 0..S::F64_LANES {
                    let entry = |vector: S::f64s| lanes_of::<S>(&vector)[lane];
                    let products = pairs.map(|(a, b)| entry(a) as i128 * entry(b) as i128);
                    for (found, exact) in [(entry(sum), products.iter().sum()), (entry(single), products[0])] {
                        assert!(found.abs() <= bound as f64);
                        assert_eq!(i128::from(prime.canonical(found)), exact.rem_euclid(prime.p.into()));
                    }
                }
            }
        }
    }

    #[test]
    fn products_are_exact_and_stay_within_the_bound() {
        Machine::Portable.run(Products);
        Machine::of(&Job::plain()).run(Products);
    }

    #[test]
    #[cfg(target_arch = "aarch64")]
    fn neon_is_used_unless_vectors_are_turned_off() {
        let lanes = |vectors| Machine::of(&Job::with(crate::job::Options { vectors, ..Default::default() })).lanes();
        assert_eq!([Vectors::Auto, Vectors::Avx2, Vectors::Portable].map(lanes), [2, 2, 1]);
    }
}
