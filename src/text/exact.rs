//! Numbers and intervals in the exact form that people would write, which reads back in a formula.

use rug::Integer;

use super::NumberText;
use super::write::write_number;
use crate::job::{Job, Result};
use crate::number::{Number, Plain, Surd};
use crate::query::Stretch;

/// As in `(1 + sqrt(5))/2` or `-2*sqrt(3)`.
pub fn write_surd(job: &Job, Surd { whole, factor, radicand, denominator }: &Surd) -> Result<String> {
    let digits = |value: &Integer| write_number(job, &NumberText::Rational(value.into()));
    let size = factor.clone().abs();
    let multiple = if size == 1 { String::new() } else { digits(&size)? + "*" };
    let root = format!("{multiple}sqrt({})", digits(radicand)?);
    let numerator = match (whole.is_zero(), factor.is_negative()) {
        (true, false) => root,
        (true, true) => format!("-{root}"),
        (false, false) => format!("{} + {root}", digits(whole)?),
        (false, true) => format!("{} - {root}", digits(whole)?),
    };
    Ok(match (*denominator == 1, whole.is_zero()) {
        (true, _) => numerator,
        (false, true) => format!("{numerator}/{}", digits(denominator)?),
        (false, false) => format!("({numerator})/{}", digits(denominator)?),
    })
}

fn write_exact(job: &Job, number: &Number) -> Result<String> {
    if let Some(value) = number.to_rational(job)? {
        return write_number(job, &NumberText::Rational(value));
    }
    if let Some(surd) = number.surd(job)? {
        return write_surd(job, &surd);
    }
    let Plain::Root(root) = number.plain(job)? else { unreachable!("the number is not rational") };
    write_number(job, &NumberText::Root { poly: (**root.poly()).clone(), index: root.index() })
}

fn write_stretch(job: &Job, Stretch { ends, closed }: &Stretch, name: &str) -> Result<String> {
    let [above, below] = closed.map(|is_closed| if is_closed { "=" } else { "" });
    Ok(match ends {
        [None, None] => "0 = 0".into(),
        [None, Some(upper)] => format!("{name} <{below} {}", write_exact(job, upper)?),
        [Some(lower), None] => format!("{name} >{above} {}", write_exact(job, lower)?),
        [Some(lower), Some(upper)] if lower.compare(job, upper)?.is_eq() => {
            format!("{name} = {}", write_exact(job, lower)?)
        }
        [Some(lower), Some(upper)] => {
            format!("{} <{above} {name} <{below} {}", write_exact(job, lower)?, write_exact(job, upper)?)
        }
    })
}

/// As in `x < -3 or 0 <= x < sqrt(2)`. The whole line is `0 = 0`, and the empty set is `0 = 1`.
pub fn write_stretches(job: &Job, stretches: &[Stretch], name: &str) -> Result<String> {
    let parts = stretches.iter().map(|stretch| write_stretch(job, stretch, name)).collect::<Result<Vec<_>>>()?;
    Ok(if parts.is_empty() { "0 = 1".into() } else { parts.join(" or ") })
}
