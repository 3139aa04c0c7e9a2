"""What the public values hold. The modules that read input know them by these bases, and so need not import them."""

from typing import Any

from ._call import Names, call

#: The signs that are assumed of SymPy's symbols: each is a name, and how that compares with zero.
Assumptions = frozenset[tuple[str, str]]


class HeldReal:
    """The base of `Real`."""

    __slots__ = ("_handle",)
    _handle: Any


class HeldExpression:
    """The base of `Expression`."""

    __slots__ = ("_handle", "_names")
    _handle: Any
    _names: Names

    def _function(self) -> Any:
        """The library's expression."""
        return self._handle


class HeldPoly(HeldExpression):
    """The base of `Poly`. Its handle is the library's polynomial, whose variables go by position."""

    __slots__ = ()

    def _function(self) -> Any:
        return call("expression_from_poly", self._handle, names=self._names)


class HeldSystem:
    """The base of `System`."""

    __slots__ = ("_assumed", "_formula", "_handle")
    #: The library's system, with a relation for each assumption.
    _handle: Any
    #: The same without those relations. Joins start from it, so that the assumptions outlast `~` and `|`.
    _formula: Any
    _assumed: Assumptions
