//! Text that the grammar could read, but that as often means something else.

use super::{Operand, Parser};
use crate::expression::Exponent;
use crate::job::Result;
use crate::text::layout::refuse_decimal_comma;
use crate::text::source::window;
use crate::text::token::{Bracket, Call, Gap, Kind, Token, is_list_of_names};
use crate::text::value::Value;
use crate::text::variables::Meaning;

pub const DIVISOR_OR_TERM: &str =
    "this may be a factor of the divisor or of the whole term; write `*`, or add brackets";

/// A decimal exponent with such a denominator is more likely rounded than exact.
const ROUNDED_ROOT: u32 = 1000;

impl Parser<'_> {
    /// Notes a power that other systems read otherwise. Its base ends the program, and its exponent is written at `at`.
    pub(super) fn note_root(&mut self, base: Operand, exponent: Exponent, at: u32) -> Result<()> {
        let written = || window(&self.source.text[at as usize..]).trim_start_matches(['(', '{', '-']);
        if exponent.root >= ROUNDED_ROOT && written().trim_start_matches(|c: char| c.is_ascii_digit()).starts_with('.')
        {
            let message = "this exponent is read exactly, as a very high root; if it is rounded, write its fraction, as in \
                           `x^(1/3)` or SymPy's `Rational(1, 3)`";
            self.source.note(at, message);
        }
        if exponent.root > 1 && exponent.root % 2 == 1 && !base.varies && self.is_negative(base)? {
            let message = "an odd root of a negative number is read as the real one, where Maple, Mathematica and SymPy \
                           take a complex one; to confirm it, write as in `surd(-8, 3)`";
            self.source.note(base.at, message);
        }
        Ok(())
    }

    /// For a constant that ends the program.
    fn is_negative(&mut self, constant: Operand) -> Result<bool> {
        let steps = &self.steps[constant.start..];
        Ok(match self.machine.run(steps)? {
            Value::Terms(value) => value.into_rational(self.job)?.is_negative(),
            graph => match graph.into_expression(self.machine.plane)?.value(self.job)? {
                Some(number) => number.sign(self.job)? < 0,
                None => false,
            },
        })
    }

    /// Checks the second of two operands that stand side by side.
    pub(super) fn check_product(&self, tokens: &[Token], index: usize, first: Operand) -> Result<()> {
        let (previous, token, source) = (tokens[index - 1], tokens[index], self.source);
        let is_label = |at: usize| match tokens.get(at..at + 3) {
            Some([open, number, close]) => {
                open.kind == Kind::Open(Bracket::Round, false) && number.is_integer(source) && close.kind == Kind::Close
            }
            _ => false,
        };
        let at_edge =
            is_label(index) && index + 3 == tokens.len() || index == self.frame.item + 3 && is_label(index - 3);
        let is_mixed = token.kind == Kind::Call(Call::Quotient)
            && previous.is_integer(source)
            && self.frame.bases.is_empty()
            && tokens.get(index + 2).is_some_and(|next| next.is_integer(source))
            && tokens.get(index + 3).is_some_and(|next| next.kind == Kind::Comma);
        let in_divisor = self.frame.dividing && token.gap == Gap::None;
        let divides_by_variable =
            self.frame.dividing && self.frame.bases.first().map_or(first, |base| base.operand).varies;
        let is_group = is_constant_group(&tokens[index..]) || matches!(token.kind, Kind::Call(Call::Radical(_)));
        let fault = match token.kind {
            _ if token.gap >= Gap::Wide && self.frame.free => {
                "nothing joins this to what is before it; write `*`, a sign or a comma"
            }
            Kind::Number if previous.kind == Kind::Number => {
                "two numbers stand side by side; write one number without gaps, or put a sign or `*` between them"
            }
            Kind::Number => "this number may be an exponent or a factor; write `^` or `*` before it",
            _ if at_edge && token.gap != Gap::None && self.outer.is_empty() => {
                "a number in brackets may be the equation's label or a factor; remove it, or write `*`"
            }
            _ if is_mixed => "a whole number before a fraction may be added or multiplied; write `+` or `*`",
            _ if divides_by_variable || in_divisor && (self.frame.product_varies || is_group) => DIVISOR_OR_TERM,
            _ => "",
        };
        if !fault.is_empty() {
            return Err(source.refuse(token.start, fault));
        }
        Ok(())
    }

    /// Programs print lists as `[x-1,2*y]`, so there a comma between digits parts items unless more speaks against it.
    pub(super) fn check_comma(&self, tokens: &[Token], index: usize) -> Result<()> {
        let (left, right) = (tokens[index - 1].text(self.source), tokens[index + 1].text(self.source));
        let is_idle_zero = left == "0" && tokens[index - 2].kind.comparison().is_none();
        let is_padded = right.starts_with('0') && !right.starts_with("0.");
        let is_alone = index == self.frame.item + 1
            || index == self.frame.item + 2 && tokens[self.frame.item].kind.is_sign()
            || tokens.get(index + 2).is_some_and(|next| next.kind == Kind::Close || next.kind.is_separator());
        // A list whose nearest other separator is spelled differently has not been printed by a program.
        let differs = |place: &usize| tokens[*place].kind != Kind::Comma || tokens[place + 1].gap == Gap::Space;
        let before = Some(self.frame.item - 1).filter(|&place| tokens[place].kind.is_separator());
        let after = (index + 1..tokens.len() - 1).find(|&place| tokens[place].kind.is_separator());
        if is_idle_zero || is_padded || is_alone || before.iter().chain(&after).any(differs) {
            return Err(refuse_decimal_comma(self.source, tokens[index]));
        }
        Ok(())
    }

    /// MATLAB and Julia part the entries of `[a b]` and `[a -b]` by blanks.
    pub(super) fn check_row(&self, tokens: &[Token], open: usize, close: usize) -> Result<()> {
        let is_row = tokens[open].kind == Kind::Open(Bracket::Square, false) && self.frame.free;
        let is_whole = self.frame.call.is_none() && tokens.get(close + 1).is_none_or(|next| next.kind == Kind::Close);
        let message = "in square brackets, a gap may part two polynomials; write a comma, or use round brackets";
        self.frame.loose.filter(|_| is_row && is_whole).map_or(Ok(()), |at| Err(self.source.refuse(at, message)))
    }

    /// In `\frac{d}{dx}(x + 1)^2`, the sign may take the bracket or all that follows it.
    pub(super) fn check_reach(&self, tokens: &[Token], close: usize) -> Result<()> {
        let goes_on = |next: &&Token| {
            matches!(next.kind, Kind::Power | Kind::Times | Kind::Over | Kind::TightOver)
                || next.kind.starts_operand() && next.gap != Gap::Line
        };
        match tokens.get(close + 1).filter(|_| self.frame.call == Some(Call::DerivativeSign)).filter(goes_on) {
            Some(next) => {
                let message = "it is not clear whether the derivative reaches this far; add brackets";
                Err(self.source.refuse(next.start, message))
            }
            None => Ok(()),
        }
    }

    /// A variable that is a whole argument of a solver may be the unknown, if the lexer has not dropped it as that.
    pub(super) fn check_argument(&self, tokens: &[Token], index: usize) -> Result<()> {
        if self.frame.call == Some(Call::Solve)
            && tokens[index - 1].kind == Kind::Comma
            && matches!(tokens[index + 1].kind, Kind::Comma | Kind::Close)
        {
            let message = "this may be an unknown or an equation; remove it, or write `== 0` after it";
            return Err(self.source.refuse(tokens[index].start, message));
        }
        Ok(())
    }

    /// Beside other relations, `[x, y]` is more likely the list of variables than x = 0 and y = 0.
    pub(super) fn check_list(&self, tokens: &[Token], open: usize, close: usize) -> Result<()> {
        let inside = &tokens[open + 1..close];
        let count = inside.len().div_ceil(2);
        let is_variable = |name: u32| self.meanings[name as usize] != Meaning::Definition;
        if count > 1
            && is_list_of_names(inside, is_variable)
            && self.frame.call.is_none()
            && self.lexed.tokens.iter().filter(|token| matches!(token.kind, Kind::Name(_))).nth(count + 1).is_some()
        {
            let message = "this may list the variables or be equations; remove it, or write `= 0` after each";
            return Err(self.source.refuse(tokens[open].start, message));
        }
        Ok(())
    }
}

/// Whether the tokens start with a bracket that holds only numbers and operators.
fn is_constant_group(tokens: &[Token]) -> bool {
    let end = tokens.iter().skip(1).find(|token| token.kind.nesting() != 0 || matches!(token.kind, Kind::Name(_)));
    tokens[0].kind.nesting() > 0 && end.is_some_and(|end| end.kind == Kind::Close)
}
