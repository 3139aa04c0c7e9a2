//! The axes of a picture, with their ticks and names.

use rug::Rational;

use super::frame::{Axis, SIZE};
use crate::expression::Name;
use crate::job::{Job, Result};

const INK: &str = "#7d838c";

/// Text for XML, without the characters that XML cannot hold.
fn escaped(text: &str) -> String {
    let allowed = text.chars().filter(|&c| !c.is_control() && c != '\u{fffe}' && c != '\u{ffff}');
    allowed.map(|c| if "<>&\"'".contains(c) { format!("&#{};", c as u32) } else { c.to_string() }).collect()
}

pub fn drawn_axes(job: &Job, axes: &[Axis; 2], names: &[Name]) -> Result<String> {
    let [across, up] = [axes[0].ticks(job)?, axes[1].ticks(job)?];
    let (mut ticks, mut grid, mut text) = (String::new(), String::new(), String::new());
    for (x, label) in &across.marks {
        ticks += &format!("M{x:.2} {SIZE}v5");
        grid += &format!("M{x:.2} 0V{SIZE}");
        text += &format!("<text x=\"{x:.2}\" y=\"{}\" text-anchor=\"middle\">{label}</text>\n", SIZE + 20.0);
    }
    for (y, label) in up.marks.iter().map(|(y, label)| (SIZE - y, label)) {
        ticks += &format!("M0 {y:.2}h-5");
        grid += &format!("M0 {y:.2}H{SIZE}");
        text += &format!("<text x=\"-9\" y=\"{:.2}\" text-anchor=\"end\">{label}</text>\n", y + 4.0);
    }
    let zero = [axes[0].pixel(job, &Rational::new())?, axes[1].pixel(job, &Rational::new())?];
    let zero = zero.map(|at| Some(at).filter(|at| (0.0..=SIZE).contains(at)));
    let lines: String =
        [zero[0].map(|x| format!("M{x:.2} 0V{SIZE}")), zero[1].map(|y| format!("M0 {:.2}H{SIZE}", SIZE - y))]
            .into_iter()
            .flatten()
            .collect();
    let caption = |name: &str, origin: &Option<String>| match origin.as_ref().map(|o| (o, o.strip_prefix('\u{2212}'))) {
        None => escaped(name),
        Some((_, Some(size))) => format!("{} + {size}", escaped(name)),
        Some((origin, None)) => format!("{} \u{2212} {origin}", escaped(name)),
    };
    let (x_name, y_name, low) = (caption(&names[0], &across.origin), caption(&names[1], &up.origin), SIZE + 40.0);
    Ok(format!(
        "<g fill=\"none\" stroke=\"{INK}\">\n<path d=\"{grid}\" opacity=\"0.18\"/>\n<path d=\"M0 0{lines}\" opacity=\"0.5\"/>\n\
         <path d=\"M0 0H{SIZE}V{SIZE}H0Z{ticks}\"/>\n</g>\n<g fill=\"{INK}\">\n{text}\
         <text x=\"{SIZE}\" y=\"{low}\" text-anchor=\"end\" font-style=\"italic\">{x_name}</text>\n\
         <text x=\"-12\" y=\"-12\" font-style=\"italic\">{y_name}</text>\n</g>\n"
    ))
}
