//! Which statements define their first name, and which are equations in it.
//!
//! `u := t^2` defines `u`, and `y = x^2` is an equation. `u = t^2` is in doubt, and is settled by the rest of the text: it
//! is an equation if the text then has two variables, or if `u` looks like one more coordinate, and otherwise a definition.

use super::finding::PLANE;
use super::{Meaning, NAME_THEM, Resolver, indexed, is_letter};
use crate::job::{Error, Job, Result};
use crate::poly::Comparison;
use crate::text::layout::{Head, Statement};
use crate::text::source::excerpt;
use crate::text::token::{Kind, Token, outside_conditions};
use crate::text::words;

/// The first statement that has a name in its head.
#[derive(Clone, Copy)]
struct Candidate<'a> {
    name: usize,
    head: &'a Head,
    body: &'a [Token],
    /// The offset of the statement.
    at: u32,
}

/// What a name is, as far as its own statement tells.
enum Verdict {
    Variable,
    Definition,
    Doubtful,
}

/// What the rest of the text says about the names in doubt.
struct Surroundings {
    /// There are at most two variables even if every name in doubt is one.
    has_room: bool,
    /// Without the names in doubt there are fewer than two variables.
    lacks_variable: bool,
    /// The text is one statement, or its other names are all made of `x` and `y`, or of the given variables.
    is_plain: bool,
    /// Some statement is certainly a relation.
    has_relation: bool,
}

impl Candidate<'_> {
    fn has_parameters(&self) -> bool {
        !self.head.parameters.is_empty()
    }

    fn varies(&self) -> bool {
        self.body.iter().any(|token| token.kind.name().is_some())
    }
}

impl<'a> Resolver<'a> {
    /// Marks the names that are defined, and takes the head off each statement that is an equation.
    pub(super) fn find_definitions(
        &self,
        job: &Job,
        statements: &mut [Statement],
        meanings: &mut [Meaning],
    ) -> Result<()> {
        let mut variables = Vec::new();
        let mut doubtful = Vec::new();
        for (name, meaning) in meanings.iter_mut().enumerate() {
            job.poll()?;
            let Some(candidate) = self.candidate(name, statements) else {
                variables.extend(self.usage[name].first.map(|_| name));
                continue;
            };
            match self.judge_alone(candidate)? {
                Verdict::Variable => variables.push(name),
                Verdict::Definition => *meaning = Meaning::Definition,
                Verdict::Doubtful => doubtful.push(candidate),
            }
        }
        let surroundings = self.surroundings(job, statements, &variables, &doubtful)?;
        for candidate in doubtful {
            if self.defines_in(&surroundings, candidate)? {
                meanings[candidate.name] = Meaning::Definition;
            }
        }
        self.remove_heads_of_equations(statements, meanings)
    }

    fn candidate<'s>(&'s self, name: usize, statements: &'s [Statement]) -> Option<Candidate<'s>> {
        let statement = &statements[self.usage[name].head?];
        let head = statement.head.as_ref()?;
        let body = &self.lexed.tokens[head.body..statement.tokens.end];
        Some(Candidate { name, head, body, at: self.lexed.tokens[statement.tokens.start].start })
    }

    fn judge_alone(&self, candidate: Candidate) -> Result<Verdict> {
        let Candidate { name, head, body, .. } = candidate;
        let usage = self.usage[name];
        let is_known = self.is_known(self.name(name));
        let end = body.last().map_or(candidate.at, |last| last.end);
        let is_used_already = usage.first.is_some_and(|first| first < end);
        if is_known || is_used_already {
            // A product such as x(y) = 1 is an equation, but y(x) = x^2 is hardly one.
            let is_parameter = |token: &Token| token.kind == self.lexed.tokens[head.parameters.start].kind;
            let is_graph = is_known && candidate.has_parameters() && body.iter().any(is_parameter);
            return if head.certain || is_graph || head.is_applied {
                Err(self.refuse_definition(candidate))
            } else {
                Ok(Verdict::Variable)
            };
        }
        let mut is_outside_conditions = outside_conditions();
        let holds_equation =
            body.iter().any(|token| is_outside_conditions(token) && token.kind == Kind::Compare(Comparison::Equal));
        let is_function = candidate.has_parameters() && !usage.bare;
        Ok(if head.certain || holds_equation || is_function { Verdict::Definition } else { Verdict::Doubtful })
    }

    fn refuse_definition(&self, candidate: Candidate) -> Error {
        let text = excerpt(self.name(candidate.name));
        let message = format!("`{text}` is a variable and cannot be defined; write an equation, `{text} = ...`");
        self.source.refuse(candidate.at, message)
    }

    fn surroundings(
        &self,
        job: &Job,
        statements: &[Statement],
        variables: &[usize],
        doubtful: &[Candidate],
    ) -> Result<Surroundings> {
        let are_open = self.fixed.is_none();
        let all: Vec<usize> = variables.iter().copied().chain(doubtful.iter().map(|each| each.name)).collect();
        let is_known = |name: usize| self.is_known(self.name(name));
        let is_relation =
            |statement: &Statement| statement.head.as_ref().is_none_or(|head| is_known(head.name as usize));
        Ok(Surroundings {
            has_room: are_open && self.atoms(job, &all, PLANE)?.len() <= 2,
            lacks_variable: are_open && self.atoms(job, variables, PLANE)?.len() < 2,
            is_plain: statements.len() == 1 || variables.iter().all(|&name| is_known(name)),
            has_relation: statements.iter().any(is_relation),
        })
    }

    /// Whether a name in doubt is defined. It fails for one that looks like a variable, where the variables are named.
    fn defines_in(&self, surroundings: &Surroundings, candidate: Candidate) -> Result<bool> {
        let text = self.name(candidate.name);
        let usage = self.usage[candidate.name];
        let varies = candidate.varies();
        let is_label = words::is_label(text);
        let is_set_once = usage.heads == 1;
        // As `f` does in `f = x^2 - 2`.
        let labels_polynomial = is_label && surroundings.is_plain && varies && is_set_once && !usage.bare;
        if surroundings.has_room && !labels_polynomial {
            return Ok(false);
        }
        let is_coordinate = is_letter(indexed(text).0) && !is_label || words::is_greek(text);
        let is_idle = is_set_once && usage.first.is_none();
        let is_solved_for = is_idle && (surroundings.has_relation || !varies);
        let is_needed = varies && surroundings.lacks_variable;
        let is_variable = text == "z" || is_coordinate && (is_solved_for || is_needed);
        if is_variable && self.fixed.is_some() {
            let text = excerpt(text);
            let message =
                format!("`{text}` is not among the variables; write `{text} :=` to define it, or {NAME_THEM}");
            return Err(self.source.refuse(candidate.at, message));
        }
        Ok(!is_variable)
    }

    /// Only the first statement of a defined name keeps its head.
    fn remove_heads_of_equations(&self, statements: &mut [Statement], meanings: &[Meaning]) -> Result<()> {
        let tokens = &self.lexed.tokens;
        for (place, statement) in statements.iter_mut().enumerate() {
            let Some(head) = &statement.head else { continue };
            let name = head.name as usize;
            let is_defined = meanings[name] == Meaning::Definition;
            if is_defined && self.usage[name].head == Some(place) {
                continue;
            }
            // After a definition of f, `f = 0` and `f = g` are equations. Anything longer may define it anew.
            let is_simple = matches!(tokens[head.body..statement.tokens.end], [only] if only.kind.ends_operand());
            let has_defining_sign = head.certain && tokens[head.body - 1].kind != Kind::Assign;
            if has_defining_sign || (head.certain || is_defined) && !is_simple {
                let text = excerpt(self.name(name));
                let message = format!("`{text}` is given a value twice; use another name, or `==` for an equation");
                return Err(self.source.refuse(tokens[statement.tokens.start].start, message));
            }
            statement.head = None;
        }
        Ok(())
    }
}
