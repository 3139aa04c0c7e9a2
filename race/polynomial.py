"""Integer polynomials in two variables or three: just enough to make the inputs, and to write them for each solver."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cache

Exponents = tuple[int, int]


def power(name: str, exponent: int) -> str:
    return f"*{name}^{exponent}" if exponent else ""


class Poly:
    """The sum of c x^i y^j over `terms`, which maps (i, j) to a nonzero c."""

    def __init__(self, terms: Mapping[Exponents, int]) -> None:
        self.terms = {exponents: c for exponents, c in sorted(terms.items(), reverse=True) if c}

    @staticmethod
    def of(value: Poly | int) -> Poly:
        return value if isinstance(value, Poly) else Poly({(0, 0): value})

    def __add__(self, other: Poly | int) -> Poly:
        sums = defaultdict(int, self.terms)
        for exponents, c in Poly.of(other).terms.items():
            sums[exponents] += c
        return Poly(sums)

    def __sub__(self, other: Poly | int) -> Poly:
        return self + other * -1

    def __mul__(self, other: Poly | int) -> Poly:
        sums: defaultdict[Exponents, int] = defaultdict(int)
        for (k, m), b in Poly.of(other).terms.items():
            for (i, j), a in self.terms.items():
                sums[i + k, j + m] += a * b
        return Poly(sums)

    def __pow__(self, exponent: int) -> Poly:
        return product([self] * exponent)

    def __str__(self) -> str:
        return "".join(self.written_terms()).removeprefix("+")

    def written_terms(self) -> list[str]:
        return [f"{c:+}{power('x', i)}{power('y', j)}" for (i, j), c in self.terms.items()]

    def derivative_y(self) -> Poly:
        return Poly({(i, j - 1): c * j for (i, j), c in self.terms.items()})

    def coefficients(self) -> list[int]:
        """Of a polynomial in x, from the constant term on."""
        degree = max(i for i, _ in self.terms)
        return [self.terms.get((i, 0), 0) for i in range(degree + 1)]


@dataclass(frozen=True)
class Surface:
    """The sum of `layers[k]` times the k-th power of a third variable."""

    variable: str
    layers: list[Poly]

    def __str__(self) -> str:
        terms = (
            term + power(self.variable, k) for k, layer in enumerate(self.layers) for term in layer.written_terms()
        )
        return "".join(terms).removeprefix("+")


X = Poly({(1, 0): 1})
Y = Poly({(0, 1): 1})


def product(factors: Iterable[Poly]) -> Poly:
    result = Poly.of(1)
    for factor in factors:
        result = result * factor
    return result


def resultant(a: Sequence[Poly], b: Sequence[Poly]) -> Poly:
    """Of two short polynomials in a third variable, up to its sign: Sylvester's determinant, by minors."""
    rows = [dict(enumerate(a, shift)) for shift in range(len(b) - 1)]
    rows += [dict(enumerate(b, shift)) for shift in range(len(a) - 1)]

    @cache
    def minor(columns: tuple[int, ...]) -> Poly:
        if not columns:
            return Poly.of(1)
        row = rows[len(columns) - 1]
        total = Poly.of(0)
        for place, column in enumerate(columns):
            if column in row:
                total = total + minor(columns[:place] + columns[place + 1 :]) * (row[column] * (-1) ** place)
        return total

    return minor(tuple(range(len(rows))))
