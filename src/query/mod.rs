//! Questions about formulas in the plane: their solutions, points of their sets, projections and optima.
//!
//! Each starts from a `Problem`. A conjunction of polynomial relations is the plainest one, and takes the same way.
//! Of many conjuncts, a `working` set holds those that matter, and a long `or` is taken member by member.
//! Imports `plane` and the layers below it.

mod convex;
mod decide;
mod frame;
mod intervals;
mod lean;
mod limits;
mod optimum;
mod problem;
mod region;
mod sample;
mod search;
mod solutions;
#[cfg(test)]
mod tests;
mod triangular;
mod union;
mod witness;
mod working;

pub use intervals::{Quantifier, Stretch, runs, stretches_at, stretches_of, tidy};
pub use optimum::infimum;
pub use problem::{Problem, substituted};
pub use region::{Condition, Region, show_signs};
pub use search::Infimum;
pub use solutions::{Outcome, solve};
