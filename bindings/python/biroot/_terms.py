"""The library's polynomials, made from terms and taken apart into them."""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from typing import Any

from ._call import Names, call, encode, ffi, lib, unsigned
from ._errors import InvalidArgument
from ._names import refuse_strangers
from ._rational import read_rational, write_rational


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
        refuse_strangers(named, names)
        return tuple(named.get(name, 0) for name in names)

    return from_terms((place(powers), value) for powers, value in terms)


def terms_of(poly: Any) -> dict[tuple[int, int], Fraction]:
    terms = (call("poly_term", poly, k) for k in range(lib.biroot_poly_term_count(poly)))
    return {(i, j): read_rational(coefficient) for i, j, coefficient in terms}


def from_polynomial(source: Any, symbol: str, names: Names) -> Any:
    """NumPy's Polynomial is in a variable that runs over its window as its symbol runs over its domain."""

    def exact(values: Any) -> list[Fraction]:
        numbers = (call("real_parse", encode(write_rational(value))) for value in values)
        return [read_rational(call("real_to_rational", number)) for number in numbers]

    (start, end), (window_start, window_end) = exact(source.domain), exact(source.window)
    if start == end:
        raise InvalidArgument("the polynomial's domain has no length")
    scale = (window_end - window_start) / (end - start)
    offset = window_start - scale * start

    def in_symbol(coefficients: Iterable[Fraction]) -> Any:
        return from_named_terms([symbol], (((power,), value) for power, value in enumerate(coefficients)), names)

    coefficients = exact(source.coef)
    if offset == 0 and scale == 1:
        return in_symbol(coefficients)
    inner, total = in_symbol([offset, scale]), in_symbol([])
    for coefficient in reversed(coefficients):
        total = call("poly_add", call("poly_mul", total, inner), in_symbol([coefficient]))
    return total
