//! The value of a quotient of polynomials at a point. It is enclosed at once, and given its own polynomial only on demand.

use std::sync::Arc;

use rug::Rational;

use super::signs::sign_at_point;
use super::subdivision::Point;
use crate::arith::Enclosure;
use crate::arith::integer::power;
use crate::elim::{gcd, gcd2, resultant, split_content};
use crate::fibre::host_at;
use crate::job::{Job, Lazy, Result, with_rising_precision};
use crate::number::{Number, Plain, Quotient, Source, enclose_at_point, plain_roots};
use crate::poly::{Poly1, Poly2};

/// What an evaluation carries beyond the precision that is asked for, at first.
const GUARD_BITS: u64 = 16;
/// The least precision of an evaluation. With it, one serves all the usual questions.
const LEAST_BITS: u64 = 64;

/// A quotient of polynomials without a common factor. The denominator is not zero.
#[derive(Debug)]
pub struct Ratio {
    pub numerator: Poly2,
    pub denominator: Poly2,
}

/// The value of a ratio at a point where neither of its polynomials vanishes.
#[derive(Debug)]
struct Value {
    ratio: Arc<Ratio>,
    x: Number,
    y: Number,
    first: Lazy<Enclosure>,
    candidates: Lazy<Arc<[Plain]>>,
}

/// A number that is itself a value gets its polynomial, so that values of values form no chain as long as a caller's loop.
fn standing_alone(job: &Job, number: &Number) -> Result<Number> {
    let is_value = number.is_image() || number.source::<Value>().is_some();
    if is_value { number.plain(job).map(Number::from) } else { Ok(number.clone()) }
}

impl Ratio {
    pub fn new(job: &Job, numerator: &Poly2, denominator: &Poly2) -> Result<Arc<Ratio>> {
        let common = gcd2(job, numerator, denominator)?;
        let numerator = numerator.exact_quotient(job, &common)?;
        Ok(Arc::new(Ratio { numerator, denominator: denominator.exact_quotient(job, &common)? }))
    }

    pub fn transposed(&self, job: &Job) -> Result<Ratio> {
        Ok(Ratio { numerator: self.numerator.transposed(job)?, denominator: self.denominator.transposed(job)? })
    }

    /// The numerator of the ratio less a rational, over a positive multiple of the same denominator.
    pub fn less(&self, job: &Job, level: &Rational) -> Result<Poly2> {
        Ok(self.numerator.scaled(job, level.denom())? - &self.denominator.scaled(job, level.numer())?)
    }

    /// The graph over x of the ratio's values along a curve: a polynomial H(x, z), with z in the place of y. It vanishes at
    /// each point, and each limit of points, of the curve's branches that are not vertical. It holds no vertical line.
    pub fn graph_along(&self, job: &Job, curve: &Poly2) -> Result<Poly2> {
        // H is the resultant in y of the curve and p - z q. A power of x above its degree in x stands for z.
        let degree_x = self.numerator.degree_x().max(self.denominator.degree_x());
        let degree_y = self.numerator.degree_y().max(self.denominator.degree_y());
        let width = curve.degree_y().max(1) * degree_x + degree_y * curve.degree_x() + 1;
        job.reserve(32.0 * (width * (degree_y + 1 + curve.degree_y())) as f64, "a value's polynomial")?;
        let level = self.denominator.map_rows(|row| Ok(row.clone().shifted_up(width)))? - &self.numerator;
        let packed = if degree_y == 0 { level.row(0).clone() } else { resultant(job, curve, &level)? };
        let mut coefficients = packed.into_coefficients().into_iter();
        let mut rows = Vec::new();
        while coefficients.len() > 0 {
            rows.push(Poly1::new(coefficients.by_ref().take(width).collect()));
        }
        Ok(split_content(job, &Poly2::new(rows))?.1)
    }

    /// None where the denominator vanishes.
    pub fn value(self: &Arc<Self>, job: &Job, x: &Number, y: &Number) -> Result<Option<Number>> {
        let (x, y) = (&standing_alone(job, x)?, &standing_alone(job, y)?);
        if sign_at_point(job, &self.denominator, x, y)? == 0 {
            return Ok(None);
        }
        if let Some((quotient, at)) = self.in_one_variable(job, x, y)? {
            return quotient.value(job, at).map(Some);
        }
        if sign_at_point(job, &self.numerator, x, y)? == 0 {
            return Ok(Some(Number::rational(Rational::new())));
        }
        let (ratio, x, y) = (Arc::clone(self), x.clone(), y.clone());
        let value = Value { ratio, x, y, first: Lazy::default(), candidates: Lazy::default() };
        Number::derived(Arc::new(value), 0).simplified(job).map(Some)
    }

    /// The ratio as a function of one coordinate, if the other is rational or does not appear.
    fn in_one_variable<'a>(
        &self,
        job: &Job,
        x: &'a Number,
        y: &'a Number,
    ) -> Result<Option<(Arc<Quotient>, &'a Number)>> {
        let zero = Rational::new();
        let lacks = |degree: fn(&Poly2) -> usize| degree(&self.numerator) + degree(&self.denominator) == 0;
        if let Some(y) = y.as_rational().or(lacks(Poly2::degree_y).then_some(&zero)) {
            return Ok(Some((self.at_y(job, y)?, x)));
        }
        if let Some(x) = x.as_rational().or(lacks(Poly2::degree_x).then_some(&zero)) {
            return Ok(Some((self.transposed(job)?.at_y(job, x)?, y)));
        }
        Ok(None)
    }

    fn at_y(&self, job: &Job, y: &Rational) -> Result<Arc<Quotient>> {
        // Each polynomial comes back times the denominator of y to its own degree, so each takes the other's power too.
        let scale = |poly: &Poly2| power(job, y.denom(), poly.degree_y() as u64);
        let numerator = self.numerator.at_y(job, y)?.scaled(job, &scale(&self.denominator)?)?;
        let denominator = self.denominator.at_y(job, y)?.scaled(job, &scale(&self.numerator)?)?;
        Quotient::new(job, numerator, denominator)
    }
}

/// A polynomial with the value of a ratio at a point among its roots. It also has the values at all other points of a curve
/// through that one, over all conjugates of x.
fn eliminant(job: &Job, ratio: &Ratio, x: &Number, y: &Number, mut hosts: Vec<Poly2>) -> Result<Poly1> {
    hosts.sort_by_key(Poly2::degree_y);
    let mut host = None;
    for poly in hosts {
        let (verticals, curve) = split_content(job, &poly)?;
        if host.is_none() && (verticals.degree() == 0 || sign_at_point(job, &curve, x, y)? == 0) {
            host = Some(curve);
        }
    }
    let host = host.map_or_else(|| y.definition(job, 0).map(|(poly, ..)| Poly2::in_y(&poly)), Ok)?;
    let graph = ratio.graph_along(job, &host)?.transposed(job)?;
    resultant(job, &graph, &Poly2::in_y(&x.definition(job, 0)?.0))
}

impl Value {
    /// The curves on which the point was found.
    fn hosts(&self, job: &Job) -> Result<Vec<Poly2>> {
        let solved = Point::of(&self.x, &self.y).map_or(Vec::new(), |point| point.polys().to_vec());
        let lifted = host_at(job, &self.x, &self.y)?;
        Ok(solved.iter().chain(&lifted).map(|poly| Poly2::clone(poly)).collect())
    }

    fn evaluate(&self, job: &Job, wanted: u64) -> Result<Enclosure> {
        with_rising_precision(job, wanted + GUARD_BITS, |bits| {
            let at = |poly| enclose_at_point(job, poly, &self.x, &self.y, bits);
            let value = at(&self.ratio.numerator)?.div(&at(&self.ratio.denominator)?, bits + GUARD_BITS);
            let narrow = value.filter(|ball| ball.is_nonzero() && ball.accuracy() > wanted as i64 + 4);
            narrow.map(|ball| Enclosure::of(job, &ball)).transpose()
        })
    }
}

impl Source for Value {
    fn enclose(&self, job: &Job, _: usize, wanted: u64) -> Result<Enclosure> {
        match wanted {
            0..=LEAST_BITS => self.first.get(job, || self.evaluate(job, LEAST_BITS)).cloned(),
            _ => self.evaluate(job, wanted),
        }
    }

    fn candidates(&self, job: &Job, _: usize) -> Result<Arc<[Plain]>> {
        let eliminate = || {
            let Value { ratio, x, y, .. } = self;
            let hosts = self.hosts(job)?;
            let transposed = hosts.iter().map(|host| host.transposed(job)).collect::<Result<Vec<_>>>()?;
            let mut all = eliminant(job, ratio, x, y, hosts)?;
            if !transposed.is_empty() {
                // The other projection brings in other points, so the two share little but the conjugates.
                all = gcd(job, &all, &eliminant(job, &ratio.transposed(job)?, y, x, transposed)?)?;
            }
            Ok(plain_roots(job, &all)?.into())
        };
        self.candidates.get(job, eliminate).cloned()
    }

    fn is(&self, job: &Job, _: usize, value: &Rational) -> Result<Option<bool>> {
        Ok(Some(sign_at_point(job, &self.ratio.less(job, value)?, &self.x, &self.y)? == 0))
    }

    fn is_sorted(&self) -> bool {
        true
    }

    fn accuracy(&self, _: usize) -> i64 {
        0
    }

    fn nanos(&self, product_nanos: f64) -> f64 {
        5.0 * product_nanos * (self.ratio.numerator.size() + self.ratio.denominator.size()) as f64
    }
}
