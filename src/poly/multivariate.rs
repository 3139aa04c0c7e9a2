//! Polynomials in any number of variables: dense in the first two, and sparse in the others.

use std::collections::BTreeMap;
use std::collections::btree_map::Entry;
use std::sync::{Arc, LazyLock};

use rug::Integer;
use smallvec::SmallVec;

use super::{Poly1, Poly2, check_degrees};
use crate::job::{Error, Job, Result};

/// The most slices of a product.
const MAX_SLICES: usize = 4096;
/// What a slice takes besides its coefficients, and a coefficient besides its digits.
const SLICE_BYTES: f64 = 128.0;
const COEFFICIENT_BYTES: f64 = 24.0;

/// A product of powers of the variables from the third on: each index, in order, with its positive exponent.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Monomial(SmallVec<[(u32, u32); 2]>);

/// A sum of slices, each a monomial times a nonzero polynomial in the variables 0 and 1. Copies share those polynomials.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct PolyN(BTreeMap<Monomial, Arc<Poly2>>);

impl Monomial {
    pub fn powers(&self) -> impl Iterator<Item = (usize, u32)> {
        self.0.iter().map(|&(variable, exponent)| (variable as usize, exponent))
    }

    pub fn exponent(&self, variable: usize) -> u32 {
        self.powers().find(|power| power.0 == variable).map_or(0, |power| power.1)
    }

    pub fn with_exponent(&self, variable: usize, exponent: u32) -> Monomial {
        let mut powers = self.0.clone();
        powers.retain(|power| power.0 as usize != variable);
        if exponent > 0 {
            let place = powers.partition_point(|power| (power.0 as usize) < variable);
            powers.insert(place, (variable as u32, exponent));
        }
        Monomial(powers)
    }

    fn times(&self, other: &Monomial) -> Result<Monomial> {
        let mut product = self.clone();
        for (variable, exponent) in other.powers() {
            let sum = u64::from(self.exponent(variable)) + u64::from(exponent);
            check_degrees(sum, 0, sum)?;
            product = product.with_exponent(variable, sum as u32);
        }
        Ok(product)
    }
}

impl From<Arc<Poly2>> for PolyN {
    fn from(poly: Arc<Poly2>) -> Self {
        PolyN::slice(Monomial::default(), poly)
    }
}

impl From<Poly2> for PolyN {
    fn from(poly: Poly2) -> Self {
        Arc::new(poly).into()
    }
}

impl FromIterator<(Monomial, Arc<Poly2>)> for PolyN {
    fn from_iter<T: IntoIterator<Item = (Monomial, Arc<Poly2>)>>(slices: T) -> Self {
        let mut sum = PolyN::default();
        slices.into_iter().for_each(|(monomial, poly)| sum.add_slice(monomial, poly));
        sum
    }
}

impl PolyN {
    pub fn slice(monomial: Monomial, poly: Arc<Poly2>) -> Self {
        let mut slices = BTreeMap::new();
        if !poly.is_zero() {
            slices.insert(monomial, poly);
        }
        PolyN(slices)
    }

    pub fn constant(value: impl Into<Integer>) -> Self {
        Poly2::constant(value).into()
    }

    /// A polynomial in the variable with this index.
    pub fn univariate(poly: &Poly1, variable: usize) -> Self {
        let slice = |(exponent, c): (usize, &Integer)| {
            (Monomial::default().with_exponent(variable, exponent as u32), Arc::new(Poly2::constant(c.clone())))
        };
        match variable {
            0 => Poly2::in_x(poly.clone()).into(),
            1 => Poly2::in_y(poly).into(),
            _ => poly.terms().map(slice).collect(),
        }
    }

    pub fn variable(index: usize) -> Self {
        PolyN::univariate(&Poly1::constant(1).shifted_up(1), index)
    }

    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    /// The polynomial, if it has only the first two variables.
    pub fn as_poly(&self) -> Option<&Arc<Poly2>> {
        static ZERO: LazyLock<Arc<Poly2>> = LazyLock::new(Arc::default);
        match self.0.last_key_value() {
            None => Some(&ZERO),
            Some((monomial, poly)) => monomial.0.is_empty().then_some(poly),
        }
    }

    pub fn as_integer(&self) -> Option<&Integer> {
        self.as_poly().filter(|poly| poly.is_constant()).map(|poly| poly.row(0).coefficient(0))
    }

    /// The sign, if this is an integer.
    pub fn constant_sign(&self) -> Option<i32> {
        self.as_poly().and_then(|poly| poly.constant_sign())
    }

    pub fn slices(&self) -> impl DoubleEndedIterator<Item = (&Monomial, &Arc<Poly2>)> {
        self.0.iter()
    }

    pub fn into_slices(self) -> impl Iterator<Item = (Monomial, Arc<Poly2>)> {
        self.0.into_iter()
    }

    pub fn polys(&self) -> impl Iterator<Item = &Poly2> {
        self.0.values().map(|poly| &**poly)
    }

    pub fn degree(&self, variable: usize) -> usize {
        let degree = |(monomial, poly): (&Monomial, &Arc<Poly2>)| match variable {
            0 => poly.degree_x(),
            1 => poly.degree_y(),
            _ => monomial.exponent(variable) as usize,
        };
        self.slices().map(degree).max().unwrap_or(0)
    }

    /// Changes the polynomial of each slice.
    pub fn map(&self, change: impl Fn(&Poly2) -> Result<Poly2>) -> Result<PolyN> {
        self.slices().map(|(monomial, poly)| Ok((monomial.clone(), Arc::new(change(poly)?)))).collect()
    }

    pub fn negated(self) -> PolyN {
        PolyN(self.into_slices().map(|(monomial, poly)| (monomial, Arc::new(-Arc::unwrap_or_clone(poly)))).collect())
    }

    fn add_slice(&mut self, monomial: Monomial, poly: Arc<Poly2>) {
        match self.0.entry(monomial) {
            _ if poly.is_zero() => {}
            Entry::Vacant(place) => drop(place.insert(poly)),
            Entry::Occupied(mut place) => {
                let sum = Arc::make_mut(place.get_mut());
                *sum = std::mem::take(sum) + &poly;
                if sum.is_zero() {
                    place.remove();
                }
            }
        }
    }

    pub fn plus(mut self, other: PolyN) -> PolyN {
        other.into_slices().for_each(|(monomial, poly)| self.add_slice(monomial, poly));
        self
    }

    /// Checks the limits on degrees.
    pub fn mul(&self, job: &Job, other: &PolyN) -> Result<PolyN> {
        for (factor, cofactor) in [(self, other), (other, self)] {
            if factor.as_integer().is_some_and(|value| *value == 1) {
                return Ok(cofactor.clone());
            }
        }
        let mut product = PolyN::default();
        for (left, p) in self.slices() {
            for (right, q) in other.slices() {
                job.poll()?;
                let sum = |degree: fn(&Poly2) -> usize| (degree(p) + degree(q)) as u64;
                check_degrees(sum(Poly2::degree_x), sum(Poly2::degree_y), sum(Poly2::total_degree))?;
                product.add_slice(left.times(right)?, p.mul(job, q)?.into());
            }
            if product.0.len() > MAX_SLICES {
                return Err(Error::limit(format!("multiplying out gives more than the limit of {MAX_SLICES} terms")));
            }
            if product.0.len() > 1 {
                job.reserve(2.0 * product.bytes(), "multiplying out")?;
            }
        }
        Ok(product)
    }

    /// The gcd of an integer and all the coefficients.
    pub fn content_with(&self, job: &Job, start: Integer) -> Result<Integer> {
        self.polys().flat_map(Poly2::rows).try_fold(start, |content, row| row.content_with(job, content))
    }

    /// Divides by an integer that divides every coefficient.
    pub fn reduced(self, job: &Job, divisor: &Integer) -> Result<PolyN> {
        if *divisor == 1 { Ok(self) } else { self.map(|poly| poly.clone().reduced(job, divisor)) }
    }

    pub fn bytes(&self) -> f64 {
        let bytes = |poly: &Poly2| {
            let limbs: usize = poly.terms().map(|(_, _, c)| c.as_limbs().len()).sum();
            SLICE_BYTES + poly.size() as f64 * COEFFICIENT_BYTES + 8.0 * limbs as f64
        };
        self.polys().map(bytes).sum()
    }
}
