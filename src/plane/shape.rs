//! A curve cut into strands: the graphs of functions that run from one node to the next, or to infinity.
//!
//! A node is a point with a vertical tangent, or a singular one. Strands are not cut anywhere else. Where the curve is a
//! norm, one conjugate may pass smoothly through nodes, and its strands are then also joined into longer ones.

use std::ops::Range;
use std::sync::Arc;

use rug::Rational;

use super::outline::{Outline, Slot};
use super::rank::{Contact, Rough, Site, rank};
use crate::arith::Span;
use crate::elim::resultant_power;
use crate::fibre::branches_at;
use crate::job::{Job, Lazy, Result};
use crate::number::{Number, partition, sorted_roots};
use crate::poly::{Poly1, Poly2};

/// What a number of an outline measures, with its share of the polynomials that define it, where those are short.
const BYTES_PER_NUMBER: f64 = 700.0;

/// A strip of an outline or of an arrangement, or the line at its right.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Abscissa {
    Strip(usize),
    Line(usize),
}

impl Abscissa {
    /// Of x, among `count` lines. `line` gives each with doubles around it.
    pub fn find<'a>(
        job: &Job,
        x: &Number,
        span: Span,
        count: usize,
        line: impl Fn(usize) -> (&'a Number, Span),
    ) -> Result<Self> {
        let mut on_line = None;
        let lines_before = partition(0, count, |index| {
            let (other, other_span) = line(index);
            let order = if other_span.meets(span) { other.compare(job, x)? } else { other_span.lo.total_cmp(&span.lo) };
            on_line = on_line.or(order.is_eq().then_some(index));
            Ok(order.is_lt())
        })?;
        Ok(on_line.map_or(Abscissa::Strip(lines_before), Abscissa::Line))
    }

    /// The strip that has the points just to its right.
    pub fn strip_after(self) -> usize {
        match self {
            Abscissa::Strip(strip) => strip,
            Abscissa::Line(line) => line + 1,
        }
    }
}

/// A part of a curve.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Feature {
    /// The inside of a strand.
    Strand(usize),
    Node {
        line: usize,
        point: usize,
    },
}

#[derive(Debug)]
struct Strand {
    first_strip: usize,
    /// Which branch it is, in each strip from that one on.
    branches: Vec<usize>,
    /// The strands that it was joined from, if it was.
    parts: Vec<usize>,
}

/// A point inside a strand.
#[derive(Clone, Debug)]
pub struct Mark {
    pub strand: usize,
    pub x: Number,
    pub y: Number,
}

#[derive(Debug)]
pub struct Shape {
    pub outline: Outline,
    strands: Vec<Strand>,
    /// For each strip, the strand of each branch.
    pub in_strip: Vec<Vec<usize>>,
    /// Of the lines.
    pub spans: Vec<Span>,
    rough: Option<Rough>,
    /// The points with a horizontal tangent, and the inflections, each ordered by x.
    pub turns: Lazy<Vec<Mark>>,
    pub inflections: Lazy<Vec<Mark>>,
}

impl Shape {
    /// For a square-free curve without vertical lines.
    pub fn new(job: &Job, poly: Arc<Poly2>) -> Result<Self> {
        let rough = Rough::new(&poly);
        let outline = Outline::new(job, poly, &Poly1::constant(1))?;
        let mut strands: Vec<Strand> = Vec::new();
        let mut in_strip: Vec<Vec<usize>> = Vec::new();
        for (index, strip) in outline.strips.iter().enumerate() {
            let continued = |branch: usize| {
                let line = outline.lines[..index].last()?;
                let slot @ Slot::Point(point) = line.right[branch] else { return None };
                (!line.column.multiple[point]).then(|| in_strip[index - 1][line.branches(slot)[0].start])
            };
            let mut own = Vec::with_capacity(strip.branches.len());
            for branch in 0..strip.branches.len() {
                let strand = continued(branch).unwrap_or_else(|| {
                    strands.push(Strand { first_strip: index, branches: Vec::new(), parts: Vec::new() });
                    strands.len() - 1
                });
                strands[strand].branches.push(branch);
                own.push(strand);
            }
            in_strip.push(own);
        }
        let spans = outline.lines.iter().map(|line| line.x.span(job)).collect::<Result<_>>()?;
        Ok(Shape { outline, strands, in_strip, spans, rough, turns: Lazy::default(), inflections: Lazy::default() })
    }

    pub fn poly(&self) -> &Arc<Poly2> {
        &self.outline.curve.poly
    }

    /// What it takes, roughly.
    pub fn bytes(&self) -> f64 {
        let on_lines = self.outline.lines.iter().map(|line| 1 + line.column.points.len());
        let in_strips = self.outline.strips.iter().map(|strip| 1 + strip.branches.len());
        let bytes_per_number = BYTES_PER_NUMBER + self.poly().height() as f64 / 8.0;
        on_lines.chain(in_strips).sum::<usize>() as f64 * bytes_per_number
    }

    pub fn strand_count(&self) -> usize {
        self.strands.len()
    }

    /// The strand that runs along some others, of which each starts at the node where the one before it ends.
    pub fn join(&mut self, parts: Vec<usize>) -> usize {
        if let [only] = parts[..] {
            return only;
        }
        let first_strip = self.strands[parts[0]].first_strip;
        let branches = parts.iter().flat_map(|&part| &self.strands[part].branches).copied().collect();
        self.strands.push(Strand { first_strip, branches, parts });
        self.strands.len() - 1
    }

    /// Whether a mark is on a strand, or on one of its parts.
    pub fn is_on(&self, mark: &Mark, strand: usize) -> bool {
        mark.strand == strand || self.strands[strand].parts.contains(&mark.strand)
    }

    /// The nodes between the parts of a strand.
    pub fn joints(&self, strand: usize) -> impl Iterator<Item = [&Number; 2]> {
        self.strands[strand].parts.iter().skip(1).map(|&part| {
            let Strand { first_strip, branches, .. } = &self.strands[part];
            let line = &self.outline.lines[first_strip - 1];
            let Slot::Point(point) = line.right[branches[0]] else { unreachable!("the part starts at a node") };
            [&line.x, &line.column.points[point]]
        })
    }

    /// The branches that leave the curve's point of this rank to the right.
    pub fn branches_from(&self, abscissa: Abscissa, rank: usize) -> Range<usize> {
        match abscissa {
            Abscissa::Strip(_) => rank..rank + 1,
            Abscissa::Line(line) => {
                let [_, right] = self.outline.lines[line].branches(Slot::Point(rank));
                right
            }
        }
    }

    /// Doubles around all its abscissas. None if it has no point.
    pub fn width(&self) -> Option<Span> {
        let is_met = |line: &usize| {
            let own = &self.outline.lines[*line];
            !(own.column.points.is_empty() && own.left.is_empty() && own.right.is_empty())
        };
        let lines = 0..self.spans.len();
        let lo = if self.in_strip[0].is_empty() { self.spans[lines.clone().find(is_met)?].lo } else { Span::ALL.lo };
        let hi =
            if self.in_strip[lines.end].is_empty() { self.spans[lines.rev().find(is_met)?].hi } else { Span::ALL.hi };
        Some(Span { lo, hi })
    }

    /// The same for its ordinates. On a bounded curve, the least and the greatest are at points where f_x vanishes.
    pub fn height(&self, job: &Job) -> Result<Span> {
        let mut slots = self.outline.lines.iter().flat_map(|line| line.left.iter().chain(&line.right));
        let is_wide = !self.in_strip[0].is_empty() || !self.in_strip[self.spans.len()].is_empty();
        if is_wide || slots.any(|slot| !matches!(slot, Slot::Point(_))) {
            return Ok(Span::ALL);
        }
        let transposed = self.poly().transposed(job)?;
        let discriminant = resultant_power(job, &transposed, &transposed.derivative_y())?.0;
        let levels = if discriminant.is_zero() { Vec::new() } else { sorted_roots(job, &discriminant)? };
        Ok(match (levels.first(), levels.last()) {
            (Some((lowest, _)), Some((highest, _))) => {
                Span { lo: Span::of(&lowest.bounds(job, 0)?).lo, hi: Span::of(&highest.bounds(job, 0)?).hi }
            }
            _ => Span::ALL,
        })
    }

    pub fn abscissa(&self, job: &Job, x: &Number, span: Span) -> Result<Abscissa> {
        Abscissa::find(job, x, span, self.spans.len(), |line| (&self.outline.lines[line].x, self.spans[line]))
    }

    /// How many points of the curve lie strictly below a point with this abscissa.
    pub fn rank(&self, job: &Job, abscissa: Abscissa, site: Site, contact: Contact) -> Result<usize> {
        let points = match abscissa {
            Abscissa::Strip(strip) => return rank(job, &self.outline, self.rough.as_ref(), strip, site, contact),
            Abscissa::Line(line) => &self.outline.lines[line].column.points,
        };
        match contact {
            Contact::On => site.y.place_in(job, points),
            Contact::Off => partition(0, points.len(), |i| Ok(points[i].compare_distinct(job, site.y)?.is_lt())),
        }
    }

    /// What the curve's point of this rank belongs to.
    pub fn feature(&self, abscissa: Abscissa, rank: usize) -> Feature {
        match abscissa {
            Abscissa::Strip(strip) => Feature::Strand(self.in_strip[strip][rank]),
            Abscissa::Line(line) if self.outline.lines[line].column.multiple[rank] => {
                Feature::Node { line, point: rank }
            }
            Abscissa::Line(line) => {
                Feature::Strand(self.in_strip[line][self.outline.lines[line].branches(Slot::Point(rank))[0].start])
            }
        }
    }

    /// What a point of the curve belongs to.
    pub fn feature_at(&self, job: &Job, site: Site) -> Result<Feature> {
        let abscissa = self.abscissa(job, site.x, site.spans[0])?;
        Ok(self.feature(abscissa, self.rank(job, abscissa, site, Contact::On)?))
    }

    /// Where a strand that comes from the left is among the curve's points at this abscissa.
    pub fn slot(&self, strand: usize, abscissa: Abscissa) -> Slot {
        let Strand { first_strip, branches, .. } = &self.strands[strand];
        match abscissa {
            Abscissa::Strip(strip) => Slot::Point(branches[strip - first_strip]),
            Abscissa::Line(line) => self.outline.lines[line].left[branches[line - first_strip]],
        }
    }

    /// The ordinates of some strands over a rational that lies strictly between the ends of each.
    pub fn ordinates<const N: usize>(&self, job: &Job, strands: [usize; N], x: &Rational) -> Result<[Number; N]> {
        let number = Number::rational(x.clone());
        let abscissa = self.abscissa(job, &number, number.span(job)?)?;
        let points = match abscissa {
            Abscissa::Strip(strip) if self.outline.strips[strip].x == *x => &self.outline.strips[strip].branches,
            Abscissa::Strip(_) => &branches_at(job, self.poly(), x)?,
            Abscissa::Line(line) => &self.outline.lines[line].column.points,
        };
        Ok(strands.map(|strand| match self.slot(strand, abscissa) {
            Slot::Point(index) => points[index].clone(),
            _ => unreachable!("a strand is finite between its ends"),
        }))
    }

    pub fn ordinate(&self, job: &Job, strand: usize, x: &Rational) -> Result<Number> {
        self.ordinates(job, [strand], x).map(|[y]| y)
    }
}

/// A strand of one of several shapes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct StrandId {
    pub shape: usize,
    pub strand: usize,
}
