//! The edges and faces of an arrangement in pixels, with y upward.

use rug::Rational;

use super::frame::{Axis, SIZE};
use crate::job::{Job, Pile, Result, cost};
use crate::number::Number;
use crate::plane::{Arrangement, Bends, End, Face, HalfEdge, Point, View};

/// A chord may miss its arc by this many pixels.
const TOLERANCE: f64 = 0.1;
/// A chord is at most this wide, since a flat middle does not show an inflection.
const WIDEST: f64 = 12.0;
/// The frame lies this many pixels outside the drawing area, so that what runs along it is not seen.
const OVERHANG: f64 = SIZE / 32.0;
/// A component that fits in this many pixels is drawn as a dot.
const SPECK: f64 = 4.0;
/// What a point takes, with its text in a line and two faces, which is copied once into the whole picture.
pub const BYTES_PER_POINT: f64 = 100.0;
/// The frame's corners, anticlockwise from the bottom left.
const CORNERS: [Point; 4] = [
    [-OVERHANG, -OVERHANG],
    [SIZE + OVERHANG, -OVERHANG],
    [SIZE + OVERHANG, SIZE + OVERHANG],
    [-OVERHANG, SIZE + OVERHANG],
];

struct Pixels<'a> {
    axes: &'a [Axis; 2],
    frame: [Rational; 4],
}

impl View for Pixels<'_> {
    fn place(&self, job: &Job, axis: usize, number: &Number) -> Result<f64> {
        self.axes[axis].place(job, number)
    }

    fn bits(&self) -> u64 {
        self.axes[0].bits()
    }

    fn frame(&self) -> Option<&[Rational; 4]> {
        Some(&self.frame)
    }

    fn tolerance(&self) -> f64 {
        TOLERANCE
    }

    fn bends(&self) -> Bends {
        Bends::Sampled(WIDEST)
    }
}

pub fn is_visible(point: Point) -> bool {
    point.iter().all(|coordinate| (-1.0..=SIZE + 1.0).contains(coordinate))
}

/// The index of the corner that comes next, anticlockwise, after a way to infinity.
fn corner_after(end: End) -> Option<usize> {
    [End::Left, End::Down, End::Right, End::Up].iter().position(|&way| way == end)
}

pub struct Drawing<'a> {
    arrangement: &'a Arrangement,
    /// Of each edge.
    polylines: Vec<Vec<Point>>,
}

impl<'a> Drawing<'a> {
    pub fn new(job: &Job, arrangement: &'a Arrangement, axes: &[Axis; 2]) -> Result<Self> {
        let framing = |axis: &Axis| axis.resized(job, axis.span.clone() * Rational::from((17, 16)));
        let [x, y] = [framing(&axes[0])?, framing(&axes[1])?];
        let view = Pixels { axes, frame: [x.min, x.max, y.min, y.max] };
        let count = arrangement.graph.edges.len();
        job.reserve(600.0 * count as f64, "the picture")?;
        let held = Pile::new("the lines of the picture");
        let polylines = job.map(count, cost::DRAWN_EDGE, |job, edge| {
            let polyline = arrangement.trace(job, edge, &view)?;
            held.add(job, BYTES_PER_POINT * polyline.len() as f64)?;
            Ok(polyline)
        })?;
        Ok(Drawing { arrangement, polylines })
    }

    /// The stretches of an edge that do not run along the frame.
    pub fn strokes(&self, edge: usize) -> impl Iterator<Item = &[Point]> {
        let is_outside = |a: f64, b: f64| a.max(b) < -OVERHANG / 2.0 || a.min(b) > SIZE + OVERHANG / 2.0;
        let is_shown = move |a: &Point, b: &Point| !is_outside(a[0], b[0]) && !is_outside(a[1], b[1]);
        self.polylines[edge].chunk_by(is_shown).filter(|run| run.len() > 1)
    }

    /// A boundary as a polygon. Between two ends at infinity it follows the frame.
    fn polygon(&self, boundary: &[HalfEdge]) -> Vec<Point> {
        let ends = |half: &HalfEdge| self.arrangement.graph.edges[half.edge].ends;
        let mut polygon = Vec::new();
        for (half, next) in boundary.iter().zip(boundary.iter().cycle().skip(1)) {
            let points = &self.polylines[half.edge];
            if half.reversed {
                polygon.extend(points.iter().rev())
            } else {
                polygon.extend(points)
            }
            if let (Some(from), Some(to)) =
                (corner_after(ends(half)[1 - half.side()]), corner_after(ends(next)[next.side()]))
            {
                let to = if self.arrangement.is_last_to_infinity(*half) { to + CORNERS.len() } else { to };
                polygon.extend((from..to).map(|corner| CORNERS[corner % CORNERS.len()]));
            }
        }
        polygon.dedup();
        polygon
    }

    /// The polygons that enclose a face, by the even-odd rule.
    pub fn outlines(&self, face: &Face) -> Vec<Vec<Point>> {
        let outer = if face.outer.is_empty() { CORNERS.to_vec() } else { self.polygon(&face.outer) };
        [outer].into_iter().chain(face.holes.iter().map(|hole| self.polygon(hole))).collect()
    }

    /// The first vertices of the bounded components that are too small to show as lines, isolated points among them.
    pub fn specks(&self, job: &Job, axes: &[Axis; 2]) -> Result<Vec<(usize, Point)>> {
        let graph = &self.arrangement.graph;
        let mut specks: Vec<Option<(usize, Point)>> = vec![None; graph.components.len()];
        for (index, vertex) in graph.vertices.iter().enumerate() {
            if specks[vertex.component].is_none() && graph.components[vertex.component].bounded {
                specks[vertex.component] =
                    Some((index, [axes[0].place(job, &vertex.x)?, axes[1].place(job, &vertex.y)?]));
            }
        }
        for (edge, points) in graph.edges.iter().zip(&self.polylines) {
            let is_near =
                |first: Point| points.iter().all(|p| (p[0] - first[0]).abs().max((p[1] - first[1]).abs()) <= SPECK);
            specks[edge.component].take_if(|(_, first)| !is_near(*first));
        }
        Ok(specks.into_iter().flatten().filter(|&(_, place)| is_visible(place)).collect())
    }
}
