"""Reads paths of Bézier curves from text and from control points, with no rounding."""

from collections.abc import Sequence
from fractions import Fraction
from typing import Any, TypeAlias

from . import _numpy
from ._call import call, encode
from ._errors import InvalidArgument
from ._rational import exact_double, write_rational
from ._reading import RealLike
from ._real import Real

PointLike: TypeAlias = Sequence[RealLike] | _numpy.Array
CurveLike: TypeAlias = Sequence[PointLike] | _numpy.Array
PathLike: TypeAlias = str | CurveLike | Sequence[CurveLike]
#: Text, or the x, y and weight of every control point in turn, with the number of control points of each segment.
Description: TypeAlias = str | tuple[list[float], list[int]]


def _is_list(value: object) -> bool:
    return _numpy.is_array(value) or (isinstance(value, Sequence) and not isinstance(value, str | bytes | bytearray))


def _items(value: Any, what: str) -> Any:
    items = _numpy.unmasked(value).tolist() if _numpy.is_array(value) else value
    if not _is_list(items):
        raise TypeError(f"expected {what}, not {type(items).__name__}")
    return items


def _rational(value: Any) -> int | float | Fraction:
    value = _numpy.plain(value)
    if isinstance(value, int | float | Fraction):
        return value
    exact = Real(value).rational()
    if exact is None:
        raise InvalidArgument(f"a control point must be rational, but has {value!r}")
    return exact


def _control_point(source: Any) -> list[int | float | Fraction]:
    numbers = [_rational(number) for number in _items(source, "a control point")]
    if len(numbers) not in (2, 3):
        raise InvalidArgument(f"a control point is (x, y) or (x, y, weight), but one has {len(numbers)} numbers")
    return numbers if len(numbers) == 3 else [*numbers, 1]


def _segments(source: Any) -> Any:
    """One curve is a list of lists of numbers, and a path is one level deeper."""
    items = _items(source, "a path as text, as control points or as a list of segments")
    if not items:
        return []
    first = _items(items[0], "a control point or a segment")
    return items if not first or _is_list(first[0]) else [items]


def describe(source: PathLike) -> Description:
    """The path in a form that pickles, and that later changes to the source do not reach."""
    if isinstance(source, str):
        return source
    segments = [[_control_point(point) for point in _items(segment, "a segment")] for segment in _segments(source)]
    numbers = [number for segment in segments for point in segment for number in point]
    doubles = [double for double in map(exact_double, numbers) if double is not None]
    if len(doubles) == len(numbers):
        return doubles, [len(segment) for segment in segments]
    if len(segments) > 1:
        raise InvalidArgument(
            "a list of several segments needs numbers that doubles hold exactly; "
            "scale them to small integers, or write SVG path data, whose decimals are exact"
        )
    points = (f"({', '.join(map(write_rational, point))})" for point in segments[0])
    return f"bezier({', '.join(points)})"


def build(path: Description) -> Any:
    if isinstance(path, str):
        return call("path_parse", encode(path))
    numbers, sizes = path
    is_weighted = True
    return call("path_from_doubles", numbers, is_weighted, sizes, len(sizes))
