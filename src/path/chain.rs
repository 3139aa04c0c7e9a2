//! Segments, and the joints between them.

use super::boxes::BoxTree;
use super::segment::Segment;
use crate::job::{Job, Result};

/// Segments of which each starts where the one before it ends.
#[derive(Debug, Default)]
pub struct Subpath {
    pub segments: Vec<Segment>,
    /// Whether the last is joined to the first.
    pub is_closed: bool,
}

/// The segments that are joined to one at its start and at its end. Those that are all joint are passed over.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Neighbours {
    pub before: Option<usize>,
    pub after: Option<usize>,
}

#[derive(Debug)]
pub struct Path {
    pub segments: Vec<Segment>,
    pub(super) neighbours: Vec<Neighbours>,
    /// Of the segments that have a point of their own. A joint belongs to the segment that it starts, so one without length
    /// has none if another follows.
    pub(super) boxes: BoxTree,
}

impl Path {
    pub fn new(job: &Job, subpaths: Vec<Subpath>) -> Result<Path> {
        let mut all = Vec::new();
        let mut neighbours = Vec::new();
        let mut boxed = Vec::new();
        for Subpath { segments, is_closed } in subpaths {
            let is_closed = is_closed && !segments.iter().all(Segment::is_point);
            let first = all.len();
            all.extend(segments);
            neighbours.resize(all.len(), Neighbours::default());
            let has_own_point = |&index: &usize| !all[index].is_point() || !is_closed && index + 1 == all.len();
            let mut chain: Vec<usize> = (first..all.len()).filter(has_own_point).collect();
            boxed.extend_from_slice(&chain);
            if is_closed {
                chain.push(chain[0]);
            }
            for joint in chain.windows(2) {
                neighbours[joint[0]].after = Some(joint[1]);
                neighbours[joint[1]].before = Some(joint[0]);
            }
        }
        let boxes = BoxTree::new(job, boxed.into_iter().map(|index| (index, &all[index].hull[..])))?;
        Ok(Path { segments: all, neighbours, boxes })
    }
}
