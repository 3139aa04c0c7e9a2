//! A tree of boxes, which finds the pairs that meet in about the time that it takes to list them.

use crate::arith::Span;
use crate::job::{Job, Result};

pub type Bounds = [Span; 2];

/// The budget is looked at, and the job polled, after this many steps.
const STEPS_PER_POLL: usize = 4096;
/// What a pair takes here, and until it has been solved.
const PAIR_BYTES: f64 = 128.0;

#[derive(Clone, Copy, Debug)]
enum Content {
    Item(usize),
    Nodes([usize; 2]),
}

#[derive(Debug)]
struct Node {
    bounds: Bounds,
    count: usize,
    content: Content,
}

/// The root is the last node.
#[derive(Debug, Default)]
pub struct BoxTree(Vec<Node>);

fn union(a: Bounds, b: Bounds) -> Bounds {
    [0, 1].map(|axis| Span { lo: a[axis].lo.min(b[axis].lo), hi: a[axis].hi.max(b[axis].hi) })
}

impl BoxTree {
    pub fn new(job: &Job, mut items: Vec<(usize, Bounds)>) -> Result<BoxTree> {
        let mut tree = BoxTree::default();
        if !items.is_empty() {
            tree.add(job, &mut items)?;
        }
        Ok(tree)
    }

    /// Halves the items by their middles, along the axis on which those are spread the most.
    fn add(&mut self, job: &Job, items: &mut [(usize, Bounds)]) -> Result<usize> {
        let count = items.len();
        let node = if let [(item, bounds)] = *items {
            Node { bounds, count, content: Content::Item(item) }
        } else {
            job.poll()?;
            let middle = |item: &(usize, Bounds), axis: usize| item.1[axis].lo / 2.0 + item.1[axis].hi / 2.0;
            let spread = |axis: usize| {
                let middles = || items.iter().map(|item| middle(item, axis));
                middles().fold(f64::NEG_INFINITY, f64::max) - middles().fold(f64::INFINITY, f64::min)
            };
            let axis = usize::from(spread(1) > spread(0));
            items.select_nth_unstable_by(count / 2, |a, b| middle(a, axis).total_cmp(&middle(b, axis)));
            let (lower, upper) = items.split_at_mut(count / 2);
            let halves = [self.add(job, lower)?, self.add(job, upper)?];
            let bounds = union(self.0[halves[0]].bounds, self.0[halves[1]].bounds);
            Node { bounds, count, content: Content::Nodes(halves) }
        };
        self.0.push(node);
        Ok(self.0.len() - 1)
    }

    /// The pairs of an item here and one there whose boxes meet, in order.
    pub fn pairs(&self, job: &Job, other: &BoxTree) -> Result<Vec<[usize; 2]>> {
        let mut pairs = Vec::new();
        let mut open = Vec::from_iter(self.0.len().checked_sub(1).zip(other.0.len().checked_sub(1)));
        let mut steps = 0;
        while let Some((here, there)) = open.pop() {
            steps += 1;
            if steps % STEPS_PER_POLL == 0 {
                job.poll()?;
                job.reserve(pairs.len() as f64 * PAIR_BYTES, "the pairs of segments that may meet")?;
            }
            let (a, b) = (&self.0[here], &other.0[there]);
            if !(0..2).all(|axis| a.bounds[axis].meets(b.bounds[axis])) {
                continue;
            }
            match (a.content, b.content) {
                (Content::Item(first), Content::Item(second)) => pairs.push([first, second]),
                (Content::Nodes(halves), _) if a.count >= b.count => open.extend(halves.map(|half| (half, there))),
                (_, Content::Nodes(halves)) => open.extend(halves.map(|half| (here, half))),
                (Content::Nodes(_), Content::Item(_)) => unreachable!("a node has more items than a leaf"),
            }
        }
        pairs.sort_unstable();
        Ok(pairs)
    }
}
