//! The window of a picture: its scales, ticks and labels. Rationals keep it right at any size and offset.

use rug::{Integer, Rational};

use crate::arith::Float;
use crate::arith::decimal::{power_of_ten, write_digits};
use crate::arith::integer::{bits, product};
use crate::arith::rational::{difference, quotient, sum};
use crate::job::{Job, Result};
use crate::number::Number;

/// The side of the drawing area in pixels.
pub const SIZE: f64 = 560.0;
/// Positions are cut off this far outside the area.
const FAR: f64 = 1e6;
/// Positions are right to about 2^-this of the area.
const POSITION_BITS: u64 = 24;
/// An axis has at most this many steps between ticks.
const MAX_STEPS: u32 = 8;
/// Longer labels are given relative to a first tick.
const MAX_LABEL: usize = 8;
/// Of two ticks in a row that are more steps from zero than these bits can count, one has a longer label.
const MAX_COUNT_BITS: u64 = 64;

/// The binary logarithm of a nonzero rational's size, to within 1.
fn magnitude(value: &Rational) -> i64 {
    bits(value.numer()) as i64 - bits(value.denom()) as i64
}

/// One side of the window.
#[derive(Clone, Debug)]
pub struct Axis {
    pub min: Rational,
    pub max: Rational,
    /// From `min` to `max`.
    pub span: Rational,
}

/// `digits` times 10^`exponent`.
fn decimal(job: &Job, digits: &Integer, exponent: i64) -> Result<String> {
    let sign = if digits.is_negative() { "\u{2212}" } else { "" };
    let mut text = String::new();
    write_digits(job, &digits.as_abs(), 0, &mut text)?;
    let kept = text.trim_end_matches('0');
    let (last, point) = (exponent + (text.len() - kept.len()) as i64, exponent + text.len() as i64);
    let body = match point {
        _ if kept.is_empty() => "0".to_string(),
        1..=6 if last >= 0 => format!("{kept}{}", "0".repeat(last as usize)),
        1..=6 => format!("{}.{}", &kept[..point as usize], &kept[point as usize..]),
        -3..=0 => format!("0.{}{kept}", "0".repeat(-point as usize)),
        _ => format!("{}{}{}e{}", &kept[..1], if kept.len() > 1 { "." } else { "" }, &kept[1..], point - 1),
    };
    Ok(format!("{sign}{body}"))
}

/// Ticks as pixels and labels, and the value that the labels are relative to, if any.
pub struct Ticks {
    pub marks: Vec<(f64, String)>,
    pub origin: Option<String>,
}

/// The distance between two ticks: `digit` times 10^`exponent`.
struct Step {
    digit: u32,
    exponent: i64,
    length: Rational,
}

impl Step {
    /// The shortest that is at least this long, with a digit of 1, 2 or 5.
    fn at_least(job: &Job, least: &Rational) -> Result<Step> {
        let mut exponent = ((magnitude(least) - 2) as f64 * std::f64::consts::LOG10_2).floor() as i64;
        let size = Rational::from(power_of_ten(job, exponent.unsigned_abs())?);
        let mut power = if exponent < 0 { size.recip() } else { size };
        loop {
            for digit in [1, 2, 5] {
                job.poll()?;
                let length = power.clone() * digit;
                if length >= *least {
                    return Ok(Step { digit, exponent, length });
                }
            }
            power *= 10;
            exponent += 1;
        }
    }

    fn label(&self, job: &Job, count: &Integer) -> Result<String> {
        decimal(job, &(count.clone() * self.digit), self.exponent)
    }
}

/// The quotient by a positive integer, to a few last places.
fn rough_quotient(dividend: &Integer, divisor: &Integer) -> f64 {
    let shift = -(bits(divisor) as i64);
    Float::from(dividend).to_f64(shift) / Float::from(divisor).to_f64(shift)
}

impl Axis {
    pub fn new(job: &Job, min: Rational, max: Rational) -> Result<Axis> {
        Ok(Axis { span: difference(job, &max, &min)?, min, max })
    }

    /// The axis with the same middle and this span.
    pub fn resized(&self, job: &Job, span: Rational) -> Result<Axis> {
        let margin = difference(job, &span, &self.span)? / 2;
        Ok(Axis { min: difference(job, &self.min, &margin)?, max: sum(job, &self.max, &margin)?, span })
    }

    /// The distance from `min` in pixels. The fraction is not reduced, since a gcd would cost far more than the rest.
    pub fn pixel(&self, job: &Job, value: &Rational) -> Result<f64> {
        let Axis { min, span, .. } = self;
        let offset = product(job, value.numer(), min.denom())? - product(job, min.numer(), value.denom())?;
        let offset_denominator = product(job, value.denom(), min.denom())?;
        let numerator = product(job, &offset, span.denom())?;
        let denominator = product(job, &offset_denominator, span.numer())?;
        Ok((rough_quotient(&numerator, &denominator) * SIZE).clamp(-FAR, FAR))
    }

    /// The precision that places any number of the window.
    pub fn bits(&self) -> u64 {
        let ends = [&self.min, &self.max].into_iter().filter(|end| !end.is_zero());
        let size = ends.map(magnitude).max().unwrap_or(0) + 1;
        (size - magnitude(&self.span)).max(0) as u64 + POSITION_BITS
    }

    pub fn place(&self, job: &Job, number: &Number) -> Result<f64> {
        self.pixel(job, &number.cell(job, self.bits())?.lo.to_rational(job)?)
    }

    /// At the multiples of 1, 2 or 5 times a power of ten.
    pub fn ticks(&self, job: &Job) -> Result<Ticks> {
        let step = Step::at_least(job, &(self.span.clone() / MAX_STEPS))?;
        // From here on, lengths are counted in steps.
        let in_steps =
            Axis::new(job, quotient(job, &self.min, &step.length)?, quotient(job, &self.max, &step.length)?)?;
        let first = in_steps.min.clone().ceil().into_numer_denom().0;
        let mut counts = Vec::new();
        let mut is_long = false;
        for count in (0..=MAX_STEPS).map(|i| first.clone() + i).take_while(|count| *count <= in_steps.max) {
            job.poll()?;
            is_long |= bits(&count) > MAX_COUNT_BITS || step.label(job, &count)?.chars().count() > MAX_LABEL;
            counts.push(count);
        }
        let origin = if is_long { first } else { Integer::new() };
        let mark = |count: Integer| {
            let pixel = in_steps.pixel(job, &count.as_rational())?;
            Ok((pixel, step.label(job, &(count - &origin))?))
        };
        let marks = counts.into_iter().map(mark).collect::<Result<_>>()?;
        Ok(Ticks { marks, origin: (!origin.is_zero()).then(|| step.label(job, &origin)).transpose()? })
    }
}

/// The least axis that holds the numbers, whose span is zero if they are equal or there are none.
pub fn hull(job: &Job, numbers: &[&Number]) -> Result<Axis> {
    let Some(&first) = numbers.first() else { return Axis::new(job, Rational::new(), Rational::new()) };
    let (mut least, mut most) = (first, first);
    for &number in &numbers[1..] {
        job.poll()?;
        least = if number.compare(job, least)?.is_lt() { number } else { least };
        most = if number.compare(job, most)?.is_gt() { number } else { most };
    }
    let equal = least.compare(job, most)?.is_eq();
    crate::job::with_rising_precision(job, 64, |bits| {
        let (min, max) = (least.cell(job, bits)?.lo.to_rational(job)?, most.cell(job, bits)?.lo.to_rational(job)?);
        let axis = Axis::new(job, min, max)?;
        Ok((equal || (axis.span.is_positive() && axis.bits() <= bits)).then_some(axis))
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn labels(min: &str, max: &str) -> (String, Option<String>) {
        let job = &Job::plain();
        let ticks = Axis::new(job, min.parse().unwrap(), max.parse().unwrap()).unwrap().ticks(job).unwrap();
        (ticks.marks.into_iter().map(|mark| mark.1).collect::<Vec<_>>().join(" "), ticks.origin)
    }

    #[test]
    fn labels_are_short_and_exact() {
        assert_eq!(labels("-11/10", "3/2"), ("\u{2212}1 \u{2212}0.5 0 0.5 1 1.5".into(), None));
        assert_eq!(labels("0", "30000000"), ("0 5e6 1e7 1.5e7 2e7 2.5e7 3e7".into(), None));
        assert_eq!(
            labels("3/2", "1500000000009/1000000000000"),
            ("0 2e-12 4e-12 6e-12 8e-12".into(), Some("1.5".into()))
        );
    }
}
