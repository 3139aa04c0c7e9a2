//! Intervals with the precision of doubles, whose ends have exponents of their own and may be infinite.
//!
//! Each end is computed by one operation on doubles, which is correctly rounded, and is then moved outward by one place.

use std::cmp::Ordering;
use std::ops::{Add, Mul, Neg, Sub};

use super::ball::Ball;
use super::float::Float;
use super::mag::{Mag, two_to};

/// An end past this exponent is moved to infinity, to zero or back to it. Sums of two still fit.
const MAX_EXPONENT: i64 = 1 << 40;
/// A summand that is this many bits below the other changes nothing that the outward step does not cover.
const NEGLIGIBLE_BITS: i64 = 100;
/// The share by which a guessed root is moved outward before it is checked.
const ROOT_SLACK: f64 = 16.0 * f64::EPSILON;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Way {
    Down,
    Up,
}

/// The mantissa times 2 to the exponent. The mantissa is from 1 to below 2 in size, or zero, or infinite.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct End {
    mantissa: f64,
    exponent: i64,
}

/// The real numbers from `lo` to `hi`. An operation gives a range that holds its result for every choice of operands.
#[derive(Clone, Copy, Debug)]
pub struct Range {
    pub lo: End,
    pub hi: End,
}

impl Way {
    fn opposite(self) -> Way {
        if self == Way::Up { Way::Down } else { Way::Up }
    }

    /// Past what a nonzero double was rounded from. No operation here underflows, so a zero is exact.
    fn step(self, value: f64) -> f64 {
        match self {
            _ if value == 0.0 => value,
            Way::Down => value.next_down(),
            Way::Up => value.next_up(),
        }
    }
}

impl End {
    pub const ZERO: End = End { mantissa: 0.0, exponent: -2 * MAX_EXPONENT };
    const ONE: End = End { mantissa: 1.0, exponent: 0 };
    const INFINITY: End = End { mantissa: f64::INFINITY, exponent: 2 * MAX_EXPONENT };

    /// A finite double times a power of two. That is exact unless the exponent is out of range.
    fn new(value: f64, shift: i64, way: Way) -> End {
        if value == 0.0 {
            return End::ZERO;
        }
        if !value.is_normal() {
            return End::new(value * two_to(64), shift - 64, way);
        }
        const EXPONENT_FIELD: u64 = 0x7ff << 52;
        let exponent = shift + ((value.to_bits() & EXPONENT_FIELD) >> 52) as i64 - 1023;
        let mantissa = f64::from_bits(value.to_bits() & !EXPONENT_FIELD | 1f64.to_bits());
        let is_outward = (way == Way::Up) == (value > 0.0);
        match (exponent.abs() > MAX_EXPONENT, exponent > 0, is_outward) {
            (false, ..) => End { mantissa, exponent },
            (_, true, true) => End { mantissa: f64::INFINITY.copysign(value), ..End::INFINITY },
            (_, false, false) => End::ZERO,
            _ => End { mantissa, exponent: exponent.clamp(-MAX_EXPONENT, MAX_EXPONENT) },
        }
    }

    pub fn is_finite(self) -> bool {
        self.mantissa.is_finite()
    }

    pub fn sign(self) -> i32 {
        i32::from(self.mantissa > 0.0) - i32::from(self.mantissa < 0.0)
    }

    pub fn order(self, other: End) -> Ordering {
        let by_size = self.exponent.cmp(&other.exponent).then(self.mantissa.abs().total_cmp(&other.mantissa.abs()));
        self.sign().cmp(&other.sign()).then(if self.sign() < 0 { by_size.reverse() } else { by_size })
    }

    fn min(self, other: End) -> End {
        if self.order(other).is_le() { self } else { other }
    }

    fn max(self, other: End) -> End {
        if self.order(other).is_ge() { self } else { other }
    }

    /// For a finite end.
    pub fn to_float(self) -> Float {
        if self.sign() == 0 { Float::default() } else { Float::from_f64(self.mantissa, self.exponent) }
    }

    /// A double on this side of the end.
    fn to_f64(self, way: Way) -> f64 {
        const LIMIT: i64 = 1000;
        let is_outward = (way == Way::Up) == (self.sign() > 0);
        match self.exponent {
            exponent if exponent > LIMIT => {
                if is_outward { f64::INFINITY } else { two_to(LIMIT) }.copysign(self.mantissa)
            }
            exponent if exponent < -LIMIT && !is_outward => 0.0,
            exponent => self.mantissa * two_to(exponent.max(-LIMIT)),
        }
    }

    /// Lower ends are never +∞ and upper ends never −∞, so two infinite summands agree.
    fn plus(self, other: End, way: Way) -> End {
        let (large, small) = if self.exponent >= other.exponent { (self, other) } else { (other, self) };
        if small.sign() == 0 || !large.is_finite() {
            return large;
        }
        let gap = (large.exponent - small.exponent).min(NEGLIGIBLE_BITS);
        End::new(way.step(large.mantissa + small.mantissa * two_to(-gap)), large.exponent, way)
    }

    /// The numbers of a range are finite, so zero times an infinite end is zero.
    fn times(self, other: End, way: Way) -> End {
        let product = self.mantissa * other.mantissa;
        if product.is_nan() {
            End::ZERO
        } else if product.is_infinite() {
            End { mantissa: product, ..End::INFINITY }
        } else {
            End::new(way.step(product), self.exponent + other.exponent, way)
        }
    }

    /// For an end that is not negative, as are the next two.
    fn reciprocal(self, way: Way) -> End {
        match self.sign() {
            0 => End::INFINITY,
            _ if !self.is_finite() => End::ZERO,
            _ => End::new(way.step(1.0 / self.mantissa), -self.exponent, way),
        }
    }

    fn raised(self, exponent: u64, way: Way) -> End {
        let Some(top) = exponent.checked_ilog2() else { return End::ONE };
        (0..top).rev().fold(self, |value, bit| {
            let squared = value.times(value, way);
            if exponent >> bit & 1 == 1 { squared.times(self, way) } else { squared }
        })
    }

    /// The system's `powf` only guesses. The guess counts if its power is on the right side.
    fn root(self, degree: u32, way: Way) -> End {
        if self.sign() == 0 || !self.is_finite() {
            return self;
        }
        let index = i64::from(degree);
        let logarithm = (self.exponent.rem_euclid(index) as f64 + self.mantissa.log2()) / f64::from(degree);
        let slack = if way == Way::Up { 1.0 + ROOT_SLACK } else { 1.0 - ROOT_SLACK };
        let guess = End::new(logarithm.exp2() * slack, self.exponent.div_euclid(index), way);
        let side = guess.raised(degree.into(), way.opposite()).order(self);
        match way {
            Way::Down if side.is_gt() => End::ZERO,
            Way::Up if side.is_lt() => End::INFINITY,
            _ => guess,
        }
    }

    /// The same for an end of either sign and an odd function.
    fn by_symmetry(self, way: Way, function: impl Fn(End, Way) -> End) -> End {
        if self.sign() < 0 { -function(-self, way.opposite()) } else { function(self, way) }
    }
}

impl Neg for End {
    type Output = End;

    fn neg(self) -> End {
        End { mantissa: -self.mantissa, ..self }
    }
}

impl Range {
    pub const ZERO: Range = Range::point(End::ZERO);
    pub const ONE: Range = Range::point(End::ONE);

    pub const fn point(end: End) -> Range {
        Range { lo: end, hi: end }
    }

    /// Between two finite doubles.
    pub fn new([lo, hi]: [f64; 2]) -> Range {
        Range { lo: End::new(lo, 0, Way::Down), hi: End::new(hi, 0, Way::Up) }
    }

    pub fn of(ball: &Ball) -> Range {
        let end = |size: Mag, way| End::new(size.mantissa(), size.exponent(), way);
        let size = Range { lo: end(ball.mid.lower(), Way::Down), hi: end(ball.mid.upper(), Way::Up) };
        let radius = end(ball.radius, Way::Up);
        (if ball.mid.sign() < 0 { -size } else { size }) + Range { lo: -radius, hi: radius }
    }

    /// Doubles around the range, which may be infinite.
    pub fn to_f64(self) -> [f64; 2] {
        [self.lo.to_f64(Way::Down), self.hi.to_f64(Way::Up)]
    }

    pub fn is_finite(self) -> bool {
        self.lo.is_finite() && self.hi.is_finite()
    }

    /// The signs of its numbers.
    pub fn signs(self) -> std::ops::RangeInclusive<i32> {
        self.lo.sign()..=self.hi.sign()
    }

    pub fn has_zero(self) -> bool {
        self.signs().contains(&0)
    }

    /// A number near the middle of a finite range.
    pub fn middle(self) -> Range {
        Range::point(self.lo.plus(self.hi, Way::Up).times(End { mantissa: 1.0, exponent: -1 }, Way::Up))
    }

    /// For two ranges that have a number in common.
    pub fn intersection(self, other: Range) -> Range {
        Range { lo: self.lo.max(other.lo), hi: self.hi.min(other.hi) }
    }

    pub fn abs(self) -> Range {
        Range { lo: self.lo.max(-self.hi).max(End::ZERO), hi: self.hi.max(-self.lo) }
    }

    /// Of its numbers other than zero, if it has any.
    pub fn reciprocal(self) -> Option<Range> {
        match (self.lo.sign(), self.hi.sign()) {
            (0, 0) => None,
            (-1, 1) => Some(Range { lo: -End::INFINITY, hi: End::INFINITY }),
            (-1, _) => (-self).reciprocal().map(Neg::neg),
            _ => Some(Range { lo: self.hi.reciprocal(Way::Down), hi: self.lo.reciprocal(Way::Up) }),
        }
    }

    fn increasing(self, function: impl Fn(End, Way) -> End) -> Range {
        Range { lo: self.lo.by_symmetry(Way::Down, &function), hi: self.hi.by_symmetry(Way::Up, &function) }
    }

    pub fn raised(self, exponent: u64) -> Range {
        let base = if exponent.is_multiple_of(2) { self.abs() } else { self };
        base.increasing(|end, way| end.raised(exponent, way))
    }

    /// Of its numbers that have a real root, if it has any.
    pub fn root(self, degree: u32) -> Option<Range> {
        let base = match self.hi.sign() {
            _ if degree == 1 => return Some(self),
            _ if degree % 2 == 1 => self,
            -1 => return None,
            _ => Range { lo: self.lo.max(End::ZERO), ..self },
        };
        Some(base.increasing(|end, way| end.root(degree, way)))
    }
}

impl Neg for Range {
    type Output = Range;

    fn neg(self) -> Range {
        Range { lo: -self.hi, hi: -self.lo }
    }
}

impl Add for Range {
    type Output = Range;

    fn add(self, other: Range) -> Range {
        Range { lo: self.lo.plus(other.lo, Way::Down), hi: self.hi.plus(other.hi, Way::Up) }
    }
}

impl Sub for Range {
    type Output = Range;

    fn sub(self, other: Range) -> Range {
        self + -other
    }
}

impl Mul for Range {
    type Output = Range;

    fn mul(self, other: Range) -> Range {
        let (Range { lo: a, hi: b }, Range { lo: c, hi: d }) = (self, other);
        if a.sign() >= 0 && c.sign() >= 0 {
            return Range { lo: a.times(c, Way::Down), hi: b.times(d, Way::Up) };
        }
        let corners = |way| [a.times(c, way), a.times(d, way), b.times(c, way), b.times(d, way)].into_iter();
        Range {
            lo: corners(Way::Down).fold(End::INFINITY, End::min),
            hi: corners(Way::Up).fold(-End::INFINITY, End::max),
        }
    }
}

#[cfg(test)]
mod tests {
    use rug::Rational;
    use rug::ops::Pow;

    use super::*;

    fn holds(range: Range, value: &Rational) -> bool {
        let side = |end: End| if end.is_finite() { end.to_float().compare_rational(value) } else { end.sign().cmp(&0) };
        side(range.lo).is_le() && side(range.hi).is_ge()
    }

    /// A range, often a single number, and one of its ends.
    fn random(rng: &mut fastrand::Rng) -> (Range, Rational) {
        let mut end = || End::new(if rng.u8(..8) == 0 { 0.0 } else { rng.f64() - 0.5 }, rng.i64(-90..90), Way::Up);
        let (a, b) = (end(), end());
        let range = if rng.bool() { Range::point(a) } else { Range { lo: a.min(b), hi: a.max(b) } };
        (range, a.to_float().exact())
    }

    #[test]
    fn ranges_hold_the_exact_results() {
        let rng = &mut fastrand::Rng::with_seed(1);
        for _ in 0..4000 {
            let ((a, x), (b, y)) = (random(rng), random(rng));
            assert!(
                holds(a + b, &(x.clone() + &y)) && holds(a - b, &(x.clone() - &y)) && holds(a * b, &(x.clone() * &y))
            );
            assert!(y == 0 || holds(a * b.reciprocal().unwrap(), &(x.clone() / &y)));
            assert!(holds(Range::of(&Ball::rational(&(x.clone() / 3), 64)), &(x.clone() / 3)));
            let degree = rng.u32(1..12);
            assert!(holds(a.raised(degree.into()), &x.clone().pow(degree)));
            let Some(root) = a.root(degree).filter(|_| x >= 0 || degree % 2 == 1) else { continue };
            assert!(root.is_finite() && root.lo.to_float().exact().pow(degree) <= x);
            assert!(root.hi.to_float().exact().pow(degree) >= x);
        }
    }

    #[test]
    fn ends_leave_the_range_of_exponents_outward() {
        let (huge, tiny) = (Range::new([2.0; 2]).raised(1 << 50), Range::new([0.5; 2]).raised(1 << 50));
        assert_eq!(huge.to_f64(), [two_to(1000), f64::INFINITY]);
        assert!(tiny.signs() == (0..=1) && tiny.to_f64()[1] > 0.0);
        assert_eq!((Range::ZERO * huge).signs(), 0..=0);
    }
}
