//! The part of the lexer that looks at the arguments of a call, when its bracket closes.
//!
//! Operands and relations stay for the grammar. Variables and options that are understood are taken out, and anything
//! else is refused.

use std::f64::consts::LOG10_2;
use std::ops::Range;

use super::{Lexer, Opened};
use crate::job::{Error, Result};
use crate::text::options::{self, Setting};
use crate::text::token::{Bracket, Call, Gap, Kind, Token};
use crate::text::words;

/// A float that is printed to be read back has up to this many digits more than its bits warrant.
const GUARD_DIGITS: f64 = 4.0;

/// An argument of a call, or an item of a list. It is never empty.
#[derive(Clone, Debug)]
pub struct Argument<'a> {
    pub tokens: Range<usize>,
    pub text: &'a str,
}

impl<'a> Lexer<'a> {
    /// Checks the arguments of the call that this bracket belongs to, if there is one.
    pub(super) fn settle_call(&mut self, opened: &Opened) -> Result<()> {
        let Some(name) = opened.index.checked_sub(1).map(|before| self.out.tokens[before]) else { return Ok(()) };
        let call = match name.kind {
            Kind::Call(call) => call,
            _ => match self.call_by_arguments(name, opened) {
                Some(call) => call,
                None => return Ok(()),
            },
        };
        self.out.tokens[opened.index - 1].kind = Kind::Call(call);
        let inside = opened.index + 1..self.out.tokens.len();
        let word = name.text(self.source);
        match call {
            Call::Same if matches!(word, "Integer" | "ZZ" | "BigInt") => self.check_whole(name, inside),
            Call::First if word == "Symbol" => self.settle_symbol(name, inside),
            Call::Extreme(_) if !opened.is_list => {
                let message = "this has one argument, and stands for it; for an optimum, use minimize or maximize";
                self.source.note(name.start, message);
                Ok(())
            }
            Call::Cases => self.settle_cases(name, opened.bracket, inside),
            Call::Derivative => self.settle_derivative(name, inside),
            Call::DerivativeSign => self.settle_derivative_sign(name, inside),
            _ if !opened.is_list => Ok(()),
            Call::First => self.settle_polynomial(name, inside),
            Call::Float => self.settle_float(name, inside),
            Call::Compare(_) if !words::compares_many(word) => match self.arguments(inside)?.get(2) {
                Some(third) => Err(self.refuse_argument(name, third)),
                None => Ok(()),
            },
            Call::List if !matches!(word, "And" | "List") => self.check_container(name, inside),
            Call::Solve => self.settle_solver(name, inside),
            // The grammar takes each argument of the others as an operand or a relation, and counts them.
            _ => Ok(()),
        }
    }

    /// The call that a name before a bracket is, unless the text defines that name or the bracket may be a factor.
    fn call_by_arguments(&self, name: Token, opened: &Opened) -> Option<Call> {
        let index = name.kind.name()?;
        let word = name.text(self.source);
        let call = words::call_by_arguments(word)?;
        let (open, inside) = self.out.tokens[opened.index..].split_first()?;
        let has_pattern = inside.last()?.text(self.source).ends_with('_');
        let is_head = has_pattern || self.rest().get(1..)?.trim_start().starts_with(":=");
        let has_arguments = match call {
            Call::Cases => inside.iter().any(|token| token.kind == Kind::Comma),
            _ => opened.is_list && (word != "D" || opened.bracket == Bracket::Square),
        };
        let is_defined = is_head || self.assigned.contains_key(&index);
        (has_arguments && open.gap != Gap::Line && !is_defined).then_some(call)
    }

    /// Puts other arguments in the place of those that end the tokens.
    pub(super) fn replace_arguments(&mut self, start: usize, arguments: Vec<Vec<Token>>) {
        self.out.tokens.truncate(start);
        for (place, argument) in arguments.into_iter().enumerate() {
            self.out.tokens.extend((place > 0).then(|| argument[0].as_mark(Kind::Comma)));
            self.out.tokens.extend(argument);
        }
    }

    /// Cuts tokens at the commas and semicolons that are in no bracket.
    pub(super) fn arguments(&self, inside: Range<usize>) -> Result<Vec<Argument<'a>>> {
        self.job.poll()?;
        let tokens = &self.out.tokens;
        let mut arguments = Vec::new();
        let mut add = |range: Range<usize>| {
            if let (Some(first), Some(last)) = (tokens[range.clone()].first(), tokens[range.clone()].last()) {
                let text = &self.source.text[first.start as usize..last.end as usize];
                arguments.push(Argument { tokens: range, text });
            }
        };
        let mut start = inside.start;
        let mut depth = 0;
        for index in inside.clone() {
            depth += tokens[index].kind.nesting();
            if depth == 0 && matches!(tokens[index].kind, Kind::Comma | Kind::Semicolon) {
                add(start..index);
                start = index + 1;
            }
        }
        add(start..inside.end);
        Ok(arguments)
    }

    pub(super) fn tokens_of(&self, argument: &Argument) -> &[Token] {
        &self.out.tokens[argument.tokens.clone()]
    }

    /// The items of an argument that is a list in brackets.
    pub(super) fn items(&self, argument: &Argument) -> Result<Option<Vec<Argument<'a>>>> {
        let tokens = self.tokens_of(argument);
        let opens = matches!(tokens[0].kind, Kind::Open(Bracket::Square | Bracket::Curly, _) | Kind::Open(_, true));
        let mut depth = 0;
        let closes = |token: &Token| {
            depth += token.kind.nesting();
            depth == 0
        };
        if !opens || tokens.iter().position(closes) != Some(tokens.len() - 1) {
            return Ok(None);
        }
        self.arguments(argument.tokens.start + 1..argument.tokens.end - 1).map(Some)
    }

    /// The name that an argument is, bare or in brackets or quotes.
    pub(super) fn lone_name(&self, argument: &Argument) -> Option<u32> {
        match self.tokens_of(argument) {
            [only] => only.kind.name(),
            [open, only, close] if open.kind.nesting() > 0 && close.kind == Kind::Close => only.kind.name(),
            _ => None,
        }
    }

    /// Whether a name that is in this argument is `x` or `y`, or has been used before the argument.
    pub(super) fn is_familiar(&self, name: u32, argument: &Argument) -> bool {
        let is_used = self.first_uses[name as usize] < self.tokens_of(argument)[0].start as usize;
        is_used || matches!(self.out.names[name as usize].as_str(), "x" | "y")
    }

    pub(super) fn refuse_argument(&self, call: Token, argument: &Argument) -> Error {
        let message = options::not_read(argument.text, call.text(self.source));
        self.source.refuse(self.tokens_of(argument)[0].start, message)
    }

    /// Leaves a call with its first argument, if each of the others is known.
    fn keep_first(&mut self, call: Token, all: &[Argument], is_known: impl Fn(&Self, &Argument) -> bool) -> Result<()> {
        let Some((first, others)) = all.split_first() else { return Ok(()) };
        if let Some(unknown) = others.iter().find(|argument| !is_known(self, argument)) {
            return Err(self.refuse_argument(call, unknown));
        }
        self.out.tokens.truncate(first.tokens.end);
        Ok(())
    }

    /// `Integer(5/2)` is 2 in one system and an error in another.
    fn check_whole(&self, call: Token, inside: Range<usize>) -> Result<()> {
        self.job.poll()?;
        let may_be_fraction = |token: &Token| match token.kind {
            Kind::Number => !token.text(self.source).bytes().all(|byte| byte.is_ascii_digit() || byte == b'_'),
            Kind::Over | Kind::TightOver | Kind::Call(Call::Quotient | Call::Radical(_)) => true,
            _ => false,
        };
        if self.out.tokens[inside].iter().any(may_be_fraction) {
            let message =
                format!("{} may round its argument; write the number that is meant", call.quoted(self.source));
            return Err(self.source.refuse(call.start, message));
        }
        Ok(())
    }

    /// `Symbol('x', real=True)`
    fn settle_symbol(&mut self, call: Token, inside: Range<usize>) -> Result<()> {
        let arguments = self.arguments(inside)?;
        if arguments.first().and_then(|first| self.lone_name(first)).is_none() {
            return Err(self.source.refuse(call.start, "`Symbol` takes one name, as in `Symbol('x')`"));
        }
        self.keep_first(call, &arguments, |_, option| Setting::read(option.text).is_some_and(Setting::suits_variable))
    }

    /// `Poly(f, x, y, domain='QQ')` and `collect(f, [x, y], distributed)`
    fn settle_polynomial(&mut self, call: Token, inside: Range<usize>) -> Result<()> {
        let is_poly = call.text(self.source) == "Poly";
        let is_option = |text: &str| match Setting::read(text) {
            Some(setting) => is_poly && setting.suits_polynomial(),
            None => !is_poly && options::is_arrangement(text),
        };
        let arguments = self.arguments(inside)?;
        self.keep_first(call, &arguments, |lexer, argument| is_option(argument.text) || lexer.lists_variables(argument))
    }

    /// Whether an argument is a variable, or a list of them.
    fn lists_variables(&self, argument: &Argument) -> bool {
        let is_variable =
            |name: u32| self.is_familiar(name, argument) || words::is_short_name(&self.out.names[name as usize]);
        let is_listed = |token: &Token| match token.kind {
            Kind::Name(name) => is_variable(name),
            kind => kind == Kind::Comma || kind.nesting() != 0,
        };
        self.tokens_of(argument).iter().all(is_listed)
    }

    /// SymPy's `Float('0.125', precision=53)`. Maple's `Float(125, -3)` is left to the grammar.
    fn settle_float(&mut self, call: Token, inside: Range<usize>) -> Result<()> {
        let arguments = self.arguments(inside)?;
        let [number, second, ..] = &arguments[..] else { return Ok(()) };
        let is_string = options::string(number.text).is_some();
        let is_whole = self.tokens_of(number).last().is_some_and(|last| last.is_integer(self.source));
        if !is_string && Setting::read(second.text).is_none() && (is_whole || !options::is_count(second.text)) {
            return Ok(());
        }
        if let Some(third) = arguments.get(2) {
            return Err(self.refuse_argument(call, third));
        }
        let kept_digits = match Setting::read(second.text) {
            Some(Setting { key: "precision", value }) => count(value).map(|bits| bits * LOG10_2 + GUARD_DIGITS),
            Some(Setting { key: "dps", value }) => count(value),
            Some(_) => None,
            None => count(second.text),
        };
        let kept_digits = kept_digits.ok_or_else(|| self.refuse_argument(call, second))?;
        if significant_digits(number.text) as f64 > kept_digits {
            return Err(self.source.refuse(call.start, "this rounds its argument; write the number that is meant"));
        }
        if !is_string && options::is_count(second.text) {
            let message = "the second argument is read as SymPy's precision; for Maple's exponent, write as in `1.5e3`";
            self.source.note(call.start, message);
        }
        self.out.tokens.truncate(number.tokens.end);
        Ok(())
    }

    /// `ideal(f, g)` and `Matrix([f, g])` hold relations, but `Matrix(2, 1, [f, g])` holds sizes too.
    fn check_container(&self, call: Token, inside: Range<usize>) -> Result<()> {
        let arguments = self.arguments(inside)?;
        let mut has_list = false;
        for argument in &arguments {
            has_list |= self.items(argument)?.is_some();
        }
        if has_list && arguments.len() > 1 {
            let starts_with_list = self.items(&arguments[0])?.is_some();
            return Err(self.refuse_argument(call, &arguments[usize::from(starts_with_list)]));
        }
        let is_foreign = |argument: &&Argument| {
            let is_option = Setting::read(argument.text).is_some_and(|setting| !words::is_short_name(setting.key));
            let is_new_word = self.lone_name(argument).is_some_and(|name| {
                !self.is_familiar(name, argument) && !words::is_short_name(&self.out.names[name as usize])
            });
            is_option || is_new_word || options::is_coefficient_ring(argument.text)
        };
        arguments.iter().find(is_foreign).map_or(Ok(()), |argument| Err(self.refuse_argument(call, argument)))
    }
}

fn count(text: &str) -> Option<f64> {
    text.parse().ok().filter(|_| options::is_count(text))
}

fn significant_digits(number: &str) -> usize {
    let mantissa = number.split(['e', 'E']).next().unwrap_or(number);
    mantissa.trim_matches(|c| !matches!(c, '1'..='9')).bytes().filter(u8::is_ascii_digit).count()
}
