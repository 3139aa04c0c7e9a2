//! The C boundary: a file per handle, one guard, no mathematics. The doc comments here become `include/biroot.h`.
//!
//! Imports `api`, and `job` for its errors and its shield. A call that takes one handle and gives another lives in
//! the file of the higher one, so that the files form no circle.
//!
//! # Safety
//!
//! Every function asks the same of its caller: each pointer is NULL or points to what its type and comment say, and
//! a context is used by one thread at a time. Input handles arrive as `Option<&T>`, which has the ABI of a pointer.
#![allow(non_camel_case_types, unsafe_op_in_unsafe_fn, clippy::missing_safety_doc)]

mod constants;
mod guard;
mod state;

// The header lists the functions in the order of the modules below, and `build.rs` copies each title into it.

// # First calls: a context, and the text that calls return
mod context;
mod text;
// # Reading and building a system
mod system;
// # Solving
mod solutions;
// # Numbers
mod real;
// # Expressions
mod expression;
// # Polynomials
mod poly;
// # Roots in one variable
mod roots;
// # Where a system holds, and optima
mod intervals;
mod optimum;
// # Counts over parameters
mod classification;
// # The topology of a curve
mod topology;
// # The arrangement of many curves
mod arrangement;
// # Paths of Bezier curves
mod path;
// # Many problems at once
mod arrays;
mod batch;
// # Factors
mod factors;
// # The paper's sequences of remainders and subresultants
mod polys;
mod sequence;
// # Switches and timings for experts
mod switches;
