"""Tells the unknowns that SymPy's users put last, as in `solve([f, g], [x, y])`, from relations."""

from collections.abc import Iterable, Sequence
from typing import Any

from . import _sympy
from ._call import Names
from ._errors import InvalidArgument, warn
from ._expression import Expression
from ._graph import appearing_in_system
from ._names import Variables, check_names, order
from ._poly import Poly
from ._reading import assumptions
from ._system import System

ADVICE = "name the variables with `variables=`, and write an equation as `Eq(x, 0)` or 'x = 0'"


def _is_variable(value: Any) -> bool:
    return value._is_variable() if isinstance(value, Expression) else _sympy.is_symbol(value)


def _is_list_of_variables(value: Any) -> bool:
    if not isinstance(value, list | tuple) or not value:
        return False
    return all(_is_variable(item) or (isinstance(item, str) and item.isidentifier()) for item in value)


def _names(unknowns: Sequence[Any]) -> Names:
    return tuple(dict.fromkeys(map(str, unknowns)))


def split_unknowns(
    arguments: Sequence[Any], variables: Variables, parameters: Names = ()
) -> tuple[Sequence[Any], Sequence[Any]]:
    """A function's arguments without the unknowns, and the unknowns if its last arguments give them.

    A list of variables always gives them. Bare symbols do if they follow a list, or if the relations have no others.
    """
    if len(arguments) > 1 and _is_list_of_variables(arguments[-1]):
        return arguments[:-1], arguments[-1]
    count = len(arguments)
    while count > 1 and _is_variable(arguments[count - 1]):
        count -= 1
    relations, last = arguments[:count], arguments[count:]
    if not last:
        return arguments, ()
    names = list(map(str, last))
    used = set(appearing_in_system(System(*relations, variables=variables)._handle))
    are_symbols = not any(isinstance(variable, Poly) for variable in last)
    are_all = used <= {*names, *parameters}
    if used.isdisjoint(names):
        return arguments, ()
    if are_symbols and (are_all or isinstance(relations[0], list | tuple)):
        return relations, last
    if are_symbols or are_all:
        warn(f"the argument {names[-1]} is read as the equation {names[-1]} = 0; {ADVICE}")
    return arguments, ()


def variables_of(unknowns: Sequence[Any], variables: Variables) -> Names | None:
    """The variables in their order, if the unknowns or the keyword give them."""
    names, given = _names(unknowns), check_names(variables)
    if len(names) < 2:
        return given
    if given not in (None, names):
        raise InvalidArgument(f"the unknowns are {' and '.join(names)}, but `variables` says otherwise")
    return check_names(names)


def restricted(system: System, unknowns: Sequence[Any], also_used: Iterable[str] = ()) -> System:
    """The system with the assumptions of the unknowns. If there are unknowns, no other variable may appear."""
    if not unknowns:
        return system
    if strangers := {*appearing_in_system(system._handle), *also_used}.difference(_names(unknowns)):
        raise InvalidArgument(
            f"{min(strangers)} is not among the unknowns, and only `classify` takes parameters; {ADVICE}"
        )
    return System._adopt(system._formula, system._assumed | assumptions(unknowns))


def read_question(arguments: Sequence[Any], variables: Variables) -> tuple[System, Names]:
    """The system that a function is asked about, and the names of the unknowns if its last arguments give them."""
    relations, unknowns = split_unknowns(arguments, variables)
    if not unknowns:
        return System(*relations, variables=variables), ()
    return restricted(System(*relations, variables=variables_of(unknowns, variables)), unknowns), _names(unknowns)


def read_family(arguments: Sequence[Any], variables: Variables, parameters: Names) -> System:
    """As `read_question`, for a system that also has parameters. The unknowns and `variables` need not list those."""
    if variables is not None and not isinstance(variables, str):
        variables = _names([*parameters, *variables])
    relations, unknowns = split_unknowns(arguments, variables, parameters)
    if unknowns:
        if both := set(parameters).intersection(_names(unknowns)):
            raise InvalidArgument(f"{min(both)} is given both as an unknown and as a parameter")
        everything = [*parameters, *unknowns]
        system = restricted(System(*relations, variables=variables_of(everything, variables)), everything)
    else:
        system = System(*relations, variables=variables)
    used = appearing_in_system(system._handle)
    if not set(parameters) <= set(used):
        # A text such as `a = x + y` defines a, unless a is named as a variable.
        system = System(*relations, variables=order([*parameters, *used]))
        used = appearing_in_system(system._handle)
    if absent := set(parameters).difference(used):
        raise InvalidArgument(f"the parameter {min(absent)} does not appear in the relations")
    return system
