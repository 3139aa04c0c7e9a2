//! Imports, and declarations of variables and rings. Each is read to its end, and refused unless every part is known.

use crate::job::{Error, Result};
use crate::text::header::refuse_characteristic;
use crate::text::options::{self, Setting, is_word};
use crate::text::source::{Source, window};
use crate::text::words::{self, among, continues_name, starts_name};

/// What a statement that is no formula means for the rest of the text.
pub enum Declaration<'a> {
    Nothing,
    /// Singular's `poly` or `number`, before a definition.
    Definition,
    /// Singular's `ideal I =`.
    Ideal,
    /// A ring with these variables.
    Ring(Vec<&'a str>),
    /// `syms` and its like, where a word may be a variable or an assumption.
    Words(Vec<&'a str>),
    /// `vars := {x, y}`
    Variables(Vec<&'a str>),
    /// `import sympy as s`
    Module(&'a str),
}

/// A declaration, and the length of its text.
type Found<'a> = Option<(Declaration<'a>, usize)>;

/// A call with its arguments as text, such as `symbols('x y', real=True)` or `QQ[x, y]`.
struct Application<'a> {
    /// Without the modules before it.
    name: &'a str,
    arguments: Vec<&'a str>,
    /// What follows its closing bracket.
    rest: &'a str,
}

struct Statement<'a> {
    source: &'a Source<'a>,
    at: usize,
    /// Up to a semicolon, a comment or the end of the line.
    text: &'a str,
}

/// What the statement at this offset declares, unless it is a formula.
pub fn declaration<'a>(source: &'a Source<'a>, at: usize) -> Result<Found<'a>> {
    let line = window(&source.text[at..]);
    let end = [line.find([';', '#', '%']), line.find("//"), line.find("(*")].into_iter().flatten().min();
    let text = line[..end.unwrap_or(line.len())].trim_end();
    // Every declaration has a word of two letters or more, which most formulas lack.
    if !text.as_bytes().windows(2).any(|pair| pair.iter().all(u8::is_ascii_alphabetic)) {
        return Ok(None);
    }
    let statement = Statement { source, at, text };
    let found = match statement.after_keyword()? {
        None => statement.assignment()?,
        found => found,
    };
    let is_cut_short = end.is_none() && source.text[at + line.len()..].starts_with(|next| next != '\n');
    if is_cut_short && found.as_ref().is_some_and(|(_, length)| *length == text.len()) {
        return Err(source.refuse(at as u32, "this declaration is too long to be read; remove it"));
    }
    Ok(found)
}

/// Whether this is a name, perhaps with an index or a range of them, as in `x[1:2]` and `x(1..2)`.
fn is_name(text: &str) -> bool {
    let (stem, index) = text.split_at(text.find(['[', '(', ':']).unwrap_or(text.len()));
    is_word(stem) && index.chars().all(|c| c.is_ascii_digit() || "[]():.".contains(c))
}

/// The names of a list with commas or blanks.
fn names(list: &str) -> Option<Vec<&str>> {
    let parts = list.split([',', ' ']).filter(|part| !part.is_empty());
    parts.map(|name| is_name(name).then_some(name)).collect::<Option<Vec<_>>>().filter(|names| !names.is_empty())
}

fn without_brackets(list: &str) -> &str {
    let inside = |[open, close]: [char; 2]| list.strip_prefix(open)?.strip_suffix(close);
    [['(', ')'], ['[', ']'], ['{', '}']].into_iter().find_map(inside).unwrap_or(list)
}

/// Whether this is made of names, commas and brackets, as the left side of `R, (x, y) = ...` is.
fn is_pattern(text: &str) -> bool {
    text.chars().all(|c| continues_name(c) || " ,()[]".contains(c))
}

/// Whether this spells names in a string, or in a list of strings.
fn spells_names(text: &str) -> bool {
    let is_spelling = |inside: &str| inside.chars().all(|c| continues_name(c) || " ,:\\{}[]".contains(c));
    let is_string = |text: &str| options::string(text.trim().trim_start_matches('r')).is_some_and(is_spelling);
    let is_julia_symbol = |text: &str| text.trim().strip_prefix(':').is_some_and(is_word);
    is_string(text) || without_brackets(text).split(',').all(|item| is_string(item) || is_julia_symbol(item))
}

impl<'a> Application<'a> {
    fn read(text: &'a str) -> Option<Self> {
        let open = text.find(['(', '['])?;
        let path = text[..open].trim_end();
        let name = path.rsplit('.').next().filter(|_| path.split('.').all(is_word))?;
        let mut arguments = Vec::new();
        let mut start = open + 1;
        let mut depth = 0;
        let mut is_quoted = false;
        for (index, c) in text.char_indices().skip_while(|&(index, _)| index < open) {
            match c {
                '\'' | '"' => is_quoted = !is_quoted,
                _ if is_quoted => continue,
                '(' | '[' | '{' => depth += 1,
                ')' | ']' | '}' => depth -= 1,
                _ => {}
            }
            if depth == 0 || depth == 1 && c == ',' {
                arguments.extend(Some(text[start..index].trim()).filter(|argument| !argument.is_empty()));
                start = index + 1;
            }
            if depth == 0 {
                return Some(Application { name, arguments, rest: &text[start..] });
            }
        }
        None
    }
}

impl<'a> Statement<'a> {
    fn refuse(&self, part: &str, owner: &str) -> Error {
        self.source.refuse(self.at as u32, options::not_read(part, owner))
    }

    fn refuse_ring(&self) -> Error {
        let message = "this ring is not read: it may have a finite characteristic, or numbers or relations of its own; \
                       remove it, or declare it over `QQ`";
        self.source.refuse(self.at as u32, message)
    }

    fn check_all(&self, owner: &str, parts: &[&str], is_known: impl Fn(&str) -> bool) -> Result<()> {
        parts.iter().find(|part| !is_known(part)).map_or(Ok(()), |part| Err(self.refuse(part, owner)))
    }

    fn whole(&self, declaration: Declaration<'a>) -> Result<Found<'a>> {
        Ok(Some((declaration, self.text.len())))
    }

    /// A statement that starts with a word and a blank, or is one word.
    fn after_keyword(&self) -> Result<Found<'a>> {
        let (word, rest) = self.text.split_once(' ').unwrap_or((self.text, ""));
        let rest = rest.trim_start();
        if word.trim_end_matches(':') == "restart" {
            return Ok(Some((Declaration::Nothing, "restart".len())));
        }
        let is_reset = matches!(self.text, "clear" | "clear all" | "close all" | "clc");
        if is_reset || word == "LIB" && options::string(rest).is_some() {
            return self.whole(Declaration::Nothing);
        }
        if !rest.starts_with(starts_name) {
            return Ok(None);
        }
        match (word, self.text.find('=')) {
            ("poly" | "number" | "int", Some(_)) => Ok(Some((Declaration::Definition, word.len()))),
            ("ideal", Some(sign)) => Ok(Some((Declaration::Ideal, sign + 1))),
            ("ring", sign) => self.singular_ring(sign.map_or("", |sign| &self.text[sign + 1..])),
            ("import" | "from" | "using", _) => self.import(word, rest),
            ("syms" | "@var" | "@polyvar" | "@variables" | "@syms", _) => self.symbols(word, rest),
            _ => Ok(None),
        }
    }

    fn import(&self, keyword: &str, rest: &'a str) -> Result<Found<'a>> {
        let modules = rest.strip_suffix("import *").unwrap_or(rest);
        let is_plain = modules.chars().all(|c| continues_name(c) || " .,:()@".contains(c));
        if !is_plain || keyword == "from" && !rest.contains(" import ") {
            return Err(self.refuse(rest, keyword));
        }
        match rest.rsplit_once(" as ") {
            Some((_, alias)) if keyword == "import" => self.whole(Declaration::Module(alias.trim())),
            Some((_, alias)) if words::call(alias.trim()).is_some() => Err(self.refuse(rest, keyword)),
            _ => self.whole(Declaration::Nothing),
        }
    }

    /// `syms x y real`, `@var x[1:2]` and `@syms x::Real`
    fn symbols(&self, keyword: &str, rest: &'a str) -> Result<Found<'a>> {
        let parts = rest.split([' ', ',']).filter(|part| !part.is_empty() && !options::is_real_domain(part));
        let without_type = |part: &'a str| match part.split_once("::") {
            Some((name, kind)) if options::is_real_domain(kind) => name,
            _ => part,
        };
        let declared: Vec<&str> = parts.map(without_type).collect();
        self.check_all(keyword, &declared, |part| is_name(part) && !words::is_keyword(part))?;
        self.whole(Declaration::Words(declared))
    }

    /// The part of `ring r = 0, (x, y), dp` after its sign.
    fn singular_ring(&self, description: &'a str) -> Result<Found<'a>> {
        let (field, rest) = description.split_once(',').unwrap_or((description, ""));
        if !["0", "real", "QQ"].contains(&field.trim()) {
            return Err(refuse_characteristic(self.source, self.at as u32, "not 0"));
        }
        let rest = rest.trim_start();
        let (list, ordering) = match rest.strip_prefix('(') {
            Some(inside) => inside.split_once("),").or(inside.split_once(')')),
            None => rest.split_once(',').or(Some((rest, ""))),
        }
        .ok_or_else(|| self.refuse(rest, "ring"))?;
        let variables = names(list).ok_or_else(|| self.refuse(list, "ring"))?;
        let orders: Vec<&str> = ordering.split([' ', ',', '(', ')']).filter(|part| !part.is_empty()).collect();
        self.check_all("ring", &orders, |part| options::is_count(part) || among(part, "lp dp rp wp ls ds ws c m a"))?;
        let is_family = variables.iter().any(|name| name.contains(".."));
        self.whole(if is_family { Declaration::Nothing } else { Declaration::Ring(variables) })
    }

    /// A call that declares, or the assignment of its value.
    fn assignment(&self) -> Result<Found<'a>> {
        let assigns = |(left, _): &(&str, &str)| is_pattern(left.trim_end_matches(':')) || left.contains(".<");
        let (left, right) = self.text.split_once('=').filter(assigns).unwrap_or(("", self.text));
        let left = left.trim_end_matches([':', ' ']);
        let right = right.trim_start();
        // Maple's statements may end in a colon.
        let (list, after) = right.split_once(':').unwrap_or((right, ""));
        if let Some(list) = names(without_brackets(list.trim_end())).filter(|_| words::names_variable_list(left)) {
            return Ok(Some((Declaration::Variables(list), self.text.len() - after.len())));
        }
        // The names for the results of a solver, as in `[a, b] = solve(...)`, are no variables.
        if left.starts_with(['[', '(']) && ["solve(", "vpasolve("].iter().any(|call| right.starts_with(call)) {
            return Ok(Some((Declaration::Nothing, self.text.len() - right.len())));
        }
        let call = Application::read(right);
        if let Some((_, generators)) = left.split_once(".<") {
            let variables = generators.strip_suffix('>').and_then(names).ok_or_else(|| self.refuse_ring())?;
            return match call {
                Some(call) if call.rest.is_empty() && self.is_ring(&call)? => self.whole(Declaration::Ring(variables)),
                _ => Err(self.refuse_ring()),
            };
        }
        let Some(call) = call else { return Ok(None) };
        if among(call.name, "gf finitefield finite_field zmod integermodring residue_ring") {
            return Err(self.refuse_ring());
        }
        let is_whole = call.rest.is_empty() || call.rest.starts_with(':');
        let declares = is_whole && (self.declares_variables(left, &call)? || self.is_ring(&call)?);
        Ok(declares.then_some((Declaration::Nothing, self.text.len() - call.rest.trim_start_matches(':').len())))
    }

    /// Whether a call makes or clears variables, or loads a package. It fails if it does more.
    fn declares_variables(&self, target: &str, call: &Application) -> Result<bool> {
        let is_option = |part: &str| Setting::read(part).is_some_and(Setting::suits_variable);
        let is_made = |first: &&str| options::string(first).is_some_and(|name| [target, "x", "y"].contains(&name));
        match (call.name, &call.arguments[..]) {
            ("var", all @ [first, ..]) if spells_names(first) => {
                let is_name = |part: &str| spells_names(part) && options::string(part).is_none_or(words::is_short_name);
                self.check_all(call.name, &all[1..], |part| is_name(part) || is_option(part))
            }
            ("symbols" | "Symbol", [first, others @ ..]) if spells_names(first) => {
                self.check_all(call.name, others, is_option)
            }
            ("sym", [first, others @ ..]) if is_made(first) => {
                self.check_all(call.name, others, options::is_real_domain)
            }
            ("with", all) => self.check_all(call.name, all, |part| is_pattern(&part.replace(":-", ","))),
            ("Clear" | "ClearAll", all) => {
                self.check_all(call.name, all, |part| is_name(part) || options::string(part).is_some())
            }
            _ => return Ok(false),
        }
        .map(|()| true)
    }

    /// Whether a call makes a ring of polynomials. It fails if that is no ring of characteristic 0.
    fn is_ring(&self, call: &Application) -> Result<bool> {
        let is_known = |part: &str| match Setting::read(part) {
            Some(Setting { key: "names", value }) => spells_names(value),
            Some(setting) => setting.suits_polynomial(),
            None => spells_names(part) || options::is_count(part) || words::is_short_name(part),
        };
        match (call.name, &call.arguments[..]) {
            ("PolynomialRing" | "polynomial_ring" | "polygens" | "polygen", [ring, others @ ..]) => {
                if !options::is_coefficient_ring(ring) {
                    return Err(self.refuse_ring());
                }
                self.check_all(call.name, others, is_known).map(|()| true)
            }
            (ring, all) if options::is_coefficient_ring(ring) && self.text.contains(&format!("{ring}[")) => {
                self.check_all(call.name, all, is_known).map(|()| true)
            }
            _ => Ok(false),
        }
    }
}
