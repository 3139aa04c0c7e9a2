//! The part of the lexer that reads words: names with their indexes, and the functions that are understood.

use super::Lexer;
use crate::job::Result;
use crate::text::source::{excerpt, window};
use crate::text::token::{Call, Gap, Kind};
use crate::text::{options, words};

/// Up to this many names are looked up one by one, which is faster than hashing.
const LISTED_NAMES: usize = 8;

impl Lexer<'_> {
    pub(super) fn word(&mut self) -> Result<()> {
        let (start, rest) = (self.at, self.rest());
        let length = rest.find(|c| !words::continues_name(c)).unwrap_or(rest.len());
        let (word, after) = rest.split_at(length);
        if !word.starts_with(words::starts_name) || word == "_" {
            let sign = rest.chars().next().unwrap_or_default();
            return match sign {
                '∨' => self.emit(Kind::Or, sign.len_utf8()),
                '¬' => self.emit(Kind::Not, sign.len_utf8()),
                '∈' => self.emit(Kind::In, sign.len_utf8()),
                '√' => self.radical_sign(2, sign.len_utf8()),
                '∛' => self.radical_sign(3, sign.len_utf8()),
                '∜' => self.radical_sign(4, sign.len_utf8()),
                _ => Err(self.stray(sign)),
            };
        }
        if after.starts_with(['.', ':']) && self.qualified(word)? {
            return Ok(());
        }
        let bracketed = after.starts_with(['(', '[']);
        let literal = || after[1..].trim_start_matches(|c: char| c.is_ascii_digit()).starts_with([')', '\'', '"']);
        // MATLAB and SymPy make a whole relation from a string.
        if matches!(word, "sym" | "str2sym" | "sympify") && quotes_relation(after) {
            return self.emit(Kind::Call(Call::List), length);
        }
        if let Some(call) = words::call(word).filter(|_| bracketed) {
            return self.emit(Kind::Call(call), length);
        }
        if let Some((stem, index, end)) = (word == "Subscript").then(|| subscript_call(after)).flatten() {
            self.at += length + end;
            return self.name(&format!("{stem}_{index}"), start);
        }
        match word {
            "and" | "AND" => self.emit(Kind::Break, length),
            "or" | "OR" | "Or" => self.emit(Kind::Or, length),
            "not" | "Not" => self.emit(Kind::Not, length),
            "xor" => Err(self.stray('⊻')),
            "in" if self.after_operand()
                && self.gap == Gap::Space
                && (after.trim_start().starts_with(['[', '(', '{']) || window(after).contains("..")) =>
            {
                self.emit(Kind::In, length)
            }
            "big" if after.starts_with('"') => self.emit(Kind::Call(Call::Same), length),
            // Sage prints an ideal with its ring.
            "Ideal" if after.starts_with(" (") => self.emit(Kind::Call(Call::List), length),
            "of" if after.starts_with(" Multivariate") && window(after).contains("over Rational Field") => {
                self.skip_line()
            }
            "S" if bracketed && literal() => self.emit(Kind::Call(Call::Same), length),
            _ if self.has_parameters(word, after) => (0..length).try_for_each(|letter| {
                let name = self.intern(&word[letter..=letter]);
                self.emit(name, 1)
            }),
            _ => {
                let stem = if after.starts_with('{') { word.strip_suffix('_').unwrap_or(word) } else { word };
                self.at += stem.len();
                self.name(stem, start)
            }
        }
    }

    /// Reads what starts with a module, as `sympy.Eq`, `RootFinding:-Isolate` and `S.Reals` do, if this word is one.
    fn qualified(&mut self, word: &str) -> Result<bool> {
        let line = window(self.rest());
        let Some(mut member) = after_module(line) else { return Ok(false) };
        while let Some(inner) = after_module(member) {
            member = inner;
        }
        let (name, after) = member.split_at(member.find(|c| !words::continues_name(c)).unwrap_or(member.len()));
        let path = &line[..line.len() - after.len()];
        // A variable or a definition before a point has a method, or a factor.
        let is_call = name == "S" || words::call(name).or(words::call_by_arguments(name)).is_some();
        let is_variable = self.find(word).is_some() || word.chars().all(|letter| "xy".contains(letter));
        let is_letter = word.chars().nth(1).is_none() && !words::among(word, "r p s");
        let is_module = self.modules.contains(&word) || !is_variable && !is_letter;
        if is_module && after.starts_with('(') && is_call {
            return self.space(Gap::None, line.len() - member.len()).map(|()| true);
        }
        if is_module && options::is_real_domain(name) {
            let domain = self.intern(name);
            return self.emit(domain, path.len()).map(|()| true);
        }
        if path.contains(":-") || words::is_short_name(name) && !after.starts_with('(') {
            return Ok(false);
        }
        let message = format!(
            "`{}` is a member of a module or an object that is not read; remove it, or write out what it stands for",
            excerpt(path)
        );
        Err(self.refuse(self.at, message))
    }

    /// Whether a new word is a product with letters that have values, as `ax` is after `a = 2`.
    fn has_parameters(&self, word: &str, after: &str) -> bool {
        if self.assigned.is_empty() || word.len() < 2 || !word.is_ascii() || word.bytes().all(|c| b"xy".contains(&c)) {
            return false;
        }
        // The name fx is more likely a derivative.
        let has_value =
            |letter| !words::is_label(letter) && self.find(letter).is_some_and(|i| self.assigned.contains_key(&i));
        let is_factor = |letter| letter == "x" || letter == "y" || has_value(letter);
        let is_head = self.at_statement() && after.trim_start().starts_with(['=', ':']);
        let is_given = || self.given.iter().any(|name| name == word);
        let is_reserved =
            || is_given() || words::is_function(word) || words::is_constant(word) || words::is_greek(word);
        (0..word.len()).all(|at| is_factor(&word[at..=at])) && !is_head && self.find(word).is_none() && !is_reserved()
    }

    /// Adds a name whose stem has been passed, with the index that follows it.
    pub(super) fn name(&mut self, stem: &str, start: usize) -> Result<()> {
        let rest = self.rest();
        let enclosed = |opening: &str, closing: &str, allowed: fn(char) -> bool| {
            let inside = rest.strip_prefix(opening)?;
            let index = &inside[..inside.find(|c| !allowed(c)).unwrap_or(inside.len())];
            let closed = !index.is_empty() && inside[index.len()..].starts_with(closing);
            closed.then_some((index, opening.len() + index.len() + closing.len()))
        };
        let digit = |c: char| c.is_ascii_digit();
        let (kind, length) = if !rest.starts_with(['_', '[', '(']) {
            (self.intern(stem), 0)
        } else if let Some((index, length)) = enclosed("_{", "}", char::is_alphanumeric).or(enclosed("_", "", digit)) {
            (self.intern(&format!("{stem}_{index}")), length)
        } else if let Some((index, length)) = enclosed("[", "]", digit).or(enclosed("[[", "]]", digit))
            && !words::is_function(stem)
        {
            (self.intern(&format!("{stem}[{index}]")), length)
        } else if let Some((index, length)) = enclosed("(", ")", digit).filter(|_| stem.chars().count() == 1) {
            (self.intern(&format!("{stem}({index})")), length)
        } else {
            (self.intern(stem), 0)
        };
        self.at += length;
        if marks_assumption(self.rest()) {
            let message =
                "`~` is read as Maple's mark of an assumption, which is not applied; write that as a relation";
            self.source.note(self.at as u32, message);
            self.at += 1;
            self.assumed = true;
        }
        self.push(kind, start)
    }

    pub(super) fn find(&self, name: &str) -> Option<u32> {
        let listed = self.out.names.iter().take(LISTED_NAMES).position(|known| known == name);
        listed.map(|index| index as u32).or_else(|| self.indexes.get(name).copied())
    }

    pub(super) fn intern(&mut self, name: &str) -> Kind {
        Kind::Name(self.find(name).unwrap_or_else(|| {
            let index = self.out.names.len();
            if index >= LISTED_NAMES {
                self.indexes.insert(name.into(), index as u32);
            }
            self.out.names.push(name.into());
            self.first_uses.push(self.at);
            index as u32
        }))
    }
}

/// What follows a word and then `.` or `:-`, if that is another word.
fn after_module(text: &str) -> Option<&str> {
    let after = text.trim_start_matches(words::continues_name);
    after.strip_prefix('.').or(after.strip_prefix(":-")).filter(|member| member.starts_with(words::starts_name))
}

/// Whether the text after a name starts with Maple's mark, and not with the `~` of an equation such as `x~2y`.
fn marks_assumption(text: &str) -> bool {
    let Some(after) = text.strip_prefix('~') else { return false };
    let is_marked_too = after.trim_start_matches(words::continues_name).starts_with('~');
    let starts_operand = after.starts_with(|next| words::continues_name(next) || next == '(');
    !after.starts_with('=') && (!starts_operand || is_marked_too)
}

/// The parts of Mathematica's `Subscript[x, 1]`, from its bracket on, and their length.
fn subscript_call(text: &str) -> Option<(&str, &str, usize)> {
    let (inside, _) = window(text).strip_prefix('[')?.split_once(']')?;
    let (stem, index) = inside.split_once(',').map(|(stem, index)| (stem.trim(), index.trim()))?;
    let plain = stem.starts_with(char::is_alphabetic) && stem.chars().chain(index.chars()).all(char::is_alphanumeric);
    plain.then_some((stem, index, inside.len() + 2))
}

/// Whether a text starts with a bracket and a string that holds a comparison.
fn quotes_relation(text: &str) -> bool {
    let string = text.strip_prefix('(').and_then(|inside| inside.trim_start().strip_prefix(['\'', '"']));
    string.is_some_and(|string| string.split(['\'', '"']).next().is_some_and(|string| string.contains(['=', '<', '>'])))
}
