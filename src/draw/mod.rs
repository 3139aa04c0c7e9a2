//! Pictures, as SVG.
//!
//! Imports `query` and the layers below it.

mod axes;
mod fit;
mod frame;
mod picture;
mod shapes;
#[cfg(test)]
mod tests;

pub use picture::{Subject, picture};
