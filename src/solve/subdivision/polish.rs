//! From a point near a solution to a tiny box that is proved to hold one: Newton's method with values in double-doubles,
//! and then Krawczyk's test.

use pulp::{Simd, WithSimd};
use smallvec::SmallVec;

use super::chart::Cell;
use super::patch::SAFETY;
use super::scaled::{MAX_DEGREE_LOG, MAX_GROWTH_LOG, MAX_TERMS_LOG, NEGLIGIBLE_LOG, Scaled};
use crate::arith::double_double::{DoubleDouble, UNIT};
use crate::arith::lanes::Machine;

/// Bounds are taken at coordinates of at least this size, so that they bound derivatives too.
const LEAST_COORDINATE: f64 = 0.25;
/// They hold on a box of this radius.
const MAX_RADIUS: f64 = 1.0 / (1u64 << 32) as f64;
/// Covers the terms that were left out, and underflow. It is about 2^-160.
const FLOOR: f64 = 1e-48;
/// Newton's map must shrink the box to this share, so that its steps in long arithmetic go on shrinking it.
const MAX_CONTRACTION: f64 = 1.0 / 256.0;

const _: () = assert!(NEGLIGIBLE_LOG + 2 + 2 * MAX_GROWTH_LOG + MAX_TERMS_LOG < -160 && MAX_DEGREE_LOG < 30);

const NEWTON_STEPS: usize = 8;
/// A box this small serves 64 bits with room to spare, so no further step is taken. It is about 2^-86.
const FINE_RADIUS: f64 = 1.3e-26;

/// A number within `radius` of `centre`.
#[derive(Clone, Copy, Debug)]
pub struct Approximation {
    pub centre: DoubleDouble,
    pub radius: f64,
}

/// One polynomial at a point.
#[derive(Clone, Copy, Default)]
struct Sample {
    value: f64,
    gradient: [f64; 2],
    value_error: f64,
    /// Of the gradient's two entries together.
    gradient_error: f64,
    /// A bound on the sum of the four second derivatives, within `MAX_RADIUS`.
    curvature: f64,
}

#[derive(Clone, Copy)]
struct Power {
    value: DoubleDouble,
    derivative: f64,
    /// A bound within `MAX_RADIUS`.
    size: f64,
}

type Powers = SmallVec<[Power; 8]>;

#[inline(always)]
fn fill(powers: &mut Powers, base: f64, degree: usize) {
    let far = base.abs().max(LEAST_COORDINATE) + 2.0 * MAX_RADIUS;
    let mut power = Power { value: 1.0.into(), derivative: 0.0, size: 1.0 };
    powers.clear();
    for exponent in 1..=degree + 1 {
        powers.push(power);
        power = Power {
            value: power.value * base.into(),
            derivative: exponent as f64 * power.value.high,
            size: power.size * far,
        };
    }
}

struct Polishing<'a> {
    system: &'a Scaled,
    cell: &'a Cell,
    start: [f64; 2],
}

impl Polishing<'_> {
    #[inline(always)]
    fn sample(&self, which: usize, powers: &[Powers; 2]) -> Sample {
        let form = &self.system.forms[which];
        let [u_axis, v_axis] = self.cell.chart.axes();
        let (of_u, of_v) = (&powers[0][..], &powers[1][..]);
        let mut value = DoubleDouble::default();
        let mut gradient = [0.0; 2];
        let mut size = 0.0;
        for term in &form.terms {
            let u = &of_u[term.exponents[u_axis] as usize];
            let v = &of_v[term.exponents[v_axis] as usize];
            value = value + term.coefficient * u.value * v.value;
            gradient[0] += term.coefficient.high * u.derivative * v.value.high;
            gradient[1] += term.coefficient.high * u.value.high * v.derivative;
            size += term.coefficient.high.abs() * u.size * v.size;
        }
        let degree = form.degree as f64;
        let count = form.terms.len() as f64;
        let steepness = degree / LEAST_COORDINATE;
        let size = size * SAFETY;
        Sample {
            value: value.high,
            gradient,
            value_error: (8.0 * degree + 4.0 * count + 32.0) * UNIT * size
                + 4.0 * f64::EPSILON * value.high.abs()
                + FLOOR,
            gradient_error: steepness * ((count + 24.0) * f64::EPSILON / 2.0 * size + FLOOR),
            curvature: steepness * steepness * (size + FLOOR),
        }
    }
}

impl WithSimd for Polishing<'_> {
    type Output = Option<[Approximation; 2]>;

    #[inline(always)]
    fn with_simd<S: Simd>(self, _: S) -> Self::Output {
        let mut point = self.start;
        let mut powers = [Powers::new(), Powers::new()];
        for _ in 0..NEWTON_STEPS {
            if !self.cell.holds(point, 0.0) {
                return None;
            }
            fill(&mut powers[0], point[0], self.system.degree());
            fill(&mut powers[1], point[1], self.system.degree());
            let f = self.sample(0, &powers);
            let g = self.sample(1, &powers);
            let scale = 1.0 / (f.gradient[0] * g.gradient[1] - f.gradient[1] * g.gradient[0]);
            let inverse =
                [[g.gradient[1] * scale, -f.gradient[1] * scale], [-g.gradient[0] * scale, f.gradient[0] * scale]];
            let amplified =
                |of_f: f64, of_g: f64| inverse.map(|row| (row[0].abs() * of_f + row[1].abs() * of_g) * SAFETY);
            let step = inverse.map(|row| -(row[0] * f.value + row[1] * g.value));
            let step_error = amplified(f.value_error, g.value_error);

            // If Newton's map halves distances on this box, it maps the box into itself, and so has a fixed point there.
            let box_radius = 2.0 * (step[0].abs() + step_error[0] + step[1].abs() + step_error[1]);
            let blur = |sample: &Sample| sample.gradient_error + sample.curvature * box_radius;
            let contraction = amplified(blur(&f), blur(&g));
            let radii = [0, 1].map(|axis| (step_error[axis] + contraction[axis] * box_radius) * SAFETY);
            let is_proved = box_radius <= MAX_RADIUS && contraction[0] + contraction[1] <= MAX_CONTRACTION;
            let is_final = radii[0] + radii[1] <= FINE_RADIUS || box_radius <= 4.0 * f64::EPSILON;
            if is_proved && is_final {
                let centre = |axis: usize| DoubleDouble::sum(point[axis], step[axis]);
                let found = [0, 1].map(|axis| Approximation { centre: centre(axis), radius: radii[axis] });
                return self.cell.holds(point, box_radius).then_some(found);
            }
            point = [point[0] + step[0], point[1] + step[1]];
        }
        None
    }
}

/// A solution inside a cell without an overflowing axis, in the chart's coordinates, if Newton's method finds one from a
/// point in the cell's.
pub fn polish(machine: Machine, system: &Scaled, cell: &Cell, start: [f64; 2]) -> Option<[Approximation; 2]> {
    let start = [0, 1].map(|axis| cell.centre[axis] + cell.radius[axis] * start[axis]);
    machine.run(Polishing { system, cell, start })
}
