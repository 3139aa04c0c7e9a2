//! Writing. The text is plain enough for any computer algebra system, and reads back as the same value.

use std::f64::consts::LOG10_2;
use std::fmt::Write;

use rug::{Integer, Rational};

use super::{NumberText, plain_names};
use crate::arith::decimal::write_digits;
use crate::arith::integer::bits;
use crate::arith::long_gcd::fraction;
use crate::formula::{Algebraic, Exponent, Extreme, Formula, Term};
use crate::job::{Job, Result};
use crate::poly::{Comparison, Poly1, Poly2, RationalPoly};

/// The terms by falling degree, as in `3/2*x^2*y - y + 1`.
pub fn write_poly(job: &Job, poly: &RationalPoly, names: &[String; 2]) -> Result<String> {
    let (numerator, denominator) = (poly.numerator(), poly.denominator());
    let mut terms: Vec<_> = numerator.terms().collect();
    let digits: u64 = terms.iter().map(|term| bits(term.2) + bits(denominator)).sum();
    let rest = terms.len() * (names[0].len() + names[1].len() + 24);
    job.reserve(2.0 * (digits as f64 * LOG10_2 + rest as f64), "the text of a polynomial")?;
    terms.sort_unstable_by_key(|&(i, j, _)| std::cmp::Reverse((i + j, i)));
    let mut text = String::new();
    for (i, j, c) in terms {
        job.poll()?;
        text.push_str(match (text.is_empty(), c.is_negative()) {
            (true, false) => "",
            (true, true) => "-",
            (false, false) => " + ",
            (false, true) => " - ",
        });
        let mut joint = "*";
        if i + j > 0 && c.cmp_abs(denominator).is_eq() {
            joint = "";
        } else if *denominator == 1 {
            write_digits(job, &c.as_abs(), 0, &mut text)?;
        } else {
            write_rational(job, &fraction(job, &c.as_abs(), denominator)?, &mut text)?;
        }
        for (name, exponent) in names.iter().zip([i, j]).filter(|factor| factor.1 > 0) {
            text.extend([std::mem::replace(&mut joint, "*"), name]);
            if exponent > 1 {
                write!(text, "^{exponent}").expect("strings grow");
            }
        }
    }
    Ok(if text.is_empty() { "0".into() } else { text })
}

/// A term in brackets, unless it reads as one operand of `^` without them.
fn write_base(job: &Job, term: &Term, names: &[String; 2]) -> Result<String> {
    let text = write_term(job, term, names)?;
    let is_atom = match term {
        Term::Poly(_) => !text.contains(['-', '+', '*', '/', '^']),
        Term::Power(_, exponent) => *exponent == Exponent { power: 1, root: 2 },
        Term::Sum(_) | Term::Product(_) => false,
        Term::Number(_) | Term::Abs(_) | Term::Extreme(..) => true,
    };
    Ok(if is_atom { text } else { format!("({text})") })
}

fn write_product(job: &Job, factors: &[Term], names: &[String; 2]) -> Result<String> {
    let (sign, factors) = match factors {
        [first, others @ ..] if *first == Term::integer(-1) => ("-", others),
        _ => ("", factors),
    };
    let mut text = String::new();
    for factor in factors {
        let joint = if text.is_empty() { "" } else { "*" };
        text += &match factor {
            Term::Power(divisor, Exponent::RECIPROCAL) => {
                format!("{}/{}", if text.is_empty() { "1" } else { "" }, write_base(job, divisor, names)?)
            }
            Term::Sum(_) => format!("{joint}{}", write_base(job, factor, names)?),
            Term::Poly(poly) if poly.numerator().terms().count() > 1 => write_base(job, factor, names)?,
            _ => format!("{joint}{}", write_term(job, factor, names)?),
        };
    }
    Ok(format!("{sign}{text}"))
}

fn write_term(job: &Job, term: &Term, names: &[String; 2]) -> Result<String> {
    let each = |terms: &[Term]| terms.iter().map(|term| write_term(job, term, names)).collect::<Result<Vec<_>>>();
    Ok(match term {
        Term::Poly(poly) => write_poly(job, poly, names)?,
        Term::Number(Algebraic { poly, index }) => {
            write_number(job, &NumberText::Root { poly: poly.clone(), index: *index })?
        }
        Term::Sum(terms) => each(terms)?.join(" + ").replace(" + -", " - "),
        Term::Product(factors) => write_product(job, factors, names)?,
        Term::Power(_, Exponent::RECIPROCAL) => write_product(job, std::slice::from_ref(term), names)?,
        Term::Power(base, Exponent { power: 1, root: 2 }) => format!("sqrt({})", write_term(job, base, names)?),
        Term::Power(base, Exponent { power: power @ 0.., root: 1 }) => {
            format!("{}^{power}", write_base(job, base, names)?)
        }
        Term::Power(base, Exponent { power, root: 1 }) => format!("{}^({power})", write_base(job, base, names)?),
        Term::Power(base, Exponent { power, root }) => format!("{}^({power}/{root})", write_base(job, base, names)?),
        Term::Abs(inner) => format!("abs({})", write_term(job, inner, names)?),
        Term::Extreme(Extreme::Min, terms) => format!("min({})", each(terms)?.join(", ")),
        Term::Extreme(Extreme::Max, terms) => format!("max({})", each(terms)?.join(", ")),
    })
}

/// As in `x^2 - y <= 0 or (x > 0 and sqrt(y) - 1 = 0)`.
pub fn write_formula(job: &Job, formula: &Formula, names: &[String; 2]) -> Result<String> {
    let member = |member: &Formula| {
        let text = write_formula(job, member, names)?;
        Ok(if matches!(member, Formula::Relation(..)) { text } else { format!("({text})") })
    };
    let joined = |members: &[Formula], word| Ok(members.iter().map(member).collect::<Result<Vec<_>>>()?.join(word));
    let (term, comparison) = match formula {
        Formula::All(members) => return joined(members, " and "),
        Formula::Any(members) => return joined(members, " or "),
        Formula::Relation(term, comparison) => (term, comparison),
    };
    let ending = match comparison {
        Comparison::Equal => " = 0",
        Comparison::NotEqual => " != 0",
        Comparison::Less => " < 0",
        Comparison::LessEqual => " <= 0",
        Comparison::Greater => " > 0",
        Comparison::GreaterEqual => " >= 0",
    };
    Ok(write_term(job, term, names)? + ending)
}

/// As in `-3/2`, `root(x^2 - 2, 2)` or `root(x^2 - 2, 1, 3/2)`.
pub fn write_number(job: &Job, number: &NumberText) -> Result<String> {
    let in_x = |poly: &Poly1| write_poly(job, &Poly2::in_x(poly.clone()).into(), &plain_names());
    let rational = |value: &Rational| {
        job.poll()?;
        job.reserve_integer((bits(value.numer()) + bits(value.denom())) as f64, "the text of a number")?;
        let mut text = String::new();
        write_rational(job, value, &mut text).map(|()| text)
    };
    match number {
        NumberText::Rational(value) => rational(value),
        NumberText::Root { poly, index } => Ok(format!("root({}, {})", in_x(poly)?, Integer::from(*index) + 1)),
        NumberText::Interval { poly, lo, hi } => {
            Ok(format!("root({}, {}, {})", in_x(poly)?, rational(lo)?, rational(hi)?))
        }
    }
}

fn write_rational(job: &Job, value: &Rational, text: &mut String) -> Result<()> {
    text.extend(value.is_negative().then_some('-'));
    write_digits(job, &value.numer().as_abs(), 0, text)?;
    if !value.is_integer() {
        text.push('/');
        write_digits(job, value.denom(), 0, text)?;
    }
    Ok(())
}
