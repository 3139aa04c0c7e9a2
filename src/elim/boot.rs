//! Evaluating a remainder sequence through its quotient boot (the paper's Proposition 2 and Theorem 10).
//!
//! Each entry follows from two earlier ones and a short quotient, so its value takes a few products, whatever its degree.

use rug::Rational;

use crate::arith::integer::power;
use crate::job::{Job, Result};
use crate::poly::{Poly1, Poly2};

/// How one entry of a sequence is found.
#[derive(Debug)]
enum Step {
    /// It is zero, or one of the first two.
    Direct,
    /// It is a multiple of `multiplier` times the dividend less `quotient` times the divisor, whose leading coefficient
    /// is `denominator`.
    Remainder { dividend: usize, divisor: usize, multiplier: Poly1, quotient: Poly2, denominator: Poly1 },
    /// It is a multiple of the earlier entry with the same degree.
    Multiple { of: usize },
}

/// The steps of a sequence in which each nonzero entry after the second is a multiple of a remainder.
#[derive(Debug)]
pub struct Boot(Vec<Step>);

fn remainder_step(job: &Job, polys: &[Poly2], dividend: usize, divisor: usize, index: usize) -> Result<Step> {
    // The quotient and the remainder's leading coefficient depend only on the top rows.
    let degree = polys[index].degree_y();
    let quotient_degree = polys[dividend].degree_y().saturating_sub(polys[divisor].degree_y());
    let dropped = degree.saturating_sub(quotient_degree).min(polys[divisor].degree_y());
    let top = |index: usize| Poly2::new(polys[index].rows()[dropped..].to_vec());
    let (multiplier, quotient, remainder) = top(dividend).pseudo_divide(job, &top(divisor))?;
    Ok(Step::Remainder {
        dividend,
        divisor,
        multiplier,
        quotient,
        denominator: remainder.row(degree - dropped).clone(),
    })
}

impl Boot {
    pub fn new(job: &Job, polys: &[Poly2]) -> Result<Self> {
        let mut steps = Vec::with_capacity(polys.len());
        // The entries so far that are neither zero nor multiples of one before.
        let mut chain: Vec<usize> = Vec::new();
        for (index, poly) in polys.iter().enumerate() {
            let step = match chain[..] {
                _ if poly.is_zero() => Step::Direct,
                [_, .., last] if polys[last].degree_y() == poly.degree_y() => Step::Multiple { of: last },
                [.., dividend, divisor] => remainder_step(job, polys, dividend, divisor, index)?,
                _ => Step::Direct,
            };
            if !poly.is_zero() && !matches!(step, Step::Multiple { .. }) {
                chain.push(index);
            }
            steps.push(step);
        }
        Ok(Boot(steps))
    }

    /// What `Poly2::at_y` gives for each entry: its value times the point's denominator to its degree.
    pub fn evaluate(&self, job: &Job, polys: &[Poly2], at: &Rational) -> Result<Vec<Poly1>> {
        let mut values: Vec<Poly1> = Vec::with_capacity(polys.len());
        for (poly, step) in polys.iter().zip(&self.0) {
            values.push(match step {
                Step::Direct => poly.at_y(job, at)?,
                Step::Multiple { of } => {
                    values[*of].mul(job, poly.leading())?.exact_quotient(job, polys[*of].leading())?
                }
                Step::Remainder { dividend, divisor, multiplier, quotient, denominator } => {
                    let whole = values[*dividend].mul(job, multiplier)?;
                    let remainder = whole - &values[*divisor].mul(job, &quotient.at_y(job, at)?)?;
                    let degree_lost = polys[*dividend].degree_y() - poly.degree_y();
                    let remainder = remainder.reduced(job, &power(job, at.denom(), degree_lost as u64)?)?;
                    remainder.mul(job, poly.leading())?.exact_quotient(job, denominator)?
                }
            });
        }
        Ok(values)
    }
}
