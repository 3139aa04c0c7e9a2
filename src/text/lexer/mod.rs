//! From folded text to tokens. Every dialect's way to spell a token, a comment or a name ends here.

mod functions;
mod latex;
mod names;
mod preamble;

use std::collections::{HashMap, HashSet};

use self::functions::Bars;
use self::preamble::{Preamble, is_prose};
use super::numeral::Numeral;
use super::program::Step;
use super::source::{Source, window};
use super::token::{Bracket, Call, Gap, Kind, Lexed, Token};
use super::{MAX_NESTING, STEPS_PER_POLL, header, words};
use crate::job::{Error, Job, Result};
use crate::poly::Comparison;

/// What a token takes, with its step of the program.
const TOKEN_BYTES: f64 = (size_of::<Token>() + size_of::<Step>()) as f64;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Role {
    Plain,
    Numerator,
    Denominator,
}

struct Opened {
    /// The index of its token.
    index: usize,
    bracket: Bracket,
    role: Role,
    /// The index of the first comma directly inside.
    comma: Option<usize>,
}

struct Lexer<'a> {
    job: &'a Job<'a>,
    source: &'a Source<'a>,
    given: &'a [String],
    at: usize,
    gap: Gap,
    out: Lexed,
    opened: Vec<Opened>,
    indexes: HashMap<String, u32>,
    /// The names that have started what may be a definition.
    assigned: HashSet<u32>,
    latex: Option<bool>,
    /// Whether the next `=` is known to define.
    defining: bool,
    /// Whether `>` starts lines as Maple's prompt, and whether `~` has ended a name.
    prompted: bool,
    assumed: bool,
    bars: Bars,
}

/// The `given` names of the variables are never taken apart.
pub fn lex(job: &Job, source: &Source, given: &[String]) -> Result<Lexed> {
    let mut lexer = Lexer {
        job,
        source,
        given,
        at: 0,
        gap: Gap::Line,
        out: Lexed { tokens: Vec::with_capacity(source.text.len().min(STEPS_PER_POLL)), ..Lexed::default() },
        opened: Vec::new(),
        indexes: HashMap::new(),
        assigned: HashSet::new(),
        latex: None,
        defining: false,
        prompted: false,
        assumed: false,
        bars: Bars::None,
    };
    header::refuse_smt_lib(source)?;
    let mut polled = 0;
    job.poll()?;
    while lexer.at < source.text.len() {
        if lexer.at > polled + STEPS_PER_POLL {
            polled = lexer.at;
            job.poll()?;
        }
        lexer.step()?;
    }
    match lexer.opened.last() {
        Some(opened) => {
            let token = lexer.out.tokens[opened.index];
            let advice = if opened.bracket == Bracket::Bar { "; write `or` if that is what it means" } else { "" };
            Err(source.refuse(token.start, format!("this {} is never closed{advice}", token.quoted(source))))
        }
        None => header::take(source, &mut lexer.out).map(|()| lexer.out),
    }
}

impl<'a> Lexer<'a> {
    fn rest(&self) -> &'a str {
        &self.source.text[self.at..]
    }

    fn refuse(&self, at: usize, message: impl Into<String>) -> Error {
        self.source.refuse(at as u32, message)
    }

    fn is_latex(&mut self) -> bool {
        *self.latex.get_or_insert_with(|| latex::is_latex(self.source.original))
    }

    fn last(&self) -> Option<Kind> {
        self.out.tokens.last().map(|token| token.kind)
    }

    fn after_operand(&self) -> bool {
        self.last().is_some_and(Kind::ends_operand)
    }

    /// Whether nothing but a whole statement comes before this on its line.
    fn at_statement(&self) -> bool {
        self.gap == Gap::Line || matches!(self.last(), Some(Kind::Semicolon | Kind::Colon))
    }

    /// Whether a relation may start here.
    fn may_negate(&self) -> bool {
        let parts =
            |kind: Kind| kind.is_separator() || matches!(kind, Kind::Open(..) | Kind::Or | Kind::Not | Kind::Define);
        self.gap == Gap::Line || self.last().is_none_or(parts)
    }

    fn widen(&mut self, gap: Gap) {
        self.gap = self.gap.max(gap);
    }

    fn skip_line(&mut self) -> Result<()> {
        self.space(Gap::None, self.rest().find('\n').unwrap_or(self.rest().len()))
    }

    /// Adds a token that reaches from `start` to here.
    fn push(&mut self, kind: Kind, start: usize) -> Result<()> {
        self.watch_bars(kind);
        let tokens = &mut self.out.tokens;
        if tokens.len() == tokens.capacity() {
            let more = (tokens.len() / 2).min(self.source.text.len() - start) + 1;
            self.job.reserve((tokens.len() + more) as f64 * TOKEN_BYTES, "reading the text")?;
            tokens.reserve_exact(more);
        }
        if let Some(opened) = self.opened.last_mut().filter(|_| kind.is_separator()) {
            tokens[opened.index].kind = Kind::Open(opened.bracket, true);
            opened.comma = opened.comma.or(Some(tokens.len()));
        }
        let gap = std::mem::replace(&mut self.gap, Gap::None);
        tokens.push(Token { kind, gap, start: start as u32, end: self.at as u32 });
        Ok(())
    }

    /// Adds a token of the next `length` bytes.
    fn emit(&mut self, kind: Kind, length: usize) -> Result<()> {
        self.at += length;
        self.push(kind, self.at - length)
    }

    fn step(&mut self) -> Result<()> {
        let rest = self.rest();
        if self.at_statement() && !rest.starts_with([' ', '\t', '\n', '\r']) && self.preamble()? {
            return Ok(());
        }
        let compare = Kind::Compare;
        let (kind, length) = match rest.as_bytes() {
            [b' ', b' ', b' ', ..] | [b'\t', ..] => return self.space(Gap::Wide, 1),
            [b' ' | b'\r' | 0x1a, ..] => return self.space(Gap::Space, 1),
            [b'\n' | 0x0b | 0x0c, ..] => return self.space(Gap::Line, 1),
            [b'0'..=b'9', ..] | [b'.', b'0'..=b'9', ..] => return self.number(),
            [b'+', b'/', b'-', ..] => return Err(self.stray('±')),
            [b'+', ..] => (Kind::Plus, 1),
            [b'-', b'>', ..] => (Kind::Arrow, 2),
            [b'-', b'-', b'-', ..] => return Err(self.stray('─')),
            [b'-', ..] => (Kind::Minus, 1),
            [b'*', b'*', ..] | [b'.', b'^', ..] => (Kind::Power, 2),
            [b'^', ..] => (Kind::Power, 1),
            [b'*', ..] => (Kind::Times, 1),
            [b'.', b'*', ..] => (Kind::Times, 2),
            [b'.', b'/', ..] => (Kind::Over, 2),
            [b'/', b'*', ..] => return self.block_comment("/*", "*/"),
            [b'(', b'*', ..] => return self.block_comment("(*", "*)"),
            [b'#', b'=', after @ ..] if !after.starts_with(b"=") => return self.block_comment("#=", "=#"),
            [b'/', b'/', ..] if self.gap != Gap::Line && self.after_operand() && !self.is_remark(&rest[2..]) => {
                (Kind::TightOver, 2)
            }
            [b'%', ..] if !self.percent_starts_comment() => return Err(self.stray('%')),
            [b'/', b'/', ..] | [b'#' | b'%', ..] => return self.skip_line(),
            [b'`', b'`', b'`', ..] if self.gap == Gap::Line => return self.skip_line(),
            [b'.', b'.', b'.', ..] => return self.ellipsis(),
            [b'.', ..] if window(&rest[1..]).trim().is_empty() => (Kind::Break, 1),
            [b'.', b'$' | b'\\', ..] | [b'.', b' ', b'$' | b'\\', ..] | [b'$', ..] => (Kind::Break, 1),
            [b'~', b'=', ..] if self.assumed && self.gap == Gap::None => return Err(self.stray('~')),
            [b'!' | b'~' | b'/', b'=', ..] | [b'<', b'>', ..] => (compare(Comparison::NotEqual), 2),
            [b'/', ..] => (Kind::Over, 1),
            [b'!' | b'~', ..] if self.may_negate() => (Kind::Not, 1),
            [b'|', ..] => return self.bar(),
            [b'=', b'=', ..] => (compare(Comparison::Equal), 2),
            [b'<', b'=', ..] | [b'=', b'<', ..] => (compare(Comparison::LessEqual), 2),
            [b'>', b'=', ..] => (compare(Comparison::GreaterEqual), 2),
            [b'<', ..] => (compare(Comparison::Less), 1),
            [b'>', ..] => (compare(Comparison::Greater), 1),
            [b'=', ..] if !std::mem::take(&mut self.defining) => (Kind::Assign, 1),
            [b'=', ..] => (Kind::Define, 1),
            [b':', b'=', ..] => (Kind::Define, 2),
            [b':', ..] => (Kind::Colon, 1),
            [b',', ..] => (Kind::Comma, 1),
            [b';', ..] => (Kind::Semicolon, 1),
            [b'@', ..] => (Kind::At, 1),
            [b'&', ..] => return self.ampersand(),
            [b'(', ..] => return self.open(Bracket::Round, Role::Plain, 1),
            [b'[', ..] => return self.open(Bracket::Square, Role::Plain, 1),
            [b'{', b',', b'}', ..] => return Err(self.refuse(self.at, "this is a decimal comma; write a point")),
            [b'{', b'}', ..] if self.is_latex() => return self.space(Gap::None, 2),
            [b'{', ..] => return self.open(Bracket::Curly, Role::Plain, 1),
            [b')', ..] => return self.close(Some(Bracket::Round), 1),
            [b']', ..] => {
                // PARI and MATLAB turn a row into a column with a mark.
                let mark =
                    ["~", ".'", "'"].iter().find(|mark| window(&rest[1..]).trim_end().trim_end_matches(';') == **mark);
                let length = mark.filter(|_| self.opened.len() == 1).map_or(0, |mark| mark.len());
                return self.close(Some(Bracket::Square), 1 + length);
            }
            [b'}', ..] => return self.close(Some(Bracket::Curly), 1),
            [b'"' | b'\'', ..] => return self.quote(),
            [b'\\', ..] => return self.backslash(),
            _ => return self.word(),
        };
        if matches!(kind, Kind::Assign | Kind::Define | Kind::Colon) && self.opened.is_empty() {
            self.assigned.extend(self.head());
        }
        self.emit(kind, length)
    }

    /// The name, if this statement is so far a name with perhaps its parameters.
    fn head(&self) -> Option<u32> {
        let tokens = &self.out.tokens;
        let has_parameters = |length: &usize| tokens.iter().nth_back(length - 2).is_some_and(|t| t.kind.nesting() > 0);
        let length = if self.last()? == Kind::Close { [4, 6].into_iter().find(has_parameters)? } else { 1 };
        let (before, [first, ..]) = tokens.split_at(tokens.len().checked_sub(length)?) else { return None };
        let starts = first.gap == Gap::Line || before.last().is_none_or(|token| token.kind.is_separator());
        if let (Kind::Name(name), true) = (first.kind, starts) { Some(name) } else { None }
    }

    fn space(&mut self, gap: Gap, length: usize) -> Result<()> {
        self.widen(gap);
        self.at += length;
        Ok(())
    }

    /// Passes over a prompt or a declaration, if there is one.
    fn preamble(&mut self) -> Result<bool> {
        let rest = self.rest();
        if self.gap == Gap::Line {
            self.prompted |= self.out.tokens.is_empty() && rest.starts_with('>');
            let maple = (self.prompted && rest.starts_with('>')).then_some(1);
            let continued = (rest.starts_with("... ") && !self.opened.is_empty()).then_some(3);
            if let Some(length) = preamble::prompt(rest).or(maple).or(continued) {
                // A prompt after a whole statement starts another, even one with a leading sign.
                if self.opened.is_empty() && self.after_operand() && maple.is_none() {
                    self.emit(Kind::Break, 0)?;
                    self.gap = Gap::Line;
                }
                self.at += length;
                return Ok(true);
            }
        }
        if !self.opened.is_empty() || !rest.starts_with(|c: char| words::starts_name(c) || "@([".contains(c)) {
            return Ok(false);
        }
        let Some((found, length)) = preamble::statement(self.source, self.at)? else { return Ok(false) };
        match found {
            Preamble::Skip => {}
            Preamble::Definition => self.defining = true,
            Preamble::Ideal => self.out.commas_only = true,
            Preamble::Ring(variables) => self.out.declared = variables,
        }
        self.at += length;
        Ok(true)
    }

    /// Whether the text after a mark that follows an operand is a remark, and not the mark's second operand.
    fn is_remark(&self, text: &str) -> bool {
        let word = window(text).trim_start().split(|c| !words::continues_name(c)).next().unwrap_or("");
        let is_operand =
            word == "x" || word == "y" || self.find(word).is_some_and(|name| self.assigned.contains(&name));
        let is_set_off = self.gap != Gap::None && text.starts_with(' ');
        let is_ordinal = ["st", "nd", "rd", "th"].iter().any(|ending| word.ends_with(ending));
        let is_word = (word.starts_with(char::is_alphabetic) || is_ordinal) && words::call(word).is_none();
        is_prose(text) && !(is_operand && window(text).trim() == word) || is_set_off && is_word && !is_operand
    }

    /// A `%` is also a remainder, a percentage and Maple's last result.
    fn percent_starts_comment(&self) -> bool {
        let after = &self.rest()[1..];
        let is_banner = after.starts_with('%') || window(after).trim().is_empty();
        self.at_statement()
            || self.last().is_some_and(Kind::is_separator)
            || self.gap != Gap::None && (self.is_remark(after) || is_banner && self.after_operand())
    }

    fn block_comment(&mut self, opening: &str, closing: &str) -> Result<()> {
        let (rest, mut depth, mut length) = (self.rest().as_bytes(), 1, 2);
        while depth > 0 {
            if length % STEPS_PER_POLL < 2 {
                self.job.poll()?;
            }
            match rest.get(length..length + 2) {
                Some(pair) if pair == closing.as_bytes() => (depth, length) = (depth - 1, length + 2),
                Some(pair) if pair == opening.as_bytes() && opening != "/*" => {
                    (depth, length) = (depth + 1, length + 2)
                }
                Some(_) => length += 1,
                None => return Err(self.refuse(self.at, format!("this comment is never closed with `{closing}`"))),
            }
        }
        let gap = if rest[..length].contains(&b'\n') { Gap::Line } else { Gap::Space };
        self.space(gap, length)
    }

    /// MATLAB's `...` joins two lines. Anywhere else, dots stand for something left out.
    fn ellipsis(&mut self) -> Result<()> {
        let after = window(&self.rest()[3..]).trim();
        let last = self.out.tokens.last().filter(|last| last.kind == Kind::Number && self.gap == Gap::None);
        if last.is_some_and(|last| !last.is_integer(self.source)) || !(after.is_empty() || after.starts_with('%')) {
            return Err(self.stray('…'));
        }
        self.skip_line()?;
        self.at = self.source.text.len() - self.rest().trim_start().len();
        self.space(Gap::Space, 0)
    }

    /// An `&` aligns in LaTeX, where it may also part two relations. Elsewhere it means `and`.
    fn ampersand(&mut self) -> Result<()> {
        let after = self.rest().trim_start_matches('&');
        let length = self.rest().len() - after.len();
        if self.is_latex() && (length == 1 || !self.after_operand() || after.trim_start().starts_with(['+', '-', '=']))
        {
            return self.space(Gap::Wide, length);
        }
        self.emit(Kind::Break, length)
    }

    fn quote(&mut self) -> Result<()> {
        if self.opened.last().is_some_and(|opened| opened.bracket == Bracket::Quote) {
            return self.close(Some(Bracket::Quote), 1);
        }
        match self.gap {
            Gap::None if self.after_operand() => return Err(self.stray('\'')),
            Gap::Space | Gap::Wide if self.after_operand() => self.emit(Kind::Break, 0)?,
            _ => {}
        }
        self.open(Bracket::Quote, Role::Plain, 1)
    }

    fn open(&mut self, bracket: Bracket, role: Role, length: usize) -> Result<()> {
        if self.opened.len() == MAX_NESTING {
            let error = Error::limit(format!("brackets are nested past the limit of {MAX_NESTING} deep"));
            return Err(self.source.place(self.at as u32, error));
        }
        self.emit(Kind::Open(bracket, false), length)?;
        self.opened.push(Opened { index: self.out.tokens.len() - 1, bracket, role, comma: None });
        Ok(())
    }

    /// Closes the innermost bracket, which must be of this kind if one is given.
    fn close(&mut self, bracket: Option<Bracket>, length: usize) -> Result<()> {
        let shown = &self.rest()[..length];
        let Some(opened) = self.opened.pop() else {
            return Err(self.refuse(self.at, format!("this `{shown}` closes no bracket")));
        };
        let is_range = opened.index.checked_sub(1).is_some_and(|before| self.out.tokens[before].kind == Kind::In);
        let fits =
            |bracket| bracket == opened.bracket || is_range && matches!(bracket, Bracket::Round | Bracket::Square);
        if !bracket.is_none_or(fits) {
            let opening = self.out.tokens[opened.index].quoted(self.source);
            return Err(self.refuse(self.at, format!("this `{shown}` does not match the {opening} before it")));
        }
        if opened.role == Role::Numerator {
            self.opened.push(Opened { role: Role::Denominator, ..opened });
            self.at += length;
            return self.argument(Role::Denominator);
        }
        if let (Some(comma), Some(before)) = (opened.comma, opened.index.checked_sub(1))
            && let Kind::Call(call) = self.out.tokens[before].kind
        {
            self.job.poll()?;
            let kept = self.arguments_kept(call, opened.index, comma);
            if let Some(first) = self.out.tokens.get(kept)
                && words::changes_the_question(&self.source.text[first.start as usize..self.at])
            {
                let message = "these options would be ignored; remove them, and write conditions as relations";
                return Err(self.source.refuse(first.start, message));
            }
            if call == Call::Solve {
                self.note_unknowns(kept);
            }
            self.out.tokens.truncate(kept);
        }
        self.emit(Kind::Close, length)
    }

    /// Keeps the variables among the arguments of a solver from this token on.
    fn note_unknowns(&mut self, start: usize) {
        for pair in self.out.tokens[start..].windows(2) {
            let word = pair[1].text(self.source);
            let is_other = words::is_setting(word) || matches!(word, "Reals" | "Real" | "real" | "RR");
            if let (Kind::Comma | Kind::Open(..), Kind::Name(name), false) = (pair[0].kind, pair[1].kind, is_other) {
                self.out.unknowns.push(name);
            }
        }
    }

    /// The number of tokens that remain without a call's variables and options.
    fn arguments_kept(&self, call: Call, open: usize, comma: usize) -> usize {
        let tokens = &self.out.tokens;
        match call {
            Call::First => comma,
            Call::Float if !tokens[open + 1..comma].last().is_some_and(|last| last.is_integer(self.source)) => comma,
            Call::Solve => {
                // Going back, an option is a variable, a list of them, or a setting such as `dict=True`.
                let is_variable = |token: &Token| match token.kind {
                    Kind::Name(name) => !self.assigned.contains(&name) || matches!(token.text(self.source), "x" | "y"),
                    kind => kind == Kind::Comma || kind.nesting() != 0,
                };
                let (mut kept, mut depth) = (tokens.len(), 0);
                for index in (comma..tokens.len()).rev() {
                    depth += tokens[index].kind.nesting();
                    if depth == 0 && tokens[index].kind == Kind::Comma {
                        let argument = &tokens[index + 1..kept];
                        let is_setting = matches!(argument, [key, sign, ..] if words::is_setting(key.text(self.source))
                            && matches!(sign.kind, Kind::Assign | Kind::Arrow));
                        let is_product = |pair: &[Token]| pair[0].kind.ends_operand() && pair[1].kind.starts_operand();
                        if !is_setting && (!argument.iter().all(is_variable) || argument.windows(2).any(is_product)) {
                            break;
                        }
                        kept = index;
                    }
                }
                kept
            }
            _ => tokens.len(),
        }
    }

    fn number(&mut self) -> Result<()> {
        let rest = self.rest().as_bytes();
        if matches!(rest, [b'0', b'x' | b'X', digit, ..] if digit.is_ascii_hexdigit()) {
            return Err(self.refuse(self.at, "hexadecimal numbers are not read; write decimal digits or a fraction"));
        }
        let numeral = Numeral::scan(rest);
        self.emit(Kind::Number, numeral.length)?;
        let letters = &mut self.out.exponent_letters;
        if let Some(letter) = numeral.letter.filter(|&letter| letters.iter().all(|known| known.0 != letter)) {
            letters.extend(self.out.tokens.last().map(|&token| (letter, token)));
        }
        Ok(())
    }

    fn stray(&self, c: char) -> Error {
        self.refuse(self.at, words::explain(c))
    }
}
