//! The topology of a plane curve (the paper's section 5.3), read off its outline.
//!
//! Every point of the curve on a line of the outline, or on a strip's rational line, is a vertex. Edges join neighbouring
//! lines in the order of the branches, so straight edges do not cross.

use std::ops::Range;
use std::sync::Arc;

use rug::Rational;

use super::graph::{Component, Edge, End, Graph, Vertex, separate_columns};
use super::outline::{Line, Outline, Slot, Strip};
use super::product::outline_of_product;
use super::sets::Sets;
use super::smooth::outline_of_smooth;
use crate::elim::{evident_factors, split_content, square_free_part2};
use crate::fibre::Curve;
use crate::job::{Error, Job, Result};
use crate::number::{Number, simplest_between, sorted_roots};
use crate::poly::{Poly1, Poly2};
use crate::solve::{Centred, Move, centred};

/// The indexes of the vertices on each strip and on each line.
#[derive(Default)]
struct Layout {
    strips: Vec<Range<usize>>,
    lines: Vec<Range<usize>>,
}

fn strip_vertices(strip: &Strip) -> Vec<Vertex> {
    let x = Number::rational(strip.x.clone());
    let vertex = |y: &Number| Vertex { x: x.clone(), y: y.clone(), singular: false, left: 1, right: 1, component: 0 };
    strip.branches.iter().map(vertex).collect()
}

/// A vertical line that meets nothing gets one at y = 0.
fn line_vertices(job: &Job, poly: &Poly2, line: &Line) -> Result<Vec<Vertex>> {
    let vertex = |y, singular, left, right| Vertex { x: line.x.clone(), y, singular, left, right, component: 0 };
    let mut vertices = Vec::new();
    for (index, y) in line.column.points.iter().enumerate() {
        let [left, right] = line.branches(Slot::Point(index));
        let singular = line.causes.is_vertical || line.is_singular(job, poly, index)?;
        vertices.push(vertex(y.clone(), singular, left.len(), right.len()));
    }
    if vertices.is_empty() && line.causes.is_vertical {
        vertices.push(vertex(Number::rational(0.into()), false, 0, 0));
    }
    Ok(vertices)
}

fn vertices(job: &Job, outline: &Outline) -> Result<(Vec<Vertex>, Layout)> {
    let mut columns = Vec::new();
    let mut layout = Layout::default();
    let mut count = 0;
    let mut add = |ranges: &mut Vec<Range<usize>>, column: Vec<Vertex>| {
        ranges.push(count..count + column.len());
        count += column.len();
        columns.push(column);
    };
    for (index, strip) in outline.strips.iter().enumerate() {
        add(&mut layout.strips, strip_vertices(strip));
        if let Some(line) = outline.lines.get(index) {
            add(&mut layout.lines, line_vertices(job, &outline.curve.poly, line)?);
        }
    }
    separate_columns(job, columns.iter_mut().map(Vec::as_mut_slice))?;
    Ok((columns.into_iter().flatten().collect(), layout))
}

/// Each edge as its first vertex and its other end.
fn joints(outline: &Outline, layout: &Layout) -> Vec<(usize, End)> {
    let end_at = |line: usize, slot: Slot| match slot {
        Slot::Down => End::Down,
        Slot::Point(index) => End::Vertex(layout.lines[line].start + index),
        Slot::Up => End::Up,
    };
    let mut joints = Vec::new();
    for (strip, vertices) in layout.strips.iter().enumerate() {
        let next_line = outline.lines.get(strip);
        for (branch, vertex) in vertices.clone().enumerate() {
            let left = strip.checked_sub(1).map_or(End::Left, |line| end_at(line, outline.lines[line].right[branch]));
            let right = next_line.map_or(End::Right, |line| end_at(strip, line.left[branch]));
            joints.extend([(vertex, left), (vertex, right)]);
        }
        if next_line.is_some_and(|line| line.causes.is_vertical) {
            let Range { start, end } = layout.lines[strip];
            joints.push((start, End::Down));
            joints.extend((start + 1..end).map(|upper| (upper - 1, End::Vertex(upper))));
            joints.push((end - 1, End::Up));
        }
    }
    joints
}

/// Finds what encloses each bounded component.
///
/// The gaps between the branches of the strips are joined into faces. A bounded face's first gap lies above the component
/// around it, since a hole always has some of the face to its left.
fn nest(outline: &Outline, layout: &Layout, graph: &mut Graph) {
    let gap = |strip: usize, branches_below: usize| 1 + layout.strips[strip].start + strip + branches_below;
    let outside = 0;
    let last = outline.lines.len();
    let mut faces = Sets::new(gap(last, layout.strips[last].len()) + 1);
    for strip in [0, last] {
        (0..=layout.strips[strip].len()).for_each(|below| faces.join(outside, gap(strip, below)));
    }
    // The gap on the left of each point of a line.
    let mut beside = Vec::new();
    for (index, line) in outline.lines.iter().enumerate() {
        for (strip, slots) in [(index, &line.left), (index + 1, &line.right)] {
            let escapes = |below: &usize| {
                slots[..*below].last().is_none_or(|&slot| slot == Slot::Down)
                    || slots.get(*below).is_none_or(|&slot| slot == Slot::Up)
            };
            (0..=slots.len()).filter(escapes).for_each(|below| faces.join(outside, gap(strip, below)));
        }
        for (point, vertex) in layout.lines[index].clone().enumerate().filter(|_| !line.causes.is_vertical) {
            let [left, right] = line.branches(Slot::Point(point));
            faces.join(gap(index, left.start), gap(index + 1, right.start));
            beside.push((vertex, gap(index, left.start)));
        }
    }
    let (faces, count) = faces.numbered();
    let mut rims = vec![None; count];
    for (strip, vertices) in layout.strips.iter().enumerate() {
        for (branch, vertex) in vertices.clone().enumerate() {
            rims[faces[gap(strip, branch + 1)]].get_or_insert(graph.vertices[vertex].component);
        }
    }
    rims[faces[outside]] = None;
    // A bounded component's first vertex is on a line, and is the last to be written here.
    for (vertex, gap) in beside.into_iter().rev() {
        let component = &mut graph.components[graph.vertices[vertex].component];
        component.parent = rims[faces[gap]].filter(|_| component.bounded);
    }
}

/// The outline of a curve, from that of the same curve around its centre.
fn moved_back(job: &Job, centred: Outline, centre: [Rational; 2], curve: Arc<Poly2>) -> Result<Outline> {
    let back = Arc::new(Move { centre, curves: vec![curve.clone()] });
    let Outline { curve: centred_curve, mut lines, .. } = centred;
    for line in &mut lines {
        let x = back.abscissa(job, &line.x)?;
        for y in &mut line.column.points {
            *y = back.ordinate(job, &x, y)?;
        }
        line.x = x.given;
    }
    // The simplest rational of a strip depends on the origin. Its line may hold a complex multiple root.
    let mut strips = Vec::new();
    for index in 0..=lines.len() {
        let [left, right] = [lines[..index].last(), lines.get(index)].map(|line| line.map(|line| &line.x));
        let x = simplest_between(job, left, right)?;
        let centred_x = Rational::from(&x - &back.centre[0]);
        let roots = sorted_roots(job, &centred_curve.poly.at_x(job, &centred_x)?)?;
        let abscissa = back.abscissa(job, &Number::rational(centred_x))?;
        let branches = roots.iter().map(|(y, _)| back.ordinate(job, &abscissa, y)).collect::<Result<_>>()?;
        strips.push(Strip { x, branches });
    }
    Ok(Outline { curve: Curve::new(curve), strips, lines })
}

/// By the quickest way that is open, for a square-free curve without vertical lines, and those at the roots of `vertical`.
fn outline(job: &Job, curve: Arc<Poly2>, vertical: &Poly1) -> Result<Outline> {
    let factors = evident_factors(job, Poly2::clone(&curve))?;
    if factors.len() > 1 {
        return outline_of_product(job, curve, &factors, vertical);
    }
    if vertical.degree() == 0
        && let Some(Centred { centre, polys: [around] }) = centred(job, [&curve])?
    {
        return moved_back(job, outline(job, around, vertical)?, centre, curve);
    }
    if vertical.degree() == 0
        && let Some(outline) = outline_of_smooth(job, &curve)?
    {
        return Ok(outline);
    }
    Outline::new(job, curve, vertical)
}

pub fn topology(job: &Job, poly: &Poly2) -> Result<Graph> {
    if poly.is_zero() {
        return Err(Error::infinite("the polynomial is zero, so its zeros are the whole plane and not a curve"));
    }
    let (vertical, curve) = split_content(job, &square_free_part2(job, poly)?)?;
    let outline = outline(job, curve.into(), &vertical)?;
    let (mut vertices, layout) = vertices(job, &outline)?;
    let joints = joints(&outline, &layout);

    let mut connected = Sets::new(vertices.len());
    for &(from, to) in &joints {
        connected.join(from, to.vertex().unwrap_or(from));
    }
    let (labels, count) = connected.numbered();
    vertices.iter_mut().zip(&labels).for_each(|(vertex, &label)| vertex.component = label);
    let mut components = vec![Component { bounded: true, parent: None }; count];
    for &(from, to) in &joints {
        components[labels[from]].bounded &= to.vertex().is_some();
    }
    let edges = joints.into_iter().map(|(from, to)| Edge { ends: [End::Vertex(from), to], component: labels[from] });
    let mut graph = Graph { vertices: job.bulk(vertices), edges: edges.collect(), components };
    if count > 1 && graph.components.iter().any(|component| component.bounded) {
        nest(&outline, &layout, &mut graph);
    }
    Ok(graph)
}
