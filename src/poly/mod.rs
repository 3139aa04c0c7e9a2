//! Polynomials over the integers in one, two and more variables, and over the rationals in two.
//!
//! Imports `arith` and `job`.

mod bivariate;
mod kronecker;
mod multivariate;
mod power;
#[cfg(test)]
pub mod random;
mod rational;
mod shift;
mod univariate;
mod views;

pub use bivariate::Poly2;
pub use multivariate::{Monomial, PolyN};
pub use rational::{Comparison, MAX_TOTAL_DEGREE, RationalPoly, check_degrees};
pub use univariate::Poly1;
pub use views::Exponents;
