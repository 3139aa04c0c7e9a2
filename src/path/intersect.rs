//! All meetings of two paths, or of one with itself. A joint counts once, on the segment that it starts.

use rug::Rational;

use super::chain::Path;
use super::meet::{Contacts, meet, meet_itself};
use super::overlap::Run;
use super::segment::Segment;
use crate::job::{Bulk, Job, Pile, Result, cost};
use crate::number::{Multiplicity, Number, Solution};

/// What a meeting holds with its numbers, roughly.
const MEETING_BYTES: f64 = 3000.0;
/// Pairs are solved this many at a time, so that a stop has few meetings to free by itself.
const PAIRS_PER_ROUND: usize = 1 << 13;

#[derive(Clone, Debug)]
pub struct Crossing {
    pub segments: [usize; 2],
    pub s: Number,
    pub t: Number,
    pub point: [Number; 2],
    pub multiplicity: Multiplicity,
}

/// Both lists are ordered by their segments, and then by s and t.
#[derive(Clone, Debug, Default)]
pub struct Intersections {
    pub crossings: Bulk<Crossing>,
    pub overlaps: Vec<([usize; 2], Run)>,
}

/// The two paths, which are one if `is_single`.
#[derive(Clone, Copy)]
struct Paths<'a> {
    both: [&'a Path; 2],
    is_single: bool,
}

impl Paths<'_> {
    fn segments(&self, pair: [usize; 2]) -> [&Segment; 2] {
        [0, 1].map(|side| &self.both[side].segments[pair[side]])
    }

    fn contacts(&self, job: &Job, pair @ [i, j]: [usize; 2]) -> Result<Contacts> {
        let [first, second] = self.segments(pair);
        if !self.is_single {
            return meet(job, first, second);
        }
        if i == j {
            return meet_itself(job, first);
        }
        let neighbours = self.both[0].neighbours[i];
        let are_joined = neighbours.after == Some(j) || neighbours.before == Some(j);
        if are_joined && Segment::never_return(&[first, second]) {
            Ok(Contacts::default())
        } else {
            meet(job, first, second)
        }
    }

    /// Whether a parameter is at an end that the next segment answers for.
    fn is_handed_on(&self, job: &Job, side: usize, segment: usize, parameter: &Number) -> Result<bool> {
        let has_next = self.both[side].neighbours[segment].after.is_some();
        Ok(has_next && parameter.span(job)?.hi >= 1.0 && parameter.compare_rational(job, Rational::ONE)?.is_eq())
    }

    /// A place on a path as each segment that has it knows it.
    fn aliases(&self, job: &Job, side: usize, segment: usize, parameter: &Number) -> Result<Vec<(usize, Number)>> {
        let mut aliases = vec![(segment, parameter.clone())];
        if parameter.sign(job)? == 0 {
            aliases
                .extend(self.both[side].neighbours[segment].before.map(|before| (before, Number::rational(1.into()))));
        }
        Ok(aliases)
    }

    fn lies_in_overlap(&self, job: &Job, crossing: &Crossing, overlaps: &[([usize; 2], Run)]) -> Result<bool> {
        for first in self.aliases(job, 0, crossing.segments[0], &crossing.s)? {
            for second in self.aliases(job, 1, crossing.segments[1], &crossing.t)? {
                let swapped = self.is_single.then_some([&second, &first]);
                for [(i, s), (j, t)] in [[&first, &second]].into_iter().chain(swapped) {
                    let from = overlaps.partition_point(|(pair, _)| *pair < [*i, *j]);
                    for (_, run) in overlaps[from..].iter().take_while(|(pair, _)| *pair == [*i, *j]) {
                        if run.holds(job, s, t)? {
                            return Ok(true);
                        }
                    }
                }
            }
        }
        Ok(false)
    }

    /// Each coordinate comes from the curve that gives it the more simply.
    fn crossing(&self, job: &Job, segments: [usize; 2], solution: Solution) -> Result<Crossing> {
        let Solution { x: s, y: t, multiplicity } = solution;
        let [first, second] = self.segments(segments);
        let coordinate = |axis: usize| {
            let (of_s, of_t) = (&first.coordinates[axis], &second.coordinates[axis]);
            let cost = |degree: usize, parameter: &Number| if parameter.as_rational().is_some() { 0 } else { degree };
            if cost(of_t.degree(), &t) < cost(of_s.degree(), &s) { of_t.value(job, &t) } else { of_s.value(job, &s) }
        };
        let point = [coordinate(0)?, coordinate(1)?];
        Ok(Crossing { segments, s, t, point, multiplicity })
    }

    fn of_pair(&self, job: &Job, pair: [usize; 2]) -> Result<Intersections> {
        let Contacts { points, runs } = self.contacts(job, pair)?;
        let mut crossings = Bulk::default();
        for point in points {
            if !self.is_handed_on(job, 0, pair[0], &point.x)? && !self.is_handed_on(job, 1, pair[1], &point.y)? {
                crossings.push(self.crossing(job, pair, point)?);
            }
        }
        Ok(Intersections { crossings, overlaps: runs.into_iter().map(|run| (pair, run)).collect() })
    }
}

/// Without a second path, the places at which the first meets a later place of its own.
pub fn intersect(job: &Job, first: &Path, second: Option<&Path>) -> Result<Intersections> {
    let paths = Paths { both: [first, second.unwrap_or(first)], is_single: second.is_none() };
    let mut pairs = first.boxes.pairs(job, &paths.both[1].boxes)?;
    pairs.retain(|[i, j]| !paths.is_single || i <= j);
    let share =
        |&pair: &[usize; 2]| paths.segments(pair).map(|segment| segment.net.len() as f64 / 4.0).iter().product();
    let nanos = cost::pair_of_segments(pairs.iter().map(share).fold(0.5, f64::max));
    let held = Pile::new("the meetings");
    let mut all = Intersections { crossings: job.bulk(Vec::new()), overlaps: Vec::new() };
    for pairs in pairs.chunks(PAIRS_PER_ROUND) {
        let parts = job.map(pairs.len(), nanos, |job, index| {
            let part = paths.of_pair(job, pairs[index])?;
            held.add(job, MEETING_BYTES * (part.crossings.len() + part.overlaps.len()) as f64)?;
            Ok(part)
        })?;
        for mut part in parts {
            all.crossings.append(&mut part.crossings);
            all.overlaps.append(&mut part.overlaps);
        }
    }
    if !all.overlaps.is_empty() {
        for crossing in std::mem::take(&mut all.crossings) {
            job.poll()?;
            if !paths.lies_in_overlap(job, &crossing, &all.overlaps)? {
                all.crossings.push(crossing);
            }
        }
    }
    Ok(all)
}
