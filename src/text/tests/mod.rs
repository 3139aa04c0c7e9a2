//! Tests of the whole layer.

mod calls;
mod formulas;
mod limits;
mod notations;
mod notes;
mod random;
mod refusals;
mod values;

use super::*;
use crate::job::{Job, Result};

fn names(x: &str, y: &str) -> [String; 2] {
    [x.into(), y.into()]
}

/// The relations of a text as the library writes them, parted by semicolons.
fn shown(text: &str, names: Option<&[String; 2]>) -> Result<String> {
    let job = Job::plain();
    let parsed = parse_system(&job, text, names)?;
    let lines = parsed.relations.iter().map(|relation| write_formula(&job, relation, &parsed.names));
    Ok(lines.collect::<Result<Vec<_>>>()?.join("; ").replace(" = 0", ""))
}

/// Checks every text before failing, so that one run shows all that is wrong.
fn all_read_as<'a>(cases: impl IntoIterator<Item = (&'a str, &'a str)>, names: Option<&[String; 2]>) {
    let wrong = cases.into_iter().map(|(text, wanted)| (text, wanted, shown(text, names)));
    let wrong = wrong.filter(|(_, wanted, found)| found.as_deref() != Ok(*wanted));
    let report: Vec<_> = wrong.map(|(text, wanted, found)| format!("{text:?}: {found:?}, not {wanted}")).collect();
    assert!(report.is_empty(), "{}", report.join("\n"));
}
