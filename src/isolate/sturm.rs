//! The exact methods in one variable of the paper's sections 2 and 3, on Sturm-Habicht sequences alone.
//!
//! Between two points that are no roots of A, the variations of the sequence of A and B fall by the Cauchy index of
//! B / A. Around one simple root α of A, that is the sign of B(α) A'(α).

use super::bracket::Bracket;
use super::crossing::Direction;
use super::function::Function;
use super::profile::{Binades, HalfAxis, Profile};
use crate::arith::{Enclosure, Float};
use crate::elim::{At, Sequence, modified_variations, positive_remainder};
use crate::job::{Job, Result};
use crate::poly::{Poly1, Poly2};

/// The sequence of two integer polynomials.
#[derive(Debug)]
pub struct Sturm(Sequence);

/// A point that is no root, with the variations there.
#[derive(Clone)]
struct Counted {
    at: Float,
    variations: i32,
}

impl Sturm {
    pub fn new(job: &Job, a: &Poly1, b: &Poly1) -> Result<Self> {
        // Only B's signs at the roots of A matter, and its primitive remainder has them with far shorter coefficients.
        let a = Poly2::in_y(a);
        let remainder = positive_remainder(job, &Poly2::in_y(b), &a)?;
        let content = remainder.integer_content(job)?;
        Sequence::sturm_habicht(job, &a, &remainder.reduced(job, &content)?).map(Sturm)
    }

    fn variations(&self, job: &Job, at: &Float) -> Result<i32> {
        let values = self.0.evaluate(job, &At::Rational(at.to_rational(job)?))?;
        let of_nonzero_entries = values.iter().zip(self.0.polys()).filter(|(_, entry)| !entry.is_zero());
        let signs: Vec<i32> = of_nonzero_entries.map(|(value, _)| value.leading().cmp0() as i32).collect();
        Ok(modified_variations(&signs) as i32)
    }

    /// The sign of B at the root of A in a bracket that is no point.
    pub fn sign_in(&self, job: &Job, bracket: &Bracket) -> Result<i32> {
        let cauchy_index = self.variations(job, &bracket.ends.lo)? - self.variations(job, &bracket.ends.hi)?;
        Ok(cauchy_index * bracket.direction.sign())
    }
}

fn spans_binades(lo: &Float, hi: &Float) -> bool {
    lo.magnitude().abs_diff(hi.magnitude()) > 1
}

/// A point that is no root between two of one sign: about their mean, or their geometric mean if they are far apart.
fn split_point(job: &Job, poly: &Poly1, lo: &Float, hi: &Float) -> Result<Float> {
    let mut middle = if spans_binades(lo, hi) {
        Float::from_f64(lo.sign().into(), (lo.magnitude() + hi.magnitude()).div_euclid(2))
    } else {
        lo.add(job, hi)?.shifted(-1)
    };
    // A step off a root goes away from zero, so that both parts still span fewer binades.
    let outer = if lo.sign() > 0 { hi } else { lo };
    while poly.sign_at(job, &middle.to_rational(job)?)? == 0 {
        middle = middle.add(job, &outer.sub(job, &middle)?.shifted(-2))?;
    }
    Ok(middle)
}

/// Brackets for the real roots of a square-free polynomial without the root zero, by bisection.
pub fn isolate_by_sturm(job: &Job, poly: &Poly1) -> Result<Vec<Bracket>> {
    let sturm = Sturm::new(job, poly, &poly.derivative())?;
    let terms = Function::terms(poly, job, 64)?;
    let counted = |at: Float| Ok(Counted { variations: sturm.variations(job, &at)?, at });
    let mut open = Vec::new();
    if let Some(Binades { low, high }) = Profile::new(terms.clone(), HalfAxis::Positive).root_range() {
        open.push((counted(Float::power_of_two(low))?, counted(Float::power_of_two(high))?));
    }
    if let Some(Binades { low, high }) = Profile::new(terms, HalfAxis::Negative).root_range() {
        open.push((counted(-Float::power_of_two(high))?, counted(-Float::power_of_two(low))?));
    }
    let mut brackets = Vec::new();
    while let Some((lo, hi)) = open.pop() {
        let roots = lo.variations - hi.variations;
        if roots == 1 && !spans_binades(&lo.at, &hi.at) {
            let direction = Direction::towards(poly.sign_at(job, &hi.at.to_rational(job)?)?);
            brackets.push(Bracket::new(Enclosure { lo: lo.at, hi: hi.at }, direction, 0));
        } else if roots > 0 {
            let middle = counted(split_point(job, poly, &lo.at, &hi.at)?)?;
            open.extend([(middle.clone(), hi), (lo, middle)]);
        }
    }
    Ok(brackets)
}
