//! The shape of the source: folders import only downward, and the files of the mathematics and of the C boundary
//! form no circle.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};

/// From the bottom up.
const LAYERS: [&str; 21] = [
    "job",
    "arith",
    "poly",
    "elim",
    "isolate",
    "number",
    "expression",
    "fibre",
    "paper",
    "solve",
    "value",
    "formula",
    "plane",
    "query",
    "written",
    "space",
    "path",
    "draw",
    "text",
    "api",
    "ffi",
];
const MATHEMATICS: std::ops::Range<usize> = 1..17;

fn source() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("src")
}

/// The folder and all folders in it.
fn folders(folder: &Path) -> Vec<PathBuf> {
    let inner = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()).filter(|path| path.is_dir());
    inner.flat_map(|path| folders(&path)).chain([folder.to_owned()]).collect()
}

/// The code of each file of a folder by its module's name, without comments and tests.
fn modules(folder: &Path) -> BTreeMap<String, String> {
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()).filter(|path| path.is_file());
    let module = |path: PathBuf| {
        let text = fs::read_to_string(&path).unwrap();
        let code = text.split("#[cfg(test)]\nmod tests {").next().unwrap().lines();
        let code: Vec<_> = code.filter(|line| !line.trim_start().starts_with("//")).collect();
        (path.file_stem().unwrap().to_str().unwrap().to_owned(), code.join("\n"))
    };
    paths.map(module).filter(|(name, _)| name != "tests").collect()
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_alphanumeric() && c != '_').filter(|word| !word.is_empty())
}

/// The names that follow a prefix such as `crate::`, alone or in braces.
fn named_after<'a>(code: &'a str, prefix: &str) -> BTreeSet<&'a str> {
    let names = |rest: &'a str| match rest.strip_prefix('{') {
        Some(list) => words(list.split(';').next().unwrap()).collect(),
        None => Vec::from_iter(words(rest).next()),
    };
    code.split(prefix).skip(1).flat_map(names).collect()
}

#[test]
fn every_folder_has_its_place_and_imports_only_from_below() {
    let top = fs::read_dir(source()).unwrap().map(|entry| entry.unwrap().file_name().into_string().unwrap());
    let unplaced: BTreeSet<_> = top.filter(|name| !LAYERS.contains(&name.as_str())).collect();
    assert_eq!(Vec::from_iter(unplaced), ["cli", "lib.rs"]);
    for (height, layer) in LAYERS.iter().enumerate() {
        for (name, code) in folders(&source().join(layer)).iter().flat_map(|folder| modules(folder)) {
            let upward: Vec<_> =
                named_after(&code, "crate::").into_iter().filter(|used| LAYERS[height + 1..].contains(used)).collect();
            assert!(upward.is_empty(), "{layer}/{name}.rs imports {upward:?}");
        }
    }
}

#[test]
fn the_files_of_the_mathematics_and_of_the_c_boundary_form_no_circle() {
    for folder in LAYERS[MATHEMATICS].iter().chain(&["ffi"]).flat_map(|layer| folders(&source().join(layer))) {
        let mut files = modules(&folder);
        let index = files.remove("mod").unwrap();
        // A name that `mod.rs` passes on stands for the file that it is from.
        let exports =
            index.split("use ").skip(1).map(|rest| words(rest.split(';').next().unwrap()).collect::<Vec<_>>());
        let homes: BTreeMap<_, _> =
            exports.flat_map(|path| path.clone().into_iter().map(move |name| (name, path[0]))).collect();
        let imports =
            |code| named_after(code, "super::").into_iter().map(|name| *homes.get(name).unwrap_or(&name)).collect();
        let mut left: BTreeMap<&str, Vec<&str>> =
            files.iter().map(|(name, code)| (name.as_str(), imports(code))).collect();
        while let Some((&lowest, _)) = left.iter().find(|(_, used)| used.iter().all(|name| !left.contains_key(name))) {
            left.remove(lowest);
        }
        assert!(left.is_empty(), "a circle in {}: {left:?}", folder.display());
    }
}
