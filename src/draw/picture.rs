//! Curves and solutions as SVG.

use rug::Rational;

use super::frame::{Axis, SIZE, hull};
use super::trace::{Point, arcs, turning_points};
use crate::job::{Error, Job, Result};
use crate::number::{Number, Solution};
use crate::plane::{End, Topology};

/// Each has a contrast of at least 3 to 1 on white and on near black.
const CURVE_COLOURS: [&str; 4] = ["#2f7fe0", "#d9700f", "#2a9a5b", "#a766d6"];
const MARK_COLOUR: &str = "#e0366b";
const INK: &str = "#7d838c";
/// Room for the labels, in pixels: left, top, right, bottom.
const MARGINS: [f64; 4] = [72.0, 30.0, 28.0, 48.0];
/// A component that fits in this many pixels is drawn as a dot.
const SPECK: f64 = 4.0;
/// Both axes get one scale unless their spans differ by more than this factor.
const MAX_STRETCH: u32 = 8;

/// Text for XML, without the characters that XML cannot hold.
fn escaped(text: &str) -> String {
    let allowed = text.chars().filter(|&c| !c.is_control() && c != '\u{fffe}' && c != '\u{ffff}');
    allowed.map(|c| if "<>&\"'".contains(c) { format!("&#{};", c as u32) } else { c.to_string() }).collect()
}

/// A window that holds every event, turning point and mark, with a margin.
fn fitted(job: &Job, curves: &[(&Topology, Vec<Solution>)], marks: &[Solution]) -> Result<[Axis; 2]> {
    let mut numbers: [Vec<&Number>; 2] = Default::default();
    for point in curves.iter().flat_map(|curve| &curve.1).chain(marks) {
        numbers[0].push(&point.x);
        numbers[1].push(&point.y);
    }
    for (curve, _) in curves {
        let (sweep, mut featured) = (&curve.sweep, vec![false; curve.components.len()]);
        for line in &sweep.lines {
            let escapes = line.slots.iter().flatten().any(|&slot| slot == 0 || slot > line.junctions.len());
            let vertical = !line.verticals.is_empty();
            let special: Vec<_> = line.junctions.iter().filter(|junction| junction.multiple || vertical).collect();
            numbers[0].extend((escapes || vertical || !special.is_empty()).then_some(&line.x));
            numbers[1].extend(special.iter().map(|junction| &junction.y));
        }
        for vertex in curve.vertices.iter().filter(|vertex| vertex.singular || vertex.left != 1) {
            featured[vertex.component] = true;
        }
        // A component without such a point is shown by a vertex.
        for vertex in &curve.vertices {
            if !std::mem::replace(&mut featured[vertex.component], true) {
                numbers[0].push(&vertex.x);
                numbers[1].push(&vertex.y);
            }
        }
    }
    let axes = [hull(job, &numbers[0])?, hull(job, &numbers[1])?];
    let longer = Some(axes[0].span().max(axes[1].span())).filter(|span| !span.is_zero());
    let endless =
        curves.iter().any(|(curve, _)| curve.edges.iter().any(|edge| !matches!(edge.ends[1], End::Vertex(_))));
    Ok(axes.map(|axis| {
        let common = longer.clone().unwrap_or_else(|| (axis.min.clone().abs() / 4u32).max(Rational::from(2)));
        let span = if axis.span().is_zero() || axis.span() * MAX_STRETCH >= common { common } else { axis.span() };
        axis.resized(&(span * Rational::from((if endless { 18 } else { 12 }, 10))))
    }))
}

fn is_visible(point: Point) -> bool {
    point.iter().all(|coordinate| (-1.0..=SIZE + 1.0).contains(coordinate))
}

fn dot([x, y]: Point, radius: f64, style: &str) -> String {
    format!("<circle cx=\"{x:.2}\" cy=\"{:.2}\" r=\"{radius}\"{style}/>\n", SIZE - y)
}

/// The places of the bounded components that are too small to show as lines, isolated points among them.
fn specks(job: &Job, curve: &Topology, axes: &[Axis; 2]) -> Result<Vec<Point>> {
    let mut places: Vec<Option<(Point, bool)>> = vec![None; curve.components.len()];
    for vertex in curve.vertices.iter().filter(|vertex| curve.components[vertex.component].bounded) {
        let here = [axes[0].place(job, &vertex.x)?, axes[1].place(job, &vertex.y)?];
        let (first, small) = places[vertex.component].get_or_insert((here, true));
        *small &= (here[0] - first[0]).abs().max((here[1] - first[1]).abs()) <= SPECK;
    }
    Ok(places
        .into_iter()
        .flatten()
        .filter(|&(place, small)| small && is_visible(place))
        .map(|(place, _)| place)
        .collect())
}

fn drawn_axes(axes: &[Axis; 2], names: &[String; 2]) -> String {
    let [across, up] = [axes[0].ticks(), axes[1].ticks()];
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
    let zero = [0, 1].map(|i| Some(axes[i].pixel(&Rational::new())).filter(|at| (0.0..=SIZE).contains(at)));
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
    format!(
        "<g fill=\"none\" stroke=\"{INK}\">\n<path d=\"{grid}\" opacity=\"0.18\"/>\n<path d=\"M0 0{lines}\" opacity=\"0.5\"/>\n\
         <path d=\"M0 0H{SIZE}V{SIZE}H0Z{ticks}\"/>\n</g>\n<g fill=\"{INK}\">\n{text}\
         <text x=\"{SIZE}\" y=\"{low}\" text-anchor=\"end\" font-style=\"italic\">{x_name}</text>\n\
         <text x=\"-12\" y=\"-12\" font-style=\"italic\">{y_name}</text>\n</g>\n"
    )
}

/// The curves in turn colours, and the marks with their multiplicities above 1. The window is the least and greatest x,
/// and then y; without one, it holds every feature.
pub fn picture(
    job: &Job,
    curves: &[&Topology],
    marks: &[Solution],
    names: &[String; 2],
    window: Option<&[Rational; 4]>,
) -> Result<String> {
    if window.is_some_and(|[left, right, bottom, top]| left >= right || bottom >= top) {
        return Err(Error::invalid("the window is empty: each lower bound must be below its upper bound"));
    }
    let curves =
        curves.iter().map(|&curve| Ok((curve, turning_points(job, &curve.sweep)?))).collect::<Result<Vec<_>>>()?;
    let axes = match window {
        Some(window) => [0, 2].map(|i| Axis { min: window[i].clone(), max: window[i + 1].clone() }),
        None => fitted(job, &curves, marks)?,
    };
    let [left, top, right, bottom] = MARGINS;
    let (width, height) = (left + SIZE + right, top + SIZE + bottom);
    let mut svg = format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" \
         viewBox=\"-{left} -{top} {width} {height}\" font-family=\"sans-serif\" font-size=\"13\">\n"
    );
    svg += &drawn_axes(&axes, names);
    for ((curve, turns), colour) in curves.iter().zip(CURVE_COLOURS.iter().cycle()) {
        // An inner viewport clips without an id, which could clash with another picture on the same page.
        svg += &format!("<svg width=\"{SIZE}\" height=\"{SIZE}\" overflow=\"hidden\" fill=\"{colour}\">\n");
        svg += &format!(
            "<g fill=\"none\" stroke=\"{colour}\" stroke-width=\"1.8\" stroke-linecap=\"round\" stroke-linejoin=\"round\">\n"
        );
        for arc in arcs(job, &curve.sweep, turns, &axes)? {
            let points: Vec<String> = arc.iter().map(|[x, y]| format!("{x:.2},{:.2}", SIZE - y)).collect();
            svg += &format!("<polyline points=\"{}\"/>\n", points.join(" "));
        }
        svg += "</g>\n";
        svg.extend(specks(job, curve, &axes)?.into_iter().map(|place| dot(place, 3.0, "")));
        svg += "</svg>\n";
    }
    for mark in marks {
        let place = [axes[0].place(job, &mark.x)?, axes[1].place(job, &mark.y)?];
        if is_visible(place) {
            svg += &dot(place, 4.0, &format!(" fill=\"{MARK_COLOUR}\""));
            let (x, y, order) = (place[0] + 7.0, SIZE - place[1] - 7.0, mark.multiplicity.known().unwrap_or(1));
            if order > 1 {
                svg += &format!(
                    "<text x=\"{x:.2}\" y=\"{y:.2}\" fill=\"{MARK_COLOUR}\" font-weight=\"bold\">{order}</text>\n"
                );
            }
        }
    }
    Ok(svg + "</svg>\n")
}
