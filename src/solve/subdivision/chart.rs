//! The three charts of the projective plane, their cells, and which of them answers for which point.
//!
//! Every point has one owner, so nothing is found twice. The borders lie at odd places, where no solution is likely to be.
//! One that is too near a border to tell ends the attempt.

use rug::Rational;

use crate::arith::{Ball, Mag};

/// A cell owns this share of its radius. The rest is a margin, in which a solution near its border is still proved.
pub const OWNED: f64 = 31.0 / 32.0;
const ROOT_CENTRE: [f64; 2] = [3.0 / 1024.0, -5.0 / 1024.0];
const ROOT_RADIUS: f64 = 17.0 / 16.0;
/// No coordinate in any cell is larger.
pub const MAX_COORDINATE: f64 = 1.07;
/// Each axis is halved at most this often.
pub const MAX_DEPTH: u8 = 32;
/// A chart owns the points at which its own coordinate is the largest after these weights.
const WEIGHTS: [f64; 3] = [0.999_841_3, 1.000_109_7, 1.0];

// The first cell owns all that its chart does, and the ends of all cells are exact.
const _: () = assert!(OWNED * ROOT_RADIUS - 5.0 / 1024.0 > WEIGHTS[1] / WEIGHTS[0]);
const _: () = assert!(ROOT_RADIUS + 5.0 / 1024.0 < MAX_COORDINATE && MAX_DEPTH + 12 < f64::MANTISSA_DIGITS as u8);

/// The part of the plane in which this homogeneous coordinate is set to 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Chart {
    X,
    Y,
    Z,
}

impl Chart {
    pub const ALL: [Chart; 3] = [Chart::Z, Chart::X, Chart::Y];

    /// The homogeneous coordinates that are its own two, u and v. Where Z is one of them, it is u.
    #[inline(always)]
    pub fn axes(self) -> [usize; 2] {
        match self {
            Chart::X => [2, 1],
            Chart::Y => [2, 0],
            Chart::Z => [0, 1],
        }
    }

    /// The homogeneous coordinates of a point.
    #[inline(always)]
    pub fn homogeneous<T>(self, [u, v]: [T; 2], one: T) -> [T; 3] {
        match self {
            Chart::X => [one, v, u],
            Chart::Y => [v, one, u],
            Chart::Z => [u, v, one],
        }
    }

    /// It owns the points whose coordinates are below these in size, to within a rounding.
    #[inline(always)]
    fn limits(self) -> [f64; 2] {
        const fn of(own: usize, u: usize, v: usize) -> [f64; 2] {
            [WEIGHTS[own] / WEIGHTS[u], WEIGHTS[own] / WEIGHTS[v]]
        }
        const LIMITS: [[f64; 2]; 3] = [of(0, 2, 1), of(1, 2, 0), of(2, 0, 1)];
        LIMITS[self as usize]
    }
}

/// A rectangle of a chart. Its own coordinates s and t run from -1 to 1.
#[derive(Clone, Copy, Debug)]
pub struct Cell {
    pub chart: Chart,
    pub centre: [f64; 2],
    pub radius: [f64; 2],
    pub depth: [u8; 2],
}

/// Whether a cell answers for a point.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ownership {
    Own,
    Foreign,
    Unclear,
}

/// More than the roundings of a few operations on coordinates.
const MARGIN: f64 = 8.0 * f64::EPSILON;

impl Cell {
    pub fn root(chart: Chart) -> Self {
        Cell { chart, centre: ROOT_CENTRE, radius: [ROOT_RADIUS; 2], depth: [0; 2] }
    }

    /// The cell that owns the lower half along an axis for a side of -1, and the upper half for 1. It lies in this one.
    #[inline(always)]
    pub fn half(mut self, axis: usize, side: f64) -> Self {
        debug_assert!(self.depth[axis] < MAX_DEPTH, "the ends of a deeper cell would not be exact");
        self.radius[axis] *= 0.5;
        self.centre[axis] += side * OWNED * self.radius[axis];
        self.depth[axis] += 1;
        self
    }

    /// Whether it is sure to hold all within `error` of a point.
    pub fn holds(&self, point: [f64; 2], error: f64) -> bool {
        (0..2).all(|axis| (point[axis] - self.centre[axis]).abs() + error + MARGIN < self.radius[axis])
    }

    /// Of a point that is within `error` of this one.
    pub fn ownership(&self, point: [f64; 2], error: f64) -> Ownership {
        let limits = self.chart.limits();
        let clearance = |axis: usize| {
            let in_cell = OWNED * self.radius[axis] - (point[axis] - self.centre[axis]).abs();
            in_cell.min(limits[axis] - point[axis].abs())
        };
        match clearance(0).min(clearance(1)) {
            least if least > error + MARGIN => Ownership::Own,
            least if least < -(error + MARGIN) => Ownership::Foreign,
            _ => Ownership::Unclear,
        }
    }

    /// Whether it owns nothing, because it is beyond the chart's limits.
    #[inline(always)]
    pub fn is_beyond_chart(&self) -> bool {
        let limits = self.chart.limits();
        (0..2).any(|axis| self.centre[axis].abs() - OWNED * self.radius[axis] > limits[axis] + MARGIN)
    }
}

/// Bounds on x and on y, outside which solutions are not wanted.
#[derive(Clone, Debug, Default)]
pub struct Window {
    pub lower: [Option<Rational>; 2],
    pub upper: [Option<Rational>; 2],
}

/// The inequality `sign` X <= `bound` Z or the same with Y, for points with Z >= 0.
#[derive(Clone, Copy, Debug)]
pub struct HalfPlane {
    axis: usize,
    sign: f64,
    bound: f64,
}

impl Window {
    /// The same in coordinates whose origin is this point.
    pub(super) fn around(&self, centre: &[Rational; 2]) -> Window {
        let moved = |bounds: &[Option<Rational>; 2]| [0, 1].map(|axis| Some(bounds[axis].clone()? - &centre[axis]));
        Window { lower: moved(&self.lower), upper: moved(&self.upper) }
    }

    /// In the scaled variables. Each is widened by far more than the roundings of `may_meet`.
    pub(super) fn half_planes(&self, shifts: [i64; 2]) -> Vec<HalfPlane> {
        let mut half_planes = Vec::new();
        for (axis, shift) in shifts.into_iter().enumerate() {
            for (limit, sign) in [(&self.lower[axis], -1.0), (&self.upper[axis], 1.0)] {
                let Some(limit) = limit else { continue };
                let ball = Ball::rational(limit, 64);
                if ball.upper() < Mag::power_of_two(shift + 100) {
                    let bound = sign * ball.mid.to_f64(-shift);
                    half_planes.push(HalfPlane { axis, sign, bound: bound + 1e-12 * bound.abs() + 1e-200 });
                }
            }
        }
        half_planes
    }
}

/// Whether a cell may own a point at which all the inequalities hold.
pub fn may_meet(cell: &Cell, half_planes: &[HalfPlane]) -> bool {
    let ends = |axis: usize| [-1.0, 1.0].map(|side| cell.centre[axis] + side * OWNED * cell.radius[axis]);
    let ranges = cell.chart.homogeneous([ends(0), ends(1)], [1.0; 2]);
    // Where Z is negative, all three coordinates are negated.
    [1.0, -1.0].into_iter().any(|flip: f64| {
        let greatest = |[lo, hi]: [f64; 2], factor: f64| (lo * factor).max(hi * factor);
        let z_max = greatest(ranges[2], flip);
        let z_min = (-greatest(ranges[2], -flip)).max(0.0);
        let may_hold = |&HalfPlane { axis, sign, bound }: &HalfPlane| {
            -greatest(ranges[axis], -flip * sign) <= greatest([z_min, z_max], bound)
        };
        z_max >= 0.0 && half_planes.iter().all(may_hold)
    })
}

#[cfg(test)]
mod tests {
    use super::super::exact::exact;
    use super::*;

    const CELL: Cell = Cell { chart: Chart::Z, centre: [0.0; 2], radius: [0.5; 2], depth: [1; 2] };
    /// A distance that the rounding of a coordinate can hide.
    const HAIR: f64 = f64::EPSILON;

    #[test]
    fn a_cell_holds_a_point_only_beyond_its_error_and_rounding() {
        assert!(CELL.holds([0.5 - 1e-9, 0.0], 1e-10));
        assert!(!CELL.holds([0.5 - 1e-9, 0.0], 1e-8));
        assert!(!CELL.holds([0.5 - HAIR, 0.0], 0.0));
    }

    #[test]
    fn a_point_near_a_border_has_no_clear_owner() {
        let border = OWNED * 0.5;
        for (side, owner) in [(-1.0, Ownership::Own), (1.0, Ownership::Foreign)] {
            assert_eq!(CELL.ownership([border + side * 1e-9, 0.0], 1e-10), owner);
            assert_eq!(CELL.ownership([border + side * 1e-9, 0.0], 1e-8), Ownership::Unclear);
            assert_eq!(CELL.ownership([border + side * HAIR, 0.0], 0.0), Ownership::Unclear);
        }
    }

    #[test]
    fn a_cell_is_beyond_its_chart_only_by_more_than_the_rounding_of_the_limit() {
        let past_limit = |gap: f64| Cell { centre: [Chart::Z.limits()[0] + gap, 0.0], radius: [0.0; 2], ..CELL };
        assert!(past_limit(1e-9).is_beyond_chart() && !past_limit(HAIR).is_beyond_chart());
    }

    #[test]
    fn half_planes_hold_the_window() {
        for limit in [Rational::from((1, 3)), Rational::from(1) >> 2000u32, Rational::from(-1) >> 2000u32] {
            let window = Window { lower: [Some(limit.clone()), None], upper: [Some(limit.clone()), None] };
            let half_planes = window.half_planes([0; 2]);
            assert_eq!(half_planes.len(), 2);
            assert!(half_planes.iter().all(|half| exact(half.bound) >= exact(half.sign) * &limit), "{half_planes:?}");
        }
    }
}
