//! The factors that are one local factor, or two. A product of many small polynomials then needs a small lattice, or none.

use rug::Integer;

use super::hensel::Modulo;
use crate::elim::gcd::SquareFree;
use crate::job::Result;
use crate::poly::Poly1;

/// A polynomial, and what has been divided out of it.
pub struct Division {
    pub rest: Poly1,
    pub factors: Vec<SquareFree>,
}

impl Division {
    pub fn new(f: &Poly1) -> Self {
        Division { rest: f.clone(), factors: Vec::new() }
    }

    /// Divides by the polynomial that some local factors make, and says whether that was a factor.
    pub fn take(&mut self, ring: &Modulo, local: &[Poly1], group: &[usize]) -> Result<bool> {
        ring.job.poll()?;
        let leading = self.rest.leading();
        // Most groups fail by their constant term alone.
        let times_constant = |all: Integer, &i: &usize| ring.residue(&(all * local[i].coefficient(0)));
        let constant = group.iter().fold(leading.clone(), times_constant);
        if !Integer::from(leading * self.rest.coefficient(0)).is_divisible(&constant) {
            return Ok(false);
        }
        let product = group.iter().try_fold(Poly1::constant(leading.clone()), |all, &i| ring.mul(&all, &local[i]))?;
        let factor = product.primitive(ring.job)?;
        let Some(quotient) = self.rest.divide(ring.job, &factor)? else { return Ok(false) };
        self.rest = quotient;
        self.factors.push(SquareFree(factor));
        Ok(true)
    }

    /// Divides by irreducible factors of one or two local factors, and tells which of those were used.
    ///
    /// A pair is irreducible if neither half is a factor. That is sure only for a half that the modulus would have shown, so
    /// it must exceed twice the coefficients of the polynomial's factors up to `sure_degree`, each with its leading one.
    pub fn take_small(&mut self, ring: &Modulo, local: &[Poly1], sure_degree: usize) -> Result<Vec<bool>> {
        let mut is_used = (0..local.len()).map(|i| self.take(ring, local, &[i])).collect::<Result<Vec<_>>>()?;
        let small: Vec<usize> = (0..local.len()).filter(|&i| local[i].degree() <= sure_degree).collect();
        for (place, &first) in small.iter().enumerate() {
            for &second in &small[..place] {
                if !is_used[first] && !is_used[second] && self.take(ring, local, &[first, second])? {
                    is_used[first] = true;
                    is_used[second] = true;
                }
            }
        }
        Ok(is_used)
    }
}
