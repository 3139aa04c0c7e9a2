"""The installed Python package: intervals, optima, values, factors and powers."""

import copy
import pickle
from decimal import Decimal
from fractions import Fraction

import pytest
import sympy
from sympy.abc import s, t, x, y

import biroot
from biroot import Poly, Real, System, intervals, maximize, minimize, solve

ROOT2 = Real("root(x^2 - 2, 2)")
X, Y = Poly("x"), Poly("y")


def test_intervals_have_their_ends_and_read_back():
    found = intervals("x < -3 or x = 0 or x^2 >= 2 and x > 0")
    assert list(found) == [(None, -3, False, False), (0, 0, True, True), (ROOT2, None, True, False)]
    assert list(intervals(str(found))) == list(found)
    assert (list(intervals(x**2 >= 0)), list(intervals(X**2 < 0))) == ([(None, None, False, False)], [])


def test_a_number_is_in_the_intervals_where_the_formula_holds():
    found = intervals("(x + 2)/(x + 3) >= 0", "x^2 <= 2 or x < 0")
    inside, outside = [-3.5, -2, Fraction(1, 3), ROOT2], [-3, Decimal("-2.5"), 2**0.5, float("nan")]
    assert all(number in found for number in inside) and not any(number in found for number in outside)
    assert found[1] in found and 0 in found[1] and -3 not in found[0]


@pytest.mark.parametrize(
    ("relations", "keywords", "text"),
    [
        (["y^2 < 4"], {}, "-2 < y < 2"),
        (["1/y > 1"], {}, "0 < y < 1"),
        (["y^2 < 4"], {"variable": "x"}, "0 = 0"),
        ([sympy.Eq(t, s**2), t < 4], {}, "-2 < s < 2"),
        ([sympy.Eq(t, s**2), t < 4], {"variable": t}, "0 <= t < 4"),
        (["t = s^2", "t < 4"], {"variables": ("t", "s")}, "0 <= t < 4"),
        (["y^2 + x*y + 1 > 0"], {"for_all": True}, "-2 < x < 2"),
    ],
)
def test_the_variable_and_the_quantifier_are_those_asked_for(relations, keywords, text):
    assert str(intervals(*relations, **keywords)) == text


@pytest.mark.parametrize(
    "problem",
    [
        ["3x/2 + 2y", "x^2 + y^2 <= 25"],
        ["3x/2 + 2y # apart", ["x^2 + y^2 <= 25", "x > -9 or y > 0"]],
        [3 * s / 2 + 2 * t, s**2 + t**2 <= 25],
        [(3 * X + 4 * Y) / 2, System("x^2 + y^2 = 25")],
        [{(1, 0): 1.5, (0, 1): 2}, "a^2 + b^2 = 25"],
        ["(75x + 100y)/(2x^2 + 2y^2) # apart", X**2 + Y**2 - 25],
    ],
)
def test_every_kind_of_objective_keeps_its_scale_and_sign(problem):
    assert maximize(*problem) == ("attained", 12.5, 3, 4)
    assert minimize(*problem) == ("attained", -12.5, -3, -4)


def test_the_variables_are_found_in_the_objective_and_the_constraints_together():
    for objective in ["t", t, Poly("t")]:
        assert minimize(objective, "t >= (s - 1)^2 + 2") == ("attained", 2, 1, 2)
    assert minimize("t", "t >= (s - 1)^2 + 2", variables=(t, s)) == ("attained", 2, 2, 1)


def test_an_objective_is_never_taken_for_a_constraint_or_dropped():
    assert minimize("x", "y", "x >= 1") == minimize(X, Y, X >= 1) == ("attained", 1, 1, 0)
    for zero in [0, "0", "x - x", x - x, X - X, {}]:
        assert minimize(zero, "x = 1", "y = 2 or y = 2") == minimize(zero, "x = 1", "y = 2") == ("attained", 0, 1, 2)


def test_the_other_outcomes_have_no_point():
    assert minimize((x * y - 1) ** 2 + x**2) == ("approached", 0, None, None)
    assert maximize(1 / X, X > 0) == ("unbounded", None, None, None)
    assert minimize("x", "x^2 + y^2 < 0") == ("infeasible", None, None, None)


def test_values_are_in_the_variables_of_the_system():
    found = solve("s^2 = 2", "t = 3")
    assert found.values("t") == found.values(t) == found.values(Poly("t")) == found.values({(0, 1): 1}) == [3, 3]
    assert found.values(s / (1 + t)) == found.values(Poly("s") / 4) == [-ROOT2 / 4, ROOT2 / 4]
    assert pickle.loads(pickle.dumps(found)).values("s^2") == [2, 2]


def test_factors_are_irreducible_and_keep_their_variable():
    assert Poly("(t^4 + 1)*(4t - 2)^3").factors() == [(Poly("2t - 1"), 3), (Poly("t^4 + 1"), 1)]
    assert [factor.degree() for factor, _ in Poly("y^12 - 1").factors()] == [1, 1, 2, 2, 2, 4]
    assert Poly(7).factors() == []


def test_a_minimal_polynomial_has_no_other_factor():
    assert Real("root((x^2 - 2)*(x^5 - 7), 2)").minimal_polynomial() == Poly("x^2 - 2")
    assert (ROOT2 + Real(3).sqrt()).minimal_polynomial() == Poly("x^4 - 10x^2 + 1")
    assert Real(-0.75).minimal_polynomial() == Poly("4x + 3")


def test_powers_are_exact():
    assert Real(2).sqrt() == Real(2) ** Fraction(1, 2) == Real(2) ** 0.5 == Real(2) ** Decimal("0.5") == ROOT2
    assert (ROOT2**-4, ROOT2**0, Real(0) ** 0, Real(-8) ** Fraction(1, 3), abs(-ROOT2) ** 2) == (0.25, 1, 1, -2, 2)
    assert ROOT2 ** sympy.Rational(2) is sympy.Integer(2)


def test_any_expression_is_an_objective():
    assert minimize("abs(x - 1) + sqrt(y)") == ("attained", 0, 1, 0)
    assert biroot.maximize(sympy.Min(x, y), x + 2 * y <= 3) == ("attained", 1, 1, 1)
    assert minimize(Poly("x").max("2 - x") + abs(Poly("y"))) == ("attained", 1, 1, 0)
    assert biroot.maximize(ROOT2 * Poly("x") + "y", "x^2 + y^2 <= 1").value == Real(3).sqrt()
    assert minimize(sympy.sqrt(2) + 1 / sympy.sqrt(x)) == ("approached", ROOT2, None, None)


@pytest.mark.parametrize(
    ("work", "error", "message"),
    [
        (lambda: intervals("x < y", variable="t"), biroot.InvalidArgument, "t is neither x nor y"),
        (lambda: minimize("x < 1"), biroot.InvalidArgument, "no comparison"),
        (lambda: minimize("", "x = 1"), biroot.ParseError, None),
        (lambda: minimize([], "x = 1"), TypeError, "one expression"),
        (lambda: minimize(sympy.Eq(x, 1)), TypeError, "one expression"),
        (lambda: solve("x", "y").values("1/x"), biroot.InvalidArgument, "divides by zero"),
        (lambda: solve("x", "y").values(t), biroot.InvalidArgument, "t is neither x nor y"),
        (lambda: solve("x", "y").values("x, y"), biroot.InvalidArgument, "several"),
        (lambda: Poly("x*y").factors(), biroot.InvalidArgument, "variable"),
        (lambda: (-ROOT2).sqrt(), biroot.InvalidArgument, "negative"),
        (lambda: Real(8) ** (1 / 3), biroot.InvalidArgument, r"Fraction\(1, 3\)"),
        (lambda: Real(0) ** -1, ZeroDivisionError, "negative power"),
        (lambda: ROOT2 ** "2", TypeError, "unsupported"),
    ],
)
def test_bad_input_names_its_cause(work, error, message):
    with pytest.raises(error, match=message):
        work()


@pytest.mark.parametrize("protocol", range(pickle.HIGHEST_PROTOCOL + 1))
def test_answers_pickle_and_copy(protocol):
    where, best = intervals("t^2 + s^2 < 2", variable="t"), minimize("x", "x^2 + y^2 = 2")
    for new_where, new_best in [pickle.loads(pickle.dumps((where, best), protocol)), copy.deepcopy((where, best))]:
        assert (list(new_where), str(new_where), new_best) == (list(where), str(where), best)
