//! The part of the lexer that brings each system's `Piecewise` into one form: conditions and values in turn.

use std::ops::Range;

use super::Lexer;
use super::calls::Argument;
use crate::expression::Expression;
use crate::job::Result;
use crate::poly::Comparison;
use crate::text::token::{Bracket, Call, Kind, Token};
use crate::text::words::{self, CASES_FORM};

struct Case<'a> {
    condition: Argument<'a>,
    value: Argument<'a>,
}

/// The value where no condition holds.
enum Otherwise<'a> {
    Undefined,
    Zero,
    Given(Argument<'a>),
}

impl<'a> Lexer<'a> {
    pub(super) fn settle_cases(&mut self, call: Token, bracket: Bracket, inside: Range<usize>) -> Result<()> {
        let arguments = self.arguments(inside.clone())?;
        let read = match (call.text(self.source), bracket) {
            ("piecewise", _) => Some(maple_cases(&arguments)),
            (_, Bracket::Square) => self.mathematica_cases(&arguments)?,
            _ => self.pairs(&arguments)?.map(|cases| (cases, Otherwise::Undefined)),
        };
        let is_comma = |token: &Token| token.kind == Kind::Comma;
        let has_gap = self.out.tokens[inside.clone()].windows(2).any(|pair| pair.iter().all(is_comma));
        let read = read.filter(|(cases, _)| !cases.is_empty() && !has_gap);
        let (cases, otherwise) = read.ok_or_else(|| self.source.refuse(call.start, CASES_FORM))?;
        let mut parts = Vec::new();
        for Case { condition, value } in &cases {
            parts.push(self.condition(condition));
            parts.push(self.tokens_of(value).to_vec());
        }
        match otherwise {
            Otherwise::Undefined => {}
            Otherwise::Zero => parts.extend([self.truth(call, true), self.supplied(call, Expression::zero())]),
            Otherwise::Given(value) => parts.extend([self.truth(call, true), self.tokens_of(&value).to_vec()]),
        }
        self.replace_arguments(inside.start, parts);
        Ok(())
    }

    /// `Piecewise[{{value, condition}, ...}, default]`
    fn mathematica_cases(&self, arguments: &[Argument<'a>]) -> Result<Option<(Vec<Case<'a>>, Otherwise<'a>)>> {
        let (list, otherwise) = match arguments {
            [list] => (list, Otherwise::Zero),
            [list, default] => (list, Otherwise::Given(default.clone())),
            _ => return Ok(None),
        };
        let Some(pairs) = self.items(list)? else { return Ok(None) };
        Ok(self.pairs(&pairs)?.map(|cases| (cases, otherwise)))
    }

    /// The cases, if each argument is like `(value, condition)`.
    fn pairs(&self, arguments: &[Argument<'a>]) -> Result<Option<Vec<Case<'a>>>> {
        let mut cases = Vec::new();
        for argument in arguments {
            let Some(Ok([value, condition])) = self.items(argument)?.map(<[_; 2]>::try_from) else { return Ok(None) };
            cases.push(Case { condition, value });
        }
        Ok(Some(cases))
    }

    fn condition(&mut self, argument: &Argument) -> Vec<Token> {
        let first = self.tokens_of(argument)[0];
        if let Some(holds) = words::truth(argument.text) {
            return self.truth(first, holds);
        }
        let opening = [Kind::Call(Call::Condition), Kind::Open(Bracket::Round, false)].map(|kind| first.as_mark(kind));
        [&opening, self.tokens_of(argument), &[first.as_mark(Kind::Close)]].concat()
    }

    fn truth(&mut self, place: Token, holds: bool) -> Vec<Token> {
        let comparison = if holds { Comparison::Equal } else { Comparison::NotEqual };
        self.supplied(place, Expression::zero().compared(comparison))
    }

    /// An argument that is not written out.
    fn supplied(&mut self, place: Token, constant: Expression) -> Vec<Token> {
        self.out.constants.push(constant);
        vec![place.as_mark(Kind::Constant(self.out.constants.len() as u32 - 1))]
    }
}

/// `piecewise(condition, value, ..., default)`
fn maple_cases<'a>(arguments: &[Argument<'a>]) -> (Vec<Case<'a>>, Otherwise<'a>) {
    let pairs = arguments.chunks_exact(2);
    let otherwise = pairs.remainder().first().cloned().map_or(Otherwise::Zero, Otherwise::Given);
    let cases = pairs.map(|pair| Case { condition: pair[0].clone(), value: pair[1].clone() });
    (cases.collect(), otherwise)
}
