//! The sign of an element of a tower at a point.

use super::separation::{Effort, sign_by_separation};
use crate::arith::Mag;
use crate::expression::{Balls, Expression, Quantity, Tower};
use crate::job::{Job, Result, with_rising_precision};
use crate::number::{Number, enclose_at_point};
use crate::poly::{Poly2, PolyN};
use crate::solve::sign_at_point;

/// The precision of the interval test that comes before the exact one.
const FILTER_BITS: u64 = 96;
/// With up to this many conjugates, their polynomial measures less than a separation bound.
const FEW_CONJUGATES: u64 = 16;

/// The sign of a number, given the polynomial of its conjugates at a point of the plane.
fn sign_by_conjugates(job: &Job, value: &Expression, characteristic: &[PolyN], [x, y]: [&Number; 2]) -> Result<i32> {
    let all: Vec<&Poly2> = characteristic.iter().map(|c| &**c.as_poly().expect("it is in the plane")).collect();
    let mut coefficients = &all[..];
    while sign_at_point(job, coefficients[0], x, y)? == 0 {
        coefficients = &coefficients[1..];
    }
    // What is left has the conjugates that are not zero here. By Cauchy's bound, each is at least as large as the
    // lowest coefficient over the sum of all.
    with_rising_precision(job, 2 * FILTER_BITS, |bits| {
        let Some(ball) = value.evaluate(job, &mut Balls { bits })? else { return Ok(None) };
        if let Some(sign) = ball.sign() {
            return Ok(Some(sign));
        }
        let balls = coefficients.iter().map(|poly| enclose_at_point(job, poly, x, y, bits));
        let balls = balls.collect::<Result<Vec<_>>>()?;
        let total = balls.iter().fold(Mag::ZERO, |total, ball| total + ball.upper());
        Ok((ball.upper() * total < balls[0].lower()).then_some(0))
    })
}

/// None if the effort does not suffice.
pub fn try_sign_of(
    job: &Job,
    tower: &Tower,
    quantity: &Quantity,
    point: &[&Number],
    effort: Effort,
) -> Result<Option<i32>> {
    let element = &quantity.element;
    if let Some(poly) = element.as_poly() {
        return sign_at_point(job, poly, point[0], point[1]).map(Some);
    }
    let coordinates: Vec<Expression> = point.iter().map(|&number| Expression::leaf(number.clone())).collect();
    let value = tower.expression(element, &coordinates);
    if let Some(sign) = value.evaluate(job, &mut Balls { bits: FILTER_BITS })?.and_then(|ball| ball.sign()) {
        return Ok(Some(sign));
    }
    if tower.is_planar(element) && (quantity.has_characteristic() || tower.conjugates(element) <= FEW_CONJUGATES) {
        let characteristic = tower.characteristic(job, quantity)?;
        return sign_by_conjugates(job, &value, characteristic, [point[0], point[1]]).map(Some);
    }
    sign_by_separation(job, &value, effort)
}

/// The point has a coordinate for each free variable, and no even root has a negative radicand there.
pub fn sign_of(job: &Job, tower: &Tower, quantity: &Quantity, point: &[&Number]) -> Result<i32> {
    Ok(try_sign_of(job, tower, quantity, point, Effort::Full)?.expect("a full effort does not give up"))
}
