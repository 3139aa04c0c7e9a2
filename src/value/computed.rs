//! Arithmetic on numbers. An operation is recorded with a ball around its result, and all else waits until it is asked for.

use std::sync::Arc;

use rug::{Complete, Integer, Rational};

use super::atoms::Atoms;
use super::eliminate::candidates;
use super::form::{Form, is_zero};
use super::separation::{Effort, height_bits};
use crate::arith::integer::{bits, is_brief, power, product};
use crate::arith::long_gcd::fraction;
use crate::arith::{Ball, Enclosure, Fixed, rational};
use crate::expression::{Balls, Exponent, Expression, Operation, Parts};
use crate::job::{Error, Job, Lazy, Result, cost, with_rising_precision};
use crate::number::{Number, Plain, Source, denominator_within};
use crate::poly::RationalPoly;

/// What an operation asks of an operand that is not computed. A point from subdivision has it without any refinement.
const OPERAND_BITS: u64 = 72;
/// The precision of an operation, and what a later evaluation carries beyond the precision that is asked for.
const OPERATION_BITS: u64 = 128;
const GUARD_BITS: u64 = 64;
/// A ball that holds zero at this precision, and is less than 2 to the negative of the next in size, is likely to be zero.
const SUSPICIOUS_BITS: u64 = 192;
const TINY_BITS: i64 = 64;
/// The polynomial of a number of up to this degree takes milliseconds.
const MAX_CHEAP_DEGREE: u64 = 128;

/// A number that is the value of a settled expression. It may be zero.
#[derive(Debug)]
struct Computed {
    expression: Expression,
    quick: Option<Fixed>,
    candidates: Lazy<Arc<[Plain]>>,
}

fn as_computed(number: &Number) -> Option<&Computed> {
    number.source()
}

/// A number as a part of an expression. A computed one is its own graph, so that chains stay one graph.
pub fn expression_of(number: &Number) -> Expression {
    match as_computed(number) {
        Some(computed) => computed.expression.clone(),
        None => Expression::leaf(number.clone()),
    }
}

/// The number of a settled expression.
pub fn number_of(expression: Expression) -> Number {
    let quick = expression.enclosure().as_ref().and_then(Fixed::of);
    Number::derived(Arc::new(Computed { expression, quick, candidates: Lazy::default() }), 0)
}

/// Records an operation whose result is known to be a real number.
fn recorded(job: &Job, operation: Operation, operands: &[&Number]) -> Result<Number> {
    let mut parts = Parts::new();
    let mut balls = Some(Parts::new());
    for operand in operands {
        let part = expression_of(operand);
        let ball = if part.is_settled() { part.enclosure() } else { Some(operand.ball(job, OPERAND_BITS)?) };
        balls = balls.zip(ball).map(|(mut balls, ball): (Parts<Ball>, _)| {
            balls.push(ball);
            balls
        });
        parts.push(part);
    }
    let ball = balls.map_or(Ok(None), |balls| Balls { bits: OPERATION_BITS }.operate(job, &operation, &balls))?;
    Ok(number_of(Expression::settled(operation, parts, ball)))
}

/// The power, if the root is evidently rational. The result is known to be real.
fn rational_power(job: &Job, base: &Rational, exponent: Exponent) -> Result<Option<Rational>> {
    let root = |integer: &Integer| match exponent.root {
        1 => Some(integer.clone()),
        _ if !is_brief(8 * bits(integer)) => None,
        degree => Some(integer.root_rem_ref(degree).complete()).filter(|(_, rest)| *rest == 0).map(|(root, _)| root),
    };
    let (Some(above), Some(below)) = (root(base.numer()), root(base.denom())) else { return Ok(None) };
    let times = exponent.power.unsigned_abs();
    let [above, below] = [power(job, &above, times)?, power(job, &below, times)?];
    if exponent.power < 0 { fraction(job, &below, &above) } else { fraction(job, &above, &below) }.map(Some)
}

fn rational_value(job: &Job, poly: &RationalPoly, x: &Rational, y: &Rational) -> Result<Rational> {
    let numerator = poly.numerator();
    let above = numerator.at_x(job, x)?.homogeneous_value(job, y, numerator.degree_y())?;
    let scale_x = power(job, x.denom(), numerator.degree_x() as u64)?;
    let scale_y = power(job, y.denom(), numerator.degree_y() as u64)?;
    fraction(job, &above, &product(job, &product(job, &scale_x, &scale_y)?, poly.denominator())?)
}

impl Number {
    pub fn add(&self, job: &Job, other: &Number) -> Result<Number> {
        match (self.as_rational(), other.as_rational()) {
            (Some(a), Some(b)) => rational::sum(job, a, b).map(Number::rational),
            (Some(zero), _) if *zero == 0 => Ok(other.alone()),
            (_, Some(zero)) if *zero == 0 => Ok(self.alone()),
            _ => recorded(job, Operation::Sum, &[self, other]),
        }
    }

    pub fn neg(&self, job: &Job) -> Result<Number> {
        match self.as_rational() {
            Some(value) => Ok(Number::rational((-value).complete())),
            None => recorded(job, Operation::Negation, &[self]),
        }
    }

    pub fn sub(&self, job: &Job, other: &Number) -> Result<Number> {
        self.add(job, &other.neg(job)?)
    }

    pub fn mul(&self, job: &Job, other: &Number) -> Result<Number> {
        match (self.as_rational(), other.as_rational()) {
            (Some(a), Some(b)) => rational::times(job, a, b).map(Number::rational),
            (Some(zero), _) | (_, Some(zero)) if *zero == 0 => Ok(Number::zero()),
            (Some(one), _) if *one == 1 => Ok(other.alone()),
            (_, Some(one)) if *one == 1 => Ok(self.alone()),
            _ => recorded(job, Operation::Product, &[self, other]),
        }
    }

    pub fn div(&self, job: &Job, other: &Number) -> Result<Number> {
        self.mul(job, &other.pow(job, Exponent::RECIPROCAL)?)
    }

    /// None for a negative power of zero, and for an even root of a negative number.
    pub fn real_power(&self, job: &Job, exponent: Exponent) -> Result<Option<Number>> {
        if exponent.power < 0 || exponent.root > 1 {
            match self.sign(job)? {
                0 => return Ok((exponent.power > 0).then(Number::zero)),
                -1 if exponent.root.is_multiple_of(2) => return Ok(None),
                _ => {}
            }
        }
        if exponent.power == 0 {
            return Ok(Some(Number::rational(1.into())));
        }
        match self.as_rational().map_or(Ok(None), |base| rational_power(job, base, exponent))? {
            Some(value) => Ok(Some(Number::rational(value))),
            None => recorded(job, Operation::Power(exponent), &[self]).map(Some),
        }
    }

    /// The same, with an error that says why there is none.
    pub fn pow(&self, job: &Job, exponent: Exponent) -> Result<Number> {
        match self.real_power(job, exponent)? {
            Some(power) => Ok(power),
            None if self.sign(job)? == 0 => Err(Error::invalid("a division by zero")),
            None => Err(Error::invalid("an even root of a negative number is not real")),
        }
    }

    /// The value of a polynomial at a point.
    pub fn of_polynomial(job: &Job, poly: &RationalPoly, [x, y]: [&Number; 2]) -> Result<Number> {
        let zero = Number::zero();
        let [has_x, has_y] = poly.uses();
        let (x, y) = (if has_x { x } else { &zero }, if has_y { y } else { &zero });
        match (x.as_rational(), y.as_rational()) {
            (Some(x), Some(y)) => rational_value(job, poly, x, y).map(Number::rational),
            _ => recorded(job, Operation::Polynomial(poly.clone()), &[x, y]),
        }
    }

    /// A ball that shrinks as the precision rises. It may hold zero, and so never takes a test for that.
    pub fn loose_ball(&self, job: &Job, bits: u64) -> Result<Ball> {
        let Some(Computed { expression, .. }) = as_computed(self) else { return self.ball(job, bits) };
        let ball = with_rising_precision(job, bits + GUARD_BITS, |bits| match expression.enclosure() {
            Some(known) if known.accuracy() >= (bits - GUARD_BITS) as i64 => Ok(Some(known)),
            _ => expression.evaluate(job, &mut Balls { bits }),
        })?;
        expression.improve(&ball);
        Ok(ball)
    }

    /// The same number, made as a rational if it was computed and is a short one.
    pub fn evaluated(&self, job: &Job) -> Result<Number> {
        if as_computed(self).is_some() { self.simplified(job) } else { Ok(self.clone()) }
    }
}

impl Computed {
    fn is_equal_to(&self, job: &Job, other: Expression, effort: Effort) -> Result<Option<bool>> {
        is_zero(job, &self.expression.clone().minus(other), effort)
    }
}

impl Source for Computed {
    fn enclose(&self, job: &Job, _: usize, wanted: u64) -> Result<Enclosure> {
        if let Some(quick) = self.quick.filter(|quick| quick.accuracy() >= wanted as i64) {
            return Ok(quick.enclosure());
        }
        let is_narrow = |ball: &Ball| ball.is_zero() || ball.is_nonzero() && ball.accuracy() > wanted as i64 + 4;
        let at_hand = self.expression.enclosure();
        if let Some(ball) = at_hand.as_ref().filter(|ball| is_narrow(ball)) {
            return Enclosure::of(job, ball);
        }
        let mut may_be_zero = !at_hand.is_some_and(|ball| ball.is_nonzero());
        let ball = with_rising_precision(job, wanted.max(OPERATION_BITS) + GUARD_BITS, |bits| {
            let Some(ball) = self.expression.evaluate(job, &mut Balls { bits })? else { return Ok(None) };
            let is_tiny = ball.sign().is_none() && ball.upper().exponent() < -TINY_BITS;
            if may_be_zero && is_tiny && bits >= SUSPICIOUS_BITS {
                if is_zero(job, &self.expression, Effort::Full)? == Some(true) {
                    return Ok(Some(Ball::default()));
                }
                may_be_zero = false;
            }
            Ok(Some(ball).filter(is_narrow))
        })?;
        self.expression.improve(&ball);
        Enclosure::of(job, &ball)
    }

    fn candidates(&self, job: &Job, _: usize) -> Result<Arc<[Plain]>> {
        self.candidates.get(job, || Ok(candidates(job, &self.expression)?.into())).cloned()
    }

    fn is(&self, job: &Job, _: usize, value: &Rational) -> Result<Option<bool>> {
        self.is_equal_to(job, Expression::rational(value), Effort::Full)
    }

    fn equals(&self, job: &Job, _: usize, other: &Number) -> Result<Option<bool>> {
        self.is_equal_to(job, expression_of(other), Effort::Cheap)
    }

    fn denominator(&self, job: &Job, _: usize) -> Result<Option<Integer>> {
        let mut height = height_bits(job, &self.expression)?;
        if let Some(form) = Form::of(job, &self.expression)? {
            height = height.min(height_bits(job, &form.expression())?);
        }
        denominator_within(job, height, |bits| self.enclose(job, 0, bits))
    }

    fn is_costly(&self, job: &Job) -> Result<bool> {
        let atoms = Atoms::of(job, &self.expression)?;
        for atom in atoms.points.iter().flatten().chain(&atoms.others) {
            if atom.is_costly(job)? {
                return Ok(true);
            }
        }
        Ok(atoms.degree(job)? > MAX_CHEAP_DEGREE)
    }

    fn is_sorted(&self) -> bool {
        true
    }

    fn accuracy(&self, _: usize) -> i64 {
        self.expression.enclosure().map_or(0, |ball| (ball.accuracy() - 5).max(0))
    }

    fn quick(&self, _: usize) -> Option<&Fixed> {
        self.quick.as_ref()
    }

    fn nanos(&self, product_nanos: f64) -> f64 {
        cost::narrowing_by_terms(product_nanos, 1)
    }
}
