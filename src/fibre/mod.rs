//! Polynomials on a vertical line x = α: their gcds, their real roots as numbers, and signs at those points.
//!
//! Exact tests at α decide each degree. The coefficients themselves are only ever needed as balls.
//! Imports `number` and the layers below it.

mod column;
mod curve;
mod euclid;
mod lifted;
mod restriction;
mod section;
mod sign;
#[cfg(test)]
mod tests;

pub use column::{Column, Meeting, branches_at};
pub use curve::{Curve, Pair};
pub use section::Knowledge;
pub use sign::sign_at_point;
