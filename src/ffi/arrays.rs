//! Many small problems at once, from flat arrays of doubles to flat arrays of doubles.

use super::constants::{BIROOT_OK, Coded, biroot_status};
use super::guard::{Outputs, array, flag, guard};
use super::state::biroot_context;
use crate::api::{Table, intersect_arrays, solve_arrays};

/// The caller's arrays. The first two have room for every problem, and the others for `capacity` points.
struct Columns {
    offsets: *mut usize,
    statuses: *mut biroot_status,
    points: *mut f64,
    multiplicities: *mut u32,
    capacity: usize,
    problems: usize,
}

/// Writes values to an array of the caller's, which may be NULL if there are none.
unsafe fn write<T>(start: *mut T, values: impl IntoIterator<Item = T>) {
    values.into_iter().enumerate().for_each(|(index, value)| start.add(index).write(value));
}

impl Outputs for Columns {
    type Values = Table;

    unsafe fn clear(&self) -> bool {
        // The lengths are unchecked as yet, so nothing is written.
        let has_statuses = self.problems == 0 || !self.statuses.is_null();
        let has_points = self.capacity == 0 || !self.points.is_null() && !self.multiplicities.is_null();
        !self.offsets.is_null() && has_statuses && has_points
    }

    unsafe fn fill(self, table: Table) {
        let fitting = table.multiplicities.len().min(self.capacity);
        let width = table.coordinates.len().checked_div(table.multiplicities.len()).unwrap_or(0);
        write(self.offsets, table.offsets);
        write(self.statuses, table.errors.into_iter().map(|error| error.map_or(BIROOT_OK, Coded::encode)));
        write(self.points, table.coordinates.into_iter().take(width * fitting));
        write(self.multiplicities, table.multiplicities.into_iter().take(fitting));
    }
}

/// A product that is too large for any array where it would overflow.
fn length(factors: &[usize]) -> usize {
    factors.iter().fold(1, |product, &factor| product.saturating_mul(factor))
}

/// Solves `count` pairs of equations across cores. Each polynomial is `rows * columns` doubles, of which entry
/// `i * columns + j` is the exact coefficient of x^i y^j, and two follow each other for each system.
///
/// The caller provides the outputs, which a failure leaves untouched. `offsets` gets `count + 1` entries: system k has the
/// points from `offsets[k]` up to `offsets[k + 1]`. Each point is a correctly rounded x and y in `points`, and an entry of
/// `multiplicities`. Only the first `capacity` points are written, so if `offsets[count]` is more, call again with that much
/// room. Equations of degrees m and n have at most m n points.
///
/// `statuses` gets `count` entries. A system with a NaN, or with infinitely many solutions, fails by itself and has no
/// points. So does one that passes the time limit, which each has in full. The whole call fails if it is cancelled, or if
/// the answers outgrow the memory budget.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_solve_arrays(
    context: *mut biroot_context,
    coefficients: *const f64,
    rows: usize,
    columns: usize,
    count: usize,
    offsets: *mut usize,
    statuses: *mut biroot_status,
    points: *mut f64,
    multiplicities: *mut u32,
    capacity: usize,
) -> biroot_status {
    guard(context, Columns { offsets, statuses, points, multiplicities, capacity, problems: count }, |cx| {
        solve_arrays(cx, array(coefficients, length(&[count, 2, rows, columns]), "coefficients")?, rows, columns)
    })
}

/// Intersects `count` pairs of Bezier curves across cores: curve k of `first` with curve k of `second`. The curves of
/// `first` have `first_size` control points each, which are laid out as for biroot_path_from_doubles, and likewise `second`.
///
/// The outputs are as for biroot_solve_arrays, but each point is four doubles: s, t, x and y. Curves that overlap have the
/// status BIROOT_ERROR_INFINITE_SOLUTIONS.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn biroot_intersect_arrays(
    context: *mut biroot_context,
    first: *const f64,
    first_size: usize,
    second: *const f64,
    second_size: usize,
    weighted: i32,
    count: usize,
    offsets: *mut usize,
    statuses: *mut biroot_status,
    points: *mut f64,
    multiplicities: *mut u32,
    capacity: usize,
) -> biroot_status {
    guard(context, Columns { offsets, statuses, points, multiplicities, capacity, problems: count }, |cx| {
        let is_weighted = flag(weighted, "weighted")?;
        let width = 2 + usize::from(is_weighted);
        let first = array(first, length(&[count, first_size, width]), "first")?;
        let second = array(second, length(&[count, second_size, width]), "second")?;
        intersect_arrays(cx, first, second, is_weighted, [first_size, second_size])
    })
}
