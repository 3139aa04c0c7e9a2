//! Shears x ↦ x + t y, and the one of the paper's Lemma 16, which is proved beforehand to part all complex solutions.
//!
//! After the shear, the resultant is R_t(x) = c(t) ∏ (x - x_i + t y_i)^(m_i), over the solutions (x_i, y_i). Its
//! square-free part in Z[t, x] has each factor once, so the discriminant Δ(t) of that vanishes where two of them agree.

use std::sync::Arc;

use rug::{Integer, Rational};

use crate::arith::Ball;
use crate::elim::{resultant, square_free_part2};
use crate::fibre::Pair;
use crate::job::{Job, Result};
use crate::number::{Number, locate};
use crate::poly::{Poly1, Poly2};

/// Δ has a degree of up to the square of the Bézout number, and its cost grows like the sixth power. Up to this one,
/// which is that of two quartics, it measures a few milliseconds.
const LEMMA_16_MAX_BEZOUT: usize = 16;

/// 0, 1, -1, 2, -2 and so on.
pub fn slopes() -> impl Iterator<Item = i64> {
    (1..).map(|n: i64| if n % 2 == 0 { n / 2 } else { -(n / 2) })
}

pub fn sheared_pair(job: &Job, f: &Poly2, g: &Poly2, t: i64) -> Result<Arc<Pair>> {
    Ok(if t == 0 { Pair::new(f.clone(), g.clone()) } else { Pair::new(f.sheared(job, t)?, g.sheared(job, t)?) })
}

/// The index in `list` of x + t y, which is known to be there.
pub fn locate_sheared(job: &Job, list: &[Number], x: &Number, t: i64, y: &Number) -> Result<usize> {
    locate(job, list, |bits| Ok(Some(y.ball(job, bits)?.mul_add(&Ball::small(t), &x.ball(job, bits)?, bits + 64))))
}

/// Whether both polynomials have their total degree in y, and so constant leading coefficients.
fn is_regular(pair: &Pair) -> bool {
    pair.polys.iter().all(|poly| poly.degree_y() == poly.total_degree())
}

/// R_t(x), with t as the first variable and x as the second. Its degree in t is at most the Bézout number, so it is
/// interpolated from one more slope than that, in Newton's form.
fn sheared_resultant(job: &Job, f: &Poly2, g: &Poly2) -> Result<Poly2> {
    let count = f.total_degree() * g.total_degree() + 1;
    let mut nodes = Vec::with_capacity(count);
    let mut differences: Vec<Poly1> = Vec::with_capacity(count);
    let mut slopes = slopes();
    while nodes.len() < count {
        let t = slopes.next().expect("the slopes do not end");
        let pair = sheared_pair(job, f, g, t)?;
        if !is_regular(&pair) {
            continue;
        }
        // Divided differences of an integer polynomial at integers are integers.
        let mut difference = resultant(job, &pair.polys[0], &pair.polys[1])?;
        for (node, earlier) in nodes.iter().zip(&differences) {
            difference = (difference - earlier).reduced(job, &Integer::from(t - node))?;
        }
        nodes.push(t);
        differences.push(difference);
    }
    let mut sum = Poly2::default();
    for (node, difference) in nodes.iter().zip(&differences).rev() {
        sum = sum.mul_x(job, &Poly1::with_root(&Rational::from(*node)))? + &Poly2::in_y(difference);
    }
    Ok(sum)
}

/// For a coprime pair, the first slope that makes the leading coefficients constant and gives distinct complex solutions
/// distinct abscissas. None where Δ would cost too much.
pub fn separating_slope(job: &Job, f: &Poly2, g: &Poly2) -> Result<Option<i64>> {
    if f.total_degree() * g.total_degree() > LEMMA_16_MAX_BEZOUT {
        return Ok(None);
    }
    let distinct = square_free_part2(job, &sheared_resultant(job, f, g)?)?;
    let discriminant = match distinct.degree_y() {
        0 => distinct.row(0).clone(),
        _ => resultant(job, &distinct, &distinct.derivative_y())?,
    };
    for t in slopes() {
        if discriminant.sign_at(job, &t.into())? != 0 && is_regular(&*sheared_pair(job, f, g, t)?) {
            return Ok(Some(t));
        }
    }
    unreachable!("the slopes do not end")
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::elim::{gcd2, square_free_factors};
    use crate::poly::random;

    #[test]
    fn the_slope_of_lemma_16_parts_all_complex_solutions() {
        let (job, rng) = (&Job::plain(), &mut fastrand::Rng::with_seed(31));
        let mut sheared = 0;
        for _ in 0..80 {
            let (f, g) = random::degenerate_pair(rng, 3);
            if g.is_constant() || !gcd2(job, &f, &g).unwrap().is_constant() {
                continue;
            }
            let Some(chosen) = separating_slope(job, &f, &g).unwrap() else { continue };
            let abscissas = |t: i64| {
                let pair = sheared_pair(job, &f, &g, t).unwrap();
                let factors = square_free_factors(job, &pair.resultant(job).unwrap().0).unwrap();
                is_regular(&pair).then(|| factors.iter().map(|(factor, _)| factor.degree()).sum::<usize>())
            };
            // The solutions have small heights, so no line through two of them has this slope.
            let all = abscissas(1_000_003);
            assert_eq!(abscissas(chosen), all, "{f:?} and {g:?}");
            assert!(slopes().take_while(|&t| t != chosen).all(|t| abscissas(t) < all));
            sheared += usize::from(chosen != 0);
        }
        assert!(sheared > 20);
    }
}
