//! New graphs from old ones: substitution, and any other change of some nodes.

use super::graph::{Expression, Operation};
use super::names::Name;
use super::tape::{Arithmetic, Parts};
use crate::job::{Job, Result};

/// Builds each node again on its changed parts.
struct Rewriter<R> {
    /// What stands for a node, if that is not made from its parts.
    replacement: R,
    nodes: usize,
}

impl<R: Fn(&Expression) -> Option<Expression>> Arithmetic for Rewriter<R> {
    type Value = Expression;

    fn takes_whole(&self, node: &Expression) -> bool {
        (self.replacement)(node).is_some()
    }

    fn apply(&mut self, job: &Job, node: &Expression, parts: Parts<Expression>) -> Result<Expression> {
        if parts.is_empty() {
            return Ok((self.replacement)(node).unwrap_or_else(|| node.clone()));
        }
        Expression::count_nodes(job, &mut self.nodes, 1)?;
        match node.operation() {
            Operation::Power(exponent) => parts[0].clone().power(job, *exponent),
            operation => Ok(Expression::new(operation.clone(), parts)),
        }
    }
}

impl Expression {
    /// The graph in which each node that has a replacement gives way to it.
    pub fn rewritten(&self, job: &Job, replacement: impl Fn(&Expression) -> Option<Expression>) -> Result<Expression> {
        self.evaluate(job, &mut Rewriter { replacement, nodes: 0 })
    }

    /// Puts each value in the place of its variable, all at once.
    pub fn substituted(&self, job: &Job, values: &[(Name, Expression)]) -> Result<Expression> {
        self.rewritten(job, |node| match values.iter().find(|(name, _)| node.has(name)) {
            None => Some(node.clone()),
            Some((_, value)) => node.as_variable().map(|_| value.clone()),
        })
    }

    /// Gives each variable of one list the name in the same place of another.
    pub fn renamed(&self, job: &Job, old: &[Name], new: &[Name]) -> Result<Expression> {
        if old == new {
            return Ok(self.clone());
        }
        let values: Vec<_> = old.iter().cloned().zip(new.iter().cloned().map(Expression::variable)).collect();
        self.substituted(job, &values)
    }
}
