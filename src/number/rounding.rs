//! Correct rounding of an algebraic number: to doubles, to decimals and to integers.
//!
//! Each takes an interval far narrower than the spacing of the candidates. At most one boundary between candidates
//! can lie in it, and only then is the number compared exactly.

use std::cmp::Ordering::{self, Equal, Greater, Less};

use rug::{Complete, Integer, Rational};

use super::value::Number;
use crate::arith::Fixed;
use crate::arith::integer::{bits, power, product};
use crate::arith::long_gcd::fraction;
use crate::job::{Job, Result};

/// The bits beyond the spacing of the candidates. A boundary then falls in one interval out of a thousand or more.
const GUARD_BITS: u64 = 11;
/// Beyond 2 to this power, and below its reciprocal, all numbers of one sign round alike.
const FAR_OUTSIDE_DOUBLES: i64 = 1100;
/// Decimals with an exponent below this are written with an `e`, as by C's `%g`.
const LEAST_PLAIN_EXPONENT: i64 = -4;

/// A numerator and a positive denominator. Reducing them takes a gcd, and is rarely needed.
type Fraction = (Integer, Integer);

/// The absolute value of a number, between `lo` and `hi`.
struct Magnitude<'a> {
    number: &'a Number,
    negative: bool,
    lo: Rational,
    hi: Rational,
}

impl<'a> Magnitude<'a> {
    fn new(job: &Job, number: &'a Number, bits: u64) -> Result<Self> {
        let (lo, hi) = number.interval(job, bits + GUARD_BITS)?;
        let negative = lo.is_negative();
        let (lo, hi) = if negative { (-hi, -lo) } else { (lo, hi) };
        Ok(Magnitude { number, negative, lo, hi })
    }

    fn compare(&self, job: &Job, (p, q): Fraction) -> Result<Ordering> {
        let side =
            |end: &Rational| Result::<_>::Ok(product(job, end.numer(), &q)?.cmp(&product(job, &p, end.denom())?));
        match (side(&self.lo)?, side(&self.hi)?) {
            (low, high) if low == high => Ok(low),
            _ if self.negative => Ok(self.number.compare_rational(job, &-fraction(job, &p, &q)?)?.reverse()),
            _ => self.number.compare_rational(job, &fraction(job, &p, &q)?),
        }
    }

    /// Whether it rounds to the candidate above a midpoint, when the one below is odd or even.
    fn rounds_up(&self, job: &Job, midpoint: Fraction, odd: bool) -> Result<bool> {
        Ok(self.compare(job, midpoint)?.then(if odd { Greater } else { Less }) == Greater)
    }
}

/// The greatest finite double that is at most a rational from zero up. GMP's conversion truncates.
fn double_below(value: &Rational) -> f64 {
    value.to_f64().min(f64::MAX)
}

/// The value of a double, where infinity stands for 2^1024 as it does in IEEE 754's rule for overflow.
fn value_of(double: f64) -> Rational {
    Rational::from_f64(double).unwrap_or_else(|| Rational::from(1) << f64::MAX_EXP)
}

/// A stand-in that rounds to the same doubles as a number that is far outside their range, and is short.
fn within_range(job: &Job, number: &Number) -> Result<Number> {
    let end = number.bounds(job, 1)?.lo;
    if end.is_zero() || end.magnitude().abs() <= FAR_OUTSIDE_DOUBLES {
        return Ok(number.clone());
    }
    let exponent = FAR_OUTSIDE_DOUBLES * end.magnitude().signum();
    Ok(Number::rational(Rational::from(end.sign()) << exponent as isize))
}

/// The nearest double, ties to even.
pub fn nearest_double(job: &Job, number: &Number) -> Result<f64> {
    if let Some(nearest) = number.quick().and_then(Fixed::nearest_double) {
        return Ok(nearest);
    }
    let number = &within_range(job, number)?;
    let magnitude = Magnitude::new(job, number, f64::MANTISSA_DIGITS.into())?;
    let below = double_below(&magnitude.lo);
    let midpoint = ((value_of(below) + value_of(below.next_up())) >> 1u32).into_numer_denom();
    let nearest = if magnitude.rounds_up(job, midpoint, below.to_bits() & 1 == 1)? { below.next_up() } else { below };
    Ok(if magnitude.negative { -nearest } else { nearest })
}

/// The greatest double that is at most the number, and the least that is at least it.
pub fn enclosing_doubles(job: &Job, number: &Number) -> Result<(f64, f64)> {
    let number = &within_range(job, number)?;
    let magnitude = Magnitude::new(job, number, f64::MANTISSA_DIGITS.into())?;
    let near = double_below(&magnitude.hi);
    let (lo, hi) = match magnitude.compare(job, value_of(near).into_numer_denom())? {
        Less => (near.next_down(), near),
        Equal => (near, near),
        Greater => (near, near.next_up()),
    };
    Ok(if magnitude.negative { (-hi, -lo) } else { (lo, hi) })
}

/// About log2 of a nonzero rational: the error is less than 1.
fn rough_log2(value: &Rational) -> i64 {
    bits(value.numer()) as i64 - bits(value.denom()) as i64
}

/// The greatest integer that is at most the number.
pub fn floor(job: &Job, number: &Number) -> Result<Integer> {
    let size = rough_log2(&Magnitude::new(job, number, 0)?.hi) + 1;
    let magnitude = Magnitude::new(job, number, size.max(0) as u64)?;
    let near = Integer::from(magnitude.hi.floor_ref());
    let side = magnitude.compare(job, (near.clone(), 1.into()))?;
    Ok(if magnitude.negative { -near - u8::from(side == Greater) } else { near - u8::from(side == Less) })
}

fn times_power_of_ten(job: &Job, (p, q): Fraction, exponent: i64) -> Result<Fraction> {
    let scale = power(job, &Integer::from(10), exponent.unsigned_abs())?;
    Ok(if exponent >= 0 { (product(job, &p, &scale)?, q) } else { (p, product(job, &q, &scale)?) })
}

/// The number rounded to `digits` significant digits, which must be at least one. Ties go to the even digit.
/// `write` gives the digits of a natural number.
pub fn decimal(
    job: &Job,
    number: &Number,
    digits: u32,
    write: impl FnOnce(Integer) -> Result<String>,
) -> Result<String> {
    let magnitude = Magnitude::new(job, number, (f64::from(digits) * std::f64::consts::LOG2_10).ceil() as u64)?;
    if magnitude.hi.is_zero() {
        return Ok("0".into());
    }
    // The guess is at most the exponent of the first digit: the 1 covers the logarithm's error, the 0.01 the product's.
    let mut exponent = ((rough_log2(&magnitude.lo) - 1) as f64 * std::f64::consts::LOG10_2 - 0.01).floor() as i64;
    let (p, q) = times_power_of_ten(job, magnitude.lo.clone().into_numer_denom(), i64::from(digits) - 1 - exponent)?;
    let mut leading = if q.is_power_of_two() { p >> (bits(&q) - 1) as usize } else { p / q };
    let overflow = power(job, &Integer::from(10), digits.into())?;
    while leading >= overflow {
        (leading, exponent) = (leading / 10u32, exponent + 1);
    }
    let half_above = ((&leading << 1u32).complete() + 1u32, Integer::from(2));
    let midpoint = times_power_of_ten(job, half_above, exponent + 1 - i64::from(digits))?;
    if magnitude.rounds_up(job, midpoint, leading.is_odd())? {
        leading += 1u32;
    }
    if leading == overflow {
        (leading, exponent) = (leading / 10u32, exponent + 1);
    }
    Ok(format!("{}{}", if magnitude.negative { "-" } else { "" }, place_point(&write(leading)?, exponent)))
}

/// Writes digits of which the first has the weight 10^`exponent`.
fn place_point(digits: &str, exponent: i64) -> String {
    let with_point = |whole: usize| match digits.split_at(whole) {
        (whole, "") => whole.to_owned(),
        (whole, fraction) => format!("{whole}.{fraction}"),
    };
    match exponent {
        LEAST_PLAIN_EXPONENT..0 => format!("0.{}{digits}", "0".repeat((-exponent - 1) as usize)),
        0.. if exponent < digits.len() as i64 => with_point(exponent as usize + 1),
        _ => format!("{}e{exponent}", with_point(1)),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::poly::Poly1;

    /// The positive square root of a rational, times `sign`.
    fn square_root(job: &Job, square: &Rational, sign: i32) -> Number {
        let poly = Poly1::new(vec![-square.numer().clone(), Integer::new(), square.denom().clone()]);
        Number::root(job, &poly, usize::from(sign > 0)).unwrap()
    }

    /// A rational as the root of a polynomial that does not give it away.
    fn disguised(job: &Job, value: &Rational) -> Number {
        let no_real_roots = Poly1::new([7, 1, 5].map(Integer::from).into());
        Number::root(job, &Poly1::with_root(value).mul(job, &no_real_roots).unwrap(), 0).unwrap()
    }

    fn written(job: &Job, number: &Number, digits: u32) -> String {
        decimal(job, number, digits, |leading| Ok(leading.to_string())).unwrap()
    }

    fn random_double(rng: &mut fastrand::Rng) -> f64 {
        // One in four is subnormal or nearly so.
        let end = if rng.u8(..4) == 0 { 1 << rng.u32(1..55) } else { f64::INFINITY.to_bits() };
        f64::from_bits(rng.u64(1..end))
    }

    #[test]
    fn square_roots_round_as_the_processor_rounds_them() {
        let (job, mut rng) = (Job::plain(), fastrand::Rng::with_seed(1));
        for _ in 0..200 {
            let (square, sign) = (random_double(&mut rng), if rng.bool() { 1 } else { -1 });
            let (number, expected) = (square_root(&job, &value_of(square), sign), f64::from(sign) * square.sqrt());
            assert_eq!(nearest_double(&job, &number).unwrap(), expected);
            let (lo, hi) = enclosing_doubles(&job, &number).unwrap();
            let exact = value_of(expected).square() == value_of(square);
            assert!((lo == expected || hi == expected) && hi == if exact { lo } else { lo.next_up() });
            assert!(number.compare_rational(&job, &value_of(lo)).unwrap().is_ge());
            assert!(number.compare_rational(&job, &value_of(hi)).unwrap().is_le());
        }
    }

    #[test]
    fn ties_go_to_even_and_near_ties_do_not() {
        let (job, mut rng) = (Job::plain(), fastrand::Rng::with_seed(2));
        let edges = [0.0, f64::MAX, f64::MIN_POSITIVE.next_down(), 1f64.next_down(), 1.0];
        for below in edges.into_iter().chain((0..40).map(|_| random_double(&mut rng))) {
            let above = below.next_up();
            let tie = (value_of(below) + value_of(above)) >> 1u32;
            let (nudge, even) = (tie.clone() >> 200u32, if below.to_bits() & 1 == 0 { below } else { above });
            for (value, expected) in [(tie.clone() - &nudge, below), (tie.clone() + &nudge, above), (tie, even)] {
                assert_eq!(nearest_double(&job, &disguised(&job, &value)).unwrap(), expected);
                let negative = disguised(&job, &-value);
                assert_eq!(nearest_double(&job, &negative).unwrap(), -expected);
                assert_eq!(enclosing_doubles(&job, &negative).unwrap(), (-above, -below));
            }
        }
        let huge = Number::rational(Rational::from(1) << 5000u32);
        assert_eq!(nearest_double(&job, &huge).unwrap(), f64::INFINITY);
        assert_eq!(enclosing_doubles(&job, &huge).unwrap(), (f64::MAX, f64::INFINITY));
    }

    #[test]
    fn decimals_agree_with_the_standard_library() {
        let (job, mut rng) = (Job::plain(), fastrand::Rng::with_seed(3));
        for _ in 0..300 {
            let (value, digits) = (random_double(&mut rng), rng.usize(1..40));
            let expected = format!("{value:.0$e}", digits - 1).replace('.', "");
            let (leading, exponent) = expected.split_once('e').unwrap();
            let found = written(&job, &Number::rational(value_of(value)), digits as u32);
            assert_eq!(found, place_point(leading, exponent.parse().unwrap()));
        }
    }

    #[test]
    fn decimals_are_laid_out_and_tied_as_documented() {
        let job = Job::plain();
        for (value, digits, expected) in [
            ("0", 5, "0"),
            ("1/2", 3, "0.500"),
            ("-3/20", 1, "-0.2"),
            ("9/20", 1, "0.4"),
            ("1999/200", 3, "10.0"),
            ("1000", 4, "1000"),
            ("1000", 3, "1.00e3"),
            ("1/10000", 2, "0.00010"),
            ("-1/30000", 1, "-3e-5"),
        ] {
            assert_eq!(written(&job, &disguised(&job, &value.parse().unwrap()), digits), expected);
        }
    }

    #[test]
    fn floors_of_square_roots_are_integer_square_roots() {
        let job = Job::plain();
        for root in [Integer::from(2), Integer::from(12345), Integer::from(3) << 300u32] {
            for (offset, up, down) in [(-1, -1, 0), (0, 0, 0), (1, 0, -1)] {
                let square = Rational::from(root.clone().square() + offset);
                assert_eq!(floor(&job, &square_root(&job, &square, 1)).unwrap(), root.clone() + up);
                assert_eq!(floor(&job, &square_root(&job, &square, -1)).unwrap(), down - root.clone());
            }
        }
        assert_eq!(floor(&job, &Number::rational(Rational::new())).unwrap(), 0);
        assert_eq!(floor(&job, &square_root(&job, &Rational::from((1, 1000)), -1)).unwrap(), -1);
    }
}
