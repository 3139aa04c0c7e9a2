//! Proofs that conditions fail near infinity, or around one point, from their dominant terms.
//!
//! The squares around a centre have four sides. On one of them, a point is the centre plus t (±1, v) or t (v, ±1), with v from
//! −1 to 1. With s = t near the centre and s = 1/t far from it, a function is a power of s times one that has a limit at s = 0.

use rug::Rational;

use super::function::{Condition, rules_out};
use super::program::Program;
use super::tile::Tile;
use crate::arith::two_to;
use crate::expression::{Arithmetic, Class, Exponent, Expression, Name, Operation, Parts};
use crate::job::{Job, Result};
use crate::poly::{Poly2, RationalPoly};

/// How often the directions of one side may be halved, and how many of them may be tried.
const MAX_DEPTH: i64 = 40;
const MAX_TRIES: usize = 600;
/// Sums within sums are added up exactly down to this level.
const FLAT_LEVELS: usize = 4;

#[derive(Clone, Copy)]
pub enum Place<'a> {
    Infinity,
    Around(&'a [Rational; 2]),
}

/// s to the order, times the rest.
#[derive(Clone)]
struct Scaled {
    order: Rational,
    rest: Expression,
}

/// One side of the squares. None stands for what cannot be scaled.
struct Chart {
    /// The formula's variables, in terms of t and v.
    coordinates: Vec<(Name, Expression)>,
    /// The names of t and v. The first then also stands for s.
    names: [Name; 2],
    is_far: bool,
}

/// Whether it is a sum of monomials, but for constant factors, so that expanding it costs little.
pub fn is_flat(node: &Expression) -> bool {
    fn within(node: &Expression, levels: usize) -> bool {
        let varying = || node.parts().iter().filter(|part| !part.is_constant());
        let are_parts_flat = || levels > 0 && varying().all(|part| within(part, levels - 1));
        match node.operation() {
            Operation::Variable(_) => true,
            Operation::Polynomial(_) => varying().all(|part| part.as_variable().is_some()),
            Operation::Negation | Operation::Sum => are_parts_flat(),
            Operation::Product => varying().count() == 1 && are_parts_flat(),
            _ => false,
        }
    }
    node.class() == Class::Polynomial && within(node, FLAT_LEVELS)
}

impl Chart {
    fn new(variables: &[Name], place: Place, axis: usize, sign: i32) -> Chart {
        // No text can name a variable so.
        let names = ["#s", "#v"].map(Name::from);
        let [t, v] = names.clone().map(Expression::variable);
        let coordinate = |own: usize| {
            let direction = if own == axis { Expression::rational(sign) } else { v.clone() };
            let centre = if let Place::Around(centre) = place { centre[own].clone() } else { Rational::new() };
            (
                variables[own].clone(),
                Expression::sum([Expression::rational(centre), Expression::product([t.clone(), direction])]),
            )
        };
        Chart { coordinates: vec![coordinate(0), coordinate(1)], names, is_far: matches!(place, Place::Infinity) }
    }

    fn flat(&self, job: &Job, node: &Expression) -> Result<Scaled> {
        let poly = node.substituted(job, &self.coordinates)?.expanded(job, &self.names)?;
        let order_of = |i: usize| if self.is_far { -(i as i64) } else { i as i64 };
        let order = poly.numerator().terms().map(|(i, ..)| order_of(i)).min().unwrap_or(0);
        let terms = poly.numerator().terms().map(|(i, j, c)| ((order_of(i) - order) as usize, j, c.clone()));
        let rest = RationalPoly::new(job, Poly2::from_terms(job, terms.collect())?, poly.denominator().clone())?;
        let [s, v] = self.names.clone().map(Expression::variable);
        Ok(Scaled { order: order.into(), rest: Expression::polynomial(rest, [&s, &v]) })
    }

    fn sum(&self, summands: Parts<Scaled>) -> Option<Scaled> {
        let order = summands.iter().map(|summand| &summand.order).min()?.clone();
        let lowered = |summand: Scaled| {
            let excess = summand.order - &order;
            let exponent = Exponent { power: excess.numer().to_i64()?, root: excess.denom().to_u32()? };
            Some(Expression::product([Expression::variable(self.names[0].clone()).raised(exponent), summand.rest]))
        };
        let rest = Expression::sum(summands.into_iter().map(lowered).collect::<Option<Vec<_>>>()?);
        Some(Scaled { order, rest })
    }
}

impl Arithmetic for Chart {
    type Value = Option<Scaled>;

    fn takes_whole(&self, node: &Expression) -> bool {
        node.is_constant() || is_flat(node)
    }

    fn apply(&mut self, job: &Job, node: &Expression, parts: Parts<Option<Scaled>>) -> Result<Option<Scaled>> {
        if node.is_constant() {
            return Ok(Some(Scaled { order: Rational::new(), rest: node.clone() }));
        }
        if parts.is_empty() {
            return self.flat(job, node).map(Some);
        }
        let Some(mut parts) = parts.into_iter().collect::<Option<Parts<Scaled>>>() else { return Ok(None) };
        Ok(match *node.operation() {
            Operation::Negation => parts.pop().map(|part| Scaled { rest: part.rest.negated(), ..part }),
            Operation::Sum => self.sum(parts),
            Operation::Product => Some(Scaled {
                order: parts.iter().map(|part| &part.order).sum(),
                rest: Expression::product(parts.into_iter().map(|part| part.rest)),
            }),
            Operation::Power(exponent) => parts.pop().map(|base| Scaled {
                order: base.order * Rational::from((exponent.power, exponent.root)),
                rest: base.rest.raised(exponent),
            }),
            _ => None,
        })
    }
}

/// A bound on s, below which some condition fails at each point of one side.
fn clear_side(job: &Job, conditions: &[Condition], mut chart: Chart) -> Result<Option<f64>> {
    let mut programs = Vec::new();
    for condition in conditions {
        if let Some(scaled) = condition.function.expression.evaluate(job, &mut chart)? {
            programs.extend(Program::new(job, &scaled.rest, &chart.names)?.zip(Some(condition.comparison)));
        }
    }
    let mut least = 1.0f64;
    let mut open = vec![([-1.0, 1.0], 0)];
    for _ in 0..MAX_TRIES {
        job.poll()?;
        let Some((directions, depth)) = open.pop() else { return Ok(Some(least)) };
        // The bound falls ever faster, since a small power of s needs a tiny one.
        let bound = two_to(-(depth + depth * depth / 10));
        let tile = Tile([[0.0, bound], directions]);
        if programs.iter().any(|(program, comparison)| rules_out(program.image(tile), *comparison)) {
            least = least.min(bound);
        } else if depth < MAX_DEPTH {
            open.extend(tile.halves(1).map(|half| (half.0[1], depth + 1)));
        } else {
            break;
        }
    }
    Ok(None)
}

/// The radius of a square, which is a power of two. The conditions fail together outside it for infinity, and otherwise on all of
/// it but its centre.
pub fn clear(job: &Job, conditions: &[Condition], variables: &[Name], place: Place) -> Result<Option<f64>> {
    let mut least = 1.0f64;
    for (axis, sign) in [(0, 1), (0, -1), (1, 1), (1, -1)] {
        let Some(bound) = clear_side(job, conditions, Chart::new(variables, place, axis, sign))? else {
            return Ok(None);
        };
        least = least.min(bound);
    }
    Ok(Some(if matches!(place, Place::Infinity) { 1.0 / least } else { least }))
}
