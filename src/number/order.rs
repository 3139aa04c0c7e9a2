//! What intervals alone decide about the order of numbers, and searches and sorts whose comparisons can fail.

use std::cmp::Ordering;

use crate::arith::{Ball, Enclosure};
use crate::job::{Job, Result, with_rising_precision};

/// A real number that can be enclosed as tightly as is asked.
pub trait Enclosed {
    /// An enclosure with a relative width of at most 2^-`bits`; the one at hand for zero bits. It holds zero only if the
    /// number is zero.
    fn enclosure(&self, job: &Job, bits: u64) -> Result<Enclosure>;
}

/// The order of two numbers, if their enclosures at this precision show it.
pub fn order_at(job: &Job, a: &impl Enclosed, b: &impl Enclosed, bits: u64) -> Result<Option<Ordering>> {
    let a = a.enclosure(job, bits)?;
    let b = b.enclosure(job, bits)?;
    Ok(if a.hi < b.lo {
        Some(Ordering::Less)
    } else if b.hi < a.lo {
        Some(Ordering::Greater)
    } else {
        None
    })
}

/// The order of two numbers that are known to differ.
pub fn order_of_distinct(job: &Job, a: &impl Enclosed, b: &impl Enclosed) -> Result<Ordering> {
    with_rising_precision(job, 0, |bits| order_at(job, a, b, bits))
}

/// The index of a number that is known to be in a sorted list of distinct numbers. `enclose` gives ever smaller balls
/// around it as the precision rises, and may give none at first.
pub fn locate(job: &Job, list: &[impl Enclosed], enclose: impl Fn(u64) -> Result<Option<Ball>>) -> Result<usize> {
    narrow_down(job, list, |bits| enclose(bits)?.map(|ball| Enclosure::of(job, &ball)).transpose())
}

/// The same for a number that is at hand.
pub fn place_in(job: &Job, number: &impl Enclosed, list: &[impl Enclosed]) -> Result<usize> {
    narrow_down(job, list, |bits| number.enclosure(job, bits).map(Some))
}

fn narrow_down(job: &Job, list: &[impl Enclosed], enclose: impl Fn(u64) -> Result<Option<Enclosure>>) -> Result<usize> {
    let mut first = 0;
    let mut end = list.len();
    with_rising_precision(job, 0, |bits| {
        if end - first > 1
            && let Some(Enclosure { lo, hi }) = enclose(bits)?
        {
            // One number that lies clear of the enclosure rules out all those beyond it.
            first = partition(first, end, |i| Ok(list[i].enclosure(job, bits)?.hi < lo))?;
            end = partition(first, end, |i| Ok(list[i].enclosure(job, bits)?.lo <= hi))?;
        }
        assert!(first < end, "the number is in the list");
        Ok((end - first == 1).then_some(first))
    })
}

/// By bisection, a place between `first` and `end` with `before` true just below it and false at it.
pub fn partition(mut first: usize, mut end: usize, mut before: impl FnMut(usize) -> Result<bool>) -> Result<usize> {
    while first < end {
        let middle = first + (end - first) / 2;
        if before(middle)? { first = middle + 1 } else { end = middle }
    }
    Ok(first)
}

/// Up to this many items are sorted by insertion.
const INSERTION_MAX: usize = 64;

/// A stable sort whose comparisons can fail. It takes about one for each item that is already in order.
pub fn sort_by<T>(items: Vec<T>, mut order: impl FnMut(&T, &T) -> Result<Ordering>) -> Result<Vec<T>> {
    merge_sort(items, &mut order)
}

fn merge_sort<T>(mut items: Vec<T>, order: &mut impl FnMut(&T, &T) -> Result<Ordering>) -> Result<Vec<T>> {
    if items.len() <= INSERTION_MAX {
        for next in 1..items.len() {
            if order(&items[next - 1], &items[next])?.is_gt() {
                let place = partition(0, next - 1, |i| Ok(order(&items[i], &items[next])?.is_le()))?;
                items[place..=next].rotate_right(1);
            }
        }
        return Ok(items);
    }
    let upper = merge_sort(items.split_off(items.len() / 2), order)?;
    let mut lower = merge_sort(items, order)?;
    if order(&lower[lower.len() - 1], &upper[0])?.is_le() {
        lower.extend(upper);
        return Ok(lower);
    }
    let mut merged = Vec::with_capacity(lower.len() + upper.len());
    let mut upper = upper.into_iter().peekable();
    for item in lower {
        while let Some(next) = upper.peek()
            && order(&item, next)?.is_gt()
        {
            merged.extend(upper.next());
        }
        merged.push(item);
    }
    merged.extend(upper);
    Ok(merged)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_sort_is_the_standard_stable_one() {
        let rng = &mut fastrand::Rng::with_seed(29);
        for length in [0, 1, 5, 64, 65, 700] {
            let mut items: Vec<(u8, usize)> = (0..length).map(|index| (rng.u8(..40), index)).collect();
            let sorted = sort_by(items.clone(), |a, b| Ok(a.0.cmp(&b.0))).unwrap();
            items.sort_by_key(|item| item.0);
            assert_eq!(sorted, items);
        }
    }
}
