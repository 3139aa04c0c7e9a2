//! Signs at points and root counts on vertical lines, by the means that the options ask for.

use crate::fibre::{self, Curve, Knowledge};
use crate::job::{Error, Job, Result};
use crate::number::{Number, degree_at, separate};
use crate::paper;
use crate::poly::Poly2;

/// The sign of F(x, y).
pub fn sign_at_point(job: &Job, poly: &Poly2, x: &Number, y: &Number) -> Result<i32> {
    if job.options.signs_by_sequences() {
        return paper::sign_at_point(job, poly, x, y);
    }
    fibre::sign_at_point(job, poly, x, y)
}

fn whole_line() -> Error {
    Error::infinite("the polynomial vanishes on the whole vertical line, so it has infinitely many roots there")
}

fn ordinates(job: &Job, poly: &Poly2, x: &Number) -> Result<Vec<Number>> {
    let column = Curve::new(poly.clone()).column(job, &x.simplified(job)?, Knowledge::None)?;
    Ok(column.ok_or_else(whole_line)?.points)
}

/// The distinct real roots of F(x, y) in y, in order.
pub fn roots_in_fibre(job: &Job, poly: &Poly2, x: &Number) -> Result<Vec<Number>> {
    let mut points = ordinates(job, poly, x)?;
    separate(job, points.iter_mut())?;
    Ok(points)
}

/// How many distinct real roots F(x, y) has strictly above one bound and strictly below another.
pub fn count_in_fibre(
    job: &Job,
    poly: &Poly2,
    x: &Number,
    above: Option<&Number>,
    below: Option<&Number>,
) -> Result<usize> {
    if let (Some(above), Some(below)) = (above, below)
        && above.compare(job, below)?.is_ge()
    {
        return Ok(0);
    }
    if job.options.counts_by_sequences() {
        let degree = degree_at(job, poly, x)?.ok_or_else(whole_line)?;
        return paper::count_in_fibre(job, &poly.truncated(degree), x, above, below);
    }
    let mut count = 0;
    for root in ordinates(job, poly, x)? {
        count += usize::from(root.is_between(job, above, below)?);
    }
    Ok(count)
}

#[cfg(test)]
mod tests {
    use fastrand::Rng;

    use super::*;
    use crate::job::{Algorithm, Options};
    use crate::number::tests::{exact_job, hard_polynomial, number};
    use crate::number::{roots, signs_at_roots};
    use crate::poly::random;

    #[test]
    fn signs_are_the_same_with_and_without_filters() {
        let (fast, slow, rng) = (Job::plain(), exact_job(), &mut Rng::with_seed(15));
        let paper = Job::with(Options { algorithm: Algorithm::Grid, ..Options::default() });
        let mut zeros = 0;
        for _ in 0..300 {
            let (x, curve) = (number(&fast, rng), random::curve(rng, 3));
            let on_curve = roots_in_fibre(&fast, &curve, &x).ok().and_then(|mut points| points.pop());
            let y = on_curve.unwrap_or_else(|| number(&fast, rng));
            let multiple = random::product(&[&curve, &random::sparse(rng, 1)]);
            for poly in [multiple + &Poly2::in_x(x.definition(&fast, 0).unwrap().0), random::sparse(rng, 3)] {
                let sign = sign_at_point(&fast, &poly, &x, &y).unwrap();
                assert_eq!(sign, sign_at_point(&slow, &poly, &x, &y).unwrap(), "{poly:?} at {x:?}, {y:?}");
                assert_eq!(sign, sign_at_point(&fast, &poly, &x, &y.plain(&fast).unwrap().into()).unwrap());
                assert_eq!(sign, sign_at_point(&fast, &poly.transposed(&fast).unwrap(), &y, &x).unwrap());
                assert_eq!(sign, sign_at_point(&paper, &poly, &x, &y).unwrap());
                zeros += usize::from(sign == 0);
            }
            let (p, q) = (hard_polynomial(&fast, rng), x.definition(&fast, 0).unwrap().0);
            assert_eq!(signs_at_roots(&fast, &p, &q), signs_at_roots(&slow, &p, &q));
        }
        assert!(zeros > 100);
    }

    #[test]
    fn counts_are_the_same_with_and_without_filters() {
        let (fast, slow, rng) = (Job::plain(), exact_job(), &mut Rng::with_seed(16));
        for _ in 0..200 {
            let curve = random::curve(rng, 4);
            let critical = crate::elim::resultant(&fast, &curve, &curve.derivative_y()).unwrap();
            let x = roots(&fast, &critical)
                .ok()
                .and_then(|mut all| all.pop())
                .map_or_else(|| number(&fast, rng), |root| root.0);
            let first = roots_in_fibre(&fast, &curve, &x).ok().and_then(|points| points.into_iter().next());
            let other = number(&fast, rng);
            for (above, below) in
                [(None, None), (first.as_ref(), None), (None, Some(&other)), (Some(&other), first.as_ref())]
            {
                let [a, b] = [&fast, &slow].map(|job| count_in_fibre(job, &curve, &x, above, below));
                assert_eq!(a, b, "{curve:?} at {x:?}");
            }
        }
    }
}
