//! `biroot batch`: JSON Lines in, JSON Lines out, in order and in constant memory.
//!
//! A reader cuts the input into chunks for the workers. It also queues, for the writer, the place where each chunk's
//! answers will arrive. That queue keeps the order, and its bound keeps the reader from running ahead.

use std::io::{self, IsTerminal, Read, Write};
use std::process::ExitCode;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::sync::mpsc::{self, Receiver, Sender, SyncSender};
use std::sync::{Arc, Mutex};
use std::thread;

use biroot::{Context, ErrorKind};
use serde_json::{Value, json};

use crate::args::Batch;
use crate::failure::{Failure, Result};
use crate::object::Object;
use crate::output::Bounded;
use crate::progress::Watcher;
use crate::question::{Question, quantifier, too_long};
use crate::records::{Record, Records};
use crate::work;

/// A chunk ends after this many bytes: about twenty pairs of conics, which hides the hand-over between threads.
const CHUNK_BYTES: u64 = 1 << 10;
/// Chunks under way for each worker, so that one slow system does not stop the others at once.
const CHUNKS_PER_WORKER: usize = 16;
const MAX_WORKERS: usize = 256;

struct Chunk {
    records: Vec<Record>,
    bytes: u64,
    reply: SyncSender<Answers>,
}

#[derive(Default)]
struct Answers {
    text: Vec<u8>,
    lines: u64,
    bytes: u64,
    failed: bool,
}

pub fn run(options: Batch) -> Result<ExitCode> {
    let path = options.path.as_ref().unwrap_or(&options.file).clone();
    let input = crate::open(&path)?;
    let workers = match options.settings.threads {
        0 => thread::available_parallelism().map_or(1, usize::from),
        threads => (threads as usize).min(MAX_WORKERS),
    };
    let (chunks, waiting) = mpsc::channel();
    let (queue, ordered) = mpsc::sync_channel(workers * CHUNKS_PER_WORKER);
    let shared = Arc::new((options, Mutex::new(waiting)));
    let refused = |error| Failure::io("cannot start a thread", &error);
    for _ in 0..workers {
        let shared = Arc::clone(&shared);
        thread::Builder::new().spawn(move || answer_chunks(&shared.0, &shared.1)).map_err(refused)?;
    }
    drop(shared);
    // If the output closes first, the process ends without waiting for a reader that may be blocked.
    let reader = thread::Builder::new().spawn(move || read_chunks(input, &chunks, &queue)).map_err(refused)?;
    let size = path.metadata().map_or(0, |file| file.len());
    let failed = write_answers(ordered, size)?;
    reader.join().map_err(|_| lost())?.map_err(|error| Failure::reading(&path, &error))?;
    Ok(if failed { ExitCode::FAILURE } else { ExitCode::SUCCESS })
}

fn lost() -> Failure {
    Failure::new(ErrorKind::Internal, "internal error, please report it: a thread of the batch ended early")
}

fn read_chunks(input: impl Read, chunks: &Sender<Chunk>, queue: &SyncSender<Receiver<Answers>>) -> io::Result<()> {
    let mut input = Records::new(input);
    let mut records = Vec::new();
    let mut sent = 0;
    loop {
        let record = input.next()?;
        let is_last = record.is_none();
        records.extend(record);
        // If the next read may block, the caller may be waiting for these answers.
        let bytes = input.taken - sent;
        if bytes >= CHUNK_BYTES || !input.is_ready() {
            let (reply, answers) = mpsc::sync_channel(1);
            let chunk = Chunk { records: std::mem::take(&mut records), bytes, reply };
            sent = input.taken;
            if queue.send(answers).is_err() || chunks.send(chunk).is_err() || is_last {
                return Ok(());
            }
        }
    }
}

/// Tells whether any line failed.
fn write_answers(ordered: Receiver<Receiver<Answers>>, size: u64) -> Result<bool> {
    let counts = Arc::new([AtomicU64::new(0), AtomicU64::new(0)]);
    let seen = Arc::clone(&counts);
    let watcher = Watcher::new(move || (format!("{} lines", seen[0].load(Relaxed)), seen[1].load(Relaxed), size));
    let (mut output, mut failed) = (io::stdout().lock(), false);
    let shares_screen = output.is_terminal();
    for answers in ordered {
        let answers = answers.recv().map_err(|_| lost())?;
        let mut print = || output.write_all(&answers.text).and_then(|()| output.flush());
        let printed = if shares_screen { watcher.suspend(print) } else { print() };
        printed.map_err(|error| Failure::writing(&error))?;
        counts[0].fetch_add(answers.lines, Relaxed);
        counts[1].fetch_add(answers.bytes, Relaxed);
        failed |= answers.failed;
    }
    Ok(failed)
}

fn answer_chunks(options: &Batch, waiting: &Mutex<Receiver<Chunk>>) {
    let mut cx = options.settings.context();
    cx.set_threads(1);
    while let Some(chunk) = waiting.lock().ok().and_then(|waiting| waiting.recv().ok()) {
        let mut answers = Answers { lines: chunk.records.len() as u64, bytes: chunk.bytes, ..Answers::default() };
        for Record { line, text } in &chunk.records {
            let start = answers.text.len();
            let mut reply = json!({"line": line});
            let text = text.as_deref().ok_or_else(too_long);
            if let Err(failure) = text.and_then(|text| answer(&mut cx, options, text, &mut reply, &mut answers.text)) {
                answers.failed = true;
                answers.text.truncate(start);
                answers.text.shrink_to_fit();
                reply["error"] = failure.to_json();
                answers.text.extend(format!("{reply}\n").bytes());
            }
        }
        if chunk.reply.send(answers).is_err() {
            break;
        }
    }
}

/// A string, or the strings of a list.
fn strings<'a>(value: &'a Value, what: &str) -> Result<Vec<&'a str>> {
    let items = value.as_array().map_or(std::slice::from_ref(value), Vec::as_slice);
    let strings = items.iter().map(Value::as_str).collect::<Option<_>>();
    strings.ok_or_else(|| Failure::invalid(format!("\"{what}\" must be a string or a list of strings")))
}

/// The strings under a key, as the flag of that name would have them.
fn joined(request: &Value, key: &str) -> Result<Option<String>> {
    request.get(key).map(|value| Ok(strings(value, key)?.join(","))).transpose()
}

fn question(request: &Value, options: &Batch) -> Result<Question> {
    let flag = |key: &str, default: bool| {
        let value = request.get(key).map_or(Some(default), Value::as_bool);
        value.ok_or_else(|| Failure::invalid(format!("\"{key}\" must be true or false")))
    };
    let split = flag("split", options.split)?;
    let job = request.get("job").map_or(Some("solve"), Value::as_str).map(|job| job.trim().to_lowercase());
    Ok(match job.as_deref() {
        Some("solve") => {
            let values = request.get("values").map_or(Ok(Vec::new()), |values| strings(values, "values"))?;
            Question::Solve { split, values: values.into_iter().map(String::from).collect() }
        }
        Some("roots") => Question::Roots,
        Some("topology") => Question::Topology,
        Some("arrangement") => Question::Arrangement,
        Some("sample") => Question::Sample,
        Some("decide") => Question::Decide,
        Some("intervals") => Question::Intervals(quantifier(flag("for_all", false)?)),
        Some("classify") => {
            let parameters = joined(request, "parameters")?;
            let parameters = parameters.ok_or_else(|| Failure::invalid("classify needs \"parameters\""))?;
            Question::Classify { parameters, at: joined(request, "at")? }
        }
        Some("minimize") => Question::Minimize,
        Some("maximize") => Question::Maximize,
        Some("intersect") => Question::Intersect,
        Some("factor") => Question::Factor,
        _ => {
            return Err(Failure::invalid(
                "\"job\" must be solve, roots, topology, arrangement, sample, decide, intervals, classify, minimize, \
                 maximize, intersect or factor",
            ));
        }
    })
}

/// Records may hold keys of their own, but such a key may also be meant as an option.
fn note_on_keys(request: &Value, question: &Question) -> Option<String> {
    let is_read = |key: &str| match key {
        "input" | "id" | "job" => true,
        "vars" => !matches!(question, Question::Intersect),
        "split" | "values" => matches!(question, Question::Solve { .. }),
        "for_all" => matches!(question, Question::Intervals(_)),
        "parameters" | "at" => matches!(question, Question::Classify { .. }),
        _ => false,
    };
    let unread: Vec<&String> = request.as_object()?.keys().filter(|key| !is_read(key)).collect();
    let advice = "give options as flags of the batch, and data of your own under \"id\"";
    (!unread.is_empty()).then(|| format!("this job does not read the keys {}; {advice}", json!(unread)))
}

/// Adds the answer to one line to `text`. Its `id` goes into `reply` at once, so that an error carries it too.
fn answer(cx: &mut Context, options: &Batch, line: &[u8], reply: &mut Value, text: &mut Vec<u8>) -> Result<()> {
    let not_json = |error: serde_json::Error| {
        let cause = match error.is_eof() {
            _ if line.contains(&0) => "; it seems to be UTF-16, so save it as UTF-8",
            true => "; put each request on one line, or all of them in one array",
            false => "",
        };
        Failure::new(ErrorKind::Parse, format!("the line is not JSON: {error}{cause}"))
    };
    let request: Value = serde_json::from_slice(line).map_err(not_json)?;
    if let Some(id) = request.get("id") {
        reply["id"] = id.clone();
    }
    // The line before may have failed, and left its notes.
    cx.take_notes();
    let question = question(&request, options)?;
    let names = joined(&request, "vars")?;
    let input = if request.is_object() { &request["input"] } else { &request };
    let subject =
        question.read_list(cx, names.as_deref().or(options.settings.vars.as_deref()), &strings(input, "input")?)?;
    let mut report = work::run(cx, &question, &subject, &options.settings, false)?;
    report.notes.extend(note_on_keys(&request, &question));
    let mut object = Object::open(Bounded { text, limit: options.settings.memory_limit() })?;
    for (key, value) in reply.as_object().into_iter().flatten() {
        object.entry(key, value.clone())?;
    }
    crate::json::report(cx, &report, &mut object)?;
    object.close()
}
