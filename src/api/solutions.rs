//! Solving, and its answers.

use std::ops::Deref;
use std::sync::Arc;

use super::real::refine;
use super::topology::read_window;
use super::{Comparison, Context, Poly, Real, System};
use crate::draw::{self, Subject};
use crate::expression::{Expression, Name};
use crate::formula::{Formula, Reduction, Test};
use crate::job::{Error, Job, Result};
use crate::number::{Multiplicity, Solution as Point};
use crate::query::{Condition, Outcome, Problem, Region, show_signs};
use crate::{space, text, written};

/// A point of the plane, or of a system in more variables.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Solution {
    /// The first coordinate.
    pub x: Real,
    /// The second coordinate.
    pub y: Real,
    /// The intersection multiplicity of the first two nonzero equations, as given. It is undefined where they share
    /// a factor through the point, or there are fewer than two, or they are not rational functions.
    /// From three variables on, it is 1 where the Jacobian of the first equations proves that, and otherwise undefined.
    pub multiplicity: Option<u32>,
    /// The coordinates from the third on.
    others: Vec<Real>,
}

impl Solution {
    /// One for each of the system's variables, in their order.
    pub fn coordinates(&self) -> impl Iterator<Item = &Real> {
        [&self.x, &self.y].into_iter().chain(&self.others)
    }
}

/// Points ordered by their coordinates in turn. Use it as a slice. At any one precision, the solutions' boxes are disjoint.
#[derive(Clone, Debug)]
pub struct Solutions(Arc<Found>);

#[derive(Debug)]
struct Found {
    points: Vec<Solution>,
    common_factor: Option<Poly>,
    system: System,
}

/// What [`System::sample`] finds.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Sample {
    /// The dimension of the solution set, or none if it is empty.
    pub dimension: Option<u32>,
    /// At least one point in each connected part, rational where the part has an interior.
    pub points: Solutions,
}

impl Deref for Solutions {
    type Target = [Solution];

    fn deref(&self) -> &[Solution] {
        &self.0.points
    }
}

/// A multiplicity in the 32 bits that every interface has for it.
pub(super) fn narrowed(multiplicity: u64) -> Result<u32> {
    let too_large = |_| Error::limit(format!("a multiplicity of {multiplicity} is past the limit of {}", u32::MAX));
    multiplicity.try_into().map_err(too_large)
}

/// A point as pictures take it.
pub(super) fn mark(x: &Real, y: &Real, multiplicity: Option<u32>) -> Point {
    let multiplicity = multiplicity.map_or(Multiplicity::Undefined, |order| Multiplicity::Known(order.into()));
    Point { x: x.0.clone(), y: y.0.clone(), multiplicity }
}

/// A formula's set. If that is finite, the curves of its equations say more.
fn drawn_set(job: &Job, formula: &Formula, names: &[Name]) -> Result<Region> {
    let conjuncts = formula.conjuncts(job)?;
    let reduction = Reduction::reached(job, &conjuncts, names, Some(show_signs))?;
    let set = Region::passing(job, &reduction, &reduction.whole(), &[])?;
    if set.dimension() > 0 {
        return Ok(set);
    }
    let mut equations = Vec::new();
    for (conjunct, test) in conjuncts.iter().zip(&reduction.conjuncts) {
        equations.extend(conjunct.has_equation(job, names)?.then(|| test.clone()));
    }
    Region::passing(job, &reduction, &Test::Any(equations), &[])
}

impl Solutions {
    fn new(system: &System, points: Vec<Point>, common_factor: Option<Poly>) -> Result<Self> {
        let point = |Point { x, y, multiplicity }| {
            let multiplicity = multiplicity.known().map(narrowed).transpose()?;
            Ok(Solution { x: Real(x), y: Real(y), multiplicity, others: Vec::new() })
        };
        let points = points.into_iter().map(point).collect::<Result<_>>()?;
        Ok(Solutions(Arc::new(Found { points, common_factor, system: system.clone() })))
    }

    fn in_space(system: &System, places: impl IntoIterator<Item = space::Place>) -> Result<Self> {
        let point = |space::Place { coordinates, multiplicity }| {
            let mut coordinates = coordinates.into_iter().map(Real);
            let [x, y] = [(); 2].map(|()| coordinates.next().expect("there are three at least"));
            Ok(Solution {
                x,
                y,
                multiplicity: multiplicity.known().map(narrowed).transpose()?,
                others: coordinates.collect(),
            })
        };
        let points = places.into_iter().map(point).collect::<Result<_>>()?;
        Ok(Solutions(Arc::new(Found { points, common_factor: None, system: system.clone() })))
    }

    pub(super) fn narrow(&self, job: &Job, bits: u32) -> Result<()> {
        refine(job, self.iter().flat_map(Solution::coordinates), bits)
    }

    /// The factor that a split took out, if it took any.
    pub fn common_factor(&self) -> Option<&Poly> {
        self.0.common_factor.as_ref()
    }

    /// Narrows all the coordinates across cores, so that reading them at this precision is quick.
    pub fn refine(&self, cx: &Context, bits: u32) -> Result<()> {
        cx.run(|job| self.narrow(job, bits))
    }

    /// An SVG picture of the system's curves with the points marked. A region is shaded, and a boundary that it leaves out
    /// is dashed.
    /// The window is xmin, xmax, ymin and ymax as rationals; by default it holds every feature.
    pub fn to_svg(&self, cx: &Context, window: Option<[&str; 4]>) -> Result<String> {
        let system = &self.0.system;
        cx.run(|job| {
            let window = read_window(job, window)?;
            let marks: Vec<_> = self.iter().map(|point| mark(&point.x, &point.y, point.multiplicity)).collect();
            let names = system.plane()?;
            if !system.is_polynomial() {
                let set = drawn_set(job, system.formula(), names)?;
                return draw::picture(job, Subject::Set(&set), &marks, names, window.as_ref());
            }
            let relations = system.polynomials(job)?;
            let all = relations.iter().map(|(poly, comparison)| (poly.integral(), *comparison));
            let (constant, varying): (Vec<Condition>, Vec<Condition>) = all.partition(|(poly, _)| poly.is_constant());
            let is_possible = constant
                .iter()
                .all(|(poly, comparison)| poly.constant_sign().is_some_and(|sign| comparison.holds(sign)));
            let region = Region::new(job, &varying)?;
            let has_inequality = varying.iter().any(|(_, comparison)| *comparison != Comparison::Equal);
            let is_shaded = is_possible && has_inequality && region.dimension() > 0;
            let subject = if is_shaded { Subject::Region(&region) } else { Subject::Curves(&region.arrangement) };
            draw::picture(job, subject, &marks, names, window.as_ref())
        })
    }
}

impl System {
    /// The formula on the line of one variable, where the other is 0.
    fn on_axis(&self, axis: usize) -> Result<Formula> {
        let other = Expression::variable(self.plane()?[1 - axis].clone());
        Formula::all([Formula::bare(other), self.formula().clone()])
    }

    /// The solutions in the variable of this axis, where the other does not appear.
    pub(super) fn points_on_axis(&self, job: &Job, axis: usize) -> Result<Solutions> {
        match written::solve(job, &self.on_axis(axis)?, self.plane()?, false)? {
            Outcome::Finite { solutions, .. } => Solutions::new(self, solutions, None),
            _ => Err(Error::infinite(format!(
                "there are infinitely many real solutions: they hold an interval of {}",
                self.names()[axis]
            ))),
        }
    }

    pub(super) fn outcome(&self, job: &Job, split: bool) -> Result<Solutions> {
        if self.names().len() > 2 && !split {
            let infinite = || Error::infinite(format!("there are infinitely many real solutions{}", self.hint()));
            return Solutions::in_space(self, space::solve(job, self.formula(), self.names())?.ok_or_else(infinite)?);
        }
        if let Some(axis) = self.sole() {
            return self.points_on_axis(job, axis);
        }
        let shape = match written::solve(job, self.formula(), self.plane()?, split)? {
            Outcome::Finite { solutions, common_factor } => {
                return Solutions::new(self, solutions, common_factor.map(Poly::new));
            }
            Outcome::Curve(Some(poly)) => {
                format!("a curve, on {} = 0", text::write_poly(job, &poly.into(), self.names())?)
            }
            Outcome::Curve(None) => "a curve".into(),
            Outcome::Region => "a region of the plane".into(),
        };
        Err(Error::infinite(format!("there are infinitely many real solutions: they form {shape}{}", self.hint())))
    }

    /// What the writer of a system with infinitely many solutions may have wanted.
    fn hint(&self) -> String {
        let used: Vec<&str> = self.variables().into_iter().filter(|name| self.formula().has(name)).collect();
        let is_unknown = |name: &&str| name.starts_with(['x', 'y', 'z']);
        match (&used[..], used.iter().find(|name| !is_unknown(name))) {
            ([name], _) => {
                format!(
                    "; only {name} appears, so the other variable is free: for the values of {name}, ask for `roots`"
                )
            }
            (_, Some(name)) => format!("; if a name such as {name} is meant as a parameter, ask for `classify`"),
            ([_, _, _, ..], None) => "; if a name is meant as a parameter, ask for `classify`".into(),
            _ => String::new(),
        }
    }

    /// All real solutions. Fails if there are infinitely many, and then says whether they form a curve or a region.
    pub fn solve(&self, cx: &Context) -> Result<Solutions> {
        cx.run(|job| self.outcome(job, false))
    }

    /// Takes out the equations' common factor, and gives the solutions off its curve.
    pub fn solve_split(&self, cx: &Context) -> Result<Solutions> {
        cx.run(|job| self.outcome(job, true))
    }

    /// One point that satisfies the system, or none. It stops at the first that it finds.
    pub fn decide(&self, cx: &Context) -> Result<Solutions> {
        if self.names().len() > 2 {
            return Solutions::in_space(self, cx.run(|job| space::decide(job, self.formula(), self.names()))?);
        }
        let formula = self.sole().map_or_else(|| Ok(self.formula().clone()), |axis| self.on_axis(axis))?;
        let points = cx.run(|job| Problem::new(job, &formula, self.plane()?)?.decide(job))?;
        Solutions::new(self, points, None)
    }

    /// Decides any system: whether it can be satisfied, in what dimension, and where.
    pub fn sample(&self, cx: &Context) -> Result<Sample> {
        let found = cx.run(|job| Problem::new(job, self.formula(), self.plane()?)?.sample(job))?;
        Ok(Sample { dimension: found.dimension.try_into().ok(), points: Solutions::new(self, found.points, None)? })
    }
}

/// All real solutions of `f = g = 0`. Fails if there are infinitely many, and then names their curve.
pub fn solve(cx: &Context, f: &Poly, g: &Poly) -> Result<Solutions> {
    cx.as_one_call(|cx| System::new(cx, [(f, Comparison::Equal), (g, Comparison::Equal)])?.solve(cx))
}

/// Takes the common factor out of `f` and `g`, and gives the solutions off its curve.
pub fn solve_split(cx: &Context, f: &Poly, g: &Poly) -> Result<Solutions> {
    cx.as_one_call(|cx| System::new(cx, [(f, Comparison::Equal), (g, Comparison::Equal)])?.solve_split(cx))
}
