//! How many solutions a formula has, for each value of one parameter or two.

use std::collections::HashSet;

use rug::Rational;

use super::cells::{Base, Stack, planar};
use super::chains::Chains;
use super::linear::Reduced;
use super::projection::{Projector, Reach};
use super::solid::Solid;
use crate::elim::{coprime_basis, evident_factors, split_content};
use crate::expression::{Expression, Name};
use crate::formula::Formula;
use crate::job::{Error, Job, Phase, Result, cost};
use crate::number::Number;
use crate::plane::{Arrangement, Cell};
use crate::poly::{Poly2, PolyN};
use crate::query::{self, Outcome, Region, Stretch, runs, tidy};
use crate::value::HEIGHT;

/// A number of distinct real solutions. None is infinitely many.
pub type Count = Option<usize>;

/// The counts over one parameter.
#[derive(Debug)]
pub struct Line {
    /// They cover the line in order, and neighbours differ in their counts.
    pub cells: Vec<(Stretch, Count)>,
    /// The solutions, in the plane of the parameter and of this unknown.
    pub diagram: Region,
    pub unknown: Name,
}

/// The counts over two parameters.
#[derive(Debug)]
pub struct Map {
    /// Square-free and pairwise coprime.
    pub boundary: Vec<Poly2>,
    pub arrangement: Arrangement,
    /// For each face, a point in it and the count all over it.
    pub faces: Vec<([Rational; 2], Count)>,
}

/// The formula in the parameters and in one unknown or two, in that order.
fn reduced(job: &Job, formula: &Formula, parameters: &[Name], unknowns: &[Name]) -> Result<Reduced> {
    let reduced = Reduced::new(job, formula, &[parameters, unknowns].concat(), parameters.len(), parameters.len() + 1)?;
    match &reduced.variables[parameters.len()..] {
        [_] | [_, _] => Ok(reduced),
        left => Err(Error::limit(format!(
            "solutions are counted in at most two unknowns, beside those that linear equations give, but {} are left",
            left.join(", ")
        ))),
    }
}

/// The same set in one more variable, which is 0 on it.
pub fn padded(formula: &Formula, variables: &[Name]) -> Result<(Formula, Vec<Name>)> {
    // No text can name a variable so.
    let height = Name::from("#height");
    let formula = Formula::all([Formula::bare(Expression::variable(height.clone())), formula.clone()])?;
    Ok((formula, [variables, &[height]].concat()))
}

/// The cells of a formula in two variables or three, over the plane of the first two.
pub fn decomposed(job: &Job, reduced: &Reduced) -> Result<(Base, Vec<Stack>)> {
    let (formula, variables) = match reduced.variables.len() {
        2 => padded(&reduced.formula, &reduced.variables)?,
        _ => (reduced.formula.clone(), reduced.variables.clone()),
    };
    let solid = Solid::new(job, &formula, &variables)?;
    let base = Base::new(job, &solid, Reach::AllCells)?;
    let stacks = base.stacks(job, &solid)?;
    Ok((base, stacks))
}

pub fn over_line(job: &Job, formula: &Formula, parameter: &Name, unknowns: &[Name]) -> Result<Line> {
    let reduced = reduced(job, formula, std::slice::from_ref(parameter), unknowns)?;
    let (Base { arrangement, .. }, stacks) = decomposed(job, &reduced)?;
    let extents = arrangement.extents(job)?;
    let mut counts: Vec<Count> = vec![Some(0); extents.piece_count()];
    for stack in &stacks {
        job.poll()?;
        let pieces = extents.under(stack.cell);
        // A face, and an edge over a single value, have an interval over each value.
        let is_thick = match stack.cell {
            Cell::Vertex(_) => false,
            Cell::Edge(_) => pieces.start() % 2 == 1,
            Cell::Face(_) => true,
        };
        let own = (!is_thick && stack.layers.iter().all(|layer| !layer.is_interval)).then_some(stack.layers.len());
        counts[pieces].iter_mut().for_each(|count| *count = count.zip(own).map(|(sum, own)| sum + own));
    }
    let (mut stretches, counts): (Vec<_>, Vec<_>) = runs(&extents.cuts, &counts).into_iter().unzip();
    tidy(job, &mut stretches)?;
    let covered: HashSet<Cell> = stacks.iter().map(|stack| stack.cell).collect();
    let diagram = Region::of_cells(job, arrangement, |_, cell, _| Ok(covered.contains(&cell)))?;
    Ok(Line { cells: stretches.into_iter().zip(counts).collect(), diagram, unknown: reduced.variables[1].clone() })
}

fn count_reduced(job: &Job, reduced: &Reduced, values: &[&Number]) -> Result<Count> {
    let (parameters, unknowns) = reduced.variables.split_at(values.len());
    let given: Vec<_> = parameters.iter().cloned().zip(values.iter().map(|value| Expression::number(value))).collect();
    let formula = reduced.formula.map(|condition| condition.substituted(job, &given))?;
    let (formula, variables) =
        if unknowns.len() == 1 { padded(&formula, unknowns)? } else { (formula, unknowns.to_vec()) };
    Ok(match query::solve(job, &formula, &variables, false)? {
        Outcome::Finite { solutions, .. } => Some(solutions.len()),
        _ => None,
    })
}

/// The count where the parameters have these values, by solving there.
pub fn count_at(
    job: &Job,
    formula: &Formula,
    parameters: &[Name],
    unknowns: &[Name],
    values: &[&Number],
) -> Result<Count> {
    count_reduced(job, &reduced(job, formula, parameters, unknowns)?, values)
}

/// Polynomials in the two parameters, off whose curves the count does not change.
fn critical_polys(job: &Job, reduced: &Reduced) -> Result<Vec<PolyN>> {
    let solid = Solid::new(job, &reduced.formula, &reduced.variables)?;
    if reduced.variables.len() == 3 {
        // Two equations in one unknown have solutions only over a curve, and that is then the first polynomial.
        return Ok(solid.projection(job, Reach::OpenCells)?.0);
    }
    let (mut polys, is_over_first) = solid.projection(job, Reach::AllCells)?;
    let equation = polys.first().cloned().filter(|_| is_over_first);
    polys.retain(|poly| !poly.is_constant());
    Projector { chains: &Chains::default(), main: HEIGHT, reach: Reach::OpenCells }.general(
        job,
        &polys,
        equation.as_ref(),
    )
}

/// Square-free and coprime polynomials with the same curves, split as far as that is evident.
fn boundary(job: &Job, polys: Vec<PolyN>) -> Result<Vec<Poly2>> {
    let mut parts = Vec::new();
    for poly in coprime_basis(job, polys)? {
        let (verticals, rest) = split_content(job, &planar(&poly))?;
        let (horizontals, rest) = split_content(job, &rest.transposed(job)?)?;
        parts.extend([Poly2::in_x(verticals), Poly2::in_y(&horizontals)]);
        if !rest.is_constant() {
            parts.extend(evident_factors(job, rest.transposed(job)?.normalized(job)?)?);
        }
    }
    parts.retain(|poly| !poly.is_constant());
    parts.sort_by_key(|poly| (poly.total_degree(), poly.degree_y()));
    Ok(parts)
}

pub fn over_plane(job: &Job, formula: &Formula, parameters: &[Name], unknowns: &[Name]) -> Result<Map> {
    let reduced = reduced(job, formula, parameters, unknowns)?;
    job.enter(Phase::Projection);
    let boundary = boundary(job, critical_polys(job, &reduced)?)?;
    let arrangement = Arrangement::new(job, &boundary.iter().collect::<Vec<_>>())?;
    job.enter(Phase::Matching);
    let face = |job: &Job, face: usize| {
        let point = arrangement.face_point(job, face)?;
        let count = count_reduced(job, &reduced, &point.clone().map(Number::rational).each_ref())?;
        Ok((point, count))
    };
    let faces = job.map(arrangement.faces.len(), cost::LIFTING, face)?;
    Ok(Map { boundary, arrangement, faces })
}
