//! Words that other systems have given a meaning.

use super::decode::UNKNOWN;
use super::token::Call;
use crate::expression::Extreme;
use crate::poly::Comparison;

/// Whether a word is in a list with blanks, in any letter case.
pub fn among(word: &str, list: &str) -> bool {
    word.len() <= 16 && list.split(' ').any(|other| other.eq_ignore_ascii_case(word))
}

/// With `continues_name`, the one rule for what a name is made of. An index may follow.
pub fn starts_name(c: char) -> bool {
    c.is_alphabetic() || c == '_'
}

pub fn continues_name(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

/// The meaning of a name that stands before a bracket.
pub fn call(name: &str) -> Option<Call> {
    Some(match name {
        "Integer" | "ZZ" | "QQ" | "RR" | "RealNumber" | "HFloat" | "Decimal" | "sym" | "str2sym" | "sympify"
        | "big" | "BigInt" | "BigFloat" | "expand" | "Expand" | "factor" | "Factor" | "simplify" | "Simplify" => {
            Call::Same
        }
        "Poly" | "Symbol" | "collect" | "Collect" => Call::First,
        "Add" | "Plus" => Call::Sum,
        "Mul" | "Times" => Call::Product,
        "Rational" | "Fraction" | "Divide" => Call::Quotient,
        "Pow" | "Power" | "pow" | "power" => Call::Power,
        "Float" => Call::Float,
        "Eq" | "Equal" | "Equality" => Call::Compare(Comparison::Equal),
        "Ne" | "Unequal" | "Unequality" => Call::Compare(Comparison::NotEqual),
        "Lt" | "Less" | "StrictLessThan" => Call::Compare(Comparison::Less),
        "Le" | "LessEqual" | "LessThan" => Call::Compare(Comparison::LessEqual),
        "Gt" | "Greater" | "StrictGreaterThan" => Call::Compare(Comparison::Greater),
        "Ge" | "GreaterEqual" | "GreaterThan" => Call::Compare(Comparison::GreaterEqual),
        "And" | "List" | "Matrix" | "Vector" | "vector" | "System" | "ideal" | "Ideal" => Call::List,
        "solve" | "fsolve" | "vpasolve" | "nonlinsolve" | "solve_poly_system" | "Solve" | "NSolve" | "Reduce"
        | "Isolate" | "solveset" => Call::Solve,
        "root" => Call::Root,
        "Or" => Call::Any,
        "abs" | "Abs" | "fabs" | "RealAbs" => Call::Abs,
        "min" | "Min" => Call::Extreme(Extreme::Min),
        "max" | "Max" => Call::Extreme(Extreme::Max),
        "sqrt" | "Sqrt" => Call::Radical(2),
        "cbrt" | "CubeRoot" => Call::Radical(3),
        "surd" | "Surd" | "real_root" | "nthroot" => Call::Surd,
        _ => return None,
    })
}

/// The meaning of a name that may also be a variable or a definition, and is a call only where its arguments say so.
pub fn call_by_arguments(name: &str) -> Option<Call> {
    match name {
        "diff" | "Diff" | "D" | "Derivative" | "derivative" | "differentiate" => Some(Call::Derivative),
        "Piecewise" | "piecewise" => Some(Call::Cases),
        _ => None,
    }
}

pub const DERIVATIVE_FORM: &str =
    "write a derivative as in `diff(x^2*y, x)`, `diff(x^2*y, x, 2)` or `diff(x^2*y, x, y)`";
pub const CASES_FORM: &str = "write cases as in `Piecewise((x, x < 0), (1, True))` or `piecewise(x < 0, x, 1)`";

/// The truth value that a word is.
pub fn truth(name: &str) -> Option<bool> {
    among(name, "true false").then(|| among(name, "true"))
}

/// Whether a call that compares takes a chain of more than two, as Mathematica's do.
pub fn compares_many(name: &str) -> bool {
    matches!(name, "Equal" | "Unequal" | "Less" | "LessEqual" | "Greater" | "GreaterEqual")
}

/// Whether this looks like a variable rather than a word: a letter or two, or a Greek letter, perhaps with an index.
pub fn is_short_name(name: &str) -> bool {
    let stem = name.split(|c: char| !c.is_alphabetic()).next().unwrap_or(name);
    let letters = stem.chars().count();
    // Only after one letter can a round bracket hold an index. `GF(7)` is a call.
    let is_name = name.chars().all(|c| continues_name(c) || "[]:".contains(c) || letters == 1 && "()".contains(c));
    is_name && ((1..=2).contains(&letters) || is_greek(stem))
}

/// Whether this is what people call a list of variables.
pub fn names_variable_list(name: &str) -> bool {
    matches!(name, "vars" | "variables")
}

/// Whether this is a word of a command, a condition or a domain, which nobody means as a variable.
pub fn is_keyword(name: &str) -> bool {
    call(name) == Some(Call::Solve)
        || among(name, "for if where when with assume assuming given such over find roots minimize maximize format")
        || among(name, "real reals complex complexes integer integers rational rationals positive negative nonzero")
        || among(name, "nonnegative nonpositive clear")
}

/// Whether this is a function whose values are not polynomials.
pub fn is_function(name: &str) -> bool {
    advice_on_function(name).is_some()
}

/// What to write in place of such a function.
pub fn advice_on_function(name: &str) -> Option<&'static str> {
    Some(match name {
        _ if among(name, "sin cos tan cot sec csc") => {
            "take the sine s and the cosine c of the angle as the variables, and add s^2 + c^2 = 1"
        }
        _ if among(name, "sinh cosh tanh") => {
            "take s = sinh and c = cosh as the variables, and add c^2 - s^2 = 1, c > 0"
        }
        _ if among(name, "exp log ln log2 log10 asin acos atan arcsin arccos arctan") => {
            "if its argument appears nowhere else, take its value as the variable"
        }
        _ if among(name, "sqrt cbrt surd abs min max") => {
            "put its arguments in brackets right after it, as in `sqrt(x)`"
        }
        _ if among(name, "root rootof crootof") => "write `root(p, k)` for the k-th real root of p, counted from 1",
        _ if among(name, "sign sgn") => "write `x/abs(x)`, or join the cases with `or`",
        _ if among(name, "diff") => DERIVATIVE_FORM,
        _ if among(name, "floor ceil mod") => "write it with + - * / ^, `abs`, `min`, `max` and `or`",
        _ => return None,
    })
}

/// Whether this is a constant that is not rational, whatever stands around it.
pub fn is_constant(name: &str) -> bool {
    among(name, "pi inf infinity infty oo zoo nan undefined indeterminate true false")
        || name.contains(['π', 'ℯ', 'ⅇ', 'ⅈ'])
}

pub fn may_be_imaginary(name: &str) -> bool {
    matches!(name, "i" | "I" | "j" | "im")
}

/// The constant that a name would be taken for beside `x` or `y`.
pub fn possible_constant(name: &str) -> Option<&'static str> {
    match name {
        "e" | "E" => Some("Euler's number"),
        _ => may_be_imaginary(name).then_some("the imaginary unit"),
    }
}

/// Whether this is what people call a polynomial or an equation, with or without a number.
pub fn is_label(name: &str) -> bool {
    among(name.trim_end_matches(|c: char| !c.is_alphabetic()), "f g h p q eq eqn eqs equation expr pol poly sys")
}

/// Whether this is the name of a Greek letter.
pub fn is_greek(name: &str) -> bool {
    let name = name.strip_prefix("var").unwrap_or(name);
    among(name, "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho sigma")
        || among(name, "tau upsilon phi chi psi omega ell")
}

/// Why a character cannot stand where it does, and what to write instead.
pub fn explain(c: char) -> String {
    match c {
        '±' | '∓' => "`±` stands for two relations; write both, with `or` between them",
        '⊻' => "`xor` is not read; write it with `and`, `or` and `not`",
        '!' => "a factorial is not read; write out the number, or write `!=` for `is not equal`",
        '%' => "`%` may be a remainder, a percentage or an earlier result; write out the value, or `#` for a comment",
        '…' => "dots stand for something that is left out; write every term, and a fraction such as `1/3` exactly",
        '─' | '━' => "this is drawn over several lines; write it on one, with `/` for fractions and `^` for powers",
        '≈' => "`≈` states no exact relation; write `=`",
        '~' => "this `~` may be an equation, a negation or Maple's mark of an assumption; write `=` or `!=`",
        '\'' | '′' => "a prime is a derivative or a transpose, which is not read; write as in `diff(f, x)`",
        '∂' => DERIVATIVE_FORM,
        '.' => "this point belongs to no number; write `*` for a product",
        UNKNOWN => "this character is in an unknown encoding; save the text as UTF-8",
        _ => {
            let shown = if c.is_control() { String::new() } else { format!("`{c}` ") };
            return format!("the character {shown}(U+{:04X}) is not part of a polynomial; remove it", c as u32);
        }
    }
    .into()
}
