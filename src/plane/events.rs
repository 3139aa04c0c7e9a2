//! The vertical lines on which anything happens, in order, and the points on each.
//!
//! Doubles sort nearly all abscissas. Only those whose doubles overlap are compared exactly.

use smallvec::SmallVec;

use super::basis::Vertical;
use super::meetings::{Network, Passage};
use super::outline::Slot;
use super::shape::{Feature, StrandId};
use crate::arith::Span;
use crate::job::{Job, Result};
use crate::number::{Multiplicity, Number, sort_by};

/// Something that has an abscissa.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Event {
    Vertical(usize),
    /// A line of a shape's outline.
    Outline {
        shape: usize,
        line: usize,
    },
    Meeting(usize),
}

/// What the multiplicities at a point say about the order of the strands through it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Passing {
    /// Every two cross.
    Reversed,
    /// No two cross.
    Kept,
    Unknown,
}

/// A point on a line, where a vertex will be.
pub struct Stop {
    pub y: Number,
    /// One for each curve through it, in the order of the shapes.
    pub passages: SmallVec<[Passage; 2]>,
    /// None while it has no two curves.
    pub passing: Option<Passing>,
}

/// All that happens on one line.
pub struct Happening {
    pub x: Number,
    pub span: Span,
    pub vertical: Option<usize>,
    /// The shapes that have a line here, and which.
    pub outlines: SmallVec<[(usize, usize); 2]>,
    /// In order.
    pub stops: SmallVec<[Stop; 1]>,
}

pub struct Schedule<'a> {
    network: &'a Network,
    verticals: &'a [Vertical],
    /// In order.
    events: Vec<(Span, Event)>,
    /// Where each line's events start, and then the number of all.
    starts: Vec<usize>,
}

impl<'a> Schedule<'a> {
    pub fn new(job: &Job, network: &'a Network, verticals: &'a [Vertical]) -> Result<Self> {
        let mut events = Vec::new();
        for (index, vertical) in verticals.iter().enumerate() {
            events.push((vertical.x.span(job)?, Event::Vertical(index)));
        }
        for (shape, own) in network.shapes.iter().enumerate() {
            events.extend(own.spans.iter().enumerate().map(|(line, &span)| (span, Event::Outline { shape, line })));
        }
        events
            .extend(network.meetings.iter().enumerate().map(|(index, meeting)| (meeting.span, Event::Meeting(index))));
        job.poll()?;
        events.sort_unstable_by(|a, b| a.0.lo.total_cmp(&b.0.lo));

        let mut schedule = Schedule { network, verticals, events, starts: Vec::new() };
        let mut start = 0;
        while start < schedule.events.len() {
            job.poll()?;
            let mut reach = schedule.events[start].0.hi;
            let mut end = start + 1;
            while let Some((span, _)) = schedule.events.get(end).filter(|(span, _)| span.lo <= reach) {
                reach = reach.max(span.hi);
                end += 1;
            }
            schedule.starts.push(start);
            if end > start + 1 {
                schedule.resolve(job, start..end)?;
            }
            start = end;
        }
        schedule.starts.push(start);
        Ok(schedule)
    }

    /// Sorts a cluster exactly, and marks the lines in it after the first.
    fn resolve(&mut self, job: &Job, cluster: std::ops::Range<usize>) -> Result<()> {
        // Doubles depend on what was asked before, so they must not decide the order of equals.
        let mut events = self.events[cluster.clone()].to_vec();
        events.sort_unstable_by_key(|(_, event)| *event);
        let sorted = sort_by(events, |a, b| self.x(a.1).compare(job, self.x(b.1)))?;
        for (offset, pair) in sorted.windows(2).enumerate() {
            if self.x(pair[0].1).compare(job, self.x(pair[1].1))?.is_ne() {
                self.starts.push(cluster.start + offset + 1);
            }
        }
        self.events[cluster].copy_from_slice(&sorted);
        Ok(())
    }

    fn x(&self, event: Event) -> &'a Number {
        match event {
            Event::Vertical(index) => &self.verticals[index].x,
            Event::Outline { shape, line } => &self.network.shapes[shape].outline.lines[line].x,
            Event::Meeting(index) => &self.network.meetings[index].x,
        }
    }

    pub fn len(&self) -> usize {
        self.starts.len() - 1
    }

    /// The abscissa of a line, if there are that many.
    pub fn abscissa(&self, line: usize) -> Option<&'a Number> {
        (line < self.len()).then(|| self.x(self.events[self.starts[line]].1))
    }

    pub fn happening(&self, job: &Job, line: usize) -> Result<Happening> {
        let events = &self.events[self.starts[line]..self.starts[line + 1]];
        let (span, first) = events[0];
        let mut happening = Happening {
            x: self.x(first).clone(),
            span,
            vertical: None,
            outlines: SmallVec::new(),
            stops: SmallVec::new(),
        };
        for &(_, event) in events {
            match event {
                Event::Vertical(index) => happening.vertical = Some(index),
                Event::Outline { shape, line } => {
                    happening.outlines.push((shape, line));
                    let column = &self.network.shapes[shape].outline.lines[line].column;
                    for (point, y) in column.points.iter().enumerate().filter(|(point, _)| column.multiple[*point]) {
                        let passages = SmallVec::from_slice(&[(shape, Feature::Node { line, point })]);
                        happening.stops.push(Stop { y: y.clone(), passages, passing: None });
                    }
                }
                Event::Meeting(index) => {
                    let meeting = &self.network.meetings[index];
                    // Two strands are graphs of functions, so they cross exactly where their contact has an odd order.
                    let passing = meeting.second.map(|_| match meeting.multiplicity {
                        Multiplicity::Known(order) if order % 2 == 1 => Passing::Reversed,
                        Multiplicity::Known(_) => Passing::Kept,
                        _ => Passing::Unknown,
                    });
                    let passages = [meeting.first].into_iter().chain(meeting.second).collect();
                    happening.stops.push(Stop { y: meeting.y.clone(), passages, passing });
                }
            }
        }
        if happening.stops.len() > 1 {
            happening.stops = merged(job, happening.stops.into_vec())?.into();
        }
        Ok(happening)
    }
}

/// The stops in order, with those at one point made into one.
fn merged(job: &Job, stops: Vec<Stop>) -> Result<Vec<Stop>> {
    // Two stops on one curve are the same point exactly if they are on the same part of it.
    let order = |a: &Stop, b: &Stop| {
        job.poll()?;
        let is_same = a.passages.iter().any(|passage| b.passages.contains(passage));
        if is_same { Ok(std::cmp::Ordering::Equal) } else { a.y.compare(job, &b.y) }
    };
    let mut distinct: Vec<Stop> = Vec::new();
    for stop in sort_by(stops, order)? {
        match distinct.last_mut() {
            Some(last) if order(last, &stop)?.is_eq() => {
                for passage in stop.passages {
                    if let Err(place) = last.passages.binary_search_by_key(&passage.0, |known| known.0) {
                        last.passages.insert(place, passage);
                    }
                }
                last.passing = match (last.passing, stop.passing) {
                    (Some(one), Some(other)) if one != other => Some(Passing::Unknown),
                    (one, other) => one.or(other),
                };
            }
            _ => distinct.push(stop),
        }
    }
    Ok(distinct)
}

/// The strands that end in a slot of a shape's line from the left, or start there to the right, in order.
pub fn strands_at(
    network: &Network,
    (shape, line): (usize, usize),
    slot: Slot,
    side: Side,
) -> impl Iterator<Item = StrandId> {
    let own = &network.shapes[shape];
    let branches = own.outline.lines[line].branches(slot)[side as usize].clone();
    own.in_strip[line + side as usize][branches].iter().map(move |&strand| StrandId { shape, strand })
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    Left = 0,
    Right = 1,
}
