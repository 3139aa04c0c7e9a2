//! Intervals around simple roots, and their quadratic refinement (Abbott). See "Refinement" in `docs/proofs.md`.

use std::cmp::Ordering;
use std::sync::Arc;

use rug::Rational;

use super::crossing::{Direction, Slope};
use super::expansion::Expansion;
use super::function::Function;
use crate::arith::{Ball, Enclosure, Float, Mag};
use crate::job::{Job, Result, with_rising_precision};

/// Bits carried beyond those that an evaluation is estimated to need.
const GUARD_BITS: u64 = 12;
/// Steps with a fixed slope are taken if this many reach the goal. One costs a fifth of a round with secants.
const MAX_FIXED_STEPS: i64 = 5;
/// With fewer bits to gain than this, a secant step is replaced by halving.
const MIN_GAIN: i64 = 3;

/// On a whole bracket, the derivative of the function over |x|^`origin`.
#[derive(Clone, Copy, Debug)]
pub struct Derivative {
    pub slope: Slope,
    pub origin: usize,
}

/// A closed interval without zero that holds exactly one root. Its ends are equal, or else they are no roots.
#[derive(Clone, Debug)]
pub struct Bracket {
    pub ends: Enclosure,
    pub direction: Direction,
    /// A hint: the bits that the next secant step may gain.
    pub(super) gain: i64,
    /// A hint: the bits that an evaluation here loses.
    pub loss: u64,
    /// An expansion with the function's signs on the whole interval. While it is accurate enough, it is the cheaper.
    pub(super) local: Option<Arc<Expansion>>,
    pub(super) derivative: Option<Derivative>,
}

/// The values at the ends of a bracket.
struct Values {
    lo: Ball,
    hi: Ball,
}

/// One round of refinement, which tests the signs at the distance 2^`unit` on both sides of a guess.
struct Round {
    width: Float,
    unit: i64,
    /// The relative accuracy that values must have to carry this round's secant and the next.
    ahead: u64,
    /// The precision that gives it.
    precision: u64,
    local: Option<Arc<Expansion>>,
}

impl Round {
    /// The bits that the round is to gain.
    fn gain(&self) -> i64 {
        self.width.magnitude() - self.unit
    }

    /// The accuracy of the secant that places the guess well enough.
    fn secant_bits(&self) -> u64 {
        self.gain() as u64 + 2
    }

    fn value(&self, job: &Job, function: &dyn Function, at: &Float) -> Result<Ball> {
        match &self.local {
            Some(local) => local.value(job, at, (self.ahead + 4 * GUARD_BITS).min(local.accuracy() as u64)),
            None => function.value(job, &at.clone().into(), self.precision),
        }
    }

    fn fall(&self, values: &Values) -> Ball {
        values.lo.sub(&values.hi, self.precision)
    }

    fn carries(&self, fall: &Ball) -> bool {
        fall.accuracy() >= self.secant_bits() as i64
    }
}

impl Bracket {
    pub fn new(ends: Enclosure, direction: Direction, loss: u64) -> Self {
        Bracket { ends, direction, gain: 0, loss, local: None, derivative: None }
    }

    /// The bracket of the mirrored function.
    pub(super) fn mirrored(mut self) -> Self {
        if let Some(derivative) = &mut self.derivative {
            derivative.slope.mid = -derivative.slope.mid;
        }
        Bracket { ends: self.ends.mirrored(), direction: self.direction.reversed(), ..self }
    }

    /// The side of the root on which a rational lies that is not the root.
    pub fn side_of(&self, job: &Job, function: &dyn Function, value: &Rational) -> Result<Ordering> {
        if self.ends.lo.compare_rational(value).is_ge() {
            return Ok(Ordering::Less);
        }
        if self.ends.hi.compare_rational(value).is_le() {
            return Ok(Ordering::Greater);
        }
        let first_bits = self.loss + 2 * self.ends.accuracy().max(64) as u64;
        let sign_at = |bits: u64| Ok(function.value(job, &Ball::rational(value, bits), bits)?.sign());
        let sign = with_rising_precision(job, first_bits, sign_at)?;
        Ok(if sign == self.direction.sign() { Ordering::Greater } else { Ordering::Less })
    }

    /// The function over |x|^`origin` at an exact point, with about `bits` bits below its size on the bracket's scale.
    fn reduced_value(&self, job: &Job, function: &dyn Function, at: &Ball, origin: usize, bits: u64) -> Result<Ball> {
        if let Some(local) = &self.local {
            return local.value(job, &at.mid, (bits + 2 * GUARD_BITS).min(local.accuracy() as u64));
        }
        let value = function.value(job, at, self.loss + bits + GUARD_BITS)?;
        if origin == 0 {
            return Ok(value);
        }
        let size = if at.mid.sign() < 0 { -at.clone() } else { at.clone() };
        Ok(value.div(&size.pow(job, origin, 64)?, 64).expect("x is not zero"))
    }

    /// Interval Newton steps, each of which gains as many bits as the slope has, while they get near `bits` quickly.
    /// Says whether they got there.
    ///
    /// By the mean value theorem, the root is a point of the interval less the value there over some slope.
    fn follow_slope(&mut self, job: &Job, function: &dyn Function, bits: i64) -> Result<bool> {
        let Some(Derivative { slope, origin }) = self.derivative else { return Ok(false) };
        if 2.0 * slope.radius >= slope.mid.abs() {
            return Ok(false);
        }
        // The radius is below half the size, so 1 / slope is within twice their ratio of 1 / mid, relatively.
        let blur = Mag::above(2.0 * slope.radius / slope.mid.abs() + f64::EPSILON, 0);
        let gain = -blur.exponent() - 1;
        let mut reached = self.ends.accuracy();
        if gain <= 2 || reached >= bits || bits - reached > MAX_FIXED_STEPS * (gain - 2) {
            return Ok(false);
        }
        let minus_inverse = Ball {
            mid: Float::from_f64(-1.0 / slope.mid, -slope.scale),
            radius: Mag::above(1.0 / slope.mid, -slope.scale) * blur,
        };
        let mut point = Ball::from(self.ends.lo.clone());
        loop {
            let ahead = (reached + gain).clamp(0, bits + 2) as u64;
            let value = self.reduced_value(job, function, &point, origin, ahead)?;
            let mut root = value.mul_add(&minus_inverse, &point, ahead + GUARD_BITS);
            // A ball with twice the radius has no root at its ends.
            root.radius = root.radius.shifted(1);
            let accuracy = root.accuracy() - 2;
            if accuracy < 0 {
                return Ok(false);
            }
            let ends = Enclosure::of(job, &root)?;
            if ends.lo < self.ends.lo || ends.hi > self.ends.hi {
                return Ok(false);
            }
            self.ends = ends;
            self.gain += (accuracy - reached).clamp(0, gain);
            if accuracy >= bits {
                return Ok(true);
            }
            if 2 * (accuracy - reached) < gain {
                return Ok(false);
            }
            point = root.mid.into();
            reached = accuracy;
        }
    }

    fn plan(&self, job: &Job, bits: i64) -> Result<Round> {
        let width = self.ends.hi.sub(job, &self.ends.lo)?;
        let scale = self.ends.scale();
        let finest = scale - bits - 2;
        let unit = (width.magnitude() - self.gain).max(finest).min(width.magnitude() - MIN_GAIN);
        // The next secant step gains twice as much.
        let ahead = (scale - unit + 2 * self.gain.max(MIN_GAIN)).clamp(0, bits + MIN_GAIN) as u64;
        let precision = self.loss + ahead + GUARD_BITS;
        job.reserve_precision(precision)?;
        Ok(Round { width, unit, ahead, precision, local: self.local.clone() })
    }

    /// Learns from a secant that was too coarse: the expansion is given up, or else the precision rises.
    fn sharpen(&mut self, round: &Round, fall: &Ball) {
        if self.local.take().is_some() {
            return;
        }
        self.loss += match fall.accuracy() {
            accuracy @ 2.. => round.secant_bits() - accuracy as u64 + GUARD_BITS,
            _ => round.precision,
        };
    }

    /// Moves an end to a point inside if the sign there is proved.
    fn cut_at(&mut self, round: &Round, point: Float, value: Ball, values: &mut Values) {
        match value.sign() {
            Some(0) => self.ends = Enclosure::point(point),
            Some(sign) if sign == self.direction.sign() => {
                self.ends.hi = point;
                values.hi = value;
            }
            Some(_) => {
                self.ends.lo = point;
                values.lo = value;
            }
            None if round.local.is_some() => self.local = None,
            None => self.loss += self.loss / 2 + 2 * GUARD_BITS,
        }
    }

    /// Narrows the interval to an accuracy of `bits`.
    ///
    /// Each round tests the signs on both sides of a guess. Only proved signs move an end, so a bad guess costs time
    /// and nothing else. At most one of two points is the root, so rising precision decides the other.
    pub fn refine(&mut self, job: &Job, function: &dyn Function, bits: u64) -> Result<()> {
        let bits = bits as i64;
        if self.follow_slope(job, function, bits)? {
            return Ok(());
        }
        let mut known: Option<Values> = None;
        while self.ends.accuracy() < bits {
            job.poll()?;
            let round = self.plan(job, bits)?;
            let mut values = match known.take() {
                Some(values) if round.carries(&round.fall(&values)) => values,
                _ => Values {
                    lo: round.value(job, function, &self.ends.lo)?,
                    hi: round.value(job, function, &self.ends.hi)?,
                },
            };
            let fall = round.fall(&values);
            if !round.carries(&fall) {
                self.sharpen(&round, &fall);
                continue;
            }

            let halving = self.gain < MIN_GAIN;
            let share = if halving {
                Float::power_of_two(-1)
            } else {
                let limbs = round.secant_bits() as usize / 64 + 2;
                values.lo.mid.divided(&fall.mid.shortened(round.secant_bits()), limbs).0
            };
            let offset = (&round.width * &share).truncated(round.unit - 8);
            let guess = self.ends.lo.add(job, &offset)?.truncated(round.unit - 2);
            let step = Float::power_of_two(round.unit);
            for point in [guess.sub(job, &step)?, guess.add(job, &step)?] {
                if self.ends.lo < point && point < self.ends.hi {
                    let value = round.value(job, function, &point)?;
                    self.cut_at(&round, point, value, &mut values);
                }
            }

            let hit = self.ends.hi.sub(job, &self.ends.lo)?.magnitude() <= round.unit + 1;
            self.gain = if halving {
                MIN_GAIN
            } else if hit {
                self.gain.max(2 * round.gain() - 2)
            } else {
                round.gain() / 2
            };
            // An expansion's values are those of g, and do not mix with the function's own.
            let same_function = round.local.is_some() == self.local.is_some();
            known = same_function.then_some(values);
        }
        Ok(())
    }
}
