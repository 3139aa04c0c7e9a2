//! Solutions without a resultant: certified subdivision of the real projective plane.
//!
//! Three charts cover the plane. A cell of one is dropped when a combination of the two polynomials has one sign on it, and
//! is done when they map it one to one. A multiple solution with short rational coordinates is guessed, and proved to be
//! alone in a box, whose cells are dropped too. If that ends within a budget, every real solution has been found. Otherwise
//! nothing is claimed. `docs/proofs.md` derives the bounds under "Subdivision".

mod budget;
mod chart;
#[cfg(test)]
mod exact;
mod expand;
mod frame;
mod guess;
mod multiple;
mod newton;
mod open;
mod patch;
#[cfg(test)]
mod planted;
mod point;
mod polish;
mod scaled;
mod search;
mod solver;
#[cfg(test)]
mod tests;
mod verdict;

pub use chart::Window;
pub use solver::subdivide;
