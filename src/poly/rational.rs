//! Polynomials with rational coefficients, as users give them, and comparisons with zero.

use std::sync::Arc;

use rug::{Complete, Integer, Rational};

use super::Poly2;
use crate::arith::integer::{bits, power, product};
use crate::arith::long_gcd::lcm;
use crate::job::{Error, Job, Result};

/// The greatest degree of an input in one variable.
pub const MAX_DEGREE: usize = 1_000_000;
/// The greatest total degree of an input that has both variables.
pub const MAX_TOTAL_DEGREE: usize = 10_000;

/// Refuses an input with these degrees in x, in y and in total if it is past the limits.
pub fn check_degrees(x: u64, y: u64, total: u64) -> Result<()> {
    let (limit, kind) = if x > 0 && y > 0 { (MAX_TOTAL_DEGREE, "two variables") } else { (MAX_DEGREE, "one variable") };
    if total > limit as u64 {
        return Err(Error::limit(format!(
            "the degree {total} is past the limit of {limit} for a polynomial in {kind}"
        )));
    }
    Ok(())
}

/// An integer polynomial over a positive denominator, in lowest terms.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct RationalPoly {
    numerator: Arc<Poly2>,
    denominator: Integer,
}

impl From<Poly2> for RationalPoly {
    fn from(numerator: Poly2) -> Self {
        RationalPoly { numerator: numerator.into(), denominator: Integer::from(1) }
    }
}

impl From<Arc<Poly2>> for RationalPoly {
    fn from(numerator: Arc<Poly2>) -> Self {
        RationalPoly { numerator, denominator: Integer::from(1) }
    }
}

impl RationalPoly {
    /// The denominator must not be zero.
    pub fn new(job: &Job, numerator: Poly2, denominator: Integer) -> Result<Self> {
        let common = numerator.rows().iter().try_fold(denominator.clone().abs(), |c, row| row.content_with(job, c))?;
        let common = if denominator.is_negative() { -common } else { common };
        Ok(RationalPoly {
            numerator: numerator.reduced(job, &common)?.into(),
            denominator: denominator.div_exact(&common),
        })
    }

    /// The sum of the terms c x^i y^j, given as (i, j, c). Checks the limits.
    pub fn from_terms(job: &Job, mut terms: Vec<(usize, usize, Rational)>) -> Result<Self> {
        terms.retain(|term| !term.2.is_zero());
        let most = |degree: fn(usize, usize) -> usize| terms.iter().map(|t| degree(t.0, t.1) as u64).max().unwrap_or(0);
        check_degrees(most(|i, _| i), most(|_, j| j), most(usize::saturating_add))?;
        let mut denominator = Integer::from(1);
        for (_, _, c) in terms.iter().filter(|term| *term.2.denom() != 1) {
            denominator = lcm(job, &denominator, c.denom())?;
            job.reserve(terms.len() as f64 * bits(&denominator) as f64 / 8.0, "a common denominator")?;
        }
        let scale = |(i, j, c): (usize, usize, Rational)| {
            let (numerator, own) = c.into_numer_denom();
            if own == denominator {
                return Ok((i, j, numerator));
            }
            Ok((i, j, product(job, &numerator, &denominator.div_exact_ref(&own).complete())?))
        };
        let terms = terms.into_iter().map(scale).collect::<Result<_>>()?;
        RationalPoly::new(job, Poly2::from_terms(job, terms)?, denominator)
    }

    /// A positive multiple with integer coefficients: it has the same zeros and signs.
    pub fn numerator(&self) -> &Arc<Poly2> {
        &self.numerator
    }

    pub fn denominator(&self) -> &Integer {
        &self.denominator
    }

    pub fn as_integer(&self) -> Option<&Integer> {
        (self.denominator == 1 && self.numerator.is_constant()).then(|| self.numerator.row(0).coefficient(0))
    }

    /// Whether it has x, and whether it has y.
    pub fn uses(&self) -> [bool; 2] {
        [self.numerator.rows().iter().any(|row| row.degree() > 0), self.numerator.degree_y() > 0]
    }

    /// By x for the axis 0, and by y for 1.
    pub fn derivative(&self, job: &Job, axis: usize) -> Result<Self> {
        let numerator = if axis == 0 { self.numerator.derivative_x() } else { self.numerator.derivative_y() };
        RationalPoly::new(job, numerator, self.denominator.clone())
    }

    pub fn negated(&self) -> Self {
        RationalPoly { numerator: Arc::new(-Poly2::clone(&self.numerator)), denominator: self.denominator.clone() }
    }

    pub fn add(&self, job: &Job, other: &RationalPoly) -> Result<Self> {
        let sum = self.numerator.scaled(job, &other.denominator)? + &other.numerator.scaled(job, &self.denominator)?;
        check_degrees(sum.degree_x() as u64, sum.degree_y() as u64, sum.total_degree() as u64)?;
        RationalPoly::new(job, sum, product(job, &self.denominator, &other.denominator)?)
    }

    pub fn mul(&self, job: &Job, other: &RationalPoly) -> Result<Self> {
        let sum = |degree: fn(&Poly2) -> usize| (degree(&self.numerator) + degree(&other.numerator)) as u64;
        check_degrees(sum(Poly2::degree_x), sum(Poly2::degree_y), sum(Poly2::total_degree))?;
        let denominator = product(job, &self.denominator, &other.denominator)?;
        RationalPoly::new(job, self.numerator.mul(job, &other.numerator)?, denominator)
    }

    pub fn pow(&self, job: &Job, exponent: u64) -> Result<Self> {
        let times = |degree: fn(&Poly2) -> usize| degree(&self.numerator) as u64 * exponent;
        check_degrees(times(Poly2::degree_x), times(Poly2::degree_y), times(Poly2::total_degree))?;
        let numerator = self.numerator.pow(job, exponent as usize)?.into();
        Ok(RationalPoly { numerator, denominator: power(job, &self.denominator, exponent)? })
    }
}

/// How a polynomial compares with zero.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Comparison {
    /// `= 0`
    Equal,
    /// `!= 0`
    NotEqual,
    /// `< 0`
    Less,
    /// `<= 0`
    LessEqual,
    /// `> 0`
    Greater,
    /// `>= 0`
    GreaterEqual,
}

impl Comparison {
    /// The one that holds of just the other numbers.
    pub(crate) fn negated(self) -> Comparison {
        match self {
            Comparison::Equal => Comparison::NotEqual,
            Comparison::NotEqual => Comparison::Equal,
            Comparison::Less => Comparison::GreaterEqual,
            Comparison::LessEqual => Comparison::Greater,
            Comparison::Greater => Comparison::LessEqual,
            Comparison::GreaterEqual => Comparison::Less,
        }
    }

    /// Whether a value with this sign satisfies the comparison.
    pub(crate) fn holds(self, sign: i32) -> bool {
        match self {
            Comparison::Equal => sign == 0,
            Comparison::NotEqual => sign != 0,
            Comparison::Less => sign < 0,
            Comparison::LessEqual => sign <= 0,
            Comparison::Greater => sign > 0,
            Comparison::GreaterEqual => sign >= 0,
        }
    }
}
