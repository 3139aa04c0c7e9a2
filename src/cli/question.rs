//! What is asked, and the reading of what it is asked about.

use biroot::{Context, ErrorKind, Expression, Path, Quantifier, System, Variable};

use crate::failure::{Failure, Result};

/// The longest file, or line of a batch. It keeps an endless stream from taking all the memory.
pub const MAX_INPUT_BYTES: u64 = 1 << 28;

pub enum Question {
    Solve { split: bool, values: Vec<String> },
    Roots,
    Sign { x: Option<String>, y: Option<String> },
    Count { x: String, above: Option<String>, below: Option<String> },
    Topology,
    Arrangement,
    Sample,
    Decide,
    Intervals(Quantifier),
    Classify { parameters: String, at: Option<String> },
    Minimize,
    Maximize,
    Intersect,
    Factor,
}

/// The input, once it has been read.
pub enum Subject {
    Relations {
        system: System,
        /// Those of `--value`.
        expressions: Vec<Expression>,
        /// The variable that a question in one variable is about.
        variable: Variable,
    },
    Paths(Path, Option<Path>),
}

pub fn quantifier(for_all: bool) -> Quantifier {
    if for_all { Quantifier::ForAll } else { Quantifier::Exists }
}

pub fn too_long() -> Failure {
    Failure::new(ErrorKind::Limit, format!("the input is past the limit of {} MiB", MAX_INPUT_BYTES >> 20))
}

/// The items of a list such as `a, b` or `1/2, root(x^2 - 2, 2)`. A comma in brackets belongs to its item.
pub fn items(list: &str) -> Vec<&str> {
    let mut open_brackets = 0usize;
    let is_separator = |character: char| {
        match character {
            '(' | '[' | '{' => open_brackets += 1,
            ')' | ']' | '}' => open_brackets = open_brackets.saturating_sub(1),
            _ => {}
        }
        character == ',' && open_brackets == 0
    };
    list.split(is_separator).map(str::trim).collect()
}

/// Sets the names from `a,b`. Some questions need only one.
fn name_variables(cx: &mut Context, names: Option<&str>, question: &Question) -> Result<()> {
    cx.reset_variables();
    let Some(names) = names else { return Ok(()) };
    let named = match (&items(names)[..], question) {
        (names @ [_, _, ..], _) => cx.set_variable_list(names),
        (&[x], Question::Roots | Question::Intervals(_) | Question::Factor) => {
            cx.set_variables(x, if x == "y" { "x" } else { "y" })
        }
        _ => return Err(Failure::invalid(format!("the variables are two names or more, as in x,y, not {names}"))),
    };
    Ok(named?)
}

/// One text in which each relation starts its own line, so that an error's line is the relation's number.
fn join(relations: &[impl AsRef<str>]) -> String {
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

/// Cuts a file before each line that starts a path. Blank lines stand for what comes before a part, so that an error's place
/// is that in the file.
fn paths_of_file(text: &str) -> Vec<String> {
    let mut paths: Vec<String> = Vec::new();
    let mut is_started = false;
    let mut open_brackets = 0;
    let text = text.replace("\r\n", "\n").replace('\r', "\n");
    for (index, line) in text.split_inclusive('\n').enumerate() {
        let first = line.trim_start().chars().next().unwrap_or_default();
        let is_after_keyword = paths.last().is_some_and(|path| path.trim_end().ends_with(['r', 'R']));
        let starts = "MmBb".contains(first) || "([{".contains(first) && open_brackets == 0 && !is_after_keyword;
        open_brackets += line.matches(['(', '[', '{']).count();
        open_brackets = open_brackets.saturating_sub(line.matches([')', ']', '}']).count());
        // A third is enough to refuse.
        if paths.is_empty() || starts && is_started && paths.len() < 3 {
            paths.push("\n".repeat(index));
        }
        is_started |= starts;
        paths.last_mut().expect("one is started").push_str(line);
    }
    paths
}

fn read_paths(cx: &Context, texts: &[impl AsRef<str>]) -> Result<Subject> {
    let read = |text: &str| Path::parse(cx, text).map_err(|error| Failure::in_text(error, text));
    match texts {
        [only] => Ok(Subject::Paths(read(only.as_ref())?, None)),
        [first, second] => {
            let first = read(first.as_ref()).map_err(|failure| failure.within("the first path"))?;
            Ok(Subject::Paths(first, Some(read(second.as_ref()).map_err(|failure| failure.within("the second path"))?)))
        }
        [] => Err(Failure::invalid("one path or two are needed")),
        _ => Err(Failure::invalid("there are more than two paths; put all the subpaths of one path on one line")),
    }
}

impl Question {
    /// Reads a system, and has the context write in its variables from then on.
    fn read_system(&self, cx: &mut Context, names: Option<&str>, text: &str) -> Result<Subject> {
        name_variables(cx, names, self)?;
        let system = System::parse(cx, text).map_err(|error| Failure::in_text(error, text))?;
        cx.set_variable_list(&system.variables())?;
        let values = if let Question::Solve { values, .. } = self { &values[..] } else { &[] };
        let read = |text: &String| {
            Expression::parse(cx, text).map_err(|error| Failure::in_text(error, text).within("--value"))
        };
        let expressions = values.iter().map(read).collect::<Result<_>>()?;
        let is_chosen = names.is_some() && matches!(self, Question::Intervals(_));
        let variable = if is_chosen { Variable::X } else { system.root_variable() };
        Ok(Subject::Relations { system, expressions, variable })
    }

    /// Reads arguments, each of which is a relation or a path.
    pub fn read_list(&self, cx: &mut Context, names: Option<&str>, texts: &[impl AsRef<str>]) -> Result<Subject> {
        match self {
            Question::Intersect => read_paths(cx, texts),
            _ => self.read_system(cx, names, &join(texts)),
        }
    }

    /// A move on a new line of a file starts another path, but in SVG it would start a subpath of the same.
    pub fn note_on_file(&self, text: &str) -> Option<String> {
        let paths = matches!(self, Question::Intersect).then(|| paths_of_file(text))?;
        let is_path_data = |path: &String| path.trim_start().starts_with(['M', 'm']);
        let second = paths.get(1).filter(|_| paths.iter().all(is_path_data))?;
        let line = 1 + second.len() - second.trim_start_matches('\n').len();
        Some(format!("line {line} is read as a second path; if it is a subpath of the first, put both on one line"))
    }

    pub fn read_file(&self, cx: &mut Context, names: Option<&str>, text: &str) -> Result<Subject> {
        match self {
            Question::Intersect => read_paths(cx, &paths_of_file(text)),
            _ => self.read_system(cx, names, text),
        }
    }
}
