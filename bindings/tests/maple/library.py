"""The procedures of Maple's library that the module and its self-test call."""

import math
import operator
import re
from collections.abc import Callable
from typing import Any

import sympy

from .external import Array
from .values import (
    CONNECTIVES,
    FUNCTIONS,
    Inert,
    List,
    MapleError,
    Seq,
    deep,
    has_type,
    head,
    is_relation,
    make_set,
    operands,
    sequence,
    show,
)

#: Calls that stay as they are: types, plot structures, RootOf, piecewise, Diff, And, Or and Not.
INERT = {"ARRAY", "identical", "list", "polynom", *FUNCTIONS, *CONNECTIVES}
INERT |= {"PLOT", "CURVES", "POINTS", "LINESTYLE", "COLOUR", "AXESLABELS"}


def truth(value: Any) -> bool:
    if isinstance(value, bool):
        return value
    if is_relation(value, "=", "<>"):
        # Floats are equal if they have the same decimal value, whatever their number of digits.
        a, b = (exact(side) if isinstance(side, sympy.Float) else deep(shortest, side) for side in value.operands)
        return bool((type(a) is type(b) and a == b) == (value.head == "="))
    if is_relation(value, "<", "<=") and all(isinstance(side, sympy.Number) for side in value.operands):
        return bool((operator.lt if value.head == "<" else operator.le)(*value.operands))
    raise MapleError(f"cannot determine if this expression is true or false: {show(value)}")


def shortest(value: Any) -> Any:
    return Inert("Float", (exact(value),)) if isinstance(value, sympy.Float) else value


def exact(value: Any) -> Any:
    return deep(lambda e: e.xreplace({f: sympy.Rational(str(f)) for f in e.atoms(sympy.Float)}), value)


def convert(value: Any, *how: Any) -> Any:
    if show(Seq(how)) == "symbol":
        return sympy.Symbol(value)
    assert show(Seq(how)) == "rational, exact"
    return exact(value)


def root_of(poly: Any, selector: Any, digits: int) -> Any:
    """An index counts roots by their argument from 0, and then by their size. A float picks the nearest root."""
    roots = sympy.Poly(poly).nroots(n=digits + 10, maxsteps=500)
    if is_relation(selector, "="):
        roots.sort(key=lambda root: (float(sympy.arg(root)) % math.tau, abs(root)))
        return roots[selector.operands[1] - 1]
    return min(roots, key=lambda root: abs(root - selector))


def factors(poly: Any) -> Any:
    content, pairs = sympy.factor_list(poly)
    return List([content, List(List([factor, sympy.Integer(power)]) for factor, power in pairs)])


def evalf(value: Any, digits: int = 10) -> Any:
    if is_relation(value, "RootOf"):
        return root_of(value.operands[0], value.operands[1], digits).evalf(digits)
    return deep(lambda e: sympy.Float(str(sympy.Float(exact(e), digits)), digits), value)


def op(*arguments: Any) -> Any:
    *index, value = arguments
    if not index:
        return sequence(operands(value))
    return sympy.Symbol(head(value)) if index[0] == 0 else operands(value)[index[0] - 1]


def sprintf(form: str, *values: Any) -> str:
    rest = list(values)
    text = re.sub("%[ads]", lambda code: str(rest.pop(0)) if code[0] == "%s" else show(rest.pop(0)), form)
    assert not rest, f"too many arguments for {form}"
    return text


def printf(form: str, *values: Any) -> Any:
    print(sprintf(form, *values), end="")
    return Seq()


def warning(form: str, *values: Any) -> Any:
    def argument(code: re.Match[str]) -> str:
        value = values[int(code[1]) - 1]
        return value if isinstance(value, str) else show(value)

    print("Warning, " + re.sub(r"%(\d)", argument, form))
    return Seq()


def indets(value: Any, kind: Any) -> Any:
    found: set[Any] = set()
    deep(lambda e: found.update(e.free_symbols), value)
    return make_set(name for name in found if has_type(name, kind))


def remove(test: Any, values: Any, *rest: Any) -> Any:
    return type(values)(value for value in values if not LIBRARY[test.name](value, *rest))


def indices(table: dict[Any, Any], option: Any) -> Any:
    assert show(option) == "nolist"
    return sequence(table)


def array(span: Any, *rest: Any) -> Array:
    *lists, option = rest
    assert span.operands[0] == 1 and show(option.operands[0]) == "datatype"
    made = Array.zeros(show(option.operands[1]), int(span.operands[1]))
    for entries in lists:
        made.data[:] = [int(entry) for entry in entries]
    return made


LIBRARY: dict[str, Callable[..., Any]] = {
    "Array": array,
    "SearchText": lambda pattern, text: sympy.Integer(text.find(pattern) + 1),
    "WARNING": warning,
    "abs": abs,
    "cat": lambda *parts: "".join(parts),
    "convert": convert,
    "evalb": truth,
    "evalf": evalf,
    "factors": factors,
    # The model has no `assume`.
    "hasassumptions": lambda name: False,
    "indets": indets,
    "indices": indices,
    "iquo": operator.floordiv,
    "kernelopts": lambda option: {"version": "Maple 2024.0, X86 64 LINUX"}[show(option)],
    "max": sympy.Max,
    "member": lambda value, values: value in values,
    "min": sympy.Min,
    "nops": lambda value: sympy.Integer(len(operands(value))),
    "op": op,
    "printf": printf,
    "remove": remove,
    "sin": sympy.sin,
    "sprintf": sprintf,
    "sqrt": sympy.sqrt,
    "subs": lambda changes, value: deep(lambda e: e.xreplace(dict(c.operands for c in changes)), value),
    "surd": sympy.Function("surd"),
    "table": lambda entries=(): dict(entry.operands for entry in entries),
    "type": has_type,
}
PACKAGES: dict[str, dict[str, Any]] = {
    "ExternalCalling": {"ExternalLibraryName": "lib{}.so".format},
    "StringTools": {"Join": lambda parts, joint: joint.join(parts), "SubstituteAll": str.replace},
}
