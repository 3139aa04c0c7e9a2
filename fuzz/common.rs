//! What the fuzz targets share.

use std::time::Duration;

use biroot::{Context, ErrorKind, Result};

/// A context with budgets so small that no input holds up the run.
pub fn context() -> Context {
    let mut cx = Context::new();
    cx.set_threads(1);
    cx.set_memory_limit(Some(1 << 20));
    cx.set_time_limit(Some(Duration::from_millis(500)));
    cx
}

/// The value of a call on any input. It may fail in any way but by a fault of the library.
pub fn accepted<T>(result: Result<T>) -> Option<T> {
    if let Err(error) = &result {
        assert_ne!(error.kind(), ErrorKind::Internal, "{error}");
    }
    result.ok()
}

/// The value of a call on valid input. Only the budgets may stop it.
pub fn within_budget<T>(result: Result<T>) -> Option<T> {
    if let Err(error) = &result {
        let is_memory = error.kind() == ErrorKind::Limit && error.message().contains("would need");
        assert!(is_memory || error.kind() == ErrorKind::Timeout, "{error}");
    }
    result.ok()
}
