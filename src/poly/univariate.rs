//! Z[x].

use std::ops::{Add, Neg, Sub};

use rug::{Complete, Integer, Rational};

use super::kronecker::{pack, slot_for, unpack};
use crate::arith::integer::{bits, copied, is_brief, power, product, zeros};
use crate::arith::long_gcd::gcd;
use crate::job::{Job, Result};

/// With fewer nonzero terms than this in a factor, the schoolbook method measures faster than packing.
const PACKING_MIN_TERMS: usize = 12;
/// Up to this many terms, Horner's rule evaluates; above it, halving keeps the operands balanced.
const HORNER_MAX_TERMS: usize = 32;
/// What one coefficient takes besides its digits.
pub(super) const TERM_BYTES: f64 = 48.0;

static ZERO: Integer = Integer::new();

/// An integer polynomial, constant term first. The last coefficient is nonzero.
#[derive(Debug, Default, PartialEq, Eq, Hash)]
pub struct Poly1(Vec<Integer>);

enum Divisibility {
    Quotient(Poly1),
    NotDivisible,
    Unsettled,
}

impl Clone for Poly1 {
    fn clone(&self) -> Self {
        Poly1(copied(&self.0))
    }
}

impl Poly1 {
    pub const fn zero() -> Self {
        Poly1(Vec::new())
    }

    pub fn new(mut coefficients: Vec<Integer>) -> Self {
        while coefficients.last().is_some_and(Integer::is_zero) {
            coefficients.pop();
        }
        Poly1(coefficients)
    }

    pub fn constant(value: impl Into<Integer>) -> Self {
        Poly1::new(vec![value.into()])
    }

    /// The primitive linear polynomial with this root.
    pub fn with_root(root: &Rational) -> Self {
        Poly1(vec![(-root.numer()).complete(), root.denom().clone()])
    }

    pub fn coefficients(&self) -> &[Integer] {
        &self.0
    }

    pub fn into_coefficients(self) -> Vec<Integer> {
        self.0
    }

    pub fn coefficient(&self, exponent: usize) -> &Integer {
        self.0.get(exponent).unwrap_or(&ZERO)
    }

    /// The nonzero coefficients with their exponents, lowest first.
    pub fn terms(&self) -> impl DoubleEndedIterator<Item = (usize, &Integer)> {
        self.0.iter().enumerate().filter(|(_, c)| !c.is_zero())
    }

    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    pub fn is_one(&self) -> bool {
        self.degree() == 0 && *self.leading() == 1
    }

    /// Zero for every constant, zero included.
    pub fn degree(&self) -> usize {
        self.0.len().saturating_sub(1)
    }

    pub fn leading(&self) -> &Integer {
        self.0.last().unwrap_or(&ZERO)
    }

    /// The exponent of the lowest term.
    pub fn valuation(&self) -> usize {
        self.terms().next().map_or(0, |(i, _)| i)
    }

    /// The gcd of the exponents: the polynomial is one in x to this power. Zero for a constant.
    pub fn stride(&self) -> usize {
        stride(self.terms().map(|(i, _)| i))
    }

    /// The bits of the largest coefficient.
    pub fn height(&self) -> u64 {
        self.0.iter().map(bits).max().unwrap_or(0)
    }

    /// Bits that hold the sum of the coefficients' absolute values.
    pub fn norm_bits(&self) -> u64 {
        self.height() + u64::from(self.0.len().next_power_of_two().ilog2())
    }

    pub fn map(&self, change: impl Fn(usize, &Integer) -> Integer) -> Self {
        Poly1::new(self.0.iter().enumerate().map(|(i, c)| change(i, c)).collect())
    }

    pub fn scaled(&self, job: &Job, factor: &Integer) -> Result<Self> {
        job.reserve(self.terms().count() as f64 * (self.height() + bits(factor)) as f64 / 8.0, "a product")?;
        Ok(Poly1::new(self.0.iter().map(|c| product(job, c, factor)).collect::<Result<_>>()?))
    }

    /// Divides by an integer that divides every coefficient.
    pub fn reduced(mut self, job: &Job, divisor: &Integer) -> Result<Self> {
        if *divisor != 1 {
            for c in &mut self.0 {
                job.poll()?;
                c.div_exact_mut(divisor);
            }
        }
        Ok(self)
    }

    pub fn derivative(&self) -> Self {
        Poly1(self.terms_from(1).iter().zip(1u64..).map(|(c, i)| (c * i).complete()).collect())
    }

    fn terms_from(&self, exponent: usize) -> &[Integer] {
        self.0.get(exponent..).unwrap_or_default()
    }

    /// The quotient by x to the power `exponent`.
    pub fn shifted_down(&self, exponent: usize) -> Self {
        Poly1(copied(self.terms_from(exponent)))
    }

    /// The product with x to the power `exponent`.
    pub fn shifted_up(mut self, exponent: usize) -> Self {
        if !self.is_zero() {
            self.0.splice(..0, zeros(exponent));
        }
        self
    }

    /// The q with q(x^stride) = self.
    pub fn deflated(&self, stride: usize) -> Self {
        Poly1(copied(self.0.iter().step_by(stride)))
    }

    /// self(x^stride).
    pub fn inflated(self, stride: usize) -> Self {
        if stride == 1 || self.degree() == 0 {
            return self;
        }
        let mut spread = zeros(self.degree() * stride + 1);
        spread.iter_mut().step_by(stride).zip(self.0).for_each(|(slot, c)| *slot = c);
        Poly1(spread)
    }

    /// The gcd of `start` and the coefficients.
    pub fn content_with(&self, job: &Job, mut start: Integer) -> Result<Integer> {
        // The two ends tend to be the shortest coefficients, and to settle it.
        for c in self.0.last().into_iter().chain(&self.0) {
            if start == 1 {
                break;
            }
            start = gcd(job, &start, c)?;
        }
        Ok(start)
    }

    /// The multiple with coprime coefficients and a positive leading one.
    pub fn primitive(self, job: &Job) -> Result<Self> {
        let content = self.content_with(job, Integer::new())?;
        let divisor = if *self.leading() < 0 { -content } else { content };
        self.reduced(job, &divisor)
    }

    /// The value at 2^(64 `slot`). Each coefficient must fit in `slot` limbs.
    pub fn packed(&self, job: &Job, slot: usize) -> Result<Integer> {
        pack(job, &self.0, slot)
    }

    /// The inverse of `packed`.
    pub fn unpacked(job: &Job, value: &Integer, slot: usize) -> Result<Self> {
        unpack(job, value, slot).map(Poly1::new)
    }

    fn packed_product(&self, job: &Job, other: &Poly1) -> Result<Self> {
        let slot = slot_for(self.norm_bits() + other.height());
        job.reserve_packed((self.degree() + other.degree() + 1) as f64 * 64.0 * (slot + 1) as f64, "a product")?;
        Poly1::unpacked(job, &product(job, &self.packed(job, slot)?, &other.packed(job, slot)?)?, slot)
    }

    fn packed_quotient(&self, job: &Job, divisor: &Poly1) -> Result<Divisibility> {
        // The heights of two factors tend to add up to the product's; the spare limb makes a miss rare.
        let slot = slot_for(self.norm_bits().max(divisor.norm_bits())) + 1;
        let size = (self.degree() as u64 + 1) * 64 * slot as u64;
        if !is_brief(size) {
            return Ok(Divisibility::Unsettled);
        }
        job.reserve_packed(size as f64, "a quotient")?;
        let (quotient, remainder) = self.packed(job, slot)?.div_rem(divisor.packed(job, slot)?);
        if !remainder.is_zero() {
            return Ok(Divisibility::NotDivisible);
        }
        // Two polynomials that agree at the base, with coefficients below half of it, are equal.
        let quotient = Poly1::unpacked(job, &quotient, slot)?;
        let fits = slot_for(quotient.height() + divisor.norm_bits()) <= slot;
        let is_proved = fits || quotient.packed_product(job, divisor)? == *self;
        Ok(if is_proved { Divisibility::Quotient(quotient) } else { Divisibility::Unsettled })
    }

    pub fn mul(&self, job: &Job, other: &Poly1) -> Result<Self> {
        if self.is_zero() || other.is_zero() {
            return Ok(Poly1::zero());
        }
        if self.is_one() || other.is_one() {
            return Ok(if self.is_one() { other } else { self }.clone());
        }
        let (left, right): (Vec<_>, Vec<_>) = (self.terms().collect(), other.terms().collect());
        let length = self.0.len() + other.degree();
        let size = self.norm_bits() + other.norm_bits() + 1;
        let pairs = left.len().saturating_mul(right.len());
        if left.len().min(right.len()) >= PACKING_MIN_TERMS && pairs / PACKING_MIN_TERMS >= length / 2 {
            return self.packed_product(job, other);
        }
        job.reserve(length as f64 * TERM_BYTES + pairs.min(length) as f64 * size as f64 / 8.0, "a product")?;
        let mut sum = zeros(length);
        for (i, a) in left {
            job.poll()?;
            for &(j, b) in &right {
                accumulate(job, &mut sum[i + j], a, b)?;
            }
        }
        Ok(Poly1(sum))
    }

    pub fn pow(&self, job: &Job, exponent: usize) -> Result<Self> {
        let mut value = if exponent == 0 { Poly1::constant(1) } else { self.clone() };
        for bit in (0..exponent.checked_ilog2().unwrap_or(0)).rev() {
            value = value.mul(job, &value)?;
            if exponent >> bit & 1 == 1 {
                value = value.mul(job, self)?;
            }
        }
        Ok(value)
    }

    /// The quotient in Z[x] by a nonzero polynomial, if the division is exact.
    pub fn divide(&self, job: &Job, divisor: &Poly1) -> Result<Option<Self>> {
        if self.is_zero() || divisor.is_one() {
            return Ok(Some(self.clone()));
        }
        if self.degree() < divisor.degree() || !self.leading().is_divisible(divisor.leading()) {
            return Ok(None);
        }
        let (terms, length) = (divisor.terms().collect::<Vec<_>>(), self.degree() - divisor.degree() + 1);
        if terms.len().min(length) >= PACKING_MIN_TERMS {
            match self.packed_quotient(job, divisor)? {
                Divisibility::Quotient(quotient) => return Ok(Some(quotient)),
                Divisibility::NotDivisible => return Ok(None),
                Divisibility::Unsettled => {}
            }
        }
        // By Mignotte's bound no factor has a longer coefficient, which stops a failing division early.
        let longest = self.norm_bits() + length as u64;
        job.reserve(2.0 * self.0.len() as f64 * (TERM_BYTES + self.height() as f64 / 8.0), "a quotient")?;
        let (mut rest, mut quotient) = (copied(&self.0), zeros(length));
        for i in (0..length).rev() {
            let top = rest.pop().unwrap_or_default();
            if top.is_zero() {
                continue;
            }
            job.poll()?;
            let (digit, remainder) = top.div_rem_ref(divisor.leading()).complete();
            if !remainder.is_zero() || bits(&digit) > longest {
                return Ok(None);
            }
            for &(j, c) in &terms[..terms.len() - 1] {
                accumulate(job, &mut rest[i + j], &digit.as_neg(), c)?;
            }
            quotient[i] = digit;
        }
        Ok(rest.iter().all(Integer::is_zero).then_some(Poly1(quotient)))
    }

    /// The quotient by a polynomial that is known to divide.
    pub fn exact_quotient(&self, job: &Job, divisor: &Poly1) -> Result<Self> {
        Ok(self.divide(job, divisor)?.expect("the divisor is a factor"))
    }

    /// The value at p/q times q to the power `degree`, which is at least the polynomial's.
    pub fn homogeneous_value(&self, job: &Job, at: &Rational, degree: usize) -> Result<Integer> {
        let size = bits(at.numer()).max(bits(at.denom())) as f64 * degree as f64 + self.norm_bits() as f64;
        job.reserve_integer(size, "an exact value")?;
        let value = homogeneous(job, &self.0, at)?;
        if degree == self.degree() || value.is_zero() || *at.denom() == 1 {
            return Ok(value);
        }
        product(job, &value, &power(job, at.denom(), (degree - self.degree()) as u64)?)
    }

    /// The sign of the value at a rational.
    pub fn sign_at(&self, job: &Job, at: &Rational) -> Result<i32> {
        Ok(self.homogeneous_value(job, at, self.degree())?.cmp0() as i32)
    }
}

/// The gcd of some exponents.
pub(super) fn stride(exponents: impl Iterator<Item = usize>) -> usize {
    let mut common = 0;
    for mut other in exponents {
        while other != 0 {
            (common, other) = (other, common % other);
        }
        if common == 1 {
            break;
        }
    }
    common
}

/// Below this many bits in both factors, a product takes too little time to be worth a poll.
const UNPOLLED_BITS: u64 = 1 << 12;

fn accumulate(job: &Job, sum: &mut Integer, a: &Integer, b: &Integer) -> Result<()> {
    if bits(a) + bits(b) <= UNPOLLED_BITS {
        *sum += a * b;
    } else {
        *sum += product(job, a, b)?;
    }
    Ok(())
}

/// The sum of c_i p^i q^(n-i), where n is the last index.
fn homogeneous(job: &Job, coefficients: &[Integer], at: &Rational) -> Result<Integer> {
    let (p, q) = (at.numer(), at.denom());
    if coefficients.len() > HORNER_MAX_TERMS {
        let (low, high) = coefficients.split_at(coefficients.len() / 2);
        let lower = product(job, &homogeneous(job, low, at)?, &power(job, q, high.len() as u64)?)?;
        return Ok(lower + product(job, &homogeneous(job, high, at)?, &power(job, p, low.len() as u64)?)?);
    }
    let long = bits(p) + bits(q) > UNPOLLED_BITS;
    if *q == 1 && !long {
        job.poll()?;
        let room = coefficients.last().map_or(0, bits) + bits(p) * coefficients.len() as u64 + 128;
        return Ok(coefficients.iter().rev().fold(Integer::with_capacity(room as usize), |value, c| value * p + c));
    }
    let (mut value, mut scale) = (Integer::new(), Integer::from(1));
    for (i, c) in coefficients.iter().enumerate().rev() {
        if long {
            value = product(job, &value, p)?;
        } else {
            value *= p;
        }
        accumulate(job, &mut value, c, &scale)?;
        if i > 0 && long {
            scale = product(job, &scale, q)?;
        } else if i > 0 {
            scale *= q;
        }
    }
    Ok(value)
}

impl Add<&Poly1> for Poly1 {
    type Output = Poly1;

    fn add(mut self, other: &Poly1) -> Poly1 {
        self.0.resize_with(self.0.len().max(other.0.len()), Integer::new);
        other.terms().for_each(|(i, c)| self.0[i] += c);
        Poly1::new(self.0)
    }
}

impl Neg for Poly1 {
    type Output = Poly1;

    fn neg(self) -> Poly1 {
        Poly1(self.0.into_iter().map(Neg::neg).collect())
    }
}

impl Sub<&Poly1> for Poly1 {
    type Output = Poly1;

    fn sub(self, other: &Poly1) -> Poly1 {
        -(-self + other)
    }
}
