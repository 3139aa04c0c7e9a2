//! A proved meeting as the source of its two parameters. What needs their polynomials is asked of the general solver.

use std::sync::{Arc, Mutex};

use rug::{Integer, Rational};

use super::newton::{Curves, Region, TRIAL_RADIUS_LOG};
use super::search::{Found, search};
use crate::arith::{Enclosure, Fixed, two_to};
use crate::elim::{gcd, lack_rational_abscissa, lack_rational_ordinate};
use crate::job::{Job, Lazy, Result, cost, lock};
use crate::number::{Locus, Multiplicity, Number, Plain, Solution, Source, plain_roots};
use crate::path::Segment;
use crate::path::segment::UNIT_SQUARE;
use crate::poly::Poly2;
use crate::solve::{Intersection, sign_at_point};

/// From this degree on, the control points measure faster than the general solver.
const MIN_DEGREE: usize = 10;
/// A meeting is narrowed this far at once, which serves the 64 bits that most callers want.
const FIRST_BITS: u64 = 96;

/// What the meetings of two curves share.
#[derive(Debug)]
struct Shared {
    curves: Curves,
    equations: [Arc<Poly2>; 2],
    /// As the general solver finds them.
    solutions: Lazy<Vec<[Number; 2]>>,
    /// Whether the sieve proves every s, and every t, irrational.
    irrational: [Lazy<bool>; 2],
}

/// The index 0 is s, and 1 is t.
#[derive(Debug)]
struct Meeting {
    shared: Arc<Shared>,
    /// The centre of a trial square that has no other meeting.
    guess: [f64; 2],
    quick: [Option<Fixed>; 2],
    region: Mutex<Region>,
}

impl Meeting {
    /// Whether a parameter is in the range of the trial square.
    fn is_near(&self, job: &Job, index: usize, parameter: &Number) -> Result<bool> {
        let exact = |value: f64| Rational::from_f64(value).expect("it is finite");
        let centre = exact(self.guess[index]);
        let radius = exact(two_to(TRIAL_RADIUS_LOG));
        let is_above = parameter.compare_rational(job, &(centre.clone() - &radius))?.is_ge();
        Ok(is_above && parameter.compare_rational(job, &(centre + radius))?.is_le())
    }

    /// The same parameters, from the general solver.
    fn twin(&self, job: &Job) -> Result<&[Number; 2]> {
        let solutions = self.shared.solutions.get(job, || {
            let [f, g] = &self.shared.equations;
            let points = Intersection::new(job, f, g, &UNIT_SQUARE)?.take_points(job)?;
            Ok(points.into_iter().map(|point| [point.x, point.y]).collect())
        })?;
        for solution in solutions {
            if self.is_near(job, 0, &solution[0])? && self.is_near(job, 1, &solution[1])? {
                return Ok(solution);
            }
        }
        unreachable!("a simple solution is on no common factor, so the solver lists it")
    }
}

impl Locus for Meeting {
    fn curves(&self, _: &Job) -> Result<Vec<Arc<Poly2>>> {
        Ok(self.shared.equations.to_vec())
    }

    fn is_equation(&self, poly: &Poly2) -> bool {
        self.shared.equations.iter().any(|own| **own == *poly)
    }

    fn vanishes(&self, job: &Job, poly: &Poly2, _: &Number, _: &Number) -> Result<bool> {
        let [s, t] = self.twin(job)?;
        Ok(sign_at_point(job, poly, s, t)? == 0)
    }

    /// Its conjugates are isolated solutions too, and Bézout's theorem counts those.
    fn degree(&self, _: &Job) -> Result<u64> {
        Ok(self.shared.equations.iter().map(|poly| poly.total_degree() as u64).product())
    }
}

impl Source for Meeting {
    fn enclose(&self, job: &Job, index: usize, bits: u64) -> Result<Enclosure> {
        let mut region = lock(&self.region).clone();
        if region[index].accuracy() < bits as i64 + 2 {
            // No parameter is nearer to zero than the radius of a trial square.
            region = self.shared.curves.narrow(job, region, bits + 4 + TRIAL_RADIUS_LOG.unsigned_abs())?;
            let mut best = lock(&self.region);
            if best[index].accuracy() < region[index].accuracy() {
                best.clone_from(&region);
            }
        }
        Enclosure::of(job, &region[index])
    }

    fn candidates(&self, job: &Job, index: usize) -> Result<Arc<[Plain]>> {
        Ok([self.twin(job)?[index].plain(job)?].into())
    }

    /// It is if the trial square has a solution on that line.
    fn is(&self, job: &Job, index: usize, value: &Rational) -> Result<Option<bool>> {
        if !self.is_near(job, index, &Number::rational(value.clone()))? {
            return Ok(Some(false));
        }
        let on_line = |poly: &Poly2| if index == 0 { poly.at_x(job, value) } else { poly.at_y(job, value) };
        let [f, g] = &self.shared.equations;
        let common = gcd(job, &on_line(f)?, &on_line(g)?)?;
        // A whole line of solutions cannot cross the square.
        if common.degree() > 0 {
            for root in plain_roots(job, &common)? {
                if self.is_near(job, 1 - index, &root.into())? {
                    return Ok(Some(true));
                }
            }
        }
        Ok(Some(false))
    }

    fn locus(&self, index: usize, abscissa: &Number) -> Option<&dyn Locus> {
        (index == 1 && abscissa.identity() == Some((std::ptr::from_ref(self).addr(), 0))).then_some(self)
    }

    fn denominator(&self, job: &Job, index: usize) -> Result<Option<Integer>> {
        self.twin(job)?[index].denominator(job).map(Some)
    }

    fn is_irrational(&self, job: &Job, index: usize) -> Result<bool> {
        let [f, g] = &self.shared.equations;
        let sieve =
            || if index == 0 { lack_rational_abscissa(job, [f, g]) } else { lack_rational_ordinate(job, [f, g]) };
        Ok(*self.shared.irrational[index].get(job, sieve)? || self.twin(job)?[index].is_evidently_irrational(job)?)
    }

    fn is_sorted(&self) -> bool {
        false
    }

    fn accuracy(&self, index: usize) -> i64 {
        lock(&self.region)[index].accuracy() - 2
    }

    fn quick(&self, index: usize) -> Option<&Fixed> {
        self.quick[index].as_ref()
    }

    fn nanos(&self, product_nanos: f64) -> f64 {
        cost::narrowing_in_the_plane(product_nanos, self.shared.curves.nets.iter().map(|net| 2 * net.len()).sum())
    }
}

fn parameters(job: &Job, shared: &Arc<Shared>, found: Found) -> Result<[Number; 2]> {
    match found {
        Found::Ends(ends) => Ok(ends.map(|is_last| Number::rational(u8::from(is_last).into()))),
        Found::Inner { guess, region } => {
            let region = shared.curves.narrow(job, *region, FIRST_BITS)?;
            let quick = region.each_ref().map(Fixed::of);
            let meeting = Arc::new(Meeting { shared: shared.clone(), guess, quick, region: Mutex::new(region) });
            let [s, t] = [0, 1].map(|index| Number::derived(meeting.clone(), index));
            Ok([s.simplified(job)?, t.simplified(job)?])
        }
    }
}

/// The meetings of two segments of positive length in any order, or with `is_single` those of one segment with s < t. They
/// are the solutions of `equations` there. None unless the curves are polynomial, of a high degree, and proved to meet simply.
pub fn simple_meetings(
    job: &Job,
    segments: [&Segment; 2],
    equations: &[Arc<Poly2>; 2],
    is_single: bool,
) -> Result<Option<Vec<Solution>>> {
    let is_high = |segment: &&Segment| segment.coordinates.iter().any(|coordinate| coordinate.degree() >= MIN_DEGREE);
    let is_polynomial = |segment: &&Segment| segment.net.iter().all(|point| point[2] == segment.net[0][2]);
    if !(job.options.tries_subdivision() && segments.iter().any(is_high) && segments.iter().all(is_polynomial)) {
        return Ok(None);
    }
    let curves = Curves::new(job, segments)?;
    let Some(found) = search(job, &curves, is_single)? else { return Ok(None) };
    let equations = equations.clone();
    let shared = Arc::new(Shared { curves, equations, solutions: Lazy::default(), irrational: Default::default() });
    let solution = |found| {
        let [x, y] = parameters(job, &shared, found)?;
        Ok(Solution { x, y, multiplicity: Multiplicity::SIMPLE })
    };
    found.into_iter().map(solution).collect::<Result<_>>().map(Some)
}
