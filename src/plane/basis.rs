//! The given polynomials as products of distinct square-free curves and of vertical lines.

use std::collections::HashMap;
use std::sync::Arc;

use crate::elim::{evident_factors, gcd2, split_content, square_free_factors2};
use crate::job::{Job, Result, cost};
use crate::number::{Number, sort_by, sorted_roots};
use crate::poly::Poly2;

/// That a curve or a line is a factor of a given polynomial.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Use {
    /// The index of the polynomial.
    pub input: usize,
    /// Whether its exponent there is odd, so that the polynomial changes sign across it.
    pub flips: bool,
}

/// A normalized, square-free curve without vertical lines.
#[derive(Clone, Debug)]
pub struct Factor {
    pub poly: Arc<Poly2>,
    pub uses: Vec<Use>,
}

#[derive(Clone, Debug)]
pub struct Vertical {
    pub x: Number,
    pub uses: Vec<Use>,
}

#[derive(Debug, Default)]
pub struct Basis {
    /// Distinct, but not known to be coprime.
    pub factors: Vec<Factor>,
    /// In order.
    pub verticals: Vec<Vertical>,
}

impl Basis {
    /// For nonzero polynomials.
    pub fn new(job: &Job, polys: &[&Poly2]) -> Result<Self> {
        let split = |job: &Job, input: usize| {
            let (content, rest) = split_content(job, polys[input])?;
            let powers = if rest.degree_y() == 1 { vec![(rest, 1)] } else { square_free_factors2(job, &rest)? };
            let mut curves = Vec::new();
            for (base, exponent) in powers {
                curves.extend(evident_factors(job, base)?.into_iter().map(|curve| (curve, exponent)));
            }
            Ok((if content.degree() == 0 { Vec::new() } else { sorted_roots(job, &content)? }, curves))
        };
        let nanos = cost::splitting_curves(polys.iter().map(|poly| poly.size()).sum()) / polys.len().max(1) as f64;
        let mut basis = Basis::default();
        let mut places: HashMap<Arc<Poly2>, usize> = HashMap::new();
        let mut lines = Vec::new();
        for (input, (roots, curves)) in job.map(polys.len(), nanos, split)?.into_iter().enumerate() {
            let used = |exponent: u32| Use { input, flips: exponent % 2 == 1 };
            lines.extend(roots.into_iter().map(|(x, exponent)| (x, used(exponent))));
            for (curve, exponent) in curves {
                let place = *places.entry(curve.into()).or_insert_with_key(|poly| {
                    basis.factors.push(Factor { poly: poly.clone(), uses: Vec::new() });
                    basis.factors.len() - 1
                });
                basis.factors[place].uses.push(used(exponent));
            }
        }
        for (x, used) in sort_by(lines, |a, b| a.0.compare(job, &b.0))? {
            match basis.verticals.last_mut() {
                Some(last) if last.x.compare(job, &x)?.is_eq() => last.uses.push(used),
                _ => basis.verticals.push(Vertical { x: x.simplified(job)?, uses: vec![used] }),
            }
        }
        Ok(basis)
    }
}

/// Pairwise coprime curves with the same union and the same uses.
pub fn make_coprime(job: &Job, factors: Vec<Factor>) -> Result<Vec<Factor>> {
    let mut coprime: Vec<Factor> = Vec::new();
    for Factor { poly, uses } in factors {
        let mut rest = Poly2::clone(&poly);
        for known in std::mem::take(&mut coprime) {
            let common = gcd2(job, &known.poly, &rest)?;
            if common.is_constant() {
                coprime.push(known);
                continue;
            }
            rest = rest.exact_quotient(job, &common)?;
            let mut both = [&known.uses[..], &uses].concat();
            both.sort_unstable();
            let own = Factor { poly: known.poly.exact_quotient(job, &common)?.into(), uses: known.uses };
            coprime.extend([own, Factor { poly: common.into(), uses: both }]);
        }
        coprime.push(Factor { poly: rest.into(), uses });
        coprime.retain(|factor| !factor.poly.is_constant());
    }
    Ok(coprime)
}
