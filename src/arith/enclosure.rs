//! Closed intervals with floats for ends.

use rug::Rational;

use super::ball::Ball;
use super::float::Float;
use crate::job::{Job, Result};

/// The numbers from `lo` to `hi`.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Enclosure {
    pub lo: Float,
    pub hi: Float,
}

impl Enclosure {
    pub fn point(value: Float) -> Self {
        Enclosure { lo: value.clone(), hi: value }
    }

    /// The points of a ball.
    pub fn of(job: &Job, ball: &Ball) -> Result<Self> {
        let radius = Float::from(ball.radius);
        Ok(Enclosure { lo: ball.mid.sub(job, &radius)?, hi: ball.mid.add(job, &radius)? })
    }

    /// A ball that holds the interval, around its lower end.
    pub fn into_ball(self) -> Ball {
        let (width, error) = self.hi.rounded_difference(&self.lo);
        Ball { mid: self.lo, radius: if error.is_zero() { width.upper() } else { width.upper() + error } }
    }

    pub fn is_point(&self) -> bool {
        self.lo == self.hi
    }

    /// The magnitude of the end that is nearer to zero.
    pub fn scale(&self) -> i64 {
        self.lo.magnitude().min(self.hi.magnitude())
    }

    /// For an interval without zero, a b such that the width is at most 2^-b times either end's size. Huge for a point.
    pub fn accuracy(&self) -> i64 {
        let (width, error) = self.hi.rounded_difference(&self.lo);
        self.scale() - width.magnitude() - 1 - i64::from(!error.is_zero())
    }

    pub fn contains(&self, value: &Rational) -> bool {
        self.lo.compare_rational(value).is_le() && self.hi.compare_rational(value).is_ge()
    }

    pub fn to_rationals(&self, job: &Job) -> Result<(Rational, Rational)> {
        Ok((self.lo.to_rational(job)?, self.hi.to_rational(job)?))
    }

    /// The negated numbers.
    pub fn mirrored(self) -> Self {
        Enclosure { lo: -self.hi, hi: -self.lo }
    }
}
