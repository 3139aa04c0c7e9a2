//! From two polynomials to their solutions as numbers, where subdivision can prove them.

use std::collections::BTreeMap;
use std::sync::Arc;
use std::sync::atomic::AtomicU64;

use rug::{Integer, Rational};

use super::budget::Budget;
use super::chart::{Chart, Window};
use super::multiple::{Multiple, Zoom};
use super::point::{Equations, Point};
use super::scaled::Scaled;
use super::search::{Findings, Search};
use crate::job::{Job, Memo, Phase, Pile, Result};
use crate::number::{Multiplicity, Number, Solution};
use crate::poly::Poly2;
use crate::solve::{Centred, Move, centred};

/// Whether the options allow subdivision, and elimination is not trivial. Where it is, it also finds long rationals as such.
fn is_applicable(job: &Job, f: &Poly2, g: &Poly2) -> bool {
    let is_trivial = |degrees: [usize; 2]| degrees[0] * degrees[1] <= 1;
    job.options.tries_subdivision()
        && !is_trivial([f.degree_x(), g.degree_x()])
        && !is_trivial([f.degree_y(), g.degree_y()])
}

/// The charts at whose origin the curves meet in a multiple solution, which is the plane's origin or at infinity along an
/// axis. Examples often have one, so it is looked at before any cell.
fn singular_corners(polys: [&Poly2; 2]) -> impl Iterator<Item = Chart> {
    let degrees = polys.map(Poly2::total_degree);
    // The coefficient of u^k v^l in a chart.
    let term = move |which: usize, chart: Chart, [k, l]: [usize; 2]| {
        let [i, j, _] = chart.homogeneous([k, l], degrees[which] - k - l);
        polys[which].row(j).coefficient(i)
    };
    Chart::ALL.into_iter().filter(move |&chart| {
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

/// The real solutions of two polynomials with their multiplicities, in any order, if they can all be proved at a small cost.
/// A multiple one has rational coordinates. Those outside the window may be left out. The polynomials may have a common
/// factor.
pub fn subdivide(job: &Job, f: &Arc<Poly2>, g: &Arc<Poly2>, window: &Window) -> Result<Option<Vec<Solution>>> {
    if !is_applicable(job, f, g) {
        return Ok(None);
    }
    if let Some(Centred { centre, polys }) = centred(job, [f, g])? {
        let system = Scaled::new(job, &polys[0], &polys[1])?;
        if let Some(solutions) = subdivide_scaled(job, polys.each_ref(), &system, &window.around(&centre))? {
            return moved_back(job, solutions, centre, [f, g]).map(Some);
        }
    }
    subdivide_scaled(job, [f, g], &Scaled::new(job, f, g)?, window)
}

/// The solutions of the given curves, from those around a centre.
fn moved_back(
    job: &Job,
    mut solutions: Vec<Solution>,
    centre: [Rational; 2],
    given: [&Arc<Poly2>; 2],
) -> Result<Vec<Solution>> {
    let back = Arc::new(Move { centre, curves: given.map(Arc::clone).into() });
    for solution in &mut solutions {
        let x = back.abscissa(job, &solution.x)?;
        solution.y = back.ordinate(job, &x, &solution.y)?;
        solution.x = x.given;
    }
    Ok(solutions)
}

/// Whether a solution lies in a closed box.
fn is_inside(job: &Job, solution: &Solution, zoom: &Zoom) -> Result<bool> {
    for (axis, coordinate) in [&solution.x, &solution.y].into_iter().enumerate() {
        let radius = Rational::from(1) << zoom.radius_logs[axis] as isize;
        let lower = Rational::from(&zoom.centre[axis] - &radius);
        let upper = radius + &zoom.centre[axis];
        if coordinate.compare_rational(job, &lower)?.is_lt() || coordinate.compare_rational(job, &upper)?.is_gt() {
            return Ok(false);
        }
    }
    Ok(true)
}

/// Replaces the solutions in a box by those of a search on its scale.
fn zoomed(job: &Job, [f, g]: [&Arc<Poly2>; 2], zoom: &Zoom, known: Vec<Solution>) -> Result<Option<Vec<Solution>>> {
    let polys = [Arc::new(f.around(job, &zoom.centre)?), Arc::new(g.around(job, &zoom.centre)?)];
    let system = Scaled::with_shifts(job, [&polys[0], &polys[1]], zoom.radius_logs.map(|log| log + 1))?;
    let corner = |sign: i32| zoom.radius_logs.map(|log| Some(Rational::from(sign) << log as isize));
    let window = Window { lower: corner(-1), upper: corner(1) };
    let Some(near) = subdivide_scaled(job, polys.each_ref(), &system, &window)? else { return Ok(None) };
    let near = moved_back(job, near, zoom.centre.clone(), [f, g])?;
    let mut solutions = Vec::new();
    for (list, answers_for_inside) in [(known, false), (near, true)] {
        for solution in list {
            if is_inside(job, &solution, zoom)? == answers_for_inside {
                solutions.push(solution);
            }
        }
    }
    Ok(Some(solutions))
}

/// The finite ones among some multiple solutions, each once.
fn distinct(multiple: &[Multiple]) -> impl Iterator<Item = Solution> {
    let finite: BTreeMap<_, _> =
        multiple.iter().filter_map(|own| Some((own.coordinates()?, own.multiplicity))).collect();
    finite.into_iter().map(|([x, y], multiplicity)| Solution {
        x: Number::rational(x),
        y: Number::rational(y),
        multiplicity: Multiplicity::Known(multiplicity),
    })
}

/// `subdivide` without a move, where `system` is the two polynomials in doubles.
fn subdivide_scaled(
    job: &Job,
    [f, g]: [&Arc<Poly2>; 2],
    system: &Scaled,
    window: &Window,
) -> Result<Option<Vec<Solution>>> {
    let Some(budget) = Budget::new(f, g, system) else { return Ok(None) };
    job.enter(Phase::Isolation);
    let half_planes = window.half_planes(system.shifts);
    let search = Search {
        polys: [f, g],
        system,
        half_planes: &half_planes,
        budget,
        spent: AtomicU64::new(0),
        held: Pile::new("the solutions"),
        tried: Memo::default(),
    };
    if half_planes.is_empty() {
        for chart in singular_corners([f, g]) {
            let corner = chart.homogeneous([0, 0], 1);
            if !search.settles_multiple_solutions() || search.multiple(job, chart, corner)?.is_none() {
                return Ok(None);
            }
        }
    }
    let Some(Findings { simple, multiple }) = search.run(job)? else { return Ok(None) };
    let mut solutions = Vec::with_capacity(simple.len() + multiple.len());
    if !multiple.is_empty() {
        solutions.extend(distinct(&multiple));
    }
    if simple.is_empty() && multiple.is_empty() {
        return Ok(Some(solutions));
    }
    let equations = Equations::new([f.clone(), g.clone()], system.shifts);
    for found in simple {
        let point = Arc::new(Point::new(equations.clone(), found));
        if !point.is_at_infinity(job)? {
            let [x, y] = coordinates(job, point)?;
            solutions.push(Solution { x, y, multiplicity: Multiplicity::SIMPLE });
        }
    }
    let mut zooms: Vec<&Zoom> = multiple.iter().filter_map(|own| own.zoom.as_ref()).collect();
    zooms.dedup();
    for zoom in zooms {
        let Some(all) = zoomed(job, [f, g], zoom, solutions)? else { return Ok(None) };
        solutions = all;
    }
    // Only without a window is each solution's mirror image sure to be in the list.
    let is_even = |poly: &Poly2| poly.nonzero_rows().all(|(exponent, _)| exponent % 2 == 0);
    if half_planes.is_empty() && is_even(f) && is_even(g) {
        share_abscissas(job, &mut solutions)?;
    }
    Ok(Some(solutions))
}
