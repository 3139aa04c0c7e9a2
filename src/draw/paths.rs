//! Paths with their meetings marked and their overlaps underlined.

use rug::{Integer, Rational};

use super::fit::around;
use super::frame::{Axis, SIZE};
use super::picture::{CURVE_COLOURS, MARK_COLOUR, axes_of, dot, framed, listed};
use super::shapes::BYTES_PER_POINT;
use crate::arith::long_gcd::fraction;
use crate::arith::rational::quotient;
use crate::job::{Job, Pile, Result};
use crate::number::{Number, Solution};
use crate::path::{Path, Segment};
use crate::plane::Point;

/// A control point may be this many pixels from the chord that stands for its curve.
const TOLERANCE: f64 = 0.1;
/// A piece whose control points are all this many pixels beyond one side of the drawing area is not seen.
const OVERHANG: f64 = 16.0;
/// A piece is halved until it is at most this many pixels long, unless it is not seen: far positions are cut off.
const LONGEST: f64 = 4.0 * SIZE;

/// The control points of a piece of a curve, each as w x, w y and w.
#[derive(Clone)]
struct Net(Vec<[Integer; 3]>);

impl Net {
    /// The pieces before and after a parameter, by de Casteljau's algorithm without its divisions.
    fn split(&self, job: &Job, at: &Rational) -> Result<[Net; 2]> {
        let (part, whole) = (at.numer(), at.denom());
        let rest = Integer::from(whole - part);
        let mut row = self.0.clone();
        let mut halves = [Vec::<[Integer; 3]>::new(), Vec::new()];
        while let Some(last) = row.last() {
            job.poll()?;
            halves.iter_mut().flatten().flatten().for_each(|value| *value *= whole);
            halves[0].push(row[0].clone());
            halves[1].push(last.clone());
            let blend =
                |pair: &[[Integer; 3]]| [0, 1, 2].map(|k| Integer::from(&pair[0][k] * &rest) + &pair[1][k] * part);
            row = row.windows(2).map(blend).collect();
        }
        halves[1].reverse();
        Ok(halves.map(Net))
    }

    /// The control points, if the weights are positive, so that the piece lies in their hull.
    fn hull(&self, job: &Job) -> Result<Option<Vec<[Rational; 2]>>> {
        let point = |[x, y, w]: &[Integer; 3]| Ok([fraction(job, x, w)?, fraction(job, y, w)?]);
        self.0.iter().all(|[_, _, w]| w.is_positive()).then(|| self.0.iter().map(point).collect()).transpose()
    }

    fn bytes(&self) -> f64 {
        self.0.iter().flatten().map(|value| 32 + size_of_val(value.as_limbs())).sum::<usize>() as f64
    }

    /// Halves the piece until `accept` takes the hull of each part, in order.
    fn cover(self, job: &Job, mut accept: impl FnMut(Vec<[Rational; 2]>) -> Result<bool>) -> Result<()> {
        let mut open = vec![self];
        while let Some(piece) = open.pop() {
            job.poll()?;
            if !piece.hull(job)?.map_or(Ok(false), &mut accept)? {
                // Each piece that waits is shorter than this one, and a split holds about four of its size.
                job.reserve((open.len() + 4) as f64 * piece.bytes(), "the picture")?;
                let [first, second] = piece.split(job, &Rational::from((1, 2)))?;
                open.extend([second, first]);
            }
        }
        Ok(())
    }

    fn polyline(self, job: &Job, axes: &[Axis; 2]) -> Result<Vec<Point>> {
        let mut points: Vec<Point> = Vec::new();
        self.cover(job, |hull| {
            let place = |[x, y]: &[Rational; 2]| Ok([axes[0].pixel(job, x)?, axes[1].pixel(job, y)?]);
            let pixels = hull.iter().map(place).collect::<Result<Vec<Point>>>()?;
            let is_done = is_unseen(&pixels) || is_flat(&pixels);
            if is_done {
                points.extend([pixels[0], pixels[pixels.len() - 1]]);
            }
            Ok(is_done)
        })?;
        points.dedup();
        Ok(points)
    }
}

fn is_unseen(pixels: &[Point]) -> bool {
    let is_beyond = |axis: usize| {
        pixels.iter().all(|pixel| pixel[axis] < -OVERHANG) || pixels.iter().all(|pixel| pixel[axis] > SIZE + OVERHANG)
    };
    is_beyond(0) || is_beyond(1)
}

fn is_flat(pixels: &[Point]) -> bool {
    let offset = |pixel: &Point| [0, 1].map(|axis| pixel[axis] - pixels[0][axis]);
    let inner = |a: Point, b: Point| a[0] * b[0] + a[1] * b[1];
    let chord = offset(&pixels[pixels.len() - 1]);
    let is_near = |pixel: &Point| {
        let along = (inner(offset(pixel), chord) / inner(chord, chord).max(f64::MIN_POSITIVE)).clamp(0.0, 1.0);
        let miss = [0, 1].map(|axis| offset(pixel)[axis] - along * chord[axis]);
        inner(miss, miss) <= TOLERANCE * TOLERANCE
    };
    inner(chord, chord) <= LONGEST * LONGEST && pixels.iter().all(is_near)
}

fn fitted(job: &Job, paths: &[&Path]) -> Result<[Axis; 2]> {
    let mut points: Vec<[Number; 2]> = Vec::new();
    let held = Pile::new("the control points of the picture");
    for segment in paths.iter().flat_map(|path| &path.segments) {
        // The halves hug the curve far better than the whole.
        for half in Net(segment.net.clone()).split(job, &Rational::from((1, 2)))? {
            let bytes = 2.0 * half.bytes();
            half.cover(job, |hull| {
                held.add(job, bytes)?;
                points.extend(hull.into_iter().map(|point| point.map(Number::rational)));
                Ok(true)
            })?;
        }
    }
    around(job, &[0, 1].map(|axis| points.iter().map(|point| &point[axis]).collect()), 11)
}

/// The piece between two parameters in order, to well within a pixel.
fn piece(job: &Job, segment: &Segment, ends: &[Number; 2], bits: u64) -> Result<Net> {
    let from = ends[0].cell(job, bits)?.lo.to_rational(job)?;
    let to = ends[1].cell(job, bits)?.hi.to_rational(job)?;
    let [before, _] = Net(segment.net.clone()).split(job, &to)?;
    let [_, between] = before.split(job, &quotient(job, &from, &to)?)?;
    Ok(between)
}

/// Each overlap is a segment of the first path, with two parameters.
pub fn picture_of_paths(
    job: &Job,
    paths: &[&Path],
    marks: &[Solution],
    overlaps: &[(usize, [Number; 2])],
    window: Option<&[Rational; 4]>,
) -> Result<String> {
    let count: usize = paths.iter().map(|path| path.segments.len()).sum();
    job.reserve(2000.0 * (count + marks.len()) as f64, "the picture")?;
    let axes = window.map_or_else(|| fitted(job, paths), |window| axes_of(job, window))?;
    let held = Pile::new("the lines of the picture");
    let stroke = |net: Net, colour: &str, style: &str| {
        let polyline = net.polyline(job, &axes)?;
        held.add(job, BYTES_PER_POINT * polyline.len() as f64)?;
        Result::<_>::Ok(match polyline[..] {
            [only] => dot(only, 1.5, &format!("fill=\"{colour}\"")),
            ref points => format!("<polyline points=\"{}\" stroke=\"{colour}\"{style}/>\n", listed(points)),
        })
    };
    let mut svg =
        String::from("<g fill=\"none\" stroke-width=\"1.8\" stroke-linecap=\"round\" stroke-linejoin=\"round\">\n");
    let bits = axes[0].bits().max(axes[1].bits()) + 32;
    for (index, ends) in overlaps {
        let shared = piece(job, &paths[0].segments[*index], ends, bits)?;
        svg += &stroke(shared, MARK_COLOUR, " stroke-width=\"8\" stroke-opacity=\"0.45\"")?;
    }
    for (path, colour) in paths.iter().zip(CURVE_COLOURS) {
        for segment in &path.segments {
            svg += &stroke(Net(segment.net.clone()), colour, "")?;
        }
    }
    framed(job, &(svg + "</g>\n"), marks, &["x".into(), "y".into()], &axes)
}
