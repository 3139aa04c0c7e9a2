//! The C boundary: a file per handle, one guard, no mathematics. The doc comments here become `include/biroot.h`.
//!
//! Imports `api`, and `job` for its errors and its shield.
//!
//! # Safety
//!
//! Every function asks the same of its caller: each pointer is NULL or points to what its type and comment say, and
//! a context is used by one thread at a time. Input handles arrive as `Option<&T>`, which has the ABI of a pointer.
#![allow(non_camel_case_types, unsafe_op_in_unsafe_fn, clippy::missing_safety_doc)]

// The header lists the functions in the order of these modules. The comments keep rustfmt from sorting them.
mod constants;
mod guard;
// Settings and text.
mod context;
mod text;
// Values.
mod expression;
mod poly;
mod real;
mod system;
// Answers.
mod roots;
mod solutions;
mod topology;
// Many curves.
mod arrangement;
// Questions about a set.
mod intervals;
mod optimum;
// Bézier curves.
mod path;
// Many problems, and elimination.
mod arrays;
mod batch;
mod factors;
mod polys;
mod sequence;
