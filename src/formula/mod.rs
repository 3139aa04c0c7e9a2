//! Formulas with quotients, roots, absolute values and `or`, and their reduction to signs. See `docs/proofs.md`.
//!
//! `term` and `logic` are the formula as it was written. `pieces` cuts each term into cases without `abs`, `min` or `max`,
//! whose values are fractions of elements of a `tower` of roots. `reduction` joins the cases into a test on the signs of
//! such elements, and `quantity` finds each sign. Imports `solve` and the layers below it.

mod function;
mod logic;
mod pieces;
mod quantity;
mod reduction;
mod substitution;
mod term;
#[cfg(test)]
pub mod tests;
mod tower;

pub use function::Function;
pub use logic::Formula;
pub use reduction::{Reduction, Test};
pub use substitution::Substitution;
pub use term::{Algebraic, Exponent, Extreme, Term};
