//! Polynomials over the integers in one and two variables, and relations between rational ones.
//!
//! Imports `arith` and `job`.

mod bivariate;
mod kronecker;
#[cfg(test)]
pub mod random;
mod rational;
mod shift;
mod univariate;

pub use bivariate::Poly2;
pub use rational::{Comparison, MAX_TOTAL_DEGREE, RationalPoly, Relation, check_degrees};
pub use univariate::Poly1;
