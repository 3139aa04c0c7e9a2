//! Exact real solutions of polynomial systems in two or three variables.
//!
//! Coefficients are exact rationals, and every answer is proved. Solving has three outcomes: no real solution, the
//! complete finite list, or [`ErrorKind::InfiniteSolutions`].
//!
//! ```
//! use biroot::{Context, System};
//!
//! let cx = Context::new();
//! let solutions = System::parse(&cx, "x^2 + y^2 = 1, y = x^2, x > 0")?.solve(&cx)?;
//! assert_eq!(solutions.len(), 1);
//! assert_eq!(solutions[0].y.to_decimal(&cx, 10)?, "0.6180339887");
//! # Ok::<(), biroot::Error>(())
//! ```
//!
//! The same library has a C ABI, which `include/biroot.h` describes.

// maturin runs cbindgen over the whole crate, and only `ffi` belongs in its declarations.
/// cbindgen:ignore
mod api;
/// cbindgen:ignore
mod arith;
/// cbindgen:ignore
mod draw;
/// cbindgen:ignore
mod elim;
/// cbindgen:ignore
mod expression;
mod ffi;
/// cbindgen:ignore
mod fibre;
/// cbindgen:ignore
mod formula;
/// cbindgen:ignore
mod isolate;
/// cbindgen:ignore
mod job;
/// cbindgen:ignore
mod number;
/// cbindgen:ignore
mod paper;
/// cbindgen:ignore
mod path;
/// cbindgen:ignore
mod plane;
/// cbindgen:ignore
mod poly;
/// cbindgen:ignore
mod query;
/// cbindgen:ignore
mod solve;
/// cbindgen:ignore
mod space;
/// cbindgen:ignore
mod text;
/// cbindgen:ignore
mod value;
/// cbindgen:ignore
mod written;

pub use api::*;
