//! Answers for people.

use std::io::Write;

use biroot::{Arrangement, Context, Intersections, Intervals, Poly, Solutions, Stretch, Topology, Variable};
use unicode_width::UnicodeWidthStr;

use crate::answer::{Answer, Count, Counts, Number, Report};
use crate::failure::{Failure, Result};
use crate::json::direction;

/// The width of each column.
fn widths(rows: impl Iterator<Item = Vec<String>>) -> Vec<usize> {
    let mut widths = Vec::new();
    for row in rows {
        widths.resize(widths.len().max(row.len()), 0);
        widths.iter_mut().zip(&row).for_each(|(width, cell)| *width = cell.width().max(*width));
    }
    widths
}

/// A row whose cells line up with those of the others.
fn aligned(row: &[String], widths: &[usize]) -> String {
    let padding = |column: usize| widths.get(column).map_or(0, |width| width - row[column].width());
    let cells = (0..row.len()).map(|column| row[column].clone() + &" ".repeat(padding(column)));
    cells.collect::<Vec<_>>().join("  ").trim_end().to_owned()
}

/// Leaves room for a minus sign, so that the digits line up.
fn signed(text: &str) -> String {
    if text.starts_with('-') { text.to_owned() } else { format!(" {text}") }
}

fn counted(count: usize, noun: &str) -> String {
    match count {
        0 => format!("no {noun}"),
        1 => format!("1 {noun}"),
        _ => format!("{count} {noun}s"),
    }
}

fn multiplicity(value: Option<u32>) -> Vec<String> {
    vec![value.map_or("undefined".into(), |value| value.to_string())]
}

/// A number's cell.
fn shown(number: Option<&Number>) -> String {
    let text = number.map_or("undefined", |number| number.text.as_deref().unwrap_or(""));
    match number.and_then(|number| number.closed_form.as_ref()) {
        Some(closed_form) => format!("{} ~ {closed_form}", signed(text)),
        None => signed(text),
    }
}

fn solution_count(count: Count) -> String {
    count.map_or("infinitely many solutions".into(), |count| counted(count, "solution"))
}

/// Such as `-5/4 < a <= 1`.
fn condition(name: &str, stretch: &Stretch, ends: &[Option<Number>; 2]) -> String {
    let [from, to] = ends.each_ref().map(|end| end.as_ref().and_then(|end| end.text.as_deref()));
    let [after, before] = stretch.closed.map(|is_closed| if is_closed { "<=" } else { "<" });
    match (from, to) {
        (None, None) => format!("every {name}"),
        (None, Some(to)) => format!("{name} {before} {to}"),
        (Some(from), None) => format!("{name} {} {from}", after.replace('<', ">")),
        (Some(from), Some(to)) if from == to && stretch.closed == [true; 2] => format!("{name} = {from}"),
        (Some(from), Some(to)) => format!("{from} {after} {name} {before} {to}"),
    }
}

/// A column of numbers: its title, and the variable of their polynomials.
type Column<'a> = (&'a str, &'a str);

/// A row's numbers, and its other cells.
type Row<'a> = (Vec<Option<&'a Number>>, Vec<String>);

fn row(numbers: &[Number], cells: Vec<String>) -> Row<'_> {
    (numbers.iter().map(Some).collect(), cells)
}

/// Paragraphs of output, written line by line.
struct Page<'a> {
    cx: &'a Context,
    report: &'a Report<'a>,
    out: &'a mut dyn Write,
    is_blank: bool,
}

impl Page<'_> {
    fn line(&mut self, text: &str) -> Result<()> {
        writeln!(self.out, "{text}").map_err(|error| Failure::writing(&error))
    }

    fn start_paragraph(&mut self) -> Result<()> {
        if std::mem::take(&mut self.is_blank) { Ok(()) } else { self.line("") }
    }

    fn paragraph(&mut self, text: &str) -> Result<()> {
        self.start_paragraph()?;
        self.line(text)
    }

    /// A paragraph of a few rows.
    fn grid(&mut self, rows: &[Vec<String>]) -> Result<()> {
        let widths = widths(rows.iter().cloned());
        self.start_paragraph()?;
        rows.iter().try_for_each(|row| self.line(&aligned(row, &widths)))
    }

    /// A table with a column for each variable and each value, and then `more`.
    fn table<'a>(
        &mut self,
        more: &[&str],
        entries: impl Iterator<Item = (&'a [Number], Vec<String>)> + Clone,
    ) -> Result<()> {
        let Report { variables, values, .. } = self.report;
        let mut columns: Vec<Column> = variables.iter().map(|&name| (name, name)).collect();
        columns.extend(values.expressions.iter().map(|expression| (expression.trim(), "value")));
        let rows = entries.enumerate().map(|(index, (numbers, cells))| {
            let mut row = row(numbers, cells);
            row.0.extend(values.rows.get(index).into_iter().flatten().map(Option::as_ref));
            row
        });
        self.table_of(&columns, more, rows)
    }

    /// With `--exact`, the polynomials follow it. Each row is made once for its widths and once to be written, so that only
    /// one is held at a time.
    fn table_of<'a>(
        &mut self,
        columns: &[Column],
        more: &[&str],
        entries: impl Iterator<Item = Row<'a>> + Clone,
    ) -> Result<()> {
        if entries.clone().next().is_none() {
            return Ok(());
        }
        let mut heading: Vec<_> = columns.iter().map(|column| signed(column.0)).collect();
        heading.extend(more.iter().map(|title| title.to_string()));
        let cells = |(numbers, cells): Row| numbers.into_iter().map(shown).chain(cells).collect::<Vec<_>>();
        let widths = widths([heading.clone()].into_iter().chain(entries.clone().map(cells)));
        heading.extend(self.report.settings.is_exact().then(|| "root of".into()));
        self.paragraph(&aligned(&heading, &widths))?;

        let mut polys: Vec<(&str, &Poly)> = Vec::new();
        for entry in entries {
            let mut label = |entry| {
                if !polys.contains(&entry) {
                    polys.push(entry);
                }
                format!("({})", 1 + polys.iter().take_while(|known| **known != entry).count())
            };
            let numbers = columns.iter().zip(&entry.0);
            let defined = numbers.filter_map(|(column, &number)| Some((column.1, number?.poly.as_ref()?)));
            let labels = defined.map(&mut label).collect::<Vec<_>>().join(" ");
            let mut row = cells(entry);
            row.push(labels);
            self.line(&aligned(&row, &widths))?;
        }
        self.definitions(&polys)
    }

    fn definitions(&mut self, polys: &[(&str, &Poly)]) -> Result<()> {
        if polys.is_empty() {
            return Ok(());
        }
        self.start_paragraph()?;
        let mut naming = Context::new();
        let both = [Variable::X, Variable::Y].map(|variable| self.cx.variable(variable));
        for (index, &(name, poly)) in polys.iter().enumerate() {
            // A number's polynomial is always in the first variable.
            naming.set_variables(name, both[usize::from(name == both[0])])?;
            self.line(&format!("({})  {}", index + 1, poly.to_text(&naming)?))?;
        }
        Ok(())
    }

    fn solutions(&mut self, solutions: &Solutions, points: &[Vec<Number>]) -> Result<()> {
        let mut summary = counted(points.len(), "real solution");
        if let Some(factor) = solutions.common_factor() {
            summary += &format!(" off the common factor {}", factor.to_text(self.cx)?);
        }
        self.paragraph(&summary)?;
        let rows = points.iter().zip(solutions.iter());
        self.table(&["multiplicity"], rows.map(|(point, solution)| (&point[..], multiplicity(solution.multiplicity))))
    }

    fn topology(&mut self, topology: &Topology, points: &[[Number; 2]]) -> Result<()> {
        let (vertices, edges, components) = (topology.vertices(), topology.edges(), topology.components());
        if components.is_empty() {
            return self.paragraph("the curve has no real point");
        }
        let mut branches = vec![0; vertices.len()];
        let mut far = Vec::new();
        for end in edges.iter().flat_map(|edge| edge.ends) {
            match end {
                biroot::End::Vertex(index) => branches[index] += 1,
                _ => far.extend(direction(end)),
            }
        }
        // A total, and then those of its parts that are not zero.
        let itemised = |total: usize, parts: &[(usize, &str)]| {
            let parts: Vec<_> = parts.iter().filter(|part| part.0 > 0).map(|(n, kind)| format!("{n} {kind}")).collect();
            if parts.is_empty() { total.to_string() } else { format!("{total} ({})", parts.join(", ")) }
        };
        let bounded = components.iter().filter(|component| component.bounded).count();
        let nested = components.iter().filter(|component| component.parent.is_some()).count();
        let ways = ["left", "right", "down", "up"].map(|way| (far.iter().filter(|end| **end == way).count(), way));
        let summary = [
            ("components", itemised(components.len(), &[(bounded, "bounded"), (nested, "inside another")])),
            ("singular points", vertices.iter().filter(|vertex| vertex.singular).count().to_string()),
            ("isolated points", branches.iter().filter(|count| **count == 0).count().to_string()),
            ("ends at infinity", itemised(far.len(), &ways)),
        ];
        self.grid(&summary.map(|(title, value)| vec![title.into(), value]))?;
        let singular = (0..vertices.len()).filter(|&index| vertices[index].singular);
        let describe = |count: usize| if count == 0 { "isolated".into() } else { format!("{count} half-branches") };
        self.table(&["singular point"], singular.map(|index| (&points[index][..], vec![describe(branches[index])])))
    }

    fn arrangement(&mut self, arrangement: &Arrangement, faces: &[[Number; 2]]) -> Result<()> {
        let graph = arrangement.graph();
        let counts = [("vertices", graph.vertices().len()), ("edges", graph.edges().len()), ("faces", faces.len())];
        self.grid(&counts.map(|(title, count)| vec![title.into(), count.to_string()]))?;
        let cells = |index: usize| {
            let is_bounded = arrangement.face(index).expect("it is a face").bounded;
            let signs = arrangement.face_signs(index).expect("it is a face");
            let extent = if is_bounded { "bounded" } else { "unbounded" };
            vec![extent.into(), signs.iter().map(|&sign| if sign < 0 { '-' } else { '+' }).collect()]
        };
        self.table(&["face", "signs"], faces.iter().enumerate().map(|(index, point)| (&point[..], cells(index))))
    }

    /// All of it reads back as a formula: what is not exact is a comment.
    fn intervals(&mut self, intervals: &Intervals, ends: &[[Option<Number>; 2]], text: Option<&str>) -> Result<()> {
        let name = self.report.variables[0];
        let is_rounded = |end: &Number| end.text.as_ref().is_some_and(|text| text.contains(['.', 'e']));
        let mut lines = vec![match (text, ends) {
            (None, _) => format!("# {name}, rounded; --exact gives the formula, which may take long"),
            (Some(text), []) => format!("{text}  # no {name}"),
            (Some(text), [[None, None]]) => format!("{text}  # every {name}"),
            (Some(text), _) => text.to_owned(),
        }];
        if text.is_none() || ends.iter().flatten().flatten().any(is_rounded) {
            for (stretch, [from, to]) in intervals.iter().zip(ends) {
                let digits = |end: &'_ Option<Number>, infinite: &str| {
                    end.as_ref().and_then(|end| end.text.clone()).unwrap_or(infinite.into())
                };
                let (opening, closing) =
                    (["(", "["][usize::from(stretch.closed[0])], [")", "]"][usize::from(stretch.closed[1])]);
                lines.push(format!("# {opening}{}, {}{closing}", digits(from, "-inf"), digits(to, "inf")));
            }
        }
        self.paragraph(&lines.join("\n"))
    }

    fn counts(&mut self, counts: &Counts) -> Result<()> {
        let Counts { classification, ends, boundary, faces, at } = counts;
        let parameters = classification.parameters();
        self.start_paragraph()?;
        for (cell, ends) in classification.cells().iter().zip(ends) {
            self.line(&format!("{}: {}", condition(parameters[0], &cell.place, ends), solution_count(cell.count)))?;
        }
        if !faces.is_empty() {
            let cause = if boundary.is_empty() { "" } else { ", off the curves of" };
            self.line(&format!("{}{cause}", counted(faces.len(), "face")))?;
            boundary.iter().try_for_each(|poly| self.line(&format!("  {poly}")))?;
        }
        let columns: Vec<Column> = parameters.iter().map(|&name| (name, name)).collect();
        let rows = classification.faces().iter().zip(faces);
        self.table_of(&columns, &["count"], rows.map(|(face, point)| row(point, vec![solution_count(face.count)])))?;
        at.map_or(Ok(()), |count| self.paragraph(&format!("at the given values: {}", solution_count(count))))
    }

    fn optimum(&mut self, is_maximum: bool, status: &str, numbers: &[Number]) -> Result<()> {
        let [optimum, bound, side] =
            if is_maximum { ["maximum", "supremum", "above"] } else { ["minimum", "infimum", "below"] };
        self.paragraph(&match status {
            "attained" => format!("the {optimum} is attained"),
            "approached" => format!("no {optimum}: the {bound} is approached, but never attained"),
            "unbounded" => format!("no {optimum}: unbounded {side}"),
            _ => format!("no {optimum}: infeasible"),
        })?;
        let names = ["value"].iter().chain(&self.report.variables).take(numbers.len());
        let columns: Vec<Column> = names.map(|&name| (name, name)).collect();
        self.table_of(&columns, &[], (!numbers.is_empty()).then(|| row(numbers, Vec::new())).into_iter())
    }

    fn intersections(&mut self, found: &Intersections, points: &[[Number; 4]], overlaps: &[[Number; 4]]) -> Result<()> {
        let segments = |[first, second]: [usize; 2]| format!("{first}, {second}");
        self.paragraph(&counted(points.len(), "meeting"))?;
        let rows = found.points().iter().zip(points).map(|(meeting, numbers)| {
            row(numbers, [vec![segments(meeting.segments)], multiplicity(meeting.multiplicity)].concat())
        });
        self.table_of(&["s", "t", "x", "y"].map(|name| (name, name)), &["segments", "multiplicity"], rows)?;
        if !overlaps.is_empty() {
            self.paragraph(&counted(overlaps.len(), "overlap"))?;
        }
        let rows =
            found.overlaps().iter().zip(overlaps).map(|(overlap, ends)| row(ends, vec![segments(overlap.segments)]));
        self.table_of(&[("from s", "s"), ("to s", "s"), ("from t", "t"), ("to t", "t")], &["segments"], rows)
    }

    fn factors(&mut self, factors: &[(Poly, u32)]) -> Result<()> {
        self.paragraph(&counted(factors.len(), "irreducible factor"))?;
        let mut rows = vec![vec!["multiplicity".into(), "factor".into()]];
        for (factor, multiplicity) in factors {
            rows.push(vec![multiplicity.to_string(), factor.to_text(self.cx)?]);
        }
        if factors.is_empty() { Ok(()) } else { self.grid(&rows) }
    }

    fn times(&mut self) -> Result<()> {
        let row = |name: &str, time: std::time::Duration| vec![name.into(), format!("{:11.6} s", time.as_secs_f64())];
        let phases = self.report.phases.iter().filter(|_| self.report.settings.stats);
        let mut rows: Vec<_> = phases.map(|(phase, time)| row(phase.name(), *time)).collect();
        let total = self.report.settings.repeat.map_or("total".into(), |runs| format!("best of {runs}"));
        rows.push(row(&total, self.report.time));
        self.grid(&rows)
    }
}

pub fn report(cx: &Context, report: &Report, out: &mut dyn Write) -> Result<()> {
    let mut page = Page { cx, report, out, is_blank: true };
    match &report.answer {
        Answer::Solutions { solutions, points, .. } => page.solutions(solutions, points)?,
        Answer::Decision { points, .. } => {
            page.paragraph(if points.is_empty() { "no real solution" } else { "satisfiable" })?;
            page.table(&[], points.iter().map(|point| (&point[..], Vec::new())))?;
        }
        Answer::Roots(roots) | Answer::OnLine { roots, .. } => {
            let noun = if matches!(report.answer, Answer::Roots(_)) { "real root" } else { "real solution" };
            page.paragraph(&counted(roots.len(), noun))?;
            page.table(&["multiplicity"], roots.iter().map(|(x, m)| (std::slice::from_ref(x), multiplicity(*m))))?;
        }
        Answer::Intervals { intervals, ends, text } => page.intervals(intervals, ends, text.as_deref())?,
        Answer::Classification(counts) => page.counts(counts)?,
        Answer::Optimum { is_maximum, status, numbers } => page.optimum(*is_maximum, status, numbers)?,
        Answer::Intersections { found, points, overlaps } => page.intersections(found, points, overlaps)?,
        Answer::Factors(factors) => page.factors(factors)?,
        Answer::Sign(sign) => page.paragraph(&sign.to_string())?,
        Answer::Count(count) => page.paragraph(&count.to_string())?,
        Answer::Topology { topology, points } => page.topology(topology, points)?,
        Answer::Arrangement { arrangement, faces, .. } => page.arrangement(arrangement, faces)?,
        Answer::Sample { dimension, points, .. } => {
            let found =
                |dimension| format!("satisfiable, dimension {dimension}, {}", counted(points.len(), "sample point"));
            page.paragraph(&dimension.map_or("no real solution".into(), found))?;
            page.table(&[], points.iter().map(|point| (&point[..], Vec::new())))?;
        }
    }
    if report.is_timed() { page.times() } else { Ok(()) }
}
