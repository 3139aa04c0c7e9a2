//! Polynomials modulo one prime, with consecutive coefficients in the lanes.
//!
//! A polynomial is a list of residues as in `lanes`, constant term first, whose last is not zero.

use pulp::{Scalar, Simd, WithSimd};
use rug::Integer;

use super::Prime;
use super::lanes::{Field, Machine};
use crate::job::{Job, Result};

pub type ModPoly = Vec<f64>;

/// The polynomials over one prime field.
#[derive(Clone, Copy, Debug)]
pub struct Ring<'a> {
    job: Job<'a>,
    machine: Machine,
    pub prime: Prime,
}

/// One prime's field in all lanes, and in one lane for the ends of lists.
#[derive(Clone, Copy)]
struct Fields<S: Simd> {
    wide: Field<S>,
    single: Field<Scalar>,
}

impl<S: Simd> Fields<S> {
    #[inline(always)]
    fn new(simd: S, prime: Prime) -> Self {
        Fields { wide: Field::new(simd, |_| prime), single: Field::new(Scalar, |_| prime) }
    }

    /// `target = scale * target + the sum of factor * source`, on the length of the target.
    #[inline(always)]
    fn combine<const N: usize>(self, target: &mut [f64], scale: f64, sources: [(f64, &[f64]); N]) {
        #[inline(always)]
        fn run<S: Simd, const N: usize>(field: Field<S>, target: &mut [f64], scale: f64, sources: [(f64, &[f64]); N]) {
            let target = S::as_mut_simd_f64s(target).0;
            let (first, last) = (S::as_simd_f64s(sources[0].1).0, S::as_simd_f64s(sources[N - 1].1).0);
            let (scale, u, v) = (field.constant(scale), field.constant(sources[0].0), field.constant(sources[N - 1].0));
            for ((c, &a), &b) in target.iter_mut().zip(first).zip(last) {
                *c = if N == 1 { field.dot([(scale, *c), (u, a)]) } else { field.dot([(scale, *c), (u, a), (v, b)]) };
            }
        }
        let whole = target.len() - S::as_simd_f64s(target).1.len();
        run(self.wide, target, scale, sources);
        let rest = sources.map(|(factor, source)| (factor, &source[whole..]));
        run(self.single, &mut target[whole..], scale, rest);
    }
}

/// One call of `Fields::combine`.
struct Combination<'a> {
    prime: Prime,
    target: &'a mut [f64],
    scale: f64,
    source: (f64, &'a [f64]),
}

impl WithSimd for Combination<'_> {
    type Output = ();

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) {
        Fields::new(simd, self.prime).combine(self.target, self.scale, [self.source]);
    }
}

/// The schoolbook product, two rows at a time. It may end in zeros.
struct Product<'a> {
    ring: Ring<'a>,
    long: &'a [f64],
    short: &'a [f64],
}

impl WithSimd for Product<'_> {
    type Output = Result<ModPoly>;

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) -> Result<ModPoly> {
        let Product { ring, long, short } = self;
        let fields = Fields::new(simd, ring.prime);
        let mut sum = vec![0.0; long.len() + short.len()];
        let padded = [&[0.0], long, &[0.0]].concat();
        for (i, pair) in short.chunks(2).enumerate() {
            ring.job.poll()?;
            let sources = [(pair[0], &padded[1..]), (pair.get(1).copied().unwrap_or(0.0), &padded[..])];
            fields.combine(&mut sum[2 * i..][..=long.len()], 1.0, sources);
        }
        Ok(sum)
    }
}

/// Long division, two digits at a time. Only the terms of `rest` from `lowest` on are brought up to date.
struct Division<'a> {
    ring: Ring<'a>,
    rest: &'a mut [f64],
    divisor: &'a [f64],
    lowest: usize,
}

impl WithSimd for Division<'_> {
    type Output = Result<ModPoly>;

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) -> Result<ModPoly> {
        let Division { ring, rest, divisor, lowest } = self;
        let fields = Fields::new(simd, ring.prime);
        let field = fields.single;
        let degree = divisor.len() - 1;
        let inverse = ring.reciprocal(divisor[degree]);
        let mut quotient = vec![0.0; rest.len() - degree];
        let mut open = quotient.len();
        while open > 0 {
            let high = field.mul(rest[open - 1 + degree], inverse);
            open -= 1;
            quotient[open] = high;
            if field.is_zero(high) {
                continue;
            }
            ring.job.poll()?;
            if open == 0 || degree == 0 {
                let first = open.max(lowest);
                fields.combine(&mut rest[first..open + degree], 1.0, [(-high, &divisor[first - open..])]);
                continue;
            }
            open -= 1;
            let low = field.mul(field.dot([(1.0, rest[open + degree]), (-high, divisor[degree - 1])]), inverse);
            quotient[open] = low;
            rest[open] = field.dot([(1.0, rest[open]), (-low, divisor[0])]);
            let first = (open + 1).max(lowest);
            let sources = [(-high, &divisor[first - open - 1..]), (-low, &divisor[first - open..])];
            fields.combine(&mut rest[first..open + degree], 1.0, sources);
        }
        Ok(quotient)
    }
}

/// Euclid's steps for as long as the degree falls by one. Each is lead^2 a - (high x + low) b, without an inverse.
struct UsualSteps<'a> {
    ring: Ring<'a>,
    a: &'a mut ModPoly,
    b: &'a mut ModPoly,
}

impl WithSimd for UsualSteps<'_> {
    type Output = Result<()>;

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) -> Result<()> {
        let UsualSteps { ring, a, b } = self;
        let fields = Fields::new(simd, ring.prime);
        let field = fields.single;
        while b.len() > 1 && a.len() == b.len() + 1 {
            ring.job.poll()?;
            let (n, lead) = (b.len() - 1, b[b.len() - 1]);
            let (square, high) = (field.mul(lead, lead), -field.mul(lead, a[n + 1]));
            let low = field.dot([(a[n + 1], b[n - 1]), (-lead, a[n])]);
            a.truncate(n);
            a[0] = field.dot([(square, a[0]), (low, b[0])]);
            fields.combine(&mut a[1..], square, [(high, &b[..]), (low, &b[1..])]);
            while a.last().is_some_and(|&c| field.is_zero(c)) {
                a.pop();
            }
            std::mem::swap(a, b);
        }
        Ok(())
    }
}

impl<'a> Ring<'a> {
    pub fn new(job: &Job<'a>, prime: Prime) -> Self {
        Ring { job: *job, machine: Machine::of(job), prime }
    }

    fn combine(self, target: &mut [f64], scale: f64, source: (f64, &[f64])) {
        self.machine.run(Combination { prime: self.prime, target, scale, source });
    }

    fn times(self, a: f64, b: f64) -> f64 {
        self.prime.mul(self.prime.canonical(a), self.prime.canonical(b)) as f64
    }

    fn reciprocal(self, a: f64) -> f64 {
        match self.prime.canonical(a) {
            1 => 1.0,
            residue => self.prime.inverse(residue) as f64,
        }
    }

    pub fn trimmed(self, mut a: ModPoly) -> ModPoly {
        while a.last().is_some_and(|&c| self.prime.canonical(c) == 0) {
            a.pop();
        }
        a
    }

    pub fn image(self, coefficients: &[Integer]) -> Result<ModPoly> {
        let residue = |c: &Integer| self.job.poll().map(|()| self.prime.residue(c) as f64);
        Ok(self.trimmed(coefficients.iter().map(residue).collect::<Result<_>>()?))
    }

    /// The first `length` coefficients, from 0 to p - 1.
    pub fn residues(self, a: &[f64], length: usize) -> impl Iterator<Item = u64> {
        (0..length).map(move |i| a.get(i).map_or(0, |&c| self.prime.canonical(c)))
    }

    /// The multiple of a nonzero polynomial with this leading coefficient.
    pub fn with_leading(self, a: &[f64], leading: f64) -> ModPoly {
        let mut scaled = vec![0.0; a.len()];
        self.combine(&mut scaled, 0.0, (self.times(leading, self.reciprocal(a[a.len() - 1])), a));
        scaled
    }

    pub fn derivative(self, a: &[f64]) -> ModPoly {
        a.iter().enumerate().skip(1).map(|(i, &c)| self.times(c, i as f64)).collect()
    }

    /// `a + factor * b`.
    pub fn add(self, mut a: ModPoly, factor: f64, b: &[f64]) -> ModPoly {
        a.resize(a.len().max(b.len()), 0.0);
        self.combine(&mut a[..b.len()], 1.0, (factor, b));
        self.trimmed(a)
    }

    pub fn mul(self, a: &[f64], b: &[f64]) -> Result<ModPoly> {
        let (long, short) = if a.len() >= b.len() { (a, b) } else { (b, a) };
        if short.is_empty() {
            return Ok(Vec::new());
        }
        Ok(self.trimmed(self.machine.run(Product { ring: self, long, short })?))
    }

    /// The quotient by a nonzero polynomial. Only the terms of `rest` from `lowest` on are brought up to date.
    fn divide(self, rest: &mut [f64], divisor: &[f64], lowest: usize) -> Result<ModPoly> {
        if rest.len() < divisor.len() {
            return Ok(Vec::new());
        }
        self.machine.run(Division { ring: self, rest, divisor, lowest })
    }

    pub fn div_rem(self, mut a: ModPoly, divisor: &[f64]) -> Result<(ModPoly, ModPoly)> {
        let quotient = self.divide(&mut a, divisor, 0)?;
        a.truncate(divisor.len() - 1);
        Ok((quotient, self.trimmed(a)))
    }

    pub fn quotient(self, mut a: ModPoly, divisor: &[f64]) -> Result<ModPoly> {
        self.divide(&mut a, divisor, divisor.len() - 1)
    }

    pub fn rem(self, a: ModPoly, divisor: &[f64]) -> Result<ModPoly> {
        Ok(self.div_rem(a, divisor)?.1)
    }

    /// A greatest common divisor, with any leading coefficient.
    pub fn gcd(self, mut a: ModPoly, mut b: ModPoly) -> Result<ModPoly> {
        loop {
            self.machine.run(UsualSteps { ring: self, a: &mut a, b: &mut b })?;
            if b.len() <= 1 {
                return Ok(if b.is_empty() { a } else { b });
            }
            let rest = self.rem(a, &b)?;
            (a, b) = (b, rest);
        }
    }

    /// The inverse of `a` modulo a polynomial of higher degree, or else the factor that they share.
    pub fn inverse(self, a: &[f64], modulus: &[f64]) -> Result<std::result::Result<ModPoly, ModPoly>> {
        let (mut r0, mut r1, mut t0, mut t1) = (modulus.to_vec(), a.to_vec(), Vec::new(), vec![1.0]);
        while r1.len() > 1 {
            let (quotient, rest) = self.div_rem(r0, &r1)?;
            let next = self.add(t0, -1.0, &self.mul(&quotient, &t1)?);
            (r0, r1, t0, t1) = (r1, rest, t1, next);
        }
        Ok(if r1.is_empty() { Err(r0) } else { Ok(self.quotient(t1, &r1)?) })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::Primes;
    use crate::job::{Options, Vectors};

    #[test]
    fn division_undoes_the_schoolbook_product() {
        let (prime, rng) = (Primes::default().next(), &mut fastrand::Rng::with_seed(54));
        for vectors in [Vectors::Auto, Vectors::Portable].repeat(300) {
            let job = Job::with(Options { vectors, ..Options::default() });
            let ring = Ring::new(&job, prime);
            let lengths = [rng.usize(..20), rng.usize(..20)];
            // Half of the lower terms are zeros, and some polynomials are monic.
            let mut poly = |length: usize| -> Vec<u64> {
                let mut terms: Vec<u64> = (0..length).map(|_| rng.u64(..prime.p) * rng.u64(..2)).collect();
                terms.push([1, rng.u64(1..prime.p)][rng.usize(..2)]);
                terms
            };
            let [a, b] = lengths.map(&mut poly);
            let mut slow = vec![0; a.len() + b.len() - 1];
            for (i, j) in (0..a.len()).flat_map(|i| (0..b.len()).map(move |j| (i, j))) {
                slow[i + j] = (slow[i + j] + prime.mul(a[i], b[j])) % prime.p;
            }
            let rest = poly(b.len())[..b.len() - 1].to_vec();
            let [a, b, rest] = [a, b, rest].map(|terms| ring.trimmed(terms.into_iter().map(|c| c as f64).collect()));
            let canonical = |poly: &[f64]| ring.residues(poly, poly.len()).collect::<Vec<_>>();
            let product = ring.mul(&a, &b).unwrap();
            assert_eq!(canonical(&product), slow);
            assert_eq!(canonical(&ring.quotient(product.clone(), &b).unwrap()), canonical(&a));
            let found = ring.div_rem(ring.add(product, 1.0, &rest), &b).unwrap();
            assert_eq!([canonical(&found.0), canonical(&found.1)], [canonical(&a), canonical(&rest)]);
        }
    }
}
