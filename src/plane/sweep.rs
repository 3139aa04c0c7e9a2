//! A vertical line sweeps from left to right, and keeps the strands that it meets in order (Bentley and Ottmann).
//!
//! At a point, only the strands through it change places, and only their edges are cut. Each gap between two strands has
//! a face, and faces that turn out to be one are joined.

use std::ops::Range;

use rug::Rational;
use smallvec::SmallVec;

use super::events::{Happening, Passing, Schedule, Side, Stop, strands_at};
use super::graph::{End, HalfEdge, Vertex};
use super::meetings::Network;
use super::outline::Slot;
use super::rank::{Contact, Site};
use super::sets::Sets;
use super::shape::{Feature, Shape, StrandId};
use crate::arith::Span;
use crate::job::{Bulk, Job, Result};
use crate::number::{Number, partition, simplest_between, sort_by};

type Strands = SmallVec<[StrandId; 4]>;

/// What an edge lies on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Carrier {
    Strand(StrandId),
    Vertical(usize),
}

/// An edge runs to the right, or upward.
#[derive(Clone, Debug)]
pub struct SweptEdge {
    pub ends: [End; 2],
    pub carrier: Carrier,
    /// It stands for the polynomials that vanish on the edge. The sweep labels the shapes in order, and then the vertical lines.
    pub label: usize,
    /// On its left, which is above unless it is vertical, and on its right.
    pub faces: [usize; 2],
    /// The strips that it crosses. A vertical edge crosses none, and lies on the line before `start`.
    pub strips: Range<usize>,
}

/// A part of a face: all that lies between two neighbouring strands, over some strips.
#[derive(Clone, Debug)]
pub struct Trapezoid {
    pub strips: Range<usize>,
    pub floor: Option<StrandId>,
    pub ceiling: Option<StrandId>,
}

/// A line on which something happens. Strip i lies between lines i - 1 and i.
#[derive(Debug)]
pub struct SweptLine {
    pub x: Number,
    pub span: Span,
    pub vertices: Range<usize>,
    /// If the line is a vertical one of the arrangement, its lowest edge.
    pub lowest_edge: Option<usize>,
}

/// What the sweep knows of a vertex besides what callers see.
#[derive(Debug)]
pub struct Junction {
    /// Together they stand for the polynomials that vanish there.
    pub labels: SmallVec<[usize; 2]>,
    /// The half-edges that leave it, anticlockwise from straight down.
    pub around: SmallVec<[HalfEdge; 4]>,
    /// A face that it touches.
    pub face: usize,
}

#[derive(Debug, Default)]
pub struct Swept {
    pub lines: Bulk<SweptLine>,
    pub vertices: Bulk<Vertex>,
    pub junctions: Bulk<Junction>,
    pub edges: Bulk<SweptEdge>,
    /// The half-edges that come from infinity, anticlockwise from the top left.
    pub from_infinity: Vec<HalfEdge>,
    /// For each face, the part of it that crosses the most strips.
    pub trapezoids: Vec<Trapezoid>,
    /// For each strip, the face below all strands.
    pub lowest_faces: Vec<usize>,
    /// For each shape and each of its strands, its edges from the left. A strand of a conjugate has none.
    pub chains: Vec<Vec<Vec<usize>>>,
}

impl Swept {
    pub fn empty(job: &Job) -> Self {
        Swept {
            lines: job.bulk(Vec::new()),
            vertices: job.bulk(Vec::new()),
            junctions: job.bulk(Vec::new()),
            edges: job.bulk(Vec::new()),
            ..Swept::default()
        }
    }
}

#[derive(Clone, Copy)]
struct Gap {
    face: usize,
    /// The first strip in which it had its present floor and ceiling.
    since: usize,
}

/// The edges that were ended and begun at one place, each from below.
struct Exchange {
    ended: SmallVec<[usize; 4]>,
    begun: Range<usize>,
}

struct Sweep<'a> {
    job: &'a Job<'a>,
    network: &'a Network,
    schedule: &'a Schedule<'a>,
    /// The strip on the right of the line that is being passed.
    strip: usize,
    /// A rational in that strip, once one was needed.
    probe: Option<Rational>,
    /// The strands from below. Gap i lies below strand i.
    order: Vec<StrandId>,
    gaps: Vec<Gap>,
    /// For each shape and each of its strands, its index in `order`.
    places: Vec<Vec<usize>>,
    faces: Sets,
    widest: Vec<Option<Trapezoid>>,
    /// The half-edges that come from below and from above, each from the left.
    from_below: Vec<HalfEdge>,
    from_above: Vec<HalfEdge>,
    swept: Swept,
}

/// Keeps the trapezoid that crosses more strips.
fn offer(best: &mut Option<Trapezoid>, trapezoid: Trapezoid) {
    if best.as_ref().is_none_or(|best| trapezoid.strips.len() > best.strips.len()) {
        *best = Some(trapezoid);
    }
}

/// The widest trapezoid of each of `count` faces, given that of each part of a face, and the face of each part.
pub fn widest_trapezoids(
    parts: impl Iterator<Item = Option<Trapezoid>>,
    faces: &[usize],
    count: usize,
) -> Vec<Trapezoid> {
    let mut widest = vec![None; count];
    for (trapezoid, &face) in parts.zip(faces) {
        trapezoid.into_iter().for_each(|trapezoid| offer(&mut widest[face], trapezoid));
    }
    widest.into_iter().map(|trapezoid| trapezoid.expect("a face crosses a strip")).collect()
}

impl Sweep<'_> {
    fn label_of_vertical(&self, vertical: usize) -> usize {
        self.network.shapes.len() + vertical
    }

    fn new_face(&mut self) -> usize {
        self.widest.push(None);
        self.faces.add()
    }

    fn place(&self, id: StrandId) -> usize {
        self.places[id.shape][id.strand]
    }

    /// Puts strands that all cross the current strip in order.
    fn sorted(&mut self, strands: Strands) -> Result<Strands> {
        if strands.iter().all(|id| id.shape == strands[0].shape) {
            return Ok(strands);
        }
        if self.probe.is_none() {
            let before = self.strip.checked_sub(1).and_then(|line| self.schedule.abscissa(line));
            self.probe = Some(simplest_between(self.job, before, self.schedule.abscissa(self.strip))?);
        }
        let x = self.probe.as_ref().expect("it was just made");
        let height = |id: StrandId| Ok((self.network.shapes[id.shape].ordinate(self.job, id.strand, x)?, id));
        let heights = strands.into_iter().map(height).collect::<Result<_>>()?;
        Ok(sort_by(heights, |a, b| a.0.compare_distinct(self.job, &b.0))?.into_iter().map(|(_, id)| id).collect())
    }

    /// Ends the edges of a range of strands at `at`, and begins edges of other strands in their place. The gaps at the bottom
    /// and the top get the `outer` faces, which are the same if no strand is left between them.
    fn exchange(&mut self, range: Range<usize>, strands: &[StrandId], at: End, outer: [usize; 2]) -> Exchange {
        for index in range.start..=range.end {
            let Gap { face, since } = self.gaps[index];
            if since < self.strip {
                let floor = self.order[..index].last().copied();
                offer(
                    &mut self.widest[face],
                    Trapezoid { strips: since..self.strip, floor, ceiling: self.order.get(index).copied() },
                );
            }
        }
        let open_edge = |id: &StrandId| *self.swept.chains[id.shape][id.strand].last().expect("the strand has begun");
        let ended: SmallVec<[usize; 4]> = self.order[range.clone()].iter().map(open_edge).collect();
        for &edge in &ended {
            self.swept.edges[edge].ends[1] = at;
            self.swept.edges[edge].strips.end = self.strip;
        }

        let first_edge = self.swept.edges.len();
        let mut gaps: SmallVec<[Gap; 5]> = SmallVec::from_slice(&[Gap { face: outer[0], since: self.strip }]);
        for (index, &id) in strands.iter().enumerate() {
            let above = if index + 1 == strands.len() { outer[1] } else { self.new_face() };
            let faces = [above, gaps[index].face];
            self.swept.chains[id.shape][id.strand].push(self.swept.edges.len());
            self.swept.edges.push(SweptEdge {
                ends: [at; 2],
                carrier: Carrier::Strand(id),
                label: id.shape,
                faces,
                strips: self.strip..self.strip,
            });
            gaps.push(Gap { face: above, since: self.strip });
        }
        let keeps_length = strands.len() == range.len();
        self.gaps.splice(range.start..=range.end, gaps);
        self.order.splice(range.clone(), strands.iter().copied());
        for index in range.start..if keeps_length { range.end } else { self.order.len() } {
            let id = self.order[index];
            self.places[id.shape][id.strand] = index;
        }
        Exchange { ended, begun: first_edge..self.swept.edges.len() }
    }

    /// The strands that reach a stop from the left, or leave it to the right.
    fn strands_of(&self, stop: &Stop, side: Side) -> Strands {
        let mut strands = Strands::new();
        for &(shape, feature) in &stop.passages {
            match feature {
                Feature::Strand(strand) => strands.push(StrandId { shape, strand }),
                Feature::Node { line, point } => {
                    strands.extend(strands_at(self.network, (shape, line), Slot::Point(point), side))
                }
            }
        }
        strands
    }

    /// The range of the strands that reach a stop. If none does, it is the empty one at the stop's place within `bounds`.
    fn range_of(&self, happening: &Happening, stop: &Stop, bounds: Range<usize>) -> Result<Range<usize>> {
        let strands = self.strands_of(stop, Side::Left);
        if let Some(lowest) = strands.iter().map(|&id| self.place(id)).min() {
            debug_assert!(strands.iter().all(|&id| self.place(id) < lowest + strands.len()));
            return Ok(lowest..lowest + strands.len());
        }
        let site = Site { x: &happening.x, y: &stop.y, spans: [happening.span, stop.y.span(self.job)?] };
        let is_below = |index: usize| {
            let StrandId { shape: own, strand } = self.order[index];
            let shape = &self.network.shapes[own];
            let abscissa = shape.abscissa(self.job, site.x, site.spans[0])?;
            let rank = match stop.passages.iter().find(|passage| passage.0 == own) {
                Some(&(_, Feature::Node { point, .. })) => point,
                _ => shape.rank(self.job, abscissa, site, Contact::Off)?,
            };
            Ok(shape.slot(strand, abscissa) < Slot::Point(rank))
        };
        let place = partition(bounds.start, bounds.end, is_below)?;
        Ok(place..place)
    }

    /// The strands that leave a stop, in order.
    fn leaving(&mut self, stop: &Stop, range: Range<usize>) -> Result<Strands> {
        let all_pass = stop.passages.iter().all(|(_, feature)| matches!(feature, Feature::Strand(_)));
        match stop.passing {
            Some(Passing::Reversed) if all_pass => Ok(self.order[range].iter().rev().copied().collect()),
            Some(Passing::Kept) if all_pass => Ok(self.order[range].into()),
            _ => self.sorted(self.strands_of(stop, Side::Right)),
        }
    }

    fn is_singular(&self, happening: &Happening, stop: &Stop) -> Result<bool> {
        match stop.passages[..] {
            [(shape, Feature::Node { line, point })] if happening.vertical.is_none() => {
                let shape = &self.network.shapes[shape];
                shape.outline.lines[line].is_singular(self.job, shape.poly(), point)
            }
            _ => Ok(true),
        }
    }

    /// Begins an edge of a vertical line.
    fn rise(&mut self, vertical: usize, from: End, faces: [usize; 2]) -> usize {
        let carrier = Carrier::Vertical(vertical);
        let label = self.label_of_vertical(vertical);
        self.swept.edges.push(SweptEdge {
            ends: [from, End::Up],
            carrier,
            label,
            faces,
            strips: self.strip..self.strip,
        });
        self.swept.edges.len() - 1
    }

    /// Makes a vertex. `rising` is the edge of a vertical line that comes from below, and is replaced by the next.
    fn pass_stop(
        &mut self,
        happening: &Happening,
        stop: &Stop,
        range: Range<usize>,
        rising: &mut Option<usize>,
    ) -> Result<()> {
        let here = End::Vertex(self.swept.vertices.len());
        let strands = self.leaving(stop, range.clone())?;
        let below = self.gaps[range.start].face;
        let above_left = self.gaps[range.end].face;
        // A vertical line parts the faces on its right from those on its left.
        let above = match (*rising, strands.is_empty()) {
            (Some(_), true) => below,
            (Some(_), false) => self.new_face(),
            (None, _) => above_left,
        };
        if strands.is_empty() {
            self.faces.join(below, above);
        }
        let Exchange { ended, begun } = self.exchange(range.clone(), &strands, here, [below, above]);

        let mut around: SmallVec<[HalfEdge; 4]> = rising.iter().map(|&edge| HalfEdge::forward(edge).twin()).collect();
        around.extend(begun.map(HalfEdge::forward));
        if let (Some(edge), Some(vertical)) = (rising.as_mut(), happening.vertical) {
            self.swept.edges[*edge].ends[1] = here;
            let left_face = if range.is_empty() { self.swept.edges[*edge].faces[0] } else { above_left };
            *edge = self.rise(vertical, here, [left_face, above]);
            around.push(HalfEdge::forward(*edge));
        }
        around.extend(ended.iter().rev().map(|&edge| HalfEdge::forward(edge).twin()));
        let shapes = stop.passages.iter().map(|passage| passage.0);
        let labels = shapes.chain(happening.vertical.map(|vertical| self.label_of_vertical(vertical))).collect();
        self.swept.junctions.push(Junction { labels, around, face: below });
        let singular = self.is_singular(happening, stop)?;
        self.swept.vertices.push(Vertex {
            x: happening.x.clone(),
            y: stop.y.clone(),
            singular,
            left: range.len(),
            right: strands.len(),
            component: 0,
        });
        Ok(())
    }

    fn escaping(&self, happening: &Happening, slot: Slot, side: Side) -> Strands {
        happening.outlines.iter().flat_map(|&line| strands_at(self.network, line, slot, side)).collect()
    }

    /// Exchanges the strands that run down along the line. Gives the lowest edge of a vertical line.
    fn pass_bottom(&mut self, happening: &Happening, falling: usize) -> Result<Option<usize>> {
        let strands = self.sorted(self.escaping(happening, Slot::Down, Side::Right))?;
        if falling == 0 && strands.is_empty() && happening.vertical.is_none() {
            return Ok(None);
        }
        let left_face = self.gaps[falling].face;
        let above = if happening.vertical.is_some() { self.new_face() } else { left_face };
        let below = if strands.is_empty() { above } else { self.new_face() };
        let Exchange { ended, begun } = self.exchange(0..falling, &strands, End::Down, [below, above]);
        let rising = happening.vertical.map(|vertical| self.rise(vertical, End::Down, [left_face, above]));
        self.from_below.extend(ended.iter().map(|&edge| HalfEdge::forward(edge).twin()));
        self.from_below.extend(rising.into_iter().chain(begun.rev()).map(HalfEdge::forward));
        Ok(rising)
    }

    /// The same for those that run up along it, and its highest edge.
    fn pass_top(&mut self, happening: &Happening, climbing: usize, rising: Option<usize>) -> Result<()> {
        let strands = self.sorted(self.escaping(happening, Slot::Up, Side::Right))?;
        if climbing == 0 && strands.is_empty() && rising.is_none() {
            return Ok(());
        }
        let range = self.order.len() - climbing..self.order.len();
        let below = self.gaps[range.start].face;
        let above = if strands.is_empty() { below } else { self.new_face() };
        let Exchange { ended, begun } = self.exchange(range, &strands, End::Up, [below, above]);
        self.from_above.extend(ended.iter().rev().copied().chain(rising).map(|edge| HalfEdge::forward(edge).twin()));
        self.from_above.extend(begun.map(HalfEdge::forward));
        Ok(())
    }

    fn pass_line(&mut self, happening: Happening) -> Result<()> {
        let falling = self.escaping(&happening, Slot::Down, Side::Left).len();
        let climbing = self.escaping(&happening, Slot::Up, Side::Left).len();
        // Each range is found in the order on the left, and counted from the top, which changes below it do not move.
        let count = self.order.len();
        let mut from_top: SmallVec<[Range<usize>; 2]> = SmallVec::new();
        let mut lowest = falling;
        for stop in &happening.stops {
            self.job.poll()?;
            let range = self.range_of(&happening, stop, lowest..count - climbing)?;
            from_top.push(count - range.end..count - range.start);
            lowest = range.end;
        }
        let first_vertex = self.swept.vertices.len();
        let lowest_edge = self.pass_bottom(&happening, falling)?;
        let mut rising = lowest_edge;
        for (stop, above) in happening.stops.iter().zip(from_top) {
            self.job.poll()?;
            let count = self.order.len();
            self.pass_stop(&happening, stop, count - above.end..count - above.start, &mut rising)?;
        }
        self.pass_top(&happening, climbing, rising)?;
        let vertices = first_vertex..self.swept.vertices.len();
        self.swept.lines.push(SweptLine { x: happening.x, span: happening.span, vertices, lowest_edge });
        Ok(())
    }

    fn run(&mut self) -> Result<()> {
        let of_shape = |(shape, own): (usize, &Shape)| -> Vec<StrandId> {
            own.in_strip[0].iter().map(|&strand| StrandId { shape, strand }).collect()
        };
        let first = self.sorted(self.network.shapes.iter().enumerate().flat_map(of_shape).collect())?;
        let below = self.new_face();
        let above = if first.is_empty() { below } else { self.new_face() };
        self.gaps.push(Gap { face: below, since: 0 });
        let from_left = self.exchange(0..0, &first, End::Left, [below, above]).begun;
        self.job.expect_steps(self.schedule.len());
        for line in 0..self.schedule.len() {
            self.job.step()?;
            self.swept.lowest_faces.push(self.gaps[0].face);
            self.strip = line + 1;
            self.probe = None;
            self.pass_line(self.schedule.happening(self.job, line)?)?;
        }
        self.swept.lowest_faces.push(self.gaps[0].face);
        self.strip += 1;
        let to_right = self.exchange(0..self.order.len(), &[], End::Right, [below; 2]).ended;

        let ring = &mut self.swept.from_infinity;
        ring.extend(from_left.rev().map(HalfEdge::forward));
        ring.append(&mut self.from_below);
        ring.extend(to_right.iter().map(|&edge| HalfEdge::forward(edge).twin()));
        ring.extend(self.from_above.iter().rev());
        Ok(())
    }

    /// Gives each face one number.
    fn finish(self) -> Swept {
        let mut swept = self.swept;
        let (labels, count) = self.faces.numbered();
        swept.trapezoids = widest_trapezoids(self.widest.into_iter(), &labels, count);
        let of_edges = swept.edges.iter_mut().flat_map(|edge| &mut edge.faces);
        let of_junctions = swept.junctions.iter_mut().map(|junction| &mut junction.face);
        of_edges.chain(of_junctions).chain(&mut swept.lowest_faces).for_each(|face| *face = labels[*face]);
        swept
    }
}

pub fn sweep(job: &Job, network: &Network, schedule: &Schedule) -> Result<Swept> {
    let counts = || network.shapes.iter().map(|shape| shape.strand_count());
    let mut sweep = Sweep {
        job,
        network,
        schedule,
        strip: 0,
        probe: None,
        order: Vec::new(),
        gaps: Vec::new(),
        places: counts().map(|count| vec![0; count]).collect(),
        faces: Sets::default(),
        widest: Vec::new(),
        from_below: Vec::new(),
        from_above: Vec::new(),
        swept: Swept { chains: counts().map(|count| vec![Vec::new(); count]).collect(), ..Swept::empty(job) },
    };
    sweep.run()?;
    job.poll()?;
    Ok(sweep.finish())
}
