//! The least value of a continuous function with roots, from its critical points. `docs/proofs.md` has the argument.

use rug::Rational;

use crate::expression::{Expression, Name};
use crate::formula::Formula;
use crate::job::{Job, Result};
use crate::number::{Number, Solution, simplest_between};
use crate::plane::Cell;
use crate::poly::{Comparison, Poly2};
use crate::query::{Infimum, Problem};

/// The level that must bound a compact set is above the best candidate by a share of about 2 to the negative of this.
const MARGIN_BITS: u32 = 6;

/// A function without `abs`, `min`, `max` or cases, on a set on which it is a real number.
pub struct Search<'a> {
    pub objective: &'a Expression,
    pub set: &'a Formula,
    pub variables: &'a [Name],
}

struct Candidate {
    value: Number,
    point: [Number; 2],
}

fn zero(expression: Expression) -> Formula {
    Formula::relation(expression, Comparison::Equal)
}

impl Search<'_> {
    fn leaf(&self, poly: Poly2) -> Expression {
        let [x, y] = [0, 1].map(|axis| Expression::variable(self.variables[axis].clone()));
        Expression::polynomial(poly.into(), [&x, &y])
    }

    /// The part of the set on which some more relations hold.
    fn part(&self, job: &Job, relations: impl IntoIterator<Item = Formula>) -> Result<Problem> {
        Problem::as_given(job, &Formula::all(relations.into_iter().chain([self.set.clone()]))?, self.variables)
    }

    /// The first with the least value, among a candidate and some points of the set.
    fn least(&self, job: &Job, mut best: Option<Candidate>, points: Vec<[Number; 2]>) -> Result<Option<Candidate>> {
        for point in points {
            let value =
                self.objective.value_at(job, self.variables, &point.each_ref())?.expect("it is real on the set");
            if best.as_ref().map_or(Ok(true), |best| value.compare(job, &best.value).map(|order| order.is_lt()))? {
                best = Some(Candidate { value, point });
            }
        }
        Ok(best)
    }

    /// The vertices of the set, and a point of each connected part of the critical points in its faces and along its curves.
    fn candidates(&self, job: &Job, [by_x, by_y]: &[Expression; 2]) -> Result<Vec<[Number; 2]>> {
        let region = self.part(job, [])?.region(job)?;
        let mut points = Vec::new();
        let mut curves: Vec<Poly2> = Vec::new();
        for &cell in region.cells() {
            points.push(region.arrangement.point(job, cell)?);
            if let Cell::Edge(edge) = cell {
                let curve = region.arrangement.edge_poly(job, edge)?;
                curves.extend((!curves.contains(&curve)).then_some(curve));
            }
        }
        let along = |curve: Poly2| {
            let first = Expression::product([self.leaf(curve.derivative_x()), by_y.clone()]);
            let second = Expression::product([self.leaf(curve.derivative_y()), by_x.clone()]);
            [zero(self.leaf(curve)), zero(first.minus(second))]
        };
        let inside = (region.dimension() == 2).then(|| [zero(by_x.clone()), zero(by_y.clone())]);
        for conditions in curves.into_iter().map(along).chain(inside) {
            let found = self.part(job, conditions)?.sample(job)?.points;
            points.extend(found.into_iter().map(|Solution { x, y, .. }| [x, y]));
        }
        Ok(points)
    }

    /// The minimum, if the points at which the function is little above its best candidate are a compact set, on which it has a
    /// gradient but for finitely many points.
    pub fn minimum(&self, job: &Job) -> Result<Option<Infimum>> {
        let gradient =
            [self.objective.derivative(job, &self.variables[0])?, self.objective.derivative(job, &self.variables[1])?];
        let Some(best) = self.least(job, None, self.candidates(job, &gradient)?)? else {
            return Ok(Some(Infimum::Infeasible));
        };
        let (_, above) = best.value.interval(job, MARGIN_BITS.into())?;
        let margin = if above == 0 { Rational::from(1) } else { above.clone().abs() } >> MARGIN_BITS;
        let level = simplest_between(job, Some(&best.value), Some(&Number::rational(above + margin)))?;
        let is_low =
            Formula::relation(self.objective.clone().minus(Expression::rational(level)), Comparison::LessEqual);
        let low = self.part(job, [is_low.clone()])?.region(job)?;
        if !low.is_compact() {
            return Ok(None);
        }
        let is_rough = Formula::is_real(&Expression::sum(gradient)).fails();
        let rough = self.part(job, [is_low, is_rough])?.sample(job)?;
        if rough.dimension > 0 {
            return Ok(None);
        }
        let points = rough.points.into_iter().map(|Solution { x, y, .. }| [x, y]).collect();
        Ok(self.least(job, Some(best), points)?.map(|Candidate { value, point }| Infimum::Attained { value, point }))
    }
}
