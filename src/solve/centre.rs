//! Curves that lie far from the origin show their centre in their two highest degrees. All here is tuning: any centre
//! gives the same answers.
//!
//! Around (a, b), the terms of degree d - 1 become f_(d-1) + a ∂f_d/∂x + b ∂f_d/∂y. The centre makes those least.

use std::sync::Arc;

use rug::{Complete, Integer, Rational};

use crate::arith::integer::bits;
use crate::job::{Job, Result};
use crate::number::simplest_inside;
use crate::poly::Poly2;

/// Below this degree the resultant is quick wherever the curves lie.
const MIN_DEGREE: usize = 6;
/// A move has to save this many bits, of cancellation at the centre and of the longest coefficient.
const MIN_SAVED_BITS: u64 = 24;
/// The centre has to leave at most one part in this many of the sum of squares of the second highest terms.
const MIN_REDUCTION: u32 = 16;
/// The fit takes this many of the leading bits of each polynomial's highest terms.
const FIT_BITS: u64 = 128;
/// The fit is not tried for a centre beyond about 2 to this power.
const MAX_CENTRE_BITS: u64 = 4096;

/// Some curves in coordinates whose origin is their centre.
pub struct Centred<const N: usize> {
    pub centre: [Rational; 2],
    pub polys: [Arc<Poly2>; N],
}

/// The coefficient of the term of this total degree that has y^j.
fn term(poly: &Poly2, degree: usize, j: usize) -> &Integer {
    poly.row(j).coefficient(degree - j)
}

/// The bits of the longest coefficient of a total degree.
fn height_of_degree(poly: &Poly2, degree: usize) -> u64 {
    (0..=degree).map(|j| bits(term(poly, degree, j))).max().unwrap_or(0)
}

/// Whether a polynomial looks moved: its second highest terms outweigh the highest, and most terms that divide one of its
/// terms are there too. A polynomial that lacks those would grow by a move.
fn looks_moved(poly: &Poly2) -> bool {
    let degree = poly.total_degree();
    if degree < MIN_DEGREE || height_of_degree(poly, degree - 1) < height_of_degree(poly, degree) + 2 {
        return false;
    }
    let mut width = 0;
    let mut divisors = 0;
    for row in poly.rows().iter().rev() {
        width = row.coefficients().len().max(width);
        divisors += width;
    }
    4 * poly.terms().count() >= divisors
}

/// The inner products of ∂f_d/∂x, ∂f_d/∂y and f_(d-1), summed over polynomials that are scaled to one size.
fn inner_products(job: &Job, polys: &[&Poly2]) -> Result<[[Integer; 3]; 3]> {
    let mut products: [[Integer; 3]; 3] = Default::default();
    for poly in polys {
        let degree = poly.total_degree();
        let scale = FIT_BITS as isize - height_of_degree(poly, degree) as isize;
        let scaled = |degree: usize, j: usize| (term(poly, degree, j) << scale).complete();
        for j in 0..degree {
            job.poll()?;
            let entries = [scaled(degree, j) * (degree - j), scaled(degree, j + 1) * (j + 1), scaled(degree - 1, j)];
            for (row, entry) in products.iter_mut().zip(&entries) {
                row.iter_mut().zip(&entries).for_each(|(sum, other)| *sum += entry * other);
            }
        }
    }
    Ok(products)
}

/// A short rational near a value, given the square of the value's error.
fn shortened(job: &Job, value: Rational, variance: Rational) -> Result<Rational> {
    let variance_log = bits(variance.numer()) as isize - bits(variance.denom()) as isize;
    let finest_log = -(FIT_BITS as isize) / 2;
    let slack_log = if variance.is_zero() { finest_log } else { (variance_log / 2 + 1).max(finest_log) };
    let slack = Rational::from(1) << slack_log;
    let whole = value.clone().round();
    if (&whole - &value).complete().abs() <= slack {
        return Ok(whole);
    }
    simplest_inside(job, Some(&(&value - &slack).complete()), Some(&(value + slack)))
}

/// The centre by least squares, if it accounts for nearly all of the second highest terms.
fn fitted(job: &Job, polys: &[&Poly2]) -> Result<Option<[Rational; 2]>> {
    let [[xx, xy, xr], [_, yy, yr], [_, _, rr]] = inner_products(job, polys)?;
    // A little on the diagonal settles the direction that powers of one line leave free.
    let ridge = (&xx + &yy).complete() >> FIT_BITS as usize;
    let (xx, yy) = (xx + &ridge, yy + &ridge);
    let determinant = (&xx * &yy).complete() - &xy * &xy;
    let a = (&xy * &yr).complete() - &yy * &xr;
    let b = (&xy * &xr).complete() - &xx * &yr;
    // Like a and b, it is still to be divided by the determinant.
    let residual = (&rr * &determinant).complete() + &a * &xr + &b * &yr;
    if (&residual * MIN_REDUCTION).complete() >= rr * &determinant {
        return Ok(None);
    }
    let coordinate = |numerator: Integer, weight: Integer| {
        let variance = Rational::from((&residual, weight * &determinant));
        shortened(job, Rational::from((numerator, &determinant)), variance)
    };
    Ok(Some([coordinate(a, xx)?, coordinate(b, yy)?]))
}

/// Whether the terms cancel heavily at a point. That takes far less than the move.
fn cancels(job: &Job, poly: &Poly2, [a, b]: &[Rational; 2]) -> Result<bool> {
    let value =
        |poly: &Poly2, a: &Rational, b: &Rational| poly.at_x(job, a)?.homogeneous_value(job, b, poly.degree_y());
    let sizes = poly.map_rows(|row| Ok(row.map(|_, c| c.clone().abs())))?;
    Ok(bits(&value(poly, a, b)?) + MIN_SAVED_BITS <= bits(&value(&sizes, &a.as_abs(), &b.as_abs())?))
}

/// Curves that are not constant, around their centre, if their coefficients are much shorter there.
pub fn centred<const N: usize>(job: &Job, polys: [&Poly2; N]) -> Result<Option<Centred<N>>> {
    let Some(moved) = polys.into_iter().find(|poly| looks_moved(poly)) else { return Ok(None) };
    let is_dear_to_move = |poly: &&Poly2| poly.total_degree() > moved.total_degree() && !looks_moved(poly);
    let is_too_far = |poly: &&Poly2| {
        let degree = poly.total_degree();
        height_of_degree(poly, degree - 1) > height_of_degree(poly, degree) + MAX_CENTRE_BITS
    };
    if !job.options.tries_subdivision() || polys.iter().any(is_too_far) || polys.iter().any(is_dear_to_move) {
        return Ok(None);
    }
    let Some(centre) = fitted(job, &polys)? else { return Ok(None) };
    // The powers of a true centre are among the coefficients, so a long one is not worth a value.
    let power_bits =
        |axis: usize, degree: usize| degree as u64 * bits(centre[axis].numer()).max(bits(centre[axis].denom()));
    let is_too_long = power_bits(0, moved.degree_x()).max(power_bits(1, moved.degree_y())) > 4 * moved.height();
    if is_too_long || !cancels(job, moved, &centre)? {
        return Ok(None);
    }
    let mut around = polys.map(|_| Arc::<Poly2>::default());
    for (new, given) in around.iter_mut().zip(polys) {
        *new = given.around(job, &centre)?.normalized(job)?.into();
    }
    let given_height: u64 = polys.iter().map(|poly| poly.height()).sum();
    let new_height: u64 = around.iter().map(|poly| poly.height()).sum();
    Ok((new_height + MIN_SAVED_BITS <= given_height).then_some(Centred { centre, polys: around }))
}
