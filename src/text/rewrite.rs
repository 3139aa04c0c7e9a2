//! Changes to the tokens of a formula that leave less for the grammar: `root(p, k)` becomes one token, a range becomes
//! a chain of comparisons, and `and` stops parting statements where an `or` or a `not` binds more loosely.

use super::STEPS_PER_POLL;
use super::source::Source;
use super::token::{Bracket, Call, Gap, Kind, Lexed, Mention, RootCall, Token};
use crate::expression::Expression;
use crate::job::{Error, ErrorKind, Job, Result};
use crate::poly::Comparison;

const RANGE_FORM: &str = "write a range as in `x in [0, 1]`, `x in (0, inf)` or `x = 0..1`";

/// `number` reads the text of a `root(...)`.
pub fn rewrite(
    job: &Job,
    source: &Source,
    lexed: &mut Lexed,
    number: impl Fn(&str) -> Result<Expression>,
) -> Result<()> {
    let has = |lexed: &Lexed, wanted: fn(Kind) -> bool| lexed.tokens.iter().any(|token| wanted(token.kind));
    if !has(lexed, |kind| {
        matches!(kind, Kind::Or | Kind::Not | Kind::In | Kind::Dots | Kind::Call(Call::Any | Call::Root))
    }) {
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
            let open = index + 1;
            index = closing(&old, open);
            lexed.roots.extend(root_call(&old[open + 1..index], token.start));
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
    if has(lexed, |kind| kind == Kind::Dots) {
        lexed.tokens = without_dots(job, source, &lexed.tokens)?;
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

/// What the arguments of a `root` at this offset say about it.
fn root_call(inside: &[Token], at: u32) -> Option<RootCall> {
    let name = inside.iter().find_map(|token| token.kind.name())?;
    let last_comma = relation_start(inside).checked_sub(1)?;
    let has_index =
        !inside[..relation_start(&inside[..last_comma])].last().is_some_and(|last| last.kind == Kind::Comma);
    Some(RootCall { variable: Mention { name, at }, has_index })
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

/// The number of tokens up to the end of the relation that they start in.
fn relation_length(tokens: &[Token]) -> usize {
    let mut depth = 0;
    for (index, token) in tokens.iter().enumerate() {
        let starts_line = token.gap == Gap::Line && index > 0 && tokens[index - 1].kind.ends_operand();
        if depth == 0 && (token.kind.is_separator() || matches!(token.kind, Kind::Or | Kind::Close) || starts_line) {
            return index;
        }
        depth += token.kind.nesting();
    }
    tokens.len()
}

/// Turns each `e = a..b` into `e in [a, b]`.
fn without_dots(job: &Job, source: &Source, tokens: &[Token]) -> Result<Vec<Token>> {
    let mut out: Vec<Token> = Vec::with_capacity(tokens.len());
    let mut rest = tokens;
    while let Some(&token) = rest.split_off_first() {
        if token.kind != Kind::Dots {
            out.push(token);
            continue;
        }
        job.poll()?;
        let start = relation_start(&out);
        let sign = out[start..].iter().rposition(|token| matches!(token.kind, Kind::Assign | Kind::In));
        let upper = rest.split_off(..relation_length(rest)).expect("it is a part of the rest");
        let is_simple = upper.iter().all(|token| token.kind != Kind::Dots);
        let lower_start =
            sign.map(|sign| start + sign + 1).filter(|&lower| relation_length(&out[lower..]) == out.len() - lower);
        let lower_start = lower_start.filter(|_| is_simple).ok_or_else(|| source.refuse(token.start, RANGE_FORM))?;
        let mark = |kind| token.as_mark(kind);
        out[lower_start - 1].kind = Kind::In;
        out.insert(lower_start, mark(Kind::Open(Bracket::Square, true)));
        out.push(mark(Kind::Comma));
        out.extend(upper);
        out.push(mark(Kind::Close));
    }
    Ok(out)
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
        let is_valid = matches!(ends, [None | Some(Kind::Minus), None | Some(Kind::Plus)]);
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
        // On the whole line, all that is asked is that the subject is a real number.
        if ends.iter().all(Option::is_some) {
            chain.push(Token { kind: Kind::Compare(Comparison::LessEqual), ..open });
            chain.extend(bracketed(&subject, Gap::None));
        }
        out.extend(bracketed(&chain, subject[0].gap));
        index = close + 1;
    }
    Ok(out)
}
