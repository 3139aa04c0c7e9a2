//! A term as a list of cases, on each of which it is one fraction. Together they cover just where it is a real number.

use rug::Integer;

use super::quantity::{Id, Quantities};
use super::term::{Exponent, Extreme, Term};
use super::tower::Element;
use crate::elim::gcd2;
use crate::job::{Error, Job, Result};
use crate::poly::{Comparison, Poly2};

/// The most cases of one term.
const MAX_CASES: usize = 1024;

/// The sign that a quantity must have.
pub type Guard = (Id, Comparison);

#[derive(Clone, Debug)]
pub struct Piece {
    /// Each quantity is defined where the guards before it hold.
    pub guards: Vec<Guard>,
    pub numerator: Element,
    /// Not zero where the guards hold.
    pub denominator: Element,
}

pub struct Cutter<'a> {
    pub job: &'a Job<'a>,
    pub quantities: Quantities,
}

/// Adds a guard, and tells whether the guards may still hold together.
fn add_guard(guards: &mut Vec<Guard>, guard: Guard) -> bool {
    if !guards.contains(&guard) {
        guards.push(guard);
    }
    (-1..=1).any(|sign| guards.iter().all(|&(id, comparison)| id != guard.0 || comparison.holds(sign)))
}

fn check_count(count: usize) -> Result<()> {
    if count > MAX_CASES {
        let message = format!("`abs`, `min` and `max` cut one relation into more than the limit of {MAX_CASES} cases");
        return Err(Error::limit(message));
    }
    Ok(())
}

impl Piece {
    fn everywhere(numerator: Element, denominator: &Integer) -> Piece {
        Piece { guards: Vec::new(), numerator, denominator: Poly2::constant(denominator.clone()).into() }
    }

    fn negated(self) -> Piece {
        Piece { numerator: self.numerator.negated(), ..self }
    }
}

impl Cutter<'_> {
    fn mul(&self, a: &Element, b: &Element) -> Result<Element> {
        self.quantities.tower.mul(self.job, a, b)
    }

    fn pow(&self, base: &Element, exponent: u64) -> Result<Element> {
        self.quantities.tower.pow(self.job, base, exponent)
    }

    /// The part of a piece on which an element compares with zero in this way, unless that is plainly empty.
    fn within(&mut self, piece: &Piece, element: &Element, comparison: Comparison) -> Result<Option<Piece>> {
        let mut piece = piece.clone();
        let is_possible = match element.evident_sign() {
            Some(sign) => comparison.holds(sign),
            None => add_guard(&mut piece.guards, (self.quantities.add(self.job, element)?, comparison)),
        };
        Ok(is_possible.then_some(piece))
    }

    /// The same values, over denominators that are positive.
    fn over_positive(&mut self, piece: &Piece) -> Result<Vec<Piece>> {
        let kept = self.within(piece, &piece.denominator, Comparison::Greater)?;
        let turned = self.within(piece, &piece.denominator, Comparison::Less)?;
        let turn = |piece: Piece| Piece { denominator: piece.denominator.clone().negated(), ..piece.negated() };
        Ok(kept.into_iter().chain(turned.map(turn)).collect())
    }

    /// The parts of a piece on which its value compares with zero in this way.
    pub fn comparing(&mut self, piece: &Piece, comparison: Comparison) -> Result<Vec<Piece>> {
        let is_signless = matches!(comparison, Comparison::Equal | Comparison::NotEqual);
        let parts = if is_signless { vec![piece.clone()] } else { self.over_positive(piece)? };
        parts.iter().filter_map(|part| self.within(part, &part.numerator, comparison).transpose()).collect()
    }

    /// Takes out a polynomial that divides the numerator and the denominator. It is not zero on the piece.
    fn cancelled(&self, piece: Piece) -> Result<Piece> {
        let first = piece.denominator.polys().next().cloned().unwrap_or_default();
        let narrow =
            |common: Poly2, poly| if common.is_constant() { Ok(common) } else { gcd2(self.job, &common, poly) };
        let common = piece.denominator.polys().skip(1).chain(piece.numerator.polys()).try_fold(first, narrow)?;
        if common.is_constant() {
            return Ok(piece);
        }
        let divide = |element: &Element| element.map(|poly| poly.exact_quotient(self.job, &common));
        Ok(Piece { numerator: divide(&piece.numerator)?, denominator: divide(&piece.denominator)?, ..piece })
    }

    fn sum(&self, a: &Piece, b: &Piece) -> Result<Piece> {
        let guards = a.guards.clone();
        if a.denominator == b.denominator {
            let numerator = a.numerator.clone().plus(b.numerator.clone());
            return self.cancelled(Piece { guards, numerator, denominator: a.denominator.clone() });
        }
        // The two denominators, without what they share.
        let ratio = Piece { guards: Vec::new(), numerator: a.denominator.clone(), denominator: b.denominator.clone() };
        let Piece { numerator: of_a, denominator: of_b, .. } = self.cancelled(ratio)?;
        let numerator = self.mul(&a.numerator, &of_b)?.plus(self.mul(&b.numerator, &of_a)?);
        self.cancelled(Piece { guards, numerator, denominator: self.mul(&a.denominator, &of_b)? })
    }

    fn product(&self, a: &Piece, b: &Piece) -> Result<Piece> {
        let numerator = self.mul(&a.numerator, &b.numerator)?;
        let denominator = self.mul(&a.denominator, &b.denominator)?;
        self.cancelled(Piece { guards: a.guards.clone(), numerator, denominator })
    }

    fn extreme(&mut self, kind: Extreme, a: &Piece, b: &Piece) -> Result<Vec<Piece>> {
        let difference = self.sum(a, &b.clone().negated())?;
        let (lesser, greater) = if kind == Extreme::Min { (a, b) } else { (b, a) };
        let mut pieces = Vec::new();
        for (comparison, chosen) in [(Comparison::Less, lesser), (Comparison::GreaterEqual, greater)] {
            let parts = self.comparing(&difference, comparison)?;
            pieces.extend(parts.into_iter().map(|part| Piece { guards: part.guards, ..chosen.clone() }));
        }
        Ok(pieces)
    }

    fn abs(&mut self, piece: &Piece) -> Result<Vec<Piece>> {
        let mut pieces = self.comparing(piece, Comparison::GreaterEqual)?;
        pieces.extend(self.comparing(piece, Comparison::Less)?.into_iter().map(Piece::negated));
        Ok(pieces)
    }

    /// The n-th root of a / b is that of a b^(n - 1), over b. For an even n, b is made positive first.
    fn root(&mut self, piece: &Piece, degree: u32) -> Result<Vec<Piece>> {
        let is_even = degree.is_multiple_of(2);
        let parts = if is_even { self.comparing(piece, Comparison::GreaterEqual)? } else { vec![piece.clone()] };
        let root = |part: Piece| {
            let radicand = self.mul(&part.numerator, &self.pow(&part.denominator, u64::from(degree) - 1)?)?;
            let is_own_root = degree == 1 || radicand.evident_sign() == Some(0);
            let numerator = if is_own_root { radicand } else { self.quantities.radical(self.job, radicand, degree)? };
            Ok(Piece { numerator, ..part })
        };
        parts.into_iter().map(root).collect()
    }

    fn power(&mut self, piece: &Piece, power: i64) -> Result<Option<Piece>> {
        let base = match power {
            0.. => piece.clone(),
            _ => match self.within(piece, &piece.numerator, Comparison::NotEqual)? {
                Some(Piece { guards, numerator, denominator }) => {
                    Piece { guards, numerator: denominator, denominator: numerator }
                }
                None => return Ok(None),
            },
        };
        let numerator = self.pow(&base.numerator, power.unsigned_abs())?;
        let denominator = self.pow(&base.denominator, power.unsigned_abs())?;
        Ok(Some(Piece { guards: base.guards, numerator, denominator }))
    }

    fn raised(&mut self, piece: &Piece, Exponent { power, root }: Exponent) -> Result<Vec<Piece>> {
        self.root(piece, root)?.iter().filter_map(|root| self.power(root, power).transpose()).collect()
    }

    /// Applies an operation to each case.
    pub fn each(
        &mut self,
        pieces: &[Piece],
        mut operation: impl FnMut(&mut Self, &Piece) -> Result<Vec<Piece>>,
    ) -> Result<Vec<Piece>> {
        let (mut all, mut bytes) = (Vec::new(), 0.0);
        for piece in pieces {
            self.job.poll()?;
            let found = operation(self, piece)?;
            bytes += found.iter().map(|piece| piece.numerator.bytes() + piece.denominator.bytes()).sum::<f64>();
            self.job.reserve(2.0 * bytes, "the cases of the formula")?;
            all.extend(found);
            check_count(all.len())?;
        }
        Ok(all)
    }

    /// Applies an operation to the terms from the left, on each pair of cases. Its first operand has the guards of both.
    fn fold(
        &mut self,
        terms: &[Term],
        operation: impl Fn(&mut Self, &Piece, &Piece) -> Result<Vec<Piece>>,
    ) -> Result<Vec<Piece>> {
        let mut total = self.pieces(&terms[0])?;
        for term in &terms[1..] {
            let others = self.pieces(term)?;
            total = self.each(&total, |cutter, piece| {
                cutter.each(&others, |cutter, other| {
                    let mut both = piece.clone();
                    let is_possible = other.guards.iter().all(|&guard| add_guard(&mut both.guards, guard));
                    if is_possible { operation(cutter, &both, other) } else { Ok(Vec::new()) }
                })
            })?;
        }
        Ok(total)
    }

    pub fn pieces(&mut self, term: &Term) -> Result<Vec<Piece>> {
        match term {
            Term::Poly(poly) => Ok(vec![Piece::everywhere(Poly2::clone(poly.numerator()).into(), poly.denominator())]),
            Term::Number(number) => {
                Ok(vec![Piece::everywhere(self.quantities.tower.constant(self.job, number)?, number.poly.leading())])
            }
            Term::Sum(terms) => self.fold(terms, |cutter, a, b| Ok(vec![cutter.sum(a, b)?])),
            Term::Product(terms) => self.fold(terms, |cutter, a, b| Ok(vec![cutter.product(a, b)?])),
            Term::Extreme(kind, terms) => self.fold(terms, |cutter, a, b| cutter.extreme(*kind, a, b)),
            Term::Power(base, exponent) => {
                let bases = self.pieces(base)?;
                self.each(&bases, |cutter, base| cutter.raised(base, *exponent))
            }
            Term::Abs(inner) => {
                let inner = self.pieces(inner)?;
                self.each(&inner, Cutter::abs)
            }
        }
    }
}
