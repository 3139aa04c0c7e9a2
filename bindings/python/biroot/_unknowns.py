"""Tells the unknowns that SymPy's users put last, as in `solve([f, g], [x, y])`, from relations."""

from collections.abc import Sequence
from typing import Any

from . import _sympy
from ._call import lib
from ._errors import InvalidArgument, warn
from ._formula import appearing
from ._poly import Poly, Variables, check_names
from ._system import System

ADVICE = "name the variables with `variables=`, and write an equation as `Eq(x, 0)` or 'x = 0'"


def _is_variable(value: Any) -> bool:
    if isinstance(value, Poly):
        return lib.biroot_poly_term_count(value._handle) == 1 and str(value) in value.variables
    return _sympy.is_symbol(value)


def _is_list_of_variables(value: Any) -> bool:
    if not isinstance(value, list | tuple) or not value:
        return False
    return all(_is_variable(item) or (isinstance(item, str) and item.isidentifier()) for item in value)


def _with_unknowns(relations: Sequence[Any], unknowns: Sequence[Any], variables: Variables) -> System:
    names = list(dict.fromkeys(map(str, unknowns)))
    if len(names) > 2:
        raise InvalidArgument(f"there are more than two variables: {', '.join(names)}")
    if len(names) == 2 and check_names(variables) not in (None, tuple(names)):
        raise InvalidArgument(f"the unknowns are {' and '.join(names)}, but `variables` says otherwise")
    system = System(*relations, variables=names if len(names) == 2 else variables)
    if strangers := appearing(system._handle) - set(names):
        raise InvalidArgument(f"{min(strangers)} is not among the unknowns, and parameters are not read; {ADVICE}")
    return system._assuming(_sympy.assumptions(*filter(_sympy.is_symbol, unknowns)))


def read_question(arguments: Sequence[Any], variables: Variables) -> tuple[System, list[str]]:
    """The system that a function is asked about, and the names of the unknowns if its last arguments give them.

    A list of variables always gives them. Bare symbols do if they follow a list, or if the relations have no others.
    """
    if len(arguments) > 1 and _is_list_of_variables(arguments[-1]):
        return _with_unknowns(arguments[:-1], arguments[-1], variables), list(map(str, arguments[-1]))
    count = len(arguments)
    while count > 1 and _is_variable(arguments[count - 1]):
        count -= 1
    relations, last = arguments[:count], arguments[count:]
    if not last:
        return System(*arguments, variables=variables), []
    names = list(map(str, last))
    used = appearing(System(*relations, variables=variables)._handle)
    are_symbols = all(map(_sympy.is_symbol, last))
    are_all = used <= set(names)
    if used.isdisjoint(names):
        return System(*arguments, variables=variables), []
    if are_symbols and (are_all or isinstance(relations[0], list | tuple)):
        return _with_unknowns(relations, last, variables), names
    if are_symbols or are_all:
        warn(f"the argument {names[-1]} is read as the equation {names[-1]} = 0; {ADVICE}")
    return System(*arguments, variables=variables), []
