//! Polynomials in some variables with roots adjoined, one above another.
//!
//! An element is a `PolyN` whose first variables are free, and whose others are the generators, each to a power below its
//! degree. The ring is formal: a generator may be a polynomial in disguise, as the square root of x^2 is, so a nonzero
//! element may vanish everywhere. Nothing here relies on its being a field.

use std::collections::BTreeMap;

use rug::Integer;

use super::graph::{Exponent, Expression};
use crate::arith::integer::{power, product};
use crate::job::{Error, Job, Lazy, Result};
use crate::number::{Plain, Root};
use crate::poly::{Monomial, Poly1, Poly2, PolyN, check_degrees};

/// The most conjugates of an element whose polynomial is found. The work grows with the cube of this at least.
pub const MAX_CONJUGATES: u64 = 64;

/// An element, with the polynomial of its conjugates once that is needed.
#[derive(Debug)]
pub struct Quantity {
    pub element: PolyN,
    characteristic: Lazy<Vec<PolyN>>,
}

/// A root g of g^degree = `power`.
#[derive(Debug)]
struct Generator {
    degree: u32,
    power: Quantity,
    kind: Kind,
}

#[derive(Debug)]
enum Kind {
    /// The real root of an element of earlier generators, and the one that is not negative if there are two.
    Radical,
    /// A number times the leading coefficient of its polynomial. `traces` are those of its powers below the degree.
    Constant { root: Root, traces: Vec<Integer> },
}

#[derive(Debug)]
pub struct Tower {
    /// How many variables are free. It is 2 at least.
    free: usize,
    generators: Vec<Generator>,
}

impl From<PolyN> for Quantity {
    fn from(element: PolyN) -> Self {
        Quantity { element, characteristic: Lazy::default() }
    }
}

impl Quantity {
    pub fn has_characteristic(&self) -> bool {
        self.characteristic.made().is_some()
    }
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

impl Tower {
    pub fn new(variables: usize) -> Self {
        Tower { free: variables.max(2), generators: Vec::new() }
    }

    fn element_of(&self, generator: usize) -> PolyN {
        PolyN::variable(self.free + generator)
    }

    fn adjoin(&mut self, degree: u32, power: PolyN, kind: Kind) -> PolyN {
        self.generators.push(Generator { degree, power: power.into(), kind });
        self.element_of(self.generators.len() - 1)
    }

    /// The real root of an element, where it has one.
    pub fn radical(&mut self, radicand: PolyN, degree: u32) -> PolyN {
        if degree == 1 || radicand.as_integer().is_some_and(|value| *value == 0 || *value == 1) {
            return radicand;
        }
        let is_same = |own: &Generator| {
            matches!(own.kind, Kind::Radical) && own.degree == degree && own.power.element == radicand
        };
        match self.generators.iter().position(is_same) {
            Some(index) => self.element_of(index),
            None => self.adjoin(degree, radicand, Kind::Radical),
        }
    }

    /// A number times the leading coefficient of its polynomial.
    pub fn constant(&mut self, job: &Job, root: &Root) -> Result<PolyN> {
        let is_same = |own: &Generator| match &own.kind {
            Kind::Constant { root: known, .. } => known.index() == root.index() && known.poly() == root.poly(),
            Kind::Radical => false,
        };
        if let Some(index) = self.generators.iter().position(is_same) {
            return Ok(self.element_of(index));
        }
        let (poly, degree) = (root.poly(), root.poly().degree());
        let coefficient =
            |i: usize| Ok(-product(job, poly.coefficient(i), &power(job, poly.leading(), (degree - 1 - i) as u64)?)?);
        job.reserve((degree * degree) as f64 * poly.height() as f64 / 4.0, "an algebraic constant")?;
        let lower = (0..degree).map(coefficient).collect::<Result<Vec<_>>>()?;
        let is_needed = degree as u64 <= MAX_CONJUGATES;
        let traces = if is_needed { power_sums(job, &lower)? } else { Vec::new() };
        let power = PolyN::univariate(&Poly1::new(lower), self.free + self.generators.len());
        Ok(self.adjoin(degree as u32, power, Kind::Constant { root: root.clone(), traces }))
    }

    /// The last generator that has too high a power in a polynomial.
    fn last_unreduced(&self, poly: &PolyN) -> Option<usize> {
        let powers = poly.slices().flat_map(|(monomial, _)| monomial.powers());
        let generators = powers.filter_map(|(variable, exponent)| Some((variable.checked_sub(self.free)?, exponent)));
        generators.filter(|&(index, exponent)| exponent >= self.generators[index].degree).map(|power| power.0).max()
    }

    pub fn mul(&self, job: &Job, a: &PolyN, b: &PolyN) -> Result<PolyN> {
        let mut result = a.mul(job, b)?;
        // A generator's power has only lower powers of itself and earlier generators, so this ends.
        while let Some(index) = self.last_unreduced(&result) {
            let Generator { degree, power, .. } = &self.generators[index];
            let variable = self.free + index;
            let (high, low): (Vec<_>, Vec<_>) =
                result.into_slices().partition(|(monomial, _)| monomial.exponent(variable) >= *degree);
            let lower = |monomial: Monomial| monomial.with_exponent(variable, monomial.exponent(variable) - degree);
            let lowered: PolyN = high.into_iter().map(|(monomial, poly)| (lower(monomial), poly)).collect();
            result = PolyN::from_iter(low).plus(lowered.mul(job, &power.element)?);
        }
        Ok(result)
    }

    pub fn pow(&self, job: &Job, base: &PolyN, exponent: u64) -> Result<PolyN> {
        if exponent == 1 {
            return Ok(base.clone());
        }
        if let Some(poly) = base.as_poly() {
            let times = |degree: fn(&Poly2) -> usize| (degree(poly) as u64).saturating_mul(exponent);
            check_degrees(times(Poly2::degree_x), times(Poly2::degree_y), times(Poly2::total_degree))?;
            if let Some(integer) = base.as_integer() {
                return power(job, integer, exponent).map(PolyN::constant);
            }
            return poly.pow(job, exponent as usize).map(PolyN::from);
        }
        let mut result = PolyN::constant(1);
        for bit in (0..u64::BITS - exponent.leading_zeros()).rev() {
            result = self.mul(job, &result, &result)?;
            if exponent >> bit & 1 == 1 {
                result = self.mul(job, &result, base)?;
            }
        }
        Ok(result)
    }

    /// Whether an element has no generator.
    pub fn is_polynomial(&self, element: &PolyN) -> bool {
        element.slices().flat_map(|(monomial, _)| monomial.powers()).all(|(variable, _)| variable < self.free)
    }

    /// The indexes of the generators on which some elements rest, in order.
    fn support(&self, elements: &[&PolyN]) -> Vec<usize> {
        let mut is_used = vec![false; self.generators.len()];
        let mark = |is_used: &mut [bool], element: &PolyN| {
            let variables = element.slices().flat_map(|(monomial, _)| monomial.powers());
            variables.filter_map(|power| power.0.checked_sub(self.free)).for_each(|index| is_used[index] = true);
        };
        elements.iter().for_each(|element| mark(&mut is_used, element));
        for (index, generator) in self.generators.iter().enumerate().rev() {
            if is_used[index] {
                mark(&mut is_used, &generator.power.element);
            }
        }
        (0..self.generators.len()).filter(|&index| is_used[index]).collect()
    }

    /// How many values an element has for all complex choices of its roots. It is 1 for a polynomial.
    pub fn conjugates(&self, element: &PolyN) -> u64 {
        self.joint_conjugates(&[element])
    }

    /// The same for the choices of all the roots of some elements.
    pub fn joint_conjugates(&self, elements: &[&PolyN]) -> u64 {
        let degrees = self.support(elements).into_iter().map(|index| self.generators[index].degree);
        degrees.fold(1, |count, degree| count.saturating_mul(degree.into()))
    }

    /// Whether an element depends on no free variable but the first two.
    pub fn is_planar(&self, element: &PolyN) -> bool {
        let elements = std::iter::once(element).chain(self.radicands(element).map(|radicand| &radicand.element));
        let monomials = elements.flat_map(PolyN::slices).map(|(monomial, _)| monomial);
        monomials.flat_map(Monomial::powers).all(|(variable, _)| variable >= self.free)
    }

    /// The sum of an element's conjugates over these generators.
    fn trace(&self, job: &Job, element: &PolyN, support: &[usize]) -> Result<PolyN> {
        let mut slices = Vec::new();
        for (monomial, poly) in element.slices() {
            let mut weight = Integer::from(1);
            let mut rest = monomial.clone();
            for &index in support {
                match (&self.generators[index].kind, monomial.exponent(self.free + index)) {
                    (_, 0) => weight *= self.generators[index].degree,
                    (Kind::Radical, _) => weight = Integer::new(),
                    (Kind::Constant { traces, .. }, exponent) => weight *= &traces[exponent as usize],
                }
                rest = rest.with_exponent(self.free + index, 0);
            }
            if !weight.is_zero() {
                slices.push((rest, poly.scaled(job, &weight)?.into()));
            }
        }
        Ok(slices.into_iter().collect())
    }

    fn find_characteristic(&self, job: &Job, element: &PolyN) -> Result<Vec<PolyN>> {
        let count = self.conjugates(element);
        if count > MAX_CONJUGATES {
            return Err(Error::limit(format!(
                "clearing the roots of one relation multiplies its degree by {count}, which is past the limit of \
                 {MAX_CONJUGATES}"
            )));
        }
        let degree = element.polys().map(Poly2::total_degree).max().unwrap_or(0) as u64;
        check_degrees(element.degree(0) as u64, element.degree(1) as u64, degree * count)?;

        // Newton's identities give the coefficients from the top down.
        let support = self.support(&[element]);
        let mut falling = vec![PolyN::constant(1)];
        let mut sums = Vec::new();
        let mut power = PolyN::constant(1);
        for k in 1..=count {
            power = self.mul(job, &power, element)?;
            sums.push(self.trace(job, &power, &support)?);
            let mut total = PolyN::default();
            for (coefficient, sum) in falling.iter().zip(sums.iter().rev()) {
                total = total.plus(coefficient.mul(job, sum)?);
            }
            falling.push(total.reduced(job, &k.into())?.negated());
        }
        falling.reverse();
        Ok(falling)
    }

    /// The coefficients, from the constant up, of the monic polynomial whose roots are the conjugates. They have only free
    /// variables.
    pub fn characteristic<'a>(&self, job: &Job, quantity: &'a Quantity) -> Result<&'a [PolyN]> {
        Ok(quantity.characteristic.get(job, || self.find_characteristic(job, &quantity.element))?)
    }

    /// What stands under each root on which an element rests.
    pub fn radicands(&self, element: &PolyN) -> impl Iterator<Item = &Quantity> + use<'_> {
        let generators = self.support(&[element]).into_iter().map(|index| &self.generators[index]);
        generators.filter(|generator| matches!(generator.kind, Kind::Radical)).map(|generator| &generator.power)
    }

    /// An element as an expression in the values of the free variables.
    pub fn expression(&self, element: &PolyN, free: &[Expression]) -> Expression {
        let mut values: BTreeMap<usize, Expression> = free.iter().cloned().enumerate().collect();
        let written = |element: &PolyN, values: &BTreeMap<usize, Expression>| {
            Expression::sum(element.slices().map(|(monomial, poly)| {
                let leaf = Expression::polynomial(poly.clone().into(), [&free[0], &free[1]]);
                let raised = |(variable, exponent): (usize, u32)| {
                    values[&variable].clone().raised(Exponent::whole(exponent.into()))
                };
                Expression::product(std::iter::once(leaf).chain(monomial.powers().map(raised)))
            }))
        };
        for index in self.support(&[element]) {
            let Generator { degree, power, kind } = &self.generators[index];
            let value = match kind {
                Kind::Radical => written(&power.element, &values).raised(Exponent::root(*degree)),
                Kind::Constant { root, .. } => {
                    let number = Expression::leaf(Plain::Root(root.clone()).into());
                    Expression::product([Expression::rational(root.poly().leading()), number])
                }
            };
            values.insert(self.free + index, value);
        }
        written(element, &values)
    }
}
