//! Functions of their own arguments, derivatives and cases.

use std::time::Duration;

use super::refusals::all_refused;
use super::*;
use crate::job::{ErrorKind, Options};

fn all_groups_read(groups: &[(&str, &[&str])]) {
    all_read_as(groups.iter().flat_map(|(wanted, texts)| texts.iter().map(move |text| (*text, *wanted))), None);
}

fn value(text: &str) -> Result<String> {
    let job = &Job::plain();
    Ok(parse_real(job, text)?.to_rational(job)?.unwrap().to_string())
}

#[test]
fn functions_take_any_arguments() {
    all_groups_read(&[
        (
            "x^2 - y - 2; y^2 - x - 2",
            &[
                "f(t) := t^2 - 2\nf(x) = y\nf(y) = x",
                "f(x) = x^2 - 2\nf(x) = y\nf(y) = x",
                "f[t_] := t^2 - 2; Solve[{f[x] == y, f[y] == x}, {x, y}]",
                "f := t -> t^2 - 2; f(x) = y; f(y) + 1 = x + 1",
                "f = @(u, v) u^2 - v - 2; f(x, y), f(y, x)",
                "f(x, y) := x^2 - 2 = y; f(x, y); f(y, x)",
            ],
        ),
        ("x^4 - 4*x^2 - y + 2", &["f(t) := t^2 - 2; f(f(x)) = y", "f(t) := t^2 - 2; g(t) := f(f(t)); g(x) = y"]),
        ("x - 4", &["f(t) := t^2; x = f(2)", "f[t_] := t^2; x == f[2]", "f(t) := 8/t; x - f(2)"]),
        ("-2*x + 9", &["f(t) := t^2; f(3) = 2x", "d(a, b, c, e, g) := a + bc + e*g; d(1, 2, 4, -2, x)"]),
        ("x*y^2 + y", &["f(x, y) := x^2y + x; f(y, x)", "f(x, y) := yx^2 + x; f(y, x)", "f(t) := xt^2 + t; f(y)"]),
        ("x^2 - x - 1", &["f(x) := x^2; f(x) = x + 1"]),
        ("x - 1 > 0 or y > 0", &["p(t) := t > 0; p(x - 1) or p(y)"]),
        ("t^2 - 2", &["f(t) := t^2 - 2", "f(t) := t^2; f = 2"]),
    ]);
    assert_eq!(parse_system(&Job::plain(), "f(t) := t^2; f(u) = v", None).unwrap().names, names("u", "v"));
}

#[test]
fn derivatives_have_many_spellings() {
    all_groups_read(&[
        (
            "3*x^2*y^2",
            &[
                "diff(x^3*y^2, x)",
                "D[x^3 y^2, x]",
                "sp.Derivative(x**3*y**2, x)",
                "f := x^3*y^2; derivative(f, x) = 0",
                "\\frac{d}{dx}\\left(x^3 y^2\\right)",
                "f := x^3 y^2; \\frac{\\partial f}{\\partial x}",
                "f(t) := t^3; g(t) := diff(f(t), t); g(x)*y^2",
            ],
        ),
        (
            "6*x*y^2",
            &[
                "diff(x^3*y^2, x, 2)",
                "diff(x^3*y^2, x, x)",
                "diff(x^3*y^2, x$2)",
                "diff(x^3*y^2, (x, 2))",
                "D[x^3 y^2, {x, 2}]",
                "diff(diff(x^3*y^2, x), x)",
                "\\frac{\\mathrm{d}^2}{\\mathrm{d}x^{2}}(x^3 y^2)",
            ],
        ),
        (
            "6*x^2*y",
            &["diff(x^3*y^2, x, y)", "diff(x^3*y^2, [x, y])", "\\frac{\\partial^2}{\\partial x \\partial y}(x^3 y^2)"],
        ),
        ("2*x*z + y", &["diff(x*z^2 + y*z, z)"]),
        ("y", &["diff(x^2, x, 4000000000) + y", "diff(y, y, 0)"]),
        ("D*x + D", &["D(x + 1) + 0*D"]),
        ("x - y", &["diff(x, y) := x - y; diff(x, y)"]),
    ]);
}

#[test]
fn cases_have_the_defaults_of_their_systems() {
    all_groups_read(&[
        (
            "Piecewise((x^2, x < 0), (y, 0)) - 4",
            &[
                "Piecewise((x**2, x < 0), (y, True)) = 4",
                "Piecewise[{{x^2, x < 0}}, y] == 4",
                "piecewise(x < 0, x^2, y) = 4",
            ],
        ),
        (
            "Piecewise((1, x > 0 and y > 0))",
            &["Piecewise((1, (x > 0) & (y > 0)))", "Piecewise((1, And(x > 0, y > 0)))"],
        ),
        ("-Piecewise((1, u), (2, 0)) + v", &["v = Piecewise[{{1, u == 0}}, 2]", "v = piecewise(u = 0, 1, 2)"]),
    ]);
    let values = [
        ("2*Piecewise((1, 1 > 2), (5, 1 < 2 or 2 < 1), (7, True)) + 1", "11"),
        ("Piecewise[{{1, 1 > 2}, {2, False}}]", "0"),
        ("piecewise(1 > 2, 1)", "0"),
        ("piecewise(3 in [0, 1], 1/(sqrt(4) - 2), not 2 < 1, 4, 5)", "4"),
        ("f(t) := piecewise(t < 0, -t, t^2); f(-3) + f(2)", "7"),
        ("f(t) := diff(abs(t) + sqrt(t), t); f(4)", "5/4"),
    ];
    for (text, wanted) in values {
        assert_eq!(value(text).as_deref(), Ok(wanted), "{text}");
    }
    for text in ["Piecewise((1, 1 > 2))", "f(t) := diff(abs(t), t); f(0)", "f(t) := 1/t; f(0)"] {
        assert!(value(text).unwrap_err().message().contains("not a real number"), "{text}");
    }
    assert!(value("f(t) := t^2; f(x)").unwrap_err().message().contains("the variable `x`"));
}

#[test]
fn a_division_by_zero_in_an_idle_case_reads_back() {
    let written = shown("f(t) := piecewise(t = 0, 1, 1/t); x = f(0)", None).unwrap();
    assert_eq!(written, "-Piecewise((1, 0), (sqrt(-1), 0)) + x");
    let job = &Job::plain();
    let expression = parse_expression(job, "f(t) := piecewise(t = 0, 1, 1/t); f(0)", None).unwrap();
    assert_eq!(value(&write_expression(job, &expression).unwrap()).unwrap(), "1");
}

#[test]
fn doubtful_uses_are_refused() {
    let cases = [
        ("f(t) := t^2; §f(x, y)", "number of arguments"),
        ("f(t) := t^2; f(x) + §f", "is a function"),
        ("§f(t, t) := t^2; f(x, y)", "two parameters"),
        ("a := x^2; f(§x) := a + 1; f(y)", "also a variable"),
        ("f(t) := §at; f(x)", "product"),
        ("f(t) := §root(t^3 - t, 3); f(x)", "radical"),
        ("f(e) := §2e-1; f(x)", "float"),
        ("f(n) := x^§n; f(2)", "exponent"),
        ("f(t) := t > 0; 1 + §f(x)", "inside an expression"),
        ("§f(t) := f(t - 1); f(x)", "cannot be defined"),
        ("f(t) := §diff(t^2, x); f(x)", "before or after"),
        ("§diff(x^2)", "diff(x^2*y, x)"),
        ("§diff(x^2, 2)", "diff(x^2*y, x)"),
        ("diff(x^2, §x + 1)", "diff(x^2*y, x)"),
        ("diff(x^2, x, §1/2)", "diff(x^2*y, x)"),
        ("D[x^2, §{{x, y}}]", "diff(x^2*y, x)"),
        ("D[x^2, §{x, y}]", "diff(x^2*y, x)"),
        ("diff(§y, x) = x", "no function"),
        ("diff(§y(x), x) = x", "unknown function"),
        ("§\\frac{d}{dx} x^2 + y", "brackets"),
        ("§\\frac{d^2}{dx}(x^2)", "brackets"),
        ("\\frac{d}{dx}(x + 1)§^2", "reaches"),
        ("\\frac{§dy}{dx} = x", "product"),
        ("§piecewise(x < 0, , 1)", "write cases"),
        ("§Piecewise(x, x < 0)", "write cases"),
        ("Piecewise((x, §y))", "a condition is a relation"),
        ("piecewise(§x, x < 0)", "a condition is a relation"),
    ];
    all_refused(&cases, None);
}

#[test]
fn the_limits_hold_through_functions() {
    let cases = [
        ("f(t) := t^1001; f(f(x))", "degree"),
        ("f(t) := abs(t^1001); f(x^1000)", "degree"),
        ("f(t) := t^200 + y; f(x^200)", "degree"),
        ("f(t) := t^9999; x - f(f(3))", "bits"),
        ("f(t) := t^-9999; x - f(f(3))", "bits"),
    ];
    for (text, cause) in cases {
        let error = parse_system(&Job::plain(), text, None).unwrap_err();
        assert!(error.kind() == ErrorKind::Limit && error.message().contains(cause), "{text}: {error}");
    }
}

#[test]
fn growth_meets_the_budget_and_the_clock() {
    let doubling: String = (0..80).map(|k| format!("f{}(t) := f{k}(f{k}(t));", k + 1)).collect();
    for text in [format!("f0(t) := abs(t + 1); {doubling} f80(x)"), "diff(sqrt(x^2 + 1)/(x + y), x, 1000)".into()] {
        let small = Job::with(Options { memory_limit: Some(10_000_000), ..Options::default() });
        assert_eq!(parse_system(&small, &text, None).unwrap_err().kind(), ErrorKind::Limit);
        let hurried = Job::with(Options { time_limit: Some(Duration::from_millis(5)), ..Options::default() });
        assert_eq!(parse_system(&hurried, &text, None).unwrap_err().kind(), ErrorKind::Timeout);
    }
}

#[test]
fn deep_nesting_fits_a_small_stack() {
    let read = || {
        let nested = |open: &str, close: &str, depth: usize| [&open.repeat(depth), "x", &close.repeat(depth)].concat();
        assert_eq!(shown(&format!("f(t) := t + 1; {}", nested("f(", ")", 9000)), None).unwrap(), "x + 9000");
        assert_eq!(shown(&nested("diff(x^2 + ", ", x)", 1000), None).unwrap(), "2*x + 2");
        let cases = nested("Piecewise((", ", y > 0))", 1000);
        assert_eq!(shown(&cases, None).unwrap(), cases);
    };
    std::thread::Builder::new().stack_size(256 << 10).spawn(read).unwrap().join().unwrap();
}
