"""Reads NumPy's scalars, arrays and polynomials exactly. NumPy is imported only by those who pass it in."""

import sys
from collections.abc import Iterator
from fractions import Fraction
from typing import Any, Protocol

from ._errors import InvalidArgument

#: As a class's `__array_priority__`: NumPy's scalars leave an operator to that class, and its arrays do not.
ABOVE_SCALARS = -1.0


class Array(Protocol):
    """An array of NumPy's."""

    def __array__(self) -> Any: ...
    def __iter__(self) -> Iterator[Any]: ...


class Polynomial(Protocol):
    """A `numpy.polynomial.Polynomial`."""

    def mapparms(self) -> Any: ...


def is_array(value: object) -> bool:
    return "numpy" in sys.modules and isinstance(value, sys.modules["numpy"].ndarray)


def is_polynomial(value: object) -> bool:
    return "numpy.polynomial" in sys.modules and isinstance(value, sys.modules["numpy.polynomial"].Polynomial)


def is_scalar(value: object) -> bool:
    """Whether it is a real number of one of NumPy's types."""
    numpy = sys.modules.get("numpy")
    return numpy is not None and isinstance(value, numpy.generic) and value.dtype.kind in "biuf"


def plain(value: Any) -> Any:
    """A scalar of NumPy's as a number of Python's with the same value. Anything else stays as it is."""
    if not is_scalar(value):
        return value
    item = value.item()
    if isinstance(item, int | float):
        return item
    # Python has no type for a long double.
    return Fraction(*value.as_integer_ratio()) if sys.modules["numpy"].isfinite(value) else float(value)


def refuse_masked(value: Any) -> None:
    """Refuses masked entries, in an array or in lists of them, since their values are not meant to be read."""
    if "numpy.ma" not in sys.modules:
        return
    if isinstance(value, list | tuple):
        for item in value:
            if not isinstance(item, int | float):
                refuse_masked(item)
    elif sys.modules["numpy.ma"].is_masked(value):
        raise InvalidArgument("the array has masked entries: fill them first")


def unmasked(array: Any) -> Any:
    """A plain array."""
    refuse_masked(array)
    return sys.modules["numpy"].asarray(array)


def terms(array: Any) -> list[tuple[tuple[int, int], Any]]:
    """The terms of a polynomial whose coefficients are laid out as for `polyval2d`."""
    if array.ndim != 2:
        raise TypeError(f"expected a 2-D array with the coefficient of x^i y^j at [i, j], not the shape {array.shape}")
    rows = unmasked(array).tolist()
    return [((i, j), value) for i, row in enumerate(rows) for j, value in enumerate(row) if value != 0]
