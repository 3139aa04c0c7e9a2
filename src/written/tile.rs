//! Closed boxes with doubles for corners.

use rug::Rational;

use crate::arith::Range;

/// A side whose ends differ in size by more than this factor is cut at their geometric mean.
const WIDE_RATIO: f64 = 8.0;

/// The lower and the upper end of each side.
#[derive(Clone, Copy, Debug)]
pub struct Tile(pub [[f64; 2]; 2]);

/// Where to cut a side, so that a few cuts reach any scale.
fn cut([lo, hi]: [f64; 2]) -> f64 {
    let (near, far) = (lo.abs().min(hi.abs()), lo.abs().max(hi.abs()));
    if lo < 0.0 && hi > 0.0 {
        0.0
    } else if far > WIDE_RATIO * near.max(1.0) {
        (far * near.max(1.0)).sqrt().copysign(lo + hi)
    } else {
        (lo + hi) / 2.0
    }
}

impl Tile {
    pub fn square(radius: f64) -> Tile {
        Tile([[-radius, radius]; 2])
    }

    pub fn ranges(self) -> [Range; 2] {
        self.0.map(Range::new)
    }

    pub fn centre(self) -> Tile {
        Tile(self.0.map(|[lo, hi]| [(lo + hi) / 2.0; 2]))
    }

    pub fn corners(self) -> [Tile; 4] {
        [[0, 0], [0, 1], [1, 0], [1, 1]].map(|ends| Tile([0, 1].map(|axis| [self.0[axis][ends[axis]]; 2])))
    }

    pub fn width(self, axis: usize) -> f64 {
        self.0[axis][1] - self.0[axis][0]
    }

    /// That of the longer side, where a side far from zero is measured against its distance.
    pub fn axis_to_cut(self) -> usize {
        let share = |axis: usize| self.width(axis) / self.0[axis][0].abs().min(self.0[axis][1].abs()).max(1.0);
        usize::from(share(1) > share(0))
    }

    /// Whether a side is narrower than this share of its distance from zero, or than the share's square.
    pub fn is_narrow(self, axis: usize, share: f64) -> bool {
        self.width(axis) < share * self.0[axis][0].abs().max(share)
    }

    pub fn halves(self, axis: usize) -> [Tile; 2] {
        let mut halves = [self; 2];
        halves[0].0[axis][1] = cut(self.0[axis]);
        halves[1].0[axis][0] = cut(self.0[axis]);
        halves
    }

    /// With each side longer by a quarter, so that what lay on the border is inside.
    pub fn widened(self) -> Tile {
        Tile(self.0.map(|[lo, hi]| [lo - (hi - lo) / 8.0, hi + (hi - lo) / 8.0]))
    }

    pub fn meets(self, other: Tile) -> bool {
        self.0.iter().zip(other.0).all(|(own, other)| own[0] <= other[1] && other[0] <= own[1])
    }

    pub fn has(self, point: &[Rational; 2]) -> bool {
        self.0.iter().zip(point).all(|(&[lo, hi], coordinate)| *coordinate >= lo && *coordinate <= hi)
    }

    pub fn holds(self, other: Tile) -> bool {
        self.0.iter().zip(other.0).all(|(own, other)| own[0] <= other[0] && other[1] <= own[1])
    }

    pub fn holds_inside(self, other: Tile) -> bool {
        self.0.iter().zip(other.0).all(|(own, other)| own[0] < other[0] && other[1] < own[1])
    }

    /// For two that meet.
    pub fn intersection(self, other: Tile) -> Tile {
        Tile([0, 1].map(|axis| [self.0[axis][0].max(other.0[axis][0]), self.0[axis][1].min(other.0[axis][1])]))
    }
}
