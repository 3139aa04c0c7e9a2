//! What each name means: a variable, a product of variables written without signs, or a definition.

mod definitions;

use std::cmp::Ordering;

use super::expansion::Exponents;
use super::layout::Statement;
use super::source::{Source, excerpt};
use super::token::{Gap, Kind, Lexed};
use super::{STEPS_PER_POLL, words};
use crate::expression::Name;
use crate::job::{Error, Job, Result};

const NAME_THEM: &str = "name the variables (--vars in the command)";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Meaning {
    /// It stands only among the parameters or the options of something.
    Nothing,
    /// A product of variables. An exponent after it applies to the `last` alone, as in `xy^2`.
    Product {
        front: Exponents,
        last: Exponents,
    },
    Definition,
}

impl Meaning {
    /// Whether it is one variable by itself.
    pub fn is_variable(self) -> bool {
        matches!(self, Meaning::Product { front: [0, 0], last: [1, 0] | [0, 1] })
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
    /// Where it first has an exponent.
    raised: Option<u32>,
    /// The first statement with this name in its head.
    head: Option<usize>,
    heads: usize,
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
) -> Result<(Vec<Meaning>, [String; 2])> {
    let declared = (1..=2).contains(&lexed.declared.len());
    let fixed = match naming {
        Naming::Given(names) => Some(names.iter().map(String::as_str).collect()),
        Naming::Plain => Some(vec!["x", "y"]),
        Naming::Found => declared.then(|| lexed.declared.iter().map(String::as_str).collect()),
    };
    let short_powers = declared || matches!(naming, Naming::Given(_));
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
    let names = filled(&variables);
    for name in free {
        job.poll()?;
        meanings[name] = resolver.product(name, names, &variables)?;
    }
    if let Some((letter, token)) = lexed.exponent_letters.iter().find(|(c, _)| variables.contains(&&*c.to_string())) {
        let number = token.quoted(source);
        let message = format!("{number} may be a float or hold the variable `{letter}`; write `*{letter}` or `*10^`");
        return Err(source.refuse(token.start, message));
    }
    Ok((meanings, names.map(String::from)))
}

/// The first two variables, where `x` and `y` fill the gaps.
fn filled<'a>(variables: &[&'a str]) -> [&'a str; 2] {
    match *variables {
        [x, y, ..] => [x, y],
        ["y"] | [] => ["x", "y"],
        ["X" | "Y"] => ["X", "Y"],
        [other] => [other, "y"],
    }
}

/// The names of a system in which just these variables appear, and that nobody has named.
pub fn names_for(variables: &[Name]) -> Vec<Name> {
    let mut sorted: Vec<&str> = variables.iter().map(|name| &**name).collect();
    sorted.sort_by(|a, b| natural_order(a, b));
    filled(&sorted).into_iter().chain(sorted.iter().skip(2).copied()).map(Name::from).collect()
}

/// Splits a name into variables, each with its exponent if `short_powers` are allowed.
fn split(mut name: &str, variables: &[&str], short_powers: bool) -> Option<(Exponents, Exponents)> {
    let (mut front, mut last) = ([0u32; 2], [0; 2]);
    while !name.is_empty() {
        let fitting = variables.iter().enumerate().filter(|(_, variable)| name.starts_with(**variable));
        let (axis, variable) = fitting.max_by_key(|(_, variable)| variable.len())?;
        let rest = &name[variable.len()..];
        name = rest.trim_start_matches(|c: char| c.is_ascii_digit());
        front = [front[0].saturating_add(last[0]), front[1].saturating_add(last[1])];
        last = [0; 2];
        last[axis] = match &rest[..rest.len() - name.len()] {
            "" => 1,
            digits if short_powers && variable.chars().count() == 1 && digits != "1" && !digits.starts_with('0') => {
                digits.parse().unwrap_or(u32::MAX)
            }
            _ => return None,
        };
    }
    Some((front, last))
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

impl<'a> Resolver<'a> {
    fn name(&self, name: usize) -> &'a str {
        &self.lexed.names[name]
    }

    fn refuse(&self, name: usize, message: String) -> Error {
        self.source.refuse(self.usage[name].first.unwrap_or(0), message)
    }

    fn survey(&mut self, job: &Job, statements: &[Statement]) -> Result<()> {
        self.usage = vec![Usage::default(); self.lexed.names.len()];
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
                let usage = &mut self.usage[name as usize];
                usage.first.get_or_insert(token.start);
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

    /// The names that are no products of shorter ones, each with the name that it comes from. At most three.
    fn atoms(&self, job: &Job, names: &[usize]) -> Result<Vec<(&'a str, usize)>> {
        let mut sorted = names.to_vec();
        sorted.sort_by_key(|&name| (!self.is_known(self.name(name)), self.name(name).len(), self.usage[name].first));
        let mut atoms: Vec<(&str, usize)> = Vec::new();
        for name in sorted {
            job.poll()?;
            let text = self.name(name);
            let known: Vec<&str> = atoms.iter().map(|atom| atom.0).collect();
            if let Some(pair) = [["x", "y"], ["X", "Y"]].iter().find(|pair| split(text, *pair, false).is_some()) {
                atoms.extend(pair.iter().filter(|v| text.contains(**v) && !known.contains(v)).map(|v| (*v, name)));
            } else if split(text, &known, false).is_none() {
                atoms.push((text, name));
            }
            if atoms.len() > 2 {
                break;
            }
        }
        Ok(atoms)
    }

    fn find_variables(&self, job: &Job, free: &[usize], statements: usize) -> Result<Vec<&'a str>> {
        let mut atoms = self.atoms(job, free)?;
        self.check_lost_powers(free, &atoms, statements)?;
        if let [(x, _), (y, _), (third, name), ..] = atoms[..] {
            let unit = atoms.iter().find(|atom| words::may_be_imaginary(atom.0));
            let (third, name) = unit.copied().unwrap_or((third, name));
            return Err(self.refuse_stranger(name, third, &[x, y]));
        }
        // In t(t + 1) there is a bare t, but f(x) has no bare f.
        let is_called = |&&(text, name): &&(&str, usize)| !self.usage[name].bare && !self.is_known(text);
        if let Some(&(text, name)) = atoms.iter().find(is_called) {
            return Err(self.refuse_stranger(name, text, &[]));
        }
        if let [(a, first), (b, second)] = atoms[..] {
            for (one, other, name) in [(a, b, first), (b, a, second)] {
                let shown = excerpt(one);
                let is_plain = |name| name == "x" || name == "y";
                if let Some(constant) = words::possible_constant(one) {
                    if is_plain(other) {
                        let message = format!(
                            "`{one}` may be {constant}, a constant that is not read; if it is not, {NAME_THEM}"
                        );
                        return Err(self.refuse(name, message));
                    }
                    let message =
                        format!("`{one}` is read as a variable, not as {constant}; to confirm it, {NAME_THEM}");
                    self.source.note(self.usage[name].first.unwrap_or(0), message);
                }
                // The rest of `ab` beside `a`, or of `mx` beside `y`, looks like one more variable.
                let rest = |part| one.strip_prefix(part).or(one.strip_suffix(part));
                let is_variable = |rest: &str| rest.starts_with(char::is_alphabetic) && is_letter(indexed(rest).0);
                let parts = if is_plain(other) { ["x", "y"] } else { [other; 2] };
                let is_short =
                    is_plain(other) && one.len() == 3 && one.contains(['x', 'y']) && indexed(one).1.is_empty();
                if (is_short && !one.contains('_') || parts.into_iter().filter_map(rest).any(is_variable))
                    && !words::is_greek(one)
                {
                    let message = format!("`{shown}` may be one name or a product; write `*`, or {NAME_THEM}");
                    return Err(self.refuse(name, message));
                }
                if indexed(one) == indexed(other) {
                    let message = format!("`{shown}` and `{}` may be one variable; spell it one way", excerpt(other));
                    return Err(self.refuse(name, message));
                }
            }
        }
        atoms.sort_by(|a, b| natural_order(a.0, b.0));
        Ok(atoms.into_iter().map(|atom| atom.0).collect())
    }

    /// Refuses `x2 + y2`, unless something shows that the numbers are indexes.
    fn check_lost_powers(&self, free: &[usize], atoms: &[(&str, usize)], statements: usize) -> Result<()> {
        let is_numbered = |name: &str| name.contains(|c: char| c.is_ascii_digit());
        let is_index = |&(text, name): &(&str, usize)| {
            let index = indexed(text).1;
            is_numbered(text) && (index == "1" || index.starts_with('0') || self.usage[name].raised.is_some())
        };
        let is_family =
            matches!(atoms, [(a, _), (b, _)] if is_numbered(a) && is_numbered(b) && indexed(a).0 == indexed(b).0);
        let are_indexes = atoms.iter().any(is_index) || is_family && statements > 1;
        let variables: Vec<&str> = atoms.iter().take(2).map(|atom| atom.0).collect();
        for &name in free.iter().filter(|&&name| is_numbered(self.name(name))) {
            let text = self.name(name);
            let letters: Vec<&str> = text.split(|c: char| c.is_ascii_digit()).filter(|run| !run.is_empty()).collect();
            let is_short = |run: &&str| is_letter(run) || self.is_known(run);
            let is_monomial = letters.iter().all(is_short) && text.chars().all(char::is_alphanumeric);
            let is_atom = atoms.iter().any(|atom| atom.0 == text);
            let is_product = !is_atom && split(text, &variables, false).is_some();
            let is_simple = letters.len() == 1 && is_letter(letters[0]);
            if is_monomial && !is_product && !(is_simple && are_indexes) {
                return Err(self.refuse_lost_power(name));
            }
            if text.ends_with(')') && !(are_indexes && atoms.iter().all(|atom| atom.0.ends_with(')'))) {
                let message =
                    format!("`{}` may be a variable, a product or a call; write `*`, or {NAME_THEM}", excerpt(text));
                return Err(self.refuse(name, message));
            }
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
        let message = match (self.usage[name], &self.fixed) {
            _ if words::may_be_imaginary(&text) => format!(
                "`{text}` may be the imaginary unit, but only real numbers are read; write the real and the imaginary \
                 part as two equations"
            ),
            (Usage { bare: false, has_arguments: true, .. }, _) => format!(
                "`{text}` is an unknown function; write what it stands for as relations, such as `x = 0, y = 0` for a \
                 point or `x^2 + y^2 = 1` for a circle"
            ),
            (Usage { bare: false, .. }, _) => {
                format!("`{text}` is an unknown function; for a product, write `{text}*(...)`")
            }
            (_, None) => format!("`{text}` is a third variable beside {known}; give it a value, as in `{text} := 2`"),
            _ => format!("`{text}` is not among the variables, {known}; give it a value, or {NAME_THEM}"),
        };
        self.refuse(name, message)
    }

    fn product(&self, name: usize, names: [&str; 2], variables: &[&str]) -> Result<Meaning> {
        let text = self.name(name);
        let Some((front, last)) = split(text, &names, self.short_powers) else {
            return Err(match split(text, &names, true) {
                Some(_) => self.refuse_lost_power(name),
                None => self.refuse_stranger(name, text, variables),
            });
        };
        if let Some(at) = self.usage[name].raised.filter(|_| last[0].max(last[1]) > 1) {
            let message = format!("`{}` is not a variable, and has an exponent already; write only `^`", excerpt(text));
            return Err(self.source.refuse(at, message));
        }
        Ok(Meaning::Product { front, last })
    }
}
