"""What is handed to the package is understood, refused, or read with a warning."""

import pickle
from fractions import Fraction

import numpy
import pytest
import sympy

import biroot
from biroot import InvalidArgument, Poly, ReadingWarning, System, minimize, roots, solve

pytestmark = pytest.mark.filterwarnings("error::biroot.ReadingWarning")

x, y = sympy.symbols("x y")
p = sympy.Symbol("p", positive=True)


def points(solutions):
    return [(point.x, point.y) for point in solutions]


def values(found):
    return [root.value for root in found]


def test_the_unknowns_may_come_last():
    lines = [x + y - 3, x - y - 1]
    for unknowns in ([[x, y]], [(x, y)], [x, y], [["x", "y"]], [[Poly("x"), Poly("y")]]):
        assert points(solve(lines, *unknowns)) == [(2, 1)]
    assert points(solve(lines, [y, x])) == [(1, 2)]
    assert values(roots(x**2 - 4, x)) == values(roots(y**2 - 4, [y])) == [-2, 2]
    assert points(solve(x**2 - 4, x)) == [(-2, 0), (2, 0)]
    assert minimize((x - 1) ** 2 + (y - 2) ** 2 + 3, [x, y]) == ("attained", 3, 1, 2)
    assert biroot.maximize(2 * x - x**2, x).value == 1
    assert str(biroot.intervals(x**2 > 4, x)) == str(biroot.intervals("x^2 > 4"))
    assert biroot.decide([x * y > 1], [x, y]) is not None
    assert biroot.sample(x * y - 1, x, y).dimension == 1


@pytest.mark.parametrize("unknowns", [x, [x], [x, p], [x, p, sympy.Symbol("q")]])
def test_unknowns_that_do_not_fit_the_relations_are_refused(unknowns):
    with pytest.raises(InvalidArgument):
        solve([x + y - 3, x - y - 1], unknowns)


def test_a_symbol_that_cannot_be_all_the_unknowns_stays_an_equation():
    assert points(solve(x - 1, y)) == [(1, 0)]
    with pytest.warns(ReadingWarning, match="equation x = 0"):
        assert points(solve(x**2 + y**2 - 1, x)) == [(0, -1), (0, 1)]


@pytest.mark.parametrize(
    ("assumption", "expected"),
    [
        ({"real": True}, [-1, 0, 1]),
        ({"positive": True}, [1]),
        ({"negative": True}, [-1]),
        ({"nonnegative": True}, [0, 1]),
        ({"nonpositive": True}, [-1, 0]),
        ({"nonzero": True}, [-1, 1]),
        ({"positive": False}, [-1, 0]),
    ],
)
def test_an_assumption_of_sign_is_a_relation(assumption, expected):
    t = sympy.Symbol("t", **assumption)
    assert values(roots(t**3 - t)) == expected


def test_assumptions_hold_in_every_question():
    assert minimize(p + 1 / p, p > 0).value == 2
    assert values(roots(~System(p > 1), p**2 - 1)) == [1]
    assert values(roots(System(p > 1) | "p < 0", "p^2 = 4")) == [2]
    assert solve(p**2 - 4, y - 1).values(p + y) == [3]
    assert values(roots(pickle.loads(pickle.dumps(System(p**2 - 4))))) == [2]
    with pytest.warns(ReadingWarning, match="p > 0"):
        assert Poly(p**2) == Poly("p^2")


@pytest.mark.parametrize("name", ["integer", "rational", "irrational", "even", "prime", "imaginary", "algebraic"])
def test_any_other_assumption_is_refused(name):
    t = sympy.Symbol("t", **{name: True})
    for read in (roots, Poly, lambda f: roots(abs(f + y))):
        with pytest.raises(InvalidArgument, match="assumption"):
            read(t**2 - 2)


def test_a_short_float_in_an_expression_keeps_its_value():
    assert values(roots(x - numpy.float32(16777215))) == [16777215]
    assert values(roots(x - numpy.float32(1 / 3))) == [Fraction(11184811, 2**25)]
    assert values(roots(x - sympy.Float("0.1", 5))) == [Fraction(1, 10)]


def test_a_modulus_is_refused():
    for read in (roots, Poly, minimize):
        with pytest.raises(InvalidArgument, match="modulus"):
            read(sympy.Poly(x**2 - 4, x, modulus=3))


@pytest.mark.parametrize(
    "arguments", [[[1, 0, -4]], [(0.5, 2)], [1, 0, -4], [sympy.Poly(x**2 - 4).all_coeffs()], ["[1, 0, -4]"]]
)
def test_a_list_of_numbers_is_refused(arguments):
    with pytest.raises(ValueError, match="coefficients"):
        roots(*arguments)


def test_a_list_of_masked_arrays_is_refused():
    line = numpy.ma.array([[-1.0, 1.0], [1.0, 0.0]], mask=[[0, 0], [1, 0]])
    for call in (
        lambda: biroot.solve_arrays([[line, line.data]]),
        lambda: biroot.solve_arrays([line], [line.data]),
        lambda: biroot.intersect_arrays([line], [line.data]),
        lambda: biroot.intersect([line], line.data),
        lambda: solve([line, line.data]),
    ):
        with pytest.raises(InvalidArgument, match="masked"):
            call()


def test_a_note_is_one_warning_at_the_callers_line():
    for source in ("x - (-1)^(2/3)", x - sympy.Integer(-1) ** sympy.Rational(2, 3)):
        for settings in ({}, {"time_limit": 60}):
            with biroot.options(**settings), pytest.warns(ReadingWarning, match="odd root") as caught:
                assert values(roots(source)) == [1]
            assert [warning.filename for warning in caught] == [__file__]
    with pytest.warns(ReadingWarning, match="never holds"):
        assert roots(x**2 - 4, 1) == []


def test_the_librarys_own_text_gets_no_warning():
    root = sympy.CRootOf(x**3 - x - 1, 0)
    (point,) = solve(System(System(x - root, y - 1), variables=("y", "x")))
    assert (point.x, point.y) == (1, biroot.Real("root(t^3 - t - 1, 1)"))


def test_a_float_exponent_past_the_limits_points_to_rational():
    with pytest.raises(biroot.LimitExceeded, match="Rational"):
        roots(x**1.2999999999999998 - 2)
