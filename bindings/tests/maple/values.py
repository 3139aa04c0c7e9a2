"""Maple's values, their types, and how `%a` prints them.

Numbers, names and algebraic expressions are SymPy's; strings, truth values and tables are Python's.
"""

import json
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

import sympy


class MapleError(Exception):
    """An error that Maple code can catch."""


class Seq(tuple[Any, ...]):
    """An expression sequence of any length but one."""


class List(tuple[Any, ...]):
    """A list."""


class Set(tuple[Any, ...]):
    """A set, in a fixed order."""


@dataclass(frozen=True)
class Inert:
    """A relation, a range, a type assertion, or a call that stays as it is."""

    head: str
    operands: tuple[Any, ...]


class Constant(sympy.AtomicExpr):  # type: ignore[misc]
    """One of `FUNCTIONS` as a part of an algebraic expression. `operands` takes it out again."""

    is_commutative = True

    def __new__(cls, inert: Inert) -> Any:
        constant = super().__new__(cls)
        constant.inert = inert
        return constant

    def _hashable_content(self) -> tuple[str]:
        return (show(self.inert),)

    def _sympystr(self, _printer: Any) -> str:
        return show(self.inert)


#: What `op(0, e)` is for each kind of algebraic expression.
HEADS = {sympy.Add: "+", sympy.Mul: "*", sympy.Pow: "^", sympy.Abs: "abs", sympy.Min: "min", sympy.Max: "max"}
CONNECTIVES = ("And", "Or", "Not")
#: Algebraic calls that stay as they are.
FUNCTIONS = ("RootOf", "piecewise", "Diff")
RELATIONS = ("=", "<>", "<", "<=")
OPERATORS = (*RELATIONS, "..", "::")


def flat(values: Iterable[Any]) -> tuple[Any, ...]:
    return tuple(item for value in values for item in (value if isinstance(value, Seq) else [value]))


def sequence(values: Iterable[Any]) -> Any:
    items = flat(values)
    return items[0] if len(items) == 1 else Seq(items)


def make_set(values: Iterable[Any]) -> Set:
    return Set(sorted(set(flat(values)), key=show))


def operands(value: Any) -> tuple[Any, ...]:
    if isinstance(value, Inert):
        return value.operands
    if isinstance(value, List | Set):
        return tuple(value)
    return tuple(part.inert if isinstance(part, Constant) else part for part in value.args) or (value,)


def head(value: Any) -> str:
    return value.head if isinstance(value, Inert) else HEADS.get(type(value), type(value).__name__)


def deep(change: Callable[[Any], Any], value: Any) -> Any:
    """Applies `change` to each algebraic expression inside a value."""
    if isinstance(value, Inert):
        return Inert(value.head, tuple(deep(change, item) for item in value.operands))
    if isinstance(value, tuple):
        return type(value)(deep(change, item) for item in value)
    return change(value) if isinstance(value, sympy.Expr) else value


def show_float(value: Any) -> str:
    """As `.5e-2`, `.25`, `1.` and `1.500`."""
    negative, digits, _ = (number := Decimal(str(value))).as_tuple()
    sign, text, point = "-" * negative, "".join(map(str, digits)), number.adjusted() + 1
    if number == 0:
        return "0."
    return f"{sign}{text[:point]}.{text[point:]}" if 0 <= point <= len(text) else f"{sign}.{text}e{point}"


def show_algebraic(value: Any) -> str:
    def bracket(part: Any, needed: bool) -> str:
        return f"({show(part)})" if needed else show(part)

    if value.is_Add:
        return "+".join(map(show, value.as_ordered_terms())).replace("+-", "-")
    if value.is_Mul:
        return "*".join(bracket(part, part.is_Add) for part in value.as_ordered_factors()).replace("-1*", "-")
    if value.is_Pow:
        natural = value.exp.is_Integer and value.exp > 0
        return f"{bracket(value.base, not value.base.is_Atom)}^{bracket(value.exp, not natural)}"
    if value.is_Float:
        return show_float(value)
    return str(value.name if value.is_Symbol else value).replace("oo", "infinity" if value.is_infinite else "oo")


def show(value: Any) -> str:
    if isinstance(value, bool | str):
        return json.dumps(value, ensure_ascii=False)
    if isinstance(value, tuple):
        return {Seq: "%s", List: "[%s]", Set: "{%s}"}[type(value)] % ", ".join(map(show, value))
    if isinstance(value, Inert) and value.head in OPERATORS:
        return f" {value.head} ".join(map(show, value.operands))
    if isinstance(value, Inert):
        return f"{value.head}({show(Seq(value.operands))})"
    return show_algebraic(value)


def is_relation(value: Any, *heads: str) -> bool:
    return isinstance(value, Inert) and value.head in heads


SIMPLE_TYPES: dict[str, Callable[[Any], bool]] = {
    "string": lambda v: isinstance(v, str),
    "truefalse": lambda v: isinstance(v, bool),
    "list": lambda v: isinstance(v, List),
    "set": lambda v: isinstance(v, Set),
    "name": lambda v: isinstance(v, sympy.Symbol),
    "algebraic": lambda v: isinstance(v, sympy.Expr) or is_relation(v, *FUNCTIONS, *CONNECTIVES),
    "function": lambda v: isinstance(v, sympy.core.function.Application) or is_relation(v, *FUNCTIONS, *CONNECTIVES),
    "`+`": lambda v: isinstance(v, sympy.Add),
    "`*`": lambda v: isinstance(v, sympy.Mul),
    "`^`": lambda v: isinstance(v, sympy.Pow),
    "numeric": lambda v: isinstance(v, sympy.Rational | sympy.Float),
    "rational": lambda v: isinstance(v, sympy.Rational),
    "posint": lambda v: isinstance(v, sympy.Integer) and v > 0,
    "nonnegint": lambda v: isinstance(v, sympy.Integer) and v >= 0,
    "nonnegative": lambda v: isinstance(v, sympy.Number) and v >= 0,
    "range": lambda v: is_relation(v, ".."),
    "constant": lambda v: show(v) in ("Pi", "gamma", "Catalan"),
    "relation": lambda v: is_relation(v, *RELATIONS),
    "RootOf": lambda v: is_relation(v, "RootOf"),
}


def has_type(value: Any, kind: Any) -> bool:
    if isinstance(kind, Set):
        return any(has_type(value, choice) for choice in kind)
    if isinstance(kind, List):
        return isinstance(value, List) and len(value) == len(kind) and all(map(has_type, value, kind))
    if not isinstance(kind, Inert):
        return bool(SIMPLE_TYPES[kind.name](value))
    if kind.head == "identical":
        return value in kind.operands
    if kind.head == "list":
        return isinstance(value, List) and all(has_type(item, kind.operands[0]) for item in value)
    if kind.head == "polynom":
        coefficient, names = kind.operands
        if not isinstance(value, sympy.Expr) or not value.is_polynomial(*names):
            return False
        return all(has_type(term, coefficient) for term in sympy.Poly(value, *names).coeffs())
    if kind.head in OPERATORS:
        return is_relation(value, kind.head) and all(map(has_type, value.operands, kind.operands))
    raise NotImplementedError(f"the type {show(kind)}")
