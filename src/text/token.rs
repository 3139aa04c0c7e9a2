//! Tokens.

use std::ops::Range;

use super::source::{Source, excerpt};
use crate::expression::{Expression, Extreme};
use crate::poly::Comparison;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Number,
    /// A whole `root(p, k)`, or what the lexer supplies among cases: an index into the list of constants.
    Constant(u32),
    /// An index into the list of names.
    Name(u32),
    /// A function that is understood. Its opening bracket follows.
    Call(Call),
    Plus,
    Minus,
    Times,
    Over,
    /// Julia's `//`, which binds tighter than `/`.
    TightOver,
    Power,
    Compare(Comparison),
    /// A single `=`: an equation or a definition.
    Assign,
    /// `:=`
    Define,
    /// `->`
    Arrow,
    /// The `@` of MATLAB's functions.
    At,
    /// With whether a separator stands directly inside.
    Open(Bracket, bool),
    Close,
    Comma,
    Semicolon,
    Colon,
    /// Any other end of a relation: `and`, a LaTeX row, a dollar sign.
    Break,
    /// An `and` in a text that has `or` or `not`. In any other it is a `Break`.
    And,
    Or,
    Not,
    /// Before a range.
    In,
    /// The `..` of a range.
    Dots,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Bracket {
    Round,
    Square,
    Curly,
    Quote,
    /// Of an absolute value.
    Bar,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Call {
    /// Has the value of its one argument.
    Same,
    /// The same, and further arguments are dropped.
    First,
    Sum,
    Product,
    Quotient,
    Power,
    /// Maple's `Float(m, e)`.
    Float,
    Compare(Comparison),
    List,
    /// A list of relations and then perhaps variables and options. It is the whole system.
    Solve,
    Root,
    /// A list of alternatives.
    Any,
    Abs,
    Extreme(Extreme),
    /// The real root with this index.
    Radical(u32),
    /// The real root whose index is the second argument.
    Surd,
    /// An expression and then variables, each perhaps with its order.
    Derivative,
    /// The same, written as a sign before a bracket, as in `\frac{d}{dx}(x^2)`.
    DerivativeSign,
    /// Conditions and values in turn.
    Cases,
    /// Relations that are one condition of `Cases`.
    Condition,
    /// The defined function with this name.
    Defined(u32),
}

/// The space before a token.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Gap {
    None,
    Space,
    /// As between the columns of a table.
    Wide,
    Line,
}

#[derive(Clone, Copy, Debug)]
pub struct Token {
    pub kind: Kind,
    pub gap: Gap,
    pub start: u32,
    pub end: u32,
}

impl Kind {
    pub fn name(self) -> Option<u32> {
        if let Kind::Name(name) = self { Some(name) } else { None }
    }

    pub fn starts_operand(self) -> bool {
        matches!(self, Kind::Number | Kind::Constant(_) | Kind::Name(_) | Kind::Call(_) | Kind::Open(..))
    }

    pub fn ends_operand(self) -> bool {
        matches!(self, Kind::Number | Kind::Constant(_) | Kind::Name(_) | Kind::Close)
    }

    pub fn is_sign(self) -> bool {
        matches!(self, Kind::Plus | Kind::Minus)
    }

    pub fn is_separator(self) -> bool {
        matches!(self, Kind::Comma | Kind::Semicolon | Kind::Colon | Kind::Break)
    }

    pub fn comparison(self) -> Option<Comparison> {
        match self {
            Kind::Compare(comparison) => Some(comparison),
            Kind::Assign => Some(Comparison::Equal),
            _ => None,
        }
    }

    /// How the depth of brackets changes.
    pub fn nesting(self) -> isize {
        match self {
            Kind::Open(..) => 1,
            Kind::Close => -1,
            _ => 0,
        }
    }
}

impl Token {
    pub fn text<'a>(&self, source: &'a Source) -> &'a str {
        &source.text[self.start as usize..self.end as usize]
    }

    pub fn quoted(&self, source: &Source) -> String {
        format!("`{}`", excerpt(self.text(source)))
    }

    /// A token that is not in the text, for whose faults this one is shown.
    pub fn as_mark(self, kind: Kind) -> Token {
        Token { kind, gap: Gap::None, ..self }
    }

    /// Whether this is a number of digits alone.
    pub fn is_integer(&self, source: &Source) -> bool {
        self.kind == Kind::Number && self.text(source).bytes().all(|byte| byte.is_ascii_digit())
    }
}

/// A name at an offset.
#[derive(Clone, Copy, Debug)]
pub struct Mention {
    pub name: u32,
    pub at: u32,
}

/// A `root(...)` in a formula.
#[derive(Clone, Copy, Debug)]
pub struct RootCall {
    /// The variable of its polynomial, at the offset of the call.
    pub variable: Mention,
    /// Whether it is `root(p, k)`, and not `root(p, lo, hi)`.
    pub has_index: bool,
}

/// A text as tokens, whose brackets match.
#[derive(Debug, Default)]
pub struct Lexed {
    pub tokens: Vec<Token>,
    /// Each name in its standard spelling.
    pub names: Vec<String>,
    /// The last names, which stand for the first parameter of a function, the second, and so on.
    pub parameters: Range<usize>,
    /// The variables of a ring or of an msolve header.
    pub declared: Vec<String>,
    /// Whether they are those of a header. A ring may have more than its text uses.
    pub has_header: bool,
    /// The variables that a solver's call asks for.
    pub unknowns: Vec<Mention>,
    pub constants: Vec<Expression>,
    pub roots: Vec<RootCall>,
    /// Whether this is an msolve file or a Singular ideal, where commas alone end polynomials.
    pub commas_only: bool,
    /// The letters that were read as the `e` of a float, each with the first number that has it.
    pub exponent_letters: Vec<(char, Token)>,
}

/// Whether the tokens are names that pass a test, with a comma between each two.
pub fn is_list_of_names(tokens: &[Token], passes: impl Fn(u32) -> bool) -> bool {
    let fits = |(place, token): (usize, &Token)| match place % 2 {
        0 => token.kind.name().is_some_and(&passes),
        _ => token.kind == Kind::Comma,
    };
    tokens.len() % 2 == 1 && tokens.iter().enumerate().all(fits)
}

/// A test of each token in turn for whether it is outside the conditions of cases, whose comparisons make no relation.
pub fn outside_conditions() -> impl FnMut(&Token) -> bool {
    let mut depth_inside: Option<isize> = None;
    move |token| {
        depth_inside = match depth_inside {
            Some(depth) => Some(depth + token.kind.nesting()).filter(|&depth| depth > 0),
            None => (token.kind == Kind::Call(Call::Condition)).then_some(0),
        };
        depth_inside.is_none()
    }
}
