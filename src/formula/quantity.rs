//! The elements whose signs a formula asks about: the curve off which each keeps its sign, and its sign at a point.

use std::collections::HashMap;
use std::sync::OnceLock;

use rug::Integer;

use super::tower::{Element, Tower};
use crate::arith::Mag;
use crate::job::{Job, Result, with_rising_precision};
use crate::number::{Number, enclose_at_point};
use crate::poly::Poly2;
use crate::solve::sign_at_point;

/// The precision of the interval test that comes before the exact one.
const FILTER_BITS: u64 = 96;

/// The index of a quantity.
pub type Id = usize;

#[derive(Debug)]
struct Quantity {
    element: Element,
    /// The coefficients of its characteristic polynomial, once they are needed.
    characteristic: OnceLock<Vec<Poly2>>,
}

#[derive(Debug, Default)]
pub struct Quantities {
    pub tower: Tower,
    list: Vec<Quantity>,
    ids: HashMap<Element, Id>,
    bytes: f64,
}

impl Quantities {
    /// Positive multiples of one element are one quantity.
    pub fn add(&mut self, job: &Job, element: &Element) -> Result<Id> {
        let rows = element.polys().flat_map(Poly2::rows);
        let content = rows.into_iter().try_fold(Integer::new(), |content, row| row.content_with(job, content))?;
        let element = element.map(|poly| poly.clone().reduced(job, &content))?;
        if let Some(&id) = self.ids.get(&element) {
            return Ok(id);
        }
        self.bytes += 2.0 * element.bytes();
        job.reserve(self.bytes, "the cases of the formula")?;
        self.ids.insert(element.clone(), self.list.len());
        self.list.push(Quantity { element, characteristic: OnceLock::new() });
        Ok(self.list.len() - 1)
    }

    /// The root of an element. The radicand becomes a quantity, for `curves`.
    pub fn radical(&mut self, job: &Job, radicand: Element, degree: u32) -> Result<Element> {
        let id = self.add(job, &radicand)?;
        self.ids.insert(radicand.clone(), id);
        Ok(self.tower.radical(radicand, degree))
    }

    pub fn as_poly(&self, id: Id) -> Option<&Poly2> {
        self.list[id].element.as_poly()
    }

    fn characteristic(&self, job: &Job, id: Id) -> Result<&[Poly2]> {
        let Quantity { element, characteristic } = &self.list[id];
        if let Some(known) = characteristic.get() {
            return Ok(known);
        }
        let found = self.tower.characteristic(job, element)?;
        Ok(characteristic.get_or_init(|| found))
    }

    /// A polynomial that vanishes wherever the quantity does. It may be zero.
    pub fn norm(&self, job: &Job, id: Id) -> Result<&Poly2> {
        self.as_poly(id).map_or_else(|| Ok(&self.characteristic(job, id)?[0]), Ok)
    }

    /// The product of the conjugates that are not zero everywhere, up to its sign.
    fn boundary(&self, job: &Job, id: Id) -> Result<&Poly2> {
        if let Some(poly) = self.as_poly(id) {
            return Ok(poly);
        }
        Ok(self.characteristic(job, id)?.iter().find(|poly| !poly.is_zero()).expect("the polynomial is monic"))
    }

    /// The quantity has one sign on each cell of an arrangement with these curves on which it is defined. The first is its own.
    pub fn curves(&self, job: &Job, id: Id) -> Result<Vec<&Poly2>> {
        let radicands = self.tower.radicands(&self.list[id].element).map(|radicand| self.ids[radicand]);
        std::iter::once(id).chain(radicands).map(|id| self.boundary(job, id)).collect()
    }

    /// At a point where the quantity is defined.
    pub fn sign(&self, job: &Job, id: Id, point @ [x, y]: [&Number; 2]) -> Result<i32> {
        if let Some(poly) = self.as_poly(id) {
            return sign_at_point(job, poly, x, y);
        }
        let enclose = |bits| self.tower.enclose(job, &self.list[id].element, point, bits);
        if let Some(sign) = enclose(FILTER_BITS)?.sign() {
            return Ok(sign);
        }
        let mut coefficients = self.characteristic(job, id)?;
        while sign_at_point(job, &coefficients[0], x, y)? == 0 {
            coefficients = &coefficients[1..];
        }
        // What is left has the conjugates that are not zero here. By Cauchy's bound, each is at least as large as the
        // lowest coefficient over the sum of all.
        with_rising_precision(job, 2 * FILTER_BITS, |bits| {
            let value = enclose(bits)?;
            if let Some(sign) = value.sign() {
                return Ok(Some(sign));
            }
            let balls = coefficients.iter().map(|poly| enclose_at_point(job, poly, x, y, bits));
            let balls = balls.collect::<Result<Vec<_>>>()?;
            let total = balls.iter().fold(Mag::ZERO, |total, ball| total + ball.upper());
            Ok((value.upper() * total < balls[0].lower()).then_some(0))
        })
    }
}
