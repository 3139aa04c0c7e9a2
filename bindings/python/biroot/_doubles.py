"""Turns arrays of any real type into doubles, and refuses an entry that would be rounded."""

from typing import Any

from ._errors import InvalidArgument
from ._numpy import refuse_masked, unmasked
from ._rational import exact_double

#: Every integer up to this size is a double.
EXACT_INTEGERS = 2**53
DOUBLE_BYTES = 8


def real_array(source: Any) -> Any:
    """An array with the source's exact values. An array is not copied."""
    import numpy

    if isinstance(source, list | tuple):
        refuse_masked(source)
        # Left to itself, NumPy would round a large integer that stands beside a float.
        source = numpy.array(source, dtype=object)
    array = unmasked(source)
    if array.dtype.kind not in "biufO":
        raise TypeError(f"expected an array of real numbers, not of {array.dtype}")
    return array


def _converted(array: Any) -> tuple[Any, Any]:
    """The entries as doubles, and for each whether it was changed."""
    import numpy

    if array.dtype.kind == "O":
        exact = numpy.frompyfunc(exact_double, 1, 1)(array)
        return exact.astype(numpy.float64), numpy.equal(exact, numpy.array(None))
    doubles = array.astype(numpy.float64, copy=False)
    if array.dtype.kind == "f":
        is_longer = array.itemsize > DOUBLE_BYTES
        return doubles, is_longer and (doubles != array) & ~numpy.isnan(array)
    # NumPy would compare an integer with a double by rounding it. Python does not.
    is_large = numpy.abs(doubles) >= EXACT_INTEGERS
    is_changed = numpy.zeros(array.shape, bool)
    is_changed[is_large] = doubles[is_large].astype(object) != array[is_large].astype(object)
    return doubles, is_changed


def exact_doubles(array: Any, rows: slice, instead: str) -> Any:
    """Some rows of an array as doubles. `instead` names the function that takes any rational."""
    import numpy

    with numpy.errstate(all="ignore"):
        doubles, is_changed = _converted(array[rows])
    if numpy.any(is_changed):
        row, *rest = numpy.argwhere(is_changed)[0].tolist()
        raise InvalidArgument(
            f"no double equals the entry at {[rows.start + row, *rest]}; "
            f"round it yourself with astype(float), or keep it exact with `{instead}`"
        )
    return doubles
