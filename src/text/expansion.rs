//! Sums of monomials as lists of terms. A sum costs its shorter side, and a sign or a monomial factor costs nothing.

use std::collections::HashMap;
use std::collections::hash_map::Entry;

use rug::ops::NegAssign;
use rug::{Complete, Integer, Rational};
use smallvec::{SmallVec, smallvec};

use super::{MAX_NUMBER_BITS, STEPS_PER_POLL};
use crate::arith::integer::{bits, power, product};
use crate::arith::long_gcd::{fraction, lcm};
use crate::job::{Error, Job, Result};
use crate::poly::{Poly2, RationalPoly, check_degrees};

/// What one term takes besides its digits, with the slack of a growing list.
pub const TERM_BYTES: f64 = 96.0;

/// A sum of more terms than this is collected whenever it has doubled, if at least half of them must be alike.
pub const UNCOLLECTED_TERMS: usize = 1 << 14;

/// The exponents of x and y.
pub type Exponents = [u32; 2];

/// A fraction, perhaps not in lowest terms, times a monomial.
#[derive(Clone, Debug)]
struct Term {
    exponents: Exponents,
    numerator: Integer,
    /// Positive. None stands for 1.
    denominator: Option<Integer>,
}

/// A sign times a monomial times a sum of terms, of which some may be alike or zero.
#[derive(Clone, Debug)]
pub struct Expansion {
    negated: bool,
    /// Added to each term's exponents with wrapping, so that a term can be stored below it.
    shift: Exponents,
    /// None stands for the single term 1.
    terms: Option<SmallVec<[Term; 1]>>,
}

fn plus(a: Exponents, b: Exponents) -> Exponents {
    [a[0].wrapping_add(b[0]), a[1].wrapping_add(b[1])]
}

pub fn check_bits(bits: f64) -> Result<()> {
    if bits > MAX_NUMBER_BITS as f64 {
        return Err(Error::limit(format!("a number of about {bits:.3e} bits is past the limit of {MAX_NUMBER_BITS}")));
    }
    Ok(())
}

fn poll(job: &Job, step: usize) -> Result<()> {
    if step % STEPS_PER_POLL == STEPS_PER_POLL - 1 { job.poll() } else { Ok(()) }
}

impl Term {
    fn bits(&self) -> u64 {
        bits(&self.numerator) + self.denominator.as_ref().map_or(0, bits)
    }

    fn times(&self, job: &Job, other: &Term) -> Result<Term> {
        let denominator = match (&self.denominator, &other.denominator) {
            (Some(a), Some(b)) => Some(product(job, a, b)?),
            (a, b) => a.as_ref().or(b.as_ref()).cloned(),
        };
        denominator.as_ref().map_or(Ok(()), |denominator| check_bits(bits(denominator) as f64))?;
        let numerator = product(job, &self.numerator, &other.numerator)?;
        Ok(Term { exponents: plus(self.exponents, other.exponents), numerator, denominator })
    }

    /// Rewrites the term over a multiple of its denominator, and gives the numerator.
    fn over(self, job: &Job, multiple: &Integer) -> Result<Integer> {
        match self.denominator {
            Some(own) if own == *multiple => Ok(self.numerator),
            Some(own) => product(job, &self.numerator, &multiple.div_exact_ref(&own).complete()),
            None if *multiple == 1 => Ok(self.numerator),
            None => product(job, &self.numerator, multiple),
        }
    }
}

fn common_denominator<'a>(job: &Job, terms: impl IntoIterator<Item = &'a Term>) -> Result<Integer> {
    let mut common = Integer::from(1);
    for denominator in terms.into_iter().filter_map(|term| term.denominator.as_ref()) {
        job.poll()?;
        if !common.is_divisible(denominator) {
            common = lcm(job, &common, denominator)?;
            check_bits(bits(&common) as f64)?;
        }
    }
    Ok(common)
}

/// Adds up like terms and drops zeros. Unlike denominators are added in pairs, round by round, to keep sizes balanced.
fn collect(job: &Job, mut terms: SmallVec<[Term; 1]>) -> Result<SmallVec<[Term; 1]>> {
    let mut again = terms.len() > 1;
    while std::mem::take(&mut again) {
        let mut places = HashMap::with_capacity(terms.len());
        for (step, term) in std::mem::take(&mut terms).into_iter().enumerate() {
            poll(job, step)?;
            match places.entry(term.exponents) {
                Entry::Vacant(entry) => {
                    entry.insert(terms.len());
                    terms.push(term);
                }
                Entry::Occupied(entry) if terms[*entry.get()].denominator == term.denominator => {
                    terms[*entry.get()].numerator += term.numerator;
                }
                Entry::Occupied(entry) => {
                    let first = &mut terms[entry.remove()];
                    let common = common_denominator(job, [&*first, &term])?;
                    first.numerator = first.clone().over(job, &common)? + term.over(job, &common)?;
                    first.denominator = Some(common);
                    again = true;
                }
            }
        }
    }
    terms.retain(|term| !term.numerator.is_zero());
    Ok(terms)
}

/// Terms with integer coefficients, over one denominator.
fn cleared(job: &Job, mut terms: SmallVec<[Term; 1]>) -> Result<(SmallVec<[Term; 1]>, Integer)> {
    let common = common_denominator(job, &terms)?;
    if terms.iter().any(|term| term.denominator.is_some()) {
        job.reserve(terms.len() as f64 * bits(&common) as f64 / 8.0, "a common denominator")?;
        for (step, term) in terms.iter_mut().enumerate() {
            poll(job, step)?;
            let bare = Term { exponents: term.exponents, numerator: Integer::new(), denominator: None };
            term.numerator = std::mem::replace(term, bare).over(job, &common)?;
        }
    }
    Ok((terms, common))
}

fn degrees(terms: &[Term]) -> [u64; 3] {
    terms.iter().fold([0; 3], |[x, y, total], term| {
        let [i, j] = term.exponents.map(u64::from);
        [x.max(i), y.max(j), total.max(i + j)]
    })
}

fn dense(job: &Job, terms: impl IntoIterator<Item = Term>) -> Result<Poly2> {
    let triple = |term: Term| (term.exponents[0] as usize, term.exponents[1] as usize, term.numerator);
    Poly2::from_terms(job, terms.into_iter().map(triple).collect())
}

/// What the limits need to know of a value.
pub struct Measure {
    pub degrees: [u64; 3],
    pub terms: usize,
    /// The bits of the longest numerator and of the longest denominator.
    pub bits: [u64; 2],
    pub bytes: f64,
}

impl Expansion {
    pub fn monomial(exponents: Exponents) -> Self {
        Expansion { negated: false, shift: exponents, terms: None }
    }

    pub fn number(numerator: Integer, denominator: Option<Integer>) -> Self {
        Expansion::of(smallvec![Term { exponents: [0; 2], numerator, denominator }])
    }

    fn of(terms: SmallVec<[Term; 1]>) -> Self {
        Expansion { negated: false, shift: [0; 2], terms: Some(terms) }
    }

    fn len(&self) -> usize {
        // Otherwise the compiler reads the list's capacity before it checks that there is one, which Valgrind reports.
        self.terms.as_ref().map_or(1, |terms| std::hint::black_box(terms).len())
    }

    /// The terms with the sign and the monomial multiplied in.
    fn into_terms(self) -> SmallVec<[Term; 1]> {
        let one = || smallvec![Term { exponents: [0; 2], numerator: 1.into(), denominator: None }];
        let mut terms = self.terms.unwrap_or_else(one);
        for term in terms.iter_mut().filter(|_| self.negated || self.shift != [0; 2]) {
            term.exponents = plus(term.exponents, self.shift);
            if self.negated {
                term.numerator.neg_assign();
            }
        }
        terms
    }

    /// The same value with no like terms, and its size.
    pub fn collected(self, job: &Job) -> Result<(Self, Measure)> {
        let terms = collect(job, self.into_terms())?;
        let longest = |size: fn(&Term) -> u64| terms.iter().map(size).max().unwrap_or(0);
        let measure = Measure {
            degrees: degrees(&terms),
            terms: terms.len(),
            bits: [longest(|term| bits(&term.numerator)), longest(|term| term.denominator.as_ref().map_or(0, bits))],
            bytes: terms.iter().map(|term| TERM_BYTES + term.bits() as f64 / 8.0).sum(),
        };
        Ok((Expansion::of(terms), measure))
    }

    pub fn shift(&mut self, exponents: Exponents) {
        self.shift = plus(self.shift, exponents);
    }

    pub fn negate(&mut self) {
        self.negated ^= true;
    }

    pub fn add(&mut self, mut other: Expansion) {
        if other.len() > self.len() {
            std::mem::swap(self, &mut other);
        }
        other.negated ^= self.negated;
        other.shift = plus(other.shift, self.shift.map(u32::wrapping_neg));
        self.terms.get_or_insert_with(|| Expansion::monomial([0; 2]).into_terms()).extend(other.into_terms());
    }

    /// Adds, and keeps a long sum of like terms from growing with its text.
    pub fn accumulate(&mut self, job: &Job, other: Expansion) -> Result<()> {
        let before = self.len().max(other.len()).max(UNCOLLECTED_TERMS);
        self.add(other);
        if self.len() > before && self.len().ilog2() > before.ilog2() {
            let terms = std::mem::replace(self, Expansion::monomial([0; 2])).into_terms();
            let [x, y, _] = degrees(&terms);
            let repeats = terms.len() as u64 > 2 * (x + 1) * (y + 1);
            *self = Expansion::of(if repeats { collect(job, terms)? } else { terms });
        }
        Ok(())
    }

    /// Adds up the like terms of a sum, and tells whether more than one term is left.
    fn is_sum(&mut self, job: &Job) -> Result<bool> {
        if self.len() > 1 {
            let own = std::mem::replace(self, Expansion::monomial([0; 2]));
            *self = Expansion::of(collect(job, own.into_terms())?);
        }
        Ok(self.len() > 1)
    }

    /// Multiplies, if one of the two is a single term. Otherwise it gives the other back.
    pub fn scale(&mut self, job: &Job, mut other: Expansion) -> Result<Option<Expansion>> {
        if self.len().min(other.len()) > 1 && self.is_sum(job)? && other.is_sum(job)? {
            return Ok(Some(other));
        }
        if other.len() > self.len() || self.terms.is_none() {
            std::mem::swap(self, &mut other);
        }
        self.negated ^= other.negated;
        self.shift = plus(self.shift, other.shift);
        match (&mut self.terms, other.terms.as_deref()) {
            (_, None) => {}
            (_, Some([factor])) if factor.numerator == 1 && factor.denominator.is_none() => {
                self.shift = plus(self.shift, factor.exponents);
            }
            (Some(terms), Some([factor])) => {
                job.reserve(terms.len() as f64 * factor.bits() as f64 / 8.0, "a product")?;
                for term in terms {
                    *term = term.times(job, factor)?;
                }
            }
            (None, Some([_])) => self.terms = other.terms,
            _ => *self = Expansion::of(SmallVec::new()),
        }
        Ok(None)
    }

    /// Raises to a power, unless that would multiply out a sum, and tells whether it did. The caller has checked the degree
    /// of the result.
    pub fn raise(&mut self, job: &Job, exponent: u64) -> Result<bool> {
        let scaled = |exponents: Exponents| exponents.map(|e| e.wrapping_mul(exponent as u32));
        if self.terms.is_none() || exponent == 0 {
            *self = Expansion { negated: self.negated && exponent % 2 == 1, shift: scaled(self.shift), terms: None };
            return Ok(true);
        }
        if exponent == 1 || self.is_sum(job)? {
            return Ok(exponent == 1);
        }
        let raised = |base: &Integer| {
            check_bits(bits(base).saturating_sub(1) as f64 * exponent as f64)?;
            power(job, base, exponent)
        };
        let mut terms = std::mem::replace(self, Expansion::monomial([0; 2])).into_terms();
        for term in &mut terms {
            term.exponents = scaled(term.exponents);
            term.numerator = raised(&term.numerator)?;
            term.denominator = term.denominator.as_ref().map(raised).transpose()?;
        }
        *self = Expansion::of(terms);
        Ok(true)
    }

    /// The reciprocal of a constant.
    pub fn inverse(self, job: &Job) -> Result<Self> {
        let Some(term) = collect(job, self.into_terms())?.pop() else {
            return Err(Error::parse("division by zero"));
        };
        let (negated, numerator) = (term.numerator.is_negative(), term.denominator.unwrap_or_else(|| 1.into()));
        Ok(Expansion {
            negated,
            ..Expansion::number(numerator, Some(term.numerator.abs()).filter(|below| *below != 1))
        })
    }

    /// The value of a constant.
    pub fn into_rational(self, job: &Job) -> Result<Rational> {
        let value = match collect(job, self.into_terms())?.pop() {
            Some(Term { numerator, denominator: Some(denominator), .. }) => fraction(job, &numerator, &denominator)?,
            Some(term) => term.numerator.into(),
            None => Rational::new(),
        };
        check_bits(bits(value.numer()) as f64)?;
        Ok(value)
    }

    pub fn into_poly(self, job: &Job) -> Result<RationalPoly> {
        let mut terms = self.into_terms();
        if terms.iter().any(|term| term.denominator.is_some()) {
            terms = collect(job, terms)?;
        }
        let [x, y, total] = degrees(&terms);
        check_degrees(x, y, total)?;
        let (terms, denominator) = cleared(job, terms)?;
        let numerator = dense(job, terms)?;
        check_bits(numerator.height() as f64)?;
        if denominator == 1 { Ok(numerator.into()) } else { RationalPoly::new(job, numerator, denominator) }
    }
}
