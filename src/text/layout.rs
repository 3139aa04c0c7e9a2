//! Where statements begin and end, and which of them look like definitions.

use std::ops::Range;

use super::source::{Source, window};
use super::token::{Call, Gap, Kind, Lexed, Token, is_list_of_names, outside_conditions};
use super::{STEPS_PER_POLL, words};
use crate::job::{Error, Job, Result};

/// What a statement takes, with its relation.
const STATEMENT_BYTES: f64 = 256.0;

#[derive(Clone, Debug)]
pub struct Statement {
    /// Never empty.
    pub tokens: Range<usize>,
    pub head: Option<Head>,
}

/// The start of a statement that may be a definition.
#[derive(Clone, Debug)]
pub struct Head {
    pub name: u32,
    /// The tokens between the brackets of `f(x, y)`.
    pub parameters: Range<usize>,
    /// The first token of the value.
    pub body: usize,
    /// Whether it cannot be an equation.
    pub certain: bool,
    /// Whether its parameters are bound in the body, since it is applied to other arguments.
    pub is_applied: bool,
}

struct Layout<'a> {
    source: &'a Source<'a>,
    tokens: &'a [Token],
    commas_only: bool,
}

/// The tokens between two places where a statement may end.
struct Piece {
    tokens: Range<usize>,
    compares: bool,
}

pub fn statements(job: &Job, source: &Source, lexed: &Lexed) -> Result<Vec<Statement>> {
    let layout = Layout { source, tokens: &lexed.tokens, commas_only: lexed.commas_only };
    let pieces = layout.pieces(job)?;
    let tokens = layout.tokens;
    let before = |piece: &Piece| piece.tokens.start.checked_sub(1).map(|index| tokens[index].kind);
    let is_loose = |piece: &Piece| before(piece).is_some_and(|kind| !kind.is_separator());
    let first = |piece: &Piece| tokens[piece.tokens.start];
    // In a punctuated text every line ends in a separator, but for those that a line with a sign follows.
    let ends = pieces.iter().skip(1).filter(|piece| !is_loose(piece) && first(piece).gap == Gap::Line).count();
    let is_closed = tokens.last().is_some_and(|last| matches!(last.kind, Kind::Semicolon | Kind::Colon));
    let is_regular = pieces.iter().all(|piece| !is_loose(piece) || first(piece).kind.is_sign());
    let last_margin = pieces.iter().rposition(|piece| layout.indent(first(piece)) <= layout.indent(tokens[0]));
    let mut statements: Vec<Statement> = Vec::new();
    let (mut compares, mut wrapped) = (false, false);
    for (index, piece) in pieces.iter().enumerate() {
        if index % STEPS_PER_POLL == 0 {
            job.poll()?;
        }
        let sign = first(piece);
        if let Some(current) = statements.last_mut().filter(|_| is_loose(piece)) {
            let start = tokens[current.tokens.start];
            let spaced = tokens.get(piece.tokens.start + 1).is_some_and(|next| next.gap != Gap::None);
            let next_adds = pieces.get(index + 1).is_some_and(|next| is_loose(next) && first(next).kind == Kind::Plus);
            let defines = layout.head(current.tokens.clone()).is_some();
            let continues = match sign.kind {
                Kind::Plus | Kind::Minus if compares && piece.compares => Some(false),
                Kind::Plus | Kind::Minus if layout.commas_only || is_regular && ends > 0 => Some(true),
                Kind::Plus | Kind::Minus if is_regular && is_closed => defines.then_some(true),
                Kind::Plus => (start.kind != Kind::Plus).then_some(true),
                Kind::Minus if layout.indent(sign) > layout.indent(start) => {
                    (spaced || wrapped || last_margin > Some(index)).then_some(true)
                }
                Kind::Minus if spaced && (defines && !compares || wrapped) && !piece.compares => {
                    (!wrapped || next_adds).then_some(true)
                }
                Kind::Minus if wrapped || next_adds || spaced && piece.compares && !compares => None,
                _ => Some(false),
            };
            let Some(continues) = continues else {
                let message = "this line may continue the one above or start a new relation; move its sign to the end \
                               of the line above, or end that line with a comma";
                return Err(source.refuse(sign.start, message));
            };
            if continues {
                (current.tokens.end, compares, wrapped) = (piece.tokens.end, compares || piece.compares, true);
                continue;
            }
        }
        let is_number = |token: &Token| token.kind == Kind::Number || token.kind.is_sign();
        let is_listed = before(piece) == Some(Kind::Comma) && sign.gap != Gap::Line;
        if compares && is_listed && tokens[piece.tokens.clone()].iter().all(is_number) {
            let message = "a number after a comma may be another value or decimals; write `(x - 1)*(x - 2)` or `1.2`";
            return Err(source.refuse(sign.start, message));
        }
        let is_row = piece.tokens.start > 0 && tokens[piece.tokens.start - 1].text(source).starts_with("\\\\");
        if let Some(above) = statements.last().filter(|_| is_row && sign.kind == Kind::Minus)
            && (piece.compares != compares || !piece.compares && layout.head(above.tokens.clone()).is_some())
        {
            let message = "this row may continue the one above; remove the `\\\\`, or give each row its `=`";
            return Err(source.refuse(sign.start, message));
        }
        statements.push(Statement { tokens: piece.tokens.clone(), head: None });
        (compares, wrapped) = (piece.compares, false);
    }
    layout.check_numbering(&statements)?;
    for statement in &mut statements {
        job.poll()?;
        let is_equation = |head: &Head| !head.certain && starts_formula(&tokens[head.body..statement.tokens.end]);
        statement.head = layout.head(statement.tokens.clone()).filter(|head| !is_equation(head));
    }
    Ok(statements)
}

/// Whether the tokens after an `=` are its right side and then more relations, as in `p = 1 or q = 1`.
fn starts_formula(body: &[Token]) -> bool {
    let mut is_outside_conditions = outside_conditions();
    let mut kinds = body.iter().filter(|token| is_outside_conditions(token)).map(|token| token.kind);
    let is_connective = |kind: Kind| matches!(kind, Kind::And | Kind::Or);
    kinds.find(|&kind| is_connective(kind) || kind.comparison().is_some()).is_some_and(is_connective)
}

/// Whether the comma at this index stands between two digits, and the first is no exponent.
pub fn may_be_decimal_comma(source: &Source, tokens: &[Token], index: usize) -> bool {
    let (Some(left), Some(right)) = (index.checked_sub(1).map(|index| tokens[index]), tokens.get(index + 1)) else {
        return false;
    };
    let is_exponent = index >= 2 && tokens[index - 2].kind == Kind::Power;
    let touches = tokens[index].gap == Gap::None && right.gap == Gap::None && right.kind == Kind::Number;
    tokens[index].kind == Kind::Comma && touches && left.kind == Kind::Number && !is_exponent && {
        // A point on the left may group thousands, as in 1.000,5.
        let whole = left.text(source).split_once('.').is_none_or(|(_, fraction)| fraction.len() == 3);
        whole && !right.text(source).starts_with('.')
    }
}

pub fn refuse_decimal_comma(source: &Source, comma: Token) -> Error {
    let message = "a comma between digits may be a decimal comma; write `0.5` or `1000` for a number, or put a space \
                   after the comma to part two relations";
    source.refuse(comma.start, message)
}

impl Layout<'_> {
    /// The blanks before a token that starts its line, or after its prompt.
    fn indent(&self, token: Token) -> usize {
        let before = &self.source.text[..token.start as usize];
        if token.gap == Gap::Line { before.len() - before.trim_end_matches([' ', '\t']).len() } else { 0 }
    }

    /// Cuts at separators outside brackets, and at each line break that a whole relation could follow.
    fn pieces(&self, job: &Job) -> Result<Vec<Piece>> {
        let (tokens, mut pieces) = (self.tokens, Vec::new());
        let (mut start, mut depth, mut comparisons) = (0, 0, 0);
        let mut is_outside_conditions = outside_conditions();
        let mut cut = |range: Range<usize>, comparisons: &mut usize| {
            if pieces.len() == pieces.capacity() {
                job.reserve(2.0 * pieces.len() as f64 * STATEMENT_BYTES, "reading the text")?;
            }
            // The `=` of `f = ...` compares nothing.
            let is_labelled = |_| words::is_label(tokens[range.start].text(self.source));
            let own = self.head(range.clone()).filter(|head| tokens[head.body - 1].kind == Kind::Assign);
            let compares = std::mem::take(comparisons) > usize::from(own.is_some_and(is_labelled));
            pieces.extend((!range.is_empty()).then_some(Piece { tokens: range, compares }));
            Ok(())
        };
        for (index, token) in tokens.iter().enumerate() {
            if index % STEPS_PER_POLL == 0 {
                job.poll()?;
            }
            if token.gap == Gap::Line {
                self.check_flat(index)?;
                let begins = token.kind.starts_operand() || token.kind.is_sign() || token.kind == Kind::Not;
                if depth == 0 && index > start && begins && tokens[index - 1].kind.ends_operand() {
                    cut(start..index, &mut comparisons)?;
                    start = index;
                }
            }
            depth += token.kind.nesting();
            comparisons += usize::from(is_outside_conditions(token) && token.kind.comparison().is_some());
            if depth > 0 || !token.kind.is_separator() {
                continue;
            }
            let next = tokens.get(index + 1).filter(|next| next.gap != Gap::Line);
            if token.kind == Kind::Colon && next.is_some() {
                if index == start + 1 && matches!(tokens[start].kind, Kind::Name(_)) {
                    continue;
                }
                let calls = matches!(next.map(|next| next.kind), Some(Kind::Call(Call::Solve)));
                if index > start && !calls && !self.head(index + 1..tokens.len()).is_some_and(|h| h.certain) {
                    let message =
                        "a colon may end a line or follow a name; write `/` to divide, or `;` to part relations";
                    return Err(self.source.refuse(token.start, message));
                }
            }
            if !self.commas_only && may_be_decimal_comma(self.source, tokens, index) {
                return Err(refuse_decimal_comma(self.source, *token));
            }
            if let [Token { kind: Kind::Name(_), .. }, _, Token { kind: Kind::Name(_), .. }, sign, ..] = tokens[start..]
                && (index, token.kind, next.is_some()) == (start + 1, Kind::Comma, true)
                && sign.kind.comparison().is_some()
                && !words::is_label(tokens[start].text(self.source))
                && tokens[start].text(self.source) != tokens[start + 2].text(self.source)
            {
                let message = "the comparison after this comma may be meant for both names; write it for each";
                return Err(self.source.refuse(token.start, message));
            }
            cut(start..index, &mut comparisons)?;
            start = index + 1;
        }
        cut(start..tokens.len(), &mut comparisons)?;
        Ok(pieces)
    }

    /// Refuses a line that holds the exponents or the fraction bar of its neighbour.
    fn check_flat(&self, index: usize) -> Result<()> {
        let (source, tokens) = (self.source, self.tokens);
        let on_line = |&(offset, token): &(usize, &Token)| offset == 0 || token.gap != Gap::Line;
        let numbers = tokens[index..].iter().enumerate().take_while(on_line).take_while(|t| t.1.is_integer(source));
        let length = numbers.count().max(usize::from(tokens[index].kind == Kind::Minus));
        let Some(next) = tokens.get(index + length).filter(|next| length > 0 && next.gap == Gap::Line) else {
            return Ok(());
        };
        let previous = index.checked_sub(1).map(|index| tokens[index].kind);
        let is_drawn = if tokens[index].kind == Kind::Minus {
            previous.is_some_and(Kind::ends_operand)
        } else {
            let (column, margin) = (self.indent(tokens[index]), self.indent(*next));
            let below = window(&source.text[next.start as usize..]).chars().nth(column.saturating_sub(margin));
            let stands_above = column > margin && below.is_none_or(|c| c.is_whitespace() || c == '-');
            // Copied from a web page, each exponent often has a line to itself.
            let goes_on = !next.kind.starts_operand() && !next.kind.is_separator() && next.kind != Kind::Close;
            let is_exponent = !matches!(tokens[index].text(source), "0" | "1");
            let stands_between = goes_on && is_exponent && matches!(previous, Some(Kind::Name(_) | Kind::Close));
            length > 1 || stands_between || stands_above && next.kind != Kind::Close
        };
        if is_drawn {
            let message = "this line seems to hold exponents or a part of a fraction that belong to another; write the \
                           polynomial on one line, as in `x^2 + y/2`";
            return Err(source.refuse(tokens[index].start, message));
        }
        Ok(())
    }

    /// Refuses lines that start `1. ` and `2. `, which would be read as coefficients.
    fn check_numbering(&self, statements: &[Statement]) -> Result<()> {
        let is_numbered = |(statement, label): (&Statement, &str)| {
            let tokens = &self.tokens[statement.tokens.clone()];
            tokens[0].text(self.source) == label && tokens.get(1).is_some_and(|next| next.gap != Gap::None)
        };
        if statements.len() >= 2 && statements.iter().zip(["1.", "2."]).all(is_numbered) {
            let message = "`1.` and `2.` may number the lines or be coefficients; remove them, or write `1.0*`";
            return Err(self.source.refuse(self.tokens[statements[0].tokens.start].start, message));
        }
        Ok(())
    }

    /// The end of a list of names in brackets that starts here.
    fn parameters(&self, at: usize, end: usize) -> Option<usize> {
        let [Token { kind: Kind::Open(..), .. }, inside @ ..] = self.tokens[..end].get(at..)? else { return None };
        let length = inside.iter().position(|token| !matches!(token.kind, Kind::Name(_) | Kind::Comma))?;
        let is_list = inside[length].kind == Kind::Close && is_list_of_names(&inside[..length], |_| true);
        is_list.then_some(at + length + 2)
    }

    /// Recognises `f =`, `f :=`, `f:`, `f(x, y) =`, `f := (x, y) ->` and `f = @(x, y)`. Looks no further.
    fn head(&self, Range { start, end }: Range<usize>) -> Option<Head> {
        let kind = |index: usize| self.tokens[..end].get(index).map(|token| token.kind);
        let Kind::Name(name) = kind(start)? else { return None };
        let sign = self.parameters(start + 1, end).unwrap_or(start + 1);
        let parameters = if sign > start + 1 { start + 2..sign - 1 } else { 0..0 };
        let certain = match kind(sign)? {
            Kind::Define | Kind::Colon => true,
            Kind::Assign => {
                let lists = matches!(
                    kind(sign + 1),
                    Some(Kind::Open(_, true) | Kind::Call(Call::Compare(_) | Call::List | Call::Any | Call::Solve))
                );
                lists || parameters.len() > 1
            }
            _ => return None,
        };
        let body = sign + 1;
        Some(match (kind(body), self.parameters(body, end), self.parameters(body + 1, end)) {
            (Some(Kind::At), _, Some(close)) => {
                Head { name, parameters: body + 2..close - 1, body: close, certain: true, is_applied: false }
            }
            (_, Some(close), _) if kind(close) == Some(Kind::Arrow) => {
                Head { name, parameters: body + 1..close - 1, body: close + 1, certain: true, is_applied: false }
            }
            (Some(Kind::Name(_)), ..) if kind(body + 1) == Some(Kind::Arrow) => {
                Head { name, parameters: body..body + 1, body: body + 2, certain: true, is_applied: false }
            }
            _ => Head { name, parameters, body, certain, is_applied: false },
        })
    }
}
