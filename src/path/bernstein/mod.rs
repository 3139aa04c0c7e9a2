//! The simple meetings of polynomial curves of a high degree, found on their control points.
//!
//! In powers of the parameter, the terms of such a curve cancel by up to 3^n, which is too much for doubles. Its control
//! points never cancel. `search` cuts the curves into pieces (`piece`) until each pair is apart or meets at most once,
//! `newton` proves that meeting, and `meeting` gives its parameters as numbers. Where that fails, nothing is claimed.
//! `docs/proofs.md` derives the bounds under "Control points".

mod meeting;
mod newton;
mod piece;
mod search;
#[cfg(test)]
mod tests;

pub use meeting::simple_meetings;
