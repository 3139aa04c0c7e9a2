"""The least and the greatest value of a function on a set."""

from typing import Any, Literal, NamedTuple

from . import _graph
from ._call import call, lib
from ._names import Variables
from ._reading import Operand, SystemLike, assumptions, bare, read_problem, sources_of
from ._real import Real
from ._system import System
from ._unknowns import restricted, split_unknowns, variables_of

Status = Literal["attained", "approached", "unbounded", "infeasible"]
STATUSES: dict[int, Status] = {
    lib.BIROOT_OPTIMUM_ATTAINED: "attained",
    lib.BIROOT_OPTIMUM_APPROACHED: "approached",
    lib.BIROOT_OPTIMUM_UNBOUNDED: "unbounded",
    lib.BIROOT_OPTIMUM_INFEASIBLE: "infeasible",
}


class Optimum(NamedTuple):
    """What `minimize` and `maximize` prove."""

    status: Status
    #: None unless the optimum is attained or approached.
    value: Real | None
    #: The first and the second variable at a point that attains it, or None if no point does.
    x: Real | None
    y: Real | None


def _optimum(job: str, objective: Any, constraints: tuple[SystemLike, ...], variables: Variables) -> Optimum:
    relations, unknowns = split_unknowns((bare(objective), *constraints), variables)
    sources = sources_of(relations)
    target, formula = read_problem(sources, variables_of(unknowns, variables))
    system = restricted(System._adopt(formula, assumptions(sources)), unknowns, _graph.appearing(target))
    outcome, *handles = call(f"expression_{job}", target, system._in_plane(f"`{job}`")._handle)
    value, x, y = (Real._adopt(handle) if handle else None for handle in handles)
    return Optimum(STATUSES[outcome], value, x, y)


def minimize(objective: Operand, *constraints: SystemLike, variables: Variables = None) -> Optimum:
    """The global minimum of an expression, where it is a real number and the constraints hold."""
    return _optimum("minimize", objective, constraints, variables)


def maximize(objective: Operand, *constraints: SystemLike, variables: Variables = None) -> Optimum:
    """As `minimize`, for the global maximum."""
    return _optimum("maximize", objective, constraints, variables)
