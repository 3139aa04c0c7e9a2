//! The cyclotomic factors of a polynomial. They are known to be irreducible, so division alone finds them.

use rug::ops::Pow;
use rug::{Complete, Integer, Rational};

use crate::elim::gcd::SquareFree;
use crate::job::{Job, Result};
use crate::poly::Poly1;

/// The order m is less than this many times the degree φ(m), for every m below 10^8.
const MAX_ORDER_PER_DEGREE: usize = 6;

/// The distinct primes that divide a positive number, in rising order.
pub fn prime_divisors(mut number: usize) -> Vec<usize> {
    let mut primes = Vec::new();
    let mut divisor = 2;
    while divisor * divisor <= number {
        if number.is_multiple_of(divisor) {
            primes.push(divisor);
        }
        while number.is_multiple_of(divisor) {
            number /= divisor;
        }
        divisor += 1;
    }
    primes.extend((number > 1).then_some(number));
    primes
}

/// The polynomial Φ of an order m. For a prime p that does not divide m, that of order m p is Φ(x^p) / Φ(x).
fn cyclotomic(job: &Job, order: usize, primes: &[usize]) -> Result<Poly1> {
    let mut poly = Poly1::with_root(Rational::ONE);
    for &prime in primes {
        poly = poly.clone().inflated(prime).exact_quotient(job, &poly)?;
    }
    Ok(poly.inflated(order / primes.iter().product::<usize>()))
}

/// Its value at an integer above 1, by the same rule.
fn cyclotomic_value(base: u32, order: usize, primes: &[usize]) -> Integer {
    let Some((&prime, others)) = primes.split_last() else {
        return Integer::from(base).pow(order as u32) - 1;
    };
    cyclotomic_value(base, order, others).div_exact(&cyclotomic_value(base, order / prime, others))
}

/// Divides a polynomial by its cyclotomic factors, and gives those.
fn take_unscaled(job: &Job, rest: &mut Poly1) -> Result<Vec<Poly1>> {
    // A factor's value divides the polynomial's. Where that is not zero, few others pass this test.
    let mut base = 1;
    let mut value = Integer::new();
    while value.is_zero() {
        base += 1;
        value = rest.homogeneous_value(job, &base.into(), rest.degree())?;
    }
    let mut factors = Vec::new();
    for order in 1..MAX_ORDER_PER_DEGREE * rest.degree() {
        job.poll()?;
        let primes = prime_divisors(order);
        let degree = primes.iter().fold(order, |count, prime| count / prime * (prime - 1));
        if degree > rest.degree() || !value.is_divisible(&cyclotomic_value(base, order, &primes)) {
            continue;
        }
        let factor = cyclotomic(job, order, &primes)?;
        if let Some(quotient) = rest.divide(job, &factor)? {
            *rest = quotient;
            factors.push(factor);
        }
    }
    Ok(factors)
}

/// The positive rational whose power is the size of a quotient, if there is one.
pub fn rational_root(numerator: &Integer, denominator: &Integer, exponent: usize) -> Option<Rational> {
    let root = |n: &Integer| {
        let (root, remainder) = n.root_rem_ref(exponent as u32).complete();
        remainder.is_zero().then_some(root)
    };
    let size = Rational::from((numerator, denominator)).abs();
    Some(Rational::from((root(size.numer())?, root(size.denom())?)))
}

/// The cyclotomic factors of a polynomial of positive degree without the root 0, and what is left of it.
///
/// Where the geometric mean of the roots' sizes is rational, as in x^n - 3^n, that is taken as the unit of x.
pub fn split_off_cyclotomic(job: &Job, f: &SquareFree) -> Result<(Vec<SquareFree>, SquareFree)> {
    let unit = rational_root(f.coefficient(0), f.leading(), f.degree()).unwrap_or_else(|| 1.into());
    let inverse = unit.clone().recip();
    let mut rest = f.stretched(job, &unit)?.primitive(job)?;
    let factors = take_unscaled(job, &mut rest)?;
    let restored = |factor: &Poly1| SquareFree::proved(job, factor.stretched(job, &inverse)?);
    Ok((factors.iter().map(restored).collect::<Result<_>>()?, restored(&rest)?))
}
