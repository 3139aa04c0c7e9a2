//! Gcds and square-free factors in Z[x], from images modulo primes.
//!
//! Modulo a prime that keeps the degrees, a gcd can only grow. So a common divisor with the degree of an image is the gcd.

use std::ops::Deref;

use rug::Integer;

use super::lifting::{Candidate, Image, Values, lift};
use crate::arith::integer::bits;
use crate::arith::modpoly::{ModPoly, Ring};
use crate::arith::{Primes, long_gcd};
use crate::job::{Job, Result, cost};
use crate::poly::Poly1;

/// A primitive polynomial with a positive leading coefficient and no repeated factor.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SquareFree(pub(super) Poly1);

impl Deref for SquareFree {
    type Target = Poly1;

    fn deref(&self) -> &Poly1 {
        &self.0
    }
}

impl SquareFree {
    /// For a nonzero polynomial that the caller has proved to have no repeated factor.
    pub fn proved(job: &Job, poly: Poly1) -> Result<Self> {
        poly.primitive(job).map(SquareFree)
    }

    /// The same without a factor x.
    pub fn without_zero(self) -> Self {
        if self.0.valuation() == 0 { self } else { SquareFree(self.0.shifted_down(1)) }
    }
}

/// The gcd of the images of a and b, if the prime keeps both degrees.
fn modular_gcd(ring: Ring, polys: [&Poly1; 2], mut images: Vec<ModPoly>) -> Result<Option<ModPoly>> {
    let faithful = polys.iter().zip(&images).all(|(poly, image)| image.len() > poly.degree());
    faithful.then(|| ring.gcd(images.remove(0), images.remove(0))).transpose()
}

/// The primitive gcd with a positive leading coefficient. It is zero only for two zeros.
pub fn gcd(job: &Job, a: &Poly1, b: &Poly1) -> Result<Poly1> {
    let (a, b) = if a.degree() >= b.degree() { (a, b) } else { (b, a) };
    if a.is_zero() || b.is_zero() {
        return (a.clone() + b).primitive(job);
    }
    if b.degree() == 0 {
        return Ok(Poly1::constant(1));
    }
    let stride = Integer::from(a.stride()).gcd_u(b.stride() as u32).to_usize_wrapping();
    if stride > 1 {
        return Ok(gcd(job, &a.deflated(stride), &b.deflated(stride))?.inflated(stride));
    }
    // One prime settles the two usual cases.
    let ring = Ring::new(job, Primes::default().next());
    let images = vec![ring.image(a.coefficients())?, ring.image(b.coefficients())?];
    match modular_gcd(ring, [a, b], images)?.map(|image| image.len() - 1) {
        Some(0) => return Ok(Poly1::constant(1)),
        Some(degree) if degree == b.degree() => {
            let smaller = b.clone().primitive(job)?;
            if a.divide(job, &smaller)?.is_some() {
                return Ok(smaller);
            }
        }
        _ => {}
    }
    // The gcd's leading coefficient divides this.
    let leading = Poly1::constant(long_gcd::gcd(job, a.leading(), b.leading())?);
    let image = |ring: Ring, mut images: Vec<ModPoly>| {
        let leading = images.pop().and_then(|mut constant| constant.pop()).unwrap_or(0.0);
        Ok(modular_gcd(ring, [a, b], images)?.map(|common| {
            let scaled = ring.with_leading(&common, leading);
            Image { shape: scaled.len(), residues: ring.residues(&scaled, scaled.len()).collect() }
        }))
    };
    let nanos = cost::modular_gcd([a.degree(), b.degree()], a.height().max(b.height()));
    lift(job, nanos, Values::Integers(leading.height()), &[a, b, &leading], image, |candidate| {
        let common = Poly1::new(candidate.values).primitive(job)?;
        Ok((b.divide(job, &common)?.is_some() && a.divide(job, &common)?.is_some()).then_some(common))
    })
}

/// Yun's algorithm: the factors with their multiplicities, lowest first. The prime is above the degree.
fn yun(ring: Ring, f: ModPoly) -> Result<Vec<(ModPoly, usize)>> {
    let slope = ring.derivative(&f);
    let common = ring.gcd(f.clone(), slope.clone())?;
    if common.len() == 1 {
        return Ok(vec![(f, 1)]);
    }
    let (mut rest, mut slope) = (ring.quotient(f, &common)?, ring.quotient(slope, &common)?);
    let (mut factors, mut multiplicity) = (Vec::new(), 0);
    while rest.len() > 1 {
        multiplicity += 1;
        slope = ring.add(slope, -1.0, &ring.derivative(&rest));
        let factor = ring.gcd(rest.clone(), slope.clone())?;
        if factor.len() > 1 {
            (rest, slope) = (ring.quotient(rest, &factor)?, ring.quotient(slope, &factor)?);
            factors.push((factor, multiplicity));
        }
    }
    Ok(factors)
}

/// The degrees in a square-free factorization.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Pattern {
    /// The degree of gcd(f, f'), which an unlucky prime raises.
    repeated: usize,
    factors: Vec<Power>,
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Power {
    multiplicity: usize,
    degree: usize,
}

/// The factors of a primitive polynomial of positive degree.
fn lifted_factors(job: &Job, f: Poly1) -> Result<Vec<(Poly1, u32)>> {
    let ring = Ring::new(job, Primes::default().next());
    let image = ring.image(f.coefficients())?;
    if image.len() > f.degree() && ring.gcd(image.clone(), ring.derivative(&image))?.len() == 1 {
        return Ok(vec![(f, 1)]);
    }
    let image = |ring: Ring, mut images: Vec<ModPoly>| {
        let Some(image) = images.pop().filter(|image| image.len() > f.degree()) else { return Ok(None) };
        let leading = image[f.degree()];
        let mut found = Image { shape: Pattern { repeated: f.degree(), factors: Vec::new() }, residues: Vec::new() };
        for (factor, multiplicity) in yun(ring, image)? {
            let degree = factor.len() - 1;
            found.shape.repeated -= degree;
            found.shape.factors.push(Power { multiplicity, degree });
            found.residues.extend(ring.residues(&ring.with_leading(&factor, leading), factor.len()));
        }
        Ok(Some(found))
    };
    // Factors whose images are square-free and coprime are so themselves. It remains to check their product.
    lift(
        job,
        cost::modular_square_free(f.degree(), f.height()),
        Values::Integers(bits(f.leading())),
        &[&f],
        image,
        |candidate: Candidate<Pattern>| {
            let mut values = candidate.values.into_iter();
            let mut factors = Vec::new();
            let mut product = Poly1::constant(1);
            for &Power { multiplicity, degree } in &candidate.shape.factors {
                let factor = Poly1::new(values.by_ref().take(degree + 1).collect()).primitive(job)?;
                product = product.mul(job, &factor.pow(job, multiplicity)?)?;
                factors.push((factor, u32::try_from(multiplicity).expect("a degree has 32 bits")));
            }
            Ok((product == f).then_some(factors))
        },
    )
}

/// Coprime factors of positive degree with their multiplicities, whose product is f up to a constant. A power of x
/// comes first and alone; the other multiplicities are distinct and rise.
pub fn square_free_factors(job: &Job, f: &Poly1) -> Result<Vec<(SquareFree, u32)>> {
    let (zeros, mut factors) = (f.valuation(), Vec::new());
    if zeros > 0 {
        factors.push((SquareFree(Poly1::constant(1).shifted_up(1)), zeros as u32));
    }
    let rest = f.shifted_down(zeros).primitive(job)?;
    if rest.degree() > 0 {
        // Away from zero, taking k-th roots keeps distinct numbers distinct.
        let stride = rest.stride();
        let found = lifted_factors(job, if stride > 1 { rest.deflated(stride) } else { rest })?;
        factors.extend(
            found.into_iter().map(|(factor, multiplicity)| (SquareFree(factor.inflated(stride)), multiplicity)),
        );
    }
    Ok(factors)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::elim::Sequence;
    use crate::job::{Options, Vectors};
    use crate::poly::{Poly2, random};

    fn factor(rng: &mut fastrand::Rng) -> Poly1 {
        let (degree, bits) = (rng.usize(1..8), [1, 4, 60][rng.usize(..3)]);
        let poly = random::dense(rng, degree, bits).row(0).clone();
        if poly.is_zero() { factor(rng) } else { poly }
    }

    fn by_remainders(job: &Job, a: &Poly1, b: &Poly1) -> Poly1 {
        let sequence = Sequence::remainders(job, &Poly2::in_y(a), &Poly2::in_y(b)).unwrap();
        sequence.polys().last().unwrap().at_x(job, &0.into()).unwrap().primitive(job).unwrap()
    }

    #[test]
    fn gcds_agree_with_euclid() {
        let rng = &mut fastrand::Rng::with_seed(8);
        for vectors in [Vectors::Auto, Vectors::Portable].repeat(150) {
            let (job, common) = (Job::with(Options { vectors, ..Options::default() }), factor(rng));
            let [a, b] = [(); 2].map(|()| factor(rng).mul(&job, &common).unwrap());
            assert_eq!(gcd(&job, &a, &b).unwrap(), by_remainders(&job, &a, &b));
        }
    }

    #[test]
    fn factors_are_square_free_and_multiply_back() {
        let (job, rng) = (Job::plain(), &mut fastrand::Rng::with_seed(9));
        for _ in 0..150 {
            let f = (0..3)
                .fold(Poly1::constant(6), |f, _| f.mul(&job, &factor(rng).pow(&job, rng.usize(..4)).unwrap()).unwrap());
            let factors = square_free_factors(&job, &f).unwrap();
            let power =
                |all: Poly1, (p, m): &(SquareFree, u32)| all.mul(&job, &p.pow(&job, *m as usize).unwrap()).unwrap();
            assert_eq!(factors.iter().fold(Poly1::constant(1), power), f.clone().primitive(&job).unwrap());
            let part = factors.iter().fold(Poly1::constant(1), |all, (p, _)| all.mul(&job, p).unwrap());
            assert_eq!(by_remainders(&job, &part, &part.derivative()).degree(), 0);
        }
    }

    #[test]
    fn roots_that_agree_modulo_the_first_primes_stay_apart() {
        let job = Job::plain();
        let gap: Integer =
            Primes::default().take(&job, 3).unwrap().iter().map(|prime| Integer::from(prime.p)).product();
        let [a, b] = [Integer::from(1), gap + 1].map(|root| Poly1::with_root(&root.into()));
        assert_eq!(gcd(&job, &a, &b).unwrap().degree(), 0);
        let product = a.mul(&job, &b).unwrap();
        assert_eq!(square_free_factors(&job, &product).unwrap(), [(SquareFree(product), 1)]);
    }
}
