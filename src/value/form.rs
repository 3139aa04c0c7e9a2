//! A number multiplied out, as a fraction in its atoms. Identities show there, and atoms that cancel drop out.

use rug::{Complete, Integer};

use super::atoms::{Atoms, with_polynomial};
use super::separation::{Effort, sign_by_separation};
use super::sign::{sign_of, try_sign_of};
use crate::expression::{Arithmetic, Exponent, Expression, Fraction, Operation, Parts, Tower};
use crate::job::{Error, ErrorKind, Job, Options, Result};
use crate::number::{Number, Plain, Surd};
use crate::poly::PolyN;

/// Multiplying out is given up at a step that needs this much, or when all steps together have made this much and a little
/// for each. A separation bound then does without it.
const STEP_BYTES: u64 = 16 << 20;
const TOTAL_BYTES: f64 = (32 << 20) as f64;
const BYTES_PER_NODE: f64 = 4096.0;
/// In an expression of up to this many nodes, one or two atoms are the variables of a polynomial.
const FEW_NODES: usize = 64;
/// Otherwise, powers of a number of up to this degree are reduced by its polynomial.
const REDUCED_MAX_DEGREE: usize = 32;
/// The primes below this are taken out from under the root of an integer.
const TRIAL_DIVISORS: u32 = 256;

/// The arithmetic that writes a number, which is known to be real, in a tower.
pub struct Settled<'a> {
    tower: &'a mut Tower,
    /// The numbers that are free variables, and zeros up to the tower's count. All others become generators.
    free: &'a [&'a Number],
    /// Whether the roots of integers are split into those of primes, so that sqrt(6) is seen to be sqrt(2) sqrt(3).
    splits_radicals: bool,
    /// The bytes that it may still make.
    allowance: f64,
}

impl<'a> Settled<'a> {
    /// For the constants of a formula, whose tower's free variables have these stand-ins.
    pub fn new(tower: &'a mut Tower, zeros: &'a [&'a Number]) -> Self {
        Settled { tower, free: zeros, splits_radicals: false, allowance: TOTAL_BYTES }
    }

    fn root_of_integer(&mut self, job: &Job, radicand: &Integer, degree: u32) -> Result<PolyN> {
        let mut root = PolyN::constant(radicand.cmp0() as i32);
        let mut rest = radicand.abs_ref().complete();
        for divisor in 2..TRIAL_DIVISORS {
            job.poll()?;
            if rest > 1 && rest.is_divisible_u(divisor) {
                let times = rest.remove_factor_mut(&divisor.into());
                let radical = self.tower.radical(PolyN::constant(divisor), degree);
                root = self.tower.mul(job, &root, &self.tower.pow(job, &radical, times.into())?)?;
            }
        }
        let (whole, remainder) = rest.root_rem_ref(degree).complete();
        let last =
            if remainder == 0 { PolyN::constant(whole) } else { self.tower.radical(PolyN::constant(rest), degree) };
        self.tower.mul(job, &root, &last)
    }

    fn root(&mut self, job: &Job, base: Fraction, degree: u32) -> Result<Fraction> {
        if degree == 1 {
            return Ok(base);
        }
        if let (true, Some(above), Some(below)) =
            (self.splits_radicals, base.numerator.as_integer(), base.denominator.as_integer())
        {
            let above = Fraction::from(self.root_of_integer(job, above, degree)?);
            let below = Fraction::from(self.root_of_integer(job, below, degree)?);
            // The reciprocal of the root of b is the root to the power n - 1, over b.
            let cofactor = self.tower.whole_power(job, below, i64::from(degree) - 1)?.numerator;
            return self.tower.product(job, &above, &Fraction { numerator: cofactor, denominator: base.denominator });
        }
        let is_negative = sign_of(job, self.tower, &base.denominator.clone().into(), self.free)? < 0;
        self.tower.root(job, if is_negative { base.turned() } else { base }, degree)
    }

    fn number(&mut self, job: &Job, number: &Number) -> Result<Fraction> {
        if let Some(value) = number.as_rational() {
            return Ok(value.into());
        }
        if let Some(index) = self.free.iter().position(|atom| atom.identity() == number.identity()) {
            return Ok(PolyN::variable(index).into());
        }
        let root = match with_polynomial(job, number)? {
            Plain::Rational(value) => return Ok((&*value).into()),
            Plain::Root(root) => root,
        };
        if !self.splits_radicals || root.poly().degree() > 2 {
            return self.tower.number(job, &root);
        }
        let Surd { whole, factor, radicand, denominator } = Surd::of_quadratic(job, &root)?;
        let multiple = self.root_of_integer(job, &radicand, 2)?.mul(job, &PolyN::constant(factor))?;
        Ok(Fraction { numerator: multiple.plus(PolyN::constant(whole)), denominator: PolyN::constant(denominator) })
    }
}

impl Arithmetic for Settled<'_> {
    type Value = Fraction;

    fn apply(&mut self, job: &Job, node: &Expression, mut parts: Parts<Fraction>) -> Result<Fraction> {
        let value = match node.operation() {
            Operation::Number(number) => self.number(job, number)?,
            &Operation::Power(Exponent { power, root }) => {
                let root = self.root(job, parts.remove(0), root)?;
                self.tower.whole_power(job, root, power)?
            }
            operation => self.tower.operate(job, operation, parts)?,
        };
        self.allowance += BYTES_PER_NODE - value.bytes();
        if self.allowance < 0.0 { Err(Error::limit("a constant is too long to be multiplied out")) } else { Ok(value) }
    }

    fn bytes(&self, value: &Fraction) -> f64 {
        value.bytes()
    }
}

pub struct Form {
    pub tower: Tower,
    /// The values of the free variables. There are two at least, of which some may be rationals that do not appear.
    pub free: Vec<Number>,
    pub fraction: Fraction,
}

impl Form {
    fn with_free(job: &Job, expression: &Expression, mut free: Vec<Number>) -> Result<Option<Form>> {
        free.resize(free.len().max(2), Number::zero());
        let mut tower = Tower::new(free.len());
        let memory_limit = Some(job.options.memory_limit.map_or(STEP_BYTES, |limit| limit.min(STEP_BYTES)));
        let options = Options { memory_limit, ..*job.options };
        let atoms: Vec<&Number> = free.iter().collect();
        let mut arithmetic = Settled { tower: &mut tower, free: &atoms, splits_radicals: true, allowance: TOTAL_BYTES };
        match expression.evaluate_within(job, &job.with_options(&options), &mut arithmetic) {
            Ok(fraction) => Ok(Some(Form { tower, free, fraction })),
            Err(error) if error.kind() == ErrorKind::Limit => Ok(None),
            Err(error) => Err(error),
        }
    }

    /// None if it grows too long.
    pub fn of(job: &Job, expression: &Expression) -> Result<Option<Form>> {
        let Atoms { points, others, nodes, .. } = Atoms::of(job, expression)?;
        let is_reduced = |number: &Number| number.as_plain().is_some_and(|plain| plain.degree() <= REDUCED_MAX_DEGREE);
        let is_small = points.is_empty() && others.len() <= 2 && nodes <= FEW_NODES;
        if is_small
            && others
                .iter()
                .any(|number| is_reduced(number) && number.as_plain().is_some_and(|plain| plain.degree() > 2))
            && let Some(form) = Form::with_free(job, expression, others.clone())?
        {
            return Ok(Some(form));
        }
        let mut free: Vec<Number> = Vec::new();
        for number in points.into_iter().flatten().chain(others.into_iter().filter(|number| !is_reduced(number))) {
            job.poll()?;
            if free.iter().all(|known| known.identity() != number.identity()) {
                free.push(number);
            }
        }
        Form::with_free(job, expression, free)
    }

    /// The number again, with no more atoms than it needs.
    pub fn expression(&self) -> Expression {
        let free: Vec<_> = self.free.iter().cloned().map(Expression::leaf).collect();
        let [above, below] = [&self.fraction.numerator, &self.fraction.denominator];
        let reciprocal = self.tower.expression(below, &free).raised(Exponent::RECIPROCAL);
        Expression::product([self.tower.expression(above, &free), reciprocal])
    }
}

/// Whether a number is zero. None if the effort does not suffice.
pub fn is_zero(job: &Job, expression: &Expression, effort: Effort) -> Result<Option<bool>> {
    let sign = match Form::of(job, expression)? {
        Some(Form { tower, free, fraction }) => {
            try_sign_of(job, &tower, &fraction.numerator.into(), &free.iter().collect::<Vec<_>>(), effort)?
        }
        None => sign_by_separation(job, expression, effort)?,
    };
    Ok(sign.map(|sign| sign == 0))
}

/// A bound on the degree of a number.
pub fn degree_bound(job: &Job, expression: &Expression) -> Result<u64> {
    let simplest = Form::of(job, expression)?.map_or_else(|| expression.clone(), |form| form.expression());
    Atoms::of(job, &simplest)?.degree(job)
}
