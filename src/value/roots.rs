//! The real roots of a polynomial whose coefficients are any numbers, without the polynomials of those.

use std::sync::Arc;

use rug::{Integer, Rational};

use super::computed::expression_of;
use super::separation::height_bits;
use crate::arith::{Ball, Enclosure};
use crate::expression::Exponent;
use crate::isolate::{Brackets, Function, isolate, isolate_within};
use crate::job::{Error, Job, Result, cost};
use crate::number::{Number, Plain, Source, denominator_within, insert_zero};

/// Roots that this precision does not part are likely to be multiple, and are left to Euclid's algorithm.
const SIMPLE_MAX_BITS: u64 = 512;

/// A polynomial, constant term first. Its last coefficient is not zero.
#[derive(Debug)]
struct Coefficients(Vec<Number>);

/// The real roots of a polynomial that is not zero at zero. They are all simple.
#[derive(Debug)]
struct Roots {
    poly: Coefficients,
    brackets: Brackets,
}

impl Coefficients {
    fn trimmed(job: &Job, mut coefficients: Vec<Number>) -> Result<Self> {
        while coefficients.last().map_or(Ok(false), |last| last.sign(job).map(|sign| sign == 0))? {
            coefficients.pop();
        }
        Ok(Coefficients(coefficients))
    }

    fn balls(&self, job: &Job, bits: u64) -> Result<Vec<Ball>> {
        self.0.iter().map(|c| c.ball(job, bits)).collect()
    }

    fn derivative(&self, job: &Job) -> Result<Self> {
        let term = |(exponent, c): (usize, &Number)| c.mul(job, &Number::rational(exponent.into()));
        self.0.iter().enumerate().skip(1).map(term).collect::<Result<_>>().map(Coefficients)
    }

    /// The quotient and the remainder, by a polynomial that is not zero.
    fn divide(&self, job: &Job, divisor: &Coefficients) -> Result<[Coefficients; 2]> {
        let (leading, lower) = divisor.0.split_last().expect("the divisor is not zero");
        let mut remainder = self.0.clone();
        let mut quotient = Vec::new();
        while remainder.len() > lower.len() {
            job.poll()?;
            let digit = remainder.pop().expect("it is not empty").div(job, leading)?;
            let shift = remainder.len() - lower.len();
            for (target, c) in remainder[shift..].iter_mut().zip(lower) {
                *target = target.sub(job, &digit.mul(job, c)?)?;
            }
            quotient.push(digit);
        }
        quotient.reverse();
        Ok([Coefficients(quotient), Coefficients::trimmed(job, remainder)?])
    }

    fn square_free(&self, job: &Job) -> Result<Self> {
        let mut common = Coefficients(self.0.clone());
        let mut next = self.derivative(job)?;
        while !next.0.is_empty() {
            let [_, remainder] = common.divide(job, &next)?;
            common = std::mem::replace(&mut next, remainder);
        }
        let [quotient, _] = self.divide(job, &common)?;
        Ok(quotient)
    }

    /// Up to degree 2, the roots have a formula, and so are computed numbers like any others.
    fn roots_by_formula(&self, job: &Job) -> Result<Option<Vec<Number>>> {
        Ok(Some(match &self.0[..] {
            [_] => Vec::new(),
            [c, b] => vec![c.div(job, b)?.neg(job)?],
            [c, b, a] => {
                let centre = b.div(job, a)?.mul(job, &Number::rational((-1, 2).into()))?;
                let square = centre.pow(job, Exponent::whole(2))?.sub(job, &c.div(job, a)?)?;
                match square.real_power(job, Exponent::root(2))? {
                    None => Vec::new(),
                    Some(radius) if radius.sign(job)? == 0 => vec![centre],
                    Some(radius) => vec![centre.sub(job, &radius)?, centre.add(job, &radius)?],
                }
            }
            _ => return Ok(None),
        }))
    }

    /// For a polynomial that is not zero at zero.
    fn roots(self, job: &Job) -> Result<Vec<Number>> {
        if let Some(roots) = self.roots_by_formula(job)? {
            return Ok(roots);
        }
        let (poly, brackets) = match isolate_within(job, &self, SIMPLE_MAX_BITS)? {
            Some(brackets) => (self, brackets),
            None => {
                let poly = self.square_free(job)?;
                if let Some(roots) = poly.roots_by_formula(job)? {
                    return Ok(roots);
                }
                let brackets = isolate(job, &poly)?;
                (poly, brackets)
            }
        };
        let source = Arc::new(Roots { poly, brackets: Brackets::new(brackets) });
        Ok((0..source.brackets.len()).map(|index| Number::derived(source.clone(), index)).collect())
    }
}

impl Function for Coefficients {
    fn terms(&self, job: &Job, bits: u64) -> Result<Vec<(usize, Ball)>> {
        Ok(self.balls(job, bits)?.into_iter().enumerate().filter(|(_, c)| !c.is_zero()).collect())
    }

    fn value(&self, job: &Job, at: &Ball, bits: u64) -> Result<Ball> {
        at.evaluate_balls(job, &self.balls(job, bits)?, bits)
    }
}

impl Source for Roots {
    fn enclose(&self, job: &Job, index: usize, bits: u64) -> Result<Enclosure> {
        self.brackets.ends(index, bits, |bracket, bits| bracket.refine(job, &self.poly, bits))
    }

    fn candidates(&self, _: &Job, _: usize) -> Result<Arc<[Plain]>> {
        Err(Error::limit("the polynomial of this number has a degree past the limit; its digits can be had"))
    }

    /// A bracket holds only one root.
    fn is(&self, job: &Job, _: usize, value: &Rational) -> Result<Option<bool>> {
        let at = Number::rational(value.clone());
        let step = |sum: Number, c: &Number| sum.mul(job, &at)?.add(job, c);
        Ok(Some(self.poly.0.iter().rev().try_fold(Number::zero(), step)?.sign(job)? == 0))
    }

    /// The height of a root is at most twice the product of those of the coefficients.
    fn denominator(&self, job: &Job, index: usize) -> Result<Option<Integer>> {
        let mut height = 1u64;
        for c in &self.poly.0 {
            height = height.saturating_add(height_bits(job, &expression_of(c))?);
        }
        denominator_within(job, height, |bits| self.enclose(job, index, bits))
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

/// The distinct real roots in order, given the coefficients from the constant up. None if they are all zero.
pub fn real_roots(job: &Job, coefficients: Vec<Number>) -> Result<Option<Vec<Number>>> {
    let Coefficients(mut coefficients) = Coefficients::trimmed(job, coefficients)?;
    if coefficients.is_empty() {
        return Ok(None);
    }
    let mut zeros = 0;
    while coefficients[zeros].sign(job)? == 0 {
        zeros += 1;
    }
    let mut roots = Coefficients(coefficients.split_off(zeros)).roots(job)?;
    if zeros > 0 {
        insert_zero(job, &mut roots)?;
    }
    Ok(Some(roots))
}
