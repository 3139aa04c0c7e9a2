//! Euclid's algorithm on the balls around the coefficients of two polynomials on a vertical line.

use crate::arith::Ball;
use crate::job::{Job, Result};
use crate::number::{Number, rows_at};
use crate::poly::Poly2;

/// A step at which the remainder was shorter than usual, because its leading coefficients were exact zeros.
#[derive(Clone, Copy, Debug)]
pub struct Shortcut {
    step: usize,
    length: usize,
}

/// The last remainder that has been proved to be a multiple of the gcd.
pub enum Reached {
    Constant,
    /// Monic, so that it is the same polynomial at every precision.
    Linear {
        monic: Vec<Ball>,
        shortcuts: Vec<Shortcut>,
    },
    /// No further remainder has a sure degree after this many steps.
    Nothing {
        steps: usize,
    },
}

/// A quotient and a remainder.
pub struct Division {
    pub quotient: Vec<Ball>,
    pub remainder: Vec<Ball>,
}

/// Whether a polynomial is certain to have the degree that its length says, and can be divided by.
pub fn has_sure_degree(poly: &[Ball]) -> bool {
    poly.last().is_some_and(|leading| !leading.lower().is_zero())
}

/// By a divisor with a sure degree.
pub fn divide(job: &Job, dividend: Vec<Ball>, divisor: &[Ball], bits: u64) -> Result<Division> {
    let (leading, lower) = divisor.split_last().expect("the divisor is not zero");
    let mut remainder = dividend;
    let mut quotient = vec![Ball::default(); remainder.len().saturating_sub(lower.len())];
    for (shift, digit) in quotient.iter_mut().enumerate().rev() {
        job.poll()?;
        let top = remainder.pop().unwrap_or_default();
        if !top.is_zero() {
            *digit = top.div(leading, bits).expect("the divisor has a sure degree");
            Ball::add_multiples(&mut remainder[shift..], &-digit.clone(), lower, bits);
        }
    }
    Ok(Division { quotient, remainder })
}

/// Goes on for as long as leading coefficients are certainly not zero.
///
/// Zeros that an earlier run has proved are given in `known`, and need not be exact again. Every other leading coefficient
/// of that run was proved not to be zero, so a high enough precision gets as far as it did.
pub fn euclid(job: &Job, f: &Poly2, g: &Poly2, x: &Number, bits: u64, known: &[Shortcut]) -> Result<Reached> {
    let at = x.ball(job, bits)?;
    let mut a = rows_at(job, f, &at, bits)?;
    let mut b = rows_at(job, g, &at, bits)?;
    if a.len() < b.len() {
        std::mem::swap(&mut a, &mut b);
    }
    let mut shortcuts = Vec::new();
    let mut step = 0;
    while b.len() > 1 && has_sure_degree(&b) {
        let mut remainder = divide(job, a, &b, bits)?.remainder;
        let length = match known.iter().find(|shortcut| shortcut.step == step) {
            Some(shortcut) => shortcut.length,
            None => remainder.iter().rposition(|c| !c.is_zero()).map_or(0, |top| top + 1),
        };
        if length < remainder.len() {
            remainder.truncate(length);
            shortcuts.push(Shortcut { step, length });
        }
        a = std::mem::replace(&mut b, remainder);
        step += 1;
    }
    Ok(match (&a[..], &b[..]) {
        (_, [constant]) if constant.is_nonzero() => Reached::Constant,
        ([constant, slope], _) => match constant.div(slope, bits) {
            Some(ratio) => Reached::Linear { monic: vec![ratio, Ball::small(1)], shortcuts },
            None => Reached::Nothing { steps: step },
        },
        _ => Reached::Nothing { steps: step },
    })
}
