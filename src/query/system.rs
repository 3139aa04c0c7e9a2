//! Any conjunction of relations. Two coprime equations go to a solver; only what they leave open needs the sweep.

use rug::Rational;

use super::region::{Condition, Region, Samples};
use crate::arith::long_gcd::fraction;
use crate::elim::{gcd2, square_free_part2};
use crate::job::{Job, Phase, Result};
use crate::number::{Multiplicity, Solution, arrange, sorted_roots};
use crate::poly::{Comparison, Poly2, Relation};
use crate::solve::{Window, solve_simple};
use crate::solve::{find_multiplicities, sign_at_point, solve_coprime};

/// The real solutions of a system.
#[derive(Clone, Debug)]
pub enum Outcome {
    Finite {
        solutions: Vec<Solution>,
        /// What a split took out.
        common_factor: Option<Poly2>,
    },
    /// Infinitely many, all but finitely many of them on a curve, which is given where it is at hand.
    Curve(Option<Poly2>),
    /// A set with an interior.
    Region,
}

impl Outcome {
    pub(super) fn of_region(job: &Job, region: &Region) -> Result<Outcome> {
        Ok(match region.dimension() {
            2 => Outcome::Region,
            1 => Outcome::Curve(Some(region.curve(job)?)),
            _ => Outcome::Finite { solutions: region.samples(job)?.points, common_factor: None },
        })
    }
}

fn conditions<'a>(relations: &[&'a Relation]) -> Vec<Condition<'a>> {
    relations.iter().map(|relation| (&**relation.poly.numerator(), relation.comparison)).collect()
}

/// Simultaneous inequalities (the paper's section 5.2): the points at which all the conditions hold.
fn satisfying(job: &Job, points: Vec<Solution>, conditions: &[Condition]) -> Result<Vec<Solution>> {
    if conditions.is_empty() {
        return Ok(points);
    }
    job.enter(Phase::Matching);
    let holds = |job: &Job, i: usize| {
        let Solution { x, y, .. } = &points[i];
        conditions.iter().try_fold(true, |all, (poly, sign)| Ok(all && sign.holds(sign_at_point(job, poly, x, y)?)))
    };
    let nanos = 100.0 * conditions.iter().map(|condition| condition.0.size()).sum::<usize>() as f64;
    let kept = job.map(points.len(), nanos, holds)?;
    Ok(points.into_iter().zip(kept).filter_map(|(point, kept)| kept.then_some(point)).collect())
}

/// Whether the square-free polynomial is seen to change sign on a vertical line, and so has infinitely many zeros.
fn changes_sign(job: &Job, poly: &Poly2) -> Result<bool> {
    let section = poly.at_x(job, &Rational::from((1, 2)))?;
    Ok(poly.total_degree() % 2 == 1
        || section.is_zero()
        || sorted_roots(job, &section)?.iter().any(|root| root.1 % 2 == 1))
}

fn solve(job: &Job, equations: &[&Poly2], others: &[Condition], common_factor: Option<Poly2>) -> Result<Outcome> {
    // Off the gcd of two equations, their quotients have the same solutions. On it, the gcd replaces the two.
    let (mut solutions, mut shared) = (Vec::new(), None::<Poly2>);
    for (index, &g) in equations.iter().enumerate().skip(1) {
        let f = shared.as_ref().unwrap_or(equations[0]);
        let common = gcd2(job, f, g)?;
        let (f, g, off) = match common.is_constant() {
            true => (f, g, None),
            false => (&f.exact_quotient(job, &common)?, &g.exact_quotient(job, &common)?, Some(&common)),
        };
        let later = equations[index + 1..].iter().map(|&poly| (poly, Comparison::Equal));
        let rest = others.iter().copied().chain(off.map(|poly| (poly, Comparison::NotEqual))).chain(later);
        let mut found = satisfying(job, solve_coprime(job, f, g)?, &rest.collect::<Vec<_>>())?;
        match index {
            1 => find_multiplicities(job, f, g, &mut found)?,
            _ => found.iter_mut().for_each(|solution| solution.multiplicity = Multiplicity::Undefined),
        }
        solutions.extend(found);
        if common.is_constant() {
            return Ok(Outcome::Finite { solutions: arrange(job, solutions)?, common_factor });
        }
        shared = Some(common);
    }
    let curve = shared.as_ref().or(equations.first().copied()).map(|poly| square_free_part2(job, poly)).transpose()?;
    if let Some(curve) = curve.as_ref().filter(|_| others.is_empty())
        && changes_sign(job, curve)?
    {
        return Ok(Outcome::Curve(Some(curve.clone())));
    }
    let all: Vec<Condition> =
        curve.iter().map(|poly| (poly, Comparison::Equal)).chain(others.iter().copied()).collect();
    Ok(match Outcome::of_region(job, &Region::new(job, &all)?)? {
        Outcome::Finite { solutions: on_curve, .. } => {
            solutions.extend(on_curve);
            Outcome::Finite { solutions: arrange(job, solutions)?, common_factor }
        }
        infinite => infinite,
    })
}

fn common_factor(job: &Job, equations: &[&Poly2]) -> Result<Poly2> {
    equations.iter().try_fold(Poly2::default(), |common, poly| gcd2(job, &common, poly))
}

/// The equations, and the other conditions that are not true everywhere. None if one is false everywhere.
fn sorted_out<'a>(relations: &[&'a Relation]) -> Option<(Vec<&'a Poly2>, Vec<Condition<'a>>)> {
    let (constant, varying): (Vec<_>, Vec<_>) = conditions(relations).into_iter().partition(|c| c.0.is_constant());
    let (equations, others): (Vec<_>, Vec<_>) = varying.into_iter().partition(|c| c.1 == Comparison::Equal);
    let possible =
        constant.iter().all(|(poly, comparison)| poly.constant_sign().is_some_and(|sign| comparison.holds(sign)));
    possible.then(|| (equations.into_iter().map(|equation| equation.0).collect(), others))
}

/// The bounds that relations of the form a x + b or a y + b put on the variables.
fn window(job: &Job, relations: &[&Relation]) -> Result<Window> {
    let mut window = Window::default();
    for Relation { poly, comparison } in relations {
        let poly = poly.numerator();
        let (axis, slope) = match (poly.degree_y(), poly.leading().degree(), poly.row(0).degree()) {
            (0, 1, _) => (0, poly.leading().leading()),
            (1, 0, 0) => (1, poly.leading().leading()),
            _ => continue,
        };
        let root = -fraction(job, poly.row(0).coefficient(0), slope)?;
        let sign_above = slope.cmp0() as i32;
        if !comparison.holds(sign_above) {
            window.upper[axis] = window.upper[axis].take().into_iter().chain([root.clone()]).min();
        }
        if !comparison.holds(-sign_above) {
            window.lower[axis] = window.lower[axis].take().max(Some(root));
        }
    }
    Ok(window)
}

/// The solutions, if subdivision proves those of the first two equations simple.
fn solve_by_subdivision(job: &Job, relations: &[&Relation]) -> Result<Option<Vec<Solution>>> {
    let is_equation = |index: &usize| {
        relations[*index].comparison == Comparison::Equal && !relations[*index].poly.numerator().is_zero()
    };
    let mut equations = (0..relations.len()).filter(is_equation);
    let (Some(first), Some(second)) = (equations.next(), equations.next()) else { return Ok(None) };
    let others: Vec<&Relation> =
        (0..relations.len()).filter(|&i| i != first && i != second).map(|i| relations[i]).collect();
    let [f, g] = [first, second].map(|index| relations[index].poly.numerator());
    let Some(found) = solve_simple(job, f, g, &window(job, &others)?)? else { return Ok(None) };
    arrange(job, satisfying(job, found, &conditions(&others))?).map(Some)
}

/// With `split`, the solutions off the common factor of all equations.
pub fn solve_system(job: &Job, relations: &[&Relation], split: bool) -> Result<Outcome> {
    if !split && let Some(solutions) = solve_by_subdivision(job, relations)? {
        return Ok(Outcome::Finite { solutions, common_factor: None });
    }
    let Some((equations, mut others)) = sorted_out(relations) else {
        return Ok(Outcome::Finite { solutions: Vec::new(), common_factor: None });
    };
    let common = if split { common_factor(job, &equations)? } else { Poly2::default() };
    if common.is_constant() {
        if split && let Some(solutions) = solve_by_subdivision(job, relations)? {
            return Ok(Outcome::Finite { solutions, common_factor: None });
        }
        return solve(job, &equations, &others, None);
    }
    let quotients = equations.iter().map(|poly| poly.exact_quotient(job, &common)).collect::<Result<Vec<_>>>()?;
    if quotients.iter().any(Poly2::is_constant) {
        return Ok(Outcome::Finite { solutions: Vec::new(), common_factor: Some(common) });
    }
    others.push((&common, Comparison::NotEqual));
    solve(job, &quotients.iter().collect::<Vec<_>>(), &others, Some(common.clone()))
}

/// The dimension of the solution set, and a point in each of its connected parts.
pub fn sample(job: &Job, relations: &[&Relation]) -> Result<Samples> {
    let Some((equations, others)) = sorted_out(relations) else {
        return Ok(Samples { dimension: -1, points: Vec::new() });
    };
    if equations.len() > 1
        && let Outcome::Finite { solutions, .. } = solve_system(job, relations, false)?
    {
        return Ok(Samples { dimension: if solutions.is_empty() { -1 } else { 0 }, points: solutions });
    }
    let all: Vec<Condition> = equations.into_iter().map(|poly| (poly, Comparison::Equal)).chain(others).collect();
    Region::new(job, &all)?.samples(job)
}
