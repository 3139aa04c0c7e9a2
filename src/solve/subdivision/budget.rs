//! How much work subdivision may do before the resultant takes over.
//!
//! Work is counted in nominal nanoseconds and never timed, so the outcome is the same on any machine and any number of
//! threads. All here is tuning.

use super::chart::{Cell, MAX_DEPTH};
use super::expand::ORDER;
use super::frame::Frame;
use super::scaled::{MAX_DEGREE_LOG, Scaled};
use crate::job::cost;
use crate::poly::Poly2;

/// A search that will fail mostly runs into the depth limit early. This share of the resultant's time bounds the others.
const SHARE_OF_RESULTANT: f64 = 0.2;
/// Of degrees 4 to 7, random systems measure no slower with this share than with more, and singular ones lose less.
const SMALL_SHARE_OF_RESULTANT: f64 = 0.6;
/// Small systems get at least this many times the work that a random one takes.
const USUAL_MARGIN: f64 = 3.0;
/// Each walk may spend this many budgets in frames. Where terms cancel, the resultant measures far above the estimate.
const BUDGETS_IN_FRAMES: u64 = 2;

#[derive(Clone, Copy, Debug)]
pub struct Budget {
    pub nanos: u64,
    /// What the search is expected to take.
    pub usual_nanos: f64,
    pub max_depth: u8,
    pub nanos_per_cell: u64,
    pub nanos_per_solution: u64,
    /// Of the given terms, and of the dense ones of a frame.
    nanos_per_expansion: [u64; 2],
}

/// What projection and lifting measure on dense input of this size, roughly.
fn resultant_nanos(f: &Poly2, g: &Poly2) -> f64 {
    let (x_stride, y_stride) = Poly2::strides(&[f, g]);
    let [p, q] = [f, g].map(|poly| (poly.degree_y() / y_stride) as f64);
    let [r, s] = [f, g].map(|poly| (poly.degree_x() / x_stride) as f64);
    let bezout = (f.total_degree() * g.total_degree()) as f64;
    let degree = (p * s + q * r).min(bezout);
    let bits = (p * (g.height() + 8) as f64 + q * (f.height() + 8) as f64).max(64.0);
    cost::elimination(degree, bits, (p * q).min(r * s))
}

impl Budget {
    /// None if subdivision is not worth trying.
    pub fn new(f: &Poly2, g: &Poly2, system: &Scaled) -> Option<Self> {
        let degree = system.degree();
        let order = (degree + 1).clamp(3, ORDER) as u64;
        let terms = (system.forms[0].terms.len() + system.forms[1].terms.len()) as u64;
        let nanos_per_cell = cost::subdivision_cell(order);
        let expansion = |terms: u64| if degree < ORDER { 0 } else { cost::subdivision_expansion(terms, degree) };
        let nanos_per_expansion = [terms, (degree as u64 + 1).pow(2)].map(expansion);
        let usual_nanos = cost::usual_subdivision(degree, nanos_per_cell + nanos_per_expansion[0]);
        let max_depth = (8 + 4 * degree.ilog2() as u8).min(MAX_DEPTH);
        let mut nanos = USUAL_MARGIN * usual_nanos;
        if degree > 3 {
            let alternative = resultant_nanos(f, g);
            if usual_nanos > alternative || degree >> MAX_DEGREE_LOG > 0 {
                return None;
            }
            let most = if degree < ORDER { SMALL_SHARE_OF_RESULTANT * alternative } else { alternative };
            nanos = nanos.min(most).max(SHARE_OF_RESULTANT * alternative).min(cost::LARGEST_BUDGET);
        }
        let nanos_per_solution =
            cost::solution_by_elimination((system.forms[0].degree * system.forms[1].degree) as u64);
        Some(Budget {
            nanos: nanos as u64,
            usual_nanos,
            max_depth,
            nanos_per_cell,
            nanos_per_solution,
            nanos_per_expansion,
        })
    }

    /// What one walk may spend in frames before it has found a solution.
    pub fn frame_allowance(&self) -> i64 {
        (BUDGETS_IN_FRAMES * self.nanos) as i64
    }

    pub fn nanos_per_expansion(&self, is_framed: bool) -> u64 {
        self.nanos_per_expansion[usize::from(is_framed)]
    }

    /// What the exact shifts for a frame measure. None if that is more than half of the budget.
    pub fn nanos_per_frame(&self, polys: [&Poly2; 2], system: &Scaled, cell: &Cell) -> Option<u64> {
        let degree = system.degree() as f64;
        let bits =
            polys[0].height().max(polys[1].height()) as f64 + Frame::added_bits(system.degree(), system.shifts, cell);
        let nanos = cost::subdivision_frame(degree, bits);
        (nanos <= self.nanos as f64 / 2.0).then_some(nanos as u64)
    }
}
