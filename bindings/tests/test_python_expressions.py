"""The installed Python package: expressions, from operators and from SymPy."""

import operator
import pickle
import sys
from decimal import Decimal
from fractions import Fraction
from pathlib import Path

import numpy
import pytest
import sympy
from sympy import Derivative, Piecewise
from sympy.abc import x, y

import biroot
from biroot import Expression, InvalidArgument, Poly, Real, System, evaluate, intervals, minimize, roots, solve

pytestmark = pytest.mark.filterwarnings("error::biroot.ReadingWarning")

PICKLES = Path(__file__).parent / "pickles"
ROOT2 = Real("root(x^2 - 2, 2)")
A, X, Y, Z = map(Expression.variable, "axyz")


def points(*relations, **options):
    return [(point.x, point.y) for point in solve(*relations, **options)]


def values(*relations):
    return [root.value for root in roots(*relations)]


@pytest.mark.parametrize("operation", [operator.add, operator.sub, operator.mul, operator.truediv])
@pytest.mark.parametrize(
    ("operand", "value"),
    [
        (10**40 + 1, 10**40 + 1),
        (Fraction(2, 7), Fraction(2, 7)),
        (0.1, Fraction(0.1)),
        (Decimal("0.1"), Fraction(1, 10)),
        (numpy.float32(0.1), Fraction(13421773, 2**27)),
        (ROOT2, ROOT2),
        (Poly("x*y"), 15),
        ("1/y", Fraction(1, 5)),
        (sympy.sqrt(y + 4), 3),
        ({(0, 1): ROOT2}, 5 * ROOT2),
    ],
    ids=lambda value: type(value).__name__,
)
def test_operators_are_exact_on_either_side(operation, operand, value):
    assert evaluate(operation(X, operand), x=3, y=5) == operation(Fraction(3), value)
    assert evaluate(operation(operand, X), x=3, y=5) == operation(value, Fraction(3))


def test_powers_and_functions():
    found = [X**-2, X ** Fraction(2, 3), X ** Real("1/3"), (-X) ** 0.5, abs(X), (-X).sqrt(), X.min(0, -9), X.max(Y, 0)]
    expected = [Fraction(1, 64), 4, -2, 2 * ROOT2, 8, 2 * ROOT2, -9, 1]
    assert [evaluate(expression, {X: -8, y: 1}) for expression in found] == expected


def test_a_circle_from_doubles_is_exact():
    circle = (X - 0.1) ** 2 + (Y - 0.7) ** 2 - Expression(0.7) ** 2
    assert list(solve(circle, "y = 0")) == [(0.1, 0, 2)]
    assert Poly(circle).terms()[0, 0] == Fraction(0.1) ** 2 != 0.1**2


def test_cases_take_the_first_that_holds():
    steps = Expression.cases((X < 0, -X), (["x < 2", x > -5], 7), otherwise=X**2)
    assert [evaluate(steps, x=value) for value in (-1, 0, 2)] == [1, 7, 4]
    assert values(steps - 9) == [-9, 3]
    assert str(intervals(Expression.cases((X > 1, X)) < 3)) == "1 < x < 3"


def test_substitution_is_all_at_once():
    assert evaluate((X - 2 * Y).substitute({X: Y, "y": X}), x=1, y=10) == 8
    assert Real(Poly("x^2 + y").substitute(x=ROOT2, y=0.5)) == 2.5
    assert (Z**2).substitute(z=Z + Y).variables == ("y", "z")


def test_derivatives():
    assert evaluate((X**2 + Y).sqrt().derivative(X), x=3, y=16) == Fraction(3, 5)
    assert evaluate((X / Y).derivative("y").derivative(x), x=9, y=2) == -0.25
    assert Real(X.derivative(Z)) == 0


def test_further_variables_can_be_substituted():
    family = Expression.cases((A * X > Y, X), otherwise=Z)
    assert family.variables == ("a", "x", "y", "z") and (A * X > Y).variables == ("a", "x", "y")
    assert evaluate(pickle.loads(pickle.dumps(A * X + Z)), a=2, x=3, z=4) == 10
    assert evaluate(family, a=1, x=2, y=3, z=4) == 4
    assert points(family.substitute(a=2, z=0) - 5, Y - 1) == [(5, 1)]


def test_variables_are_in_their_natural_order_unless_given():
    assert points(Z - 2, Y - 1) == points(Z + Y - 3, Z * 2 - 4) == points(Z - 1, Y - 2, [Z, Y]) == [(1, 2)]
    assert points(Expression("z - 2y", ("z", "y")), Y - 1) == [(2, 1)]
    assert points(System("z = 2", "y = 1", variables=("z", "y")) & (Y > 0)) == [(2, 1)]
    assert points(X**2 - 4, X) == points(X**2 - 4, [Expression("x")]) == [(-2, 0), (2, 0)]


def test_optima_values_and_signs_take_expressions():
    assert minimize((X - 2) ** 2 + Y, Y >= 1) == ("attained", 1, 2, 1)
    assert biroot.maximize(Z, A**2 + Z**2 <= 4, [Z, A]) == ("attained", 2, 2, 0)
    found = solve(X**2 - 2, Y - 3)
    assert found.values(abs(X) * Y.min(2)) == found.values("sqrt(4x^2)") == [2 * ROOT2] * 2
    assert evaluate("sqrt(x) - 7/5", x=2).sign() == 1 and evaluate(x * y - 2, x=ROOT2, y=sympy.sqrt(2)).sign() == 0


def test_a_rational_coordinate_is_a_rational_coefficient():
    (point,) = solve("x^3 + y = 10", "x*y = 4", "x > 1.9")
    assert minimize((X - point.x) ** 2 + Real("root(x^2 - 4, 2)") * Y**2 + ROOT2 * ROOT2) == ("attained", 2, 2, 0)


def test_long_chains_of_joins():
    positive = sympy.Symbol("x", positive=True)
    system = System(positive > 3000)
    for k in range(3000):
        system = system | (3000 - k < X)
    assert str(intervals(system)) == "x > 1"
    assert str(intervals(~system)) == "0 < x <= 1"


@pytest.mark.parametrize(
    ("formula", "expected"),
    [
        (Piecewise((-x, x < 0), (x**2, (x < 3) | (x > 9)), (4 * x - 12, True)) - 4, [-4, 2, 4]),
        (Piecewise((x, x > 0)) ** 2 - 1, [1]),
        (Derivative(x**4, x, 2) - 48, [-2, 2]),
        (Derivative(sympy.sqrt(x), x) - 1, [Fraction(1, 4)]),
        (sympy.Xor(x > 0, x > 1) & sympy.Eq(sympy.Poly(x**3 - x).as_expr() / (x + 2), 0), [1]),
        (x - sympy.AlgebraicNumber(sympy.sqrt(2), [1, 1]), [ROOT2 + 1]),
        ((x**2 + 0.1 * x) / x - 1, [Fraction(9, 10)]),
    ],
    ids=str,
)
def test_sympy_is_converted(formula, expected):
    assert values(formula) == expected


def test_what_cancels_in_sympy_leaves_a_polynomial():
    assert Poly((x - sympy.sqrt(2)) * (x + sympy.sqrt(2))) == Poly("x^2 - 2")


def test_sympy_may_be_deeper_than_python_recurses():
    deep = x
    for _ in range(depth := sys.getrecursionlimit()):
        deep = sympy.Add(deep, y, evaluate=False)
    assert Poly(deep) == Poly("x") + depth * Poly("y")
    assert evaluate(deep, x=0, y=1) == depth
    assert points(deep, y - 1) == [(-depth, 1)]


def test_a_shared_part_of_sympy_s_is_converted_once():
    doubled = x
    for _ in range(80):
        doubled = sympy.Add(doubled, doubled, evaluate=False)
    assert evaluate(doubled, x=1) == 2**80


def test_an_expression_warns_of_an_assumption_that_it_drops():
    with pytest.warns(biroot.ReadingWarning, match="p > 0"):
        assert evaluate(X + sympy.Symbol("p", positive=True), x=1, p=-1) == 0


@pytest.mark.parametrize(
    ("work", "error", "message"),
    [
        (lambda: Expression.variable("x + 1"), InvalidArgument, "cannot name a variable"),
        (lambda: Expression("x = 1"), biroot.ParseError, "relation"),
        (lambda: Expression(x > 1), TypeError, "one expression"),
        (lambda: Expression(Z, ("x", "y")), InvalidArgument, "z is neither x nor y"),
        (lambda: X + (X > 1), TypeError, "one expression"),
        (lambda: X + None, TypeError, "NoneType"),
        (lambda: X + float("nan"), InvalidArgument, "finite"),
        (lambda: X**Y, InvalidArgument, "rational number"),
        (lambda: X**ROOT2, InvalidArgument, "rational number"),
        (lambda: X ** (1 / 3), biroot.LimitExceeded, r"Fraction\(1, 3\)"),
        (lambda: roots(X ** (10**12) - 2), biroot.LimitExceeded, "degree"),
        (lambda: roots(2**x - 2), InvalidArgument, "rational number"),
        (lambda: Expression.cases(), InvalidArgument, "one case"),
        (lambda: Expression.cases((X == 0, 1)), TypeError, "compare at once"),
        (lambda: Expression(Piecewise((1, x), (0, True))), InvalidArgument, "must be a relation"),
        (lambda: Expression(Derivative(x**2, (x, y))), InvalidArgument, "whole number"),
        (lambda: X.substitute({X: 1}, x=2), InvalidArgument, "two values"),
        (lambda: X.substitute({X + 1: 1}), InvalidArgument, "cannot name a variable"),
        (lambda: evaluate(X + Y, x=1), InvalidArgument, "`y` has no value"),
        (lambda: evaluate(X / X, x=0), InvalidArgument, "not a real number"),
        (lambda: evaluate(abs(X).derivative(X), x=0), InvalidArgument, "not a real number"),
        (lambda: Poly(1 / X), InvalidArgument, "not a polynomial"),
        (lambda: Poly(X + Y + Z), InvalidArgument, "more than two variables: x, y, z"),
        (lambda: minimize("x = 1"), InvalidArgument, "equation"),
        (lambda: minimize("x = 1", Y > 0), InvalidArgument, "equation"),
        (lambda: minimize(X > 1), TypeError, "one expression"),
        (lambda: minimize(X + Y, [X]), InvalidArgument, "y is not among the unknowns"),
        (lambda: ((X > 0) & (Y > 0)) or (X < -1), TypeError, "no truth value"),
        (lambda: not ~(X > 0), TypeError, "no truth value"),
        (lambda: min(X, Y), TypeError, "no truth value"),
    ],
)
def test_bad_input_names_its_cause(work, error, message):
    with pytest.raises(error, match=message):
        work()


def stored():
    t, s = Poly("t", ("t", "s")), Poly("s", ("t", "s"))
    return abs(t - 0.1) / (s + ROOT2) ** Fraction(1, 3)


def assert_is_stored(found):
    assert type(found) is Expression and found.variables == ("t", "s")
    assert evaluate(found, t=-1, s=8 - ROOT2) == (1 + Fraction(0.1)) / 2


@pytest.mark.parametrize("protocol", range(pickle.HIGHEST_PROTOCOL + 1))
def test_expressions_pickle(protocol):
    expression, unknown = pickle.loads(pickle.dumps((stored(), X), protocol))
    assert_is_stored(expression)
    assert values(X**2 - 4, unknown) == [-2, 2]


def test_text_reads_back():
    assert_is_stored(eval(repr(stored())))
    assert_is_stored(Expression(Expression.load(stored().store()), ("t", "s")))


@pytest.mark.parametrize("name", ["expression-as-text", "version-3"])
def test_earlier_pickles_still_load(name):
    assert_is_stored(pickle.loads((PICKLES / f"{name}.pickle").read_bytes()))
