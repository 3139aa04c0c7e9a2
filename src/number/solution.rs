//! Points of the plane with their multiplicities, their order and their boxes.

use std::cmp::Ordering;

use super::interval::separate;
use super::order::sort_by;
use super::value::Number;
use crate::job::{Job, Result};

/// The intersection multiplicity of two curves at a point.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Multiplicity {
    /// At least 1. It is at most the product of two degrees, so it fits.
    Known(u64),
    /// It takes more work, which is put off until the point is known to be wanted.
    Pending,
    /// The point is no isolated meeting of two given curves.
    Undefined,
}

impl Multiplicity {
    pub const SIMPLE: Multiplicity = Multiplicity::Known(1);

    pub fn known(self) -> Option<u64> {
        if let Multiplicity::Known(value) = self { Some(value) } else { None }
    }
}

#[derive(Clone, Debug)]
pub struct Solution {
    pub x: Number,
    pub y: Number,
    pub multiplicity: Multiplicity,
}

impl Solution {
    pub fn transpose(&mut self) {
        std::mem::swap(&mut self.x, &mut self.y);
    }

    pub fn is_pending(&self) -> bool {
        self.multiplicity == Multiplicity::Pending
    }

    /// By x and then y.
    pub fn compare(&self, job: &Job, other: &Solution) -> Result<Ordering> {
        match self.x.compare(job, &other.x)? {
            Ordering::Equal => self.y.compare(job, &other.y),
            order => Ok(order),
        }
    }
}

/// Sorts distinct points by x and then y, and makes their boxes disjoint. Points with one abscissa share it.
pub fn arrange(job: &Job, points: Vec<Solution>) -> Result<Vec<Solution>> {
    let mut columns: Vec<Vec<Solution>> = Vec::new();
    for point in sort_by(points, |a, b| a.x.compare(job, &b.x))? {
        match columns.last_mut() {
            Some(column) if column[0].x.compare(job, &point.x)?.is_eq() => column.push(point),
            _ => columns.push(vec![point]),
        }
    }
    separate(job, &mut columns.iter_mut().map(|column| &mut column[0].x).collect::<Vec<_>>())?;
    let mut arranged = Vec::with_capacity(columns.len());
    for column in columns {
        let x = column[0].x.clone();
        let mut column = sort_by(column, |a, b| a.y.compare_distinct(job, &b.y))?;
        separate(job, &mut column.iter_mut().map(|point| &mut point.y).collect::<Vec<_>>())?;
        arranged.extend(column.into_iter().map(|point| Solution { x: x.clone(), ..point }));
    }
    Ok(arranged)
}
