//! What each name means: a variable, a product of variables written without signs, or a definition.

mod definitions;
mod finding;

use std::cmp::Ordering;

use super::expansion::Exponents;
use super::layout::Statement;
use super::source::{Source, excerpt};
use super::token::{Call, Gap, Kind, Lexed, Token};
use super::{MAX_VARIABLES, STEPS_PER_POLL, words};
use crate::expression::Name;
use crate::job::{Error, ErrorKind, Job, Result};

const NAME_THEM: &str = "name the variables (--vars in the command)";

/// A power of the variable with this index. The parameters of functions come after the variables.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Factor {
    pub variable: u32,
    pub exponent: u32,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Meaning {
    /// It stands only among the parameters or the options of something.
    Nothing,
    /// A product of the first two variables. An exponent after it applies to the `last` alone, as in `xy^2`.
    Product {
        front: Exponents,
        last: Exponents,
    },
    /// A product with a further variable.
    Factors(Box<[Factor]>),
    Definition,
}

impl Meaning {
    /// Whether it is one variable by itself.
    pub fn is_variable(&self) -> bool {
        match self {
            Meaning::Factors(factors) => matches!(**factors, [Factor { exponent: 1, .. }]),
            other => matches!(other, Meaning::Product { front: [0, 0], last: [1, 0] | [0, 1] }),
        }
    }

    fn product(factors: Vec<Factor>) -> Meaning {
        if factors.iter().any(|factor| factor.variable > 1) {
            return Meaning::Factors(factors.into());
        }
        let exponents = |factors: &[Factor]| {
            let on_axis = |axis| factors.iter().filter(move |factor| factor.variable == axis);
            [0, 1].map(|axis| on_axis(axis).fold(0u32, |sum, factor| sum.saturating_add(factor.exponent)))
        };
        let (front, last) = factors.split_at(factors.len() - 1);
        Meaning::Product { front: exponents(front), last: exponents(last) }
    }
}

/// How much the caller has said about the variables.
#[derive(Clone, Copy, Debug)]
pub enum Naming<'a> {
    Found,
    /// They are `x` and `y`, though nobody said so.
    Plain,
    /// The standard spellings of the names that the caller chose.
    Given(&'a [String]),
}

/// How a name is used, outside the heads that may define it.
#[derive(Clone, Copy, Debug, Default)]
struct Usage {
    /// The offset of the first use.
    first: Option<u32>,
    /// Whether it ever stands without a bracket after it.
    bare: bool,
    /// Whether a bracket with several arguments follows it somewhere.
    has_arguments: bool,
    /// Where it first stands beside another operand on its line, with no sign between them.
    juxtaposed: Option<u32>,
    /// Whether an operator stands beside it somewhere. A single `=` does not count, for an option has one too.
    is_operand: bool,
    /// Where it first has an exponent.
    raised: Option<u32>,
    /// The first statement with this name in its head.
    head: Option<usize>,
    heads: usize,
}

impl Usage {
    fn watch_neighbours(&mut self, tokens: &[Token], index: usize) {
        let token = tokens[index];
        let before = index.checked_sub(1).map(|before| tokens[before]);
        let after = tokens.get(index + 1).copied();
        let follows_operand = token.gap != Gap::Line && before.is_some_and(|before| before.kind.ends_operand());
        let precedes_operand = after.is_some_and(|after| after.gap != Gap::Line && after.kind.starts_operand());
        if follows_operand || precedes_operand {
            self.juxtaposed.get_or_insert(token.start);
        }
        let is_operator = |Token { kind, .. }| {
            kind.is_sign() || matches!(kind, Kind::Compare(_) | Kind::Times | Kind::Over | Kind::Power)
        };
        self.is_operand |= before.into_iter().chain(after).any(is_operator);
    }
}

struct Resolver<'a> {
    source: &'a Source<'a>,
    lexed: &'a Lexed,
    usage: Vec<Usage>,
    /// The variables, if the caller or the text has named them.
    fixed: Option<Vec<&'a str>>,
    /// Whether `x2` is a power.
    short_powers: bool,
}

/// The meaning of each name, and the names of the variables. Heads that turn out to be equations are removed.
pub fn resolve(
    job: &Job,
    source: &Source,
    lexed: &Lexed,
    statements: &mut [Statement],
    naming: Naming,
) -> Result<(Vec<Meaning>, Vec<String>)> {
    let declared: Vec<&str> = lexed.declared.iter().map(String::as_str).collect();
    let is_large_ring = declared.len() > 2 && !lexed.has_header;
    let fixed = match naming {
        Naming::Given(names) => Some(names.iter().map(String::as_str).collect()),
        Naming::Plain => Some(vec!["x", "y"]),
        Naming::Found => Some(declared).filter(|declared| !declared.is_empty()),
    };
    // A text that uses just two variables of a larger ring is in those two.
    if is_large_ring && matches!(naming, Naming::Found) {
        let mut tried = statements.to_vec();
        match resolve_in(job, source, lexed, &mut tried, None, false) {
            Ok((meanings, names)) if names.len() == 2 => {
                statements.clone_from_slice(&tried);
                return Ok((meanings, names));
            }
            Err(error) if error.kind() != ErrorKind::Parse => return Err(error),
            _ => {}
        }
    }
    let short_powers = !lexed.declared.is_empty() || matches!(naming, Naming::Given(_));
    resolve_in(job, source, lexed, statements, fixed, short_powers)
}

fn resolve_in<'a>(
    job: &Job,
    source: &'a Source<'a>,
    lexed: &'a Lexed,
    statements: &mut [Statement],
    fixed: Option<Vec<&'a str>>,
    short_powers: bool,
) -> Result<(Vec<Meaning>, Vec<String>)> {
    let mut resolver = Resolver { source, lexed, usage: Vec::new(), fixed, short_powers };
    resolver.survey(job, statements)?;
    let mut meanings = vec![Meaning::Nothing; lexed.names.len()];
    if statements.iter().any(|statement| statement.head.is_some()) {
        resolver.find_definitions(job, statements, &mut meanings)?;
        resolver.survey(job, statements)?;
    }
    let is_free = |&name: &usize| meanings[name] != Meaning::Definition && resolver.usage[name].first.is_some();
    let free: Vec<usize> = (0..meanings.len()).filter(is_free).collect();
    for &name in &free {
        job.poll()?;
        resolver.check_word(name)?;
    }
    let variables = match resolver.fixed.clone() {
        Some(variables) => variables,
        None => resolver.find_variables(job, &free, statements.len())?,
    };
    if variables.len() > MAX_VARIABLES {
        return Err(source.place(0, too_many_variables()));
    }
    let names = filled(&variables);
    for name in free {
        job.poll()?;
        meanings[name] = resolver.product(name, &names, &variables)?;
    }
    for (variable, name) in (names.len() as u32..).zip(lexed.parameters.clone()) {
        meanings[name] = Meaning::product(vec![Factor { variable, exponent: 1 }]);
    }
    if let Some((letter, token)) = lexed.exponent_letters.iter().find(|(c, _)| variables.contains(&&*c.to_string())) {
        let number = token.quoted(source);
        let message = format!("{number} may be a float or hold the variable `{letter}`; write `*{letter}` or `*10^`");
        return Err(source.refuse(token.start, message));
    }
    Ok((meanings, names.into_iter().map(String::from).collect()))
}

pub fn too_many_variables() -> Error {
    Error::limit(format!("the number of variables is past the limit of {MAX_VARIABLES}"))
}

/// Two variables at least, where `x` and `y` fill the gaps.
fn filled<'a>(variables: &[&'a str]) -> Vec<&'a str> {
    match *variables {
        ["y"] | [] => vec!["x", "y"],
        ["X" | "Y"] => vec!["X", "Y"],
        [other] => vec![other, "y"],
        _ => variables.to_vec(),
    }
}

/// The names of a system in which just these variables appear, and that nobody has named.
pub fn names_for(variables: &[Name]) -> Vec<Name> {
    let mut sorted: Vec<&str> = variables.iter().map(|name| &**name).collect();
    sorted.sort_by(|a, b| natural_order(a, b));
    filled(&sorted).into_iter().map(Name::from).collect()
}

/// Splits a name into variables, each with its exponent if `short_powers` are allowed.
pub fn split(mut name: &str, variables: &[&str], short_powers: bool) -> Option<Vec<Factor>> {
    let mut factors = Vec::new();
    while !name.is_empty() {
        let fitting = variables.iter().enumerate().filter(|(_, variable)| name.starts_with(**variable));
        let (axis, variable) = fitting.max_by_key(|(_, variable)| variable.len())?;
        let rest = &name[variable.len()..];
        name = rest.trim_start_matches(|c: char| c.is_ascii_digit());
        let exponent = match &rest[..rest.len() - name.len()] {
            "" => 1,
            digits if short_powers && variable.chars().count() == 1 && digits != "1" && !digits.starts_with('0') => {
                digits.parse().unwrap_or(u32::MAX)
            }
            _ => return None,
        };
        factors.push(Factor { variable: axis as u32, exponent });
    }
    Some(factors)
}

/// A name's stem and the number at its end, however that is attached.
fn indexed(name: &str) -> (&str, &str) {
    let name = name.trim_end_matches([']', ')']);
    let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
    (stem.trim_end_matches(['_', '[', '(']), &name[stem.len()..])
}

/// Alphabetical whatever the case, with numbers by their value: `x2` comes before `x10`.
pub fn natural_order(a: &str, b: &str) -> Ordering {
    let key = |name| {
        let (stem, index) = indexed(name);
        let index = index.trim_start_matches('0');
        (stem.to_lowercase(), index.len(), index, name)
    };
    key(a).cmp(&key(b))
}

fn is_letter(name: &str) -> bool {
    name.chars().nth(1).is_none()
}

/// Whether a name starts with several letters, and is not that of a Greek letter.
fn is_word(name: &str) -> bool {
    let stem = name.split(|c: char| !c.is_alphabetic()).next().unwrap_or(name);
    !is_letter(stem) && !words::is_greek(stem)
}

impl<'a> Resolver<'a> {
    fn name(&self, name: usize) -> &'a str {
        &self.lexed.names[name]
    }

    fn refuse(&self, name: usize, message: String) -> Error {
        self.source.refuse(self.usage[name].first.unwrap_or(0), message)
    }

    fn survey(&mut self, job: &Job, statements: &[Statement]) -> Result<()> {
        self.usage = vec![Usage::default(); self.lexed.names.len()];
        let is_word: Vec<bool> = self.lexed.names.iter().map(|name| is_word(name)).collect();
        for (place, statement) in statements.iter().enumerate() {
            if let Some(head) = &statement.head {
                let usage = &mut self.usage[head.name as usize];
                (usage.head, usage.heads) = (usage.head.or(Some(place)), usage.heads + 1);
            }
            let start = statement.head.as_ref().map_or(statement.tokens.start, |head| head.body);
            let tokens = &self.lexed.tokens[start..statement.tokens.end];
            for (index, token) in tokens.iter().enumerate() {
                if index % STEPS_PER_POLL == 0 {
                    job.poll()?;
                }
                let Kind::Name(name) = token.kind else { continue };
                if self.lexed.parameters.contains(&(name as usize)) {
                    continue;
                }
                let usage = &mut self.usage[name as usize];
                usage.first.get_or_insert(token.start);
                if is_word[name as usize] {
                    usage.watch_neighbours(tokens, index);
                }
                match tokens.get(index + 1).map(|next| (next.kind, next.gap)) {
                    Some((Kind::Open(_, several), Gap::None)) => usage.has_arguments |= several,
                    Some((Kind::Power, _)) => (usage.bare, usage.raised) = (true, usage.raised.or(Some(token.start))),
                    _ => usage.bare = true,
                }
            }
        }
        Ok(())
    }

    /// Whether a name is made of variables that need no finding.
    fn is_known(&self, name: &str) -> bool {
        match &self.fixed {
            Some(variables) => split(name, variables, false).is_some(),
            None => split(name, &["x", "y"], false).is_some(),
        }
    }

    /// Refuses the names of functions and constants, unless the caller has made them variables.
    fn check_word(&self, name: usize) -> Result<()> {
        let text = self.name(name);
        let shown = || excerpt(text);
        if self.is_known(text) || self.fixed.as_ref().is_some_and(|fixed| fixed.contains(&text)) {
            return Ok(());
        }
        let stem = text.trim_end_matches(['x', 'y']);
        if words::is_constant(text) || words::is_constant(stem) {
            let message = format!("`{}` is not a rational number; write a fraction or a decimal near it", shown());
            return Err(self.refuse(name, message));
        }
        if words::is_keyword(text) {
            let message = format!("the word `{}` is not read; write relations only, or {NAME_THEM}", shown());
            return Err(self.refuse(name, message));
        }
        if let Some(advice) = [text, stem, indexed(text).0].into_iter().find_map(words::advice_on_function) {
            return Err(self.refuse(name, format!("`{}` is a function that is not read here; {advice}", shown())));
        }
        Ok(())
    }

    fn refuse_lost_power(&self, name: usize) -> Error {
        let text = excerpt(self.name(name));
        self.refuse(name, format!("the digits in `{text}` may be an exponent or an index; write `^`, or {NAME_THEM}"))
    }

    fn refuse_stranger(&self, name: usize, text: &str, variables: &[&str]) -> Error {
        let known = variables.iter().map(|name| format!("`{}`", excerpt(name))).collect::<Vec<_>>().join(" and ");
        let text = excerpt(text);
        let call = words::call_by_arguments(indexed(&text).0);
        let message = match self.usage[name] {
            _ if words::may_be_imaginary(&text) => format!(
                "`{text}` may be the imaginary unit, but only real numbers are read; write the real and the imaginary \
                 part as two equations"
            ),
            Usage { bare: false, .. } if call.is_some() => {
                let form = if call == Some(Call::Cases) { words::CASES_FORM } else { words::DERIVATIVE_FORM };
                format!("`{text}` is an unknown function in this form; {form}")
            }
            Usage { bare: false, has_arguments: true, .. } => format!(
                "`{text}` is an unknown function; write what it stands for as relations, such as `x = 0, y = 0` for a \
                 point or `x^2 + y^2 = 1` for a circle"
            ),
            Usage { bare: false, .. } => {
                format!("`{text}` is an unknown function; for a product, write `{text}*(...)`")
            }
            _ => format!("`{text}` is not among the variables, {known}; give it a value, or {NAME_THEM}"),
        };
        self.refuse(name, message)
    }

    fn product(&self, name: usize, names: &[&str], variables: &[&str]) -> Result<Meaning> {
        let text = self.name(name);
        let Some(factors) = split(text, names, self.short_powers) else {
            return Err(match split(text, names, true) {
                Some(_) => self.refuse_lost_power(name),
                None => self.refuse_stranger(name, text, variables),
            });
        };
        if let Some(at) = self.usage[name].raised.filter(|_| factors[factors.len() - 1].exponent > 1) {
            let message = format!("`{}` is not a variable, and has an exponent already; write only `^`", excerpt(text));
            return Err(self.source.refuse(at, message));
        }
        Ok(Meaning::product(factors))
    }
}
