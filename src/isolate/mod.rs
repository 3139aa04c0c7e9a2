//! Intervals around the real roots of a square-free polynomial, and their refinement. It knows no algebraic number.
//!
//! `docs/proofs.md` derives the error bounds. Imports `elim`, `poly`, `arith` and `job`.

mod bracket;
mod brackets;
mod cell;
mod centre;
mod crossing;
mod errors;
mod expansion;
mod function;
mod model;
mod profile;
mod search;
mod short;
mod sturm;
#[cfg(test)]
mod tests;
mod window;
mod zoom;

pub use bracket::Bracket;
pub use brackets::Brackets;
pub use centre::isolate_integral;
pub use crossing::Direction;
pub use function::{Function, Sparse, nonzero_sign};
pub use search::{isolate, isolate_within};
pub use sturm::{Sturm, isolate_by_sturm};
