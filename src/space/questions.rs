//! Solutions, one point, and the shadow on the first axis, for a formula in three variables or more.

use std::collections::HashSet;

use super::cells::{Base, Stack, planar};
use super::linear::Reduced;
use super::order::{Jacobian, Place, arranged};
use super::projection::Reach;
use super::solid::Solid;
use crate::expression::{Class, Name};
use crate::formula::Formula;
use crate::job::{Job, Phase, Result, cost};
use crate::number::{Multiplicity, Number, Solution};
use crate::poly::Comparison;
use crate::query::{Outcome, Problem, Quantifier, Stretch, stretches_at, stretches_of, tidy};
use crate::written;

/// The coordinates of the simple points that a decision tries first.
const GUESSES: [i32; 5] = [0, 1, -1, 10, -10];

/// What the equations alone show of a set.
enum Isolated {
    Points(Vec<Vec<Number>>),
    /// It holds an interval of a column, and this point is in that.
    Interval(Vec<Number>),
    Unknown,
}

fn in_plane(point: Solution) -> Vec<Number> {
    vec![point.x, point.y]
}

/// Moves to the end the variable in which the polynomial relations have the lowest degree, for the projection is along the
/// last. The first `kept` stay.
fn choose_height(job: &Job, reduced: &mut Reduced, kept: usize) -> Result<()> {
    let mut degrees = [0; 3];
    for conjunct in reduced.formula.conjuncts(job)? {
        match conjunct.as_relation() {
            Some((expression, _)) if expression.class() == Class::Polynomial => {
                let (poly, _) = expression.terms(job, &reduced.variables)?;
                (0..3).for_each(|variable| degrees[variable] += poly.degree(variable).pow(2));
            }
            // An inequality is mostly tested at points. Of any other, the degree is not known before its reduction.
            Some((_, comparison)) if comparison != Comparison::Equal => {}
            _ => return Ok(()),
        }
    }
    let height = (kept..3).rev().min_by_key(|&variable| degrees[variable]).expect("one is not kept");
    reduced.variables[height..].rotate_left(1);
    Ok(())
}

/// Finitely many points of the plane over which the set lies, if resultants of its equations give such.
fn feet(job: &Job, solid: &Solid) -> Result<Option<Vec<Solution>>> {
    job.enter(Phase::Projection);
    let mut relations: Vec<_> = solid.flat.iter().map(|(poly, comparison)| (planar(poly), *comparison)).collect();
    let count = solid.equations.len();
    let mut pairs = (0..count).flat_map(|first| (first + 1..count).map(move |second| (first, second)));
    loop {
        if let Some(points) = Problem::of_polynomials(relations.iter().cloned()).points_of_equations(job)? {
            return Ok(Some(points));
        }
        let Some((first, second)) = pairs.next() else { return Ok(None) };
        relations.extend(solid.shadow(job, first, second)?.map(|poly| (poly, Comparison::Equal)));
    }
}

fn isolated(job: &Job, solid: &Solid) -> Result<Isolated> {
    let Some(feet) = feet(job, solid)? else { return Ok(Isolated::Unknown) };
    job.enter(Phase::Matching);
    let lift = |job: &Job, i: usize| {
        let foot = [feet[i].x.simplified(job)?, feet[i].y.simplified(job)?];
        Ok((solid.layers(job, foot.clone())?, foot))
    };
    let mut points = Vec::new();
    for (layers, [x, y]) in job.map(feet.len(), cost::LIFTING, lift)? {
        for layer in layers {
            let point = vec![x.clone(), y.clone(), layer.height];
            if layer.is_interval {
                return Ok(Isolated::Interval(point));
            }
            points.push(point);
        }
    }
    Ok(Isolated::Points(points))
}

/// An open set that is not empty lies over some face.
fn base_for_points(job: &Job, solid: &Solid) -> Result<Base> {
    Base::new(job, solid, if solid.is_open() { Reach::OpenCells } else { Reach::AllCells })
}

/// None if there are infinitely many.
fn all_points(job: &Job, solid: &Solid) -> Result<Option<Vec<Vec<Number>>>> {
    match isolated(job, solid)? {
        Isolated::Points(points) => Ok(Some(points)),
        Isolated::Interval(_) => Ok(None),
        Isolated::Unknown => {
            let stacks = base_for_points(job, solid)?.stacks_until(job, solid, |stack| !stack.is_finite())?;
            let points = stacks.iter().flat_map(|stack| stack.layers.iter().map(|layer| stack.point(layer)));
            Ok(stacks.iter().all(Stack::is_finite).then(|| points.collect()))
        }
    }
}

fn some_point(job: &Job, solid: &Solid) -> Result<Option<Vec<Number>>> {
    let values = GUESSES.map(|value| Number::rational(value.into()));
    for index in (0..values.len().pow(3)).filter(|_| solid.equations.len() < 2) {
        let point = [0, 1, 2].map(|axis| &values[index / values.len().pow(axis) % values.len()]);
        if solid.holds_at(job, point)? {
            return Ok(Some(point.map(Number::clone).into()));
        }
    }
    Ok(match isolated(job, solid)? {
        Isolated::Points(points) => points.into_iter().next(),
        Isolated::Interval(point) => Some(point),
        Isolated::Unknown => {
            let stacks = base_for_points(job, solid)?.stacks_until(job, solid, |_| true)?;
            // An interval has a rational height.
            stacks.first().map(|stack| {
                stack.point(stack.layers.iter().find(|layer| layer.is_interval).unwrap_or(&stack.layers[0]))
            })
        }
    })
}

/// The formula in two variables, or else in three with the best of them last.
fn prepared(job: &Job, formula: &Formula, variables: &[Name], kept: usize) -> Result<(Reduced, Option<Solid>)> {
    let mut reduced = Reduced::new(job, formula, variables, kept, 2)?;
    reduced.check_count()?;
    if reduced.variables.len() == 2 {
        return Ok((reduced, None));
    }
    choose_height(job, &mut reduced, kept)?;
    let solid = Solid::new(job, &reduced.formula, &reduced.variables)?;
    Ok((reduced, Some(solid)))
}

/// The real solutions in order, or None if there are infinitely many.
pub fn solve(job: &Job, formula: &Formula, variables: &[Name]) -> Result<Option<Vec<Place>>> {
    let (reduced, solid) = prepared(job, formula, variables, 0)?;
    let points = match solid {
        Some(solid) => all_points(job, &solid)?,
        None => match written::solve(job, &reduced.formula, &reduced.variables, false)? {
            Outcome::Finite { solutions, .. } => Some(solutions.into_iter().map(in_plane).collect()),
            _ => None,
        },
    };
    let Some(points) = points else { return Ok(None) };
    let points = points.into_iter().map(|point| reduced.restored(job, point, variables)).collect::<Result<_>>()?;
    let points = arranged(job, points, 0)?;
    job.enter(Phase::Multiplicities);
    let jacobian = if points.is_empty() { None } else { Jacobian::of(job, formula, variables)? };
    let place = |job: &Job, i: usize| {
        let is_simple = jacobian.as_ref().map_or(Ok(false), |jacobian| jacobian.is_regular_at(job, &points[i]))?;
        let multiplicity = if is_simple { Multiplicity::SIMPLE } else { Multiplicity::Undefined };
        Ok(Place { coordinates: points[i].clone(), multiplicity })
    };
    job.map(points.len(), cost::LIFTING, place).map(Some)
}

/// A point of the formula, if it has one.
pub fn decide(job: &Job, formula: &Formula, variables: &[Name]) -> Result<Option<Place>> {
    let (reduced, solid) = prepared(job, formula, variables, 0)?;
    let point = match solid {
        Some(solid) => some_point(job, &solid)?,
        None => Problem::new(job, &reduced.formula, &reduced.variables)?.decide(job)?.pop().map(in_plane),
    };
    let coordinates = point.map(|point| reduced.restored(job, point, variables)).transpose()?;
    Ok(coordinates.map(|coordinates| Place { coordinates, multiplicity: Multiplicity::Undefined }))
}

/// The values of the first variable for which some values of the others, or all, satisfy the formula.
pub fn intervals(job: &Job, formula: &Formula, variables: &[Name], quantifier: Quantifier) -> Result<Vec<Stretch>> {
    let (reduced, solid) = prepared(job, formula, variables, 1)?;
    let is_wanted = quantifier == Quantifier::Exists;
    let solid = match solid {
        // An equation that gives a variable fails for all its other values.
        _ if !is_wanted && reduced.has_removed() => return Ok(Vec::new()),
        None => return Problem::new(job, &reduced.formula, &reduced.variables)?.intervals(job, quantifier),
        Some(solid) if is_wanted => solid,
        Some(solid) => solid.complement(),
    };
    let mut stretches = match isolated(job, &solid)? {
        Isolated::Points(points) if is_wanted => {
            stretches_at(job, points.into_iter().map(|point| point[0].clone()).collect())?
        }
        _ => {
            let base = Base::new(job, &solid, Reach::AllCells)?;
            let covered: HashSet<_> = base.stacks(job, &solid)?.into_iter().map(|stack| stack.cell).collect();
            stretches_of(&base.arrangement.shadow(job, |cell| covered.contains(&cell))?, is_wanted)
        }
    };
    tidy(job, &mut stretches)?;
    Ok(stretches)
}
