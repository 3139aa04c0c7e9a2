//! The solutions of a formula. Its equations are met two at a time, and only what they leave open needs the sweep.

use std::sync::Arc;

use rug::Rational;

use super::problem::Problem;
use super::region::{Condition, Region};
use super::triangular::solve_in_turn;
use crate::arith::long_gcd::fraction;
use crate::elim::{gcd2, square_free_part2};
use crate::expression::Name;
use crate::formula::{Formula, Id, Test};
use crate::job::{Error, ErrorKind, Job, Phase, Result, cost};
use crate::number::{Multiplicity, Solution, arrange, sorted_roots};
use crate::poly::{Comparison, Poly2};
use crate::solve::{Intersection, Window, sign_at_point};

/// The real solutions of a formula.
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

/// A polynomial that vanishes at every solution.
struct Equation {
    poly: Arc<Poly2>,
    /// The quantity that is zero wherever the polynomial is, if there is one. It then needs no test.
    quantity: Option<Id>,
}

/// What the equations have left open so far.
struct Search<'a> {
    problem: &'a Problem,
    /// All solutions that are not yet found lie on this curve. Before the first equation there is none.
    curve: Option<Arc<Poly2>>,
    /// What a point of the curve must still pass.
    test: Test,
    /// A curve that a split has taken out.
    excluded: Option<&'a Poly2>,
    found: Vec<Solution>,
}

fn finite(solutions: Vec<Solution>) -> Outcome {
    Outcome::Finite { solutions, common_factor: None }
}

/// Whether the square-free polynomial is seen to change sign on a vertical line, and so has infinitely many zeros.
fn changes_sign(job: &Job, poly: &Poly2) -> Result<bool> {
    let section = poly.at_x(job, &Rational::from((1, 2)))?;
    Ok(poly.total_degree() % 2 == 1
        || section.is_zero()
        || sorted_roots(job, &section)?.iter().any(|root| root.1 % 2 == 1))
}

impl<'a> Search<'a> {
    fn new(problem: &'a Problem, excluded: Option<&'a Poly2>) -> Self {
        Search { problem, curve: None, test: problem.reduction.whole(), excluded, found: Vec::new() }
    }

    /// The bounds that conjuncts of the form a x + b or a y + b put on the variables.
    fn window(&self, job: &Job) -> Result<Window> {
        let mut window = Window::default();
        for conjunct in self.test.conjuncts() {
            let &Test::Sign(id, comparison) = conjunct else { continue };
            let Some(poly) = self.problem.reduction.as_poly(id) else { continue };
            let axis = match (poly.degree_y(), poly.leading().degree(), poly.row(0).degree()) {
                (0, 1, _) => 0,
                (1, 0, 0) => 1,
                _ => continue,
            };
            let slope = poly.leading().leading();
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

    /// Simultaneous inequalities (the paper's section 5.2): the points that pass the test, and lie off some curves.
    fn passing(&self, job: &Job, points: Vec<Solution>, off: &[&Poly2]) -> Result<Vec<Solution>> {
        if points.is_empty() || off.is_empty() && self.test.as_constant() == Some(true) {
            return Ok(points);
        }
        let reduction = &self.problem.reduction;
        let passes = |job: &Job, i: usize| {
            let Solution { x, y, .. } = &points[i];
            for curve in off {
                if sign_at_point(job, curve, x, y)? == 0 {
                    return Ok(false);
                }
            }
            reduction.holds_at(job, &self.test, &[x, y])
        };
        let of_poly = |poly: &Poly2| cost::sign_of_polynomial(poly.size());
        let mut nanos: f64 = off.iter().copied().map(of_poly).sum();
        self.test.walk(&mut |id| nanos += reduction.as_poly(id).map_or(cost::SIGN_OF_QUANTITY, |poly| of_poly(poly)));
        job.enter(Phase::Matching);
        let kept = job.map(points.len(), nanos, passes)?;
        Ok(points.into_iter().zip(kept).filter_map(|(point, kept)| kept.then_some(point)).collect())
    }

    /// Meets the curve with another equation. Off their common factor that gives points, and the factor is the new curve.
    /// Tells whether there is one.
    fn meet(&mut self, job: &Job, curve: &Arc<Poly2>, equation: &Arc<Poly2>, is_first_pair: bool) -> Result<bool> {
        let mut intersection = Intersection::new(job, curve, equation, &self.window(job)?)?;
        let points = intersection.take_points(job)?;
        let off: Vec<&Poly2> = self.excluded.into_iter().chain(intersection.common().map(|poly| &**poly)).collect();
        let mut points = self.passing(job, points, &off)?;
        if is_first_pair && self.problem.has_multiplicities {
            intersection.settle(job, &mut points)?;
        } else {
            points.iter_mut().for_each(|point| point.multiplicity = Multiplicity::Undefined);
        }
        if self.found.is_empty() {
            self.found = points
        } else {
            self.found.append(&mut points)
        }
        self.curve = intersection.common().cloned();
        Ok(self.curve.is_some())
    }

    /// Takes the equations in order for as long as a curve is left, and tells whether all solutions are found.
    fn meet_all(&mut self, job: &Job, equations: impl Iterator<Item = Result<Equation>>) -> Result<bool> {
        for (index, equation) in equations.enumerate() {
            let Equation { poly, quantity } = equation?;
            self.test = self.test.given_zero(quantity.as_slice());
            let is_open = match self.curve.clone() {
                _ if poly.is_constant() => false,
                None => self.curve.replace(poly).is_none(),
                Some(curve) => self.meet(job, &curve, &poly, index == 1)?,
            };
            if !is_open {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Looks at all cells of what is left.
    fn sweep(mut self, job: &Job) -> Result<Outcome> {
        let curve = self.curve.map(|curve| square_free_part2(job, &curve)).transpose()?;
        let has_conditions = self.excluded.is_some() || self.test.as_constant() != Some(true);
        if let Some(curve) = curve.as_ref().filter(|_| !has_conditions)
            && changes_sign(job, curve)?
        {
            return Ok(Outcome::Curve(Some(curve.clone())));
        }
        let on_curve = curve.iter().map(|poly| (poly, Comparison::Equal));
        let conditions: Vec<Condition> =
            on_curve.chain(self.excluded.map(|poly| (poly, Comparison::NotEqual))).collect();
        let region = Region::passing(job, &self.problem.reduction, &self.test, &conditions)?;
        Ok(match region.dimension() {
            2 => Outcome::Region,
            1 => Outcome::Curve(Some(region.curve(job)?)),
            _ => {
                self.found.extend(region.samples(job)?.points);
                finite(self.found)
            }
        })
    }

    fn run(mut self, job: &Job, equations: impl Iterator<Item = Result<Equation>>) -> Result<Outcome> {
        if self.test.as_constant() == Some(false) || self.meet_all(job, equations)? {
            return Ok(finite(self.found));
        }
        self.sweep(job)
    }
}

impl Problem {
    /// An equation that follows from a conjunct, if it has one.
    fn equation(&self, job: &Job, conjunct: &Test) -> Result<Option<Equation>> {
        let Some(covers) = self.reduction.cover(job, conjunct)? else { return Ok(None) };
        if let [(id, _)] = covers[..]
            && let Some(poly) = self.reduction.as_poly(id)
        {
            return Ok(Some(Equation { poly: poly.clone(), quantity: Some(id) }));
        }
        let mut product = Poly2::constant(1);
        for (_, norm) in covers {
            product = product.mul(job, norm.as_poly().expect("the formula is in the plane"))?;
        }
        Ok(Some(Equation { poly: square_free_part2(job, &product)?.into(), quantity: None }))
    }

    /// Each is found only when it is asked for.
    fn equations(&self, job: &Job) -> impl Iterator<Item = Result<Equation>> {
        self.reduction.conjuncts.iter().filter_map(|conjunct| self.equation(job, conjunct).transpose())
    }

    /// The solutions in the new variables, in order, if two equations or more leave finitely many.
    pub(super) fn isolated(&self, job: &Job) -> Result<Option<Vec<Solution>>> {
        let mut equations = self.equations(job);
        let first_two = equations.by_ref().take(2).collect::<Result<Vec<_>>>()?;
        if first_two.len() < 2 {
            return Ok(None);
        }
        match Search::new(self, None).run(job, first_two.into_iter().map(Ok).chain(equations))? {
            Outcome::Finite { solutions, .. } => arrange(job, solutions).map(Some),
            _ => Ok(None),
        }
    }

    /// The solutions in any order and without multiplicities, if the equations alone leave no curve.
    pub fn points_of_equations(mut self, job: &Job) -> Result<Option<Vec<Solution>>> {
        self.has_multiplicities = false;
        let mut search = Search::new(&self, None);
        let is_done = search.test.as_constant() == Some(false) || search.meet_all(job, self.equations(job))?;
        Ok(is_done.then_some(search.found))
    }

    /// The solutions off the common factor of all equations.
    fn split(&self, job: &Job) -> Result<Outcome> {
        let is_plain = |test: &Test| matches!(test, &Test::Sign(id, _) if self.reduction.as_poly(id).is_some());
        let whole = self.reduction.whole();
        if whole.as_constant() == Some(false) {
            return Ok(finite(Vec::new()));
        }
        if !self.substitutions.is_empty() || !whole.conjuncts().iter().all(is_plain) {
            return Err(Error::invalid(
                "a split takes polynomial relations and equations of rational functions; ask for `sample` instead",
            ));
        }
        let equations = self.equations(job).collect::<Result<Vec<_>>>()?;
        let common =
            equations.iter().try_fold(Poly2::default(), |common, equation| gcd2(job, &common, &equation.poly))?;
        if common.is_constant() {
            return Search::new(self, None).run(job, equations.into_iter().map(Ok));
        }
        let divided =
            |equation: Equation| Ok(Equation { poly: equation.poly.exact_quotient(job, &common)?.into(), ..equation });
        Ok(match Search::new(self, Some(&common)).run(job, equations.into_iter().map(divided))? {
            Outcome::Finite { solutions, .. } => Outcome::Finite { solutions, common_factor: Some(common) },
            infinite => infinite,
        })
    }

    pub fn solve(&self, job: &Job, split: bool) -> Result<Outcome> {
        let outcome = if split { self.split(job)? } else { Search::new(self, None).run(job, self.equations(job))? };
        Ok(match outcome {
            Outcome::Finite { solutions, common_factor } => {
                Outcome::Finite { solutions: self.restored(job, solutions)?, common_factor }
            }
            Outcome::Curve(_) if !self.substitutions.is_empty() => Outcome::Curve(None),
            infinite => infinite,
        })
    }
}

/// With `split`, the solutions off the common factor of all equations. Where the formula's constants are past the limits of
/// its reduction, its equations may still give one variable after the other.
pub fn solve(job: &Job, formula: &Formula, variables: &[Name], split: bool) -> Result<Outcome> {
    match Problem::new(job, formula, variables).and_then(|problem| problem.solve(job, split)) {
        Err(error) if error.kind() == ErrorKind::Limit && !split && !formula.is_rational() => {
            solve_in_turn(job, formula, variables)?.map(finite).ok_or(error)
        }
        outcome => outcome,
    }
}
