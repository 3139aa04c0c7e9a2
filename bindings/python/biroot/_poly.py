"""Polynomials in two variables."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction
from typing import Any, overload

from . import _numpy
from ._call import Names, call, encode, lib, unsigned
from ._errors import InvalidArgument
from ._expression import Expression
from ._held import HeldExpression, HeldPoly, HeldReal
from ._names import XY, Variable, Variables, check_names, plane, refuse_strangers, settle
from ._reading import Operand, PolyLike, RealLike, read_real, read_relations
from ._terms import terms_of


class Poly(Expression, HeldPoly):
    """A polynomial in two named variables with rational coefficients."""

    __slots__ = ()

    def __init__(self, source: Operand, variables: Variables = None) -> None:
        """Reads text, an Expression, a SymPy expression, a number, a Polynomial of NumPy's, or terms.

        The terms `c * x**i * y**j` are a dictionary `{(i, j): c}`, or a 2-D array with c at `[i, j]`.
        """
        (poly,) = align([source], variables)
        self._handle, self._names = poly._handle, poly._names

    @staticmethod
    def _adopt(handle: Any, names: Names) -> Poly:
        poly = object.__new__(Poly)
        poly._handle, poly._names = handle, names
        return poly

    def _is_variable(self) -> bool:
        return lib.biroot_poly_term_count(self._handle) == 1 and str(self) in self._names

    def _index(self, variable: Variable) -> int:
        refuse_strangers([str(variable)], self._names)
        return self._names.index(str(variable))

    def terms(self) -> dict[tuple[int, int], Fraction]:
        """The nonzero terms, by falling total degree."""
        return terms_of(self._handle)

    def degree(self, variable: Variable | None = None) -> int:
        """The total degree, or that in one variable. -1 for zero."""
        if variable is None:
            return int(call("poly_total_degree", self._handle))
        return int(call("poly_degree", self._handle, self._index(variable)))

    def derivative(self, variable: Variable) -> Poly:
        """The partial derivative."""
        return Poly._adopt(call("poly_derivative", self._handle, self._index(variable)), self._names)

    def sign(self, x: RealLike, y: RealLike | None = None) -> int:
        """The sign at the point (x, y), or at the number x for a polynomial in one variable."""
        if y is None:
            return int(call("poly_sign_at", self._handle, read_real(x)))
        return int(call("poly_sign_at_point", self._handle, read_real(x), read_real(y)))

    def resultant(self, other: PolyLike, variable: Variable) -> Poly:
        """Eliminates the variable."""
        f, g = align([self, other])
        return Poly._adopt(call("poly_resultant", f._handle, g._handle, f._index(variable)), f._names)

    def square_free_factors(self) -> list[tuple[Poly, int]]:
        """Coprime square-free factors with their multiplicities. Their product is this one up to a constant."""
        return self._factors("poly_square_free_factors")

    def factors(self) -> list[tuple[Poly, int]]:
        """The same with factors that are irreducible over the rationals, by rising degree. It needs one variable."""
        return self._factors("poly_factors")

    def _factors(self, function: str) -> list[tuple[Poly, int]]:
        factors = call(function, self._handle)
        pairs = (call("factors_get", factors, k) for k in range(lib.biroot_factors_count(factors)))
        return [(Poly._adopt(factor, self._names), multiplicity) for factor, multiplicity in pairs]

    def to_sympy(self) -> Any:
        """The expression, in plain symbols with the variables' names."""
        import sympy

        return sympy.Poly.from_dict(self.terms(), *map(sympy.Symbol, self._names), domain=sympy.QQ).as_expr()

    _sympy_ = to_sympy

    def store(self) -> str:
        """The polynomial in the library's versioned text form, which has no names."""
        return str(call("poly_store", self._handle))

    @staticmethod
    def load(text: str, variables: Variables = None) -> Poly:
        """Reads what `store` wrote."""
        return Poly._adopt(call("poly_load", encode(text)), plane(check_names(variables) or XY, "a Poly"))

    def __getstate__(self) -> tuple[Any, ...]:
        return self.store(), self._names

    def __setstate__(self, state: tuple[Any, ...]) -> None:
        self._handle, self._names = Poly.load(*state)._handle, state[1]

    def __str__(self) -> str:
        return str(call("poly_to_text", self._handle, names=self._names))

    def __repr__(self) -> str:
        return f"Poly({str(self)!r})" if self._names == XY else f"Poly({str(self)!r}, {self._names!r})"

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Poly):
            return NotImplemented
        return self._names == other._names and bool(call("poly_equal", self._handle, other._handle))

    def __hash__(self) -> int:
        return hash(self.__getstate__())

    def __neg__(self) -> Poly:
        return Poly._adopt(call("poly_neg", self._handle), self._names)

    def _apply(self, name: str, *operands: PolyLike) -> Poly:
        f, g = align(operands)
        return Poly._adopt(call(f"poly_{name}", f._handle, g._handle), f.variables)

    def gcd(self, other: PolyLike) -> Poly:
        """The greatest common divisor."""
        return self._apply("gcd", self, other)

    @overload
    def __pow__(self, exponent: int) -> Poly: ...
    @overload
    def __pow__(self, exponent: Operand) -> Expression: ...
    def __pow__(self, exponent: Any) -> Expression:
        exponent = _numpy.plain(exponent)
        if getattr(exponent, "denominator", None) != 1:
            return super().__pow__(exponent)
        power = exponent.numerator if isinstance(exponent, Fraction) else exponent
        return Poly._adopt(call("poly_pow", self._handle, unsigned(power, "an exponent")), self._names)

    @overload
    def __add__(self, other: PolyLike) -> Poly: ...
    @overload
    def __add__(self, other: Operand) -> Expression: ...
    def __add__(self, other: Any) -> Expression:
        return super().__add__(other) if _is_general(other) else self._apply("add", self, other)

    @overload
    def __sub__(self, other: PolyLike) -> Poly: ...
    @overload
    def __sub__(self, other: Operand) -> Expression: ...
    def __sub__(self, other: Any) -> Expression:
        return super().__sub__(other) if _is_general(other) else self._apply("sub", self, other)

    @overload
    def __rsub__(self, other: PolyLike) -> Poly: ...
    @overload
    def __rsub__(self, other: Operand) -> Expression: ...
    def __rsub__(self, other: Any) -> Expression:
        return super().__rsub__(other) if _is_general(other) else self._apply("sub", other, self)

    @overload
    def __mul__(self, other: PolyLike) -> Poly: ...
    @overload
    def __mul__(self, other: Operand) -> Expression: ...
    def __mul__(self, other: Any) -> Expression:
        return super().__mul__(other) if _is_general(other) else self._apply("mul", self, other)

    __radd__ = __add__
    __rmul__ = __mul__


def _is_general(operand: Operand) -> bool:
    return isinstance(operand, HeldReal | HeldExpression) and not isinstance(operand, HeldPoly)


def align(sources: Sequence[Operand], variables: Variables = None) -> list[Poly]:
    """One polynomial from each source, all in the same variables."""
    names, relations = check_names(variables), []
    for source in sources:
        found = read_relations(source, names)
        if [relation.comparison for relation in found] != [lib.BIROOT_EQUAL]:
            raise InvalidArgument("expected one polynomial or one equation")
        relations += found
    names = plane(names or settle(relations), "a Poly")
    return [Poly._adopt(relation.poly(names), names) for relation in relations]
