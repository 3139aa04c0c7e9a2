//! Curves, regions and solutions as SVG.

use rug::Rational;

use super::axes::drawn_axes;
use super::fit::fitted;
use super::frame::{Axis, SIZE};
use super::shapes::{Drawing, is_visible};
use crate::expression::Name;
use crate::job::{Error, Job, Result};
use crate::number::Solution;
use crate::plane::{Arrangement, Cell, Point};
use crate::query::Region;

/// Each has a contrast of at least 3 to 1 on white and on near black.
pub(super) const CURVE_COLOURS: [&str; 4] = ["#2f7fe0", "#d9700f", "#2a9a5b", "#a766d6"];
const TINTS: [&str; 6] = ["#2f7fe0", "#e0b020", "#2a9a5b", "#e0366b", "#a766d6", "#20b8c8"];
pub(super) const MARK_COLOUR: &str = "#e0366b";
/// Room for the labels, in pixels: left, top, right, bottom.
const MARGINS: [f64; 4] = [72.0, 30.0, 28.0, 48.0];
/// With more edges than this, the lines are thinner.
const CROWDED_EDGES: usize = 300;

/// What a picture shows.
#[derive(Clone, Copy)]
pub enum Subject<'a> {
    Curves(&'a Arrangement),
    /// The curves, with each face tinted unlike its neighbours.
    Faces(&'a Arrangement),
    /// The curves, with the set shaded. A boundary that is left out is dashed.
    Region(&'a Region),
    /// The same with no curves but the set and its boundary, for the others come from clearing roots.
    Set(&'a Region),
}

impl<'a> Subject<'a> {
    fn arrangement(self) -> &'a Arrangement {
        match self {
            Subject::Curves(arrangement) | Subject::Faces(arrangement) => arrangement,
            Subject::Region(region) | Subject::Set(region) => &region.arrangement,
        }
    }

    /// The colour of each face that has one.
    fn tints(self) -> Vec<Option<&'static str>> {
        let arrangement = self.arrangement();
        let mut tints = vec![None; arrangement.faces.len()];
        for (index, face) in arrangement.faces.iter().enumerate() {
            tints[index] = match self {
                Subject::Curves(_) => None,
                Subject::Region(region) | Subject::Set(region) => {
                    region.contains(Cell::Face(index)).then_some(TINTS[0])
                }
                Subject::Faces(_) if face.outer.is_empty() => None,
                Subject::Faces(_) => {
                    let neighbours = face.boundaries().flatten().flat_map(|half| arrangement.edge_faces(half.edge));
                    let taken: Vec<&str> = neighbours.filter_map(|neighbour| tints[neighbour]).collect();
                    TINTS.into_iter().cycle().skip(index).take(TINTS.len()).find(|tint| !taken.contains(tint))
                }
            };
        }
        tints
    }

    /// The attributes of an edge's line besides its colour, if it is drawn.
    fn style(self, edge: usize) -> Option<&'static str> {
        let (Subject::Region(region) | Subject::Set(region)) = self else { return Some("") };
        let sides = region.arrangement.edge_faces(edge).map(|face| region.contains(Cell::Face(face)));
        let shows_all = matches!(self, Subject::Region(_));
        match (region.contains(Cell::Edge(edge)), sides) {
            (true, [true, true]) => shows_all.then_some(""),
            (true, _) => Some(""),
            (false, [false, false]) => shows_all.then_some(" stroke-opacity=\"0.35\""),
            (false, _) => Some(" stroke-dasharray=\"6 5\""),
        }
    }

    /// The colour of the curve of this polynomial.
    fn colour(self, input: Option<usize>) -> &'static str {
        let input = input.filter(|_| !matches!(self, Subject::Set(_)));
        CURVE_COLOURS[input.unwrap_or(0) % CURVE_COLOURS.len()]
    }
}

pub(super) fn dot([x, y]: Point, radius: f64, style: &str) -> String {
    format!("<circle cx=\"{x:.2}\" cy=\"{:.2}\" r=\"{radius}\" {style}/>\n", SIZE - y)
}

pub(super) fn listed(points: &[Point]) -> String {
    points.iter().map(|[x, y]| format!("{x:.2},{:.2}", SIZE - y)).collect::<Vec<_>>().join(" ")
}

pub(super) fn drawn_cells(job: &Job, subject: Subject, axes: &[Axis; 2]) -> Result<String> {
    let arrangement = subject.arrangement();
    let drawing = Drawing::new(job, arrangement, axes)?;
    let mut svg = String::from("<g fill-rule=\"evenodd\" fill-opacity=\"0.25\">\n");
    for (face, tint) in arrangement.faces.iter().zip(subject.tints()) {
        job.poll()?;
        if let Some(tint) = tint {
            let path: String = drawing.outlines(face).iter().map(|polygon| format!("M{}Z", listed(polygon))).collect();
            svg += &format!("<path d=\"{path}\" fill=\"{tint}\"/>\n");
        }
    }
    let count = arrangement.graph.edges.len();
    let width = if count > CROWDED_EDGES { 0.8 } else { 1.8 };
    svg += &format!(
        "</g>\n<g fill=\"none\" stroke-width=\"{width}\" stroke-linecap=\"round\" stroke-linejoin=\"round\">\n"
    );
    for edge in 0..count {
        job.poll()?;
        let colour = subject.colour(arrangement.edge_inputs(edge).next());
        let Some(style) = subject.style(edge) else { continue };
        for stroke in drawing.strokes(edge) {
            svg += &format!("<polyline points=\"{}\" stroke=\"{colour}\"{style}/>\n", listed(stroke));
        }
    }
    svg += "</g>\n";
    for (vertex, place) in drawing.specks(job, axes)? {
        let colour = subject.colour(arrangement.vertex_inputs(vertex).next());
        if matches!(subject, Subject::Set(region) if !region.contains(Cell::Vertex(vertex))) {
            continue;
        }
        let is_left_out = matches!(subject, Subject::Region(region) if !region.contains(Cell::Vertex(vertex)));
        let style =
            if is_left_out { format!("fill=\"none\" stroke=\"{colour}\"") } else { format!("fill=\"{colour}\"") };
        svg += &dot(place, 3.0, &style);
    }
    Ok(svg)
}

fn drawn_mark(job: &Job, mark: &Solution, axes: &[Axis; 2]) -> Result<String> {
    let place = [axes[0].place(job, &mark.x)?, axes[1].place(job, &mark.y)?];
    if !is_visible(place) {
        return Ok(String::new());
    }
    let fill = format!("fill=\"{MARK_COLOUR}\"");
    let mut svg = dot(place, 4.0, &fill);
    if let Some(order @ 2..) = mark.multiplicity.known() {
        let (x, y) = (place[0] + 7.0, SIZE - place[1] - 7.0);
        svg += &format!("<text x=\"{x:.2}\" y=\"{y:.2}\" {fill} font-weight=\"bold\">{order}</text>\n");
    }
    Ok(svg)
}

/// The curves in turn colours, and the marks with their multiplicities above 1. The window is the least and greatest x,
/// and then y; without one, it holds every feature.
pub fn picture(
    job: &Job,
    subject: Subject,
    marks: &[Solution],
    names: &[Name],
    window: Option<&[Rational; 4]>,
) -> Result<String> {
    if window.is_some_and(|[left, right, bottom, top]| left >= right || bottom >= top) {
        return Err(Error::invalid("the window is empty: each lower bound must be below its upper bound"));
    }
    let axes = window.map_or_else(|| fitted(job, subject.arrangement(), marks), |window| axes_of(job, window))?;
    framed(job, &drawn_cells(job, subject, &axes)?, marks, names, &axes)
}

pub(super) fn axes_of(job: &Job, [left, right, bottom, top]: &[Rational; 4]) -> Result<[Axis; 2]> {
    Ok([Axis::new(job, left.clone(), right.clone())?, Axis::new(job, bottom.clone(), top.clone())?])
}

/// The whole picture: axes, a drawing that is cut off at them, and marks.
pub(super) fn framed(job: &Job, drawing: &str, marks: &[Solution], names: &[Name], axes: &[Axis; 2]) -> Result<String> {
    let [left, top, right, bottom] = MARGINS;
    let width = left + SIZE + right;
    let height = top + SIZE + bottom;
    let mut svg = format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" \
         viewBox=\"-{left} -{top} {width} {height}\" font-family=\"sans-serif\" font-size=\"13\">\n"
    );
    svg += &drawn_axes(job, axes, names)?;
    // An inner viewport clips without an id, which could clash with another picture on the same page.
    svg += &format!("<svg width=\"{SIZE}\" height=\"{SIZE}\" overflow=\"hidden\">\n{drawing}</svg>\n");
    for mark in marks {
        svg += &drawn_mark(job, mark, axes)?;
    }
    Ok(svg + "</svg>\n")
}
