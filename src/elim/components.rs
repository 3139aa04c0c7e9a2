//! Factors of a polynomial in x and y, found cheaply or not at all.
//!
//! A count of points modulo a small prime tells whether there are likely to be any. Then the factors on one vertical line
//! are continued as power series in x, modulo primes. All that is guesswork, and only their exact product proves them.

use rug::Integer;

use super::gcd::square_free_factors;
use super::gcd2::split_content;
use super::irreducible_factors;
use crate::arith::modpoly::{ModPoly, Ring};
use crate::arith::{Basis, PRIME_BITS, Primes};
use crate::job::{Job, Result, cost};
use crate::poly::{Poly1, Poly2};

/// Below this total degree, the search measures more than the factors save.
const MIN_DEGREE: usize = 8;
/// Above this one, factoring on a line is no longer cheap.
const MAX_DEGREE: usize = 200;
/// The prime of the count. Its units have few subgroups, so that powers of x or y do not distort the count.
const SMALL_PRIME: usize = 59;
/// The lines that are tried. They are far enough out that a factor rarely splits on them.
const ABSCISSAS: [i64; 2] = [263, -4111];
/// The bits by which a factor, times the others' leading coefficients, may be longer than the product.
const SPARE_BITS: u64 = 16;

/// Whether the curve has more points modulo a prime p than one component would. Each has about p, give or take its root.
fn has_many_points(job: &Job, poly: &Poly2) -> Result<bool> {
    const P: u32 = SMALL_PRIME as u32;
    // Entry k has the k-th power of each residue.
    let mut powers = vec![[1; SMALL_PRIME]];
    for k in 0..poly.degree_x().max(poly.degree_y()) {
        powers.push(std::array::from_fn(|at| powers[k][at] * at as u32 % P));
    }
    let add_multiple = |sums: &mut [u32; SMALL_PRIME], factor: u32, exponent: usize| {
        sums.iter_mut()
            .zip(&powers[exponent])
            .for_each(|(sum, power)| *sum = sum.wrapping_add(factor.wrapping_mul(*power)));
    };
    let mut values = [[0; SMALL_PRIME]; SMALL_PRIME];
    for (j, row) in poly.nonzero_rows() {
        job.poll()?;
        let mut row_values = [0; SMALL_PRIME];
        row.terms().for_each(|(i, c)| add_multiple(&mut row_values, c.mod_u(P), i));
        values.iter_mut().zip(row_values).for_each(|(on_line, value)| add_multiple(on_line, value % P, j));
    }
    let points = values.iter().flatten().filter(|&&value| value % P == 0).count();
    Ok(2 * points > 3 * SMALL_PRIME)
}

/// A power series in x, cut off, whose terms are polynomials in y.
type Series = Vec<ModPoly>;

/// Hensel's lifting, term by term. Appends the monic factors of a monic series that start with the given coprime ones.
/// False if those are not coprime modulo the prime.
fn continue_factors(ring: Ring, whole: Series, starts: &[ModPoly], found: &mut Vec<Series>) -> Result<bool> {
    if starts.len() == 1 {
        found.push(whole);
        return Ok(true);
    }
    let (left, right) = starts.split_at(starts.len() / 2);
    let product = |factors: &[ModPoly]| factors.iter().try_fold(vec![1.0], |all, factor| ring.mul(&all, factor));
    let mut g: Series = vec![product(left)?];
    let mut h: Series = vec![product(right)?];
    let Ok(inverse) = ring.inverse(&ring.rem(h[0].clone(), &g[0])?, &g[0])? else { return Ok(false) };
    for (k, mut error) in whole.into_iter().enumerate().skip(1) {
        for i in (1..k).filter(|&i| !g[i].is_empty() && !h[k - i].is_empty()) {
            error = ring.add(error, -1.0, &ring.mul(&g[i], &h[k - i])?);
        }
        // What is left is g_k h_0 + h_k g_0.
        let next = ring.rem(ring.mul(&error, &inverse)?, &g[0])?;
        h.push(ring.quotient(ring.add(error, -1.0, &ring.mul(&next, &h[0])?), &g[0])?);
        g.push(next);
    }
    Ok(continue_factors(ring, g, left, found)? && continue_factors(ring, h, right, found)?)
}

/// A polynomial whose factors on the line x = 0 are known.
struct Started<'a> {
    /// Row k is the coefficient of x^k.
    transposed: Poly2,
    /// The leading coefficient in y.
    leading: &'a Poly1,
    starts: &'a [Poly1],
}

impl Started<'_> {
    /// The coefficients of each factor, by x and then y, scaled to have the leading coefficient of the whole. None if the
    /// prime is unlucky, or a series does not end where a factor would.
    fn image(&self, ring: Ring) -> Result<Option<Vec<u64>>> {
        let length = self.transposed.rows().len();
        let leading = ring.image(self.leading.coefficients())?;
        let first = leading.first().map_or(0, |&c| ring.prime.canonical(c));
        if first == 0 {
            return Ok(None);
        }
        // The term k of the leading coefficient's product with a series, but for the terms of the former below `from`.
        let convolved = |series: &Series, k: usize, from: usize| {
            let terms = leading.iter().enumerate().take(k + 1).skip(from);
            terms.fold(Vec::new(), |sum, (i, &c)| ring.add(sum, c, &series[k - i]))
        };
        let inverse = ring.prime.inverse(first) as f64;
        let mut monic = Series::new();
        for k in 0..=length {
            let rest = ring.add(ring.image(self.transposed.row(k).coefficients())?, -1.0, &convolved(&monic, k, 1));
            monic.push(ring.add(Vec::new(), inverse, &rest));
        }
        let start = |start: &Poly1| Ok(ring.with_leading(&ring.image(start.coefficients())?, 1.0));
        let starts = self.starts.iter().map(start).collect::<Result<Vec<_>>>()?;
        let mut factors = Vec::new();
        if !continue_factors(ring, monic, &starts, &mut factors)? {
            return Ok(None);
        }
        let mut residues = Vec::new();
        for (factor, start) in factors.iter().zip(&starts) {
            if !convolved(factor, length, 0).is_empty() {
                return Ok(None);
            }
            (0..length).for_each(|k| residues.extend(ring.residues(&convolved(factor, k, 0), start.len())));
        }
        Ok(Some(residues))
    }

    /// A guess of the factors.
    fn factors(&self, job: &Job) -> Result<Option<Vec<Poly2>>> {
        let count = ((self.transposed.height() + SPARE_BITS) as f64 / PRIME_BITS) as usize + 1;
        let size = self.transposed.size() as f64;
        job.reserve(100.0 * size * count as f64, "factoring")?;
        let primes = Primes::default().take(job, count)?;
        let images = job.map(count, cost::modular_components(size), |job, i| self.image(Ring::new(job, primes[i])))?;
        let Some(images) = images.into_iter().collect::<Option<Vec<_>>>() else { return Ok(None) };
        let basis = Basis::new(job, &primes)?;
        let mut places = 0..;
        let mut factors = Vec::new();
        for start in self.starts {
            let exponents = (0..self.transposed.rows().len()).flat_map(|i| (0..=start.degree()).map(move |j| (i, j)));
            let mut terms: Vec<(usize, usize, Integer)> = Vec::new();
            for ((i, j), place) in exponents.zip(places.by_ref()) {
                if images.iter().any(|image| image[place] != 0) {
                    terms.push((i, j, basis.combine(job, &|prime| images[prime][place])?));
                }
            }
            factors.push(split_content(job, &Poly2::from_terms(job, terms)?)?.1);
        }
        Ok(Some(factors))
    }
}

/// The factors of a normalized polynomial without content, if this line shows them.
fn factors_from_line(job: &Job, poly: &Poly2, x: i64) -> Result<Option<Vec<Poly2>>> {
    let [(on_line, 1)] = &square_free_factors(job, &poly.at_x(job, &x.into())?)?[..] else { return Ok(None) };
    if on_line.degree() < poly.degree_y() {
        return Ok(None);
    }
    let starts: Vec<Poly1> = irreducible_factors(job, on_line)?.into_iter().map(|factor| factor.0).collect();
    if starts.len() == 1 {
        return Ok(Some(vec![poly.clone()]));
    }
    let moved = poly.map_rows(|row| row.shifted(job, x))?;
    let started = Started { transposed: moved.transposed(job)?, leading: moved.leading(), starts: &starts };
    let Some(guesses) = started.factors(job)? else { return Ok(None) };
    let moved_back = |factor: &Poly2| factor.map_rows(|row| row.shifted(job, -x));
    let factors = guesses.iter().map(moved_back).collect::<Result<Vec<_>>>()?;
    let product = factors.iter().try_fold(Poly2::constant(1), |all, factor| all.mul(job, factor))?;
    Ok((product == *poly).then_some(factors))
}

/// Normalized factors whose product is this normalized, square-free polynomial. They need not be irreducible, and its
/// vertical lines stay together.
pub fn evident_factors(job: &Job, poly: Poly2) -> Result<Vec<Poly2>> {
    let degree = poly.total_degree();
    // Factors of a polynomial with few terms tend to have more, and to be no easier.
    let is_promising = (MIN_DEGREE..=MAX_DEGREE).contains(&degree) && poly.degree_y() > 1;
    if !is_promising || poly.terms().nth(degree).is_none() || !has_many_points(job, &poly)? {
        return Ok(vec![poly]);
    }
    let (vertical, rest) = split_content(job, &poly)?;
    for x in ABSCISSAS {
        if let Some(mut factors) = factors_from_line(job, &rest, x)? {
            factors.extend((vertical.degree() > 0).then(|| Poly2::in_x(vertical)));
            return Ok(factors);
        }
    }
    Ok(vec![poly])
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::elim::square_free_part2;
    use crate::poly::random;

    #[test]
    fn planted_factors_are_found() {
        let (job, rng) = (&Job::plain(), &mut fastrand::Rng::with_seed(43));
        for round in 0..40 {
            let bits = [6, 50][round % 2];
            // Without the highest power of y, the leading coefficient has x in it.
            let factor = |degree: usize| {
                random::dense(rng, degree, bits).truncated(degree - usize::from(round % 3 == 0 && degree > 1))
            };
            let planted = [1, 2, 2, 3, 1 + round % 5].map(factor).map(|factor| factor.normalized(job).unwrap());
            let whole = square_free_part2(job, &random::product(&planted.each_ref())).unwrap();
            let found = evident_factors(job, whole.clone()).unwrap();
            assert_eq!(random::product(&found.iter().collect::<Vec<_>>()), whole);
            assert!(planted.iter().all(|factor| found.contains(factor)), "{planted:?}");
        }
        let whole = random::dense(rng, 12, 8).normalized(job).unwrap();
        assert_eq!(evident_factors(job, whole.clone()).unwrap(), [whole]);
    }
}
