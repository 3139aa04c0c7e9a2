//! The points in which curves meet. Only pairs whose boxes meet are solved, each once and across cores.

use super::basis::{Factor, Vertical, make_coprime};
use super::rank::Site;
use super::shape::{Abscissa, Feature, Shape};
use crate::arith::Span;
use crate::fibre::Knowledge;
use crate::job::{Bulk, Job, Phase, Pile, Result, cost};
use crate::number::{Multiplicity, Number, Solution};
use crate::solve::{Intersection, Window};

/// With fewer curves than this, a curve's height costs more than the pairs that it can save.
const HEIGHT_MIN_CURVES: usize = 12;
/// Pairs are solved this many at a time, so that those that do not meet leave nothing behind.
const PAIRS_PER_ROUND: usize = 1 << 12;
/// What a meeting measures, and what the sweep then adds for its vertex, its two edges and its face.
const BYTES_PER_MEETING: f64 = 1000.0;
const SWEPT_BYTES_PER_MEETING: f64 = 1000.0;

/// A part of the shape with this index.
pub type Passage = (usize, Feature);

/// A point that two curves share, or a curve and a vertical line.
#[derive(Debug)]
pub struct Meeting {
    pub x: Number,
    pub y: Number,
    pub span: Span,
    pub first: Passage,
    /// None for a vertical line.
    pub second: Option<Passage>,
    pub multiplicity: Multiplicity,
}

/// Curves of which no two share a real arc, and all their meetings.
pub struct Network {
    pub factors: Vec<Factor>,
    pub shapes: Bulk<Shape>,
    pub meetings: Bulk<Meeting>,
}

/// The pairs of shapes whose boxes meet.
fn close_pairs(job: &Job, shapes: &[Shape]) -> Result<Vec<[usize; 2]>> {
    let height =
        |job: &Job, i: usize| if shapes.len() < HEIGHT_MIN_CURVES { Ok(Span::ALL) } else { shapes[i].height(job) };
    let heights = job.map(
        shapes.len(),
        if shapes.len() < HEIGHT_MIN_CURVES { cost::ON_ONE_THREAD } else { cost::HEIGHT_OF_CURVE },
        height,
    )?;
    let mut widths: Vec<(Span, usize)> =
        shapes.iter().zip(0..).filter_map(|(shape, i)| Some((shape.width()?, i))).collect();
    widths.sort_by(|a, b| a.0.lo.total_cmp(&b.0.lo));
    let mut pairs = Vec::new();
    for (place, &(width, i)) in widths.iter().enumerate() {
        job.poll()?;
        let overlapping = widths[place + 1..].iter().take_while(|(other, _)| other.lo <= width.hi);
        let before = pairs.len();
        pairs.extend(overlapping.filter(|(_, j)| heights[i].meets(heights[*j])).map(|&(_, j)| [i.min(j), i.max(j)]));
        if pairs.len() / PAIRS_PER_ROUND > before / PAIRS_PER_ROUND {
            job.reserve(32.0 * pairs.len() as f64, "the pairs of curves")?;
        }
    }
    pairs.sort_unstable();
    Ok(pairs)
}

/// None if the two have a common factor.
fn meet(job: &Job, held: &Pile, shapes: &[Shape], [i, j]: [usize; 2]) -> Result<Option<Vec<Meeting>>> {
    let mut intersection = Intersection::new(job, shapes[i].poly(), shapes[j].poly(), &Window::default())?;
    if intersection.common().is_some() {
        return Ok(None);
    }
    let solutions = intersection.take_points(job)?;
    if !solutions.is_empty() {
        let own = (BYTES_PER_MEETING + SWEPT_BYTES_PER_MEETING) * solutions.len() as f64;
        held.add(job, own + intersection.shared_bytes())?;
    }
    let meeting = |Solution { mut x, mut y, multiplicity }| {
        let site = Site::new(job, &x, &y)?;
        let span = site.spans[0];
        let passages = [(i, shapes[i].feature_at(job, site)?), (j, shapes[j].feature_at(job, site)?)];
        // A node's own coordinates are told to be the same without any work.
        for (shape, feature) in passages {
            if let Feature::Node { line, point } = feature {
                x = shapes[shape].outline.lines[line].x.clone();
                y = shapes[shape].outline.lines[line].column.points[point].clone();
            }
        }
        Ok(Meeting { x, y, span, first: passages[0], second: Some(passages[1]), multiplicity })
    };
    solutions.into_iter().map(meeting).collect::<Result<_>>().map(Some)
}

/// The points of all the shapes on a vertical line.
fn cut(job: &Job, held: &Pile, shapes: &[Shape], x: &Number) -> Result<Vec<Meeting>> {
    let span = x.span(job)?;
    let mut meetings = Vec::new();
    for (index, shape) in shapes.iter().enumerate() {
        job.poll()?;
        let abscissa = shape.abscissa(job, x, span)?;
        let points = match abscissa {
            Abscissa::Line(line) => shape.outline.lines[line].column.points.clone(),
            Abscissa::Strip(strip) if shape.in_strip[strip].is_empty() => continue,
            Abscissa::Strip(_) => {
                shape.outline.curve.column(job, x, Knowledge::None)?.expect("it has no vertical line").points
            }
        };
        held.add(job, (BYTES_PER_MEETING + SWEPT_BYTES_PER_MEETING) * points.len() as f64)?;
        meetings.extend(points.into_iter().enumerate().map(|(rank, y)| {
            let first = (index, shape.feature(abscissa, rank));
            Meeting { x: x.clone(), y, span, first, second: None, multiplicity: Multiplicity::Undefined }
        }));
    }
    Ok(meetings)
}

impl Network {
    /// Curves that turn out to share a factor are split, and then all is done once more.
    pub fn new(job: &Job, factors: Vec<Factor>, verticals: &[Vertical]) -> Result<Self> {
        let mean_size =
            factors.iter().map(|factor| factor.poly.size()).sum::<usize>() as f64 / factors.len().max(1) as f64;
        job.enter(Phase::Isolation);
        // One curve spreads its own work over the cores.
        let nanos = if factors.len() > 1 { cost::outline(mean_size) } else { cost::ON_ONE_THREAD };
        let held = Pile::new("the cells of the arrangement");
        let shapes = job.map(factors.len(), nanos, |job, i| {
            let shape = Shape::new(job, factors[i].poly.clone())?;
            held.add(job, shape.bytes())?;
            Ok(shape)
        })?;
        let shapes = job.bulk(shapes);

        job.enter(Phase::Matching);
        let mut meetings = job.bulk(Vec::new());
        let mut shares_factor = vec![false; factors.len()];
        for pairs in close_pairs(job, &shapes)?.chunks(PAIRS_PER_ROUND) {
            let found =
                job.map(pairs.len(), cost::meetings(mean_size), |job, k| meet(job, &held, &shapes, pairs[k]))?;
            for (pair, found) in pairs.iter().zip(found) {
                match found {
                    Some(found) => meetings.extend(found),
                    None => pair.iter().for_each(|&index| shares_factor[index] = true),
                }
            }
            job.reserve(SWEPT_BYTES_PER_MEETING * meetings.len() as f64, "the arrangement")?;
        }
        if shares_factor.contains(&true) {
            drop((shapes, meetings));
            let mut flags = shares_factor.into_iter();
            let (sharing, mut others): (Vec<_>, Vec<_>) = factors.into_iter().partition(|_| flags.next() == Some(true));
            others.extend(make_coprime(job, sharing)?);
            return Network::new(job, others, verticals);
        }
        for lines in verticals.chunks(PAIRS_PER_ROUND.div_ceil(shapes.len().max(1))) {
            let nanos = cost::line(mean_size) * shapes.len() as f64;
            let found = job.map(lines.len(), nanos, |job, k| cut(job, &held, &shapes, &lines[k].x))?;
            meetings.extend(found.into_iter().flatten());
            job.reserve(SWEPT_BYTES_PER_MEETING * meetings.len() as f64, "the arrangement")?;
        }
        Ok(Network { factors, shapes, meetings })
    }
}
