//! The brackets of all real roots of one polynomial, shared between threads.

use std::sync::Mutex;

use super::bracket::Bracket;
use crate::arith::Enclosure;
use crate::job::{Result, lock};

/// One step from a model in doubles reaches about this accuracy, which serves a conversion to a double.
pub const USUAL_BITS: u64 = 74;

#[derive(Clone, Debug)]
struct Best {
    accuracy: i64,
    bracket: Bracket,
}

/// In the order of the roots.
#[derive(Debug)]
pub struct Brackets(Vec<Mutex<Best>>);

impl Brackets {
    pub fn new(brackets: Vec<Bracket>) -> Self {
        let shared = |bracket: Bracket| Mutex::new(Best { accuracy: bracket.ends.accuracy(), bracket });
        // Collecting would keep the spare room of the given list, and these last as long as their numbers.
        let mut all = Vec::with_capacity(brackets.len());
        all.extend(brackets.into_iter().map(shared));
        Brackets(all)
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn accuracy(&self, index: usize) -> i64 {
        lock(&self.0[index]).accuracy
    }

    /// The ends of what `get` gives.
    pub fn ends(
        &self,
        index: usize,
        bits: u64,
        refine: impl FnOnce(&mut Bracket, u64) -> Result<()>,
    ) -> Result<Enclosure> {
        let best = lock(&self.0[index]);
        if bits == 0 || best.accuracy >= bits as i64 {
            return Ok(best.bracket.ends.clone());
        }
        drop(best);
        Ok(self.get(index, bits, refine)?.ends)
    }

    /// A bracket with at least this accuracy; any for zero bits. The lock is not held during `refine`, so no thread
    /// waits for another.
    pub fn get(
        &self,
        index: usize,
        bits: u64,
        refine: impl FnOnce(&mut Bracket, u64) -> Result<()>,
    ) -> Result<Bracket> {
        let Best { accuracy, mut bracket } = lock(&self.0[index]).clone();
        if bits == 0 || accuracy >= bits as i64 {
            return Ok(bracket);
        }
        // A little more than was asked for saves a second round when the next question is slightly harder.
        refine(&mut bracket, (bits + 2).max(USUAL_BITS))?;
        let accuracy = bracket.ends.accuracy();
        let mut best = lock(&self.0[index]);
        if best.accuracy < accuracy {
            *best = Best { accuracy, bracket: bracket.clone() };
        }
        Ok(bracket)
    }
}
