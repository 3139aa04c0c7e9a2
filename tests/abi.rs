//! The header, the exported symbols, and every function's answer to arguments that it must refuse.
//!
//! `BIROOT_BLESS=1 cargo test --test abi` rewrites the header and adds new declarations to `tests/abi.txt`.

mod common;

use std::fmt::Write;
use std::fs;

use common::{checked, compile, compiler, output, project, scratch};

const HEADER: &str = include_str!(concat!(env!("OUT_DIR"), "/biroot.h"));

fn blessing() -> bool {
    std::env::var_os("BIROOT_BLESS").is_some_and(|value| value == "1")
}

/// Each constant, type and function of the header, on one line and without comments.
fn declarations() -> Vec<String> {
    let code: String = HEADER.split("/*").map(|part| part.split_once("*/").map_or(part, |part| part.1)).collect();
    let constants = code.lines().filter(|line| line.starts_with("#define") && *line != "#define BIROOT_H");
    let rest: Vec<_> =
        code.lines().filter(|line| !line.starts_with(['#', '}']) && !line.starts_with("extern")).collect();
    let words = rest.iter().flat_map(|line| line.split_whitespace()).filter(|word| *word != "BIROOT_IMPORT");
    let words = words.collect::<Vec<_>>().join(" ");
    constants.chain(words.split_inclusive(';').map(str::trim)).map(String::from).collect()
}

struct Function {
    name: String,
    returns_status: bool,
    /// Types and names.
    parameters: Vec<(String, String)>,
}

fn functions() -> Vec<Function> {
    let typed = |text: &str| {
        let (kind, name) = text.split_at(text.rfind([' ', '*']).unwrap() + 1);
        (kind.trim().to_owned(), name.to_owned())
    };
    let function = |declaration: &String| {
        let (head, list) = declaration.strip_suffix(");")?.split_once('(')?;
        let ((result, name), parameters) = (typed(head), list.split(", ").filter(|part| *part != "void"));
        Some(Function { name, returns_status: result == "biroot_status", parameters: parameters.map(typed).collect() })
    };
    declarations().iter().filter_map(function).collect()
}

#[test]
fn the_committed_header_is_current() {
    let path = project("include/biroot.h");
    if blessing() {
        fs::write(&path, HEADER).unwrap();
    }
    assert!(fs::read_to_string(path).unwrap() == HEADER, "stale header: run BIROOT_BLESS=1 cargo test --test abi");
}

#[test]
fn no_declaration_is_lost_changed_or_added_by_accident() {
    let (path, current) = (project("tests/abi.txt"), declarations());
    let promised = fs::read_to_string(&path).unwrap();
    let broken: Vec<_> = promised.lines().filter(|line| !current.iter().any(|kept| kept == line)).collect();
    assert!(broken.is_empty(), "callers depend on these, which are gone or changed: {broken:#?}");
    if blessing() {
        return fs::write(path, current.join("\n") + "\n").unwrap();
    }
    let added: Vec<_> = current.iter().filter(|new| !promised.lines().any(|line| line == *new)).collect();
    assert!(added.is_empty(), "to promise these for good, run BIROOT_BLESS=1 cargo test --test abi: {added:#?}");
}

#[test]
fn the_header_is_clean_c_and_cpp() {
    for (standard, language) in [("c99", "c"), ("c17", "c"), ("c++11", "c++"), ("c++17", "c++")] {
        output(compiler(standard).args(["-fsyntax-only", "-x", language]).arg(project("include/biroot.h")));
    }
}

#[test]
#[cfg(target_os = "linux")]
fn the_library_exports_the_header_and_nothing_else() {
    let list =
        |tool: &str, flag: &str| output(std::process::Command::new(tool).args(flag.split(' ')).arg(common::library()));
    let symbols = list("nm", "--dynamic --defined-only");
    let exported: std::collections::BTreeSet<_> =
        symbols.lines().map(|line| line.rsplit(' ').next().unwrap().to_owned()).collect();
    assert_eq!(exported, functions().into_iter().map(|function| function.name).collect());
    assert!(exported.iter().all(|name| name.starts_with("biroot_")));
    let dynamic = list("readelf", "--dynamic");
    assert!(dynamic.contains("[libbiroot.so.0]") && !dynamic.contains("libgmp"), "{dynamic}");
}

/// The handle that an output parameter of this type gives, such as `poly`.
fn handle_out(kind: &str) -> Option<&str> {
    kind.strip_prefix("biroot_")?.strip_suffix(" **")
}

/// An argument with which the call succeeds. The names are those of `tests/c/misuse.h`.
fn good(function: &str, kind: &str, name: &str) -> String {
    let stored = function.strip_prefix("biroot_").and_then(|rest| rest.strip_suffix("_load"));
    match (kind, name) {
        (_, "context") => "context".into(),
        ("const char *", _) if stored.is_some() => format!("biroot_text_data(stored_{})", stored.unwrap()),
        ("const char *", _) if function == "biroot_path_parse" => "\"M0,0 H1\"".into(),
        ("const double *", _) if function.ends_with("_arrays") || name == "coordinates" => "the_grid".into(),
        ("const size_t *", _) => "the_counts".into(),
        (_, "weighted") => "0".into(),
        ("const biroot_expression *", _) => "the_expression".into(),
        ("const biroot_system *", "constraints") => "the_system".into(),
        ("const biroot_system *", "expression") => "the_bare".into(),
        ("const biroot_system *", _) if function.ends_with("imize") || function.ends_with("objective") => {
            "the_bare".into()
        }
        ("const biroot_classification *", _) if function.ends_with("_cell") => "over_a_line".into(),
        ("const biroot_classification *", _) => "over_a_plane".into(),
        ("const biroot_system *const *", _) => "the_systems".into(),
        ("const biroot_real *const *", _) => "the_reals".into(),
        ("const biroot_expression *const *", _) => "the_expressions".into(),
        ("const char *", "name") => "\"x\"".into(),
        ("const char *", "names") => "\"x,y\"".into(),
        ("const char *", "parameters") => "\"x\"".into(),
        ("const char *", "x" | "y") => format!("\"{name}\""),
        ("const char *", "window") => "\"\"".into(),
        ("const char *", "hi") => "\"2\"".into(),
        ("const char *", _) => "\"1\"".into(),
        ("size_t", "count" | "length") => "2".into(),
        // The first cell has no lower end.
        (_, "index") if function == "biroot_classification_cell" => "1".into(),
        (_, "index" | "axis") => "0".into(),
        _ if handle_out(kind).is_some() => format!("&out_{name}"),
        ("const biroot_system *", _) if function == "biroot_system_roots" => "the_quotient".into(),
        ("const biroot_polys *", _) => "the_list".into(),
        _ if kind.starts_with("const") => format!("the_{name}"),
        _ if kind.ends_with('*') => format!("out_{name}"),
        _ => "1".into(),
    }
    .replace("the_coefficients", &format!("the_{}s", kind.split(' ').nth(1).unwrap_or("")))
}

/// Arguments with which the call must fail.
fn bad(function: &str, kind: &str, name: &str) -> &'static [&'static str] {
    match (kind, name) {
        (_, "above" | "below") => &[],
        ("const char *", _) => &["NULL", r#""\xff""#, r#""1\xc3""#],
        ("const char *const *", _) => &["NULL", "null_chars", "broken_chars"],
        // A number that is not finite fails only its own problem.
        ("const double *", _) if function.ends_with("_arrays") => &["NULL"],
        ("const double *", "coordinates") => &["NULL", "nan_grid"],
        (_, "rows" | "columns" | "first_size" | "second_size") => &["0", "SIZE_MAX"],
        (_, "denominator") => &["0"],
        ("const double *", _) => &["NULL", "nan_doubles", "infinite_doubles"],
        ("const biroot_poly *const *", _) => &["NULL", "null_polys"],
        ("const biroot_real *const *", _) => &["NULL", "null_reals"],
        ("const biroot_system *const *", _) => &["NULL", "null_systems"],
        ("const biroot_expression *const *", _) => &["NULL", "null_expressions"],
        ("const biroot_comparison *", _) => &["NULL", "unknown_comparisons"],
        _ if kind.ends_with('*') => &["NULL"],
        (_, "index" | "axis") if function != "biroot_real_from_root" => &["1000", "SIZE_MAX"],
        (_, "index" | "count" | "length" | "boundary") => &["SIZE_MAX"],
        ("double", _) => &["NAN", "INFINITY", "-INFINITY"],
        ("int32_t", _) => &["2", "INT32_MIN"],
        _ if kind.starts_with("biroot_") => &["-1", "6", "INT32_MAX"],
        _ => &[],
    }
}

/// C that calls a function once properly, and then once for each bad value of each argument.
fn trials(function: &Function) -> String {
    let Function { name, parameters, .. } = function;
    let mut code = String::from("{\n");
    let outputs: Vec<_> = parameters.iter().filter_map(|(kind, out)| Some((handle_out(kind)?, out))).collect();
    for (kind, out) in parameters.iter().filter(|(kind, out)| good(name, kind, out) == format!("out_{out}")) {
        writeln!(code, "{} out_{out}[4];", kind.trim_end_matches('*')).unwrap();
    }
    let mut trial = |changed: Option<(usize, &str)>| {
        let mut arguments: Vec<_> = parameters.iter().map(|(kind, parameter)| good(name, kind, parameter)).collect();
        if let Some((index, value)) = changed {
            arguments[index] = value.into();
        }
        let used: Vec<_> = outputs.iter().filter(|(_, out)| arguments.contains(&format!("&out_{out}"))).collect();
        code += "{ ";
        used.iter().for_each(|(handle, out)| write!(code, "biroot_{handle} *out_{out} = STALE; ").unwrap());
        let status = if changed.is_some() { "BIROOT_ERROR_INVALID_ARGUMENT" } else { "BIROOT_OK" };
        write!(code, "EXPECT({status}, {name}({})); ", arguments.join(", ")).unwrap();
        for (handle, out) in used {
            let test = if changed.is_some() { "==" } else { "!=" };
            write!(code, "CHECK(out_{out} {test} NULL); biroot_{handle}_free(out_{out}); ").unwrap();
        }
        code += "}\n";
    };
    for (index, (kind, parameter)) in parameters.iter().enumerate() {
        bad(name, kind, parameter).iter().for_each(|value| trial(Some((index, value))));
    }
    trial(None);
    // The proper call may have changed a setting.
    code + "biroot_context_free(context), context = biroot_context_new();\n}\n"
}

#[test]
fn every_function_refuses_null_and_bad_values() {
    let mut code = format!("#include {:?}\nint main(void) {{\nset_up();\n", project("tests/c/misuse.h"));
    for function in functions() {
        match function.parameters.len() {
            _ if function.returns_status => code += &trials(&function),
            1 if function.parameters[0].0.ends_with('*') => writeln!(code, "{}(NULL);", function.name).unwrap(),
            _ => {}
        }
    }
    assert!(code.matches("EXPECT(").count() > 400, "the header was misread");
    let source = scratch("misuse.c");
    fs::write(&source, code + "tear_down();\nreturn 0;\n}\n").unwrap();
    assert_eq!(output(&mut checked(&compile(&source, &["-lbiroot"]))), "");
}

#[test]
fn functions_give_the_documented_values() {
    for name in ["polynomials", "numbers", "systems", "expressions", "questions", "space"] {
        assert_eq!(output(&mut checked(&compile(&project(&format!("tests/c/{name}.c")), &["-lbiroot"]))), "");
    }
}
