//! Builds and runs each program in `c_examples`, and checks what it prints.

mod common;

use common::{checked, compile, output, project, scratch};

fn run(name: &str, arguments: &[&std::path::Path]) -> Vec<String> {
    let program = compile(&project(&format!("c_examples/{name}.c")), &["-lbiroot"]);
    output(checked(&program).args(arguments)).lines().map(String::from).collect()
}

fn fraction(text: &str) -> f64 {
    let (numerator, denominator) = text.split_once('/').unwrap_or((text, "1"));
    numerator.parse::<f64>().unwrap() / denominator.parse::<f64>().unwrap()
}

#[test]
fn an_example_without_a_test_of_its_own_succeeds_and_prints() {
    for entry in project("c_examples").read_dir().unwrap() {
        if let Some(name) = entry.unwrap().file_name().to_str().unwrap().strip_suffix(".c") {
            let has_test = include_str!("c_examples.rs").contains(&format!("run(\"{name}\""));
            assert!(has_test || !run(name, &[]).is_empty(), "{name}.c prints nothing");
        }
    }
}

#[test]
fn solve() {
    let lines = run("solve", &[]);
    let expected = [(-0.866025403784439, 0.5, 1), (0.0, -1.0, 2), (0.866025403784439, 0.5, 1)];
    assert_eq!(lines.len(), 3 * expected.len());
    for (index, (lines, (x, y, multiplicity))) in lines.chunks(3).zip(expected).enumerate() {
        assert_eq!(lines[0], format!("solution {}, multiplicity {multiplicity}", index + 1));
        for (line, name, value) in [(&lines[1], "x", x), (&lines[2], "y", y)] {
            assert!(line.starts_with(&format!("  {name} = {value}, the root of ")), "{line}");
            let (lo, hi) = line.split_once('[').unwrap().1.trim_end_matches(']').split_once(", ").unwrap();
            let (lo, hi) = (fraction(lo), fraction(hi));
            assert!(lo - 1e-15 <= value && value <= hi + 1e-15 && hi - lo <= f64::abs(value) / 256.0, "{line}");
        }
    }
    assert_eq!(lines[2], "  y = 0.5, the root of 2*x - 1 in [1/2, 1/2]");
}

#[test]
fn roots() {
    let root = "1.41421356237309504880168872421, multiplicity 1";
    assert_eq!(run("roots", &[]), [&format!("-{root}"), "1/3, multiplicity 2", root]);
}

#[test]
fn inequalities() {
    let lines = run("inequalities", &[]);
    let finite =
        ["apart: 0 solution(s)", "touching: 2 solution(s) (-2, -2) (2, 2)", "touching, x > 0: 1 solution(s) (2, 2)"];
    assert_eq!(lines[..3], finite);
    let points = lines[3].strip_prefix("overlapping: a set of dimension 2, with for example (").unwrap();
    let pairs = points.trim_end_matches(')').split(") (").map(|point| point.split_once(", ").unwrap());
    let points: Vec<_> = pairs.map(|(x, y)| (fraction(x), fraction(y))).collect();
    assert!(points.iter().all(|(x, y)| x * x + y * y < 9.0 && x * y > 4.0), "{points:?}");
    assert!(points.iter().any(|point| point.0 < 0.0) && points.iter().any(|point| point.0 > 0.0), "{points:?}");
}

#[test]
fn formulas() {
    let expected = [
        "roots: 0.25 4",
        "the diamond meets the lines: (-1, 0) (-0.414214, -0.585786) (0.414214, 0.585786) (1, 0)",
        "a point of it outside the disc: none",
        "its components: 1",
    ];
    assert_eq!(run("formulas", &[]), expected);
}

/// The digits are those of the doubles nearest to 0.1, 0.2 and 0.3, and not of the tenths.
#[test]
fn expressions() {
    let expected = [
        "the highest point has x: 0.10000000000000000555",
        "and y: 0.50000000000000000000",
        "the greatest x + y: 0.72426406871192851559",
        "the circle's function there: 0",
    ];
    assert_eq!(run("expressions", &[]), expected);
}

#[test]
fn algebraic_numbers() {
    let expected = [
        "sqrt(2) + sqrt(3): 3.146264369941972342329135",
        "its floor: 3",
        "equal to sqrt(5 + sqrt(24)): yes",
        "between sqrt(2) and sqrt(3): 3/2",
        "sign of x^2*y^2 - 6 at (sqrt(2), sqrt(3)): 0",
        "its roots at x = sqrt(2) with y < sqrt(3): 1",
    ];
    assert_eq!(run("algebraic_numbers", &[]), expected);
}

#[test]
fn arrangement() {
    let expected = [
        "8 vertices, 14 edges, 7 faces",
        "(1/2, root(x^2 - 2, 2)) is in a face",
        "bounded face around (-1, 0) with 4 sides, signs ---",
        "(0, 4) is in a vertex",
        "(3, 5) is in an edge",
        "it runs from (0, 4) to (6, 4)",
    ];
    assert_eq!(run("arrangement", &[]), expected);
}

#[test]
fn topology() {
    let expected = [
        "2 components: 1 bounded, 1 inside another",
        "2 ends at infinity",
        "singular at (-1, 0): 0 branches to the left, 0 to the right",
        "singular at (0, 0): 2 branches to the left, 2 to the right",
    ];
    let picture = scratch("example.svg");
    assert_eq!(run("topology", &[&picture]), expected);
    let svg = std::fs::read_to_string(&picture).unwrap();
    std::fs::remove_file(picture).unwrap();
    assert!(svg.contains("<svg") && svg.contains("<path") && svg.trim_end().ends_with("</svg>"));
}

#[test]
fn empty_circle() {
    let expected = ["x = 4.07275162493", "y = 2.54607424365", "s = 9.61724960288"];
    assert_eq!(run("empty_circle", &[]), expected);
}

#[test]
fn classify() {
    let expected = [
        "0 for a in (-inf, -2.125)",
        "2 for a in [-2.125, -2.125]",
        "4 for a in (-2.125, -1)",
        "3 for a in [-1, -1]",
        "2 for a in (-1, 1)",
        "1 for a in [1, 1]",
        "0 for a in (1, inf)",
    ];
    assert_eq!(run("classify", &[]), expected);
}

#[test]
fn batch() {
    let expected = [
        "distance 0: infinite_solutions",
        "distance 1: 2 point(s)",
        "distance 2: 1 point(s)",
        "distance 3: 0 point(s)",
    ];
    assert_eq!(run("batch", &[]), expected);
}
