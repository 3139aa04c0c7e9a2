//! Points of a set at which a function takes or approaches its infimum. Conjuncts that they pass leave that as it is.

use rug::{Integer, Rational};

use super::problem::Problem;
use super::region::Region;
use super::search::{Infimum, Search};
use crate::expression::{Fraction, Tower};
use crate::formula::{Reduction, Test};
use crate::job::{Job, Result};
use crate::number::Number;
use crate::poly::{Poly1, Poly2, PolyN};
use crate::value::Ratio;

/// The directions that are tried besides those of a set's straight edges, each with its opposite.
const COMPASS: [[i32; 2]; 4] = [[1, 0], [0, 1], [1, 1], [1, -1]];
/// Rays are tried from this many parts of a set.
const MAX_STARTS: usize = 4;

pub enum Witness {
    At([Number; 2]),
    /// The points of the set near this one, which is in its closure and at which the function is continuous.
    Near([Number; 2]),
    /// The far points of a ray.
    Along(Ray),
}

/// Each coordinate as a linear function of a parameter, which grows without bound.
pub struct Ray([Fraction; 2]);

/// The highest term of a polynomial along a ray.
struct Growth {
    coefficient: Rational,
    degree: usize,
}

impl Ray {
    fn new(start: [&Rational; 2], direction: &[Integer; 2]) -> Ray {
        Ray([0, 1].map(|axis| {
            let denominator = start[axis].denom();
            let line = Poly1::new(vec![start[axis].numer().clone(), Integer::from(denominator * &direction[axis])]);
            Fraction { numerator: Poly2::in_x(line).into(), denominator: PolyN::constant(denominator) }
        }))
    }

    /// None if the polynomial vanishes on the ray.
    fn growth(&self, job: &Job, poly: &Poly2) -> Result<Option<Growth>> {
        let along = Tower::new(2).polynomial(job, &poly.clone().into(), self.0.each_ref())?;
        if along.numerator.is_zero() {
            return Ok(None);
        }
        let terms = along.numerator.as_poly().expect("it has one variable").row(0);
        let denominator = along.denominator.as_integer().expect("it is a polynomial");
        Ok(Some(Growth { coefficient: Rational::from((terms.leading(), denominator)), degree: terms.degree() }))
    }

    /// Whether a ratio is seen to tend to this value along the ray, or without one to minus infinity.
    fn leads_to(&self, job: &Job, ratio: &Ratio, value: Option<&Number>) -> Result<bool> {
        let Some(above) = self.growth(job, &ratio.numerator)? else { return Ok(false) };
        let Some(below) = self.growth(job, &ratio.denominator)? else { return Ok(false) };
        let quotient = above.coefficient / below.coefficient;
        if above.degree > below.degree {
            return Ok(value.is_none() && quotient.is_negative());
        }
        let limit = if above.degree == below.degree { quotient } else { Rational::new() };
        value.map_or(Ok(false), |value| Ok(value.compare_rational(job, &limit)?.is_eq()))
    }
}

/// The directions in which a region is likely to leave for infinity.
fn directions(job: &Job, region: &Region) -> Result<Vec<[Integer; 2]>> {
    let missing = region.missing_boundary();
    let curves = region.curves_of(job, region.cells().iter().chain(&missing))?;
    let lines = curves.iter().filter(|curve| curve.total_degree() == 1);
    let along = |line: &Poly2| [line.row(1).coefficient(0).clone(), -line.row(0).coefficient(1).clone()];
    let one_way = COMPASS.into_iter().map(|direction| direction.map(Integer::from)).chain(lines.map(along));
    Ok(one_way.flat_map(|direction| [direction.clone(), direction.map(|step| -step)]).collect())
}

impl Witness {
    pub fn of_minimum(infimum: &Infimum) -> Option<Witness> {
        if let Infimum::Attained { point, .. } = infimum { Some(Witness::At(point.clone())) } else { None }
    }

    /// One for the infimum on a problem's region. There may be none of these kinds.
    pub fn find(
        job: &Job,
        search: &Search,
        problem: &Problem,
        region: &Region,
        infimum: &Infimum,
    ) -> Result<Option<Self>> {
        match infimum {
            Infimum::Attained { .. } | Infimum::Infeasible => return Ok(Witness::of_minimum(infimum)),
            Infimum::Approached(value) => {
                if let Some(point) = search.missing_point(job, region, value)? {
                    return Ok(Some(Witness::Near(point)));
                }
            }
            Infimum::Unbounded => {}
        }
        let whole = problem.reduction.whole();
        let directions = directions(job, region)?;
        let samples = region.samples(job)?.points;
        let starts = samples.iter().filter_map(|point| Some([point.x.as_rational()?, point.y.as_rational()?]));
        for start in starts.take(MAX_STARTS) {
            for direction in &directions {
                job.poll()?;
                let ray = Ray::new(start, direction);
                if ray.leads_to(job, search.ratio, infimum.value())? {
                    let witness = Witness::Along(ray);
                    if witness.passes(job, &problem.reduction, &whole)? {
                        return Ok(Some(witness));
                    }
                }
            }
        }
        Ok(None)
    }

    /// Whether its points are seen to pass a test.
    pub fn passes(&self, job: &Job, reduction: &Reduction, test: &Test) -> Result<bool> {
        let mut is_sure = true;
        let holds = test.holds(&mut |id| match self {
            Witness::At(point) => reduction.sign(job, id, &point.each_ref()),
            Witness::Near(point) => {
                // A sign that is not zero is the same nearby.
                let sign = reduction.sign(job, id, &point.each_ref())?;
                is_sure &= sign != 0;
                Ok(sign)
            }
            Witness::Along(ray) => {
                let Some(poly) = reduction.as_poly(id) else {
                    is_sure = false;
                    return Ok(0);
                };
                Ok(ray.growth(job, poly)?.map_or(0, |growth| growth.coefficient.cmp0() as i32))
            }
        })?;
        Ok(holds && is_sure)
    }
}
