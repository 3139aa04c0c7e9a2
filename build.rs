//! Writes the C header into the build directory, and names the shared library.

use std::path::{Path, PathBuf};
use std::{env, fs};

/// The number changes only if the ABI breaks.
const SONAME: &str = "libbiroot.so.0";

const IMPORT_MACRO: &str = "
#ifdef _WIN32
#  define BIROOT_IMPORT __declspec(dllimport)
#else
#  define BIROOT_IMPORT
#endif";

fn main() {
    let out = PathBuf::from(env::var_os("OUT_DIR").expect("cargo sets OUT_DIR"));
    write_header(&out);
    // The tests compile C for the same target.
    println!("cargo::rustc-env=BIROOT_TARGET={}", env::var("TARGET").expect("cargo sets TARGET"));
    // Cargo also passes these linker arguments to shared libraries that depend on this crate, which must not get them.
    if option_env!("CARGO_PRIMARY_PACKAGE").is_some() {
        name_library(&out);
    }
}

fn write_header(out: &Path) {
    println!("cargo::rerun-if-changed=src/ffi");
    println!("cargo::rerun-if-changed=cbindgen.toml");
    let mut config = cbindgen::Config::from_file("cbindgen.toml").expect("cbindgen.toml is valid");
    // These are not in cbindgen.toml, because maturin reads that too, for a parser that has no preprocessor.
    config.after_includes = Some(IMPORT_MACRO.into());
    config.function.prefix = Some("BIROOT_IMPORT".into());
    config.trailer = Some("#undef BIROOT_IMPORT".into());
    match cbindgen::Builder::new().with_config(config).with_src("src/ffi/mod.rs").generate() {
        Ok(header) => {
            let mut bytes = Vec::new();
            header.write(&mut bytes);
            let header = with_sections(String::from_utf8(bytes).expect("the header is UTF-8"));
            fs::write(out.join("biroot.h"), header).expect("the build directory can be written");
        }
        // The compiler explains a syntax error better.
        Err(error @ cbindgen::Error::ParseSyntaxError { .. }) => println!("cargo::warning={error}"),
        Err(error) => panic!("cbindgen failed: {error}"),
    }
}

/// Puts each title of `src/ffi/mod.rs` above the first function of the module that follows it, and lists the titles at the
/// top.
fn with_sections(mut header: String) -> String {
    let source = |module: &str| fs::read_to_string(format!("src/ffi/{module}.rs")).expect("a module has a file");
    let mut contents = String::from(" *\n * Sections, after the types and constants\n *\n");
    for (index, section) in source("mod").split("\n// # ").skip(1).enumerate() {
        let title = format!("{:2}. {}", index + 1, section.lines().next().unwrap_or_default());
        let code = source(between(section, "\nmod ", ";"));
        let function = between(&code, "extern \"C\" fn ", "(");
        let declaration = header.find(&format!("{function}(")).expect("the header declares each function");
        let comment = header[..declaration].rfind("/**").expect("each function has a comment");
        let rule = "=".repeat(114);
        header.insert_str(comment, &format!("/* {rule}\n * {}\n * {rule} */\n\n", title.trim_start()));
        contents += &format!(" * {title}\n");
    }
    header.replacen(" */\n", &(contents + " */\n"), 1)
}

fn between<'a>(text: &'a str, start: &str, end: &str) -> &'a str {
    let found = text.split_once(start).and_then(|(_, rest)| rest.split_once(end));
    found.unwrap_or_else(|| panic!("a section of src/ffi lacks `{start}`")).0
}

fn name_library(out: &Path) {
    match env::var("CARGO_CFG_TARGET_OS").unwrap_or_default().as_str() {
        "macos" => println!("cargo::rustc-link-arg-cdylib=-Wl,-install_name,@rpath/libbiroot.dylib"),
        "linux" | "freebsd" => {
            println!("cargo::rustc-link-arg-cdylib=-Wl,-soname,{SONAME}");
            // Rust's runtime leaves a destructor with each calling thread, so the code must stay mapped after dlclose.
            println!("cargo::rustc-link-arg-cdylib=-Wl,-z,nodelete");
            link_soname(out);
        }
        _ => {}
    }
}

/// A program linked in the build tree asks the loader for the SONAME, so that name is put beside the library.
/// Installing does not depend on it, so a failure is ignored.
fn link_soname(out: &Path) {
    #[cfg(unix)]
    if let Some(profile) = out.ancestors().nth(3) {
        for folder in [profile, &profile.join("deps")] {
            let _ = std::os::unix::fs::symlink("libbiroot.so", folder.join(SONAME));
        }
    }
}
