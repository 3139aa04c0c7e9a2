//! The sign of F(α, β) (the paper's section 3.2), with the filters of its section 6: intervals, then a gcd, and then
//! Algorithm 1. Both exact steps read the Sturm-Habicht sequence in x of F and A, the minimal polynomial of α.

use std::sync::Arc;

use crate::arith::Float;
use crate::elim::{At, Sequence, modified_variations};
use crate::isolate::Bracket;
use crate::job::{Job, Memo, Result};
use crate::number::{Number, Plain, Root, degree_at, enclose_at_point, sign_at, vanishes_at};
use crate::poly::Poly2;

/// The precisions of the interval tests.
const FILTER_BITS: [u64; 2] = [64, 256];

/// The sequences of one A, by F.
#[derive(Default)]
struct Sequences(Memo<Poly2, Arc<Sequence>>);

/// The sequence of A and F in x, with the variables swapped. It serves all roots of A, and every β.
fn sequence(job: &Job, alpha: &Root, poly: &Poly2) -> Result<Arc<Sequence>> {
    let make = || Sequence::sturm_habicht(job, &Poly2::in_y(alpha.poly()), &poly.transposed(job)?).map(Arc::new);
    alpha.note(job, Sequences::default)?.0.get(job, poly, make)
}

/// Whether F(α, β) = 0. The gcd of A and F(x, β) is the last entry whose principal coefficient does not vanish at β. It
/// divides A, so it has α as a root exactly if it changes sign on α's bracket.
fn vanishes_by_gcd(job: &Job, sequence: &Sequence, bracket: &Bracket, beta: &Number) -> Result<bool> {
    let mut last = sequence.polys().len() - 1;
    while vanishes_at(job, &sequence.principal(last), beta)? {
        last -= 1;
    }
    let gcd = &sequence.polys()[last];
    let sign = |end: &Float| sign_at(job, &gcd.at_y(job, &end.to_rational(job)?)?, beta);
    Ok(sign(&bracket.ends.lo)? != sign(&bracket.ends.hi)?)
}

/// Algorithm 1. The values of the sequence at the ends of α's bracket are polynomials in y, whose signs at β are counted.
fn algorithm_1(job: &Job, sequence: &Sequence, bracket: &Bracket, beta: &Number) -> Result<i32> {
    let variations = |end: &Float| {
        let values = sequence.evaluate(job, &At::Rational(end.to_rational(job)?))?;
        let mut signs = Vec::new();
        for (value, entry) in values.iter().zip(sequence.polys()) {
            let sign = sign_at(job, value, beta)?;
            let vanishes_for_all_x = sign == 0 && degree_at(job, entry, beta)?.is_none();
            if !vanishes_for_all_x {
                signs.push(sign);
            }
        }
        Ok(modified_variations(&signs) as i32)
    };
    let cauchy_index = variations(&bracket.ends.lo)? - variations(&bracket.ends.hi)?;
    Ok(cauchy_index * bracket.direction.sign())
}

/// A question about F at a point, as far as it gets without a sequence in two variables.
#[expect(clippy::large_enum_variant, reason = "one is made and matched at a time")]
enum Reduced {
    Sign(i32),
    Open { sequence: Arc<Sequence>, bracket: Bracket, beta: Number },
}

fn reduce(job: &Job, poly: &Poly2, x: &Number, y: &Number) -> Result<Reduced> {
    if job.options.tries_intervals() {
        for bits in FILTER_BITS {
            if let Some(sign) = enclose_at_point(job, poly, x, y, bits)?.sign() {
                return Ok(Reduced::Sign(sign));
            }
        }
    }
    if poly.degree_y() == 0 {
        return sign_at(job, poly.row(0), x).map(Reduced::Sign);
    }
    let alpha = match x.minimal(job)? {
        Plain::Rational(x) => return sign_at(job, &poly.at_x(job, &x)?, y).map(Reduced::Sign),
        Plain::Root(root) => root,
    };
    let beta = Number::from(y.minimal(job)?);
    if let Some(y) = beta.as_rational() {
        return sign_at(job, &poly.at_y(job, y)?, x).map(Reduced::Sign);
    }
    // α is irrational, so its bracket is no point.
    let bracket = alpha.bracket(job, 0)?;
    let sequence = sequence(job, &alpha, poly)?;
    if job.options.tries_gcds() && vanishes_by_gcd(job, &sequence, &bracket, &beta)? {
        return Ok(Reduced::Sign(0));
    }
    Ok(Reduced::Open { sequence, bracket, beta })
}

/// The sign of F(x, y).
pub fn sign_at_point(job: &Job, poly: &Poly2, x: &Number, y: &Number) -> Result<i32> {
    match reduce(job, poly, x, y)? {
        Reduced::Sign(sign) => Ok(sign),
        Reduced::Open { sequence, bracket, beta } => algorithm_1(job, &sequence, &bracket, &beta),
    }
}

/// Whether F(x, y) = 0. It is not if the sequence's last entry, the resultant, does not vanish at β.
pub fn vanishes_at_point(job: &Job, poly: &Poly2, x: &Number, y: &Number) -> Result<bool> {
    match reduce(job, poly, x, y)? {
        Reduced::Sign(sign) => Ok(sign == 0),
        Reduced::Open { sequence, bracket, beta } => {
            let resultant = sequence.principal(sequence.polys().len() - 1);
            Ok(vanishes_at(job, &resultant, &beta)? && algorithm_1(job, &sequence, &bracket, &beta)? == 0)
        }
    }
}
