//! Changes to the tokens of a formula that leave less for the grammar: `root(p, k)` becomes one token, a range becomes
//! a chain of comparisons, and `and` stops parting statements where an `or` or a `not` binds more loosely.

use super::STEPS_PER_POLL;
use super::source::Source;
use super::token::{Bracket, Call, Gap, Kind, Lexed, Token};
use crate::formula::Term;
use crate::job::{Error, ErrorKind, Job, Result};
use crate::poly::Comparison;

const RANGE_FORM: &str = "write a range as in `x in [0, 1]` or `x in (0, inf)`";

/// `number` reads the text of a `root(...)`.
pub fn rewrite(job: &Job, source: &Source, lexed: &mut Lexed, number: impl Fn(&str) -> Result<Term>) -> Result<()> {
    let has = |lexed: &Lexed, wanted: fn(Kind) -> bool| lexed.tokens.iter().any(|token| wanted(token.kind));
    if !has(lexed, |kind| matches!(kind, Kind::Or | Kind::Not | Kind::In | Kind::Call(Call::Any | Call::Root))) {
        return Ok(());
    }
    let old = std::mem::take(&mut lexed.tokens);
    job.reserve(2.0 * size_of_val(&old[..]) as f64, "reading the text")?;
    let mut index = 0;
    while let Some(&token) = old.get(index) {
        if index % STEPS_PER_POLL == 0 {
            job.poll()?;
        }
        if token.kind == Kind::Call(Call::Root) {
            index = closing(&old, index + 1);
            let whole = Token { kind: Kind::Constant(lexed.constants.len() as u32), end: old[index].end, ..token };
            let placed = |error: Error| match error.kind() {
                ErrorKind::Parse | ErrorKind::InvalidArgument => source.refuse(token.start, error.message()),
                _ => error,
            };
            lexed.constants.push(number(whole.text(source)).map_err(placed)?);
            lexed.tokens.push(whole);
        } else {
            lexed.tokens.push(token);
        }
        index += 1;
    }
    if has(lexed, |kind| kind == Kind::In) {
        lexed.tokens = without_ranges(job, source, &lexed.tokens)?;
    }
    if has(lexed, |kind| matches!(kind, Kind::Or | Kind::Not | Kind::Call(Call::Any))) {
        let says_and = |text: &str| ["and", "&", "wedge"].iter().any(|word| text.to_lowercase().contains(word));
        let ands = lexed.tokens.iter_mut().filter(|token| token.kind == Kind::Break && says_and(token.text(source)));
        ands.for_each(|token| token.kind = Kind::And);
    }
    Ok(())
}

/// The index of the bracket that closes this one.
fn closing(tokens: &[Token], open: usize) -> usize {
    let mut depth = 0;
    let is_last = |token: &Token| {
        depth += token.kind.nesting();
        depth == 0
    };
    open + tokens[open..].iter().position(is_last).expect("the lexer matches brackets")
}

/// The index at which the relation that these tokens end starts.
fn relation_start(tokens: &[Token]) -> usize {
    let mut depth = 0;
    for (index, token) in tokens.iter().enumerate().rev() {
        depth += token.kind.nesting();
        let parts = token.kind.is_separator() || matches!(token.kind, Kind::Or | Kind::Not | Kind::Define);
        if depth > 0 || depth == 0 && parts {
            return index + 1;
        }
        if depth == 0 && token.gap == Gap::Line && index > 0 && tokens[index - 1].kind.ends_operand() {
            return index;
        }
    }
    0
}

/// The sign of an end, if it is infinite.
fn infinity(source: &Source, end: &[Token]) -> Option<Kind> {
    let (sign, word) = match end {
        [word] => (Kind::Plus, word),
        [sign, word] if sign.kind.is_sign() => (sign.kind, word),
        _ => return None,
    };
    let name = word.text(source).trim_start_matches('\\').to_lowercase();
    matches!(&*name, "inf" | "infinity" | "infty" | "oo").then_some(sign)
}

/// Turns each `e in [a, b)` into `(a <= e < b)`.
fn without_ranges(job: &Job, source: &Source, tokens: &[Token]) -> Result<Vec<Token>> {
    let (mut out, mut index) = (Vec::with_capacity(tokens.len()), 0);
    while let Some(&token) = tokens.get(index) {
        index += 1;
        if token.kind != Kind::In {
            out.push(token);
            continue;
        }
        job.poll()?;
        let refusal = || source.refuse(token.start, RANGE_FORM);
        let Some(&open @ Token { kind: Kind::Open(Bracket::Round | Bracket::Square, _), .. }) = tokens.get(index)
        else {
            return Err(refusal());
        };
        let close = closing(tokens, index);
        let inside = &tokens[index + 1..close];
        let comma =
            relation_start(inside).checked_sub(1).filter(|&at| inside[at].kind == Kind::Comma).ok_or_else(refusal)?;
        let (lower, upper) = (&inside[..comma], &inside[comma + 1..]);
        let subject = out.split_off(relation_start(&out));
        let is_expression = |part: &[Token]| {
            let is_relation = |token: &Token| token.kind.comparison().is_some() || token.kind == Kind::In;
            !part.is_empty() && relation_start(part) == 0 && !part.iter().any(is_relation)
        };
        let ends = [infinity(source, lower), infinity(source, upper)];
        let is_valid = matches!(ends, [None, None | Some(Kind::Plus)] | [Some(Kind::Minus), None]);
        if !is_valid || ![&subject[..], lower, upper].into_iter().all(is_expression) {
            return Err(refusal());
        }
        let sign = |bracket: Token| {
            let is_open = bracket.text(source).contains(['(', ')']);
            Token { kind: Kind::Compare(if is_open { Comparison::Less } else { Comparison::LessEqual }), ..bracket }
        };
        let bracketed = |part: &[Token], gap: Gap| {
            let first = Token { kind: Kind::Open(Bracket::Round, false), gap, ..part[0] };
            [&[first, Token { gap: Gap::None, ..part[0] }], &part[1..], &[tokens[close]]].concat()
        };
        let mut chain = bracketed(&subject, Gap::None);
        if ends[0].is_none() {
            chain.splice(..0, lower.iter().copied().chain([sign(open)]));
        }
        if ends[1].is_none() {
            chain.push(sign(tokens[close]));
            chain.extend(bracketed(upper, Gap::None));
        }
        out.extend(bracketed(&chain, subject[0].gap));
        index = close + 1;
    }
    Ok(out)
}
