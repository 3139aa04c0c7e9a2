//! From parsed input to an answer: all the work that `seconds` covers.

use std::cell::Cell;
use std::time::Instant;

use biroot::{
    Comparison, Context, ErrorKind, Expression, Meeting, Optimum, Overlap, Path, Poly, Quantifier, Real, Solution,
    Solutions, Stretch, System, Topology, Variable,
};

use crate::answer::{Answer, Counts, Number, PHASES, Report, Values};
use crate::args::Settings;
use crate::failure::{Failure, Result};
use crate::question::{Question, Subject, items};

/// What a number that waits to be printed measures apart from its digits, and each coefficient of its polynomial.
const BYTES_PER_NUMBER: u64 = 250;
const BYTES_PER_COEFFICIENT: u64 = 64;

/// The names of the coordinates that the answer has.
fn variables<'a>(question: &Question, subject: &'a Subject, for_people: bool) -> Vec<&'a str> {
    let Subject::Relations { system, variable, .. } = subject else { return Vec::new() };
    match question {
        Question::Roots | Question::Intervals(_) | Question::Factor => vec![system.variable(*variable)],
        Question::Solve { .. } if system.variable_count() == 1 => vec![system.variable(*variable)],
        Question::Minimize | Question::Maximize => {
            optimum_axes(system, for_people).map(|variable| system.variable(variable)).collect()
        }
        _ => system.variables(),
    }
}

/// People are not shown the coordinate of a variable that does not appear. JSON always has both.
fn optimum_axes(system: &System, for_people: bool) -> impl Iterator<Item = Variable> {
    [Variable::X, Variable::Y].into_iter().filter(move |&variable| !for_people || system.uses(variable))
}

/// Does the job as often as asked, and keeps the fastest run.
pub fn run<'a>(
    cx: &Context,
    question: &'a Question,
    subject: &'a Subject,
    settings: &'a Settings,
    for_people: bool,
) -> Result<Report<'a>> {
    let once = || -> Result<_> {
        let work = Work { cx, settings, bits: settings.bits(), for_people, held_bytes: Cell::new(0) };
        cx.reset_phase_times();
        let start = Instant::now();
        let answer = cx.as_one_call(|_| Ok(work.all(question, subject)))??;
        Ok((start.elapsed(), PHASES.map(|phase| (phase, cx.phase_time(phase))), answer))
    };
    let (mut time, mut phases, mut found) = once()?;
    for _ in 1..settings.repeat.unwrap_or(1) {
        drop(found);
        let again = once()?;
        (time, phases) = if again.0 < time { (again.0, again.1) } else { (time, phases) };
        found = again.2;
    }
    let (answer, rows) = found;
    let expressions = if let Question::Solve { values, .. } = question { &values[..] } else { &[] };
    let values = Values { expressions, rows };
    Ok(Report {
        answer,
        values,
        variables: variables(question, subject, for_people),
        notes: cx.take_notes(),
        settings,
        time,
        phases,
    })
}

fn only_poly<'a>(cx: &Context, system: &'a System) -> Result<&'a Poly> {
    if !system.is_polynomial() {
        return Err(Failure::invalid("a polynomial is needed, with rational coefficients and two variables at most"));
    }
    match system.expand(cx)? {
        [(poly, Comparison::Equal)] => Ok(poly),
        [_] => Err(Failure::invalid("a polynomial or an equation is needed, not an inequality")),
        all => Err(Failure::invalid(format!("one polynomial is needed, but there are {}", all.len()))),
    }
}

fn ends(stretch: &Stretch, number: impl Fn(&Real) -> Result<Number>) -> Result<[Option<Number>; 2]> {
    Ok([stretch.from.as_ref().map(&number).transpose()?, stretch.to.as_ref().map(&number).transpose()?])
}

struct Work<'a> {
    cx: &'a Context,
    settings: &'a Settings,
    bits: u32,
    for_people: bool,
    /// What the numbers that wait to be printed take.
    held_bytes: Cell<u64>,
}

impl Work<'_> {
    /// The answer, and the values at each of its solutions.
    fn all(&self, question: &Question, subject: &Subject) -> Result<(Answer, Vec<Vec<Option<Number>>>)> {
        let (answer, names, expressions) = match subject {
            Subject::Relations { system, expressions, variable } => {
                (self.answer(question, system, *variable)?, system.variables(), expressions)
            }
            Subject::Paths(first, second) => return Ok((self.intersections(first, second.as_ref())?, Vec::new())),
        };
        let rows = match &answer {
            Answer::Solutions { solutions, .. } | Answer::OnLine { solutions, .. } if !expressions.is_empty() => {
                self.values(&names, solutions, expressions).map_err(|failure| failure.within("--value"))?
            }
            _ => Vec::new(),
        };
        Ok((answer, rows))
    }

    fn answer(&self, question: &Question, system: &System, variable: Variable) -> Result<Answer> {
        let Work { cx, bits, .. } = *self;
        Ok(match question {
            &Question::Intervals(quantifier) => self.intervals(system, variable, quantifier)?,
            Question::Classify { parameters, at } => {
                Answer::Classification(self.counts(system, parameters, at.as_deref())?)
            }
            Question::Minimize => self.optimum(system, system.minimize(cx)?, false)?,
            Question::Maximize => self.optimum(system, system.maximize(cx)?, true)?,
            Question::Factor => Answer::Factors(only_poly(cx, system)?.factors(cx)?),
            Question::Intersect => unreachable!("it is asked of paths"),
            Question::Solve { .. } if system.variable_count() == 1 => {
                let solutions = system.solve(cx)?;
                let points = self.points(&solutions)?.into_iter();
                let values = points.map(|mut point| point.swap_remove(usize::from(variable == Variable::Y)));
                let roots = values.zip(solutions.iter().map(|solution| solution.multiplicity)).collect();
                Answer::OnLine { solutions, roots }
            }
            Question::Decide => {
                let solutions = system.decide(cx)?;
                Answer::Decision { points: self.points(&solutions)?, solutions }
            }
            &Question::Solve { split, .. } => {
                let solutions = if split { system.solve_split(cx) } else { system.solve(cx) }?;
                Answer::Solutions { points: self.points(&solutions)?, solutions, split }
            }
            Question::Roots => {
                let roots = system.roots(cx)?;
                roots.refine(cx, bits)?;
                let measured = roots.iter().map(|root| Ok((self.number(&root.value)?, root.multiplicity)));
                Answer::Roots(measured.collect::<Result<_>>()?)
            }
            Question::Sign { x, y } => Answer::Sign(self.sign(system, [x, y])?),
            Question::Count { x, above, below } => {
                let bound = |flag, text: &Option<String>| text.as_ref().map(|text| self.read(flag, text)).transpose();
                let (x, above, below) = (self.read("x", x)?, bound("above", above)?, bound("below", below)?);
                Answer::Count(only_poly(cx, system)?.fibre_count(cx, &x, above.as_ref(), below.as_ref())?)
            }
            Question::Topology => {
                let topology = system.topology(cx)?;
                Answer::Topology { points: self.vertices(&topology)?, topology }
            }
            Question::Arrangement => {
                let arrangement = system.arrangement(cx)?;
                let face = |index: usize| {
                    let face = arrangement.face(index)?;
                    self.point(face.x, face.y)
                };
                let faces = (0..arrangement.face_count()).map(face).collect::<Result<_>>()?;
                // The table for people lists no vertex.
                let points = if self.for_people { Vec::new() } else { self.vertices(arrangement.graph())? };
                Answer::Arrangement { arrangement, points, faces }
            }
            Question::Sample => {
                let sample = system.sample(cx)?;
                let points = self.points(&sample.points)?;
                Answer::Sample { dimension: sample.dimension, solutions: sample.points, points }
            }
        })
    }

    fn intervals(&self, system: &System, variable: Variable, quantifier: Quantifier) -> Result<Answer> {
        let intervals = system.intervals(self.cx, variable, quantifier)?;
        intervals.refine(self.cx, self.bits)?;
        let ends = intervals.iter().map(|stretch| ends(stretch, |end| self.number(end))).collect::<Result<_>>()?;
        let mut has_text = self.for_people;
        for end in intervals.iter().flat_map(|stretch| [&stretch.from, &stretch.to]).flatten() {
            has_text = has_text && !self.is_left_in_digits(end)?;
        }
        let text = has_text.then(|| intervals.to_text(self.cx)).transpose()?;
        Ok(Answer::Intervals { intervals, ends, text })
    }

    fn counts(&self, system: &System, parameters: &str, at: Option<&str>) -> Result<Counts> {
        let cx = self.cx;
        let values = at.map(|at| items(at).into_iter().map(|text| self.read("at", text)).collect::<Result<Vec<_>>>());
        let values = values.transpose()?;
        let classification = system.classify(cx, &items(parameters))?;
        let at = values.map(|values| classification.count_at(cx, &values.iter().collect::<Vec<_>>())).transpose()?;

        classification.refine(cx, self.bits)?;
        let ends = classification.cells().iter().map(|cell| ends(&cell.place, |end| self.critical_value(end)));
        let faces = classification.faces().iter().map(|face| self.point(&face.place[0], &face.place[1]));
        let mut naming = Context::new();
        if let [a, b] = classification.parameters()[..] {
            naming.set_variables(a, b)?;
        }
        let boundary = classification.boundary().iter().map(|poly| poly.to_text(&naming));
        Ok(Counts {
            ends: ends.collect::<Result<_>>()?,
            boundary: boundary.collect::<biroot::Result<_>>()?,
            faces: faces.collect::<Result<_>>()?,
            at,
            classification,
        })
    }

    /// With `--exact`, people get a text that reads back.
    fn critical_value(&self, real: &Real) -> Result<Number> {
        let mut number = self.number(real)?;
        if self.for_people && self.settings.is_exact() {
            number.text = Some(real.closed_form(self.cx)?.map_or_else(|| real.to_text(self.cx), Ok)?);
        }
        Ok(number)
    }

    fn optimum(&self, system: &System, optimum: Optimum, is_maximum: bool) -> Result<Answer> {
        let (status, numbers) = match optimum {
            Optimum::Attained { value, x, y } => {
                let coordinate = |variable| self.number(if variable == Variable::X { &x } else { &y });
                let coordinates = optimum_axes(system, self.for_people).map(coordinate);
                ("attained", [self.value(&value)].into_iter().chain(coordinates).collect::<Result<_>>()?)
            }
            Optimum::Approached(value) => ("approached", vec![self.value(&value)?]),
            Optimum::Unbounded => ("unbounded", Vec::new()),
            Optimum::Infeasible => ("infeasible", Vec::new()),
        };
        Ok(Answer::Optimum { is_maximum, status, numbers })
    }

    fn intersections(&self, first: &Path, second: Option<&Path>) -> Result<Answer> {
        let found = second.map_or_else(|| first.self_intersect(self.cx), |second| first.intersect(self.cx, second))?;
        found.refine(self.cx, self.bits)?;
        let points = found
            .points()
            .iter()
            .map(|Meeting { s, t, x, y, .. }| Ok([self.number(s)?, self.number(t)?, self.value(x)?, self.value(y)?]));
        let overlaps = found.overlaps().iter().map(|Overlap { s, t, .. }| {
            Ok([self.number(&s[0])?, self.number(&s[1])?, self.number(&t[0])?, self.number(&t[1])?])
        });
        let (points, overlaps) = (points.collect::<Result<_>>()?, overlaps.collect::<Result<_>>()?);
        Ok(Answer::Intersections { found, points, overlaps })
    }

    fn values(
        &self,
        names: &[&str],
        solutions: &Solutions,
        expressions: &[Expression],
    ) -> Result<Vec<Vec<Option<Number>>>> {
        let mut rows = Vec::with_capacity(solutions.len());
        for point in solutions.iter() {
            let coordinates: Vec<_> = names.iter().copied().zip(point.coordinates()).collect();
            let at_point = |expression: &Expression| expression.value(self.cx, &coordinates);
            let value = |expression| at_point(expression)?.map(|value| self.value(&value)).transpose();
            rows.push(expressions.iter().map(value).collect::<Result<_>>()?);
        }
        Ok(rows)
    }

    fn read(&self, flag: &str, text: &str) -> Result<Real> {
        Real::parse(self.cx, text).map_err(|error| Failure::in_text(error, text).within(&format!("--{flag}")))
    }

    /// A coordinate may be left out if the expression does not have it.
    fn coordinate(&self, variable: Variable, is_needed: bool, text: &Option<String>) -> Result<Real> {
        let flag = if variable == Variable::X { "x" } else { "y" };
        match text {
            Some(text) => self.read(flag, text),
            None if is_needed => {
                Err(Failure::invalid(format!("give the value of {} with --{flag}", self.cx.variable(variable))))
            }
            None => Ok(Real::from(0)),
        }
    }

    fn sign(&self, system: &System, [x, y]: [&Option<String>; 2]) -> Result<i32> {
        let cx = self.cx;
        let point = |has: &dyn Fn(Variable) -> bool| -> Result<[Real; 2]> {
            Ok([self.coordinate(Variable::X, has(Variable::X), x)?, self.coordinate(Variable::Y, has(Variable::Y), y)?])
        };
        if system.is_polynomial() {
            let poly = only_poly(cx, system)?;
            let [x, y] = point(&|variable| poly.degree(variable) > Some(0))?;
            return Ok(poly.sign_at_point(cx, &x, &y)?);
        }
        let [x, y] = point(&|variable| system.uses(variable))?;
        let value = system.value_at(cx, &x, &y)?;
        Ok(value.ok_or_else(|| Failure::invalid("the expression is not a real number at this point"))?.sign(cx)?)
    }

    fn points(&self, solutions: &Solutions) -> Result<Vec<Vec<Number>>> {
        solutions.refine(self.cx, self.bits)?;
        let point = |solution: &Solution| solution.coordinates().map(|real| self.number(real)).collect();
        solutions.iter().map(point).collect()
    }

    fn vertices(&self, graph: &Topology) -> Result<Vec<[Number; 2]>> {
        graph.refine(self.cx, self.bits)?;
        graph.vertices().iter().map(|vertex| self.point(&vertex.x, &vertex.y)).collect()
    }

    fn point(&self, x: &Real, y: &Real) -> Result<[Number; 2]> {
        Ok([self.number(x)?, self.number(y)?])
    }

    /// A number that is not given its polynomial just to tell whether it is rational.
    fn value(&self, real: &Real) -> Result<Number> {
        if !self.for_people || self.settings.is_exact() {
            return self.number(real);
        }
        let interval = real.interval(self.cx, self.bits)?;
        let (lo, hi) = interval.bounds(self.cx)?;
        let text = if lo == hi { lo } else { real.to_decimal(self.cx, self.settings.shown_digits())? };
        self.counted(Number { interval, poly: None, text: Some(text), closed_form: None })
    }

    /// Whether people get only its digits, because its exact form was not asked for and would keep them waiting.
    fn is_left_in_digits(&self, real: &Real) -> Result<bool> {
        Ok(!self.settings.is_exact() && real.is_costly(self.cx)?)
    }

    /// Fails if the numbers have piled up past `--memory-limit`.
    fn counted(&self, number: Number) -> Result<Number> {
        let ends = 2 * u64::from(self.bits).div_ceil(8);
        let digits = number.text.as_ref().map_or(0, String::len) as u64;
        let coefficients = number.poly.as_ref().and_then(Poly::total_degree).map_or(0, |degree| degree as u64 + 1);
        let held = self.held_bytes.get() + BYTES_PER_NUMBER + ends + digits + BYTES_PER_COEFFICIENT * coefficients;
        self.held_bytes.set(held);
        if self.settings.memory_limit().is_some_and(|limit| held > limit) {
            return Err(Failure::new(ErrorKind::Limit, "the numbers of the answer are past the memory budget"));
        }
        Ok(number)
    }

    fn number(&self, real: &Real) -> Result<Number> {
        let Work { cx, settings, bits, for_people, .. } = *self;
        let minimal = settings.minimal.then(|| real.minimal(cx)).transpose()?;
        let real = minimal.as_ref().unwrap_or(real);
        let (poly, interval) = match settings.is_exact() {
            true => real.definition(cx, bits).map(|(poly, interval)| (Some(poly), interval))?,
            false => (None, real.interval(cx, bits)?),
        };
        let mut text = match for_people {
            true if self.is_left_in_digits(real)? => {
                Some(interval.bounds(cx)?).filter(|(lo, hi)| lo == hi).map(|ends| ends.0)
            }
            true => real.to_rational(cx)?,
            false => None,
        };
        let wants_closed_form = for_people && settings.is_exact() && settings.digits.is_none() && text.is_none();
        let closed_form = if wants_closed_form { real.closed_form(cx)? } else { None };
        if text.is_none() && (for_people || settings.digits.is_some()) {
            text = Some(real.to_decimal(cx, settings.shown_digits())?);
        }
        self.counted(Number { interval, poly, text, closed_form })
    }
}
