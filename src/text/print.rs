//! Writing expressions and formulas, with just the brackets that they need.

use super::NumberText;
use super::write::{write_number, write_poly};
use crate::expression::{Arithmetic, Exponent, Expression, Extreme, Name, Operation, Parts};
use crate::formula::Formula;
use crate::job::{Job, Result};
use crate::number::{Number, Plain};
use crate::poly::{Comparison, Poly1, RationalPoly};

/// The loosest operator outside a text's brackets.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Binding {
    Or,
    And,
    Relation,
    Sum,
    Product,
    /// A product of the form 1/a.
    Reciprocal,
    Atom,
}

#[derive(Clone, Debug)]
struct Text {
    text: String,
    binding: Binding,
}

struct Printer;

impl Text {
    fn call(name: &str, arguments: impl IntoIterator<Item = Text>) -> Text {
        let arguments: Vec<String> = arguments.into_iter().map(|argument| argument.text).collect();
        Text { text: format!("{name}({})", arguments.join(", ")), binding: Binding::Atom }
    }

    /// The text of a number or a monomial.
    fn term(text: String) -> Text {
        let binding = if text.contains(['-', '*', '/', '^']) { Binding::Product } else { Binding::Atom };
        Text { text, binding }
    }

    fn bracketed_if(self, is_needed: bool) -> String {
        if is_needed { format!("({})", self.text) } else { self.text }
    }

    /// As the operand of `^`, or as a divisor.
    fn into_base(self) -> String {
        let is_needed = self.binding != Binding::Atom;
        self.bracketed_if(is_needed)
    }

    /// As what follows `*` or a minus sign.
    fn into_factor(self) -> String {
        let is_needed = self.binding <= Binding::Sum || self.text.starts_with('-');
        self.bracketed_if(is_needed)
    }
}

fn number(job: &Job, number: &Number) -> Result<Text> {
    Ok(match number.minimal(job)? {
        Plain::Rational(value) => Text::term(write_number(job, &NumberText::Rational((*value).clone()))?),
        Plain::Root(root) => {
            let named = NumberText::Root { poly: Poly1::clone(root.poly()), index: root.index() };
            Text { text: write_number(job, &named)?, binding: Binding::Atom }
        }
    })
}

fn polynomial(job: &Job, poly: &RationalPoly, parts: Parts<Text>) -> Result<Text> {
    let names: Vec<String> = parts.into_iter().map(Text::into_base).collect();
    let text = write_poly(job, poly, &names)?;
    Ok(match poly.numerator().terms().nth(1) {
        Some(_) => Text { text, binding: Binding::Sum },
        None if names.contains(&text) => Text { text, binding: Binding::Atom },
        None => Text::term(text),
    })
}

fn sum(summands: Parts<Text>) -> Text {
    let mut summands = summands.into_iter();
    let mut text = summands.next().expect("a sum has summands").text;
    for summand in summands {
        match summand.text.strip_prefix('-') {
            Some(size) => text.extend([" - ", size]),
            None => text.extend([" + ", &summand.text]),
        }
    }
    Text { text, binding: Binding::Sum }
}

fn product(factors: Parts<Text>) -> Text {
    let mut factors = factors.into_iter();
    let first = factors.next().expect("a product has factors");
    let is_sum = first.binding <= Binding::Sum;
    let mut text = first.bracketed_if(is_sum);
    for factor in factors {
        if factor.binding == Binding::Reciprocal {
            text.push_str(&factor.text[1..]);
        } else if text == "-1" {
            text = format!("-{}", factor.into_factor());
        } else {
            text.extend(["*", &factor.into_factor()]);
        }
    }
    Text { text, binding: Binding::Product }
}

fn power(base: Text, exponent: Exponent) -> Text {
    let text = match exponent {
        Exponent::RECIPROCAL => return Text { text: format!("1/{}", base.into_base()), binding: Binding::Reciprocal },
        Exponent { power: 1, root: 2 } => return Text::call("sqrt", [base]),
        Exponent { power: power @ 0.., root: 1 } => format!("{}^{power}", base.into_base()),
        Exponent { power, root: 1 } => format!("{}^({power})", base.into_base()),
        Exponent { power, root } => format!("{}^({power}/{root})", base.into_base()),
    };
    Text { text, binding: Binding::Product }
}

fn is_zero(job: &Job, expression: &Expression) -> Result<bool> {
    Ok(expression.rational_value(job)?.is_some_and(|value| value == 0))
}

fn relation(side: Text, comparison: Comparison) -> Text {
    let ending = match comparison {
        Comparison::Equal => " = 0",
        Comparison::NotEqual => " != 0",
        Comparison::Less => " < 0",
        Comparison::LessEqual => " <= 0",
        Comparison::Greater => " > 0",
        Comparison::GreaterEqual => " >= 0",
    };
    Text { text: side.text + ending, binding: Binding::Relation }
}

fn connected(members: Parts<Text>, binding: Binding, word: &str) -> Text {
    let mut members = members.into_iter().map(|member| {
        let is_other = member.binding != binding && member.binding != Binding::Relation;
        member.bracketed_if(is_other)
    });
    let mut text = members.next().unwrap_or_else(|| "0 = 0".into());
    members.for_each(|member| text.extend([word, &member]));
    Text { text, binding }
}

fn cases(parts: Parts<Text>) -> Text {
    let case = |case: &[Text]| Text::call("", [case[1].clone(), case[0].clone()]);
    Text::call("Piecewise", parts.chunks(2).map(case))
}

impl Arithmetic for Printer {
    type Value = Text;

    fn apply(&mut self, job: &Job, node: &Expression, mut parts: Parts<Text>) -> Result<Text> {
        job.reserve(3.0 * parts.iter().map(|part| self.bytes(part)).sum::<f64>(), "the text of an expression")?;
        Ok(match node.operation() {
            Operation::Variable(name) => Text { text: name.to_string(), binding: Binding::Atom },
            Operation::Number(value) => number(job, value)?,
            Operation::Polynomial(poly) => polynomial(job, poly, parts)?,
            Operation::Negation => {
                Text { text: format!("-{}", parts.remove(0).into_factor()), binding: Binding::Product }
            }
            Operation::Sum => sum(parts),
            Operation::Product => product(parts),
            // The reader refuses a division by zero, so this is written as another thing that is no real number.
            Operation::Power(Exponent { power: ..0, root: 1 }) if is_zero(job, &node.parts()[0])? => {
                Text { text: "sqrt(-1)".into(), binding: Binding::Atom }
            }
            Operation::Power(exponent) => power(parts.remove(0), *exponent),
            Operation::Abs => Text::call("abs", parts),
            Operation::Extreme(Extreme::Min) => Text::call("min", parts),
            Operation::Extreme(Extreme::Max) => Text::call("max", parts),
            Operation::Cases => cases(parts),
            Operation::Compare(comparison) => relation(parts.remove(0), *comparison),
            Operation::Bare => relation(parts.remove(0), Comparison::Equal),
            Operation::All => connected(parts, Binding::And, " and "),
            Operation::Any => connected(parts, Binding::Or, " or "),
        })
    }

    fn bytes(&self, value: &Text) -> f64 {
        value.text.len() as f64
    }
}

/// An expression as it was written.
pub fn write_expression(job: &Job, expression: &Expression) -> Result<String> {
    Ok(expression.evaluate(job, &mut Printer)?.text)
}

/// A formula with its polynomials multiplied out, as in `x^2 - y <= 0 or (x > 0 and sqrt(y) - 1 = 0)`. Its variables are
/// written under the names in `shown`.
pub fn write_formula(job: &Job, formula: &Formula, variables: &[Name], shown: &[Name]) -> Result<String> {
    write_expression(job, &formula.condition().collected(job, variables)?.renamed(job, variables, shown)?)
}
