//! The real solutions of two equations: by subdivision where they are simple or have short coordinates, and otherwise by elimination.
//!
//! `pair` is the entry. Imports `paper` and the layers below it.

mod auto;
mod centre;
mod factors;
mod moved;
mod multiplicity;
mod pair;
mod signs;
mod subdivision;
#[cfg(test)]
mod tests;

pub use centre::{Centred, centred};
pub use moved::Move;
pub use pair::{Intersection, isolated_points};
pub use signs::{count_in_fibre, roots_in_fibre, sign_at_point};
pub use subdivision::{Window, subdivide};
