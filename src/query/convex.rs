//! An intersection of convex sets is connected, so any of its points is a sample, and decisions give its dimension.

use std::sync::Arc;

use rug::{Integer, Rational};

use super::problem::Problem;
use super::region::Samples;
use crate::formula::Test;
use crate::job::{Job, Result};
use crate::poly::{Comparison, Poly1, Poly2};

type Relation = (Arc<Poly2>, Comparison);

/// Whether the set of a relation is a line, a half-plane, or where a convex quadratic function is small.
fn is_convex(poly: &Poly2, comparison: Comparison) -> bool {
    match poly.total_degree() {
        1 => comparison != Comparison::NotEqual,
        2 => {
            let [xx, xy, yy] = [0, 1, 2].map(|power| poly.row(power).coefficient(2 - power));
            let is_semidefinite = Integer::from(xx * yy) * 4 >= Integer::from(xy * xy);
            let sign_far_away = Integer::from(xx + yy).cmp0() as i32;
            is_semidefinite && comparison.holds(-sign_far_away) && !comparison.holds(sign_far_away)
        }
        _ => false,
    }
}

/// The relation off its curve, unless it is an equation.
fn strict((poly, comparison): &Relation) -> Option<Relation> {
    match comparison {
        Comparison::Less | Comparison::LessEqual => Some((poly.clone(), Comparison::Less)),
        Comparison::Greater | Comparison::GreaterEqual => Some((poly.clone(), Comparison::Greater)),
        Comparison::Equal | Comparison::NotEqual => None,
    }
}

/// A polynomial in x that is zero just at this value.
fn vanishing_at(value: &Rational) -> Poly1 {
    Poly1::new(vec![-value.numer().clone(), value.denom().clone()])
}

impl Problem {
    fn convex_relations(&self) -> Option<Vec<Relation>> {
        let relation = |test: &Test| {
            let &Test::Sign(id, comparison) = test else { return None };
            let poly = self.reduction.as_poly(id)?;
            is_convex(poly, comparison).then(|| (poly.clone(), comparison))
        };
        self.reduction.whole().conjuncts().iter().map(relation).collect()
    }

    /// The samples in the new variables, if each conjunct is seen to be convex. None also for a set without an interior whose
    /// first point is irrational.
    pub(super) fn convex_samples(&self, job: &Job) -> Result<Option<Samples>> {
        let Some(relations) = self.convex_relations() else { return Ok(None) };
        if let Some(open) = relations.iter().map(strict).collect::<Option<Vec<_>>>() {
            let points = Problem::of_polynomials(open).decide(job)?;
            if !points.is_empty() {
                return Ok(Some(Samples { dimension: 2, points }));
            }
        }
        // The set lies on the curves. It is empty, a point, or holds the segment between two points.
        let points = Problem::of_polynomials(relations.iter().cloned()).decide(job)?;
        let Some(point) = points.first() else { return Ok(Some(Samples { dimension: -1, points })) };
        let (Some(x), Some(y)) = (point.x.as_rational(), point.y.as_rational()) else { return Ok(None) };
        for line in [Poly2::in_x(vanishing_at(x)), Poly2::in_y(&vanishing_at(y))] {
            let elsewhere = relations.iter().cloned().chain([(line.into(), Comparison::NotEqual)]);
            if !Problem::of_polynomials(elsewhere).decide(job)?.is_empty() {
                return Ok(Some(Samples { dimension: 1, points }));
            }
        }
        Ok(Some(Samples { dimension: 0, points }))
    }
}
