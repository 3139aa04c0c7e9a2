"""The least and the greatest value of a function on a set."""

from typing import Any, Literal, NamedTuple

from ._call import call, lib
from ._expression import Expression
from ._poly import PolyLike, Variables
from ._real import Real
from ._system import SystemLike, bare
from ._unknowns import read_question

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


def _optimum(function: str, objective: Any, constraints: tuple[SystemLike, ...], variables: Variables) -> Optimum:
    system, _ = read_question((bare(objective), *constraints), variables)
    outcome, *handles = call(function, system._handle)
    value, x, y = (Real._adopt(handle) if handle else None for handle in handles)
    return Optimum(STATUSES[outcome], value, x, y)


def minimize(objective: Expression | PolyLike, *constraints: SystemLike, variables: Variables = None) -> Optimum:
    """The global minimum of a polynomial or a quotient, where it is defined and the constraints hold."""
    return _optimum("system_minimize", objective, constraints, variables)


def maximize(objective: Expression | PolyLike, *constraints: SystemLike, variables: Variables = None) -> Optimum:
    """As `minimize`, for the global maximum."""
    return _optimum("system_maximize", objective, constraints, variables)
