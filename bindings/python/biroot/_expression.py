"""Expressions in named variables, kept as they were written."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction
from typing import Any

from . import _graph, _numpy, _sympy
from ._call import Names, call, encode
from ._errors import InvalidArgument
from ._held import HeldExpression
from ._names import Variable, Variables, check_names, name_of, order, refuse_strangers, settle
from ._parts import Term, conjunction
from ._reading import Operand, SystemLike, bare, read_function, read_parts, sources_of, warn_of_assumptions
from ._system import System


def _read(operands: Sequence[Any], names: Names | None = None) -> list[Term]:
    terms = [read_function(bare(operand), names) for operand in operands]
    warn_of_assumptions(operands, "an Expression")
    return terms


def _align(*operands: Any) -> tuple[list[Any], Names]:
    """The library's expression for each operand, and the variables of them all."""
    terms = _read(operands)
    names = settle(terms)
    return [term.function(names) for term in terms], names


def _apply(operation: str, *operands: Any) -> Expression:
    functions, names = _align(*operands)
    return _adopt(_graph.fold(f"expression_{operation}", functions), names)


def _compare(left: Any, sign: str, right: Any) -> System:
    (first, second), names = _align(left, right)
    return System._adopt(_graph.with_variables(_graph.compare(first, sign, second), names), is_comparison=True)


def _adopt(handle: Any, names: Names, name: str | None = None) -> Expression:
    expression = object.__new__(Expression)
    expression._handle, expression._names, expression._name = handle, names, name
    return expression


def by_name(values: Mapping[Any, Any] | None, keywords: Mapping[str, Any]) -> dict[str, Any]:
    """The values that a mapping and keyword arguments give to variables."""
    items: Iterable[tuple[Any, Any]] = [*(values or {}).items(), *keywords.items()]
    found: dict[str, Any] = {}
    for variable, value in items:
        name = name_of(variable)
        if name in found:
            raise InvalidArgument(f"{name} is given two values")
        found[name] = value
    return found


class Expression(HeldExpression):
    """A real function of named variables, which is a real number just where all its parts are.

    Its arithmetic is exact and takes a constant time. `<`, `<=`, `>` and `>=` give a `System`.
    """

    __slots__ = ("_name",)
    __array_priority__ = _numpy.ABOVE_SCALARS
    #: Its name, if it is written as one variable.
    _name: str | None

    def __init__(self, source: Operand, variables: Variables = None) -> None:
        """Reads text, a SymPy expression, a number, a Real, or anything that makes a Poly."""
        given = check_names(variables)
        (term,) = _read([source], given)
        self._names = given or settle([term])
        refuse_strangers(term.used(), self._names)
        self._handle = term.function(self._names)
        is_variable = source._is_variable() if isinstance(source, Expression) else _sympy.is_symbol(source)
        written = str(source).strip() if is_variable or isinstance(source, str) else None
        self._name = written if written in term.used() else None

    @staticmethod
    def variable(name: str) -> Expression:
        """The variable with this name."""
        return _adopt(_graph.variable(name), order([name]), name)

    @staticmethod
    def cases(*cases: tuple[SystemLike, Operand], otherwise: Operand | None = None) -> Expression:
        """The value of the first `(condition, value)` whose condition holds.

        Where none holds it is `otherwise`, and without that it is no real number.
        """
        sources = [sources_of([condition]) for condition, _ in cases]
        conditions = [read_parts(own, None) for own in sources]
        warn_of_assumptions((source for own in sources for source in own), "an Expression")
        values = _read([value for _, value in cases])
        if otherwise is not None:
            conditions.append([])
            values += _read([otherwise])
        names = settle([*values, *(part for parts in conditions for part in parts)])
        systems = [conjunction(parts, names) if parts else _graph.truth(True) for parts in conditions]
        return _adopt(_graph.cases(systems, [value.function(names) for value in values]), names)

    @property
    def variables(self) -> Names:
        """The names of its variables in their order. There are two at least, even if fewer appear."""
        return self._names

    def _is_variable(self) -> bool:
        return self._name is not None

    def _derived(self, function: Any) -> Expression:
        """An expression made from this one. It keeps this one's variables if the same appear, or fewer of a pair."""
        used = _graph.appearing(function)
        if len(self._names) == 2:
            fits = set(used) <= set(_graph.appearing(self._function()))
        else:
            fits = set(used) == set(self._names)
        return _adopt(function, self._names if fits else order(used))

    def substitute(self, values: Mapping[Any, Operand] | None = None, /, **keywords: Operand) -> Expression:
        """Puts an expression in the place of each variable that is named, all at once."""
        given = by_name(values, keywords)
        terms = _read(list(given.values()))
        functions = [term.function(self._names) for term in terms]
        names = _graph.name_list(given)
        return self._derived(call("expression_substitute", self._function(), names, functions, len(functions)))

    def derivative(self, variable: Variable) -> Expression:
        """The partial derivative. It is no real number where a part of the expression has none."""
        return self._derived(_graph.derivative(self._function(), name_of(variable)))

    def sqrt(self) -> Expression:
        """The square root that is not negative."""
        return self ** Fraction(1, 2)

    def min(self, *others: Operand) -> Expression:
        """The least of this and the others."""
        return _apply("min", self, *others)

    def max(self, *others: Operand) -> Expression:
        """The greatest of this and the others."""
        return _apply("max", self, *others)

    def store(self) -> str:
        """The expression in the library's versioned text form, which does not keep the order of its variables."""
        return str(call("expression_store", self._handle))

    @staticmethod
    def load(text: str) -> Expression:
        """Reads what `store` wrote."""
        function = call("expression_load", encode(text))
        used = _graph.appearing(function)
        is_variable = len(used) == 1 and call("expression_to_text", function) == used[0]
        return _adopt(function, order(used), used[0] if is_variable else None)

    def __getstate__(self) -> tuple[Any, ...]:
        return self.store(), self._names

    def __setstate__(self, state: tuple[Any, ...]) -> None:
        text, self._names, *rest = state
        if rest:  # a pickle from before the stored form of expressions, with plain text
            self._handle, self._name = call("expression_parse", encode(text), names=self._names, quiet=True), None
        else:
            loaded = Expression.load(text)
            self._handle, self._name = loaded._handle, loaded._name

    def __str__(self) -> str:
        """The library prints a relation with its terms collected, so this is the left side of one."""
        return str(_compare(self, "==", 0)).removesuffix(" = 0")

    def __repr__(self) -> str:
        is_usual = self._names == order(_graph.appearing(self._handle))
        return f"Expression({str(self)!r})" if is_usual else f"Expression({str(self)!r}, {self._names!r})"

    def __neg__(self) -> Expression:
        return _adopt(call("expression_neg", self._function()), self._names)

    def __abs__(self) -> Expression:
        return _adopt(call("expression_abs", self._function()), self._names)

    def __pow__(self, exponent: Operand) -> Expression:
        """A rational power. An odd root of a negative number is negative, and an even one is no real number."""
        if not isinstance(exponent, int | Fraction):
            exponent = _graph.exponent(Expression(exponent)._handle)
        return _adopt(_graph.power(self._function(), exponent), self._names)

    def __add__(self, other: Operand) -> Expression:
        return _apply("add", self, other)

    def __radd__(self, other: Operand) -> Expression:
        return _apply("add", other, self)

    def __sub__(self, other: Operand) -> Expression:
        return _apply("sub", self, other)

    def __rsub__(self, other: Operand) -> Expression:
        return _apply("sub", other, self)

    def __mul__(self, other: Operand) -> Expression:
        return _apply("mul", self, other)

    def __rmul__(self, other: Operand) -> Expression:
        return _apply("mul", other, self)

    def __truediv__(self, other: Operand) -> Expression:
        return _apply("div", self, other)

    def __rtruediv__(self, other: Operand) -> Expression:
        return _apply("div", other, self)

    def __lt__(self, other: Operand) -> System:
        return _compare(self, "<", other)

    def __le__(self, other: Operand) -> System:
        return _compare(self, "<=", other)

    def __gt__(self, other: Operand) -> System:
        return _compare(self, ">", other)

    def __ge__(self, other: Operand) -> System:
        return _compare(self, ">=", other)
