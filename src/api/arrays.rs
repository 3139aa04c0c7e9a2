//! Many small problems at once, from flat arrays of doubles to flat arrays of doubles.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use std::sync::Arc;

use rug::Integer;

use super::path::{dimension, from_doubles};
use super::real::not_finite;
use super::solutions::narrowed;
use super::{Comparison, Context};
use crate::job::{Error, ErrorKind, Job, Result, cost, shield};
use crate::number::{Multiplicity, Number, rounding};
use crate::path;
use crate::poly::{Poly1, Poly2, check_degrees};
use crate::query::{Outcome, Problem};

/// The points of many problems, end to end.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Table {
    /// One more than there are problems. Problem k has the points from entry k up to entry k + 1.
    pub offsets: Vec<usize>,
    /// The correctly rounded numbers of each point in turn.
    pub coordinates: Vec<f64>,
    /// Of each point, or 0 where it is undefined.
    pub multiplicities: Vec<u32>,
    /// For each problem, why it failed if it did. It then has no points.
    pub errors: Vec<Option<ErrorKind>>,
}

impl Table {
    fn push<'a>(
        &mut self,
        job: &Job,
        numbers: impl IntoIterator<Item = &'a Number>,
        order: Multiplicity,
    ) -> Result<()> {
        for number in numbers {
            self.coordinates.push(rounding::nearest_double(job, number)?);
        }
        self.multiplicities.push(order.known().map_or(Ok(0), narrowed)?);
        Ok(())
    }

    fn bytes(&self) -> usize {
        size_of_val(&self.offsets[..]) + size_of_val(&self.coordinates[..]) + size_of_val(&self.multiplicities[..])
    }

    /// Has `solve` add the points of each problem, which takes about `nanos` and has the whole time limit to itself.
    fn fill(
        cx: &Context,
        count: usize,
        nanos: f64,
        solve: impl Fn(&Job, usize, &mut Table) -> Result<()> + Sync,
    ) -> Result<Table> {
        let run_length = ((cost::RUN_OF_PROBLEMS / nanos) as usize).max(1);
        cx.run_untimed(|job, options| {
            let held = AtomicU64::new(0);
            let runs = job.map(count.div_ceil(run_length), nanos * run_length.min(count) as f64, |job, run| {
                let mut part = Table::default();
                for index in (run * run_length..count).take(run_length) {
                    job.poll()?;
                    let before = (part.coordinates.len(), part.multiplicities.len());
                    let outcome = shield(|| solve(&job.restarted(options), index, &mut part));
                    if outcome.is_err() {
                        part.coordinates.truncate(before.0);
                        part.multiplicities.truncate(before.1);
                    }
                    part.offsets.push(part.multiplicities.len());
                    part.errors.push(outcome.err().map(|error| error.kind()));
                }
                // The parts are held twice while they are joined.
                let more = 2 * part.bytes() as u64;
                job.reserve((held.fetch_add(more, Relaxed) + more) as f64, "the answers").map(|()| part)
            })?;
            Ok(Table::joined(runs))
        })
    }

    fn joined(parts: Vec<Table>) -> Table {
        let total = |length: fn(&Table) -> usize| parts.iter().map(length).sum::<usize>();
        let mut all = Table {
            offsets: Vec::with_capacity(1 + total(|part| part.offsets.len())),
            coordinates: Vec::with_capacity(total(|part| part.coordinates.len())),
            multiplicities: Vec::with_capacity(total(|part| part.multiplicities.len())),
            errors: Vec::with_capacity(total(|part| part.errors.len())),
        };
        all.offsets.push(0);
        for part in parts {
            all.offsets.extend(part.offsets.iter().map(|end| all.multiplicities.len() + end));
            all.coordinates.extend(part.coordinates);
            all.multiplicities.extend(part.multiplicities);
            all.errors.extend(part.errors);
        }
        all
    }
}

/// How many problems an array holds, if each has the product of these numbers of doubles.
fn problem_count(length: usize, shape: [usize; 3]) -> Result<usize> {
    let size = shape.into_iter().try_fold(1usize, usize::checked_mul);
    match size.filter(|&size| size > 0 && length.is_multiple_of(size)) {
        Some(size) => Ok(length / size),
        None => Err(Error::invalid(format!("{length} numbers do not make whole problems of the shape {shape:?}"))),
    }
}

/// An odd integer and the power of two that make a finite double other than zero.
fn odd_part(value: f64) -> (i64, i32) {
    const FRACTION_BITS: u32 = f64::MANTISSA_DIGITS - 1;
    let biased = (value.abs().to_bits() >> FRACTION_BITS) as i32;
    let digits = (value.to_bits() & ((1 << FRACTION_BITS) - 1) | u64::from(biased > 0) << FRACTION_BITS) as i64;
    let zeros = digits.trailing_zeros();
    (if value < 0.0 { -digits } else { digits } >> zeros, biased.max(1) + zeros as i32 - 1075)
}

/// A multiple with integer coefficients of the polynomial whose coefficient of x^i y^j is entry i `columns` + j.
fn equation(job: &Job, grid: &[f64], columns: usize) -> Result<(Arc<Poly2>, Comparison)> {
    if let Some(&value) = grid.iter().find(|value| !value.is_finite()) {
        return Err(not_finite(value));
    }
    job.reserve(320.0 * grid.len() as f64, "a polynomial")?;
    let least = grid.iter().filter(|&&value| value != 0.0).map(|&value| odd_part(value).1).min().unwrap_or(0);
    let whole = |&value: &f64| match (value != 0.0).then(|| odd_part(value)) {
        Some((odd, exponent)) if exponent - least < 74 => Integer::from(i128::from(odd) << (exponent - least)),
        Some((odd, exponent)) => Integer::from(odd) << (exponent - least),
        None => Integer::new(),
    };
    let row = |j: usize| Poly1::new(grid[j..].iter().step_by(columns).map(whole).collect());
    let poly = Poly2::new((0..columns).map(row).collect());
    check_degrees(poly.degree_x() as u64, poly.degree_y() as u64, poly.total_degree() as u64)?;
    Ok((poly.into(), Comparison::Equal))
}

/// Solves many pairs of equations across cores. Each polynomial is `rows` times `columns` doubles, of which entry
/// i `columns` + j is the exact coefficient of x^i y^j, and two follow each other for each system. Each point is x and y.
///
/// A system with a NaN, or with infinitely many solutions, fails by itself. So does one that passes the time limit, which
/// each has in full. The whole call fails if it is cancelled, or if the answers outgrow the memory budget.
pub fn solve_arrays(cx: &Context, coefficients: &[f64], rows: usize, columns: usize) -> Result<Table> {
    let count = problem_count(coefficients.len(), [2, rows, columns])?;
    let size = rows * columns;
    Table::fill(cx, count, cost::pair_in_array(size), |job, index, table| {
        let (f, g) = coefficients[2 * size * index..][..2 * size].split_at(size);
        let problem = Problem::of_polynomials([equation(job, f, columns)?, equation(job, g, columns)?]);
        let Outcome::Finite { solutions, .. } = problem.solve(job, false)? else {
            return Err(Error::infinite("there are infinitely many real solutions"));
        };
        solutions.iter().try_for_each(|point| table.push(job, [&point.x, &point.y], point.multiplicity))
    })
}

/// Intersects many pairs of Bézier curves across cores: the first of `first` with the first of `second`, and so on. The
/// curves of each array have the number of control points that `counts` gives for it, laid out as for
/// [`Path::from_points`](super::Path::from_points). Each point is s, t, x and y.
///
/// Curves that overlap count as having infinitely many solutions. All else is as for [`solve_arrays`].
pub fn intersect_arrays(
    cx: &Context,
    first: &[f64],
    second: &[f64],
    is_weighted: bool,
    counts: [usize; 2],
) -> Result<Table> {
    let width = dimension(is_weighted);
    let count = problem_count(first.len(), [1, counts[0], width])?;
    let other_count = problem_count(second.len(), [1, counts[1], width])?;
    if count != other_count {
        return Err(Error::invalid(format!("one array has {count} curves, and the other {other_count}")));
    }
    let nanos = cost::beziers_in_array(counts);
    Table::fill(cx, count, nanos, |job, index, table| {
        let curve = |all: &[f64], count: usize| {
            from_doubles(job, &all[count * width * index..][..count * width], is_weighted, &[count])
        };
        let found = path::intersect(job, &curve(first, counts[0])?, Some(&curve(second, counts[1])?))?;
        if !found.overlaps.is_empty() {
            return Err(Error::infinite("the curves overlap"));
        }
        for crossing in &found.crossings {
            table.push(job, [&crossing.s, &crossing.t].into_iter().chain(&crossing.point), crossing.multiplicity)?;
        }
        Ok(())
    })
}
