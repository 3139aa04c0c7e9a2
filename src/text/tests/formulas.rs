//! Quotients, roots, bars, logic and ranges.

use fastrand::Rng;

use super::*;
use crate::formula::tests::formula;
use crate::job::ErrorKind;

#[test]
fn each_notation_has_its_meaning() {
    let groups: [(&str, &[&str]); 14] = [
        (
            "sqrt(x) - y",
            &["x^(1/2) = y", "x**0.5 - y", "Sqrt[x] == y", "\\sqrt{x} = y", "\\sqrt x = y", "√x = y", "√(x) = y"],
        ),
        ("x^(1/3)", &["cbrt(x)", "surd(x, 3)", "\\sqrt[3]{x}", "∛x"]),
        ("2*y*sqrt(3)", &["2√3 y", "2*sqrt(3)*y"]),
        (
            "abs(x) + 2*abs(y) - 1",
            &["|x| + 2|y| = 1", "Abs[x] + 2 Abs[y] == 1", "\\left|x\\right| + 2\\lvert y\\rvert = 1"],
        ),
        ("abs(abs(x) - abs(y))", &["||x| - |y||"]),
        ("max(x, y, 1)", &["Max[x, y, 1]", "\\max(x, \\max\\left(y, 1\\right))"]),
        ("12/y", &["\\frac{12}{y}", "12*y^-1"]),
        ("x*root(x^2 - 5, 2)", &["root(t^3 - 5*t, 3)*x", "x root(x^2 - 5, 2, 3)"]),
        (
            "x > 0 or (y > 0 and y - 1 < 0)",
            &[
                "x > 0 or y > 0 and y < 1",
                "x > 0 || y > 0 && y < 1",
                "(x > 0) | ((y > 0) & (y < 1))",
                "Or(x > 0, And(y > 0, y < 1))",
            ],
        ),
        (
            "x > 0 or y > 0; y - 1 < 0",
            &["x > 0 or y > 0, y < 1", "x > 0 ∨ y > 0\ny < 1", "(x > 0 \\lor y > 0) \\land y < 1"],
        ),
        (
            "x <= 0; y <= 0",
            &["not (x > 0 or y > 0)", "!(x > 0) && !(y > 0)", "~(x > 0) & Not(y > 0)", "¬x > 0\nnot y > 0"],
        ),
        ("-x <= 0; x - 1 < 0", &["x in [0, 1)", "x ∈ [0,1)", "x \\in \\left[0, 1\\right)"]),
        ("y; -x - 1 < 0", &["y = 0\nx in (-1, inf)", "y = 0 and x in (-1, ∞)"]),
        ("p - 1 or q - 1", &["p = 1 or q = 1"]),
    ];
    all_read_as(groups.iter().flat_map(|(wanted, texts)| texts.iter().map(move |text| (*text, *wanted))), None);
}

#[test]
fn what_may_mean_two_things_is_refused() {
    let cases = [
        ("|x|y|x| = 1", "abs("),
        ("|2|x| - 1| = y", "abs("),
        ("y = 2||x| - 1|", "comparison"),
        ("x > 0 | y > 0", "`or`"),
        ("1/xy = 1", "divisor"),
        ("1/x y = 1", "divisor"),
        ("√2x = y", "brackets"),
        ("x = 1 or, y = 2", "must follow"),
        ("x in [0, 1, 2]", "range"),
        ("x^sqrt(2) = y", "rational"),
        ("root(t^2 - 2, 3)*x = 1", "root"),
    ];
    for (text, cause) in cases {
        let error = shown(text, None).unwrap_err();
        assert!(error.kind() == ErrorKind::Parse && error.message().contains(cause), "{text}: {error}");
    }
    let alternating = ["x > 0 or (y > 0 and (".repeat(2000), "x > 1".into(), "))".repeat(2000)].concat();
    assert_eq!(shown(&alternating, None).unwrap_err().kind(), ErrorKind::Limit);
}

#[test]
fn functions_nest_as_deep_as_brackets() {
    let deep = ["abs(".repeat(5000), "x".into(), ")".repeat(5000)].concat();
    assert_eq!(shown(&deep, None).unwrap(), deep);
}

#[test]
fn a_formula_is_no_polynomial() {
    for (text, cause) in
        [("sqrt(2)*x", "sqrt"), ("y - 1/x", "division"), ("x^1.5", "exponent"), ("x = 1 or y = 2", "`or`")]
    {
        let error = parse_poly(&Job::plain(), text, None).unwrap_err();
        assert!(error.kind() == ErrorKind::Parse && error.message().contains(cause), "{text}: {error}");
    }
}

#[test]
fn formulas_read_back() {
    let (job, rng) = (&Job::plain(), &mut Rng::with_seed(72));
    for _ in 0..3000 {
        let (formula, names) = (formula(job, rng, 2), names("u", "v"));
        let formula = formula.map(|condition| condition.renamed(job, &plain_names(), &names)).unwrap();
        // Both the text as it was built and the collected one read back.
        let written = write_expression(job, formula.condition()).unwrap();
        let read = |text: &str| parse_system(job, text, Some(&names)).unwrap_or_else(|error| panic!("{text}: {error}"));
        assert_eq!(read(&written).relations, formula.conjuncts(job).unwrap(), "{written}");
        let text = write_formula(job, &formula, &names, &names).unwrap();
        let parsed = read(&text);
        assert_eq!(parsed.relations, formula.conjuncts(job).unwrap(), "{text}");
        let value = Stored::System(parsed);
        assert_eq!(load(job, &store(job, &value).unwrap()), Ok(value));
    }
}

#[test]
fn a_stored_sample_of_version_2_keeps_its_meaning() {
    let job = &Job::plain();
    let value = Stored::System(parse_system(job, "solve([sqrt(t) = 1/t or |t| = root(u^3 - 2, 1)], t)", None).unwrap());
    let text = include_str!("../../../tests/stored/v2-system.txt");
    assert_eq!(store(job, &value).unwrap(), text);
    assert_eq!(load(job, text), Ok(value));
}
