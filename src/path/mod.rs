//! Paths of Bézier curves, and where they meet.
//!
//! Boxes pick the pairs of segments that may meet (`boxes`). Each pair is two equations in its two parameters (`meet`), whose
//! common factor holds its overlaps (`overlap`). `intersect` puts the answers together across joints.
//! Curves of a high degree are first tried on their control points (`bernstein`).
//! Imports `plane` and the layers below it.

mod bernstein;
mod boxes;
mod chain;
mod coordinate;
mod intersect;
mod meet;
mod overlap;
mod rectangle;
mod segment;
#[cfg(test)]
mod tests;

pub use chain::{Path, Subpath};
pub use intersect::{Crossing, intersect};
pub use overlap::Run;
pub use segment::{Control, Segment, check_control_count};
