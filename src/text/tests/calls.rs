//! Each argument of a call and each part of a declaration is understood or refused.

use fastrand::Rng;

use super::refusals::all_refused;
use super::*;
use crate::job::ErrorKind;

/// Texts that are read. Each `§` is a place for one more argument, and each `¶` one for a word after a blank.
const CALLS: &[&str] = &[
    "solve(x^2 - 4§)",
    "solve(x^2 - 4§, x§)",
    "solve(x^2 + y^2 == 4§, x == y§, x§, y§, 'Real', true§)",
    "sp.solve([x**2 - 4, y - x]§, [x§, y§]§, dict=True§)",
    "f := t^2 - 4; fsolve(f§, t = 0..3§)",
    "fsolve({x^2 = 4, y = x}§, {x = 0..3§, y = 0..3}§)",
    "vpasolve(x^2 == 4§, x§)",
    "nonlinsolve([x**2 - 4]§, [x]§)",
    "solve_poly_system([x**2 - 4, y]§, x, y§)",
    "solveset(x**2 - 4§, x§, S.Reals§)",
    "Solve[x^2 == 4§, x§, Reals§]",
    "NSolve[{x^2 == 4, y == x}§, {x, y}§, WorkingPrecision -> 30§]",
    "Reduce[x^2 < 4§, x§]",
    "RootFinding:-Isolate([x^2 - 4, y]§, [x, y]§, digits = 20§)",
    "Poly(x**2 - 4§, x§, domain='ZZ'§)",
    "collect(x^2 - 4§, [x§]§, distributed§)",
    "Collect[x^2 - 4§, x§]",
    "Symbol('x'§, real=True§)**2 - 4",
    "x - Float('0.125'§, precision=53§)",
    "x - Float(125, -3§)",
    "x - Rational(1, 2§)",
    "x - Integer(2§)",
    "Eq(x**2, 4§)",
    "Lt(x**2, 4§)",
    "expand(x^2 - 4§)",
    "simplify(x^2 - 4§)",
    "sympify('x^2 - 4'§)",
    "sqrt(x§) - 2",
    "abs(x§) - 2",
    "surd(x, 3§) - 2",
    "Pow(x, 2§) - 4",
    "x - root(t^2 - 2, 1, 2§)",
    "Matrix([x^2 - 4]§)",
    "System([x^2 - 4]§)",
    "ideal(x^2 - 4§)",
    // Every argument of these is an operand or a relation, so a word is refused as a doubtful third variable.
    "Max(x, y§) = 2 or And(x > 0, y > 0§) or Or(x < 0, y < 0§)",
    "x = symbols('x'§, real=True§)\nx**2 - 4",
    "x = sympy.Symbol('x'§)\nx**2 - 4",
    "var('x'§, domain='real'§)\nx^2 - 4",
    "x = sym('x'§);\nx^2 - 4",
    "syms x¶ real¶\nx^2 - 4",
    "@variables x¶\nx^2 - 4",
    "R.<x> = PolynomialRing(QQ§, order='lex'§)\nx^2 - 4",
    "R, (x, y) = polynomial_ring(QQ§, [\"x\", \"y\"]§)\nx^2 - 4",
    "R = QQ[x§]\nx^2 - 4",
    "ring r = 0, (x, y), (dp§);\nx^2 - 4",
];

const DOMAINS: &[&str] =
    &["Integers", "NegativeReals", "PositiveIntegers", "S.Naturals", "Complexes", "complex", "Primes", "positive"];

/// An argument that nobody has given a meaning, or a domain or an option that changes the question.
fn stranger(rng: &mut Rng, is_word: bool) -> String {
    let word: String = ["zq".into(), (0..rng.usize(2..8)).map(|_| rng.char('a'..='w')).collect::<String>()].concat();
    match rng.usize(..if is_word { 2 } else { 11 }) {
        0 => word,
        1 => DOMAINS[rng.usize(..DOMAINS.len())].into(),
        2 => format!("{word}=True"),
        3 => format!("{word} = {}", rng.u8(..)),
        4 => format!("{word} -> {}", rng.u8(..)),
        5 => format!("{word} = 0..1"),
        6 => format!("{{{word} = 1}}"),
        7 => format!("domain={word}"),
        8 => format!("GF({})", rng.u8(2..)),
        9 => ["modulus=3", "real=False", "positive=True", "maxsols=2"][rng.usize(..4)].into(),
        _ => format!("{word}(x)"),
    }
}

#[test]
fn an_unknown_argument_is_refused_in_every_kind_of_call() {
    let rng = &mut Rng::with_seed(22);
    let plain = |text: &str| text.replace(['§', '¶'], "");
    let mut report = Vec::new();
    for call in CALLS {
        shown(&plain(call), None).unwrap_or_else(|error| panic!("{call}: {error}"));
        for (place, mark) in call.match_indices(['§', '¶']) {
            let is_word = mark == "¶";
            for _ in 0..100 {
                let argument = [if is_word { " " } else { ", " }, &stranger(rng, is_word)].concat();
                let text = plain(&[&call[..place], &argument, &call[place..]].concat());
                match shown(&text, None) {
                    Err(error) if error.kind() == ErrorKind::Parse => {}
                    other => report.push(format!("{text:?}: {other:?}")),
                }
            }
        }
    }
    assert!(report.is_empty(), "{}", report.join("\n"));
}

#[test]
fn values_to_start_from_are_no_equations() {
    let cases = [
        ("fsolve({x^2 + y^2 = 4, x*y = 1}, §{x = 2, y = 0.5})", "not read"),
        ("fsolve(x^2 + 2*x - 8 = 0, §x = 0)", "not read"),
        ("solve(x^2 = 9, §x = 1)", "not read"),
        ("solve(x^2 = 9, §k = 1)", "not read"),
        ("vpasolve(x^2 - 9 == 0, §1)", "not read"),
        ("vpasolve(x^2 - 9 == 0, x, §[0, 5])", "not read"),
        ("x0 = 1; vpasolve(x^2 - 9 == 0, §x0)", "not read"),
        ("v := {x}; solve(x^2 - 9, §v)", "not read"),
        ("solve(x^2 - 9, §guess)", "no variable"),
        ("NSolve[x^2 == 9, x, §20]", "not read"),
        ("fsolve(x^2 - 9, §0..5)", "needs its variable"),
    ];
    all_refused(&cases, None);
}

#[test]
fn what_would_change_a_value_is_refused() {
    let cases = [
        ("solve(§root(25 - x^2, 2) - 4, x)", "radical"),
        ("f := §root(25 - t^2, 2); solve(f - 4, t)", "radical"),
        ("f := x^2 - 2; y = §root(f, 1)", "no definitions"),
        ("x - §Integer(5/2)", "round"),
        ("x - §Float('1.23456', 3)", "rounds"),
        ("Matrix(§2, 1, [x, y - 1])", "not read"),
        ("x - 1 §// Abs", "comment or a function"),
        ("p = x^2 - 1\n§p.solve(x)", "member"),
        ("§solve x^2 = 4", "the word `solve`"),
        ("x^2 = 4, §real", "the word `real`"),
        ("x^2 = 4\n§using x > 0", "not read"),
        ("§K.<a> = NumberField(x^2 - 2)\nx - a", "ring is not read"),
        ("§@syms x::Int\nx^2 - 2", "not read"),
        (r"\left§[\begin{array}{l} x < 0 \\ x > 1 \end{array}\right.", "`or`"),
        (r"§\begin{vmatrix} x \\ y \end{vmatrix}", "environment"),
        ("x = 0§..1..2", "range"),
    ];
    all_refused(&cases, None);
}

#[test]
fn what_is_known_is_read() {
    let range = "x^2 - 2; -x <= 0; x - 2 <= 0";
    let cases = [
        ("fsolve(x^2 - 2, x = 0..2)", range),
        ("fsolve(x^2 - 2, x, 0 .. 2)", range),
        ("fsolve({x^2 = 2}, {x}, {x = 0..2}, fulldigits)", range),
        ("x^2 = 2\nx = 0..2", range),
        ("x^2 = 2 and x in 0..2", range),
        ("fsolve(t^2 - 2, t = -infinity..0.5)", "t^2 - 2; t - 1/2 <= 0"),
        ("fsolve(x^2 - 2, x = -infinity..infinity)", "x^2 - 2; 0 <= 0"),
        ("x*y ~ 6\nx+y~5", "x*y - 6; x + y - 5"),
        ("solveset(x**2 > 2, x, domain=sympy.S.Reals)", "x^2 - 2 > 0"),
        ("import sympy as q\nq.Eq(x, q.Rational(1, 2))", "x - 1/2"),
        ("symengine.sqrt(x) - numpy.power(y, 2)", "sqrt(x) - y^2"),
        ("solve(x^2 + y^2 = 4, y = 1)", "x^2 + y^2 - 4; y - 1"),
        ("solve([x^2 - 4], x > 0)", "x^2 - 4; x > 0"),
        ("Symbol('x') > 0", "x > 0"),
        ("vars := [x]: solve(x^2 - 4, vars)", "x^2 - 4"),
        ("eqns = [x^2 == 4, y == 1]; vars = [x y]; solve(eqns, vars)", "x^2 - 4; y - 1"),
        ("vars := x > 0", "x > 0"),
        ("with(plots): solve(x^2 - 1)", "x^2 - 1"),
        ("clear all; syms width real\nwidth - 1", "width - 1"),
        ("x - 0``-5.2", "x"),
        ("x - Float(1.5, -1)", "x - 3/20"),
    ];
    all_read_as(cases, None);
}
