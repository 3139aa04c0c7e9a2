//! Functions of their own arguments.
//!
//! After `f(x) := x^2`, the texts `f` and `f(x)` stand for the body, in which `x` is a variable of the system. Once a
//! function is applied to anything else, its parameters are bound: in its body they give way to names that no text has.

use std::collections::{HashMap, HashSet};

use super::layout::{Head, Statement};
use super::numeral::Numeral;
use super::source::{Source, excerpt};
use super::token::{Bracket, Gap, Kind, Lexed, Token};
use super::variables::split;
use super::{options, words};
use crate::job::{Job, Result};

/// The names of bound parameters start with this sign, which starts a comment in a text.
const BOUND: char = '#';
/// A longer name with a letter that stands nowhere else is a word, and not a product.
const LONGEST_PRODUCT: usize = 3;

pub fn is_bound(name: &str) -> bool {
    name.starts_with(BOUND)
}

/// The names of parameters, from their tokens with commas between. Mathematica's `x_` is `x`.
pub fn parameter_names<'a>(lexed: &'a Lexed, tokens: &'a [Token]) -> impl Iterator<Item = &'a str> {
    tokens.iter().filter_map(|token| token.kind.name()).map(|name| lexed.names[name as usize].trim_end_matches('_'))
}

struct Binder<'a> {
    job: &'a Job<'a>,
    source: &'a Source<'a>,
    lexed: &'a Lexed,
    /// The variables that need no finding.
    known: &'a [&'a str],
    statements: &'a [Statement],
    /// The index of each name.
    indexes: HashMap<String, u32>,
    /// The names that start a definition or an equation.
    heads: HashSet<u32>,
    /// For the name of each function, the place of the statement that defines it.
    functions: HashMap<u32, usize>,
    applied: HashSet<u32>,
}

/// A statement whose body has new tokens. Without a head, the body is all of it.
struct Rewritten {
    head: Option<Head>,
    body: Vec<Token>,
}

/// Binds the parameters of each function that is applied, and takes the head off each equation such as `f(y) = x`.
pub fn bind(
    job: &Job,
    source: &Source,
    lexed: &mut Lexed,
    statements: &mut [Statement],
    known: &[String],
) -> Result<()> {
    let heads = || statements.iter().filter_map(|statement| statement.head.as_ref());
    let most_parameters = heads().map(|head| head.parameters.len().div_ceil(2)).max().unwrap_or(0);
    if most_parameters == 0 {
        return Ok(());
    }
    job.reserve(4.0 * size_of_val(&lexed.tokens[..]) as f64, "reading the text")?;
    let known = &known.iter().map(String::as_str).collect::<Vec<_>>();
    // These letters may so far stand only in products, as in `f(t) := ty`.
    let letters = known.iter().filter(|&&name| !lexed.names.iter().any(|other| other == name));
    lexed.names.extend(letters.map(|&name| name.to_string()).collect::<Vec<_>>());
    lexed.parameters = lexed.names.len()..lexed.names.len() + most_parameters;
    lexed.names.extend((0..most_parameters).map(|place| format!("{BOUND}{place}")));
    let mut binder = Binder {
        job,
        source,
        lexed,
        known,
        statements,
        indexes: lexed.names.iter().cloned().zip(0..).collect(),
        heads: heads().map(|head| head.name).collect(),
        functions: HashMap::new(),
        applied: HashSet::new(),
    };
    binder.find_functions()?;
    // Only later statements can apply a function.
    let from_last = (0..statements.len()).rev().map(|place| binder.rewritten(place)).collect::<Result<Vec<_>>>()?;
    lexed.tokens = joined(&lexed.tokens, statements, from_last.into_iter().rev());
    Ok(())
}

/// The tokens with the new bodies, to which the statements are moved.
fn joined(old: &[Token], statements: &mut [Statement], rewritten: impl Iterator<Item = Rewritten>) -> Vec<Token> {
    let mut tokens = Vec::with_capacity(old.len());
    let mut copied = 0;
    for (statement, Rewritten { head, body }) in statements.iter_mut().zip(rewritten) {
        let old_start = statement.tokens.start;
        let start = tokens.len() + old_start - copied;
        tokens.extend(&old[copied..head.as_ref().map_or(old_start, |head| head.body)]);
        tokens.extend(body);
        copied = statement.tokens.end;
        let moved = |index: usize| index + start - old_start;
        statement.tokens = start..tokens.len();
        statement.head = head.map(|head| {
            let parameters = if head.parameters.is_empty() {
                0..0
            } else {
                moved(head.parameters.start)..moved(head.parameters.end)
            };
            Head { parameters, body: moved(head.body), ..head }
        });
    }
    tokens.extend(&old[copied..]);
    tokens
}

/// Whether a bracket follows the first token at once.
pub fn is_called(tokens: &[Token]) -> bool {
    tokens.get(1).is_some_and(|next| matches!(next.kind, Kind::Open(..)) && next.gap == Gap::None)
}

/// Whether the tokens start with a name and then just these parameters in brackets.
pub fn has_own_arguments(lexed: &Lexed, tokens: &[Token], parameters: &[Token]) -> bool {
    let Some([arguments @ .., close]) = tokens.get(2..parameters.len() + 3) else { return false };
    let is_alike = |(a, b): (&Token, &Token)| a.kind == b.kind || a.kind.name().and(b.kind.name()).is_some();
    close.kind == Kind::Close
        && arguments.iter().zip(parameters).all(is_alike)
        && parameter_names(lexed, arguments).eq(parameter_names(lexed, parameters))
}

impl<'a> Binder<'a> {
    fn name(&self, name: u32) -> &'a str {
        &self.lexed.names[name as usize]
    }

    /// The head that defines a function.
    fn head(&self, function: u32) -> &'a Head {
        self.statements[self.functions[&function]].head.as_ref().expect("a function has a head")
    }

    fn parameters(&self, function: u32) -> &'a [Token] {
        &self.lexed.tokens[self.head(function).parameters.clone()]
    }

    /// A function has parameters where its name first stands. In `a(b) = 1, a + b = 3`, the bare `a` shows a product.
    fn find_functions(&mut self) -> Result<()> {
        let mut seen = HashSet::new();
        let mut bare = HashSet::new();
        for (place, statement) in self.statements.iter().enumerate() {
            self.job.poll()?;
            let start = statement.head.as_ref().map_or(statement.tokens.start, |head| head.body);
            let body = &self.lexed.tokens[start..statement.tokens.end];
            for (index, token) in body.iter().enumerate() {
                seen.extend(token.kind.name());
                bare.extend(token.kind.name().filter(|_| !is_called(&body[index..])));
            }
            if let Some(head) = &statement.head
                && seen.insert(head.name)
                && !head.parameters.is_empty()
                && split(self.name(head.name), self.known, false).is_none()
            {
                self.functions.insert(head.name, place);
            }
        }
        let is_certain = |place: usize| self.statements[place].head.as_ref().is_some_and(|head| head.certain);
        self.functions.retain(|name, place| is_certain(*place) || !bare.contains(name));
        Ok(())
    }

    fn rewritten(&mut self, place: usize) -> Result<Rewritten> {
        let statement = &self.statements[place];
        let mut head = statement.head.clone().filter(|head| !self.starts_equation(place, head));
        let start = head.as_ref().map_or(statement.tokens.start, |head| head.body);
        let mut parameters = HashMap::new();
        if let Some(head) = &mut head
            && self.applied.contains(&head.name)
            && self.functions[&head.name] == place
        {
            head.is_applied = true;
            parameters = self.bound_names(head, statement)?;
        }
        let mut body = Vec::new();
        for &token in &self.lexed.tokens[start..statement.tokens.end] {
            self.job.poll()?;
            self.rewrite(token, &parameters, &mut body)?;
        }
        for (index, token) in body.iter().enumerate() {
            if let Some(name) = token.kind.name().filter(|name| self.functions.contains_key(name))
                && is_called(&body[index..])
                && !has_own_arguments(self.lexed, &body[index..], self.parameters(name))
            {
                self.applied.insert(name);
            }
        }
        Ok(Rewritten { head, body })
    }

    /// Whether what looks like a head is the value of a function, as `f(y)` and `f(2)` are before `=`.
    fn starts_equation(&self, place: usize, head: &Head) -> bool {
        let tokens = &self.lexed.tokens;
        if self.at_whole_number(head.name).is_some() {
            return true;
        }
        let statement = &tokens[self.statements[place].tokens.clone()];
        let is_later = self.functions.get(&head.name).is_some_and(|&first| first < place);
        if !is_later || !is_called(statement) || tokens[head.body - 1].kind != Kind::Assign {
            return false;
        }
        // A second `f(x) = ...` after a first may define it anew, and is left to be judged with the definitions.
        let is_simple = head.body + 1 == self.statements[place].tokens.end;
        let is_alike = tokens[self.head(head.name).body - 1].kind == Kind::Assign;
        !has_own_arguments(self.lexed, statement, self.parameters(head.name)) || !is_simple && !is_alike
    }

    /// The function and the digits, if what the lexer has taken for a name with an index is like `f(2)`.
    fn at_whole_number(&self, name: u32) -> Option<(u32, &'a str)> {
        let text = self.name(name);
        let (stem, digits) = text.strip_suffix([')', ']'])?.split_once(['(', '['])?;
        let function = self.indexes.get(stem).filter(|name| self.functions.contains_key(name))?;
        (options::is_count(digits) && !self.known.contains(&text)).then_some((*function, digits))
    }

    /// For each parameter, the name that stands for it.
    fn bound_names(&self, head: &Head, statement: &Statement) -> Result<HashMap<&'a str, u32>> {
        let tokens = &self.lexed.tokens;
        let start = tokens[statement.tokens.start].start;
        let mut bound = HashMap::new();
        let names = parameter_names(self.lexed, &tokens[head.parameters.clone()]);
        for (name, index) in names.zip(self.lexed.parameters.start as u32..) {
            if bound.insert(name, index).is_some() {
                return Err(self
                    .source
                    .refuse(start, format!("two parameters are named `{}`; rename one", excerpt(name))));
            }
        }
        let end = tokens[statement.tokens.end - 1].end;
        let later_roots = &self.lexed.roots[self.lexed.roots.partition_point(|root| root.variable.at < start)..];
        let mut inner_roots = later_roots.iter().map(|root| root.variable).take_while(|variable| variable.at < end);
        if let Some(variable) = inner_roots.find(|variable| bound.contains_key(self.name(variable.name))) {
            let message = "`root(p, k)` in a parameter may be a radical or a number; write `surd(p, k)` for the one, and \
                           another letter for the other";
            return Err(self.source.refuse(variable.at, message));
        }
        Ok(bound)
    }

    /// Adds what stands for a token in a body with these parameters.
    fn rewrite(&self, token: Token, parameters: &HashMap<&str, u32>, out: &mut Vec<Token>) -> Result<()> {
        let Kind::Name(name) = token.kind else {
            out.push(token);
            return self.check_float(token, parameters);
        };
        if let Some(&bound) = parameters.get(self.name(name)) {
            out.push(Token { kind: Kind::Name(bound), ..token });
        } else if let Some((function, digits)) = self.at_whole_number(name) {
            let start = token.start + token.text(self.source).rfind(digits).unwrap_or(0) as u32;
            let number = Token { kind: Kind::Number, gap: Gap::None, start, end: start + digits.len() as u32 };
            out.push(Token { kind: Kind::Name(function), ..token });
            out.extend([token.as_mark(Kind::Open(Bracket::Round, false)), number, token.as_mark(Kind::Close)]);
        } else if let Some(factors) = self.factors(token, name, parameters)? {
            out.push(Token { kind: Kind::Name(factors[0]), ..token });
            out.extend(factors[1..].iter().map(|&factor| token.as_mark(Kind::Name(factor))));
        } else {
            out.push(token);
        }
        Ok(())
    }

    fn check_float(&self, token: Token, parameters: &HashMap<&str, u32>) -> Result<()> {
        if token.kind == Kind::Number
            && let Some(letter) = Numeral::scan(token.text(self.source).as_bytes()).letter
            && parameters.contains_key(&*letter.to_string())
        {
            let number = token.quoted(self.source);
            let message =
                format!("{number} may be a float or hold the parameter `{letter}`; write `*{letter}` or `*10^`");
            return Err(self.source.refuse(token.start, message));
        }
        Ok(())
    }

    /// The names of the letters of a product that has a parameter, such as `2at`.
    fn factors(&self, token: Token, name: u32, parameters: &HashMap<&str, u32>) -> Result<Option<Vec<u32>>> {
        let text = self.name(name);
        let is_reserved = self.heads.contains(&name) && split(text, self.known, false).is_none()
            || self.known.contains(&text)
            || words::is_greek(text)
            || words::is_function(text)
            || words::is_constant(text);
        if parameters.is_empty() || is_reserved || !text.chars().all(char::is_alphabetic) {
            return Ok(None);
        }
        let letters: Vec<String> = text.chars().map(String::from).collect();
        if !letters.iter().any(|letter| parameters.contains_key(&**letter)) {
            return Ok(None);
        }
        let index = |letter: &String| parameters.get(&**letter).or(self.indexes.get(letter)).copied();
        match letters.iter().map(index).collect() {
            None if letters.len() <= LONGEST_PRODUCT => {
                let message =
                    format!("`{text}` may be one name or a product with a parameter; write `*`, or rename it");
                Err(self.source.refuse(token.start, message))
            }
            factors => Ok(factors),
        }
    }
}
