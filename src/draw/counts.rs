//! Pictures of counts: the bifurcation diagram over one parameter, and the plane of two in a colour for each count.

use std::collections::BTreeSet;

use rug::Rational;

use super::fit::around;
use super::frame::{Axis, SIZE};
use super::picture::{Subject, axes_of, drawn_cells, framed, listed};
use super::shapes::Drawing;
use crate::expression::Name;
use crate::job::{Job, Result};
use crate::number::Number;
use crate::plane::{Arrangement, Cell};
use crate::space::{Count, Line, Map};

/// For the counts that a picture has, from the least on. No solution has no colour.
const COLOURS: [&str; 8] = ["#2f7fe0", "#e0b020", "#e0366b", "#2a9a5b", "#a766d6", "#20b8c8", "#d9700f", "#7d838c"];
const INK: &str = "#7d838c";
/// A count is written over its interval if that is this many pixels wide.
const LABEL_WIDTH: f64 = 14.0;
/// The height of a row of the legend, and its width, in pixels.
const ROW_HEIGHT: f64 = 20.0;
const LEGEND_WIDTH: f64 = 132.0;

fn label(count: Count) -> String {
    count.map_or("∞".into(), |count| count.to_string())
}

/// A window around the ends and a point of some edges, and around some more abscissas.
fn window_of(job: &Job, arrangement: &Arrangement, cells: &[Cell], abscissas: &[&Number]) -> Result<[Axis; 2]> {
    let mut points = Vec::new();
    for &cell in cells {
        let ends = if let Cell::Edge(edge) = cell { &arrangement.graph.edges[edge].ends[..] } else { &[] };
        let vertices = ends.iter().filter_map(|end| end.vertex()).map(Cell::Vertex);
        for own in vertices.chain([cell]) {
            points.push(arrangement.point(job, own)?);
        }
    }
    let mut numbers: [Vec<&Number>; 2] = [0, 1].map(|axis| points.iter().map(|point| &point[axis]).collect());
    numbers[0].extend(abscissas);
    around(job, &numbers, 18)
}

/// The solutions against the parameter, with a dashed line where the count changes, and the counts along the top.
pub fn diagram(job: &Job, line: &Line, parameter: &Name, window: Option<&[Rational; 4]>) -> Result<String> {
    let changes: Vec<&Number> = line.cells.iter().filter_map(|(stretch, _)| stretch.ends[1].as_ref()).collect();
    let axes = match window {
        Some(window) => axes_of(job, window)?,
        None => window_of(job, &line.diagram.arrangement, line.diagram.cells(), &changes)?,
    };
    let mut svg = drawn_cells(job, Subject::Set(&line.diagram), &axes)?;
    for (stretch, count) in &line.cells {
        let place = |side: usize, far: f64| stretch.ends[side].as_ref().map_or(Ok(far), |end| axes[0].place(job, end));
        let (from, to) = (place(0, -1.0)?, place(1, SIZE + 1.0)?);
        if from < to && (0.0..=SIZE).contains(&to) {
            svg += &format!("<path d=\"M{to:.2} 0V{SIZE}\" stroke=\"{INK}\" stroke-dasharray=\"3 4\"/>\n");
        }
        let (from, to) = (from.max(0.0), to.min(SIZE));
        if to - from >= LABEL_WIDTH {
            let style = format!("fill=\"{INK}\" font-weight=\"bold\" text-anchor=\"middle\"");
            svg += &format!("<text x=\"{:.2}\" y=\"18\" {style}>{}</text>\n", (from + to) / 2.0, label(*count));
        }
    }
    framed(job, &svg, &[], &[parameter.clone(), line.unknown.clone()], &axes)
}

fn legend(counts: &[Count], fill: impl Fn(Count) -> &'static str) -> String {
    let left = SIZE - LEGEND_WIDTH - 8.0;
    let height = ROW_HEIGHT * counts.len() as f64 + 8.0;
    let mut svg = format!(
        "<rect x=\"{left}\" y=\"8\" width=\"{LEGEND_WIDTH}\" height=\"{height}\" fill=\"#fff\" fill-opacity=\"0.9\" stroke=\"{INK}\"/>\n"
    );
    for (row, &count) in counts.iter().enumerate() {
        let top = 16.0 + ROW_HEIGHT * row as f64;
        let text = if count == Some(1) { "1 solution".into() } else { format!("{} solutions", label(count)) };
        let style = format!("fill=\"{}\" fill-opacity=\"0.45\" stroke=\"{INK}\"", fill(count));
        svg += &format!("<rect x=\"{}\" y=\"{top}\" width=\"12\" height=\"12\" {style}/>\n", left + 8.0);
        svg += &format!("<text x=\"{}\" y=\"{}\" fill=\"#333\">{text}</text>\n", left + 28.0, top + 11.0);
    }
    svg
}

/// The plane of the parameters with a legend. Only the arcs across which the count changes are drawn.
pub fn map(job: &Job, map: &Map, parameters: &[Name], window: Option<&[Rational; 4]>) -> Result<String> {
    let arrangement = &map.arrangement;
    let parts = |&edge: &usize| {
        let [left, right] = arrangement.edge_faces(edge).map(|face| map.faces[face].1);
        left != right
    };
    let edges: Vec<usize> = (0..arrangement.graph.edges.len()).filter(parts).collect();
    let axes = match window {
        Some(window) => axes_of(job, window)?,
        None => window_of(job, arrangement, &edges.iter().copied().map(Cell::Edge).collect::<Vec<_>>(), &[])?,
    };
    let mut counts: Vec<Count> = map.faces.iter().map(|face| face.1).collect::<BTreeSet<_>>().into_iter().collect();
    counts.sort_by_key(Option::is_none);
    let fill = |count: Count| match counts.iter().filter(|&&other| other != Some(0)).position(|&other| other == count) {
        Some(rank) => COLOURS[rank % COLOURS.len()],
        None => "none",
    };
    let drawing = Drawing::new(job, arrangement, &axes)?;
    let mut svg = String::from("<g fill-rule=\"evenodd\" fill-opacity=\"0.45\">\n");
    for &count in &counts {
        // The faces of one count are one path, so that no seam shows between them.
        let mut path = String::new();
        for (face, _) in arrangement.faces.iter().zip(&map.faces).filter(|(_, own)| own.1 == count) {
            job.poll()?;
            path.extend(drawing.outlines(face).iter().map(|polygon| format!("M{}Z", listed(polygon))));
        }
        svg += &format!("<path d=\"{path}\" fill=\"{}\"/>\n", fill(count));
    }
    svg += &format!("</g>\n<g fill=\"none\" stroke=\"{INK}\" stroke-width=\"1.8\" stroke-linecap=\"round\">\n");
    for stroke in edges.iter().flat_map(|&edge| drawing.strokes(edge)) {
        job.poll()?;
        svg += &format!("<polyline points=\"{}\"/>\n", listed(stroke));
    }
    svg += "</g>\n";
    svg += &legend(&counts, fill);
    framed(job, &svg, &[], parameters, &axes)
}
