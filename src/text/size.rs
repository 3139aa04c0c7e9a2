//! Estimates of the size of a value, from those of its operands.

use super::expansion::{Exponents, Measure, TERM_BYTES, UNCOLLECTED_TERMS, check_bits};
use crate::arith::integer::bits;
use crate::expression::{Arithmetic, Exponent, Expression, Name, Operation, Parts};
use crate::job::{Job, Result};
use crate::poly::{RationalPoly, check_degrees};

/// The size of a value, if nothing cancels. The degrees are bounds. The rest is an estimate that errs low where
/// denominators differ, so the arithmetic checks its own needs too.
#[derive(Clone, Copy, Debug, Default)]
pub struct Size {
    degrees: Degrees,
    pub terms: f64,
    /// The logarithms of the largest numerator and of the largest denominator.
    numerator: f64,
    denominator: f64,
    pub bytes: f64,
    /// Whether it is no polynomial. Such terms check their own limits, and the degrees say only whether they vary.
    pub general: bool,
}

#[derive(Clone, Copy, Debug, Default)]
struct Degrees {
    x: u64,
    y: u64,
    total: u64,
    /// A bit for each further variable that appears.
    further: u64,
}

impl Degrees {
    fn in_plane([x, y, total]: [u64; 3]) -> Self {
        Degrees { x, y, total, further: 0 }
    }

    fn joined(self, other: Degrees, join: impl Fn(u64, u64) -> u64) -> Self {
        Degrees {
            x: join(self.x, other.x),
            y: join(self.y, other.y),
            total: join(self.total, other.total),
            further: self.further | other.further,
        }
    }

    /// A bound on the number of monomials, from the degree in each variable.
    fn places(self) -> f64 {
        let in_plane = (self.x as f64 + 1.0) * (self.y as f64 + 1.0);
        match self.further {
            0 => in_plane,
            further => in_plane * (self.total as f64 + 1.0).powi(further.count_ones() as i32),
        }
    }

    fn variable_count(self) -> u32 {
        u32::from(self.x > 0) + u32::from(self.y > 0) + self.further.count_ones()
    }
}

/// The binomial coefficient of a + b over b. Past 64 factors it is astronomical, and the rest are left out.
fn binomial(a: f64, b: f64) -> f64 {
    let (few, many) = (a.min(b), a.max(b));
    (1..=few.min(64.0) as u32).map(|k| (many + f64::from(k)) / f64::from(k)).product()
}

impl From<Measure> for Size {
    fn from(Measure { degrees, terms, bits, bytes }: Measure) -> Self {
        let [numerator, denominator] = bits.map(|bits| bits.saturating_sub(1) as f64);
        Size { degrees: Degrees::in_plane(degrees), terms: terms as f64, numerator, denominator, bytes, general: false }
    }
}

impl Size {
    /// From the logarithms of its numerator and its denominator.
    pub fn number((numerator, denominator): (f64, f64)) -> Self {
        let bytes = TERM_BYTES + (numerator + denominator) / 8.0;
        Size { terms: 1.0, numerator, denominator, bytes, ..Size::default() }
    }

    pub fn monomial(exponents: Exponents) -> Self {
        let [i, j] = exponents.map(u64::from);
        Size { degrees: Degrees::in_plane([i, j, i + j]), ..Size::number((0.0, 0.0)) }
    }

    pub fn variable(index: u32) -> Self {
        match index {
            0 => Size::monomial([1, 0]),
            1 => Size::monomial([0, 1]),
            _ => {
                let degrees = Degrees { total: 1, further: 1 << (index % u64::BITS), ..Degrees::default() };
                Size { degrees, ..Size::number((0.0, 0.0)) }
            }
        }
    }

    pub fn general(parts: &[Size]) -> Self {
        let bytes = TERM_BYTES + parts.iter().map(|part| part.bytes).sum::<f64>();
        let varies = parts.iter().any(|part| !part.is_constant());
        Size { terms: 1.0, bytes, general: true, ..Size::default() }.varying_if(varies)
    }

    pub fn varying_if(mut self, varies: bool) -> Self {
        self.degrees.total = self.degrees.total.max(varies.into());
        self
    }

    pub fn is_constant(&self) -> bool {
        self.degrees.total == 0
    }

    /// Refuses a value that is past the limits on the degree or on the size of a number.
    pub fn check(&self) -> Result<()> {
        let has_several = u64::from(self.degrees.further != 0 && self.degrees.variable_count() > 1);
        check_degrees(self.degrees.x.max(has_several), self.degrees.y.max(has_several), self.degrees.total)?;
        check_bits(self.numerator.max(self.denominator))
    }

    pub fn plus(self, other: Size) -> Self {
        let degrees = self.degrees.joined(other.degrees, u64::max);
        let terms = (self.terms + other.terms).min(4.0 * degrees.places() + 2.0 * UNCOLLECTED_TERMS as f64);
        Size {
            degrees,
            terms,
            numerator: self.numerator.max(other.numerator),
            denominator: self.denominator.max(other.denominator),
            bytes: self.bytes + other.bytes - (self.terms + other.terms - terms) * TERM_BYTES,
            general: false,
        }
    }

    /// The size of a product that has been collected, and so has at most one term in each place.
    fn collected(degrees: Degrees, terms: f64, numerator: f64, denominator: f64) -> Self {
        let within_total = binomial(degrees.total as f64, degrees.variable_count().into());
        let terms = terms.min(degrees.places()).min(within_total);
        let bytes = terms * (TERM_BYTES + (numerator + denominator) / 8.0);
        Size { degrees, terms, numerator, denominator, bytes, general: false }
    }

    pub fn times(self, other: Size) -> Self {
        let degrees = self.degrees.joined(other.degrees, u64::saturating_add);
        let (numerator, denominator) = (self.numerator + other.numerator, self.denominator + other.denominator);
        let (long, short) = if self.terms >= other.terms { (self, other) } else { (other, self) };
        if short.terms > 1.0 {
            return Size::collected(degrees, self.terms * other.terms, numerator + short.terms.log2(), denominator);
        }
        let bytes = long.bytes + long.terms * (short.numerator + short.denominator) / 8.0;
        Size { degrees, terms: long.terms, numerator, denominator, bytes, general: false }
    }

    pub fn power(self, exponent: u64) -> Self {
        // The n-th power of t terms has at most binomial(n + t - 1, n) of them.
        let n = exponent as f64;
        let terms = binomial(self.terms - 1.0, n);
        let degrees = self.degrees.joined(self.degrees, |degree, _| degree.saturating_mul(exponent));
        Size::collected(degrees, terms, (self.numerator + self.terms.max(1.0).log2()) * n, self.denominator * n)
    }

    pub fn derivative(self, order: u32) -> Self {
        // Each step multiplies a coefficient by at most the degree.
        let degree = self.degrees.total.max(1) as f64;
        let growth = f64::from(order).min(degree) * degree.log2();
        Size { numerator: self.numerator + growth, bytes: self.bytes + self.terms * growth / 8.0, ..self }
    }

    /// Of an expression whose variables have these sizes. It fails if a part is past a limit.
    pub fn of(job: &Job, expression: &Expression, size_of_variable: impl Fn(&Name) -> Size) -> Result<Self> {
        expression.evaluate(job, &mut Sizes(size_of_variable))
    }

    /// Of a constant.
    pub fn inverse(self) -> Self {
        Size::number((self.denominator, self.numerator))
    }
}

/// The arithmetic of sizes, with those of the variables.
struct Sizes<F>(F);

fn logarithm(bits: u64) -> f64 {
    bits.saturating_sub(1) as f64
}

/// The reader's sums of monomials are all in its first two variables.
fn of_leaf(poly: &RationalPoly) -> Size {
    let numerator = poly.numerator();
    let degrees = [numerator.degree_x(), numerator.degree_y(), numerator.total_degree()].map(|degree| degree as u64);
    let terms = numerator.terms().count() as f64;
    Size::collected(
        Degrees::in_plane(degrees),
        terms,
        logarithm(numerator.height()),
        logarithm(bits(poly.denominator())),
    )
}

impl<F: Fn(&Name) -> Size> Arithmetic for Sizes<F> {
    type Value = Size;

    fn apply(&mut self, _: &Job, node: &Expression, parts: Parts<Size>) -> Result<Size> {
        let general = Size { bytes: TERM_BYTES, ..Size::general(&parts) };
        let folded = |join: fn(Size, Size) -> Size| parts.iter().copied().reduce(join).unwrap_or_default();
        let size = match node.operation() {
            Operation::Variable(name) => return Ok(self.0(name)),
            _ if parts.iter().any(|part| part.general) => general,
            Operation::Number(number) => number.as_rational().map_or(general, |value| {
                Size::number((logarithm(bits(value.numer())), logarithm(bits(value.denom()))))
            }),
            Operation::Polynomial(poly) => of_leaf(poly),
            Operation::Negation => parts[0],
            // A part may be shared, so the terms of a sum are counted as collected.
            Operation::Sum => {
                let sum = folded(Size::plus);
                Size::collected(sum.degrees, sum.terms, sum.numerator, sum.denominator)
            }
            Operation::Product => folded(Size::times),
            &Operation::Power(Exponent { power: power @ 0.., root: 1 }) => parts[0].power(power.unsigned_abs()),
            &Operation::Power(Exponent { power, root: 1 }) if parts[0].is_constant() => {
                parts[0].inverse().power(power.unsigned_abs())
            }
            _ => general,
        };
        size.check().map(|()| size)
    }
}
