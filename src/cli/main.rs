//! The `biroot` command: a thin client of the library's public API.

mod answer;
mod args;
mod batch;
mod failure;
mod json;
mod progress;
mod question;
mod records;
mod table;
mod work;

use std::fs::File;
use std::io::{self, Read, Write};
use std::path::Path;
use std::process::ExitCode;

use biroot::Context;

use answer::Answer;
use args::{Command, Input, Picture};
use failure::{Failure, Result};
use progress::Watcher;
use question::{MAX_INPUT_BYTES, Question, quantifier, too_long};

/// The exit code when the command line itself is wrong.
const USAGE: u8 = 2;

fn main() -> ExitCode {
    let arguments: Vec<_> = std::env::args_os().collect();
    let command = match args::parse(&arguments) {
        Ok(command) => command,
        Err(error) if error.use_stderr() && arguments.iter().any(|argument| argument == "--json") => {
            Failure::usage(&error).report(true);
            return ExitCode::from(USAGE);
        }
        Err(error) => error.exit(),
    };
    let (question, input, picture) = match command {
        Command::Solve { input, split, values, picture } => (Question::Solve { split, values }, input, picture),
        Command::Roots { input } => (Question::Roots, input, Picture::default()),
        Command::Sign { input, x, y } => (Question::Sign { x, y }, input, Picture::default()),
        Command::Count { input, x, above, below } => (Question::Count { x, above, below }, input, Picture::default()),
        Command::Topology { input, picture } => (Question::Topology, input, picture),
        Command::Arrangement { input, picture } => (Question::Arrangement, input, picture),
        Command::Sample { input, picture } => (Question::Sample, input, picture),
        Command::Decide { input, picture } => (Question::Decide, input, picture),
        Command::Intervals { input, for_all } => (Question::Intervals(quantifier(for_all)), input, Picture::default()),
        Command::Minimize { input } => (Question::Minimize, input, Picture::default()),
        Command::Maximize { input } => (Question::Maximize, input, Picture::default()),
        Command::Intersect { paths, picture } => (Question::Intersect, paths.input, picture),
        Command::Factor { input } => (Question::Factor, input, Picture::default()),
        Command::Batch(options) => return batch::run(options).unwrap_or_else(|failure| failure.report(true)),
    };
    answer(&question, &input, &picture).map_or_else(|failure| failure.report(input.json), |()| ExitCode::SUCCESS)
}

fn answer(question: &Question, input: &Input, picture: &Picture) -> Result<()> {
    let settings = &input.settings;
    let mut cx = settings.context();
    let names = settings.vars.as_deref();
    let bytes = input.file.as_deref().map(read).transpose()?;

    let watcher = Watcher::of_calls(cx.monitor());
    let subject = match bytes.map(|bytes| cx.decode_text(&bytes)).transpose()? {
        Some(text) => question.read_file(&mut cx, names, &text)?,
        None => question.read_list(&mut cx, names, &input.relations)?,
    };
    let report = work::run(&cx, question, &subject, settings, !input.json)?;
    draw(&cx, &report.answer, picture)?;
    let printed = if input.json { json::report(&cx, &report)?.to_string() } else { table::report(&cx, &report)? };
    drop(watcher);
    // The process ends sooner than the answer's many small parts are freed.
    std::mem::forget(report);

    io::stdout().write_all((printed + "\n").as_bytes()).map_err(|error| Failure::writing(&error))
}

/// The file, or standard input for `-`.
fn open(path: &Path) -> Result<Box<dyn Read + Send>> {
    if path == Path::new("-") {
        return Ok(Box::new(io::stdin()));
    }
    Ok(Box::new(File::open(path).map_err(|error| Failure::reading(path, &error))?))
}

fn read(path: &Path) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    open(path)?.take(MAX_INPUT_BYTES + 1).read_to_end(&mut bytes).map_err(|error| Failure::reading(path, &error))?;
    if bytes.len() as u64 > MAX_INPUT_BYTES { Err(too_long()) } else { Ok(bytes) }
}

fn draw(cx: &Context, answer: &Answer, picture: &Picture) -> Result<()> {
    let Some(path) = &picture.svg else { return Ok(()) };
    let window = picture.window.as_ref().map(|bounds| bounds.each_ref().map(String::as_str));
    let svg = match answer {
        Answer::Solutions { solutions, .. }
        | Answer::Sample { solutions, .. }
        | Answer::Decision { solutions, .. }
        | Answer::OnLine { solutions, .. } => solutions.to_svg(cx, window)?,
        Answer::Topology { topology, .. } => topology.to_svg(cx, window)?,
        Answer::Arrangement { arrangement, .. } => arrangement.graph().to_svg(cx, window)?,
        Answer::Intersections { found, .. } => found.to_svg(cx, window)?,
        _ => return Ok(()),
    };
    std::fs::write(path, svg).map_err(|error| Failure::io(&format!("cannot write {}", path.display()), &error))
}
