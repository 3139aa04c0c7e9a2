//! An expression as a list of cases, on each of which it is one fraction. Together they cover just where it is a real number.

use std::sync::Arc;

use super::quantity::Quantities;
use super::reach::{Arranger, Cells, Reach, curves_of};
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
/// Up to this many pairs of cases are made without asking which of them some point reaches.
const FEW_PAIRS: usize = 16;
/// Curves of a higher degree are arranged only where the cases would otherwise pass their limit.
const LOW_DEGREE: usize = 4;
/// More operands are combined by halves, so that each case takes part in few operations.
const FEW_OPERANDS: usize = 6;
/// A constant with up to this many conjugates keeps its own roots, which other constants may share.
const FEW_CONJUGATES: u64 = 4;
/// What one test takes, with the slack of a growing list.
const TEST_BYTES: f64 = 2.0 * size_of::<Test>() as f64;

#[derive(Clone, Debug)]
pub struct Piece {
    /// Each can be tested where those before it hold.
    pub guards: Vec<Test>,
    pub value: Fraction,
}

/// What an expression is cut into, and what a condition becomes.
#[derive(Clone, Debug)]
pub enum Cut {
    Pieces(Vec<Piece>),
    Test(Test),
    /// The operands of a chain that may go on in the node above. They are combined when all are known.
    Chain(Link, Vec<Vec<Piece>>),
}

/// An associative operation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Link {
    Sum,
    Extreme(Extreme),
}

pub struct Cutter<'a> {
    pub variables: &'a [Name],
    pub quantities: Quantities,
    /// How many tests the relations so far have.
    pub tests: usize,
    /// Without one, cases are made whether or not a point reaches them.
    pub arranger: Option<Arranger>,
}

/// An operation on a case and a second value.
type Binary<'a> = &'a dyn Fn(&mut Cutter, &Piece, &Fraction) -> Result<Vec<Piece>>;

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
    fn each<'p>(
        &mut self,
        job: &Job,
        pieces: impl IntoIterator<Item = &'p Piece>,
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

    /// The cells of the guards of two operands, if they have enough pairs of cases to repay an arrangement.
    fn reach(&self, job: &Job, left: &[Piece], right: &[Piece]) -> Result<Option<Reach>> {
        let pairs = left.len() * right.len();
        let Some(arranger) = self.arranger.filter(|_| pairs > FEW_PAIRS) else { return Ok(None) };
        let curves = curves_of(&self.quantities, left.iter().chain(right).flat_map(|piece| &piece.guards));
        let is_cheap = curves.iter().all(|curve| curve.1.total_degree() <= LOW_DEGREE);
        // An operation may cut each pair in two.
        let is_needed = 2 * pairs > MAX_CASES;
        (!curves.is_empty() && (is_cheap || is_needed)).then(|| Reach::new(job, &curves, arranger)).transpose()
    }

    /// Applies an operation to each pair of cases that may hold together. Its first operand has the guards of both.
    fn pairs(&mut self, job: &Job, left: &[Piece], right: &[Piece], operation: Binary) -> Result<Vec<Piece>> {
        let reach = self.reach(job, left, right)?;
        let cells_of = |piece: &Piece| reach.as_ref().map(|reach| reach.of_guards(&piece.guards));
        let mut right_cells = Vec::with_capacity(right.len());
        for other in right {
            job.poll()?;
            let cells = cells_of(other);
            job.reserve(right.len() as f64 * cells.as_ref().map_or(0.0, Cells::bytes), "the cases of the formula")?;
            right_cells.push(cells);
        }
        self.each(job, left, |cutter, piece| {
            let own_cells = cells_of(piece);
            let is_met = |cells: &Option<Cells>| own_cells.iter().zip(cells).all(|(own, other)| own.meets(other));
            let met = right.iter().zip(&right_cells).filter(|(_, cells)| is_met(cells)).map(|(other, _)| other);
            cutter.each(job, met, |cutter, other| {
                let Some(mut both) = piece.restricted(&other.guards) else { return Ok(Vec::new()) };
                if let Some(reach) = &reach {
                    both.guards = reach.needed(both.guards);
                }
                operation(cutter, &both, &other.value)
            })
        })
    }

    /// Applies an operation to all operands. If they are more than two, it is associative.
    fn fold(&mut self, job: &Job, mut operands: Vec<Vec<Piece>>, operation: Binary) -> Result<Vec<Piece>> {
        if operands.len() > FEW_OPERANDS {
            let second_half = operands.split_off(operands.len() / 2);
            let left = self.fold(job, operands, operation)?;
            let right = self.fold(job, second_half, operation)?;
            return self.pairs(job, &left, &right, operation);
        }
        let mut operands = operands.into_iter();
        let first = operands.next().expect("the operation has parts");
        operands.try_fold(first, |total, others| self.pairs(job, &total, &others, operation))
    }

    /// The cases of an operand.
    pub fn pieces(&mut self, job: &Job, operand: Cut) -> Result<Vec<Piece>> {
        match operand {
            Cut::Chain(Link::Sum, operands) => self.fold(job, operands, &|cutter, a, b| {
                Ok(vec![a.with(cutter.tower().sum(job, a.value.clone(), b.clone())?)])
            }),
            Cut::Chain(Link::Extreme(kind), operands) => {
                self.fold(job, operands, &|cutter, a, b| cutter.extreme(job, kind, a, b))
            }
            Cut::Pieces(pieces) => Ok(pieces),
            Cut::Test(_) => unreachable!("a condition is no operand"),
        }
    }

    /// Gathers the operands of a node and of the like nodes under it. A shared node is cut at once, and so only once.
    fn chain(&mut self, job: &Job, node: &Expression, link: Link, parts: Parts<Cut>) -> Result<Cut> {
        let mut operands = Vec::new();
        for part in parts {
            match part {
                Cut::Chain(own, inner) if own == link && operands.is_empty() => operands = inner,
                Cut::Chain(own, inner) if own == link => operands.extend(inner),
                part => operands.push(self.pieces(job, part)?),
            }
        }
        // Without cases, a sum has nothing to gain by waiting.
        let is_plain = link == Link::Sum && operands.iter().all(|pieces| pieces.len() == 1);
        if operands.len().is_power_of_two() {
            job.reserve(4.0 * operands.iter().flatten().map(Piece::bytes).sum::<f64>(), "the cases of the formula")?;
        }
        let chain = Cut::Chain(link, operands);
        if is_plain || node.shared_address().is_some() { self.pieces(job, chain).map(Cut::Pieces) } else { Ok(chain) }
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
            let values = self.pieces(job, value)?;
            pieces.extend(self.each(job, &values, |_, piece| {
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

    fn apply(&mut self, job: &Job, node: &Expression, parts: Parts<Cut>) -> Result<Cut> {
        if self.takes_whole(node) {
            return self.whole(job, node);
        }
        let one = |piece: &Piece, value: Result<Fraction>| Ok(vec![piece.with(value?)]);
        Ok(Cut::Pieces(match node.operation() {
            Operation::All => return Ok(Cut::Test(Test::all(parts.into_iter().map(Cut::into_test)))),
            Operation::Any => return Ok(Cut::Test(Test::any(parts.into_iter().map(Cut::into_test)))),
            Operation::Cases => self.cases(job, parts)?,
            Operation::Sum => return self.chain(job, node, Link::Sum, parts),
            Operation::Extreme(kind) => return self.chain(job, node, Link::Extreme(*kind), parts),
            operation => {
                let mut operands: Vec<_> =
                    parts.into_iter().map(|part| self.pieces(job, part)).collect::<Result<_>>()?;
                let first = &operands[0];
                match operation {
                    Operation::Compare(comparison) => return self.relation(job, first, *comparison).map(Cut::Test),
                    Operation::Bare => return self.relation(job, first, Comparison::Equal).map(Cut::Test),
                    Operation::Power(exponent) => {
                        self.each(job, first, |cutter, base| cutter.raised(job, base, *exponent))?
                    }
                    Operation::Abs => self.each(job, first, |cutter, piece| cutter.abs(job, piece))?,
                    Operation::Product => {
                        self.fold(job, operands, &|cutter, a, b| one(a, cutter.tower().product(job, &a.value, b)))?
                    }
                    Operation::Polynomial(poly) => self.fold(job, operands, &|cutter, x, y| {
                        one(x, cutter.tower().polynomial(job, poly, [&x.value, y]))
                    })?,
                    _ => {
                        let negated = |piece: Piece| Piece { value: piece.value.negated(), ..piece };
                        operands.remove(0).into_iter().map(negated).collect()
                    }
                }
            }
        }))
    }

    fn bytes(&self, value: &Cut) -> f64 {
        match value {
            Cut::Pieces(pieces) => pieces.iter().map(Piece::bytes).sum(),
            Cut::Chain(_, operands) => operands.iter().flatten().map(Piece::bytes).sum(),
            Cut::Test(test) => test.size() as f64 * TEST_BYTES,
        }
    }
}
