//! Equations and optima that are solved as they are written, where expanding them or clearing their roots would cost much.
//!
//! Interval arithmetic drops the boxes that hold no solution, and Krawczyk's test proves each solution in a small one. What that
//! does not settle goes to the exact reduction. `docs/proofs.md` has the argument, under "Solving as written".

mod charts;
mod function;
mod optimum;
mod points;
mod program;
mod search;
mod solutions;
#[cfg(test)]
mod tests;
mod tile;
mod weight;

pub use optimum::infimum;
pub use solutions::solve;
