//! The coordinates of simple solutions as numbers. Newton's method gives their digits, and the exact reduction is called only for
//! their polynomials, or to tell that something is zero.

use std::fmt;
use std::sync::{Arc, Mutex};

use rug::Rational;

use super::function::Function;
use super::search::Simple;
use super::tile::Tile;
use crate::arith::{Ball, Enclosure, Float, Mag};
use crate::expression::{Arithmetic, Balls, Exponent, Expression, Name, Operation, Parts};
use crate::formula::Formula;
use crate::job::{Job, Lazy, Result, cost, lock, with_rising_precision};
use crate::number::{Locus, Number, Plain, Point, Source, simplest_inside};
use crate::poly::{Comparison, Poly2};
use crate::query::{self, Outcome};
use crate::solve::sign_at_point;

/// The working precision of a new point. A fraction of fewer than a third as many bits is recognised in it.
const FIRST_BITS: u64 = 256;
const GUARD_BITS: u64 = 64;
/// A coordinate whose ball holds zero at this working precision is taken from the exact reduction.
const SUSPICIOUS_BITS: u64 = 1024;
/// A step of Newton's method takes about this many products.
const STEP_PRODUCTS: usize = 200;

/// Two equations, and disjoint boxes that hold one solution each.
struct System {
    equations: [Arc<Function>; 2],
    variables: [Name; 2],
    cores: Vec<Tile>,
    exact: Lazy<Vec<[Number; 2]>>,
}

/// The solution in one of those boxes. The index of a number is its axis.
struct Zero {
    system: Arc<System>,
    core: Tile,
    balls: Mutex<[Ball; 2]>,
}

/// Ball arithmetic at a point. None says that a radicand or a divisor may vanish, or that the value is not real.
struct BallsAt<'a> {
    variables: &'a [Name; 2],
    point: &'a [Ball; 2],
    bits: u64,
}

impl Arithmetic for BallsAt<'_> {
    type Value = Option<Ball>;

    fn takes_whole(&self, node: &Expression) -> bool {
        node.is_constant()
    }

    fn apply(&mut self, job: &Job, node: &Expression, parts: Parts<Option<Ball>>) -> Result<Option<Ball>> {
        if node.is_constant() {
            return node.value(job)?.map(|number| number.loose_ball(job, self.bits)).transpose();
        }
        let Some(parts) = parts.into_iter().collect::<Option<Parts<Ball>>>() else { return Ok(None) };
        match node.operation() {
            Operation::Variable(name) => Ok(Some(self.point[usize::from(*name != self.variables[0])].clone())),
            Operation::Power(Exponent { root: 2.., .. }) if !parts[0].is_nonzero() => Ok(None),
            Operation::Power(Exponent { root, .. }) if root % 2 == 0 && parts[0].mid.sign() < 0 => Ok(None),
            operation => Balls { bits: self.bits }.operate(job, operation, &parts),
        }
    }
}

/// Whether an expression is evidently zero wherever it is a real number.
struct Vanishes;

impl Arithmetic for Vanishes {
    type Value = bool;

    fn takes_whole(&self, node: &Expression) -> bool {
        node.is_constant() || super::charts::is_flat(node)
    }

    fn apply(&mut self, job: &Job, node: &Expression, parts: Parts<bool>) -> Result<bool> {
        Ok(match node.operation() {
            _ if node.is_constant() => node.value(job)?.map_or(Ok(1), |number| number.sign(job))? == 0,
            _ if parts.is_empty() => node.terms(job, node.variables())?.0.is_zero(),
            Operation::Negation | Operation::Sum | Operation::Power(Exponent { power: 1.., .. }) => {
                !parts.contains(&false)
            }
            Operation::Product => parts.contains(&true),
            _ => false,
        })
    }
}

fn rational_ends(tile: Tile, axis: usize) -> [Rational; 2] {
    tile.0[axis].map(|end| Rational::from_f64(end).expect("it is finite"))
}

fn is_within(job: &Job, number: &Number, tile: Tile, axis: usize) -> Result<bool> {
    let [lo, hi] = rational_ends(tile, axis);
    Ok(number.compare_rational(job, &lo)?.is_ge() && number.compare_rational(job, &hi)?.is_le())
}

/// The fraction in a ball, if it is far shorter than chance would make it.
fn short_fraction(job: &Job, ball: &Ball) -> Result<Option<Rational>> {
    if !ball.is_nonzero() {
        return Ok(Some(Rational::new()));
    }
    if ball.mid.magnitude().unsigned_abs() > FIRST_BITS {
        return Ok(None);
    }
    let widened = Ball { radius: ball.radius.shifted(1) + ball.upper().shifted(-(FIRST_BITS as i64)), ..ball.clone() };
    let (lo, hi) = Enclosure::of(job, &widened)?.to_rationals(job)?;
    let simplest = simplest_inside(job, Some(&lo), Some(&hi))?;
    let length = simplest.numer().significant_bits() + simplest.denom().significant_bits();
    Ok((i64::from(length) < widened.accuracy() / 2).then_some(simplest))
}

/// A short fraction, or the square root of one, that the number in a ball seems to be.
fn guess(job: &Job, ball: &Ball) -> Result<Option<Number>> {
    if let Some(fraction) = short_fraction(job, ball)? {
        return Ok(Some(Number::rational(fraction)));
    }
    let Some(square) = short_fraction(job, &ball.mul(ball, FIRST_BITS))? else { return Ok(None) };
    let root = Number::rational(square).pow(job, Exponent::root(2))?;
    if ball.mid.sign() < 0 { root.neg(job) } else { Ok(root) }.map(Some)
}

impl System {
    fn ball(&self, job: &Job, expression: &Expression, point: &[Ball; 2], bits: u64) -> Result<Option<Ball>> {
        expression.evaluate(job, &mut BallsAt { variables: &self.variables, point, bits })
    }

    /// By the mean value theorem, a solution in the balls X is also in c − J(X)⁻¹ f(c), for their centre c.
    fn newton_step(&self, job: &Job, balls: &[Ball; 2], bits: u64) -> Result<Option<[Ball; 2]>> {
        let centre = balls.each_ref().map(|ball| Ball::from(ball.mid.clone()));
        let row = |function: &Function| -> Result<Option<[Ball; 3]>> {
            let Some(value) = self.ball(job, &function.expression, &centre, bits)? else { return Ok(None) };
            let [by_x, by_y] = function.gradient.each_ref().map(|slope| self.ball(job, slope, balls, bits));
            Ok(by_x?.zip(by_y?).map(|(by_x, by_y)| [by_x, by_y, value]))
        };
        let (Some(f), Some(g)) = (row(&self.equations[0])?, row(&self.equations[1])?) else { return Ok(None) };
        let minor = |i: usize, j: usize| f[i].mul(&g[j], bits).sub(&f[j].mul(&g[i], bits), bits);
        let moved = |axis: usize, above: Ball| Some(centre[axis].sub(&above.div(&minor(0, 1), bits)?, bits));
        Ok(moved(0, minor(2, 1)).zip(moved(1, minor(0, 2))).map(Into::into))
    }

    /// As narrow as this working precision makes them.
    fn narrowed(&self, job: &Job, mut balls: [Ball; 2], bits: u64) -> Result<[Ball; 2]> {
        let size = |balls: &[Ball; 2]| balls[0].radius + balls[1].radius;
        let goal = (balls[0].upper() + balls[1].upper()).shifted(-(bits as i64));
        while size(&balls) > goal {
            match self.newton_step(job, &balls, bits)? {
                Some(next) if size(&next) < size(&balls).shifted(-1) => balls = next,
                _ => break,
            }
        }
        Ok(balls)
    }

    /// The solutions in the boxes, by the exact reduction.
    fn exact(&self, job: &Job) -> Result<&[[Number; 2]]> {
        let bounds = |core: &Tile, axis: usize| {
            let variable = Expression::variable(self.variables[axis].clone());
            let [lo, hi] = rational_ends(*core, axis).map(|end| variable.clone().minus(Expression::rational(end)));
            [Formula::relation(lo, Comparison::GreaterEqual), Formula::relation(hi, Comparison::LessEqual)]
        };
        let solved = || {
            let boxes = self.cores.iter().map(|core| Formula::all(bounds(core, 0).into_iter().chain(bounds(core, 1))));
            let in_a_box = Formula::any(boxes.collect::<Result<Vec<_>>>()?)?;
            let equations = self.equations.iter().map(|equation| Formula::bare(equation.expression.clone()));
            match query::solve(job, &Formula::all(equations.chain([in_a_box]))?, &self.variables, false)? {
                Outcome::Finite { solutions, .. } => {
                    Ok(solutions.into_iter().map(|point| [point.x, point.y]).collect())
                }
                _ => unreachable!("each box holds one solution"),
            }
        };
        Ok(self.exact.get(job, solved)?)
    }

    /// Whether a point of the region solves both equations. It then is the region's one solution.
    fn is_solved_by(&self, job: &Job, point: &[Number; 2], region: Tile) -> Result<bool> {
        for axis in 0..2 {
            let value = self.equations[axis].expression.value_at(job, &self.variables, &point.each_ref())?;
            if !is_within(job, &point[axis], region, axis)? || value.map_or(Ok(1), |value| value.sign(job))? != 0 {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Whether the region's solution lies on a line along an axis. It does if one equation holds all along the line, and the
    /// other, which is continuous in the region, changes its sign across it.
    fn is_on_line(&self, job: &Job, axis: usize, value: &Number, region: Tile) -> Result<bool> {
        let given = [(self.variables[axis].clone(), Expression::number(value))];
        for (constant, changing) in [(0, 1), (1, 0)] {
            if self.equations[constant].expression.substituted(job, &given)?.evaluate(job, &mut Vanishes)? {
                let sign_at = |end: f64| -> Result<i32> {
                    let mut point = [value.loose_ball(job, FIRST_BITS)?, Float::from_f64(end, 0).into()];
                    point.rotate_left(axis);
                    let ball = self.ball(job, &self.equations[changing].expression, &point, FIRST_BITS)?;
                    Ok(ball.and_then(|ball| ball.sign()).unwrap_or(0))
                };
                let [lo, hi] = region.0[1 - axis];
                return Ok(sign_at(lo)? * sign_at(hi)? < 0 && is_within(job, value, region, axis)?);
            }
        }
        Ok(false)
    }

    /// None if Newton's method does not take hold.
    fn point(self: &Arc<Self>, job: &Job, Simple { region, core }: &Simple) -> Result<Option<[Number; 2]>> {
        let ball =
            |[lo, hi]: [f64; 2]| Enclosure { lo: Float::from_f64(lo, 0), hi: Float::from_f64(hi, 0) }.into_ball();
        let balls = self.narrowed(job, core.0.map(ball), FIRST_BITS)?;
        let is_narrow = |axis: usize| balls[axis].radius < Mag::new(region.width(axis), -(FIRST_BITS as i64) / 2);
        if !is_narrow(0) || !is_narrow(1) {
            return Ok(None);
        }
        let guesses = [guess(job, &balls[0])?, guess(job, &balls[1])?];
        if let [Some(x), Some(y)] = guesses.clone()
            && self.is_solved_by(job, &[x.clone(), y.clone()], *region)?
        {
            return Ok(Some([x, y]));
        }
        let zero: Arc<dyn Source> = Arc::new(Zero { system: self.clone(), core: *core, balls: balls.into() });
        let coordinate = |axis: usize| match &guesses[axis] {
            Some(value) if self.is_on_line(job, axis, value, *region)? => Ok(value.clone()),
            _ => Ok(Number::derived(zero.clone(), axis)),
        };
        Ok(Some([coordinate(0)?, coordinate(1)?]))
    }
}

/// The coordinates of simple solutions of two equations. None if one of them cannot be refined.
pub fn coordinates(
    job: &Job,
    equations: &[Arc<Function>; 2],
    variables: &[Name],
    solutions: &[Simple],
) -> Result<Option<Vec<[Number; 2]>>> {
    let system = Arc::new(System {
        equations: equations.clone(),
        variables: [variables[0].clone(), variables[1].clone()],
        cores: solutions.iter().map(|solution| solution.core).collect(),
        exact: Lazy::default(),
    });
    solutions.iter().map(|solution| system.point(job, solution)).collect()
}

impl fmt::Debug for Zero {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "the solution in {:?}", self.core)
    }
}

impl Zero {
    fn exact(&self, job: &Job) -> Result<&[Number; 2]> {
        for point in self.system.exact(job)? {
            if is_within(job, &point[0], self.core, 0)? && is_within(job, &point[1], self.core, 1)? {
                return Ok(point);
            }
        }
        unreachable!("each box holds one solution")
    }
}

impl Source for Zero {
    fn enclose(&self, job: &Job, axis: usize, wanted: u64) -> Result<Enclosure> {
        let is_narrow = |ball: &Ball| ball.is_nonzero() && ball.accuracy() > wanted as i64 + 4;
        with_rising_precision(job, wanted.max(FIRST_BITS) + GUARD_BITS, |bits| {
            let mut balls = lock(&self.balls).clone();
            if !is_narrow(&balls[axis]) {
                balls = self.system.narrowed(job, balls, bits)?;
                *lock(&self.balls) = balls.clone();
            }
            match &balls[axis] {
                ball if is_narrow(ball) => Enclosure::of(job, ball).map(Some),
                ball if ball.is_nonzero() || bits < SUSPICIOUS_BITS => Ok(None),
                _ => self.exact(job)?[axis].bounds(job, wanted).map(Some),
            }
        })
    }

    fn candidates(&self, job: &Job, axis: usize) -> Result<Arc<[Plain]>> {
        Ok([self.exact(job)?[axis].plain(job)?].into())
    }

    fn is(&self, job: &Job, axis: usize, value: &Rational) -> Result<Option<bool>> {
        Ok(Some(self.exact(job)?[axis].compare_rational(job, value)?.is_eq()))
    }

    fn locus(&self, axis: usize, abscissa: &Number) -> Option<&dyn Locus> {
        (axis == 1 && abscissa.identity() == Some((std::ptr::from_ref(self).addr(), 0))).then_some(self)
    }

    fn is_costly(&self, _: &Job) -> Result<bool> {
        Ok(true)
    }

    fn is_sorted(&self) -> bool {
        false
    }

    fn accuracy(&self, axis: usize) -> i64 {
        (lock(&self.balls)[axis].accuracy() - 5).max(0)
    }

    fn nanos(&self, product_nanos: f64) -> f64 {
        cost::narrowing_by_terms(product_nanos, STEP_PRODUCTS)
    }
}

impl Locus for Zero {
    fn curves(&self, job: &Job) -> Result<Vec<Arc<Poly2>>> {
        let [x, y] = self.exact(job)?;
        Ok(Point::new(x, y).curves(job)?.into_iter().map(Arc::new).collect())
    }

    fn is_equation(&self, _: &Poly2) -> bool {
        false
    }

    fn vanishes(&self, job: &Job, poly: &Poly2, _: &Number, _: &Number) -> Result<bool> {
        let [x, y] = self.exact(job)?;
        Ok(sign_at_point(job, poly, x, y)? == 0)
    }

    fn degree(&self, job: &Job) -> Result<u64> {
        let [x, y] = self.exact(job)?;
        Point::new(x, y).degree(job)
    }
}
