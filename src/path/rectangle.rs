//! Slanted rectangles around control points. See "Slanted rectangles" in `docs/proofs.md`.

use crate::arith::Span;

pub type Point = [f64; 2];

/// All roundings of a test together are below 40 ε of the two sizes.
const SLACK_PER_SIZE: f64 = 128.0 * f64::EPSILON;
/// Covers underflow, and the conversion of a tiny coordinate.
const LEAST_SLACK: f64 = 1e-290;
/// Up to this size nothing overflows.
const MAX_SIZE: f64 = 1e300;

fn dot(a: Point, b: Point) -> f64 {
    a[0] * b[0] + a[1] * b[1]
}

/// Two perpendicular vectors, whose squared length is within 6 ε of 1.
#[derive(Clone, Copy, Debug)]
pub struct Axes([Point; 2]);

impl Axes {
    /// Roughly along and across some chords, of which the long ones count most. No proof rests on the direction.
    pub fn along(chords: impl Iterator<Item = Point>) -> Axes {
        // As complex numbers, a chord and its reverse have the same square. The direction is the root of the squares' sum.
        let [real, imaginary] = chords.fold([0.0; 2], |sum, [x, y]| [sum[0] + x * x - y * y, sum[1] + 2.0 * x * y]);
        let modulus = (real * real + imaginary * imaginary).sqrt();
        let root = if real > 0.0 { [modulus + real, imaginary] } else { [imaginary, modulus - real] };
        let length = dot(root, root).sqrt();
        let unit = root.map(|part| part / length);
        let is_unit = (dot(unit, unit) - 1.0).abs() <= 4.0 * f64::EPSILON;
        let [x, y] = if is_unit { unit } else { [1.0, 0.0] };
        Axes([[x, y], [-y, x]])
    }
}

/// The points whose coordinates on the axes are within the spans, but for roundings that `slack` covers.
#[derive(Clone, Copy, Debug)]
pub struct Rectangle {
    axes: Axes,
    pub spans: [Span; 2],
    /// Infinite if a point is too large, and then the spans mean nothing.
    pub slack: f64,
}

impl Rectangle {
    /// It holds the convex hull of the points, each of which may have been rounded to doubles.
    pub fn around(axes: Axes, points: &[Point]) -> Rectangle {
        let mut spans = [Span { lo: f64::INFINITY, hi: f64::NEG_INFINITY }; 2];
        let mut size: f64 = 0.0;
        for &point in points {
            size = size.max(point[0].abs() + point[1].abs());
            for (span, axis) in spans.iter_mut().zip(axes.0) {
                let coordinate = dot(point, axis);
                *span = Span { lo: span.lo.min(coordinate), hi: span.hi.max(coordinate) };
            }
        }
        let slack = if size < MAX_SIZE { SLACK_PER_SIZE * size + LEAST_SLACK } else { f64::INFINITY };
        Rectangle { axes, spans, slack }
    }

    /// For one on the same axes.
    pub fn union(self, other: Rectangle) -> Rectangle {
        Rectangle { axes: self.axes, spans: union(self.spans, other.spans), slack: self.slack.max(other.slack) }
    }

    /// The range of the products of its points with a vector.
    fn shadow(&self, direction: Point) -> Span {
        let mut shadow = Span { lo: 0.0, hi: 0.0 };
        for (span, axis) in self.spans.iter().zip(self.axes.0) {
            let cosine = dot(direction, axis);
            let ends = [span.lo * cosine, span.hi * cosine];
            shadow.lo += ends[0].min(ends[1]);
            shadow.hi += ends[0].max(ends[1]);
        }
        shadow
    }

    /// Whether a line along a side of either is proved to part them.
    pub fn is_apart_from(&self, other: &Rectangle) -> bool {
        let slack = self.slack + other.slack;
        let is_beside = |own: &Rectangle, other: &Rectangle| {
            own.spans.iter().zip(own.axes.0).any(|(span, axis)| {
                let shadow = other.shadow(axis);
                shadow.lo - span.hi > slack || span.lo - shadow.hi > slack
            })
        };
        is_beside(self, other) || is_beside(other, self)
    }
}

pub fn union(a: [Span; 2], b: [Span; 2]) -> [Span; 2] {
    [0, 1].map(|axis| Span { lo: a[axis].lo.min(b[axis].lo), hi: a[axis].hi.max(b[axis].hi) })
}
