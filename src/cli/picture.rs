//! The file of `--svg`. A picture that cannot be written leaves the old file as it was.

use std::fs::{self, File, OpenOptions};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use biroot::Context;

use crate::answer::Answer;
use crate::args::Picture;
use crate::failure::{Failure, Result};

/// As many symbolic links in a row as Linux follows.
const MAX_LINKS: usize = 40;

pub fn draw(cx: &Context, answer: &Answer, picture: &Picture) -> Result<()> {
    let Some(path) = &picture.svg else { return Ok(()) };
    let window = picture.window.as_ref().map(|bounds| bounds.each_ref().map(String::as_str));
    let svg = match answer {
        Answer::Solutions { solutions, .. }
        | Answer::Sample { solutions, .. }
        | Answer::Decision { solutions, .. }
        | Answer::OnLine { solutions, .. } => solutions.to_svg(cx, window)?,
        Answer::Classification(counts) => counts.classification.to_svg(cx, window)?,
        Answer::Topology { topology, .. } => topology.to_svg(cx, window)?,
        Answer::Arrangement { arrangement, .. } => arrangement.graph().to_svg(cx, window)?,
        Answer::Intersections { found, .. } => found.to_svg(cx, window)?,
        _ => return Ok(()),
    };
    save(path, svg.as_bytes()).map_err(|error| Failure::io(&format!("cannot write {}", path.display()), &error))
}

/// For a file whose name promises another format.
pub fn note(picture: &Picture) -> Option<String> {
    let path = picture.svg.as_ref()?;
    let is_misnamed = !path.extension()?.eq_ignore_ascii_case("svg");
    is_misnamed.then(|| {
        let (given, fitting) = (path.display(), path.with_extension("svg"));
        format!("{given} holds SVG, whatever its name; write {} and convert that for another format", fitting.display())
    })
}

/// The file that a write to this path would reach. It need not exist.
fn past_links(path: &Path) -> PathBuf {
    let mut path = path.to_owned();
    for _ in 0..MAX_LINKS {
        let Ok(target) = fs::read_link(&path) else { break };
        path.pop();
        path.push(target);
    }
    path
}

/// Writes a draft beside the file, and gives it the file's name once it is whole.
fn save(path: &Path, bytes: &[u8]) -> io::Result<()> {
    // Opening it shows whether it may be written, which a renaming would not ask.
    let permissions = match OpenOptions::new().write(true).open(path) {
        Ok(mut old) => match old.metadata() {
            Ok(metadata) if metadata.is_file() => Some(metadata.permissions()),
            // A device or a pipe has nothing to lose, and must not be replaced.
            _ => return old.write_all(bytes),
        },
        Err(error) if error.kind() == io::ErrorKind::NotFound => None,
        Err(error) => return Err(error),
    };
    let target = past_links(path);
    let (draft, mut file) = new_draft(&target)?;
    let written = file.write_all(bytes).and_then(|()| file.sync_all());
    drop(file);
    let saved = written.and_then(|()| {
        // Some file systems have no permissions to set.
        let _ = permissions.map(|permissions| fs::set_permissions(&draft, permissions));
        fs::rename(&draft, &target)
    });
    if saved.is_err() {
        // The first error is the one to report.
        let _ = fs::remove_file(&draft);
    }
    saved
}

/// An empty file in the target's folder, under a name that nothing else has.
fn new_draft(target: &Path) -> io::Result<(PathBuf, File)> {
    let mut attempt = 0;
    loop {
        let draft = target.with_file_name(format!(".biroot-{}-{attempt}.tmp", std::process::id()));
        match File::create_new(&draft) {
            Err(error) if error.kind() == io::ErrorKind::AlreadyExists => attempt += 1,
            outcome => return outcome.map(|file| (draft, file)),
        }
    }
}
