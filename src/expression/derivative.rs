//! Derivatives. One is a real number just where the expression is, and each of its parts has a derivative.

use rug::Rational;

use super::graph::{Exponent, Expression, Extreme, Operation};
use super::tape::{Arithmetic, Parts};
use crate::job::{Error, Job, Result};
use crate::poly::{Comparison, RationalPoly};

/// About the most nodes that one operation's derivative adds for each of its parts.
const NODES_PER_PART: usize = 8;

/// The value of a function is its derivative. That of a condition is the condition that it may switch at the point.
struct Slopes<'a> {
    variable: &'a str,
    nodes: usize,
}

fn never() -> Expression {
    Expression::zero().compared(Comparison::NotEqual)
}

fn always() -> Expression {
    Expression::zero().compared(Comparison::Equal)
}

fn cases(parts: impl IntoIterator<Item = Expression>) -> Expression {
    Expression::new(Operation::Cases, parts)
}

/// Zero, where the expression is a real number.
fn zero_on(expression: &Expression) -> Expression {
    if expression.is_total() {
        Expression::zero()
    } else {
        Expression::product([Expression::zero(), expression.clone()])
    }
}

/// The chain rule's product. A slope of zero leaves only the domain of the factor.
fn chained(factor: Expression, slope: Expression) -> Expression {
    if slope.is(0) { zero_on(&factor) } else { Expression::product([factor, slope]) }
}

/// The slope of what is one function where `gap` is negative and another where it is positive. Where the two meet, there is
/// a slope only if theirs agree.
fn switched(gap: Expression, below: Expression, above: Expression) -> Expression {
    let agree = below.clone().minus(above.clone()).compared(Comparison::Equal);
    let meets = Expression::new(Operation::All, [gap.clone().compared(Comparison::Equal), agree]);
    // Each side needs the other to have a slope too.
    let left = Expression::sum([below.clone(), zero_on(&above)]);
    let right = Expression::sum([above, zero_on(&below)]);
    cases([gap.clone().compared(Comparison::Less), left, gap.compared(Comparison::Greater), right, meets, below])
}

/// The condition that a comparison of a function with zero may switch: at a zero, or where it has a value but no slope.
fn switches(function: &Expression, slope: Expression) -> Expression {
    let vanishes = function.clone().compared(Comparison::Equal);
    if slope.is_total() {
        return vanishes;
    }
    let has_slope = zero_on(&slope).compared(Comparison::Equal);
    let is_rough = cases([has_slope, Expression::rational(1), always(), zero_on(function)]);
    Expression::new(Operation::Any, [vanishes, is_rough.compared(Comparison::Equal)])
}

fn of_polynomial(
    job: &Job,
    poly: &RationalPoly,
    parts: &[Expression],
    slopes: Parts<Expression>,
) -> Result<Expression> {
    let mut summands = Vec::new();
    for (axis, slope) in slopes.into_iter().enumerate() {
        let partial = Expression::polynomial(poly.derivative(job, axis)?, [&parts[0], &parts[1]]);
        summands.push(if slope.is(0) { slope } else { Expression::product([partial, slope]) });
    }
    Ok(Expression::sum(summands))
}

/// Joins the factors one by one, so that the result grows with their number and not with its square.
fn of_product(factors: &[Expression], slopes: Parts<Expression>) -> Expression {
    let mut pairs = factors.iter().cloned().zip(slopes);
    let (mut product, mut slope) = pairs.next().expect("a product has factors");
    for (factor, own) in pairs {
        // A slope that is written as 0 is that of a function which is defined everywhere.
        slope = match (slope.is(0), own.is(0)) {
            (true, true) => slope,
            (true, false) => Expression::product([product.clone(), own]),
            (false, true) => Expression::product([slope, factor.clone()]),
            (false, false) => Expression::sum([
                Expression::product([slope, factor.clone()]),
                Expression::product([product.clone(), own]),
            ]),
        };
        product = Expression::product([product, factor]);
    }
    slope
}

fn of_power(node: &Expression, Exponent { power, root }: Exponent, slope: Expression) -> Result<Expression> {
    if power == 0 {
        return Ok(zero_on(&slope));
    }
    if slope.is(0) {
        return Ok(zero_on(node));
    }
    let lower = power.checked_sub(root.into()).ok_or_else(|| Error::limit("this exponent is past the limit"))?;
    let lowered = node.parts()[0].clone().raised(Exponent { power: lower, root });
    Ok(chained(Expression::product([Expression::rational(Rational::from((power, root))), lowered]), slope))
}

fn of_extreme(kind: Extreme, members: &[Expression], slopes: Parts<Expression>) -> Expression {
    let mut pairs = members.iter().cloned().zip(slopes);
    let (mut extreme, mut slope) = pairs.next().expect("an extreme has members");
    for (member, own) in pairs {
        let gap = extreme.clone().minus(member.clone());
        slope = if kind == Extreme::Min { switched(gap, slope, own) } else { switched(gap, own, slope) };
        extreme = Expression::new(Operation::Extreme(kind), [extreme, member]);
    }
    slope
}

/// Where a condition that is reached may switch, there is no derivative.
fn of_cases(parts: &[Expression], slopes: &[Expression]) -> Expression {
    let undefined = cases([never(), Expression::zero()]);
    let mut all = Vec::new();
    for (case, slope) in parts.chunks(2).zip(slopes.chunks(2)) {
        if !slope[0].is_constant() {
            all.extend([slope[0].clone(), undefined.clone()]);
        }
        all.extend([case[0].clone(), slope[1].clone()]);
    }
    cases(all)
}

impl Arithmetic for Slopes<'_> {
    type Value = Expression;

    fn takes_whole(&self, node: &Expression) -> bool {
        !node.has(self.variable)
    }

    fn apply(&mut self, job: &Job, node: &Expression, mut slopes: Parts<Expression>) -> Result<Expression> {
        Expression::count_nodes(job, &mut self.nodes, NODES_PER_PART * slopes.len())?;
        let parts = node.parts();
        if !node.has(self.variable) {
            return Ok(if node.is_condition() { never() } else { zero_on(node) });
        }
        Ok(match node.operation() {
            Operation::Variable(_) | Operation::Number(_) => Expression::rational(1),
            Operation::Polynomial(poly) => of_polynomial(job, poly, parts, slopes)?,
            Operation::Negation => slopes.remove(0).negated(),
            Operation::Sum => Expression::sum(slopes),
            Operation::Product => of_product(parts, slopes),
            Operation::Power(exponent) => of_power(node, *exponent, slopes.remove(0))?,
            Operation::Abs => switched(parts[0].clone(), slopes[0].clone().negated(), slopes.remove(0)),
            Operation::Extreme(kind) => of_extreme(*kind, parts, slopes),
            Operation::Cases => of_cases(parts, &slopes),
            Operation::Compare(_) | Operation::Bare => switches(&parts[0], slopes.remove(0)),
            Operation::All | Operation::Any => Expression::new(Operation::Any, slopes),
        })
    }
}

impl Expression {
    /// Of a function, and not a condition.
    pub fn derivative(&self, job: &Job, variable: &str) -> Result<Expression> {
        self.evaluate(job, &mut Slopes { variable, nodes: 0 })
    }
}
