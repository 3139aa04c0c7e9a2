//! Polynomials as products of square-free, pairwise coprime curves and a polynomial in x.

use crate::elim::{gcd2, split_content, square_free_factors2};
use crate::job::{Job, Result};
use crate::poly::{Poly1, Poly2};

/// A polynomial over a basis.
#[derive(Debug)]
pub struct Factored {
    /// What is left: the vertical lines and the constant.
    pub vertical: Poly1,
    /// The exponent of each curve.
    pub exponents: Vec<u32>,
}

/// Curves without vertical lines, of which all the polynomials are made.
pub fn coprime_basis(job: &Job, polys: &[&Poly2]) -> Result<(Vec<Poly2>, Vec<Factored>)> {
    let mut basis: Vec<Poly2> = Vec::new();
    for poly in polys {
        for (factor, _) in square_free_factors2(job, poly)? {
            let mut rest = split_content(job, &factor)?.1;
            for known in std::mem::take(&mut basis) {
                let common = gcd2(job, &known, &rest)?;
                rest = rest.exact_quotient(job, &common)?;
                basis.extend(
                    [known.exact_quotient(job, &common)?, common].into_iter().filter(|part| !part.is_constant()),
                );
            }
            basis.extend((!rest.is_constant()).then_some(rest));
        }
    }
    let factor = |poly: &&Poly2| {
        let (mut rest, mut exponents) = ((*poly).clone(), vec![0; basis.len()]);
        for (curve, exponent) in basis.iter().zip(&mut exponents) {
            while rest.degree_y() >= curve.degree_y()
                && let Some(quotient) = rest.divide(job, curve)?
            {
                (rest, *exponent) = (quotient, *exponent + 1);
            }
        }
        Ok(Factored { vertical: rest.into_rows().pop().unwrap_or_default(), exponents })
    };
    let factored = polys.iter().map(factor).collect::<Result<_>>()?;
    Ok((basis, factored))
}
