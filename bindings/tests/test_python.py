"""The installed Python package: input, answers and conversions."""

import doctest
import math
import operator
import pickle
import random
import re
import sys
from decimal import Decimal
from fractions import Fraction
from xml.etree import ElementTree

import pytest
import sympy
from sympy.abc import s, t, x, y

import biroot
from biroot import Poly, Real, System, solve

ROOT2 = Real("root(x^2 - 2, 2)")


def test_the_package_is_the_installed_one_and_its_docstring_is_right():
    assert biroot.__file__.startswith(sys.prefix)
    assert doctest.testmod(biroot) == (0, 1)


def test_the_declarations_are_those_of_the_header(shell):
    header = shell("cat $INSTALLED/include/biroot.h")
    declared = re.findall(r"^\w[\w ]* \*?(biroot_\w+)\(", header, re.M) + re.findall(r"^#define (\w+) ", header, re.M)
    assert sorted(dir(biroot._native.lib)) == sorted(declared)


@pytest.mark.parametrize(
    "relations",
    [
        ["x^2 + y^2 = 5, 2x = y, x > 0"],
        ["x^2 + y^2 = 5", "+2x - y", "x > 0"],
        ["x^2 + y^2 = 5 # a circle", "+2x - y", "x > 0"],
        [["x^2 + y^2 = 5", "2x = y"], System("x > 0")],
        [sympy.Eq(x**2 + y**2, 5), sympy.Poly(x - 0.5 * y), (x > 0) & sympy.Ne(y, 7), sympy.true],
        [{(2, 0): 1, (0, 2): 1, (0, 0): -5}, {(1, 0): "0.2", (0, 1): Fraction(-1, 10)}, "y >= 0"],
        [Poly("x") ** 2 + Poly(y) * "y" - 5, {(1, 0): 0.5, (0, 1): -0.25}, x >= 0],
    ],
)
def test_every_kind_of_input_gives_the_same_answer(relations):
    assert list(solve(*relations)) == [(1, 2, 1)]


@pytest.mark.parametrize("algorithm", ["auto", "grid", "m-rur", "g-rur"])
def test_planted_solutions_are_found_with_their_multiplicities(algorithm):
    rng = random.Random(1)
    for _ in range(5):
        planted = {Fraction(rng.randint(-50, 50), rng.randint(1, 9)): rng.randint(1, 3) for _ in range(3)}
        f = math.prod(((Poly("x") - a) ** m for a, m in planted.items()), start=Poly(1))
        with biroot.options(algorithm=algorithm, threads=2):
            found = solve(f + "y - x^2", "y - x^2")
        assert list(found) == [(a, a * a, m) for a, m in sorted(planted.items())]


@pytest.mark.parametrize(
    ("relations", "names"),
    [
        ([t - 2, s - 1], ("s", "t")),
        (["t = 2", s - 1], ("s", "t")),
        (["z = 2", y - 1], ("y", "z")),
        ([Poly("y - 2"), Poly("a - 1")], ("a", "y")),
        (["x1 + x2 = 3", "x2 = 2"], ("x1", "x2")),
        ([sympy.Symbol("u10") - 2, sympy.Symbol("u9") - 1], ("u9", "u10")),
        ([Poly("s - 2t", ("t", "s")), "s = 2"], ("t", "s")),
        ([Poly("t - 2s", ("t", "s")), Poly("s*t - 2"), s > 0], ("s", "t")),
        ([{(1, 0): 1, (0, 0): -1}, "s*t = 2"], ("s", "t")),
    ],
)
def test_variables_are_matched_by_name(relations, names):
    found = solve(*relations)
    assert (found.system.variables, list(found)) == (names, [(1, 2, 1)])


@pytest.mark.parametrize("text", ["t", "Y", "y", "B + a", "x2 + x1", "x_10 + x_9", "x[10] + x[9]", "θ + r"])
def test_symbols_are_ordered_as_the_names_in_text_are(text):
    assert System(sum(map(sympy.Symbol, text.split(" + ")))).variables == System(text).variables


def test_variables_can_be_given():
    assert list(solve(x - 2, "y = 1", Poly("x*y - 2"), variables=(y, "x"))) == [(1, 2, 1)]


def test_a_float_is_exact_as_data_and_a_decimal_in_an_expression():
    assert Poly({(0, 0): 0.1}).terms() == {(0, 0): Fraction(0.1)}
    assert Poly(0.1 * x) == Poly("0.1x") == Poly({(1, 0): Decimal("0.1")}) == Poly({(1, 0): Fraction(1, 10)})
    assert Poly((0.1 + 0.2) * x) == Poly("0.30000000000000004x")
    assert Poly(sympy.Float("0." + "3" * 40, 40) * x) == Poly(f"0.{'3' * 40}x")


@pytest.mark.parametrize(
    ("work", "error", "message"),
    [
        (lambda: solve("x +", "y"), biroot.ParseError, "line 1"),
        (lambda: solve("x\0 - 1", "y"), biroot.InvalidArgument, "zero character"),
        (lambda: solve("x\ud800", "y"), biroot.InvalidArgument, "UTF-8"),
        (lambda: Poly(x - sympy.sqrt(2)), biroot.InvalidArgument, "rational coefficients"),
        (lambda: Poly(1 / x - y), biroot.InvalidArgument, "not a polynomial"),
        (lambda: Poly("1/x - y"), biroot.ParseError, "line 1"),
        (lambda: solve(sympy.sin(x), y), biroot.InvalidArgument, r"sin\(x\) is not made of"),
        (lambda: solve(x - sympy.pi, y), biroot.InvalidArgument, "pi is not made of"),
        (lambda: solve(x - sympy.CRootOf(x**5 - x - 1, 1), y), biroot.InvalidArgument, "real algebraic"),
        (lambda: biroot.sample("1/x = y", "t = 1 # apart"), biroot.InvalidArgument, "two variables: t, x, y"),
        (lambda: System(System("1/t = 1"), variables=(x, y)), biroot.InvalidArgument, "t is neither x nor y"),
        (lambda: 0 < Poly("x") < 1, TypeError, "no truth value"),
        (lambda: biroot.roots("abs(x) = x"), biroot.InfiniteSolutions, "interval"),
        (lambda: biroot.topology("abs(x) < 1"), biroot.InfiniteSolutions, "region"),
        (lambda: biroot.topology("abs(x) = y").poly, biroot.InvalidArgument, "one polynomial"),
        (lambda: biroot.arrangement("abs(x) = y"), biroot.InvalidArgument, "polynomial"),
        (lambda: solve(x - t, y), biroot.InfiniteSolutions, "classify"),
        (lambda: solve(x - t, variables=(x, y)), biroot.InvalidArgument, "t is neither x nor y"),
        (lambda: solve(x - sympy.Symbol("x", real=True)), biroot.InvalidArgument, "same name"),
        (lambda: solve((x > 0) | (y > 0)), biroot.InfiniteSolutions, "region"),
        (lambda: solve(x**2 == 1, y), TypeError, "Eq"),
        (lambda: solve("x", "y", variables="xy"), biroot.InvalidArgument, "pair of names"),
        (lambda: solve("x*y", "x*(y - 1)"), biroot.InfiniteSolutions, "infinitely"),
        (lambda: Poly("x > 0"), biroot.InvalidArgument, "one polynomial"),
        (lambda: Poly({(-1, 0): 1}), biroot.InvalidArgument, "exponent"),
        (lambda: Poly({2: 1}), biroot.InvalidArgument, "pair of exponents"),
        (lambda: Poly({(0, 0): math.nan, (1, 0): 1}), biroot.InvalidArgument, "finite"),
        (lambda: Poly(None), TypeError, "NoneType"),
        (lambda: Poly("x + y") ** 10**9, biroot.LimitExceeded, "degree"),
        (lambda: ROOT2 / 0, ZeroDivisionError, "zero"),
        (lambda: ROOT2 < "1", TypeError, "not supported"),
        (lambda: biroot.options(algorithm="fast").__enter__(), biroot.InvalidArgument, "none of auto"),
        (lambda: biroot.options(time_limit=-1).__enter__(), biroot.InvalidArgument, "time"),
    ],
)
def test_bad_input_names_its_cause(work, error, message):
    with pytest.raises(error, match=message):
        work()


def test_a_parse_error_has_its_place():
    with pytest.raises(biroot.ParseError) as caught:
        solve("x - 1", "y + sin(x)")
    assert (caught.value.line, caught.value.column) == (2, 5)


def test_numbers_convert():
    assert float(ROOT2) == math.sqrt(2)
    lo, hi = ROOT2.bounds(200)
    assert lo**2 < 2 < hi**2 and hi - lo <= lo / 2**200
    assert ROOT2.decimal(28) == Decimal(2).sqrt()
    assert (ROOT2.rational(), (ROOT2 * ROOT2 / 3).rational()) == (None, Fraction(2, 3))
    assert (math.floor(-ROOT2), math.ceil(-ROOT2), ROOT2.coefficients()) == (-2, -1, [-2, 0, 1])
    assert [str(Real(v)) for v in (0, 100, "-1/8", "1/3", ROOT2)] == [
        "0",
        "100",
        "-0.125",
        "0." + "3" * 16,
        "1.414213562373095",
    ]
    assert eval(repr(ROOT2)) == ROOT2
    assert 1 - abs(-ROOT2) == -1 / (ROOT2 + 1)


def test_numbers_convert_to_sympy():
    assert (sympy.sympify(-ROOT2), Real("2/3").to_sympy()) == (-sympy.sqrt(2), sympy.Rational(2, 3))
    poly = (x**5 - 4 * x + 1) * (x**2 - 2) * (x**2 + 1)
    assert [root.value.to_sympy() for root in biroot.roots(poly)] == sympy.real_roots(poly)
    assert Poly(s**2 / 3 - t).to_sympy() == s**2 / 3 - t


@pytest.mark.parametrize("holds", [operator.lt, operator.le, operator.eq, operator.ne, operator.gt, operator.ge])
def test_numbers_compare_exactly_with_python_s_numbers(holds):
    values = [0, 0.1, Fraction(1, 10), Decimal("0.1"), 10**30, 10**30 + 1, 1e30, -2]
    for a in values:
        for b in [*values, math.inf, -math.inf]:
            assert holds(Real(a), b) == holds(Fraction(a), b) and holds(b, Real(a)) == holds(b, Fraction(a))
        assert holds(Real(a), math.nan) == holds(0, math.nan)
    assert holds(ROOT2, math.sqrt(2)) == holds(2, Fraction(math.sqrt(2)) ** 2)


def test_equal_values_hash_alike():
    assert len({ROOT2, Real("root(x^4 - 4, 2)"), ROOT2 * ROOT2, 2, Real("1/3"), Fraction(1, 3)}) == 3
    assert len({Poly("(x + 1)^2"), Poly("x^2 + 2x + 1"), Poly("s^2 + 2s + 1")}) == 2


def test_integers_longer_than_python_prints():
    big = 7**30000
    (root,) = biroot.roots({(1, 0): Fraction(1, big + 1), (0, 0): big})
    assert root.value.rational() == -big * (big + 1) == root.value
    assert Poly({(0, 1): -big, (0, 0): 0}).terms() == {(0, 1): -big}
    assert ROOT2.bounds(20000)[0] ** 2 < 2


def test_polynomial_algebra_agrees_with_sympy():
    f, g = (x - y) * (x**2 * y + 3), (x - y) ** 2 * (y**2 / 2 - x)
    assert Poly(f).derivative(y) == Poly(f.diff(y))
    assert (Poly(g).degree(), Poly(g).degree("x")) == (4, 3)
    assert Poly(f).gcd(g) == -Poly(x - y)
    assert Poly(f + 1).resultant(g, "x") == Poly(sympy.resultant(f + 1, g, x))
    assert sorted((p.degree(), m) for p, m in Poly(g).square_free_factors()) == [(1, 2), (2, 1)]
    assert all(eval(repr(p)) == p for p in (Poly(g), 1 - Poly("s - t", ("t", "s"))))
    assert str(eval(repr(System("s < t, t^2 = 2")))) == str(System("s < t, t^2 = 2"))


def test_roots_signs_and_fibres():
    assert biroot.roots("(t^2 - 2)*t^3") == [(-ROOT2, 1), (0, 3), (ROOT2, 1)]
    assert (Poly("x*y - 2").sign(ROOT2, ROOT2), Poly("x - 1.5").sign(ROOT2)) == (0, -1)
    assert biroot.fibre_roots("x^2 + y^2 - 3", ROOT2) == [-1, 1]
    assert [biroot.fibre_count("x^2 + y^2 - 3", ROOT2, above=-1, below=b) for b in (None, 1)] == [1, 0]


def test_split_sample_and_undefined_multiplicity():
    found = solve("(s - t)*(s - 1)", "(s - t)*(t - 2)", split=True)
    assert (list(found), found.common_factor**2) == ([(1, 2, 1)], Poly("(s - t)^2"))
    assert solve("x", "y", split=True).common_factor is None
    assert list(solve("x^2 + y^2")) == [(0, 0, None)]
    dimension, points = biroot.sample(x * y > 1)
    assert dimension == 2 and {p.x.sign() for p in points} == {-1, 1} and all(p.x * p.y > 1 for p in points)
    assert biroot.sample(sympy.false).dimension == -1


def test_a_batch_keeps_each_outcome_in_its_place():
    outcomes = biroot.solve_batch(["x = 1, y = 2", "x +* y", ("x - y", "y - x"), [x**2 - 2, y]], bits=60)
    assert [type(o) for o in outcomes] == [
        biroot.Solutions,
        biroot.ParseError,
        biroot.InfiniteSolutions,
        biroot.Solutions,
    ]
    assert (outcomes[0][0].y, outcomes[3][-1].x) == (2, ROOT2)
    assert biroot.solve_batch([]) == []


def test_arrangement():
    cut = pickle.loads(pickle.dumps(biroot.arrangement("u^2 + v^2 = 4", "u^2 + v^2", "v = 3", "2v < 6")))
    disc, around = (cut.faces[cut.locate(*point)[1]] for point in [(1, "root(x^2 - 2, 2)"), (0, -3)])
    assert (len(cut.faces), disc.bounded, disc.signs, len(disc.outer)) == (3, True, (-1, 1, -1, -1), 2)
    assert cut.locate(0, 0) == ("vertex", *disc.isolated)
    kind, line = cut.locate(Fraction(1, 3), 3)
    assert (kind, cut.edge_curves[line], cut.edges[line][:2]) == ("edge", (2, 3), ("left", "right"))
    assert (around.outer, len(around.holes), cut.faces[cut.edge_faces[line][1]]) == (((line, True),), 1, around)
    points = cut.polyline(disc.outer[0][0], 1e-6)
    assert len(points) > 1024 and all(abs(x * x + y * y - 4) < 1e-12 for x, y in points)
    with pytest.raises(biroot.InvalidArgument, match="needs a window"):
        cut.polyline(line, 0.1)
    assert "v" in ElementTree.fromstring(cut._repr_svg_()).itertext()


def test_subdivision_changes_no_solution():
    with biroot.options(subdivision=False):
        expected = list(solve("x^3 + y^2 = 5, x*y^2 - y = 1"))
    assert list(solve("x^3 + y^2 = 5, x*y^2 - y = 1")) == expected != []


def test_topology():
    curve = biroot.topology("(y^2 - x^2*(x + 1)) * ((2x + 1)^2 + 4y^2 - 0.01)")
    assert [(v.x, v.y, v.left, v.right) for v in curve.vertices if v.singular] == [(0, 0, 2, 2)]
    assert [end for edge in curve.edges for end in edge[:2] if isinstance(end, str)] == ["right", "right"]
    outer = curve.vertices[0].component
    assert (curve.components[outer], curve.components[1 - outer]) == ((False, None), (True, outer))


@pytest.mark.parametrize("make", [lambda: solve("p^2 + q^2 = 1, p = q"), lambda: biroot.topology("p^2 + q^2 = 1")])
def test_values_draw_themselves_with_their_names(make):
    value = make()
    picture = ElementTree.fromstring(value._repr_svg_())
    assert picture.tag.endswith("svg") and {"p", "q"} <= set(picture.itertext())
    assert value.svg((-5, 5, Fraction(-9, 2), "4.5")) == value.svg("-5,5,-4.5,4.5") != value.svg()
