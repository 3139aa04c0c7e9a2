//! The public Rust API. The C one is built on it. It shows no type of a dependency: rationals cross it as text.
//!
//! Imports every layer but `ffi` and `cli`. Each call that computes goes through `Context::run`.

mod arrangement;
mod arrays;
mod batch;
mod classification;
mod context;
mod expression;
mod intervals;
mod optimum;
mod path;
mod poly;
mod real;
mod roots;
mod sequence;
mod solutions;
mod system;
mod topology;

pub use arrangement::{Arrangement, Face};
pub use arrays::{Table, intersect_arrays, solve_arrays};
pub use batch::solve_batch;
pub use classification::{Classification, Counted};
pub use context::{Context, Monitor, Progress};
pub use expression::Expression;
pub use intervals::{Intervals, Stretch};
pub use optimum::Optimum;
pub use path::{Intersections, Meeting, Overlap, Path};
pub use poly::{Coefficient, Poly, Variable};
pub use real::{Interval, Real};
pub use roots::{Root, Roots};
pub use sequence::{Sequence, modified_variations};
pub use solutions::{Sample, Solution, Solutions, solve, solve_split};
pub use system::System;
pub use topology::{Topology, Vertex};

pub use crate::job::{Algorithm, Error, ErrorKind, Isolator, Phase, Result, Vectors};
pub use crate::plane::{Cell, Component, Edge, End, HalfEdge};
pub use crate::poly::Comparison;
pub use crate::query::Quantifier;
