//! Questions about systems of relations: their solutions, and points of their sets.
//!
//! Imports `plane` and the layers below it.

mod region;
mod system;
#[cfg(test)]
mod tests;

pub use region::{Condition, Region};
pub use system::{Outcome, sample, solve_system};
