//! Taylor models with terms of any length. See "Expansions" in `docs/proofs.md`.

use rug::Integer;

use super::cell::Cell;
use super::errors::{Cause, Errors};
use super::model::{MAX_TERMS, Model};
use super::profile::{Profile, weighed};
use super::window::{Truncation, Window, spread_over};
use crate::arith::{Ball, Float, Mag};
use crate::job::{Job, Result};
use crate::poly::Poly1;

/// What a term takes besides its digits, with the zeros that a dense shift may put after it.
const TERM_BYTES: f64 = 320.0;
/// Near the ends and the middle of a cell, at places that are unlikely to be roots.
const SAMPLES: [f64; 3] = [-2039.0 / 2048.0, 13.0 / 2048.0, 2029.0 / 2048.0];

/// On its cell, g = p / x^`origin` is within `errors` of a polynomial in t.
#[derive(Debug)]
pub struct Expansion {
    pub cell: Cell,
    pub origin: usize,
    /// All exact.
    pub terms: Vec<Ball>,
    pub errors: Errors<Mag>,
    /// An upper bound of the sum of the terms' sizes.
    pub norm: Mag,
}

/// A function that is within `errors` of the sum of `terms` on some cell.
struct Summands<'a> {
    /// Exponents from zero up, with their coefficients.
    terms: Vec<(usize, &'a Float)>,
    /// An upper bound of the sum of their sizes at the cell's far end.
    total: Mag,
    errors: Errors<Mag>,
}

/// A power of the centre, and the same power of the growth across the cell.
struct Power {
    exponent: usize,
    of_centre: Ball,
    of_growth: Mag,
}

impl Power {
    fn one() -> Self {
        Power { exponent: 0, of_centre: Ball::small(1), of_growth: Mag::ONE }
    }
}

impl Summands<'_> {
    fn width(&self) -> usize {
        self.terms[self.terms.len() - 1].0
    }

    /// With x = centre (1 + u), the coefficients of the powers of 1 + u as multiples of 2^`unit`, and a bound on what
    /// that rounding does to the value. An error in one coefficient grows with its power across the cell.
    fn in_fixed_point(
        &self,
        job: &Job,
        cell: &Cell,
        unit: i64,
        precision: u64,
    ) -> Result<(Vec<(usize, Integer)>, Mag)> {
        if let Some(sign) = cell.side_if_at_zero() {
            return self.shifted_to_fixed_point(job, cell, sign, unit);
        }
        let centre = Ball::from(cell.centre.clone());
        let growth = Mag::ONE + cell.closeness();
        let mut coefficients = Vec::with_capacity(self.terms.len());
        let mut rounding = Mag::ZERO;
        let mut power = Power::one();
        let mut gap = Power::one();
        for &(exponent, value) in &self.terms {
            job.poll()?;
            let step = exponent - power.exponent;
            if step != gap.exponent {
                gap =
                    Power { exponent: step, of_centre: centre.pow(job, step, precision)?, of_growth: growth.pow(step) };
            }
            power = Power {
                exponent,
                of_centre: power.of_centre.mul(&gap.of_centre, precision),
                of_growth: power.of_growth * gap.of_growth,
            };
            let term = power.of_centre.mul(&value.clone().into(), precision);
            coefficients.push((exponent, term.mid.to_integer(job, unit)?));
            rounding = rounding + (term.radius + Mag::power_of_two(unit)) * power.of_growth;
        }
        Ok((coefficients, rounding))
    }

    /// The same for the centre `sign` 2^scale, whose powers are shifts. Across the cell, 1 + u is at most 2.
    fn shifted_to_fixed_point(
        &self,
        job: &Job,
        cell: &Cell,
        sign: i32,
        unit: i64,
    ) -> Result<(Vec<(usize, Integer)>, Mag)> {
        let term = |&(exponent, value): &(usize, &Float)| {
            job.poll()?;
            let coefficient = value.to_integer(job, unit - cell.scale * exponent as i64)?;
            Ok((exponent, if sign < 0 && exponent % 2 == 1 { -coefficient } else { coefficient }))
        };
        // Each errs by less than one unit, and the powers of 2 up to the width add up to less than the next.
        let rounding = Mag::power_of_two(unit + self.width() as i64 + 1);
        Ok((self.terms.iter().map(term).collect::<Result<_>>()?, rounding))
    }

    /// The Taylor terms on the cell, with errors of about 2^-`bits` times the total beyond the given ones.
    fn expand(&self, job: &Job, cell: &Cell, bits: u64) -> Result<(Vec<Ball>, Errors<Mag>)> {
        let width = self.width();
        let closeness = cell.closeness();
        let truncation = Truncation::new(width, self.total, closeness, bits);
        let precision = bits + 4 + u64::from((width + 1).ilog2());
        let growth_bits = (Mag::ONE + closeness).pow(width).exponent();
        let unit = self.total.exponent() - growth_bits - precision as i64;

        let digit_bytes = (precision as f64 + growth_bits as f64) / 8.0;
        job.reserve(self.terms.len() as f64 * (TERM_BYTES + digit_bytes), "isolating roots")?;
        let (fixed, rounding) = self.in_fixed_point(job, cell, unit, precision)?;
        let mut errors = self.errors + truncation.errors;
        errors += Cause::FixedPoint.charge(spread_over(rounding, width, closeness));

        // Pascal's triangle gives the terms in u exactly.
        let in_u = Poly1::terms_shifted_by_one(job, fixed, truncation.count)?;
        let (terms, unscaling) = in_t(job, &in_u, truncation.count, cell, unit, precision)?;
        Ok((terms, errors + unscaling))
    }
}

/// The first `count` terms of 2^`unit` times a polynomial in u = t / C, as one in t, and their errors.
pub fn in_t(
    job: &Job,
    in_u: &Poly1,
    count: usize,
    cell: &Cell,
    unit: i64,
    bits: u64,
) -> Result<(Vec<Ball>, Errors<Mag>)> {
    let radius = Ball::from(Float::power_of_two(cell.scale));
    let step = radius.div(&cell.centre.clone().into(), bits).expect("C is odd");
    let mut factor = Ball::from(Float::power_of_two(unit));
    let mut terms = Vec::with_capacity(count);
    let mut errors = Errors::default();
    let side = cell.side_if_at_zero();
    for degree in 0..count {
        job.poll()?;
        let coefficient = Ball::integer(in_u.coefficient(degree), bits);
        let term = if let Some(sign) = side {
            // C is that sign.
            let size = Ball { mid: coefficient.mid.shifted(unit), radius: coefficient.radius.shifted(unit) };
            if sign < 0 && degree % 2 == 1 { -size } else { size }
        } else {
            let term = factor.mul(&coefficient, bits);
            factor = factor.mul(&step, bits);
            term
        };
        errors += Cause::Unscaling.charge(Errors::of_term(term.radius, degree));
        terms.push(term.mid.into());
    }
    Ok((terms, errors))
}

impl Expansion {
    /// Last terms that are small beside the errors are moved into them.
    pub fn new(cell: Cell, origin: usize, mut terms: Vec<Ball>, mut errors: Errors<Mag>) -> Self {
        let norm = terms.iter().fold(Mag::ZERO, |norm, term| norm + term.mid.upper());
        while let [_, _, .., last] = &terms[..]
            && last.upper() * (4 * terms.len()) as f64 <= errors.value
        {
            errors += Cause::Trimming.charge(Errors::of_term(last.upper(), terms.len() - 1));
            terms.pop();
        }
        Expansion { cell, origin, terms, errors, norm }
    }

    /// An expansion whose errors are about 2^-`bits` times the window's total, if the radii allow.
    pub fn of(job: &Job, profile: &Profile, cell: &Cell, bits: u64) -> Result<Self> {
        let window = Window::new(profile, cell, profile.significant(cell, bits));
        let origin = window.origin();
        let terms = window.terms.iter().map(|term| (term.exponent - origin, &term.value.mid)).collect();
        let summands = Summands { terms, total: window.total, errors: window.errors };
        let (terms, errors) = summands.expand(job, cell, bits)?;
        Ok(Expansion::new(cell.clone(), origin, terms, errors))
    }

    /// The expansion on a cell inside this one, with what precision is left there, down to errors of about 2^`finest`.
    pub fn restricted(&self, job: &Job, cell: Cell, finest: i64) -> Result<Self> {
        let part = cell.within(job, &self.cell)?.expect("the cell is inside");
        let total = weighed(self.terms.iter().map(Ball::upper).enumerate().rev(), 0, part.extent().far);
        let bits = (total.exponent() - finest.max(self.errors.value.exponent() - 4)).max(8) as u64;
        let inherited = Errors { value: self.errors.value, slope: self.errors.slope.shifted(part.scale) };
        let summands = Summands {
            terms: self.terms.iter().map(|term| &term.mid).enumerate().collect(),
            total: total + inherited.value,
            errors: Cause::Inherited.charge(inherited),
        };
        let (terms, errors) = summands.expand(job, &part, bits)?;
        Ok(Expansion::new(cell, self.origin, terms, errors))
    }

    /// How many bits the model's size lies above its errors.
    pub fn accuracy(&self) -> i64 {
        self.norm.exponent() - (self.errors.value + self.errors.slope).exponent()
    }

    /// The magnitude of the least of a few values on a cell inside this one. No proof rests on it.
    pub fn least_magnitude(&self, job: &Job, cell: &Cell) -> Result<i64> {
        let magnitude =
            |t: f64| Result::<_>::Ok(self.value(job, &cell.point(job, t)?, self.accuracy() as u64)?.upper().exponent());
        SAMPLES.into_iter().try_fold(i64::MAX, |least, t| Ok(least.min(magnitude(t)?)))
    }

    /// g(|x|) at a point of the cell or of its mirror image, with up to `bits` bits below the model's size.
    pub fn value(&self, job: &Job, x: &Float, bits: u64) -> Result<Ball> {
        let offset = if x.sign() < 0 { -x.add(job, &self.cell.centre)? } else { x.sub(job, &self.cell.centre)? };
        let t = Ball::from(offset.shifted(-self.cell.scale));
        let value = t.evaluate_balls(job, &self.terms, bits)?;
        Ok(Ball { radius: value.radius + self.errors.value, ..value })
    }

    /// The same in doubles.
    pub fn rounded(&self) -> Model {
        let scale = self.norm.exponent();
        let mut errors = self.errors;
        for (degree, term) in self.terms.iter().enumerate() {
            let lost = if degree < MAX_TERMS { term.upper() * f64::EPSILON } else { term.upper() };
            errors += Cause::Conversion.charge(Errors::of_term(lost, degree));
        }
        let terms = self.terms.iter().take(MAX_TERMS).map(|term| term.mid.to_f64(-scale)).collect();
        Model::new(terms, errors, scale, self.origin)
    }
}
