//! The simplest rational in an open interval: the one with the least denominator, and then nearest to zero.

use rug::{Complete, Integer, Rational};

use super::value::Number;
use crate::arith::long_gcd::fraction;
use crate::job::{Error, Job, Result, with_rising_precision};

/// For rational ends in order. A missing end is infinite.
pub fn simplest_inside(job: &Job, lo: Option<&Rational>, hi: Option<&Rational>) -> Result<Rational> {
    if let Some(hi) = hi.filter(|hi| !hi.is_positive()) {
        return Ok(-simplest_inside(job, Some(&hi.as_neg()), lo.map(|lo| (-lo).complete()).as_ref())?);
    }
    let Some(lo) = lo.filter(|lo| !lo.is_negative()) else { return Ok(Rational::new()) };
    // The continued fractions of a / b and c / d are followed while they agree. d = 0 is infinity.
    let (mut a, mut b) = lo.clone().into_numer_denom();
    let (mut c, mut d) = hi.map_or((Integer::from(1), Integer::new()), |hi| hi.clone().into_numer_denom());
    let (mut last, mut before) = ([Integer::from(1), Integer::new()], [Integer::new(), Integer::from(1)]);
    loop {
        job.poll()?;
        let (mut whole, rest) = a.div_rem_ref(&b).complete();
        c -= &whole * &d;
        let holds_integer = c > d;
        whole += u32::from(holds_integer);
        for (new, old) in before.iter_mut().zip(&last) {
            *new += &whole * old;
        }
        if holds_integer {
            return fraction(job, &before[0], &before[1]);
        }
        (a, b, c, d, last, before) = (d, c, b, rest, before, last);
    }
}

/// For algebraic ends in order. The simplest rational of a wider interval is the answer as soon as it lies between them.
pub fn simplest_between(job: &Job, lo: Option<&Number>, hi: Option<&Number>) -> Result<Rational> {
    let mut floor = lo.and_then(Number::as_rational).cloned();
    let mut ceiling = hi.and_then(Number::as_rational).cloned();
    with_rising_precision(job, 16, |bits| {
        if let Some(lo) = lo {
            let outer = lo.bounds(job, bits)?.lo.to_rational(job)?;
            floor = floor.take().max(Some(outer));
        }
        if let Some(hi) = hi {
            let outer = hi.bounds(job, bits)?.hi.to_rational(job)?;
            ceiling = ceiling.take().into_iter().chain([outer]).min();
        }
        let guess = simplest_inside(job, floor.as_ref(), ceiling.as_ref())?;
        if let Some(lo) = lo
            && lo.compare_rational(job, &guess)?.is_ge()
        {
            floor = Some(guess);
            return Ok(None);
        }
        if let Some(hi) = hi
            && hi.compare_rational(job, &guess)?.is_le()
        {
            ceiling = Some(guess);
            return Ok(None);
        }
        Ok(Some(guess))
    })
}

/// The simplest rational strictly between two different numbers, given in either order.
pub fn between(job: &Job, a: &Number, b: &Number) -> Result<Rational> {
    match a.compare(job, b)? as i32 {
        0 => Err(Error::invalid("the two numbers are equal, so nothing lies between them")),
        -1 => simplest_between(job, Some(a), Some(b)),
        _ => simplest_between(job, Some(b), Some(a)),
    }
}
