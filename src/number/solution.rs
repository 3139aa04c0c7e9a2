//! Points of the plane with their multiplicities, their order and their boxes.

use std::cmp::Ordering;

use smallvec::SmallVec;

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
    /// What one measures with its numbers, apart from the polynomials that it shares with others.
    pub const BYTES: f64 = 800.0;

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
    let mut points = sort_by(points, |a, b| a.x.compare(job, &b.x))?;
    let mut starts: SmallVec<[usize; 8]> = SmallVec::new();
    for index in 0..points.len() {
        if index == 0 || points[index - 1].x.compare(job, &points[index].x)?.is_ne() {
            starts.push(index);
        }
    }
    let mut next_start = starts.iter().peekable();
    let firsts = points.iter_mut().enumerate().filter(|(index, _)| next_start.next_if_eq(&index).is_some());
    separate(job, firsts.map(|(_, point)| &mut point.x))?;
    starts.push(points.len());
    for ends in starts.windows(2) {
        let column = &mut points[ends[0]..ends[1]];
        if column.len() > 1 {
            let x = column[0].x.clone();
            let sorted = sort_by(column.to_vec(), |a, b| a.y.compare_distinct(job, &b.y))?;
            column.iter_mut().zip(sorted).for_each(|(slot, point)| *slot = Solution { x: x.clone(), ..point });
        }
        separate(job, column.iter_mut().map(|point| &mut point.y))?;
    }
    Ok(points)
}
