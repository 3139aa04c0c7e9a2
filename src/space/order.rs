//! Points with any number of coordinates: their order, their boxes, and whether they are simple solutions.

use crate::arith::Ball;
use crate::expression::{Fractions, Name};
use crate::formula::Formula;
use crate::job::{Job, Result};
use crate::number::{Multiplicity, Number, rows_at, separate, sort_by};
use crate::poly::{Comparison, PolyN};

/// The precisions at which a Jacobian is tried.
const JACOBIAN_BITS: [u64; 3] = [60, 256, 2048];

/// A solution in three variables or more.
#[derive(Clone, Debug)]
pub struct Place {
    pub coordinates: Vec<Number>,
    pub multiplicity: Multiplicity,
}

/// Sorts distinct points, which agree before this axis, by their coordinates in turn, and makes their boxes disjoint.
pub fn arranged(job: &Job, points: Vec<Vec<Number>>, axis: usize) -> Result<Vec<Vec<Number>>> {
    if points.first().is_none_or(|point| axis == point.len()) {
        return Ok(points);
    }
    let mut groups: Vec<Vec<Vec<Number>>> = Vec::new();
    for point in sort_by(points, |a, b| a[axis].compare(job, &b[axis]))? {
        match groups.last_mut() {
            Some(group) if group[0][axis].compare(job, &point[axis])?.is_eq() => group.push(point),
            _ => groups.push(vec![point]),
        }
    }
    separate(job, groups.iter_mut().map(|group| &mut group[0][axis]))?;
    let mut sorted = Vec::new();
    for mut group in groups {
        let shared = group[0][axis].clone();
        group.iter_mut().for_each(|point| point[axis] = shared.clone());
        sorted.extend(arranged(job, group, axis + 1)?);
    }
    Ok(sorted)
}

fn enclose(job: &Job, poly: &PolyN, point: &[Ball], bits: u64) -> Result<Ball> {
    let mut sum = Ball::default();
    for (monomial, slice) in poly.slices() {
        let mut term = point[1].evaluate_balls(job, &rows_at(job, slice, &point[0], bits)?, bits)?;
        for (variable, exponent) in monomial.powers() {
            term = term.mul(&point[variable].pow(job, exponent as usize, bits)?, bits);
        }
        sum = sum.add(&term, bits);
    }
    Ok(sum)
}

/// Whether every matrix in these balls is regular, by Gauss's elimination.
fn is_regular(mut rows: Vec<Vec<Ball>>, bits: u64) -> bool {
    for column in 0..rows.len() {
        let size = |index: &usize| rows[*index][column].lower().exponent();
        let pivot = rows.swap_remove((0..rows.len()).max_by_key(size).expect("a row is left for each column"));
        if !pivot[column].is_nonzero() {
            return false;
        }
        for row in &mut rows {
            let Some(factor) = row[column].div(&pivot[column], bits) else { return false };
            Ball::add_multiples(row, &-factor, &pivot, bits);
        }
    }
    true
}

/// The partial derivatives of the numerators of the first equations, of which there is one for each variable.
pub struct Jacobian(Vec<Vec<PolyN>>);

impl Jacobian {
    /// None if there are too few equations, or they are not rational functions.
    pub fn of(job: &Job, formula: &Formula, variables: &[Name]) -> Result<Option<Jacobian>> {
        let mut rows = Vec::new();
        for conjunct in formula.conjuncts(job)? {
            let expression = match conjunct.as_relation() {
                Some((expression, Comparison::Equal)) if conjunct.is_rational() => expression,
                _ if conjunct.has_equation(job, variables)? => return Ok(None),
                _ => continue,
            };
            let numerator = expression.evaluate(job, &mut Fractions::new(variables))?.numerator;
            if !numerator.is_zero() {
                rows.push(
                    (0..variables.len()).map(|variable| numerator.derivative(job, variable)).collect::<Result<_>>()?,
                );
            }
            if rows.len() == variables.len() {
                return Ok(Some(Jacobian(rows)));
            }
        }
        Ok(None)
    }

    /// Whether balls prove a solution simple. They are cells of a fixed grid, so the verdict is the same on every run.
    pub fn is_regular_at(&self, job: &Job, point: &[Number]) -> Result<bool> {
        for bits in JACOBIAN_BITS {
            let balls =
                point.iter().map(|number| Ok(number.cell(job, bits)?.into_ball())).collect::<Result<Vec<_>>>()?;
            let row = |row: &Vec<PolyN>| row.iter().map(|entry| enclose(job, entry, &balls, 2 * bits)).collect();
            if is_regular(self.0.iter().map(row).collect::<Result<_>>()?, 2 * bits) {
                return Ok(true);
            }
        }
        Ok(false)
    }
}
