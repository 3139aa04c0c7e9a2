//! Polynomials in y over Q(α) whose degree is proved: gcds and square-free parts.

use std::sync::Arc;

use super::curve::{Curve, Pair, Reduction};
use super::euclid::{Reached, Shortcut, divide, euclid, has_sure_degree};
use crate::arith::Ball;
use crate::job::{Job, Result, with_rising_precision};
use crate::number::{Number, rows_at, vanishes_at};
use crate::poly::Poly2;

/// Euclid's algorithm on balls starts with this precision, and this much more for each step: on dense random
/// polynomials a step loses about 2 bits.
const EUCLID_BITS: u64 = 96;
const EUCLID_BITS_PER_STEP: u64 = 3;
/// It is tried again with this many times the precision, for as long as that takes it further. A step that fails twice is
/// likely to have an exact zero, and then subresultants take over.
const EUCLID_RETRY: u64 = 3;

/// What the caller has proved about α. A false claim gives a wrong answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Knowledge {
    None,
    /// It is a root of the resultant: of the pair, or of the curve and its derivative.
    RootOfResultant,
}

/// The gcd of a pair where it is linear, as Euclid's algorithm on balls first reached it.
#[derive(Clone, Debug)]
pub struct Linear {
    pair: Arc<Pair>,
    bits: u64,
    monic: Vec<Ball>,
    shortcuts: Vec<Shortcut>,
}

/// A polynomial in y over Q(α), and the way to its coefficients.
#[derive(Clone, Debug)]
pub enum Section {
    /// A polynomial whose leading coefficient is not zero at α.
    Exact(Arc<Curve>),
    Linear(Linear),
    /// A section at y to a power.
    Inflated(Box<Section>, usize),
    /// (y - β)^2 for a nonzero β.
    Square(Number),
    /// An exact quotient.
    Quotient(Arc<Curve>, Box<Section>),
}

/// The gcd at α of two polynomials of positive degree that keep their degrees there. None if it is constant.
fn regular_gcd(job: &Job, pair: &Arc<Pair>, x: &Number, knowledge: Knowledge) -> Result<Option<Section>> {
    let [f, g] = &pair.polys;
    let lower_degree = f.degree_y().min(g.degree_y());
    let is_evident = knowledge == Knowledge::RootOfResultant && lower_degree == 1;
    let mut linear = None;
    if job.options.tries_intervals() && !is_evident {
        let mut bits = (EUCLID_BITS + EUCLID_BITS_PER_STEP * lower_degree as u64).next_multiple_of(32);
        let mut last_steps = None;
        loop {
            match euclid(job, f, g, x, bits, &[])? {
                Reached::Constant => return Ok(None),
                Reached::Linear { monic, shortcuts } => {
                    linear = Some(Linear { pair: pair.clone(), bits, monic, shortcuts });
                    break;
                }
                Reached::Nothing { steps } if last_steps >= Some(steps) => break,
                Reached::Nothing { steps } => last_steps = Some(steps),
            }
            bits *= EUCLID_RETRY;
            job.reserve_precision(bits)?;
        }
    }
    if knowledge == Knowledge::None && !vanishes_at(job, &pair.resultant(job)?.0, x)? {
        return Ok(None);
    }
    // There is a common root, so a linear multiple of the gcd is the gcd.
    if let Some(linear) = linear {
        return Ok(Some(Section::Linear(linear)));
    }
    // The gcd is the first subresultant whose principal coefficient does not vanish.
    for j in 1..lower_degree {
        let level = pair.subresultant(job, j)?;
        if !vanishes_at(job, level.poly.row(j), x)? {
            return Ok(Some(Section::Exact(level)));
        }
    }
    Ok(Some(Section::Exact(pair.subresultant(job, lower_degree)?)))
}

/// Whether a polynomial that keeps its degree k >= 2 at α has only one complex root there.
fn has_single_root(job: &Job, curve: &Curve, x: &Number) -> Result<bool> {
    // The first condition, 2k c_k c_(k-2) = (k - 1) c_(k-1)^2, in balls nearly always saves the products.
    let k = curve.poly.degree_y();
    let bits = EUCLID_BITS;
    let at = x.ball(job, bits)?;
    let c = |i: usize| at.evaluate(job, curve.poly.row(i).coefficients(), bits);
    let left = c(k)?.mul(&c(k - 2)?, bits).mul(&Ball::small(2 * k as i64), bits);
    let right = c(k - 1)?.pow(job, 2, bits)?.mul(&Ball::small(k as i64 - 1), bits);
    if !left.meets(&right) {
        return Ok(false);
    }
    for condition in &curve.single_root(job)?.conditions {
        if !vanishes_at(job, condition, x)? {
            return Ok(false);
        }
    }
    Ok(true)
}

impl Section {
    /// The gcd at α, given the true degrees there, of which one at least exists. None if it is constant.
    pub fn gcd(
        job: &Job,
        pair: &Arc<Pair>,
        x: &Number,
        degrees: [Option<usize>; 2],
        knowledge: Knowledge,
    ) -> Result<Option<Section>> {
        let alone = |which: usize, degree| Ok(Some(Section::Exact(pair.curve(job, which)?.truncated(job, degree)?)));
        let degrees = match degrees {
            [Some(0), _] | [_, Some(0)] | [None, None] => return Ok(None),
            [Some(degree), None] => return alone(0, degree),
            [None, Some(degree)] => return alone(1, degree),
            [Some(p), Some(q)] => [p, q],
        };
        let [f, g] = &pair.polys;
        let f_keeps_degree = degrees[0] == f.degree_y();
        let g_keeps_degree = degrees[1] == g.degree_y();
        let stride = Poly2::strides(&[f, g]).1;
        if f_keeps_degree && g_keeps_degree && stride == 1 {
            return regular_gcd(job, pair, x, knowledge);
        }
        // Where both leading coefficients vanish, so does the resultant, with or without a common root.
        let knowledge = if f_keeps_degree || g_keeps_degree { knowledge } else { Knowledge::None };
        let common = regular_gcd(job, &pair.reduced(job, Reduction { degrees, stride })?, x, knowledge)?;
        Ok(common.map(|common| if stride == 1 { common } else { Section::Inflated(Box::new(common), stride) }))
    }

    pub fn degree(&self) -> usize {
        match self {
            Section::Exact(curve) => curve.poly.degree_y(),
            Section::Linear(_) => 1,
            Section::Square(_) => 2,
            Section::Inflated(inner, stride) => inner.degree() * stride,
            Section::Quotient(curve, divisor) => curve.poly.degree_y() - divisor.degree(),
        }
    }

    /// Whether it lacks a root of the polynomials that it comes from.
    pub fn omits_root(&self) -> bool {
        matches!(self, Section::Quotient(_, divisor) if matches!(**divisor, Section::Square(_)))
    }

    /// The coefficients, computed with at least this precision.
    ///
    /// Each loop here ends, since all that it waits for is the sign of numbers that have been proved not to be zero.
    pub fn balls(&self, job: &Job, x: &Number, bits: u64) -> Result<Vec<Ball>> {
        match self {
            Section::Exact(curve) => rows_at(job, &curve.poly, &x.ball(job, bits)?, bits),
            Section::Square(root) => {
                let root = root.ball(job, bits)?;
                Ok(vec![root.mul(&root, bits), root.mul(&Ball::small(-2), bits), Ball::small(1)])
            }
            Section::Linear(linear) if bits <= linear.bits => Ok(linear.monic.clone()),
            Section::Linear(Linear { pair, shortcuts, .. }) => with_rising_precision(job, bits, |bits| {
                let reached = euclid(job, &pair.polys[0], &pair.polys[1], x, bits, shortcuts)?;
                Ok(if let Reached::Linear { monic, .. } = reached { Some(monic) } else { None })
            }),
            Section::Inflated(inner, stride) => {
                let mut spread = vec![Ball::default(); self.degree() + 1];
                spread.iter_mut().step_by(*stride).zip(inner.balls(job, x, bits)?).for_each(|(slot, c)| *slot = c);
                Ok(spread)
            }
            Section::Quotient(curve, divisor) => with_rising_precision(job, bits, |bits| {
                let divisor = divisor.balls(job, x, bits)?;
                if !has_sure_degree(&divisor) {
                    return Ok(None);
                }
                let dividend = rows_at(job, &curve.poly, &x.ball(job, bits)?, bits)?;
                Ok(Some(divide(job, dividend, &divisor, bits)?.quotient))
            }),
        }
    }

    /// A section with the same roots, of which only zero can be multiple.
    pub fn square_free(self, job: &Job, x: &Number) -> Result<Section> {
        match self {
            Section::Inflated(inner, stride) => Ok(Section::Inflated(Box::new(inner.square_free(job, x)?), stride)),
            Section::Exact(curve) if curve.poly.degree_y() > 1 => {
                if has_single_root(job, &curve, x)? {
                    return Ok(Section::Exact(curve.single_root(job)?.linear.clone()));
                }
                Ok(match regular_gcd(job, curve.critical(job)?, x, Knowledge::None)? {
                    Some(repeated) => Section::Quotient(curve, Box::new(repeated)),
                    None => Section::Exact(curve),
                })
            }
            simple => Ok(simple),
        }
    }

    /// The multiplicity of the root zero in a result of `square_free`.
    pub fn zeros(&self, job: &Job, x: &Number) -> Result<usize> {
        let meets_axis = |poly: &Poly2| vanishes_at(job, poly.row(0), x);
        Ok(match self {
            Section::Exact(curve) | Section::Quotient(curve, _) => usize::from(meets_axis(&curve.poly)?),
            Section::Linear(Linear { pair, monic, .. }) => {
                usize::from(!monic[0].is_nonzero() && meets_axis(&pair.polys[0])? && meets_axis(&pair.polys[1])?)
            }
            Section::Square(_) => 0,
            Section::Inflated(inner, stride) => inner.zeros(job, x)? * stride,
        })
    }
}
