//! High roots of one linear base, as in interest over days, go away when that root becomes the variable.
//!
//! With u^n = a v + b, the map from u to v is a homeomorphism of the line for an odd n. For an even n it is one between
//! half-lines, which serves if the formula can hold only where a v + b is not negative.

use rug::Integer;

use super::logic::Formula;
use super::term::{Exponent, Term};
use crate::job::{Job, Result};
use crate::number::{Number, Quotient};
use crate::poly::{Comparison, Poly1, Poly2, RationalPoly};

/// Lower roots are cleared as all others are.
const MIN_ROOT: u32 = 7;

#[derive(Debug)]
pub struct Substitution {
    pub axis: usize,
    base: Term,
    root: u32,
    /// The old variable is this polynomial in the new one, over this integer.
    old: (Poly1, Integer),
}

/// The roots that a formula takes of terms, each with its base.
fn roots(formula: &Formula) -> Vec<(&Term, u32)> {
    let mut found = Vec::new();
    let mut visit = |term| {
        if let &Term::Power(ref base, Exponent { root: root @ 2.., .. }) = term {
            found.push((&**base, root));
        }
    };
    formula.walk(&mut |term, _| term.walk(&mut visit));
    found
}

impl Substitution {
    /// For the variable of this axis, if one is worth while.
    pub fn find(job: &Job, formula: &Formula, axis: usize) -> Result<Option<Substitution>> {
        let all = roots(formula);
        for &(base, _) in &all {
            job.poll()?;
            let Term::Poly(line) = base else { continue };
            if line.numerator().total_degree() != 1 || base.has(1 - axis) {
                continue;
            }
            let own = all.iter().filter(|other| other.0 == base);
            let root = own.fold(Integer::from(1), |root, other| root.lcm_u(other.1));
            let Some(root) = root.to_u32().filter(|&root| root >= MIN_ROOT) else { continue };
            let forbids_negative = |conjunct: &Formula| {
                matches!(conjunct, Formula::Relation(..))
                    && roots(conjunct).iter().any(|&(other, root)| other == base && root.is_multiple_of(2))
            };
            if root.is_multiple_of(2) && !formula.conjuncts().iter().any(forbids_negative) {
                continue;
            }
            let Term::Poly(power) = Term::variable(0).raised(job, Exponent::whole(root.into()))? else { continue };
            let (slope, offset) = (line.numerator().leading().leading(), line.numerator().row(0).coefficient(0));
            let above = power.numerator().row(0).scaled(job, line.denominator())? - &Poly1::constant(offset.clone());
            let above = if slope.is_negative() { -above } else { above };
            return Ok(Some(Substitution { axis, base: base.clone(), root, old: (above, slope.clone().abs()) }));
        }
        Ok(None)
    }

    fn in_poly(&self, job: &Job, poly: &RationalPoly) -> Result<Term> {
        let (above, below) = self.old.clone();
        let above = if self.axis == 0 { Poly2::in_x(above) } else { Poly2::in_y(&above) };
        let old = Term::Poly(RationalPoly::new(job, above, below)?);
        // Its rows go by the powers of the old variable.
        let by_old = if self.axis == 0 { poly.numerator().transposed(job)? } else { Poly2::clone(poly.numerator()) };
        by_old.rows().iter().rev().try_fold(Term::integer(0), |sum, row| {
            let row = if self.axis == 0 { Poly2::in_y(row) } else { Poly2::in_x(row.clone()) };
            let row = Term::Poly(RationalPoly::new(job, row, poly.denominator().clone())?);
            sum.times(job, old.clone())?.plus(job, row)
        })
    }

    /// A term in the new variable.
    pub fn in_term(&self, job: &Job, term: &Term) -> Result<Term> {
        match term {
            Term::Poly(poly) => self.in_poly(job, poly),
            Term::Power(base, Exponent { power, root }) if **base == self.base => {
                Term::variable(self.axis).raised(job, Exponent::whole(power * i64::from(self.root / root)))
            }
            _ => term.map_parts(|part| self.in_term(job, part)),
        }
    }

    /// The formula in the new variable.
    pub fn apply(&self, job: &Job, formula: &Formula) -> Result<Formula> {
        let half_line = Formula::Relation(Term::variable(self.axis), Comparison::GreaterEqual);
        let half_line = self.root.is_multiple_of(2).then_some(half_line);
        Formula::all(std::iter::once(formula.map_terms(&|term| self.in_term(job, term))?).chain(half_line))
    }

    /// Takes a point back to the old variable.
    pub fn undo(&self, job: &Job, point: [&mut Number; 2]) -> Result<()> {
        *point[self.axis] = self.old_value(job, point[self.axis])?;
        Ok(())
    }

    /// The old variable where the new one has this value.
    pub fn old_value(&self, job: &Job, new: &Number) -> Result<Number> {
        Quotient::new(job, self.old.0.clone(), Poly1::constant(self.old.1.clone()))?.value(job, new)
    }

    /// Whether the old variable falls as the new one rises.
    pub fn reverses(&self) -> bool {
        self.old.0.leading().is_negative()
    }
}
