//! The error bounds of a Taylor model, and the causes that they add up.

use std::ops::{Add, AddAssign, Mul};

/// Bounds on how far a function g is from its model, and g' from the model's derivative, on all of [-1, 1].
#[derive(Clone, Copy, Debug, Default)]
pub struct Errors<T> {
    pub value: T,
    pub slope: T,
}

impl<T: Copy + Mul<f64, Output = T>> Errors<T> {
    /// Of leaving out a term of this size and degree.
    pub fn of_term(size: T, degree: usize) -> Self {
        Errors { value: size, slope: size * degree as f64 }
    }
}

impl<T: Add<Output = T>> Add for Errors<T> {
    type Output = Self;

    #[inline(always)]
    fn add(self, other: Self) -> Self {
        Errors { value: self.value + other.value, slope: self.slope + other.slope }
    }
}

impl<T: Copy + Add<Output = T>> AddAssign for Errors<T> {
    #[inline(always)]
    fn add_assign(&mut self, other: Self) {
        *self = *self + other;
    }
}

/// Where an error comes from. `docs/proofs.md` derives each under this name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cause {
    ShortRadii,
    ShortRounding,
    WindowRadii,
    OuterTerms,
    Truncation,
    SeriesRounding,
    FixedPoint,
    Unscaling,
    Trimming,
    Inherited,
    Conversion,
    Shortening,
    Halving,
    Evaluation,
    Curvature,
}

#[cfg(test)]
thread_local! {
    /// The cause that a test leaves out, to see that it is missed.
    pub static DROPPED: std::cell::Cell<Option<Cause>> = const { std::cell::Cell::new(None) };
}

impl Cause {
    /// The amount itself.
    #[inline(always)]
    pub fn charge<T: Default>(self, amount: T) -> T {
        #[cfg(test)]
        if DROPPED.get() == Some(self) {
            return T::default();
        }
        amount
    }
}
