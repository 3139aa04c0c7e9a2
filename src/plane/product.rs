//! The outline of a curve from those of its factors.
//!
//! The discriminant of a product is that of each factor times the square of each pair's resultant. So the lines are the
//! factors' own and those on which two meet, and nothing is ever computed with the product itself.

use std::sync::Arc;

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

/// A point of a factor, by its index among those on a vertical line.
#[derive(Clone, Copy)]
struct Label {
    factor: usize,
    index: usize,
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

fn events(job: &Job, outlines: &[Outline], vertical: &Poly1, nanos: f64) -> Result<Vec<Event>> {
    let mut found: Vec<(Number, Cause)> = Vec::new();
    if vertical.degree() > 0 {
        found.extend(sorted_roots(job, vertical)?.into_iter().map(|(x, _)| (x, Cause::Vertical)));
    }
    for (factor, outline) in outlines.iter().enumerate() {
        found.extend(outline.lines.iter().map(|line| (line.x.clone(), Cause::Own(factor))));
    }
    let pairs: Vec<[usize; 2]> = (0..outlines.len()).flat_map(|j| (0..j).map(move |i| [i, j])).collect();
    let meetings = |job: &Job, index: usize| {
        let factors = pairs[index];
        let [f, g] = factors.map(|factor| outlines[factor].curve.poly.clone());
        let pair = Pair::new(f, g);
        let roots = roots_of_factors(job, pair.projection(job)?)?.into_iter();
        let meeting =
            |(x, order): (Number, u64)| Ok((x.simplified(job)?, Cause::Meeting { factors, pair: pair.clone(), order }));
        roots.map(meeting).collect::<Result<Vec<_>>>()
    };
    found.extend(job.map(pairs.len(), cost::abscissas_of_meetings(nanos), meetings)?.into_iter().flatten());

    let mut events: Vec<Event> = Vec::new();
    for (x, cause) in sort_by(found, |a, b| a.0.compare(job, &b.0))? {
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

impl Product {
    /// With the label of each branch.
    fn strip(&self, job: &Job, index: usize) -> Result<(Strip, Vec<Label>)> {
        let [left, right] =
            [self.events[..index].last(), self.events.get(index)].map(|event| event.map(|event| &event.x));
        let x = simplest_between(job, left, right)?;
        let mut branches = Vec::new();
        for (factor, outline) in self.outlines.iter().enumerate() {
            if !outline.strips[self.own_strips[index][factor]].branches.is_empty() {
                let own = branches_at(job, &outline.curve.poly, &x)?.into_iter().enumerate();
                branches.extend(own.map(|(index, y)| (y, Label { factor, index })));
            }
        }
        let (branches, labels) = sorted(job, branches)?.into_iter().unzip();
        Ok((Strip { x, branches }, labels))
    }

    /// A factor's own line at the place of one of the product's, if it has one there.
    fn own_line(&self, line: usize, factor: usize) -> Option<&Line> {
        let strip = self.own_strips[line][factor];
        (self.own_strips[line + 1][factor] > strip).then(|| &self.outlines[factor].lines[strip])
    }

    fn own_points(&self, job: &Job, line: usize, factor: usize) -> Result<Vec<Number>> {
        let outline = &self.outlines[factor];
        match self.own_line(line, factor) {
            Some(own) => Ok(own.column.points.clone()),
            None if outline.strips[self.own_strips[line][factor]].branches.is_empty() => Ok(Vec::new()),
            None => outline.curve.simple_points(job, &self.events[line].x),
        }
    }

    /// `labels` has those of the strips on the left and on the right.
    fn line(&self, job: &Job, index: usize, labels: [&[Label]; 2]) -> Result<Line> {
        let event = &self.events[index];
        // The points of all factors in one list, and where each factor's start.
        let mut points = Vec::new();
        let mut starts = vec![0];
        let mut is_multiple = Vec::new();
        let mut causes = Causes::default();
        let mut proper = true;
        for factor in 0..self.outlines.len() {
            points.extend(self.own_points(job, index, factor)?);
            starts.push(points.len());
            if let Some(own) = self.own_line(index, factor) {
                is_multiple.extend(&own.column.multiple);
                causes.order += own.causes.order;
                proper &= own.column.proper;
            }
            is_multiple.resize(points.len(), false);
        }

        let mut equal = Sets::new(points.len());
        for cause in &event.causes {
            causes.is_vertical |= matches!(cause, Cause::Vertical);
            let Cause::Meeting { factors: [i, j], pair, order } = cause else { continue };
            causes.order += 2 * order;
            for y in pair.meet(job, &event.x, Knowledge::RootOfResultant)?.expect("the pair is coprime").points {
                let place = |factor: usize| {
                    Result::<_>::Ok(starts[factor] + y.place_in(job, &points[starts[factor]..starts[factor + 1]])?)
                };
                let (first, second) = (place(*i)?, place(*j)?);
                equal.join(first, second);
                is_multiple[first] = true;
            }
        }

        let (classes, count) = equal.numbered();
        let mut distinct: Vec<Option<(Number, bool)>> = vec![None; count];
        for ((y, is_multiple), &class) in points.into_iter().zip(is_multiple).zip(&classes) {
            distinct[class].get_or_insert((y, false)).1 |= is_multiple;
        }
        let distinct =
            distinct.into_iter().flatten().enumerate().map(|(class, (y, is_multiple))| (y, (class, is_multiple)));
        let mut column = Column { proper, ..Column::default() };
        let mut ranks = vec![0; count];
        for (y, (class, is_multiple)) in sorted(job, distinct.collect())? {
            ranks[class] = column.points.len();
            column.points.push(y);
            column.multiple.push(is_multiple);
        }

        let slots = |side: usize| {
            let slot = |label: &Label| {
                let own = self.own_line(index, label.factor).map(|own| [&own.left, &own.right][side][label.index]);
                match own.unwrap_or(Slot::Point(label.index)) {
                    Slot::Point(point) => Slot::Point(ranks[classes[starts[label.factor] + point]]),
                    infinite => infinite,
                }
            };
            labels[side].iter().map(slot).collect()
        };
        Ok(Line { x: event.x.clone(), causes, column, left: slots(0), right: slots(1) })
    }
}

/// What `Outline::new` gives for a curve with these factors.
pub fn outline_of_product(job: &Job, poly: Arc<Poly2>, factors: &[Poly2], vertical: &Poly1) -> Result<Outline> {
    let nanos = cost::line(factors.iter().map(Poly2::size).sum::<usize>() as f64);
    let nanos_per_factor = nanos / factors.len() as f64;
    let own = |factor: &Poly2| Outline::new(job, factor.clone().into(), &Poly1::constant(1));
    let outlines = factors.iter().map(own).collect::<Result<Vec<_>>>()?;
    let events = events(job, &outlines, vertical, nanos_per_factor)?;
    job.enter(Phase::Matching);
    job.reserve(BYTES_PER_POINT * events.len() as f64 * poly.degree_y() as f64, "the outline")?;
    let mut own_strips = vec![vec![0; factors.len()]];
    for (index, event) in events.iter().enumerate() {
        let mut next = own_strips[index].clone();
        for cause in &event.causes {
            if let Cause::Own(factor) = cause {
                next[*factor] += 1;
            }
        }
        own_strips.push(next);
    }
    let product = Product { outlines, events, own_strips };
    let count = product.events.len();
    let (strips, labels): (Vec<_>, Vec<_>) =
        job.map(count + 1, nanos, |job, i| product.strip(job, i))?.into_iter().unzip();
    let lines = job.map(count, nanos, |job, i| product.line(job, i, [&labels[i], &labels[i + 1]]))?;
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
