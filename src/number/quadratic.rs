//! Telling that a number is a root of a quadratic, without factoring its polynomial.

use rug::{Complete, Integer};

use super::plain::{Plain, Root};
use super::value::Number;
use crate::arith::integer::bits;
use crate::arith::{Ball, Enclosure};
use crate::job::{Job, Result};
use crate::poly::Poly1;

/// Past this many real roots, or this many bits in the leading coefficient times their number, the search would be felt.
const MAX_ROOTS: usize = 256;
const MAX_TOTAL_BITS: u64 = 1 << 17;
/// Squares of the numbers below this are taken out from under the root.
const TRIAL_DIVISORS: u32 = 1000;
/// The sum and the product of two roots are enclosed to about this many bits after the point.
const FRACTION_BITS: u64 = 32;

/// The irrational number (`whole` + `factor` √`radicand`) / `denominator`, with a positive denominator.
#[derive(Debug, PartialEq, Eq)]
pub struct Surd {
    pub whole: Integer,
    pub factor: Integer,
    pub radicand: Integer,
    pub denominator: Integer,
}

impl Surd {
    /// A root of a polynomial of degree 2. The radicand is a square if the root is rational.
    pub fn of_quadratic(job: &Job, root: &Root) -> Result<Surd> {
        let poly = Poly1::clone(root.poly());
        Surd::root_of(job, &if poly.leading().is_negative() { -poly } else { poly }, root.index() == 1)
    }

    /// The greater or the lesser root of a quadratic with a positive leading coefficient and two real roots.
    fn root_of(job: &Job, quadratic: &Poly1, is_greater: bool) -> Result<Surd> {
        let [c, b, a] = [0, 1, 2].map(|exponent| quadratic.coefficient(exponent));
        let mut radicand = b.square_ref().complete() - (a * c).complete() * 4u32;
        let mut factor = Integer::from(if is_greater { 1 } else { -1 });
        for divisor in 2..TRIAL_DIVISORS {
            while radicand.is_divisible_u(divisor * divisor) {
                job.poll()?;
                radicand /= divisor * divisor;
                factor *= divisor;
            }
        }
        let denominator = (a * 2u32).complete();
        let common = b.gcd_ref(&factor).complete().gcd(&denominator);
        let whole = -(b / &common).complete();
        Ok(Surd { whole, factor: factor / &common, radicand, denominator: denominator / &common })
    }
}

/// An integer in a ball that is far narrower than 1.
fn integer_in(job: &Job, ball: &Ball) -> Result<Option<Integer>> {
    let (lo, hi) = Enclosure::of(job, ball)?.to_rationals(job)?;
    let candidate = hi.floor();
    Ok((candidate >= lo).then(|| candidate.into_numer_denom().0))
}

/// The quadratic factor of a root's polynomial that has this root, and whether this is its greater root. The other is real
/// too, and the leading coefficient makes their sum and their product whole.
fn quadratic_factor(job: &Job, root: &Root) -> Result<Option<(Poly1, bool)>> {
    let siblings: Vec<Number> = root.siblings().into_iter().map(|root| Plain::Root(root).into()).collect();
    let leading = root.poly().leading();
    let mut size = 0;
    for end in [&siblings[0], &siblings[siblings.len() - 1]] {
        size = size.max(end.bounds(job, 1)?.lo.magnitude() + 2);
    }
    let precision = bits(leading) + 2 * size as u64 + FRACTION_BITS;
    if siblings.len() > MAX_ROOTS || precision * siblings.len() as u64 > MAX_TOTAL_BITS {
        return Ok(None);
    }
    let own = siblings[root.index()].ball(job, precision)?;
    let scaled = |ball: Ball| integer_in(job, &ball.mul(&Ball::integer(leading, precision), precision));
    for (index, sibling) in siblings.iter().enumerate().filter(|&(index, _)| index != root.index()) {
        let other = sibling.ball(job, precision)?;
        let Some(sum) = scaled(own.add(&other, precision))? else { continue };
        let Some(product) = scaled(own.mul(&other, precision))? else { continue };
        let quadratic = Poly1::new(vec![product, -sum, leading.clone()]).primitive(job)?;
        if root.is_root_of(job, &quadratic)?
            && root.sibling(index).expect("it is listed").is_root_of(job, &quadratic)?
        {
            return Ok(Some((quadratic, index < root.index())));
        }
    }
    Ok(None)
}

impl Number {
    /// The number with one square root, if it is a quadratic irrational and that is quick to see from its polynomial.
    pub fn surd(&self, job: &Job) -> Result<Option<Surd>> {
        let Plain::Root(root) = self.plain(job)? else { return Ok(None) };
        let Some((quadratic, is_greater)) = quadratic_factor(job, &root)? else { return Ok(None) };
        let surd = Surd::root_of(job, &quadratic, is_greater)?;
        Ok((!surd.radicand.is_perfect_square()).then_some(surd))
    }
}
