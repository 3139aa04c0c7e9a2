//! Real algebraic numbers: their order, intervals, signs and rounding, and points made of them.
//!
//! A number is a rational, a root of an integer polynomial, or comes from a `Source` that a higher layer defines.
//! Imports `isolate` and the layers below it.

mod interval;
mod order;
mod plain;
mod point;
mod quadratic;
mod rational;
mod roots;
pub mod rounding;
mod sign;
mod simplest;
mod solution;
#[cfg(test)]
pub mod tests;
mod value;

pub use interval::{Ends, MAX_BITS, refine_all, separate};
pub use order::{locate, partition, sort_by};
pub use plain::{Plain, Root, insert_zero, plain_roots};
pub use point::Point;
pub use quadratic::Surd;
pub use rational::denominator_within;
pub use roots::{roots, roots_of_factors, simple_roots, sorted_roots};
pub use sign::{degree_at, enclose_at_point, rows_at, sign_at, signs_at_roots, vanishes_at};
pub use simplest::{between, simplest_between, simplest_inside};
pub use solution::{Multiplicity, Solution, arrange};
pub use value::{Locus, Number, Source};
