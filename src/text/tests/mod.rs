//! Tests of the whole layer.

mod calls;
mod formulas;
mod functions;
mod limits;
mod notations;
mod notes;
mod random;
mod refusals;
mod values;
mod variables;

use super::read::parse_number;
use super::*;
use crate::expression::Expression;
use crate::job::{Job, Result};
use crate::poly::{Comparison, RationalPoly};

fn names(x: &str, y: &str) -> [Name; 2] {
    [x.into(), y.into()]
}

/// Formulas are alike if they are written alike once their polynomials are multiplied out.
impl PartialEq for Formula {
    fn eq(&self, other: &Formula) -> bool {
        let names = names_for(Formula::all([self.clone(), other.clone()]).unwrap().condition().variables());
        let text = |formula| write_formula(&Job::plain(), formula, &names, &names).unwrap();
        text(self) == text(other)
    }
}

impl PartialEq for Stored {
    fn eq(&self, other: &Stored) -> bool {
        match (self, other) {
            (Stored::Poly(a), Stored::Poly(b)) => a == b,
            (Stored::Number(a), Stored::Number(b)) => a == b,
            (Stored::System(a), Stored::System(b)) => {
                (&a.relations, &a.names, a.sole) == (&b.relations, &b.names, b.sole)
            }
            (Stored::Expression(a), Stored::Expression(b)) => Formula::bare(a.clone()) == Formula::bare(b.clone()),
            _ => false,
        }
    }
}

fn relation(poly: RationalPoly, comparison: Comparison, names: &[Name; 2]) -> Formula {
    Formula::relation(Expression::polynomial(poly, names.clone().map(Expression::variable).each_ref()), comparison)
}

/// The relations of a text as the library writes them, parted by semicolons.
fn shown(text: &str, names: Option<&[Name; 2]>) -> Result<String> {
    let job = Job::plain();
    let parsed = parse_system(&job, text, names.map(|names| &names[..]))?;
    let lines = parsed.relations.iter().map(|relation| write_formula(&job, relation, &parsed.names, &parsed.names));
    Ok(lines.collect::<Result<Vec<_>>>()?.join("; ").replace(" = 0", ""))
}

/// Checks every text before failing, so that one run shows all that is wrong.
fn all_read_as<'a>(cases: impl IntoIterator<Item = (&'a str, &'a str)>, names: Option<&[Name; 2]>) {
    let wrong = cases.into_iter().map(|(text, wanted)| (text, wanted, shown(text, names)));
    let wrong = wrong.filter(|(_, wanted, found)| found.as_deref() != Ok(*wanted));
    let report: Vec<_> = wrong.map(|(text, wanted, found)| format!("{text:?}: {found:?}, not {wanted}")).collect();
    assert!(report.is_empty(), "{}", report.join("\n"));
}
