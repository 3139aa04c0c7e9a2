//! A documented meaning that the writer may not intend stays, with a note.

use super::*;
use crate::job::{Options, Signals};

fn notes(text: &str) -> Vec<String> {
    let (options, signals) = (Options::default(), Signals::default());
    parse_system(&Job::new(&options, &signals), text, None).unwrap_or_else(|error| panic!("{text}: {error}"));
    signals.take_notes()
}

#[test]
fn each_doubt_has_one_note_with_its_place() {
    let cases = [
        ("y = 4\nf(x) = x^2", "y - 4; x^2", "line 2, column 1", "graph"),
        ("f(x) = x^2; g(x) = x + 2", "x^2; x + 2", "line 1, column 1", "graph"),
        ("x - (-1)^(2/3)", "x - (-1)^(2/3)", "line 1, column 5", "surd"),
        ("x - Pow(1 - 9, 1/3)", "x - (-8)^(1/3)", "line 1, column 9", "surd"),
        ("y = root(x^2 - 9, 2)", "y - 3", "line 1, column 5", "surd"),
        ("x = 0.1(6)", "x - 3/5", "line 1, column 8", "repeating"),
        ("x~ - 1, x~ > 0", "x - 1; x > 0", "line 1, column 2", "assumption"),
        ("solve(x - a, x)", "x - a", "line 1, column 14", "`a` is read as an unknown"),
        ("x^2 - 4, x", "x^2 - 4; x = 0", "line 1, column 10", "`x = 0`"),
        ("x^2 - 4\n3", "x^2 - 4; 3 = 0", "line 2, column 1", "never holds"),
        ("x^0.3333 = 2", "x^(3333/10000) = 2", "line 1, column 3", "Rational"),
        ("min(x^2)", "x^2", "line 1, column 1", "minimize"),
        ("t^2 + I", "t^2 + I", "line 1, column 7", "imaginary"),
        ("x - Float(1.5, 3)", "x - 3/2", "line 1, column 5", "precision"),
    ];
    for (text, meaning, place, advice) in cases {
        assert_eq!(shown(text, None), shown(meaning, None), "{text}");
        let notes = notes(text);
        assert!(matches!(&notes[..], [note] if note.starts_with(place) && note.contains(advice)), "{text}: {notes:?}");
    }
}

#[test]
fn plain_text_has_none() {
    let texts = [
        "f(x) = x^2 - 2\nx > 0",
        "f(x) = x^2\nf(x) = y",
        "x = cbrt(-8) + 8^(1/3) + y^(1/3)",
        "y = x*root(t^2 - 9, 2) + root(x^2 - 2, 1, 2)",
        "solve([x^2 + y^2 - 1, x], [x, y])",
        "x^2 + y^2 - 1, x",
        "y = 0.5(x + 1)^0.25",
    ];
    for text in texts {
        assert_eq!(notes(text), [""; 0], "{text}");
    }
}
