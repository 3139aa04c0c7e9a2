"""The installed Python package: formulas from text, operators and SymPy."""

import pickle
from fractions import Fraction

import pytest
import sympy
from sympy import Abs, And, CRootOf, Eq, Implies, Max, Min, Not, Or, sqrt
from sympy.abc import s, t, x, y

import biroot
from biroot import Poly, Real, System, decide, roots, solve

ROOT2 = Real("root(x^2 - 2, 2)")
X, Y, T = Poly("x"), Poly("y"), Poly("t")


def points(*relations, **options):
    return [(point.x, point.y) for point in solve(*relations, **options)]


@pytest.mark.parametrize(
    ("formula", "expected"),
    [
        ("sqrt(t) = t - 2", [4]),
        (["t^2 = 4", "t in [0, 3]"], [2]),
        ((x**2 - 1) / (x - 1), [-1]),
        (Eq(x**2 + 1 / x, x + 1 / x), [1]),
        (x * (1 / x + x - 1) - 1, [1]),
        (Eq(sqrt(t), t - 2), [4]),
        (Eq(x**0.5, 0.1), [Fraction(1, 100)]),
        (Eq(sympy.cbrt(x), -2), [-8]),
        (Abs(y) - sqrt(2), [-ROOT2, ROOT2]),
        (Min(x, 1) + Max(x, 2, 3 * x) - 7, [2]),
        (Or(Eq(x, 5), Eq(x**2, 1)) & Not(And(x > 0, x < 2)), [-1, 5]),
        (Eq(x**2, 1) & Implies(x > 0, x > 2), [-1]),
        (t - CRootOf(x**5 - 4 * x + 1, 1), [Real("root(x^5 - 4x + 1, 2)")]),
        (ROOT2 * t - 2, [ROOT2]),
        (ROOT2 * T - 2, [ROOT2]),
        (ROOT2 - T, [ROOT2]),
        ((X**2 - 1) / (X - 1), [-1]),
        (1 / T - 4, [Fraction(1, 4)]),
        (X - (X + 2) ** Fraction(1, 2), [2]),
        (-(abs(X - 1) ** -1) + 0.5, [-1, 3]),
        ({(1, 0): ROOT2, (0, 0): "-2"}, [ROOT2]),
        ((X >= ROOT2) & (X / 2 <= 1 / X) & (X > 0), [ROOT2]),
    ],
    ids=lambda value: type(value).__name__,
)
def test_roots_of_every_kind_of_formula(formula, expected):
    assert [root.value for root in roots(formula)] == expected


def test_a_multiplicity_is_defined_for_rational_functions_only():
    assert roots("(x - 1)^2*(x + 1)/x", "x > 0") == [(1, 2)]
    assert roots("abs(x) = 1", X > 0) == [(1, None)]
    assert list(solve(y - x**2 / (1 + x), "y = 0")) == [(0, 0, 2)]


def test_operators_join_systems_and_whatever_makes_one():
    ends = System("x = -1") | "x = 2"
    assert points(ends & "y = x") == points(Eq(y, x) & ends) == [(-1, -1), (2, 2)]
    assert points(ends & ~(X < 0), Y - 3) == [(2, 3)]
    assert points(["x = 0", "y = 1"] | (ends & Y)) == [(-1, 0), (0, 1), (2, 0)]
    assert decide(~System("sqrt(x) < 1"), "x < 1") is None


def test_formulas_are_matched_by_name():
    first, second = System("t = sqrt(2) or t = root(x^2 - 2, 1)"), System("1/s = 4")
    assert (first & second).variables == ("s", "t")
    assert points(first & second) == [(0.25, -ROOT2), (0.25, ROOT2)]
    assert points(first, second, t > 0, variables=(t, s)) == [(ROOT2, 0.25)]
    assert points(Poly("s", ("t", "s")) / Poly("t", ("t", "s")) - ROOT2, "t = 1") == [(1, ROOT2)]
    assert points({(1, 0): ROOT2, (0, 1): -1}, Abs(s) + t / sqrt(2) - 2, s > 0) == [(1, ROOT2)]


def test_a_solver_s_call_with_one_variable_keeps_it():
    alone = System("solve(x^2 - 2, x)")
    assert points(pickle.loads(pickle.dumps(alone))) == [(-ROOT2, 0), (ROOT2, 0)]
    assert points(alone, X > 0) == [(ROOT2, 0)]


def test_polynomial_arithmetic_still_gives_polynomials():
    assert [type(value) for value in (X + 1, 2 * X, 1 - X, X**2, -X, X * "y")] == [Poly] * 6
    assert [type(value) for value in (X / Y, X * ROOT2, X - 1 / Y, abs(X), X**0.5)] == [biroot.Expression] * 5
    assert str(X / 2 + 1) == "1/2*x + 1"


def test_decide_sample_and_batch():
    point = decide(X**2 + Y**2 < 2, (X * Y > 1) | (X > 1))
    assert point.x > 1 and point.x * point.x + point.y * point.y < 2
    assert decide(sqrt(x) < 1, x < 0) is None
    assert biroot.sample(Abs(x) + Abs(y) <= 1).dimension == 2
    assert [len(found) for found in biroot.solve_batch([[Abs(x) - 1, y], "1/x = 0"])] == [2, 0]


def test_the_topology_of_a_formula():
    diamond = pickle.loads(pickle.dumps(biroot.topology(Abs(s) + Abs(t) - 5)))
    assert diamond.components == ((True, None),) and len(diamond.edges) == len(diamond.vertices)
    assert {(-5, 0), (5, 0)} <= {(v.x, v.y) for v in diamond.vertices} and "<svg" in diamond.svg()
    assert biroot.topology(["x*y = 1", "x in [-2, 2]", abs(Y) <= 2]).components == ((True, None),) * 2
    assert biroot.topology("s*t = 1").poly == Poly("s*t - 1")


@pytest.mark.parametrize("protocol", [0, pickle.HIGHEST_PROTOCOL])
def test_formulas_print_and_pickle(protocol):
    system = System(Abs(t) - sqrt(2) * s, Or(Eq(s, 1), Eq(1 / s, -1)), variables=(t, s))
    copy, found, expression = pickle.loads(pickle.dumps((system, solve(system), ROOT2 * T - 2), protocol))
    assert repr(copy) == repr(system) == repr(eval(repr(system)))
    assert points(copy) == [point[:2] for point in found] == [(-ROOT2, 1), (ROOT2, 1)] and "<svg" in found.svg()
    assert roots(expression)[0].value == roots(str(expression))[0].value == ROOT2
    assert system.store().startswith("biroot 2") and ((X > 0) & ~(Y > 0)).store().startswith("biroot 1")


def test_only_a_comparison_has_no_truth_value():
    assert biroot.System("x = y") and biroot.System.load(biroot.System("x > 0").store())
    with pytest.raises(TypeError, match="truth value"):
        _ = 0 < biroot.Poly("x") < 1
