//! One Bézier curve, over the parameters from 0 to 1.

use std::sync::LazyLock;

use rug::{Complete, Integer, Rational};

use super::coordinate::Coordinate;
use super::rectangle::Point;
use crate::arith::Span;
use crate::arith::integer::{bits, product};
use crate::arith::long_gcd::lcm;
use crate::elim::gcd;
use crate::job::{Error, Job, Result};
use crate::number::{Number, sorted_roots};
use crate::poly::{MAX_TOTAL_DEGREE, Poly1};
use crate::solve::Window;

/// The equations of two curves have the sum of their degrees.
const MAX_DEGREE: usize = MAX_TOTAL_DEGREE / 2;

/// The parameters of two segments.
pub(super) static UNIT_SQUARE: LazyLock<Window> =
    LazyLock::new(|| Window { lower: [0, 0].map(|end| Some(end.into())), upper: [1, 1].map(|end| Some(end.into())) });

/// A control point.
#[derive(Clone, Debug)]
pub struct Control {
    pub point: [Rational; 2],
    pub weight: Rational,
}

#[derive(Debug)]
pub struct Segment {
    /// Each control point as w x, w y and w, all times one number. The first w is positive.
    pub net: Vec<[Integer; 3]>,
    /// The curve's x and y are the first two over the third. They have no common root.
    pub(super) homogeneous: [Poly1; 3],
    pub(super) coordinates: [Coordinate; 2],
    /// Points whose convex hull holds the curve, truncated to doubles. With positive weights, they are the control points.
    pub(super) hull: Vec<Point>,
}

pub fn check_control_count(count: usize) -> Result<()> {
    match count.checked_sub(1) {
        None => Err(Error::invalid("a curve needs at least one control point")),
        Some(0..=MAX_DEGREE) => Ok(()),
        Some(degree) => Err(Error::limit(format!("the degree {degree} is past the limit of {MAX_DEGREE} for a curve"))),
    }
}

fn integer_net(job: &Job, controls: &[Control]) -> Result<Vec<[Integer; 3]>> {
    let weighted = |Control { point: [x, y], weight }: &Control| match *weight == 1 {
        true => [x.clone(), y.clone(), weight.clone()],
        false => [(x * weight).complete(), (y * weight).complete(), weight.clone()],
    };
    let net: Vec<[Rational; 3]> = controls.iter().map(weighted).collect();
    let mut common = Integer::from(1);
    let longest = net.iter().flatten().map(|value| bits(value.numer())).max().unwrap_or(0);
    let reserve = |common: &Integer| {
        // The powers of the parameter add up to two bits for each degree.
        let size = (bits(common) + longest + 2 * net.len() as u64) as f64 / 8.0;
        job.reserve(12.0 * net.len() as f64 * (size + 32.0), "a curve")
    };
    reserve(&common)?;
    for value in net.iter().flatten() {
        job.poll()?;
        if !common.is_divisible(value.denom()) {
            common = lcm(job, &common, value.denom())?;
            reserve(&common)?;
        }
    }
    if controls[0].weight.is_negative() {
        common = -common;
    }
    let whole = |value: &Rational| product(job, value.numer(), &common.div_exact_ref(value.denom()).complete());
    net.iter().map(|[x, y, w]| Ok([whole(x)?, whole(y)?, whole(w)?])).collect()
}

/// The coefficient of t^k is the k-th forward difference of the Bernstein coefficients, times n choose k.
fn in_powers(job: &Job, mut differences: Vec<Integer>) -> Result<Poly1> {
    let degree = differences.len() - 1;
    for order in 1..=degree {
        job.poll()?;
        for index in (order..=degree).rev() {
            let (before, from) = differences.split_at_mut(index);
            from[0] -= &before[index - 1];
        }
    }
    let mut binomial = Integer::from(1);
    for (order, difference) in differences.iter_mut().enumerate().skip(1) {
        job.poll()?;
        binomial = binomial * (degree + 1 - order) as u32 / order as u32;
        *difference *= &binomial;
    }
    Ok(Poly1::new(differences))
}

/// Whether a parameter is from 0 to 1.
pub(super) fn is_on_segment(job: &Job, parameter: &Number) -> Result<bool> {
    let Span { lo, hi } = parameter.span(job)?;
    if hi < 0.0 || lo > 1.0 {
        return Ok(false);
    }
    Ok(lo > 0.0 && hi < 1.0 || parameter.sign(job)? >= 0 && parameter.compare_rational(job, Rational::ONE)?.is_le())
}

fn check_denominator(job: &Job, denominator: &Poly1) -> Result<()> {
    let mut vanishes = denominator.is_zero();
    if !vanishes {
        for (root, _) in sorted_roots(job, denominator)? {
            vanishes |= is_on_segment(job, &root)?;
        }
    }
    let message = "the weights make the denominator vanish on the curve, which then has no point there";
    if vanishes { Err(Error::invalid(message)) } else { Ok(()) }
}

impl Segment {
    pub fn new(job: &Job, controls: &[Control]) -> Result<Segment> {
        check_control_count(controls.len())?;
        let net = integer_net(job, controls)?;
        let column = |axis: usize| in_powers(job, net.iter().map(|point| point[axis].clone()).collect());
        let [mut x, mut y, mut w] = [column(0)?, column(1)?, column(2)?];
        let hull = if net.iter().all(|point| point[2].is_positive()) {
            controls.iter().map(|control| control.point.each_ref().map(Rational::to_f64)).collect()
        } else {
            check_denominator(job, &w)?;
            vec![[f64::NEG_INFINITY; 2], [f64::INFINITY; 2]]
        };
        if w.degree() > 0 {
            let common = gcd(job, &gcd(job, &w, &x)?, &y)?;
            for poly in [&mut x, &mut y, &mut w] {
                *poly = poly.exact_quotient(job, &common)?;
            }
        }
        let coordinates = [Coordinate::new(job, &x, &w)?, Coordinate::new(job, &y, &w)?];
        Ok(Segment { net, homogeneous: [x, y, w], coordinates, hull })
    }

    /// Whether it has no length.
    pub fn is_point(&self) -> bool {
        self.coordinates.iter().all(|coordinate| coordinate.degree() == 0)
    }

    /// The steps from each control point to the next, each times a positive number if the weights are positive.
    fn steps(&self) -> impl Iterator<Item = [Integer; 2]> {
        let step = |pair: &[[Integer; 3]], axis: usize| {
            (&pair[1][axis] * &pair[0][2]).complete() - &pair[0][axis] * &pair[1][2]
        };
        self.net.windows(2).map(move |pair| [step(pair, 0), step(pair, 1)])
    }

    /// Roughly the unit vector from the first control point to the last. No proof rests on it.
    fn heading(&self) -> [f64; 2] {
        let (first, last) = (&self.net[0], &self.net[self.net.len() - 1]);
        let chord =
            [0, 1].map(|axis| last[axis].to_f64() / last[2].to_f64() - first[axis].to_f64() / first[2].to_f64());
        let length = (chord[0] * chord[0] + chord[1] * chord[1]).sqrt();
        chord.map(|part| part / length)
    }

    /// Whether some segments of positive length, one after the other, are seen never to come back to a point. If no step
    /// of a control polygon goes against a direction, and one goes along it, the curve advances strictly in it.
    pub(super) fn never_return(segments: &[&Segment]) -> bool {
        let along = |axis: usize| segments.iter().map(|segment| segment.heading()[axis]).sum::<f64>();
        let heading = [0, 1].map(|axis| (along(axis) * 1e8) as i32);
        let advance_in = |direction: [i32; 2]| {
            segments.iter().all(|segment| {
                let gains: Vec<Integer> = segment.steps().map(|[x, y]| x * direction[0] + y * direction[1]).collect();
                gains.iter().any(Integer::is_positive) && !gains.iter().any(Integer::is_negative)
            })
        };
        segments.iter().flat_map(|segment| &segment.net).all(|point| point[2].is_positive())
            && [heading, [heading[0].signum(), 0], [0, heading[1].signum()]].into_iter().any(advance_in)
    }
}
