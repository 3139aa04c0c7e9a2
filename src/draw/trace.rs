//! The arcs of a curve as polylines in pixels.
//!
//! Each point is an isolated root on a rational line, and the order of the roots says which branch it is on, so nothing
//! can join that should not. Strips are also cut at every horizontal tangent. Between cuts each branch is monotone, and
//! cannot hide a spike.

use rug::Rational;

use super::frame::{Axis, SIZE};
use crate::elim::gcd2;
use crate::job::{Job, Result};
use crate::number::{Number, Solution, arrange, simplest_inside};
use crate::plane::sweep::{Line, Sweep, branches_at};
use crate::poly::Poly2;
use crate::solve::solve_coprime;

/// A chord may miss its arc by this many pixels.
const FLATNESS: f64 = 0.08;
/// A chord is at most this wide, since a flat middle does not show an inflection.
const WIDEST: f64 = 12.0;
/// A monotone arc this narrow looks like its chord.
const NARROWEST: f64 = 0.02;

pub type Point = [f64; 2];

/// The points with a horizontal tangent, and the singular ones, off the horizontal lines.
pub fn turning_points(job: &Job, sweep: &Sweep) -> Result<Vec<Solution>> {
    let Some(curve) = sweep.curves.first() else { return Ok(Vec::new()) };
    let bent = curve.poly.exact_quotient(job, &gcd2(job, &curve.poly, &curve.poly.derivative_x())?)?;
    arrange(job, solve_coprime(job, &bent, &bent.derivative_x())?)
}

/// The branches of a strip on one vertical line.
#[derive(Clone)]
struct Slice {
    x: Rational,
    pixel: f64,
    heights: Vec<f64>,
}

struct Tracer<'a> {
    job: &'a Job<'a>,
    poly: &'a Poly2,
    axes: &'a [Axis; 2],
}

fn is_hidden(a: f64, b: f64) -> bool {
    a.max(b) < -WIDEST || a.min(b) > SIZE + WIDEST
}

impl Tracer<'_> {
    fn slice(&self, x: Rational) -> Result<Slice> {
        let heights = branches_at(self.job, self.poly, &x)?
            .iter()
            .map(|y| self.axes[1].place(self.job, y))
            .collect::<Result<_>>()?;
        Ok(Slice { pixel: self.axes[0].pixel(&x), x, heights })
    }

    /// The ends of the branches on an event line, from the left (0) or the right (1). `x` is just inside the strip.
    fn border(&self, line: &Line, side: usize, x: Rational) -> Result<Slice> {
        let height = |&slot: &usize| match line.junctions.get(slot.wrapping_sub(1)) {
            Some(junction) => self.axes[1].place(self.job, &junction.y),
            None => Ok(if slot == 0 { -SIZE * SIZE } else { SIZE * SIZE }),
        };
        Ok(Slice {
            pixel: self.axes[0].pixel(&x),
            x,
            heights: line.slots[side].iter().map(height).collect::<Result<_>>()?,
        })
    }

    /// Adds slices until `target` is reached with chords that are all flat or hidden.
    fn extend(&self, slices: &mut Vec<Slice>, target: Slice) -> Result<()> {
        let mut ahead = vec![target];
        while let (Some(a), Some(b)) = (slices.last(), ahead.last()) {
            let (width, pairs) = (b.pixel - a.pixel, a.heights.iter().zip(&b.heights));
            if width <= NARROWEST || pairs.clone().all(|(&u, &v)| is_hidden(u, v)) {
                slices.extend(ahead.pop());
                continue;
            }
            let part: Rational = Rational::from(&b.x - &a.x) * 7 / 16;
            let middle = self.slice(simplest_inside(self.job, Some(&(part.clone() + &a.x)), Some(&(&b.x - part)))?)?;
            let is_flat = |((&u, &v), &m): ((&f64, &f64), &f64)| {
                let off = (m - u) * width - (v - u) * (middle.pixel - a.pixel);
                let near = u.abs().max(v.abs()) < 2.0 * SIZE;
                is_hidden(u, v) || (near && off * off <= FLATNESS * FLATNESS * (width * width + (v - u) * (v - u)))
            };
            if width <= WIDEST && pairs.zip(&middle.heights).all(is_flat) {
                slices.extend([Some(middle), ahead.pop()].into_iter().flatten());
            } else {
                ahead.push(middle);
            }
        }
        Ok(())
    }

    /// The slices across the visible part of a strip.
    fn strip(&self, sweep: &Sweep, index: usize, cuts: &[Rational]) -> Result<Vec<Slice>> {
        let (Axis { min, max }, inside) = (&self.axes[0], &sweep.strips[index].x);
        let lines = [index.checked_sub(1).map(|i| &sweep.lines[i]), sweep.lines.get(index)];
        let side_of =
            |line: Option<&Line>, x: &Rational| line.map(|line| line.x.compare_rational(self.job, x)).transpose();
        if side_of(lines[0], max)?.is_some_and(|o| o.is_ge()) || side_of(lines[1], min)?.is_some_and(|o| o.is_le()) {
            return Ok(Vec::new());
        }
        let near = |x: &Number| x.cell(self.job, self.axes[0].bits())?.to_rationals(self.job);
        let first = match lines[0] {
            Some(line) if line.x.compare_rational(self.job, min)?.is_ge() => {
                self.border(line, 1, near(&line.x)?.1.min(inside.clone()))?
            }
            _ => self.slice(min.clone())?,
        };
        let last = match lines[1] {
            Some(line) if line.x.compare_rational(self.job, max)?.is_le() => {
                self.border(line, 0, near(&line.x)?.0.max(inside.clone()))?
            }
            _ => self.slice(max.clone())?,
        };
        let (start, mut slices) = (first.x.clone(), vec![first]);
        for cut in cuts.iter().filter(|&cut| start < *cut && *cut < last.x) {
            self.extend(&mut slices, self.slice(cut.clone())?)?;
        }
        self.extend(&mut slices, last)?;
        Ok(slices)
    }
}

/// The visible arcs, with y upward. `turns` are the curve's turning points.
pub fn arcs(job: &Job, sweep: &Sweep, turns: &[Solution], axes: &[Axis; 2]) -> Result<Vec<Vec<Point>>> {
    let mut arcs = Vec::new();
    for line in sweep.lines.iter().filter(|line| !line.verticals.is_empty()) {
        let x = axes[0].place(job, &line.x)?;
        arcs.extend((!is_hidden(x, x)).then(|| vec![[x, 0.0], [x, SIZE]]));
    }
    let Some(curve) = sweep.curves.first() else { return Ok(arcs) };
    // A cut is far nearer to its turning point than a pixel, so that it also finds the top of a thin spike.
    let cut = |turn: &Solution| turn.x.cell(job, 4 * axes[0].bits())?.lo.to_rational(job);
    let mut cuts = turns.iter().map(cut).collect::<Result<Vec<_>>>()?;
    cuts.dedup();
    let strip = |job: &Job, index: usize| match sweep.strips[index].branches.is_empty() {
        true => Ok(Vec::new()),
        false => Tracer { job, poly: &curve.poly, axes }.strip(sweep, index, &cuts),
    };
    for (slices, strip) in job.map(sweep.strips.len(), 1e6, strip)?.iter().zip(&sweep.strips) {
        for branch in 0..strip.branches.len() {
            let points: Vec<Point> = slices.iter().map(|slice| [slice.pixel, slice.heights[branch]]).collect();
            arcs.extend(points.chunk_by(|a, b| !is_hidden(a[1], b[1])).filter(|run| run.len() > 1).map(<[_]>::to_vec));
        }
    }
    Ok(arcs)
}
