//! Interval Newton steps on the system itself, to any precision.
//!
//! By the mean value theorem, a solution in a box is p - J^-1 F(p), for the box's centre p and some matrix J whose rows are
//! gradients inside the box.

use std::sync::Arc;

use rug::Integer;

use super::chart::Chart;
use crate::arith::Ball;
use crate::job::{Job, Result, cost};
use crate::poly::Poly2;

/// The bits that a step first carries beyond those that it should gain.
const GUARD_BITS: u64 = 64;

/// A box in a chart. Its coordinates are those of the given variables, which are not scaled.
pub type Region = [Ball; 2];

/// The precisions of a step. Slopes need only the bits that it is to gain.
#[derive(Clone, Copy)]
struct Bits {
    value: u64,
    slope: u64,
}

/// The powers of u at the centre of a box, and their derivatives on all of it. Those that no term has are not valid.
struct Powers {
    at_centre: Vec<Ball>,
    slopes: Vec<Ball>,
}

struct Sample {
    value: Ball,
    by_u: Ball,
    by_v: Ball,
}

/// The system in one chart.
pub struct Newton<'a> {
    /// For each polynomial, the exponents of u and v with their coefficient.
    terms: [Vec<([usize; 2], &'a Integer)>; 2],
    degree: usize,
    /// The powers of two that are the units of the coordinates.
    scales: [i64; 2],
}

impl<'a> Newton<'a> {
    pub fn new(polys: &'a [Arc<Poly2>; 2], chart: Chart, scales: [i64; 2]) -> Self {
        let terms = polys.each_ref().map(|poly| {
            let degree = poly.total_degree();
            poly.terms().map(|(i, j, c)| (chart.axes().map(|axis| [i, j, degree - i - j][axis]), c)).collect()
        });
        Newton { terms, degree: polys[0].total_degree().max(polys[1].total_degree()), scales }
    }

    /// Those powers of u that the terms and their derivatives have.
    fn powers(&self, job: &Job, u: &Ball, bits: u64) -> Result<Vec<Ball>> {
        let mut is_needed = vec![false; self.degree + 1];
        for ([exponent, _], _) in self.terms.iter().flatten() {
            is_needed[*exponent] = true;
            is_needed[exponent.saturating_sub(1)] = true;
        }
        let mut powers = vec![Ball::default(); self.degree + 1];
        powers[0] = Ball::small(1);
        let mut last = 0;
        for exponent in (1..=self.degree).filter(|&exponent| is_needed[exponent]) {
            job.poll()?;
            powers[exponent] = match exponent - last {
                // A square is cheaper than a product.
                _ if exponent % 2 == 0 && is_needed[exponent / 2] => powers[exponent / 2].pow(job, 2, bits)?,
                1 => powers[last].mul(u, bits),
                gap => powers[last].mul(&u.pow(job, gap, bits)?, bits),
            };
            last = exponent;
        }
        Ok(powers)
    }

    fn powers_on(&self, job: &Job, u: &Ball, bits: Bits) -> Result<Powers> {
        let at_centre = self.powers(job, &Ball::from(u.mid.clone()), bits.value)?;
        // The derivative of u^i is i u^(i - 1), which is widened from the centre to the box by the mean value theorem.
        let far = u.upper();
        let slope = |exponent: usize| {
            let Some(lower) = exponent.checked_sub(1) else { return Ball::default() };
            let mut power = at_centre[lower].add(&Ball::default(), bits.slope);
            power.radius = power.radius + far.pow(lower.saturating_sub(1)) * u.radius * lower as f64;
            power.mul(&Ball::small(exponent as i64), bits.slope)
        };
        Ok(Powers { slopes: (0..at_centre.len()).map(slope).collect(), at_centre })
    }

    /// A polynomial at the centre of a box, and its gradient on all of the box.
    fn sample(&self, job: &Job, which: usize, region: &Region, powers: &Powers, bits: Bits) -> Result<Sample> {
        // Its rows in v at the centre's u, and their derivatives in u on the box.
        let length = self.terms[which].iter().map(|([_, j], _)| j + 1).max().unwrap_or(0);
        let mut rows = vec![Ball::default(); length];
        let mut rows_by_u = vec![Ball::default(); length];
        for &([i, j], c) in &self.terms[which] {
            job.poll()?;
            let coefficient = Ball::integer(c, bits.value);
            rows[j] = powers.at_centre[i].mul_add(&coefficient, &rows[j], bits.value);
            rows_by_u[j] = powers.slopes[i].mul_add(&coefficient, &rows_by_u[j], bits.slope);
        }
        // By the mean value theorem, a row moves on the box by at most its derivative times the radius.
        let row_by_v = |j: usize| {
            let on_box =
                Ball { mid: rows[j].mid.clone(), radius: rows[j].radius + rows_by_u[j].upper() * region[0].radius };
            on_box.mul(&Ball::small(j as i64), bits.slope)
        };
        let rows_by_v: Vec<Ball> = (1..length).map(row_by_v).collect();
        Ok(Sample {
            value: Ball::from(region[1].mid.clone()).evaluate_balls(job, &rows, bits.value)?,
            by_u: region[1].evaluate_balls(job, &rows_by_u, bits.slope)?,
            by_v: region[1].evaluate_balls(job, &rows_by_v, bits.slope)?,
        })
    }

    /// A b such that both radii are below 2^-b units. Huge for a point.
    pub fn accuracy(&self, region: &Region) -> i64 {
        (0..2).map(|axis| self.scales[axis] - region[axis].radius.exponent() - 1).min().unwrap_or(0)
    }

    /// A box with the solutions of this one. It may be as accurate as `goal`, if that is at most twice what this one is.
    fn step(&self, job: &Job, region: &Region, goal: u64, guard: u64) -> Result<Option<Region>> {
        let bits = goal + guard;
        let slope_bits = goal.saturating_sub(self.accuracy(region).max(0) as u64) + guard;
        let needed_powers = self.degree.min(2 * (self.terms[0].len() + self.terms[1].len()));
        job.reserve_precision(bits)?;
        job.reserve(needed_powers as f64 * bits as f64 / 2.0, "the precision")?;

        let centre = region.each_ref().map(|ball| Ball::from(ball.mid.clone()));
        let precision = Bits { value: bits, slope: slope_bits };
        let powers = self.powers_on(job, &region[0], precision)?;
        let nanos = cost::newton_sample(self.degree, bits);
        let samples = job.map(2, nanos, |job, which| self.sample(job, which, region, &powers, precision))?;
        let [Sample { value: f, by_u: f_u, by_v: f_v }, Sample { value: g, by_u: g_u, by_v: g_v }] = &samples[..]
        else {
            unreachable!("there are two polynomials")
        };

        let cross =
            |a: &Ball, d: &Ball, b: &Ball, c: &Ball| a.mul(d, slope_bits).sub(&b.mul(c, slope_bits), slope_bits);
        let determinant = cross(f_u, g_v, f_v, g_u);
        let moved =
            |axis: usize, numerator: Ball| Some(centre[axis].sub(&numerator.div(&determinant, slope_bits)?, bits));
        Ok(moved(0, cross(f, g_v, g, f_v)).zip(moved(1, cross(g, f_u, f, g_u))).map(Region::from))
    }

    /// Narrows a box that Krawczyk's test has accepted. That test bounds the same sums that the balls here do, so with
    /// enough precision every step gains.
    pub fn narrow(&self, job: &Job, mut region: Region, wanted: i64) -> Result<Region> {
        let mut guard = GUARD_BITS;
        // What a step falls short of doubling.
        let mut shortfall = 24;
        while self.accuracy(&region) < wanted {
            let accuracy = self.accuracy(&region);
            // The goals are those from which doublings arrive just at what is wanted.
            let mut goal = wanted;
            while goal > (2 * accuracy - shortfall).max(accuracy + 16) {
                goal = (goal + shortfall.min(accuracy) + 1) / 2;
            }
            let better = self.step(job, &region, goal.max(64) as u64, guard)?;
            match better.filter(|better| self.accuracy(better) > accuracy) {
                Some(better) => {
                    shortfall += (goal - self.accuracy(&better)).max(0);
                    region = better;
                }
                None => guard *= 2,
            }
        }
        Ok(region)
    }
}

#[cfg(test)]
mod tests {
    use rug::Rational;

    use super::*;
    use crate::arith::Mag;
    use crate::poly::random::from_terms;

    #[test]
    fn a_sample_holds_the_gradient_all_over_its_box() {
        let (job, bits) = (&Job::plain(), Bits { value: 64, slope: 64 });
        let polys = [(); 2].map(|()| Arc::new(from_terms(&[(3, 1, 1)])));
        let newton = Newton::new(&polys, Chart::Z, [0; 2]);
        let region = [Ball { radius: Mag::power_of_two(-1), ..Ball::small(2) }, Ball::small(1)];
        let powers = newton.powers_on(job, &region[0], bits).unwrap();
        let sample = newton.sample(job, 0, &region, &powers, bits).unwrap();
        // The gradient of u^3 v at v = 1.
        for u in [Rational::from((3, 2)), Rational::from((5, 2))] {
            assert!(sample.by_u.meets(&Ball::rational(&(u.clone().square() * 3u32), 64)));
            assert!(sample.by_v.meets(&Ball::rational(&(u.clone().square() * u), 64)));
        }
    }
}
