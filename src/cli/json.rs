//! Answers as JSON.

use biroot::{Arrangement, Context, End, Intersections, Poly, Topology, Variable};
use serde_json::{Map, Value, json};

use crate::answer::{Answer, Face, Number, Report};
use crate::failure::Result;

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

    fn intersections(&self, found: &Intersections, points: &[[Number; 4]], overlaps: &[[Number; 4]]) -> Result<Value> {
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
        Ok(object([("points", points.collect::<Result<_>>()?), ("overlaps", overlaps.collect::<Result<_>>()?)]))
    }

    /// Each point's coordinates, and whatever `extend` adds for the point with that index.
    fn points(&self, points: &[[Number; 2]], extend: impl Fn(usize, &mut Value)) -> Result<Value> {
        let point = |(index, [x, y]): (usize, &[Number; 2])| {
            let mut value = object([("x", self.number(x)?), ("y", self.number(y)?)]);
            extend(index, &mut value);
            Ok(value)
        };
        points.iter().enumerate().map(point).collect()
    }

    fn graph(&self, topology: &Topology, points: &[[Number; 2]], value: &mut Value) -> Result<()> {
        value["vertices"] = self.points(points, |index, value| {
            let vertex = &topology.vertices()[index];
            value["singular"] = vertex.singular.into();
            value["left"] = vertex.left.into();
            value["right"] = vertex.right.into();
            value["component"] = vertex.component.into();
        })?;
        let index = |end| if let End::Vertex(index) = end { Some(index) } else { None };
        let edges = || topology.edges().iter();
        value["edges"] = edges().map(|edge| json!(edge.ends.map(index))).collect();
        value["edge_directions"] = edges().map(|edge| json!(edge.ends.map(direction))).collect();
        value["edge_components"] = edges().map(|edge| edge.component).collect();
        let components = topology.components().iter();
        value["components"] = components.map(|part| json!({"bounded": part.bounded, "parent": part.parent})).collect();
        Ok(())
    }

    fn faces(&self, arrangement: &Arrangement, faces: &[Face], value: &mut Value) -> Result<()> {
        let edges = 0..arrangement.graph().edges().len();
        value["edge_curves"] =
            edges.clone().map(|edge| arrangement.edge_curves(edge)).collect::<biroot::Result<_>>()?;
        value["edge_faces"] = edges.map(|edge| arrangement.edge_faces(edge)).collect::<biroot::Result<_>>()?;
        let boundary =
            |halves: &[biroot::HalfEdge]| halves.iter().map(|half| json!([half.edge, half.reversed])).collect();
        let face = |(index, Face { point: [x, y], signs }): (usize, &Face)| {
            let face = arrangement.face(index)?;
            Ok(object([
                ("bounded", face.bounded.into()),
                ("x", self.number(x)?),
                ("y", self.number(y)?),
                ("signs", signs[..].into()),
                ("outer", boundary(face.outer)),
                ("holes", face.holes.iter().map(|hole| boundary(hole)).collect::<Vec<Value>>().into()),
                ("isolated", face.isolated.into()),
            ]))
        };
        value["faces"] = faces.iter().enumerate().map(face).collect::<Result<_>>()?;
        Ok(())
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

pub fn report(cx: &Context, report: &Report) -> Result<Value> {
    let writer = Writer { cx, digits: report.settings.shown_digits() };
    let mut value = json!({"variables": report.variables});
    match &report.answer {
        Answer::Solutions { solutions, points, split } => {
            let multiplicity =
                |index: usize, point: &mut Value| point["multiplicity"] = solutions[index].multiplicity.into();
            value["solutions"] = writer.points(points, multiplicity)?;
            if *split {
                value["common_factor"] = solutions.common_factor().map(|factor| factor.to_text(cx)).transpose()?.into();
            }
        }
        Answer::Decision { points, .. } => {
            value["satisfiable"] = (!points.is_empty()).into();
            value["point"] = writer.points(points, |_, _| ())?[0].clone();
        }
        Answer::Roots(roots) | Answer::OnLine { roots, .. } => {
            let root = |(x, multiplicity): &(Number, Option<u32>)| {
                Ok(object([("x", writer.number(x)?), ("multiplicity", (*multiplicity).into())]))
            };
            let key = if matches!(report.answer, Answer::Roots(_)) { "roots" } else { "solutions" };
            value[key] = roots.iter().map(root).collect::<Result<_>>()?;
        }
        Answer::Intervals { intervals, ends, .. } => {
            let stretches = intervals.iter().zip(ends).map(|(stretch, [from, to])| {
                let (from, to) = (writer.optional(from.as_ref())?, writer.optional(to.as_ref())?);
                Ok(object([("from", from), ("to", to), ("closed", stretch.closed.into())]))
            });
            value["intervals"] = stretches.collect::<Result<_>>()?;
        }
        Answer::Optimum { status, numbers, .. } => {
            value["status"] = (*status).into();
            value["value"] = writer.optional(numbers.first())?;
            value["point"] = match &numbers[..] {
                [_, x, y] => object([("x", writer.number(x)?), ("y", writer.number(y)?)]),
                _ => Value::Null,
            };
        }
        Answer::Intersections { found, points, overlaps } => value = writer.intersections(found, points, overlaps)?,
        Answer::Factors(factors) => {
            let factors = factors.iter().map(|(factor, multiplicity)| {
                let (text, poly) = (factor.to_text(cx)?.into(), writer.coefficients(factor)?);
                Ok(object([("factor", text), ("poly", poly), ("multiplicity", (*multiplicity).into())]))
            });
            value["factors"] = factors.collect::<Result<_>>()?;
        }
        Answer::Sign(sign) => value = json!({"sign": sign}),
        Answer::Count(count) => value = json!({"count": count}),
        Answer::Topology { topology, points } => writer.graph(topology, points, &mut value)?,
        Answer::Arrangement { arrangement, points, faces } => {
            writer.graph(arrangement.graph(), points, &mut value)?;
            writer.faces(arrangement, faces, &mut value)?;
        }
        Answer::Sample { dimension, points, .. } => {
            value["satisfiable"] = dimension.is_some().into();
            value["dimension"] = dimension.map_or(-1, i64::from).into();
            value["points"] = writer.points(points, |_, _| ())?;
        }
    }
    for (index, row) in report.values.rows.iter().enumerate() {
        value["solutions"][index]["values"] =
            row.iter().map(|each| writer.optional(each.as_ref())).collect::<Result<_>>()?;
    }
    if report.is_timed() || !matches!(report.answer, Answer::Sign(_) | Answer::Count(_)) {
        value["seconds"] = report.time.as_secs_f64().into();
    }
    if report.settings.stats {
        value["stats"] = report.phases.iter().map(|(phase, time)| (phase.name(), time.as_secs_f64())).collect();
    }
    Ok(value)
}
