//! Doubles as rationals, for the tests of error bounds.

use rug::Rational;

use super::polish::Approximation;
use crate::arith::double_double::DoubleDouble;

pub fn exact(value: f64) -> Rational {
    Rational::from_f64(value).unwrap()
}

pub fn exact_sum(value: DoubleDouble) -> Rational {
    exact(value.high) + exact(value.low)
}

pub fn is_within(truth: &Rational, centre: Rational, radius: f64) -> bool {
    (centre - truth).abs() <= exact(radius)
}

impl Approximation {
    pub fn ends(&self) -> [Rational; 2] {
        [-self.radius, self.radius].map(|offset| exact_sum(self.centre) + exact(offset))
    }

    pub fn holds(&self, truth: &Rational) -> bool {
        is_within(truth, exact_sum(self.centre), self.radius)
    }

    /// Of size 1/4 to 1, with all its 106 bits in use.
    pub fn random(rng: &mut fastrand::Rng, radius: f64) -> Self {
        let high = (0.25 + 0.75 * rng.f64()) * if rng.bool() { 1.0 } else { -1.0 };
        Approximation { centre: DoubleDouble::sum(high, rng.f64() * 1e-17), radius }
    }
}
