//! The values of expressions: arithmetic on numbers, and an expression at a point.
//!
//! An operation only records itself, with a ball around its result (`computed`). A sign refines balls. Only if they keep
//! holding zero is the expression multiplied out (`form`) and tested exactly (`sign`, `separation`). A defining polynomial is
//! found on demand (`eliminate`). Imports `expression`, `solve` and the layers below them.

mod at_point;
mod atoms;
mod computed;
mod eliminant;
mod eliminate;
mod form;
mod ratio;
mod roots;
mod separation;
mod sign;
#[cfg(test)]
pub mod tests;

pub use eliminant::{HEIGHT, eliminant};
pub use form::Settled;
pub use ratio::Ratio;
pub use roots::{Origin, real_roots, real_roots_of};
pub use sign::{sign_by, sign_of};
