"""Steps on the library's expressions and systems, which are handles here."""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from functools import cache, lru_cache, reduce
from typing import Any

from ._call import call, encode, lib
from ._errors import InvalidArgument, LimitExceeded
from ._rational import read_rational, write_rational

COMPARISONS = {
    "==": lib.BIROOT_EQUAL,
    "!=": lib.BIROOT_NOT_EQUAL,
    "<": lib.BIROOT_LESS,
    "<=": lib.BIROOT_LESS_EQUAL,
    ">": lib.BIROOT_GREATER,
    ">=": lib.BIROOT_GREATER_EQUAL,
}


@lru_cache
def variable(name: str) -> Any:
    """Refuses a name that could not be read back."""
    return call("expression_variable", encode(name))


def name_list(names: Iterable[str]) -> bytes:
    """The names as the library takes a list of them. No name of a variable has a comma."""
    return encode(",".join(names))


def rational(value: Any) -> Any:
    return call("expression_from_real", call("real_parse", encode(write_rational(value))))


def number(real: Any) -> Any:
    """A number that is rational enters as such, since multiplicities need rational coefficients."""
    text = call("real_to_rational", real)
    return rational(text) if text else call("expression_from_real", real)


@cache
def zero() -> Any:
    return rational(0)


def fold(function: str, handles: Iterable[Any]) -> Any:
    """Joins one handle or more from the left, with a function of the library that takes two."""
    return reduce(lambda first, second: call(function, first, second), handles)


def has_variables(function: Any) -> bool:
    return bool(lib.biroot_expression_variable_count(function))


def appearing(function: Any) -> tuple[str, ...]:
    """The variables of an expression, in their natural order."""
    count = lib.biroot_expression_variable_count(function)
    return tuple(call("expression_variable_name", function, index) for index in range(count))


def appearing_in_system(system: Any) -> tuple[str, ...]:
    """They are those of an expression that has the system as its only condition."""
    return appearing(cases([system], [zero()]))


def value(function: Any, point: dict[str, Any]) -> Any:
    """The number where the named variables are these numbers."""
    return call("expression_value", function, name_list(point), list(point.values()), len(point))


def exponent(function: Any) -> Fraction:
    text = "" if has_variables(function) else call("real_to_rational", value(function, {}))
    if not text:
        raise InvalidArgument("an exponent must be a rational number")
    return read_rational(text)


def power(base: Any, exponent: Fraction | int) -> Any:
    if abs(exponent.numerator) >= 1 << 63 or exponent.denominator >= 1 << 32:
        raise LimitExceeded(
            "the exponent's exact value has too many digits; write a third as Fraction(1, 3) or SymPy's Rational(1, 3)"
        )
    return call("expression_pow", base, exponent.numerator, exponent.denominator)


def cases(conditions: Sequence[Any], values: Sequence[Any]) -> Any:
    return call("expression_piecewise", conditions, values, len(values))


def compare(left: Any, sign: str, right: Any) -> Any:
    """The system of one relation. It takes its variables from the systems with which it is joined."""
    return call("expression_compare", left, COMPARISONS[sign], right)


def truth(holds: bool) -> Any:
    """The system that holds everywhere, or nowhere."""
    return compare(zero(), "==" if holds else "!=", zero())


def with_variables(system: Any, names: Sequence[str]) -> Any:
    return call("system_with_variables", system, name_list(names))


def derivative(function: Any, name: str) -> Any:
    return call("expression_derivative", function, encode(name))
