//! The real roots of an integer polynomial, as numbers.

use rug::Rational;

use super::interval::separate;
use super::plain::{self, plain_roots};
use super::value::Number;
use crate::elim::{SquareFree, square_free_factors};
use crate::job::{Error, Job, Phase, Result};
use crate::poly::Poly1;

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
    roots_of_factors(job, square_free_factors(job, poly)?)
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
