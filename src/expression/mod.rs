//! Expressions as they were written: one graph of operations, and one way to evaluate it in any arithmetic.
//!
//! `graph` builds it and `tape` walks it. Each other file is an arithmetic: `balls` encloses, `rewrite` substitutes,
//! `derivative` differentiates, `fraction` multiplies out in a `tower` of roots, `coefficients` does so in one variable only,
//! and `collect` tidies for printing. Imports `number` and the layers below it.

mod balls;
mod coefficients;
mod collect;
mod derivative;
mod fraction;
mod graph;
mod names;
mod rewrite;
mod tape;
#[cfg(test)]
pub mod tests;
mod tower;

pub use balls::Balls;
pub use fraction::{Fraction, Fractions};
pub use graph::{Class, Exponent, Expression, Extreme, Operation};
pub use names::Name;
pub use tape::{Arithmetic, Parts};
pub use tower::{MAX_CONJUGATES, Quantity, Tower};
