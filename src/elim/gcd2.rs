//! Gcds and square-free factors in Z[x, y].

use rug::{Integer, Rational};

use super::{gcd, square_free_factors, subresultants};
use crate::arith::Primes;
use crate::arith::modpoly::{ModPoly, Ring};
use crate::job::{Job, Result};
use crate::poly::{Poly1, Poly2};

/// The primitive gcd of the coefficients in Z[x].
pub fn content(job: &Job, f: &Poly2) -> Result<Poly1> {
    let mut rows: Vec<&Poly1> = f.nonzero_rows().map(|(_, row)| row).collect();
    rows.sort_by_key(|row| row.degree());
    let mut common = Poly1::zero();
    for row in rows {
        common = gcd(job, &common, row)?;
        if common.degree() == 0 {
            break;
        }
    }
    Ok(common)
}

/// The content, and the normalized rest of a nonzero polynomial.
pub fn split_content(job: &Job, f: &Poly2) -> Result<(Poly1, Poly2)> {
    let common = content(job, f)?;
    let rest = if common.degree() == 0 { f.clone() } else { f.map_rows(|row| row.exact_quotient(job, &common))? };
    Ok((common, rest.normalized(job)?))
}

/// A bound on the degree in y of the gcd: its degree at a point modulo a prime where both degrees are kept.
fn degree_bound(job: &Job, f: &Poly2, g: &Poly2, primes: &mut Primes) -> Result<usize> {
    loop {
        let ring = Ring::new(job, primes.next());
        let (prime, at) = (ring.prime, ring.prime.scrambled());
        let value = |row: &Poly1| {
            job.poll()?;
            let step = |sum: u64, c: &Integer| (prime.mul(sum, at) + prime.residue(c)) % prime.p;
            Ok(row.coefficients().iter().rev().fold(0, step) as f64)
        };
        let image = |poly: &Poly2| poly.rows().iter().map(value).collect::<Result<ModPoly>>();
        let (a, b) = (image(f)?, image(g)?);
        if a.last() != Some(&0.0) && b.last() != Some(&0.0) {
            return Ok(ring.gcd(a, b)?.len() - 1);
        }
    }
}

/// The gcd of two polynomials without content, if it has this degree in y or more.
///
/// Guesses it from the digits of the gcd at one huge x (Char, Geddes and Gonnet), which is far cheaper than a
/// subresultant when it works, and takes the subresultant otherwise.
fn common_divisor(job: &Job, f: &Poly2, g: &Poly2, degree: usize) -> Result<Option<Poly2>> {
    let divides = |common: &Poly2| -> Result<bool> {
        Ok(common.degree_y() == degree && g.divide(job, common)?.is_some() && f.divide(job, common)?.is_some())
    };
    if degree == g.degree_y() {
        return Ok(divides(g)?.then(|| g.clone()));
    }
    let slot = (f.height().min(g.height()) + g.degree_x() as u64 / 4) as usize / 64 + 2;
    let base = Rational::from(Integer::from(1) << (64 * slot));
    let (a, b) = (f.at_x(job, &base)?, g.at_x(job, &base)?);
    let scale = a.content_with(job, b.content_with(job, Integer::new())?)?;
    let digits = gcd(job, &a, &b)?.scaled(job, &scale)?;
    let guess = Poly2::new(digits.coefficients().iter().map(|c| Poly1::unpacked(job, c, slot)).collect::<Result<_>>()?);
    let guess = split_content(job, &guess)?.1;
    if divides(&guess)? {
        return Ok(Some(guess));
    }
    let multiple = subresultants(job, f, g, degree..degree + 1)?.remove(0);
    if multiple.is_zero() {
        return Ok(None);
    }
    let common = split_content(job, &multiple)?.1;
    Ok(divides(&common)?.then_some(common))
}

/// The gcd, with coprime integer coefficients and a positive last term. It is zero only for two zeros.
pub fn gcd2(job: &Job, f: &Poly2, g: &Poly2) -> Result<Poly2> {
    if f.is_zero() || g.is_zero() {
        return (f.clone() + g).normalized(job);
    }
    let (f, g) = if f.degree_y() >= g.degree_y() { (f, g) } else { (g, f) };
    let shared = content(job, g)?;
    let shared = if shared.degree() == 0 { shared } else { gcd(job, &shared, &content(job, f)?)? };
    let mut primes = Primes::default();
    loop {
        let degree = degree_bound(job, f, g, &mut primes)?;
        if degree == 0 {
            return Ok(Poly2::in_x(shared));
        }
        if let Some(common) = common_divisor(job, &split_content(job, f)?.1, &split_content(job, g)?.1, degree)? {
            return common.mul_x(job, &shared);
        }
    }
}

/// Coprime, square-free, normalized factors with distinct and rising multiplicities, whose product is f up to a constant.
pub fn square_free_factors2(job: &Job, f: &Poly2) -> Result<Vec<(Poly2, u32)>> {
    if f.is_constant() {
        return Ok(Vec::new());
    }
    let (vertical, mut rest) = split_content(job, f)?;
    let mut found: Vec<_> =
        square_free_factors(job, &vertical)?.into_iter().map(|(p, m)| (Poly2::in_x((*p).clone()), m)).collect();
    // Yun's algorithm. Its round zero takes out gcd(f, f_y).
    let (mut slope, mut multiplicity) = (rest.derivative_y(), 0);
    while rest.degree_y() > 0 {
        let factor = gcd2(job, &rest, &slope)?;
        if multiplicity == 0 && factor.is_constant() {
            found.push((rest, 1));
            break;
        }
        rest = rest.exact_quotient(job, &factor)?;
        slope = slope.exact_quotient(job, &factor)? - &rest.derivative_y();
        if multiplicity > 0 && !factor.is_constant() {
            found.push((factor, multiplicity));
        }
        multiplicity += 1;
    }
    if found.len() == 1 {
        return Ok(found);
    }
    found.sort_by_key(|(_, multiplicity)| *multiplicity);
    let join = |equals: &[(Poly2, u32)]| {
        let product = equals[1..].iter().try_fold(equals[0].0.clone(), |all, (factor, _)| all.mul(job, factor))?;
        Ok((product, equals[0].1))
    };
    found.chunk_by(|a, b| a.1 == b.1).map(join).collect()
}

/// The product of the distinct factors of a nonzero polynomial, normalized.
pub fn square_free_part2(job: &Job, f: &Poly2) -> Result<Poly2> {
    let mut factors = square_free_factors2(job, f)?.into_iter().map(|(factor, _)| factor);
    let first = factors.next().unwrap_or_else(|| Poly2::constant(1));
    factors.try_fold(first, |all, factor| all.mul(job, &factor))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::elim::resultant;
    use crate::poly::random;

    /// Coprime means that neither resultant vanishes.
    fn coprime(job: &Job, f: &Poly2, g: &Poly2) -> bool {
        let across = resultant(job, &f.transposed(job).unwrap(), &g.transposed(job).unwrap()).unwrap();
        !across.is_zero() && !resultant(job, f, g).unwrap().is_zero()
    }

    #[test]
    fn gcds_divide_and_leave_coprime_quotients() {
        let (job, rng) = (Job::plain(), &mut fastrand::Rng::with_seed(10));
        for _ in 0..300 {
            let planted = random::curve(rng, 3);
            let [f, g] = [(); 2].map(|()| random::product(&[&planted, &random::curve(rng, 3)]));
            let common = gcd2(&job, &f, &g).unwrap();
            assert!(coprime(
                &job,
                &f.exact_quotient(&job, &common).unwrap(),
                &g.exact_quotient(&job, &common).unwrap()
            ));
        }
    }

    #[test]
    fn factors_are_square_free_and_multiply_back() {
        let (job, rng) = (Job::plain(), &mut fastrand::Rng::with_seed(11));
        for _ in 0..150 {
            let [a, b, c] = [1, 2, 3].map(|power| random::sparse(rng, 2).pow(&job, power).unwrap());
            let f = random::product(&[&a, &b, &c]);
            let powers: Vec<_> = square_free_factors2(&job, &f)
                .unwrap()
                .iter()
                .map(|(p, m)| p.pow(&job, *m as usize).unwrap())
                .collect();
            assert_eq!(random::product(&powers.iter().collect::<Vec<_>>()), f.clone().normalized(&job).unwrap());
            let part = square_free_part2(&job, &f).unwrap();
            assert!(coprime(
                &job,
                &part,
                &(part.derivative_x().scaled(&job, &1009.into()).unwrap() + &part.derivative_y())
            ));
        }
    }
}
