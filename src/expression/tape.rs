//! The one evaluator. It lists the nodes with parts first, visits each once however often it is shared, and never recurses.

use std::collections::HashMap;

use smallvec::SmallVec;

use super::graph::{Expression, Operation};
use crate::job::{Job, Result};
use crate::poly::PolyN;

/// Nodes between two polls, and between two looks at the budget.
const NODES_PER_POLL: usize = 64;
const NODES_PER_RESERVATION: usize = 1 << 12;
/// What a node takes on a tape, with the slack of growing lists.
const STEP_BYTES: f64 = 96.0;
/// What a node takes in a graph, besides its polynomial.
const NODE_BYTES: f64 = 256.0;

/// The values of a node's parts, in order.
pub type Parts<V> = SmallVec<[V; 2]>;

/// A meaning for each operation.
pub trait Arithmetic {
    type Value: Clone;

    /// Whether this node is evaluated without its parts.
    fn takes_whole(&self, _node: &Expression) -> bool {
        false
    }

    /// The value of a node from those of its parts, of which it gets none if it takes the node whole.
    fn apply(&mut self, job: &Job, node: &Expression, parts: Parts<Self::Value>) -> Result<Self::Value>;

    /// What a value holds besides its own size, if that can be much.
    fn bytes(&self, _value: &Self::Value) -> f64 {
        0.0
    }
}

enum Step<'a> {
    /// Takes the values of this many parts off the stack, and leaves that of the node.
    Apply(&'a Expression, usize),
    /// Copies the top of the stack into a slot, for the later uses of a shared node.
    Keep(usize),
    Recall(usize),
}

/// An expression in postfix order.
struct Tape<'a> {
    steps: Vec<Step<'a>>,
    /// For each slot, how often it is recalled.
    uses: Vec<usize>,
}

impl<'a> Tape<'a> {
    fn new(job: &Job, root: &'a Expression, takes_whole: impl Fn(&Expression) -> bool) -> Result<Self> {
        let mut tape = Tape { steps: Vec::new(), uses: Vec::new() };
        let mut slots: HashMap<usize, usize> = HashMap::new();
        // The nodes from the root down, each with its parts and the number of those that are done.
        let opened = |node: &'a Expression| (node, if takes_whole(node) { &[] } else { node.parts() }, 0);
        let mut path: Vec<(&Expression, &[Expression], usize)> = vec![opened(root)];
        let mut turns = 0usize;
        while let Some((node, parts, done)) = path.last_mut() {
            turns += 1;
            if turns.is_multiple_of(NODES_PER_RESERVATION) {
                job.poll()?;
                job.reserve(turns as f64 * STEP_BYTES / 2.0, "the expression")?;
            }
            if let Some(part) = parts.get(*done) {
                *done += 1;
                match part.shared_address().and_then(|address| slots.get(&address)) {
                    Some(&slot) => {
                        tape.uses[slot] += 1;
                        tape.steps.push(Step::Recall(slot));
                    }
                    None => path.push(opened(part)),
                }
                continue;
            }
            let (node, count) = (*node, parts.len());
            path.pop();
            tape.steps.push(Step::Apply(node, count));
            // A variable or a number is as quickly made again.
            if let Some(address) = node.shared_address().filter(|_| !node.parts().is_empty() && !path.is_empty()) {
                slots.insert(address, tape.uses.len());
                tape.steps.push(Step::Keep(tape.uses.len()));
                tape.uses.push(0);
            }
        }
        Ok(tape)
    }

    fn run<A: Arithmetic>(mut self, job: &Job, arithmetic: &mut A) -> Result<A::Value> {
        let mut stack: Vec<A::Value> = Vec::new();
        let mut slots: HashMap<usize, A::Value> = HashMap::new();
        let mut next_count = NODES_PER_POLL;
        for (index, step) in self.steps.iter().enumerate() {
            if index % NODES_PER_POLL == NODES_PER_POLL - 1 {
                job.poll()?;
            }
            match *step {
                Step::Apply(node, count) => {
                    let parts = stack.drain(stack.len() - count..).collect();
                    stack.push(arithmetic.apply(job, node, parts)?);
                }
                Step::Keep(slot) if self.uses[slot] > 0 => drop(slots.insert(slot, stack[stack.len() - 1].clone())),
                Step::Keep(_) => {}
                Step::Recall(slot) => {
                    self.uses[slot] -= 1;
                    let value = if self.uses[slot] == 0 { slots.remove(&slot) } else { slots.get(&slot).cloned() };
                    stack.push(value.expect("a slot is kept before it is recalled"));
                }
            }
            // The values that wait are measured each time that they have grown by half.
            let waiting = stack.len() + slots.len();
            if waiting >= next_count {
                next_count += next_count / 2;
                let held: f64 = stack.iter().chain(slots.values()).map(|value| arithmetic.bytes(value)).sum();
                job.reserve(2.0 * (held + (waiting * size_of::<A::Value>()) as f64), "the parts of the expression")?;
            }
        }
        Ok(stack.pop().expect("the root has a value"))
    }
}

impl Expression {
    pub fn evaluate<A: Arithmetic>(&self, job: &Job, arithmetic: &mut A) -> Result<A::Value> {
        self.evaluate_within(job, job, arithmetic)
    }

    /// The same, with a job of its own for the arithmetic, whose budget need not hold the list of nodes.
    pub fn evaluate_within<A: Arithmetic>(&self, job: &Job, inner: &Job, arithmetic: &mut A) -> Result<A::Value> {
        Tape::new(job, self, |node| arithmetic.takes_whole(node))?.run(inner, arithmetic)
    }

    /// All nodes, with parts first. A shared one that has parts comes once.
    pub fn nodes(&self, job: &Job) -> Result<impl Iterator<Item = &Expression> + use<'_>> {
        let steps = Tape::new(job, self, |_| false)?.steps.into_iter();
        Ok(steps.filter_map(|step| if let Step::Apply(node, _) = step { Some(node) } else { None }))
    }

    /// What the graph takes.
    pub fn bytes(&self, job: &Job) -> Result<f64> {
        let bytes = |node: &Expression| match node.operation() {
            Operation::Variable(_) | Operation::Number(_) => 0.0,
            Operation::Polynomial(poly) => {
                let below = 8.0 * poly.denominator().as_limbs().len() as f64;
                NODE_BYTES + PolyN::from(poly.numerator().clone()).bytes() + below
            }
            _ => NODE_BYTES,
        };
        Ok(self.nodes(job)?.map(bytes).sum())
    }

    /// Reserves for this many more nodes than `count`, every so often.
    pub(super) fn count_nodes(job: &Job, count: &mut usize, more: usize) -> Result<()> {
        let is_due = (*count + more) / NODES_PER_RESERVATION > *count / NODES_PER_RESERVATION;
        *count += more;
        if is_due { job.reserve(*count as f64 * NODE_BYTES, "the expression") } else { Ok(()) }
    }
}
