//! An expression in postfix order. It runs twice: on estimates of size, to refuse it at once, and then on values.
//!
//! The estimates are those of the polynomials multiplied out, so the limits hold even for one that never is.

use super::STEPS_PER_POLL;
use super::expansion::{Expansion, Exponents, TERM_BYTES};
use super::functions::is_bound;
use super::numeral::Numeral;
use super::size::Size;
use super::source::Source;
use super::value::{Plane, Value};
use crate::expression::{Class, Exponent, Expression, Extreme, Name, Operation};
use crate::formula::Formula;
use crate::job::{Error, Job, Result};

/// A product of long sums holds about this many times its result at its peak.
const PRODUCT_SCRATCH: f64 = 6.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Op {
    Word(u32),
    /// The number at this step's place in the text.
    Numeral,
    Monomial(Exponents),
    /// The index of a variable after the first two.
    Variable(u32),
    /// An index into the values of definitions.
    Load(u32),
    Add,
    Multiply,
    /// A product with a monomial.
    Shift(Exponents),
    Negate,
    /// Only ever applied to a constant.
    Invert,
    Power(u32),
    /// An index into the text's algebraic numbers. This step and the next four give terms that are no polynomials.
    Constant(u32),
    /// A root, or a negative power of a variable.
    Raise {
        power: i32,
        root: u32,
    },
    Abs,
    Extreme(Extreme),
    /// The number of its conditions and values together.
    Cases(u32),
    /// An index into the functions. This step and the next give a polynomial or not, as their operands do.
    Apply(u32),
    Derivative {
        variable: u32,
        order: u32,
    },
}

impl Op {
    /// The variable with this index.
    pub fn variable(index: u32) -> Op {
        match index {
            0 => Op::Monomial([1, 0]),
            1 => Op::Monomial([0, 1]),
            _ => Op::Variable(index),
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Step {
    pub op: Op,
    pub at: u32,
}

/// The index of the variable that some steps are, if they are one.
pub fn lone_variable(steps: &[Step]) -> Option<u32> {
    match steps {
        [Step { op: Op::Monomial([1, 0]), .. }] => Some(0),
        [Step { op: Op::Monomial([0, 1]), .. }] => Some(1),
        [Step { op: Op::Variable(index), .. }] => Some(*index),
        _ => None,
    }
}

/// Appends a step. Powers of monomials and products with them, which are most of a long text, fold into one step.
pub fn append(steps: &mut Vec<Step>, step: Step) {
    let sum = |[a, b]: Exponents, [c, d]: Exponents| a.checked_add(c).zip(b.checked_add(d)).map(<[u32; 2]>::from);
    if let Some(last) = steps.last_mut()
        && let Op::Monomial(exponents @ [i, j]) = last.op
    {
        match step.op {
            Op::Power(n) if i.max(j).checked_mul(n).is_some() => {
                *last = Step { op: Op::Monomial([i * n, j * n]), ..step };
                return;
            }
            Op::Multiply => {
                last.op = Op::Shift(exponents);
                if let [.., Step { op: Op::Monomial(before) | Op::Shift(before), .. }, _] = &mut steps[..]
                    && let Some(both) = sum(*before, exponents)
                {
                    *before = both;
                    steps.pop();
                }
                return;
            }
            _ => {}
        }
    }
    steps.push(step);
}

/// The account of the results that are kept. Many small ones can pass the budget together.
#[derive(Debug, Default)]
pub struct Held {
    bytes: f64,
    granted: f64,
}

impl Held {
    fn add(&mut self, job: &Job, bytes: f64) -> Result<()> {
        self.bytes += bytes;
        // Asking takes a while, so it is done for an eighth more than is needed now.
        if self.bytes > self.granted {
            self.granted = 1.125 * self.bytes;
            job.reserve(self.granted, "the system")?;
        }
        Ok(())
    }

    pub fn add_formula(&mut self, job: &Job, formula: &Formula) -> Result<()> {
        self.add(job, formula.condition().bytes(job)?)
    }
}

struct Function {
    parameters: Vec<Name>,
    body: Expression,
    /// What a copy of the body takes.
    bytes: f64,
}

/// Runs programs.
pub struct Machine<'a> {
    pub plane: Plane<'a>,
    source: &'a Source<'a>,
    constants: &'a [Expression],
    pub definitions: Vec<(Value, Size)>,
    functions: Vec<Function>,
    sizes: Vec<Size>,
    /// That of the program that was checked last.
    last_size: Size,
    values: Vec<Value>,
    pub held: Held,
}

fn pop<T>(stack: &mut Vec<T>) -> T {
    stack.pop().expect("the grammar emits operands before their operator")
}

fn top<T>(stack: &mut [T]) -> &mut T {
    stack.last_mut().expect("the grammar emits operands before their operator")
}

impl<'a> Machine<'a> {
    pub fn new(plane: Plane<'a>, source: &'a Source<'a>, constants: &'a [Expression]) -> Self {
        Machine {
            plane,
            source,
            constants,
            definitions: Vec::new(),
            functions: Vec::new(),
            sizes: Vec::new(),
            last_size: Size::default(),
            values: Vec::new(),
            held: Held::default(),
        }
    }

    /// Keeps the value of the program that was run last.
    pub fn define(&mut self, value: Value) -> Result<u32> {
        let job = self.plane.job;
        let (value, size, bytes) = match value {
            Value::Terms(terms) => {
                let (terms, measure) = terms.collected(job)?;
                let size = Size::from(measure);
                (Value::Terms(terms), size, size.bytes)
            }
            graph => {
                let expression = graph.into_expression(self.plane)?;
                let bytes = expression.bytes(job)?;
                let is_estimated = expression.class() == Class::Polynomial && !self.last_size.general;
                let size = if is_estimated { self.last_size } else { Size::general(&[]) };
                let size = size.varying_if(!expression.is_constant());
                (expression.into(), size, bytes)
            }
        };
        self.held.add(job, bytes)?;
        self.definitions.push((value, size));
        Ok(self.definitions.len() as u32 - 1)
    }

    pub fn define_function(&mut self, parameters: Vec<Name>, body: Expression) -> Result<u32> {
        let bytes = body.bytes(self.plane.job)?;
        self.held.add(self.plane.job, bytes)?;
        self.functions.push(Function { parameters, body, bytes });
        Ok(self.functions.len() as u32 - 1)
    }

    fn numeral(&self, step: Step) -> Numeral<'a> {
        Numeral::scan(&self.source.text.as_bytes()[step.at as usize..])
    }

    /// Refuses a program that would pass a limit, without running it.
    pub fn check(&mut self, steps: &[Step]) -> Result<()> {
        let (mut live, mut peak, mut peak_at) = (0.0, 0.0, 0);
        for chunk in steps.chunks(STEPS_PER_POLL) {
            self.plane.job.poll()?;
            for &step in chunk {
                let scratch = self.estimate(step, &mut live).map_err(|error| self.source.place(step.at, error))?;
                if live + scratch > peak {
                    (peak, peak_at) = (live + scratch, step.at);
                }
            }
        }
        self.last_size = self.sizes.pop().unwrap_or_default();
        self.sizes.clear();
        self.plane.job.reserve(peak, "expanding this").map_err(|error| self.source.place(peak_at, error))
    }

    pub fn run(&mut self, steps: &[Step]) -> Result<Value> {
        self.check(steps)?;
        for chunk in steps.chunks(STEPS_PER_POLL) {
            self.plane.job.poll()?;
            for &step in chunk {
                self.execute(step).map_err(|error| self.source.place(step.at, error))?;
            }
        }
        Ok(pop(&mut self.values))
    }

    /// Updates the bytes that are `live` on the stack, and gives those that the step needs besides.
    fn estimate(&mut self, step: Step, live: &mut f64) -> Result<f64> {
        let count = match step.op {
            Op::Apply(index) => return self.estimate_application(index, live).map(|()| 0.0),
            Op::Cases(count) => count as usize,
            Op::Word(_) | Op::Numeral | Op::Monomial(_) | Op::Variable(_) | Op::Load(_) | Op::Constant(_) => 0,
            Op::Add | Op::Multiply | Op::Extreme(_) => 2,
            _ => 1,
        };
        let first = self.sizes.len() - count;
        let makes_general =
            matches!(step.op, Op::Constant(_) | Op::Raise { .. } | Op::Abs | Op::Extreme(_) | Op::Cases(_));
        if makes_general || self.sizes[first..].iter().any(|size| size.general) {
            let size = Size::general(&self.sizes[first..]).varying_if(matches!(step.op, Op::Shift(_)));
            self.sizes.splice(first.., [size]);
            *live += TERM_BYTES;
            return Ok(0.0);
        }
        let mut operand = || {
            let size = pop(&mut self.sizes);
            *live -= size.bytes;
            size
        };
        let (size, expands) = match step.op {
            Op::Word(value) => (Size::number((f64::from(value.max(1)).log2(), 0.0)), false),
            Op::Numeral => (Size::number(self.numeral(step).bits()), true),
            Op::Monomial(exponents) => (Size::monomial(exponents), false),
            Op::Variable(index) => (Size::variable(index), false),
            Op::Shift(exponents) => (operand().times(Size::monomial(exponents)), false),
            Op::Load(index) => (self.definitions[index as usize].1, false),
            Op::Add => (operand().plus(operand()), false),
            Op::Multiply => {
                let (a, b) = (operand(), operand());
                (a.times(b), a.terms.min(b.terms) > 1.0)
            }
            Op::Negate => return Ok(0.0),
            Op::Invert => (operand().inverse(), false),
            Op::Power(exponent) => (operand().power(exponent.into()), true),
            Op::Derivative { order, .. } => (operand().derivative(order), false),
            Op::Constant(_) | Op::Raise { .. } | Op::Abs | Op::Extreme(_) | Op::Cases(_) | Op::Apply(_) => {
                unreachable!("these have been estimated")
            }
        };
        size.check()?;
        self.sizes.push(size);
        *live += size.bytes;
        Ok(if expands { PRODUCT_SCRATCH * (size.bytes - size.terms * TERM_BYTES) } else { 0.0 })
    }

    fn estimate_application(&mut self, function: u32, live: &mut f64) -> Result<()> {
        let Function { parameters, body, .. } = &self.functions[function as usize];
        let arguments = self.sizes.split_off(self.sizes.len() - parameters.len());
        let size_of_variable = |name: &Name| match parameters.iter().position(|parameter| parameter == name) {
            Some(place) => arguments[place],
            None => {
                let index = self.plane.variables.iter().position(|variable| variable.has(name));
                Size::variable(index.expect("each variable is listed") as u32)
            }
        };
        let size = Size::of(self.plane.job, body, size_of_variable)?;
        let counted = |size: &Size| if size.general { TERM_BYTES } else { size.bytes };
        *live += counted(&size) - arguments.iter().map(counted).sum::<f64>();
        self.sizes.push(size);
        Ok(())
    }

    /// Takes the last values off the stack.
    fn operands(&mut self, count: usize) -> Result<Vec<Expression>> {
        let first = self.values.len() - count;
        self.values.drain(first..).map(|value| value.into_expression(self.plane)).collect()
    }

    fn application(&mut self, function: u32) -> Result<Expression> {
        let arguments = self.operands(self.functions[function as usize].parameters.len())?;
        let Function { parameters, body, bytes } = &self.functions[function as usize];
        self.plane.job.poll()?;
        self.held.add(self.plane.job, *bytes)?;
        body.substituted(self.plane.job, &parameters.iter().cloned().zip(arguments).collect::<Vec<_>>())
    }

    fn derivative(&mut self, variable: u32, order: u32) -> Result<Expression> {
        let job = self.plane.job;
        let name = self.plane.variables[variable as usize].as_variable().expect("it is a variable");
        let mut expression = pop(&mut self.values).into_expression(self.plane)?;
        if !is_bound(name) && expression.variables().iter().any(|other| is_bound(other)) {
            let message = "this derivative may be taken before or after the arguments are put in; take it where the \
                           function is applied";
            return Err(Error::parse(message));
        }
        let mut bytes = 0.0;
        for _ in 0..order {
            job.poll()?;
            let is_last = !expression.has(name);
            expression = expression.derivative(job, name)?;
            bytes = expression.bytes(job)?;
            job.reserve(self.held.bytes + 2.0 * bytes, "a derivative")?;
            if is_last {
                break;
            }
        }
        self.held.add(job, bytes)?;
        Ok(expression)
    }

    fn execute(&mut self, step: Step) -> Result<()> {
        let plane @ Plane { job, .. } = self.plane;
        let value = match step.op {
            Op::Word(value) => Value::Terms(Expansion::number(value.into(), None)),
            Op::Numeral => {
                job.poll()?;
                let (numerator, denominator) = self.numeral(step).value(job)?;
                Value::Terms(Expansion::number(numerator, denominator))
            }
            Op::Monomial(exponents) => Value::Terms(Expansion::monomial(exponents)),
            Op::Variable(index) => plane.variables[index as usize].clone().into(),
            Op::Load(index) => job.poll().map(|()| self.definitions[index as usize].0.clone())?,
            Op::Constant(index) => self.constants[index as usize].clone().into(),
            Op::Cases(count) => Expression::new(Operation::Cases, self.operands(count as usize)?).into(),
            Op::Apply(function) => self.application(function)?.into(),
            Op::Derivative { variable, order } => self.derivative(variable, order)?.into(),
            Op::Add => {
                let other = pop(&mut self.values);
                return top(&mut self.values).add(job, other);
            }
            Op::Multiply => {
                let other = pop(&mut self.values);
                return top(&mut self.values).multiply(plane, other);
            }
            Op::Extreme(kind) => {
                let other = pop(&mut self.values);
                return top(&mut self.values).extreme(plane, kind, other);
            }
            Op::Shift(exponents) => return top(&mut self.values).shift(plane, exponents),
            Op::Negate => return top(&mut self.values).negate(plane),
            Op::Abs => return top(&mut self.values).change(plane, |part| Ok(Expression::new(Operation::Abs, [part]))),
            Op::Raise { power, root } => {
                return top(&mut self.values).raise(plane, Exponent { power: power.into(), root });
            }
            Op::Invert => return top(&mut self.values).invert(plane),
            Op::Power(exponent) => return top(&mut self.values).raise(plane, Exponent::whole(exponent.into())),
        };
        self.values.push(value);
        Ok(())
    }

    /// The value of a constant expression that must be an exponent.
    pub fn exponent(&mut self, steps: &[Step]) -> Result<Exponent> {
        if let [Step { op: Op::Word(value), .. }] = steps {
            return Ok(Exponent::whole((*value).into()));
        }
        let value = match self.run(steps)? {
            Value::Terms(terms) => Some(terms.into_rational(self.plane.job)?),
            graph => graph.into_expression(self.plane)?.rational_value(self.plane.job)?,
        };
        let message = "an exponent must be a rational number; write a fraction or a decimal near it";
        let value = value.ok_or_else(|| Error::parse(message))?;
        let power = value.numer().to_i64().filter(|power| power.unsigned_abs() <= u64::from(u32::MAX));
        let exponent = power.zip(value.denom().to_u32()).map(|(power, root)| Exponent { power, root });
        exponent.ok_or_else(|| past_limits(!value.is_integer()))
    }
}

pub fn past_limits(is_fraction: bool) -> Error {
    let advice = "; if it is a rounded float, write its fraction, as in `x^(13/10)` or SymPy's `Rational(13, 10)`";
    let advice = if is_fraction { advice } else { "" };
    Error::limit(format!("this exponent is past the limits on the degree and on the size of a number{advice}"))
}
