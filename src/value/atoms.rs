//! The irrational numbers from which an expression is made, and the degree of the field that they span.

use std::collections::HashSet;

use crate::expression::{Expression, Operation};
use crate::job::{Job, Result};
use crate::number::{Number, Plain, Point};

/// A polynomial of up to this degree is factored, which then measures less than the precision that it saves.
const FACTORED_MAX_DEGREE: usize = 64;

#[derive(Debug, Default)]
pub struct Atoms {
    /// Abscissas and ordinates that were found together. An abscissa may be in several.
    pub points: Vec<[Number; 2]>,
    pub others: Vec<Number>,
    /// The product of the indexes of the expression's roots.
    radicals: u64,
    /// How many nodes the expression has.
    pub nodes: usize,
}

/// The number with a polynomial of a low degree, where that is quickly had.
pub fn with_polynomial(job: &Job, number: &Number) -> Result<Plain> {
    match number.plain(job)? {
        Plain::Root(root) if root.poly().degree() <= FACTORED_MAX_DEGREE => root.minimal(job),
        plain => Ok(plain),
    }
}

impl Atoms {
    pub fn of(job: &Job, expression: &Expression) -> Result<Atoms> {
        let mut atoms = Atoms { radicals: 1, ..Atoms::default() };
        let mut seen = HashSet::new();
        let mut all: Vec<&Number> = Vec::new();
        for node in expression.nodes(job)? {
            atoms.nodes += 1;
            match node.operation() {
                Operation::Number(number) if number.identity().is_some_and(|id| seen.insert(id)) => all.push(number),
                Operation::Power(exponent) => atoms.radicals = atoms.radicals.saturating_mul(exponent.root.into()),
                _ => {}
            }
        }
        let mut is_paired = vec![false; all.len()];
        for (j, y) in all.iter().enumerate().filter(|(_, y)| y.as_plain().is_none()) {
            job.poll()?;
            if let Some(i) = all.iter().position(|x| y.locus_over(x).is_some()) {
                atoms.points.push([all[i].clone(), Number::clone(y)]);
                is_paired[i] = true;
                is_paired[j] = true;
            }
        }
        atoms.others = all.into_iter().zip(is_paired).filter(|atom| !atom.1).map(|atom| atom.0.clone()).collect();
        Ok(atoms)
    }

    /// A bound on the degree of the expression's value. The two coordinates of a point count once.
    pub fn degree(&self, job: &Job) -> Result<u64> {
        let mut degree = self.radicals;
        for [x, y] in &self.points {
            degree = degree.saturating_mul(Point::new(x, y).degree(job)?);
        }
        for number in &self.others {
            degree = degree.saturating_mul(with_polynomial(job, number)?.degree() as u64);
        }
        Ok(degree)
    }
}
