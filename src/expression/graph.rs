//! The graph of operations. Nodes never change and are shared, so an operation costs one node however large its parts are.

use std::fmt;
use std::sync::{Arc, LazyLock, Mutex};

use rug::Rational;
use smallvec::SmallVec;

use super::names::{Name, Names};
use crate::arith::Ball;
use crate::job::lock;
use crate::number::Number;
use crate::poly::{Comparison, RationalPoly};

/// A fraction in lowest terms. The real root is taken first, and then the power.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Exponent {
    pub power: i64,
    pub root: u32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Extreme {
    Min,
    Max,
}

/// What a node does with its parts. A value is a real number only where its parts are, except in `Cases`.
#[derive(Clone, Debug)]
pub enum Operation {
    Variable(Name),
    Number(Number),
    /// A sum of monomials in two parts, which stand for x and y. A part that it does not use is the number 0.
    Polynomial(RationalPoly),
    Negation,
    Sum,
    Product,
    Power(Exponent),
    Abs,
    Extreme(Extreme),
    /// Conditions and values in turn. The value is that after the first condition that holds, and no real number if none does.
    Cases,
    /// A condition: its part compares with zero in this way. It is false where that part is not a real number.
    Compare(Comparison),
    /// The condition that its part is zero, written as that part alone. An optimum can take it as its objective.
    Bare,
    /// A condition on conditions, and so is the next.
    All,
    Any,
}

/// The simplest kind of function that an expression is written as. For a condition, `Polynomial` and `Rational` also say
/// that it has no `or`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Class {
    /// With rational coefficients, as is the next.
    Polynomial,
    Rational,
    /// Any other that is a real number everywhere.
    Total,
    General,
}

struct Node {
    operation: Operation,
    parts: SmallVec<[Expression; 2]>,
    variables: Names,
    class: Class,
    /// How deep conditions lie in one another. An `and` directly within an `and` adds nothing.
    nesting: u16,
    /// A node that is known to be a real number keeps the best ball around it so far, if there is one.
    enclosure: Option<Mutex<Option<Ball>>>,
}

/// A real function of named variables, or a condition on them.
#[derive(Clone)]
pub struct Expression(Arc<Node>);

impl Drop for Node {
    /// Frees a chain of any length in a loop.
    fn drop(&mut self) {
        let mut orphans = std::mem::take(&mut self.parts);
        while let Some(part) = orphans.pop() {
            if let Some(mut node) = Arc::into_inner(part.0) {
                orphans.append(&mut node.parts);
            }
        }
    }
}

impl fmt::Debug for Expression {
    /// Shows a few levels, or as many as the precision says.
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let levels = out.precision().unwrap_or(8);
        write!(out, "({:?}", self.operation())?;
        for part in self.parts() {
            match levels.checked_sub(1) {
                Some(below) => write!(out, " {part:.below$?}")?,
                None => write!(out, " ..")?,
            }
        }
        write!(out, ")")
    }
}

impl Exponent {
    pub const RECIPROCAL: Exponent = Exponent::whole(-1);

    pub const fn whole(power: i64) -> Self {
        Exponent { power, root: 1 }
    }

    pub const fn root(root: u32) -> Self {
        Exponent { power: 1, root }
    }
}

impl Operation {
    fn class(&self, parts: &[Expression]) -> Class {
        let own = match self {
            Operation::Number(number) if number.as_rational().is_none() => Class::Total,
            Operation::Power(Exponent { power: 0.., root: 1 }) => Class::Polynomial,
            Operation::Power(Exponent { root: 1, .. }) => Class::Rational,
            Operation::Power(Exponent { power: 0.., root }) if root % 2 == 1 => Class::Total,
            Operation::Power(_) | Operation::Cases | Operation::Any => Class::General,
            Operation::Abs | Operation::Extreme(_) => Class::Total,
            _ => Class::Polynomial,
        };
        parts.iter().fold(own, |class, part| match (class.min(part.class()), class.max(part.class())) {
            (Class::Rational, Class::Total) => Class::General,
            (_, wider) => wider,
        })
    }

    fn nesting(&self, parts: &[Expression]) -> u16 {
        let above = |part: &Expression| match (self, part.operation()) {
            (Operation::All, Operation::All) | (Operation::Any, Operation::Any) => part.0.nesting,
            (Operation::All | Operation::Any | Operation::Compare(_) | Operation::Bare, _) => {
                part.0.nesting.saturating_add(1)
            }
            _ => part.0.nesting,
        };
        parts.iter().map(above).max().unwrap_or(0)
    }
}

impl Expression {
    fn node(operation: Operation, parts: SmallVec<[Expression; 2]>, enclosure: Option<Mutex<Option<Ball>>>) -> Self {
        let variables = match &operation {
            Operation::Variable(name) => Names::one(name.clone()),
            _ => parts.iter().fold(Names::default(), |names, part| names.union(&part.0.variables)),
        };
        let class = operation.class(&parts);
        let nesting = operation.nesting(&parts);
        Expression(Arc::new(Node { operation, parts, variables, class, nesting, enclosure }))
    }

    pub fn new(operation: Operation, parts: impl IntoIterator<Item = Expression>) -> Self {
        Expression::node(operation, parts.into_iter().collect(), None)
    }

    /// A node without variables that the caller has proved to be a real number. All below it are sums, products, powers,
    /// polynomials and numbers.
    pub fn settled(operation: Operation, parts: impl IntoIterator<Item = Expression>, ball: Option<Ball>) -> Self {
        Expression::node(operation, parts.into_iter().collect(), Some(Mutex::new(ball)))
    }

    pub fn variable(name: impl Into<Name>) -> Self {
        Expression::new(Operation::Variable(name.into()), [])
    }

    /// A number as one node, whatever it was computed from.
    pub fn leaf(number: Number) -> Self {
        Expression::new(Operation::Number(number), [])
    }

    pub fn rational(value: impl Into<Rational>) -> Self {
        Expression::leaf(Number::rational(value.into()))
    }

    pub fn zero() -> Self {
        static ZERO: LazyLock<Expression> = LazyLock::new(|| Expression::rational(0));
        ZERO.clone()
    }

    /// A polynomial at two expressions.
    pub fn polynomial(poly: RationalPoly, [x, y]: [&Expression; 2]) -> Self {
        let [has_x, has_y] = poly.uses();
        let part = |is_used: bool, part: &Expression| if is_used { part.clone() } else { Expression::zero() };
        Expression::new(Operation::Polynomial(poly), [part(has_x, x), part(has_y, y)])
    }

    /// The sum, the product or the like of any number of parts. One part stands for itself.
    fn joined(operation: Operation, parts: impl IntoIterator<Item = Expression>, neutral: i32) -> Self {
        let mut parts: SmallVec<[Expression; 2]> = parts.into_iter().collect();
        match parts.len() {
            0 => Expression::rational(neutral),
            1 => parts.remove(0),
            _ => Expression::node(operation, parts, None),
        }
    }

    pub fn sum(summands: impl IntoIterator<Item = Expression>) -> Self {
        Expression::joined(Operation::Sum, summands.into_iter().filter(|summand| !summand.is(0)), 0)
    }

    /// A factor of 0 is kept with the others, for they say where the product is defined.
    pub fn product(factors: impl IntoIterator<Item = Expression>) -> Self {
        Expression::joined(Operation::Product, factors.into_iter().filter(|factor| !factor.is(1)), 1)
    }

    pub fn negated(self) -> Self {
        match self.operation() {
            _ if self.is(0) => self,
            Operation::Negation => self.parts()[0].clone(),
            _ => Expression::new(Operation::Negation, [self]),
        }
    }

    pub fn minus(self, other: Expression) -> Self {
        Expression::sum([self, other.negated()])
    }

    pub fn raised(self, exponent: Exponent) -> Self {
        if exponent == Exponent::whole(1) { self } else { Expression::new(Operation::Power(exponent), [self]) }
    }

    pub fn compared(self, comparison: Comparison) -> Self {
        Expression::new(Operation::Compare(comparison), [self])
    }

    pub fn operation(&self) -> &Operation {
        &self.0.operation
    }

    pub fn parts(&self) -> &[Expression] {
        &self.0.parts
    }

    /// In the order of their bytes.
    pub fn variables(&self) -> &[Name] {
        self.0.variables.as_slice()
    }

    pub fn has(&self, variable: &str) -> bool {
        self.variables().iter().any(|name| **name == *variable)
    }

    pub fn is_constant(&self) -> bool {
        self.variables().is_empty()
    }

    pub fn class(&self) -> Class {
        self.0.class
    }

    /// Whether it is evidently a real number everywhere.
    pub fn is_total(&self) -> bool {
        matches!(self.class(), Class::Polynomial | Class::Total) || self.is_settled()
    }

    pub fn is_condition(&self) -> bool {
        matches!(self.operation(), Operation::Compare(_) | Operation::Bare | Operation::All | Operation::Any)
    }

    /// Whether the two are one node.
    pub fn is_same(&self, other: &Expression) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }

    pub fn nesting(&self) -> usize {
        self.0.nesting.into()
    }

    /// Whether it is written as this integer.
    pub fn is(&self, integer: i32) -> bool {
        match self.operation() {
            Operation::Number(number) => number.as_rational().is_some_and(|value| *value == integer),
            Operation::Polynomial(poly) => poly.as_integer().is_some_and(|value| *value == integer),
            _ => false,
        }
    }

    /// The name, if this is a variable.
    pub fn as_variable(&self) -> Option<&Name> {
        if let Operation::Variable(name) = self.operation() { Some(name) } else { None }
    }

    /// The polynomial, if this is one leaf in these two variables.
    pub fn as_leaf_in(&self, variables: [&str; 2]) -> Option<&RationalPoly> {
        let Operation::Polynomial(poly) = self.operation() else { return None };
        let fits = |axis: usize| match self.parts()[axis].as_variable() {
            Some(name) => **name == *variables[axis],
            None => !poly.uses()[axis],
        };
        (fits(0) && fits(1)).then_some(poly)
    }

    pub fn is_settled(&self) -> bool {
        self.0.enclosure.is_some()
    }

    /// The ball at hand around a settled node.
    pub fn enclosure(&self) -> Option<Ball> {
        lock(self.0.enclosure.as_ref()?).clone()
    }

    /// Keeps a ball around a settled node, if it is the narrowest so far.
    pub fn improve(&self, ball: &Ball) {
        let Some(mut known) = self.0.enclosure.as_ref().map(lock) else { return };
        if known.as_ref().is_none_or(|known| ball.radius < known.radius) {
            *known = Some(ball.clone());
        }
    }

    /// The node's address, if more than one owner has it. A node that stands twice in a graph does.
    pub fn shared_address(&self) -> Option<usize> {
        (Arc::strong_count(&self.0) > 1).then(|| Arc::as_ptr(&self.0).addr())
    }
}
