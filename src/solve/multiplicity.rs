//! The default solver's multiplicities: from the order of a root of the resultant and the number of points over it.
//!
//! Where a leading coefficient in y does not vanish at α, the order of α in the resultant is the sum of the
//! multiplicities of the complex solutions over α; in any case it is at least that sum. All but finitely many shears
//! x ↦ x + t y leave each solution alone over its abscissa, and that is checked, not assumed.

use crate::elim::square_free_factors;
use crate::fibre::{Knowledge, Meeting};
use crate::job::{Job, Phase, Result};
use crate::number::{Multiplicity, Number, Solution, roots_of_factors};
use crate::paper::{locate_sheared, sheared_pair, slopes};
use crate::poly::Poly2;

/// The other direction is taken when its Euclidean steps are at least this many times fewer. A small gain does not pay
/// for sorting by a coordinate that is only lifted.
const TRANSPOSE_MIN_GAIN: usize = 3;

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

fn settle_by_shear(job: &Job, f: &Poly2, g: &Poly2, t: i64, solutions: &mut [Solution]) -> Result<()> {
    job.enter(Phase::Multiplicities);
    let pair = sheared_pair(job, f, g, t)?;
    let (base, exponent) = pair.resultant(job)?;
    let roots = roots_of_factors(job, square_free_factors(job, base)?)?;
    let (roots, orders): (Vec<Number>, Vec<u64>) =
        roots.into_iter().map(|(root, order)| (root, u64::from(order) * *exponent as u64)).unzip();
    let mut verdicts = vec![None; roots.len()];
    for solution in solutions.iter_mut().filter(|solution| solution.is_pending()) {
        let index = locate_sheared(job, &roots, &solution.x, -t, &solution.y)?;
        solution.multiplicity = match verdicts[index] {
            _ if orders[index] == 1 => Multiplicity::SIMPLE,
            Some(verdict) => verdict,
            None => {
                let meeting = pair.meet(job, &roots[index].simplified(job)?, Knowledge::RootOfResultant)?;
                *verdicts[index].insert(evident_multiplicity(&meeting.expect("the pair is coprime"), orders[index]))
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
