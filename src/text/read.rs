//! The ways in: a system, one polynomial, a number, and a pair of names.

use std::ops::Range;

use rug::Rational;

use super::doubts::{self, Reading};
use super::functions::bind;
use super::grammar::{Defined, Parser};
use super::layout::{self, Statement};
use super::lexer::lex;
use super::rewrite::rewrite;
use super::source::{Source, excerpt};
use super::token::{Call, Kind, Lexed};
use super::value::{Plane, Value};
use super::variables::{Naming, resolve, too_many_variables};
use super::{MAX_VARIABLES, NumberText, Parsed, header, plain_names, words};
use crate::expression::{Expression, Name};
use crate::formula::Formula;
use crate::job::{Error, ErrorKind, Job, Options, Result, Signals};
use crate::number::Number;
use crate::poly::{Comparison, Poly1, RationalPoly};

/// The longest name that a caller can give, in bytes.
const MAX_NAME_BYTES: usize = 200;

/// Refuses names that would not read back as different variables.
pub fn check_names(names: &[Name]) -> Result<()> {
    standard_names(names).map(drop)
}

fn standard_names(names: &[Name]) -> Result<Vec<String>> {
    if names.len() > MAX_VARIABLES {
        return Err(too_many_variables());
    }
    let mut standard = Vec::new();
    for name in names {
        let name = standard_name(name)?;
        if standard.contains(&name) {
            return Err(Error::invalid(format!("two variables are named `{name}`; their names must differ")));
        }
        standard.push(name);
    }
    Ok(standard)
}

/// A name as the lexer spells it.
fn standard_name(name: &str) -> Result<String> {
    if matches!(name.as_bytes(), [letter] if letter.is_ascii_alphabetic()) {
        return Ok(name.into());
    }
    let (options, signals) = (Options::default(), Signals::default());
    let job = Job::new(&options, &signals);
    let read = || {
        // In these places a word could also be taken for a prompt or a declaration.
        let text = format!("{name} = 0\n{name} - {name}\n{name}");
        let Lexed { tokens, mut names, .. } = lex(&job, &Source::new(&job, &text, 0).ok()?, &[]).ok()?;
        let same = Kind::Name(0);
        let expected = [same, Kind::Assign, Kind::Number, same, Kind::Minus, same, same];
        names.pop().filter(|_| tokens.iter().map(|token| token.kind).eq(expected))
    };
    let is_plain = |c: char| words::continues_name(c) || "[](){}\\~".contains(c);
    (name.len() <= MAX_NAME_BYTES && name.chars().all(is_plain)).then(read).flatten().ok_or_else(|| {
        let shown = excerpt(name);
        Error::invalid(format!("`{shown}` cannot name a variable; use a letter and then letters, digits or `_`"))
    })
}

/// Reads relations. Without `names`, the variables are those found in the text.
pub fn parse_system(job: &Job, text: &str, names: Option<&[Name]>) -> Result<Parsed> {
    let source = Source::new(job, text, 0)?;
    named_system(job, &source, names).inspect(|_| source.hand_over_notes(job))
}

fn named_system(job: &Job, source: &Source, names: Option<&[Name]>) -> Result<Parsed> {
    let Some(names) = names else { return system(job, source, Naming::Found) };
    let Parsed { relations, names: standard, sole } = system(job, source, Naming::Given(&standard_names(names)?))?;
    let renamed = |relation: Formula| relation.map(|condition| condition.renamed(job, &standard, names));
    Ok(Parsed { relations: relations.into_iter().map(renamed).collect::<Result<_>>()?, names: names.into(), sole })
}

/// Reads one expression, perhaps after some definitions.
pub fn parse_expression(job: &Job, text: &str, names: Option<&[Name]>) -> Result<Expression> {
    let source = Source::new(job, text, 0)?;
    only_expression(job, &source, names).inspect(|_| source.hand_over_notes(job))
}

pub(super) fn only_expression(job: &Job, source: &Source, names: Option<&[Name]>) -> Result<Expression> {
    match &named_system(job, source, names)?.relations[..] {
        [only] => only.as_bare().cloned().ok_or_else(|| {
            let at = source.text.rfind(['=', '<', '>']).unwrap_or(0);
            source.refuse(at as u32, "this is a relation, where an expression such as `x + y` is wanted")
        }),
        all => Err(source.refuse(0, format!("the text has {} expressions, where one is wanted", all.len()))),
    }
}

/// Reads one polynomial, or one equation as its left side minus its right, in the first two of the names.
/// Without `names` the variables are `x` and `y`, but as nobody has named them, `x2` is refused.
pub fn parse_poly(job: &Job, text: &str, names: Option<&[Name]>) -> Result<RationalPoly> {
    let source = Source::new(job, text, 0)?;
    let standard = names.map(|names| standard_names(&names[..2])).transpose()?;
    let Parsed { relations, names, .. } =
        system(job, &source, standard.as_deref().map_or(Naming::Plain, Naming::Given))?;
    let relation = only_relation(&source, relations)?;
    match relation.as_relation() {
        _ if !relation.is_polynomial() => Err(refuse_formula(job, &source)),
        Some((expression, Comparison::Equal)) => {
            let poly = expression.expanded(job, &names).map_err(|error| source.place(0, error))?;
            source.hand_over_notes(job);
            Ok(poly)
        }
        _ => {
            let at = source.text.find(['<', '>', '!']).unwrap_or(0);
            Err(source.refuse(at as u32, "this is an inequality, where a polynomial is wanted; read it as a system"))
        }
    }
}

/// Whether a token is a function that no polynomial has.
fn is_function(kind: Kind) -> bool {
    matches!(
        kind,
        Kind::Call(Call::Root | Call::Any | Call::Abs | Call::Extreme(_) | Call::Radical(_) | Call::Surd | Call::Cases)
    )
}

/// The error for a formula where a polynomial is wanted. It points at the first thing that may be the cause.
fn refuse_formula(job: &Job, source: &Source) -> Error {
    let tokens = lex(job, source, &[]).map(|lexed| lexed.tokens).unwrap_or_default();
    let function = tokens.iter().find(|token| token.kind == Kind::Or || is_function(token.kind));
    let cause = function
        .map_or("a division by a variable, or an exponent that is negative or a fraction,".into(), |token| {
            token.quoted(source)
        });
    let at = function.or(tokens.iter().find(|token| token.kind == Kind::Over)).map_or(0, |token| token.start);
    source
        .refuse(at, format!("{cause} is no part of a polynomial with rational coefficients; read the text as a system"))
}

pub fn parse_rational(job: &Job, text: &str) -> Result<Rational> {
    let source = Source::new(job, text, 0)?;
    match number(job, &source)? {
        NumberText::Rational(value) => {
            source.hand_over_notes(job);
            Ok(value)
        }
        _ => Err(source.refuse(0, "a rational number is wanted here, such as `-3/2` or `0.25`")),
    }
}

/// Reads a rational number, `root(p, k)` or `root(p, lo, hi)`.
pub fn parse_number(job: &Job, text: &str) -> Result<NumberText> {
    let source = Source::new(job, text, 0)?;
    number(job, &source).inspect(|_| source.hand_over_notes(job))
}

/// Reads any expression without a variable.
pub fn parse_real(job: &Job, text: &str) -> Result<Number> {
    let plain_error = match parse_number(job, text) {
        Err(error) if error.kind() == ErrorKind::Parse => error,
        plain => return plain?.value(job),
    };
    let source = Source::new(job, text, 0)?;
    let expression = only_expression(job, &source, None).and_then(|expression| match expression.variables() {
        [] => Ok(expression),
        [name, ..] => {
            Err(source.refuse(0, format!("this has the variable `{}`, where a number is wanted", excerpt(name))))
        }
    });
    let expression = match expression {
        Err(error) if error.kind() == ErrorKind::Parse && has_plain_form(job, &source) => return Err(plain_error),
        expression => expression?,
    };
    let message = "this is not a real number: it divides by zero, or takes an even root of a negative number";
    let value = expression.value(job)?.ok_or_else(|| source.refuse(0, message))?;
    source.hand_over_notes(job);
    Ok(value)
}

/// Whether a text looks like a rational number or one `root(...)`, so that its fault is best told in terms of those.
fn has_plain_form(job: &Job, source: &Source) -> bool {
    let Ok(Lexed { tokens, .. }) = lex(job, source, &[]) else { return true };
    let rest = match &tokens[..] {
        [root, inside @ .., close] if root.kind == Kind::Call(Call::Root) && close.kind == Kind::Close => inside,
        all => all,
    };
    let is_general = |kind| matches!(kind, Kind::Define | Kind::Call(Call::Derivative | Call::DerivativeSign));
    !rest.iter().any(|token| is_function(token.kind) || is_general(token.kind))
}

pub(super) fn number_on_line(job: &Job, text: &str, lines_before: usize) -> Result<NumberText> {
    number(job, &Source::new(job, text, lines_before)?)
}

/// Without `names`, the variables are `x` and `y`.
pub(super) fn relation_on_line(job: &Job, text: &str, lines_before: usize, names: Option<&[Name]>) -> Result<Formula> {
    let source = Source::new(job, text, lines_before)?;
    let parsed = match names {
        Some(_) => named_system(job, &source, names)?,
        None => system(job, &source, Naming::Plain)?,
    };
    only_relation(&source, parsed.relations)
}

fn only_relation(source: &Source, relations: Vec<Formula>) -> Result<Formula> {
    match <[Formula; 1]>::try_from(relations) {
        Ok([relation]) => Ok(relation),
        Err(all) => {
            let message = format!("the text has {} relations, where one is wanted; read it as a system", all.len());
            Err(source.refuse(0, message))
        }
    }
}

fn system(job: &Job, source: &Source, naming: Naming) -> Result<Parsed> {
    let mut lexed = lex(job, source, if let Naming::Given(names) = naming { names } else { &[] })?;
    rewrite(job, source, &mut lexed, |text| {
        Ok(Expression::leaf(parse_number(job, text)?.value(job)?.minimal(job)?.into()))
    })?;
    let mut statements = layout::statements(job, source, &lexed)?;
    doubts::refuse_lists_of_numbers(job, source, &lexed, &statements)?;
    let known = known_variables(&lexed, naming);
    bind(job, source, &mut lexed, &mut statements, &known)?;
    let (meanings, names) = resolve(job, source, &lexed, &mut statements, naming)?;
    header::refuse_listed_variables(source, &lexed, &statements, &meanings)?;
    if matches!(naming, Naming::Found) {
        // What is printed in these names must read back.
        if let Some(name) = names.iter().find(|&name| standard_name(name).as_ref() != Ok(name)) {
            let at = source.text.find(name.as_str()).unwrap_or(0);
            return Err(source.refuse(at as u32, format!("`{}` cannot name a variable; rename it", excerpt(name))));
        }
        if (1..names.len()).any(|axis| names[..axis].contains(&names[axis])) {
            return Err(source.refuse(0, "two variables are declared with one name; rename one"));
        }
    }
    let variables: Vec<_> = names
        .iter()
        .chain(&lexed.names[lexed.parameters.clone()])
        .map(|name| Expression::variable(name.as_str()))
        .collect();
    let mut parser = Parser::new(Plane { job, variables: &variables }, source, &lexed, &meanings);
    // The relations that each statement gave, and whether one that is no definition made use of one.
    let (mut spans, mut listed) = (Vec::with_capacity(statements.len()), false);
    for Statement { tokens, head } in &statements {
        let (before, at) = (parser.relations.len(), lexed.tokens[tokens.start].start);
        parser.used_definition = false;
        if let Some(head) = head {
            parser.define(head, tokens.end, at)?;
        } else {
            let value = parser.read(tokens.clone())?;
            value.map_or(Ok(()), |value| parser.add_bare(value, at))?;
            listed |= parser.used_definition;
        }
        spans.push(before..parser.relations.len());
    }
    let solves = |statement: &Statement| {
        let body = statement.head.as_ref().map_or(statement.tokens.start, |head| head.body);
        lexed.tokens[body].kind == Kind::Call(Call::Solve)
    };
    if let Some(second) = statements.iter().filter(|statement| solves(statement)).nth(1) {
        return Err(source.refuse(lexed.tokens[second.tokens.start].start, "this asks for a second system; keep one"));
    }
    let calls_solver = statements.iter().any(solves);
    let relations = if statements.iter().all(|statement| statement.head.is_none()) {
        parser.relations
    } else {
        let chosen = statements.iter().zip(spans).filter(|(s, _)| !calls_solver || s.head.is_none() || solves(s));
        gather(source, &lexed, &mut parser, chosen, listed)?
    };
    if relations.is_empty() {
        return Err(source.refuse(0, "there is no polynomial in the text; write one such as `x^2 + y^2 - 1`"));
    }
    Reading {
        source,
        lexed: &lexed,
        statements: &statements,
        meanings: &meanings,
        names: &names,
        relations: &relations,
        calls_solver,
    }
    .check()?;
    Ok(Parsed {
        sole: sole_variable(&lexed, &relations, &names),
        relations,
        names: names.into_iter().map(Name::from).collect(),
    })
}

/// The variables that are known before the names of a text are looked at.
fn known_variables(lexed: &Lexed, naming: Naming) -> Vec<String> {
    match naming {
        Naming::Given(names) => names.into(),
        Naming::Found if !lexed.declared.is_empty() => lexed.declared.clone(),
        _ => vec!["x".into(), "y".into()],
    }
}

fn sole_variable(lexed: &Lexed, relations: &[Formula], names: &[String]) -> Option<usize> {
    if names.len() > 2 {
        return None;
    }
    let named = match (&lexed.unknowns[..], &lexed.declared[..]) {
        (&[unknown], _) => &lexed.names[unknown.name as usize],
        ([], [declared]) if lexed.commas_only => declared,
        _ => return None,
    };
    names
        .iter()
        .position(|name| name == named)
        .filter(|&axis| !relations.iter().any(|relation| relation.has(&names[1 - axis])))
}

/// The relations of a text with definitions, in order. A definition that nothing uses is a relation itself.
fn gather<'a>(
    source: &Source,
    lexed: &Lexed,
    parser: &mut Parser,
    statements: impl Iterator<Item = (&'a Statement, Range<usize>)>,
    listed: bool,
) -> Result<Vec<Formula>> {
    let mut stated = std::mem::take(&mut parser.relations).into_iter();
    let (mut helper, mut implied) = (None, false);
    for (statement, span) in statements {
        let first = lexed.tokens[statement.tokens.start];
        let Some(definition) = statement.head.as_ref().and_then(|head| parser.definitions[head.name as usize].take())
        else {
            parser.relations.extend(stated.by_ref().take(span.len()));
            continue;
        };
        let shown = || first.quoted(source);
        let is_constant = parser.is_constant(&definition.value);
        let is_function = matches!(definition.value, Defined::Function { .. });
        if definition.used || is_function {
            helper = helper.or(Some(first).filter(|_| !is_constant && !is_function));
            continue;
        }
        let is_expression = matches!(definition.value, Defined::Expression(_));
        if listed && is_expression || is_constant && !words::is_label(first.text(source)) {
            let message = format!("{} is defined but never used; remove it, or use it in a relation", shown());
            return Err(source.refuse(first.start, message));
        }
        implied |= is_expression;
        match definition.value {
            Defined::Function { .. } => unreachable!("a function has been applied"),
            Defined::Relations(relations) => parser.relations.extend(relations),
            Defined::Expression(index) => {
                let value = parser.machine.definitions[index as usize].0.clone();
                parser.add_bare(value, first.start)?;
            }
        }
    }
    if let Some(helper) = helper.filter(|_| implied && parser.relations.len() == 1) {
        let shown = helper.quoted(source);
        let message = format!("{shown} may be an equation or only a part of one; end with a list, such as `[f, g]`");
        return Err(source.refuse(helper.start, message));
    }
    Ok(std::mem::take(&mut parser.relations))
}

fn number(job: &Job, source: &Source) -> Result<NumberText> {
    const FORMS: &str = "write a number such as `-3/2`, `0.25` or `root(x^2 - 2, 2)`";
    let lexed = lex(job, source, &[])?;
    let tokens = &lexed.tokens;
    let whole = match &layout::statements(job, source, &lexed)?[..] {
        [] => return Err(source.refuse(0, format!("there is no number in the text; {FORMS}"))),
        [only] => only.tokens.clone(),
        [_, second, ..] => return Err(source.refuse(tokens[second.tokens.start].start, "only one number is wanted")),
    };
    let is_root = tokens[whole.start].kind == Kind::Call(Call::Root);
    let parts = if is_root { arguments(source, &lexed, whole)? } else { vec![whole] };
    for part in &parts[usize::from(is_root)..] {
        if let Some(name) = tokens[part.clone()].iter().find(|token| matches!(token.kind, Kind::Name(_))) {
            return Err(source.refuse(name.start, format!("{} is not a rational number; {FORMS}", name.quoted(source))));
        }
    }
    let mut statements = [Statement { tokens: parts[0].clone(), head: None }];
    let (meanings, names) = resolve(job, source, &lexed, &mut statements, Naming::Found)?;
    let refuse_polynomial =
        || source.refuse(tokens[parts[0].start].start, "`root` needs a polynomial in exactly one variable");
    if names.len() > 2 {
        return Err(refuse_polynomial());
    }
    let variables = plain_names().map(Expression::variable);
    let mut parser = Parser::new(Plane { job, variables: &variables }, source, &lexed, &meanings);
    let at = |part: usize| tokens[parts[part].start].start;
    let mut rational = |part: usize| match parser.read(parts[part].clone())? {
        Some(Value::Terms(value)) => value.into_rational(job).map_err(|error| source.place(at(part), error)),
        Some(Value::Graph(_)) => {
            Err(source.refuse(at(part), format!("this is not written as a rational number; {FORMS}")))
        }
        None => Err(source.refuse(at(part), format!("this is a list or a relation; {FORMS}"))),
    };
    let values = (usize::from(is_root)..parts.len()).map(&mut rational).collect::<Result<Vec<_>>>()?;
    let mut values = values.into_iter();
    let first = values.next().expect("a number or a root has a part that is rational");
    if !is_root {
        return Ok(NumberText::Rational(first));
    }
    if let Some(value) = parser.read(parts[0].clone())? {
        parser.add_bare(value, at(0))?;
    }
    let poly = match &parser.relations[..] {
        [relation] if relation.is_polynomial() => match relation.as_relation() {
            Some((expression, Comparison::Equal)) => univariate(&expression.expanded(job, &plain_names())?),
            _ => None,
        },
        _ => None,
    };
    let poly = poly.ok_or_else(refuse_polynomial)?;
    match values.next() {
        Some(hi) if hi < first => Err(source.refuse(at(1), "the ends of this interval are in the wrong order")),
        Some(hi) => Ok(NumberText::Interval { poly, lo: first, hi }),
        None => match first.numer().to_usize().filter(|&k| k > 0 && first.is_integer()) {
            Some(k) => Ok(NumberText::Root { poly, index: k - 1 }),
            None => Err(source.refuse(at(1), "roots are counted from 1: write 1 for the least real root, and so on")),
        },
    }
}

/// The two or three arguments of `root`, none of them empty.
fn arguments(source: &Source, lexed: &Lexed, whole: Range<usize>) -> Result<Vec<Range<usize>>> {
    let (mut parts, mut start, mut depth) = (Vec::new(), whole.start + 2, 1);
    for index in whole.start + 2..whole.end {
        let token = lexed.tokens[index];
        depth += token.kind.nesting();
        if depth == 0 || depth == 1 && token.kind == Kind::Comma {
            parts.push(std::mem::replace(&mut start, index + 1)..index);
        }
        if depth == 0 || parts.len() > 3 {
            break;
        }
    }
    if start < whole.end || !(2..=3).contains(&parts.len()) || parts.iter().any(Range::is_empty) {
        let message =
            "write `root(p, k)` for the k-th real root or `root(p, lo, hi)` for one in an interval, by itself";
        return Err(source.refuse(lexed.tokens[whole.start].start, message));
    }
    Ok(parts)
}

/// The numerator of a polynomial that has exactly one of the variables.
fn univariate(poly: &RationalPoly) -> Option<Poly1> {
    let poly = poly.numerator();
    match (poly.degree_x(), poly.degree_y()) {
        (1.., 0) => Some(poly.row(0).clone()),
        (0, 1..) => Some(Poly1::new(poly.rows().iter().map(|row| row.coefficient(0).clone()).collect())),
        _ => None,
    }
}
