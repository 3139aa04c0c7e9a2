//! Reading and writing polynomials, relations, numbers and paths. Imports `path` and the layers below it.
//!
//! Reading is one grammar behind a tolerant lexer, in passes that each take linear time and do not recurse:
//! `source` folds typography to ASCII, `lexer` makes tokens, `rewrite` simplifies those of formulas, `layout` cuts them
//! into statements, `functions` binds parameters, `variables` says what each name means,
//! `grammar` compiles each expression, `program` checks its limits and then builds it, and `doubts` looks at the whole.
//! Each part of a text is understood or refused: `words` and `options` list what is known.

mod decode;
mod doubts;
mod exact;
mod expansion;
mod functions;
mod grammar;
mod header;
mod layout;
mod lexer;
mod numeral;
mod options;
mod path;
mod print;
mod program;
mod read;
mod rewrite;
mod size;
mod source;
mod stored;
#[cfg(test)]
mod tests;
mod token;
mod value;
mod variables;
mod words;
mod write;

use rug::Rational;

pub use decode::decode;
pub use exact::{write_stretches, write_surd};
pub use path::{looks_like_path, parse_path};
pub use print::{write_expression, write_formula};
pub use read::{check_names, parse_expression, parse_poly, parse_rational, parse_real, parse_system};
pub use source::excerpt;
pub use stored::{Stored, load, store};
pub use variables::{names_for, natural_order};
pub use write::{write_number, write_poly};

use crate::expression::Name;
use crate::formula::Formula;
use crate::job::{Job, Result};
use crate::number::Number;
use crate::poly::Poly1;

/// The longest text, in bytes. Folding may lengthen it sixfold, and offsets must still fit 32 bits.
const MAX_TEXT_BYTES: usize = 500_000_000;
/// The deepest nesting of brackets.
const MAX_NESTING: usize = 10_000;
/// The most variables of one text.
const MAX_VARIABLES: usize = 64;
/// The longest numerator or denominator: a little over ten million digits.
const MAX_NUMBER_BITS: u64 = 1 << 25;
/// Cheap steps, such as tokens, between two polls. They take well under a millisecond together.
const STEPS_PER_POLL: usize = 1024;

/// A system and the names of its variables.
#[derive(Clone, Debug)]
pub struct Parsed {
    /// They hold together.
    pub relations: Vec<Formula>,
    /// Where the text has fewer than two variables, `x` and `y` fill the gaps.
    pub names: Vec<Name>,
    /// The axis of the only variable, if a solver's call or a header names just one and no other appears.
    pub sole: Option<usize>,
}

/// A real algebraic number as it is written. Nothing here says that the root exists.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum NumberText {
    Rational(Rational),
    /// `root(p, k)`: the distinct real root with this index, which counts from 0 here and from 1 in text.
    Root {
        poly: Poly1,
        index: usize,
    },
    /// `root(p, lo, hi)`: the only root in a closed interval.
    Interval {
        poly: Poly1,
        lo: Rational,
        hi: Rational,
    },
}

impl NumberText {
    pub fn value(self, job: &Job) -> Result<Number> {
        match self {
            NumberText::Rational(value) => Ok(Number::rational(value)),
            NumberText::Root { poly, index } => Number::root(job, &poly, index),
            NumberText::Interval { poly, lo, hi } => Number::in_interval(job, &poly, &lo, &hi),
        }
    }
}

/// The names of the variables where nothing else names them.
fn plain_names() -> [Name; 2] {
    ["x".into(), "y".into()]
}
