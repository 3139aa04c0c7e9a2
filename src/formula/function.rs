//! A term that is a rational function, as one quotient.

use std::sync::Arc;

use super::term::Term;
use crate::job::{Error, Job, Result};
use crate::number::Number;
use crate::poly::{Poly2, RationalPoly};
use crate::solve::{Ratio, sign_at_point};

/// A quotient of polynomials, on the points where the term that it comes from is a real number.
#[derive(Debug)]
pub struct Function {
    pub ratio: Arc<Ratio>,
    /// It is defined where none of these vanishes. The ratio's denominator does not vanish there.
    pub divisors: Vec<Poly2>,
}

/// A numerator and a denominator. They are rational polynomials so that their degrees are held to the limits.
type Fraction = [RationalPoly; 2];

fn fraction(job: &Job, term: &Term, divisors: &mut Vec<Poly2>) -> Result<Fraction> {
    let one = || RationalPoly::from(Poly2::constant(1));
    let parts = term.parts().iter().map(|part| fraction(job, part, divisors)).collect::<Result<Vec<_>>>()?;
    let mut parts = parts.into_iter();
    let Some(first) = parts.next() else {
        let Term::Poly(poly) = term else { unreachable!("the term is rational") };
        return Ok([poly.clone(), one()]);
    };
    match term {
        Term::Sum(_) => {
            parts.try_fold(first, |[a, b], [c, d]| Ok([a.mul(job, &d)?.add(job, &c.mul(job, &b)?)?, b.mul(job, &d)?]))
        }
        Term::Product(_) => parts.try_fold(first, |[a, b], [c, d]| Ok([a.mul(job, &c)?, b.mul(job, &d)?])),
        Term::Power(_, exponent) => {
            let [mut above, mut below] = first;
            if exponent.power < 0 {
                if above.numerator().is_zero() {
                    return Err(Error::invalid("the expression divides by zero everywhere"));
                }
                divisors.push(Poly2::clone(above.numerator()));
                std::mem::swap(&mut above, &mut below);
            }
            let times = exponent.power.unsigned_abs();
            Ok([above.pow(job, times)?, below.pow(job, times)?])
        }
        _ => unreachable!("the term is rational"),
    }
}

impl Function {
    pub fn new(job: &Job, term: &Term) -> Result<Function> {
        if !term.is_rational() {
            return Err(Error::invalid(
                "the expression must be a polynomial or a quotient, with rational coefficients and no root, `abs`, `min` or \
                 `max`; for a distance, take its square",
            ));
        }
        let mut divisors = Vec::new();
        let [above, below] = fraction(job, term, &mut divisors)?;
        let numerator = above.numerator().scaled(job, below.denominator())?;
        let denominator = below.numerator().scaled(job, above.denominator())?;
        Ok(Function { ratio: Ratio::new(job, &numerator, &denominator)?, divisors })
    }

    /// None where it is not defined.
    pub fn value(&self, job: &Job, x: &Number, y: &Number) -> Result<Option<Number>> {
        for divisor in &self.divisors {
            if sign_at_point(job, divisor, x, y)? == 0 {
                return Ok(None);
            }
        }
        self.ratio.value(job, x, y)
    }
}
