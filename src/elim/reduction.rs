//! A polynomial of high degree in y modulo one of low degree, by repeated squaring.
//!
//! With l the leading coefficient of g, and z = l y, a multiple of g is monic in z. So nothing is divided until the end.

use crate::job::{Job, Result};
use crate::poly::{Poly1, Poly2};

/// The polynomials in z modulo a monic one.
struct Quotient<'a> {
    job: &'a Job<'a>,
    lead: &'a Poly1,
    monic: Poly2,
    /// Entry k is z^(2^k).
    squares: Vec<Poly2>,
}

impl Quotient<'_> {
    fn product(&self, a: &Poly2, b: &Poly2) -> Result<Poly2> {
        Ok(a.mul(self.job, b)?.pseudo_divide(self.job, &self.monic)?.2)
    }

    /// The sum of c_j z^j l^(n - j), where n is the last index.
    fn sum(&self, rows: &[Poly1]) -> Result<Poly2> {
        if rows.len() == 1 || rows.iter().all(Poly1::is_zero) {
            return Ok(Poly2::in_x(rows[0].clone()));
        }
        let level = (rows.len() - 1).ilog2() as usize;
        let (low, high) = rows.split_at(1 << level);
        let lower = self.sum(low)?.mul_x(self.job, &self.lead.pow(self.job, high.len())?)?;
        let upper = self.sum(high)?;
        Ok(if upper.is_zero() { lower } else { self.product(&upper, &self.squares[level])? + &lower })
    }
}

/// The remainder of `f.pseudo_divide(g)`, where g has a positive degree in y and f no lower one.
pub fn pseudo_remainder(job: &Job, f: &Poly2, g: &Poly2) -> Result<Poly2> {
    let lead = g.leading();
    let degree = g.degree_y();
    let times_power = |row: &Poly1, exponent: usize| row.mul(job, &lead.pow(job, exponent)?);
    let mut monic = (0..degree).map(|j| times_power(g.row(j), degree - 1 - j)).collect::<Result<Vec<_>>>()?;
    monic.push(Poly1::constant(1));
    let mut ring = Quotient { job, lead, monic: Poly2::new(monic), squares: Vec::new() };
    let z = Poly2::new(vec![Poly1::zero(), Poly1::constant(1)]);
    ring.squares.push(ring.product(&z, &Poly2::constant(1))?);
    for level in 0..f.degree_y().ilog2() as usize {
        ring.squares.push(ring.product(&ring.squares[level], &ring.squares[level])?);
    }
    // That is the remainder of l^p f in z, and the one wanted is that of l^(p - q + 1) f in y.
    let in_z = ring.sum(f.rows())?;
    let row = |(j, row): (usize, &Poly1)| row.exact_quotient(job, &lead.pow(job, degree - 1 - j)?);
    Ok(Poly2::new(in_z.rows().iter().enumerate().map(row).collect::<Result<_>>()?))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::elim::{segmented, subresultants};
    use crate::poly::random;

    #[test]
    fn reducing_first_changes_neither_remainders_nor_subresultants() {
        let (job, rng) = (&Job::plain(), &mut fastrand::Rng::with_seed(42));
        for _ in 0..100 {
            let g = random::sparse(rng, 4);
            let degree = g.degree_y();
            if degree == 0 {
                continue;
            }
            let f = random::sparse(rng, 30) + &random::from_terms(&[(rng.usize(..2), rng.usize(64..70), 2)]);
            assert_eq!(pseudo_remainder(job, &f, &g).unwrap(), f.pseudo_divide(job, &g).unwrap().2);
            assert_eq!(subresultants(job, &f, &g, 0..degree).unwrap(), segmented::by_remainders(job, &f, &g).unwrap());
        }
    }
}
