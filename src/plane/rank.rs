//! How many branches of a curve pass below a point that is inside one of its strips.

use crate::arith::{Float, Span};
use crate::fibre::branches_at;
use crate::job::{Job, Result, with_rising_precision};
use crate::number::{Number, partition};
use crate::poly::Poly2;

use super::outline::{Outline, avoids_levels};

// With these limits no double overflows, and `FLOOR` covers underflow and the absolute part of a point's error.
const MAX_DEGREE: usize = 16;
const MAX_COORDINATE: f64 = 1e15;
const FLOOR: f64 = 1e-40;

/// What the caller has proved about a point and a curve.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Contact {
    On,
    Off,
}

/// A point, with doubles around its coordinates.
#[derive(Clone, Copy)]
pub struct Site<'a> {
    pub x: &'a Number,
    pub y: &'a Number,
    pub spans: [Span; 2],
}

impl<'a> Site<'a> {
    pub fn new(job: &Job, x: &'a Number, y: &'a Number) -> Result<Self> {
        Ok(Site { x, y, spans: [x.span(job)?, y.span(job)?] })
    }
}

/// A polynomial in doubles, with coefficients of at most 1.
#[derive(Debug)]
pub struct Rough {
    rows: Vec<Vec<f64>>,
    degree: usize,
}

/// A computed number, and the same computed with absolute values.
#[derive(Clone, Copy, Default)]
struct Sized {
    value: f64,
    size: f64,
}

impl Sized {
    fn plus_multiple(self, factor: f64, other: Sized) -> Sized {
        Sized { value: self.value + factor * other.value, size: self.size + factor.abs() * other.size }
    }
}

/// The most sign changes in a list whose unknown signs are zeros. The first and last are known.
fn most_variations(mut signs: impl Iterator<Item = i32>) -> usize {
    let mut last = signs.next().unwrap_or(0);
    let mut count = 0;
    for sign in signs {
        if sign != last {
            count += 1;
            last = -last;
        }
    }
    count
}

impl Rough {
    pub fn new(poly: &Poly2) -> Option<Self> {
        let shift = -(poly.height() as i64);
        let row = |row: &crate::poly::Poly1| row.coefficients().iter().map(|c| Float::from(c).to_f64(shift)).collect();
        let degree = poly.total_degree();
        (degree <= MAX_DEGREE).then(|| Rough { rows: poly.rows().iter().map(row).collect(), degree })
    }

    /// By Descartes's rule on both sides of the point, given how many `branches` there are. None if that leaves a doubt.
    ///
    /// Each coordinate is within 8ε of its double, which moves a term by 8ε for each degree. The two Horner schemes add four
    /// roundings for each, and the coefficient two.
    fn rank(&self, spans: [Span; 2], contact: Contact, branches: usize) -> Option<usize> {
        let middle = |Span { lo, hi }: Span| {
            let value = 0.5 * (lo + hi);
            (value.abs() < MAX_COORDINATE && hi - lo <= 14.0 * f64::EPSILON * value.abs() + 1e-290).then_some(value)
        };
        let (x, y) = (middle(spans[0])?, middle(spans[1])?);
        let mut taylor = [Sized::default(); MAX_DEGREE + 1];
        let taylor = &mut taylor[..self.rows.len()];
        for (term, row) in taylor.iter_mut().zip(&self.rows) {
            let step = |sum: Sized, &c: &f64| Sized { value: c, size: c.abs() }.plus_multiple(x, sum);
            *term = row.iter().rev().fold(Sized::default(), step);
        }
        for start in 0..taylor.len() - 1 {
            for k in (start..taylor.len() - 1).rev() {
                taylor[k] = taylor[k].plus_multiple(y, taylor[k + 1]);
            }
        }
        let share = 16.0 * (self.degree + 1) as f64 * f64::EPSILON;
        let sign =
            |term: &Sized| if term.value.abs() > share * term.size + FLOOR { term.value.signum() as i32 } else { 0 };
        // A root at the point itself is divided out.
        let own = usize::from(contact == Contact::On);
        let taylor = &taylor[own..];
        if sign(&taylor[0]) == 0 || sign(&taylor[taylor.len() - 1]) == 0 {
            return None;
        }
        let most_above = most_variations(taylor.iter().map(sign));
        let most_below =
            most_variations(taylor.iter().zip([1, -1].iter().cycle()).map(|(term, turn)| turn * sign(term)));
        // Each count falls short of its bound by an even number.
        let others = branches - own;
        let mut possible =
            (most_below % 2..=most_below.min(others)).step_by(2).filter(|below| others - below <= most_above);
        possible.next().filter(|_| possible.next().is_none())
    }
}

/// The same by a box around the point. If the curve meets neither its top nor its bottom, then each branch is below, inside
/// or above it throughout, and its rational left side shows which.
fn rank_by_boxes(job: &Job, outline: &Outline, strip: usize, site: Site, contact: Contact) -> Result<usize> {
    let poly = &outline.curve.poly;
    with_rising_precision(job, 32, |bits| {
        let across = site.x.cell(job, bits)?;
        let side = across.lo.to_rational(job)?;
        if let Some(line) = outline.lines[..strip].last()
            && line.x.compare_rational(job, &side)?.is_ge()
        {
            return Ok(None);
        }
        // The box is far taller than wide, so that a branch leaves it by the sides.
        let y = site.y.cell(job, bits)?.lo;
        let margin = Float::power_of_two(if y.is_zero() { 0 } else { y.magnitude() } - bits as i64 / 2);
        let levels = [y.sub(job, &margin)?.to_rational(job)?, y.add(job, &margin)?.to_rational(job)?];
        if !avoids_levels(job, poly, &across, &levels, bits + 64)? {
            return Ok(None);
        }
        let branches = branches_at(job, poly, &side)?;
        let count_below =
            |level| partition(0, branches.len(), |i| Ok(branches[i].compare_rational(job, level)?.is_lt()));
        let below = count_below(&levels[0])?;
        let inside = count_below(&levels[1])? - below;
        Ok((inside == usize::from(contact == Contact::On)).then_some(below))
    })
}

/// The number of branches strictly below the point.
pub fn rank(
    job: &Job,
    outline: &Outline,
    rough: Option<&Rough>,
    strip: usize,
    site: Site,
    contact: Contact,
) -> Result<usize> {
    let branches = outline.strips[strip].branches.len();
    if branches == usize::from(contact == Contact::On) {
        return Ok(0);
    }
    match rough.and_then(|rough| rough.rank(site.spans, contact, branches)) {
        Some(rank) => Ok(rank),
        None => rank_by_boxes(job, outline, strip, site, contact),
    }
}
