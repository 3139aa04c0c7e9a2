//! A third variable: formulas in space, counts over parameters, and optima of any objective. See `docs/proofs.md`.
//!
//! It is the plane again. `linear` removes the variables that equations give outright. `projection` finds the curves over whose
//! cells the surfaces neither cross nor turn, `column` lifts over one point, and `cells` does so over an arrangement.
//! Imports `query` and the layers below it.

mod cells;
mod chains;
mod classify;
mod column;
mod critical;
mod linear;
mod optimum;
mod order;
mod projection;
mod questions;
mod solid;

pub use classify::{Count, Line, Map, count_at, over_line, over_plane};
pub use optimum::infimum;
pub use order::Place;
pub use questions::{decide, intervals, solve};
