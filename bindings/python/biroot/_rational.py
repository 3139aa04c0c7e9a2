"""Rationals between Python and the library's text. `int` and `str` alone refuse very long numbers."""

import numbers
from decimal import Decimal
from fractions import Fraction
from typing import Any, Protocol

from . import _numpy
from ._errors import InvalidArgument

#: No setting of Python's refuses an integer of this many digits.
SAFE_DIGITS = 640


class Scalar(Protocol):
    """A number of one of NumPy's types."""

    @property
    def shape(self) -> tuple[()]: ...
    def __float__(self) -> float: ...


Number = int | float | Fraction | Decimal | Scalar


def read_integer(text: str) -> int:
    if len(text) <= SAFE_DIGITS:
        return int(text)
    if text[0] == "-":
        return -read_integer(text[1:])
    half = len(text) // 2
    scale: int = 10**half
    return read_integer(text[:-half]) * scale + read_integer(text[-half:])


def read_rational(text: str) -> Fraction:
    return Fraction(*map(read_integer, text.split("/")))


def is_number(value: object) -> bool:
    return isinstance(value, numbers.Rational | float | Decimal) or _numpy.is_scalar(value)


def write_rational(value: Any) -> str:
    """The exact value of a number. Text is left for the library to read."""
    value = _numpy.plain(value)
    if isinstance(value, str | Decimal):
        return str(value)
    if isinstance(value, float):
        if not Decimal(value).is_finite():
            raise InvalidArgument(f"{value} is not a finite number")
        value = Fraction(value)
    if not isinstance(value, numbers.Rational):
        raise TypeError(f"expected an int, a float, a Fraction, a Decimal or text, not {type(value).__name__}")
    return f"{Decimal(int(value.numerator))}/{Decimal(int(value.denominator))}".removesuffix("/1")


def exact_double(value: Any) -> float | None:
    """The double that equals a number, if there is one. A NaN and the infinities stay as they are."""
    value = _numpy.plain(value)
    if isinstance(value, float):
        return value
    if not is_number(value):
        raise TypeError(f"expected a real number, not {type(value).__name__}")
    try:
        nearest = float(value)
    except OverflowError:
        return None
    # Python's own numbers compare exactly with a float. Other libraries' need not.
    exact = value if isinstance(value, int | Decimal) else Fraction(int(value.numerator), int(value.denominator))
    return nearest if exact == nearest else None
