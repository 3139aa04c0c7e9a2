//! Tests on the signs of quantities.

use std::sync::Arc;

use crate::job::Result;
use crate::poly::Comparison;

/// The index of a quantity.
pub type Id = usize;

/// Members are tried in order, and only until the answer is known: a quantity is defined where it is reached.
#[derive(Clone, Debug, PartialEq)]
pub enum Test {
    Sign(Id, Comparison),
    All(Vec<Test>),
    Any(Vec<Test>),
    /// That the condition of a case has this outcome.
    Outcome(Arc<Test>, bool),
}

impl Test {
    pub fn constant(holds: bool) -> Test {
        if holds { Test::All(Vec::new()) } else { Test::Any(Vec::new()) }
    }

    /// The outcome, if the test asks about no quantity.
    pub fn as_constant(&self) -> Option<bool> {
        match self {
            Test::All(members) if members.is_empty() => Some(true),
            Test::Any(members) if members.is_empty() => Some(false),
            _ => None,
        }
    }

    /// The `or` of some tests if `deciding` is true, and their `and` if it is false.
    fn joined(members: impl IntoIterator<Item = Test>, deciding: bool) -> Test {
        let mut all = Vec::new();
        for member in members {
            match (member, deciding) {
                (member, _) if member.as_constant() == Some(deciding) => return member,
                (Test::Any(inner), true) | (Test::All(inner), false) if all.is_empty() => all = inner,
                (Test::Any(inner), true) | (Test::All(inner), false) => all.extend(inner),
                (member, _) => all.push(member),
            }
        }
        match (all.len(), deciding) {
            (1, _) => all.remove(0),
            (_, true) => Test::Any(all),
            (_, false) => Test::All(all),
        }
    }

    pub fn all(members: impl IntoIterator<Item = Test>) -> Test {
        Test::joined(members, false)
    }

    pub fn any(members: impl IntoIterator<Item = Test>) -> Test {
        Test::joined(members, true)
    }

    /// The members of an `and`, and otherwise the test itself.
    pub fn conjuncts(&self) -> &[Test] {
        if let Test::All(members) = self { members } else { std::slice::from_ref(self) }
    }

    /// What is left to test where these quantities are zero.
    pub fn given_zero(&self, zeros: &[Id]) -> Test {
        match self {
            Test::Sign(id, comparison) if zeros.contains(id) => Test::constant(comparison.holds(0)),
            Test::All(members) => Test::all(members.iter().map(|member| member.given_zero(zeros))),
            Test::Any(members) => Test::any(members.iter().map(|member| member.given_zero(zeros))),
            _ => self.clone(),
        }
    }

    pub fn holds(&self, sign: &mut impl FnMut(Id) -> Result<i32>) -> Result<bool> {
        let (members, deciding) = match self {
            Test::Sign(id, comparison) => return Ok(comparison.holds(sign(*id)?)),
            Test::Outcome(condition, outcome) => return Ok(condition.holds(sign)? == *outcome),
            Test::All(members) => (members, false),
            Test::Any(members) => (members, true),
        };
        for member in members {
            let holds = match member {
                &Test::Sign(id, comparison) => comparison.holds(sign(id)?),
                _ => member.holds(sign)?,
            };
            if holds == deciding {
                return Ok(deciding);
            }
        }
        Ok(!deciding)
    }

    /// Calls `visit` on each quantity that it asks about.
    pub fn walk(&self, visit: &mut impl FnMut(Id)) {
        match self {
            Test::Sign(id, _) => visit(*id),
            Test::Outcome(condition, _) => condition.walk(visit),
            Test::All(members) | Test::Any(members) => members.iter().for_each(|member| member.walk(visit)),
        }
    }

    /// How many tests a walk through it passes.
    pub fn size(&self) -> usize {
        match self {
            Test::Sign(..) => 1,
            Test::Outcome(condition, _) => 1 + condition.size(),
            Test::All(members) | Test::Any(members) => 1 + members.iter().map(Test::size).sum::<usize>(),
        }
    }
}
