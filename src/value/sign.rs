//! The sign of an element of a tower at a point.

use super::separation::{Effort, sign_by_separation};
use crate::arith::Mag;
use crate::expression::{Balls, Expression, Quantity, Tower};
use crate::job::{Job, Result, with_rising_precision};
use crate::number::Number;
use crate::poly::PolyN;
use crate::solve::sign_at_point;

/// The precision of the interval test that comes before the exact one.
const FILTER_BITS: u64 = 96;
/// With up to this many conjugates, their polynomial measures less than a separation bound.
const FEW_CONJUGATES: u64 = 16;

/// Gives the sign at a point of a polynomial in the free variables.
type Signs<'a> = &'a dyn Fn(&PolyN) -> Result<i32>;

/// The sign of a number, given the polynomial of its conjugates.
fn sign_by_conjugates(
    job: &Job,
    value: &Expression,
    characteristic: &[PolyN],
    point: &[Expression],
    signs: Signs,
) -> Result<i32> {
    let mut coefficients = characteristic;
    while signs(&coefficients[0])? == 0 {
        coefficients = &coefficients[1..];
    }
    let coefficients: Vec<Expression> =
        coefficients.iter().map(|poly| Tower::new(point.len()).expression(poly, point)).collect();
    // What is left has the conjugates that are not zero here. By Cauchy's bound, each is at least as large as the
    // lowest coefficient over the sum of all.
    with_rising_precision(job, 2 * FILTER_BITS, |bits| {
        let Some(ball) = value.evaluate(job, &mut Balls { bits })? else { return Ok(None) };
        if let Some(sign) = ball.sign() {
            return Ok(Some(sign));
        }
        let balls = coefficients.iter().map(|coefficient| coefficient.evaluate(job, &mut Balls { bits }));
        let Some(balls) = balls.collect::<Result<Option<Vec<_>>>>()? else { return Ok(None) };
        let total = balls.iter().fold(Mag::ZERO, |total, ball| total + ball.upper());
        Ok((ball.upper() * total < balls[0].lower()).then_some(0))
    })
}

/// For an element that is no polynomial in the variables whose signs are at hand. None if the effort does not suffice.
fn sign_with_roots(
    job: &Job,
    tower: &Tower,
    quantity: &Quantity,
    point: &[&Number],
    signs: Option<Signs>,
    effort: Effort,
) -> Result<Option<i32>> {
    let coordinates: Vec<Expression> = point.iter().map(|&number| Expression::leaf(number.clone())).collect();
    let value = tower.expression(&quantity.element, &coordinates);
    if let Some(sign) = value.evaluate(job, &mut Balls { bits: FILTER_BITS })?.and_then(|ball| ball.sign()) {
        return Ok(Some(sign));
    }
    match signs.filter(|_| quantity.has_characteristic() || tower.conjugates(&quantity.element) <= FEW_CONJUGATES) {
        Some(signs) => {
            sign_by_conjugates(job, &value, tower.characteristic(job, quantity)?, &coordinates, signs).map(Some)
        }
        None => sign_by_separation(job, &value, effort),
    }
}

/// The point has a coordinate for each free variable, and no even root has a negative radicand there. None if the effort does
/// not suffice.
pub fn try_sign_of(
    job: &Job,
    tower: &Tower,
    quantity: &Quantity,
    point: &[&Number],
    effort: Effort,
) -> Result<Option<i32>> {
    let in_plane = |poly: &PolyN| sign_at_point(job, poly.as_poly().expect("it is in the plane"), point[0], point[1]);
    if quantity.element.as_poly().is_some() {
        return in_plane(&quantity.element).map(Some);
    }
    sign_with_roots(job, tower, quantity, point, tower.is_planar(&quantity.element).then_some(&in_plane), effort)
}

/// The same with all the effort that it takes.
pub fn sign_of(job: &Job, tower: &Tower, quantity: &Quantity, point: &[&Number]) -> Result<i32> {
    Ok(try_sign_of(job, tower, quantity, point, Effort::Full)?.expect("a full effort does not give up"))
}

/// The same at a point where the sign of any polynomial in the free variables can be had.
pub fn sign_by(job: &Job, tower: &Tower, quantity: &Quantity, point: &[&Number], signs: Signs) -> Result<i32> {
    if tower.is_polynomial(&quantity.element) {
        return signs(&quantity.element);
    }
    Ok(sign_with_roots(job, tower, quantity, point, Some(signs), Effort::Full)?
        .expect("a full effort does not give up"))
}
