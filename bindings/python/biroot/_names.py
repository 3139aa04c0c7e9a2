"""Chooses the variables, and their order, for input whose parts each have their own."""

from collections.abc import Collection, Iterable, Sequence
from functools import lru_cache
from typing import Any, Protocol, TypeAlias

from . import _graph
from ._call import Names, call, lib
from ._errors import InvalidArgument
from ._held import HeldExpression

XY = ("x", "y")


class Symbolic(Protocol):
    """A SymPy expression or relation."""

    @property
    def free_symbols(self) -> Any: ...


Variable: TypeAlias = str | Symbolic | HeldExpression
Variables: TypeAlias = Sequence[Variable] | None


class Named(Protocol):
    """A part of the input."""

    @property
    def names(self) -> Names | None:
        """None if it has no variables, or if they go by position."""

    def used(self) -> Collection[str]:
        """The variables that appear."""


def name_of(variable: Variable) -> str:
    name = str(variable)
    _graph.variable(name)  # refuses a bad name
    return name


def check_names(variables: Variables) -> Names | None:
    if variables is None:
        return None
    if isinstance(variables, str) or len(variables) < 2:
        raise InvalidArgument('variables must be a pair of names, such as ("s", "t"), or a longer list')
    names = tuple(map(name_of, variables))
    call("context_variable", lib.BIROOT_VARIABLE_X, names=names)  # refuses a name that is given twice
    return names


def plane(names: Names, subject: str) -> Names:
    """Refuses more than two variables, on behalf of a subject such as "a Poly"."""
    if len(names) > 2:
        raise InvalidArgument(f"{subject} cannot have more than two variables: {', '.join(names)}")
    return names


def refuse_strangers(used: Iterable[str], names: Names) -> None:
    if strangers := set(used).difference(names):
        raise InvalidArgument(f"{min(strangers)} is neither {' nor '.join(names)}")


def names_of(system: Any) -> Names:
    # A system in one variable has a second name too.
    count = max(2, lib.biroot_system_variable_count(system))
    return tuple(call("system_variable_name", system, axis) for axis in range(count))


def order(found: Iterable[str]) -> Names:
    """The variables that the library chooses for a formula in which these appear. There are two at least."""
    return _order(frozenset(found))


@lru_cache
def _order(found: frozenset[str]) -> Names:
    total = _graph.fold("expression_add", [_graph.zero(), *map(_graph.variable, sorted(found))])
    return names_of(_graph.compare(total, "==", _graph.zero()))


def settle(parts: Iterable[Named]) -> Names:
    """The variables of all the parts together."""
    named = [(part.names, part) for part in parts if part.names]
    if len({names for names, _ in named}) == 1:
        return named[0][0]
    used = [part.used() for _, part in named]
    found = set[str]().union(*used)
    # The parts that have every variable settle the order, if they agree.
    orders = {names for (names, _), own in zip(named, used, strict=True) if len(own) == len(names) == len(found)}
    return orders.pop() if len(orders) == 1 else order(found)
