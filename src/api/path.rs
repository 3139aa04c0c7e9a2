//! Paths of Bézier curves, and where they meet.

use std::sync::Arc;

use super::real::{exact, refine};
use super::solutions::{mark, narrowed};
use super::topology::read_window;
use super::{Context, Real};
use crate::job::{Error, Job, Result};
use crate::path::{self, Control, Crossing, Run, Segment, Subpath, check_control_count};
use crate::{draw, text};

/// What a control point from doubles takes, with its share of its segment.
const CONTROL_BYTES: f64 = 600.0;

/// Bézier curves with exact control points, each with parameters from 0 to 1. It never changes, and clones share it.
#[derive(Clone, Debug)]
pub struct Path(Arc<path::Path>);

/// A point at which two segments meet.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Meeting {
    /// The index of the segment on the first path, and on the second.
    pub segments: [usize; 2],
    /// The parameter on the first.
    pub s: Real,
    /// The parameter on the second.
    pub t: Real,
    /// The point's first coordinate.
    pub x: Real,
    /// Its second coordinate.
    pub y: Real,
    /// That of the two equations in s and t, without their common factor: 1 where the curves cross at an angle. There is none
    /// on a segment without length, or where only that factor vanishes, as between two pieces of one curve.
    pub multiplicity: Option<u32>,
}

/// A stretch along which two segments run together.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Overlap {
    /// The index of the segment on the first path, and on the second.
    pub segments: [usize; 2],
    /// The parameters of its ends on the first, in rising order.
    pub s: [Real; 2],
    /// The parameters of the same two points on the second.
    pub t: [Real; 2],
}

/// All that two paths have in common. Each list is ordered by its segments, and then by s and t.
#[derive(Clone, Debug)]
pub struct Intersections {
    points: Vec<Meeting>,
    overlaps: Vec<Overlap>,
    first: Path,
    second: Option<Path>,
}

/// How many doubles a control point has.
pub(super) fn dimension(is_weighted: bool) -> usize {
    2 + usize::from(is_weighted)
}

fn controls(coordinates: &[f64], is_weighted: bool) -> Result<Vec<Control>> {
    let control = |point: &[f64]| {
        Ok(Control {
            point: [exact(point[0])?, exact(point[1])?],
            weight: exact(point.get(2).copied().unwrap_or(1.0))?,
        })
    };
    coordinates.chunks_exact(dimension(is_weighted)).map(control).collect()
}

/// A segment is joined to the next if that starts where it ends. So is the last of a run of them to the first.
pub(super) fn from_doubles(job: &Job, coordinates: &[f64], is_weighted: bool, counts: &[usize]) -> Result<path::Path> {
    counts.iter().try_for_each(|&count| check_control_count(count))?;
    let wanted = counts.iter().sum::<usize>() * dimension(is_weighted);
    if coordinates.len() != wanted {
        return Err(Error::invalid(format!(
            "the control points need {wanted} numbers, but there are {}",
            coordinates.len()
        )));
    }
    job.reserve(CONTROL_BYTES * counts.iter().sum::<usize>() as f64, "the path")?;
    let mut subpaths: Vec<Subpath> = Vec::new();
    let mut rest = coordinates;
    let (mut start, mut end) = (&rest[..0], &rest[..0]);
    for count in counts {
        job.poll()?;
        let own = rest.split_off(..count * dimension(is_weighted)).expect("the length is checked");
        if own[..2] != *end {
            subpaths.push(Subpath::default());
            start = &own[..2];
        }
        end = &own[own.len() - dimension(is_weighted)..][..2];
        let subpath = subpaths.last_mut().expect("the first segment starts one");
        subpath.segments.push(Segment::new(job, &controls(own, is_weighted)?)?);
        subpath.is_closed = subpath.segments.len() > 1 && end == start;
    }
    path::Path::new(job, subpaths)
}

impl Path {
    /// Reads SVG path data without elliptical arcs, or one curve as `bezier((x, y), ...)`, where a third coordinate is a
    /// weight, or as a plain list of points. Decimals are exact.
    pub fn parse(cx: &Context, text: &str) -> Result<Path> {
        cx.run(|job| text::parse_path(job, text)).map(|path| Path(path.into()))
    }

    /// The path whose segments have these numbers of control points. Each point is x and y, and then its weight if there are
    /// weights. Segments that follow each other are joined where they share an end, and so is a ring of two or more.
    pub fn from_points(cx: &Context, coordinates: &[f64], is_weighted: bool, counts: &[usize]) -> Result<Path> {
        cx.run(|job| from_doubles(job, coordinates, is_weighted, counts)).map(|path| Path(path.into()))
    }

    /// The number of segments.
    pub fn segment_count(&self) -> usize {
        self.0.segments.len()
    }

    /// Where it meets another path. A joint is given once, on the segment that it starts, and no point lies in an overlap.
    pub fn intersect(&self, cx: &Context, other: &Path) -> Result<Intersections> {
        Intersections::new(cx, self, Some(other))
    }

    /// Where it meets itself, apart from its joints. The earlier place comes first.
    pub fn self_intersect(&self, cx: &Context) -> Result<Intersections> {
        Intersections::new(cx, self, None)
    }
}

impl Intersections {
    fn new(cx: &Context, first: &Path, second: Option<&Path>) -> Result<Self> {
        let found = cx.run(|job| path::intersect(job, &first.0, second.map(|path| &*path.0)))?;
        let meeting = |Crossing { segments, s, t, point: [x, y], multiplicity }| {
            let multiplicity = multiplicity.known().map(narrowed).transpose()?;
            Ok(Meeting { segments, s: Real(s), t: Real(t), x: Real(x), y: Real(y), multiplicity })
        };
        let overlap = |(segments, Run { s, t })| Overlap { segments, s: s.map(Real), t: t.map(Real) };
        Ok(Intersections {
            points: found.crossings.into_iter().map(meeting).collect::<Result<_>>()?,
            overlaps: found.overlaps.into_iter().map(overlap).collect(),
            first: first.clone(),
            second: second.cloned(),
        })
    }

    /// The isolated meetings.
    pub fn points(&self) -> &[Meeting] {
        &self.points
    }

    /// The stretches along which segments run together. One that doubles back has one for each way.
    pub fn overlaps(&self) -> &[Overlap] {
        &self.overlaps
    }

    /// Narrows all the numbers across cores, so that reading them at this precision is quick.
    pub fn refine(&self, cx: &Context, bits: u32) -> Result<()> {
        let of_points = self.points.iter().flat_map(|point| [&point.s, &point.t]);
        let of_overlaps = self.overlaps.iter().flat_map(|overlap| overlap.s.iter().chain(&overlap.t));
        cx.run(|job| refine(job, of_points.chain(of_overlaps), bits))
    }

    /// An SVG picture of the paths, with y upward, the points marked and the overlaps underlined.
    /// The window is xmin, xmax, ymin and ymax as rationals; by default it holds the paths.
    pub fn to_svg(&self, cx: &Context, window: Option<[&str; 4]>) -> Result<String> {
        let paths: Vec<&path::Path> = [&self.first].into_iter().chain(&self.second).map(|path| &*path.0).collect();
        let marks: Vec<_> = self.points.iter().map(|point| mark(&point.x, &point.y, point.multiplicity)).collect();
        let stretch = |overlap: &Overlap| (overlap.segments[0], overlap.s.clone().map(|end| end.0));
        let stretches: Vec<_> = self.overlaps.iter().map(stretch).collect();
        cx.run(|job| draw::picture_of_paths(job, &paths, &marks, &stretches, read_window(job, window)?.as_ref()))
    }
}
