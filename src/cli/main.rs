//! The `biroot` command: a thin client of the library's public API.

mod answer;
mod args;
mod batch;
mod failure;
mod json;
mod object;
mod output;
mod picture;
mod progress;
mod question;
mod records;
mod table;
mod work;

use std::fs::File;
use std::io::{self, Read, Write};
use std::mem::ManuallyDrop;
use std::path::Path;
use std::process::ExitCode;

use biroot::Context;

use answer::Report;
use args::{Command, Input, Picture};
use failure::{Failure, Result};
use object::Object;
use output::Spool;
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
        Err(error) if error.use_stderr() => error.exit(),
        Err(help) => return print_help(&help).map_or_else(|failure| failure.report(false), |()| ExitCode::SUCCESS),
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
        Command::Classify { input, parameters, at, picture } => (Question::Classify { parameters, at }, input, picture),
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
    // The process ends sooner than what a stopped call has left is freed.
    let mut cx = ManuallyDrop::new(settings.context());
    let names = settings.vars.as_deref();
    let bytes = input.file.as_deref().map(read).transpose()?;

    let watcher = Watcher::of_calls(cx.monitor());
    let text = bytes.map(|bytes| cx.decode_text(&bytes)).transpose()?;
    let subject = match &text {
        Some(text) => question.read_file(&mut cx, names, text)?,
        None => question.read_list(&mut cx, names, &input.relations)?,
    };
    let file_note = text.and_then(|text| question.note_on_file(&text));
    // A note may explain a failure, or a long wait, so people see it before the work starts.
    if !input.json {
        watcher.suspend(|| print_notes(&cx.take_notes()));
    }
    let mut report = work::run(&cx, question, &subject, settings, !input.json)?;
    report.notes.extend(file_note);
    report.notes.extend(picture::note(picture));
    if !input.json {
        watcher.suspend(|| print_notes(&report.notes));
    }
    picture::draw(&cx, &report.answer, picture)?;
    drop(watcher);
    let printed = print(&cx, &report, input.json);
    // The process ends sooner than the answer's many small parts are freed.
    std::mem::forget(report);
    printed
}

/// The help, or the version. Clap's own way to exit would pass over a failed write.
fn print_help(help: &clap::Error) -> Result<()> {
    help.print().and_then(|()| io::stdout().flush()).map_err(|error| Failure::writing(&error))
}

fn print(cx: &Context, report: &Report, is_json: bool) -> Result<()> {
    let mut spool = Spool::new(io::stdout().lock());
    let outcome = if is_json { print_json(cx, report, &mut spool) } else { table::report(cx, report, &mut spool) };
    match outcome {
        Err(failure) if !spool.has_sent() => Err(failure),
        Err(failure) if is_json && spool.flush().is_ok() => Err(failure.silenced()),
        outcome => outcome.and(spool.flush().map_err(|error| Failure::writing(&error))),
    }
}

/// An answer that fails on the way ends with the error, and so is still one object.
fn print_json(cx: &Context, report: &Report, out: impl Write) -> Result<()> {
    let mut object = Object::open(out)?;
    let outcome = json::report(cx, report, &mut object);
    if let Err(failure) = &outcome {
        object.entry("error", failure.to_json())?;
    }
    object.close().and(outcome)
}

fn print_notes(notes: &[String]) {
    for note in notes {
        let note: String = note.chars().map(failure::printable).collect();
        // A closed standard error is no reason to withhold the answer.
        let _ = writeln!(io::stderr().lock(), "note: {note}");
    }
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
