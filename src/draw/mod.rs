//! Pictures, as SVG.
//!
//! Imports `query` and the layers below it.

mod frame;
mod picture;
#[cfg(test)]
mod tests;
mod trace;

pub use picture::picture;
