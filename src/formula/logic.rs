//! Relations joined by `and` and `or`. A `not` is applied at once, by flipping the comparisons under it.

use super::term::{MAX_DEPTH, Term, too_deep};
use crate::job::Result;
use crate::poly::{Comparison, Relation};

/// What a part of a term or of a formula takes, besides the polynomials, which copies share.
const PART_BYTES: f64 = 128.0;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Formula {
    /// A term compared with zero. It is false where the term is not a real number.
    Relation(Term, Comparison),
    /// None of its members is of this kind.
    All(Vec<Formula>),
    /// The same, and it has two or more.
    Any(Vec<Formula>),
}

impl From<Relation> for Formula {
    fn from(Relation { poly, comparison }: Relation) -> Self {
        Formula::Relation(Term::Poly(poly), comparison)
    }
}

impl Formula {
    pub fn all(members: impl IntoIterator<Item = Formula>) -> Result<Formula> {
        let mut members: Vec<_> = members.into_iter().flat_map(Formula::into_conjuncts).collect();
        if members.len() == 1 { Ok(members.remove(0)) } else { Formula::All(members).checked() }
    }

    pub fn any(members: impl IntoIterator<Item = Formula>) -> Result<Formula> {
        let alternatives = |member| match member {
            Formula::Any(members) => members,
            // An empty conjunction could not be printed.
            Formula::All(members) if members.is_empty() => vec![Formula::Relation(Term::integer(0), Comparison::Equal)],
            _ => vec![member],
        };
        let mut members: Vec<_> = members.into_iter().flat_map(alternatives).collect();
        match members.len() {
            0 => Ok(Formula::Relation(Term::integer(0), Comparison::NotEqual)),
            1 => Ok(members.remove(0)),
            _ => Formula::Any(members).checked(),
        }
    }

    pub fn negated(&self) -> Result<Formula> {
        let negations = || self.members().iter().map(Formula::negated).collect::<Result<Vec<_>>>();
        match self {
            Formula::Relation(term, comparison) => Ok(Formula::Relation(term.clone(), comparison.negated())),
            Formula::All(_) => Formula::any(negations()?),
            Formula::Any(_) => Formula::all(negations()?),
        }
    }

    /// The same comparisons of changed terms.
    pub fn map_terms(&self, change: &impl Fn(&Term) -> Result<Term>) -> Result<Formula> {
        let members = || self.members().iter().map(|member| member.map_terms(change)).collect::<Result<_>>();
        Ok(match self {
            Formula::Relation(term, comparison) => Formula::Relation(change(term)?, *comparison),
            Formula::All(_) => Formula::All(members()?),
            Formula::Any(_) => Formula::Any(members()?),
        })
    }

    fn members(&self) -> &[Formula] {
        match self {
            Formula::Relation(..) => &[],
            Formula::All(members) | Formula::Any(members) => members,
        }
    }

    pub fn conjuncts(&self) -> &[Formula] {
        if let Formula::All(members) = self { members } else { std::slice::from_ref(self) }
    }

    pub fn into_conjuncts(self) -> Vec<Formula> {
        if let Formula::All(members) = self { members } else { vec![self] }
    }

    fn depth(&self) -> usize {
        1 + self.members().iter().map(Formula::depth).max().unwrap_or(0)
    }

    fn checked(self) -> Result<Formula> {
        if self.depth() > MAX_DEPTH { Err(too_deep()) } else { Ok(self) }
    }

    /// Calls `visit` on each relation.
    pub fn walk<'a>(&'a self, visit: &mut impl FnMut(&'a Term, Comparison)) {
        match self {
            Formula::Relation(term, comparison) => visit(term, *comparison),
            _ => self.members().iter().for_each(|member| member.walk(visit)),
        }
    }

    fn has_relation(&self, wanted: impl Fn(&Term, Comparison) -> bool) -> bool {
        let mut found = false;
        self.walk(&mut |term, comparison| found |= wanted(term, comparison));
        found
    }

    /// Whether it has the variable of this axis.
    pub fn has(&self, axis: usize) -> bool {
        self.has_relation(|term, _| term.has(axis))
    }

    /// Whether one of its relations is an equation other than `0 = 0`.
    pub fn has_equation(&self) -> bool {
        self.has_relation(|term, comparison| comparison == Comparison::Equal && *term != Term::integer(0))
    }

    /// What a copy takes.
    pub fn bytes(&self) -> f64 {
        let mut parts = 0;
        self.walk(&mut |term, _| parts += term.size());
        parts as f64 * PART_BYTES
    }

    pub fn is_polynomial(&self) -> bool {
        matches!(self, Formula::Relation(Term::Poly(_), _))
    }

    /// The relation, if this is one polynomial compared with zero.
    pub fn into_polynomial(self) -> Option<Relation> {
        if let Formula::Relation(Term::Poly(poly), comparison) = self {
            Some(Relation { poly, comparison })
        } else {
            None
        }
    }
}
