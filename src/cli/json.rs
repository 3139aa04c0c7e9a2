//! Answers as JSON.

use std::io::Write;

use biroot::{Arrangement, Context, End, Intersections, Poly, Stretch, Topology, Variable};
use serde_json::{Map, Value, json};

use crate::answer::{Answer, Counts, Number, Report};
use crate::failure::Result;
use crate::object::Object;

/// Unlike `json!`, this moves the values rather than copying them.
fn object<const N: usize>(entries: [(&str, Value); N]) -> Value {
    Value::Object(entries.into_iter().map(|(key, value)| (key.to_owned(), value)).collect::<Map<_, _>>())
}

struct Writer<'a> {
    cx: &'a Context,
    digits: u32,
}

impl Writer<'_> {
    fn number(&self, number: &Number) -> Result<Value> {
        let (lo, hi) = number.interval.bounds(self.cx)?;
        let approx =
            number.text.clone().map_or_else(|| number.interval.midpoint_to_decimal(self.cx, self.digits), Ok)?;
        let mut value = object([("lo", lo.into()), ("hi", hi.into()), ("approx", approx.into())]);
        if let Some(poly) = &number.poly {
            value["poly"] = self.coefficients(poly)?;
        }
        Ok(value)
    }

    /// Of a polynomial in one variable, either of the two, from the constant term up.
    fn coefficients(&self, poly: &Poly) -> Result<Value> {
        let is_in_y = poly.degree(Variable::Y) > Some(0);
        let coefficient = |k| if is_in_y { poly.coefficient(self.cx, 0, k) } else { poly.coefficient(self.cx, k, 0) };
        Ok((0..=poly.total_degree().unwrap_or(0)).map(coefficient).collect::<biroot::Result<_>>()?)
    }

    fn optional(&self, number: Option<&Number>) -> Result<Value> {
        number.map_or(Ok(Value::Null), |number| self.number(number))
    }

    fn intersections(
        &self,
        found: &Intersections,
        points: &[[Number; 4]],
        overlaps: &[[Number; 4]],
        out: &mut Object<impl Write>,
    ) -> Result<()> {
        let points = found.points().iter().zip(points).map(|(meeting, [s, t, x, y])| {
            Ok(object([
                ("segments", meeting.segments.into()),
                ("s", self.number(s)?),
                ("t", self.number(t)?),
                ("x", self.number(x)?),
                ("y", self.number(y)?),
                ("multiplicity", meeting.multiplicity.into()),
            ]))
        });
        let list = |numbers: &[Number]| numbers.iter().map(|number| self.number(number)).collect::<Result<Value>>();
        let overlaps = found.overlaps().iter().zip(overlaps).map(|(overlap, ends)| {
            Ok(object([("segments", overlap.segments.into()), ("s", list(&ends[..2])?), ("t", list(&ends[2..])?)]))
        });
        out.list("points", points)?;
        out.list("overlaps", overlaps)
    }

    fn point(&self, coordinates: &[Number]) -> Result<Value> {
        let mut numbers = coordinates.iter().map(|number| self.number(number)).collect::<Result<Vec<_>>>()?;
        let all = (numbers.len() > 2).then(|| numbers.clone());
        let mut point = object([("x", numbers[0].take()), ("y", numbers[1].take())]);
        if let Some(all) = all {
            point["coordinates"] = all.into();
        }
        Ok(point)
    }

    fn stretch(&self, stretch: &Stretch, [from, to]: &[Option<Number>; 2]) -> Result<Value> {
        let (from, to) = (self.optional(from.as_ref())?, self.optional(to.as_ref())?);
        Ok(object([("from", from), ("to", to), ("closed", stretch.closed.into())]))
    }

    fn counts(&self, counts: &Counts, out: &mut Object<impl Write>) -> Result<()> {
        let Counts { classification, ends, boundary, faces, at } = counts;
        let counted = |mut place: Value, count: Option<usize>| {
            place["count"] = count.into();
            Ok(place)
        };
        out.entry("parameters", classification.parameters())?;
        if faces.is_empty() {
            let cells = classification.cells().iter().zip(ends);
            out.list("cells", cells.map(|(cell, ends)| counted(self.stretch(&cell.place, ends)?, cell.count)))?;
        } else {
            out.entry("boundary", &boundary[..])?;
            let faces = classification.faces().iter().zip(faces);
            out.list("faces", faces.map(|(face, point)| counted(self.point(point)?, face.count)))?;
        }
        at.map_or(Ok(()), |count| out.entry("count", count))
    }

    fn graph(&self, topology: &Topology, points: &[[Number; 2]], out: &mut Object<impl Write>) -> Result<()> {
        let vertices = points.iter().zip(topology.vertices()).map(|(point, vertex)| {
            let mut value = self.point(point)?;
            value["singular"] = vertex.singular.into();
            value["left"] = vertex.left.into();
            value["right"] = vertex.right.into();
            value["component"] = vertex.component.into();
            Ok(value)
        });
        out.list("vertices", vertices)?;
        let index = |end| if let End::Vertex(index) = end { Some(index) } else { None };
        let edges = || topology.edges().iter();
        out.list("edges", edges().map(|edge| Ok(json!(edge.ends.map(index)))))?;
        out.list("edge_directions", edges().map(|edge| Ok(json!(edge.ends.map(direction)))))?;
        out.list("edge_components", edges().map(|edge| Ok(edge.component.into())))?;
        let components = topology.components().iter();
        out.list("components", components.map(|part| Ok(json!({"bounded": part.bounded, "parent": part.parent}))))
    }

    fn faces(&self, arrangement: &Arrangement, points: &[[Number; 2]], out: &mut Object<impl Write>) -> Result<()> {
        let edges = || 0..arrangement.graph().edges().len();
        out.list("edge_curves", edges().map(|edge| Ok(arrangement.edge_curves(edge)?.into())))?;
        out.list("edge_faces", edges().map(|edge| Ok(arrangement.edge_faces(edge)?.into())))?;
        let boundary =
            |halves: &[biroot::HalfEdge]| halves.iter().map(|half| json!([half.edge, half.reversed])).collect();
        let faces = points.iter().enumerate().map(|(index, [x, y])| {
            let face = arrangement.face(index)?;
            Ok(object([
                ("bounded", face.bounded.into()),
                ("x", self.number(x)?),
                ("y", self.number(y)?),
                ("signs", arrangement.face_signs(index)?.into()),
                ("outer", boundary(face.outer)),
                ("holes", face.holes.iter().map(|hole| boundary(hole)).collect::<Vec<Value>>().into()),
                ("isolated", face.isolated.into()),
            ]))
        });
        out.list("faces", faces)
    }
}

/// The way in which an end goes to infinity, if it does.
pub fn direction(end: End) -> Option<&'static str> {
    match end {
        End::Vertex(_) => None,
        End::Left => Some("left"),
        End::Right => Some("right"),
        End::Down => Some("down"),
        End::Up => Some("up"),
    }
}

/// Adds the entries of an answer.
pub fn report(cx: &Context, report: &Report, out: &mut Object<impl Write>) -> Result<()> {
    let writer = Writer { cx, digits: report.settings.shown_digits() };
    let completed = |index: usize, mut solution: Value, multiplicity: Option<u32>| {
        solution["multiplicity"] = multiplicity.into();
        if let Some(row) = report.values.rows.get(index) {
            solution["values"] = row.iter().map(|each| writer.optional(each.as_ref())).collect::<Result<_>>()?;
        }
        Ok(solution)
    };
    let is_one_integer = matches!(report.answer, Answer::Sign(_) | Answer::Count(_));
    if !is_one_integer && !matches!(report.answer, Answer::Intersections { .. }) {
        out.entry("variables", &report.variables[..])?;
    }
    match &report.answer {
        Answer::Solutions { solutions, points, split } => {
            let solution = |(index, point): (usize, &Vec<Number>)| {
                completed(index, writer.point(point)?, solutions[index].multiplicity)
            };
            out.list("solutions", points.iter().enumerate().map(solution))?;
            if *split {
                out.entry("common_factor", solutions.common_factor().map(|factor| factor.to_text(cx)).transpose()?)?;
            }
        }
        Answer::Decision { points, .. } => {
            out.entry("satisfiable", !points.is_empty())?;
            out.entry("point", points.first().map(|point| writer.point(point)).transpose()?)?;
        }
        Answer::Roots(roots) | Answer::OnLine { roots, .. } => {
            let root = |(index, (x, multiplicity)): (usize, &(Number, Option<u32>))| {
                completed(index, object([("x", writer.number(x)?)]), *multiplicity)
            };
            let key = if matches!(report.answer, Answer::Roots(_)) { "roots" } else { "solutions" };
            out.list(key, roots.iter().enumerate().map(root))?;
        }
        Answer::Intervals { intervals, ends, .. } => {
            out.list("intervals", intervals.iter().zip(ends).map(|(stretch, ends)| writer.stretch(stretch, ends)))?;
        }
        Answer::Classification(counts) => writer.counts(counts, out)?,
        Answer::Optimum { status, numbers, .. } => {
            out.entry("status", *status)?;
            out.entry("value", writer.optional(numbers.first())?)?;
            let coordinates = numbers.get(1..).filter(|coordinates| !coordinates.is_empty());
            out.entry("point", coordinates.map(|point| writer.point(point)).transpose()?)?;
        }
        Answer::Intersections { found, points, overlaps } => writer.intersections(found, points, overlaps, out)?,
        Answer::Factors(factors) => {
            let factors = factors.iter().map(|(factor, multiplicity)| {
                let (text, poly) = (factor.to_text(cx)?.into(), writer.coefficients(factor)?);
                Ok(object([("factor", text), ("poly", poly), ("multiplicity", (*multiplicity).into())]))
            });
            out.list("factors", factors)?;
        }
        Answer::Sign(sign) => out.entry("sign", *sign)?,
        Answer::Count(count) => out.entry("count", *count)?,
        Answer::Topology { topology, points } => writer.graph(topology, points, out)?,
        Answer::Arrangement { arrangement, points, faces } => {
            writer.graph(arrangement.graph(), points, out)?;
            writer.faces(arrangement, faces, out)?;
        }
        Answer::Sample { dimension, points, .. } => {
            out.entry("satisfiable", dimension.is_some())?;
            out.entry("dimension", dimension.map_or(-1, i64::from))?;
            out.list("points", points.iter().map(|point| writer.point(point)))?;
        }
    }
    if !report.notes.is_empty() {
        out.entry("notes", &report.notes[..])?;
    }
    if report.is_timed() || !is_one_integer {
        out.entry("seconds", report.time.as_secs_f64())?;
    }
    if report.settings.stats {
        let phases = report.phases.iter().map(|(phase, time)| (phase.name(), time.as_secs_f64()));
        out.entry("stats", phases.collect::<Value>())?;
    }
    Ok(())
}
