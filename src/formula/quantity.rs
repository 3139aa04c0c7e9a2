//! The elements whose signs a formula asks about: the curve off which each keeps its sign, and its sign at a point.

use std::collections::HashMap;

use rug::Integer;

use super::test::Id;
use crate::expression::{MAX_CONJUGATES, Quantity, Tower};
use crate::job::{Job, Result};
use crate::number::Number;
use crate::poly::PolyN;
use crate::value::{sign_by, sign_of};

#[derive(Debug)]
pub struct Quantities {
    pub tower: Tower,
    list: Vec<Quantity>,
    ids: HashMap<PolyN, Id>,
    bytes: f64,
}

impl Quantities {
    pub fn new(variables: usize) -> Self {
        Quantities { tower: Tower::new(variables), list: Vec::new(), ids: HashMap::new(), bytes: 0.0 }
    }

    /// A quantity that is not looked for among the others. A whole relation rarely comes twice.
    pub fn push(&mut self, element: PolyN) -> Id {
        self.list.push(element.into());
        self.list.len() - 1
    }

    /// Positive multiples of one element are one quantity.
    pub fn add(&mut self, job: &Job, element: &PolyN) -> Result<Id> {
        let element = element.clone().reduced(job, &element.content_with(job, Integer::new())?)?;
        if let Some(&id) = self.ids.get(&element) {
            return Ok(id);
        }
        self.bytes += 2.0 * element.bytes();
        job.reserve(self.bytes, "the cases of the formula")?;
        self.ids.insert(element.clone(), self.list.len());
        Ok(self.push(element))
    }

    /// The quantity, if it has no roots.
    pub fn as_polynomial(&self, id: Id) -> Option<&PolyN> {
        Some(&self.list[id].element).filter(|element| self.tower.is_polynomial(element))
    }

    /// A polynomial that vanishes wherever the quantity does, unless it has too many conjugates. It may be zero.
    pub fn norm(&self, job: &Job, id: Id) -> Result<Option<&PolyN>> {
        match self.as_polynomial(id) {
            None if self.tower.conjugates(&self.list[id].element) > MAX_CONJUGATES => Ok(None),
            None => Ok(Some(&self.tower.characteristic(job, &self.list[id])?[0])),
            polynomial => Ok(polynomial),
        }
    }

    /// The product of the conjugates that are not zero everywhere, up to its sign.
    fn boundary<'a>(&self, job: &Job, quantity: &'a Quantity) -> Result<&'a PolyN> {
        if self.tower.is_polynomial(&quantity.element) {
            return Ok(&quantity.element);
        }
        Ok(self.tower.characteristic(job, quantity)?.iter().find(|poly| !poly.is_zero()).expect("it is monic"))
    }

    /// The quantity has one sign on each cell of an arrangement of these polynomials on which it is defined. The first is its
    /// own. Some may be constants.
    pub fn boundaries(&self, job: &Job, id: Id) -> Result<Vec<&PolyN>> {
        let quantity = &self.list[id];
        let all = std::iter::once(quantity).chain(self.tower.radicands(&quantity.element));
        all.map(|quantity| self.boundary(job, quantity)).collect()
    }

    /// How many of the quantity and its derivatives by x or by y vanish at a point before the first that does not, up to `most`.
    pub fn order(&self, job: &Job, id: Id, point: [&Number; 2], axis: usize, most: usize) -> Result<usize> {
        let mut derivative: Option<Quantity> = None;
        for order in 0..most {
            job.poll()?;
            let quantity = derivative.as_ref().unwrap_or(&self.list[id]);
            if quantity.element.is_zero() {
                break;
            }
            if sign_of(job, &self.tower, quantity, &point)? != 0 {
                return Ok(order);
            }
            let next =
                quantity.element.map(|poly| Ok(if axis == 0 { poly.derivative_x() } else { poly.derivative_y() }))?;
            derivative = Some(next.into());
        }
        Ok(most)
    }

    /// The same as the next, given the sign there of any polynomial in the variables.
    pub fn sign_by(&self, job: &Job, id: Id, point: &[&Number], signs: &dyn Fn(&PolyN) -> Result<i32>) -> Result<i32> {
        sign_by(job, &self.tower, &self.list[id], point, signs)
    }

    /// At a point where the quantity is defined.
    pub fn sign(&self, job: &Job, id: Id, point: &[&Number]) -> Result<i32> {
        sign_of(job, &self.tower, &self.list[id], point)
    }
}
