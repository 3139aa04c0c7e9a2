//! Questions about systems of relations and formulas: their solutions, and points of their sets.
//!
//! Imports `plane` and the layers below it.

mod decide;
mod formula;
mod region;
mod system;
#[cfg(test)]
mod tests;

pub use formula::Problem;
pub use region::{Condition, Region};
pub use system::{Outcome, sample, solve_system};
