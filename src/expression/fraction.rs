//! Multiplying out: an expression as one fraction of the elements of a tower, and so a polynomial as its terms.

use rug::{Integer, Rational};

use super::graph::{Class, Exponent, Expression, Operation};
use super::names::Name;
use super::tape::{Arithmetic, Parts};
use super::tower::Tower;
use crate::arith::long_gcd::fraction;
use crate::elim::gcd2;
use crate::job::{Error, Job, Result};
use crate::number::Root;
use crate::poly::{Poly1, Poly2, PolyN, RationalPoly};

/// The denominator is not zero where the expression is a real number. If it is an integer, it is positive.
#[derive(Clone, Debug)]
pub struct Fraction {
    pub numerator: PolyN,
    pub denominator: PolyN,
}

impl From<PolyN> for Fraction {
    fn from(numerator: PolyN) -> Self {
        Fraction { numerator, denominator: PolyN::constant(1) }
    }
}

impl From<&Rational> for Fraction {
    fn from(value: &Rational) -> Self {
        Fraction { numerator: PolyN::constant(value.numer()), denominator: PolyN::constant(value.denom()) }
    }
}

impl Fraction {
    pub fn negated(self) -> Fraction {
        Fraction { numerator: self.numerator.negated(), ..self }
    }

    /// The same value, with the signs of the numerator and the denominator changed.
    pub fn turned(self) -> Fraction {
        Fraction { numerator: self.numerator.negated(), denominator: self.denominator.negated() }
    }

    /// Where the numerator is not zero.
    fn inverted(self) -> Fraction {
        let inverse = Fraction { numerator: self.denominator, denominator: self.numerator };
        if inverse.denominator.constant_sign() == Some(-1) { inverse.turned() } else { inverse }
    }

    pub fn bytes(&self) -> f64 {
        self.numerator.bytes() + self.denominator.bytes()
    }

    /// Takes out what the numerator and the denominator share in the first two variables. That is not zero where the
    /// denominator is not.
    fn cancelled(self, job: &Job) -> Result<Fraction> {
        if let Some(integer) = self.denominator.as_integer() {
            // It can be 0 in a case of a formula that no point has.
            if *integer <= 1 {
                return Ok(self);
            }
            let common = self.numerator.content_with(job, integer.clone())?;
            let numerator = self.numerator.reduced(job, &common)?;
            return Ok(Fraction { numerator, denominator: self.denominator.reduced(job, &common)? });
        }
        let first = self.denominator.polys().next().cloned().unwrap_or_default();
        let narrow = |common: Poly2, poly| if common.is_constant() { Ok(common) } else { gcd2(job, &common, poly) };
        let common = self.denominator.polys().skip(1).chain(self.numerator.polys()).try_fold(first, narrow)?;
        if common.is_constant() {
            return Ok(self);
        }
        let divide = |element: &PolyN| element.map(|poly| poly.exact_quotient(job, &common));
        let quotient = Fraction { numerator: divide(&self.numerator)?, denominator: divide(&self.denominator)? };
        Ok(if quotient.denominator.constant_sign() == Some(-1) { quotient.turned() } else { quotient })
    }

    /// The free variable with this index, if the fraction is just that.
    fn as_variable(&self) -> Option<usize> {
        let (monomial, _) = self.numerator.slices().next_back()?;
        let in_plane = usize::from(self.numerator.degree(1) > 0);
        let index = monomial.powers().next().map_or(in_plane, |power| power.0);
        let is_whole = self.denominator.as_integer().is_some_and(|value| *value == 1);
        (is_whole && self.numerator == PolyN::variable(index)).then_some(index)
    }
}

impl Tower {
    pub fn number(&mut self, job: &Job, root: &Root) -> Result<Fraction> {
        let fraction =
            Fraction { numerator: self.constant(job, root)?, denominator: PolyN::constant(root.poly().leading()) };
        Ok(if root.poly().leading().is_negative() { fraction.turned() } else { fraction })
    }

    pub fn sum(&self, job: &Job, a: Fraction, b: Fraction) -> Result<Fraction> {
        if a.denominator == b.denominator {
            return Fraction { numerator: a.numerator.plus(b.numerator), denominator: a.denominator }.cancelled(job);
        }
        // The two denominators, without what they share.
        let ratio = Fraction { numerator: a.denominator.clone(), denominator: b.denominator }.cancelled(job)?;
        let left = self.mul(job, &a.numerator, &ratio.denominator)?;
        let right = self.mul(job, &b.numerator, &ratio.numerator)?;
        let denominator = self.mul(job, &a.denominator, &ratio.denominator)?;
        self.normal(job, left.plus(right), denominator)
    }

    fn normal(&self, job: &Job, numerator: PolyN, denominator: PolyN) -> Result<Fraction> {
        let fraction = Fraction { numerator, denominator };
        if fraction.denominator.constant_sign() == Some(-1) { fraction.turned() } else { fraction }.cancelled(job)
    }

    pub fn product(&self, job: &Job, a: &Fraction, b: &Fraction) -> Result<Fraction> {
        let numerator = self.mul(job, &a.numerator, &b.numerator)?;
        self.normal(job, numerator, self.mul(job, &a.denominator, &b.denominator)?)
    }

    /// For a negative power, the base is not zero.
    pub fn whole_power(&self, job: &Job, base: Fraction, power: i64) -> Result<Fraction> {
        let base = if power < 0 { base.inverted() } else { base };
        let numerator = self.pow(job, &base.numerator, power.unsigned_abs())?;
        let raised = Fraction { numerator, denominator: self.pow(job, &base.denominator, power.unsigned_abs())? };
        Ok(if raised.denominator.constant_sign() == Some(-1) { raised.turned() } else { raised })
    }

    /// The n-th root of a / b is that of a b^(n - 1), over b. For an even n, b is positive and a is not negative.
    pub fn root(&mut self, job: &Job, base: Fraction, degree: u32) -> Result<Fraction> {
        let scale = self.pow(job, &base.denominator, u64::from(degree) - 1)?;
        let radicand = self.mul(job, &base.numerator, &scale)?;
        Ok(Fraction { numerator: self.radical(radicand, degree), denominator: base.denominator })
    }

    /// Horner's rule for terms with rising exponents, with one power for each gap.
    fn horner(&self, job: &Job, terms: Vec<(usize, Fraction)>, at: &Fraction) -> Result<Fraction> {
        let mut value = Fraction::from(PolyN::default());
        let mut last = terms.last().map_or(0, |term| term.0);
        for (exponent, coefficient) in terms.into_iter().rev().chain([(0, PolyN::default().into())]) {
            job.poll()?;
            let step = self.whole_power(job, at.clone(), (last - exponent) as i64)?;
            value = self.sum(job, self.product(job, &value, &step)?, coefficient)?;
            last = exponent;
        }
        Ok(value)
    }

    pub fn polynomial(&self, job: &Job, poly: &RationalPoly, [x, y]: [&Fraction; 2]) -> Result<Fraction> {
        let denominator = PolyN::constant(poly.denominator());
        let [has_x, has_y] = poly.uses();
        let fit = |first: usize, second: usize| {
            (!has_x || x.as_variable() == Some(first)) && (!has_y || y.as_variable() == Some(second))
        };
        if fit(0, 1) {
            return Ok(Fraction { numerator: poly.numerator().clone().into(), denominator });
        }
        if fit(1, 0) {
            return Ok(Fraction { numerator: poly.numerator().transposed(job)?.into(), denominator });
        }
        let in_x = |row: &Poly1| match x.as_variable().filter(|&index| index < 2) {
            Some(index) => Ok(PolyN::univariate(row, index).into()),
            None => self.horner(job, row.terms().map(|(i, c)| (i, PolyN::constant(c).into())).collect(), x),
        };
        let rows = poly.numerator().nonzero_rows().map(|(j, row)| Ok((j, in_x(row)?))).collect::<Result<_>>()?;
        self.product(job, &self.horner(job, rows, y)?, &Fraction { numerator: PolyN::constant(1), denominator })
    }

    /// The operations that need no look at signs.
    pub fn operate(&self, job: &Job, operation: &Operation, parts: Parts<Fraction>) -> Result<Fraction> {
        let mut parts = parts.into_iter();
        let first = parts.next().expect("the operation has parts");
        match operation {
            Operation::Polynomial(poly) => self.polynomial(job, poly, [&first, &parts.next().expect("it has two")]),
            Operation::Negation => Ok(first.negated()),
            Operation::Sum => parts.try_fold(first, |sum, part| job.poll().and_then(|()| self.sum(job, sum, part))),
            Operation::Product => parts.try_fold(first, |product, part| self.product(job, &product, &part)),
            Operation::Power(Exponent { power, root: 1 }) => self.whole_power(job, first, *power),
            _ => unreachable!("the operation is rational"),
        }
    }
}

/// The arithmetic of rational functions with rational coefficients.
pub struct Fractions<'a> {
    variables: &'a [Name],
    tower: Tower,
    /// The expression is a real number where none of these vanishes.
    pub divisors: Vec<PolyN>,
}

impl<'a> Fractions<'a> {
    /// The variables include those of the expressions, and give them their indexes.
    pub fn new(variables: &'a [Name]) -> Self {
        Fractions { variables, tower: Tower::new(variables.len()), divisors: Vec::new() }
    }
}

impl Arithmetic for Fractions<'_> {
    type Value = Fraction;

    fn apply(&mut self, job: &Job, node: &Expression, parts: Parts<Fraction>) -> Result<Fraction> {
        match node.operation() {
            Operation::Variable(name) => {
                let index = self.variables.iter().position(|known| known == name).expect("each variable is listed");
                return Ok(PolyN::variable(index).into());
            }
            Operation::Number(number) => return Ok(number.as_rational().expect("the function is rational").into()),
            Operation::Power(Exponent { power: ..0, .. }) if parts[0].numerator.is_zero() => {
                return Err(Error::invalid("the expression divides by zero everywhere"));
            }
            Operation::Power(Exponent { power: ..0, .. }) => self.divisors.push(parts[0].numerator.clone()),
            _ => {}
        }
        self.tower.operate(job, node.operation(), parts)
    }

    fn bytes(&self, value: &Fraction) -> f64 {
        value.bytes()
    }
}

impl Expression {
    /// The terms of a polynomial, over a positive denominator.
    pub fn terms(&self, job: &Job, variables: &[Name]) -> Result<(PolyN, Integer)> {
        if let [x, y, ..] = variables
            && let Some(poly) = self.as_leaf_in([x, y])
        {
            return Ok((poly.numerator().clone().into(), poly.denominator().clone()));
        }
        let Fraction { numerator, denominator } = self.evaluate(job, &mut Fractions::new(variables))?;
        Ok((numerator, denominator.as_integer().expect("the expression is a polynomial").clone()))
    }

    /// The polynomial with these terms.
    pub fn of_terms(poly: &PolyN, variables: &[Name]) -> Expression {
        let values: Vec<Expression> = variables.iter().cloned().map(Expression::variable).collect();
        Tower::new(values.len()).expression(poly, &values)
    }

    /// The same as `terms`, for a polynomial in two variables.
    pub fn expanded(&self, job: &Job, variables: &[Name]) -> Result<RationalPoly> {
        if let Some(poly) = self.as_leaf_in([&variables[0], &variables[1]]) {
            return Ok(poly.clone());
        }
        let (numerator, denominator) = self.terms(job, variables)?;
        RationalPoly::new(job, Poly2::clone(numerator.as_poly().expect("it has two variables")), denominator)
    }

    /// The value, if this is written in rational numbers with whole powers and no division.
    pub fn rational_value(&self, job: &Job) -> Result<Option<Rational>> {
        if !self.is_constant() || self.class() != Class::Polynomial {
            return Ok(None);
        }
        let (numerator, denominator) = self.terms(job, &[])?;
        fraction(job, numerator.as_integer().expect("it has no variable"), &denominator).map(Some)
    }

    /// As `raised`, but the reciprocal of a nonzero rational is one too, so that x/2 is a polynomial.
    pub fn power(self, job: &Job, exponent: Exponent) -> Result<Expression> {
        if let Exponent { power: power @ ..0, root: 1 } = exponent
            && let Some(value) = self.rational_value(job)?.filter(|value| *value != 0)
        {
            return Ok(Expression::rational(value.recip()).raised(Exponent::whole(power.saturating_neg())));
        }
        Ok(self.raised(exponent))
    }

    pub fn over(self, job: &Job, divisor: Expression) -> Result<Expression> {
        Ok(Expression::product([self, divisor.power(job, Exponent::RECIPROCAL)?]))
    }
}
