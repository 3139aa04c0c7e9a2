//! Interval Newton steps on the system itself, to any precision.
//!
//! By the mean value theorem, a solution in a box is p - J^-1 F(p), for the box's centre p and some matrix J whose rows are
//! gradients inside the box.

use std::sync::Arc;

use rug::Integer;

use super::chart::Chart;
use crate::arith::Ball;
use crate::job::{Job, Result};
use crate::poly::Poly2;

/// The bits that a step first carries beyond those that it should gain.
const GUARD_BITS: u64 = 64;

/// A box in a chart. Its coordinates are those of the given variables, which are not scaled.
pub type Region = [Ball; 2];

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

    /// A polynomial's derivative of these orders in u and v, each 0 or 1.
    fn evaluate(
        &self,
        job: &Job,
        which: usize,
        orders: [usize; 2],
        of_u: &[Ball],
        v: &Ball,
        bits: u64,
    ) -> Result<Ball> {
        let mut rows = Vec::new();
        for &([i, j], c) in self.terms[which].iter().filter(|([i, j], _)| *i >= orders[0] && *j >= orders[1]) {
            job.poll()?;
            let factor = Ball::small((i.pow(orders[0] as u32) * j.pow(orders[1] as u32)) as i64);
            let coefficient = Ball::integer(c, bits).mul(&factor, bits);
            let row = j - orders[1];
            rows.resize(rows.len().max(row + 1), Ball::default());
            rows[row] = of_u[i - orders[0]].mul_add(&coefficient, &rows[row], bits);
        }
        v.evaluate_balls(job, &rows, bits)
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
        let at_centre = self.powers(job, &centre[0], bits)?;
        let value = |which| self.evaluate(job, which, [0, 0], &at_centre, &centre[1], bits);
        let (f, g) = (value(0)?, value(1)?);
        // The powers on the whole box are those at its centre, widened by the mean value theorem.
        let far = region[0].upper();
        let widened = |(exponent, power): (usize, &Ball)| {
            let mut power = power.add(&Ball::default(), slope_bits);
            power.radius = power.radius + far.pow(exponent.saturating_sub(1)) * region[0].radius * exponent as f64;
            power
        };
        let on_box: Vec<Ball> = at_centre.iter().enumerate().map(widened).collect();
        let slope = |which, orders| self.evaluate(job, which, orders, &on_box, &region[1], slope_bits);
        let (f_u, f_v) = (slope(0, [1, 0])?, slope(0, [0, 1])?);
        let (g_u, g_v) = (slope(1, [1, 0])?, slope(1, [0, 1])?);

        let cross =
            |a: &Ball, d: &Ball, b: &Ball, c: &Ball| a.mul(d, slope_bits).sub(&b.mul(c, slope_bits), slope_bits);
        let determinant = cross(&f_u, &g_v, &f_v, &g_u);
        let moved =
            |axis: usize, numerator: Ball| Some(centre[axis].sub(&numerator.div(&determinant, slope_bits)?, bits));
        Ok(moved(0, cross(&f, &g_v, &g, &f_v)).zip(moved(1, cross(&g, &f_u, &f, &g_u))).map(Region::from))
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
