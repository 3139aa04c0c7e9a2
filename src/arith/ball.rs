//! Balls: a float and a bound on its distance from the true value.

use std::ops::Neg;

use rug::{Integer, Rational};

use super::float::{View, length_for};
use super::horner::{self, Term};
use super::{Float, Mag};
use crate::job::{Job, Result};

/// Loops over balls poll after this many limb operations, about 10 µs.
const LIMBS_PER_POLL: usize = 512;
/// Up to this mean gap between terms, steps in fixed point over the zeros measure faster than powers in floats.
const DENSE_MAX_GAP: usize = 8;
/// An even polynomial with more terms than this is evaluated at the square.
const EVEN_MIN_TERMS: usize = 12;

/// A real number within `radius` of `mid`. An operation gives a ball that holds its result for every choice of
/// operands, rounding to about `bits` bits. An exact zero times anything stays an exact zero.
#[derive(Clone, Debug)]
pub struct Ball {
    pub mid: Float,
    pub radius: Mag,
}

impl From<Float> for Ball {
    fn from(mid: Float) -> Self {
        Ball { mid, radius: Mag::ZERO }
    }
}

impl Default for Ball {
    fn default() -> Self {
        Float::default().into()
    }
}

impl Ball {
    pub fn small(value: i64) -> Self {
        debug_assert!(value.unsigned_abs() < 1 << 53);
        Float::from_f64(value as f64, 0).into()
    }

    pub fn integer(value: &Integer, bits: u64) -> Self {
        let (kept, radius) = View::from(value).cut(length_for(bits));
        Ball { mid: kept.to_float(), radius }
    }

    pub fn rational(value: &Rational, bits: u64) -> Self {
        let numerator = Ball::integer(value.numer(), bits);
        if *value.denom() == 1 {
            return numerator;
        }
        numerator.div(&Ball::integer(value.denom(), bits), bits).expect("a denominator is not near zero")
    }

    /// An upper bound of the absolute value.
    pub fn upper(&self) -> Mag {
        self.mid.upper() + self.radius
    }

    /// A lower bound of the absolute value.
    pub fn lower(&self) -> Mag {
        self.mid.lower().minus(self.radius)
    }

    pub fn is_zero(&self) -> bool {
        self.mid.is_zero() && self.radius.is_zero()
    }

    /// The sign, if the whole ball has one.
    pub fn sign(&self) -> Option<i32> {
        (self.radius.is_zero() || self.mid.lower() > self.radius).then(|| self.mid.sign())
    }

    pub fn is_nonzero(&self) -> bool {
        self.mid.lower() > self.radius
    }

    /// A b such that the radius is at most |mid| / 2^b. Huge for an exact ball.
    pub fn accuracy(&self) -> i64 {
        if self.radius.is_zero() { i64::MAX / 8 } else { self.mid.magnitude() - self.radius.exponent() - 1 }
    }

    /// Whether the balls may have a point in common.
    pub fn meets(&self, other: &Ball) -> bool {
        let (distance, error) = self.mid.rounded_difference(&other.mid);
        distance.lower() <= self.radius + other.radius + error
    }

    pub fn add(&self, other: &Ball, bits: u64) -> Self {
        let (mid, error) = self.mid.view().plus(other.mid.view(), length_for(bits));
        Ball { mid, radius: self.radius + other.radius + error }
    }

    pub fn sub(&self, other: &Ball, bits: u64) -> Self {
        let (mid, error) = self.mid.view().plus(other.mid.view().negated(), length_for(bits));
        Ball { mid, radius: self.radius + other.radius + error }
    }

    pub fn mul(&self, other: &Ball, bits: u64) -> Self {
        self.mul_add(other, &Ball::default(), bits)
    }

    /// `self * factor + addend`.
    pub fn mul_add(&self, factor: &Ball, addend: &Ball, bits: u64) -> Self {
        self.fused(&Factor::new(factor, bits), addend.mid.view(), addend.radius)
    }

    /// Adds `factor` times each of `others` to the entry of `targets` in the same place.
    pub fn add_multiples(targets: &mut [Ball], factor: &Ball, others: &[Ball], bits: u64) {
        let factor = Factor::new(factor, bits);
        for (target, other) in targets.iter_mut().zip(others).filter(|(_, other)| !other.is_zero()) {
            *target = other.fused(&factor, target.mid.view(), target.radius);
        }
    }

    fn fused(&self, factor: &Factor, addend: View, addend_radius: Mag) -> Self {
        let (own, cut) = self.mid.view().cut(factor.length);
        let (mid, error) = own.times(factor.mid, |product| product.plus(addend, factor.length));
        // (a + r)(b + s) - ab = r (b + s) + a s.
        let parts = [self.radius * factor.upper, cut * factor.upper, own.upper() * factor.radius, error, addend_radius];
        Ball { mid, radius: Mag::sum(parts) }
    }

    /// None if the divisor may be zero.
    pub fn div(&self, divisor: &Ball, bits: u64) -> Option<Self> {
        let least = Some(divisor.lower()).filter(|least| !least.is_zero())?;
        let (mid, error) = self.mid.divided(&divisor.mid, length_for(bits));
        // (a + r) / (b + s) - a / b = (r - s a / b) / (b + s).
        let radius = (self.radius + (mid.upper() + error) * divisor.radius) * least.reciprocal() + error;
        Some(Ball { mid, radius })
    }

    pub fn pow(&self, job: &Job, exponent: usize, bits: u64) -> Result<Self> {
        let mut value = if exponent == 0 { Ball::small(1) } else { self.clone() };
        for bit in (0..exponent.checked_ilog2().unwrap_or(0)).rev() {
            job.poll()?;
            value = value.mul(&value, bits);
            if exponent >> bit & 1 == 1 {
                value = value.mul(self, bits);
            }
        }
        Ok(value)
    }

    /// The value here of the polynomial with these integer coefficients, constant term first.
    pub fn evaluate(&self, job: &Job, coefficients: &[Integer], bits: u64) -> Result<Self> {
        self.polynomial(job, coefficients, |c| (c.into(), Mag::ZERO), bits)
    }

    /// The same for coefficients that are balls.
    pub fn evaluate_balls(&self, job: &Job, coefficients: &[Ball], bits: u64) -> Result<Self> {
        self.polynomial(job, coefficients, |c| (c.mid.view(), c.radius), bits)
    }

    /// The same for integer terms with rising exponents.
    pub fn evaluate_terms(&self, job: &Job, terms: &[(usize, Integer)], bits: u64) -> Result<Self> {
        self.horner(job, terms.iter().map(|(exponent, c)| (*exponent, c.into(), Mag::ZERO)), bits)
    }

    fn polynomial<'a, C>(&self, job: &Job, all: &'a [C], term: impl Fn(&'a C) -> Term<'a>, bits: u64) -> Result<Self> {
        let present = |term: &Term| !(term.0.limbs.is_empty() && term.1.is_zero());
        let terms = || all.iter().map(&term).enumerate().filter(|(_, term)| present(term));
        if all.len() > 1 && !term(&all[all.len() - 1]).0.limbs.is_empty() {
            let even = all.len() > EVEN_MIN_TERMS && all.iter().skip(1).step_by(2).all(|c| !present(&term(c)));
            let (stride, x) = if even { (2, &self.mul(self, bits + 8)) } else { (1, self) };
            let count = all.len().div_ceil(stride);
            if terms().nth(count / DENSE_MAX_GAP).is_some()
                && let Some((mid, radius)) =
                    horner::evaluate(&x.mid, x.radius, all.iter().rev().step_by(stride).map(&term), count, bits)
            {
                return Ok(Ball { mid, radius });
            }
        }
        self.horner(job, terms().map(|(i, (c, radius))| (i, c, radius)), bits)
    }

    /// Horner's rule in floats, which crosses a gap between terms with one power.
    fn horner<'a>(
        &self,
        job: &Job,
        mut terms: impl DoubleEndedIterator<Item = (usize, View<'a>, Mag)>,
        bits: u64,
    ) -> Result<Self> {
        let Some((mut exponent, leading, radius)) = terms.next_back() else { return Ok(Ball::default()) };
        let x = Factor::new(self, bits);
        let (leading, cut) = leading.cut(x.length);
        let mut value = Ball { mid: leading.to_float(), radius: radius + cut };
        let (mut stride, mut power, mut work) = (1, Ball::default(), 0);
        for (i, c, radius) in terms.rev() {
            work += x.length;
            if work > LIMBS_PER_POLL {
                work = 0;
                job.poll()?;
            }
            let gap = exponent - i;
            if gap > 1 && gap != stride {
                (stride, power) = (gap, self.pow(job, gap, bits)?);
            }
            value =
                if gap == 1 { value.fused(&x, c, radius) } else { value.fused(&Factor::new(&power, bits), c, radius) };
            exponent = i;
        }
        Ok(if exponent == 0 { value } else { value.mul(&self.pow(job, exponent, bits)?, bits) })
    }
}

/// A ball made ready for products of `length` limbs.
struct Factor<'a> {
    mid: View<'a>,
    radius: Mag,
    upper: Mag,
    length: usize,
}

impl<'a> Factor<'a> {
    #[inline]
    fn new(ball: &'a Ball, bits: u64) -> Self {
        let length = length_for(bits);
        let (mid, cut) = ball.mid.view().cut(length);
        let radius = if cut.is_zero() { ball.radius } else { ball.radius + cut };
        Factor { mid, radius, upper: mid.upper() + radius, length }
    }
}

impl Neg for Ball {
    type Output = Ball;

    fn neg(self) -> Ball {
        Ball { mid: -self.mid, radius: self.radius }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::Enclosure;
    use crate::job::{ErrorKind, Options};

    fn float(rng: &mut fastrand::Rng) -> Float {
        let limb = |_| [0, 1, u64::MAX, 1 << 63, rng.u64(..)][rng.usize(..5)];
        let limbs: Vec<u64> = (0..13).map(limb).collect();
        let size = Integer::from_digits(&limbs[..rng.usize(..13)], rug::integer::Order::Lsf);
        Float::from(&if rng.bool() { -size } else { size }).shifted(rng.i64(-400..200))
    }

    /// A ball, and an end of it.
    fn ball(rng: &mut fastrand::Rng) -> (Ball, Rational) {
        let mid = float(rng);
        let radius = if rng.bool() { Mag::ZERO } else { mid.upper().shifted(rng.i64(-300..2)) };
        let ball = Ball { mid, radius };
        let Enclosure { lo, hi } = Enclosure::of(&Job::plain(), &ball).unwrap();
        let end = if rng.bool() { lo } else { hi };
        (ball, end.exact())
    }

    fn holds(ball: &Ball, value: &Rational) -> bool {
        Enclosure::of(&Job::plain(), ball).unwrap().contains(value)
    }

    #[test]
    fn floats_are_exact() {
        let (job, rng) = (&Job::plain(), &mut fastrand::Rng::with_seed(1));
        for _ in 0..5000 {
            let (a, b, unit) = (float(rng), float(rng), rng.i64(-300..300));
            let (p, q) = (a.exact(), b.exact());
            assert_eq!(a.add(job, &b).unwrap().exact(), p.clone() + &q);
            assert_eq!(a.sub(job, &b).unwrap().exact(), p.clone() - &q);
            assert_eq!((&a * &b).exact(), p.clone() * &q);
            assert_eq!(a.cmp(&b), p.cmp(&q));
            assert_eq!(a.compare_rational(&(q.clone() / 3)), p.cmp(&(q.clone() / 3)));
            let (mid, radius) = a.rounded_difference(&b);
            assert!(radius.shifted(120) <= mid.lower() && holds(&Ball { mid, radius }, &(p.clone() - &q)));
            assert_eq!(a.truncated(unit).exact(), (p.clone() >> unit as isize).trunc() << unit as isize);
            assert_eq!(a.to_integer(job, unit).unwrap(), (p.clone() >> unit as isize).trunc());
            let size = p.abs();
            assert!(Float::from(a.lower()).exact() <= size && size <= Float::from(a.upper()).exact());
        }
    }

    #[test]
    fn a_huge_exponent_is_refused_wherever_it_would_be_made_exact() {
        let job = &Job::with(Options { memory_limit: Some(1 << 20), ..Options::default() });
        let [huge, tiny, one] = [1 << 40, -(1 << 40), 0].map(Float::power_of_two);
        let outcomes = [
            huge.add(job, &one).map(drop),
            one.sub(job, &tiny).map(drop),
            huge.to_integer(job, 0).map(drop),
            huge.to_rational(job).map(drop),
            tiny.to_rational(job).map(drop),
        ];
        assert!(outcomes.into_iter().all(|outcome| outcome.unwrap_err().kind() == ErrorKind::Limit));
        assert!(!Ball::from(huge).meets(&Ball::from(one)));
    }

    #[test]
    fn balls_hold_the_true_result() {
        let (rng, job) = (&mut fastrand::Rng::with_seed(2), Job::plain());
        for _ in 0..5000 {
            let ((a, p), (b, q), (c, r), bits) = (ball(rng), ball(rng), ball(rng), rng.u64(1..500));
            assert!(holds(&a.add(&b, bits), &(p.clone() + &q)));
            assert!(holds(&a.sub(&b, bits), &(p.clone() - &q)));
            assert!(holds(&a.mul_add(&b, &c, bits), &(p.clone() * &q + &r)));
            assert!(a.div(&b, bits).is_none_or(|quotient| holds(&quotient, &(p.clone() / &q))));
            assert!(a.sign().is_none_or(|sign| sign == p.cmp0() as i32));
            let value = a.evaluate_balls(&job, &[Ball::default(), b, Ball::default(), c], bits).unwrap();
            assert!(holds(&value, &((r * &p * &p + q) * p)));
        }
    }

    #[test]
    fn values_of_polynomials_are_held_and_tight() {
        let (rng, job) = (&mut fastrand::Rng::with_seed(25), Job::plain());
        for round in 0..3000 {
            let near_one = Ball { mid: Float::from_f64(3.0 * rng.f64() - 1.5, 0), radius: Mag::ZERO };
            let (x, at) = if round % 2 == 0 { ball(rng) } else { (near_one.clone(), near_one.mid.exact()) };
            let (stride, bits, exact) = (rng.usize(1..3), rng.u64(1..900), round % 4 == 1);
            let term =
                |i: usize| if !i.is_multiple_of(stride) || rng.u8(..5) == 0 { Default::default() } else { ball(rng) };
            let (mut balls, values): (Vec<Ball>, Vec<Rational>) = (0..round % 24).map(term).unzip();
            let horner =
                |values: &[Rational], at: &Rational| values.iter().rev().fold(Rational::new(), |sum, c| sum * at + c);
            assert!(holds(&x.evaluate_balls(&job, &balls, bits).unwrap(), &horner(&values, &at)));
            if exact {
                balls.iter_mut().for_each(|c| c.radius = Mag::ZERO);
                let sizes: Vec<_> = balls.iter().map(|c| c.mid.exact().abs()).collect();
                let radius = Float::from(x.evaluate_balls(&job, &balls, bits).unwrap().radius).exact();
                assert!(radius << bits as u32 <= horner(&sizes, &at.abs()) * 256);
            }
        }
    }
}
