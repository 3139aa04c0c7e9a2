//! Checks of a whole system for what its writer may have meant otherwise. A misreading is refused. A documented meaning
//! stays, and gets a note.

use std::ops::Range;

use super::layout::Statement;
use super::source::{Source, excerpt};
use super::token::{Call, Gap, Kind, Lexed, Mention, Token};
use super::variables::Meaning;
use super::{STEPS_PER_POLL, options};
use crate::formula::Formula;
use crate::job::{Error, Job, Result};

/// The most coefficients that a refusal writes out as a polynomial.
const SHOWN_COEFFICIENTS: usize = 12;

/// Whether a token can be a part of a number, or of a list of them.
fn is_numeric(token: &Token) -> bool {
    let lists = matches!(token.kind, Kind::Call(Call::Compare(_)) | Kind::Name(_) | Kind::Define);
    !lists && token.kind.comparison().is_none()
}

/// Refuses a list of bare numbers. Each would be an equation, but they are more likely coefficients or a point.
pub fn refuse_lists_of_numbers(job: &Job, source: &Source, lexed: &Lexed, statements: &[Statement]) -> Result<()> {
    let tokens = &lexed.tokens;
    // The brackets that have been opened since the last name or comparison.
    let mut numeric_brackets = Vec::new();
    for (index, token) in tokens.iter().enumerate() {
        if index % STEPS_PER_POLL == 0 {
            job.poll()?;
        }
        match token.kind {
            Kind::Open(..) => numeric_brackets.push(index),
            Kind::Close => {
                let Some(open) = numeric_brackets.pop() else { continue };
                let has_operands = match open.checked_sub(1).map(|before| tokens[before].kind) {
                    Some(Kind::Call(call)) => !matches!(call, Call::List | Call::Solve),
                    before => matches!(before, Some(Kind::Name(_))) && tokens[open].gap == Gap::None,
                };
                let is_column = tokens.get(open + 2).is_some_and(|second| second.gap == Gap::Line);
                if !has_operands && (matches!(tokens[open].kind, Kind::Open(_, true)) || is_column) {
                    let items = items(tokens, open + 1..index);
                    if items.len() > 1 {
                        return Err(refuse_numbers(source, tokens, tokens[open].start, &items));
                    }
                }
            }
            _ if !is_numeric(token) => numeric_brackets.clear(),
            _ => {}
        }
    }
    // Two numbers may be a pair of constant polynomials that a program has written.
    if statements.len() > 2 && tokens.iter().all(is_numeric) {
        let items: Vec<_> = statements.iter().map(|statement| statement.tokens.clone()).collect();
        return Err(refuse_numbers(source, tokens, tokens[items[0].start].start, &items));
    }
    Ok(())
}

/// The items of a list, which separators or the lines of a column part.
fn items(tokens: &[Token], inside: Range<usize>) -> Vec<Range<usize>> {
    let mut items = Vec::new();
    let mut start = inside.start;
    let mut depth = 0;
    for index in inside.clone() {
        let token = tokens[index];
        let starts_row = token.gap == Gap::Line && token.kind == Kind::Number && tokens[index - 1].kind == Kind::Number;
        if depth == 0 && (token.kind.is_separator() || starts_row) {
            items.push(start..index);
            start = index + usize::from(!starts_row);
        }
        depth += token.kind.nesting();
    }
    items.push(start..inside.end);
    items.retain(|item| !item.is_empty());
    items
}

fn refuse_numbers(source: &Source, tokens: &[Token], at: u32, items: &[Range<usize>]) -> Error {
    let text = |item: &Range<usize>| &source.text[tokens[item.start].start as usize..tokens[item.end - 1].end as usize];
    let polynomial = match items.len() {
        ..=SHOWN_COEFFICIENTS => polynomial(&items.iter().map(text).collect::<Vec<_>>()),
        _ => format!("({})*x^{} + ...", excerpt(text(&items[0])), items.len() - 1),
    };
    let message = format!(
        "a list of numbers is no relation; if they are coefficients from the highest power down, write `{polynomial}`"
    );
    source.refuse(at, message)
}

/// The text of the polynomial in x with these coefficients, from the highest power down.
fn polynomial(coefficients: &[&str]) -> String {
    let mut text = String::new();
    for (degree, coefficient) in coefficients.iter().rev().enumerate().rev().filter(|(_, number)| **number != "0") {
        let unsigned = coefficient.trim_start_matches('+');
        let (sign, size) = match unsigned.strip_prefix('-').unwrap_or(unsigned) {
            size if size.contains(['+', '-']) => ("+", format!("({})", excerpt(coefficient))),
            size => (if unsigned.starts_with('-') { "-" } else { "+" }, excerpt(size.trim())),
        };
        let power = if degree == 1 { "x".into() } else { format!("x^{degree}") };
        let term = match (degree, size.as_str()) {
            (0, _) => size,
            (_, "1") => power,
            _ => format!("{size}*{power}"),
        };
        text += &if text.is_empty() { format!("{}{term}", sign.trim_matches('+')) } else { format!(" {sign} {term}") };
    }
    if text.is_empty() { "0".into() } else { text }
}

/// A text that has been read, with all that was found in it.
pub struct Reading<'a> {
    pub source: &'a Source<'a>,
    pub lexed: &'a Lexed,
    pub statements: &'a [Statement],
    pub meanings: &'a [Meaning],
    pub names: &'a [String],
    pub relations: &'a [Formula],
    pub calls_solver: bool,
}

impl Reading<'_> {
    pub fn check(&self) -> Result<()> {
        self.check_roots()?;
        self.check_unknowns()?;
        self.note_graphs();
        self.note_bare_statements();
        Ok(())
    }

    fn name(&self, name: u32) -> &str {
        &self.lexed.names[name as usize]
    }

    fn axis(&self, name: u32) -> Option<usize> {
        self.names.iter().position(|variable| variable == self.name(name))
    }

    /// The axes of the variables that the relations have.
    fn appearing(&self) -> impl Iterator<Item = usize> {
        (0..self.names.len()).filter(|&axis| self.relations.iter().any(|relation| relation.has(&self.names[axis])))
    }

    /// In Maple and SymPy, `root(p, k)` is the k-th root of the value of p.
    fn check_roots(&self) -> Result<()> {
        let is_constant_system = !self.lexed.roots.is_empty() && self.appearing().count() == 0;
        for root in &self.lexed.roots {
            let name = root.variable.name;
            let shown = excerpt(self.name(name));
            if self.meanings[name as usize] == Meaning::Definition {
                let message =
                    format!("`{shown}` is defined, but `root` takes no definitions; write out its polynomial");
                return Err(self.source.refuse(root.variable.at, message));
            }
            let is_asked_for = self.lexed.unknowns.iter().any(|unknown| unknown.name == name);
            if !root.has_index || !(self.axis(name).is_some() || is_asked_for || is_constant_system) {
                continue;
            }
            let advice = "for the k-th root of an expression write `surd(p, k)`, and for the number use a letter that \
                          is no unknown";
            if self.calls_solver {
                let message = format!("`root(p, k)` in the unknown `{shown}` may be a radical or a number; {advice}");
                return Err(self.source.refuse(root.variable.at, message));
            }
            let message = format!("`root(p, k)` is read as a number, the k-th real root of p in `{shown}`; {advice}");
            self.source.note(root.variable.at, message);
        }
        Ok(())
    }

    /// A word among a solver's arguments that is no variable is an option or a domain that nothing has understood.
    fn check_unknowns(&self) -> Result<()> {
        let unknowns = &self.lexed.unknowns;
        if let Some(stranger) = unknowns.iter().find(|unknown| self.axis(unknown.name).is_none()) {
            let cause = options::not_read(self.name(stranger.name), "solve");
            return Err(self.source.refuse(stranger.at, format!("this is no variable of the relations: {cause}")));
        }
        let is_named = |axis: usize| unknowns.iter().any(|unknown| self.name(unknown.name) == self.names[axis]);
        if let Some(first) = unknowns.first()
            && let Some(other) = self.appearing().find(|&axis| !is_named(axis))
        {
            let other = excerpt(&self.names[other]);
            let message = format!("`{other}` is read as an unknown too; name it here, or give it a value with `:=`");
            self.source.note(first.at, message);
        }
        Ok(())
    }

    /// `f(x) = x^2` that nothing uses is the equation x^2 = 0. Beside y, or beside another, it may be meant as a graph.
    fn note_graphs(&self) {
        let tokens = &self.lexed.tokens;
        let function = |statement: &Statement| {
            let head = statement.head.as_ref().filter(|head| head.parameters.len() == 1)?;
            Some(Mention { name: head.name, at: tokens[statement.tokens.start].start })
        };
        let mut idle: Vec<Mention> = self.statements.iter().filter_map(function).collect();
        if self.calls_solver || idle.is_empty() {
            return;
        }
        let mut uses = vec![0usize; self.lexed.names.len()];
        tokens.iter().filter_map(|token| token.kind.name()).for_each(|name| uses[name as usize] += 1);
        idle.retain(|function| uses[function.name as usize] == 1);
        if let Some(first) = idle.first().filter(|_| idle.len() > 1 || self.appearing().count() > 1) {
            let shown = excerpt(self.name(first.name));
            let message = format!(
                "the function `{shown}` is read as the equation `{shown} = 0`; for its graph, write `y = ...` in its place"
            );
            self.source.note(first.at, message);
        }
    }

    /// A number by itself is an equation, and so is a last `x`, which may be meant to name the unknown.
    fn note_bare_statements(&self) {
        let [.., _, last] = self.statements else { return };
        let tokens = |statement: &Statement| &self.lexed.tokens[statement.tokens.clone()];
        let is_number = |statement: &&Statement| match tokens(statement) {
            [number] | [Token { kind: Kind::Minus, .. }, number] => {
                number.kind == Kind::Number && number.text(self.source) != "0"
            }
            _ => false,
        };
        // The first may be an objective.
        if let Some(number) = self.statements[1..].iter().find(is_number) {
            let message =
                "this number is read as an equation with 0, which never holds; remove it, or write its relation";
            self.source.note(tokens(number)[0].start, message);
        }
        if let [only] = tokens(last)
            && let Some(axis) = only.kind.name().and_then(|name| self.axis(name))
            && self.appearing().all(|other| other == axis)
        {
            let shown = excerpt(&self.names[axis]);
            let message =
                format!("`{shown}` is read as the equation `{shown} = 0`; if it names the unknown, remove it");
            self.source.note(only.start, message);
        }
    }
}
