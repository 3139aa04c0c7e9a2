//! From a parsed system to an answer: all the work that `seconds` covers.

use std::time::{Duration, Instant};

use biroot::{
    Arrangement, Comparison, Context, ErrorKind, Interval, Phase, Poly, Real, Solutions, System, Topology, Variable,
};

use crate::args::Settings;
use crate::failure::{Failure, Result};

/// The longest file, or line of a batch. It keeps an endless stream from taking all the memory.
pub const MAX_INPUT_BYTES: u64 = 1 << 28;

const PHASES: [Phase; 5] =
    [Phase::Projection, Phase::Isolation, Phase::Matching, Phase::Multiplicities, Phase::Refinement];

pub enum Question {
    Solve { split: bool },
    Roots,
    Sign { x: Option<String>, y: Option<String> },
    Count { x: String, above: Option<String>, below: Option<String> },
    Topology,
    Arrangement,
    Sample,
    Decide,
}

/// All that will be printed of a number.
pub struct Number {
    pub interval: Interval,
    /// With `--exact`.
    pub poly: Option<Poly>,
    /// The exact rational or the correctly rounded digits, where those were asked for.
    pub text: Option<String>,
}

pub struct Face {
    pub point: [Number; 2],
    pub signs: Vec<i8>,
}

pub enum Answer {
    Solutions {
        solutions: Solutions,
        points: Vec<[Number; 2]>,
        split: bool,
    },
    Roots(Vec<(Number, Option<u32>)>),
    /// The solutions of a system that names one variable.
    OnLine {
        solutions: Solutions,
        roots: Vec<(Number, Option<u32>)>,
    },
    Decision {
        solutions: Solutions,
        points: Vec<[Number; 2]>,
    },
    Sign(i32),
    Count(usize),
    Topology {
        topology: Topology,
        points: Vec<[Number; 2]>,
    },
    Arrangement {
        arrangement: Arrangement,
        points: Vec<[Number; 2]>,
        faces: Vec<Face>,
    },
    Sample {
        dimension: Option<u32>,
        solutions: Solutions,
        points: Vec<[Number; 2]>,
    },
}

pub struct Report<'a> {
    pub answer: Answer,
    pub variables: Vec<&'a str>,
    pub settings: &'a Settings,
    pub time: Duration,
    pub phases: [(Phase, Duration); PHASES.len()],
}

impl Report<'_> {
    /// Whether the user asked about time.
    pub fn is_timed(&self) -> bool {
        self.settings.stats || self.settings.repeat.is_some()
    }
}

pub fn too_long() -> Failure {
    Failure::new(ErrorKind::Limit, format!("the input is past the limit of {} MiB", MAX_INPUT_BYTES >> 20))
}

/// Sets the names from `a,b`. Roots need only one.
pub fn name_variables(cx: &mut Context, names: Option<&str>, question: &Question) -> Result<()> {
    cx.reset_variables();
    let Some(names) = names else { return Ok(()) };
    let named = match (&names.split(',').map(str::trim).collect::<Vec<_>>()[..], question) {
        (&[x, y], _) => cx.set_variables(x, y),
        (&[x], Question::Roots) => cx.set_variables(x, if x == "y" { "x" } else { "y" }),
        _ => return Err(Failure::invalid(format!("the variables are two names, as in x,y, not {names}"))),
    };
    Ok(named?)
}

/// One text in which each relation starts its own line, so that an error's line is the relation's number.
pub fn join(relations: &[impl AsRef<str>]) -> String {
    // Commas keep a line that starts with a sign from being read as a continuation. They would change the reading of
    // a text that has its own line breaks, which is taken as a file would be.
    let punctuate = relations.iter().all(|relation| !relation.as_ref().contains('\n'));
    let mut text = String::new();
    for (index, relation) in relations.iter().enumerate() {
        if index > 0 {
            let is_open = !text.trim_end().is_empty() && !text.trim_end().ends_with([',', ';', ':']);
            text += if punctuate && is_open { ",\n" } else { "\n" };
        }
        text += relation.as_ref();
    }
    text
}

/// Reads a system, and has the context write in its variables from then on.
pub fn parse(cx: &mut Context, text: &str) -> Result<System> {
    let system = System::parse(cx, text).map_err(|error| Failure::in_text(error, text))?;
    cx.set_variables(system.variable(Variable::X), system.variable(Variable::Y))?;
    Ok(system)
}

/// Does the job as often as asked, and keeps the fastest run.
pub fn run<'a>(
    cx: &Context,
    question: &Question,
    system: &'a System,
    settings: &'a Settings,
    for_people: bool,
) -> Result<Report<'a>> {
    let variables = match question {
        Question::Roots => vec![system.variable(system.root_variable())],
        Question::Solve { .. } if system.variable_count() == 1 => vec![system.variable(system.root_variable())],
        _ => vec![system.variable(Variable::X), system.variable(Variable::Y)],
    };
    let work = Work { cx, system, settings, bits: settings.bits(), for_people };
    let once = || -> Result<_> {
        cx.reset_phase_times();
        let start = Instant::now();
        let answer = cx.as_one_call(|_| Ok(work.answer(question)))??;
        Ok((start.elapsed(), PHASES.map(|phase| (phase, cx.phase_time(phase))), answer))
    };
    let (mut time, mut phases, mut answer) = once()?;
    for _ in 1..settings.repeat.unwrap_or(1) {
        drop(answer);
        let again = once()?;
        (time, phases) = if again.0 < time { (again.0, again.1) } else { (time, phases) };
        answer = again.2;
    }
    Ok(Report { answer, variables, settings, time, phases })
}

fn has(poly: &Poly, variable: Variable) -> bool {
    poly.degree(variable).is_some_and(|degree| degree > 0)
}

fn only_poly(system: &System) -> Result<&Poly> {
    match system.relations() {
        _ if !system.is_polynomial() => Err(Failure::invalid("a polynomial is needed, with rational coefficients")),
        [(poly, Comparison::Equal)] => Ok(poly),
        [_] => Err(Failure::invalid("a polynomial or an equation is needed, not an inequality")),
        all => Err(Failure::invalid(format!("one polynomial is needed, but there are {}", all.len()))),
    }
}

struct Work<'a> {
    cx: &'a Context,
    system: &'a System,
    settings: &'a Settings,
    bits: u32,
    for_people: bool,
}

impl Work<'_> {
    fn answer(&self, question: &Question) -> Result<Answer> {
        let Work { cx, system, bits, .. } = *self;
        Ok(match question {
            Question::Solve { .. } if system.variable_count() == 1 => {
                let solutions = system.solve(cx)?;
                let points = self.points(&solutions)?.into_iter();
                let values = points.map(|[x, y]| if system.root_variable() == Variable::X { x } else { y });
                let roots = values.zip(solutions.iter().map(|solution| solution.multiplicity)).collect();
                Answer::OnLine { solutions, roots }
            }
            Question::Decide => {
                let solutions = system.decide(cx)?;
                Answer::Decision { points: self.points(&solutions)?, solutions }
            }
            &Question::Solve { split } => {
                let solutions = if split { system.solve_split(cx) } else { system.solve(cx) }?;
                Answer::Solutions { points: self.points(&solutions)?, solutions, split }
            }
            Question::Roots => {
                let roots = system.roots(cx)?;
                roots.refine(cx, bits)?;
                let measured = roots.iter().map(|root| Ok((self.number(&root.value)?, root.multiplicity)));
                Answer::Roots(measured.collect::<Result<_>>()?)
            }
            Question::Sign { x, y } => {
                let poly = only_poly(system)?;
                let (x, y) = (self.coordinate(poly, Variable::X, x)?, self.coordinate(poly, Variable::Y, y)?);
                Answer::Sign(poly.sign_at_point(cx, &x, &y)?)
            }
            Question::Count { x, above, below } => {
                let bound = |flag, text: &Option<String>| text.as_ref().map(|text| self.read(flag, text)).transpose();
                let (x, above, below) = (self.read("x", x)?, bound("above", above)?, bound("below", below)?);
                Answer::Count(only_poly(system)?.fibre_count(cx, &x, above.as_ref(), below.as_ref())?)
            }
            Question::Topology => {
                let topology = system.topology(cx)?;
                Answer::Topology { points: self.vertices(&topology)?, topology }
            }
            Question::Arrangement => {
                let arrangement = system.arrangement(cx)?;
                let face = |index: usize| {
                    let face = arrangement.face(index)?;
                    Ok(Face { point: self.point(face.x, face.y)?, signs: arrangement.face_signs(index)? })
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

    fn read(&self, flag: &str, text: &str) -> Result<Real> {
        Real::parse(self.cx, text).map_err(|error| Failure::in_text(error, text).of_flag(flag))
    }

    /// A coordinate may be left out if the polynomial does not depend on it.
    fn coordinate(&self, poly: &Poly, variable: Variable, text: &Option<String>) -> Result<Real> {
        let flag = if variable == Variable::X { "x" } else { "y" };
        match text {
            Some(text) => self.read(flag, text),
            None if has(poly, variable) => {
                Err(Failure::invalid(format!("give the value of {} with --{flag}", self.system.variable(variable))))
            }
            None => Ok(Real::from(0)),
        }
    }

    fn points(&self, solutions: &Solutions) -> Result<Vec<[Number; 2]>> {
        solutions.refine(self.cx, self.bits)?;
        solutions.iter().map(|solution| self.point(&solution.x, &solution.y)).collect()
    }

    fn vertices(&self, graph: &Topology) -> Result<Vec<[Number; 2]>> {
        graph.refine(self.cx, self.bits)?;
        graph.vertices().iter().map(|vertex| self.point(&vertex.x, &vertex.y)).collect()
    }

    fn point(&self, x: &Real, y: &Real) -> Result<[Number; 2]> {
        Ok([self.number(x)?, self.number(y)?])
    }

    fn number(&self, real: &Real) -> Result<Number> {
        let Work { cx, settings, bits, for_people, .. } = *self;
        let (poly, interval) = match settings.exact {
            true => real.definition(cx, bits).map(|(poly, interval)| (Some(poly), interval))?,
            false => (None, real.interval(cx, bits)?),
        };
        let mut text = if for_people { real.to_rational(cx)? } else { None };
        if text.is_none() && (for_people || settings.digits.is_some()) {
            text = Some(real.to_decimal(cx, settings.shown_digits())?);
        }
        Ok(Number { interval, poly, text })
    }
}
