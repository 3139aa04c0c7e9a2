//! Questions about systems of relations and formulas: their solutions, points of their sets, projections and optima.
//!
//! Imports `plane` and the layers below it.

mod decide;
mod formula;
mod intervals;
mod limits;
mod optimum;
mod region;
mod system;
#[cfg(test)]
mod tests;

pub use formula::Problem;
pub use intervals::{Quantifier, Stretch};
pub use optimum::{Infimum, infimum};
pub use region::{Condition, Region};
pub use system::{Outcome, sample, solve_system};
