//! Defined names: what each stands for, and its uses.

use std::ops::Range;

use super::{Operand, Parser, State};
use crate::formula::Formula;
use crate::job::Result;
use crate::text::functions::{has_own_arguments, is_bound, is_called, parameter_names};
use crate::text::layout::Head;
use crate::text::program::Op;
use crate::text::source::excerpt;
use crate::text::token::{Call, Token};
use crate::text::value::Value;

/// What a defined name stands for.
#[derive(Clone, Debug)]
pub enum Defined {
    /// An index into the machine's definitions.
    Expression(u32),
    Relations(Vec<Formula>),
    Function {
        /// An index into the machine's functions.
        index: u32,
        /// Whether its body has a variable besides its parameters.
        varies: bool,
        /// Its body, if that is no expression.
        relations: Option<Formula>,
    },
}

#[derive(Clone, Debug)]
pub struct Definition {
    pub value: Defined,
    pub parameters: Range<usize>,
    pub used: bool,
}

impl Parser<'_> {
    /// Reads the body of a definition, which ends before the token `end`. The statement is at this offset.
    pub fn define(&mut self, head: &Head, end: usize, at: u32) -> Result<()> {
        let before = self.relations.len();
        let body = self.read(head.body..end)?;
        let relations = self.relations.split_off(before);
        let value = match body {
            _ if head.is_applied => self.function(head, body, relations),
            Some(value) => self.machine.define(value).map(Defined::Expression),
            None => Ok(Defined::Relations(relations)),
        };
        let value = value.map_err(|error| self.source.place(at, error))?;
        self.definitions[head.name as usize] =
            Some(Definition { value, parameters: head.parameters.clone(), used: false });
        Ok(())
    }

    fn function(&mut self, head: &Head, value: Option<Value>, relations: Vec<Formula>) -> Result<Defined> {
        let (body, relations) = match value {
            Some(value) => (value.into_expression(self.machine.plane)?, None),
            None => Formula::all(relations).map(|all| (all.condition().clone(), Some(all)))?,
        };
        let parameters = &self.lexed.tokens[head.parameters.clone()];
        // After `a := x^2; f(x) := a + 1`, some systems put the argument into `a`, and others do not.
        if let Some(name) = parameter_names(self.lexed, parameters).find(|name| body.has(name)) {
            let message = format!(
                "`{}` is a parameter here, and also a variable of something that the body uses; pass it to that as an \
                 argument, or rename the parameter",
                excerpt(name)
            );
            return Err(self.source.refuse(parameters[0].start, message));
        }
        let varies = body.variables().iter().any(|name| !is_bound(name));
        let names = &self.lexed.names[self.lexed.parameters.clone()][..parameters.len().div_ceil(2)];
        let index = self.machine.define_function(names.iter().map(|name| name.as_str().into()).collect(), body)?;
        Ok(Defined::Function { index, varies, relations })
    }

    /// Reads a defined name, and gives the number of tokens taken.
    pub(super) fn defined(&mut self, tokens: &[Token], index: usize, name: usize) -> Result<usize> {
        let token = tokens[index];
        let shown = || token.quoted(self.source);
        let Some(definition) = &mut self.definitions[name] else {
            return Err(self.source.refuse(token.start, format!("{} is not defined yet", shown())));
        };
        definition.used = true;
        let (parameters, value) = (&tokens[definition.parameters.clone()], definition.value.clone());
        let is_called = is_called(&tokens[index..]);
        let may_be_relation = index == self.frame.item && self.frame.free && !self.in_comparison();
        if let Defined::Function { relations, .. } = &value {
            if !is_called {
                let message = format!("{} is a function; put its arguments in brackets right after it", shown());
                return Err(self.source.refuse(token.start, message));
            }
            if relations.is_some() && !may_be_relation {
                return Err(self.refuse_relation(token));
            }
            self.open(index + 1, Some(Call::Defined(name as u32)), false);
            return Ok(2);
        }
        let varies = !self.is_constant(&value);
        let has_arguments = is_called && (varies || !parameters.is_empty());
        if has_arguments && (parameters.is_empty() || !has_own_arguments(self.lexed, &tokens[index..], parameters)) {
            let message = format!(
                "{} takes no such arguments; define it as in `f(t) := ...`, or write `*` for a product",
                shown()
            );
            return Err(self.source.refuse(token.start, message));
        }
        self.used_definition |= varies;
        match value {
            Defined::Expression(value) => drop(self.atom(Op::Load(value), token.start, varies)),
            Defined::Relations(relations) if may_be_relation => {
                relations.into_iter().try_for_each(|relation| self.keep(relation, token.start))?;
                (self.frame.lists, self.state) = (true, State::Done);
            }
            _ => return Err(self.refuse_relation(token)),
        }
        Ok(if has_arguments { parameters.len() + 3 } else { 1 })
    }

    /// Applies the function with this name to its arguments, whose steps end the program.
    pub(super) fn apply_defined(&mut self, name: u32, last: Operand, token: Token) -> Result<State> {
        let Some(Definition { value: Defined::Function { index, varies, relations }, parameters, .. }) =
            self.definitions[name as usize].clone()
        else {
            unreachable!("only a function opens such a call")
        };
        let mut arguments = std::mem::take(&mut self.frame.arguments);
        arguments.push(last);
        let wanted = parameters.len().div_ceil(2);
        if arguments.len() != wanted {
            let shown = token.quoted(self.source);
            let message = format!("the number of arguments of {shown} is {wanted}, but here it is {}", arguments.len());
            return Err(self.source.refuse(token.start, message));
        }
        self.emit(Op::Apply(index), token.start);
        let varies = varies || arguments.iter().any(|argument| argument.varies);
        self.used_definition |= varies;
        let result = Operand { start: arguments[0].start, at: token.start, varies };
        let Some(relations) = relations else { return Ok(State::After(result)) };
        let condition = self.evaluate(result)?.into_expression(self.machine.plane)?;
        for relation in relations.map(|_| Ok(condition))?.conjuncts(self.job)? {
            self.keep(relation, token.start)?;
        }
        Ok(State::Done)
    }

    pub fn is_constant(&self, value: &Defined) -> bool {
        matches!(*value, Defined::Expression(index) if self.machine.definitions[index as usize].1.is_constant())
    }
}
