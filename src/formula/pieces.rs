//! An expression as a list of cases, on each of which it is one fraction. Together they cover just where it is a real number.

use std::sync::Arc;

use super::quantity::Quantities;
use super::test::Test;
use crate::expression::{
    Arithmetic, Class, Exponent, Expression, Extreme, Fraction, MAX_CONJUGATES, Name, Operation, Parts, Tower,
};
use crate::job::{Error, ErrorKind, Job, Result};
use crate::number::{Number, Plain};
use crate::poly::{Comparison, PolyN};
use crate::value::Settled;

/// The most cases of one expression.
const MAX_CASES: usize = 1024;
/// A constant with up to this many conjugates keeps its own roots, which other constants may share.
const FEW_CONJUGATES: u64 = 4;
/// What one test takes, with the slack of a growing list.
const TEST_BYTES: f64 = 2.0 * size_of::<Test>() as f64;

#[derive(Clone, Debug)]
pub struct Piece {
    /// Each can be tested where those before it hold.
    guards: Vec<Test>,
    value: Fraction,
}

/// What an expression is cut into, and what a condition becomes.
#[derive(Clone, Debug)]
pub enum Cut {
    Pieces(Vec<Piece>),
    Test(Test),
}

pub struct Cutter<'a> {
    pub variables: &'a [Name],
    pub quantities: Quantities,
    /// How many tests the relations so far have.
    pub tests: usize,
}

/// Adds a guard, and tells whether the guards may still hold together.
fn add_guard(guards: &mut Vec<Test>, guard: &Test) -> bool {
    if !guards.contains(guard) {
        guards.push(guard.clone());
    }
    match guard {
        Test::Sign(id, _) => (-1..=1).any(|sign| {
            guards.iter().all(|other| !matches!(other, Test::Sign(own, wanted) if own == id && !wanted.holds(sign)))
        }),
        Test::Outcome(condition, outcome) => !guards.contains(&Test::Outcome(condition.clone(), !outcome)),
        _ => true,
    }
}

impl Piece {
    fn with(&self, value: Fraction) -> Piece {
        Piece { guards: self.guards.clone(), value }
    }

    /// The part of the piece on which more guards hold, unless that is plainly empty.
    fn restricted(&self, guards: &[Test]) -> Option<Piece> {
        let mut part = self.clone();
        guards.iter().all(|guard| add_guard(&mut part.guards, guard)).then_some(part)
    }

    fn bytes(&self) -> f64 {
        self.value.bytes() + self.guards.len() as f64 * TEST_BYTES
    }
}

impl Cut {
    fn everywhere(value: Fraction) -> Cut {
        Cut::Pieces(vec![Piece { guards: Vec::new(), value }])
    }

    fn into_pieces(self) -> Vec<Piece> {
        if let Cut::Pieces(pieces) = self { pieces } else { unreachable!("a condition is no operand") }
    }

    pub fn into_test(self) -> Test {
        if let Cut::Test(test) = self { test } else { unreachable!("a function is no condition") }
    }
}

impl Cutter<'_> {
    fn tower(&self) -> &Tower {
        &self.quantities.tower
    }

    /// The part of a piece on which an element compares with zero in this way, unless that is plainly empty.
    fn within(&mut self, job: &Job, piece: &Piece, element: &PolyN, comparison: Comparison) -> Result<Option<Piece>> {
        Ok(match element.constant_sign() {
            Some(sign) => comparison.holds(sign).then(|| piece.clone()),
            None => piece.restricted(&[Test::Sign(self.quantities.add(job, element)?, comparison)]),
        })
    }

    /// The same values, over denominators that are positive.
    fn over_positive(&mut self, job: &Job, piece: &Piece) -> Result<Vec<Piece>> {
        let kept = self.within(job, piece, &piece.value.denominator, Comparison::Greater)?;
        let turned = self.within(job, piece, &piece.value.denominator, Comparison::Less)?;
        Ok(kept.into_iter().chain(turned.map(|piece| Piece { value: piece.value.turned(), ..piece })).collect())
    }

    /// The parts of a piece on which its value compares with zero in this way.
    fn comparing(&mut self, job: &Job, piece: &Piece, comparison: Comparison) -> Result<Vec<Piece>> {
        let is_signless = matches!(comparison, Comparison::Equal | Comparison::NotEqual);
        let parts = if is_signless { vec![piece.clone()] } else { self.over_positive(job, piece)? };
        parts.iter().filter_map(|part| self.within(job, part, &part.value.numerator, comparison).transpose()).collect()
    }

    fn extreme(&mut self, job: &Job, kind: Extreme, a: &Piece, b: &Fraction) -> Result<Vec<Piece>> {
        let difference = a.with(self.tower().sum(job, a.value.clone(), b.clone().negated())?);
        let (lesser, greater) = if kind == Extreme::Min { (&a.value, b) } else { (b, &a.value) };
        let mut pieces = Vec::new();
        for (comparison, chosen) in [(Comparison::Less, lesser), (Comparison::GreaterEqual, greater)] {
            pieces.extend(self.comparing(job, &difference, comparison)?.iter().map(|part| part.with(chosen.clone())));
        }
        Ok(pieces)
    }

    fn abs(&mut self, job: &Job, piece: &Piece) -> Result<Vec<Piece>> {
        let mut pieces = self.comparing(job, piece, Comparison::GreaterEqual)?;
        let negative = self.comparing(job, piece, Comparison::Less)?;
        pieces.extend(negative.into_iter().map(|piece| Piece { value: piece.value.negated(), ..piece }));
        Ok(pieces)
    }

    fn raised(&mut self, job: &Job, piece: &Piece, Exponent { power, root }: Exponent) -> Result<Vec<Piece>> {
        let is_even = root.is_multiple_of(2);
        let bases = if is_even { self.comparing(job, piece, Comparison::GreaterEqual)? } else { vec![piece.clone()] };
        let mut pieces = Vec::new();
        for base in bases {
            // A root is zero just where its radicand is.
            let base = match power {
                0.. => Some(base),
                _ => self.within(job, &base, &base.value.numerator, Comparison::NotEqual)?,
            };
            let Some(Piece { guards, value }) = base else { continue };
            let value = self.quantities.tower.root(job, value, root)?;
            pieces.push(Piece { guards, value: self.tower().whole_power(job, value, power)? });
        }
        Ok(pieces)
    }

    /// Applies an operation to each case.
    fn each(
        &mut self,
        job: &Job,
        pieces: &[Piece],
        mut operation: impl FnMut(&mut Self, &Piece) -> Result<Vec<Piece>>,
    ) -> Result<Vec<Piece>> {
        let mut all = Vec::new();
        let mut bytes = 0.0;
        for piece in pieces {
            job.poll()?;
            let found = operation(self, piece)?;
            bytes += found.iter().map(Piece::bytes).sum::<f64>();
            job.reserve(4.0 * bytes, "the cases of the formula")?;
            all.extend(found);
            check_count(all.len())?;
        }
        Ok(all)
    }

    /// Applies an operation to the operands from the left, on each pair of cases. Its first operand has the guards of both.
    fn fold(
        &mut self,
        job: &Job,
        operands: Parts<Cut>,
        operation: impl Fn(&mut Self, &Piece, &Fraction) -> Result<Vec<Piece>>,
    ) -> Result<Vec<Piece>> {
        let mut operands = operands.into_iter().map(Cut::into_pieces);
        let mut total = operands.next().expect("the operation has parts");
        for others in operands {
            total = self.each(job, &total, |cutter, piece| {
                cutter.each(job, &others, |cutter, other| match piece.restricted(&other.guards) {
                    Some(both) => operation(cutter, &both, &other.value),
                    None => Ok(Vec::new()),
                })
            })?;
        }
        Ok(total)
    }

    fn cases(&mut self, job: &Job, parts: Parts<Cut>) -> Result<Vec<Piece>> {
        let mut pieces = Vec::new();
        let mut failed = Vec::new();
        let mut parts = parts.into_iter();
        while let (Some(condition), Some(value)) = (parts.next(), parts.next()) {
            let condition = Arc::new(condition.into_test());
            let mut reached = failed.clone();
            match condition.as_constant() {
                Some(false) => continue,
                Some(true) => {}
                None => reached.push(Test::Outcome(condition.clone(), true)),
            }
            pieces.extend(self.each(job, &value.into_pieces(), |_, piece| {
                let start = Piece { guards: reached.clone(), value: piece.value.clone() };
                Ok(start.restricted(&piece.guards).into_iter().collect())
            })?);
            check_count(pieces.len().max(failed.len()))?;
            if condition.as_constant().is_some() {
                break;
            }
            failed.push(Test::Outcome(condition, false));
        }
        Ok(pieces)
    }

    fn relation(&mut self, job: &Job, pieces: &[Piece], comparison: Comparison) -> Result<Test> {
        let cases = self.each(job, pieces, |cutter, piece| cutter.comparing(job, piece, comparison))?;
        let test = Test::any(cases.into_iter().map(|case| Test::all(case.guards)));
        self.tests += test.size();
        job.reserve(4.0 * self.tests as f64 * TEST_BYTES, "the cases of the formula")?;
        Ok(test)
    }

    /// A constant keeps the roots that it is written with, unless its own polynomial has a lower degree than they span.
    fn constant(&mut self, job: &Job, number: &Number) -> Result<Fraction> {
        let zero = Number::zero();
        let written =
            Expression::number(number).evaluate(job, &mut Settled::new(&mut self.quantities.tower, &[&zero; 2]));
        let conjugates = match &written {
            Ok(Fraction { numerator, denominator }) => self.tower().joint_conjugates(&[numerator, denominator]),
            Err(error) if error.kind() == ErrorKind::Limit => u64::MAX,
            Err(_) => return written,
        };
        if conjugates <= FEW_CONJUGATES || number.degree_bound(job)? > MAX_CONJUGATES {
            return written;
        }
        match number.minimal(job)? {
            Plain::Rational(value) => Ok((&*value).into()),
            Plain::Root(root) if (root.poly().degree() as u64) < conjugates => self.quantities.tower.number(job, &root),
            Plain::Root(_) => written,
        }
    }

    fn whole(&mut self, job: &Job, node: &Expression) -> Result<Cut> {
        if node.class() == Class::Polynomial {
            let (numerator, denominator) = node.terms(job, self.variables)?;
            return Ok(Cut::everywhere(Fraction { numerator, denominator: PolyN::constant(denominator) }));
        }
        match node.value(job)? {
            number if node.is_condition() => Ok(Cut::Test(Test::constant(number.is_some()))),
            Some(number) => self.constant(job, &number).map(Cut::everywhere),
            None => Ok(Cut::Pieces(Vec::new())),
        }
    }
}

fn check_count(count: usize) -> Result<()> {
    if count > MAX_CASES {
        let message = format!("`abs`, `min` and `max` cut one relation into more than the limit of {MAX_CASES} cases");
        return Err(Error::limit(message));
    }
    Ok(())
}

impl Arithmetic for Cutter<'_> {
    type Value = Cut;

    fn takes_whole(&self, node: &Expression) -> bool {
        if node.class() == Class::Polynomial { !node.is_condition() } else { node.is_constant() }
    }

    fn apply(&mut self, job: &Job, node: &Expression, mut parts: Parts<Cut>) -> Result<Cut> {
        if self.takes_whole(node) {
            return self.whole(job, node);
        }
        let one = |piece: &Piece, value: Result<Fraction>| Ok(vec![piece.with(value?)]);
        Ok(Cut::Pieces(match node.operation() {
            Operation::All => return Ok(Cut::Test(Test::all(parts.into_iter().map(Cut::into_test)))),
            Operation::Any => return Ok(Cut::Test(Test::any(parts.into_iter().map(Cut::into_test)))),
            Operation::Cases => self.cases(job, parts)?,
            Operation::Sum => {
                self.fold(job, parts, |cutter, a, b| one(a, cutter.tower().sum(job, a.value.clone(), b.clone())))?
            }
            Operation::Product => {
                self.fold(job, parts, |cutter, a, b| one(a, cutter.tower().product(job, &a.value, b)))?
            }
            Operation::Polynomial(poly) => {
                self.fold(job, parts, |cutter, x, y| one(x, cutter.tower().polynomial(job, poly, [&x.value, y])))?
            }
            Operation::Extreme(kind) => self.fold(job, parts, |cutter, a, b| cutter.extreme(job, *kind, a, b))?,
            operation => {
                let pieces = parts.remove(0).into_pieces();
                match operation {
                    Operation::Compare(comparison) => return self.relation(job, &pieces, *comparison).map(Cut::Test),
                    Operation::Bare => return self.relation(job, &pieces, Comparison::Equal).map(Cut::Test),
                    Operation::Power(exponent) => {
                        self.each(job, &pieces, |cutter, base| cutter.raised(job, base, *exponent))?
                    }
                    Operation::Abs => self.each(job, &pieces, |cutter, piece| cutter.abs(job, piece))?,
                    _ => pieces.into_iter().map(|piece| Piece { value: piece.value.negated(), ..piece }).collect(),
                }
            }
        }))
    }

    fn bytes(&self, value: &Cut) -> f64 {
        match value {
            Cut::Pieces(pieces) => pieces.iter().map(Piece::bytes).sum(),
            Cut::Test(test) => test.size() as f64 * TEST_BYTES,
        }
    }
}
