//! The part of the lexer that sorts the arguments of a solver's call: relations, then unknowns, ranges and options.

use std::ops::Range;

use super::Lexer;
use super::calls::Argument;
use crate::job::Result;
use crate::text::options::{self, Setting};
use crate::text::source::excerpt;
use crate::text::token::{Call, Gap, Kind, Mention, Token};
use crate::text::{MAX_VARIABLES, words};

/// What an argument after the first is.
enum Part<'a> {
    /// An option or a domain that leaves the real solutions as they are.
    Harmless,
    /// Each is a name, or a name with its range, as in `x = 0..2`.
    Unknowns(Vec<Argument<'a>>),
    /// The name of a list of variables, as after `vars := {x, y}`.
    ListedUnknowns,
    /// A range for the only unknown, as in `fsolve(f, x, 0..2)`.
    Range,
    /// One more relation or list of them, as in MATLAB's `solve(f, g, x, y)`.
    Relations,
}

/// What an earlier statement has given to a name.
enum Assigned {
    Formula,
    /// As in `x0 = [1, 2]`.
    Numbers,
    /// As in `v := {x, y}`.
    Variables,
}

impl<'a> Lexer<'a> {
    /// Leaves a solver's call with its relations and ranges, and records its unknowns.
    pub(super) fn settle_solver(&mut self, call: Token, inside: Range<usize>) -> Result<()> {
        let arguments = self.arguments(inside)?;
        let Some((first, others)) = arguments.split_first() else { return Ok(()) };
        let takes_expressions = matches!(call.text(self.source), "solve" | "vpasolve") && self.items(first)?.is_none();
        let mut kept = Vec::new();
        let mut is_past_relations = false;
        let mut others = others.iter().peekable();
        while let Some(argument) = others.next() {
            self.job.poll()?;
            // MATLAB gives an option as two arguments, as in `'Real', true`.
            let pair = options::string(argument.text).zip(others.peek());
            if pair.is_some_and(|(key, value)| Setting { key, value: value.text }.suits_solver()) {
                others.next();
                continue;
            }
            let comma = Token { kind: Kind::Comma, ..self.out.tokens[argument.tokens.start - 1] };
            let part = self.classify(argument, takes_expressions)?;
            is_past_relations |= !matches!(part, Some(Part::Relations));
            match (part, &self.out.unknowns[..]) {
                (Some(Part::Harmless), _) => {}
                (Some(Part::Unknowns(unknowns)), _) => {
                    for unknown in &unknowns {
                        self.take_unknown(unknown, comma, &mut kept);
                    }
                }
                (Some(Part::ListedUnknowns), _) => {
                    for name in self.listed_variables.clone() {
                        self.add_unknown(Mention { name, at: self.tokens_of(argument)[0].start });
                    }
                }
                (Some(Part::Range), [only]) => {
                    let head = [Kind::Comma, Kind::Name(only.name), Kind::Assign];
                    kept.extend(head.map(|kind| Token { kind, ..comma }));
                    kept.extend(self.tokens_of(argument));
                }
                (Some(Part::Range), _) => {
                    let message = format!("this range needs its variable, as in `x = {}`", excerpt(argument.text));
                    return Err(self.source.refuse(self.tokens_of(argument)[0].start, message));
                }
                (Some(Part::Relations), _) if !is_past_relations => {
                    kept.push(comma);
                    kept.extend(self.tokens_of(argument));
                }
                (Some(Part::Relations) | None, _) => return Err(self.refuse_argument(call, argument)),
            }
        }
        self.out.tokens.truncate(first.tokens.end);
        self.out.tokens.extend(kept);
        Ok(())
    }

    /// Records a name, and keeps its range if it has one.
    fn take_unknown(&mut self, unknown: &Argument, comma: Token, kept: &mut Vec<Token>) {
        let tokens = self.tokens_of(unknown);
        let at = tokens[0].start;
        let name = tokens.iter().find_map(|token| token.kind.name()).expect("an unknown has a name");
        if self.lone_name(unknown).is_none() {
            kept.push(comma);
            kept.extend(tokens);
        }
        self.add_unknown(Mention { name, at });
    }

    fn add_unknown(&mut self, unknown: Mention) {
        // One past the limit is enough to refuse.
        if self.out.unknowns.len() <= MAX_VARIABLES && self.out.unknowns.iter().all(|known| known.name != unknown.name)
        {
            self.out.unknowns.push(unknown);
        }
    }

    /// With `takes_expressions`, an argument can be a relation without a comparison of its own.
    fn classify(&self, argument: &Argument<'a>, takes_expressions: bool) -> Result<Option<Part<'a>>> {
        let text = argument.text;
        let is_setting = Setting::read(text).is_some_and(Setting::suits_solver);
        if is_setting || options::is_real_domain(text) || options::is_solver_flag(text) {
            return Ok(Some(Part::Harmless));
        }
        if words::names_variable_list(text) && !self.listed_variables.is_empty() {
            return Ok(Some(Part::ListedUnknowns));
        }
        match self.lone_name(argument).and_then(|name| self.assigned_value(name)) {
            Some(Assigned::Formula) => return Ok(takes_expressions.then_some(Part::Relations)),
            Some(Assigned::Numbers | Assigned::Variables) => return Ok(None),
            None => {}
        }
        let list = self.items(argument)?;
        let takes_expression = takes_expressions && list.is_none();
        let items = list.unwrap_or_else(|| vec![argument.clone()]);
        let is_unknown = |item: &Argument| self.lone_name(item).is_some() || self.is_named_range(item);
        if items.iter().all(is_unknown) {
            return Ok(Some(Part::Unknowns(items)));
        }
        if self.has(argument, |kind| kind == Kind::Dots) {
            let is_named = self.has(argument, |kind| kind.comparison().is_some() || kind == Kind::Comma);
            return Ok((!is_named).then_some(Part::Range));
        }
        let compares = |kind| matches!(kind, Kind::Compare(_) | Kind::Call(Call::Compare(_)) | Kind::In);
        let are_relations = items.iter().all(|item| self.has(item, compares));
        Ok((are_relations || takes_expression && self.is_equation(argument)).then_some(Part::Relations))
    }

    pub(super) fn has(&self, argument: &Argument, is_wanted: impl Fn(Kind) -> bool) -> bool {
        self.tokens_of(argument).iter().any(|token| is_wanted(token.kind))
    }

    /// Whether this is like `x = 0..2`, for a variable of the relations.
    fn is_named_range(&self, item: &Argument) -> bool {
        let [first, sign, ..] = self.tokens_of(item) else { return false };
        let is_variable = first.kind.name().is_some_and(|name| self.is_familiar(name, item));
        is_variable && sign.kind == Kind::Assign && self.has(item, |kind| kind == Kind::Dots)
    }

    /// Whether a bare expression or an `a = b` is an equation, and neither an option nor a value to start from.
    fn is_equation(&self, argument: &Argument) -> bool {
        let tokens = self.tokens_of(argument);
        let names = || tokens.iter().filter_map(|token| token.kind.name());
        let is_variable =
            |name: u32| self.is_familiar(name, argument) || words::is_short_name(&self.out.names[name as usize]);
        let Some(first) = names().next() else { return false };
        if Setting::read(argument.text).is_none() {
            return names().any(is_variable);
        }
        // In `solve(x^2 = 9, x = 1)`, one variable has its equation already, and 1 is a guess.
        let is_word =
            |word: &str| words::truth(word).is_some() || word != "D" && words::call_by_arguments(word).is_some();
        let is_other = |other: u32| {
            other != first && !self.assigned.contains_key(&other) && !is_word(&self.out.names[other as usize])
        };
        let has_second_variable = (0..self.out.names.len() as u32).any(is_other);
        is_variable(first) && has_second_variable && names().any(|name| self.is_familiar(name, argument))
    }

    /// There is none for `x` and `y`, or after a range: such a statement is a relation.
    fn assigned_value(&self, name: u32) -> Option<Assigned> {
        let sign = *self.assigned.get(&name)?;
        if matches!(self.out.names[name as usize].as_str(), "x" | "y") {
            return None;
        }
        let mut depth = 0;
        let mut has_name = false;
        let mut has_operation = false;
        for pair in self.out.tokens[sign..].windows(2) {
            let [before, token] = [pair[0], pair[1]];
            let starts_line = token.gap == Gap::Line && before.kind.ends_operand() && !token.kind.is_sign();
            if depth == 0 && (token.kind.is_separator() || starts_line) {
                break;
            }
            depth += token.kind.nesting();
            match token.kind {
                Kind::Name(inner) => {
                    has_name = true;
                    has_operation |= self.assigned.contains_key(&inner) || before.kind.ends_operand();
                }
                Kind::Dots => return None,
                kind => has_operation |= kind.nesting() == 0 && !kind.is_separator(),
            }
        }
        Some(match (has_name, has_operation) {
            (true, true) => Assigned::Formula,
            (true, false) => Assigned::Variables,
            (false, _) => Assigned::Numbers,
        })
    }
}
