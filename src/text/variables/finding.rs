//! The variables of a text for which nobody has named them, and the names that are too doubtful to be taken for one.

use super::{NAME_THEM, Resolver, indexed, is_letter, is_word, natural_order, split, too_many_variables};
use crate::job::{Job, Result};
use crate::text::source::excerpt;
use crate::text::{MAX_VARIABLES, words};

/// Letters whose products need no `*`, even where none of them stands alone.
type Families = [&'static [&'static str]; 2];
pub const PLANE: Families = [&["x", "y"], &["X", "Y"]];
const SPACE: Families = [&["x", "y", "z"], &["X", "Y", "Z"]];

/// A name that is no product of shorter ones.
#[derive(Clone, Copy)]
pub struct Atom<'a> {
    text: &'a str,
    /// The index of the name that it comes from.
    name: usize,
}

fn is_plain(name: &str) -> bool {
    name == "x" || name == "y"
}

fn is_numbered(name: &str) -> bool {
    name.contains(|c: char| c.is_ascii_digit())
}

/// Whether the rest of a name looks like one more variable, as that of `ab` does beside `a`, or that of `mx` beside `y`.
fn may_be_product(name: &str, other: &str) -> bool {
    let rest = |part| name.strip_prefix(part).or(name.strip_suffix(part));
    let is_variable = |rest: &str| rest.starts_with(char::is_alphabetic) && is_letter(indexed(rest).0);
    let parts = if is_plain(other) { ["x", "y"] } else { [other; 2] };
    let is_short = name.len() == 3 && name.contains(['x', 'y']) && !name.contains('_') && indexed(name).1.is_empty();
    (is_plain(other) && is_short || parts.into_iter().filter_map(rest).any(is_variable)) && !words::is_greek(name)
}

impl<'a> Resolver<'a> {
    /// In their natural order.
    pub(super) fn find_variables(&self, job: &Job, free: &[usize], statements: usize) -> Result<Vec<&'a str>> {
        let mut atoms = self.atoms(job, free, PLANE)?;
        if atoms.len() > 2 {
            atoms = self.atoms(job, free, SPACE)?;
        }
        if let Some(extra) = atoms.get(MAX_VARIABLES) {
            return Err(self.source.place(self.usage[extra.name].first.unwrap_or(0), too_many_variables()));
        }
        self.check_lost_powers(free, &atoms, statements)?;
        // In t(t + 1) there is a bare t, but f(x) has no bare f.
        let is_called = |atom: &&Atom| !self.usage[atom.name].bare && !self.is_known(atom.text);
        let is_imaginary = |atom: &&Atom| atoms.len() > 2 && words::may_be_imaginary(atom.text);
        if let Some(atom) = atoms.iter().find(is_imaginary).or(atoms.iter().find(is_called)) {
            return Err(self.refuse_stranger(atom.name, atom.text, &[]));
        }
        for &atom in &atoms {
            let others: Vec<&str> = atoms.iter().map(|other| other.text).filter(|&other| other != atom.text).collect();
            self.check_constant(atom, &others)?;
            self.check_spelling(atom, &others)?;
            if others.len() > 1 {
                self.check_prose(atom)?;
            }
        }
        atoms.sort_by(|a, b| natural_order(a.text, b.text));
        Ok(atoms.into_iter().map(|atom| atom.text).collect())
    }

    /// It stops once there are too many.
    pub(super) fn atoms(&self, job: &Job, names: &[usize], families: Families) -> Result<Vec<Atom<'a>>> {
        let mut sorted = names.to_vec();
        sorted.sort_by_key(|&name| (!self.is_known(self.name(name)), self.name(name).len(), self.usage[name].first));
        let mut atoms: Vec<Atom> = Vec::new();
        for name in sorted {
            job.poll()?;
            let text = self.name(name);
            let known: Vec<&str> = atoms.iter().map(|atom| atom.text).collect();
            if let Some(family) = families.iter().find(|family| split(text, family, false).is_some()) {
                let new = family.iter().filter(|letter| text.contains(**letter) && !known.contains(letter));
                atoms.extend(new.map(|&text| Atom { text, name }));
            } else if split(text, &known, false).is_none() {
                atoms.push(Atom { text, name });
            }
            if atoms.len() > MAX_VARIABLES {
                break;
            }
        }
        Ok(atoms)
    }

    /// Refuses `e` or `I` beside `x` or `y`, and notes it beside any other variable.
    fn check_constant(&self, Atom { text, name }: Atom, others: &[&str]) -> Result<()> {
        let Some(constant) = words::possible_constant(text).filter(|_| !others.is_empty()) else { return Ok(()) };
        if others.iter().any(|other| is_plain(other)) {
            let message = format!("`{text}` may be {constant}, a constant that is not read; if it is not, {NAME_THEM}");
            return Err(self.refuse(name, message));
        }
        let message = format!("`{text}` is read as a variable, not as {constant}; to confirm it, {NAME_THEM}");
        self.source.note(self.usage[name].first.unwrap_or(0), message);
        Ok(())
    }

    /// Refuses a name that may be a product with another variable, or another spelling of one.
    fn check_spelling(&self, Atom { text, name }: Atom, others: &[&str]) -> Result<()> {
        let shown = || excerpt(text);
        if others.iter().any(|other| may_be_product(text, other)) {
            let message = format!("`{}` may be one name or a product; write `*`, or {NAME_THEM}", shown());
            return Err(self.refuse(name, message));
        }
        if let Some(other) = others.iter().find(|other| indexed(text) == indexed(other)) {
            let message = format!("`{}` and `{}` may be one variable; spell it one way", shown(), excerpt(other));
            return Err(self.refuse(name, message));
        }
        Ok(())
    }

    /// Beside two variables, a word that no operator joins to the formula is more likely a label, a unit or an option.
    fn check_prose(&self, Atom { text, name }: Atom) -> Result<()> {
        let usage = self.usage[name];
        if !is_word(text) || usage.is_operand && usage.juxtaposed.is_none() {
            return Ok(());
        }
        let shown = excerpt(text);
        let message =
            format!("`{shown}` may be a word or a variable; remove it, join it with an operator, or {NAME_THEM}");
        Err(self.source.refuse(usage.juxtaposed.or(usage.first).unwrap_or(0), message))
    }

    /// Refuses `x2 + y2`, unless something shows that the numbers are indexes.
    fn check_lost_powers(&self, free: &[usize], atoms: &[Atom], statements: usize) -> Result<()> {
        let stem = |text| indexed(text).0;
        let shows_index = |&&Atom { text, name }: &&Atom| {
            let index = indexed(text).1;
            is_numbered(text) && (index == "1" || index.starts_with('0') || self.usage[name].raised.is_some())
        };
        let is_family = atoms.len() > 1
            && atoms.iter().all(|atom| is_numbered(atom.text) && stem(atom.text) == stem(atoms[0].text));
        // Among more than two variables, an index speaks only for its own letter: `r0` says nothing about `x2`.
        let has_index = |text| {
            let speaks_for_it = |atom: &Atom<'_>| atoms.len() <= 2 || indexed(atom.text).0 == stem(text);
            atoms.iter().filter(shows_index).any(speaks_for_it) || is_family && statements > 1
        };
        let variables: Vec<&str> = atoms.iter().map(|atom| atom.text).collect();
        for &name in free.iter().filter(|&&name| is_numbered(self.name(name))) {
            let text = self.name(name);
            let letters: Vec<&str> = text.split(|c: char| c.is_ascii_digit()).filter(|run| !run.is_empty()).collect();
            let is_short = |run: &&str| {
                is_letter(run) || self.is_known(run) || split(run, SPACE[0], false).is_some() && atoms.len() > 2
            };
            let is_monomial = letters.iter().all(is_short) && text.chars().all(char::is_alphanumeric);
            let is_product = !variables.contains(&text) && split(text, &variables, false).is_some();
            let is_simple = letters.len() == 1 && is_letter(letters[0]);
            if is_monomial && !is_product && !(is_simple && has_index(text)) {
                return Err(self.refuse_lost_power(name));
            }
            if text.ends_with(')') && !(has_index(text) && variables.iter().all(|variable| variable.ends_with(')'))) {
                let message =
                    format!("`{}` may be a variable, a product or a call; write `*`, or {NAME_THEM}", excerpt(text));
                return Err(self.refuse(name, message));
            }
        }
        Ok(())
    }
}
