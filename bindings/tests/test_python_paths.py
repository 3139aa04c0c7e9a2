"""The installed Python package: paths of Bézier curves."""

import math
import pickle
from decimal import Decimal
from fractions import Fraction
from xml.etree import ElementTree

import numpy
import pytest

import biroot
from biroot import Real, intersect

ARCH = [(0, 0), (1, 2), (2, 0)]


@pytest.mark.parametrize(
    "arch",
    [
        "M0,0 Q1,2 2,0",
        "bezier((0, 0), (1, 2), (2, 0))",
        ARCH,
        [ARCH],
        [(0, 0, 3), (1, 2, 3), (2, 0, 3)],
        [(0, 0), (Fraction(2, 3), "4/3"), (Real("4/3"), Fraction(4, 3), 1), (Decimal(2), 0.0)],
        numpy.array(ARCH, numpy.float32),
        numpy.array([ARCH], numpy.int8),
        list(numpy.array(ARCH)),
    ],
)
def test_every_form_of_a_curve_gives_the_same_touch(arch):
    found = intersect(arch, [(0, 1), (4, 1)])
    assert (found.points, found.overlaps) == ((((0, 0), 0.5, 0.25, 1, 1, 2),), ())


def test_no_number_is_rounded():
    def meetings(top, level):
        return [point.multiplicity for point in intersect([(0, 0), (1, top), (2, 0)], [(0, level), (2, level)]).points]

    assert meetings(Fraction(1, 5), "0.1") == meetings(0.2, 0.1) == meetings(2**54 + 2, 2**53 + 1) == [2]
    assert meetings(0.2, Fraction(1, 10)) == meetings(numpy.int64(2**54 + 2), 2**53) == [1, 1]
    assert meetings(Fraction(1, 5), 0.1) == []
    assert meetings(2 * 10**400, 10**400) == [2]


def test_weights_give_a_circle():
    (point,) = intersect([(1, 0, 1), (1, 1, 1), (0, 1, 2)], "M0,0 L1,1").points
    assert point.x == point.y == Real("1/2").sqrt()


def test_segments_are_joined_and_overlaps_have_both_ranges():
    corner = [[(0, 4), (0, 0)], [(0, 0), (1, 0), (2, 0)]]
    assert [(point.segments, point.s) for point in intersect(corner, "M-1,-1 L1,1").points] == [((1, 0), 0)]
    found = intersect(corner, "M5,0 H1")
    assert found and (found.points, found.overlaps) == ((), (((1, 0), (0.5, 1), (1, Fraction(3, 4))),))
    assert not intersect(corner, "M5,5 H6") and not intersect([], corner)


def test_one_path_meets_itself_but_not_at_its_joints():
    corners = [(0, 0), (2, 2), (2, 0), (0, 2)]
    bow = numpy.stack([corners, numpy.roll(corners, -1, axis=0)], axis=1)
    assert intersect(bow).points == intersect("M0,0 L2,2 V0 L0,2 Z").points == (((0, 2), 0.5, 0.5, 1, 1, 1),)


@pytest.mark.parametrize("protocol", range(pickle.HIGHEST_PROTOCOL + 1))
def test_intersections_pickle_and_draw_themselves(protocol):
    line = [[0, 0.5], [4, 0.5]]
    found = intersect(line, "M0,0 Q1,2 2,0 V0.5 H3")
    line[0][1] = 9
    loaded = pickle.loads(pickle.dumps(found, protocol))
    assert (loaded.points, loaded.overlaps, repr(loaded)) == (found.points, found.overlaps, repr(found))
    assert repr(found) == "<Intersections: 2 points, 1 overlaps>"
    assert ElementTree.fromstring(found._repr_svg_()).tag.endswith("svg")
    assert loaded.svg() == found.svg() != found.svg((-5, 5, -5, 5))


@pytest.mark.parametrize(
    ("path", "error", "message"),
    [
        ("M0,0 A1,1 0 0 0 1,1", biroot.ParseError, "elliptical arc"),
        ([(0, 0, 1), (1, 1, -1)], biroot.InvalidArgument, "denominator"),
        ([(0, 0), (1, math.nan)], biroot.InvalidArgument, "finite"),
        ([(0, "1/3"), (1, math.inf)], biroot.InvalidArgument, "finite"),
        ([(0, 0), (1, 2, 3, 4)], biroot.InvalidArgument, "4 numbers"),
        ([(0, 0), (1, "2, 3")], biroot.ParseError, "line 1"),
        ([(0, 0), (1, Real(2).sqrt())], biroot.InvalidArgument, "rational"),
        ([ARCH, []], biroot.InvalidArgument, "at least one control point"),
        ([ARCH, [(2, 0), (3, Fraction(1, 3))]], biroot.InvalidArgument, "doubles hold exactly"),
        ([0, 0, 1, 1], TypeError, "control point"),
        ([(0, 0), (1, 1j)], TypeError, "complex"),
        (None, TypeError, "NoneType"),
    ],
)
def test_bad_input_names_its_cause(path, error, message):
    with pytest.raises(error, match=message):
        intersect(path, ARCH)
