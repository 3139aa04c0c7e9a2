//! Binary floating-point numbers of any length. Exponents count whole limbs, so sums need no shifts.

use std::cmp::Ordering;
use std::mem::MaybeUninit;
use std::ops::{Mul, Neg};

use gmp_mpfr_sys::gmp;
use rug::{Assign, Integer, Rational};
use smallvec::SmallVec;

use super::Mag;
use crate::job::{Job, Result};

/// Numbers of up to this many limbs need no allocation.
const INLINE_LIMBS: usize = 7;
/// Sums of up to this many limbs take a path without loops.
const SHORT_LIMBS: usize = 4;
/// Intermediate results of up to this many limbs live on the stack.
const SCRATCH_LIMBS: usize = 24;
/// Up to this many limb products, a plain loop measures faster than a call to GMP.
const LOOP_MAX_PRODUCTS: usize = 9;
/// Exact results of up to this many limbs are made without asking the memory budget.
const UNCHECKED_LIMBS: i64 = 1 << 10;

type Limbs = SmallVec<[u64; INLINE_LIMBS]>;

/// The dyadic number ±`limbs` 2^(64 `exponent`). The first and last limbs are nonzero; zero has none.
///
/// A float with a huge exponent is small until it is made exact. So whatever can be far longer than its operands takes a
/// `Job`, which can refuse: an exact sum, an integer and a rational.
#[derive(Debug, Default, PartialEq, Eq)]
pub struct Float {
    negative: bool,
    exponent: i64,
    limbs: Limbs,
}

impl Clone for Float {
    fn clone(&self) -> Self {
        Float { limbs: copied(&self.limbs), ..*self }
    }
}

/// A borrowed float or integer. Its last limb is nonzero.
#[derive(Clone, Copy, Debug)]
pub(super) struct View<'a> {
    pub negative: bool,
    pub exponent: i64,
    pub limbs: &'a [u64],
}

impl<'a> From<&'a Integer> for View<'a> {
    fn from(value: &'a Integer) -> Self {
        View { negative: value.is_negative(), exponent: 0, limbs: value.as_limbs() }
    }
}

/// A loop of fixed length, which is far quicker than a call to copy a few words.
#[inline(always)]
fn copied(words: &[u64]) -> Limbs {
    if words.len() > INLINE_LIMBS {
        return words.to_vec().into();
    }
    Limbs::from_buf_and_len(std::array::from_fn(|i| words.get(i).copied().unwrap_or(0)), words.len())
}

/// Runs `work` on this many zero limbs.
#[inline(always)]
fn with_scratch<T>(length: usize, work: impl FnOnce(&mut [u64]) -> T) -> T {
    let (mut stack, mut heap) = ([0; SCRATCH_LIMBS], Vec::new());
    if length > SCRATCH_LIMBS {
        heap = vec![0; length];
    }
    work(if length > SCRATCH_LIMBS { &mut heap } else { &mut stack[..length] })
}

#[inline]
fn reserve_limbs(job: &Job, limbs: i64) -> Result<()> {
    if limbs <= UNCHECKED_LIMBS {
        return Ok(());
    }
    job.poll()?;
    job.reserve_integer(64.0 * limbs as f64, "an exact value")
}

impl View<'_> {
    #[inline]
    fn top(self) -> i64 {
        self.exponent + self.limbs.len() as i64
    }

    pub fn negated(self) -> Self {
        View { negative: !self.negative, ..self }
    }

    /// Drops the limbs below position `floor`, and says whether there were any.
    #[inline]
    fn above(self, floor: i64) -> (Self, bool) {
        let dropped = (floor - self.exponent).clamp(0, self.limbs.len() as i64) as usize;
        (View { exponent: self.exponent.max(floor), limbs: &self.limbs[dropped..], ..self }, dropped > 0)
    }

    /// The first `length` limbs, and a bound on the rest.
    #[inline]
    pub fn cut(self, length: usize) -> (Self, Mag) {
        let (kept, inexact) = self.above(self.top() - length as i64);
        (kept, if inexact { Mag::power_of_two(64 * kept.exponent) } else { Mag::ZERO })
    }

    /// (m, e) such that m 2^e is the absolute value with a relative error below 2^-52.
    #[inline]
    fn approximate(self) -> (f64, i64) {
        match *self.limbs {
            [] => (0.0, 0),
            [only] => (only as f64, 64 * self.exponent),
            [.., next, last] => {
                let shift = last.leading_zeros();
                let head = ((u128::from(last) << 64 | u128::from(next)) << shift >> 65) as i64;
                (head as f64, 64 * (self.top() - 1) + 1 - i64::from(shift))
            }
        }
    }

    #[inline]
    pub fn upper(self) -> Mag {
        let (mantissa, exponent) = self.approximate();
        Mag::above(mantissa, exponent)
    }

    pub fn to_float(self) -> Float {
        Float::from_words(self.negative, self.exponent, self.limbs)
    }

    /// Exact for floats. With zeros at the low end, of two equal numbers one may count as the larger.
    #[inline]
    fn compare_magnitude(self, other: View) -> Ordering {
        if self.limbs.is_empty() || other.limbs.is_empty() {
            return self.limbs.len().cmp(&other.limbs.len());
        }
        self.top().cmp(&other.top()).then_with(|| self.limbs.iter().rev().cmp(other.limbs.iter().rev()))
    }

    /// Runs `work` on the exact product.
    #[inline(always)]
    pub fn times<T>(self, other: View, work: impl FnOnce(View) -> T) -> T {
        let (long, short) = if self.limbs.len() >= other.limbs.len() { (self, other) } else { (other, self) };
        let (m, n) = (long.limbs.len(), short.limbs.len());
        with_scratch(m + n, |limbs| {
            if m * n > LOOP_MAX_PRODUCTS && std::ptr::eq(long.limbs, short.limbs) {
                // SAFETY: the operand has m >= 1 limbs, and the result has 2m of its own.
                unsafe { gmp::mpn_sqr(limbs.as_mut_ptr(), long.limbs.as_ptr(), m as _) };
            } else if m * n > LOOP_MAX_PRODUCTS {
                // SAFETY: m >= n >= 1 are the operands' lengths, and the result has m + n limbs of its own.
                unsafe { gmp::mpn_mul(limbs.as_mut_ptr(), long.limbs.as_ptr(), m as _, short.limbs.as_ptr(), n as _) };
            } else {
                for (j, &factor) in short.limbs.iter().enumerate() {
                    let mut carry = 0;
                    for (limb, &own) in limbs[j..].iter_mut().zip(long.limbs) {
                        carry += u128::from(own) * u128::from(factor) + u128::from(*limb);
                        (*limb, carry) = (carry as u64, carry >> 64);
                    }
                    limbs[m + j] = carry as u64;
                }
            }
            let length = if n == 0 { 0 } else { m + n - usize::from(limbs[m + n - 1] == 0) };
            let (negative, exponent) = (self.negative != other.negative, self.exponent + other.exponent);
            work(View { negative, exponent, limbs: &limbs[..length] })
        })
    }

    #[inline]
    fn exact_sum(self, job: &Job, other: View) -> Result<Float> {
        let span = match (self.limbs, other.limbs) {
            ([], only) | (only, []) => only.len() as i64,
            _ => self.top().max(other.top()) - self.exponent.min(other.exponent),
        };
        reserve_limbs(job, span)?;
        Ok(self.plus(other, span as usize).0)
    }

    /// The sum of the parts within `length` limbs of the larger operand's top, and a bound on what is left out.
    pub fn plus(self, other: View, length: usize) -> (Float, Mag) {
        let (a, b) = if self.compare_magnitude(other).is_lt() { (other, self) } else { (self, other) };
        if b.limbs.is_empty() {
            let (kept, error) = a.cut(length);
            return (kept.to_float(), error);
        }
        let floor = a.exponent.min(b.exponent).max(a.top() - length as i64);
        let error = if floor > a.exponent.min(b.exponent) { Mag::power_of_two(64 * floor + 1) } else { Mag::ZERO };
        let word = |view: View, place: i64| view.limbs.get((place - view.exponent) as usize).copied().unwrap_or(0);
        // Cutting both off at one place keeps their order, so a difference is not negative.
        let subtract = a.negative != b.negative;
        let (mask, mut carry) = (u64::from(subtract).wrapping_neg(), u128::from(subtract) << 64);
        let mut next = |place: i64| {
            carry = (carry >> 64) + u128::from(word(a, place)) + u128::from(word(b, place) ^ mask);
            carry as u64
        };
        if a.top() - floor < SHORT_LIMBS as i64 {
            return (Float::from_short(a.negative, floor, std::array::from_fn(|i| next(floor + i as i64))), error);
        }
        let sum = with_scratch((a.top() - floor) as usize + 1, |limbs| {
            let (a, b) = (a.above(floor).0, b.above(floor).0);
            limbs[(a.exponent - floor) as usize..][..a.limbs.len()].copy_from_slice(a.limbs);
            if !b.limbs.is_empty() {
                let target = &mut limbs[(b.exponent - floor) as usize..];
                let (start, length) = (target.as_mut_ptr(), target.len());
                let operation = if subtract { gmp::mpn_sub } else { gmp::mpn_add };
                // SAFETY: b's top is not above a's, so the target is the longer, and GMP allows a sum in place.
                unsafe { operation(start, start, length as _, b.limbs.as_ptr(), b.limbs.len() as _) };
            }
            Float::from_words(a.negative, floor, limbs)
        });
        (sum, error)
    }
}

impl Float {
    /// ±`words` 2^(64 `exponent`).
    #[inline(always)]
    pub(super) fn from_words(negative: bool, exponent: i64, words: &[u64]) -> Self {
        let Some(last) = words.iter().rposition(|&word| word != 0) else { return Float::default() };
        let first = words.iter().position(|&word| word != 0).unwrap_or(0);
        Float { negative, exponent: exponent + first as i64, limbs: copied(&words[first..=last]) }
    }

    /// The same, without a branch on the lengths.
    #[inline(always)]
    fn from_short(negative: bool, exponent: i64, words: [u64; SHORT_LIMBS]) -> Self {
        let used = (0..SHORT_LIMBS).fold(0u32, |used, i| used | u32::from(words[i] != 0) << i);
        if used == 0 {
            return Float::default();
        }
        let first = used.trailing_zeros() as usize % SHORT_LIMBS;
        let padded: [u64; 2 * SHORT_LIMBS] = std::array::from_fn(|i| words.get(i).copied().unwrap_or(0));
        let limbs = std::array::from_fn(|i| if i < SHORT_LIMBS { padded[first + i] } else { 0 });
        let limbs = Limbs::from_buf_and_len(limbs, used.ilog2() as usize + 1 - first);
        Float { negative, exponent: exponent + first as i64, limbs }
    }

    #[inline]
    pub(super) fn view(&self) -> View<'_> {
        View { negative: self.negative, exponent: self.exponent, limbs: &self.limbs }
    }

    /// Exactly `value` 2^`shift`, for a finite double.
    pub fn from_f64(value: f64, shift: i64) -> Self {
        if value == 0.0 {
            return Float::default();
        }
        let size = Mag::new(value, shift - 52);
        let digits = size.mantissa().to_bits() & ((1 << 52) - 1) | 1 << 52;
        let wide = u128::from(digits) << size.exponent().rem_euclid(64);
        Float::from_words(value < 0.0, size.exponent().div_euclid(64), &[wide as u64, (wide >> 64) as u64])
    }

    /// Exactly `value` 2^`shift`.
    #[inline]
    pub fn from_i128(value: i128, shift: i64) -> Self {
        let size = value.unsigned_abs();
        let low = u128::from(size as u64) << (shift & 63);
        let high = (size >> 64) << (shift & 63) | low >> 64;
        Float::from_short(value < 0, shift >> 6, [low as u64, high as u64, (high >> 64) as u64, 0])
    }

    pub fn power_of_two(exponent: i64) -> Self {
        Float::from_f64(1.0, exponent)
    }

    /// The exact sum.
    #[inline]
    pub fn add(&self, job: &Job, other: &Float) -> Result<Float> {
        self.view().exact_sum(job, other.view())
    }

    /// The exact difference.
    #[inline]
    pub fn sub(&self, job: &Job, other: &Float) -> Result<Float> {
        self.view().exact_sum(job, other.view().negated())
    }

    /// The difference, and a bound on its error. That is zero unless a gap parts the operands, and then nothing cancels,
    /// so the error is below 2^-120 of the result.
    #[inline]
    pub fn rounded_difference(&self, other: &Float) -> (Float, Mag) {
        let length = self.limbs.len().max(other.limbs.len()) + 3;
        self.view().plus(other.view().negated(), length)
    }

    /// The exact product with 2^`shift`.
    pub fn shifted(&self, shift: i64) -> Self {
        let power = View { negative: false, exponent: shift >> 6, limbs: &[1 << (shift & 63)] };
        self.view().times(power, |product| product.to_float())
    }

    pub fn is_zero(&self) -> bool {
        self.limbs.is_empty()
    }

    pub fn sign(&self) -> i32 {
        if self.negative { -1 } else { i32::from(!self.is_zero()) }
    }

    /// The e with 2^e <= |self| < 2^(e + 1). Very negative for zero.
    pub fn magnitude(&self) -> i64 {
        self.limbs
            .last()
            .map_or(Mag::ZERO.exponent(), |top| 64 * self.view().top() - 1 - i64::from(top.leading_zeros()))
    }

    /// An upper bound of the absolute value.
    #[inline]
    pub fn upper(&self) -> Mag {
        self.view().upper()
    }

    /// The same for an integer.
    pub fn size_of(n: &Integer) -> Mag {
        View::from(n).upper()
    }

    /// A lower bound of the absolute value.
    pub fn lower(&self) -> Mag {
        let (mantissa, exponent) = self.view().approximate();
        Mag::below(mantissa, exponent)
    }

    /// The product with 2^`shift`, with a relative error below 2^-52 or an absolute one below 2^-1020.
    pub fn to_f64(&self, shift: i64) -> f64 {
        let (mantissa, exponent) = self.view().approximate();
        Mag::new(mantissa, exponent + shift).to_f64() * f64::from(self.sign())
    }

    /// The multiple of 2^`unit` that is next towards zero.
    pub fn truncated(&self, unit: i64) -> Self {
        let (kept, _) = self.view().above(unit.div_euclid(64));
        let mut limbs = copied(kept.limbs);
        if let Some(lowest) = limbs.first_mut().filter(|_| kept.exponent == unit.div_euclid(64)) {
            *lowest &= u64::MAX << unit.rem_euclid(64);
        }
        Float::from_words(self.negative, kept.exponent, &limbs)
    }

    /// The quotient by 2^`unit`, with an error below 1.
    pub fn to_integer(&self, job: &Job, unit: i64) -> Result<Integer> {
        let (kept, _) = self.view().above(unit.div_euclid(64));
        if kept.limbs.is_empty() {
            return Ok(Integer::new());
        }
        reserve_limbs(job, kept.top() - unit.div_euclid(64))?;
        let shift = 64 * kept.exponent - unit;
        let length = kept.limbs.len();
        let mut size = Integer::with_capacity(64 * length + 64 + shift.max(0) as usize);
        let mut view = MaybeUninit::uninit();
        // SAFETY: the view borrows limbs that outlive it, and is only read.
        unsafe {
            let view = gmp::mpz_roinit_n(view.as_mut_ptr(), kept.limbs.as_ptr().cast_mut(), length as _);
            let operation = if shift < 0 { gmp::mpz_tdiv_q_2exp } else { gmp::mpz_mul_2exp };
            operation(size.as_raw_mut(), view, shift.unsigned_abs() as _);
        }
        Ok(if self.negative { -size } else { size })
    }

    pub fn to_rational(&self, job: &Job) -> Result<Rational> {
        let unit = self.limbs.first().map_or(0, |low| 64 * self.exponent + i64::from(low.trailing_zeros())).min(0);
        reserve_limbs(job, -unit / 64)?;
        let numerator = self.to_integer(job, unit)?;
        let mut denominator = Integer::with_capacity(1 + -unit as usize);
        denominator.assign(1);
        denominator <<= -unit as usize;
        // SAFETY: the numerator is odd unless the denominator is 1, so the fraction is in lowest terms.
        Ok(unsafe { Rational::from_canonical(numerator, denominator) })
    }

    /// The order of the float and a rational. It takes a product, but nothing that grows with the exponent.
    pub fn compare_rational(&self, other: &Rational) -> Ordering {
        (self * &Float::from(other.denom())).cmp(&Float::from(other.numer()))
    }

    /// The quotient by a nonzero number to at least `length` limbs, and a bound on its error.
    pub fn divided(&self, divisor: &Float, length: usize) -> (Float, Mag) {
        assert!(!divisor.is_zero(), "a division by zero");
        if self.is_zero() {
            return (Float::default(), Mag::ZERO);
        }
        let n = divisor.limbs.len();
        let m = (n + length).max(self.limbs.len());
        let exponent = self.view().top() - m as i64 - divisor.exponent;
        with_scratch(2 * m - n + 1, |scratch| {
            let (rest, quotient) = scratch.split_at_mut(m);
            rest[m - self.limbs.len()..].copy_from_slice(&self.limbs);
            let (dividend, limbs) = (rest.as_mut_ptr(), divisor.limbs.as_ptr());
            // SAFETY: m >= n >= 1, the divisor's last limb is nonzero, the quotient has m - n + 1 limbs, and GMP allows
            // the remainder in place of the dividend.
            unsafe { gmp::mpn_tdiv_qr(quotient.as_mut_ptr(), dividend, 0, dividend, m as _, limbs, n as _) };
            let exact = rest[..n].iter().all(|&limb| limb == 0);
            let error = if exact { Mag::ZERO } else { Mag::power_of_two(64 * exponent) };
            (Float::from_words(self.negative != divisor.negative, exponent, quotient), error)
        })
    }

    /// The leading part that holds at least `bits` bits.
    pub fn shortened(&self, bits: u64) -> Self {
        self.view().cut(length_for(bits)).0.to_float()
    }
}

/// The limbs that hold `bits` bits wherever the leading bit lies.
pub(super) fn length_for(bits: u64) -> usize {
    bits.div_ceil(64) as usize + 1
}

impl From<&Integer> for Float {
    fn from(value: &Integer) -> Self {
        View::from(value).to_float()
    }
}

impl From<Mag> for Float {
    fn from(value: Mag) -> Self {
        Float::from_f64(value.mantissa(), value.exponent())
    }
}

impl Ord for Float {
    fn cmp(&self, other: &Float) -> Ordering {
        self.sign().cmp(&other.sign()).then_with(|| {
            let order = self.view().compare_magnitude(other.view());
            if self.negative { order.reverse() } else { order }
        })
    }
}

impl PartialOrd for Float {
    fn partial_cmp(&self, other: &Float) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Mul for &Float {
    type Output = Float;

    fn mul(self, other: &Float) -> Float {
        self.view().times(other.view(), |product| product.to_float())
    }
}

impl Neg for Float {
    type Output = Float;

    fn neg(self) -> Float {
        Float { negative: !self.negative && !self.is_zero(), ..self }
    }
}

#[cfg(test)]
impl Float {
    /// `to_rational` where nothing is refused.
    pub fn exact(&self) -> Rational {
        self.to_rational(&Job::plain()).unwrap()
    }
}
