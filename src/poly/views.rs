//! A polynomial in many variables as its terms, and as a polynomial in one of them.

use std::collections::BTreeMap;
use std::sync::Arc;

use rug::{Integer, Rational};
use smallvec::SmallVec;

use super::{Monomial, Poly2, PolyN};
use crate::arith::integer::{power, product};
use crate::job::{Job, Result};

/// The exponent of each variable from the first on. Those that are missing at the end are zero.
pub type Exponents = SmallVec<[usize; 4]>;

impl PolyN {
    /// One more than the index of its last variable, and 2 at least.
    pub fn variable_count(&self) -> usize {
        self.slices().flat_map(|(monomial, _)| monomial.powers()).map(|power| power.0 + 1).fold(2, usize::max)
    }

    /// Zero is one too.
    pub fn is_constant(&self) -> bool {
        self.as_integer().is_some()
    }

    pub fn total_degree(&self) -> usize {
        let degree = |(monomial, poly): (&Monomial, &Arc<Poly2>)| {
            poly.total_degree() + monomial.powers().map(|power| power.1 as usize).sum::<usize>()
        };
        self.slices().map(degree).max().unwrap_or(0)
    }

    pub fn terms(&self) -> impl Iterator<Item = (Exponents, &Integer)> {
        self.slices().flat_map(|(monomial, poly)| {
            let count = monomial.powers().last().map_or(2, |power| power.0 + 1);
            poly.terms().map(move |(i, j, c)| {
                let higher = (2..count).map(|variable| monomial.exponent(variable) as usize);
                ([i, j].into_iter().chain(higher).collect(), c)
            })
        })
    }

    /// The terms may come in any order, and may repeat. Each has two exponents at least.
    pub fn from_terms(job: &Job, terms: impl IntoIterator<Item = (Exponents, Integer)>) -> Result<PolyN> {
        let mut slices: BTreeMap<Monomial, Vec<(usize, usize, Integer)>> = BTreeMap::new();
        for (exponents, c) in terms {
            let higher = exponents.iter().enumerate().skip(2);
            let monomial =
                higher.fold(Monomial::default(), |all, (variable, &e)| all.with_exponent(variable, e as u32));
            slices.entry(monomial).or_default().push((exponents[0], exponents[1], c));
        }
        slices.into_iter().map(|(monomial, terms)| Ok((monomial, Arc::new(Poly2::from_terms(job, terms)?)))).collect()
    }

    /// Changes each term, whose exponents reach this variable. One that gets no coefficient is dropped.
    fn with_terms(
        &self,
        job: &Job,
        reach: usize,
        mut change: impl FnMut(&mut Exponents, &Integer) -> Result<Option<Integer>>,
    ) -> Result<PolyN> {
        job.reserve(8.0 * self.bytes(), "a polynomial")?;
        let mut terms = Vec::new();
        for (mut exponents, c) in self.terms() {
            exponents.resize(exponents.len().max(reach + 1), 0);
            terms.extend(change(&mut exponents, c)?.map(|c| (exponents, c)));
        }
        job.poll()?;
        PolyN::from_terms(job, terms)
    }

    /// Those of a variable's powers, from the constant up to the degree.
    pub fn coefficients(&self, job: &Job, variable: usize) -> Result<Vec<PolyN>> {
        job.reserve(self.degree(variable) as f64 * 64.0, "a polynomial")?;
        let mut all = vec![PolyN::default(); self.degree(variable) + 1];
        for (monomial, poly) in self.slices() {
            let mut add = |exponent: usize, monomial: Monomial, poly: Arc<Poly2>| {
                all[exponent] = std::mem::take(&mut all[exponent]).plus(PolyN::slice(monomial, poly));
            };
            match variable {
                0 => {
                    let columns = poly.transposed(job)?;
                    columns.nonzero_rows().for_each(|(i, column)| add(i, monomial.clone(), Poly2::in_y(column).into()));
                }
                1 => poly.nonzero_rows().for_each(|(j, row)| add(j, monomial.clone(), Poly2::in_x(row.clone()).into())),
                _ => add(monomial.exponent(variable) as usize, monomial.with_exponent(variable, 0), poly.clone()),
            }
        }
        Ok(all)
    }

    /// Without the powers above a degree of a variable from the third on.
    pub fn truncated(&self, variable: usize, degree: usize) -> PolyN {
        let kept = self.slices().filter(|(monomial, _)| monomial.exponent(variable) as usize <= degree);
        kept.map(|(monomial, poly)| (monomial.clone(), poly.clone())).collect()
    }

    pub fn derivative(&self, job: &Job, variable: usize) -> Result<PolyN> {
        match variable {
            0 => self.map(|poly| Ok(poly.derivative_x())),
            1 => self.map(|poly| Ok(poly.derivative_y())),
            _ => self.with_terms(job, variable, |exponents, c| {
                let exponent = exponents[variable];
                exponents[variable] = exponent.saturating_sub(1);
                Ok((exponent > 0).then(|| Integer::from(c * exponent)))
            }),
        }
    }

    /// A positive multiple of the polynomial where a variable has this value.
    pub fn at(&self, job: &Job, variable: usize, value: &Rational) -> Result<PolyN> {
        let degree = self.degree(variable) as u64;
        let mut weights: BTreeMap<usize, Integer> = BTreeMap::new();
        self.with_terms(job, variable, |exponents, c| {
            let exponent = std::mem::take(&mut exponents[variable]);
            if let std::collections::btree_map::Entry::Vacant(place) = weights.entry(exponent) {
                let above = power(job, value.numer(), exponent as u64)?;
                place.insert(product(job, &above, &power(job, value.denom(), degree - exponent as u64)?)?);
            }
            product(job, c, &weights[&exponent]).map(Some)
        })
    }

    /// The polynomial with two of its variables swapped.
    pub fn exchanged(&self, job: &Job, one: usize, other: usize) -> Result<PolyN> {
        self.with_terms(job, one.max(other), |exponents, c| {
            exponents.swap(one, other);
            Ok(Some(c.clone()))
        })
    }

    /// The multiple with coprime coefficients whose last term is positive.
    pub fn normalized(self, job: &Job) -> Result<PolyN> {
        let Some((_, last)) = self.slices().next_back() else { return Ok(self) };
        let content = self.content_with(job, Integer::new())?;
        let divisor = if last.leading().leading().is_negative() { -content } else { content };
        self.reduced(job, &divisor)
    }
}
