//! Writes the C header into the build directory, and names the shared library.

use std::env;
use std::path::{Path, PathBuf};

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
        Ok(header) => drop(header.write_to_file(out.join("biroot.h"))),
        // The compiler explains a syntax error better.
        Err(error @ cbindgen::Error::ParseSyntaxError { .. }) => println!("cargo::warning={error}"),
        Err(error) => panic!("cbindgen failed: {error}"),
    }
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
