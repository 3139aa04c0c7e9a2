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

/// Newton's step from a point, and what Krawczyk's test makes of it.
struct Correction {
    step: [f64; 2],
    /// Whether the box of this radius around the point is proved to hold one solution.
    is_proved: bool,
    box_radius: f64,
    /// If so, how far that is from the step's end.
    radii: [f64; 2],
}

impl Correction {
    #[inline(always)]
    fn new(f: &Sample, g: &Sample) -> Self {
        let scale = 1.0 / (f.gradient[0] * g.gradient[1] - f.gradient[1] * g.gradient[0]);
        let inverse =
            [[g.gradient[1] * scale, -f.gradient[1] * scale], [-g.gradient[0] * scale, f.gradient[0] * scale]];
        // `SAFETY` also covers the few roundings by which the radii follow from these.
        let amplified = |of_f: f64, of_g: f64| inverse.map(|row| (row[0].abs() * of_f + row[1].abs() * of_g) * SAFETY);
        let step = inverse.map(|row| -(row[0] * f.value + row[1] * g.value));
        let step_error = amplified(f.value_error, g.value_error);

        // If Newton's map halves distances on this box, it maps the box into itself, and so has a fixed point there.
        let box_radius = 2.0 * (step[0].abs() + step_error[0] + step[1].abs() + step_error[1]);
        let blur = |sample: &Sample| sample.gradient_error + sample.curvature * box_radius;
        let contraction = amplified(blur(f), blur(g));
        let is_proved = box_radius <= MAX_RADIUS && contraction[0] + contraction[1] <= MAX_CONTRACTION;
        let radii = [0, 1].map(|axis| step_error[axis] + contraction[axis] * box_radius);
        Correction { step, is_proved, box_radius, radii }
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
            let Correction { step, is_proved, box_radius, radii } = Correction::new(&f, &g);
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

#[cfg(test)]
mod tests {
    use fastrand::Rng;
    use rug::ops::Pow;
    use rug::{Integer, Rational};

    use super::super::chart::Chart;
    use super::super::exact::{exact, is_within};
    use super::*;
    use crate::arith::two_to;
    use crate::job::Job;
    use crate::poly::Poly2;
    use crate::poly::random::{self, from_terms, product};

    const CELL: Cell = Cell { chart: Chart::Z, centre: [0.0; 2], radius: [0.5; 2], depth: [1; 2] };

    fn powers_at(point: [f64; 2], degree: usize) -> [Powers; 2] {
        point.map(|base| {
            let mut powers = Powers::new();
            fill(&mut powers, base, degree);
            powers
        })
    }

    fn sample_at(poly: &Poly2, point: [f64; 2]) -> Sample {
        let system = &Scaled::unshifted(&Job::plain(), [poly, poly]).unwrap();
        Polishing { system, cell: &CELL, start: point }.sample(0, &powers_at(point, system.degree()))
    }

    /// The value of a polynomial over the power of two that brings the largest coefficient of `given` below 2.
    fn scaled_value(poly: &Poly2, given: &Poly2, [x, y]: &[Rational; 2]) -> Rational {
        let term = |(i, j, c): (usize, usize, &Integer)| x.clone().pow(i as u32) * y.clone().pow(j as u32) * c;
        poly.terms().map(term).sum::<Rational>() >> (given.height() - 1) as u32
    }

    fn assert_sample_holds(poly: &Poly2, point: [f64; 2]) {
        let sample = sample_at(poly, point);
        let at_point = |derived: &Poly2| scaled_value(derived, poly, &point.map(exact));
        assert!(is_within(&at_point(poly), exact(sample.value), sample.value_error), "the value of {poly:?}");

        let gradient = [poly.derivative_x(), poly.derivative_y()];
        let miss = |axis: usize| (at_point(&gradient[axis]) - exact(sample.gradient[axis])).abs();
        assert!(miss(0) + miss(1) <= exact(sample.gradient_error), "the gradient of {poly:?}");

        let corner = point.map(|coordinate| exact(coordinate) + exact(MAX_RADIUS.copysign(coordinate)));
        let second = gradient.iter().flat_map(|first| [first.derivative_x(), first.derivative_y()]);
        let curvature: Rational = second.map(|second| scaled_value(&second, poly, &corner).abs()).sum();
        assert!(curvature <= exact(sample.curvature), "the curvature of {poly:?}");
    }

    fn random_point(rng: &mut Rng) -> [f64; 2] {
        [(); 2].map(|()| (2.0 * rng.f64() - 1.0) * [1.0, 1e-3][rng.usize(..2)])
    }

    #[test]
    fn a_sample_holds_the_polynomial_anywhere_and_on_its_curve() {
        let rng = &mut Rng::with_seed(64);
        for round in 0..60 {
            let point = random_point(rng);
            let long = product(&[&random::dense(rng, 1 + round % 5, 60), &random::dense(rng, 1, 60)]);
            assert_sample_holds(&long, point);
            // On the curve the value is all rounding.
            let (above, below) = exact(point[0]).into_numer_denom();
            let line = Poly2::from_terms(&Job::plain(), vec![(1, 0, below), (0, 0, -above)]).unwrap();
            assert_sample_holds(&product(&[&long, &line]), point);
            assert_sample_holds(&from_terms(&[(2, round % 3, 1)]), point);
        }
    }

    #[test]
    fn a_sample_holds_the_terms_that_were_left_out() {
        let large = from_terms(&[(300, 0, 1)]).scaled(&Job::plain(), &(Integer::from(1) << 400)).unwrap();
        assert_sample_holds(&(large + &from_terms(&[(2, 0, 1)])), [0.125, 0.0]);
    }

    #[test]
    fn sizes_hold_on_the_whole_box_in_spite_of_their_rounding() {
        let rng = &mut Rng::with_seed(65);
        for _ in 0..50 {
            let point = random_point(rng);
            let powers = powers_at(point, 16);
            let far = exact(point[0].abs()) + exact(MAX_RADIUS);
            assert!(powers[0].iter().zip(0u32..).all(|(power, k)| exact(power.size) >= far.clone().pow(k)));
            // The degree is 16, so the steepness is 64.
            let size = exact(powers[0][9].size) * exact(powers[1][7].size);
            assert!(exact(sample_at(&from_terms(&[(9, 7, 1)]), point).curvature) >= size * (64 * 64));
        }
    }

    /// Each sample of f is tried with the worst function of x that it allows, and g is y. So it is with their roles swapped.
    #[test]
    fn a_correction_holds_the_solution_of_each_function_that_its_samples_allow() {
        let g = Sample { gradient: [0.0, 1.0], ..Sample::default() };
        let plain = Sample { value: two_to(-40), gradient: [3.0, 0.0], ..Sample::default() };
        for f in [
            Sample { value: 0.0, value_error: two_to(-70), ..plain },
            Sample { gradient_error: 1e-3, ..plain },
            Sample { curvature: 1e6, ..plain },
        ] {
            let worst = |x: Rational| {
                let slope = exact(f.gradient[0]) - exact(f.gradient_error) + exact(f.curvature / 2.0) * &x;
                exact(f.value) + exact(f.value_error) + slope * x
            };
            let has_root = |centre: f64, radius: f64| {
                worst(exact(centre) - exact(radius)) <= 0 && worst(exact(centre) + exact(radius)) >= 0
            };
            let mirrored = |sample: Sample| Sample { gradient: [sample.gradient[1], sample.gradient[0]], ..sample };
            for (axis, [first, second]) in [(0, [f, g]), (0, [g, f]), (1, [f, g].map(mirrored))] {
                let Correction { step, is_proved, box_radius, radii } = Correction::new(&first, &second);
                assert!(is_proved && has_root(0.0, box_radius) && has_root(step[axis], radii[axis]));
            }
        }
        assert!(!Correction::new(&Sample { value: 3.0 * MAX_RADIUS, ..plain }, &g).is_proved);
        assert!(!Correction::new(&Sample { gradient_error: 3.0, ..plain }, &g).is_proved);
        assert!(!Correction::new(&plain, &Sample { gradient_error: 1.0, ..g }).is_proved);
    }

    #[test]
    fn a_solution_is_enclosed_only_if_its_box_is_in_the_cell() {
        let job = &Job::plain();
        let polished = |x: Rational| {
            let (above, below) = x.into_numer_denom();
            let f = Poly2::from_terms(job, vec![(1, 0, below), (0, 0, -above)]).unwrap();
            let system = Scaled::unshifted(job, [&f, &from_terms(&[(0, 1, 1)])]).unwrap();
            polish(Machine::of(job), &system, &CELL, [1.0 - two_to(-47), 0.0])
        };
        let [x, y] = polished((1, 3).into()).unwrap();
        assert!(x.holds(&(1, 3).into()) && y.holds(&Rational::new()) && x.radius <= FINE_RADIUS);
        // The first step is so short that it is the last, and it crosses the border.
        assert!(polished(exact(0.5 + two_to(-50))).is_none());
    }
}
