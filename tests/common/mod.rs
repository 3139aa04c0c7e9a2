//! Compiles C programs against the real shared library, and runs them.
//!
//! `ports/test` points these tests at another system. Then `BIROOT_PORT` is its triple, `BIROOT_PORT_CC` its compiler,
//! `BIROOT_PORT_DIST` the folder of its libraries, and `BIROOT_EMULATOR` runs its programs.
#![allow(dead_code, reason = "each test file uses a part of this")]

use std::path::{Path, PathBuf};
use std::process::Command;

pub fn project(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

pub fn scratch(name: &str) -> PathBuf {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(port().unwrap_or_default());
    std::fs::create_dir_all(&folder).unwrap();
    folder.join(name)
}

fn port() -> Option<String> {
    std::env::var("BIROOT_PORT").ok()
}

fn port_setting(name: &str) -> String {
    std::env::var(name).unwrap_or_else(|_| panic!("BIROOT_PORT needs {name}"))
}

/// Whether the programs are built for a system with this word in its triple, such as `windows`.
pub fn is_for(system: &str) -> bool {
    port().as_deref().unwrap_or(env!("BIROOT_TARGET")).contains(system)
}

/// Cargo builds the shared library beside the test's own executable.
pub fn library() -> PathBuf {
    let name = if is_for("windows") {
        "biroot.dll"
    } else if is_for("apple") {
        "libbiroot.dylib"
    } else {
        "libbiroot.so"
    };
    match port() {
        Some(_) => Path::new(&port_setting("BIROOT_PORT_DIST")).join(name),
        None => std::env::current_exe().unwrap().with_file_name(name),
    }
}

/// The standard output of a command that must succeed and write nothing to standard error.
pub fn output(command: &mut Command) -> String {
    let output = command.output().unwrap_or_else(|error| panic!("cannot run {command:?}: {error}"));
    let (out, err) = (String::from_utf8_lossy(&output.stdout), String::from_utf8_lossy(&output.stderr));
    assert!(output.status.success() && err.is_empty(), "{command:?}: {}\n{out}{err}", output.status);
    out.into_owned()
}

/// The C or C++ compiler, with every warning an error.
pub fn compiler(standard: &str) -> Command {
    let mut build = cc::Build::new();
    build.cargo_metadata(false).host(env!("BIROOT_TARGET")).target(env!("BIROOT_TARGET")).opt_level(1).debug(true);
    let mut command = build.cpp(standard.contains("++")).get_compiler().to_command();
    if port().is_some() {
        command = Command::new(port_setting("BIROOT_PORT_CC"));
        command.args(["-O1", "-DEMULATED"]);
    }
    command.arg(format!("-std={standard}")).args(["-Wall", "-Wextra", "-Wpedantic", "-Werror"]);
    command.arg("-I").arg(project("include"));
    command
}

/// Builds a program that can link to the library with `-lbiroot` among its `flags`.
pub fn compile(source: &Path, flags: &[&str]) -> PathBuf {
    let folder = |path: &Path| path.parent().unwrap().to_owned();
    let name = format!("{}-{}", folder(source).file_name().unwrap().display(), source.file_stem().unwrap().display());
    let program = scratch(&name).with_extension(if is_for("windows") { "exe" } else { "" });
    let libraries = folder(&library());
    let mut command = compiler("c99");
    command.arg(source).arg("-o").arg(&program).arg("-L").arg(&libraries);
    if !is_for("windows") {
        command.arg(format!("-Wl,-rpath,{}", libraries.display()));
    }
    output(command.args(flags));
    program
}

/// Runs a program on this build's library. Cargo's search path could lead to another build's.
pub fn plain(program: impl AsRef<Path>) -> Command {
    let mut command = Command::new(program.as_ref());
    if port().is_some() {
        command = Command::new(port_setting("BIROOT_EMULATOR"));
        command.arg(program.as_ref()).env("WINEPATH", port_setting("BIROOT_PORT_DIST"));
    }
    command.env_remove("LD_LIBRARY_PATH");
    command
}

/// The same, under Valgrind if `BIROOT_VALGRIND` is 1.
pub fn checked(program: &Path) -> Command {
    if std::env::var_os("BIROOT_VALGRIND").is_none_or(|value| value != "1") {
        return plain(program);
    }
    let mut command = plain("valgrind");
    command.args(["--quiet", "--error-exitcode=99", "--leak-check=full"]);
    command.args(["--show-leak-kinds=definite,indirect", "--errors-for-leak-kinds=definite,indirect"]).arg(program);
    command
}
