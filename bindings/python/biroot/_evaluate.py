"""The value of an expression at a point."""

from collections.abc import Mapping
from typing import Any

from . import _graph
from ._expression import Expression, by_name
from ._reading import Operand, RealLike, read_real
from ._real import Real


def evaluate(expression: Operand, point: Mapping[Any, RealLike] | None = None, /, **coordinates: RealLike) -> Real:
    """The exact value where the named variables are these numbers.

    Raises InvalidArgument if a variable has no value, or if the expression is no real number there.
    """
    numbers = {name: read_real(value) for name, value in by_name(point, coordinates).items()}
    return Real._adopt(_graph.value(Expression(expression)._handle, numbers))
