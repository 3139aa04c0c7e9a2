//! The text with its typography folded to ASCII, and the way back from a place in it to a line and a column.

use std::borrow::Cow;
use std::cell::RefCell;

use super::{MAX_TEXT_BYTES, STEPS_PER_POLL};
use crate::job::{Error, ErrorKind, Job, Result};

/// No prompt, declaration or comment mark needs more of its line to be recognised, so searches stay short.
const WINDOW_BYTES: usize = 240;

/// Finding the line of a note takes a pass over the text, so a text has at most this many.
const MAX_NOTES: usize = 8;

const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ⁿ";
const SUBSCRIPTS: &str = "₀₁₂₃₄₅₆₇₈₉";
const FRACTIONS: &str = "½⅓⅔¼¾⅕⅖⅗⅘⅙⅚⅐⅛⅜⅝⅞⅑";
const FRACTION_DIGITS: &str = "1213231434152535451656171838587819";

#[rustfmt::skip]
const MARKUP: &[(&str, &str)] = &[
    ("<sup>", "^{"), ("</sup>", "}"), ("<sub>", "_{"), ("</sub>", "}"), ("<br>", "\n"), ("<br/>", "\n"),
    ("<br />", "\n"), ("<p>", "\n"), ("</p>", "\n"), ("<i>", ""), ("</i>", ""), ("<em>", ""), ("</em>", ""),
    ("<var>", ""), ("</var>", ""), ("<math>", "$"), ("</math>", "$"),
];
#[rustfmt::skip]
const ENTITIES: &[(&str, char)] = &[
    ("minus", '-'), ("ndash", '-'), ("plus", '+'), ("times", '*'), ("middot", '*'), ("sdot", '*'), ("divide", '/'),
    ("lt", '<'), ("gt", '>'), ("le", '≤'), ("ge", '≥'), ("ne", '≠'), ("amp", '&'), ("nbsp", ' '), ("thinsp", ' '),
    ("sup2", '²'), ("sup3", '³'), ("frac12", '½'), ("frac14", '¼'), ("frac34", '¾'),
];

pub struct Source<'a> {
    pub original: &'a str,
    /// What the lexer reads. All offsets are into this.
    pub text: Cow<'a, str>,
    /// After each replacement, the offsets in the folded text and in the original.
    anchors: Vec<(u32, u32)>,
    /// The lines that come before this text in its file.
    lines_before: usize,
    /// Each with its offset.
    notes: RefCell<Vec<(u32, String)>>,
}

impl<'a> Source<'a> {
    pub fn new(job: &Job, original: &'a str, lines_before: usize) -> Result<Self> {
        if original.len() > MAX_TEXT_BYTES {
            return Err(Error::limit(format!("the text is past the limit of {MAX_TEXT_BYTES} bytes")));
        }
        let (mut folded, mut anchors, mut replacement) = (String::new(), Vec::new(), String::new());
        let (mut at, mut copied, mut polled, mut commented) = (0, 0, 0, false);
        while let Some(&byte) = original.as_bytes().get(at) {
            if at > polled + STEPS_PER_POLL {
                polled = at;
                job.poll()?;
            }
            if matches!(byte, b'0'..=b'9' | b'a'..=b'z' | b' ' | b'*' | b'+' | b'^') {
                at += 1;
                continue;
            }
            match byte {
                b'\n' | b'\r' => commented = false,
                b'#' | b'%' => commented = true,
                b'/' => commented |= original[at..].starts_with("// "),
                b'\\' => commented |= original[at..].starts_with("\\\\"),
                _ => {}
            }
            if byte.is_ascii() && !matches!(byte, b'\\' | b'<' | b'&' | b'\r' | 0x1b) {
                at += 1;
                continue;
            }
            replacement.clear();
            let Some(length) = fold(&original[..at], &original[at..], commented, &mut replacement) else {
                at += original[at..].chars().next().map_or(1, char::len_utf8);
                continue;
            };
            if anchors.is_empty() {
                job.reserve(8.0 * original.len() as f64, "the text")?;
            }
            folded.push_str(&original[copied..at]);
            folded.push_str(&replacement);
            at += length;
            copied = at;
            anchors.push((folded.len() as u32, at as u32));
        }
        let text = if anchors.is_empty() { original.into() } else { (folded + &original[copied..]).into() };
        Ok(Source { original, text, anchors, lines_before, notes: RefCell::default() })
    }

    /// A parse error at an offset.
    #[cold]
    pub fn refuse(&self, at: u32, message: impl Into<String>) -> Error {
        self.place(at, Error::parse(message))
    }

    /// Gives a place to an error that the text caused.
    #[cold]
    pub fn place(&self, at: u32, error: Error) -> Error {
        if error.position().is_some() || !matches!(error.kind(), ErrorKind::Parse | ErrorKind::Limit) {
            return error;
        }
        let (line, column) = self.position(at);
        error.at(line, column)
    }

    /// Says how the text at an offset was read, where its writer may have meant something else. Repeats are dropped.
    pub fn note(&self, at: u32, message: impl Into<String>) {
        let message = message.into();
        let mut notes = self.notes.borrow_mut();
        if notes.len() < MAX_NOTES && notes.iter().all(|(_, known)| *known != message) {
            notes.push((at, message));
        }
    }

    /// Gives the notes to the caller, in the order of their places, once the whole text has been read.
    pub fn hand_over_notes(&self, job: &Job) {
        let mut notes = self.notes.take();
        notes.sort();
        for (at, message) in notes {
            let (line, column) = self.position(at);
            job.note(format!("line {line}, column {column}: {message}"));
        }
    }

    /// The line and the column in the file.
    fn position(&self, at: u32) -> (usize, usize) {
        let next = self.anchors.partition_point(|anchor| anchor.0 <= at);
        let (folded, original) = next.checked_sub(1).map_or((0, 0), |last| self.anchors[last]);
        let end = self.anchors.get(next).map_or(self.original.len(), |anchor| anchor.1 as usize - 1);
        let mut offset = end.min(original as usize + (at - folded) as usize);
        while !self.original.is_char_boundary(offset) {
            offset -= 1;
        }
        let (line, column) = position(&self.original[..offset]);
        (self.lines_before + line, column)
    }
}

/// The line and column of the character that follows this text.
pub fn position(before: &str) -> (usize, usize) {
    let breaks = before.matches(['\n', '\r']).count() - before.matches("\r\n").count();
    (breaks + 1, before.rsplit(['\n', '\r']).next().unwrap_or_default().chars().count() + 1)
}

/// The start of a text, up to the end of its line at most.
pub fn window(text: &str) -> &str {
    let mut end = text.bytes().take(WINDOW_BYTES).take_while(|&byte| byte != b'\n').count();
    while !text.is_char_boundary(end) {
        end -= 1;
    }
    &text[..end]
}

/// The start of a piece of the user's text, short enough for a message.
pub fn excerpt(text: &str) -> String {
    let shown = text.chars().take(40).map(|c| if c.is_control() { ' ' } else { c });
    shown.chain(text.chars().nth(40).map(|_| '…')).collect()
}

/// If `rest` starts with something that has a plainer spelling, writes that and gives the length it replaces.
fn fold(before: &str, rest: &str, commented: bool, out: &mut String) -> Option<usize> {
    match rest.chars().next()? {
        '\r' if rest.starts_with("\r\n") => None,
        '\\' if commented => None,
        '\\' => {
            // A backslash joins two lines, even inside a number, whose second half may then be indented.
            let after = rest[1..].trim_start_matches([' ', '\t']);
            let next = ["\r\n", "\n", "\r"].iter().find_map(|end| after.strip_prefix(end))?;
            let (bare, digit) = (next.trim_start_matches(' '), |c: char| c.is_ascii_digit());
            Some(rest.len() - if before.ends_with(digit) && bare.starts_with(digit) { bare.len() } else { next.len() })
        }
        // A terminal's colours.
        '\x1b' => {
            let codes = rest.strip_prefix("\x1b[")?.trim_start_matches(|c: char| c.is_ascii_digit() || c == ';');
            Some(rest.len() - codes.strip_prefix(['m', 'K'])?.len())
        }
        '<' => {
            let (tag, plain) = MARKUP.iter().find(|(tag, _)| rest.starts_with(tag))?;
            out.push_str(plain);
            Some(tag.len())
        }
        '&' => {
            let length = rest.bytes().take(10).position(|byte| byte == b';')?;
            let name = &rest[1..length];
            let c = match (name.strip_prefix("#x"), name.strip_prefix('#')) {
                (Some(hex), _) => char::from_u32(u32::from_str_radix(hex, 16).ok()?)?,
                (_, Some(decimal)) => char::from_u32(decimal.parse().ok()?)?,
                _ => ENTITIES.iter().find(|entity| entity.0 == name)?.1,
            };
            if fold_unicode(c.encode_utf8(&mut [0; 4]), out).is_none() {
                out.push(c);
            }
            Some(length + 1)
        }
        _ => fold_unicode(rest, out),
    }
}

fn fold_unicode(rest: &str, out: &mut String) -> Option<usize> {
    let c = rest.chars().next()?;
    let find = |table: &str, c: char| table.chars().position(|other| other == c);
    for (table, opening) in [(SUPERSCRIPTS, "^{"), (SUBSCRIPTS, "_{")] {
        let length = rest.len() - rest.trim_start_matches(|c| table.contains(c)).len();
        if length > 0 {
            out.push_str(opening);
            out.extend(rest[..length].chars().filter_map(|c| find(table, c)).map(|i| b"0123456789+-()n"[i] as char));
            out.push('}');
            return Some(length);
        }
    }
    let code = c as u32;
    match c {
        '\r' | '\u{85}' | '\u{2028}' | '\u{2029}' => out.push('\n'),
        '\u{feff}' | '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{202a}' | '\u{202c}' | '\u{2060}' | '\u{2061}' => {}
        '−' | '‐'..='—' | '﹣' | '➖' => out.push('-'),
        '·' | '×' | '⋅' | '∙' | '∗' | '✕' | '⨯' | '\u{2062}' => out.push('*'),
        '÷' | '∕' | '⁄' => out.push('/'),
        '≤' | '⩽' | '≦' => out.push_str("<="),
        '≥' | '⩾' | '≧' => out.push_str(">="),
        '≠' => out.push_str("!="),
        '⩵' | '\u{f431}' => out.push_str("=="),
        '≔' => out.push_str(":="),
        '∞' => out.push_str("inf"),
        '∣' => out.push('|'),
        '∧' => out.push_str("&&"),
        '→' | '↦' => out.push_str("->"),
        'ˆ' => out.push('^'),
        '‘' | '’' => out.push('\''),
        '“' | '”' => out.push('"'),
        // The Cyrillic letters that look like x and y, and the italic h that Unicode keeps apart.
        'х' => out.push('x'),
        'у' => out.push('y'),
        'ℎ' => out.push('h'),
        '！'..='～' => out.push(char::from_u32(code - 0xfee0)?),
        '𝐀'..='𝚣' => out.push(('A'..='Z').chain('a'..='z').nth((code - '𝐀' as u32) as usize % 52)?),
        '𝛼'..='𝜔' => out.push(char::from_u32(code - '𝛼' as u32 + 'α' as u32)?),
        '𝟎'..='𝟿' => out.push(char::from_digit((code - '𝟎' as u32) % 10, 10)?),
        _ if !c.is_ascii() && c.is_whitespace() => out.push(' '),
        _ => {
            let digits = &FRACTION_DIGITS[2 * find(FRACTIONS, c)?..];
            out.extend(["\\frac", &digits[..2]]);
        }
    }
    Some(c.len_utf8())
}
