//! Systems of relations, and formulas.

use std::sync::Arc;

use super::context::Names;
use super::{Context, Poly, Real, Variable};
use crate::formula::{Formula, Term};
use crate::job::{Error, ErrorKind, Job, Result};
use crate::poly::{Comparison, Relation};
use crate::text::{self, Parsed, Stored};

/// Relations joined by `and` and `or`, and the names of their two variables. It never changes, and clones share it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct System {
    /// The relation inside each polynomial has the comparison that stands beside it.
    relations: Arc<[(Poly, Comparison)]>,
    /// If it is no conjunction of polynomial relations. There are no `relations` then.
    pub(super) general: Option<Arc<Formula>>,
    pub(super) names: Names,
    /// The axis of the only variable, if the text named just one.
    pub(super) sole: Option<usize>,
}

fn compared(job: &Job, poly: &Poly, comparison: Comparison) -> Result<(Poly, Comparison)> {
    if poly.0.comparison == comparison {
        return Ok((poly.clone(), comparison));
    }
    poly.reserve_copy(job)?;
    Ok(listed(Relation { poly: poly.value().clone(), comparison }))
}

fn listed(relation: Relation) -> (Poly, Comparison) {
    let comparison = relation.comparison;
    (Poly(Arc::new(relation)), comparison)
}

impl System {
    fn from_parts(conjuncts: Vec<Formula>, names: Names, sole: Option<usize>) -> Result<System> {
        if !conjuncts.iter().all(Formula::is_polynomial) {
            return Ok(System { relations: [].into(), general: Some(Formula::all(conjuncts)?.into()), names, sole });
        }
        let relations = conjuncts.into_iter().filter_map(Formula::into_polynomial).map(listed).collect();
        Ok(System { relations, general: None, names, sole })
    }

    fn from_text(Parsed { relations, names, sole }: Parsed) -> Result<System> {
        System::from_parts(relations, Arc::new(names), sole)
    }

    /// A copy of the system in its general form.
    pub(super) fn formula(&self, job: &Job) -> Result<Formula> {
        match &self.general {
            Some(formula) => job.reserve(4.0 * formula.bytes(), "the formula").map(|()| Formula::clone(formula)),
            None => {
                job.reserve(4.0 * (self.relations.len() * size_of::<Formula>()) as f64, "the formula")?;
                Formula::all(self.borrowed().cloned().map(Formula::from))
            }
        }
    }

    /// Whether the variable of this axis appears.
    pub(super) fn has(&self, axis: usize) -> bool {
        let variable = [Variable::X, Variable::Y][axis];
        self.general.as_ref().is_some_and(|formula| formula.has(axis))
            || self.relations.iter().any(|(poly, _)| poly.degree(variable) > Some(0))
    }

    /// A formula in this system's variables. It is in one variable if a source of it was, and the other does not appear.
    fn with_formula(&self, formula: Formula, sources: &[&System]) -> Result<System> {
        let sole = sources.iter().filter_map(|source| source.sole).filter(|&axis| !formula.has(1 - axis)).min();
        System::from_parts(formula.into_conjuncts(), Arc::clone(&self.names), sole)
    }

    fn joined(&self, cx: &Context, other: &System, join: fn([Formula; 2]) -> Result<Formula>) -> Result<System> {
        if self.names != other.names {
            let [own, others] = [self, other].map(|system| system.names.join(", "));
            return Err(Error::invalid(format!("one system is in {own} and the other in {others}; name them alike")));
        }
        cx.run(|job| self.with_formula(join([self.formula(job)?, other.formula(job)?])?, &[self, other]))
    }

    pub(super) fn borrowed(&self) -> impl Iterator<Item = &Relation> {
        self.relations.iter().map(|(poly, _)| &*poly.0)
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
            let relations = relations.into_iter().map(|(poly, comparison)| compared(job, poly, comparison));
            let relations = relations.collect::<Result<_>>()?;
            Ok(System { relations, general: None, names: Arc::clone(cx.names()), sole: None })
        })
    }

    /// The one relation in which a sum of numbers times polynomials compares with zero, in the context's variables.
    pub fn combination<'a>(
        cx: &Context,
        terms: impl IntoIterator<Item = (&'a Real, &'a Poly)>,
        comparison: Comparison,
    ) -> Result<System> {
        cx.run(|job| {
            let sum = terms.into_iter().try_fold(Term::integer(0), |sum, (real, poly)| {
                sum.plus(job, Term::number(job, &real.0)?.times(job, Term::Poly(poly.value().clone()))?)
            })?;
            System::from_parts(vec![Formula::Relation(sum, comparison)], Arc::clone(cx.names()), None)
        })
    }

    /// A new system with one more relation.
    pub fn and(&self, cx: &Context, poly: &Poly, comparison: Comparison) -> Result<System> {
        let added = cx.run(|job| compared(job, poly, comparison))?;
        if self.general.is_some() || self.sole.is_some() {
            return self.both(cx, &System { relations: [added].into(), general: None, ..self.clone() });
        }
        Ok(System { relations: self.relations.iter().cloned().chain([added]).collect(), ..self.clone() })
    }

    /// The system that holds where both do. They must have the same variables.
    pub fn both(&self, cx: &Context, other: &System) -> Result<System> {
        self.joined(cx, other, Formula::all)
    }

    /// The system that holds where either does. They must have the same variables.
    pub fn either(&self, cx: &Context, other: &System) -> Result<System> {
        self.joined(cx, other, Formula::any)
    }

    /// The system with each comparison flipped, and `and` exchanged with `or`. A relation stays false where one of its
    /// parts is not a real number.
    pub fn not(&self, cx: &Context) -> Result<System> {
        cx.run(|job| self.with_formula(self.formula(job)?.negated()?, &[self]))
    }

    /// Whether it is polynomial relations that hold together.
    pub fn is_polynomial(&self) -> bool {
        self.general.is_none()
    }

    /// Each relation, as a polynomial and its comparison with zero. There are none unless [`System::is_polynomial`].
    pub fn relations(&self) -> &[(Poly, Comparison)] {
        &self.relations
    }

    /// Fails unless [`System::is_polynomial`].
    pub(crate) fn polynomial_relations(&self) -> Result<&[(Poly, Comparison)]> {
        let message = "polynomial relations are needed here, with no `or`, quotient, root, `abs`, `min` or `max`";
        if self.is_polynomial() { Ok(&self.relations) } else { Err(Error::invalid(message)) }
    }

    /// 1 if a solver's call or a header named just one variable, and otherwise 2. With 1, solutions have 0 for the other.
    /// Joined systems have 1 if either had, and the other variable does not appear.
    pub fn variable_count(&self) -> usize {
        2 - usize::from(self.sole.is_some())
    }

    /// The variable of [`System::roots`]: the second if only that one appears, and otherwise the first.
    pub fn root_variable(&self) -> Variable {
        if self.sole == Some(1) || self.has(1) && !self.has(0) { Variable::Y } else { Variable::X }
    }

    /// The name of a variable.
    pub fn variable(&self, variable: Variable) -> &str {
        &self.names[variable as usize]
    }

    /// The relations, one to a line, in the system's variables.
    pub fn to_text(&self, cx: &Context) -> Result<String> {
        cx.run(|job| {
            let formula = self.formula(job)?;
            let lines = formula.conjuncts().iter().map(|conjunct| text::write_formula(job, conjunct, &self.names));
            let text = lines.collect::<Result<Vec<_>>>()?.join("\n");
            // An empty text would not read back.
            Ok(if text.is_empty() { "0 = 0".into() } else { text })
        })
    }

    /// The system in a versioned text form, which later versions of the library will read too.
    pub fn store(&self, cx: &Context) -> Result<String> {
        cx.run(|job| {
            let (relations, names) = (self.formula(job)?.into_conjuncts(), (*self.names).clone());
            text::store(job, &Stored::System(Parsed { relations, names, sole: self.sole }))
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
