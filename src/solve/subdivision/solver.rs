//! From two polynomials to their solutions as numbers, where subdivision can prove them.

use std::sync::Arc;
use std::sync::atomic::AtomicU64;

use rug::{Integer, Rational};

use super::budget::Budget;
use super::chart::{Chart, Window};
use super::point::{Equations, Point};
use super::scaled::Scaled;
use super::search::Search;
use crate::job::{Job, Phase, Pile, Result};
use crate::number::{Multiplicity, Number, Solution};
use crate::poly::Poly2;

/// Whether the options allow subdivision, and elimination is not trivial. Where it is, it also finds long rationals as such.
fn is_applicable(job: &Job, f: &Poly2, g: &Poly2) -> bool {
    let is_trivial = |degrees: [usize; 2]| degrees[0] * degrees[1] <= 1;
    job.options.tries_subdivision()
        && !is_trivial([f.degree_x(), g.degree_x()])
        && !is_trivial([f.degree_y(), g.degree_y()])
}

/// Whether the curves are seen to meet in a multiple solution at the origin, or at infinity along an axis. Small examples
/// often do, and the walk could only fail there.
fn is_singular_at_a_corner(polys: [&Poly2; 2]) -> bool {
    let degrees = polys.map(Poly2::total_degree);
    // The coefficient of u^k v^l in a chart.
    let term = |which: usize, chart: Chart, [k, l]: [usize; 2]| {
        let [i, j, _] = chart.homogeneous([k, l], degrees[which] - k - l);
        polys[which].row(j).coefficient(i)
    };
    Chart::ALL.into_iter().any(|chart| {
        let cross = |first: usize| Integer::from(term(first, chart, [1, 0]) * term(1 - first, chart, [0, 1]));
        (0..2).all(|which| degrees[which] > 0 && term(which, chart, [0, 0]).is_zero()) && cross(0) == cross(1)
    })
}

/// The coordinates of a finite point. Zero and short rationals are made as rationals.
fn coordinates(job: &Job, point: Arc<Point>) -> Result<[Number; 2]> {
    let placed = |index: usize, value: Rational, other: Number| {
        let own = Number::rational(value);
        let other = other.simplified(job)?;
        Ok(if index == 0 { [own, other] } else { [other, own] })
    };
    for index in (0..2).filter(|&index| point.may_vanish(index)) {
        if let Some(other) = point.other_if(job, index, &Rational::new())? {
            return placed(index, Rational::new(), other);
        }
    }
    let numbers = [0, 1].map(|index| Number::derived(point.clone(), index));
    for (index, number) in numbers.iter().enumerate() {
        if let Some(guess) = number.short_fraction(job)?
            && let Some(other) = point.other_if(job, index, &guess)?
        {
            return placed(index, guess, other);
        }
    }
    Ok(numbers)
}

/// In a system that is even in y, solutions come in pairs with one abscissa. Sharing it saves a resultant for each tie.
fn share_abscissas(job: &Job, solutions: &mut [Solution]) -> Result<()> {
    for lower in 0..solutions.len() {
        job.poll()?;
        if solutions[lower].y.sign(job)? >= 0 {
            continue;
        }
        let mirror = [solutions[lower].x.ball(job, 0)?, -solutions[lower].y.ball(job, 0)?];
        let mut partners = Vec::new();
        for upper in &*solutions {
            if upper.x.ball(job, 0)?.meets(&mirror[0]) && upper.y.ball(job, 0)?.meets(&mirror[1]) {
                partners.push(upper.x.clone());
            }
        }
        if let [only] = &partners[..] {
            solutions[lower].x = only.clone();
        }
    }
    Ok(())
}

/// The real solutions of two polynomials, in any order, if they can all be proved simple at a small cost. Those outside the
/// window may be left out. The polynomials may have a common factor.
pub fn solve_simple(job: &Job, f: &Arc<Poly2>, g: &Arc<Poly2>, window: &Window) -> Result<Option<Vec<Solution>>> {
    let is_whole_plane = window.lower.iter().chain(&window.upper).all(Option::is_none);
    if !is_applicable(job, f, g) || (is_whole_plane && is_singular_at_a_corner([f, g])) {
        return Ok(None);
    }
    let system = Scaled::new(job, f, g)?;
    let Some(budget) = Budget::new(f, g, &system) else { return Ok(None) };
    job.enter(Phase::Isolation);
    let half_planes = window.half_planes(system.shifts);
    let search = Search {
        polys: [f, g],
        system: &system,
        half_planes: &half_planes,
        budget,
        spent: AtomicU64::new(0),
        held: Pile::new("the solutions"),
    };
    let Some(found) = search.run(job)? else { return Ok(None) };
    let mut solutions = Vec::with_capacity(found.len());
    if found.is_empty() {
        return Ok(Some(solutions));
    }
    let equations = Equations::new([f.clone(), g.clone()], system.shifts);
    for found in found {
        let point = Arc::new(Point::new(equations.clone(), found));
        if !point.is_at_infinity(job)? {
            let [x, y] = coordinates(job, point)?;
            solutions.push(Solution { x, y, multiplicity: Multiplicity::SIMPLE });
        }
    }
    // Only without a window is each solution's mirror image sure to be in the list.
    let is_even = |poly: &Poly2| poly.nonzero_rows().all(|(exponent, _)| exponent % 2 == 0);
    if half_planes.is_empty() && is_even(f) && is_even(g) {
        share_abscissas(job, &mut solutions)?;
    }
    Ok(Some(solutions))
}
