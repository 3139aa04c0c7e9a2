//! Arithmetic below polynomials: residues in vector lanes, Chinese remaindering, binary floats and balls.
//!
//! Imports `job`.

mod ball;
mod crt;
pub mod decimal;
pub mod double_double;
mod enclosure;
mod fixed;
mod float;
mod horner;
pub mod integer;
pub mod lanes;
pub mod long_gcd;
mod mag;
pub mod modpoly;
pub mod pascal;
mod prime;
mod range;
pub mod rational;
mod residues;

pub use ball::Ball;
pub use crt::Basis;
pub use enclosure::Enclosure;
pub use fixed::{Fixed, Span};
pub use float::Float;
pub use mag::{Mag, two_to};
pub use prime::{PRIME_BITS, Prime, Primes, ROOT_ORDER};
pub use range::{End, Range};
pub use residues::Residues;
