"""Polynomials, and reading them from text, SymPy and dictionaries with their variables matched by name."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from decimal import Decimal
from fractions import Fraction
from typing import Any, Protocol, TypeAlias, overload

from . import _numpy, _sympy
from ._call import Names, call, encode, ffi, lib, unsigned
from ._errors import InvalidArgument, warn
from ._expression import Expression, Operand
from ._rational import Number, is_number, read_rational, write_rational
from ._real import Real, RealLike

XY = ("x", "y")
COMPARISONS = {
    "==": lib.BIROOT_EQUAL,
    "!=": lib.BIROOT_NOT_EQUAL,
    "<": lib.BIROOT_LESS,
    "<=": lib.BIROOT_LESS_EQUAL,
    ">": lib.BIROOT_GREATER,
    ">=": lib.BIROOT_GREATER_EQUAL,
}


class Symbolic(Protocol):
    """A SymPy expression or relation."""

    @property
    def free_symbols(self) -> Any: ...


Variables: TypeAlias = Sequence[str | Symbolic] | None


class Poly(Expression):
    """A polynomial in two named variables with rational coefficients."""

    __slots__ = ("_handle",)
    _handle: Any

    def __init__(self, source: PolyLike, variables: Variables = None) -> None:
        """Reads text, a SymPy expression, a number, a Polynomial of NumPy's, or the terms `c * x**i * y**j`.

        Those are a dictionary `{(i, j): c}`, or a 2-D array with c at `[i, j]`.
        """
        (poly,) = align([source], variables)
        self._handle, self._names = poly._handle, poly._names

    @staticmethod
    def _adopt(handle: Any, names: Names) -> Poly:
        poly = object.__new__(Poly)
        poly._handle, poly._names = handle, names
        return poly

    def _text(self) -> str:
        return str(self)

    def _used(self) -> set[str]:
        return {name for name in self._names if self.degree(name) > 0}

    def _index(self, variable: str | Symbolic) -> int:
        if str(variable) not in self._names:
            raise InvalidArgument(f"{variable} is neither {self._names[0]} nor {self._names[1]}")
        return self._names.index(str(variable))

    def terms(self) -> dict[tuple[int, int], Fraction]:
        """The nonzero terms, by falling total degree."""
        terms = (call("poly_term", self._handle, k) for k in range(lib.biroot_poly_term_count(self._handle)))
        return {(i, j): read_rational(coefficient) for i, j, coefficient in terms}

    def degree(self, variable: str | Symbolic | None = None) -> int:
        """The total degree, or that in one variable. -1 for zero."""
        if variable is None:
            return int(call("poly_total_degree", self._handle))
        return int(call("poly_degree", self._handle, self._index(variable)))

    def derivative(self, variable: str | Symbolic) -> Poly:
        """The partial derivative."""
        return Poly._adopt(call("poly_derivative", self._handle, self._index(variable)), self._names)

    def sign(self, x: RealLike, y: RealLike | None = None) -> int:
        """The sign at the point (x, y), or at the number x for a polynomial in one variable."""
        if y is None:
            return int(call("poly_sign_at", self._handle, Real(x)._handle))
        return int(call("poly_sign_at_point", self._handle, Real(x)._handle, Real(y)._handle))

    def resultant(self, other: PolyLike, variable: str | Symbolic) -> Poly:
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
        return Poly._adopt(call("poly_load", encode(text)), check_names(variables) or XY)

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
    def __pow__(self, exponent: Number) -> Expression: ...
    def __pow__(self, exponent: Any) -> Expression:
        exponent = _numpy.plain(exponent)
        if isinstance(exponent, float | Decimal) or getattr(exponent, "denominator", 1) != 1:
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
    return isinstance(operand, Real | Expression) and not isinstance(operand, Poly)


PolyLike: TypeAlias = (
    Poly | str | Symbolic | Number | Mapping[tuple[int, int], Number | str] | _numpy.Array | _numpy.Polynomial
)
#: A polynomial's handle, its names unless its variables go by position, and its comparison with zero.
Relation: TypeAlias = tuple[Any, Names | None, int]


def check_names(variables: Variables) -> Names | None:
    if variables is None:
        return None
    if isinstance(variables, str) or len(variables) != 2:
        raise InvalidArgument('variables must be a pair of names, such as ("s", "t")')
    names = (str(variables[0]), str(variables[1]))
    call("context_variable", lib.BIROOT_VARIABLE_X, names=names)  # refuses bad names
    return names


def names_of(system: Any) -> Names:
    return call("system_variable", system, lib.BIROOT_VARIABLE_X), call(
        "system_variable", system, lib.BIROOT_VARIABLE_Y
    )


def order(found: Iterable[str]) -> Names:
    """The variables that the library would choose for a text with these names."""

    def natural(name: str) -> tuple[str, int, str]:
        stem = name.rstrip("0123456789]")
        return stem.rstrip("_[").lower(), int(name[len(stem) :].partition("]")[0] or 0), name

    names = sorted(set(found), key=natural)
    for usual in (XY, ("X", "Y")):
        if set(names) <= set(usual):
            return usual
    if len(names) > 2:
        raise InvalidArgument(f"there are more than two variables: {', '.join(names)}")
    return check_names([*names, "y"][:2]) or XY


def from_terms(terms: Iterable[tuple[Any, Any]]) -> Any:
    xs, ys, values = [], [], []
    for powers, value in terms:
        if not isinstance(powers, tuple) or len(powers) != 2:
            raise InvalidArgument(f"a term's key is a pair of exponents, not {powers!r}")
        xs.append(unsigned(powers[0], "an exponent"))
        ys.append(unsigned(powers[1], "an exponent"))
        values.append(value.numerator if isinstance(value, Fraction) and value.denominator == 1 else value)
    if all(isinstance(value, int) for value in values):
        parts = [abs(value).to_bytes((value.bit_length() + 7) // 8, "little") for value in values]
        sizes = [-len(part) if value < 0 else len(part) for part, value in zip(parts, values, strict=True)]
        data = b"".join(parts)
        return call("poly_from_bytes", xs, ys, sizes, len(xs), data, len(data))
    if all(isinstance(value, float) for value in values):
        return call("poly_from_doubles", xs, ys, values, len(xs))
    texts = [ffi.new("char[]", encode(write_rational(value))) for value in values]
    return call("poly_from_strings", xs, ys, texts, len(xs))


def from_named_terms(own: Sequence[str], terms: Iterable[tuple[tuple[int, ...], Fraction]], names: Names) -> Any:
    def place(powers: tuple[int, ...]) -> tuple[int, ...]:
        named = {name: power for name, power in zip(own, powers, strict=True) if power}
        if strangers := named.keys() - names:
            raise InvalidArgument(f"{min(strangers)} is neither {names[0]} nor {names[1]}")
        return tuple(named.get(name, 0) for name in names)

    return from_terms((place(powers), value) for powers, value in terms)


def relations_of(system: Any) -> Iterator[Relation]:
    names = names_of(system)
    for k in range(lib.biroot_system_count(system)):
        poly, comparison = call("system_relation", system, k)
        yield poly, names, comparison


def from_sympy(found: list[tuple[list[str], _sympy.Terms, str]], names: Names | None) -> Iterator[Relation]:
    for own, terms, operator in found:
        pair = names or order(own)
        yield from_named_terms(own, terms, pair), pair if own else None, COMPARISONS[operator]


def from_polynomial(source: Any, names: Names | None) -> Relation:
    """NumPy's Polynomial is in a variable that runs over its window as its symbol runs over its domain."""

    def exact(values: Any) -> list[Fraction]:
        return [read_rational(call("real_to_rational", Real(value)._handle)) for value in values]

    (start, end), (window_start, window_end) = exact(source.domain), exact(source.window)
    if start == end:
        raise InvalidArgument("the polynomial's domain has no length")
    scale = (window_end - window_start) / (end - start)
    offset = window_start - scale * start
    symbol = getattr(source, "symbol", "x")
    names = names or order([symbol])

    def in_symbol(coefficients: Iterable[Fraction]) -> Any:
        return from_named_terms([symbol], (((power,), value) for power, value in enumerate(coefficients)), names)

    coefficients = exact(source.coef)
    if offset == 0 and scale == 1:
        return in_symbol(coefficients), names, lib.BIROOT_EQUAL
    inner, total = in_symbol([offset, scale]), in_symbol([])
    for coefficient in reversed(coefficients):
        total = call("poly_add", call("poly_mul", total, inner), in_symbol([coefficient]))
    return total, names, lib.BIROOT_EQUAL


def read(source: Any, names: Names | None) -> Iterator[Relation]:
    if isinstance(source, Poly):
        yield source._handle, source._names, lib.BIROOT_EQUAL
    elif isinstance(source, str):
        system = call("system_parse", encode(source), names=names)
        if not lib.biroot_system_is_polynomial(system):
            call("poly_parse", encode(source), names=names_of(system))  # raises, with the place and the cause
        yield from relations_of(system)
    elif isinstance(source, Mapping):
        yield from_terms(source.items()), None, lib.BIROOT_EQUAL
    elif _sympy.is_sympy(source):
        if (found := _sympy.relations(source)) is None:
            raise InvalidArgument(f"not a polynomial with rational coefficients: {source}")
        for name, sign in sorted(_sympy.assumptions(source)):
            warn(f"a Poly does not keep the assumption {name} {sign} 0; give it as a relation")
        yield from from_sympy(found, names)
    elif _numpy.is_array(source):
        yield from_terms(_numpy.terms(source)), None, lib.BIROOT_EQUAL
    elif _numpy.is_polynomial(source):
        yield from_polynomial(source, names)
    elif isinstance(_numpy.plain(source), bool):
        raise TypeError(f"got {source} for a relation: `==` and `!=` compare at once, so write text, Eq or Ne")
    elif is_number(source):
        yield from_terms([((0, 0), source)]), None, lib.BIROOT_EQUAL
    else:
        raise TypeError(f"expected text, a Poly, a SymPy expression or a dict of terms, not {type(source).__name__}")


def settle(named: Sequence[Expression]) -> Names:
    """One pair of variables for them all."""
    if len({part._names for part in named}) == 1:
        return named[0]._names
    used = [part._used() for part in named]
    found = set[str]().union(*used)
    # Those that have both variables settle their order, if they agree.
    pairs = {part._names for part, own in zip(named, used, strict=True) if len(own) == 2}
    return pairs.pop() if len(pairs) == 1 and len(found) == 2 else order(found)


def unify(relations: list[Relation], names: Names | None) -> tuple[Names, list[Any]]:
    """Brings the polynomials into one pair of variables."""
    names = names or settle([Poly._adopt(handle, own) for handle, own, _ in relations if own])
    return names, [
        from_named_terms(own, Poly._adopt(handle, own).terms().items(), names) if own and own != names else handle
        for handle, own, _ in relations
    ]


def align(sources: Sequence[PolyLike], variables: Variables = None) -> list[Poly]:
    """One polynomial from each source, all in the same variables."""
    names, relations = check_names(variables), []
    for source in sources:
        found = list(read(source, names))
        if [comparison for _, _, comparison in found] != [lib.BIROOT_EQUAL]:
            raise InvalidArgument("expected one polynomial or one equation")
        relations += found
    names, handles = unify(relations, names)
    return [Poly._adopt(handle, names) for handle in handles]
