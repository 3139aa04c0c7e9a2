//! Paths: SVG path data, or control points in `bezier(...)` or in a plain list.

use rug::{Complete, Integer, Rational};

use super::MAX_NUMBER_BITS;
use super::numeral::Numeral;
use super::read::parse_rational;
use super::source::{Source, excerpt};
use crate::arith::long_gcd::fraction;
use crate::job::{Error, ErrorKind, Job, Result};
use crate::path::{Control, Path, Segment, Subpath};

const FORMS: &str = "write SVG path data such as `M0,0 C1,2 2,2 3,0`, or control points as in `bezier((0, 1), (3, 1))`";
/// What a cubic of short numbers takes, roughly.
const SEGMENT_BYTES: usize = 2500;
/// The budget is looked at each time that the segments have grown by this much.
const CHECK_BYTES: usize = 1 << 20;

type Point = [Rational; 2];

struct Scanner<'a> {
    job: &'a Job<'a>,
    source: &'a Source<'a>,
    at: usize,
    /// What the segments that have been read take.
    held: usize,
}

impl Scanner<'_> {
    fn rest(&self) -> &str {
        &self.source.text[self.at..]
    }

    fn refuse(&self, message: impl Into<String>) -> Error {
        self.source.refuse(self.at as u32, message)
    }

    /// The next character after any spaces, and one comma if that is allowed.
    fn peek(&mut self, allows_comma: bool) -> Option<char> {
        let rest = self.rest().trim_start();
        let rest = rest.strip_prefix(',').filter(|_| allows_comma).map_or(rest, str::trim_start);
        self.at = self.source.text.len() - rest.len();
        self.rest().chars().next()
    }

    fn take(&mut self, choices: &str) -> Option<char> {
        let found = self.peek(false).filter(|&next| choices.contains(next))?;
        self.at += 1;
        Some(found)
    }

    fn is_at_number(&mut self) -> bool {
        self.peek(true).is_some_and(|next| next.is_ascii_digit() || "+-.".contains(next))
    }

    /// A number of SVG, which ends at the first character that cannot continue it: `1.5.5-2` is three.
    fn number(&mut self) -> Result<Rational> {
        self.peek(true);
        let bytes = self.rest().as_bytes();
        let past_sign = |from: usize| from + usize::from(matches!(bytes.get(from), Some(b'+' | b'-')));
        let past_digits = |from: usize| from + bytes[from..].iter().take_while(|byte| byte.is_ascii_digit()).count();
        let start = past_sign(0);
        let mut end = past_digits(start);
        if bytes.get(end) == Some(&b'.') {
            end = past_digits(end + 1);
        }
        if !bytes[start..end].iter().any(u8::is_ascii_digit) {
            return Err(self.refuse("a number is missing here: the command before it takes more"));
        }
        if matches!(bytes.get(end), Some(b'e' | b'E')) && past_digits(past_sign(end + 1)) > past_sign(end + 1) {
            end = past_digits(past_sign(end + 1));
        }
        let numeral = Numeral::scan(&bytes[start..end]);
        let (above, below) = numeral.bits();
        if above.max(below) > MAX_NUMBER_BITS as f64 {
            let error = Error::limit(format!("this number is past the limit of {MAX_NUMBER_BITS} bits"));
            return Err(self.source.place(self.at as u32, error));
        }
        self.job.reserve_integer(above + below, "a number")?;
        let (numerator, denominator) = numeral.value(self.job)?;
        let size = fraction(self.job, &numerator, &denominator.unwrap_or(Integer::from(1)))?;
        let value = if bytes[0] == b'-' { -size } else { size };
        self.at += end;
        Ok(value)
    }

    fn segment(&mut self, start: usize, controls: &[Control]) -> Result<Segment> {
        self.job.poll()?;
        let segment = Segment::new(self.job, controls).map_err(|error| self.source.place(start as u32, error))?;
        // Each number is held in four forms.
        let more =
            SEGMENT_BYTES + 4 * segment.net.iter().flatten().map(|value| size_of_val(value.as_limbs())).sum::<usize>();
        self.held += more;
        if self.held % CHECK_BYTES < more {
            self.job.keep(self.held as f64, "the segments of the path")?;
        }
        Ok(segment)
    }
}

/// The control point that a smooth command mirrors, if the segment before it was of its kind.
#[derive(Default)]
enum Handle {
    #[default]
    None,
    Quadratic(Point),
    Cubic(Point),
}

#[derive(Default)]
struct Pen {
    finished: Vec<Subpath>,
    segments: Vec<Segment>,
    start: Point,
    current: Point,
    handle: Handle,
}

impl Pen {
    fn finish(&mut self, is_closed: bool) {
        self.finished.push(Subpath { segments: std::mem::take(&mut self.segments), is_closed });
        self.handle = Handle::None;
    }

    /// Draws from the current point through these.
    fn draw(&mut self, scanner: &mut Scanner, points: Vec<Point>) -> Result<()> {
        let from = std::mem::replace(&mut self.current, points[points.len() - 1].clone());
        self.handle = match &points[..] {
            [handle, _] => Handle::Quadratic(handle.clone()),
            [_, handle, _] => Handle::Cubic(handle.clone()),
            _ => Handle::None,
        };
        let controls = [from].into_iter().chain(points).map(|point| Control { point, weight: 1.into() });
        self.segments.push(scanner.segment(scanner.at, &controls.collect::<Vec<_>>())?);
        Ok(())
    }

    fn close(&mut self, scanner: &mut Scanner) -> Result<()> {
        if self.current != self.start {
            self.draw(scanner, vec![self.start.clone()])?;
        }
        self.finish(true);
        Ok(())
    }

    /// The first control point of a smooth segment.
    fn mirrored(&self, command: char) -> Point {
        match (&self.handle, command) {
            (Handle::Quadratic(handle), 'T') | (Handle::Cubic(handle), 'S') => {
                [0, 1].map(|axis| (&self.current[axis] * 2u32).complete() - &handle[axis])
            }
            _ => self.current.clone(),
        }
    }

    /// Reads one set of a command's numbers, and carries it out.
    fn follow(&mut self, scanner: &mut Scanner, letter: char) -> Result<()> {
        let origin = if letter.is_ascii_lowercase() { self.current.clone() } else { Point::default() };
        let mut coordinate = |axis: usize| Result::<_>::Ok(scanner.number()? + &origin[axis]);
        let mut point = || Result::<_>::Ok([coordinate(0)?, coordinate(1)?]);
        let points = match letter.to_ascii_uppercase() {
            'M' => {
                self.start = point()?;
                self.current = self.start.clone();
                self.finish(false);
                return Ok(());
            }
            'L' => vec![point()?],
            'Q' => vec![point()?, point()?],
            'C' => vec![point()?, point()?, point()?],
            'T' => vec![self.mirrored('T'), point()?],
            'S' => vec![self.mirrored('S'), point()?, point()?],
            'H' => vec![[coordinate(0)?, self.current[1].clone()]],
            _ => vec![[self.current[0].clone(), coordinate(1)?]],
        };
        self.draw(scanner, points)
    }
}

fn path_data(scanner: &mut Scanner) -> Result<Vec<Subpath>> {
    let mut pen = Pen::default();
    while let Some(next) = scanner.peek(true) {
        if next.eq_ignore_ascii_case(&'A') {
            return Err(scanner.refuse(
                "an elliptical arc has no exact rational form; give it as `bezier(...)` with weights, or as cubics",
            ));
        }
        let Some(mut letter) = scanner.take("MmLlHhVvCcSsQqTtZz") else {
            return Err(
                scanner.refuse(format!("`{}` does not start with a command of a path", excerpt(scanner.rest())))
            );
        };
        if letter.eq_ignore_ascii_case(&'Z') {
            pen.close(scanner)?;
            continue;
        }
        pen.follow(scanner, letter)?;
        // More numbers repeat the command, and after a move they draw lines.
        letter = match letter {
            'M' => 'L',
            'm' => 'l',
            other => other,
        };
        while scanner.is_at_number() {
            pen.follow(scanner, letter)?;
        }
    }
    pen.finish(false);
    Ok(pen.finished)
}

/// Reads up to the next comma or closing bracket that is in no bracket of its own.
fn coordinate(scanner: &mut Scanner) -> Result<Rational> {
    scanner.peek(false);
    let mut depth = 0;
    let is_end = |next: char| {
        depth += i32::from("([{".contains(next)) - i32::from(")]}".contains(next));
        depth < 0 || depth == 0 && next == ','
    };
    let length = scanner.rest().find(is_end).ok_or_else(|| scanner.refuse("a closing bracket is missing"))?;
    let text = &scanner.rest()[..length];
    let value = parse_rational(scanner.job, text).map_err(|error| match error.kind() {
        ErrorKind::Parse => scanner.refuse(format!("`{}` is not a rational number", excerpt(text))),
        _ => error,
    })?;
    scanner.at += length;
    Ok(value)
}

/// The items of a list in brackets. A comma may follow the last.
fn list<T>(scanner: &mut Scanner, mut item: impl FnMut(&mut Scanner) -> Result<T>) -> Result<Vec<T>> {
    let opening = scanner.take("([{").ok_or_else(|| scanner.refuse(format!("a bracket is missing here; {FORMS}")))?;
    let closing = [")", "]", "}"]["([{".find(opening).expect("it is one of them")];
    let mut items = Vec::new();
    while scanner.take(closing).is_none() {
        items.push(item(scanner)?);
        if scanner.take(",").is_none() && !scanner.rest().starts_with(closing) {
            return Err(scanner.refuse(format!("a comma or `{closing}` is missing here")));
        }
    }
    Ok(items)
}

fn control_point(scanner: &mut Scanner) -> Result<Control> {
    scanner.peek(false);
    let start = scanner.at as u32;
    let mut numbers = list(scanner, coordinate)?;
    let weight = if numbers.len() == 3 { numbers.pop() } else { None };
    let refusal = |_| scanner.source.refuse(start, "a control point is (x, y), or (x, y, weight)");
    scanner.job.poll()?;
    Ok(Control { point: numbers.try_into().map_err(refusal)?, weight: weight.unwrap_or(1.into()) })
}

/// A point of a plain list. There, three numbers may as well be a point in space, or one coordinate of three points.
fn plain_point(scanner: &mut Scanner) -> Result<Control> {
    scanner.peek(false);
    let start = scanner.at as u32;
    let numbers = list(scanner, coordinate)?;
    let refusal =
        |_| scanner.source.refuse(start, "a point of a list is (x, y); for weights, write `bezier((x, y, w), ...)`");
    scanner.job.poll()?;
    Ok(Control { point: numbers.try_into().map_err(refusal)?, weight: 1.into() })
}

fn curve(scanner: &mut Scanner, point: fn(&mut Scanner) -> Result<Control>) -> Result<Vec<Subpath>> {
    let start = scanner.at;
    let controls = list(scanner, point)?;
    if scanner.peek(true).is_some() {
        return Err(scanner.refuse("one curve is wanted here, and this follows its end"));
    }
    Ok(vec![Subpath { segments: vec![scanner.segment(start, &controls)?], is_closed: false }])
}

/// The length of the word `bezier`, in any case, if the text starts with it.
fn curve_keyword(text: &str) -> Option<usize> {
    let starts = |word: &&str| text.get(..word.len()).is_some_and(|start| start.eq_ignore_ascii_case(word));
    ["bezier", "bézier"].into_iter().find(starts).map(str::len)
}

/// Whether a text starts as a path does: with a curve's word, or with a move and a command that draws.
pub fn looks_like_path(text: &str) -> bool {
    let text = text.trim_start();
    let is_numeric = |next: char| next.is_ascii_digit() || " ,.+-".contains(next);
    let Some(after_move) = text.strip_prefix(['M', 'm']) else { return curve_keyword(text).is_some() };
    let command = after_move.trim_start_matches(is_numeric);
    let coordinates = after_move[..after_move.len() - command.len()].split([' ', ',', '-']);
    coordinates.filter(|part| !part.is_empty()).count() >= 2
        && command.starts_with(|next| "LlHhVvCcSsQqTtAa".contains(next))
}

pub fn parse_path(job: &Job, text: &str) -> Result<Path> {
    let source = Source::new(job, text, 0)?;
    let mut scanner = Scanner { job, source: &source, at: 0, held: 0 };
    let first = scanner.peek(false);
    let subpaths = if let Some(length) = curve_keyword(scanner.rest()) {
        scanner.at += length;
        curve(&mut scanner, control_point)?
    } else {
        match first {
            Some('M' | 'm') => path_data(&mut scanner)?,
            Some('(' | '[' | '{') => curve(&mut scanner, plain_point)?,
            Some('<') => return Err(scanner.refuse("this is markup; give the `d` attribute of a path by itself")),
            _ => return Err(scanner.refuse(format!("this is no path; {FORMS}"))),
        }
    };
    Path::new(job, subpaths)
}
