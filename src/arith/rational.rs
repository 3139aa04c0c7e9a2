//! Arithmetic on rationals that can be interrupted, however long they are.

use rug::{Complete, Rational};

use super::integer::{bits, product};
use super::long_gcd::fraction;
use crate::job::{Job, Result};

/// The longest operands that go to GMP in one piece. An operation on two such measures about 5 ms.
const UNINTERRUPTED_BITS: u64 = 1 << 17;

fn are_short(a: &Rational, b: &Rational) -> bool {
    [a, b].iter().all(|value| bits(value.numer()).max(bits(value.denom())) <= UNINTERRUPTED_BITS)
}

/// `a + b`.
pub fn sum(job: &Job, a: &Rational, b: &Rational) -> Result<Rational> {
    if are_short(a, b) {
        return job.poll().map(|()| (a + b).complete());
    }
    let numerator = product(job, a.numer(), b.denom())? + product(job, b.numer(), a.denom())?;
    fraction(job, &numerator, &product(job, a.denom(), b.denom())?)
}

/// `a - b`.
pub fn difference(job: &Job, a: &Rational, b: &Rational) -> Result<Rational> {
    sum(job, a, &b.as_neg())
}

/// `a b`.
pub fn times(job: &Job, a: &Rational, b: &Rational) -> Result<Rational> {
    if are_short(a, b) {
        return job.poll().map(|()| (a * b).complete());
    }
    job.reserve_integer(
        [a.numer(), a.denom(), b.numer(), b.denom()].map(bits).iter().sum::<u64>() as f64,
        "a product",
    )?;
    fraction(job, &product(job, a.numer(), b.numer())?, &product(job, a.denom(), b.denom())?)
}

/// `a / b`, where `b` is not zero.
pub fn quotient(job: &Job, a: &Rational, b: &Rational) -> Result<Rational> {
    if are_short(a, b) {
        return job.poll().map(|()| (a / b).complete());
    }
    fraction(job, &product(job, a.numer(), b.denom())?, &product(job, a.denom(), b.numer())?)
}

#[cfg(test)]
mod tests {
    use rug::Integer;

    use super::*;

    #[test]
    fn long_operations_equal_plain_ones() {
        let (job, power) = (&Job::plain(), |base, exponent| Integer::u_pow_u(base, exponent).complete());
        let a = Rational::from((power(3, 90_000), power(10, 41_000)));
        let b = Rational::from((-power(21, 9_000), power(2, 140_000)));
        assert!(!are_short(&a, &b));
        assert!(sum(job, &a, &b).unwrap() == (&a + &b).complete());
        assert!(difference(job, &a, &b).unwrap() == (&a - &b).complete());
        assert!(quotient(job, &a, &b).unwrap() == (&a / &b).complete());
    }
}
