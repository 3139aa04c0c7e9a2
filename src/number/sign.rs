//! Values and signs of polynomials at a number.
//!
//! With the filters on, a sign comes from intervals, after a gcd has shown that it is not zero. With them off, it comes
//! from a Sturm-Habicht sequence of the number's minimal polynomial.

use super::plain::Plain;
use super::roots::sorted_roots;
use super::value::Number;
use crate::arith::Ball;
use crate::job::{Error, Job, Result, with_rising_precision};
use crate::poly::{Poly1, Poly2};

/// The precision of the interval test that comes before any exact one.
const FILTER_BITS: u64 = 64;
/// What an evaluation carries beyond the precision of its point.
const GUARD_BITS: u64 = 32;

/// What is known of a sign once it is known whether it is zero.
enum Verdict {
    Sign(i32),
    Nonzero,
}

fn enclose(job: &Job, poly: &Poly1, x: &Number, bits: u64) -> Result<Ball> {
    x.ball(job, bits)?.evaluate(job, poly.coefficients(), bits + GUARD_BITS)
}

/// The coefficients of F(x, y) as a polynomial in y.
pub fn rows_at(job: &Job, poly: &Poly2, x: &Ball, bits: u64) -> Result<Vec<Ball>> {
    job.reserve(poly.rows().len() as f64 * (128.0 + bits as f64 / 4.0), "the precision")?;
    poly.rows().iter().map(|row| job.poll().and_then(|()| x.evaluate(job, row.coefficients(), bits))).collect()
}

/// A ball around F(x, y).
pub fn enclose_at_point(job: &Job, poly: &Poly2, x: &Number, y: &Number, bits: u64) -> Result<Ball> {
    let rows = rows_at(job, poly, &x.ball(job, bits)?, bits + GUARD_BITS)?;
    y.ball(job, bits)?.evaluate_balls(job, &rows, bits + GUARD_BITS)
}

fn test_for_zero(job: &Job, poly: &Poly1, x: &Number) -> Result<Verdict> {
    if poly.degree() == 0 {
        return Ok(Verdict::Sign(poly.leading().cmp0() as i32));
    }
    if !job.options.tries_gcds() {
        return Ok(Verdict::Sign(match x.minimal(job)? {
            Plain::Rational(value) => poly.sign_at(job, &value)?,
            Plain::Root(root) => root.sign_by_sturm(job, poly)?,
        }));
    }
    if let Some(sign) = enclose(job, poly, x, FILTER_BITS)?.sign() {
        return Ok(Verdict::Sign(sign));
    }
    Ok(match x.plain(job)? {
        Plain::Rational(value) => Verdict::Sign(poly.sign_at(job, &value)?),
        Plain::Root(root) if root.is_root_of(job, poly)? => Verdict::Sign(0),
        Plain::Root(_) => Verdict::Nonzero,
    })
}

pub fn vanishes_at(job: &Job, poly: &Poly1, x: &Number) -> Result<bool> {
    if !job.options.tries_gcds()
        && let Plain::Root(root) = x.minimal(job)?
    {
        return Ok(poly.divide(job, root.poly())?.is_some());
    }
    Ok(matches!(test_for_zero(job, poly, x)?, Verdict::Sign(0)))
}

pub fn sign_at(job: &Job, poly: &Poly1, x: &Number) -> Result<i32> {
    match test_for_zero(job, poly, x)? {
        Verdict::Sign(sign) => Ok(sign),
        Verdict::Nonzero => with_rising_precision(job, 2 * FILTER_BITS, |bits| Ok(enclose(job, poly, x, bits)?.sign())),
    }
}

/// The degree of F(α, y) in y. None if it is zero for all y.
pub fn degree_at(job: &Job, poly: &Poly2, x: &Number) -> Result<Option<usize>> {
    for (degree, row) in poly.nonzero_rows().rev() {
        if !vanishes_at(job, row, x)? {
            return Ok(Some(degree));
        }
    }
    Ok(None)
}

/// The signs of `poly` at the distinct real roots of `of`, in order. They share each gcd and sequence.
pub fn signs_at_roots(job: &Job, poly: &Poly1, of: &Poly1) -> Result<Vec<i32>> {
    if of.is_zero() {
        return Err(Error::infinite("the polynomial is zero, so every number is a root"));
    }
    sorted_roots(job, of)?.iter().map(|(root, _)| sign_at(job, poly, root)).collect()
}
