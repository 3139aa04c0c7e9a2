//! The minimum of a function that is smooth wherever it is low, from the zeros of a few pairs of equations.

use std::cmp::Ordering;
use std::collections::BinaryHeap;
use std::sync::Arc;

use rug::Rational;

use super::charts::{Place, clear};
use super::function::{Condition, Function};
use super::search::{Allowance, Verdict, settle};
use super::solutions::{MAX_CONDITIONS, Relation, all_hold, meetings, relations};
use super::tile::Tile;
use super::weight::{allowance, weight};
use crate::arith::End;
use crate::expression::{Exponent, Expression, Name, Operation};
use crate::formula::Formula;
use crate::job::{Job, Result};
use crate::number::Number;
use crate::poly::Comparison;
use crate::query::Infimum;

/// Below this weight of the objective and of each constraint, the exact reduction takes a few milliseconds.
const LEAST_WEIGHT: f64 = 40.0;
/// A low value is looked for in this many boxes of a square of this radius.
const DESCENT_BOXES: usize = 600;
const DESCENT_RADIUS: f64 = (1u64 << 40) as f64;
/// A level has at most so many bits before or after the point.
const MAX_LEVEL_BITS: u64 = 1 << 20;
/// Values that agree at this precision are likely to be equal.
const TIE_BITS: u64 = 128;

/// A box with a lower bound on the objective. The lowest comes first out of a heap.
struct Prospect {
    bound: End,
    tile: Tile,
}

impl Ord for Prospect {
    fn cmp(&self, other: &Self) -> Ordering {
        let width = |prospect: &Prospect| prospect.tile.width(prospect.tile.axis_to_cut());
        other.bound.order(self.bound).then(width(self).total_cmp(&width(other)))
    }
}

impl PartialOrd for Prospect {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Prospect {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Prospect {}

struct Candidate {
    value: Number,
    point: [Number; 2],
    /// The constraints that it was found on.
    active: Vec<usize>,
}

struct Task<'a> {
    objective: Arc<Function>,
    /// With `<=` for `<` and `>=` for `>`. At most one is an equation.
    closed: Vec<Condition>,
    variables: &'a [Name],
}

fn closure(comparison: Comparison) -> Option<Comparison> {
    match comparison {
        Comparison::NotEqual => None,
        Comparison::Less => Some(Comparison::LessEqual),
        Comparison::Greater => Some(Comparison::GreaterEqual),
        closed => Some(closed),
    }
}

/// The derivative of the logarithm of a product of powers, which needs none of the powers.
fn logarithmic_slope(job: &Job, product: &Expression, variable: &str) -> Result<Expression> {
    let mut summands = Vec::new();
    let mut open = vec![(product, Rational::from(1))];
    while let Some((factor, exponent)) = open.pop() {
        job.poll()?;
        let share = match *factor.operation() {
            _ if !factor.has(variable) => continue,
            Operation::Negation | Operation::Product => exponent,
            Operation::Power(Exponent { power, root }) if power != 0 => exponent * Rational::from((power, root)),
            _ => {
                let reciprocal = factor.clone().raised(Exponent::RECIPROCAL);
                summands.push(Expression::product([
                    Expression::rational(exponent),
                    factor.derivative(job, variable)?,
                    reciprocal,
                ]));
                continue;
            }
        };
        open.extend(factor.parts().iter().map(|part| (part, share.clone())));
    }
    Ok(Expression::sum(summands))
}

impl Task<'_> {
    fn equation(&self) -> Option<usize> {
        self.closed.iter().position(|condition| condition.comparison == Comparison::Equal)
    }

    /// A number that the objective does not exceed at some point of the set in a box, if such a point is evident.
    fn value_in(&self, tile: Tile) -> Option<End> {
        let witness = match self.equation().map(|index| &self.closed[index].function) {
            None => tile.centre(),
            Some(function) => {
                let corners = tile.corners().map(|corner| function.image(corner).map(|image| image.range));
                let is_below = corners.iter().flatten().any(|range| range.hi.sign() <= 0);
                let is_above = corners.iter().flatten().any(|range| range.lo.sign() >= 0);
                (is_below && is_above && function.is_smooth_on(tile)).then_some(tile)?
            }
        };
        let is_met = |condition: &Condition| condition.comparison == Comparison::Equal || condition.holds_on(witness);
        let image = self.closed.iter().all(is_met).then(|| self.objective.narrow_image(witness))??;
        (image.is_smooth && image.range.is_finite()).then_some(image.range.hi)
    }

    /// A level that the objective reaches on the set. The lower it is, the more boxes it rules out.
    fn level(&self, job: &Job) -> Result<Option<Rational>> {
        let prospect = |tile: Tile| {
            let is_open = !self.closed.iter().any(|condition| condition.fails_on(tile));
            Some(Prospect { bound: is_open.then(|| self.objective.narrow_image(tile))??.range.lo, tile })
        };
        let mut heap: BinaryHeap<_> = prospect(Tile::square(DESCENT_RADIUS)).into_iter().collect();
        let mut least: Option<End> = None;
        for _ in 0..DESCENT_BOXES {
            job.poll()?;
            let Some(Prospect { tile, .. }) = heap.pop() else { break };
            least = least.into_iter().chain(self.value_in(tile)).min_by(|a, b| a.order(*b));
            heap.extend(tile.halves(tile.axis_to_cut()).into_iter().filter_map(prospect));
        }
        let level = least
            .map(End::to_float)
            .filter(|level| level.is_zero() || level.magnitude().unsigned_abs() < MAX_LEVEL_BITS);
        level.map(|level| level.to_rational(job)).transpose()
    }

    /// The radius of a square that holds the points that pass the conditions, if all functions are smooth around those.
    fn smooth_square(&self, job: &Job, conditions: &[Condition], allowance: &Allowance) -> Result<Option<f64>> {
        let Some(radius) = clear(job, conditions, self.variables, Place::Infinity)? else { return Ok(None) };
        let examine = |tile: Tile| {
            let is_settled = conditions.iter().all(|condition| condition.function.is_smooth_on(tile))
                || conditions.iter().any(|condition| condition.fails_on(tile));
            Ok(if is_settled { Verdict::Settled } else { Verdict::Cut(tile.axis_to_cut()) })
        };
        Ok(settle(job, radius, allowance, examine)?.then_some(radius))
    }

    /// The sets of at most two constraints that may be the active ones at a minimum.
    fn active_sets(&self) -> Vec<Vec<usize>> {
        let count = self.closed.len();
        let pairs = (0..count).flat_map(|second| (0..second).map(move |first| vec![first, second]));
        let all = [Vec::new()].into_iter().chain((0..count).map(|only| vec![only])).chain(pairs);
        all.filter(|active| self.equation().is_none_or(|index| active.contains(&index))).collect()
    }

    /// Two functions that vanish at a minimum with these active constraints, given a multiple of the objective's gradient.
    fn pair(&self, active: &[usize], gradient: &[Expression; 2]) -> [Expression; 2] {
        let function = |index: usize| &self.closed[index].function;
        match *active {
            [] => gradient.clone(),
            [only] => {
                let cross = |axis: usize| {
                    Expression::product([function(only).gradient[axis].clone(), gradient[1 - axis].clone()])
                };
                [function(only).expression.clone(), cross(0).minus(cross(1))]
            }
            [first, second, ..] => [first, second].map(|index| function(index).expression.clone()),
        }
    }

    /// Points of the closed set, among which is each one with the least value.
    fn candidates(&self, job: &Job, allowance: &Allowance) -> Result<Option<Vec<Candidate>>> {
        let (objective, variables) = (&self.objective.expression, self.variables);
        let Some(level) = self.level(job)? else { return Ok(None) };
        // Below a negative level the objective does not vanish, and so has a logarithm.
        let gradient = match level < 0 {
            true => {
                [logarithmic_slope(job, objective, &variables[0])?, logarithmic_slope(job, objective, &variables[1])?]
            }
            false => self.objective.gradient.clone(),
        };
        let Some(excess) = Function::new(job, &objective.clone().minus(Expression::rational(level)), variables)? else {
            return Ok(None);
        };
        let mut conditions = self.closed.clone();
        conditions.push(Condition { function: excess, comparison: Comparison::LessEqual });
        let Some(radius) = self.smooth_square(job, &conditions, allowance)? else { return Ok(None) };

        let mut all = Vec::new();
        for active in self.active_sets() {
            let [f, g] = self.pair(&active, &gradient).map(|expression| Function::new(job, &expression, variables));
            let (Some(f), Some(g)) = (f?, g?) else { return Ok(None) };
            let Some(found) = meetings(job, &[f, g], &conditions, variables, Some(radius), allowance)? else {
                return Ok(None);
            };
            let others = self.closed.iter().enumerate().filter(|(index, _)| !active.contains(index));
            let others: Vec<Relation> =
                others.map(|(_, own)| (own.function.expression.clone(), own.comparison)).collect();
            for point in found.into_iter().map(|meeting| meeting.point) {
                if all_hold(job, &others, variables, &point)?
                    && let Some(value) = objective.value_at(job, variables, &point.each_ref())?
                {
                    all.push(Candidate { value, point, active: active.clone() });
                }
            }
        }
        Ok(Some(all))
    }
}

/// The one with the least value, unless it is tied with another and only the exact reduction could show that.
fn least(job: &Job, candidates: Vec<Candidate>) -> Result<Option<Candidate>> {
    let balls =
        candidates.iter().map(|candidate| candidate.value.loose_ball(job, TIE_BITS)).collect::<Result<Vec<_>>>()?;
    let mut all: Vec<_> = candidates.into_iter().zip(balls).collect();
    all.sort_by(|a, b| a.1.mid.cmp(&b.1.mid));
    let mut all = all.into_iter();
    let Some((mut best, lowest)) = all.next() else { return Ok(None) };
    for (rival, _) in all.filter(|(_, ball)| ball.meets(&lowest)) {
        if best.value.is_costly(job)? || rival.value.is_costly(job)? {
            return Ok(None);
        }
        if rival.value.compare(job, &best.value)?.is_lt() {
            best = rival;
        }
    }
    Ok(Some(best))
}

/// The minimum, if some function weighs this much and the search settles it.
pub fn search(
    job: &Job,
    objective: &Expression,
    set: &Formula,
    variables: &[Name],
    least_weight: f64,
) -> Result<Option<Infimum>> {
    let Some(mut constraints) = relations(job, set)?.filter(|all| all.len() <= MAX_CONDITIONS) else { return Ok(None) };
    let unused = variables.iter().filter(|name| !objective.has(name) && !set.has(name));
    constraints.extend(unused.map(|name| (Expression::variable(name.clone()), Comparison::Equal)));
    let functions = || constraints.iter().map(|constraint| &constraint.0).chain([objective]);
    let heaviest =
        functions().try_fold(0.0, |heaviest: f64, function| weight(job, function).map(|own| own.max(heaviest)))?;
    if heaviest < least_weight || constraints.iter().filter(|constraint| constraint.1 == Comparison::Equal).count() > 1
    {
        return Ok(None);
    }
    let mut closed = Vec::new();
    for (expression, comparison) in &constraints {
        let Some((function, comparison)) = Function::new(job, expression, variables)?.zip(closure(*comparison)) else {
            return Ok(None);
        };
        closed.push(Condition { function, comparison });
    }
    let Some(objective) = Function::new(job, objective, variables)? else { return Ok(None) };
    let Some(candidates) = (Task { objective, closed, variables }).candidates(job, &allowance(heaviest * heaviest))?
    else {
        return Ok(None);
    };
    let Some(Candidate { value, point, active }) = least(job, candidates)? else { return Ok(None) };
    // The minimum on the closed set is the answer only if its point is in the set itself.
    let is_strict = |constraint: &&Relation| !constraint.1.holds(0);
    let is_on_strict = active.iter().any(|&index| is_strict(&&constraints[index]));
    if is_on_strict || !all_hold(job, constraints.iter().filter(is_strict), variables, &point)? {
        return Ok(None);
    }
    let mut minimum = Infimum::Attained { value, point };
    minimum.restore(job, &[])?;
    Ok(Some(minimum))
}

/// The minimum of a function without `abs`, `min`, `max` or cases. None where a search is not worth it, or does not settle it.
pub fn infimum(job: &Job, objective: &Expression, set: &Formula, variables: &[Name]) -> Result<Option<Infimum>> {
    if job.options.tries_subdivision() { search(job, objective, set, variables, LEAST_WEIGHT) } else { Ok(None) }
}
