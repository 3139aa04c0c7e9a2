//! Errors, for people and as JSON.

use std::io::{self, Write};
use std::path::Path;
use std::process::ExitCode;

use biroot::ErrorKind;
use serde_json::{Value, json};
use unicode_width::UnicodeWidthStr;

/// The characters shown on each side of an error in a long line.
const SHOWN_CHARS: usize = 50;

pub type Result<T> = std::result::Result<T, Failure>;

#[derive(Debug)]
pub struct Failure {
    code: &'static str,
    message: String,
    position: Option<(usize, usize)>,
    /// The line of the input that holds the error, and a caret under the place.
    excerpt: Option<String>,
    silent: bool,
}

impl From<biroot::Error> for Failure {
    fn from(error: biroot::Error) -> Self {
        Failure { position: error.position(), ..Failure::new(error.kind(), error.message()) }
    }
}

/// Keeps the input from moving the cursor or changing the terminal.
pub fn printable(c: char) -> char {
    if c.is_control() { ' ' } else { c }
}

fn excerpt(text: &str, (line, column): (usize, usize)) -> Option<String> {
    let line = text.split('\n').flat_map(|line| line.trim_end_matches('\r').split('\r')).nth(line.checked_sub(1)?)?;
    let place = column.checked_sub(1)?;
    let skipped = place.saturating_sub(SHOWN_CHARS);
    let mut chars = line.chars().skip(skipped).map(printable);
    let cut = |happened: bool| if happened { "..." } else { "" };
    let before = format!("{}{}", cut(skipped > 0), chars.by_ref().take(place - skipped).collect::<String>());
    let after: String = chars.by_ref().take(SHOWN_CHARS).collect();
    Some(format!("  {before}{after}{}\n  {}^", cut(chars.next().is_some()), " ".repeat(before.width())))
}

impl Failure {
    pub fn new(kind: ErrorKind, message: impl Into<String>) -> Self {
        Failure { code: kind.code(), message: message.into(), position: None, excerpt: None, silent: false }
    }

    pub fn invalid(message: impl Into<String>) -> Self {
        Failure::new(ErrorKind::InvalidArgument, message)
    }

    pub fn io(attempt: &str, error: &io::Error) -> Self {
        Failure { code: "io", ..Failure::invalid(format!("{attempt}: {error}")) }
    }

    pub fn reading(path: &Path, error: &io::Error) -> Self {
        Failure::io(&format!("cannot read {}", path.display()), error)
    }

    /// A reader that has seen enough, as `head` does, gets no message.
    pub fn writing(error: &io::Error) -> Self {
        if error.kind() == io::ErrorKind::OutOfMemory {
            return Failure::new(ErrorKind::Limit, "the text of the answer is past the memory budget");
        }
        Failure { silent: error.kind() == io::ErrorKind::BrokenPipe, ..Failure::io("cannot write the answer", error) }
    }

    /// For an error that has been printed already.
    pub fn silenced(self) -> Self {
        Failure { silent: true, ..self }
    }

    /// The first paragraph of clap's message, on one line.
    pub fn usage(error: &clap::Error) -> Self {
        let text = error.to_string();
        let lines: Vec<_> = text.trim_start_matches("error:").lines().take_while(|line| !line.is_empty()).collect();
        Failure::invalid(lines.iter().map(|line| line.trim()).collect::<Vec<_>>().join(" "))
    }

    /// An error from reading `text`.
    pub fn in_text(error: biroot::Error, text: &str) -> Self {
        Failure { excerpt: error.position().and_then(|position| excerpt(text, position)), ..error.into() }
    }

    /// Says which part of the input is at fault.
    pub fn within(self, part: &str) -> Self {
        Failure { message: format!("{} (in {part})", self.message), ..self }
    }

    /// The value of the key `error`.
    pub fn to_json(&self) -> Value {
        let mut error = json!({"code": self.code, "message": self.message});
        if let Some((line, column)) = self.position {
            (error["line"], error["column"]) = (line.into(), column.into());
        }
        error
    }

    /// Prints the error and gives the exit code. JSON goes to standard output unless that is closed.
    pub fn report(&self, json: bool) -> ExitCode {
        if !self.silent && (!json || writeln!(io::stdout().lock(), "{}", json!({"error": self.to_json()})).is_err()) {
            let message: String = self.message.chars().map(printable).collect();
            let excerpt = self.excerpt.as_ref().map_or(String::new(), |excerpt| format!("\n{excerpt}"));
            // With both streams closed, the exit code is all that is left.
            let _ = writeln!(io::stderr().lock(), "error: {message}{excerpt}");
        }
        ExitCode::FAILURE
    }
}
