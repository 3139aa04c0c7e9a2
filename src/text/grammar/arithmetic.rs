//! The steps for powers, factors, terms and calls, each emitted when its last operand has ended.

use super::{Operand, Parser};
use crate::expression::Exponent;
use crate::job::Result;
use crate::text::program::{Op, Step, lone_variable, past_limits};
use crate::text::token::{Call, Token};
use crate::text::words::DERIVATIVE_FORM;

impl Parser<'_> {
    /// Applies a function to its arguments, whose steps end the program.
    pub(super) fn apply(&mut self, call: Call, last: Operand, name: Token) -> Result<Operand> {
        let arguments = std::mem::take(&mut self.frame.arguments);
        let first = arguments.first().copied().unwrap_or(last);
        let varies = last.varies || arguments.iter().any(|argument| argument.varies);
        match (call, arguments.len() + 1) {
            (Call::Same | Call::First | Call::Quotient | Call::Float, 1) => {}
            (Call::Sum, count) => (1..count).for_each(|_| self.emit(Op::Add, name.start)),
            (Call::Product, count) => (1..count).for_each(|_| self.emit(Op::Multiply, name.start)),
            (Call::Quotient, 2) => {
                self.invert(last);
                self.emit(Op::Multiply, name.start);
            }
            (Call::Power, 2) => {
                let exponent = self.exponent(last)?;
                self.note_root(first, exponent, last.at)?;
                self.raise(first, exponent, last.at)?;
            }
            (Call::Cases, count) => self.emit(Op::Cases(count as u32), name.start),
            (Call::Derivative | Call::DerivativeSign, _) => {
                self.differentiate(&[&arguments[..], &[last]].concat(), name)?
            }
            (Call::Abs, 1) => self.emit(Op::Abs, name.start),
            (Call::Extreme(kind), count) => (1..count).for_each(|_| self.emit(Op::Extreme(kind), name.start)),
            (Call::Radical(root), 1) => self.raise(last, Exponent { power: 1, root }, name.start)?,
            (Call::Surd, 2) => {
                let Exponent { power: index @ 1.., root: 1 } = self.exponent(last)? else {
                    return Err(self.source.refuse(last.at, "the index of a root must be a whole number above 0"));
                };
                self.raise(first, Exponent { power: 1, root: index as u32 }, last.at)?;
            }
            (Call::Float, 2) => {
                let exponent = self.exponent(last)?;
                if exponent.power > 0 || exponent.root > 1 {
                    let message =
                        "this is an exponent in Maple and a precision in SymPy; write the number as in `15e3`";
                    return Err(self.source.refuse(last.at, message));
                }
                let ten = self.atom(Op::Word(10), last.at, false);
                self.raise(ten, exponent, last.at)?;
                self.emit(Op::Multiply, name.start);
            }
            _ => {
                let message =
                    format!("{} cannot take these arguments; write it out with operators", name.quoted(self.source));
                return Err(self.source.refuse(name.start, message));
            }
        }
        Ok(Operand { start: first.start, at: name.start, varies })
    }

    /// The arguments are an expression and then variables, each perhaps with its order.
    fn differentiate(&mut self, arguments: &[Operand], name: Token) -> Result<()> {
        let refuse = |at: u32| self.source.refuse(at, DERIVATIVE_FORM);
        let [operand, others @ ..] = arguments else { unreachable!("a call has an argument") };
        let mut derivatives = Vec::new();
        let mut order = None;
        for &argument in others.iter().rev() {
            if argument.varies {
                let variable = lone_variable(&self.steps[argument.start..]).ok_or_else(|| refuse(argument.at))?;
                self.steps.truncate(argument.start);
                derivatives.push((variable, order.take().unwrap_or(1)));
                continue;
            }
            match self.exponent(argument)? {
                Exponent { power: power @ 0.., root: 1 } if order.is_none() => order = Some(power as u32),
                _ => return Err(refuse(argument.at)),
            }
        }
        if derivatives.is_empty() || order.is_some() {
            return Err(refuse(name.start));
        }
        let own = lone_variable(&self.steps[operand.start..]);
        if own.is_some_and(|own| derivatives.iter().all(|&(variable, _)| variable != own)) {
            let message = "this is a variable, and no function of another, so its derivative would be 0; write out the \
                           expression that it stands for";
            return Err(self.source.refuse(operand.at, message));
        }
        for (variable, order) in derivatives.into_iter().rev() {
            self.emit(Op::Derivative { variable, order }, name.start);
        }
        Ok(())
    }

    fn invert(&mut self, divisor: Operand) {
        self.emit(if divisor.varies { Op::Raise { power: -1, root: 1 } } else { Op::Invert }, divisor.at);
    }

    /// Takes an exponent off the end of the program.
    fn exponent(&mut self, operand: Operand) -> Result<Exponent> {
        if operand.varies {
            return Err(self
                .source
                .refuse(operand.at, "a variable in an exponent is not read; write a rational number"));
        }
        let value = self.machine.exponent(&self.steps[operand.start..]);
        self.steps.truncate(operand.start);
        value.map_err(|error| self.source.place(operand.at, error))
    }

    fn raise(&mut self, base: Operand, Exponent { power, root }: Exponent, at: u32) -> Result<()> {
        if root > 1 || power < 0 && base.varies {
            let power = power.try_into().map_err(|_| self.source.place(at, past_limits(root > 1)))?;
            self.emit(Op::Raise { power, root }, at);
            return Ok(());
        }
        if power < 0 {
            self.emit(Op::Invert, base.at);
        }
        self.emit(Op::Power(power.unsigned_abs() as u32), at);
        Ok(())
    }

    /// Applies the waiting powers, from the right.
    fn end_powers(&mut self, mut operand: Operand) -> Result<Operand> {
        let mut disputed = None;
        while let Some(base) = self.frame.bases.pop() {
            let size = self.exponent(operand)?;
            let exponent = if base.negative_exponent { Exponent { power: -size.power, ..size } } else { size };
            // MATLAB reads a^b^c as (a^b)^c and the others as a^(b^c), which agree if b^c = b c. Python has its `**`.
            let sign = self.lexed.tokens[base.sign];
            let is_two = matches!(self.steps[base.operand.start..], [Step { op: Op::Word(2), .. }]);
            let agree = exponent == Exponent::whole(1) || is_two && exponent == Exponent::whole(2);
            if !self.frame.bases.is_empty() && !agree && sign.text(self.source) != "**" {
                disputed = Some(sign.start);
            }
            self.note_root(base.operand, exponent, operand.at)?;
            self.raise(base.operand, exponent, operand.at)?;
            operand = base.operand;
        }
        if let Some(at) = disputed {
            self.machine.check(&self.steps[operand.start..])?;
            return Err(self.source.refuse(at, "systems disagree on a^b^c; write a^(b^c) or (a^b)^c"));
        }
        Ok(operand)
    }

    pub(super) fn end_factor(&mut self, operand: Operand) -> Result<()> {
        let operand = self.end_powers(operand)?;
        if std::mem::take(&mut self.frame.dividing) {
            self.invert(operand);
        }
        let frame = &mut self.frame;
        if frame.terms == 0 && frame.factors == 0 {
            frame.sum = operand;
        }
        frame.sum.varies |= operand.varies;
        frame.product_varies |= operand.varies;
        // Factors are merged as the digits of a binary counter carry, which balances the tree of a long product.
        frame.factors += 1;
        (0..frame.factors.trailing_zeros()).for_each(|_| self.emit(Op::Multiply, operand.at));
        Ok(())
    }

    pub(super) fn end_term(&mut self, operand: Operand) -> Result<()> {
        self.end_factor(operand)?;
        (1..std::mem::take(&mut self.frame.factors).count_ones()).for_each(|_| self.emit(Op::Multiply, operand.at));
        if std::mem::take(&mut self.frame.negated) {
            self.emit(Op::Negate, operand.at);
        }
        if self.frame.terms > 0 {
            self.emit(Op::Add, operand.at);
        }
        (self.frame.terms, self.frame.product_varies) = (self.frame.terms + 1, false);
        Ok(())
    }

    pub(super) fn end_sum(&mut self, operand: Operand) -> Result<Operand> {
        self.end_term(operand)?;
        self.frame.terms = 0;
        Ok(self.frame.sum)
    }
}
