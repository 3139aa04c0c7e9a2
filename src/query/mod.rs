//! Questions about formulas in the plane: their solutions, points of their sets, projections and optima.
//!
//! Each starts from a `Problem`. A conjunction of polynomial relations is the plainest one, and takes the same way.
//! Imports `plane` and the layers below it.

mod decide;
mod intervals;
mod limits;
mod optimum;
mod problem;
mod region;
mod solutions;
#[cfg(test)]
mod tests;
mod triangular;

pub use intervals::{Quantifier, Stretch, runs, stretches_at, stretches_of, tidy};
pub use optimum::{Infimum, infimum};
pub use problem::{Problem, substituted};
pub use region::{Condition, Region};
pub use solutions::{Outcome, solve};
