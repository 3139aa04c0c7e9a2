"""Expressions that are no polynomials. They are kept as text, which the library reads when a system is made."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, Any, TypeAlias

from . import _numpy
from ._call import Names, call
from ._rational import Number, is_number, write_rational
from ._real import Real

if TYPE_CHECKING:
    from ._poly import PolyLike
    from ._system import System

Operand: TypeAlias = "Expression | Real | PolyLike"


class Expression:
    """What `/`, `abs`, a rational power or a `Real` makes of a `Poly`. `<`, `<=`, `>` and `>=` give a `System`."""

    __slots__ = ("_appearing", "_names", "_written")
    __array_priority__ = _numpy.ABOVE_SCALARS

    def __init__(self, text: str, names: Names, used: Iterable[str]) -> None:
        """Not for callers: start from a `Poly`."""
        self._written, self._names, self._appearing = text, names, tuple(used)

    @property
    def variables(self) -> Names:
        """The names of the first and the second variable."""
        return self._names

    def _text(self) -> str:
        return self._written

    def _used(self) -> set[str]:
        """The variables that appear."""
        return set(self._appearing)

    def _fill(self, form: str, other: Any) -> Expression:
        """Puts this expression for {0} and the other for {1}."""
        from ._poly import Poly, settle

        if isinstance(other, Real) or is_number(other):
            text = call("real_to_text", other._handle) if isinstance(other, Real) else write_rational(other)
            other = Expression(text, self._names, ())
        elif not isinstance(other, Expression):
            goes_by_position = isinstance(other, Mapping) or _numpy.is_array(other)
            other = Poly(other, self._names if goes_by_position else None)
        return Expression(form.format(self._text(), other._text()), settle([self, other]), self._used() | other._used())

    def _compare(self, sign: str, other: Operand) -> System:
        from ._system import System

        system = System(self._fill(f"{{0}} {sign} {{1}}", other))
        system._is_comparison = True
        return system

    def __getstate__(self) -> tuple[Any, ...]:
        return self._written, self._names, self._appearing

    def __setstate__(self, state: tuple[Any, ...]) -> None:
        self._written, self._names, self._appearing = state

    def __str__(self) -> str:
        return str(self._compare("=", 0)).removesuffix(" = 0")

    def __repr__(self) -> str:
        return f"<Expression {self._written}>"

    def __neg__(self) -> Expression:
        return self._fill("({1})*({0})", -1)

    def __abs__(self) -> Expression:
        return Expression(f"abs({self._text()})", self._names, self._used())

    def __pow__(self, exponent: Number) -> Expression:
        return self._fill("({0})^({1})", exponent)

    def __add__(self, other: Operand) -> Expression:
        return self._fill("{0} + ({1})", other)

    def __sub__(self, other: Operand) -> Expression:
        return self._fill("{0} - ({1})", other)

    def __rsub__(self, other: Operand) -> Expression:
        return self._fill("{1} - ({0})", other)

    def __mul__(self, other: Operand) -> Expression:
        return self._fill("({0})*({1})", other)

    def __truediv__(self, other: Operand) -> Expression:
        return self._fill("({0})/({1})", other)

    def __rtruediv__(self, other: Operand) -> Expression:
        return self._fill("({1})/({0})", other)

    def __lt__(self, other: Operand) -> System:
        return self._compare("<", other)

    def __le__(self, other: Operand) -> System:
        return self._compare("<=", other)

    def __gt__(self, other: Operand) -> System:
        return self._compare(">", other)

    def __ge__(self, other: Operand) -> System:
        return self._compare(">=", other)

    __radd__ = __add__
    __rmul__ = __mul__
