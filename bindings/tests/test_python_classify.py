"""The installed Python package: counts of solutions over parameters."""

import copy
import math
import pickle
import runpy
import sys
from fractions import Fraction
from pathlib import Path
from xml.etree import ElementTree

import pytest
import sympy
from sympy.abc import a, b, x, y

import biroot
from biroot import Expression, InvalidArgument, Poly, Real, System, classify

pytestmark = pytest.mark.filterwarnings("error::biroot.ReadingWarning")

PICKLES = Path(__file__).parent / "pickles"
EXAMPLE = Path(__file__).parents[1] / "python" / "examples" / "equilibria.py"
A, X, Y = map(Expression.variable, "axy")
CIRCLE_AND_PARABOLA = ["x^2 + y^2 = 1", "y = x^2 + a"]
COUNTS = """\
a < -5/4: 0 solutions
a = -5/4: 2 solutions
-5/4 < a < -1: 4 solutions
a = -1: 3 solutions
-1 < a < 1: 2 solutions
a = 1: 1 solution
a > 1: 0 solutions"""


def is_svg(text):
    return ElementTree.fromstring(text).tag == "{http://www.w3.org/2000/svg}svg"


@pytest.mark.parametrize(
    ("relations", "options"),
    [
        (CIRCLE_AND_PARABOLA, {"parameters": "a"}),
        (CIRCLE_AND_PARABOLA, {"parameters": ["a"], "variables": ("y", "x")}),
        ([System(CIRCLE_AND_PARABOLA)], {"parameters": ("a",)}),
        ([x**2 + y**2 - 1, sympy.Eq(y, x**2 + a)], {"parameters": a}),
        ([[x**2 + y**2 - 1, x**2 + a - y], [x, y]], {"parameters": [a]}),
        ([x**2 + y**2 - 1, x**2 + a - y, x, y], {"parameters": a}),
        ([X**2 + Y**2 - 1, X**2 + A - Y], {"parameters": A}),
    ],
)
def test_every_kind_of_input_classifies(relations, options):
    assert str(classify(*relations, **options)) == COUNTS


def test_cells_agree_with_solve():
    found = classify(CIRCLE_AND_PARABOLA, parameters="a")
    assert (found.parameters, found.boundary, found.faces) == (("a",), (), ())
    assert found.cells[2] == (biroot.Interval(Fraction(-5, 4), -1, False, False), 4)
    for value in (Fraction(k, 8) for k in range(-12, 12)):
        expected = len(biroot.solve(X**2 + Y**2 - 1, X**2 + value - Y))
        assert [count for interval, count in found.cells if value in interval] == [expected]
        assert found.count_at(value) == found.count_at(a=value) == found.count_at({a: value}) == expected


@pytest.mark.parametrize(
    ("relations", "expected"),
    [
        (["x = a"], "every a: 1 solution"),
        (["a*x = 0"], "a < 0: 1 solution; a = 0: infinitely many solutions; a > 0: 1 solution"),
        (["x = a", "0 <= x < 1"], "a < 0: 0 solutions; 0 <= a < 1: 1 solution; a >= 1: 0 solutions"),
        (["x = a", "x > sqrt(2)"], "a <= 1.414213562373095: 0 solutions; a > 1.414213562373095: 1 solution"),
        ([x**2 - sympy.Symbol("a", positive=True)], "a <= 0: 0 solutions; a > 0: 2 solutions"),
    ],
)
def test_cells_as_text(relations, expected):
    assert repr(classify(relations, parameters="a")) == f"<Classification {expected}>"


def test_infinitely_many_is_more_than_any_count():
    assert classify("a*x = 0", parameters="a").count_at(0) == math.inf


def test_a_parameter_is_not_read_as_a_definition():
    found = classify("a = x + y", "x^2 + y^2 = 1", parameters="a")
    assert [found.count_at(value) for value in (0, "sqrt(2)", -sympy.sqrt(2), 1.5)] == [2, 1, 1, 0]
    assert classify("a = x + y", "b = x*y", parameters="a, b").count_at(3, 2) == 2


def test_two_parameters_keep_their_order():
    found = classify(x**3 + a * x + b, parameters=(b, a))
    assert found.cells == () and found.boundary == (Poly("4a^3 + 27b^2", ("b", "a")),)
    assert sorted((found.boundary[0].sign(*point), count) for point, count in found.faces) == [(-1, 3), (1, 1)]
    assert [found.count_at(0, -1), found.count_at(-1, 0), found.count_at(2, a=-3), found.count_at(0, 0)] == [3, 1, 2, 1]
    assert found.count_at(a=-1, b=Real(Fraction(4, 27)).sqrt()) == 2
    boundary, *faces = str(found).splitlines()
    assert boundary == "boundary: 4*a^3 + 27*b^2 = 0"
    assert faces[0].startswith("the face of b = ") and len(faces) == 2


@pytest.mark.parametrize(("relation", "parameters"), [("x^3 - x + a", "a"), ("x^3 + a*x + b", "a,b")])
def test_pictures(relation, parameters):
    found = classify(relation, parameters=parameters)
    windowed = found.svg((-9, 9, Fraction(-1, 2), 4.5))
    assert is_svg(found.svg()) and is_svg(windowed)
    assert found._repr_svg_() == found.svg() != windowed


@pytest.mark.parametrize(
    ("work", "error", "message"),
    [
        (lambda: classify("x^2 = a", parameters="q"), InvalidArgument, "q does not appear"),
        (lambda: classify("x^2 = a", parameters=[]), InvalidArgument, "one parameter"),
        (lambda: classify("x^2 = a", parameters="a,a"), InvalidArgument, "two different"),
        (lambda: classify("x^2 = a*b*c", parameters="a,b,c"), InvalidArgument, "two different"),
        (lambda: classify("x^2 = a", parameters=a + 1), InvalidArgument, "cannot name a variable"),
        (lambda: classify("x^2 = a*b", parameters={a, b}), TypeError, "order"),
        (lambda: classify("x^2 = a", parameters="a,x"), InvalidArgument, "no unknown"),
        (lambda: classify([x**2 - a], [x, a], parameters=a), InvalidArgument, "both"),
        (lambda: classify([x**2 - a * y], [x], parameters=a), InvalidArgument, "y is neither"),
        (lambda: classify("x^2 + y^2 + z^2 = a^2", parameters=a), biroot.LimitExceeded, None),
        (lambda: classify("x^2 = a", parameters=a).count_at(), InvalidArgument, "each parameter"),
        (lambda: classify("x^2 = a", parameters=a).count_at(1, 2), InvalidArgument, "each parameter"),
        (lambda: classify("x^2 = a", parameters=a).count_at(b=2), InvalidArgument, "each parameter"),
        (lambda: classify("x^2 = a*b", parameters=(a, b)).count_at(1, a=2), InvalidArgument, "two values"),
        (lambda: classify("x^2 = a", parameters=a).svg((1, 0, 0, 1)), InvalidArgument, "window"),
    ],
)
def test_bad_input_names_its_cause(work, error, message):
    with pytest.raises(error, match=message):
        work()


def test_the_time_limit_holds():
    hard = System("x^9 + a*x^4*y^3 + y^8 = b*x + 1", "y^9 + b*x^5*y^2 + x^7 = a*y + 2")
    with biroot.options(time_limit=0.1, threads=1), pytest.raises(biroot.TimeLimitExceeded):
        classify(hard, parameters="a,b")


def values():
    return classify(CIRCLE_AND_PARABOLA, parameters="a"), classify("x^3 + a*x + b", parameters="b,a")


def assert_are_the_values(line, plane):
    assert str(line) == COUNTS and line.count_at(-1) == 3
    assert plane.boundary == (Poly("4a^3 + 27b^2", ("b", "a")),) and plane.count_at(2, -3) == 2
    assert sorted(count for _, count in plane.faces) == [1, 3]
    assert [line.svg(), plane.svg()] == [fresh.svg() for fresh in values()]


@pytest.mark.parametrize("protocol", range(pickle.HIGHEST_PROTOCOL + 1))
def test_classifications_pickle(protocol):
    assert_are_the_values(*pickle.loads(pickle.dumps(values(), protocol)))


@pytest.mark.parametrize("copied", [copy.copy, copy.deepcopy])
def test_classifications_copy(copied):
    assert_are_the_values(*map(copied, values()))


def test_a_stored_pickle_still_loads():
    assert_are_the_values(*pickle.loads((PICKLES / "classifications.pickle").read_bytes()))


def test_the_example_finds_the_switch(monkeypatch, capsys, tmp_path):
    picture = tmp_path / "diagram.svg"
    monkeypatch.setattr(sys, "argv", [str(EXAMPLE), str(picture)])
    runpy.run_path(str(EXAMPLE), run_name="__main__")
    lines = capsys.readouterr().out.splitlines()
    assert [line.partition(") is ")[2] for line in lines[:3]] == ["stable.", "a saddle.", "stable."]
    assert "(1.0000, 1.0000)" in lines[1] and lines[-1] == "The count is 3 at a = 5, b = 3."
    assert is_svg(picture.read_text(encoding="utf-8"))
