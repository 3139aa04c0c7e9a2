//! The outline of a curve from those of its factors.
//!
//! The discriminant of a product is that of each factor times the square of each pair's resultant. So the lines are the
//! factors' own and those on which two meet, and nothing is ever computed with the product itself.

use std::sync::Arc;

use super::events::Side;
use super::outline::{Causes, Line, Outline, Slot, Strip};
use super::sets::Sets;
use crate::fibre::{Column, Curve, Knowledge, Pair, branches_at};
use crate::job::{Job, Phase, Result, cost};
use crate::number::{Number, roots_of_factors, simplest_between, sort_by, sorted_roots};
use crate::poly::{Poly1, Poly2};

/// What one point measures in the finished outline.
const BYTES_PER_POINT: f64 = 600.0;

/// Why the product has a line.
#[derive(Clone)]
enum Cause {
    Vertical,
    /// This factor has one.
    Own(usize),
    /// It is a root of this order of the resultant of two factors.
    Meeting {
        factors: [usize; 2],
        pair: Arc<Pair>,
        order: u64,
    },
}

/// A line with all its causes.
struct Event {
    x: Number,
    causes: Vec<Cause>,
}

/// A branch of a factor, by its index among that factor's own over a strip.
#[derive(Clone, Copy)]
struct Branch {
    factor: usize,
    index: usize,
}

/// The points of all factors on one line, factor by factor. A point that several share stands there once for each.
struct Gathered {
    points: Vec<Number>,
    /// Whether each is known to be a multiple point of the product.
    is_multiple: Vec<bool>,
    /// Where each factor's points start, and then the number of all.
    starts: Vec<usize>,
}

/// The distinct points on one line, in order.
struct Merged {
    column: Column,
    /// For each gathered point, its index in the column.
    ranks: Vec<usize>,
    /// Where each factor's points start among the gathered ones.
    starts: Vec<usize>,
}

struct Product {
    outlines: Vec<Outline>,
    events: Vec<Event>,
    /// For each strip, the strip of each factor that it lies in.
    own_strips: Vec<Vec<usize>>,
}

/// Sorts distinct numbers. Doubles do nearly all of it, and the exact sort then has little to do but check.
fn sorted<T>(job: &Job, items: Vec<(Number, T)>) -> Result<Vec<(Number, T)>> {
    let rough = |number: &Number| match number.as_rational() {
        Some(value) => Ok(value.to_f64()),
        None => Result::<_>::Ok(number.bounds(job, 0)?.lo.to_f64(0)),
    };
    let mut keyed = items.into_iter().map(|item| Ok((rough(&item.0)?, item))).collect::<Result<Vec<_>>>()?;
    keyed.sort_by(|a, b| a.0.total_cmp(&b.0));
    sort_by(keyed.into_iter().map(|(_, item)| item).collect(), |a, b| a.0.compare_distinct(job, &b.0))
}

/// The abscissas over which two factors may meet.
fn meetings(job: &Job, outlines: &[Outline], factors: [usize; 2]) -> Result<Vec<(Number, Cause)>> {
    let [f, g] = factors.map(|factor| outlines[factor].curve.poly.clone());
    let pair = Pair::new(f, g);
    let mut found = Vec::new();
    for (x, order) in roots_of_factors(job, pair.projection(job)?)? {
        found.push((x.simplified(job)?, Cause::Meeting { factors, pair: pair.clone(), order }));
    }
    Ok(found)
}

/// Each cause of a line with its abscissa, in any order. `line_nanos` is the time of one line of one factor.
fn causes(job: &Job, outlines: &[Outline], vertical: &Poly1, line_nanos: f64) -> Result<Vec<(Number, Cause)>> {
    let mut found = Vec::new();
    if vertical.degree() > 0 {
        found.extend(sorted_roots(job, vertical)?.into_iter().map(|(x, _)| (x, Cause::Vertical)));
    }
    for (factor, outline) in outlines.iter().enumerate() {
        found.extend(outline.lines.iter().map(|line| (line.x.clone(), Cause::Own(factor))));
    }
    let pairs: Vec<[usize; 2]> = (0..outlines.len()).flat_map(|j| (0..j).map(move |i| [i, j])).collect();
    let nanos = cost::abscissas_of_meetings(line_nanos);
    let of_pairs = job.map(pairs.len(), nanos, |job, index| meetings(job, outlines, pairs[index]))?;
    found.extend(of_pairs.into_iter().flatten());
    Ok(found)
}

/// One event for each distinct abscissa, in order.
fn events(job: &Job, causes: Vec<(Number, Cause)>) -> Result<Vec<Event>> {
    let mut events: Vec<Event> = Vec::new();
    for (x, cause) in sort_by(causes, |a, b| a.0.compare(job, &b.0))? {
        match events.last_mut() {
            Some(last) if last.x.compare(job, &x)?.is_eq() => {
                last.causes.push(cause);
                if x.as_rational().is_some() {
                    last.x = x;
                }
            }
            _ => events.push(Event { x: x.simplified(job)?, causes: vec![cause] }),
        }
    }
    Ok(events)
}

impl Gathered {
    /// The index of a point that is known to lie on a factor.
    fn find(&self, job: &Job, factor: usize, y: &Number) -> Result<usize> {
        let own = self.starts[factor]..self.starts[factor + 1];
        Ok(own.start + y.place_in(job, &self.points[own])?)
    }

    /// Finds which points are the same, and marks those as multiple.
    fn identify(&mut self, job: &Job, event: &Event) -> Result<Sets> {
        let mut equal = Sets::new(self.points.len());
        for cause in &event.causes {
            let Cause::Meeting { factors, pair, .. } = cause else { continue };
            let shared = pair.meet(job, &event.x, Knowledge::RootOfResultant)?.expect("the pair is coprime");
            for y in shared.points {
                let first = self.find(job, factors[0], &y)?;
                let second = self.find(job, factors[1], &y)?;
                equal.join(first, second);
                self.is_multiple[first] = true;
            }
        }
        Ok(equal)
    }

    /// Keeps one of each class of equal points, and sorts those.
    fn merged(self, job: &Job, equal: Sets, proper: bool) -> Result<Merged> {
        let (classes, count) = equal.numbered();
        let mut is_class_multiple = vec![false; count];
        let mut representatives = Vec::with_capacity(count);
        for (index, y) in self.points.into_iter().enumerate() {
            let class = classes[index];
            is_class_multiple[class] |= self.is_multiple[index];
            // Classes are numbered in the order of their first points.
            if class == representatives.len() {
                representatives.push((y, class));
            }
        }
        let mut column = Column { proper, ..Column::default() };
        let mut class_ranks = vec![0; count];
        for (y, class) in sorted(job, representatives)? {
            class_ranks[class] = column.points.len();
            column.points.push(y);
            column.multiple.push(is_class_multiple[class]);
        }
        let ranks = classes.into_iter().map(|class| class_ranks[class]).collect();
        Ok(Merged { column, ranks, starts: self.starts })
    }
}

impl Merged {
    /// A slot among a factor's own points, as one among all.
    fn slot(&self, factor: usize, own: Slot) -> Slot {
        match own {
            Slot::Point(point) => Slot::Point(self.ranks[self.starts[factor] + point]),
            infinite => infinite,
        }
    }
}

impl Product {
    fn new(outlines: Vec<Outline>, events: Vec<Event>) -> Self {
        let mut current = vec![0; outlines.len()];
        let mut own_strips = vec![current.clone()];
        for event in &events {
            for cause in &event.causes {
                if let Cause::Own(factor) = *cause {
                    current[factor] += 1;
                }
            }
            own_strips.push(current.clone());
        }
        Product { outlines, events, own_strips }
    }

    fn has_branches(&self, strip: usize, factor: usize) -> bool {
        let own_strip = self.own_strips[strip][factor];
        !self.outlines[factor].strips[own_strip].branches.is_empty()
    }

    /// A strip, and which branch of which factor each of its branches is.
    fn strip(&self, job: &Job, strip: usize) -> Result<(Strip, Vec<Branch>)> {
        let left = self.events[..strip].last().map(|event| &event.x);
        let right = self.events.get(strip).map(|event| &event.x);
        let x = simplest_between(job, left, right)?;
        let mut found = Vec::new();
        for factor in (0..self.outlines.len()).filter(|&factor| self.has_branches(strip, factor)) {
            let ordinates = branches_at(job, &self.outlines[factor].curve.poly, &x)?;
            found.extend(ordinates.into_iter().enumerate().map(|(index, y)| (y, Branch { factor, index })));
        }
        let (ordinates, branches) = sorted(job, found)?.into_iter().unzip();
        Ok((Strip { x, branches: ordinates }, branches))
    }

    /// A factor's own line at the place of one of the product's, if it has one there.
    fn own_line(&self, line: usize, factor: usize) -> Option<&Line> {
        let strip_before = self.own_strips[line][factor];
        let strip_after = self.own_strips[line + 1][factor];
        (strip_after > strip_before).then(|| &self.outlines[factor].lines[strip_before])
    }

    fn own_lines(&self, line: usize) -> impl Iterator<Item = &Line> {
        (0..self.outlines.len()).filter_map(move |factor| self.own_line(line, factor))
    }

    fn gather(&self, job: &Job, line: usize) -> Result<Gathered> {
        let mut gathered = Gathered { points: Vec::new(), is_multiple: Vec::new(), starts: vec![0] };
        for (factor, outline) in self.outlines.iter().enumerate() {
            if let Some(own) = self.own_line(line, factor) {
                gathered.points.extend_from_slice(&own.column.points);
                gathered.is_multiple.extend_from_slice(&own.column.multiple);
            } else if self.has_branches(line, factor) {
                gathered.points.extend(outline.curve.simple_points(job, &self.events[line].x)?);
                gathered.is_multiple.resize(gathered.points.len(), false);
            }
            gathered.starts.push(gathered.points.len());
        }
        Ok(gathered)
    }

    /// The order of a line adds up from the factors' discriminants and the squares of their resultants.
    fn causes(&self, line: usize) -> Causes {
        let own_orders = self.own_lines(line).map(|own| own.causes.order);
        let mut causes = Causes { order: own_orders.sum(), is_vertical: false };
        for cause in &self.events[line].causes {
            match cause {
                Cause::Vertical => causes.is_vertical = true,
                Cause::Meeting { order, .. } => causes.order += 2 * order,
                Cause::Own(_) => {}
            }
        }
        causes
    }

    /// Where a branch on one side of a line ends among its factor's own points there.
    fn own_slot(&self, line: usize, side: Side, branch: Branch) -> Slot {
        match (self.own_line(line, branch.factor), side) {
            (Some(own), Side::Left) => own.left[branch.index],
            (Some(own), Side::Right) => own.right[branch.index],
            (None, _) => Slot::Point(branch.index),
        }
    }

    /// `branches` has those of every strip.
    fn line(&self, job: &Job, line: usize, branches: &[Vec<Branch>]) -> Result<Line> {
        let event = &self.events[line];
        let mut gathered = self.gather(job, line)?;
        let equal = gathered.identify(job, event)?;
        let proper = self.own_lines(line).all(|own| own.column.proper);
        let merged = gathered.merged(job, equal, proper)?;
        let slot = |side: Side, branch: Branch| merged.slot(branch.factor, self.own_slot(line, side, branch));
        let left = branches[line].iter().map(|&branch| slot(Side::Left, branch)).collect();
        let right = branches[line + 1].iter().map(|&branch| slot(Side::Right, branch)).collect();
        Ok(Line { x: event.x.clone(), causes: self.causes(line), column: merged.column, left, right })
    }
}

/// What `Outline::new` gives for a curve with these factors.
pub fn outline_of_product(job: &Job, poly: Arc<Poly2>, factors: &[Poly2], vertical: &Poly1) -> Result<Outline> {
    let size: usize = factors.iter().map(Poly2::size).sum();
    let line_nanos = cost::line(size as f64);
    let own_outline = |factor: &Poly2| Outline::new(job, factor.clone().into(), &Poly1::constant(1));
    let outlines = factors.iter().map(own_outline).collect::<Result<Vec<_>>>()?;
    let causes = causes(job, &outlines, vertical, line_nanos / factors.len() as f64)?;
    let events = events(job, causes)?;
    let line_count = events.len();

    job.enter(Phase::Matching);
    job.reserve(BYTES_PER_POINT * line_count as f64 * poly.degree_y() as f64, "the outline")?;
    let product = Product::new(outlines, events);
    let strips = job.map(line_count + 1, line_nanos, |job, strip| product.strip(job, strip))?;
    let (strips, branches): (Vec<Strip>, Vec<Vec<Branch>>) = strips.into_iter().unzip();
    let lines = job.map(line_count, line_nanos, |job, line| product.line(job, line, &branches))?;
    Ok(Outline { curve: Curve::new(poly), strips, lines })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::elim::{split_content, square_free_part2};
    use crate::poly::random;

    #[test]
    fn it_is_the_outline_of_the_whole() {
        let (job, rng) = (&Job::plain(), &mut fastrand::Rng::with_seed(44));
        let mut compared = 0;
        for round in 0..150 {
            let factors = [3, 2, 2].map(|degree| split_content(job, &random::curve(rng, degree)).unwrap().1);
            let whole = Arc::new(random::product(&factors.each_ref()));
            if factors.iter().any(Poly2::is_constant) || square_free_part2(job, &whole).unwrap() != *whole {
                continue;
            }
            let vertical = random::univariate([&[1][..], &[0, -2, 0, 1]][round % 2]);
            let summary = |outline: Outline| {
                let cells = |numbers: &[Number]| numbers.iter().map(|y| y.cell(job, 70).unwrap()).collect::<Vec<_>>();
                let strips: Vec<_> =
                    outline.strips.iter().map(|strip| (strip.x.clone(), cells(&strip.branches))).collect();
                let line = |Line { x, causes, column, left, right }| {
                    let flags = (causes.order, causes.is_vertical, column.proper, column.multiple);
                    (cells(&[x]), cells(&column.points), flags, left, right)
                };
                (strips, outline.lines.into_iter().map(line).collect::<Vec<_>>())
            };
            let fast = outline_of_product(job, whole.clone(), &factors, &vertical).unwrap();
            assert_eq!(summary(fast), summary(Outline::new(job, whole, &vertical).unwrap()), "{factors:?}");
            compared += 1;
        }
        assert!(compared > 30);
    }
}
