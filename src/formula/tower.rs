//! Polynomials in x and y with roots adjoined, one above another.
//!
//! The ring is formal: a generator may be a polynomial in disguise, as the square root of x^2 is, so a nonzero element may
//! vanish everywhere. Nothing here relies on its being a field.

use std::collections::BTreeMap;

use rug::Integer;

use super::term::Algebraic;
use crate::arith::integer::{power, product};
use crate::arith::{Ball, Float, Mag};
use crate::job::{Error, Job, Result};
use crate::number::{Number, enclose_at_point};
use crate::poly::{Poly1, Poly2, check_degrees};

/// The most conjugates of an element whose polynomial is found. The work grows with the cube of this at least.
const MAX_CONJUGATES: u64 = 64;
/// The most terms of an element, each a polynomial times some roots.
const MAX_TERMS: usize = 4096;
/// What a term takes besides its coefficients, and a coefficient besides its digits.
const TERM_BYTES: f64 = 128.0;
const COEFFICIENT_BYTES: f64 = 24.0;

/// The exponent of each generator that appears, by the generator's index.
type Monomial = BTreeMap<usize, u32>;

/// A sum of monomials in the generators, each exponent below its generator's degree, times nonzero polynomials.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Element(BTreeMap<Monomial, Poly2>);

/// A root g of g^degree = `power`.
#[derive(Debug)]
struct Generator {
    degree: u32,
    power: Element,
    kind: Kind,
}

#[derive(Debug)]
enum Kind {
    /// The real root of an element of earlier generators, and the one that is not negative if there are two.
    Radical,
    /// A number times the leading coefficient of its polynomial. `traces` are those of its powers below the degree.
    Constant { name: Algebraic, number: Number, traces: Vec<Integer> },
}

#[derive(Debug, Default)]
pub struct Tower(Vec<Generator>);

impl From<Poly2> for Element {
    fn from(poly: Poly2) -> Self {
        Element((!poly.is_zero()).then(|| (Monomial::new(), poly)).into_iter().collect())
    }
}

impl Element {
    fn power_of_generator(index: usize, exponent: u32, factor: Poly2) -> Self {
        let monomial = Monomial::from_iter((exponent > 0).then_some((index, exponent)));
        Element((!factor.is_zero()).then_some((monomial, factor)).into_iter().collect())
    }

    /// The polynomial, if there is no generator.
    pub fn as_poly(&self) -> Option<&Poly2> {
        static ZERO: std::sync::LazyLock<Poly2> = std::sync::LazyLock::new(Poly2::default);
        match self.0.len() {
            0 => Some(&ZERO),
            1 => self.0.get(&Monomial::new()),
            _ => None,
        }
    }

    /// The sign, if this is an integer.
    pub fn evident_sign(&self) -> Option<i32> {
        self.as_poly().and_then(Poly2::constant_sign)
    }

    pub fn polys(&self) -> impl Iterator<Item = &Poly2> {
        self.0.values()
    }

    /// Changes each polynomial to another that is not zero.
    pub fn map(&self, change: impl Fn(&Poly2) -> Result<Poly2>) -> Result<Element> {
        self.0.iter().map(|(monomial, poly)| Ok((monomial.clone(), change(poly)?))).collect::<Result<_>>().map(Element)
    }

    pub fn negated(self) -> Element {
        Element(self.0.into_iter().map(|(monomial, poly)| (monomial, -poly)).collect())
    }

    fn add_term(&mut self, monomial: Monomial, poly: Poly2) {
        let sum = self.0.remove(&monomial).into_iter().fold(poly, |sum, own| sum + &own);
        if !sum.is_zero() {
            self.0.insert(monomial, sum);
        }
    }

    pub fn plus(mut self, other: Element) -> Element {
        other.0.into_iter().for_each(|(monomial, poly)| self.add_term(monomial, poly));
        self
    }

    pub fn bytes(&self) -> f64 {
        let bytes = |poly: &Poly2| TERM_BYTES + poly.size() as f64 * (COEFFICIENT_BYTES + poly.height() as f64 / 8.0);
        self.polys().map(bytes).sum()
    }
}

fn cleared(error: Error) -> Error {
    Error::limit(format!("after clearing the quotients and roots, {}", error.message()))
}

/// The sums of the powers 0, 1, ... of the roots of g^n = sum of lower[i] g^i, below the n-th, by Newton's identities.
fn power_sums(job: &Job, lower: &[Integer]) -> Result<Vec<Integer>> {
    let degree = lower.len();
    let mut sums = vec![Integer::from(degree)];
    for k in 1..degree {
        job.poll()?;
        let mut sum = Integer::from(&lower[degree - k] * k);
        for i in 1..k {
            sum += product(job, &lower[degree - i], &sums[k - i])?;
        }
        sums.push(sum);
    }
    Ok(sums)
}

/// A ball around the real root of each number of this ball that has one.
fn root_of_ball(job: &Job, ball: &Ball, degree: u32, bits: u64) -> Result<Ball> {
    let index = i64::from(degree);
    if ball.is_zero() {
        return Ok(Ball::default());
    }
    if !ball.is_nonzero() {
        // Each number is below 2^(exponent + 1) in size.
        let radius = Mag::power_of_two((ball.upper().exponent() + 1).div_euclid(index) + 1);
        return Ok(Ball { radius, ..Ball::default() });
    }
    job.reserve_precision(bits.saturating_mul(degree.into()))?;
    let unit = ball.mid.magnitude().div_euclid(index) - bits as i64;
    let root = ball.mid.to_integer(job, unit * index)?.abs().root(degree);
    // Rounding the centre, and then its root, moves the root by less than 2 units. By the mean value theorem, the roots
    // of the ball differ from that of its centre by a share of less than its radius over its least size.
    let two = Mag::power_of_two(1);
    let spread = (Float::size_of(&root) + two) * ball.radius * ball.lower().reciprocal();
    let whole = Ball::integer(&(root * ball.mid.sign()), bits + 64);
    Ok(Ball { mid: whole.mid.shifted(unit), radius: (whole.radius + two + spread).shifted(unit) })
}

impl Tower {
    fn adjoin(&mut self, generator: Generator) -> Element {
        self.0.push(generator);
        Element::power_of_generator(self.0.len() - 1, 1, Poly2::constant(1))
    }

    /// The root of an element, for a degree of 2 or more.
    pub fn radical(&mut self, radicand: Element, degree: u32) -> Element {
        let is_same =
            |own: &Generator| matches!(own.kind, Kind::Radical) && (own.degree, &own.power) == (degree, &radicand);
        match self.0.iter().position(is_same) {
            Some(index) => Element::power_of_generator(index, 1, Poly2::constant(1)),
            None => self.adjoin(Generator { degree, power: radicand, kind: Kind::Radical }),
        }
    }

    /// A number times the leading coefficient of its polynomial.
    pub fn constant(&mut self, job: &Job, name: &Algebraic) -> Result<Element> {
        let is_same = |own: &Generator| matches!(&own.kind, Kind::Constant { name: known, .. } if known == name);
        if let Some(index) = self.0.iter().position(is_same) {
            return Ok(Element::power_of_generator(index, 1, Poly2::constant(1)));
        }
        let (poly, degree): (&Poly1, _) = (&name.poly, name.poly.degree());
        let coefficient =
            |i: usize| Ok(-product(job, poly.coefficient(i), &power(job, poly.leading(), (degree - 1 - i) as u64)?)?);
        let lower = (0..degree).map(coefficient).collect::<Result<Vec<_>>>()?;
        let term =
            |(i, c): (usize, &Integer)| Element::power_of_generator(self.0.len(), i as u32, Poly2::constant(c.clone()));
        let power = lower.iter().enumerate().map(term).fold(Element::default(), Element::plus);
        let number = Number::root(job, poly, name.index)?;
        let kind = Kind::Constant { name: name.clone(), number, traces: power_sums(job, &lower)? };
        Ok(self.adjoin(Generator { degree: degree as u32, power, kind }))
    }

    /// The products of all terms, with exponents that may be too high.
    fn expanded(job: &Job, a: &Element, b: &Element) -> Result<Element> {
        let mut all = Element::default();
        for (left, p) in &a.0 {
            for (right, q) in &b.0 {
                job.poll()?;
                let [x, y, total] =
                    [Poly2::degree_x, Poly2::degree_y, Poly2::total_degree].map(|d| (d(p) + d(q)) as u64);
                check_degrees(x, y, total).map_err(cleared)?;
                let mut monomial = left.clone();
                right.iter().for_each(|(&index, exponent)| *monomial.entry(index).or_default() += exponent);
                all.add_term(monomial, p.mul(job, q)?);
            }
            if all.0.len() > MAX_TERMS {
                return Err(Error::limit(format!(
                    "multiplying out the roots gives more than the limit of {MAX_TERMS} terms"
                )));
            }
            job.reserve(2.0 * all.bytes(), "clearing the roots")?;
        }
        Ok(all)
    }

    pub fn mul(&self, job: &Job, a: &Element, b: &Element) -> Result<Element> {
        let mut result = Tower::expanded(job, a, b)?;
        // A generator's power has only lower powers of itself and earlier generators, so this ends.
        for (index, generator) in self.0.iter().enumerate().rev() {
            let is_high =
                |monomial: &Monomial| monomial.get(&index).is_some_and(|&exponent| exponent >= generator.degree);
            while result.0.keys().any(is_high) {
                let (high, low): (BTreeMap<_, _>, _) = result.0.into_iter().partition(|term| is_high(&term.0));
                let lowered = high.into_iter().map(|(mut monomial, poly)| {
                    monomial.entry(index).and_modify(|exponent| *exponent -= generator.degree);
                    monomial.retain(|_, exponent| *exponent > 0);
                    (monomial, poly)
                });
                result = Element(low).plus(Tower::expanded(job, &Element(lowered.collect()), &generator.power)?);
            }
        }
        Ok(result)
    }

    pub fn pow(&self, job: &Job, base: &Element, exponent: u64) -> Result<Element> {
        let degree = base.as_poly().map_or(0, Poly2::total_degree) as u64;
        check_degrees(degree, 0, degree.saturating_mul(exponent)).map_err(cleared)?;
        let mut result = Element::from(Poly2::constant(1));
        for bit in (0..u64::BITS - exponent.leading_zeros()).rev() {
            result = self.mul(job, &result, &result)?;
            if exponent >> bit & 1 == 1 {
                result = self.mul(job, &result, base)?;
            }
        }
        Ok(result)
    }

    /// The indexes of the generators on which an element rests, in order.
    fn support(&self, element: &Element) -> Vec<usize> {
        let mut is_used = vec![false; self.0.len()];
        let mark = |is_used: &mut [bool], element: &Element| {
            element.0.keys().flat_map(Monomial::keys).for_each(|&index| is_used[index] = true);
        };
        mark(&mut is_used, element);
        for (index, generator) in self.0.iter().enumerate().rev() {
            if is_used[index] {
                mark(&mut is_used, &generator.power);
            }
        }
        (0..self.0.len()).filter(|&index| is_used[index]).collect()
    }

    /// The sum of an element's conjugates over these generators.
    fn trace(&self, job: &Job, element: &Element, support: &[usize]) -> Result<Poly2> {
        let mut sum = Poly2::default();
        for (monomial, poly) in &element.0 {
            let mut weight = Integer::from(1);
            for &index in support {
                match (&self.0[index].kind, monomial.get(&index)) {
                    (_, None) => weight *= self.0[index].degree,
                    (Kind::Radical, Some(_)) => weight = Integer::new(),
                    (Kind::Constant { traces, .. }, Some(&exponent)) => weight *= &traces[exponent as usize],
                }
            }
            if !weight.is_zero() {
                sum = sum + &poly.scaled(job, &weight)?;
            }
        }
        Ok(sum)
    }

    /// The coefficients, from the constant up, of the monic polynomial whose roots are the element's conjugates.
    pub fn characteristic(&self, job: &Job, element: &Element) -> Result<Vec<Poly2>> {
        let support = self.support(element);
        let count = support.iter().fold(1u64, |count, &index| count.saturating_mul(self.0[index].degree.into()));
        if count > MAX_CONJUGATES {
            return Err(Error::limit(format!(
                "clearing the roots of one relation multiplies its degree by {count}, which is past the limit of \
                 {MAX_CONJUGATES}"
            )));
        }
        let degree = element.polys().map(Poly2::total_degree).max().unwrap_or(0) as u64;
        let [x, y] = [Poly2::degree_x, Poly2::degree_y].map(|own| element.polys().map(own).max().unwrap_or(0) as u64);
        check_degrees(x, y, degree * count).map_err(cleared)?;

        // Newton's identities give the coefficients from the top down.
        let (mut falling, mut sums) = (vec![Poly2::constant(1)], Vec::new());
        let mut power = Element::from(Poly2::constant(1));
        for k in 1..=count as usize {
            power = self.mul(job, &power, element)?;
            sums.push(self.trace(job, &power, &support)?);
            let mut total = Poly2::default();
            for (coefficient, sum) in falling.iter().zip(sums.iter().rev()) {
                total = total + &coefficient.mul(job, sum)?;
            }
            falling.push(-total.reduced(job, &k.into())?);
        }
        falling.reverse();
        Ok(falling)
    }

    /// A ball around an element's value at a point where no even root has a negative radicand.
    pub fn enclose(&self, job: &Job, element: &Element, [x, y]: [&Number; 2], bits: u64) -> Result<Ball> {
        let mut values = vec![Ball::default(); self.0.len()];
        let value_of = |element: &Element, values: &[Ball]| {
            element.0.iter().try_fold(Ball::default(), |sum, (monomial, poly)| {
                let mut term = enclose_at_point(job, poly, x, y, bits)?;
                for (&index, &exponent) in monomial {
                    term = term.mul(&values[index].pow(job, exponent as usize, bits)?, bits);
                }
                Result::Ok(sum.add(&term, bits))
            })
        };
        for index in self.support(element) {
            let generator = &self.0[index];
            values[index] = match &generator.kind {
                Kind::Radical => root_of_ball(job, &value_of(&generator.power, &values)?, generator.degree, bits)?,
                Kind::Constant { name, number, .. } => {
                    number.ball(job, bits)?.mul(&Ball::integer(name.poly.leading(), bits), bits)
                }
            };
        }
        value_of(element, &values)
    }

    /// What stands under each root on which an element rests.
    pub fn radicands(&self, element: &Element) -> impl Iterator<Item = &Element> {
        let generators = self.support(element).into_iter().map(|index| &self.0[index]);
        generators.filter(|generator| matches!(generator.kind, Kind::Radical)).map(|generator| &generator.power)
    }
}
