//! The window of a picture: its scales, ticks and labels. Rationals keep it right at any size and offset.

use rug::{Integer, Rational};

use crate::arith::integer::bits;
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

/// The binary logarithm of a nonzero rational's size, to within 1.
fn magnitude(value: &Rational) -> i64 {
    bits(value.numer()) as i64 - bits(value.denom()) as i64
}

/// One side of the window.
#[derive(Clone, Debug)]
pub struct Axis {
    pub min: Rational,
    pub max: Rational,
}

/// `digits` times 10^`exponent`.
fn decimal(digits: &Integer, exponent: i64) -> String {
    let (sign, text) = (if digits.is_negative() { "\u{2212}" } else { "" }, digits.as_abs().to_string());
    let kept = text.trim_end_matches('0');
    let (last, point) = (exponent + (text.len() - kept.len()) as i64, exponent + text.len() as i64);
    let body = match point {
        _ if kept.is_empty() => "0".to_string(),
        1..=6 if last >= 0 => format!("{kept}{}", "0".repeat(last as usize)),
        1..=6 => format!("{}.{}", &kept[..point as usize], &kept[point as usize..]),
        -3..=0 => format!("0.{}{kept}", "0".repeat(-point as usize)),
        _ => format!("{}{}{}e{}", &kept[..1], if kept.len() > 1 { "." } else { "" }, &kept[1..], point - 1),
    };
    format!("{sign}{body}")
}

/// Ticks as pixels and labels, and the value that the labels are relative to, if any.
pub struct Ticks {
    pub marks: Vec<(f64, String)>,
    pub origin: Option<String>,
}

impl Axis {
    pub fn span(&self) -> Rational {
        Rational::from(&self.max - &self.min)
    }

    /// The axis with the same middle and this span.
    pub fn resized(&self, span: &Rational) -> Axis {
        let margin: Rational = (span - self.span()) / 2;
        Axis { min: self.min.clone() - &margin, max: margin + &self.max }
    }

    /// The distance from `min` in pixels.
    pub fn pixel(&self, value: &Rational) -> f64 {
        ((Rational::from(value - &self.min) / self.span()).to_f64() * SIZE).clamp(-FAR, FAR)
    }

    /// The precision that places any number of the window.
    pub fn bits(&self) -> u64 {
        let size = magnitude(&(self.min.clone().abs() + self.max.clone().abs()));
        (size - magnitude(&self.span())).max(0) as u64 + POSITION_BITS
    }

    pub fn place(&self, job: &Job, number: &Number) -> Result<f64> {
        Ok(self.pixel(&number.cell(job, self.bits())?.lo.to_rational(job)?))
    }

    /// At the multiples of 1, 2 or 5 times a power of ten.
    pub fn ticks(&self) -> Ticks {
        let least = self.span() / MAX_STEPS;
        let power = |exponent: i64| {
            let size = Rational::from(Integer::from(Integer::u_pow_u(10, exponent.unsigned_abs() as u32)));
            if exponent < 0 { size.recip() } else { size }
        };
        let start = ((magnitude(&least) - 2) as f64 * std::f64::consts::LOG10_2).floor() as i64;
        let mut steps =
            (start..).flat_map(|exponent| [1u32, 2, 5].map(|digit| (digit, exponent, power(exponent) * digit)));
        let (digit, exponent, step) = steps.find(|step| step.2 >= least).expect("the steps grow without bound");
        let first = Rational::from(&self.min / &step).ceil().into_numer_denom().0;
        let counts: Vec<Integer> =
            (0..=MAX_STEPS).map(|i| first.clone() + i).filter(|n| step.clone() * n <= self.max).collect();
        let label = |count: Integer| decimal(&(count * digit), exponent);
        let long = counts.iter().any(|count| label(count.clone()).chars().count() > MAX_LABEL);
        let origin = if long { first } else { Integer::new() };
        let marks =
            counts.into_iter().map(|count| (self.pixel(&(step.clone() * &count)), label(count - &origin))).collect();
        Ticks { marks, origin: (!origin.is_zero()).then(|| label(origin)) }
    }
}

/// The least axis that holds the numbers, whose span is zero if they are equal or there are none.
pub fn hull(job: &Job, numbers: &[&Number]) -> Result<Axis> {
    let Some(&first) = numbers.first() else { return Ok(Axis { min: Rational::new(), max: Rational::new() }) };
    let (mut least, mut most) = (first, first);
    for &number in &numbers[1..] {
        least = if number.compare(job, least)?.is_lt() { number } else { least };
        most = if number.compare(job, most)?.is_gt() { number } else { most };
    }
    let equal = least.compare(job, most)?.is_eq();
    crate::job::with_rising_precision(job, 64, |bits| {
        let (min, max) = (least.cell(job, bits)?.lo.to_rational(job)?, most.cell(job, bits)?.lo.to_rational(job)?);
        let axis = Axis { min, max };
        Ok((equal || (axis.min < axis.max && axis.bits() <= bits)).then_some(axis))
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn labels(min: &str, max: &str) -> (String, Option<String>) {
        let ticks = Axis { min: min.parse().unwrap(), max: max.parse().unwrap() }.ticks();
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
