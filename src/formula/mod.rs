//! Formulas with quotients, roots, absolute values and `or`, and their reduction to signs. See `docs/proofs.md`.
//!
//! `logic` is the formula as it was written. `pieces` cuts each expression into cases without `abs`, `min` or `max`, whose
//! values are fractions of elements of a tower of roots. `reduction` makes of those a `test` on the signs of such elements,
//! and `quantity` finds each sign. `extremes` and `reach` keep the cases few. Imports `value` and the layers below it.

mod extremes;
mod logic;
mod pieces;
mod quantity;
mod reach;
mod reduction;
mod substitution;
mod test;
#[cfg(test)]
pub mod tests;

pub use extremes::count_choices;
pub use logic::Formula;
pub use reduction::{Branch, Reduction, rational_branches};
pub use substitution::Substitution;
pub use test::{Id, Test};
