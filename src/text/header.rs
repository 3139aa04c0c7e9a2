//! Headers above the formulas, which must never be read as relations: msolve's, PHCpack's, and lists of variables.
//!
//! They are found among the tokens, so a name or a comment is here just what it is everywhere else.

use super::layout::Statement;
use super::source::{Source, excerpt};
use super::token::{Gap, Kind, Lexed, Token, is_list_of_names};
use super::variables::Meaning;
use crate::job::{Error, Result};

/// The commands with which SMT-LIB scripts start.
const SMT_COMMANDS: [&str; 5] = ["(set-", "(declare-", "(define-", "(assert", "(check-sat"];

pub fn refuse_characteristic(source: &Source, at: u32, found: &str) -> Error {
    let message = format!("the characteristic is {found}, but only real solutions are found: it must be 0");
    source.refuse(at, message)
}

/// Names SMT-LIB as such. Read as anything else, it would get an error about its symptoms.
pub fn refuse_smt_lib(source: &Source) -> Result<()> {
    let mut rest = source.text.trim_start();
    while rest.starts_with([';', '`']) {
        rest = rest.split_once('\n').map_or("", |(_, below)| below.trim_start());
    }
    if SMT_COMMANDS.iter().any(|command| rest.starts_with(command)) {
        let message = "this is SMT-LIB, which is not read; write each assertion with infix operators, as in `c*c <= 2`";
        return Err(source.refuse((source.text.len() - rest.len()) as u32, message));
    }
    Ok(())
}

/// Takes a header off the tokens, and notes what it declares.
pub fn take(source: &Source, lexed: &mut Lexed) -> Result<()> {
    let length = match msolve(source, lexed)? {
        Some(length) => length,
        None => phcpack(source, &lexed.tokens),
    };
    lexed.tokens.drain(..length);
    Ok(())
}

/// The index of the first token from `index` on that is no separator.
fn past_separators(tokens: &[Token], index: usize) -> usize {
    index + tokens[index..].iter().take_while(|token| token.kind.is_separator()).count()
}

/// The length of a line of variables and a line with the characteristic, if the text starts with those.
fn msolve(source: &Source, lexed: &mut Lexed) -> Result<Option<usize>> {
    let tokens = &lexed.tokens;
    let is_listed = |token: &&Token| matches!(token.kind, Kind::Name(_)) || token.kind.is_separator();
    let (list, rest) = tokens.split_at(tokens.iter().take_while(is_listed).count());
    let variables: Vec<&Token> = list.iter().filter(|token| !token.kind.is_separator()).collect();
    let (Some(last), Some(field)) = (list.last(), rest.first()) else { return Ok(None) };
    let body = past_separators(tokens, list.len() + 1);
    let is_alone = field.gap == Gap::Line && tokens.get(body).is_none_or(|next| next.gap == Gap::Line);
    if variables.is_empty() || !field.is_integer(source) || !is_alone {
        return Ok(None);
    }
    // One name to a line is a list of relations, unless commas join the names and none joins the number to them.
    let is_wrapped = variables[1..].iter().any(|name| name.gap == Gap::Line);
    if is_wrapped && (last.kind.is_separator() || list.len() < 2 * variables.len() - 1) {
        return Ok(None);
    }
    let characteristic = field.text(source);
    // A lone name above a digit is more likely a power that lost its place, and above a last number a relation.
    let is_power = characteristic.len() == 1 && characteristic != "0";
    if variables.len() == 1 && (is_power || body == tokens.len()) {
        return Ok(None);
    }
    if characteristic.bytes().any(|digit| digit != b'0') {
        return Err(refuse_characteristic(source, field.start, &excerpt(characteristic)));
    }
    let name = |token: &&Token| if let Kind::Name(name) = token.kind { Some(name as usize) } else { None };
    lexed.declared = variables.iter().filter_map(name).map(|name| lexed.names[name].clone()).collect();
    lexed.has_header = true;
    lexed.commas_only = true;
    Ok(Some(body))
}

/// The length of a first line that counts the polynomials, each of which ends in a semicolon, and perhaps the variables.
fn phcpack(source: &Source, tokens: &[Token]) -> usize {
    let length = tokens.iter().take(2).take_while(|token| token.is_integer(source)).count();
    let is_line = length > 0
        && tokens[1..length].iter().all(|token| token.gap != Gap::Line)
        && tokens.get(length).is_some_and(|next| next.gap == Gap::Line);
    let count = || tokens.iter().filter(|token| token.kind == Kind::Semicolon).count();
    if is_line && tokens[0].text(source).parse() == Ok(count()) { length } else { 0 }
}

/// Beside other relations, a line such as `x, y` or `unknowns: x, y` more likely lists the variables than makes them zero.
pub fn refuse_listed_variables(
    source: &Source,
    lexed: &Lexed,
    statements: &[Statement],
    meanings: &[Meaning],
) -> Result<()> {
    if lexed.commas_only || statements.len() < 3 {
        return Ok(());
    }
    let tokens = &lexed.tokens;
    let is_variable = |name: u32| meanings[name as usize].is_variable();
    for line in statements.chunk_by(|_, next| tokens[next.tokens.start].gap != Gap::Line) {
        let [first, .., last] = line else { continue };
        let start = first.head.as_ref().map_or(first.tokens.start, |head| head.body);
        let listed = &tokens[start..last.tokens.end];
        let starts_line = tokens[first.tokens.start].gap == Gap::Line;
        if starts_line && line.len() < statements.len() && is_list_of_names(listed, is_variable) {
            let message = "this may list the variables or be equations; remove it, or write `= 0` after each";
            return Err(source.refuse(listed[0].start, message));
        }
    }
    Ok(())
}
