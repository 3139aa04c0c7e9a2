//! Balls around expressions without variables that are known to be real numbers.

use super::graph::{Exponent, Expression, Operation};
use super::tape::{Arithmetic, Parts};
use crate::arith::{Ball, Float, Mag};
use crate::job::{Error, Job, Result};
use crate::number::rows_at;
use crate::poly::RationalPoly;

/// The greatest size of a binary exponent. A product of a million numbers within it still fits in 64 bits.
const MAX_EXPONENT: u64 = 1 << 40;

/// Ball arithmetic at one precision. None says that the precision does not suffice, as for a divisor that is near zero.
pub struct Balls {
    pub bits: u64,
}

/// A ball around the real root of each number of this ball that has one.
fn root(job: &Job, ball: &Ball, degree: u32, bits: u64) -> Result<Ball> {
    let index = i64::from(degree);
    if ball.is_zero() || degree == 1 {
        return Ok(ball.clone());
    }
    if !ball.is_nonzero() {
        // Each number is below 2^(exponent + 1) in size.
        let radius = Mag::power_of_two((ball.upper().exponent() + 1).div_euclid(index) + 1);
        return Ok(Ball { radius, ..Ball::default() });
    }
    job.reserve_precision(bits.saturating_mul(degree.into()))?;
    let unit = ball.mid.magnitude().div_euclid(index) - bits as i64;
    let root = ball.mid.to_integer(job, unit * index)?.abs().root(degree);
    // Rounding the centre, and then its root, moves the root by less than 2 units. By the mean value theorem, the roots
    // of the ball differ from that of its centre by a share of less than its radius over its least size.
    let two = Mag::power_of_two(1);
    let spread = (Float::size_of(&root) + two) * ball.radius * ball.lower().reciprocal();
    let whole = Ball::integer(&(root * ball.mid.sign()), bits + 64);
    Ok(Ball { mid: whole.mid.shifted(unit), radius: (whole.radius + two + spread).shifted(unit) })
}

/// The same ball or a wider one, if the exponents of its `power`-th power stay in range.
fn in_range(ball: Ball, power: u64) -> Result<Option<Ball>> {
    let fits = |exponent: i64| exponent.unsigned_abs().saturating_mul(power) <= MAX_EXPONENT;
    if ball.is_zero() {
        return Ok(Some(ball));
    }
    if !ball.is_nonzero() {
        // A centre far below the radius says nothing, and its exponent would run away in products.
        let is_idle = ball.mid.is_zero() || ball.mid.magnitude() < ball.radius.exponent() - 8;
        let ball = if is_idle { Ball { radius: ball.upper(), ..Ball::default() } } else { ball };
        return Ok(fits(ball.upper().exponent()).then_some(ball));
    }
    if fits(ball.mid.magnitude()) {
        return Ok(Some(ball));
    }
    Err(Error::limit("a number is too large or too small: its binary exponent is past the limit of 2^40"))
}

impl Balls {
    fn polynomial(&self, job: &Job, poly: &RationalPoly, x: &Ball, y: &Ball) -> Result<Option<Ball>> {
        let rows = rows_at(job, poly.numerator(), x, self.bits)?;
        let value = if rows.len() == 1 { rows[0].clone() } else { y.evaluate_balls(job, &rows, self.bits)? };
        if *poly.denominator() == 1 {
            return Ok(Some(value));
        }
        Ok(value.div(&Ball::integer(poly.denominator(), self.bits), self.bits))
    }

    fn power(&self, job: &Job, base: &Ball, exponent: Exponent) -> Result<Option<Ball>> {
        let times = exponent.power.unsigned_abs();
        let Some(base) = in_range(root(job, base, exponent.root, self.bits)?, times)? else { return Ok(None) };
        let raised = base.pow(job, times as usize, self.bits)?;
        Ok(if exponent.power < 0 { Ball::small(1).div(&raised, self.bits) } else { Some(raised) })
    }

    /// One operation on balls.
    pub fn operate(&self, job: &Job, operation: &Operation, parts: &[Ball]) -> Result<Option<Ball>> {
        let fold = |join: fn(&Ball, &Ball, u64) -> Ball| {
            let first = join(&parts[0], &parts[1], self.bits);
            parts[2..].iter().try_fold(Some(first), |all, part| match all {
                Some(all) => job.poll().and_then(|()| in_range(join(&all, part, self.bits), 1)),
                None => Ok(None),
            })
        };
        let ball = match operation {
            Operation::Number(number) => Some(number.ball(job, self.bits)?),
            Operation::Polynomial(poly) => self.polynomial(job, poly, &parts[0], &parts[1])?,
            Operation::Negation => Some(-parts[0].clone()),
            Operation::Sum => fold(Ball::add)?,
            Operation::Product => fold(Ball::mul)?,
            Operation::Power(exponent) => self.power(job, &parts[0], *exponent)?,
            _ => unreachable!("a number has no variable and no cases"),
        };
        ball.map_or(Ok(None), |ball| in_range(ball, 1))
    }
}

impl Arithmetic for Balls {
    type Value = Option<Ball>;

    fn takes_whole(&self, node: &Expression) -> bool {
        node.enclosure().is_some_and(|ball| ball.accuracy() >= self.bits as i64)
    }

    fn apply(&mut self, job: &Job, node: &Expression, parts: Parts<Option<Ball>>) -> Result<Option<Ball>> {
        if parts.len() < node.parts().len() {
            return Ok(node.enclosure());
        }
        let parts: Option<Parts<Ball>> = parts.into_iter().collect();
        parts.map_or(Ok(None), |parts| self.operate(job, node.operation(), &parts))
    }

    fn bytes(&self, _: &Option<Ball>) -> f64 {
        self.bits as f64 / 8.0
    }
}
