//! Resultants and subresultants of pairs of surfaces, each found once and shared by all the points that they are lifted over.

use std::collections::HashMap;
use std::sync::{Arc, Mutex};

use crate::job::{Job, Lazy, Result, lock};
use crate::poly::PolyN;

/// The resultant of two polynomials with respect to their main variable.
#[derive(Debug)]
pub struct Shadow {
    /// Its square-free part, which is zero if they have a common factor.
    pub poly: PolyN,
    /// Whether that is the whole resultant, up to a constant.
    pub is_simple: bool,
}

#[derive(Debug)]
pub struct Chain {
    polys: [PolyN; 2],
    main: usize,
    shadow: Lazy<Shadow>,
    /// By level, up to the lower degree. The first is not used.
    levels: Vec<Lazy<PolyN>>,
}

#[derive(Debug, Default)]
pub struct Chains(Mutex<HashMap<[PolyN; 2], Arc<Chain>>>);

impl Chains {
    /// For two polynomials that both have the main variable, and no later one.
    pub fn of(&self, f: &PolyN, g: &PolyN, main: usize) -> Arc<Chain> {
        let mut known = lock(&self.0);
        if let Some(chain) = known.get(&[g.clone(), f.clone()]) {
            return chain.clone();
        }
        let make = |polys: &[PolyN; 2]| {
            let levels = (0..f.degree(main).min(g.degree(main))).map(|_| Lazy::default()).collect();
            Arc::new(Chain { polys: polys.clone(), main, shadow: Lazy::default(), levels })
        };
        known.entry([f.clone(), g.clone()]).or_insert_with_key(make).clone()
    }
}

impl Chain {
    pub fn shadow(&self, job: &Job) -> Result<&Shadow> {
        self.shadow.get(job, || {
            let [f, g] = &self.polys;
            let base = f.resultant_base(job, g, self.main)?;
            if base.is_zero() {
                return Ok(Shadow { poly: base, is_simple: false });
            }
            let poly = base.square_free_part(job)?;
            // The resultant is a higher power of its base only where both polynomials are in a power of the main variable.
            let powers = self.polys.iter().flat_map(PolyN::slices).map(|(monomial, _)| monomial.exponent(self.main));
            let stride = powers.fold(rug::Integer::new(), rug::Integer::gcd_u);
            Ok(Shadow { is_simple: stride == 1 && poly.total_degree() == base.total_degree(), poly })
        })
    }

    /// The lower of the two degrees.
    pub fn length(&self) -> usize {
        self.levels.len()
    }

    /// The subresultant of a positive level. At the lower degree of the two polynomials, it is the one with that degree.
    pub fn level(&self, job: &Job, level: usize) -> Result<&PolyN> {
        let [f, g] = &self.polys;
        match self.levels.get(level) {
            Some(known) => known.get(job, || f.subresultant(job, g, self.main, level)),
            None => Ok(if f.degree(self.main) == level { f } else { g }),
        }
    }
}
