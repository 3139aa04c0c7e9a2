//! The options and domains that are understood, in calls and in declarations. Whatever is not listed here is refused.
//!
//! Each of them leaves the real solutions as they are, so to understand one is to pass over it.

use super::source::excerpt;
use super::words::{among, continues_name, starts_name};

/// An option as it is written: `key=value`, or Mathematica's `Key -> value`.
#[derive(Clone, Copy, Debug)]
pub struct Setting<'a> {
    pub key: &'a str,
    pub value: &'a str,
}

/// The inside of a string, if the text is one.
pub fn string(text: &str) -> Option<&str> {
    let quote = text.chars().next().filter(|first| "'\"".contains(*first))?;
    text[1..].strip_suffix(quote).filter(|inside| !inside.contains(quote))
}

fn unquoted(text: &str) -> &str {
    string(text).unwrap_or(text)
}

pub fn is_word(text: &str) -> bool {
    text.starts_with(starts_name) && text.chars().all(continues_name)
}

pub fn is_count(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// A word without the modules before it, as `Reals` is of `sympy.S.Reals`.
fn member(text: &str) -> &str {
    text.rsplit('.').next().unwrap_or(text)
}

/// Whether this names the real numbers.
pub fn is_real_domain(text: &str) -> bool {
    among(member(unquoted(text)), "reals real") || matches!(text, "RR" | "ℝ")
}

/// Whether this names numbers of characteristic 0, in which a polynomial has the coefficients that it is written with.
pub fn is_coefficient_ring(text: &str) -> bool {
    let name = member(unquoted(text));
    among(name, "qq zz rr aa rdf cc qqbar ex rationals() rationalfield() integers() integerring() realfield()")
}

/// Whether this is a word that tells a solver how to work, or asks it for all that it is given anyway.
pub fn is_solver_flag(text: &str) -> bool {
    among(unquoted(text), "explicit allsolutions fulldigits")
}

/// Whether this is a word that tells `collect` how to arrange its result.
pub fn is_arrangement(text: &str) -> bool {
    among(unquoted(text), "distributed recursive expand factor simplify normal together")
}

/// The refusal of a part of a call or a declaration.
pub fn not_read(part: &str, owner: &str) -> String {
    let (part, owner) = (excerpt(part), excerpt(owner));
    format!(
        "`{part}` is not read in `{owner}`, and cannot be ignored; remove it, as all real solutions are found, and write \
         an assumption or a range as a relation, such as `x > 0`"
    )
}

impl<'a> Setting<'a> {
    pub fn read(text: &'a str) -> Option<Self> {
        let (key, rest) = text.split_at(text.find(|c| !continues_name(c))?);
        let value = ["->", "="].iter().find_map(|sign| rest.trim_start().strip_prefix(sign))?;
        (is_word(key) && !value.starts_with('=')).then(|| Setting { key, value: value.trim() })
    }

    fn is_true(self) -> bool {
        among(self.value, "true")
    }

    fn is_switch(self) -> bool {
        among(self.value, "true false")
    }

    /// Whether it only chooses a solver's method, or the form of its answer.
    pub fn suits_solver(self) -> bool {
        let Setting { key, value } = self;
        let switches = "dict set simplify rational check manual solution_dict to_poly_solve multiplicities explicit \
                        allsolutions cubics quartics quintics returnconditions verifysolutions backsubstitution";
        match key {
            _ if among(key, switches) => self.is_switch() || among(unquoted(value), "none force automatic"),
            _ if among(key, "algorithm method output") => is_word(unquoted(value)),
            _ if among(key, "digits workingprecision maxdegree") => {
                is_count(value) || among(value, "machineprecision infinity")
            }
            _ => self.says_real(),
        }
    }

    fn says_real(self) -> bool {
        among(self.key, "real") && self.is_true() || self.key == "domain" && is_real_domain(self.value)
    }

    /// Whether it assumes of a variable only what holds for every real number.
    pub fn suits_variable(self) -> bool {
        match self.key {
            "commutative" | "finite" | "complex" | "extended_real" => self.is_true(),
            "seq" => self.is_switch(),
            "cls" => matches!(member(self.value), "Symbol" | "Dummy"),
            "latex_name" => string(self.value.trim_start_matches('r')).is_some(),
            _ => self.says_real(),
        }
    }

    /// Whether it only says how a polynomial or its ring is stored.
    pub fn suits_polynomial(self) -> bool {
        let value = unquoted(self.value);
        match self.key {
            // SymPy moves the variables that are no generators into the domain, as in `ZZ[y]`.
            "domain" => is_coefficient_ring(value.split(['[', '(']).next().unwrap_or(value)),
            "order" | "ordering" | "internal_ordering" => is_word(value.trim_start_matches(':')),
            "sparse" | "expand" | "cached" => self.is_switch(),
            _ => false,
        }
    }
}
