//! Counting the roots of F(α, y) with the Sturm-Habicht sequence of F and its derivative (the paper's section 5.1).

use super::sign::sign_at_point;
use crate::elim::{Sequence, modified_variations};
use crate::job::{Job, Result};
use crate::number::{Number, degree_at, sign_at};
use crate::poly::Poly2;

/// The sign of F(α, y) just inside a bound, which may be a root, or infinite. Zero if F(α, y) is. The way `inward` is 1
/// for a lower bound, and -1 for an upper one.
fn sign_inside(job: &Job, poly: &Poly2, x: &Number, bound: Option<&Number>, inward: i32) -> Result<i32> {
    let Some(y) = bound else {
        let Some(degree) = degree_at(job, poly, x)? else { return Ok(0) };
        let sign_of_power = if degree % 2 == 0 { 1 } else { -inward };
        return Ok(sign_of_power * sign_at(job, poly.row(degree), x)?);
    };
    // The first derivative that is not zero there decides.
    let mut derivative = poly.clone();
    let mut sign_of_power = 1;
    while !derivative.is_zero() {
        let sign = sign_at_point(job, &derivative, x, y)?;
        if sign != 0 {
            return Ok(sign_of_power * sign);
        }
        derivative = derivative.derivative_y();
        sign_of_power *= inward;
    }
    Ok(0)
}

/// The distinct roots of F(α, y) strictly between two bounds in order, where the leading coefficient is not zero at α.
pub fn count_in_fibre(
    job: &Job,
    poly: &Poly2,
    x: &Number,
    above: Option<&Number>,
    below: Option<&Number>,
) -> Result<usize> {
    let sequence = Sequence::sturm_habicht(job, poly, &poly.derivative_y())?;
    let variations = |bound: Option<&Number>, inward: i32| {
        let signs = sequence.polys().iter().map(|entry| sign_inside(job, entry, x, bound, inward));
        let mut signs = signs.collect::<Result<Vec<_>>>()?;
        signs.retain(|&sign| sign != 0);
        Ok(modified_variations(&signs))
    };
    Ok(variations(above, 1)? - variations(below, -1)?)
}
