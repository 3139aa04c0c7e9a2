"""The installed Python package: NumPy's scalars, polynomials and arrays."""

import math
import operator
import pickle
import sys
from fractions import Fraction

import numpy
import pytest
from numpy.polynomial import Chebyshev, Polynomial
from numpy.polynomial.polynomial import polyval2d

import biroot
from biroot import Poly, Real, intersect, intersect_arrays, solve, solve_arrays

ROOT2 = Real("root(x^2 - 2, 2)")
#: x*y = 2 and y = x.
SYSTEM = [[[-2, 0], [0, 1]], [[0, 1], [-1, 0]]]
LONG_BITS = numpy.finfo(numpy.longdouble).nmant
JUST_ABOVE_ONE = 1 + numpy.finfo(numpy.longdouble).eps
needs_long_doubles = pytest.mark.skipif(LONG_BITS <= 52, reason="a long double is a double here")


def rows_of(table):
    """For each problem, its points with their multiplicities."""
    rows = [(*point, m) for point, m in zip(table.points.tolist(), table.multiplicities.tolist(), strict=True)]
    return [rows[start:end] for start, end in zip(table.offsets[:-1], table.offsets[1:], strict=True)]


def test_numpy_is_not_imported_unless_it_is_used(shell):
    script = "import biroot, sys; biroot.solve('x', {(0, 1): 0.5}); biroot.intersect([(0, 0), (1, 1)]); "
    assert shell(f'''{sys.executable} -c "{script}print('numpy' in sys.modules)"''') == "False\n"


@pytest.mark.parametrize(
    ("scalar", "exact"),
    [
        (numpy.float16(0.1), Fraction(819, 8192)),
        (numpy.float32(0.1), Fraction(13421773, 2**27)),
        (numpy.float64(0.1), Fraction(0.1)),
        (JUST_ABOVE_ONE, 1 + Fraction(1, 2**LONG_BITS)),
        (numpy.int8(-128), -128),
        (numpy.uint64(2**64 - 1), 2**64 - 1),
    ],
)
def test_a_scalar_has_its_exact_value_on_either_side_of_an_operator(scalar, exact):
    x = Poly("x")
    assert Real(scalar).rational() == exact and Poly(scalar) == Poly({(0, 0): scalar}) == Poly(exact)
    assert Real(exact) == scalar and scalar == Real(exact) and scalar < Real(exact) + Fraction(1, 2**200)
    assert (scalar * ROOT2, ROOT2 - scalar, scalar - x) == (exact * ROOT2, ROOT2 - exact, exact - x)
    assert list(biroot.intervals(scalar <= x)) == [(exact, None, True, False)]
    assert biroot.fibre_roots("y - x", scalar) == [exact]


def test_scalars_serve_as_exponents_and_arrays_as_windows():
    assert Real(2) ** numpy.float32(0.5) == ROOT2 and Poly("x") ** numpy.uint8(2) == Poly("x^2")
    assert biroot.roots(Poly("x") ** numpy.float32(0.5) - 3)[0].value == 9
    assert numpy.float32("inf") > ROOT2 and operator.ne(ROOT2, numpy.longdouble("nan"))
    assert solve("x", "y").svg(numpy.array([-1, 1, -2, 2], numpy.float32)) == solve("x", "y").svg((-1, 1, -2, 2))


def test_an_array_on_the_left_still_works_entry_by_entry():
    assert list(numpy.array([1, 2]) * ROOT2) == [ROOT2, 2 * ROOT2]
    assert list(numpy.array([1, 2]) + Poly("x")) == [Poly("x + 1"), Poly("x + 2")]


def test_a_coefficient_array_means_what_it_does_to_polyval2d():
    grid = numpy.arange(-5, 7).reshape(3, 4)
    for array in [grid, grid.T, grid[::-1, ::2].astype(numpy.float32) / 4]:
        assert solve("x = 2", "y = -3").values(array) == [polyval2d(2, -3, array).item()]
    assert Poly(numpy.array([[2**63 - 1, 1]])) == Poly(f"y + {2**63 - 1}")
    assert Poly(numpy.array([[JUST_ABOVE_ONE]])) == Poly(JUST_ABOVE_ONE)
    assert Poly(numpy.array([[0], [Fraction(1, 3)]]), ("s", "t")) == Poly("s/3", ("s", "t"))
    assert list(solve(*numpy.array(SYSTEM), "s > 0 and t > 0")) == [(ROOT2, ROOT2, 1)]
    assert biroot.roots(1 / Poly("t") - numpy.array([[0], [4]]), "t > 0")[0].value == 0.5


def test_a_polynomial_has_its_symbol_its_domain_and_its_window():
    assert Poly(Polynomial([-2, 0, 0.5])) == Poly("x^2/2 - 2")
    assert Poly(Polynomial([1, 2, 3], domain=[0, 3], symbol="t")) == Poly("1 + 2(2t/3 - 1) + 3(2t/3 - 1)^2")
    moved = Polynomial([1, -2, 3], domain=[1, 5], window=[2, 0], symbol="y")
    assert solve("x", "y = 7").values(moved) == [moved(7).item()]


@pytest.mark.parametrize(
    ("source", "error", "message"),
    [
        (numpy.ones(3), TypeError, "2-D"),
        (numpy.array([[1j]]), TypeError, "complex"),
        (numpy.array([[1, math.nan]]), biroot.InvalidArgument, "finite"),
        (numpy.ma.array([[1, 2]], mask=[[0, 1]]), biroot.InvalidArgument, "masked"),
        (numpy.float32("inf"), biroot.InvalidArgument, "finite"),
        (numpy.True_, TypeError, "compare at once"),
        (Polynomial([1, 1], domain=[2, 2]), biroot.InvalidArgument, "domain"),
        (Chebyshev([0, 0, 1]), TypeError, "Chebyshev"),
    ],
)
def test_what_is_no_polynomial_is_refused(source, error, message):
    with pytest.raises(error, match=message):
        Poly(source)


def test_arrays_of_systems_agree_with_solve_across_chunks(monkeypatch):
    monkeypatch.setattr(biroot._arrays, "CHUNK_NUMBERS", 200)
    systems = numpy.random.default_rng(1).standard_normal((50, 2, 3, 4))
    expected = [[(float(x), float(y), m) for x, y, m in solve(*pair)] for pair in systems]
    table = pickle.loads(pickle.dumps(solve_arrays(systems)))
    assert rows_of(table) == rows_of(solve_arrays(systems[:, 0], systems[:, 1])) == expected
    assert len(table.points) > 50 and not table.statuses.any()


@pytest.mark.parametrize(
    "systems",
    [
        [SYSTEM],
        *(numpy.array([SYSTEM], kind) for kind in ["f2", "f4", ">f8", "g", "i1", "i8", "O"]),
        numpy.array([SYSTEM]) * 2**60,
        numpy.array([SYSTEM]) * Fraction(1, 4),
        numpy.array([SYSTEM], float, order="F"),
        numpy.array([SYSTEM], float).repeat(2, axis=3)[..., ::2],
    ],
)
def test_any_real_type_and_any_strides_give_the_same_points(systems):
    root = math.sqrt(2)
    assert rows_of(solve_arrays(systems)) == [[(-root, -root, 1), (root, root, 1)]]


def test_two_arrays_may_differ_in_shape_and_type():
    parabolas = numpy.broadcast_to([[0, 1], [0, 0], [-1, 0]], (2, 3, 2))
    levels = numpy.array([[[-4, 1]], [[0, 1]]], numpy.float32)
    assert rows_of(solve_arrays(parabolas, levels)) == [[(-2, 4, 1), (2, 4, 1)], [(0, 0, 2)]]


def test_a_system_fails_by_itself():
    systems = numpy.array([SYSTEM] * 4, numpy.longdouble)
    systems[0, 0, 0, 0] = math.nan
    systems[2, 0] = systems[2, 1]
    table = solve_arrays(systems)
    assert table.statuses.tolist() == [biroot.InvalidArgument.status, 0, biroot.InfiniteSolutions.status, 0]
    assert table.offsets.tolist() == [0, 0, 2, 2, 4]


def test_only_the_users_time_limit_shows_in_the_statuses():
    systems = numpy.random.default_rng(1).standard_normal((1, 2, 12, 12))
    with biroot.options(subdivision=False):
        assert solve_arrays(systems).statuses.tolist() == [0]
        with biroot.options(time_limit=1e-4):
            assert solve_arrays(systems).statuses.tolist() == [biroot.TimeLimitExceeded.status]


def test_no_problems_give_empty_arrays():
    systems, curves = numpy.empty((0, 2, 3, 3)), numpy.empty((0, 4, 2))
    assert [array.shape for array in solve_arrays(systems)] == [(1,), (0, 2), (0,), (0,)]
    assert [array.shape for array in intersect_arrays(curves, curves)] == [(1,), (0, 4), (0,), (0,)]


@pytest.mark.parametrize(
    ("entry", "kind"),
    [
        (2**53 + 1, numpy.int64),
        (-(2**53) - 1, numpy.int64),
        (2**63 - 1, numpy.int64),
        (2**64 - 1, numpy.uint64),
        (Fraction(1, 3), object),
        (10**400, object),
        (numpy.int64(2**53 + 1), object),
        pytest.param(JUST_ABOVE_ONE, numpy.longdouble, marks=needs_long_doubles),
        pytest.param(numpy.finfo(numpy.longdouble).max, numpy.longdouble, marks=needs_long_doubles),
        pytest.param(numpy.finfo(numpy.longdouble).tiny, numpy.longdouble, marks=needs_long_doubles),
    ],
)
def test_an_entry_that_would_be_rounded_is_refused_with_its_place(monkeypatch, entry, kind):
    monkeypatch.setattr(biroot._arrays, "CHUNK_NUMBERS", 16)
    systems = numpy.ones((5, 2, 2, 2), kind)
    systems[3, 1, 0, 1] = entry
    with pytest.raises(biroot.InvalidArgument, match=r"no double equals the entry at \[3, 1, 0, 1\]"):
        solve_arrays(systems)
    with pytest.raises(biroot.InvalidArgument, match=r"no double equals the entry at \[3, 0, 1\]"):
        intersect_arrays(systems[:, 0], systems[:, 1])


def test_arrays_of_curves_agree_with_intersect_across_chunks(monkeypatch):
    monkeypatch.setattr(biroot._arrays, "CHUNK_NUMBERS", 500)
    rng = numpy.random.default_rng(1)
    cubics, conics = rng.random((60, 4, 2), numpy.float32), rng.random((60, 3, 3))
    meetings = [intersect(a, b).points for a, b in zip(cubics, conics, strict=True)]
    expected = [[(*map(float, point[1:5]), point.multiplicity) for point in points] for points in meetings]
    assert rows_of(intersect_arrays(cubics, conics)) == expected and sum(map(len, expected)) > 20


def test_a_pair_of_curves_fails_by_itself():
    table = intersect_arrays([[(0, 0), (2, 2)]] * 3, [[(1, 1), (3, 3)], [(0, 2), (2, 0)], [(0, math.inf), (2, 0)]])
    assert table.statuses.tolist() == [biroot.InfiniteSolutions.status, 0, biroot.InvalidArgument.status]
    assert rows_of(table) == [[], [(0.5, 0.5, 1, 1, 1)], []]


def test_more_points_than_the_degrees_promise_are_all_given():
    assert rows_of(intersect_arrays([[(1, 1)]], [[(0, 0), (4, 4)]])) == [[(0, 0.25, 1, 1, 0)]]


@pytest.mark.parametrize(
    ("work", "error", "message"),
    [
        (lambda: solve_arrays(numpy.ones((2, 3, 3))), biroot.InvalidArgument, r"\(n, 2, rows, columns\)"),
        (lambda: solve_arrays(numpy.ones((1, 3, 3, 3))), biroot.InvalidArgument, r"not \(1, 3, 3, 3\)"),
        (lambda: solve_arrays(numpy.ones((1, 2, 0, 3))), biroot.InvalidArgument, "shape"),
        (lambda: solve_arrays(numpy.ones((1, 3, 3)), numpy.ones((2, 3, 3))), biroot.InvalidArgument, "length 1"),
        (lambda: solve_arrays(numpy.ones((1, 2, 2, 2), complex)), TypeError, "complex"),
        (lambda: solve_arrays([[[[2**53 + 1, 0.5]], [[0, 1]]]]), biroot.InvalidArgument, "no double equals"),
        (lambda: solve_arrays([[[["0.1"]], [[1]]]]), TypeError, "not str"),
        (lambda: solve_arrays(numpy.ma.masked_equal([SYSTEM], 0)), biroot.InvalidArgument, "masked"),
        (lambda: intersect_arrays(numpy.ones((1, 2, 4)), numpy.ones((1, 2, 2))), biroot.InvalidArgument, "2 or 3"),
    ],
)
def test_a_bad_array_names_its_cause(work, error, message):
    with pytest.raises(error, match=message):
        work()
