//! What is refused, where, and for which cause.

use super::*;
use crate::job::ErrorKind;

/// A `§` in each text marks the place of the error, and is taken out before reading.
pub(super) fn all_refused(cases: &[(&str, &str)], names: Option<&[Name; 2]>) {
    let mut report = Vec::new();
    for (marked, cause) in cases {
        let (before, after) = marked.split_once('§').unwrap();
        let place = (before.matches('\n').count() + 1, before.rsplit('\n').next().unwrap().chars().count() + 1);
        match shown(&format!("{before}{after}"), names) {
            Err(e) if e.kind() == ErrorKind::Parse && e.position() == Some(place) && e.message().contains(cause) => {}
            other => report.push(format!("{marked:?}: {:?}", other.map_err(|error| error.to_string()))),
        }
    }
    assert!(report.is_empty(), "{}", report.join("\n"));
}

#[test]
fn what_is_no_formula() {
    let cases = [
        ("y = §cos(x)", "function"),
        ("y = §sinx", "function"),
        ("x - §foo(x)", "unknown function"),
        ("x - §f(x)", "unknown function"),
        ("x² − §π", "not a rational"),
        ("x^2 + §I", "constant"),
        ("x + §NaN", "not a rational"),
        ("x/§(3 - 3)", "division by zero"),
        ("§0^-1 + x", "division by zero"),
        ("2^§x", "exponent"),
        ("x = §±1", "two relations"),
        ("x §% 2 - y", "remainder"),
        ("y§' = x", "derivative"),
        ("a, b\n§101\na + b", "characteristic"),
        ("§ring r = 7,(x,y),dp;\nx + y", "characteristic"),
        ("§R.<x,y> = GF(5)[]\nx + y", "characteristic"),
        ("§x = symbols('x', positive=True)\nx**2 - 2", "assumption"),
        ("Solve[{x == y, x^2 == 2}, {x, y}, §Modulus -> 7]", "ignored"),
    ];
    all_refused(&cases, None);
}

#[test]
fn what_is_ambiguous() {
    let cases = [
        ("y = 2§,5x", "decimal comma"),
        ("[x + 0§,5*y, y]", "decimal comma"),
        ("[x + 1§,5*y, y]", "decimal comma"),
        ("{x = 1§,5; y = 2}", "decimal comma"),
        ("x = 1§,000", "decimal comma"),
        ("y*(1§,5 + x)", "decimal comma"),
        ("x = 1§{,}5", "decimal comma"),
        ("x = 10 §000", "two numbers"),
        ("x = 1.2§.3", "two numbers"),
        ("x §2 + y", "exponent or a factor"),
        ("(x + 1)§2", "exponent or a factor"),
        ("§x3 - y", "`x3`"),
        ("§a2b + a", "`a2b`"),
        ("§x2 - 2", "`x2`"),
        ("y = §mx", "product"),
        ("§ab + a", "product"),
        ("x = 1§½", "fraction"),
        ("x/2§y", "divisor"),
        ("6/2§(1 + 2) - x", "divisor"),
        ("x^2§^3", "a^(b^c)"),
        ("x = 0.333§...", "left out"),
        ("x = §0x1F", "hexadecimal"),
        ("e^2 + f = §2e-1", "float"),
        ("x + y = 1 §x - y = 0", "another relation"),
        ("x + y - 1\t§x - y", "nothing joins"),
        ("[x^2 - 1 §y - x]", "square brackets"),
        ("[x^2 - y\n §-x + 1]", "square brackets"),
        ("x + y = 3 §(1)", "label"),
        ("§1. x + y\n2. x - y", "number the lines"),
        ("x§, y > 0", "both names"),
        ("x^2 = y \\\\ §-x", "row"),
        ("\\begin{matrix} x + y & §x - y \\end{matrix}", "nothing joins"),
        ("x - §g(1)", "a call"),
        ("x + §axy", "product"),
        ("x = 1, §-1", "another value"),
        ("u = t^2; solve(u == 4, t == 2, §u)", "unknown or an equation"),
        ("y = x§:2", "colon"),
        (" §3\nx  - y", "exponents"),
        ("x\n§2\n+y\n2\n=1", "exponents"),
        ("x + y\n  §-x", "continue"),
        ("x + y\n§-x;", "continue"),
        ("x != §y != 1", "chain"),
        ("[x - y, x^2 - 2], §[x, y]", "variables"),
        ("§f := x + y; g := f*x", "list"),
        ("f := x; g := y; §h := x + y; [f, g]", "never used"),
        ("f = x + y\n§f = x - y", "twice"),
        ("§x := 2; x + y", "cannot be defined"),
        ("§y(x) = x^2", "cannot be defined"),
        ("f(x, y) := x - y; §f(y)", "arguments"),
    ];
    all_refused(&cases, None);
    all_refused(&[("§x1 + y", "`x1`"), ("§x2^2", "exponent already"), ("x + §t", "not among")], Some(&names("x", "y")));
}

#[test]
fn what_is_malformed() {
    let cases = [
        ("§ # only a remark\n", "no polynomial"),
        ("§[]", "no polynomial"),
        ("x*§(y + 1\ny", "`(` is never closed"),
        ("x + 1§)", "closes no bracket"),
        ("(x + 1§]", "does not match"),
        ("x\r\ny §+", "must follow"),
        ("x + §* y", "must come before"),
        ("x + (y §= 1)", "inside an expression"),
        ("[x, y + 1] §= 0", "cannot stand here"),
        ("x §(* open", "never closed"),
        ("x³ ≤ ⅔ §€", "U+20AC"),
        ("x + §\\int y", "\\int"),
        ("2 + §ans", "cannot name"),
        ("§t, t\n0\nt", "one name"),
        ("x§\0", "U+0000"),
    ];
    all_refused(&cases, None);
}

#[test]
fn headers_and_declarations_never_become_relations() {
    let cases = [
        ("§x, y\nx^2 - 2\ny - 1", "list the variables"),
        ("unknowns: §x, y\nx^2 - 2\ny - 1", "list the variables"),
        ("x^2 - 2;\ny - 1;\n§x, y;", "list the variables"),
        ("_a, _b\n§65521\n_a - 1", "characteristic"),
        ("§x, y\n0", "no polynomial"),
    ];
    all_refused(&cases, None);
    let same = "x^2 - 2; y - 1";
    let cases = [
        ("_xx[1], _xx[2]\n0\n_xx[1]^2-2,\n_xx[2]-1", "_xx[1]^2 - 2; _xx[2] - 1"),
        ("x_{1}, x_{2}\n0\nx_{1}^2-2,\nx_{2}-1", "x_1^2 - 2; x_2 - 1"),
        ("ring r = 0, (_b, _a), dp;\nideal i = _a + _b;", "_b + _a"),
        ("```\nx, y\n0\nx^2-2,\ny-1\n```", same),
        ("// made by a script\nx, y;\n0;\nx^2-2,\ny-1", same),
        ("x,\ny\n0\nx^2-2,\ny-1", same),
        ("x y\n0\nx^2-2,\ny-1", same),
        ("2\nx^2 - 2;\ny - 1;", same),
        ("2 2\nx^2 - 2;\ny - 1;", same),
        ("x,\ny,\n0,\nx - 1", "x; y; 0; x - 1"),
        ("solve(sym('x^2 = 2'), str2sym(\"y == 1\"))", same),
        ("a = sym('x^2 = 2');\nb = sym('y = 1');\nsolve(a, b)", same),
    ];
    all_read_as(cases, None);
}

#[test]
fn hints_fit_what_was_written() {
    let cases = [
        ("§sin(t) + cos(t) = 1", "s^2 + c^2 = 1"),
        ("; a benchmark\n§(declare-fun c () Real)\n(assert (<= (* c c) 2.0))", "SMT-LIB"),
        ("§Point(0, 0)", "x = 0, y = 0"),
        ("(x + §I*y)^3 = 1", "imaginary unit"),
        ("a + §i*b = 1", "imaginary unit"),
        ("x - §S.Half", "member of a module"),
        ("§np.roots([1, 0, -4])", "member of a module"),
        ("§[1, -9, 27, -27]", "`x^3 - 9*x^2 + 27*x - 27`"),
        ("p = §[-1/2; 0; 1 - 3]", "`-1/2*x^2 + (1 - 3)`"),
        ("solve(§{2, 0, -1}, x)", "`2*x^2 - 1`"),
        ("§1,\n0,\n-4", "`x^2 - 4`"),
        ("§[1\n0\n4]", "`x^2 + 4`"),
    ];
    all_refused(&cases, None);
}

#[test]
fn a_float_in_an_exponent_gets_advice_when_it_passes_a_limit() {
    let error = shown("x**1.2999999999999998 - 2", None).unwrap_err();
    assert!(error.kind() == ErrorKind::Limit && error.message().contains("Rational(13, 10)"), "{error}");
    assert!(!shown("x^99999999999", None).unwrap_err().message().contains("Rational"));
}
