//! From folded text to tokens. Every dialect's way to spell a token, a comment or a name ends here.

mod calls;
mod cases;
mod declarations;
mod derivatives;
mod functions;
mod latex;
mod names;
mod preamble;
mod solver;

use std::collections::HashMap;

use self::declarations::{Declaration, declaration};
use self::functions::Bars;
use self::preamble::is_prose;
use super::numeral::Numeral;
use super::program::Step;
use super::source::{Source, window};
use super::token::{Bracket, Call, Gap, Kind, Lexed, Token};
use super::{MAX_NESTING, STEPS_PER_POLL, header, options, words};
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
    /// Whether a separator stands directly inside.
    is_list: bool,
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
    /// For each name, an offset within its first use.
    first_uses: Vec<usize>,
    /// The names that have started what may be a definition, each with the index of the sign after it.
    assigned: HashMap<u32, usize>,
    /// The names of `vars := {x, y}`.
    listed_variables: Vec<u32>,
    /// The words that `syms` and its like have declared, each with the offset of its statement.
    declared_words: Vec<(&'a str, usize)>,
    /// The aliases that imports have given to modules.
    modules: Vec<&'a str>,
    /// For each sign of a derivative whose bracket is open, its variables and orders as further arguments.
    differentials: Vec<Vec<Token>>,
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
        first_uses: Vec::new(),
        assigned: HashMap::new(),
        listed_variables: Vec::new(),
        declared_words: Vec::new(),
        modules: Vec::new(),
        differentials: Vec::new(),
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
    lexer.check_declared_words()?;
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
            opened.is_list = true;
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
            [b'/', b'/', ..] if self.gap != Gap::Line && self.after_operand() && is_postfix_call(&rest[2..]) => {
                return Err(
                    self.refuse(self.at, "this may be a comment or a function; write `#`, or call it with brackets")
                );
            }
            [b'/', b'/', ..] | [b'#' | b'%', ..] => return self.skip_line(),
            [b'`', b'`', b'`', ..] if self.gap == Gap::Line => return self.skip_line(),
            [b'.', b'.', b'.', ..] => return self.ellipsis(),
            [b'.', b'.', ..] => (Kind::Dots, 2),
            [b'.', ..] if window(&rest[1..]).trim().is_empty() => (Kind::Break, 1),
            [b'.', b'$' | b'\\', ..] | [b'.', b' ', b'$' | b'\\', ..] | [b'$', ..] => (Kind::Break, 1),
            [b'~', b'=', ..] if self.assumed && self.gap == Gap::None => return Err(self.stray('~')),
            [b'!' | b'~' | b'/', b'=', ..] | [b'<', b'>', ..] => (compare(Comparison::NotEqual), 2),
            [b'/', ..] => (Kind::Over, 1),
            [b'!' | b'~', ..] if self.may_negate() => (Kind::Not, 1),
            [b'~', ..] if self.after_operand() && !self.assumed => (compare(Comparison::Equal), 1),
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
            self.assigned.extend(self.head().map(|name| (name, self.out.tokens.len())));
        }
        self.emit(kind, length)
    }

    /// The name, if this statement is so far a name with perhaps its parameters.
    fn head(&self) -> Option<u32> {
        let tokens = &self.out.tokens;
        let mut length = 1;
        if self.last()? == Kind::Close {
            let is_listed = |token: &&Token| matches!(token.kind, Kind::Name(_) | Kind::Comma);
            let listed = tokens.iter().rev().skip(1).take_while(is_listed).count();
            tokens.iter().nth_back(listed + 1).filter(|open| open.kind.nesting() > 0)?;
            length += listed + 2;
        }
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
        let Some((found, length)) = declaration(self.source, self.at)? else { return Ok(false) };
        match found {
            Declaration::Nothing => {}
            Declaration::Definition => self.defining = true,
            Declaration::Ideal => self.out.commas_only = true,
            Declaration::Ring(variables) => self.out.declared = variables.into_iter().map(String::from).collect(),
            Declaration::Words(words) => self.declared_words.extend(words.into_iter().map(|word| (word, self.at))),
            Declaration::Variables(names) => {
                self.listed_variables = names.into_iter().filter_map(|name| self.intern(name).name()).collect();
            }
            Declaration::Module(alias) => self.modules.push(alias),
        }
        self.at += length;
        Ok(true)
    }

    /// A declared word that is never used, and looks like no variable, may be an assumption.
    fn check_declared_words(&self) -> Result<()> {
        let is_variable =
            |word: &str| words::is_short_name(word) || !options::is_word(word) || self.find(word).is_some();
        match self.declared_words.iter().find(|(word, _)| !is_variable(word)) {
            Some(&(word, at)) => {
                let keyword = self.source.text[at..].split(' ').next().unwrap_or_default();
                Err(self.refuse(at, options::not_read(word, keyword)))
            }
            None => Ok(()),
        }
    }

    /// Whether the text after a mark that follows an operand is a remark, and not the mark's second operand.
    fn is_remark(&self, text: &str) -> bool {
        let word = window(text).trim_start().split(|c| !words::continues_name(c)).next().unwrap_or("");
        let is_operand =
            word == "x" || word == "y" || self.find(word).is_some_and(|name| self.assigned.contains_key(&name));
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
        self.opened.push(Opened { index: self.out.tokens.len() - 1, bracket, role, is_list: false });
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
        self.settle_call(&opened)?;
        self.emit(Kind::Close, length)
    }

    fn number(&mut self) -> Result<()> {
        let rest = self.rest().as_bytes();
        if matches!(rest, [b'0', b'x' | b'X', digit, ..] if digit.is_ascii_hexdigit()) {
            return Err(self.refuse(self.at, "hexadecimal numbers are not read; write decimal digits or a fraction"));
        }
        let numeral = Numeral::scan(rest);
        self.emit(Kind::Number, numeral.length)?;
        if rest[..numeral.length].contains(&b'.') && starts_with_digits_in_brackets(self.rest()) {
            let message = "the digits in brackets are read as a factor; write a repeating decimal as a fraction, and \
                           leave out an uncertainty";
            self.source.note(self.at as u32, message);
        }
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

/// Whether the text after `//` is a function that Mathematica would apply, and that changes a value.
fn is_postfix_call(text: &str) -> bool {
    let word = window(text).trim().trim_end_matches([';', ',']);
    let keeps_value = matches!(words::call(word), Some(Call::Same | Call::Solve));
    word.starts_with(char::is_uppercase) && words::is_function(word) && !keeps_value
}

fn starts_with_digits_in_brackets(text: &str) -> bool {
    text.strip_prefix('(')
        .and_then(|inside| window(inside).split_once(')'))
        .is_some_and(|(digits, _)| options::is_count(digits))
}
