//! The grammar, with an explicit stack of brackets in place of recursion.
//!
//! ```text
//! items   = item { separator item }            item   = both { "or" both }
//! both    = test { "and" test }                test   = { "not" } sum { comparison sum }
//! sum     = product { sign product }           product = factor { [ "*" | "/" ] factor }
//! factor  = { sign } atom [ "^" factor ]       atom   = number | name | [ call ] open items close
//! ```

mod ambiguity;
mod arithmetic;
mod definitions;
mod logic;

use std::ops::Range;

pub use self::definitions::{Defined, Definition};
use self::logic::Logic;
use super::STEPS_PER_POLL;
use super::layout::may_be_decimal_comma;
use super::numeral::Numeral;
use super::program::{Machine, Op, Step, append};
use super::source::Source;
use super::token::{Bracket, Call, Gap, Kind, Lexed, Token};
use super::value::{Plane, Value};
use super::variables::{Factor, Meaning};
use crate::formula::Formula;
use crate::job::{Error, Job, Result};
use crate::poly::Comparison;

/// An operand whose steps are at the end of the program.
#[derive(Clone, Copy, Debug, Default)]
struct Operand {
    start: usize,
    at: u32,
    varies: bool,
}

/// A base that waits for its exponent.
#[derive(Clone, Copy, Debug)]
struct Base {
    operand: Operand,
    /// The index of the `^`.
    sign: usize,
    negative_exponent: bool,
}

/// The state inside one pair of brackets, or of a whole statement.
#[derive(Debug, Default)]
struct Frame {
    /// The index of the opening bracket.
    open: Option<usize>,
    call: Option<Call>,
    /// Whether it may hold relations: nothing but lists is around it.
    free: bool,
    /// Whether it does.
    lists: bool,
    /// The index of the first token of the current item.
    item: usize,
    /// The arguments of a call so far.
    arguments: Vec<Operand>,
    /// The member of a chain before the current sum, the comparison between them, and whether the first varies.
    left: Option<(Value, Comparison, bool)>,
    /// A place in the current sum where a blank or a line break might have been meant to part two relations.
    loose: Option<u32>,
    sum: Operand,
    terms: usize,
    factors: usize,
    product_varies: bool,
    negated: bool,
    /// Whether the current factor is a divisor.
    dividing: bool,
    bases: Vec<Base>,
    logic: Logic,
    /// The number of relations before it.
    first_relation: usize,
}

#[derive(Clone, Copy, Debug)]
enum State {
    /// An operand must follow.
    Wanting,
    After(Operand),
    /// A list or a named relation has been read, and its item must end.
    Done,
}

pub struct Parser<'a> {
    job: &'a Job<'a>,
    source: &'a Source<'a>,
    lexed: &'a Lexed,
    meanings: &'a [Meaning],
    pub machine: Machine<'a>,
    /// By name.
    pub definitions: Vec<Option<Definition>>,
    /// Whether a definition with a variable has been used.
    pub used_definition: bool,
    pub relations: Vec<Formula>,
    steps: Vec<Step>,
    frame: Frame,
    outer: Vec<Frame>,
    state: State,
}

impl<'a> Parser<'a> {
    pub fn new(plane: Plane<'a>, source: &'a Source<'a>, lexed: &'a Lexed, meanings: &'a [Meaning]) -> Self {
        Parser {
            job: plane.job,
            source,
            lexed,
            meanings,
            machine: Machine::new(plane, source, &lexed.constants),
            definitions: vec![None; meanings.len()],
            used_definition: false,
            relations: Vec::new(),
            steps: Vec::with_capacity((2 * lexed.tokens.len()).min(STEPS_PER_POLL)),
            frame: Frame::default(),
            outer: Vec::new(),
            state: State::Wanting,
        }
    }

    /// Reads tokens whose brackets match. A lone expression is returned, and anything else adds to the relations.
    pub fn read(&mut self, range: Range<usize>) -> Result<Option<Value>> {
        let tokens = &self.lexed.tokens[..range.end];
        let logic = Logic::starting_at(self.relations.len());
        (self.frame, self.state) = (Frame { free: true, item: range.start, logic, ..Frame::default() }, State::Wanting);
        let mut index = range.start;
        while index < range.end {
            if (index - range.start).is_multiple_of(STEPS_PER_POLL) {
                self.job.poll()?;
            }
            index += match self.state {
                State::Wanting => self.operand(tokens, index)?,
                State::After(operand) => self.operator(tokens, index, operand)?,
                State::Done => self.boundary(tokens, index)?,
            };
        }
        match self.state {
            State::Wanting => {
                let last = tokens[range.end - 1];
                let message = format!("a number, a variable or a bracket must follow {}", last.quoted(self.source));
                Err(self.source.refuse(last.start, message))
            }
            State::After(operand) if self.frame.left.is_none() && !self.frame.lists => {
                let sum = self.end_sum(operand)?;
                self.evaluate(sum).map(Some)
            }
            _ => self.end_item().map(|()| None),
        }
    }

    /// Adds an expression that stands for its equation with zero.
    pub fn add_bare(&mut self, value: Value, at: u32) -> Result<()> {
        let expression = value.into_expression(self.machine.plane).map_err(|error| self.source.place(at, error))?;
        self.keep(Formula::bare(expression), at)
    }

    fn keep(&mut self, relation: Formula, at: u32) -> Result<()> {
        self.machine.held.add_formula(self.job, &relation).map_err(|error| self.source.place(at, error))?;
        self.relations.push(relation);
        self.job.poll()
    }

    fn emit(&mut self, op: Op, at: u32) {
        append(&mut self.steps, Step { op, at });
    }

    fn atom(&mut self, op: Op, at: u32, varies: bool) -> Operand {
        let operand = Operand { start: self.steps.len(), at, varies };
        self.emit(op, at);
        self.state = State::After(operand);
        operand
    }

    /// Takes the operand that ends the program off it. In a condition, steps of the expression around it stay.
    fn evaluate(&mut self, operand: Operand) -> Result<Value> {
        let value = self.machine.run(&self.steps[operand.start..]);
        self.steps.truncate(operand.start);
        value
    }

    /// Reads a token where an operand must come, and gives the number of tokens taken.
    fn operand(&mut self, tokens: &[Token], index: usize) -> Result<usize> {
        let token = tokens[index];
        let starts_item = index == self.frame.item && self.frame.free;
        let after_connective = || index > 0 && matches!(tokens[index - 1].kind, Kind::And | Kind::Or | Kind::Not);
        let may_be_empty = || starts_item && !after_connective() && self.frame.call != Some(Call::Any);
        match token.kind {
            Kind::Not if starts_item && !self.in_comparison() => self.negate_operand(),
            Kind::Constant(index) => drop(self.atom(Op::Constant(index), token.start, false)),
            Kind::Plus => {}
            Kind::Minus => match self.frame.bases.last_mut() {
                Some(base) => base.negative_exponent ^= true,
                None => self.frame.negated ^= true,
            },
            Kind::Number => {
                // A digit of \frac12 is shorter than the numeral that starts there.
                let word = Numeral::scan(token.text(self.source).as_bytes()).word();
                self.atom(word.map_or(Op::Numeral, Op::Word), token.start, false);
            }
            Kind::Name(name) => match &self.meanings[name as usize] {
                Meaning::Factors(factors) => self.factors(tokens, index, factors)?,
                &Meaning::Product { front, last } => {
                    self.check_argument(tokens, index)?;
                    if front != [0; 2] && self.frame.dividing {
                        return Err(self.source.refuse(token.start, ambiguity::DIVISOR_OR_TERM));
                    }
                    if front != [0; 2] {
                        let operand = self.atom(Op::Monomial(front), token.start, true);
                        self.end_factor(operand)?;
                    }
                    self.atom(Op::Monomial(last), token.start, true);
                }
                _ => return self.defined(tokens, index, name as usize),
            },
            Kind::Call(Call::Root) => {
                let message =
                    "`root(...)` must be the whole number here, and its polynomial must have rational coefficients";
                return Err(self.source.refuse(token.start, message));
            }
            Kind::Call(Call::Condition) => {
                self.open(index + 1, Some(Call::Condition), true);
                return Ok(2);
            }
            Kind::Call(call) => {
                let lists = matches!(call, Call::List | Call::Any | Call::Solve | Call::Compare(_));
                if lists && !starts_item || call == Call::Solve && !self.outer.is_empty() {
                    return Err(self.refuse_relation(token));
                }
                self.open(index + 1, Some(call), lists);
                return Ok(2);
            }
            Kind::Open(..) => self.open(index, None, starts_item),
            // Lists may have empty items, as after a last comma.
            kind if kind.is_separator() && may_be_empty() && !matches!(self.frame.call, Some(Call::Compare(_))) => {
                self.frame.item += 1;
            }
            Kind::Close
                if may_be_empty() && (self.frame.lists || self.frame.call.is_none() && self.outer.len() == 1) =>
            {
                self.frame.lists = true;
                self.state = State::Done;
                return Ok(0);
            }
            _ => {
                let message =
                    format!("a number, a variable or a bracket must come before {}", token.quoted(self.source));
                return Err(self.source.refuse(token.start, message));
            }
        }
        Ok(1)
    }

    /// Reads a name that is a product of variables, of which one is not among the first two.
    fn factors(&mut self, tokens: &[Token], index: usize, factors: &[Factor]) -> Result<()> {
        let at = tokens[index].start;
        self.check_argument(tokens, index)?;
        if factors.len() > 1 && self.frame.dividing {
            return Err(self.source.refuse(at, ambiguity::DIVISOR_OR_TERM));
        }
        for factor in factors {
            if let State::After(before) = self.state {
                self.end_factor(before)?;
            }
            self.atom(Op::variable(factor.variable), at, true);
            if factor.exponent > 1 {
                self.emit(Op::Power(factor.exponent), at);
            }
        }
        Ok(())
    }

    fn open(&mut self, index: usize, call: Option<Call>, free: bool) {
        let lists = matches!(call, Some(Call::List | Call::Any | Call::Solve | Call::Condition));
        let first_relation = self.relations.len();
        let logic = Logic::starting_at(first_relation);
        let frame =
            Frame { open: Some(index), call, free, lists, item: index + 1, logic, first_relation, ..Frame::default() };
        self.outer.push(std::mem::replace(&mut self.frame, frame));
    }

    fn in_comparison(&self) -> bool {
        matches!(self.frame.call, Some(Call::Compare(_)))
    }

    fn refuse_relation(&self, token: Token) -> Error {
        let advice = if token.kind == Kind::Comma { "write a decimal comma as a point, and " } else { "" };
        let shown = token.quoted(self.source);
        let message =
            format!("{shown} makes a list or a relation inside an expression; {advice}give each relation a line");
        self.source.refuse(token.start, message)
    }

    /// Reads a token that follows an operand.
    fn operator(&mut self, tokens: &[Token], index: usize, operand: Operand) -> Result<usize> {
        let token = tokens[index];
        match token.kind {
            Kind::Power => self.frame.bases.push(Base { operand, sign: index, negative_exponent: false }),
            Kind::Times | Kind::Over | Kind::TightOver => {
                // In Julia, a/b//c is a/(b/c).
                if token.kind == Kind::TightOver && self.frame.dividing {
                    return Err(self
                        .source
                        .refuse(token.start, "`//` after a division may bind either way; add brackets"));
                }
                self.end_factor(operand)?;
                self.frame.dividing = token.kind != Kind::Times;
            }
            Kind::Plus | Kind::Minus => {
                self.end_term(operand)?;
                self.frame.negated = token.kind == Kind::Minus;
                let clings = tokens.get(index + 1).is_some_and(|next| next.gap == Gap::None);
                if token.gap >= Gap::Wide || token.gap == Gap::Space && clings {
                    self.frame.loose = Some(token.start);
                }
            }
            kind if kind.starts_operand() => return self.juxtapose(tokens, index, operand),
            Kind::Assign | Kind::Compare(_) if !self.frame.free || self.in_comparison() => {
                return Err(self.refuse_relation(token));
            }
            Kind::Assign => self.compare(operand, Comparison::Equal)?,
            Kind::Compare(comparison) => self.compare(operand, comparison)?,
            _ => return self.boundary(tokens, index),
        }
        self.state = State::Wanting;
        Ok(1)
    }

    /// Two operands side by side are a product, or two rows of a list.
    fn juxtapose(&mut self, tokens: &[Token], index: usize, operand: Operand) -> Result<usize> {
        let token = tokens[index];
        let opening = self.frame.open.map(|open| tokens[open].kind);
        let is_column = matches!(opening, Some(Kind::Open(Bracket::Square | Bracket::Curly, false)));
        if token.gap == Gap::Line && is_column && self.frame.free && self.frame.call.is_none() {
            self.end_item()?;
            (self.frame.item, self.state) = (index, State::Wanting);
            return Ok(0);
        }
        self.check_product(tokens, index, operand)?;
        self.end_factor(operand)?;
        if token.gap != Gap::None {
            self.frame.loose = Some(token.start);
        }
        self.state = State::Wanting;
        Ok(0)
    }

    /// Reads a token that ends an item or an argument.
    fn boundary(&mut self, tokens: &[Token], index: usize) -> Result<usize> {
        let token = tokens[index];
        let separates = matches!(token.kind, Kind::Comma | Kind::Semicolon | Kind::Break);
        match (self.frame.call, self.state) {
            _ if token.kind == Kind::Close => return self.close(tokens, index).map(|()| 1),
            _ if self.is_connective(token) && (!self.frame.free || self.in_comparison()) => {
                return Err(self.refuse_relation(token));
            }
            _ if self.is_connective(token) => {
                self.connect(token).map_err(|error| self.source.place(token.start, error))?;
                self.frame.item = index + 1;
            }
            (Some(Call::Compare(comparison)), State::After(operand)) if token.kind == Kind::Comma => {
                self.compare(operand, comparison)?;
            }
            (Some(_), State::After(operand)) if token.kind == Kind::Comma && !self.frame.free => {
                let argument = self.end_sum(operand)?;
                self.frame.arguments.push(argument);
            }
            _ if separates && self.frame.free && !self.in_comparison() => {
                if !self.lexed.commas_only && may_be_decimal_comma(self.source, tokens, index) {
                    self.check_comma(tokens, index)?;
                }
                self.end_item()?;
                self.frame.item = index + 1;
            }
            _ if separates => return Err(self.refuse_relation(token)),
            (_, state) => {
                let wanted = if matches!(state, State::Done) { "a comma" } else { "an operator" };
                let message = format!("{} cannot stand here, where {wanted} must", token.quoted(self.source));
                return Err(self.source.refuse(token.start, message));
            }
        }
        self.state = State::Wanting;
        Ok(1)
    }

    fn close(&mut self, tokens: &[Token], index: usize) -> Result<()> {
        let open = self.frame.open.expect("the lexer matches brackets");
        self.check_row(tokens, open, index)?;
        self.check_reach(tokens, index)?;
        let state = match self.state {
            State::After(operand) if !self.frame.lists && self.frame.left.is_none() => {
                let last = self.end_sum(operand)?;
                match self.frame.call {
                    Some(Call::Defined(name)) => self.apply_defined(name, last, tokens[open - 1])?,
                    Some(call) => State::After(self.apply(call, last, tokens[open - 1])?),
                    None => State::After(Operand { at: tokens[open].start, ..last }),
                }
            }
            _ => {
                self.check_list(tokens, open, index)?;
                self.end_item()?;
                match self.frame.call {
                    Some(Call::Condition) => State::After(self.end_condition(tokens[open].start)?),
                    _ => State::Done,
                }
            }
        };
        self.frame = self.outer.pop().expect("the lexer matches brackets");
        if matches!(state, State::Done) {
            if self.in_comparison() {
                return Err(self.refuse_relation(tokens[open]));
            }
            self.frame.lists = true;
        }
        self.state = state;
        Ok(())
    }

    /// Ends a member of a chain that a comparison follows.
    fn compare(&mut self, operand: Operand, comparison: Comparison) -> Result<()> {
        let sum = self.end_sum(operand)?;
        let value = self.evaluate(sum)?;
        let (mut first_varies, loose) = (sum.varies, self.frame.loose.take());
        if let Some((left, before, varies)) = self.frame.left.take() {
            if let Some(at) = loose.filter(|_| varies || before == Comparison::Equal) {
                let message = "this may go on with a chain or start another relation; write a comma, or close the gap";
                return Err(self.source.refuse(at, message));
            }
            if before == Comparison::NotEqual || comparison == Comparison::NotEqual {
                return Err(self
                    .source
                    .refuse(sum.at, "systems disagree on a chain with `!=`; write each relation apart"));
            }
            self.relate(left, before, value.clone(), sum.at)?;
            first_varies = varies;
        }
        self.frame.left = Some((value, comparison, first_varies));
        Ok(())
    }

    fn relate(&mut self, mut left: Value, comparison: Comparison, mut right: Value, at: u32) -> Result<()> {
        let plane = self.machine.plane;
        let difference =
            right.negate(plane).and_then(|()| left.add(self.job, right)).and_then(|()| left.into_expression(plane));
        self.keep(Formula::relation(difference.map_err(|error| self.source.place(at, error))?, comparison), at)
    }

    /// Ends a relation, unless what has been read is a list.
    fn end_relation(&mut self) -> Result<()> {
        (self.frame.lists, self.frame.loose) = (true, None);
        let State::After(operand) = self.state else { return Ok(()) };
        let sum @ Operand { at, .. } = self.end_sum(operand)?;
        let value = self.evaluate(sum)?;
        match self.frame.left.take() {
            Some((left, comparison, _)) => self.relate(left, comparison, value, at),
            None => self.add_bare(value, at),
        }
    }
}
