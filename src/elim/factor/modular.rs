//! Factoring a square-free polynomial modulo a prime: by degrees, and then by Cantor and Zassenhaus's method.

use crate::arith::Prime;
use crate::arith::modpoly::{ModPoly, Ring};
use crate::job::{Job, Result};
use crate::poly::Poly1;

/// The prime with the fewest factors among this many is taken.
const PRIMES_TRIED: usize = 3;
/// With no more factors than this, joining them measures less than trying another prime.
const FEW_FACTORS: usize = 16;

/// The map a ↦ a^p modulo a polynomial, which is linear.
struct Frobenius<'a> {
    ring: Ring<'a>,
    /// The images of the powers of x.
    images: Vec<ModPoly>,
}

/// The product of all irreducible factors of one degree.
struct Block {
    product: ModPoly,
    degree: usize,
}

fn power(ring: Ring, base: &[f64], exponent: u64, modulus: &[f64]) -> Result<ModPoly> {
    // A monic divisor needs no inverse.
    let modulus = &ring.with_leading(modulus, 1.0);
    let mut value = vec![1.0];
    for bit in (0..=exponent.ilog2()).rev() {
        value = ring.rem(ring.mul(&value, &value)?, modulus)?;
        if exponent >> bit & 1 == 1 {
            value = ring.rem(ring.mul(&value, base)?, modulus)?;
        }
    }
    Ok(value)
}

impl<'a> Frobenius<'a> {
    fn new(ring: Ring<'a>, modulus: &[f64]) -> Result<Self> {
        let of_x = power(ring, &[0.0, 1.0], ring.prime.p, modulus)?;
        let mut images = vec![vec![1.0]];
        for i in 1..modulus.len() - 1 {
            images.push(ring.rem(ring.mul(&images[i - 1], &of_x)?, modulus)?);
        }
        Ok(Frobenius { ring, images })
    }

    /// a^p modulo a factor of the polynomial.
    fn apply(&self, a: &[f64], factor: &[f64]) -> Result<ModPoly> {
        let image = a.iter().zip(&self.images).fold(Vec::new(), |sum, (&c, image)| self.ring.add(sum, c, image));
        self.ring.rem(image, factor)
    }

    /// The irreducible factors of degree d are those of x^(p^d) - x that have no lower degree.
    fn blocks(&self, mut rest: ModPoly) -> Result<Vec<Block>> {
        let ring = self.ring;
        let x = [0.0, 1.0];
        let mut blocks = Vec::new();
        let mut conjugate = x.to_vec();
        let mut degree = 1;
        while 2 * degree < rest.len() {
            conjugate = self.apply(&conjugate, &rest)?;
            let product = ring.gcd(rest.clone(), ring.add(conjugate.clone(), -1.0, &x))?;
            if product.len() > 1 {
                rest = ring.quotient(rest, &product)?;
                blocks.push(Block { product, degree });
            }
            degree += 1;
        }
        if rest.len() > 1 {
            blocks.push(Block { degree: rest.len() - 1, product: rest });
        }
        Ok(blocks)
    }

    /// The norm of a polynomial is a square modulo about half of the factors, and that parts them.
    fn split(&self, block: Block, factors: &mut Vec<ModPoly>) -> Result<()> {
        let ring = self.ring;
        let mut open = vec![block.product];
        let mut seed = ring.prime.scrambled();
        while let Some(product) = open.pop() {
            if product.len() == block.degree + 1 {
                factors.push(ring.with_leading(&product, 1.0));
                continue;
            }
            let mut next_residue = || {
                seed = seed.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
                (seed >> 18) as f64
            };
            let mut conjugate = ring.trimmed((1..product.len()).map(|_| next_residue()).collect());
            let mut norm = conjugate.clone();
            for _ in 1..block.degree {
                conjugate = self.apply(&conjugate, &product)?;
                norm = ring.rem(ring.mul(&norm, &conjugate)?, &product)?;
            }
            let character = power(ring, &norm, ring.prime.p / 2, &product)?;
            let squares = ring.gcd(product.clone(), ring.add(character, -1.0, &[1.0]))?;
            let others = ring.quotient(product, &squares)?;
            open.extend([squares, others].into_iter().filter(|part| part.len() > 1));
        }
        Ok(())
    }
}

/// A prime that keeps a square-free polynomial's degree and leaves it square-free, and the monic factors modulo it.
pub fn local_factors<'a>(job: &Job<'a>, poly: &Poly1) -> Result<(Ring<'a>, Vec<ModPoly>)> {
    job.reserve(16.0 * (poly.degree() as f64).powi(2), "factoring")?;
    let count = |blocks: &[Block]| blocks.iter().map(|block| (block.product.len() - 1) / block.degree).sum::<usize>();
    let mut primes = Prime::with_few_roots_of_unity();
    let mut best: Option<(Frobenius, Vec<Block>)> = None;
    let mut tried = 0;
    while tried < PRIMES_TRIED && best.as_ref().is_none_or(|(_, blocks)| count(blocks) > FEW_FACTORS) {
        let ring = Ring::new(job, primes.next().expect("the search is endless"));
        let image = ring.image(poly.coefficients())?;
        if image.len() <= poly.degree() || ring.gcd(image.clone(), ring.derivative(&image))?.len() > 1 {
            continue;
        }
        tried += 1;
        let frobenius = Frobenius::new(ring, &image)?;
        let blocks = frobenius.blocks(image)?;
        if best.as_ref().is_none_or(|(_, fewest)| count(&blocks) < count(fewest)) {
            best = Some((frobenius, blocks));
        }
    }
    let (frobenius, blocks) = best.expect("a prime has been tried");
    let mut factors = Vec::new();
    for block in blocks {
        frobenius.split(block, &mut factors)?;
    }
    Ok((frobenius.ring, factors))
}
