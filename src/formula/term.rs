//! Expressions. Their constructors keep one form for each way of writing, so that a printed term reads back the same.

use rug::Rational;

use crate::job::{Error, Job, Result};
use crate::number::{Number, Plain, plain_roots};
use crate::poly::{Poly1, Poly2, RationalPoly};

/// The deepest nesting of terms, and of `and` within `or`. It bounds every recursion over them.
pub const MAX_DEPTH: usize = 64;
/// The most parts of one term. A polynomial is one part.
const MAX_PARTS: usize = 4096;

/// An irrational number: the real root with this index, from 0, of its minimal polynomial.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Algebraic {
    pub poly: Poly1,
    pub index: usize,
}

/// A fraction in lowest terms. The real root is taken first, and then the power.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Exponent {
    pub power: i64,
    pub root: u32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Extreme {
    Min,
    Max,
}

/// A real function on a part of the plane: where all of its parts are real numbers.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Term {
    Poly(RationalPoly),
    Number(Algebraic),
    /// Of two or more that are no sums. Only the last may be a polynomial, and it is not 0.
    Sum(Vec<Term>),
    /// Of two or more that are no products. Only the first may be a polynomial, and it is not 1.
    Product(Vec<Term>),
    Power(Box<Term>, Exponent),
    Abs(Box<Term>),
    Extreme(Extreme, Vec<Term>),
}

impl Exponent {
    pub const RECIPROCAL: Exponent = Exponent::whole(-1);

    pub const fn whole(power: i64) -> Self {
        Exponent { power, root: 1 }
    }
}

pub(super) fn too_deep() -> Error {
    Error::limit(format!("the formula is nested past the limit of {MAX_DEPTH} deep"))
}

/// For a constant, or an exponent that is not negative.
fn power_of(job: &Job, base: &RationalPoly, exponent: i64) -> Result<RationalPoly> {
    let raised = base.pow(job, exponent.unsigned_abs())?;
    let (above, below) = (raised.numerator().leading().leading(), raised.denominator());
    match exponent {
        0.. => Ok(raised),
        _ if above.is_zero() => Err(Error::parse("division by zero")),
        _ => RationalPoly::new(job, Poly2::constant(below.clone()), above.clone()),
    }
}

impl Term {
    pub fn integer(value: i32) -> Term {
        Term::Poly(Poly2::constant(value).into())
    }

    /// The first variable for axis 0, and the second for axis 1.
    pub fn variable(axis: usize) -> Term {
        let line = Poly1::with_root(&Rational::new());
        Term::Poly(if axis == 0 { Poly2::in_x(line) } else { Poly2::in_y(&line) }.into())
    }

    pub fn number(job: &Job, number: &Number) -> Result<Term> {
        Ok(match number.minimal(job)? {
            Plain::Rational(value) => {
                let (numerator, denominator) = Rational::clone(&value).into_numer_denom();
                Term::Poly(RationalPoly::new(job, Poly2::constant(numerator), denominator)?)
            }
            Plain::Root(root) => {
                let poly = Poly1::clone(root.poly());
                let index = number.place_in(job, &plain_roots(job, &poly)?)?;
                Term::Number(Algebraic { poly, index })
            }
        })
    }

    pub fn parts(&self) -> &[Term] {
        match self {
            Term::Poly(_) | Term::Number(_) => &[],
            Term::Power(part, _) | Term::Abs(part) => std::slice::from_ref(part),
            Term::Sum(parts) | Term::Product(parts) | Term::Extreme(_, parts) => parts,
        }
    }

    /// Calls `visit` on the term and on everything inside it.
    pub fn walk<'a>(&'a self, visit: &mut impl FnMut(&'a Term)) {
        visit(self);
        self.parts().iter().for_each(|part| part.walk(visit));
    }

    pub fn size(&self) -> usize {
        1 + self.parts().iter().map(Term::size).sum::<usize>()
    }

    fn depth(&self) -> usize {
        1 + self.parts().iter().map(Term::depth).max().unwrap_or(0)
    }

    fn checked(self) -> Result<Term> {
        if self.size() > MAX_PARTS {
            let message =
                format!("an expression has more than the limit of {MAX_PARTS} quotients, roots and other parts");
            return Err(Error::limit(message));
        }
        if self.depth() > MAX_DEPTH { Err(too_deep()) } else { Ok(self) }
    }

    /// Whether it has the variable of this axis.
    pub fn has(&self, axis: usize) -> bool {
        match self {
            Term::Poly(poly) => [poly.numerator().degree_x(), poly.numerator().degree_y()][axis] > 0,
            _ => self.parts().iter().any(|part| part.has(axis)),
        }
    }

    /// The same operation on changed parts.
    pub fn map_parts(&self, change: impl Fn(&Term) -> Result<Term>) -> Result<Term> {
        let mut parts = self.parts().iter().map(change).collect::<Result<Vec<_>>>()?;
        Ok(match self {
            Term::Poly(_) | Term::Number(_) => self.clone(),
            Term::Sum(_) => Term::Sum(parts),
            Term::Product(_) => Term::Product(parts),
            Term::Extreme(kind, _) => Term::Extreme(*kind, parts),
            Term::Power(_, exponent) => Term::Power(parts.remove(0).into(), *exponent),
            Term::Abs(_) => Term::Abs(parts.remove(0).into()),
        })
    }

    /// The term with its variables swapped.
    pub fn transposed(&self, job: &Job) -> Result<Term> {
        let Term::Poly(poly) = self else { return self.map_parts(|part| part.transposed(job)) };
        RationalPoly::new(job, poly.numerator().transposed(job)?, poly.denominator().clone()).map(Term::Poly)
    }

    /// Whether it is written as a rational function with rational coefficients.
    pub fn is_rational(&self) -> bool {
        let is_allowed =
            matches!(self, Term::Poly(_) | Term::Sum(_) | Term::Product(_) | Term::Power(_, Exponent { root: 1, .. }));
        is_allowed && self.parts().iter().all(Term::is_rational)
    }

    pub fn plus(self, job: &Job, other: Term) -> Result<Term> {
        let (mut parts, mut total) = (Vec::new(), RationalPoly::from(Poly2::default()));
        let summands = |term| if let Term::Sum(parts) = term { parts } else { vec![term] };
        for part in [self, other].into_iter().flat_map(summands) {
            match part {
                Term::Poly(poly) => total = total.add(job, &poly)?,
                _ => parts.push(part),
            }
        }
        if parts.is_empty() || !total.numerator().is_zero() {
            parts.push(Term::Poly(total));
        }
        if parts.len() == 1 { Ok(parts.remove(0)) } else { Term::Sum(parts).checked() }
    }

    /// A factor of 0 is kept, for the others say where the product is defined.
    pub fn times(self, job: &Job, other: Term) -> Result<Term> {
        let one = RationalPoly::from(Poly2::constant(1));
        let (mut parts, mut total) = (Vec::new(), one.clone());
        let factors = |term| if let Term::Product(parts) = term { parts } else { vec![term] };
        for part in [self, other].into_iter().flat_map(factors) {
            match part {
                Term::Poly(poly) => total = total.mul(job, &poly)?,
                _ => parts.push(part),
            }
        }
        if parts.is_empty() || total != one {
            parts.insert(0, Term::Poly(total));
        }
        if parts.len() == 1 { Ok(parts.remove(0)) } else { Term::Product(parts).checked() }
    }

    pub fn negated(self, job: &Job) -> Result<Term> {
        Term::integer(-1).times(job, self)
    }

    pub fn raised(self, job: &Job, exponent: Exponent) -> Result<Term> {
        match &self {
            _ if exponent == Exponent::whole(1) => Ok(self),
            Term::Poly(base) if exponent.root == 1 && (exponent.power >= 0 || base.numerator().is_constant()) => {
                power_of(job, base, exponent.power).map(Term::Poly)
            }
            Term::Power(base, Exponent::RECIPROCAL) if exponent.root == 1 && exponent.power > 0 => {
                Ok(Term::Power(base.clone(), Exponent::whole(-exponent.power)))
            }
            _ => Term::Power(self.into(), exponent).checked(),
        }
    }

    pub fn abs(self) -> Result<Term> {
        Term::Abs(self.into()).checked()
    }

    pub fn extreme(self, kind: Extreme, other: Term) -> Result<Term> {
        let members = |term| match term {
            Term::Extreme(own, parts) if own == kind => parts,
            _ => vec![term],
        };
        Term::Extreme(kind, [self, other].into_iter().flat_map(members).collect()).checked()
    }
}
