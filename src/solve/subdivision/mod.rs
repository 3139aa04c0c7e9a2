//! Simple solutions without a resultant: certified subdivision of the real projective plane.
//!
//! Three charts cover the plane. A cell of one is dropped when a combination of the two polynomials has one sign on it, and
//! is done when they map it one to one. If that ends within a budget, every real solution is simple and has been found.
//! Otherwise nothing is claimed. `docs/proofs.md` derives the bounds under "Subdivision".

mod budget;
mod chart;
#[cfg(test)]
mod exact;
mod expand;
mod frame;
mod newton;
mod open;
mod patch;
mod point;
mod polish;
mod scaled;
mod search;
mod solver;
#[cfg(test)]
mod tests;
mod verdict;

pub use chart::Window;
pub use solver::solve_simple;
