//! Projecting the solutions onto an axis.

use rug::Rational;

use crate::fibre::Pair;
use crate::job::{Job, Result};
use crate::number::{Number, roots_of_factors, simplest_between};
use crate::poly::Poly2;

/// The real roots of the resultant with respect to y, with their orders. The abscissas of all solutions are among them.
pub fn abscissas_with_orders(job: &Job, f: &Poly2, g: &Poly2) -> Result<Vec<(Number, u64)>> {
    let roots = roots_of_factors(job, Pair::new(f.clone(), g.clone()).projection(job)?)?;
    roots.iter().map(|(root, order)| Ok((root.simplified(job)?, *order))).collect()
}

pub fn abscissas(job: &Job, f: &Poly2, g: &Poly2) -> Result<Vec<Number>> {
    Ok(abscissas_with_orders(job, f, g)?.into_iter().map(|(root, _)| root).collect())
}

pub fn ordinates(job: &Job, f: &Poly2, g: &Poly2) -> Result<Vec<Number>> {
    abscissas(job, &f.transposed(job)?, &g.transposed(job)?)
}

/// The paper's intermediate points: a rational below, between and above numbers in order.
pub fn intermediate_points(job: &Job, numbers: &[Number]) -> Result<Vec<Rational>> {
    (0..=numbers.len()).map(|i| simplest_between(job, numbers[..i].last(), numbers.get(i))).collect()
}
