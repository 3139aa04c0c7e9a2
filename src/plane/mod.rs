//! The plane cut up by curves.
//!
//! Each curve is outlined once (`outline`), which is all that its topology needs. For an arrangement, outlines are cut into
//! strands (`shape`), the pairs that can meet are solved (`meetings`), and a line sweeps over their points (`sweep`).
//! Curves with algebraic coefficients (`curves`) are arranged through their norms, and the conjugates are then taken out
//! (`merge`). Imports `formula` and the layers below it.

mod arrangement;
mod basis;
mod curves;
mod events;
mod faces;
mod graph;
mod locate;
mod meetings;
mod merge;
mod outline;
#[cfg(test)]
mod planted;
mod product;
mod rank;
mod sets;
mod shadow;
mod shape;
mod smooth;
mod subgraph;
mod sweep;
#[cfg(test)]
pub mod tests;
mod topology;
mod trace;

pub use arrangement::Arrangement;
pub use curves::Curves;
pub use faces::Face;
pub use graph::{Cell, Component, Edge, End, Graph, HalfEdge, Vertex};
pub use sets::Sets;
pub use shadow::Shadow;
pub use topology::topology;
pub use trace::{Bends, Point, View, polyline};
