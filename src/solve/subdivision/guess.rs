//! Guesses a multiple solution with short rational coordinates from a cell that stays open. No proof rests on it.

use std::num::Wrapping;

use super::chart::{Cell, Chart};
use crate::arith::two_to;
use crate::poly::Poly2;

/// The point may lie this many radii from the cell's centre.
const REACH: f64 = 2.0;
/// A fraction is short if the square of its denominator, times the width of its interval, is below this.
const MAX_CHANCE: f64 = 0.25;
/// Numerators and denominators stay below 2 to this power, so that their products fit a word.
const SHORT_BITS: i64 = 31;
/// Up to this, the given variables are well within the range of doubles.
const MAX_SHIFT: i64 = 500;

/// The homogeneous coordinates X, Y and Z of a point, in the given variables. Z is 0 at infinity, and otherwise positive.
pub type ShortPoint = [i64; 3];

/// The numerator and denominator of the first convergent of an interval's middle that lies in it, if that is short.
fn short_fraction([lo, hi]: [f64; 2]) -> Option<[i64; 2]> {
    let mut rest = (lo + hi) / 2.0;
    let mut last = [1.0, 0.0];
    let mut before = [0.0, 1.0];
    loop {
        let whole = rest.floor();
        let [numerator, denominator] = [0, 1].map(|k| whole * last[k] + before[k]);
        let fits = numerator.abs() < two_to(SHORT_BITS) && denominator < two_to(SHORT_BITS);
        if !(fits && denominator * denominator * (hi - lo) < MAX_CHANCE) {
            return None;
        }
        if (lo..=hi).contains(&(numerator / denominator)) {
            return Some([numerator as i64, denominator as i64]);
        }
        (before, last) = (last, [numerator, denominator]);
        rest = 1.0 / (rest - whole);
    }
}

/// A point near a small cell whose coordinates are shorter than chance would make them. x and y are the scaled variables
/// times 2 to the powers `shifts`.
pub fn short_point(cell: &Cell, shifts: [i64; 2]) -> Option<ShortPoint> {
    if shifts.iter().any(|shift| shift.abs() > MAX_SHIFT) {
        return None;
    }
    let ends = |axis: usize| [-REACH, REACH].map(|side| cell.centre[axis] + side * cell.radius[axis]);
    let [x, y, z] = cell.chart.homogeneous([ends(0), ends(1)], [1.0; 2]);
    let [x, y] = [(x, shifts[0]), (y, shifts[1])].map(|(range, shift)| range.map(|end| end * two_to(shift)));
    let ratio = |above: [f64; 2], below: [f64; 2]| {
        let corners = [above[0] / below[0], above[0] / below[1], above[1] / below[0], above[1] / below[1]];
        short_fraction([f64::min, f64::max].map(|extreme| corners.into_iter().fold(corners[0], extreme)))
    };
    if z[0] * z[1] > 0.0 {
        let [p, q] = ratio(x, z)?;
        let [r, s] = ratio(y, z)?;
        Some([p * s, r * q, q * s])
    } else if cell.chart == Chart::X {
        ratio(y, x).map(|[y, x]| [x, y, 0])
    } else {
        ratio(x, y).map(|[x, y]| [x, y, 0])
    }
}

/// The value of the homogeneous polynomial and its gradient, modulo 2^64.
fn residues(poly: &Poly2, point: ShortPoint) -> (Wrapping<u64>, [Wrapping<u64>; 3]) {
    let degree = poly.total_degree();
    // Each power with its derivative.
    let [xs, ys, zs] = point.map(|coordinate| {
        let base = Wrapping(coordinate as u64);
        let next = |&(power, slope): &(Wrapping<u64>, Wrapping<u64>)| Some((power * base, slope * base + power));
        std::iter::successors(Some((Wrapping(1), Wrapping(0))), next).take(degree + 1).collect::<Vec<_>>()
    });
    let mut value = Wrapping(0);
    let mut gradient = [Wrapping(0); 3];
    for (i, j, c) in poly.terms() {
        let c = Wrapping(c.to_u64_wrapping());
        let [(x, by_x), (y, by_y), (z, by_z)] = [xs[i], ys[j], zs[degree - i - j]];
        value += c * x * y * z;
        gradient[0] += c * by_x * y * z;
        gradient[1] += c * x * by_y * z;
        gradient[2] += c * x * y * by_z;
    }
    (value, gradient)
}

/// Whether both polynomials vanish at a point and their gradients are parallel, modulo 2^64.
pub fn seems_multiple(polys: [&Poly2; 2], point: ShortPoint) -> bool {
    let [(f, f_slopes), (g, g_slopes)] = polys.map(|poly| residues(poly, point));
    let is_parallel = |(k, l): (usize, usize)| f_slopes[k] * g_slopes[l] == f_slopes[l] * g_slopes[k];
    f.0 == 0 && g.0 == 0 && [(0, 1), (0, 2), (1, 2)].into_iter().all(is_parallel)
}
