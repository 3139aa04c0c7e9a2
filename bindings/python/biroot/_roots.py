"""Real roots in one variable."""

from typing import Any, NamedTuple

from ._call import call, ffi, lib
from ._poly import Poly
from ._reading import Operand, RealLike, SystemLike
from ._real import Real
from ._unknowns import read_question


class Root(NamedTuple):
    """A distinct real root."""

    value: Real
    #: None where that is undefined, as with `abs` or a square root.
    multiplicity: int | None


def _values(handle: Any) -> list[Real]:
    return [Real._adopt(call("roots_get", handle, k)) for k in range(lib.biroot_roots_count(handle))]


def roots(poly: SystemLike, *conditions: SystemLike) -> list[Root]:
    """The real solutions of a polynomial or any formula in one variable, in increasing order.

    Raises InfiniteSolutions if they hold an interval.
    """
    system, _ = read_question((poly, *conditions), None)
    handle = call("system_roots", system._in_plane("`roots`")._handle)
    return [Root(value, call("roots_multiplicity", handle, k) or None) for k, value in enumerate(_values(handle))]


def _fibre(name: str, poly: Operand, x: RealLike, *bounds: RealLike | None) -> Any:
    handles = [ffi.NULL if bound is None else Real(bound)._handle for bound in bounds]
    return call(name, Poly(poly)._handle, Real(x)._handle, *handles)


def fibre_roots(
    poly: Operand, x: RealLike, *, above: RealLike | None = None, below: RealLike | None = None
) -> list[Real]:
    """The distinct real y with `poly(x, y) == 0` and `above < y < below`, in increasing order."""
    return _values(_fibre("poly_fibre_roots", poly, x, above, below))


def fibre_count(poly: Operand, x: RealLike, *, above: RealLike | None = None, below: RealLike | None = None) -> int:
    """How many roots `fibre_roots` would give."""
    return int(_fibre("poly_fibre_count", poly, x, above, below))
