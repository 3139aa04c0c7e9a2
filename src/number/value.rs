//! Real algebraic numbers, their sources and their order. Intervals decide what differs, and one exact test decides what
//! is equal.

use std::any::Any;
use std::cmp::Ordering;
use std::fmt::Debug;
use std::sync::{Arc, LazyLock};

use rug::{Integer, Rational};

use super::order::{Enclosed, order_at, order_of_distinct, place_in};
use super::plain::Plain;
use crate::arith::{Ball, Enclosure, Fixed, Span};
use crate::job::{Job, Result, cost};
use crate::poly::Poly2;

/// Numbers that agree to this many bits are tested for equality before any more refinement.
const SUSPICIOUS_BITS: u64 = 64;

/// The curves on which a point was found.
pub trait Locus {
    fn curves(&self, job: &Job) -> Result<Vec<Arc<Poly2>>>;

    /// Whether the point was found as a zero of this very polynomial.
    fn is_equation(&self, poly: &Poly2) -> bool;

    /// Whether a polynomial vanishes at the point, which has these coordinates.
    fn vanishes(&self, job: &Job, poly: &Poly2, x: &Number, y: &Number) -> Result<bool>;

    /// A bound on the degree of the field of both coordinates.
    fn degree(&self, job: &Job) -> Result<u64>;
}

/// What some numbers come from, when their integer polynomial is found only on demand. Each has an index.
pub trait Source: Any + Debug + Send + Sync {
    /// An enclosure with a relative width of at most 2^-`bits`; the one at hand for zero bits. It holds zero only if the
    /// number is zero.
    fn enclose(&self, job: &Job, index: usize, bits: u64) -> Result<Enclosure>;

    /// Distinct numbers in order, among which this one is.
    fn candidates(&self, job: &Job, index: usize) -> Result<Arc<[Plain]>>;

    /// Whether the number is a rational that its enclosure holds, if that can be told without the candidates.
    fn is(&self, job: &Job, index: usize, value: &Rational) -> Result<Option<bool>>;

    /// Whether the number equals another, if that can be told with less work than the candidates of both.
    fn equals(&self, _job: &Job, _index: usize, _other: &Number) -> Result<Option<bool>> {
        Ok(None)
    }

    /// The curves on which the number was found, if it is the ordinate of a point with this abscissa.
    fn locus(&self, _index: usize, _abscissa: &Number) -> Option<&dyn Locus> {
        None
    }

    /// A positive integer that makes the number whole if it is rational, if one can be had without the candidates.
    fn denominator(&self, _job: &Job, _index: usize) -> Result<Option<Integer>> {
        Ok(None)
    }

    /// Whether the number is proved irrational by less work than its denominator and its digits would take.
    fn is_irrational(&self, _job: &Job, _index: usize) -> Result<bool> {
        Ok(false)
    }

    /// Whether its candidates may take far longer than its digits.
    fn is_costly(&self, _job: &Job) -> Result<bool> {
        Ok(false)
    }

    /// Whether its numbers are distinct, and rise with their indexes.
    fn is_sorted(&self) -> bool;

    /// Of the enclosure at hand.
    fn accuracy(&self, index: usize) -> i64;

    /// An enclosure in machine integers, if there is one.
    fn quick(&self, _index: usize) -> Option<&Fixed> {
        None
    }

    /// Roughly the time that narrowing takes, given that of one product at that precision.
    fn nanos(&self, product_nanos: f64) -> f64;
}

#[derive(Clone, Debug)]
enum Value {
    Plain(Plain),
    Derived(Arc<dyn Source>, usize),
}

/// A real algebraic number. Clones share what is learnt about it, but nothing learnt changes an answer.
#[derive(Clone, Debug)]
pub struct Number {
    value: Value,
    /// Intervals have at least this precision, which keeps them off the neighbours in the list that the number is from.
    pub(super) least_bits: u64,
}

impl From<Plain> for Number {
    fn from(plain: Plain) -> Self {
        Number { value: Value::Plain(plain), least_bits: 0 }
    }
}

impl Enclosed for Number {
    fn enclosure(&self, job: &Job, bits: u64) -> Result<Enclosure> {
        self.bounds(job, bits)
    }
}

impl Number {
    pub fn rational(value: Rational) -> Self {
        Plain::from(value).into()
    }

    pub fn zero() -> Self {
        static ZERO: LazyLock<Number> = LazyLock::new(|| Number::rational(Rational::new()));
        ZERO.clone()
    }

    /// The same number, outside the list that it is from.
    pub fn alone(&self) -> Self {
        Number { value: self.value.clone(), least_bits: 0 }
    }

    pub fn derived(source: Arc<dyn Source>, index: usize) -> Self {
        Number { value: Value::Derived(source, index), least_bits: 0 }
    }

    /// The value, if the number was made as a rational.
    pub fn as_rational(&self) -> Option<&Rational> {
        if let Value::Plain(Plain::Rational(value)) = &self.value { Some(value) } else { None }
    }

    /// The number, if it was made with its polynomial.
    pub fn as_plain(&self) -> Option<&Plain> {
        if let Value::Plain(plain) = &self.value { Some(plain) } else { None }
    }

    /// The number's source, if it has this type.
    pub fn source<S: Source>(&self) -> Option<&S> {
        let Value::Derived(source, _) = &self.value else { return None };
        (&**source as &dyn Any).downcast_ref()
    }

    /// An address and an index that its copies share, unless it was made as a rational.
    pub fn identity(&self) -> Option<(usize, usize)> {
        match &self.value {
            Value::Plain(Plain::Rational(_)) => None,
            Value::Plain(Plain::Root(root)) => Some((root.address(), root.index())),
            Value::Derived(source, index) => Some((Arc::as_ptr(source).addr(), *index)),
        }
    }

    /// The curves on which it was found, if that was as the ordinate of a point with this abscissa.
    pub fn locus_over(&self, abscissa: &Number) -> Option<&dyn Locus> {
        if let Value::Derived(source, index) = &self.value { source.locus(*index, abscissa) } else { None }
    }

    /// Whether a cheap test proves it irrational.
    pub fn is_evidently_irrational(&self, job: &Job) -> Result<bool> {
        match &self.value {
            Value::Plain(Plain::Rational(_)) => Ok(false),
            Value::Plain(Plain::Root(root)) => root.is_evidently_irrational(job),
            Value::Derived(source, index) => source.is_irrational(job, *index),
        }
    }

    /// A positive integer that makes the number whole if it is rational.
    pub fn denominator(&self, job: &Job) -> Result<Integer> {
        if let Value::Derived(source, index) = &self.value
            && let Some(denominator) = source.denominator(job, *index)?
        {
            return Ok(denominator);
        }
        Ok(match self.plain(job)? {
            Plain::Rational(value) => value.denom().clone(),
            Plain::Root(root) => root.poly().leading().clone(),
        })
    }

    /// Whether its polynomial may take far longer than its digits.
    pub fn is_costly(&self, job: &Job) -> Result<bool> {
        if let Value::Derived(source, _) = &self.value { source.is_costly(job) } else { Ok(false) }
    }

    /// The same number with its polynomial.
    pub fn plain(&self, job: &Job) -> Result<Plain> {
        match &self.value {
            Value::Plain(plain) => Ok(plain.clone()),
            Value::Derived(source, index) => {
                let candidates = source.candidates(job, *index)?;
                Ok(candidates[place_in(job, self, &candidates)?].clone())
            }
        }
    }

    /// The same number with its minimal polynomial.
    pub fn minimal(&self, job: &Job) -> Result<Plain> {
        match self.plain(job)? {
            Plain::Root(root) => root.minimal(job),
            rational => Ok(rational),
        }
    }

    /// Some enclosure with a relative width of at most 2^-`bits`; the one at hand for zero bits. It holds zero only if
    /// the number is zero. It depends on what was asked before, so it must never reach a caller.
    pub fn bounds(&self, job: &Job, bits: u64) -> Result<Enclosure> {
        match &self.value {
            Value::Plain(plain) => plain.enclosure(job, bits),
            Value::Derived(source, index) => source.enclose(job, *index, bits),
        }
    }

    #[inline]
    pub(super) fn quick(&self) -> Option<&Fixed> {
        if let Value::Derived(source, index) = &self.value { source.quick(*index) } else { None }
    }

    /// Doubles around the number, a few last places apart if it is well within their range. Like `bounds`, they must never
    /// reach a caller.
    pub fn span(&self, job: &Job) -> Result<Span> {
        match self.quick().and_then(Fixed::span) {
            Some(span) => Ok(span),
            None => Ok(Span::of(&self.bounds(job, 52)?)),
        }
    }

    /// `bounds` as a ball.
    pub fn ball(&self, job: &Job, bits: u64) -> Result<Ball> {
        match self.as_rational() {
            Some(value) => Ok(Ball::rational(value, bits.max(64))),
            None => self.bounds(job, bits).map(Enclosure::into_ball),
        }
    }

    /// Of the enclosure at hand.
    pub fn accuracy(&self) -> i64 {
        match &self.value {
            Value::Plain(Plain::Rational(_)) => i64::MAX,
            Value::Plain(Plain::Root(root)) => root.accuracy(),
            Value::Derived(source, index) => source.accuracy(*index),
        }
    }

    /// Roughly the time that narrowing to `bits` takes.
    pub fn nanos(&self, bits: u64) -> f64 {
        self.nanos_at(cost::ball_product(bits))
    }

    /// The same, given the time of one product at that precision.
    pub fn nanos_at(&self, product_nanos: f64) -> f64 {
        match &self.value {
            Value::Plain(Plain::Rational(_)) => 0.0,
            Value::Plain(Plain::Root(root)) => cost::narrowing_by_newton(product_nanos, root.poly().degree()),
            Value::Derived(source, _) => source.nanos(product_nanos),
        }
    }

    pub fn sign(&self, job: &Job) -> Result<i32> {
        Ok(self.bounds(job, 0)?.lo.sign())
    }

    /// The order, if the way in which the numbers were made shows it.
    pub fn evident_order(&self, other: &Number) -> Option<Ordering> {
        match (&self.value, &other.value) {
            (Value::Plain(Plain::Rational(a)), Value::Plain(Plain::Rational(b))) => Some(a.cmp(b)),
            (Value::Plain(Plain::Root(a)), Value::Plain(Plain::Root(b))) if a.is_sibling_of(b) => {
                Some(a.index().cmp(&b.index()))
            }
            (Value::Derived(a, i), Value::Derived(b, j)) if Arc::ptr_eq(a, b) && (i == j || a.is_sorted()) => {
                Some(i.cmp(j))
            }
            _ => None,
        }
    }

    /// The order of two numbers that are known to differ.
    pub fn compare_distinct(&self, job: &Job, other: &Number) -> Result<Ordering> {
        self.evident_order(other).map_or_else(|| order_of_distinct(job, self, other), Ok)
    }

    pub fn compare(&self, job: &Job, other: &Number) -> Result<Ordering> {
        if let Some(order) = self.evident_order(other) {
            return Ok(order);
        }
        if let (Some(a), Some(b)) = (self.quick().and_then(Fixed::span), other.quick().and_then(Fixed::span))
            && !a.meets(b)
        {
            return Ok(a.lo.total_cmp(&b.lo));
        }
        for bits in [0, SUSPICIOUS_BITS] {
            if let Some(order) = order_at(job, self, other, bits)? {
                return Ok(order);
            }
        }
        if self.equals(job, other)? {
            return Ok(Ordering::Equal);
        }
        match (self.as_plain(), other.as_rational()) {
            // One sign decides this, however near the two are.
            (Some(Plain::Root(root)), Some(value)) => root.side_of(job, value).map(Ordering::reverse),
            _ => order_of_distinct(job, self, other),
        }
    }

    pub fn compare_rational(&self, job: &Job, other: &Rational) -> Result<Ordering> {
        self.compare(job, &Number::rational(other.clone()))
    }

    /// Whether it is strictly above one bound and strictly below another. A missing bound is infinite.
    pub fn is_between(&self, job: &Job, above: Option<&Number>, below: Option<&Number>) -> Result<bool> {
        let side = |bound: Option<&Number>| bound.map(|bound| self.compare(job, bound)).transpose();
        Ok(side(above)?.is_none_or(Ordering::is_gt) && side(below)?.is_none_or(Ordering::is_lt))
    }

    fn equals(&self, job: &Job, other: &Number) -> Result<bool> {
        for (derived, rational) in [(self, other), (other, self)] {
            if let (Value::Derived(source, index), Some(value)) = (&derived.value, rational.as_rational()) {
                if !derived.bounds(job, 0)?.contains(value) {
                    return Ok(false);
                }
                if let Some(verdict) = source.is(job, *index, value)? {
                    return Ok(verdict);
                }
            }
        }
        for (one, another) in [(self, other), (other, self)] {
            if let Value::Derived(source, index) = &one.value
                && let Some(verdict) = source.equals(job, *index, another)?
            {
                return Ok(verdict);
            }
        }
        self.plain(job)?.equals(job, &other.plain(job)?)
    }

    /// The index of this number in a sorted list of distinct numbers that is known to have it.
    pub fn place_in(&self, job: &Job, list: &[impl Enclosed]) -> Result<usize> {
        place_in(job, self, list)
    }
}
