//! Systems of relations, and formulas.

use std::sync::Arc;

use super::context::Names;
use super::{Context, Poly, Real, Variable};
use crate::expression::{Expression, Name};
use crate::formula::Formula;
use crate::job::{Error, ErrorKind, Job, Lazy, Result};
use crate::poly::Comparison;
use crate::text::{self, Parsed, Stored};

/// Relations joined by `and` and `or`, and the names of their variables. It never changes, and clones share it.
#[derive(Clone, Debug)]
pub struct System(Arc<Inner>);

#[derive(Debug)]
struct Inner {
    formula: Formula,
    /// Two at least. They include the formula's variables.
    names: Names,
    /// Whether a text or a context gave the names. Otherwise they follow from the variables that appear.
    is_named: bool,
    /// The axis of the only variable, if the text named just one.
    sole: Option<usize>,
    /// The polynomial relations multiplied out, for callers who read them one by one.
    relations: Lazy<Vec<(Poly, Comparison)>>,
}

impl PartialEq for System {
    /// Whether the two have the same variables and the same text.
    fn eq(&self, other: &System) -> bool {
        let cx = Context::new();
        Arc::ptr_eq(&self.0, &other.0) || self.store(&cx).is_ok_and(|text| other.store(&cx) == Ok(text))
    }
}

impl Eq for System {}

/// A polynomial in the context's variables, compared with zero. An equation can also serve as an objective.
fn relation(expression: Expression, comparison: Comparison) -> Formula {
    if comparison == Comparison::Equal { Formula::bare(expression) } else { Formula::relation(expression, comparison) }
}

impl System {
    fn named(formula: Formula, names: Names, sole: Option<usize>) -> System {
        System(Arc::new(Inner { formula, names, is_named: true, sole, relations: Lazy::default() }))
    }

    /// In these names if they include the formula's variables, and otherwise in those that follow from its own.
    pub(super) fn in_names_if_they_fit(formula: Formula, names: Option<Names>, sole: Option<usize>) -> System {
        let variables = formula.condition().variables();
        match names.filter(|names| variables.iter().all(|variable| names.contains(variable))) {
            Some(names) => {
                let sole = sole.filter(|&axis| variables.iter().all(|variable| *variable == names[axis]));
                System::named(formula, names, sole)
            }
            None => {
                let names = text::names_for(variables).into();
                System(Arc::new(Inner { formula, names, is_named: false, sole: None, relations: Lazy::default() }))
            }
        }
    }

    fn from_text(Parsed { relations, names, sole }: Parsed) -> Result<System> {
        Ok(System::named(Formula::all(relations)?, names.into(), sole))
    }

    pub(super) fn formula(&self) -> &Formula {
        &self.0.formula
    }

    pub(super) fn names(&self) -> &[Name] {
        &self.0.names
    }

    pub(super) fn sole(&self) -> Option<usize> {
        self.0.sole
    }

    /// The names, for a job that needs two variables.
    pub(super) fn plane(&self) -> Result<&[Name]> {
        match self.names() {
            names @ [_, _] => Ok(names),
            names => {
                let others = "`solve`, `decide` and `intervals` take more, though not with a split or a picture";
                let names = names.join(", ");
                Err(Error::parse(format!("this job needs two variables at most, but there are {names}; {others}")))
            }
        }
    }

    /// Whether the variable of this axis appears.
    pub(super) fn has(&self, axis: usize) -> bool {
        self.formula().has(&self.names()[axis])
    }

    /// Another formula, in this system's variables if they fit it.
    pub(super) fn with_formula(&self, formula: Formula) -> System {
        System::in_names_if_they_fit(formula, self.0.is_named.then(|| self.0.names.clone()), self.sole())
    }

    fn joined(&self, cx: &Context, other: &System, join: fn([Formula; 2]) -> Result<Formula>) -> Result<System> {
        if self.0.is_named && other.0.is_named && self.names() != other.names() {
            let [own, others] = [self, other].map(|system| system.names().join(", "));
            return Err(Error::invalid(format!("one system is in {own} and the other in {others}; name them alike")));
        }
        let formula = cx.run(|_| join([self.formula().clone(), other.formula().clone()]))?;
        // It is in one variable if a source of it was, and the other does not appear.
        let is_alone = |&axis: &usize| !formula.has(&if self.0.is_named { self } else { other }.names()[1 - axis]);
        let sole = [self.sole(), other.sole()].into_iter().flatten().filter(is_alone).min();
        let names = [self, other].into_iter().find(|system| system.0.is_named).map(|system| system.0.names.clone());
        Ok(System::in_names_if_they_fit(formula, names, sole))
    }

    /// Reads relations or formulas that are separated by commas, semicolons or line ends. A bare expression means `= 0`.
    /// The variables are the context's if they were set. Otherwise they are x and y, or the names found.
    pub fn parse(cx: &Context, text: &str) -> Result<System> {
        match cx.run(|job| text::parse_system(job, text, cx.chosen_names())) {
            Err(error) if error.kind() == ErrorKind::Parse && text::looks_like_path(text) => {
                Err(Error::parse("this is a path, not a relation; give paths to `intersect`").at(1, 1))
            }
            parsed => System::from_text(parsed?),
        }
    }

    /// The system in which each polynomial compares with zero as it says, in the context's variables.
    pub fn new<'a>(cx: &Context, relations: impl IntoIterator<Item = (&'a Poly, Comparison)>) -> Result<System> {
        cx.run(|job| {
            let compared = |(poly, comparison): (&Poly, Comparison)| {
                job.poll()?;
                Ok(relation(Expression::polynomial(poly.value().clone(), cx.axes().each_ref()), comparison))
            };
            let formula = Formula::all(relations.into_iter().map(compared).collect::<Result<Vec<_>>>()?)?;
            Ok(System::named(formula, cx.names().clone(), None))
        })
    }

    /// The one relation in which a sum of numbers times polynomials compares with zero, in the context's variables.
    pub fn combination<'a>(
        cx: &Context,
        terms: impl IntoIterator<Item = (&'a Real, &'a Poly)>,
        comparison: Comparison,
    ) -> Result<System> {
        cx.run(|job| {
            let term = |(real, poly): (&Real, &Poly)| {
                let number = real.0.to_rational(job)?.map_or_else(|| Expression::number(&real.0), Expression::rational);
                Ok(Expression::product([number, Expression::polynomial(poly.value().clone(), cx.axes().each_ref())]))
            };
            let sum = Expression::sum(terms.into_iter().map(term).collect::<Result<Vec<_>>>()?);
            Ok(System::named(relation(sum, comparison), cx.names().clone(), None))
        })
    }

    /// A new system with one more relation, in which the polynomial is in the system's first two variables.
    pub fn and(&self, cx: &Context, poly: &Poly, comparison: Comparison) -> Result<System> {
        cx.run(|_| {
            let [x, y] = [0, 1].map(|axis| Expression::variable(self.names()[axis].clone()));
            let added = relation(Expression::polynomial(poly.value().clone(), [&x, &y]), comparison);
            Ok(self.with_formula(Formula::all([self.formula().clone(), added])?))
        })
    }

    /// The system that holds where both do. If both have named variables, those must be the same.
    pub fn both(&self, cx: &Context, other: &System) -> Result<System> {
        self.joined(cx, other, Formula::all)
    }

    /// The system that holds where either does. If both have named variables, those must be the same.
    pub fn either(&self, cx: &Context, other: &System) -> Result<System> {
        self.joined(cx, other, Formula::any)
    }

    /// The system with each comparison flipped, and `and` exchanged with `or`. A relation stays false where one of its
    /// parts is not a real number.
    pub fn not(&self, cx: &Context) -> Result<System> {
        cx.run(|job| Ok(self.with_formula(self.formula().negated(job)?)))
    }

    /// The same relations with these variables in this order, made in constant time. They must include all that appear.
    /// One name makes a system in that variable alone, which keeps its axis if it has one.
    pub fn with_variables(&self, cx: &Context, names: &[&str]) -> Result<System> {
        cx.run(|_| {
            let given: Vec<Name> = names.iter().copied().map(Name::from).collect();
            text::check_names(&given)?;
            if let Some(other) = self.formula().condition().variables().iter().find(|name| !given.contains(name)) {
                return Err(Error::invalid(format!("`{other}` appears in the system, but is not among the variables")));
            }
            let (names, sole) = match &given[..] {
                [] => return Err(Error::invalid("a system needs one variable at least")),
                [only] if self.plane().is_ok_and(|own| own.contains(only)) => (self.0.names.clone(), Some(only)),
                [only] => (text::names_for(&given).into(), Some(only)),
                [_, _] => (given[..].into(), self.sole().map(|axis| &self.names()[axis])),
                _ => (given[..].into(), None),
            };
            let sole = names.iter().position(|name| Some(name) == sole);
            Ok(System::named(self.formula().clone(), names, sole))
        })
    }

    /// Whether it is polynomial relations that hold together.
    pub fn is_polynomial(&self) -> bool {
        self.formula().is_polynomial() && self.names().len() == 2
    }

    /// Each relation multiplied out. Fails unless [`System::is_polynomial`].
    pub(super) fn polynomials(&self, job: &Job) -> Result<Vec<(Poly, Comparison)>> {
        let names = self.plane()?;
        if !self.is_polynomial() {
            let message = "polynomial relations are needed here, with no `or`, quotient, root, `abs`, `min` or `max`";
            return Err(Error::invalid(message));
        }
        let expanded = |conjunct: Formula| {
            let (expression, comparison) = conjunct.as_relation().expect("a polynomial system has no `or`");
            job.poll()?;
            Ok((Poly::new(expression.expanded(job, names)?), comparison))
        };
        self.formula().conjuncts(job)?.into_iter().map(expanded).collect()
    }

    /// The polynomial, if the system is one polynomial equation.
    pub(super) fn lone_polynomial(&self, job: &Job) -> Result<Option<Poly>> {
        match self.formula().as_relation().filter(|_| self.is_polynomial()) {
            Some((expression, Comparison::Equal)) => expression.expanded(job, self.names()).map(Poly::new).map(Some),
            _ => Ok(None),
        }
    }

    /// Each relation, as a polynomial and its comparison with zero. Products and powers are multiplied out at the first call,
    /// within the context's limits. Fails unless [`System::is_polynomial`].
    pub fn expand(&self, cx: &Context) -> Result<&[(Poly, Comparison)]> {
        cx.run(|job| Ok(&self.0.relations.get(job, || self.polynomials(job))?[..]))
    }

    /// What [`System::expand`] gives in a new context. There are none where that fails.
    pub fn relations(&self) -> &[(Poly, Comparison)] {
        self.0.relations.made().map_or_else(|| self.expand(&Context::new()).unwrap_or_default(), Vec::as_slice)
    }

    /// The length of [`System::relations`], without multiplying anything out.
    pub(crate) fn relation_count(&self) -> usize {
        match self.0.relations.made() {
            Some(relations) => relations.len(),
            None if self.is_polynomial() => {
                Context::new().run(|job| self.formula().conjuncts(job)).map_or(0, |all| all.len())
            }
            None => 0,
        }
    }

    /// 1 if a solver's call or a header named just one variable, and otherwise the number of [`System::variables`]. With 1,
    /// solutions have 0 for the other. Joined systems have 1 if either had, and the other variable does not appear.
    pub fn variable_count(&self) -> usize {
        if self.sole().is_some() { 1 } else { self.names().len() }
    }

    /// The variable of [`System::roots`]: the second if only that one appears, and otherwise the first.
    pub fn root_variable(&self) -> Variable {
        if self.sole() == Some(1) || self.has(1) && !self.has(0) && self.names().len() == 2 {
            Variable::Y
        } else {
            Variable::X
        }
    }

    /// Whether a variable appears in the relations.
    pub fn uses(&self, variable: Variable) -> bool {
        self.has(variable as usize)
    }

    /// The names of all variables, in the order of the coordinates. There are two at least.
    pub fn variables(&self) -> Vec<&str> {
        self.names().iter().map(|name| &**name).collect()
    }

    /// The name of one of the first two variables.
    pub fn variable(&self, variable: Variable) -> &str {
        &self.names()[variable as usize]
    }

    /// The relations, one to a line, in the system's variables.
    pub fn to_text(&self, cx: &Context) -> Result<String> {
        cx.run(|job| {
            let line = |conjunct: &Formula| text::write_formula(job, conjunct, self.names(), self.names());
            let text = self.formula().conjuncts(job)?.iter().map(line).collect::<Result<Vec<_>>>()?.join("\n");
            // An empty text would not read back.
            Ok(if text.is_empty() { "0 = 0".into() } else { text })
        })
    }

    /// The system in a versioned text form, which later versions of the library will read too.
    pub fn store(&self, cx: &Context) -> Result<String> {
        cx.run(|job| {
            let parsed =
                Parsed { relations: self.formula().conjuncts(job)?, names: self.names().into(), sole: self.sole() };
            text::store(job, &Stored::System(parsed))
        })
    }

    /// Reads what [`System::store`] wrote.
    pub fn load(cx: &Context, text: &str) -> Result<System> {
        cx.run(|job| match text::load(job, text)? {
            Stored::System(parsed) => System::from_text(parsed),
            _ => Err(Error::parse("the stored value is not a system")),
        })
    }
}
