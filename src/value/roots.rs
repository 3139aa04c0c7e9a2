//! The real roots of a polynomial whose coefficients are any numbers, without the polynomials of those.

use std::sync::Arc;

use rug::{Integer, Rational};

use super::computed::expression_of;
use super::separation::height_bits;
use crate::arith::{Ball, Enclosure};
use crate::expression::Exponent;
use crate::isolate::{Brackets, Function, isolate, isolate_within};
use crate::job::{Error, Job, Lazy, Result, cost};
use crate::number::{Number, Plain, Source, denominator_within, insert_zero, plain_roots};
use crate::poly::Poly1;

/// Roots that this precision does not part are likely to be multiple, and are left to Euclid's algorithm.
const SIMPLE_MAX_BITS: u64 = 512;

/// A polynomial, constant term first. Its last coefficient is not zero.
#[derive(Debug)]
struct Coefficients(Vec<Number>);

/// Finds a nonzero integer polynomial that has all the roots.
type Eliminant = Arc<dyn Fn(&Job) -> Result<Poly1> + Send + Sync>;

/// What the maker of a polynomial can tell about it.
pub struct Origin<'a> {
    /// Finds the coefficients of its gcd with its derivative, of which the last is not zero.
    pub repeated: &'a dyn Fn() -> Result<Vec<Number>>,
    pub eliminant: Eliminant,
}

/// The real roots of a polynomial that is not zero at zero. They are all simple.
struct Roots {
    poly: Coefficients,
    brackets: Brackets,
    eliminant: Eliminant,
    candidates: Lazy<Arc<[Plain]>>,
}

impl std::fmt::Debug for Roots {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(out, "Roots({:?})", self.poly)
    }
}

impl Coefficients {
    fn trimmed(job: &Job, mut coefficients: Vec<Number>) -> Result<Self> {
        while coefficients.last().map_or(Ok(false), |last| last.sign(job).map(|sign| sign == 0))? {
            coefficients.pop();
        }
        Ok(Coefficients(coefficients))
    }

    fn balls(&self, job: &Job, bits: u64) -> Result<Vec<Ball>> {
        self.0.iter().map(|c| c.loose_ball(job, bits)).collect()
    }

    fn derivative(&self, job: &Job) -> Result<Self> {
        let term = |(exponent, c): (usize, &Number)| c.mul(job, &Number::rational(exponent.into()));
        self.0.iter().enumerate().skip(1).map(term).collect::<Result<_>>().map(Coefficients)
    }

    /// The quotient and the remainder, which may end in zeros, by a polynomial that is not zero.
    fn divide(&self, job: &Job, divisor: &Coefficients) -> Result<[Coefficients; 2]> {
        let (leading, lower) = divisor.0.split_last().expect("the divisor is not zero");
        let mut remainder = self.0.clone();
        let mut quotient = Vec::new();
        while remainder.len() > lower.len() {
            job.poll()?;
            let digit = remainder.pop().expect("it is not empty").div(job, leading)?;
            let shift = remainder.len() - lower.len();
            for (target, c) in remainder[shift..].iter_mut().zip(lower) {
                *target = target.sub(job, &digit.mul(job, c)?)?;
            }
            quotient.push(digit);
        }
        quotient.reverse();
        Ok([Coefficients(quotient), Coefficients(remainder)])
    }

    /// The gcd with the derivative, by Euclid's algorithm.
    fn repeated(&self, job: &Job) -> Result<Vec<Number>> {
        let mut common = Coefficients(self.0.clone());
        let mut next = self.derivative(job)?;
        while !next.0.is_empty() {
            let [_, remainder] = common.divide(job, &next)?;
            common = std::mem::replace(&mut next, Coefficients::trimmed(job, remainder.0)?);
        }
        Ok(common.0)
    }

    /// The polynomial without its root zero.
    fn without_zero(&self, job: &Job) -> Result<Self> {
        let mut zeros = 0;
        while self.0[zeros].sign(job)? == 0 {
            zeros += 1;
        }
        Ok(Coefficients(self.0[zeros..].to_vec()))
    }

    /// Up to degree 2, the roots have a formula, and so are computed numbers like any others.
    fn roots_by_formula(&self, job: &Job) -> Result<Option<Vec<Number>>> {
        Ok(Some(match &self.0[..] {
            [_] => Vec::new(),
            [c, b] => vec![c.div(job, b)?.neg(job)?],
            [c, b, a] => {
                let centre = b.div(job, a)?.mul(job, &Number::rational((-1, 2).into()))?;
                let square = centre.pow(job, Exponent::whole(2))?.sub(job, &c.div(job, a)?)?;
                match square.real_power(job, Exponent::root(2))? {
                    None => Vec::new(),
                    Some(radius) if radius.sign(job)? == 0 => vec![centre],
                    Some(radius) => vec![centre.sub(job, &radius)?, centre.add(job, &radius)?],
                }
            }
            _ => return Ok(None),
        }))
    }

    /// The distinct real roots but zero, in order.
    fn nonzero_roots(&self, job: &Job, origin: Origin) -> Result<Vec<Number>> {
        let mut poly = self.without_zero(job)?;
        if let Some(roots) = poly.roots_by_formula(job)? {
            return Ok(roots);
        }
        let brackets = match isolate_within(job, &poly, SIMPLE_MAX_BITS)? {
            Some(brackets) => brackets,
            None => {
                let [square_free, _] = self.divide(job, &Coefficients((origin.repeated)()?))?;
                poly = square_free.without_zero(job)?;
                match poly.roots_by_formula(job)? {
                    Some(roots) => return Ok(roots),
                    None => isolate(job, &poly)?,
                }
            }
        };
        let Origin { eliminant, .. } = origin;
        let source =
            Arc::new(Roots { poly, brackets: Brackets::new(brackets), eliminant, candidates: Lazy::default() });
        Ok((0..source.brackets.len()).map(|index| Number::derived(source.clone(), index)).collect())
    }
}

impl Function for Coefficients {
    fn terms(&self, job: &Job, bits: u64) -> Result<Vec<(usize, Ball)>> {
        Ok(self.balls(job, bits)?.into_iter().enumerate().filter(|(_, c)| !c.is_zero()).collect())
    }

    fn value(&self, job: &Job, at: &Ball, bits: u64) -> Result<Ball> {
        at.evaluate_balls(job, &self.balls(job, bits)?, bits)
    }
}

impl Source for Roots {
    fn enclose(&self, job: &Job, index: usize, bits: u64) -> Result<Enclosure> {
        self.brackets.ends(index, bits, |bracket, bits| bracket.refine(job, &self.poly, bits))
    }

    fn candidates(&self, job: &Job, _: usize) -> Result<Arc<[Plain]>> {
        self.candidates.get(job, || Ok(plain_roots(job, &(self.eliminant)(job)?)?.into())).cloned()
    }

    /// A bracket holds only one root.
    fn is(&self, job: &Job, _: usize, value: &Rational) -> Result<Option<bool>> {
        let at = Number::rational(value.clone());
        let step = |sum: Number, c: &Number| sum.mul(job, &at)?.add(job, c);
        Ok(Some(self.poly.0.iter().rev().try_fold(Number::zero(), step)?.sign(job)? == 0))
    }

    /// The height of a root is at most twice the product of those of the coefficients.
    fn denominator(&self, job: &Job, index: usize) -> Result<Option<Integer>> {
        let mut height = 1u64;
        for c in &self.poly.0 {
            height = height.saturating_add(height_bits(job, &expression_of(c))?);
        }
        denominator_within(job, height, |bits| self.enclose(job, index, bits))
    }

    fn is_costly(&self, _: &Job) -> Result<bool> {
        Ok(true)
    }

    fn is_sorted(&self) -> bool {
        true
    }

    fn accuracy(&self, index: usize) -> i64 {
        self.brackets.accuracy(index)
    }

    fn nanos(&self, product_nanos: f64) -> f64 {
        cost::narrowing_by_terms(product_nanos, self.poly.0.len())
    }
}

/// The distinct real roots in order, given the coefficients from the constant up. The last is not zero.
pub fn real_roots_of(job: &Job, coefficients: Vec<Number>, origin: Origin) -> Result<Vec<Number>> {
    let poly = Coefficients(coefficients);
    let mut roots = poly.nonzero_roots(job, origin)?;
    if poly.0[0].sign(job)? == 0 {
        insert_zero(job, &mut roots)?;
    }
    Ok(roots)
}

/// The same for any coefficients of which nothing more is known. None if they are all zero.
pub fn real_roots(job: &Job, coefficients: Vec<Number>) -> Result<Option<Vec<Number>>> {
    let poly = Coefficients::trimmed(job, coefficients)?;
    if poly.0.is_empty() {
        return Ok(None);
    }
    let refusal =
        |_: &Job| Err(Error::limit("the polynomial of this number has a degree past the limit; its digits can be had"));
    real_roots_of(job, poly.0.clone(), Origin { repeated: &|| poly.repeated(job), eliminant: Arc::new(refusal) })
        .map(Some)
}
