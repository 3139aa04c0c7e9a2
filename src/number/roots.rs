//! The real roots of an integer polynomial, as numbers.

use std::sync::Arc;

use rug::{Integer, Rational};

use super::interval::separate;
use super::plain::{self, Plain, insert_zero, plain_roots};
use super::value::{Number, Source};
use crate::arith::Enclosure;
use crate::elim::{SquareFree, square_free_factors};
use crate::isolate::{Brackets, Sparse, isolate_within};
use crate::job::{Error, Job, Lazy, Phase, Result, cost};
use crate::poly::{Poly1, Poly2};

/// From this degree on, the gcd with the derivative can measure far more than the roots of a few terms.
const SPARSE_MIN_DEGREE: usize = 2048;
/// Terms are few if their mean gap is at least this.
const SPARSE_MIN_GAP: usize = 32;
/// Roots that this precision does not part are likely to be multiple, and are left to the gcd.
const SPARSE_MAX_BITS: u64 = 2048;

/// The nonzero real roots of a polynomial with few terms, which are all simple. It may have multiple complex ones, so its
/// square-free factors are found on demand.
#[derive(Debug)]
struct SparseRoots {
    poly: Sparse,
    brackets: Brackets,
    plain: Lazy<Arc<[Plain]>>,
}

impl SparseRoots {
    fn dense(&self, job: &Job) -> Result<Poly1> {
        let terms = self.poly.0.iter().map(|(exponent, c)| (*exponent, 0, c.clone())).collect();
        Ok(Poly2::from_terms(job, terms)?.into_rows().remove(0))
    }
}

impl Source for SparseRoots {
    fn enclose(&self, job: &Job, index: usize, bits: u64) -> Result<Enclosure> {
        self.brackets.ends(index, bits, |bracket, bits| bracket.refine(job, &self.poly, bits))
    }

    fn candidates(&self, job: &Job, _: usize) -> Result<Arc<[Plain]>> {
        self.plain.get(job, || Ok(plain_roots(job, &self.dense(job)?)?.into())).cloned()
    }

    /// A bracket holds only one root.
    fn is(&self, job: &Job, _: usize, value: &Rational) -> Result<Option<bool>> {
        let [(_, constant), .., (_, leading)] = &self.poly.0[..] else { unreachable!("there is a nonzero root") };
        let is_possible = leading.is_divisible(value.denom()) && constant.is_divisible(value.numer());
        Ok(Some(is_possible && self.poly.vanishes_at(job, value)?))
    }

    fn denominator(&self, _: &Job, _: usize) -> Result<Option<Integer>> {
        Ok(self.poly.0.last().map(|(_, leading)| leading.clone().abs()))
    }

    fn is_sorted(&self) -> bool {
        true
    }

    fn accuracy(&self, index: usize) -> i64 {
        self.brackets.accuracy(index)
    }

    fn nanos(&self, product_nanos: f64) -> f64 {
        cost::narrowing_by_terms(product_nanos, self.poly.0.len())
    }
}

/// What `sorted_roots` gives, for a high degree and few terms, if the nonzero real roots are soon proved simple.
fn sparse_roots(job: &Job, poly: &Poly1) -> Result<Option<Vec<(Number, u32)>>> {
    let zeros = poly.valuation();
    let degree = poly.degree() - zeros;
    if !job.options.isolates_sparse_roots()
        || degree < SPARSE_MIN_DEGREE
        || poly.terms().nth(degree / SPARSE_MIN_GAP).is_some()
    {
        return Ok(None);
    }
    let poly = Sparse(poly.terms().map(|(exponent, c)| (exponent - zeros, c.clone())).collect());
    let Some(brackets) = isolate_within(job, &poly, SPARSE_MAX_BITS)? else { return Ok(None) };
    let source = Arc::new(SparseRoots { poly, brackets: Brackets::new(brackets), plain: Lazy::default() });
    let mut roots: Vec<Number> =
        (0..source.brackets.len()).map(|index| Number::derived(source.clone(), index)).collect();
    if zeros > 0 {
        insert_zero(job, &mut roots)?;
    }
    let multiplicity = |root: &Number| if root.as_rational().is_some() { zeros as u32 } else { 1 };
    Ok(Some(roots.into_iter().map(|root| (root.clone(), multiplicity(&root))).collect()))
}

/// The real roots in order.
pub fn simple_roots(job: &Job, poly: SquareFree) -> Result<Vec<Number>> {
    plain::simple_roots(job, poly)
}

/// The real roots of coprime polynomials in order, each with the label of its polynomial.
pub fn roots_of_factors<T: Clone>(job: &Job, factors: Vec<(SquareFree, T)>) -> Result<Vec<(Number, T)>> {
    plain::roots_of_factors(job, factors)
}

/// The distinct real roots of a nonzero polynomial in order, with their multiplicities.
pub fn sorted_roots(job: &Job, poly: &Poly1) -> Result<Vec<(Number, u32)>> {
    sparse_roots(job, poly)?.map_or_else(|| roots_of_factors(job, square_free_factors(job, poly)?), Ok)
}

/// The same for any polynomial, with intervals that are disjoint at every precision.
pub fn roots(job: &Job, poly: &Poly1) -> Result<Vec<(Number, u32)>> {
    if poly.is_zero() {
        return Err(Error::infinite("the polynomial is zero, so every number is a root"));
    }
    job.enter(Phase::Isolation);
    let mut roots = sorted_roots(job, poly)?;
    separate(job, roots.iter_mut().map(|(root, _)| root))?;
    Ok(roots)
}

fn defined_by(job: &Job, poly: &Poly1) -> Result<Vec<Number>> {
    if poly.is_zero() {
        return Err(Error::invalid("the zero polynomial defines no number"));
    }
    Ok(plain_roots(job, poly)?.into_iter().map(Number::from).collect())
}

impl Number {
    /// The distinct real root with this index, counted from 0.
    pub fn root(job: &Job, poly: &Poly1, index: usize) -> Result<Self> {
        let roots = defined_by(job, poly)?;
        let count = roots.len();
        let plural = if count == 1 { "" } else { "s" };
        let missing = || Error::invalid(format!("no such root: the polynomial has {count} distinct real root{plural}"));
        roots.into_iter().nth(index).ok_or_else(missing)
    }

    /// The only distinct root in a closed interval.
    pub fn in_interval(job: &Job, poly: &Poly1, lo: &Rational, hi: &Rational) -> Result<Self> {
        if lo > hi {
            return Err(Error::invalid("the interval's lower end is above its upper end"));
        }
        let mut inside = Vec::new();
        for root in defined_by(job, poly)? {
            if root.compare_rational(job, lo)?.is_ge() && root.compare_rational(job, hi)?.is_le() {
                inside.push(root);
            }
        }
        match inside.len() {
            1 => Ok(inside.remove(0)),
            count => {
                Err(Error::invalid(format!("the interval holds {count} distinct roots of the polynomial, not one")))
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::poly::random;

    #[test]
    fn few_terms_have_the_roots_that_their_factors_do() {
        let (job, rng) = (&Job::plain(), &mut fastrand::Rng::with_seed(49));
        let mut sparse = 0;
        for round in 0..12 {
            let term = |exponent: usize| (exponent, 0, rng.i64(1..9) * [-1, 1][rng.usize(..2)]);
            let few = random::from_terms(&[0, 3, 700 + round, 2100].map(term));
            // A rational root, zero, a multiple root, or multiple roots that are not real.
            let more = random::univariate([&[-2, 3][..], &[0, 0, 1], &[1, -2, 1], &[1, 0, 2, 0, 1]][round % 4]);
            let poly = few.row(0).mul(job, &more).unwrap();
            sparse += usize::from(sparse_roots(job, &poly).unwrap().is_some());
            let summary = |roots: Vec<(Number, u32)>| {
                let describe =
                    |(x, order): (Number, u32)| (x.cell(job, 90).unwrap(), x.to_rational(job).unwrap(), order);
                roots.into_iter().map(describe).collect::<Vec<_>>()
            };
            let by_factors = roots_of_factors(job, square_free_factors(job, &poly).unwrap()).unwrap();
            assert_eq!(summary(sorted_roots(job, &poly).unwrap()), summary(by_factors));
        }
        assert!((6..12).contains(&sparse));
    }
}
