//! What surrounds the formulas in a pasted session or file: prompts, imports and declarations.

use crate::job::Result;
use crate::text::header::refuse_characteristic;
use crate::text::source::{Source, window};
use crate::text::words::{changes_the_question, continues_name, starts_name};

/// A `#` stands for a number.
#[rustfmt::skip]
const PROMPTS: &[&str] = &[
    ">>>", ">>", "sage:", "....:", "julia>", "gp >", "? ", "%# =", "In[#]:=", "In [#]:", "Out[#]=", "Out[#]:",
    "Out[#]//InputForm=", "(%i#)", "(%o#)", "ans =", "_[#]=", 
];
/// Statements that start with one of these words and then a name say nothing about the system.
const DECLARING_WORDS: &[&str] = &["syms", "import", "from", "using", "@var", "@polyvar", "@variables", "@syms"];
/// So do those that start with one of these, or assign its value.
#[rustfmt::skip]
const DECLARING_CALLS: &[&str] = &[
    "var('", "var(\"", "symbols(", "Symbol(", "sym('x'", "sym('y'", "with(", "Clear[", "ClearAll[", "LIB \"",
    "PolynomialRing(", "polynomial_ring(", "polygens(", "polygen(", "QQ[", "ZZ[", "RR[", "AA[", "GF(",
];

pub enum Preamble {
    /// A prompt or a declaration.
    Skip,
    /// Singular's `poly` or `number`, before a definition.
    Definition,
    /// Singular's `ideal I =`.
    Ideal,
    /// A ring with these variables.
    Ring(Vec<String>),
}

/// Whether the text after a mark is words, which makes the mark a comment's.
pub fn is_prose(text: &str) -> bool {
    let line = window(text).trim();
    let is_word = |word: &str| word.trim_end_matches([',', '.', ':']).chars().all(char::is_alphabetic);
    let words: Vec<_> = line.split_whitespace().take(2).collect();
    words.iter().all(|word| is_word(word)) && words.iter().any(|word| word.chars().count() > 2)
}

fn is_name(text: &str) -> bool {
    text.starts_with(starts_name) && text.chars().all(|c| continues_name(c) || "[]".contains(c))
}

fn names(list: &str) -> Option<Vec<String>> {
    list.split(',').map(|name| is_name(name.trim()).then(|| name.trim().into())).collect()
}

fn strip_prompt<'a>(text: &'a str, prompt: &str) -> Option<&'a str> {
    let (before, after) = prompt.split_once('#').unwrap_or((prompt, ""));
    let rest = text.strip_prefix(before)?;
    if after.is_empty() {
        return Some(rest).filter(|rest| !rest.starts_with('='));
    }
    rest.strip_prefix(|c: char| c.is_ascii_digit())?
        .trim_start_matches(|c: char| c.is_ascii_digit())
        .strip_prefix(after)
}

/// The length of the prompt that a line starts with.
pub fn prompt(line: &str) -> Option<usize> {
    let first = line.bytes().next()?;
    // Julia prints a heading above a vector.
    if first.is_ascii_digit() && strip_prompt(line, "#-element ").is_some() && window(line).trim_end().ends_with(':') {
        return Some(window(line).len());
    }
    let mut likely = PROMPTS.iter().filter(|prompt| prompt.as_bytes()[0] == first);
    likely.find_map(|prompt| strip_prompt(line, prompt)).map(|rest| line.len() - rest.len())
}

/// What the statement at this offset starts with, and its length, unless it starts with a formula.
pub fn statement(source: &Source, at: usize) -> Result<Option<(Preamble, usize)>> {
    let line = window(&source.text[at..]);
    let whole = &line[..line.find([';', '#', '%']).unwrap_or(line.len())];
    // Every declaration has a word of two letters or more, which most formulas lack.
    if !whole.as_bytes().windows(2).any(|pair| pair.iter().all(u8::is_ascii_alphabetic)) {
        return Ok(None);
    }
    let (word, rest) = whole.split_once(' ').map_or((whole, ""), |(word, rest)| (word, rest.trim_start()));
    let (left, right) = whole.split_once('=').map_or(("", whole), |(left, right)| (left.trim(), right.trim()));
    let named = rest.starts_with(starts_name);
    match word {
        "poly" | "number" | "int" if named && !left.is_empty() => return Ok(Some((Preamble::Definition, word.len()))),
        "ideal" if named && !left.is_empty() => {
            return Ok(Some((Preamble::Ideal, whole.find('=').map_or(0, |sign| sign + 1))));
        }
        "ring" if named => {
            let (field, rest) = right.split_once(',').unwrap_or((right, ""));
            if !["0", "real", "QQ"].contains(&field.trim()) {
                return Err(refuse_characteristic(source, at as u32, "not 0"));
            }
            let list = rest.trim_start().strip_prefix('(').map_or(rest.split(',').next(), |l| l.split(')').next());
            return Ok(Some((Preamble::Ring(list.and_then(names).unwrap_or_default()), whole.len())));
        }
        _ => {}
    }
    // The names for the results of a solver, as in `[a, b] = solve(...)`, are no variables.
    if left.starts_with(['[', '(']) && ["solve(", "vpasolve("].iter().any(|call| right.starts_with(call)) {
        return Ok(Some((Preamble::Skip, whole.find('=').map_or(0, |sign| sign + 1))));
    }
    let call = ["sympy.", "sp.", "SR."].iter().find_map(|module| right.strip_prefix(module)).unwrap_or(right);
    let calls = |text: &str| DECLARING_CALLS.iter().any(|call| text.starts_with(call));
    let has_formula = whole.replace("import *", "").contains(['+', '^', '*', '/']) || whole.contains("- ");
    let bare = word.trim_end().trim_end_matches(':');
    let generators = left.split_once(".<").and_then(|(_, list)| names(list.strip_suffix('>')?));
    let lists_variables = ["vars", "variables"].contains(&left.trim_end_matches([':', ' ']));
    let declares = (DECLARING_WORDS.contains(&word) && named) || calls(whole) || calls(call) || lists_variables;
    if bare == "restart" || whole.trim_end() == "clear" || whole.trim_end() == "clc" {
        return Ok(Some((Preamble::Skip, bare.len())));
    }
    if generators.is_none() && (!declares || has_formula) {
        return Ok(None);
    }
    // Maple's statements may end in a colon.
    let whole =
        if word.starts_with("with(") { &whole[..whole.find("):").map_or(whole.len(), |i| i + 2)] } else { whole };
    if !matches!(word, "from" | "import" | "using") && changes_the_question(whole) {
        let message = "this declares a finite characteristic or an assumption, which would be ignored; \
                       remove it, and write a condition such as `x > 0` as a relation";
        return Err(source.refuse(at as u32, message));
    }
    Ok(Some((generators.map_or(Preamble::Skip, Preamble::Ring), whole.len())))
}
