//! Z[x, y], held as polynomials in y over Z[x].

use std::ops::{Add, Neg, Sub};

use rug::ops::Pow;
use rug::{Complete, Integer, Rational};

use super::Poly1;
use super::univariate::{TERM_BYTES, stride};
use crate::arith::integer::{bits, copied, zeros};
use crate::job::{Job, Result};

static ZERO: Poly1 = Poly1::zero();

/// Up to this many nonzero rows in a factor, rows are multiplied pair by pair rather than laid end to end.
const ROWWISE_MAX_ROWS: usize = 4;
/// While the powers of a rational are this short, rows are summed with them as weights.
const WEIGHTED_MAX_BITS: u64 = 2048;

/// An integer polynomial in x and y. Row j is the coefficient of y^j, and the last row is nonzero.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Poly2(Vec<Poly1>);

impl Poly2 {
    pub fn new(mut rows: Vec<Poly1>) -> Self {
        while rows.last().is_some_and(Poly1::is_zero) {
            rows.pop();
        }
        Poly2(rows)
    }

    pub fn constant(value: impl Into<Integer>) -> Self {
        Poly2::in_x(Poly1::constant(value))
    }

    pub fn in_x(poly: Poly1) -> Self {
        Poly2::new(vec![poly])
    }

    pub fn in_y(poly: &Poly1) -> Self {
        Poly2(poly.coefficients().iter().map(Poly1::constant).collect())
    }

    /// The sum of the terms c x^i y^j, given as (i, j, c).
    pub fn from_terms(job: &Job, terms: Vec<(usize, usize, Integer)>) -> Result<Self> {
        let height = terms.iter().map(|term| term.1 + 1).max().unwrap_or(0);
        job.reserve(height as f64 * TERM_BYTES, "a polynomial")?;
        let mut widths = vec![0; height];
        terms.iter().for_each(|&(i, j, _)| widths[j] = widths[j].max(i + 1));
        job.reserve(widths.iter().sum::<usize>() as f64 * TERM_BYTES, "a polynomial")?;
        let mut rows = Vec::with_capacity(height);
        for width in widths {
            job.poll()?;
            rows.push(zeros(width));
        }
        for (i, j, c) in terms {
            rows[j][i] = c + &rows[j][i];
        }
        Ok(Poly2::new(rows.into_iter().map(Poly1::new).collect()))
    }

    pub fn rows(&self) -> &[Poly1] {
        &self.0
    }

    pub fn into_rows(self) -> Vec<Poly1> {
        self.0
    }

    pub fn row(&self, exponent: usize) -> &Poly1 {
        self.0.get(exponent).unwrap_or(&ZERO)
    }

    /// The leading coefficient as a polynomial in y.
    pub fn leading(&self) -> &Poly1 {
        self.0.last().unwrap_or(&ZERO)
    }

    /// The nonzero rows with their exponents, lowest first.
    pub fn nonzero_rows(&self) -> impl DoubleEndedIterator<Item = (usize, &Poly1)> {
        self.0.iter().enumerate().filter(|(_, row)| !row.is_zero())
    }

    /// The nonzero terms c x^i y^j as (i, j, c), by j and then i.
    pub fn terms(&self) -> impl DoubleEndedIterator<Item = (usize, usize, &Integer)> {
        self.nonzero_rows().flat_map(|(j, row)| row.terms().map(move |(i, c)| (i, j, c)))
    }

    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    pub fn is_constant(&self) -> bool {
        self.degree_y() == 0 && self.degree_x() == 0
    }

    /// The sign, if this is a constant.
    pub fn constant_sign(&self) -> Option<i32> {
        self.is_constant().then(|| self.leading().leading().cmp0() as i32)
    }

    pub fn degree_x(&self) -> usize {
        self.0.iter().map(Poly1::degree).max().unwrap_or(0)
    }

    pub fn degree_y(&self) -> usize {
        self.0.len().saturating_sub(1)
    }

    pub fn total_degree(&self) -> usize {
        self.nonzero_rows().map(|(j, row)| j + row.degree()).max().unwrap_or(0)
    }

    /// How many coefficients are stored, zeros included.
    pub fn size(&self) -> usize {
        self.0.iter().map(|row| row.coefficients().len().max(1)).sum()
    }

    /// The bits of the largest coefficient.
    pub fn height(&self) -> u64 {
        self.0.iter().map(Poly1::height).max().unwrap_or(0)
    }

    /// The greatest powers of x and of y in which all the polynomials are polynomials, at least 1.
    pub fn strides(polys: &[&Poly2]) -> (usize, usize) {
        let rows = || polys.iter().flat_map(|poly| poly.nonzero_rows());
        (stride(rows().map(|(_, row)| row.stride())).max(1), stride(rows().map(|(j, _)| j)).max(1))
    }

    /// The q with q(x^`x_stride`, y^`y_stride`) = self.
    pub fn deflated(&self, x_stride: usize, y_stride: usize) -> Self {
        Poly2(self.0.iter().step_by(y_stride).map(|row| row.deflated(x_stride)).collect())
    }

    /// The terms of degree at most `degree` in y.
    pub fn truncated(&self, degree: usize) -> Self {
        Poly2::new(self.0.iter().take(degree + 1).cloned().collect())
    }

    pub fn map_rows(&self, change: impl Fn(&Poly1) -> Result<Poly1>) -> Result<Self> {
        Ok(Poly2::new(self.0.iter().map(change).collect::<Result<_>>()?))
    }

    /// Swaps x and y.
    pub fn transposed(&self, job: &Job) -> Result<Self> {
        Poly2::from_terms(job, self.terms().map(|(i, j, c)| (j, i, c.clone())).collect())
    }

    pub fn derivative_x(&self) -> Self {
        Poly2::new(self.0.iter().map(Poly1::derivative).collect())
    }

    pub fn derivative_y(&self) -> Self {
        Poly2(self.0.iter().enumerate().skip(1).map(|(j, row)| row.map(|_, c| (c * j).complete())).collect())
    }

    pub fn scaled(&self, job: &Job, factor: &Integer) -> Result<Self> {
        self.mul_x(job, &Poly1::constant(factor))
    }

    /// The product with a polynomial in x.
    pub fn mul_x(&self, job: &Job, factor: &Poly1) -> Result<Self> {
        let rows = self.nonzero_rows().count() * factor.degree();
        let terms = (self.terms().count() * factor.terms().count()).min(self.size() + rows);
        let digits = terms as f64 * (self.height() + factor.norm_bits()) as f64 / 8.0;
        job.reserve((self.size() + rows) as f64 * TERM_BYTES + digits, "a product")?;
        self.map_rows(|row| row.mul(job, factor))
    }

    /// The gcd of the integer coefficients.
    pub fn integer_content(&self, job: &Job) -> Result<Integer> {
        self.0.iter().rev().try_fold(Integer::new(), |common, row| row.content_with(job, common))
    }

    /// Divides by an integer that divides every coefficient.
    pub fn reduced(self, job: &Job, divisor: &Integer) -> Result<Self> {
        Ok(Poly2(self.0.into_iter().map(|row| row.reduced(job, divisor)).collect::<Result<_>>()?))
    }

    /// The multiple with coprime integer coefficients whose last term is positive.
    pub fn normalized(self, job: &Job) -> Result<Self> {
        let content = self.integer_content(job)?;
        let divisor = if self.leading().leading().is_negative() { -content } else { content };
        self.reduced(job, &divisor)
    }

    /// self(x, x^`width`), where `width` is above the degree in x.
    fn flattened(&self, job: &Job, width: usize) -> Result<Poly1> {
        job.reserve(self.0.len() as f64 * width as f64 * TERM_BYTES, "a product")?;
        let mut flat = Vec::with_capacity(self.0.len() * width);
        for (j, row) in self.0.iter().enumerate() {
            job.poll()?;
            flat.resize_with(j * width, Integer::new);
            flat.extend(copied(row.coefficients()));
        }
        Ok(Poly1::new(flat))
    }

    fn folded(flat: Poly1, width: usize) -> Self {
        let rows = flat.coefficients().len().div_ceil(width);
        let mut coefficients = flat.into_coefficients().into_iter();
        Poly2::new((0..rows).map(|_| Poly1::new(coefficients.by_ref().take(width).collect())).collect())
    }

    pub fn mul(&self, job: &Job, other: &Poly2) -> Result<Self> {
        let counts = (self.nonzero_rows().count(), other.nonzero_rows().count());
        let (length, width) = (self.0.len() + other.degree_y(), self.degree_x() + other.degree_x() + 1);
        if counts.0.min(counts.1) > ROWWISE_MAX_ROWS && counts.0 * counts.1 > length {
            let flat = self.flattened(job, width)?.mul(job, &other.flattened(job, width)?)?;
            return Ok(Poly2::folded(flat, width));
        }
        let slots = (counts.0 * counts.1).min(length) as f64 * width as f64;
        let terms = slots.min(self.terms().count() as f64 * other.terms().count() as f64);
        job.reserve(slots * TERM_BYTES + terms * (self.height() + other.height()) as f64 / 8.0, "a product")?;
        let (mut rows, right) = (vec![Poly1::zero(); length], other.nonzero_rows().collect::<Vec<_>>());
        for (i, a) in self.nonzero_rows() {
            for &(j, b) in &right {
                rows[i + j] = a.mul(job, b)? + &rows[i + j];
            }
        }
        Ok(Poly2::new(rows))
    }

    /// The quotient in Z[x, y] by a nonzero polynomial, if the division is exact.
    pub fn divide(&self, job: &Job, divisor: &Poly2) -> Result<Option<Self>> {
        if self.is_zero() || *divisor == Poly2::constant(1) {
            return Ok(Some(self.clone()));
        }
        let (degree, width) = (divisor.degree_x(), self.degree_x() + 1);
        if degree >= width {
            return Ok(None);
        }
        // Flattening is one to one on products whose degree in x stays below the width.
        let flat = self.flattened(job, width)?.divide(job, &divisor.flattened(job, width)?)?;
        Ok(flat.map(|flat| Poly2::folded(flat, width)).filter(|quotient| quotient.degree_x() + degree < width))
    }

    /// The quotient by a polynomial that is known to divide.
    pub fn exact_quotient(&self, job: &Job, divisor: &Poly2) -> Result<Self> {
        Ok(self.divide(job, divisor)?.expect("the divisor is a factor"))
    }

    /// (u, q, r) with u self = q divisor + r and r of lower degree in y than the divisor. The multiplier u is the
    /// divisor's leading coefficient to the power 1 + the difference of the degrees, or 1 if that is negative.
    pub fn pseudo_divide(&self, job: &Job, divisor: &Poly2) -> Result<(Poly1, Poly2, Poly2)> {
        let (lead, degree) = (divisor.leading(), divisor.degree_y());
        let steps = self.0.len().saturating_sub(degree);
        let multiplier = lead.pow(job, steps)?;
        let mut rest = self.mul_x(job, &multiplier)?.0;
        let mut quotient = vec![Poly1::zero(); steps];
        for i in (0..steps).rev() {
            quotient[i] = rest.pop().unwrap_or_default().exact_quotient(job, lead)?;
            for (j, row) in divisor.nonzero_rows().filter(|&(j, _)| j < degree && !quotient[i].is_zero()) {
                rest[i + j] = std::mem::take(&mut rest[i + j]) - &quotient[i].mul(job, row)?;
            }
        }
        Ok((multiplier, Poly2::new(quotient), Poly2::new(rest)))
    }

    /// self(x + t y, y).
    pub fn sheared(&self, job: &Job, t: i64) -> Result<Self> {
        let degree = self.total_degree();
        let size = self.height() as f64 + degree as f64 * (t.unsigned_abs() as f64 + 1.0).log2();
        job.reserve((degree as f64 + 2.0).powi(2) * (TERM_BYTES + size / 8.0), "a shear")?;
        let mut terms = Vec::new();
        for total in 0..=degree {
            // On a form of one degree, the shear is a Taylor shift in x / y.
            let form = Poly1::new((0..=total).map(|i| self.row(total - i).coefficient(i).clone()).collect());
            let sheared = form.shifted(job, t)?.into_coefficients();
            terms.extend(sheared.into_iter().enumerate().map(|(i, c)| (i, total - i, c)));
        }
        Poly2::from_terms(job, terms)
    }

    /// self(p/q, y) times q to the degree in x.
    pub fn at_x(&self, job: &Job, x: &Rational) -> Result<Poly1> {
        let degree = self.degree_x();
        let x_bits = bits(x.numer()).max(bits(x.denom()));
        self.reserve_at_x(job, x_bits)?;
        let size = degree as f64 * x_bits as f64;
        if size <= WEIGHTED_MAX_BITS as f64 && !x.is_integer() {
            let weight = |i: usize| x.numer().pow(i as u32).complete() * x.denom().pow((degree - i) as u32).complete();
            let weights: Vec<Integer> = (0..=degree).map(weight).collect();
            let value = |row: &Poly1| job.poll().map(|()| Integer::dot(row.coefficients().iter().zip(&weights)).into());
            return Ok(Poly1::new(self.0.iter().map(value).collect::<Result<_>>()?));
        }
        Ok(Poly1::new(self.0.iter().map(|row| row.homogeneous_value(job, x, degree)).collect::<Result<_>>()?))
    }

    /// Fails with `limit` unless the result of `at_x` fits the budget, for an x with this many bits.
    pub fn reserve_at_x(&self, job: &Job, x_bits: u64) -> Result<()> {
        let value_bits = self.degree_x() as f64 * x_bits as f64 + self.height() as f64;
        job.reserve(self.nonzero_rows().count() as f64 * value_bits / 8.0, "an exact value")
    }

    /// self(x, p/q) times q to the degree in y.
    pub fn at_y(&self, job: &Job, y: &Rational) -> Result<Poly1> {
        if y.is_zero() {
            return Ok(self.row(0).clone());
        }
        let (degree, size) = (self.degree_y(), bits(y.numer()).max(bits(y.denom())));
        if degree as u64 * size > WEIGHTED_MAX_BITS {
            return self.transposed(job)?.at_x(job, y);
        }
        let mut sums = zeros(self.degree_x() + 1);
        for (j, row) in self.nonzero_rows() {
            let weight = y.numer().pow(j as u32).complete() * y.denom().pow((degree - j) as u32).complete();
            for (i, c) in row.terms() {
                job.poll()?;
                sums[i] += c * &weight;
            }
        }
        Ok(Poly1::new(sums))
    }
}

impl Add<&Poly2> for Poly2 {
    type Output = Poly2;

    fn add(mut self, other: &Poly2) -> Poly2 {
        self.0.resize(self.0.len().max(other.0.len()), Poly1::zero());
        other.nonzero_rows().for_each(|(j, row)| self.0[j] = std::mem::take(&mut self.0[j]) + row);
        Poly2::new(self.0)
    }
}

impl Neg for Poly2 {
    type Output = Poly2;

    fn neg(self) -> Poly2 {
        Poly2(self.0.into_iter().map(Neg::neg).collect())
    }
}

impl Sub<&Poly2> for Poly2 {
    type Output = Poly2;

    fn sub(self, other: &Poly2) -> Poly2 {
        -(-self + other)
    }
}
