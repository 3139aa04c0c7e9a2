//! The part of the lexer that reads what starts with a backslash.

use super::preamble::is_prose;
use super::{Lexer, Role};
use crate::job::Result;
use crate::poly::Comparison;
use crate::text::source::{excerpt, window};
use crate::text::token::{Bracket, Call, Gap, Kind};
use crate::text::words;

/// Whether a text is LaTeX, where `\\` ends a row and `&` only aligns.
pub fn is_latex(text: &str) -> bool {
    ["\\begin", "\\frac", "\\left", "\\cdot", "^{", "&=", "\\[", "$"].iter().any(|mark| text.contains(mark))
}

/// The environments whose rows are just relations.
const ENVIRONMENTS: &str = "cases dcases rcases align aligned alignat alignedat flalign array eqnarray equation \
                            subequations gather gathered split multline math displaymath matrix pmatrix bmatrix document";

fn operator(command: &str) -> Option<Kind> {
    Some(match command {
        "cdot" | "times" | "ast" | "Times" | "InvisibleTimes" => Kind::Times,
        "div" => Kind::Over,
        "lt" => Kind::Compare(Comparison::Less),
        "gt" => Kind::Compare(Comparison::Greater),
        "le" | "leq" | "leqslant" | "leqq" | "LessEqual" => Kind::Compare(Comparison::LessEqual),
        "ge" | "geq" | "geqslant" | "geqq" | "GreaterEqual" => Kind::Compare(Comparison::GreaterEqual),
        "ne" | "neq" | "NotEqual" => Kind::Compare(Comparison::NotEqual),
        "Equal" => Kind::Compare(Comparison::Equal),
        "lor" | "vee" | "Or" => Kind::Or,
        "neg" | "lnot" | "Not" => Kind::Not,
        "in" => Kind::In,
        "coloneqq" => Kind::Define,
        "land" | "wedge" | "And" | "cr" | "newline" | "[" | "]" | "(" | ")" => Kind::Break,
        _ => return None,
    })
}

impl<'a> Lexer<'a> {
    pub(super) fn backslash(&mut self) -> Result<()> {
        let rest = &self.rest()[1..];
        let letters = |text: &str| text.bytes().take_while(u8::is_ascii_alphabetic).count();
        // Mathematica spells characters as \[Alpha].
        let named = rest.strip_prefix('[').filter(|name| letters(name) > 1 && name[letters(name)..].starts_with(']'));
        let (command, length) = match named {
            Some(name) => (&name[..letters(name)], letters(name) + 3),
            None if letters(rest) > 0 => (&rest[..letters(rest)], letters(rest) + 1),
            None => rest.chars().next().map_or(("", 1), |c| (&rest[..c.len_utf8()], c.len_utf8() + 1)),
        };
        if let Some(kind) = operator(command) {
            return self.emit(kind, length);
        }
        let start = self.at;
        match command {
            "\\" => return self.double_backslash(),
            "{" | "lbrace" => return self.set(length),
            "}" | "rbrace" => return self.close(Some(Bracket::Curly), length),
            "lbrack" => return self.open(Bracket::Square, Role::Plain, length),
            "rbrack" => return self.close(Some(Bracket::Square), length),
            "right" if rest[5..].starts_with('.') => return self.close_unseen(length + 1),
            "left" if rest[4..].starts_with('.') => return self.open(Bracket::Curly, Role::Plain, length + 1),
            "left" if rest[4..].starts_with('|') => return self.open_bar(length + 1),
            "right" if rest[5..].starts_with('|') => return self.close(Some(Bracket::Bar), length + 1),
            "lvert" => return self.open_bar(length),
            "rvert" => return self.close(Some(Bracket::Bar), length),
            "sqrt" => return self.latex_root(length),
            "frac" | "dfrac" | "tfrac" | "cfrac" => {
                if self.derivative_sign(length)? {
                    return Ok(());
                }
                self.emit(Kind::Call(Call::Quotient), length)?;
                return self.argument(Role::Numerator);
            }
            _ => self.at += length,
        }
        match command {
            "left" | "right" | "big" | "Big" | "bigg" | "Bigg" | "bigl" | "bigr" | "Bigl" | "Bigr" | "biggl"
            | "biggr" | "Biggl" | "Biggr" | "displaystyle" | "textstyle" | "nonumber" | "notag" | "!" => {}
            "," | ";" | ":" | " " => self.widen(Gap::Space),
            "quad" | "qquad" => self.widen(Gap::Wide),
            "tag" | "label" | "hspace" | "phantom" => drop(self.braced(start)?),
            "partial" => return Err(self.refuse(start, words::DERIVATIVE_FORM)),
            "begin" | "end" => {
                let environment = self.braced(start)?;
                if !words::among(environment.trim_end_matches('*'), ENVIRONMENTS) {
                    let shown = excerpt(environment);
                    return Err(
                        self.refuse(start, format!("the environment `{shown}` is not read; write only relations"))
                    );
                }
                if matches!(environment, "array" | "alignat" | "alignat*" | "alignedat") && command == "begin" {
                    self.braced(start)?;
                }
                self.push(Kind::Break, start)?;
            }
            "text" | "textrm" | "mbox" | "mathrm" | "mathit" | "mathbf" | "operatorname" => {
                match self.braced(start)?.trim() {
                    "" => self.widen(Gap::Space),
                    "and" | "," => self.push(Kind::Break, start)?,
                    "or" => self.push(Kind::Or, start)?,
                    word if word.chars().all(char::is_alphabetic) => self.function_or_name(word, start)?,
                    _ => return Err(self.refuse(start, "words are not read; remove them, or put `%` before them")),
                }
            }
            _ if words::is_greek(command) && named.is_some() => self.name(&command.to_lowercase(), start)?,
            _ if words::is_greek(command) || words::is_function(command) || words::is_constant(command) => {
                self.function_or_name(command, start)?;
            }
            _ => {
                let shown = excerpt(&self.source.text[start..self.at]);
                return Err(self.refuse(start, format!("`{shown}` is not part of a polynomial; use + - * / and ^")));
            }
        }
        Ok(())
    }

    /// Reads `\right.`. A brace before rows joins them with `and`, but in some countries a square bracket means `or`.
    fn close_unseen(&mut self, length: usize) -> Result<()> {
        if let Some(opened) = self.opened.last().filter(|opened| opened.bracket == Bracket::Square && opened.is_list) {
            let message = "a square bracket before rows may mean `or`; write that word between them, or use a brace";
            return Err(self.source.refuse(self.out.tokens[opened.index].start, message));
        }
        self.close(None, length)
    }

    /// Adds a word that has been passed.
    fn function_or_name(&mut self, word: &str, start: usize) -> Result<()> {
        let next = self.rest().trim_start_matches(' ');
        let is_called = ["(", "\\{", "\\left(", "\\left\\{"].iter().any(|bracket| next.starts_with(bracket));
        match words::call(word).filter(|_| is_called && words::is_function(word)) {
            Some(call) => self.push(Kind::Call(call), start),
            None => self.name(word, start),
        }
    }

    /// The end of a LaTeX row, or a PARI comment.
    fn double_backslash(&mut self) -> Result<()> {
        let rest = &self.rest()[2..];
        if !self.is_latex() && (self.at_statement() || is_prose(rest)) {
            return self.skip_line();
        }
        let line = window(rest);
        if !self.is_latex() && !line.trim().is_empty() && !line.contains(['=', '<', '>', '\\', '+', '-']) {
            let message = "`\\\\` may start a comment or a new row; write `#` for the one and a comma for the other";
            return Err(self.refuse(self.at, message));
        }
        // A row may be followed by its spacing, as in \\[2pt].
        let spacing = line.find(']').filter(|&end| {
            line.starts_with('[') && ["pt", "ex", "em", "mm", "cm"].iter().any(|unit| line[..end].ends_with(unit))
        });
        let length = 2 + spacing.map_or(0, |end| end + 1);
        // A row that ends or starts with an operator is a part of a longer one.
        let mut next = &self.rest()[length..];
        while let Some(after) = ["&", "\\quad", "\\qquad", "{}"].iter().find_map(|s| next.trim_start().strip_prefix(s))
        {
            next = after;
        }
        let goes_on = ["+", "=", "\\cdot", "\\times"].iter().any(|sign| next.trim_start().starts_with(sign));
        if goes_on || self.last().is_some_and(|kind| kind.is_sign() || kind.comparison().is_some()) {
            return self.space(Gap::Line, length);
        }
        self.emit(Kind::Break, length)
    }

    /// An opening `\{`. After an expression, with an inequality inside, it is Desmos's restriction: one more relation.
    fn set(&mut self, length: usize) -> Result<()> {
        let inside = window(&self.rest()[length..]).split("\\}").next().unwrap_or_default();
        let plain = inside.replace("\\left", "").replace("\\,", "");
        let restricts = ["<", ">", "\\le", "\\ge"].iter().any(|sign| plain.contains(sign));
        if restricts && self.after_operand() && self.gap != Gap::Line {
            if plain.contains(',') {
                let message = "a comma in a restriction means `or`; write that word in its place";
                return Err(self.refuse(self.at, message));
            }
            self.emit(Kind::Break, 0)?;
        }
        self.open(Bracket::Curly, Role::Plain, length)
    }

    /// Passes over an argument in braces, and gives its text.
    fn braced(&mut self, command: usize) -> Result<&'a str> {
        let line = window(self.rest());
        match line.trim_start().strip_prefix('{').and_then(|rest| rest.split_once('}')) {
            Some((inside, after)) => {
                self.at += line.len() - after.len();
                Ok(inside)
            }
            None => Err(self.refuse(command, "this command needs an argument in braces")),
        }
    }

    /// Starts an argument of `\sqrt`, or of `\frac`, which becomes `Quotient(a, b)`. Without braces, it is one character.
    pub(super) fn argument(&mut self, role: Role) -> Result<()> {
        self.at = self.source.text.len() - self.rest().trim_start().len();
        let first = self.rest().bytes().next().unwrap_or_default();
        let length = usize::from(first == b'{');
        match role {
            Role::Denominator => self.emit(Kind::Comma, length)?,
            _ => self.open(Bracket::Curly, role, length)?,
        }
        match first {
            b'{' => return Ok(()),
            b'0'..=b'9' => self.emit(Kind::Number, 1)?,
            b'a'..=b'z' | b'A'..=b'Z' => {
                let name = self.intern(&self.rest()[..1]);
                self.emit(name, 1)?;
            }
            _ if role == Role::Plain => return Err(self.refuse(self.at, "`\\sqrt` needs an argument in braces")),
            _ => return Err(self.refuse(self.at, "`\\frac` needs two arguments, as in `\\frac{x}{2}`")),
        }
        self.close(Some(Bracket::Curly), 0)
    }
}
