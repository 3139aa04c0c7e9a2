//! Resultants, gcds and coprime factors in three variables or more.
//!
//! All variables but the main one are packed into one, with powers so far apart that the result can be unpacked. That is a
//! ring homomorphism, so it commutes with determinants and quotients, and the work is done in two variables.

use rug::Integer;

use super::gcd::gcd;
use super::gcd2::gcd2;
use super::subresultant::{resultant_power, subresultants};
use crate::job::{Error, Job, Result};
use crate::poly::{Exponents, Poly1, Poly2, PolyN};

/// The highest degree of a packed polynomial.
const MAX_PACKED_DEGREE: usize = 1 << 28;

/// A way to write a polynomial in x and y: the main variable becomes y, and each other a power of x.
struct Packing {
    main: usize,
    /// For each variable, a bound on its exponents plus one. That of the main variable is 1.
    widths: Vec<usize>,
}

impl Packing {
    fn new(polys: [&PolyN; 2], main: usize, bound: impl Fn(usize) -> usize) -> Result<Packing> {
        let count = polys.map(PolyN::variable_count).into_iter().fold(main + 1, usize::max);
        let width = |variable| if variable == main { 1 } else { bound(variable).saturating_add(1) };
        let widths: Vec<usize> = (0..count).map(width).collect();
        if widths.iter().fold(1usize, |all, &width| all.saturating_mul(width)) > MAX_PACKED_DEGREE {
            return Err(Error::limit(format!(
                "a resultant would have more than the limit of {MAX_PACKED_DEGREE} terms"
            )));
        }
        Ok(Packing { main, widths })
    }

    /// One that holds every subresultant. Each row of its matrix adds at most the degree of that row's polynomial, and none has
    /// a total degree above Bézout's bound.
    fn for_subresultants(f: &PolyN, g: &PolyN, main: usize) -> Result<Packing> {
        let bezout = f.total_degree().saturating_mul(g.total_degree());
        let by_rows = |variable| {
            f.degree(variable)
                .saturating_mul(g.degree(main))
                .saturating_add(g.degree(variable).saturating_mul(f.degree(main)))
        };
        let own = |variable| f.degree(variable).max(g.degree(variable));
        Packing::new([f, g], main, |variable| by_rows(variable).min(bezout).max(own(variable)))
    }

    fn pack(&self, job: &Job, poly: &PolyN) -> Result<Poly2> {
        let packed = |(exponents, c): (Exponents, &Integer)| {
            let exponent = |variable: usize| exponents.get(variable).copied().unwrap_or(0);
            let others = self.widths.iter().enumerate().filter(|(variable, _)| *variable != self.main);
            let place = others.rev().fold(0, |place, (variable, width)| place * width + exponent(variable));
            (place, exponent(self.main), c.clone())
        };
        Poly2::from_terms(job, poly.terms().map(packed).collect())
    }

    fn unpack(&self, job: &Job, poly: &Poly2) -> Result<PolyN> {
        let unpacked = |(mut place, power, c): (usize, usize, &Integer)| {
            let mut exponents = Exponents::new();
            for width in &self.widths {
                exponents.push(place % width);
                place /= width;
            }
            exponents[self.main] = power;
            (exponents, c.clone())
        };
        job.reserve(poly.terms().count() as f64 * (128.0 + poly.height() as f64 / 8.0), "a resultant")?;
        PolyN::from_terms(job, poly.terms().map(unpacked))
    }
}

impl PolyN {
    /// A polynomial of which the resultant with respect to a variable is a power.
    pub fn resultant_base(&self, job: &Job, other: &PolyN, main: usize) -> Result<PolyN> {
        let packing = Packing::for_subresultants(self, other, main)?;
        let (base, _) = resultant_power(job, &packing.pack(job, self)?, &packing.pack(job, other)?)?;
        packing.unpack(job, &Poly2::in_x(base))
    }

    /// The subresultant of a level below both degrees.
    pub fn subresultant(&self, job: &Job, other: &PolyN, main: usize, level: usize) -> Result<PolyN> {
        let packing = Packing::for_subresultants(self, other, main)?;
        let found = subresultants(job, &packing.pack(job, self)?, &packing.pack(job, other)?, level..level + 1)?;
        packing.unpack(job, &found[0])
    }

    /// The quotient by a nonzero polynomial, if the division is exact.
    pub fn divide(&self, job: &Job, divisor: &PolyN) -> Result<Option<PolyN>> {
        if let (Some(dividend), Some(divisor)) = (self.as_poly(), divisor.as_poly()) {
            return Ok(dividend.divide(job, divisor)?.map(PolyN::from));
        }
        let count = self.variable_count().max(divisor.variable_count());
        if !self.is_zero() && (0..count).any(|variable| divisor.degree(variable) > self.degree(variable)) {
            return Ok(None);
        }
        let packing =
            Packing::new([self, divisor], count - 1, |variable| self.degree(variable).max(divisor.degree(variable)))?;
        let Some(packed) = packing.pack(job, self)?.divide(job, &packing.pack(job, divisor)?)? else { return Ok(None) };
        let quotient = packing.unpack(job, &packed)?;
        // With these degrees the product is packed without a carry, so it is the dividend.
        let fits = |variable| quotient.degree(variable) + divisor.degree(variable) <= self.degree(variable);
        Ok((self.is_zero() || (0..count).all(fits)).then_some(quotient))
    }

    pub fn exact_quotient(&self, job: &Job, divisor: &PolyN) -> Result<PolyN> {
        Ok(self.divide(job, divisor)?.expect("the division is exact"))
    }

    /// The gcd of the coefficients of a variable's powers, and the rest. Both are normalized. The polynomial is not zero.
    pub fn split_content(&self, job: &Job, main: usize) -> Result<(PolyN, PolyN)> {
        let mut content = PolyN::default();
        let mut coefficients = self.coefficients(job, main)?;
        coefficients.sort_by_key(PolyN::total_degree);
        for coefficient in &coefficients {
            content = content.gcd(job, coefficient)?;
            if !content.is_zero() && content.is_constant() {
                return Ok((content, self.clone().normalized(job)?));
            }
        }
        let rest = self.exact_quotient(job, &content)?.normalized(job)?;
        Ok((content, rest))
    }

    /// The polynomial in the main variable where the others have small values that depend on `attempt`.
    fn specialised(&self, job: &Job, main: usize, attempt: usize) -> Result<Poly1> {
        let mut rest = self.clone();
        for variable in (0..self.variable_count()).rev().filter(|&variable| variable != main) {
            // The values are so unlike that no polynomial vanishes at all of these points.
            let value = (Integer::from(attempt + 2) << (attempt * variable)) + 3 * variable;
            rest = rest.at(job, variable, &value.into())?;
        }
        let constant = |c: &PolyN| c.as_integer().expect("no variable is left").clone();
        Ok(Poly1::new(rest.coefficients(job, main)?.iter().map(constant).collect()))
    }

    /// The gcd of two polynomials without content. At a point that keeps their degrees, it has at least its own degree.
    fn primitive_gcd(job: &Job, f: &PolyN, g: &PolyN, main: usize) -> Result<PolyN> {
        let (high, low) = if f.degree(main) >= g.degree(main) { (f, g) } else { (g, f) };
        for attempt in 0.. {
            job.poll()?;
            let images = [high.specialised(job, main, attempt)?, low.specialised(job, main, attempt)?];
            if images[0].degree() < high.degree(main) || images[1].degree() < low.degree(main) {
                continue;
            }
            let candidate = match gcd(job, &images[0], &images[1])?.degree() {
                0 => break,
                degree if degree == low.degree(main) => low.clone(),
                degree => high.subresultant(job, low, main, degree)?.split_content(job, main)?.1,
            };
            if high.divide(job, &candidate)?.is_some() && low.divide(job, &candidate)?.is_some() {
                return Ok(candidate);
            }
        }
        Ok(PolyN::constant(1))
    }

    /// Normalized. It is zero only for two zeros.
    pub fn gcd(&self, job: &Job, other: &PolyN) -> Result<PolyN> {
        if let (Some(f), Some(g)) = (self.as_poly(), other.as_poly()) {
            return gcd2(job, f, g).map(PolyN::from);
        }
        if self.is_zero() || other.is_zero() {
            return self.clone().plus(other.clone()).normalized(job);
        }
        let main = self.variable_count().max(other.variable_count()) - 1;
        let (own_content, own) = self.split_content(job, main)?;
        let (other_content, other) = other.split_content(job, main)?;
        let has_main = own.degree(main) > 0 && other.degree(main) > 0;
        let primitive = if has_main { PolyN::primitive_gcd(job, &own, &other, main)? } else { PolyN::constant(1) };
        own_content.gcd(job, &other_content)?.mul(job, &primitive)?.normalized(job)
    }

    /// The product of the distinct factors of a nonzero polynomial, normalized.
    pub fn square_free_part(&self, job: &Job) -> Result<PolyN> {
        if let Some(poly) = self.as_poly() {
            return super::gcd2::square_free_part2(job, poly).map(PolyN::from);
        }
        let main = self.variable_count() - 1;
        let (content, rest) = self.split_content(job, main)?;
        let repeated = rest.gcd(job, &rest.derivative(job, main)?)?;
        content.square_free_part(job)?.mul(job, &rest.exact_quotient(job, &repeated)?)?.normalized(job)
    }
}

/// Normalized, square-free and pairwise coprime polynomials, of whose powers each given one is a product up to a constant. The
/// given ones are not zero.
pub fn coprime_basis(job: &Job, polys: impl IntoIterator<Item = PolyN>) -> Result<Vec<PolyN>> {
    let mut basis: Vec<PolyN> = Vec::new();
    for mut poly in polys {
        while !poly.is_constant() {
            // Each round takes every factor out once.
            let mut rest = poly.square_free_part(job)?;
            poly = poly.exact_quotient(job, &rest)?;
            for known in std::mem::take(&mut basis) {
                let common = if rest.is_constant() { rest.clone() } else { known.gcd(job, &rest)? };
                if common.is_constant() {
                    basis.push(known);
                } else {
                    rest = rest.exact_quotient(job, &common)?.normalized(job)?;
                    basis.extend([known.exact_quotient(job, &common)?.normalized(job)?, common]);
                }
            }
            basis.push(rest);
            basis.retain(|factor| !factor.is_constant());
        }
    }
    Ok(basis)
}

#[cfg(test)]
mod tests {
    use fastrand::Rng;
    use rug::Rational;

    use super::*;
    use crate::poly::random;

    #[test]
    fn a_subresultant_at_a_point_is_that_of_the_polynomials_there() {
        let (job, rng) = (&Job::plain(), &mut Rng::with_seed(101));
        let mut compared = 0;
        for _ in 0..100 {
            let [f, g] = [(); 2].map(|()| random::in_space(rng, 3, 4));
            let [p, q] = [&f, &g].map(|poly| poly.degree(2));
            let value = Rational::from(rng.i32(-9..9));
            let in_plane = |poly: &PolyN| poly.at(job, 1, &value).unwrap().exchanged(job, 1, 2).unwrap();
            let [f_there, g_there] = [&f, &g].map(|poly| Poly2::clone(in_plane(poly).as_poly().unwrap()));
            if p.min(q) > 0 && (f_there.degree_y(), g_there.degree_y()) == (p, q) {
                let level = rng.usize(..p.min(q));
                let expected = subresultants(job, &f_there, &g_there, level..level + 1).unwrap().remove(0);
                assert_eq!(in_plane(&f.subresultant(job, &g, 2, level).unwrap()), expected.into());
                compared += 1;
            }
        }
        assert!(compared > 50);
    }

    #[test]
    fn planted_factors_are_found() {
        let (job, rng) = (&Job::plain(), &mut Rng::with_seed(102));
        let times = |a: &PolyN, b: &PolyN| a.mul(job, b).unwrap();
        for round in 0..100 {
            let [a, b, common] = [(); 3].map(|()| random::in_space(rng, 3 + round % 2, 2));
            let (f, g) = (times(&times(&a, &common), &common), times(&b, &common));
            assert_eq!(f.divide(job, &common).unwrap(), Some(times(&a, &common)));
            assert!(f.clone().plus(PolyN::constant(1)).divide(job, &common).unwrap().is_none() || common.is_constant());
            let found = f.gcd(job, &g).unwrap();
            assert!(found.divide(job, &common.clone().normalized(job).unwrap()).unwrap().is_some());
            let [f_rest, g_rest] = [&f, &g].map(|poly| poly.exact_quotient(job, &found).unwrap());
            assert!(f_rest.gcd(job, &g_rest).unwrap().is_constant());
            let basis = coprime_basis(job, [f.clone(), g.clone()]).unwrap();
            let product = basis.iter().fold(PolyN::constant(1), |all, factor| times(&all, factor));
            assert_eq!(product.normalized(job).unwrap(), times(&f, &g).square_free_part(job).unwrap());
        }
    }
}
