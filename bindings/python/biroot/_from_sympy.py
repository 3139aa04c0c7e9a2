"""Turns SymPy's expressions and formulas into the library's, node by node."""

from collections.abc import Sequence
from contextlib import suppress
from typing import Any, NamedTuple

from . import _graph, _sympy
from ._call import call
from ._errors import InvalidArgument, warn
from ._names import order
from ._terms import from_named_terms, from_terms


class Converted(NamedTuple):
    """The library's expression, or its system if the node is a condition."""

    handle: Any
    is_condition: bool = False

    def function(self) -> Any:
        if self.is_condition:
            raise InvalidArgument("this is a relation, where an expression such as x + y is wanted")
        return self.handle

    def system(self) -> Any:
        """A bare expression means `= 0`."""
        return self.handle if self.is_condition else _graph.compare(self.handle, "==", _graph.zero())


def convert(value: Any) -> Converted:
    _sympy.names(_sympy.symbols(value))  # refuses two symbols with one name
    done: dict[int, Converted] = {}

    def is_converted_whole(node: Any) -> bool:
        """A sum of monomials in two symbols is one leaf of the library's graph, however long it is."""
        if _sympy.is_sum_of_monomials(node):
            own, terms = _sympy.monomials(node)
            if len(own) <= 2:
                names = order(own)
                poly = from_named_terms(own, terms, names)
                done[id(node)] = Converted(call("expression_from_poly", poly, names=names))
        return id(node) in done

    for node, parts in _sympy.walk(value, is_converted_whole):
        if id(node) not in done:
            done[id(node)] = _node(node, [done[id(part)] for part in parts]) if parts else _leaf(node)
    return done[id(value)]


def _leaf(node: Any) -> Converted:
    import sympy

    if isinstance(node, sympy.Symbol):
        return Converted(_graph.variable(str(node)))
    if isinstance(node, sympy.Rational | sympy.Float):
        return Converted(_graph.rational(_sympy.exact(node)))
    if node is sympy.true or node is sympy.false:
        return Converted(_graph.truth(bool(node)), is_condition=True)
    if isinstance(node, sympy.CRootOf) and node.is_real:
        # Its polynomial is irreducible, and SymPy counts the real roots first, from the least and from 0.
        poly = from_terms(((power, 0), _sympy.exact(coefficient)) for (power,), coefficient in node.poly.terms())
        return Converted(_graph.number(call("roots_get", call("poly_roots", poly), node.index)))
    raise InvalidArgument(
        f"{node} is not made of real algebraic numbers, symbols, arithmetic, Abs, Min, Max, Piecewise and Derivative"
    )


def _node(node: Any, parts: Sequence[Converted]) -> Converted:
    """The node, from what its parts have become."""
    import sympy

    if isinstance(node, sympy.Rel):
        return Converted(_graph.compare(parts[0].function(), node.rel_op, parts[1].function()), is_condition=True)
    if isinstance(node, sympy.And | sympy.Or):
        join = "system_both" if isinstance(node, sympy.And) else "system_either"
        return Converted(_graph.fold(join, (part.system() for part in parts)), is_condition=True)
    if isinstance(node, sympy.Not):
        return Converted(call("system_not", parts[0].system()), is_condition=True)
    if isinstance(node, sympy.Piecewise):
        values, conditions = parts[::2], parts[1::2]
        if not all(condition.is_condition for condition in conditions):
            raise InvalidArgument("each condition of a Piecewise must be a relation, not a bare symbol")
        return Converted(_graph.cases([part.handle for part in conditions], [part.function() for part in values]))
    if isinstance(node, sympy.Add | sympy.Mul | sympy.Min | sympy.Max):
        name = "add" if node.is_Add else "mul" if node.is_Mul else "min" if isinstance(node, sympy.Min) else "max"
        return Converted(_graph.fold(f"expression_{name}", (part.function() for part in parts)))
    if isinstance(node, sympy.Abs):
        return Converted(call("expression_abs", parts[0].function()))
    if isinstance(node, sympy.Pow):
        return Converted(_power(parts[0].function(), parts[1].function()))
    if isinstance(node, sympy.Derivative):
        return Converted(_derivative(parts[0].function(), node.variable_count))
    # What is left has one part, which is the node itself in a plainer form.
    (plain,) = parts
    return plain


def _power(base: Any, raised_to: Any) -> Any:
    exponent = _graph.exponent(raised_to)
    if exponent.denominator > 1 and exponent.denominator % 2 == 1 and _is_negative_number(base):
        warn(
            "an odd root of a negative number is read as the real one, where SymPy takes a complex one; "
            "to confirm it, write as in `real_root(-8, 3)`"
        )
    return _graph.power(base, exponent)


def _is_negative_number(function: Any) -> bool:
    with suppress(InvalidArgument):  # it has a variable, or is no real number
        return bool(call("real_sign", _graph.value(function, {})) < 0)
    return False


def _derivative(function: Any, orders: Sequence[tuple[Any, Any]]) -> Any:
    for symbol, count in orders:
        if not (_sympy.is_symbol(symbol) and count.is_Integer):
            raise InvalidArgument(f"a derivative is taken by a symbol a whole number of times, not {count} by {symbol}")
        for _ in range(count):
            function = _graph.derivative(function, str(symbol))
    return function
