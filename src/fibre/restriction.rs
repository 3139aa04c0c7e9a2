//! A section as a function whose roots can be isolated.

use std::sync::{Arc, Mutex};

use super::section::Section;
use crate::arith::{Ball, Enclosure};
use crate::isolate::{Bracket, Direction, Function, isolate};
use crate::job::{Job, Result, lock};
use crate::number::Number;

/// The accuracy with which the root of a linear section is first enclosed.
const LINEAR_BITS: u64 = 16;
/// Coefficients of this precision serve isolation and the usual refinement alike, so they are computed once.
const LEAST_BITS: u64 = 128;

#[derive(Clone, Debug, Default)]
struct Coefficients {
    bits: u64,
    balls: Arc<[Ball]>,
}

/// A square-free section over an irrational-looking α, without its root zero.
#[derive(Debug)]
pub struct Restriction {
    pub x: Number,
    pub section: Section,
    /// The multiplicity of the root zero in the section.
    pub zeros: usize,
    best: Mutex<Coefficients>,
}

impl Function for Restriction {
    fn terms(&self, job: &Job, bits: u64) -> Result<Vec<(usize, Ball)>> {
        Ok(self.coefficients(job, bits)?.balls.iter().cloned().enumerate().filter(|(_, c)| !c.is_zero()).collect())
    }

    fn value(&self, job: &Job, at: &Ball, bits: u64) -> Result<Ball> {
        at.evaluate_balls(job, &self.coefficients(job, bits)?.balls, bits)
    }
}

impl Restriction {
    pub fn new(job: &Job, x: &Number, section: Section) -> Result<Self> {
        Ok(Restriction { x: x.clone(), zeros: section.zeros(job, x)?, section, best: Mutex::default() })
    }

    fn coefficients(&self, job: &Job, bits: u64) -> Result<Coefficients> {
        let known = lock(&self.best).clone();
        if known.bits >= bits {
            return Ok(known);
        }
        let bits = bits.max(known.bits + known.bits / 4).max(LEAST_BITS).next_multiple_of(32);
        let balls = self.section.balls(job, &self.x, bits)?.drain(self.zeros..).collect();
        let better = Coefficients { bits, balls };
        *lock(&self.best) = better.clone();
        Ok(better)
    }

    pub fn degree(&self) -> usize {
        self.section.degree() - self.zeros
    }

    /// The root of a linear polynomial, to `bits` bits. Its bracket is never refined by signs, so neither its direction
    /// nor that its ends are no roots needs a proof.
    fn solve_linear(&self, job: &Job, bits: u64, mut loss: u64) -> Result<Bracket> {
        loop {
            job.reserve_precision(bits + loss)?;
            let Coefficients { bits: used, balls } = self.coefficients(job, bits + loss)?;
            let root = balls[0].div(&balls[1], used).map(|ratio| -ratio);
            let accuracy = root.as_ref().map_or(-1, |root| root.accuracy() - 3);
            match root {
                Some(root) if accuracy >= bits as i64 => {
                    return Ok(Bracket::new(Enclosure::of(job, &root)?, Direction::Rising, loss));
                }
                Some(_) if accuracy >= 0 => loss = used + 16 - accuracy as u64,
                _ => loss = 2 * used,
            }
        }
    }

    /// Brackets for the real roots, in order.
    pub fn isolate(&self, job: &Job) -> Result<Vec<Bracket>> {
        match self.degree() {
            0 => Ok(Vec::new()),
            1 => Ok(vec![self.solve_linear(job, LINEAR_BITS, LEAST_BITS - LINEAR_BITS)?]),
            _ => isolate(job, self),
        }
    }

    pub fn refine(&self, job: &Job, bracket: &mut Bracket, bits: u64) -> Result<()> {
        if self.degree() > 1 {
            return bracket.refine(job, self, bits);
        }
        *bracket = self.solve_linear(job, bits, bracket.loss.min(bits + 16).max(16))?;
        Ok(())
    }
}
