//! The one guard around every call that can fail, and the checks of what comes in.

use std::ffi::{CStr, c_char};
use std::ops::Deref;

use super::constants::{BIROOT_ERROR_INVALID_ARGUMENT, BIROOT_OK, Coded, biroot_status};
use super::state::biroot_context;
use crate::api::{Context, Error, Result};
use crate::job::shield;

/// An opaque C type that wraps a value.
pub(super) trait Handle: Deref<Target: Sized> {
    fn wrap(value: Self::Target) -> Self;
}

/// Makes a tuple struct a handle. Any further fields follow, with their first values.
macro_rules! handle {
    ($handle:ident, $value:ty $(, $rest:expr)*) => {
        impl std::ops::Deref for $handle {
            type Target = $value;

            fn deref(&self) -> &$value {
                &self.0
            }
        }

        impl $crate::ffi::guard::Handle for $handle {
            fn wrap(value: $value) -> Self {
                $handle(value $(, $rest)*)
            }
        }
    };
}
pub(super) use handle;

/// The places where a call leaves its results.
pub(super) trait Outputs {
    type Values;

    /// Writes NULL or zero to each place, and tells whether all of them exist.
    unsafe fn clear(&self) -> bool;

    /// Only after `clear` has found every place.
    unsafe fn fill(self, values: Self::Values);
}

impl<H: Handle> Outputs for *mut *mut H {
    type Values = H::Target;

    unsafe fn clear(&self) -> bool {
        (!self.is_null()).then(|| self.write(std::ptr::null_mut())).is_some()
    }

    unsafe fn fill(self, value: H::Target) {
        self.write(Box::into_raw(Box::new(H::wrap(value))));
    }
}

/// The place for a handle that an answer may lack. It is then left NULL.
pub(super) struct Optional<H>(pub *mut *mut H);

impl<H: Handle> Outputs for Optional<H> {
    type Values = Option<H::Target>;

    unsafe fn clear(&self) -> bool {
        self.0.clear()
    }

    unsafe fn fill(self, value: Option<H::Target>) {
        if let Some(value) = value {
            self.0.fill(value);
        }
    }
}

macro_rules! number_outputs {
    ($($number:ty),+) => {$(
        impl Outputs for *mut $number {
            type Values = $number;

            unsafe fn clear(&self) -> bool {
                (!self.is_null()).then(|| self.write(<$number>::default())).is_some()
            }

            unsafe fn fill(self, value: $number) {
                self.write(value);
            }
        }
    )+};
}
number_outputs!(i32, u32, i64, u64, usize, f64);

macro_rules! tuple_outputs {
    ($($part:ident $index:tt),+) => {
        impl<$($part: Outputs),+> Outputs for ($($part),+) {
            type Values = ($($part::Values),+);

            unsafe fn clear(&self) -> bool {
                $(self.$index.clear())&+
            }

            unsafe fn fill(self, values: Self::Values) {
                $(self.$index.fill(values.$index);)+
            }
        }
    };
}
tuple_outputs!(A 0, B 1);
tuple_outputs!(A 0, B 1, C 2);
tuple_outputs!(A 0, B 1, C 2, D 3);
tuple_outputs!(A 0, B 1, C 2, D 3, E 4);

impl Outputs for () {
    type Values = ();

    unsafe fn clear(&self) -> bool {
        true
    }

    unsafe fn fill(self, (): ()) {}
}

/// An array that the caller provides. The work must give exactly as many values as it holds.
pub(super) struct OutputArray(pub *mut i32, pub usize);

impl Outputs for OutputArray {
    type Values = Vec<i32>;

    unsafe fn clear(&self) -> bool {
        // The length is unchecked as yet, so nothing is written.
        self.1 == 0 || !self.0.is_null()
    }

    unsafe fn fill(self, values: Vec<i32>) {
        values.into_iter().take(self.1).enumerate().for_each(|(index, value)| self.0.add(index).write(value));
    }
}

/// An array of the caller's that takes as much of a list as fits, and the place for the list's length.
pub(super) struct Listing<T> {
    pub start: *mut T,
    pub capacity: usize,
    pub total: *mut usize,
}

impl<T> Outputs for Listing<T> {
    type Values = Vec<T>;

    unsafe fn clear(&self) -> bool {
        self.total.clear() && (self.capacity == 0 || !self.start.is_null())
    }

    unsafe fn fill(self, values: Vec<T>) {
        self.total.fill(values.len());
        values
            .into_iter()
            .take(self.capacity)
            .enumerate()
            .for_each(|(index, value)| self.start.add(index).write(value));
    }
}

/// Runs a call that reads or changes the context's own settings. A pending cancellation stays pending.
pub(super) unsafe fn configure<O: Outputs>(
    context: *mut biroot_context,
    outputs: O,
    work: impl FnOnce(&mut Context) -> Result<O::Values>,
) -> biroot_status {
    let complete = outputs.clear();
    let Some(context) = context.as_ref() else {
        return BIROOT_ERROR_INVALID_ARGUMENT;
    };
    // Only the calling thread touches the state. Others reach the monitor, which lies outside it.
    let state = &mut *context.state.get();
    let outcome = shield(|| {
        if !complete {
            return Err(Error::invalid("an output pointer is NULL"));
        }
        work(&mut state.context).map(|values| outputs.fill(values))
    });
    outcome.map_or_else(|error| state.record(&error).encode(), |()| BIROOT_OK)
}

/// Runs any other call, as one job: however many steps it takes, they share one time limit.
pub(super) unsafe fn guard<O: Outputs>(
    context: *mut biroot_context,
    outputs: O,
    work: impl FnOnce(&Context) -> Result<O::Values>,
) -> biroot_status {
    configure(context, outputs, |context| context.as_one_call(work))
}

fn null(name: &str) -> Error {
    Error::invalid(format!("{name} is NULL"))
}

/// The value behind an input handle.
pub(super) fn given<'a, H: Handle>(handle: Option<&'a H>, name: &str) -> Result<&'a H::Target> {
    handle.map(H::deref).ok_or_else(|| null(name))
}

pub(super) unsafe fn string<'a>(text: *const c_char, name: &str) -> Result<&'a str> {
    if text.is_null() {
        return Err(null(name));
    }
    let bad =
        |error: std::str::Utf8Error| Error::invalid(format!("{name} is not UTF-8 at byte {}", error.valid_up_to()));
    CStr::from_ptr(text).to_str().map_err(bad)
}

/// The names in a list that is parted by commas.
pub(super) fn name_list(text: &str) -> Vec<&str> {
    text.split(',').map(str::trim).filter(|_| !text.trim().is_empty()).collect()
}

pub(super) unsafe fn array<'a, T>(start: *const T, length: usize, name: &str) -> Result<&'a [T]> {
    match length {
        0 => Ok(&[]),
        _ if start.is_null() => Err(null(name)),
        _ if length > isize::MAX as usize / size_of::<T>() => {
            Err(Error::invalid(format!("{name} cannot have {length} elements")))
        }
        _ => Ok(std::slice::from_raw_parts(start, length)),
    }
}

/// The values behind an array of input handles.
pub(super) unsafe fn handles<'a, H: Handle + 'a>(
    start: *const *const H,
    length: usize,
    name: &str,
) -> Result<Vec<&'a H::Target>> {
    let value = |(index, handle): (usize, &*const H)| {
        handle.as_ref().map(H::deref).ok_or_else(|| null(&format!("{name}[{index}]")))
    };
    array(start, length, name)?.iter().enumerate().map(value).collect()
}

/// An argument that is 0 or 1.
pub(super) fn flag(value: i32, name: &str) -> Result<bool> {
    if matches!(value, 0 | 1) { Ok(value == 1) } else { Err(Error::invalid(format!("{name} is {value}, not 0 or 1"))) }
}

pub(super) fn item<T>(items: &[T], index: usize) -> Result<&T> {
    items.get(index).ok_or_else(|| Error::invalid(format!("the index {index} is not below the count, {}", items.len())))
}

/// A window as the four bounds, or none if the text is empty.
pub(super) unsafe fn bounds<'a>(text: *const c_char) -> Result<Option<[&'a str; 4]>> {
    let text = string(text, "window")?;
    let parts = || text.split(',').collect::<Vec<_>>().try_into();
    let bad = |_| Error::invalid("a window is four numbers: xmin,xmax,ymin,ymax");
    (!text.is_empty()).then(parts).transpose().map_err(bad)
}

#[cfg(test)]
mod tests {
    use std::sync::Barrier;

    use super::super::constants::BIROOT_ERROR_INTERNAL;
    use super::super::context::{biroot_context_message, biroot_context_new, biroot_context_set_threads};
    use super::super::text::biroot_text;
    use super::*;

    /// No input is known to cause a panic, so the guard is given work that does.
    fn check_panic(expected: &str, work: impl FnOnce(&Context) -> Result<String>) {
        let mut owner = biroot_context_new();
        let (context, mut out) = (&raw mut *owner, std::ptr::dangling_mut::<biroot_text>());
        unsafe {
            assert_eq!(biroot_context_set_threads(context, 2), BIROOT_OK);
            assert_eq!(guard(context, &raw mut out, work), BIROOT_ERROR_INTERNAL);
            assert!(out.is_null());
            assert!(CStr::from_ptr(biroot_context_message(context)).to_str().unwrap().contains(expected));
            let mut answer = 0u32;
            assert_eq!((guard(context, &raw mut answer, |_| Ok(7)), answer), (BIROOT_OK, 7));
        }
    }

    #[test]
    fn a_panic_is_a_status_and_the_context_works_afterwards() {
        check_panic("on the calling thread", |_| panic!("on the calling thread"));
    }

    #[test]
    fn a_panic_in_a_worker_is_a_status_too() {
        let (caller, both) = (std::thread::current().id(), Barrier::new(2));
        let task = || {
            both.wait();
            assert!(std::thread::current().id() == caller, "in a worker");
            Ok(String::new())
        };
        check_panic("in a worker", |context| context.run(|job| Ok(job.map(2, 1e9, |_, _| task())?.concat())));
    }
}
