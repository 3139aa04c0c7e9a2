//! The infimum of a rational function on a formula's set, from one arrangement. `docs/proofs.md` has the argument, under "Optima".
//!
//! A minimum lies at one of finitely many candidates: a point of a cell, or a critical point of the function in the plane or
//! along a curve. On a compact set that is all. Otherwise the infimum is one of finitely many values, and asking whether the
//! function gets below a rational between two of them picks it out.

use std::cmp::Ordering;

use rug::Rational;

use super::limits::{limit_values, slope_in_x, slope_in_y};
use super::problem::Problem;
use super::region::Region;
use crate::elim::gcd2;
use crate::expression::{Expression, Name};
use crate::formula::{Formula, Substitution};
use crate::job::{Job, Phase, Result, cost};
use crate::number::{Number, Solution, partition, simplest_between, sort_by};
use crate::plane::Cell;
use crate::poly::{Comparison, Poly2};
use crate::solve::isolated_points;
use crate::value::Ratio;

#[derive(Clone, Debug)]
pub enum Infimum {
    Attained { value: Number, point: [Number; 2] },
    Approached(Number),
    Unbounded,
    Infeasible,
}

impl Infimum {
    /// If it is finite.
    pub fn value(&self) -> Option<&Number> {
        if let Infimum::Attained { value, .. } | Infimum::Approached(value) = self { Some(value) } else { None }
    }

    /// The infimum over a union of two sets.
    pub fn lesser(self, job: &Job, other: Infimum) -> Result<Infimum> {
        let (Some(a), Some(b)) = (self.value(), other.value()) else {
            let keeps_own = matches!((&self, &other), (Infimum::Unbounded, _) | (_, Infimum::Infeasible));
            return Ok(if keeps_own { self } else { other });
        };
        let order = a.compare(job, b)?;
        let keeps_own = order.is_lt() || order.is_eq() && matches!(self, Infimum::Attained { .. });
        Ok(if keeps_own { self } else { other })
    }

    /// Takes its point back to the variables that were given, and gives short rationals as such.
    pub fn restore(&mut self, job: &Job, substitutions: &[(usize, Substitution)]) -> Result<()> {
        let numbers = match self {
            Infimum::Attained { value, point } => {
                for (axis, substitution) in substitutions {
                    point[*axis] = substitution.old_value(job, &point[*axis])?;
                }
                point.iter_mut().chain([value]).collect()
            }
            Infimum::Approached(value) => vec![value],
            _ => Vec::new(),
        };
        numbers.into_iter().try_for_each(|number| number.simplified(job).map(|simplest| *number = simplest))
    }
}

/// What is known of whether a point is in the set.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Membership {
    Inside,
    Outside,
    Untested,
}

struct Candidate {
    point: [Number; 2],
    value: Number,
    membership: Membership,
}

pub(super) fn relation(poly: &Poly2, comparison: Comparison, variables: &[Name]) -> Formula {
    let [x, y] = [0, 1].map(|axis| Expression::variable(variables[axis].clone()));
    Formula::relation(Expression::polynomial(poly.clone().into(), [&x, &y]), comparison)
}

fn isolated_solutions(job: &Job, f: &Poly2, g: &Poly2) -> Result<Vec<[Number; 2]>> {
    Ok(isolated_points(job, f.clone(), g.clone())?.into_iter().map(|Solution { x, y, .. }| [x, y]).collect())
}

/// A function, and what every set that it is searched on needs.
pub(super) struct Search<'a> {
    pub ratio: &'a Ratio,
    pub variables: &'a [Name],
    /// The numerators of the derivatives by x and by y.
    gradient: [Poly2; 2],
    /// The relations that hold where the function is defined, and one that always holds. That one puts into the arrangement
    /// the curve on which both derivatives vanish. The function is constant along each of its edges.
    standing: Vec<Formula>,
    /// How many of those are for the domain.
    domain: usize,
}

impl<'a> Search<'a> {
    pub fn new(job: &Job, ratio: &'a Ratio, mut standing: Vec<Formula>, variables: &'a [Name]) -> Result<Self> {
        let gradient = [slope_in_x(job, ratio)?, slope_in_y(job, ratio)?];
        let domain = standing.len();
        let flat = gcd2(job, &gradient[0], &gradient[1])?;
        if !flat.is_constant() {
            let either = [Comparison::Equal, Comparison::NotEqual].map(|sign| relation(&flat, sign, variables));
            standing.push(Formula::any(either)?);
        }
        Ok(Search { ratio, variables, gradient, standing, domain })
    }

    /// The set of some conjuncts, where the function is defined. Their tests come first.
    pub fn problem(&self, job: &Job, set: &[Formula]) -> Result<Problem> {
        Problem::of_conjuncts(job, &[set, &self.standing].concat(), self.variables)
    }

    /// Leaves out the points at which the ratio has no value.
    fn evaluated(&self, job: &Job, points: Vec<([Number; 2], Membership)>) -> Result<Vec<Candidate>> {
        let value = |job: &Job, i: usize| self.ratio.value(job, points[i].0.each_ref());
        let values = job.map(points.len(), cost::CANDIDATE, value)?;
        let candidate = |((point, membership), value)| Some(Candidate { point, value: value?, membership });
        Ok(points.into_iter().zip(values).filter_map(|pair: (_, Option<Number>)| candidate(pair)).collect())
    }

    /// The points of a square-free curve at which the derivative along it vanishes, off the parts on which it does so
    /// throughout.
    fn critical_along(&self, job: &Job, curve: &Poly2) -> Result<Vec<[Number; 2]>> {
        let [by_x, by_y] = &self.gradient;
        let jacobian = curve.derivative_x().mul(job, by_y)? - &curve.derivative_y().mul(job, by_x)?;
        isolated_solutions(job, curve, &jacobian)
    }

    /// Among them is a point with the least value on the closure of the set, if the ratio has a least value there.
    fn candidates(&self, job: &Job, region: &Region, missing: &[Cell], curves: &[Poly2]) -> Result<Vec<Candidate>> {
        let cells: Vec<Cell> = region.cells().iter().chain(missing).copied().collect();
        let points = job.map(cells.len(), cost::CANDIDATE, |job, i| region.arrangement.point(job, cells[i]))?;
        let membership = |&cell| if region.contains(cell) { Membership::Inside } else { Membership::Outside };
        let mut all: Vec<_> = points.into_iter().zip(cells.iter().map(membership)).collect();
        let mut critical =
            job.map(curves.len(), cost::CRITICAL_POINTS, |job, i| self.critical_along(job, &curves[i]))?;
        if region.dimension() == 2 {
            critical.push(isolated_solutions(job, &self.gradient[0], &self.gradient[1])?);
        }
        all.extend(critical.into_iter().flatten().map(|point| (point, Membership::Untested)));
        job.enter(Phase::Matching);
        self.evaluated(job, all)
    }

    /// Whether the function is below a rational somewhere on the set.
    fn gets_below(&self, job: &Job, set: &[Formula], level: &Rational) -> Result<bool> {
        let excess = self.ratio.less(job, level)?;
        let denominator = &self.ratio.denominator;
        let relation = |poly, comparison| relation(poly, comparison, self.variables);
        let signs = |above, below| Formula::all([relation(&excess, above), relation(denominator, below)]);
        let is_below = match denominator.constant_sign() {
            Some(1) => relation(&excess, Comparison::Less),
            _ => Formula::any([
                signs(Comparison::Less, Comparison::Greater)?,
                signs(Comparison::Greater, Comparison::Less)?,
            ])?,
        };
        let below = Formula::all([&[is_below], set, &self.standing[..self.domain]].concat())?;
        Ok(!Problem::new(job, &below, self.variables)?.decide(job)?.is_empty())
    }

    /// The infimum, given that it is minus infinity, the value of `best`, or one of `values`.
    fn among(&self, job: &Job, set: &[Formula], best: Candidate, values: Vec<Number>) -> Result<Infimum> {
        let mut lower = Vec::new();
        for value in values {
            if value.compare(job, &best.value)?.is_lt() {
                lower.push(value);
            }
        }
        let mut levels: Vec<Number> = Vec::new();
        for value in sort_by(lower, |a, b| a.compare(job, b))? {
            if levels.last().map_or(Ok(true), |last| last.compare(job, &value).map(Ordering::is_lt))? {
                levels.push(value);
            }
        }
        levels.push(best.value.clone());
        // Whether the infimum is at least the level with this index.
        let is_bound = |index: usize| {
            let just_below = simplest_between(job, levels[..index].last(), Some(&levels[index]))?;
            Ok(!self.gets_below(job, set, &just_below)?)
        };
        let last = levels.len() - 1;
        if is_bound(last)? {
            return Ok(best.into());
        }
        Ok(match partition(0, last, is_bound)? {
            0 => Infimum::Unbounded,
            bounds => Infimum::Approached(levels[bounds - 1].simplified(job)?),
        })
    }

    /// The infimum, if the equations of the set leave finitely many points.
    pub fn on_points(&self, job: &Job, problem: &Problem) -> Result<Option<Infimum>> {
        let Some(points) = problem.isolated(job)? else { return Ok(None) };
        let points = points.into_iter().map(|Solution { x, y, .. }| ([x, y], Membership::Inside)).collect();
        let best = least(job, problem, &mut self.evaluated(job, points)?)?;
        Ok(Some(best.map_or(Infimum::Infeasible, Into::into)))
    }

    /// A candidate with this value on the boundary that a region leaves out.
    pub fn missing_point(&self, job: &Job, region: &Region, value: &Number) -> Result<Option<[Number; 2]>> {
        let missing = region.missing_boundary();
        let curves = region.curves_of(job, missing.iter())?;
        for Candidate { point, value: own, .. } in self.candidates(job, region, &missing, &curves)? {
            job.poll()?;
            let [x, y] = &point;
            if own.compare(job, value)?.is_eq() && missing.contains(&region.arrangement.locate(job, x, y)?) {
                return Ok(Some(point));
            }
        }
        Ok(None)
    }

    /// The infimum on the set of some conjuncts, given its problem and its region.
    pub fn on_region(&self, job: &Job, set: &[Formula], problem: &Problem, region: &Region) -> Result<Infimum> {
        let missing = region.missing_boundary();
        let curves = region.curves_of(job, region.cells().iter().chain(&missing))?;
        let mut candidates = self.candidates(job, region, &missing, &curves)?;
        let Some(best) = least(job, problem, &mut candidates)? else { return Ok(Infimum::Infeasible) };
        let is_constant = self.gradient.iter().all(Poly2::is_zero);
        if is_constant || missing.is_empty() && region.is_bounded() {
            return Ok(best.into());
        }
        // No other candidate in the set is lower.
        candidates.retain(|candidate| candidate.membership != Membership::Inside);
        let mut values: Vec<Number> = candidates.into_iter().map(|candidate| candidate.value).collect();
        if !region.is_bounded() || !self.ratio.denominator.is_constant() {
            values.extend(limit_values(job, self.ratio, &curves)?);
        }
        self.among(job, set, best, values)
    }
}

impl From<Candidate> for Infimum {
    fn from(Candidate { point, value, .. }: Candidate) -> Self {
        Infimum::Attained { value, point }
    }
}

/// Takes out the candidate in the set with the least value, and the first such in the list. Points are tested, and values
/// compared exactly, only where doubles do not show that they lose.
fn least(job: &Job, problem: &Problem, candidates: &mut Vec<Candidate>) -> Result<Option<Candidate>> {
    let spans = candidates.iter().map(|candidate| candidate.value.span(job)).collect::<Result<Vec<_>>>()?;
    let mut order: Vec<usize> = (0..candidates.len()).collect();
    order.sort_by(|&a, &b| spans[a].lo.total_cmp(&spans[b].lo));
    let whole = problem.reduction.whole();
    let mut best: Option<usize> = None;
    for index in order {
        job.poll()?;
        if best.is_some_and(|best| spans[best].hi < spans[index].lo) {
            break;
        }
        let Candidate { point, membership, .. } = &mut candidates[index];
        if *membership == Membership::Untested {
            let holds = problem.reduction.holds_at(job, &whole, &point.each_ref())?;
            *membership = if holds { Membership::Inside } else { Membership::Outside };
        }
        if *membership == Membership::Outside {
            continue;
        }
        let against =
            |best: usize| Ok(candidates[index].value.compare(job, &candidates[best].value)?.then(index.cmp(&best)));
        if best.map_or(Ok(Ordering::Less), against)?.is_lt() {
            best = Some(index);
        }
    }
    Ok(best.map(|index| candidates.remove(index)))
}
