//! `and`, `or` and `not`. Each takes the relations that its operands have left at the end of the parser's list.

use super::{Operand, Parser, State};
use crate::formula::Formula;
use crate::job::Result;
use crate::text::program::Op;
use crate::text::token::{Call, Kind, Token};
use crate::text::words::CASES_FORM;

/// The logic of the current item of a list.
#[derive(Debug, Default)]
pub struct Logic {
    /// The places in the list of relations at which the current alternative, and the current operand of `and`, start.
    alternative: usize,
    operand: usize,
    /// Whether the operand is under an odd number of `not`, if it is under any.
    negated: Option<bool>,
    /// Those before the current one.
    alternatives: Vec<Formula>,
}

impl Logic {
    pub fn starting_at(place: usize) -> Self {
        Logic { alternative: place, operand: place, ..Logic::default() }
    }
}

impl Parser<'_> {
    pub(super) fn negate_operand(&mut self) {
        self.frame.logic.negated = Some(self.frame.logic.negated != Some(true));
        (self.frame.lists, self.frame.item) = (true, self.frame.item + 1);
    }

    /// Ends an operand. A bare expression might be a truth value or a part of `||x||`, so `or` and `not` take none.
    fn end_operand(&mut self, before_or: bool) -> Result<()> {
        let logic = &self.frame.logic;
        let is_logical = before_or || logic.negated.is_some() || !logic.alternatives.is_empty();
        if let (State::After(operand), None, true) = (self.state, &self.frame.left, is_logical) {
            let message = "`or` and `not` take relations; add a comparison such as `= 0`, or write `abs(...)` for bars";
            return Err(self.source.refuse(operand.at, message));
        }
        self.end_relation()?;
        if self.frame.logic.negated.take() == Some(true) {
            let operand = Formula::all(self.relations.split_off(self.frame.logic.operand))?;
            self.relations.extend(operand.negated(self.job)?.conjuncts(self.job)?);
            self.job.poll()?;
        }
        self.frame.logic.operand = self.relations.len();
        Ok(())
    }

    fn end_alternative(&mut self) -> Result<()> {
        let logic = &mut self.frame.logic;
        logic.alternatives.push(Formula::all(self.relations.split_off(logic.alternative))?);
        logic.operand = logic.alternative;
        Ok(())
    }

    /// Whether a token joins two relations of one item.
    pub(super) fn is_connective(&self, token: Token) -> bool {
        matches!((token.kind, self.frame.call), (Kind::And | Kind::Or, _) | (Kind::Comma, Some(Call::Any)))
    }

    pub(super) fn connect(&mut self, token: Token) -> Result<()> {
        self.end_operand(token.kind != Kind::And)?;
        if token.kind == Kind::And { Ok(()) } else { self.end_alternative() }
    }

    /// Makes one operand of the relations of a condition, which starts at this offset.
    pub(super) fn end_condition(&mut self, at: u32) -> Result<Operand> {
        let relations = self.relations.split_off(self.frame.first_relation);
        if relations.is_empty() || relations.iter().any(|relation| relation.as_bare().is_some()) {
            let message = format!("a condition is a relation or `True`; {CASES_FORM}");
            return Err(self.source.refuse(at, message));
        }
        let condition = Formula::all(relations).map_err(|error| self.source.place(at, error))?.condition().clone();
        let varies = !condition.is_constant();
        let index = self.machine.define(condition.into()).map_err(|error| self.source.place(at, error))?;
        Ok(self.atom(Op::Load(index), at, varies))
    }

    /// Ends an item of a list.
    pub(super) fn end_item(&mut self) -> Result<()> {
        self.end_operand(false)?;
        if !self.frame.logic.alternatives.is_empty() {
            self.end_alternative()?;
            self.relations.push(Formula::any(std::mem::take(&mut self.frame.logic.alternatives))?);
            self.job.poll()?;
        }
        self.frame.logic = Logic::starting_at(self.relations.len());
        Ok(())
    }
}
