//! The part of the lexer that brings each spelling of a derivative into one form, that of `diff(e, x, 2, y)`.

use std::ops::Range;

use super::Lexer;
use super::calls::Argument;
use crate::job::Result;
use crate::text::source::window;
use crate::text::token::{Bracket, Call, Gap, Kind, Token};
use crate::text::words::{self, DERIVATIVE_FORM};

const DIFFERENTIALS: [&str; 7] = ["d", "∂", "\\partial", "\\mathrm{d}", "\\mathrm d", "\\text{d}", "\\operatorname{d}"];
const OPENINGS: [&str; 6] = ["(", "[", "\\left(", "\\left[", "\\big(", "\\bigl("];

/// A fraction such as `\frac{d^2}{dx^2}` or `\frac{\partial f}{\partial x}`. Its texts are slices of the source.
struct Leibniz<'a> {
    order: Option<&'a str>,
    /// What follows the d above the bar. It may be empty.
    subject: &'a str,
    /// Each variable in its standard spelling, with its order.
    variables: Vec<(String, Option<&'a str>)>,
    /// Whether its d is a plain letter, which may also be a variable.
    is_plain: bool,
    rest: &'a str,
}

/// What stands in the braces that start a text, and what follows them.
fn group(text: &str) -> Option<(&str, &str)> {
    let inside = text.trim_start().strip_prefix('{')?;
    let mut depth = 1;
    let end = inside.find(|c| {
        depth += i32::from(c == '{') - i32::from(c == '}');
        depth == 0
    })?;
    Some((&inside[..end], &inside[end + 1..]))
}

fn after_differential(text: &str) -> Option<&str> {
    let text = text.trim_start().trim_start_matches("\\,").trim_start();
    DIFFERENTIALS.iter().find_map(|sign| text.strip_prefix(sign)).map(str::trim_start)
}

/// The digits after a `^` or a `_` that starts a text, and the rest.
fn script(text: &str, sign: char) -> (Option<&str>, &str) {
    let script = text.strip_prefix(sign).and_then(|after| group(after).or(after.split_at_checked(1)));
    match script.filter(|(digits, _)| digits.parse::<u32>().is_ok() && !digits.starts_with('+')) {
        Some((digits, rest)) => (Some(digits), rest),
        None => (None, text),
    }
}

/// The letter that starts a text, with its index, and the rest.
fn letter(text: &str) -> Option<(String, &str)> {
    let (stem, rest) = match text.strip_prefix('\\') {
        Some(command) => {
            let length = command.bytes().take_while(u8::is_ascii_alphabetic).count();
            Some(command.split_at(length)).filter(|(name, _)| words::is_greek(name))?
        }
        None => text.split_at(text.chars().next().filter(|first| first.is_alphabetic())?.len_utf8()),
    };
    let (index, rest) = script(rest, '_');
    Some((index.map_or(stem.into(), |index| format!("{stem}_{index}")), rest))
}

impl<'a> Leibniz<'a> {
    /// From the text after `\frac`.
    fn read(text: &'a str) -> Option<Self> {
        after_differential(text.trim_start().strip_prefix('{')?)?;
        let (numerator, rest) = group(window(text))?;
        let (mut denominator, rest) = group(rest)?;
        let (order, subject) = script(after_differential(numerator)?, '^');
        let mut variables = Vec::new();
        while variables.is_empty() || !denominator.trim().is_empty() {
            let (name, after) = letter(after_differential(denominator)?)?;
            let (order, after) = script(after, '^');
            variables.push((name, order));
            denominator = after;
        }
        let is_plain = numerator.trim_start().starts_with('d');
        Some(Leibniz { order, subject: subject.trim(), variables, is_plain, rest })
    }

    fn orders_agree(&self) -> bool {
        let value = |order: Option<&str>| order.and_then(|digits| digits.parse::<u64>().ok()).unwrap_or(1);
        value(self.order) == self.variables.iter().map(|&(_, order)| value(order)).sum::<u64>()
    }
}

impl Lexer<'_> {
    /// The offset of a slice of the source.
    fn offset(&self, part: &str) -> usize {
        part.as_ptr().addr() - self.source.text.as_ptr().addr()
    }

    /// Reads a `\frac` of this length that is a derivative, and tells whether it is one.
    pub(super) fn derivative_sign(&mut self, length: usize) -> Result<bool> {
        let Some(sign) = Leibniz::read(&self.rest()[length..]) else { return Ok(false) };
        let subject = letter(sign.subject).filter(|(_, rest)| rest.is_empty()).and_then(|(name, _)| self.find(&name));
        let subject = subject.filter(|name| self.assigned.contains_key(name));
        let has_unknown_subject = subject.is_none() && !sign.subject.is_empty();
        let has_variable_d = self.find("d").is_some() || self.given.iter().any(|name| name.starts_with('d'));
        if sign.is_plain && (has_variable_d || has_unknown_subject) {
            return Ok(false);
        }
        let has_operand = subject.is_some() || OPENINGS.iter().any(|open| sign.rest.trim_start().starts_with(open));
        if has_unknown_subject || !has_operand || !sign.orders_agree() {
            let message =
                "write a derivative as in `\\frac{d}{dx}(x^2 y)` or `\\frac{d^2}{dx^2}(x^2 y)`, with brackets";
            return Err(self.refuse(self.at, message));
        }
        let call = if subject.is_some() { Call::Derivative } else { Call::DerivativeSign };
        self.emit(Kind::Call(call), self.offset(sign.rest) - self.at)?;
        let whole = self.out.tokens[self.out.tokens.len() - 1];
        let mut differentials = Vec::new();
        for (name, order) in &sign.variables {
            differentials.extend([Kind::Comma, self.intern(name)].map(|kind| whole.as_mark(kind)));
            if let Some(digits) = order {
                let start = self.offset(digits) as u32;
                let number = Token { kind: Kind::Number, gap: Gap::None, start, end: start + digits.len() as u32 };
                differentials.extend([whole.as_mark(Kind::Comma), number]);
            }
        }
        let Some(subject) = subject else {
            self.differentials.push(differentials);
            return Ok(true);
        };
        self.push(Kind::Open(Bracket::Round, true), whole.start as usize)?;
        self.push(Kind::Name(subject), whole.start as usize)?;
        self.out.tokens.extend(differentials);
        self.push(Kind::Close, whole.start as usize).map(|()| true)
    }

    pub(super) fn settle_derivative_sign(&mut self, call: Token, inside: Range<usize>) -> Result<()> {
        let [operand] = &self.arguments(inside)?[..] else {
            return Err(self.source.refuse(call.start, "a derivative is taken of one expression"));
        };
        self.check_differentiated(operand)?;
        self.out.tokens.extend(self.differentials.pop().expect("each sign has left its variables"));
        Ok(())
    }

    pub(super) fn settle_derivative(&mut self, call: Token, inside: Range<usize>) -> Result<()> {
        let arguments = self.arguments(inside)?;
        let [operand, variables @ ..] = &arguments[..] else {
            return Err(self.source.refuse(call.start, DERIVATIVE_FORM));
        };
        self.check_differentiated(operand)?;
        // The operand stays in its place, and an empty list stands for it here.
        let mut parts = vec![Vec::new()];
        for argument in variables {
            parts.extend(self.variables_and_orders(argument)?);
        }
        self.replace_arguments(operand.tokens.end, parts);
        Ok(())
    }

    /// Takes apart Maple's `x$2` and `[x, y]`, Mathematica's `{x, 2}`, and SymPy's `(x, 2)`.
    fn variables_and_orders(&self, argument: &Argument) -> Result<Vec<Vec<Token>>> {
        let repeated = |argument: &Argument| match self.tokens_of(argument) {
            [name, sign, order @ ..] if sign.text(self.source) == "$" && !order.is_empty() => {
                vec![vec![*name], order.to_vec()]
            }
            tokens => vec![tokens.to_vec()],
        };
        let Some(items) = self.items(argument)? else { return Ok(repeated(argument)) };
        let open = self.tokens_of(argument)[0];
        let is_order = |item: &Argument| {
            !self.has(item, |kind| kind.name().is_some_and(|name| !self.assigned.contains_key(&name)))
                && !matches!(item.text, "x" | "y")
        };
        let is_pair = matches!(&items[..], [_, order] if is_order(order));
        if !is_pair && !matches!(open.kind, Kind::Open(Bracket::Square, _)) {
            return Err(self.source.refuse(open.start, DERIVATIVE_FORM));
        }
        Ok(items.iter().flat_map(repeated).collect())
    }

    /// In a derivative, `y(x)` is an unknown function, and not the product that it is elsewhere.
    fn check_differentiated(&self, operand: &Argument) -> Result<()> {
        let is_undefined = |token: &Token| {
            let is_plain = matches!(token.text(self.source), "x" | "y");
            token.kind.name().is_some_and(|name| is_plain || !self.assigned.contains_key(&name))
        };
        let is_call = |four: &&[Token]| {
            let opens = four[1].kind.nesting() > 0 && four[1].gap == Gap::None;
            is_undefined(&four[0]) && opens && four[2].kind.name().is_some() && four[3].kind == Kind::Close
        };
        match self.tokens_of(operand).windows(4).find(is_call) {
            Some(call) => {
                let shown = call[0].quoted(self.source);
                let message = format!("{shown} is an unknown function here; define it, or write `*` for a product");
                Err(self.source.refuse(call[0].start, message))
            }
            None => Ok(()),
        }
    }
}
