//! Pictures, as SVG.
//!
//! Imports `path` and the layers below it.

mod axes;
mod counts;
mod fit;
mod frame;
mod paths;
mod picture;
mod shapes;
#[cfg(test)]
mod tests;

pub use counts::{diagram, map};
pub use paths::picture_of_paths;
pub use picture::{Subject, picture};
