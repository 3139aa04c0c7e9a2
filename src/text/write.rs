//! Writing polynomials and numbers. The text is plain enough for any computer algebra system, and reads back as the same value.

use std::f64::consts::LOG10_2;
use std::fmt::Write;

use rug::{Integer, Rational};

use super::{NumberText, plain_names};
use crate::arith::decimal::write_digits;
use crate::arith::integer::bits;
use crate::arith::long_gcd::fraction;
use crate::job::{Job, Result};
use crate::poly::{Poly1, Poly2, RationalPoly};

/// The terms by falling degree, as in `3/2*x^2*y - y + 1`.
pub fn write_poly(job: &Job, poly: &RationalPoly, names: &[impl AsRef<str>]) -> Result<String> {
    let names = [names[0].as_ref(), names[1].as_ref()];
    let (numerator, denominator) = (poly.numerator(), poly.denominator());
    let mut terms: Vec<_> = numerator.terms().collect();
    let digits: u64 = terms.iter().map(|term| bits(term.2) + bits(denominator)).sum();
    let rest = terms.len() as f64 * (names[0].len() + names[1].len() + 24) as f64;
    job.reserve(2.0 * (digits as f64 * LOG10_2 + rest), "the text of a polynomial")?;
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
        for (name, exponent) in names.into_iter().zip([i, j]).filter(|factor| factor.1 > 0) {
            text.extend([std::mem::replace(&mut joint, "*"), name]);
            if exponent > 1 {
                write!(text, "^{exponent}").expect("strings grow");
            }
        }
    }
    Ok(if text.is_empty() { "0".into() } else { text })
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
