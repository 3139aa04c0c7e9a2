//! The stored form: a header with a version, one value a line, and `end`. See `docs/input.md`.

use super::program::Held;
use super::read::{check_names, number_on_line, only_expression, relation_on_line};
use super::source::{Source, excerpt};
use super::{
    MAX_VARIABLES, NumberText, Parsed, names_for, plain_names, write_expression, write_formula, write_number,
    write_poly,
};
use crate::expression::{Expression, Name};
use crate::formula::Formula;
use crate::job::{Error, Job, Result};
use crate::poly::{Comparison, RationalPoly};

/// A value that can be stored.
#[derive(Clone, Debug)]
pub enum Stored {
    Poly(RationalPoly),
    Number(NumberText),
    System(Parsed),
    Expression(Expression),
}

pub fn store(job: &Job, value: &Stored) -> Result<String> {
    let plain = plain_names();
    let (kind, body) = match value {
        Stored::Poly(poly) => ("polynomial", write_poly(job, poly, &plain)?),
        Stored::Number(number) => ("number", write_number(job, number)?),
        Stored::Expression(expression) => {
            let names = names_for(expression.variables());
            ("expression", format!("variables {}\n{}", names.join(" "), write_expression(job, expression)?))
        }
        Stored::System(Parsed { relations, names, sole }) => {
            let mut body = format!("variables {}", names.join(" "));
            body.extend(sole.iter().flat_map(|&axis| [" only ", &*names[axis]]));
            let shown = if names.len() > 2 { &names[..] } else { &plain[..] };
            for relation in relations {
                job.poll()?;
                body.extend(["\n", &write_formula(job, relation, names, shown)?]);
            }
            ("system", body)
        }
    };
    let is_general = |system: &Parsed| system.sole.is_some() || !system.relations.iter().all(Formula::is_polynomial);
    let version = match value {
        Stored::Expression(_) => 3,
        Stored::System(system) if system.names.len() > 2 => 3,
        Stored::System(system) if is_general(system) => 2,
        _ => 1,
    };
    Ok(format!("biroot {version} {kind}\n{body}\nend\n"))
}

pub fn load(job: &Job, text: &str) -> Result<Stored> {
    let refuse = |line: usize, message: &str| Error::parse(message).at(line + 1, 1);
    let (header, rest) = text.trim_start_matches('\u{feff}').split_once('\n').unwrap_or((text, ""));
    let (version, kind) = match header.split_whitespace().take(4).collect::<Vec<_>>()[..] {
        ["biroot", version @ "1", kind]
        | ["biroot", version @ "2", kind @ "system"]
        | ["biroot", version @ "3", kind @ ("system" | "expression")] => (version, kind),
        ["biroot", version, ..] if version != "1" => {
            let known = "this library reads version 1, systems of versions 2 and 3, and expressions of version 3";
            return Err(refuse(0, &format!("this is version {} of the stored form; {known}", excerpt(version))));
        }
        _ => return Err(refuse(0, "this is no stored value, whose first line is like `biroot 1 polynomial`")),
    };
    let Some(body) = rest.trim_end().strip_suffix("\nend") else {
        return Err(refuse(rest.lines().count(), "the stored value is cut short: its last line must be `end`"));
    };
    let mut lines = body.trim_end_matches('\r').lines().zip(1..);
    let first = lines.next().map_or("", |line| line.0);
    let value = match kind {
        "polynomial" => {
            let relation = relation_on_line(job, first, 1, None)?;
            match relation.as_relation().filter(|_| relation.is_polynomial()) {
                Some((poly, Comparison::Equal)) => Stored::Poly(poly.expanded(job, &plain_names())?),
                _ => return Err(refuse(1, "a stored polynomial is no inequality or formula")),
            }
        }
        "expression" => {
            let names = first.strip_prefix("variables ").map(|list| list.split_whitespace().map(Name::from).collect());
            let names: Vec<Name> = names
                .filter(|names: &Vec<Name>| names.len() >= 2)
                .ok_or_else(|| refuse(1, "a stored expression starts with a line like `variables x y`"))?;
            check_names(&names).map_err(|error| refuse(1, error.message()))?;
            let text = lines.next().map_or("", |line| line.0);
            Stored::Expression(only_expression(job, &Source::new(job, text, 2)?, Some(&names))?)
        }
        "number" => Stored::Number(number_on_line(job, first, 1)?),
        "system" => {
            let has_own_names = version == "3";
            let words: Vec<&str> = first.split_whitespace().take(MAX_VARIABLES + 2).collect();
            let (names, sole) = match words[..] {
                ["variables", _, _, ..] if has_own_names => (&words[1..], None),
                ["variables", _, _] => (&words[1..], None),
                ["variables", x, y, "only", one] if one == x || one == y => (&words[1..3], Some(usize::from(one == y))),
                _ => return Err(refuse(1, "a stored system starts with a line like `variables x y`")),
            };
            let names: Vec<Name> = names.iter().copied().map(Name::from).collect();
            let written_names = if has_own_names { names.clone() } else { plain_names().into() };
            check_names(&names).map_err(|error| refuse(1, error.message()))?;
            let (mut relations, mut held) = (Vec::new(), Held::default());
            for (line, index) in lines.by_ref() {
                let relation = relation_on_line(job, line, index, has_own_names.then_some(&names))?;
                let relation = match relation.as_relation() {
                    // Nothing says whether it was written as an equation, so it can still serve as an objective.
                    Some((expression, Comparison::Equal)) => Formula::bare(expression.clone()),
                    _ => relation,
                };
                let relation = relation.map(|condition| condition.renamed(job, &written_names, &names))?;
                if sole.is_some_and(|axis| relation.has(&names[1 - axis])) {
                    return Err(refuse(index, "the stored system is in one variable, but this line has the other"));
                }
                held.add_formula(job, &relation)?;
                relations.push(relation);
            }
            Stored::System(Parsed { relations, names, sole })
        }
        _ => return Err(refuse(0, "a stored value is a `polynomial`, a `number`, a `system` or an `expression`")),
    };
    match lines.next() {
        Some((_, index)) => Err(refuse(index, "the stored value must end here, with the line `end`")),
        None => Ok(value),
    }
}
