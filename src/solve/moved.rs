//! The way back for points that were found around a centre: each coordinate is a number plus a rational.
//!
//! Exact questions are moved to the centre, where the polynomials are short.

use std::sync::Arc;

use rug::{Complete, Integer, Rational};

use super::signs::sign_at_point;
use crate::arith::{Ball, Enclosure};
use crate::job::{Job, Lazy, Result, with_rising_precision};
use crate::number::{Locus, Number, Plain, Point, Source, plain_roots};
use crate::poly::Poly2;

/// The rounding of a sum stays this many bits below the width that is asked for.
const GUARD_BITS: u64 = 64;

/// A centre, and the curves as they were given. All points that are moved back lie on each of those.
#[derive(Debug)]
pub struct Move {
    pub centre: [Rational; 2],
    pub curves: Vec<Arc<Poly2>>,
}

/// One abscissa in both coordinates.
#[derive(Clone, Debug)]
pub struct Abscissa {
    centred: Number,
    pub given: Number,
}

impl Move {
    pub fn abscissa(self: &Arc<Self>, job: &Job, x: &Number) -> Result<Abscissa> {
        Ok(Abscissa { centred: x.clone(), given: self.coordinate(job, x, None)? })
    }

    pub fn ordinate(self: &Arc<Self>, job: &Job, x: &Abscissa, y: &Number) -> Result<Number> {
        self.coordinate(job, y, Some(x.clone()))
    }

    fn coordinate(self: &Arc<Self>, job: &Job, centred: &Number, over: Option<Abscissa>) -> Result<Number> {
        let moved = Moved { centred: centred.alone(), change: self.clone(), over, candidates: Lazy::default() };
        if let Some(value) = centred.as_rational() {
            return Ok(Number::rational((value + moved.offset()).complete()));
        }
        if moved.is(job, 0, &Rational::new())? == Some(true) {
            return Ok(Number::zero());
        }
        Ok(Number::derived(Arc::new(moved), 0))
    }
}

/// A coordinate that is not zero.
#[derive(Debug)]
struct Moved {
    centred: Number,
    change: Arc<Move>,
    /// An ordinate has the abscissa of its point.
    over: Option<Abscissa>,
    candidates: Lazy<Arc<[Plain]>>,
}

impl Moved {
    fn offset(&self) -> &Rational {
        &self.change.centre[usize::from(self.over.is_some())]
    }

    /// Of an ordinate.
    fn centred_abscissa(&self) -> &Number {
        &self.over.as_ref().expect("only an ordinate has a locus").centred
    }

    /// An enclosure with this accuracy, if the centred number's with `centred_bits` gives one.
    fn sum(&self, job: &Job, centred_bits: u64, bits: u64) -> Result<Option<Enclosure>> {
        let precision = centred_bits.max(bits) + GUARD_BITS;
        let sum = self.centred.ball(job, centred_bits)?.add(&Ball::rational(self.offset(), precision), precision);
        // The width is twice the radius, and one more bit keeps the ends off zero.
        (sum.accuracy() >= bits as i64 + 2).then(|| Enclosure::of(job, &sum)).transpose()
    }
}

impl Source for Moved {
    fn enclose(&self, job: &Job, _: usize, bits: u64) -> Result<Enclosure> {
        match self.sum(job, 0, bits)? {
            Some(at_hand) => Ok(at_hand),
            None => with_rising_precision(job, 8, |more| self.sum(job, bits + more, bits)),
        }
    }

    fn candidates(&self, job: &Job, _: usize) -> Result<Arc<[Plain]>> {
        let find = || match self.centred.plain(job)? {
            Plain::Rational(value) => Ok([Plain::from((&*value + self.offset()).complete())].into()),
            Plain::Root(root) => {
                let back = [(-self.offset()).complete(), Rational::new()];
                let poly = Poly2::in_x(Clone::clone(root.poly())).around(job, &back)?;
                Ok(plain_roots(job, poly.row(0))?.into())
            }
        };
        self.candidates.get(job, find).cloned()
    }

    fn is(&self, job: &Job, _: usize, value: &Rational) -> Result<Option<bool>> {
        Ok(Some(self.centred.compare_rational(job, &(value - self.offset()).complete())?.is_eq()))
    }

    fn equals(&self, job: &Job, _: usize, other: &Number) -> Result<Option<bool>> {
        let moved_alike = other.source::<Moved>().filter(|other| other.offset() == self.offset());
        moved_alike.map(|other| Ok(self.centred.compare(job, &other.centred)?.is_eq())).transpose()
    }

    fn locus(&self, _: usize, abscissa: &Number) -> Option<&dyn Locus> {
        self.over.as_ref()?.given.evident_order(abscissa)?.is_eq().then_some(self)
    }

    fn denominator(&self, job: &Job, _: usize) -> Result<Option<Integer>> {
        Ok(Some(self.centred.denominator(job)? * self.offset().denom()))
    }

    fn is_irrational(&self, job: &Job, _: usize) -> Result<bool> {
        self.centred.is_evidently_irrational(job)
    }

    fn is_sorted(&self) -> bool {
        true
    }

    fn accuracy(&self, _: usize) -> i64 {
        self.centred.accuracy().min(GUARD_BITS as i64)
    }

    fn nanos(&self, product_nanos: f64) -> f64 {
        self.centred.nanos_at(product_nanos)
    }
}

impl Locus for Moved {
    fn curves(&self, _: &Job) -> Result<Vec<Arc<Poly2>>> {
        Ok(self.change.curves.clone())
    }

    fn is_equation(&self, poly: &Poly2) -> bool {
        self.change.curves.iter().any(|curve| **curve == *poly)
    }

    fn vanishes(&self, job: &Job, poly: &Poly2, _: &Number, _: &Number) -> Result<bool> {
        let centred = poly.around(job, &self.change.centre)?;
        Ok(sign_at_point(job, &centred, self.centred_abscissa(), &self.centred)? == 0)
    }

    fn degree(&self, job: &Job) -> Result<u64> {
        Point::new(self.centred_abscissa(), &self.centred).degree(job)
    }
}
