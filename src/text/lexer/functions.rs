//! The part of the lexer that reads the functions that have signs of their own: bars and radicals.

use super::{Lexer, Role};
use crate::job::Result;
use crate::text::token::{Bracket, Call, Gap, Kind};

/// What the bars so far in an expression say about the next one.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Bars {
    #[default]
    None,
    /// One has been read as closing.
    Closed,
    /// An operand has followed such a bar, which may thus have been meant to open.
    Doubtful,
}

impl Lexer<'_> {
    /// Updates what is known of the bars, before a token of this kind is added.
    pub(super) fn watch_bars(&mut self, kind: Kind) {
        if self.bars == Bars::None {
            return;
        }
        let follows_bar =
            self.out.tokens.last().is_some_and(|last| last.kind == Kind::Close && last.text(self.source) == "|");
        if kind.comparison().is_some() || kind.is_separator() || self.gap == Gap::Line && self.opened.is_empty() {
            self.bars = Bars::None;
        } else if follows_bar && kind.starts_operand() && kind != Kind::Call(Call::Abs) {
            self.bars = Bars::Doubtful;
        }
    }

    pub(super) fn open_bar(&mut self, length: usize) -> Result<()> {
        self.emit(Kind::Call(Call::Abs), length)?;
        self.at -= length;
        self.open(Bracket::Bar, Role::Plain, length)
    }

    /// Whether the tokens end with a relation in brackets, or with a call that makes one.
    fn after_relation(&self) -> bool {
        let mut depth = 0;
        for token in self.out.tokens.iter().rev() {
            if token.kind.comparison().is_some() || matches!(token.kind, Kind::Call(Call::Compare(_))) {
                return true;
            }
            let was_inside = depth < 0;
            depth += token.kind.nesting();
            if depth == 0 && !was_inside {
                return false;
            }
        }
        false
    }

    pub(super) fn bar(&mut self) -> Result<()> {
        let after = &self.rest()[1..];
        if !self.after_operand() {
            return self.open_bar(1);
        }
        if self.opened.last().is_some_and(|opened| opened.bracket == Bracket::Bar) {
            self.close(Some(Bracket::Bar), 1)?;
            self.bars = self.bars.max(Bars::Closed);
            return Ok(());
        }
        self.job.poll()?;
        let starts_line = self.gap == Gap::Line && !after.trim_start_matches('|').starts_with(' ');
        if starts_line {
            return self.open_bar(1);
        }
        if after.starts_with('|') {
            return self.emit(Kind::Or, 2);
        }
        // SymPy's `or`.
        if self.last() == Some(Kind::Close) && self.after_relation() {
            return self.emit(Kind::Or, 1);
        }
        if self.bars == Bars::Doubtful || self.bars == Bars::Closed && after.trim_start().starts_with(['+', '-']) {
            return Err(self.refuse(self.at, "this `|` may open an absolute value or close one; write `abs(...)`"));
        }
        self.open_bar(1)
    }

    /// Reads a sign such as `√`, whose argument is a bracket, a number or one letter.
    pub(super) fn radical_sign(&mut self, degree: u32, length: usize) -> Result<()> {
        let start = self.at;
        self.emit(Kind::Call(Call::Radical(degree)), length)?;
        self.at = self.source.text.len() - self.rest().trim_start_matches(' ').len();
        if self.rest().starts_with(['(', '[', '{']) {
            return Ok(());
        }
        self.open(Bracket::Round, Role::Plain, 0)?;
        match self.rest().chars().next() {
            Some('0'..='9') => self.number()?,
            Some(letter) if letter.is_alphabetic() => {
                let name = self.intern(letter.encode_utf8(&mut [0; 4]));
                self.emit(name, letter.len_utf8())?;
            }
            _ => {}
        }
        if !self.after_operand() || self.rest().starts_with(|c: char| c.is_alphanumeric() || c == '^' || c == '_') {
            return Err(self.refuse(start, "it is not clear how far this root reaches; put its argument in brackets"));
        }
        self.close(Some(Bracket::Round), 0)
    }

    /// Reads `\sqrt`, with its index if it has one.
    pub(super) fn latex_root(&mut self, length: usize) -> Result<()> {
        let bracketed =
            self.rest()[length..].strip_prefix('[').and_then(|rest| crate::text::source::window(rest).split_once(']'));
        let (degree, length) = match bracketed {
            Some((index, _)) => (index.trim().parse().ok().filter(|&degree| degree > 0), length + index.len() + 2),
            None => (Some(2), length),
        };
        let degree =
            degree.ok_or_else(|| self.refuse(self.at, "the index of a root must be a whole number above 0"))?;
        self.emit(Kind::Call(Call::Radical(degree)), length)?;
        self.argument(Role::Plain)
    }
}
