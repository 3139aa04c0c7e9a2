"""Many small problems at once, from NumPy's arrays to NumPy's arrays."""

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple, TypeAlias

from ._call import call, ffi
from ._doubles import exact_doubles, real_array
from ._errors import InvalidArgument
from ._numpy import Array

ArrayLike: TypeAlias = Array | Sequence[Any]
#: The library gets about this many doubles at a time, so that the copies and the room for answers stay small.
CHUNK_NUMBERS = 1 << 21


class Table(NamedTuple):
    """The points of many problems, end to end, in four of NumPy's arrays."""

    #: One more than there are problems. Problem k has `points[offsets[k] : offsets[k + 1]]`.
    offsets: Any
    #: A row of correctly rounded doubles for each point.
    points: Any
    #: Of each point, or 0 where it is undefined.
    multiplicities: Any
    #: For each problem 0, or the `status` of the exception that it failed with. It then has no points.
    statuses: Any


def _chunks(count: int, numbers_each: int) -> Iterator[slice]:
    """At least one, so that no problems at all give empty arrays of the right types."""
    step = max(CHUNK_NUMBERS // numbers_each, 1)
    return (slice(start, min(start + step, count)) for start in range(0, max(count, 1), step))


def _fill(function: str, inputs: tuple[Any, ...], count: int, width: int, capacity: int) -> Table:
    """Calls an array function, and again with more room if its points of `width` doubles outnumber the capacity."""
    import numpy

    offsets = numpy.empty(count + 1, numpy.intp)
    statuses = numpy.empty(count, numpy.int32)
    points = numpy.empty((capacity, width), numpy.float64)
    multiplicities = numpy.empty(capacity, numpy.uint32)
    outputs = (
        ffi.from_buffer("size_t[]", offsets),
        ffi.from_buffer("int32_t[]", statuses),
        ffi.from_buffer("double[]", points),
        ffi.from_buffer("uint32_t[]", multiplicities),
    )
    # Never a short call: its time limit would apply to each problem, and show in the statuses.
    call(function, *inputs, count, *outputs, capacity, long=True)
    total = int(offsets[count])
    if total > capacity:
        return _fill(function, inputs, count, width, total)
    return Table(offsets, points[:total].copy(), multiplicities[:total].copy(), statuses)


def _joined(parts: list[Table]) -> Table:
    import numpy

    counts = [numpy.diff(part.offsets) for part in parts]
    return Table(
        offsets=numpy.cumsum(numpy.concatenate([[0], *counts]), dtype=numpy.intp),
        points=numpy.concatenate([part.points for part in parts]),
        multiplicities=numpy.concatenate([part.multiplicities for part in parts]),
        statuses=numpy.concatenate([part.statuses for part in parts]),
    )


def _common_count(first: Any, second: Any) -> int:
    if len(first) != len(second):
        raise InvalidArgument(f"one array has the length {len(first)}, and the other {len(second)}")
    return len(first)


def _equations(f: ArrayLike, g: ArrayLike | None) -> list[Any]:
    """One array of pairs, or two of single polynomials."""
    arrays = [real_array(source) for source in ([f] if g is None else [f, g])]
    for array in arrays:
        is_shaped = array.ndim == 4 and array.shape[1] == 2 if g is None else array.ndim == 3
        if not is_shaped or 0 in array.shape[1:]:
            wanted = "(n, 2, rows, columns)" if g is None else "(n, rows, columns)"
            raise InvalidArgument(f"expected coefficients of the shape {wanted}, not {array.shape}")
    return arrays


def solve_arrays(f: ArrayLike, g: ArrayLike | None = None) -> Table:
    """Solves many pairs of equations across cores. Each point is a row (x, y).

    Takes one array of the shape (n, 2, rows, columns), or two of the shape (n, rows, columns). As for `polyval2d`, a
    polynomial has the coefficient of x^i y^j at [i, j]. A system fails by itself, and has the time limit to itself.
    """
    import numpy

    arrays = _equations(f, g)
    count = _common_count(arrays[0], arrays[-1])
    rows = max(array.shape[-2] for array in arrays)
    columns = max(array.shape[-1] for array in arrays)
    most_points = 2 * (rows - 1) * (columns - 1)

    def solve(chunk: slice) -> Table:
        given = [exact_doubles(array, chunk, "solve_batch") for array in arrays]
        first, second = given if len(given) == 2 else given[0].swapaxes(0, 1)
        systems = numpy.zeros((len(first), 2, rows, columns))
        systems[:, 0, : first.shape[1], : first.shape[2]] = first
        systems[:, 1, : second.shape[1], : second.shape[2]] = second
        inputs = (ffi.from_buffer("double[]", systems), rows, columns)
        return _fill("solve_arrays", inputs, len(systems), 2, most_points * len(systems))

    return _joined([solve(chunk) for chunk in _chunks(count, 2 * rows * columns)])


def _curves(source: ArrayLike) -> Any:
    array = real_array(source)
    if array.ndim != 3 or array.shape[1] == 0 or array.shape[2] not in (2, 3):
        raise InvalidArgument(f"expected curves of the shape (n, control points, 2 or 3), not {array.shape}")
    return array


def intersect_arrays(a: ArrayLike, b: ArrayLike) -> Table:
    """Intersects the Bézier curve `a[k]` with `b[k]` for every k, across cores. Each point is a row (s, t, x, y).

    Each array has the shape (n, control points, 2), or 3 with weights. Curves that overlap have the status of
    InfiniteSolutions. A pair fails by itself, and has the time limit to itself.
    """
    import numpy

    first, second = _curves(a), _curves(b)
    count = _common_count(first, second)
    first_size, second_size = first.shape[1], second.shape[1]
    columns = max(first.shape[2], second.shape[2])
    is_weighted = columns == 3
    product_of_degrees = (first_size - 1) * (second_size - 1)

    def controls(curves: Any, chunk: slice) -> Any:
        given = exact_doubles(curves, chunk, "intersect")
        padded = numpy.ones((*given.shape[:2], columns))
        padded[:, :, : given.shape[2]] = given
        return ffi.from_buffer("double[]", padded)

    def intersect(chunk: slice) -> Table:
        length = chunk.stop - chunk.start
        inputs = (controls(first, chunk), first_size, controls(second, chunk), second_size, is_weighted)
        return _fill("intersect_arrays", inputs, length, 4, product_of_degrees * length)

    numbers_each = columns * (first_size + second_size) + 4 * product_of_degrees
    return _joined([intersect(chunk) for chunk in _chunks(count, numbers_each)])
