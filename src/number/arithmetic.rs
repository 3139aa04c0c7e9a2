//! Sums, products, quotients and powers of numbers: a resultant has the result among its roots, and intervals pick it out.

use rug::Rational;

use super::image::Quotient;
use super::order::locate;
use super::plain::plain_roots;
use super::value::Number;
use crate::arith::Ball;
use crate::elim::resultant;
use crate::job::{Error, Job, Result};
use crate::poly::{Poly1, Poly2, check_degrees};

#[derive(Clone, Copy, PartialEq)]
enum Operation {
    Sum,
    Product,
    Quotient,
}

impl Number {
    fn polynomial(&self, job: &Job) -> Result<Poly1> {
        Ok(self.definition(job, 0)?.0)
    }

    fn combine(&self, job: &Job, other: &Number, operation: Operation) -> Result<Number> {
        if operation == Operation::Quotient && other.sign(job)? == 0 {
            return Err(Error::invalid("a division by zero"));
        }
        if operation != Operation::Sum && self.sign(job)? * other.sign(job)? == 0 {
            return Ok(Number::rational(Rational::new()));
        }
        // With y for the other number and x for the result, this one is x - y, x / y or x y.
        let own = self.polynomial(job)?;
        let terms =
            |y_exponent: &dyn Fn(usize) -> usize| own.terms().map(|(i, c)| (i, y_exponent(i), c.clone())).collect();
        let relation = match operation {
            Operation::Sum => Poly2::in_x(own.clone()).sheared(job, -1)?,
            Operation::Product => Poly2::from_terms(job, terms(&|i| own.degree() - i))?,
            Operation::Quotient => Poly2::from_terms(job, terms(&|i| i))?,
        };
        let all = resultant(job, &relation, &Poly2::in_y(&other.polynomial(job)?))?;
        let roots = plain_roots(job, &all)?;
        let enclose = |bits: u64| -> Result<Option<Ball>> {
            let a = self.ball(job, bits)?;
            let b = other.ball(job, bits)?;
            let bits = bits + 64;
            Ok(match operation {
                Operation::Sum => Some(a.add(&b, bits)),
                Operation::Product => Some(a.mul(&b, bits)),
                Operation::Quotient => a.div(&b, bits),
            })
        };
        Number::from(roots[locate(job, &roots, enclose)?].clone()).simplified(job)
    }

    pub fn add(&self, job: &Job, other: &Number) -> Result<Number> {
        self.combine(job, other, Operation::Sum)
    }

    pub fn sub(&self, job: &Job, other: &Number) -> Result<Number> {
        self.add(job, &other.neg(job)?)
    }

    pub fn mul(&self, job: &Job, other: &Number) -> Result<Number> {
        self.combine(job, other, Operation::Product)
    }

    pub fn div(&self, job: &Job, other: &Number) -> Result<Number> {
        self.combine(job, other, Operation::Quotient)
    }

    pub fn neg(&self, job: &Job) -> Result<Number> {
        self.mul(job, &Number::rational(Rational::from(-1)))
    }

    /// The real root of this order: the one that is not negative, if there are two.
    fn radical(&self, job: &Job, order: usize) -> Result<Number> {
        if order.is_multiple_of(2) && self.sign(job)? < 0 {
            return Err(Error::invalid("an even root of a negative number is not real"));
        }
        // Taking the root keeps the order, so the result has as many roots above it as this number has.
        let own = self.polynomial(job)?;
        check_degrees(own.degree() as u64 * order as u64, 0, own.degree() as u64 * order as u64)?;
        let before = plain_roots(job, &own)?;
        let above = before.len() - self.place_in(job, &before)?;
        let after = plain_roots(job, &own.inflated(order))?;
        Number::from(after[after.len() - above].clone()).simplified(job)
    }

    /// The real root of a positive order, raised to a power.
    pub fn pow(&self, job: &Job, power: i64, root: u32) -> Result<Number> {
        if power < 0 && self.sign(job)? == 0 {
            return Err(Error::invalid("a division by zero"));
        }
        check_degrees(power.unsigned_abs(), 0, power.unsigned_abs())?;
        let base = if root == 1 { self.clone() } else { self.radical(job, root as usize)? };
        let one = Poly1::constant(1);
        let raised = one.clone().shifted_up(power.unsigned_abs() as usize);
        let quotient = if power < 0 { Quotient::new(job, one, raised) } else { Quotient::new(job, raised, one) };
        quotient?.value(job, &base)?.plain(job).map(Number::from)
    }
}
