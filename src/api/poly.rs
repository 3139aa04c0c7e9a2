//! Polynomials.

use std::borrow::Cow;
use std::cmp::Reverse;
use std::sync::Arc;

use rug::integer::Order;
use rug::{Integer, Rational};

use super::real::{exact, write_rational};
use super::{Context, Real};
use crate::arith::integer::{bits, power, product};
use crate::arith::long_gcd::fraction;
use crate::job::{Error, Job, Result};
use crate::poly::{Poly1, Poly2, RationalPoly};
use crate::text::{self, Stored};
use crate::{elim, number, solve};

/// What one stored coefficient takes besides its digits.
const TERM_BYTES: f64 = 64.0;

/// One of the two variables, whatever their names.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Variable {
    /// The first.
    X,
    /// The second.
    Y,
}

impl Variable {
    /// Swaps the variables if need be, so that this one becomes y. Doing it twice changes nothing.
    pub(super) fn as_y<'a>(self, job: &Job, poly: &'a Poly2) -> Result<Cow<'a, Poly2>> {
        Ok(match self {
            Variable::X => Cow::Owned(poly.transposed(job)?),
            Variable::Y => Cow::Borrowed(poly),
        })
    }

    /// A polynomial in the variable that this is not.
    pub(super) fn in_other(self, poly: Poly1) -> Poly2 {
        match self {
            Variable::X => Poly2::in_y(&poly),
            Variable::Y => Poly2::in_x(poly),
        }
    }

    fn degree(self, poly: &Poly2) -> usize {
        match self {
            Variable::X => poly.degree_x(),
            Variable::Y => poly.degree_y(),
        }
    }
}

/// An exact coefficient, in one of the forms that callers have.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Coefficient<'a> {
    /// A machine integer.
    Integer(i64),
    /// The exact value of a finite double: `0.1` is not one tenth here.
    Double(f64),
    /// An integer, a decimal or a fraction, such as `-12`, `0.1` or `2/3`.
    Text(&'a str),
    /// An integer of any length.
    Bytes {
        /// Whether it is below zero.
        negative: bool,
        /// Its absolute value, least significant byte first.
        magnitude: &'a [u8],
    },
}

impl Coefficient<'_> {
    fn value(self, job: &Job) -> Result<Rational> {
        match self {
            Coefficient::Integer(value) => Ok(value.into()),
            Coefficient::Double(value) => exact(value),
            Coefficient::Text(text) => text::parse_rational(job, text),
            Coefficient::Bytes { negative, magnitude } => {
                job.reserve_integer(8.0 * magnitude.len() as f64, "a coefficient")?;
                let value = Integer::from_digits(magnitude, Order::Lsf);
                Ok(if negative { -value } else { value }.into())
            }
        }
    }
}

/// A polynomial in two variables with rational coefficients. It never changes, and clones share it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Poly(Arc<RationalPoly>);

impl From<i64> for Poly {
    fn from(constant: i64) -> Self {
        Poly::new(Poly2::constant(constant))
    }
}

impl Poly {
    pub(super) fn new(poly: impl Into<RationalPoly>) -> Self {
        Poly(Arc::new(poly.into()))
    }

    pub(super) fn value(&self) -> &RationalPoly {
        &self.0
    }

    /// A positive multiple, with the same zeros and signs.
    pub(super) fn integral(&self) -> &Poly2 {
        self.value().numerator()
    }

    pub(super) fn univariate(&self, job: &Job) -> Result<Cow<'_, Poly1>> {
        match self.integral() {
            poly if poly.degree_y() == 0 => Ok(Cow::Borrowed(poly.row(0))),
            poly if poly.degree_x() == 0 => {
                self.reserve_copy(job)?;
                Ok(Cow::Owned(Poly1::new(poly.rows().iter().map(|row| row.coefficient(0).clone()).collect())))
            }
            _ => Err(Error::invalid("a polynomial in one variable is needed, but this one has both")),
        }
    }

    pub(super) fn nonzero(&self, lacks: &str) -> Result<&Poly2> {
        let poly = self.integral();
        if poly.is_zero() { Err(Error::invalid(format!("the zero polynomial has no {lacks}"))) } else { Ok(poly) }
    }

    pub(super) fn reserve_copy(&self, job: &Job) -> Result<()> {
        let digits: u64 = self.integral().terms().map(|(_, _, c)| bits(c) / 8).sum();
        job.reserve(self.integral().size() as f64 * TERM_BYTES + digits as f64, "a polynomial")
    }

    /// Reads a polynomial in the context's two variables. An equation `a = b` gives `a - b`.
    pub fn parse(cx: &Context, text: &str) -> Result<Poly> {
        cx.run(|job| text::parse_poly(job, text, cx.chosen_names().map(|names| &names[..2])).map(Poly::new))
    }

    /// The sum of the terms c x^i y^j, given as (i, j, c). They may come in any order, and may repeat.
    pub fn from_terms<'a>(cx: &Context, terms: impl IntoIterator<Item = (u32, u32, Coefficient<'a>)>) -> Result<Poly> {
        Poly::try_from_terms(cx, terms.into_iter().map(Ok))
    }

    pub(crate) fn try_from_terms<'a>(
        cx: &Context,
        terms: impl Iterator<Item = Result<(u32, u32, Coefficient<'a>)>>,
    ) -> Result<Poly> {
        cx.run(|job| {
            job.reserve(terms.size_hint().0 as f64 * 2.0 * TERM_BYTES, "the terms")?;
            let read = |term: Result<(u32, u32, Coefficient)>| {
                job.poll()?;
                let (i, j, c) = term?;
                Ok((i as usize, j as usize, c.value(job)?))
            };
            RationalPoly::from_terms(job, terms.map(read).collect::<Result<_>>()?).map(Poly::new)
        })
    }

    /// The expanded polynomial in the context's variables, as [`Poly::parse`] reads it.
    pub fn to_text(&self, cx: &Context) -> Result<String> {
        cx.run(|job| text::write_poly(job, self.value(), cx.names()))
    }

    /// The polynomial in a versioned text form, which later versions of the library will read too.
    pub fn store(&self, cx: &Context) -> Result<String> {
        cx.run(|job| self.reserve_copy(job).and_then(|()| text::store(job, &Stored::Poly(self.value().clone()))))
    }

    /// Reads what [`Poly::store`] wrote.
    pub fn load(cx: &Context, text: &str) -> Result<Poly> {
        cx.run(|job| match text::load(job, text)? {
            Stored::Poly(poly) => Ok(Poly::new(poly)),
            _ => Err(Error::parse("the stored value is not a polynomial")),
        })
    }

    /// The degree in one variable. Zero has none.
    pub fn degree(&self, variable: Variable) -> Option<u32> {
        (!self.integral().is_zero()).then(|| variable.degree(self.integral()) as u32)
    }

    /// The total degree. Zero has none.
    pub fn total_degree(&self) -> Option<u32> {
        (!self.integral().is_zero()).then(|| self.integral().total_degree() as u32)
    }

    /// The exponents of x and y in each nonzero term, by falling total degree and then falling exponent of x.
    pub fn exponents(&self) -> Vec<(u32, u32)> {
        let mut exponents: Vec<_> = self.integral().terms().map(|(i, j, _)| (i as u32, j as u32)).collect();
        exponents.sort_unstable_by_key(|&(i, j)| Reverse((i + j, i)));
        exponents
    }

    /// The coefficient of x^i y^j, as `p` or `p/q`.
    pub fn coefficient(&self, cx: &Context, i: u32, j: u32) -> Result<String> {
        let numerator = self.integral().row(j as usize).coefficient(i as usize);
        cx.run(|job| write_rational(job, fraction(job, numerator, self.value().denominator())?))
    }

    /// The sum.
    pub fn add(&self, cx: &Context, other: &Poly) -> Result<Poly> {
        cx.run(|job| self.value().add(job, other.value()).map(Poly::new))
    }

    /// The difference.
    pub fn sub(&self, cx: &Context, other: &Poly) -> Result<Poly> {
        cx.as_one_call(|cx| self.add(cx, &other.neg(cx)?))
    }

    /// The product.
    pub fn mul(&self, cx: &Context, other: &Poly) -> Result<Poly> {
        cx.run(|job| self.value().mul(job, other.value()).map(Poly::new))
    }

    /// The polynomial with every sign changed.
    pub fn neg(&self, cx: &Context) -> Result<Poly> {
        cx.run(|job| self.reserve_copy(job).map(|()| Poly::new(self.value().negated())))
    }

    /// A power. The exponent 0 gives 1.
    pub fn pow(&self, cx: &Context, exponent: u32) -> Result<Poly> {
        cx.run(|job| self.value().pow(job, exponent.into()).map(Poly::new))
    }

    /// The partial derivative.
    pub fn derivative(&self, cx: &Context, variable: Variable) -> Result<Poly> {
        cx.run(|job| {
            self.reserve_copy(job)?;
            self.value().derivative(job, variable as usize).map(Poly::new)
        })
    }

    /// The determinant of the Sylvester matrix in `variable`: a polynomial in the other one. Zero if either input is.
    pub fn resultant(&self, cx: &Context, other: &Poly, variable: Variable) -> Result<Poly> {
        cx.run(|job| {
            let (f, g) = (variable.as_y(job, self.integral())?, variable.as_y(job, other.integral())?);
            let numerator = variable.in_other(elim::resultant(job, &f, &g)?);
            // Each polynomial fills as many rows of the matrix as the other's degree.
            let scale = |poly: &Poly, rows: usize| power(job, poly.value().denominator(), rows as u64);
            let denominator = product(job, &scale(self, g.degree_y())?, &scale(other, f.degree_y())?)?;
            RationalPoly::new(job, numerator, denominator).map(Poly::new)
        })
    }

    /// The greatest common divisor, with coprime integer coefficients. Its leading coefficient, in y and then in x,
    /// is positive. It is zero only if both inputs are.
    pub fn gcd(&self, cx: &Context, other: &Poly) -> Result<Poly> {
        cx.run(|job| elim::gcd2(job, self.integral(), other.integral()).map(Poly::new))
    }

    /// Whether the greatest common divisor is 1.
    pub fn is_coprime(&self, cx: &Context, other: &Poly) -> Result<bool> {
        Ok(self.gcd(cx, other)?.total_degree() == Some(0))
    }

    /// Pairwise coprime square-free factors with their multiplicities, whose product is this up to a constant.
    /// Fails for zero.
    pub fn square_free_factors(&self, cx: &Context) -> Result<Vec<(Poly, u32)>> {
        let factors = cx.run(|job| elim::square_free_factors2(job, self.nonzero("square-free factors")?))?;
        Ok(factors.into_iter().map(|(factor, multiplicity)| (Poly::new(factor), multiplicity)).collect())
    }

    /// The irreducible factors over the rationals of a polynomial in one variable, either of the two, with their
    /// multiplicities and by rising degree. Each has coprime integer coefficients and a positive leading one, and their product
    /// is this up to a constant. Fails for zero, or if it has both variables.
    pub fn factors(&self, cx: &Context) -> Result<Vec<(Poly, u32)>> {
        let other = if self.nonzero("factors")?.degree_y() == 0 { Variable::Y } else { Variable::X };
        let mut factors = Vec::new();
        cx.run(|job| {
            for (part, multiplicity) in elim::square_free_factors(job, &*self.univariate(job)?)? {
                factors.extend(elim::irreducible_factors(job, &part)?.into_iter().map(|factor| (factor, multiplicity)));
            }
            Ok(())
        })?;
        factors.sort_by(|(a, _), (b, _)| (a.degree(), a.coefficients()).cmp(&(b.degree(), b.coefficients())));
        Ok(factors
            .into_iter()
            .map(|(factor, times)| (Poly::new(other.in_other(Poly1::clone(&factor))), times))
            .collect())
    }

    /// The sign, as -1, 0 or 1, of a polynomial in one variable at a number. Fails if it has both variables.
    pub fn sign_at(&self, cx: &Context, at: &Real) -> Result<i32> {
        cx.run(|job| number::sign_at(job, &*self.univariate(job)?, &at.0))
    }

    /// The sign, as -1, 0 or 1, at the point (x, y).
    pub fn sign_at_point(&self, cx: &Context, x: &Real, y: &Real) -> Result<i32> {
        cx.run(|job| solve::sign_at_point(job, self.integral(), &x.0, &y.0))
    }
}
