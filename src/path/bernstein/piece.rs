//! A part of a polynomial curve, as control points in doubles with a bound on their error.

use rug::Integer;

use crate::arith::{Span, two_to};
use crate::path::rectangle::{Axes, Point, Rectangle};

/// A piece is cut at this share of its range, an odd place where no meeting is likely to be. One less it is exact.
const CUT: f64 = 0.5 - 37.0 / 4096.0;
/// The bits of a coordinate that are converted to a double.
const KEPT_BITS: u64 = 60;

#[derive(Clone, Debug)]
pub struct Piece {
    /// The range of the curve's parameter. Each cut adds at most 2 ε to the error of an end.
    pub ends: [f64; 2],
    pub depth: u8,
    /// The true coordinates are at most 1 in size.
    pub net: Vec<Point>,
    /// Of each coordinate.
    pub error: f64,
    pub rectangle: Rectangle,
    /// They hold the steps from each control point to the next, and so a positive multiple of every tangent.
    pub steps: [Span; 2],
}

/// One row of de Casteljau's triangle, in place of the one before it. The last point stays.
fn blend(row: &mut [Point], share: f64) {
    let rest = 1.0 - share;
    for index in 1..row.len() {
        let (from, to) = (row[index - 1], row[index]);
        row[index - 1] = [rest * from[0] + share * to[0], rest * from[1] + share * to[1]];
    }
}

/// The range of the products of two numbers, but for one rounding.
fn product(a: Span, b: Span) -> Span {
    let corners = [a.lo * b.lo, a.lo * b.hi, a.hi * b.lo, a.hi * b.hi];
    Span { lo: corners.into_iter().fold(f64::INFINITY, f64::min), hi: corners.into_iter().fold(f64::MIN, f64::max) }
}

impl Piece {
    /// A whole curve, whose coordinates are below 2 to the powers `size_bits`. Those become the units.
    pub fn whole(net: &[[Integer; 2]], size_bits: [u64; 2]) -> Piece {
        // Cutting errs by 2^-60 and the conversion by less than ε.
        let scaled = |value: &Integer, size_bits: u64| {
            let dropped = size_bits.saturating_sub(KEPT_BITS);
            Integer::from(value >> dropped as usize).to_f64() * two_to(dropped as i64 - size_bits as i64)
        };
        let net = net.iter().map(|point| [0, 1].map(|axis| scaled(&point[axis], size_bits[axis]))).collect();
        Piece::new([0.0, 1.0], 0, net, 2.0 * f64::EPSILON)
    }

    fn new(ends: [f64; 2], depth: u8, net: Vec<Point>, error: f64) -> Piece {
        let chord = [0, 1].map(|axis| net[net.len() - 1][axis] - net[0][axis]);
        let mut rectangle = Rectangle::around(Axes::along([chord].into_iter()), &net);
        // An error in both coordinates moves a point by √2 times as much.
        rectangle.slack += 2.0 * error;
        // A step has the errors of two points. It is at most 2 in size, so it and its widening round by 2 ε each.
        let step_error = 2.0 * error + 5.0 * f64::EPSILON;
        let steps = [0, 1].map(|axis| {
            let steps = || net.windows(2).map(|pair| pair[1][axis] - pair[0][axis]);
            let least = steps().fold(f64::INFINITY, f64::min);
            let greatest = steps().fold(f64::NEG_INFINITY, f64::max);
            Span { lo: least - step_error, hi: greatest + step_error }
        });
        Piece { ends, depth, net, error, rectangle, steps }
    }

    /// The parts before and after the cut.
    pub fn halves(&self) -> [Piece; 2] {
        let mut after = self.net.clone();
        let mut before = Vec::with_capacity(after.len());
        for length in (1..=after.len()).rev() {
            before.push(after[0]);
            blend(&mut after[..length], CUT);
        }
        // A mean of two points does not enlarge their error, and adds two roundings of numbers that are about 1 at most.
        let error = self.error + 3.0 * self.net.len() as f64 * f64::EPSILON;
        let [start, end] = self.ends;
        let cut = (1.0 - CUT) * start + CUT * end;
        let depth = self.depth + 1;
        [Piece::new([start, cut], depth, before, error), Piece::new([cut, end], depth, after, error)]
    }

    /// Roughly its length.
    pub fn extent(&self) -> f64 {
        self.rectangle.spans.iter().map(|span| span.hi - span.lo).sum()
    }

    /// Whether no tangent of one is parallel to one of the other. Then they meet at most once, and at an angle.
    pub fn is_transversal_to(&self, other: &Piece) -> bool {
        let forward = product(self.steps[0], other.steps[1]);
        let backward = product(self.steps[1], other.steps[0]);
        // Rounding keeps the order of two products, or makes them equal.
        !forward.meets(backward)
    }

    /// Whether one coordinate strictly rises on both, or strictly falls.
    pub fn advances_with(&self, other: &Piece) -> bool {
        self.steps.iter().zip(&other.steps).any(|(a, b)| a.lo.min(b.lo) > 0.0 || a.hi.max(b.hi) < 0.0)
    }

    /// Roughly the point and the derivative at a share of its range.
    pub fn sample(&self, share: f64) -> [Point; 2] {
        let mut row = self.net.clone();
        for length in (3..=row.len()).rev() {
            blend(&mut row[..length], share);
        }
        let degree = (row.len() - 1) as f64;
        let derivative = [0, 1].map(|axis| degree * (row[1][axis] - row[0][axis]));
        blend(&mut row[..2], share);
        [row[0], derivative]
    }
}
