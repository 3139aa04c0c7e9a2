//! Interval Newton steps on the two parameters, which prove a meeting and narrow it to any precision.

use rug::Integer;

use crate::arith::integer::{bits, product};
use crate::arith::{Ball, Float, Mag};
use crate::job::{Job, Result};
use crate::path::Segment;
use crate::poly::Poly1;

/// A guess is tested on a square with 2 to this power as its radius.
pub const TRIAL_RADIUS_LOG: i64 = -36;
/// The test must narrow it by this many bits, so that all later steps gain too.
const LEAST_GAIN: i64 = 16;
/// The bits that a step first carries beyond those that it should gain, and those that cancel.
const GUARD_BITS: u64 = 64;

/// A box of the parameters s and t.
pub type Region = [Ball; 2];

/// One coordinate of one curve.
#[derive(Debug)]
struct Function {
    poly: Poly1,
    derivative: Poly1,
    /// A bound on the second derivative from 0 to 1.
    curvature: Mag,
}

/// Two polynomial curves with integer control points, in the same units.
#[derive(Debug)]
pub struct Curves {
    /// Measured from the start of the first.
    pub nets: [Vec<[Integer; 2]>; 2],
    /// Their coordinates are below 2 to these powers.
    pub size_bits: [u64; 2],
    /// By curve, and then by axis.
    functions: [[Function; 2]; 2],
    /// Roughly the bits that cancel in their values.
    cancelled_bits: u64,
}

/// A b such that both radii are below 2^-b.
fn accuracy(region: &Region) -> i64 {
    let of = |ball: &Ball| if ball.radius.is_zero() { i64::MAX / 8 } else { -ball.radius.exponent() - 1 };
    of(&region[0]).min(of(&region[1]))
}

impl Curves {
    /// For segments whose weights are all equal.
    pub fn new(job: &Job, segments: [&Segment; 2]) -> Result<Curves> {
        let polys = || segments.iter().flat_map(|segment| &segment.homogeneous);
        let longest = 2 * polys().map(Poly1::height).max().unwrap_or(0);
        let count = segments[0].net.len() + segments[1].net.len();
        job.reserve(6.0 * count as f64 * (32.0 + longest as f64 / 8.0), "the equations of two curves")?;
        // Each is multiplied by the other's weight.
        let factors = [1, 0].map(|other| &segments[other].net[0][2]);
        let scaled = |side: usize, point: &[Integer; 3]| {
            Result::<_>::Ok([product(job, &point[0], factors[side])?, product(job, &point[1], factors[side])?])
        };
        let origin = scaled(0, &segments[0].net[0])?;
        let net = |side: usize| {
            let moved = |point| scaled(side, point).map(|[x, y]| [x - &origin[0], y - &origin[1]]);
            segments[side].net.iter().map(moved).collect::<Result<Vec<_>>>()
        };
        let nets = [net(0)?, net(1)?];
        let size_bits = [0, 1].map(|axis| nets.iter().flatten().map(|point| bits(&point[axis])).max().unwrap_or(0));
        let function = |side: usize, axis: usize| {
            let poly = segments[side].homogeneous[axis].scaled(job, factors[side])?;
            // The second derivative is n (n - 1) times a mean of second differences of the control points.
            let curvature = Mag::new(4.0 * (nets[side].len() as f64).powi(2), size_bits[axis] as i64);
            Result::<_>::Ok(Function { derivative: poly.derivative(), poly, curvature })
        };
        let functions = [[function(0, 0)?, function(0, 1)?], [function(1, 0)?, function(1, 1)?]];
        let cancelled = |axis: usize| {
            let height = functions[0][axis].poly.height().max(functions[1][axis].poly.height());
            height.saturating_sub(size_bits[axis])
        };
        let cancelled_bits = cancelled(0).max(cancelled(1));
        Ok(Curves { nets, size_bits, functions, cancelled_bits })
    }

    /// For a box within the unit square, one that has all its meetings. None if the tangents may be parallel there.
    fn step(&self, job: &Job, region: &Region, precision: u64) -> Result<Option<Region>> {
        let bits = precision + self.cancelled_bits;
        job.reserve_precision(bits)?;
        let centre = region.each_ref().map(|ball| Ball::from(ball.mid.clone()));
        let value =
            |side: usize, axis: usize| centre[side].evaluate(job, self.functions[side][axis].poly.coefficients(), bits);
        let slope = |side: usize, axis: usize| {
            let Function { derivative, curvature, .. } = &self.functions[side][axis];
            let mut slope = centre[side].evaluate(job, derivative.coefficients(), bits)?;
            slope.radius = slope.radius + *curvature * region[side].radius;
            Result::<_>::Ok(slope)
        };
        let gap = [value(1, 0)?.sub(&value(0, 0)?, bits), value(1, 1)?.sub(&value(0, 1)?, bits)];
        let first = [slope(0, 0)?, slope(0, 1)?];
        let second = [slope(1, 0)?, slope(1, 1)?];

        // Cramer's rule for: first times the step in s, less second times the step in t, is the gap.
        let cross = |a: &[Ball; 2], b: &[Ball; 2]| a[0].mul(&b[1], bits).sub(&a[1].mul(&b[0], bits), bits);
        let determinant = cross(&first, &second);
        let moved = |side: usize, other_tangent: &[Ball; 2]| {
            let step = cross(&gap, other_tangent).div(&determinant, bits)?;
            Some(centre[side].add(&step, precision))
        };
        Ok(moved(0, &second).zip(moved(1, &first)).map(Region::from))
    }

    /// A tiny box that is proved to hold a meeting, the only one of the trial square around a guess.
    pub fn prove(&self, job: &Job, guess: [f64; 2]) -> Result<Option<Region>> {
        let centre = guess.map(|parameter| Ball::from(Float::from_f64(parameter, 0)));
        let trial = centre.clone().map(|ball| Ball { radius: Mag::power_of_two(TRIAL_RADIUS_LOG), ..ball });
        let precision = 2 * GUARD_BITS;
        let Some(region) = self.step(job, &trial, precision)? else { return Ok(None) };
        let is_inside =
            |side: usize| region[side].sub(&centre[side], precision).upper() < Mag::power_of_two(TRIAL_RADIUS_LOG - 1);
        let is_proved = is_inside(0) && is_inside(1) && accuracy(&region) >= LEAST_GAIN - TRIAL_RADIUS_LOG;
        Ok(is_proved.then_some(region))
    }

    /// Narrows a proved box until both radii are below 2^-`wanted`. With enough precision, every step gains.
    pub fn narrow(&self, job: &Job, mut region: Region, wanted: u64) -> Result<Region> {
        let mut guard = GUARD_BITS;
        while accuracy(&region) < wanted as i64 {
            job.poll()?;
            let known = accuracy(&region);
            let goal = wanted.min(2 * known as u64);
            match self.step(job, &region, goal + guard)? {
                Some(better) if accuracy(&better) > known => region = better,
                _ => guard *= 2,
            }
        }
        Ok(region)
    }
}
