//! The walk over pairs of pieces, depth first, so that a touch or an overlap ends it early.

use super::newton::{Curves, Region, TRIAL_RADIUS_LOG};
use super::piece::Piece;
use crate::arith::two_to;
use crate::job::{Job, Pile, Result};
use crate::path::rectangle::Point;

/// A piece this deep is still far wider than a trial square.
const MAX_DEPTH: u8 = 28;
/// The walk gives up after this many pairs for each control point, which only curves that run side by side reach.
const PAIRS_PER_CONTROL: usize = 512;
const NEWTON_STEPS: usize = 8;
/// After a step this short, in shares of a piece, the next would be lost in the roundings.
const LAST_STEP: f64 = 1e-8;

/// A simple meeting.
pub enum Found {
    /// Of an end of each curve. True stands for the parameter 1.
    Ends([bool; 2]),
    /// The only one in the trial square around `guess`.
    Inner { guess: [f64; 2], region: Box<Region> },
}

enum Verdict {
    Empty,
    One(Found),
    /// The piece on this side is to be cut.
    Open(usize),
    Hopeless,
}

/// The pieces that have been made. Each is cut once, for all the pairs that it is in.
struct Pieces {
    all: Vec<Piece>,
    halves: Vec<Option<[usize; 2]>>,
    held: Pile,
}

impl Pieces {
    fn add(&mut self, job: &Job, piece: Piece) -> Result<usize> {
        self.held.add(job, (size_of::<Piece>() + size_of_val(&piece.net[..])) as f64)?;
        self.all.push(piece);
        self.halves.push(None);
        Ok(self.all.len() - 1)
    }

    fn cut(&mut self, job: &Job, index: usize) -> Result<[usize; 2]> {
        if let Some(halves) = self.halves[index] {
            return Ok(halves);
        }
        let [before, after] = self.all[index].halves();
        let halves = [self.add(job, before)?, self.add(job, after)?];
        self.halves[index] = Some(halves);
        Ok(halves)
    }
}

/// Where Newton's method in doubles comes to rest, if it stays on both pieces. No proof rests on it.
fn guess_meeting(job: &Job, pieces: [&Piece; 2]) -> Result<Option<[f64; 2]>> {
    let cross = |a: Point, b: Point| a[0] * b[1] - a[1] * b[0];
    let mut shares = [0.5; 2];
    for _ in 0..NEWTON_STEPS {
        job.poll()?;
        let [first_point, first_tangent] = pieces[0].sample(shares[0]);
        let [second_point, second_tangent] = pieces[1].sample(shares[1]);
        let gap = [0, 1].map(|axis| second_point[axis] - first_point[axis]);
        let determinant = cross(first_tangent, second_tangent);
        let step = [second_tangent, first_tangent].map(|tangent| cross(gap, tangent) / determinant);
        shares = [shares[0] + step[0], shares[1] + step[1]];
        if !shares.iter().all(|share| (0.0..=1.0).contains(share)) {
            break;
        }
        if step[0].abs() + step[1].abs() < LAST_STEP {
            let parameter = |[start, end]: [f64; 2], share: f64| start + share * (end - start);
            return Ok(Some([0, 1].map(|side| parameter(pieces[side].ends, shares[side]))));
        }
    }
    Ok(None)
}

/// An end of each curve, if the pieces have them and they are one point.
fn common_end(curves: &Curves, pieces: [&Piece; 2]) -> Option<[bool; 2]> {
    let end = |side: usize, is_last: bool| {
        let net = &curves.nets[side];
        if is_last {
            net.last().filter(|_| pieces[side].ends[1] == 1.0)
        } else {
            net.first().filter(|_| pieces[side].ends[0] == 0.0)
        }
    };
    let corners = [[false, false], [false, true], [true, false], [true, true]];
    corners.into_iter().find(|&[s, t]| end(0, s).is_some() && end(0, s) == end(1, t))
}

/// For pieces of two curves, or of one curve with a gap between them.
fn examine(job: &Job, curves: &Curves, pieces: [&Piece; 2]) -> Result<Verdict> {
    let [first, second] = pieces;
    if first.rectangle.is_apart_from(&second.rectangle) {
        return Ok(Verdict::Empty);
    }
    if !first.is_transversal_to(second) {
        return Ok(Verdict::Open(longer(pieces)));
    }
    if let Some(ends) = common_end(curves, pieces) {
        return Ok(Verdict::One(Found::Ends(ends)));
    }
    let Some(guess) = guess_meeting(job, pieces)? else { return Ok(Verdict::Open(longer(pieces))) };
    // A second radius is far more than the error of the ends. So the trial square is in this pair, and in no other.
    let margin = two_to(TRIAL_RADIUS_LOG + 1);
    let is_inside = |side: usize| {
        let [start, end] = pieces[side].ends;
        start + margin < guess[side] && guess[side] < end - margin
    };
    if is_inside(0)
        && is_inside(1)
        && let Some(region) = curves.prove(job, guess)?
    {
        return Ok(Verdict::One(Found::Inner { guess, region: Box::new(region) }));
    }
    Ok(Verdict::Hopeless)
}

fn longer(pieces: [&Piece; 2]) -> usize {
    usize::from(pieces[1].extent() > pieces[0].extent())
}

/// All meetings in the unit square, or with `is_single` those of one curve with s < t. None if they could not be proved simple.
pub fn search(job: &Job, curves: &Curves, is_single: bool) -> Result<Option<Vec<Found>>> {
    let mut pieces = Pieces { all: Vec::new(), halves: Vec::new(), held: Pile::new("the pieces of two curves") };
    let first = pieces.add(job, Piece::whole(&curves.nets[0], curves.size_bits))?;
    let second = if is_single { first } else { pieces.add(job, Piece::whole(&curves.nets[1], curves.size_bits))? };
    let mut open = vec![[first, second]];
    let mut found = Vec::new();
    for _ in 0..PAIRS_PER_CONTROL * (curves.nets[0].len() + curves.nets[1].len()) {
        job.poll()?;
        let Some(indexes) = open.pop() else { return Ok(Some(found)) };
        let pair = indexes.map(|index| &pieces.all[index]);
        let is_one_piece = indexes[0] == indexes[1];
        let is_one_arc = is_one_piece || is_single && pair[0].ends[1] == pair[1].ends[0];
        let verdict = match is_one_arc {
            true if pair[0].advances_with(pair[1]) => Verdict::Empty,
            true => Verdict::Open(longer(pair)),
            false => examine(job, curves, pair)?,
        };
        match verdict {
            Verdict::Empty => {}
            Verdict::One(meeting) => found.push(meeting),
            Verdict::Open(side) if pair[side].depth < MAX_DEPTH => {
                let [before, after] = pieces.cut(job, indexes[side])?;
                if is_one_piece {
                    open.extend([[before, before], [before, after], [after, after]]);
                } else {
                    open.extend(
                        [before, after].map(|half| if side == 0 { [half, indexes[1]] } else { [indexes[0], half] }),
                    );
                }
            }
            Verdict::Open(_) | Verdict::Hopeless => return Ok(None),
        }
    }
    Ok(None)
}
