//! The roots of a section as numbers. An integer polynomial for them takes a second resultant, and is found on demand.

use std::sync::Arc;

use rug::Rational;

use super::curve::{Curve, Pair};
use super::restriction::Restriction;
use super::section::Section;
use crate::arith::Enclosure;
use crate::isolate::Brackets;
use crate::job::{Job, Result, cost};
use crate::number::{Locus, Number, Plain, Source, degree_at, insert_zero, vanishes_at};
use crate::poly::{Poly1, Poly2};

/// The polynomials whose common roots a fibre has.
#[derive(Clone, Debug)]
pub enum Origin {
    Curve(Arc<Curve>),
    Pair(Arc<Pair>),
}

/// The nonzero real roots of a square-free section, in order.
#[derive(Debug)]
pub struct Fibre {
    restriction: Restriction,
    origin: Origin,
    brackets: Brackets,
}

pub struct Lifted {
    /// The real roots in order.
    pub points: Vec<Number>,
    /// How many distinct complex roots there are.
    pub distinct: usize,
}

/// The roots of a square-free section over x.
pub fn lift(job: &Job, origin: Origin, x: &Number, section: Section) -> Result<Lifted> {
    let restriction = Restriction::new(job, x, section)?;
    let has_zero = restriction.zeros > 0;
    let distinct = restriction.degree() + usize::from(has_zero);
    let brackets = Brackets::new(restriction.isolate(job)?);
    let fibre = Arc::new(Fibre { restriction, origin, brackets });
    let mut points = (0..fibre.brackets.len()).map(|index| Number::derived(fibre.clone(), index)).collect();
    if has_zero {
        insert_zero(job, &mut points)?;
    }
    Ok(Lifted { points, distinct })
}

impl Fibre {
    pub fn abscissa(&self) -> &Number {
        &self.restriction.x
    }

    /// Does some work with the abscissa's integer polynomial.
    fn with_base<T>(&self, job: &Job, work: impl FnOnce(&Poly1) -> Result<T>) -> Result<T> {
        match self.abscissa().plain(job)? {
            Plain::Rational(value) => work(&Poly1::with_root(&value)),
            Plain::Root(root) => work(root.poly()),
        }
    }

    /// A bound on the degree of a root over the field of the abscissa.
    pub fn relative_degree(&self) -> usize {
        match &self.restriction.section {
            // Its coefficients lie in a larger field, but it divides the curve's polynomial.
            section if section.omits_root() => self.equations()[0].degree_y(),
            section => section.degree(),
        }
    }

    pub fn equations(&self) -> &[Arc<Poly2>] {
        match &self.origin {
            Origin::Curve(curve) => std::slice::from_ref(&curve.poly),
            Origin::Pair(pair) => &pair.polys,
        }
    }

    /// A curve through all the points that does not hold the whole line.
    pub fn host(&self, job: &Job) -> Result<Arc<Curve>> {
        let pair = match &self.origin {
            Origin::Curve(curve) => return Ok(curve.clone()),
            Origin::Pair(pair) => pair,
        };
        let shorter = usize::from(pair.polys[1].size() < pair.polys[0].size());
        let holds_line = degree_at(job, &pair.polys[shorter], self.abscissa())?.is_none();
        pair.curve(job, if holds_line { 1 - shorter } else { shorter }).cloned()
    }
}

impl Source for Fibre {
    fn enclose(&self, job: &Job, index: usize, bits: u64) -> Result<Enclosure> {
        self.brackets.ends(index, bits, |bracket, bits| self.restriction.refine(job, bracket, bits))
    }

    fn candidates(&self, job: &Job, _: usize) -> Result<Arc<[Plain]>> {
        match &self.origin {
            Origin::Curve(curve) => self.with_base(job, |base| curve.ordinates(job, base)),
            Origin::Pair(pair) => pair.ordinates(job),
        }
    }

    /// A bracket holds only one common root of the equations, unless the section omits one.
    fn is(&self, job: &Job, _: usize, value: &Rational) -> Result<Option<bool>> {
        for equation in self.equations() {
            if !vanishes_at(job, &equation.at_y(job, value)?, self.abscissa())? {
                return Ok(Some(false));
            }
        }
        Ok((!self.restriction.section.omits_root()).then_some(true))
    }

    fn locus(&self, _: usize, abscissa: &Number) -> Option<&dyn Locus> {
        self.abscissa().evident_order(abscissa)?.is_eq().then_some(self)
    }

    fn is_irrational(&self, job: &Job, _: usize) -> Result<bool> {
        match &self.origin {
            Origin::Curve(curve) => self.with_base(job, |base| curve.has_irrational_ordinates(job, base)),
            Origin::Pair(pair) => pair.has_irrational_ordinates(job),
        }
    }

    fn is_sorted(&self) -> bool {
        true
    }

    fn accuracy(&self, index: usize) -> i64 {
        self.brackets.accuracy(index)
    }

    fn nanos(&self, product_nanos: f64) -> f64 {
        let coefficients: usize = self.equations().iter().map(|poly| poly.size()).sum();
        cost::narrowing_by_newton(product_nanos, coefficients) + self.abscissa().nanos_at(product_nanos)
    }
}
