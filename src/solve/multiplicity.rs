//! The default solver's multiplicities: from the order of a root of the resultant and the number of points over it.
//!
//! Where a leading coefficient in y does not vanish at α, the order of α in the resultant is the sum of the
//! multiplicities of the complex solutions over α; in any case it is at least that sum. All but finitely many shears
//! x ↦ x + t y leave each solution alone over its abscissa, and that is checked, not assumed.

use std::collections::hash_map::{Entry, HashMap};

use crate::arith::Ball;
use crate::elim::{SquareFree, square_free_factors};
use crate::fibre::{Knowledge, Meeting};
use crate::job::{Job, Phase, Result, with_rising_precision};
use crate::number::{Multiplicity, Number, Solution, simple_roots};
use crate::paper::{locate_sheared, sheared_pair, slopes};
use crate::poly::Poly2;

/// The other direction is taken when its Euclidean steps are at least this many times fewer. A small gain does not pay
/// for sorting by a coordinate that is only lifted.
const TRANSPOSE_MIN_GAIN: usize = 3;
/// The precision at which factors are first evaluated at a solution.
const FIRST_BITS: u64 = 64;

/// The axis onto which solutions are projected.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Axis {
    X,
    Y,
}

/// The axis of the cheaper projection.
pub fn first_axis(f: &Poly2, g: &Poly2) -> Axis {
    let (x_stride, y_stride) = Poly2::strides(&[f, g]);
    let steps = |degree: fn(&Poly2) -> usize, stride: usize| (degree(f) / stride + 1) * (degree(g) / stride + 1);
    let steps_in_x = steps(Poly2::degree_x, x_stride);
    let steps_in_y = steps(Poly2::degree_y, y_stride);
    if TRANSPOSE_MIN_GAIN * steps_in_x <= steps_in_y { Axis::Y } else { Axis::X }
}

/// The multiplicity of every solution over a root of this order, where counting them shows it.
pub fn evident_multiplicity(meeting: &Meeting, order: u64) -> Multiplicity {
    if meeting.distinct as u64 == order {
        Multiplicity::SIMPLE
    } else if meeting.proper && meeting.distinct == 1 {
        Multiplicity::Known(order)
    } else {
        Multiplicity::Pending
    }
}

/// The index of the one among coprime polynomials that vanishes at x + t y.
fn vanishing_factor(job: &Job, factors: &[(SquareFree, u32)], solution: &Solution, t: i64) -> Result<usize> {
    let mut open: Vec<usize> = (0..factors.len()).collect();
    with_rising_precision(job, FIRST_BITS, |bits| {
        let at = solution.y.ball(job, bits)?.mul_add(&Ball::small(t), &solution.x.ball(job, bits)?, bits);
        for index in std::mem::take(&mut open) {
            if !at.evaluate(job, factors[index].0.coefficients(), bits)?.is_nonzero() {
                open.push(index);
            }
        }
        assert!(!open.is_empty(), "a solution projects to a root of the resultant");
        Ok((open.len() == 1).then(|| open[0]))
    })
}

/// Only the repeated factors of the resultant that have a pending solution over them are isolated.
fn settle_by_shear(job: &Job, f: &Poly2, g: &Poly2, t: i64, solutions: &mut [Solution]) -> Result<()> {
    job.enter(Phase::Multiplicities);
    let pair = sheared_pair(job, f, g, t)?;
    let (base, exponent) = pair.resultant(job)?;
    let factors = square_free_factors(job, base)?;
    let mut roots: Vec<Vec<Number>> = vec![Vec::new(); factors.len()];
    let mut verdicts: HashMap<(usize, usize), Multiplicity> = HashMap::new();
    for solution in solutions.iter_mut().filter(|solution| solution.is_pending()) {
        let factor = vanishing_factor(job, &factors, solution, -t)?;
        let order = u64::from(factors[factor].1) * *exponent as u64;
        if order == 1 {
            solution.multiplicity = Multiplicity::SIMPLE;
            continue;
        }
        if roots[factor].is_empty() {
            roots[factor] = simple_roots(job, factors[factor].0.clone())?;
        }
        let index = locate_sheared(job, &roots[factor], &solution.x, -t, &solution.y)?;
        solution.multiplicity = match verdicts.entry((factor, index)) {
            Entry::Occupied(known) => *known.get(),
            Entry::Vacant(place) => {
                let meeting = pair.meet(job, &roots[factor][index].simplified(job)?, Knowledge::RootOfResultant)?;
                *place.insert(evident_multiplicity(&meeting.expect("the pair is coprime"), order))
            }
        };
    }
    Ok(())
}

/// Finds the multiplicities that are pending. The other projection comes first, since it keeps sparse input sparse.
/// Shears then change the variable of the lower degree.
pub fn settle(job: &Job, f: &Poly2, g: &Poly2, solutions: &mut [Solution]) -> Result<()> {
    for t in slopes() {
        if !solutions.iter().any(Solution::is_pending) {
            break;
        }
        let onto_y = match t {
            0 => first_axis(f, g) == Axis::X,
            _ => f.degree_y() + g.degree_y() < f.degree_x() + g.degree_x(),
        };
        if onto_y {
            solutions.iter_mut().for_each(Solution::transpose);
            settle_by_shear(job, &f.transposed(job)?, &g.transposed(job)?, t, solutions)?;
            solutions.iter_mut().for_each(Solution::transpose);
        } else {
            settle_by_shear(job, f, g, t, solutions)?;
        }
    }
    Ok(())
}
