"""Real algebraic numbers."""

from __future__ import annotations

import operator
from collections.abc import Callable
from decimal import Decimal
from fractions import Fraction
from typing import Any

from . import _numpy, _sympy
from ._call import call, encode, lib, unsigned
from ._errors import InvalidArgument
from ._held import HeldReal
from ._names import XY
from ._poly import Poly
from ._rational import Number, is_number, read_integer, read_rational
from ._reading import RealLike, read_real


def _comparison(holds: Callable[[Any, Any], bool]) -> Callable[[Real, Real | Number], bool]:
    def method(self: Real, other: Any) -> Any:
        other = _numpy.plain(other)
        if isinstance(other, float | Decimal) and not Decimal(other).is_finite():
            return holds(0, other)
        if isinstance(other, Real) or is_number(other):
            return holds(call("real_compare", self._handle, Real(other)._handle), 0)
        return NotImplemented

    return method


def _arithmetic(name: str, *, reflected: bool = False) -> Callable[[Real, Real | Number], Real]:
    def method(self: Real, other: Any) -> Any:
        if not isinstance(other, Real) and not is_number(other):
            return NotImplemented
        a, b = (Real(other), self) if reflected else (self, Real(other))
        if name == "div" and not b:
            raise ZeroDivisionError("division by zero")
        return Real._adopt(call(f"real_{name}", a._handle, b._handle))

    return method


class Real(HeldReal):
    """A real algebraic number. Comparisons and arithmetic are exact, also with int, float, Fraction and Decimal."""

    __slots__ = ()
    __array_priority__ = _numpy.ABOVE_SCALARS

    def __init__(self, value: RealLike) -> None:
        """A number's exact value, an expression without variables, or text such as "0.1" or "root(x^2 - 2, 2)"."""
        self._handle = read_real(value)

    @staticmethod
    def _adopt(handle: Any) -> Real:
        real = object.__new__(Real)
        real._handle = handle
        return real

    def bounds(self, bits: int = 53) -> tuple[Fraction, Fraction]:
        """`lo <= self <= hi`, with `hi - lo <= min(abs(lo), abs(hi)) / 2**bits`."""
        lo, hi = call("real_interval", self._handle, unsigned(bits, "bits"))
        return read_rational(lo), read_rational(hi)

    def decimal(self, digits: int) -> Decimal:
        """The number, correctly rounded to this many significant digits."""
        return Decimal(call("real_to_decimal", self._handle, unsigned(digits, "digits")))

    def rational(self) -> Fraction | None:
        """The exact value, if it is rational."""
        text = call("real_to_rational", self._handle)
        return read_rational(text) if text else None

    def sign(self) -> int:
        """-1, 0 or 1."""
        return int(call("real_sign", self._handle))

    def coefficients(self) -> list[int]:
        """A square-free polynomial with this root, constant term first. It need not be irreducible."""
        poly = call("real_definition", self._handle, 1)[0]
        return [read_integer(call("poly_coefficient", poly, k, 0)) for k in range(call("poly_total_degree", poly) + 1)]

    def minimal_polynomial(self) -> Poly:
        """The irreducible polynomial in x with this root. Its coefficients are coprime, the leading one positive."""
        minimal = call("real_minimal", self._handle)
        return Poly._adopt(call("real_definition", minimal, 1)[0], XY)

    def sqrt(self) -> Real:
        """The square root that is not negative."""
        return self ** Fraction(1, 2)

    def to_sympy(self) -> Any:
        """A Rational, a radical or a CRootOf."""
        import sympy

        roots = call("poly_roots", call("real_definition", self._handle, 1)[0])
        index = sum(Real._adopt(call("roots_get", roots, k)) < self for k in range(lib.biroot_roots_count(roots)))
        return sympy.rootof(sympy.Poly(self.coefficients()[::-1], sympy.Symbol("x")), index)

    _sympy_ = to_sympy

    def store(self) -> str:
        """The number in the library's versioned text form."""
        return str(call("real_store", self._handle))

    @staticmethod
    def load(text: str) -> Real:
        """Reads what `store` wrote."""
        return Real._adopt(call("real_load", encode(text)))

    def __getstate__(self) -> str:
        return self.store()

    def __setstate__(self, text: str) -> None:
        self._handle = Real.load(text)._handle

    def __repr__(self) -> str:
        return f"Real({call('real_to_text', self._handle)!r})"

    def __str__(self) -> str:
        """The exact value if that takes at most 16 digits, and otherwise 16 digits."""
        text = str(call("real_to_decimal", self._handle, 16))
        mantissa, e, exponent = text.partition("e")
        if "." in mantissa and mantissa.endswith("0") and self == Decimal(text):
            return mantissa.rstrip("0").rstrip(".") + e + exponent
        return text

    def _repr_pretty_(self, printer: Any, _cycle: bool) -> None:
        printer.text(str(self))

    def __float__(self) -> float:
        return float(call("real_to_double", self._handle))

    def __floor__(self) -> int:
        return read_integer(call("real_floor", self._handle))

    def __ceil__(self) -> int:
        return -(-self).__floor__()

    def __bool__(self) -> bool:
        return self.sign() != 0

    def __hash__(self) -> int:
        exact = self.rational()
        return hash(float(self) if exact is None else exact)

    def __neg__(self) -> Real:
        return Real._adopt(call("real_neg", self._handle))

    def __abs__(self) -> Real:
        return -self if self.sign() < 0 else self

    def __pow__(self, exponent: Number) -> Real:
        """A rational power. An odd root of a negative number is negative, and an even one is refused."""
        if not is_number(exponent) or _sympy.is_sympy(exponent):
            return NotImplemented
        power, root = read_rational(call("real_to_rational", Real(exponent)._handle)).as_integer_ratio()
        if abs(power) >= 1 << 63 or root >= 1 << 32:
            raise InvalidArgument("the exponent's exact value has too many digits; write a third as Fraction(1, 3)")
        if power < 0 and not self:
            raise ZeroDivisionError("zero has no negative power")
        return Real._adopt(call("real_pow", self._handle, power, root))

    def __eq__(self, other: Any) -> bool:
        return _equal(self, other)

    __lt__ = _comparison(operator.lt)
    __le__ = _comparison(operator.le)
    __gt__ = _comparison(operator.gt)
    __ge__ = _comparison(operator.ge)
    __add__ = __radd__ = _arithmetic("add")
    __mul__ = __rmul__ = _arithmetic("mul")
    __sub__ = _arithmetic("sub")
    __rsub__ = _arithmetic("sub", reflected=True)
    __truediv__ = _arithmetic("div")
    __rtruediv__ = _arithmetic("div", reflected=True)


_equal = _comparison(operator.eq)
