//! What a context holds.

use std::cell::UnsafeCell;
use std::ffi::CString;

use crate::api::{Context, Error, ErrorKind, Monitor};

/// Options, the last error message, cancellation and progress. It holds no values, and is cheap to make.
pub struct biroot_context {
    pub(super) monitor: Monitor,
    pub(super) state: UnsafeCell<State>,
}

#[derive(Default)]
pub(super) struct State {
    pub context: Context,
    pub message: CString,
    pub position: (usize, usize),
}

impl State {
    pub fn record(&mut self, error: &Error) -> ErrorKind {
        self.message = CString::new(error.message().replace('\0', "\\0")).unwrap_or_default();
        self.position = error.position().unwrap_or_default();
        error.kind()
    }
}
