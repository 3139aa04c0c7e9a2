"""The installed Python package: systems in three variables and more."""

import copy
import pickle
from fractions import Fraction
from pathlib import Path

import numpy
import pytest
import sympy
from sympy.abc import a, w, x, y, z

import biroot
from biroot import Expression, InvalidArgument, Poly, Real, Solution, System, decide, evaluate, intervals, solve

pytestmark = pytest.mark.filterwarnings("error::biroot.ReadingWarning")

PICKLES = Path(__file__).parent / "pickles"
X, Y, Z = map(Expression.variable, "xyz")
TEXTS = ["x^2 + y^2 + z^2 = 14", "x*y = 2", "z^2 = 9", "z > x", "x > 0"]
POINTS = [(1, 2, 3, 1), (2, 1, 3, 1)]


@pytest.mark.parametrize(
    "relations",
    [
        TEXTS,
        [System(TEXTS)],
        [x**2 + y**2 + z**2 - 14, sympy.Eq(x * y, 2), z**2 - 9, z > x, x > 0],
        [X**2 + Y**2 + Z**2 - 14, X * Y - 2, Z**2 - 9, (Z > X) & (X > 0)],
        [TEXTS[0], Poly("x*y - 2"), numpy.polynomial.Polynomial([-9, 0, 1], symbol="z"), z > x, X > 0, 0],
    ],
    ids=["text", "System", "SymPy", "Expression", "mixed"],
)
def test_every_kind_of_input_solves_in_any_order_of_variables(relations):
    assert list(solve(relations)) == POINTS
    backward = [(3, 1, 2, 1), (3, 2, 1, 1)]
    assert list(solve(relations, variables=("z", "y", "x"))) == list(solve(relations, [z, y, x])) == backward


def test_a_point_gives_all_its_coordinates():
    found = solve(TEXTS)
    point = found[0]
    *coordinates, multiplicity = point
    assert isinstance(point, Solution) and (coordinates, multiplicity) == ([1, 2, 3], 1)
    assert (point.x, point.y, point.z, point.multiplicity) == point
    assert (point["x"], point[y], point[Z]) == point.coordinates == point[:3] == (1, 2, 3)
    assert point.as_dict() == {"x": 1, "y": 2, "z": 3}
    assert evaluate(X * Y * Z, point.as_dict()) == 6 and (x * y * z).subs(point.as_dict()) == 6
    assert point._asdict() == {"x": 1, "y": 2, "z": 3, "multiplicity": 1}
    assert point._replace(z=7).as_dict() == {"x": 1, "y": 2, "z": 7}
    assert numpy.array(found, float).tolist() == [[1, 2, 3, 1], [2, 1, 3, 1]]
    assert repr(point) == "Solution(x=Real('1'), y=Real('2'), z=Real('3'), multiplicity=1)"
    assert repr(found) == "<Solutions [(1, 2, 3), (2, 1, 3)]>" and found._repr_svg_() is None
    assert found.values("z/x") == found.values(z / x) == [3, Fraction(3, 2)]


def test_in_space_an_attribute_is_the_variable_of_that_name():
    (point,) = solve(a - 5, x - 6, y - 7)
    assert (point.a, point.x, point.y) == point.coordinates == (5, 6, 7)
    assert not hasattr(decide("r*s*t = 1"), "x")


def test_in_the_plane_a_point_is_still_x_y_and_multiplicity():
    (point,) = solve("s = 1", "t^2 = 0")
    assert type(point) is Solution and point == Solution(x=1, y=0, multiplicity=2) == (point.x, point.y, point[-1])
    assert point._fields == ("x", "y", "multiplicity") and hash(point) == hash((1, 0, 2))
    assert repr(point) == "Solution(x=Real('1'), y=Real('0'), multiplicity=2)"
    assert point._replace(y=4).as_dict() == {"s": 1, "t": 4} and point["t"] == 0


def test_irrational_points_satisfy_their_equations():
    equations = [X**2 + Y**2 + Z**2 - 9, X * Y - Z, X + Y + Z - 1]
    found = solve(equations)
    assert [point.z for point in found] == [1 - Real(5).sqrt()] * 2
    assert [found.values(equation) for equation in equations] == [[0, 0]] * 3


def test_linear_equations_remove_further_variables():
    positive = sympy.Symbol("x", positive=True)
    (point,) = solve([positive**2 - 4, y - 2 * positive, z - positive * y, w - z - 1], [positive, y, z, w])
    assert point.as_dict() == {"x": 2, "y": 4, "z": 8, "w": 9}


def test_a_batch_may_mix_the_plane_and_space():
    plane, space, surface = biroot.solve_batch(["x = 1, y = 2", TEXTS, "x*y*z = 1"])
    assert (list(plane), list(space), type(surface)) == ([(1, 2, 1)], POINTS, biroot.InfiniteSolutions)


def test_decide():
    point = decide(x**2 + y**2 + z**2 < 1, x * y * z > 0.1)
    assert point.x**2 + point.y**2 + point.z**2 < 1 and point.x * point.y * point.z > Fraction(1, 10)
    assert decide("x^2 + y^2 + z^2 < 1", "x*y*z > 1/5") is None


def test_intervals_in_each_variable():
    ellipsoid = "x^2 + y^2/4 + z^2/9 < 1"
    found = [str(intervals(ellipsoid, variable=variable)) for variable in (None, x, Y, "z")]
    assert found == ["-1 < x < 1", "-1 < x < 1", "-2 < y < 2", "-3 < z < 3"]
    assert str(intervals(x**2 + y**2 + z > 1, variable=z, for_all=True)) == "z > 1"
    assert str(intervals("z^2 < 1", variables=(x, y, z))) == "-1 < z < 1"
    assert str(intervals(x**2 + y**2 + sympy.Symbol("z", positive=True) < 1, variable="z")) == "0 < z < 1"


def test_a_derivative_keeps_the_order_of_the_variables():
    assert Expression("x^2*y*z", ("z", "y", "x")).derivative("x").variables == ("z", "y", "x")


@pytest.mark.parametrize(
    ("work", "error", "message"),
    [
        (lambda: biroot.sample(TEXTS), InvalidArgument, "`sample` cannot have more than two variables: x, y, z"),
        (lambda: biroot.roots(TEXTS), InvalidArgument, "`roots` cannot"),
        (lambda: biroot.topology(TEXTS), InvalidArgument, "`topology` cannot"),
        (lambda: biroot.arrangement(TEXTS), InvalidArgument, "`arrangement` cannot"),
        (lambda: biroot.minimize(Z, X + Y > 0), InvalidArgument, "`minimize` cannot"),
        (lambda: biroot.maximize("x*y*z"), InvalidArgument, "`maximize` cannot"),
        (lambda: solve(TEXTS, split=True), InvalidArgument, "`split=True` cannot"),
        (lambda: solve(TEXTS).svg(), InvalidArgument, "a picture cannot"),
        (lambda: solve(TEXTS, {(1, 0): 1}), InvalidArgument, "dict of terms"),
        (lambda: Poly("x", variables=(x, y, z)), InvalidArgument, "a Poly cannot"),
        (lambda: Poly.load(Poly("x").store(), (x, y, z)), InvalidArgument, "a Poly cannot"),
        (lambda: solve(w - 1, variables=(x, y, z)), InvalidArgument, "w is neither"),
        (lambda: solve(TEXTS, variables=("x", "y", "z,w")), InvalidArgument, "cannot name a variable"),
        (lambda: solve(TEXTS, variables=(x, y, x)), InvalidArgument, "x"),
        (lambda: solve(TEXTS).values(w), InvalidArgument, "w is neither"),
        (lambda: solve(TEXTS)[0]["w"], KeyError, "which are x, y, z"),
        (lambda: solve(TEXTS)[0].w, AttributeError, "x, y, z, multiplicity"),
        (lambda: solve("x^2 + y^2 + z^2 = 1"), biroot.InfiniteSolutions, "infinitely"),
        (lambda: decide("w^2 + x^2 + y^2 + z^2 = 1"), biroot.LimitExceeded, "variables"),
    ],
)
def test_bad_input_names_its_cause(work, error, message):
    with pytest.raises(error, match=message):
        work()


def values():
    return {
        "solutions": solve(TEXTS, variables=("z", "y", "x")),
        "point": decide(a - 5, x - 6, y**2 - 2, y > 0),
        "plane point": decide("s = 1", "t = 2"),
        "intervals": intervals("x^2 + y^2 + z^2 < 4", variable="z"),
        "cases": Expression.cases((X > Y, Z), (X < 0, X.min(Y)), otherwise=7),
    }


def assert_are_the_values(found):
    assert [point.as_dict() for point in found["solutions"]] == [{"x": 2, "y": 1, "z": 3}, {"x": 1, "y": 2, "z": 3}]
    assert found["solutions"].values("x") == [2, 1]
    assert (found["point"].a, found["point"].x, found["point"].y ** 2) == (5, 6, 2)
    assert found["plane point"].as_dict() == {"s": 1, "t": 2}
    assert str(found["intervals"]) == "-2 < z < 2"
    assert [evaluate(found["cases"], x=value, y=1, z=4) for value in (2, -1, 0)] == [4, -1, 7]


@pytest.mark.parametrize("protocol", range(pickle.HIGHEST_PROTOCOL + 1))
def test_values_pickle(protocol):
    assert_are_the_values(pickle.loads(pickle.dumps(values(), protocol)))


@pytest.mark.parametrize("copied", [copy.copy, copy.deepcopy])
def test_values_copy(copied):
    assert_are_the_values({name: copied(value) for name, value in values().items()})


def test_a_stored_pickle_still_loads():
    assert_are_the_values(pickle.loads((PICKLES / "three-variables.pickle").read_bytes()))


def test_points_that_were_pickled_without_names_still_load():
    solutions, point = pickle.loads((PICKLES / "points-without-names.pickle").read_bytes())
    assert [own.as_dict() for own in solutions] == [{"s": -2, "t": 1}, {"s": 2, "t": 1}]
    assert (point.x, point.y, point.coordinates) == (3, 4, (3, 4))
