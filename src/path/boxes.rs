//! A tree of boxes, which finds the pairs that meet in about the time that it takes to list them.
//!
//! Each node has an upright box, and a rectangle along its segments, which parts those that are long and slanted.

use super::rectangle::{Axes, Point, Rectangle, union};
use crate::arith::Span;
use crate::job::{Job, Result};

type Bounds = [Span; 2];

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
    rectangle: Rectangle,
    count: usize,
    content: Content,
}

/// The root is the last node.
#[derive(Debug, Default)]
pub struct BoxTree(Vec<Node>);

/// A segment, while the tree is built.
struct Item<'a> {
    index: usize,
    hull: &'a [Point],
    /// On the axes of the node that is being made.
    spans: [Span; 2],
}

impl Item<'_> {
    fn chord(&self) -> Point {
        [0, 1].map(|axis| self.hull[self.hull.len() - 1][axis] - self.hull[0][axis])
    }

    fn middle(&self, axis: usize) -> f64 {
        self.spans[axis].lo / 2.0 + self.spans[axis].hi / 2.0
    }

    fn bounds(&self) -> Bounds {
        [0, 1].map(|axis| {
            // The conversion to doubles has truncated: it errs by less than one last place, or by less than 1e-300.
            let values = || self.hull.iter().map(|point| point[axis]);
            let lo = values().fold(f64::INFINITY, f64::min);
            let hi = values().fold(f64::NEG_INFINITY, f64::max);
            Span { lo: lo.next_down() - 1e-300, hi: hi.next_up() + 1e-300 }
        })
    }
}

/// The rectangle along some items, on whose axes they are then measured.
fn enclose(items: &mut [Item]) -> Rectangle {
    let axes = Axes::along(items.iter().map(Item::chord));
    let measure = |item: &mut Item| {
        let own = Rectangle::around(axes, item.hull);
        item.spans = own.spans;
        own
    };
    items.iter_mut().map(measure).reduce(Rectangle::union).expect("a node has an item")
}

/// The axis on which the middles are spread the most, unless the items are so long on it that the halves would not part.
fn axis_to_halve(items: &[Item], slack: f64) -> usize {
    let merit = |axis: usize| {
        let middles = || items.iter().map(|item| item.middle(axis));
        let spread = middles().fold(f64::NEG_INFINITY, f64::max) - middles().fold(f64::INFINITY, f64::min);
        let lengths = items.iter().map(|item| item.spans[axis].hi - item.spans[axis].lo);
        let mean_length = lengths.sum::<f64>() / items.len() as f64;
        let parting = (spread / (mean_length + slack)).min(1.0);
        [parting, spread]
    };
    usize::from(merit(1) > merit(0))
}

impl BoxTree {
    /// Of numbered segments, each with points whose convex hull holds it.
    pub fn new<'a>(job: &Job, hulls: impl Iterator<Item = (usize, &'a [Point])>) -> Result<BoxTree> {
        let mut items: Vec<Item> = hulls.map(|(index, hull)| Item { index, hull, spans: [Span::ALL; 2] }).collect();
        job.reserve(2.0 * items.len() as f64 * size_of::<Node>() as f64, "the boxes of a path")?;
        let mut tree = BoxTree(Vec::with_capacity(2 * items.len()));
        if !items.is_empty() {
            tree.add(job, &mut items)?;
        }
        Ok(tree)
    }

    /// Halves the items by their middles.
    fn add(&mut self, job: &Job, items: &mut [Item]) -> Result<usize> {
        let count = items.len();
        let rectangle = enclose(items);
        let node = if let [item] = items {
            Node { bounds: item.bounds(), rectangle, count, content: Content::Item(item.index) }
        } else {
            job.poll()?;
            let axis = axis_to_halve(items, rectangle.slack);
            items.select_nth_unstable_by(count / 2, |a, b| a.middle(axis).total_cmp(&b.middle(axis)));
            let (lower, upper) = items.split_at_mut(count / 2);
            let halves = [self.add(job, lower)?, self.add(job, upper)?];
            let bounds = union(self.0[halves[0]].bounds, self.0[halves[1]].bounds);
            Node { bounds, rectangle, count, content: Content::Nodes(halves) }
        };
        self.0.push(node);
        Ok(self.0.len() - 1)
    }

    /// The pairs of an item here and one there whose boxes and rectangles meet, in order.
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
            if !(0..2).all(|axis| a.bounds[axis].meets(b.bounds[axis])) || a.rectangle.is_apart_from(&b.rectangle) {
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
