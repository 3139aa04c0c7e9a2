//! The plane cut into cells by curves, and the topology of one curve.
//!
//! Imports `solve` and the layers below it.

pub mod basis;
pub mod cells;
pub mod sweep;
mod topology;

pub use topology::{Component, Edge, End, Topology, Vertex, topology};
