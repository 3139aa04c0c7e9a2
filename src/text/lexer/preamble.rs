//! The prompts of a pasted session, and the words of its comments.

use crate::text::source::window;

/// A `#` stands for a number.
#[rustfmt::skip]
const PROMPTS: &[&str] = &[
    ">>>", ">>", "sage:", "....:", "julia>", "gp >", "? ", "%# =", "In[#]:=", "In [#]:", "Out[#]=", "Out[#]:",
    "Out[#]//InputForm=", "(%i#)", "(%o#)", "ans =", "_[#]=", 
];

/// Whether the text after a mark is words, which makes the mark a comment's.
pub fn is_prose(text: &str) -> bool {
    let line = window(text).trim();
    let is_word = |word: &str| word.trim_end_matches([',', '.', ':']).chars().all(char::is_alphabetic);
    let words: Vec<_> = line.split_whitespace().take(2).collect();
    words.iter().all(|word| is_word(word)) && words.iter().any(|word| word.chars().count() > 2)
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
