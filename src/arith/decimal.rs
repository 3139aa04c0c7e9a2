//! Powers of ten and decimal digits, in steps that can be interrupted.

use std::f64::consts::LOG10_2;

use rug::{Complete, Integer};

use super::integer::{bits, power, product};
use crate::job::{Job, Result};

/// The longest integer that GMP converts, or quotient that it finds, in one piece. Either measures under 40 ms.
const UNINTERRUPTED_BITS: u64 = 1 << 20;
/// The highest power of ten that GMP finds in one piece. It measures about 2 ms.
const UNINTERRUPTED_EXPONENT: u64 = 200_000;

pub fn power_of_ten(job: &Job, exponent: u64) -> Result<Integer> {
    if exponent <= UNINTERRUPTED_EXPONENT {
        return Ok(Integer::u_pow_u(10, exponent as u32).complete());
    }
    Ok(power(job, &Integer::from(5), exponent)? << exponent as usize)
}

/// Appends a natural number, padded with zeros to `width`. Long ones are halved, so that the job is polled.
pub fn write_digits(job: &Job, value: &Integer, width: usize, text: &mut String) -> Result<()> {
    job.poll()?;
    if bits(value) <= UNINTERRUPTED_BITS {
        let digits = value.to_string();
        text.extend(std::iter::repeat_n('0', width.saturating_sub(digits.len())));
        text.push_str(&digits);
        return Ok(());
    }
    job.reserve_integer(bits(value) as f64, "the text of a number")?;
    let low_digits = (bits(value) as f64 * LOG10_2 / 2.0) as usize;
    let (high, low) = divide(job, value.clone(), &power_of_ten(job, low_digits as u64)?)?;
    write_digits(job, &high, width.saturating_sub(low_digits), text)?;
    write_digits(job, &low, low_digits, text)
}

/// Long division of natural numbers, with digits of `UNINTERRUPTED_BITS`.
fn divide(job: &Job, mut rest: Integer, divisor: &Integer) -> Result<(Integer, Integer)> {
    // Rounding the divisor's top bits up makes each digit a little too small at worst, so the rest stays natural.
    let dropped = bits(divisor).saturating_sub(UNINTERRUPTED_BITS) as usize;
    let (top, mut quotient) = ((divisor >> dropped).complete() + 1u32, Integer::new());
    while bits(&rest) > bits(divisor) + 64 {
        let place = (bits(&rest) - bits(divisor)).saturating_sub(UNINTERRUPTED_BITS) as usize;
        let digit = (&rest >> (dropped + place)).complete() / &top;
        rest -= product(job, &digit, divisor)? << place;
        quotient += digit << place;
    }
    let (last, rest) = rest.div_rem_ref(divisor).complete();
    Ok((quotient + last, rest))
}
