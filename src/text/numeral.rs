//! Numbers as they are written: integers, decimals, and each system's floats.

use std::f64::consts::LOG2_10;

use rug::{Complete, Integer};

use crate::arith::decimal::power_of_ten;
use crate::arith::integer::product;
use crate::job::{Job, Result};

/// The most digits that go to GMP in one piece. Converting them measures about 5 ms.
const UNINTERRUPTED_DIGITS: usize = 200_000;
/// Any number of this many digits fits 64 bits.
const WORD_DIGITS: usize = 19;

/// A number in text. Its runs of digits may hold underscores.
#[derive(Clone, Copy, Debug)]
pub struct Numeral<'a> {
    whole: &'a [u8],
    fraction: &'a [u8],
    /// Saturated far past any limit.
    exponent: i64,
    /// The letter before the exponent, which could also be a variable.
    pub letter: Option<char>,
    pub length: usize,
}

fn digits(text: &[u8]) -> &[u8] {
    let digit = |at: usize| text.get(at).is_some_and(u8::is_ascii_digit);
    let mut length = 0;
    while digit(length) || (length > 0 && text.get(length) == Some(&b'_') && digit(length + 1)) {
        length += 1;
    }
    &text[..length]
}

fn values(digits: &[u8]) -> impl Iterator<Item = u8> {
    digits.iter().filter(|&&byte| byte != b'_').map(|byte| byte - b'0')
}

impl<'a> Numeral<'a> {
    /// The number that a text starts with.
    pub fn scan(text: &'a [u8]) -> Self {
        let whole = digits(text);
        let mut numeral = Numeral { whole, fraction: &[], exponent: 0, letter: None, length: whole.len() };
        let mut rest = &text[whole.len()..];
        let pointed = rest.starts_with(b".") && !rest.starts_with(b"..");
        if pointed {
            numeral.fraction = digits(&rest[1..]);
            rest = &rest[1 + numeral.fraction.len()..];
        }
        // Mathematica marks a precision, as in 1.5`20. An accuracy, as in 0``-5.2, may be negative.
        if let [b'`', b'`', b'-', after @ ..] | [b'`', b'`', after @ ..] | [b'`', after @ ..] = rest {
            rest = &after[after.iter().take_while(|&&byte| byte.is_ascii_digit() || byte == b'.').count()..];
        }
        numeral.length = text.len() - rest.len();
        let (letter, after) = match rest {
            [b'*', b'^', after @ ..] => (None, after),
            [letter @ (b'e' | b'E'), after @ ..] => (Some(*letter), after),
            [letter @ (b'd' | b'D' | b'f'), after @ ..] | [b' ', letter @ (b'E' | b'e'), after @ ..] if pointed => {
                (Some(*letter), after)
            }
            _ => return numeral,
        };
        let signed = usize::from(matches!(after, [b'+' | b'-', ..]));
        let exponent = digits(&after[signed..]);
        if !exponent.is_empty() {
            let size = values(exponent).fold(0, |size, digit| (10 * size + i64::from(digit)).min(1 << 50));
            numeral.exponent = if after[0] == b'-' { -size } else { size };
            numeral.letter = letter.map(char::from);
            numeral.length = text.len() - after.len() + signed + exponent.len();
        }
        numeral
    }

    /// The value, if it is an integer of at most nine digits.
    pub fn word(&self) -> Option<u32> {
        (self.length == self.whole.len() && self.length <= 9)
            .then(|| values(self.whole).fold(0, |value, digit| 10 * value + u32::from(digit)))
    }

    /// The power of ten that multiplies all the digits, read as one integer.
    fn scale(&self) -> i64 {
        self.exponent - values(self.fraction).count() as i64
    }

    /// Lower bounds, within one digit, on the logarithms of the numerator and the denominator as written.
    pub fn bits(&self) -> (f64, f64) {
        let length = values(self.whole).chain(values(self.fraction)).skip_while(|&digit| digit == 0).count();
        let scale = self.scale();
        (((length as i64 - 1).max(0) + scale.max(0)) as f64 * LOG2_10, (-scale).max(0) as f64 * LOG2_10)
    }

    /// The numerator, and the denominator unless that is 1.
    pub fn value(&self, job: &Job) -> Result<(Integer, Option<Integer>)> {
        let mut digits: Vec<u8> = values(self.whole).chain(values(self.fraction)).skip_while(|&d| d == 0).collect();
        let mut scale = self.scale();
        while scale < 0 && digits.last() == Some(&0) {
            digits.pop();
            scale += 1;
        }
        let mantissa = integer(job, &digits)?;
        Ok(match scale {
            _ if scale == 0 || mantissa.is_zero() => (mantissa, None),
            ..0 => (mantissa, Some(power_of_ten(job, scale.unsigned_abs())?)),
            _ => (product(job, &mantissa, &power_of_ten(job, scale.unsigned_abs())?)?, None),
        })
    }
}

/// The integer with these decimal digits. Long ones are halved, at most eight times, so that the job is polled.
fn integer(job: &Job, digits: &[u8]) -> Result<Integer> {
    if digits.len() <= WORD_DIGITS {
        return Ok(digits.iter().fold(0, |value, &digit| 10 * value + u64::from(digit)).into());
    }
    if digits.len() <= UNINTERRUPTED_DIGITS {
        job.poll()?;
        let text: Vec<u8> = digits.iter().map(|digit| digit + b'0').collect();
        return Ok(Integer::parse(text).expect("only digits").complete());
    }
    let (high, low) = digits.split_at(digits.len() / 2);
    Ok(product(job, &integer(job, high)?, &power_of_ten(job, low.len() as u64)?)? + integer(job, low)?)
}
