//! The two polynomials in doubles, in variables that are scaled so that their terms are of about one size.

use smallvec::SmallVec;

use crate::arith::double_double::DoubleDouble;
use crate::arith::two_to;
use crate::job::{Job, Result};
use crate::poly::Poly2;

/// A term below 2 to this power, beside the largest, is left out.
pub const NEGLIGIBLE_LOG: i64 = -300;
/// No power of a coordinate is ever taken above 2 to this power.
pub const MAX_GROWTH_LOG: i64 = 40;
/// The number of terms, and the degree, are below 2 to these powers.
pub const MAX_TERMS_LOG: i64 = 2 * MAX_DEGREE_LOG;
pub const MAX_DEGREE_LOG: i64 = 14;

#[derive(Clone, Copy, Debug, Default)]
pub struct Term {
    /// Of X, Y and Z in the homogeneous polynomial.
    pub exponents: [u32; 3],
    pub coefficient: DoubleDouble,
}

/// A homogeneous polynomial whose largest coefficient is from 1 to 2 in size.
#[derive(Debug, Default)]
pub struct Form {
    pub terms: SmallVec<[Term; 10]>,
    pub degree: usize,
}

/// The system in X and Y, where x = 2^`shifts[0]` X / Z and y = 2^`shifts[1]` Y / Z.
#[derive(Debug, Default)]
pub struct Scaled {
    pub forms: [Form; 2],
    pub shifts: [i64; 2],
}

/// The binary exponents of a form's coefficients, while they are still apart.
type Logs = SmallVec<[i64; 10]>;

impl Form {
    fn read(&mut self, job: &Job, poly: &Poly2, logs: &mut Logs) -> Result<()> {
        self.degree = poly.total_degree();
        for (j, row) in poly.nonzero_rows() {
            job.poll()?;
            for (i, c) in row.terms() {
                let (coefficient, log) = DoubleDouble::leading(c);
                self.terms.push(Term { exponents: [i as u32, j as u32, (self.degree - i - j) as u32], coefficient });
                logs.push(log);
            }
        }
        Ok(())
    }

    /// Adds the covariances of i and j with i, j and the logarithm, over the terms c x^i y^j.
    fn add_covariances(&self, logs: &[i64], covariances: &mut [[f64; 3]; 2]) {
        let mut sums = [0.0; 3];
        for (term, &log) in self.terms.iter().zip(logs) {
            let values = [f64::from(term.exponents[0]), f64::from(term.exponents[1]), log as f64];
            for k in 0..3 {
                sums[k] += values[k];
                covariances[0][k] += values[0] * values[k];
                covariances[1][k] += values[1] * values[k];
            }
        }
        let weight = 1.0 / logs.len() as f64;
        for k in 0..3 {
            covariances[0][k] -= sums[0] * sums[k] * weight;
            covariances[1][k] -= sums[1] * sums[k] * weight;
        }
    }

    fn scale(&mut self, logs: &mut [i64], shifts: [i64; 2]) {
        for (term, log) in self.terms.iter().zip(&mut *logs) {
            *log += shifts[0] * i64::from(term.exponents[0]) + shifts[1] * i64::from(term.exponents[1]);
        }
        let largest = logs.iter().copied().max().unwrap_or(0);
        for (term, log) in self.terms.iter_mut().zip(&*logs) {
            let factor = if log - largest < NEGLIGIBLE_LOG { 0.0 } else { two_to(log - largest) };
            term.coefficient = term.coefficient.scaled(factor);
        }
    }
}

impl Scaled {
    /// The shifts are those that level the coefficients' logarithms, by least squares. No proof rests on them.
    #[inline]
    pub fn new(job: &Job, f: &Poly2, g: &Poly2) -> Result<Self> {
        job.reserve(200.0 * (f.size() + g.size()) as f64, "subdivision")?;
        let mut system = Scaled::default();
        let mut logs = [Logs::new(), Logs::new()];
        // A little on the diagonal settles the directions that the terms leave free.
        let mut covariances = [[0.125, 0.0, 0.0], [0.0, 0.125, 0.0]];
        for ((form, logs), poly) in system.forms.iter_mut().zip(&mut logs).zip([f, g]) {
            form.read(job, poly, logs)?;
            form.add_covariances(logs, &mut covariances);
        }
        let [[xx, xy, x_log], [_, yy, y_log]] = covariances;
        let inverse = 1.0 / (xx * yy - xy * xy);
        let nearest = |shift: f64| i64::from((shift + 0.5f64.copysign(shift)) as i32);
        system.shifts = [nearest((xy * y_log - yy * x_log) * inverse), nearest((xy * x_log - xx * y_log) * inverse)];
        for (form, logs) in system.forms.iter_mut().zip(&mut logs) {
            form.scale(logs, system.shifts);
        }
        Ok(system)
    }

    /// In the given variables.
    pub fn unshifted(job: &Job, polys: [&Poly2; 2]) -> Result<Self> {
        Scaled::with_shifts(job, polys, [0; 2])
    }

    pub fn with_shifts(job: &Job, polys: [&Poly2; 2], shifts: [i64; 2]) -> Result<Self> {
        let mut system = Scaled { shifts, ..Scaled::default() };
        for (form, poly) in system.forms.iter_mut().zip(polys) {
            let mut logs = Logs::new();
            form.read(job, poly, &mut logs)?;
            form.scale(&mut logs, shifts);
        }
        Ok(system)
    }

    pub fn degree(&self) -> usize {
        self.forms[0].degree.max(self.forms[1].degree)
    }
}
