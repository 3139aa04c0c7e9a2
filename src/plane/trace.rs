//! Edges as polylines.
//!
//! Each point is a root on a rational line, and the order of the roots says which strand it is on, so nothing can join that
//! should not. An edge is first cut where its tangent is horizontal, so each piece is monotone and cannot hide a spike. If it
//! is also cut at its inflections, each piece is convex, and one point near its middle bounds its distance from its chord.

use rug::Rational;

use super::arrangement::Arrangement;
use super::graph::End;
use super::rank::Site;
use super::shape::{Feature, Mark, Shape, StrandId};
use super::sweep::Carrier;
use crate::arith::rational::{difference, sum};
use crate::job::{Error, Job, Result, cost};
use crate::number::{Number, arrange, simplest_inside};
use crate::poly::Poly2;
use crate::solve::isolated_points;

/// A piece is tested at a point that is at least this many sixteenths of its width from each end.
const SIXTEENTHS: u32 = 7;
/// A convex piece is at most 16/7 times as far from its chord as that point is. The rest of the tolerance covers rounding.
const FLAT_SHARE: f64 = 0.4;
/// A polyline's memory is checked after this many points.
const POINTS_PER_CHECK: usize = 1 << 12;

pub type Point = [f64; 2];

/// What is done about inflections.
#[derive(Clone, Copy, Debug)]
pub enum Bends {
    /// They are found, which makes the tolerance certain.
    Exact,
    /// No chord is wider than this, so that the eye sees none that is missed.
    Sampled(f64),
}

/// The coordinates of a polyline, and how closely it follows its edge.
pub trait View: Sync {
    /// A coordinate on an axis, which rises with the number. It may be cut off far outside the frame.
    fn place(&self, job: &Job, axis: usize, number: &Number) -> Result<f64>;

    /// A precision at which an abscissa in the frame is off by far less than the tolerance.
    fn bits(&self) -> u64;

    /// The least and greatest x, and then y, outside which nothing is traced. It must be there for an unbounded edge.
    fn frame(&self) -> Option<&[Rational; 4]>;

    fn tolerance(&self) -> f64;

    fn bends(&self) -> Bends;
}

/// The points inside strands where a polynomial vanishes, off the parts of the curve on which it vanishes throughout.
fn marks(job: &Job, shape: &Shape, condition: &Poly2) -> Result<Vec<Mark>> {
    let solutions = isolated_points(job, shape.poly().clone(), condition.clone())?;
    let mut marks = Vec::new();
    for point in arrange(job, solutions)? {
        if let Feature::Strand(strand) = shape.feature_at(job, Site::new(job, &point.x, &point.y)?)? {
            marks.push(Mark { strand, x: point.x, y: point.y });
        }
    }
    Ok(marks)
}

fn turns<'a>(job: &Job, shape: &'a Shape) -> Result<&'a [Mark]> {
    Ok(shape.turns.get(job, || marks(job, shape, &shape.poly().derivative_x()))?)
}

/// The second derivative along the curve vanishes with f_xx f_y^2 - 2 f_xy f_x f_y + f_yy f_x^2. A conic has no inflection.
fn inflections<'a>(job: &Job, shape: &'a Shape) -> Result<&'a [Mark]> {
    if shape.poly().total_degree() <= 2 {
        return Ok(&[]);
    }
    let find = || {
        let (f_x, f_y) = (shape.poly().derivative_x(), shape.poly().derivative_y());
        let along =
            |poly: &Poly2| Result::<_>::Ok(poly.derivative_x().mul(job, &f_y)? - &poly.derivative_y().mul(job, &f_x)?);
        marks(job, shape, &(along(&f_x)?.mul(job, &f_y)? - &along(&f_y)?.mul(job, &f_x)?))
    };
    Ok(shape.inflections.get(job, find)?)
}

/// A point of a polyline, with a rational that is at its abscissa or very near it.
#[derive(Clone)]
struct Knot {
    x: Rational,
    at: Point,
}

struct Tracer<'a> {
    job: &'a Job<'a>,
    view: &'a dyn View,
    /// The frame's corners, in the view's coordinates.
    low: Point,
    high: Point,
}

impl Tracer<'_> {
    fn knot(&self, x: &Number, height: f64) -> Result<Knot> {
        let at = [self.view.place(self.job, 0, x)?, height];
        Ok(Knot { x: x.cell(self.job, self.view.bits())?.lo.to_rational(self.job)?, at })
    }

    fn knot_on(&self, shape: &Shape, strand: usize, x: Rational) -> Result<Knot> {
        let height = self.view.place(self.job, 1, &shape.ordinate(self.job, strand, &x)?)?;
        Ok(Knot { at: [self.view.place(self.job, 0, &Number::rational(x.clone()))?, height], x })
    }

    fn is_near(&self, height: f64) -> bool {
        let size = self.high[1] - self.low[1];
        self.low[1] - size <= height && height <= self.high[1] + size
    }

    fn is_hidden(&self, a: Point, b: Point) -> bool {
        a[1].max(b[1]) <= self.low[1] || a[1].min(b[1]) >= self.high[1]
    }

    fn is_flat(&self, a: Point, middle: Point, b: Point) -> bool {
        let (width, rise) = (b[0] - a[0], b[1] - a[1]);
        let length = width.hypot(rise);
        let distance = ((middle[1] - a[1]) * (width / length) - (middle[0] - a[0]) * (rise / length)).abs();
        let is_short = match self.view.bends() {
            Bends::Exact => true,
            Bends::Sampled(widest) => width <= widest,
        };
        is_short && self.is_near(a[1]) && self.is_near(b[1]) && distance <= FLAT_SHARE * self.view.tolerance()
    }

    /// Adds the points after the first of a monotone piece.
    fn follow(&self, shape: &Shape, strand: usize, mut from: Knot, to: Knot, points: &mut Vec<Point>) -> Result<()> {
        let mut ahead = vec![to];
        while let Some(next) = ahead.last() {
            // A monotone piece is within its width of its chord.
            let is_narrow = next.at[0] - from.at[0] <= self.view.tolerance() / 4.0;
            if !is_narrow && !self.is_hidden(from.at, next.at) {
                let margin = difference(self.job, &next.x, &from.x)? * SIXTEENTHS / 16;
                let (lo, hi) = (sum(self.job, &from.x, &margin)?, difference(self.job, &next.x, &margin)?);
                let x = simplest_inside(self.job, Some(&lo), Some(&hi))?;
                let middle = self.knot_on(shape, strand, x)?;
                if !self.is_flat(from.at, middle.at, next.at) {
                    ahead.push(middle);
                    continue;
                }
            }
            points.push(next.at);
            from = ahead.pop().expect("it is the next");
            if points.len().is_multiple_of(POINTS_PER_CHECK) {
                self.job.reserve(64.0 * points.len() as f64, "a polyline")?;
            }
        }
        Ok(())
    }

    /// The height of an end that is a vertex, or that runs down or up.
    fn height_of(&self, arrangement: &Arrangement, end: End) -> Result<f64> {
        match end {
            End::Vertex(index) => self.view.place(self.job, 1, &arrangement.graph.vertices[index].y),
            End::Down => Ok(f64::NEG_INFINITY),
            _ => Ok(f64::INFINITY),
        }
    }

    /// The part of an edge over the frame, if there is any.
    fn strand(&self, arrangement: &Arrangement, edge: usize, id: StrandId) -> Result<Vec<Point>> {
        let Tracer { job, view, .. } = *self;
        let shape = &arrangement.shapes[id.shape];
        let bounds = arrangement.edge_bounds(edge);
        // Each side's abscissa, with the edge's end there unless it is the frame that cuts it off.
        let mut limits = Vec::new();
        let mut knots = Vec::new();
        for (side, inward) in [(0, 1), (1, -1)] {
            let side_of = |x: &Number, border: &Rational| Ok(x.compare_rational(job, border)? as i32 * inward);
            match (bounds[side], view.frame()) {
                (Some(x), Some(frame)) if side_of(x, &frame[1 - side])? >= 0 => return Ok(Vec::new()),
                (Some(x), frame) if frame.map_or(Ok(1), |frame| side_of(x, &frame[side]))? >= 0 => {
                    limits.push((x.clone(), Some(arrangement.graph.edges[edge].ends[side])))
                }
                (_, frame) => {
                    limits.push((Number::rational(frame.expect("the edge is unbounded")[side].clone()), None))
                }
            }
        }
        for (x, end) in &limits {
            knots.push(match *end {
                Some(end) => self.knot(x, self.height_of(arrangement, end)?)?,
                None => self.knot_on(shape, id.strand, x.as_rational().expect("it is the frame's").clone())?,
            });
        }
        let bends = if matches!(view.bends(), Bends::Exact) { inflections(job, shape)? } else { &[] };
        let marks = turns(job, shape)?.iter().chain(bends).filter(|mark| shape.is_on(mark, id.strand));
        // No mark is at a node, so a joint may be a turn or an inflection too.
        for [x, y] in marks.map(|mark| [&mark.x, &mark.y]).chain(shape.joints(id.strand)) {
            if limits[0].0.compare(job, x)?.is_lt() && x.compare(job, &limits[1].0)?.is_lt() {
                knots.insert(knots.len() - 1, self.knot(x, view.place(job, 1, y)?)?);
            }
        }
        let last = knots.len() - 1;
        knots[1..last].sort_by(|a, b| a.x.cmp(&b.x));
        let mut points = vec![knots[0].at];
        for pair in knots.windows(2) {
            self.follow(shape, id.strand, pair[0].clone(), pair[1].clone(), &mut points)?;
        }
        Ok(points)
    }

    /// Moves all that is outside the frame onto its border, without changing what is inside.
    fn framed(&self, points: &[Point]) -> Vec<Point> {
        let clamped = |point: Point| [0, 1].map(|axis| point[axis].clamp(self.low[axis], self.high[axis]));
        let mut framed = vec![clamped(points[0])];
        for pair in points.windows(2) {
            let (a, b) = (pair[0], pair[1]);
            let levels = if a[1] < b[1] { [self.low[1], self.high[1]] } else { [self.high[1], self.low[1]] };
            for level in levels.into_iter().filter(|&level| a[1].min(b[1]) < level && level < a[1].max(b[1])) {
                // A chord with an end at infinity is narrow, so any abscissa of it serves.
                let share = Some((level - a[1]) / (b[1] - a[1])).filter(|share| share.is_finite()).unwrap_or(1.0);
                framed.push(clamped([a[0] + share * (b[0] - a[0]), level]));
            }
            framed.push(clamped(b));
        }
        framed.dedup();
        framed
    }
}

impl Arrangement {
    /// The points at which a curve has a horizontal tangent, and those at which a conjugate might hide one.
    pub fn turning_points(&self, job: &Job) -> Result<Vec<[&Number; 2]>> {
        job.map(self.shapes.len(), cost::TURNS_OF_CURVE, |job, index| turns(job, &self.shapes[index]).map(drop))?;
        let mut points = Vec::new();
        for (index, shape) in self.shapes.iter().enumerate() {
            let is_shown = |mark: &&Mark| self.has_edges(StrandId { shape: index, strand: mark.strand });
            points.extend(turns(job, shape)?.iter().filter(is_shown).map(|mark| [&mark.x, &mark.y]));
        }
        for edge in &self.swept.edges {
            if let Carrier::Strand(id) = edge.carrier {
                points.extend(self.shapes[id.shape].joints(id.strand));
            }
        }
        Ok(points)
    }

    /// An edge from its first end to its second. What is outside the frame is moved onto the frame's border.
    pub fn trace(&self, job: &Job, edge: usize, view: &dyn View) -> Result<Vec<Point>> {
        let corner = |side: usize, far: f64| match view.frame() {
            Some(frame) => {
                let place = |axis: usize| view.place(job, axis, &Number::rational(frame[2 * axis + side].clone()));
                Ok([place(0)?, place(1)?])
            }
            None => Result::<_>::Ok([far; 2]),
        };
        let tracer = Tracer { job, view, low: corner(0, f64::NEG_INFINITY)?, high: corner(1, f64::INFINITY)? };
        let inner = match self.swept.edges[edge].carrier {
            Carrier::Strand(id) => tracer.strand(self, edge, id)?,
            Carrier::Vertical(_) => Vec::new(),
        };
        // An end beyond the frame's sides is moved onto the nearer one, and the polyline runs along that to get there.
        let end = |side: usize| {
            let Some(x) = self.edge_bounds(edge)[side] else { return Ok(None) };
            let x = view.place(job, 0, x)?.clamp(tracer.low[0], tracer.high[0]);
            Result::<_>::Ok(Some([x, tracer.height_of(self, self.graph.edges[edge].ends[side])?]))
        };
        Ok(tracer.framed(&end(0)?.into_iter().chain(inner).chain(end(1)?).collect::<Vec<_>>()))
    }
}

/// The plane's own coordinates, as doubles.
struct Doubles<'a> {
    frame: Option<&'a [Rational; 4]>,
    tolerance: f64,
}

impl View for Doubles<'_> {
    fn place(&self, job: &Job, axis: usize, number: &Number) -> Result<f64> {
        let mut value = number.cell(job, self.bits())?.lo.to_f64(0);
        if let Some(frame) = self.frame {
            let (low, high) = (frame[2 * axis].to_f64(), frame[2 * axis + 1].to_f64());
            value = value.clamp(low - 2.0 * (high - low), high + 2.0 * (high - low));
        }
        // Then a few roundings of a coordinate are far below the tolerance.
        if value.abs() * 256.0 * f64::EPSILON > self.tolerance {
            return Err(Error::invalid(
                "the tolerance is too small for doubles: it must be above 2^-44 of every coordinate",
            ));
        }
        Ok(value)
    }

    fn bits(&self) -> u64 {
        56
    }

    fn frame(&self) -> Option<&[Rational; 4]> {
        self.frame
    }

    fn tolerance(&self) -> f64 {
        self.tolerance
    }

    fn bends(&self) -> Bends {
        Bends::Exact
    }
}

/// An edge as a polyline in doubles that is within `tolerance` of it, inside the frame if there is one.
pub fn polyline(
    job: &Job,
    arrangement: &Arrangement,
    edge: usize,
    tolerance: f64,
    frame: Option<&[Rational; 4]>,
) -> Result<Vec<Point>> {
    if !(tolerance.is_normal() && tolerance > 0.0) {
        return Err(Error::invalid(format!("a tolerance is a positive number, not {tolerance}")));
    }
    if frame.is_none() && arrangement.graph.edges[edge].ends.iter().any(|end| end.vertex().is_none()) {
        return Err(Error::invalid(format!("edge {edge} runs to infinity, so its polyline needs a window")));
    }
    arrangement.trace(job, edge, &Doubles { frame, tolerance })
}
