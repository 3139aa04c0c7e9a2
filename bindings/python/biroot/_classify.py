"""The number of solutions for each value of one parameter or two."""

import math
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from . import _graph
from ._call import Names, call, lib
from ._errors import InvalidArgument
from ._expression import by_name
from ._intervals import Interval, read_interval
from ._names import Variable, Variables, name_of
from ._picture import Window, window_text
from ._poly import Poly
from ._reading import RealLike, SystemLike, read_real
from ._real import Real
from ._system import System
from ._unknowns import read_family

#: A number of distinct real solutions: an int, or `math.inf`.
Count = int | float


def _count(encoded: int) -> Count:
    return math.inf if encoded < 0 else encoded


def _count_text(count: Count) -> str:
    if count == math.inf:
        return "infinitely many solutions"
    return "1 solution" if count == 1 else f"{count} solutions"


def _number_text(number: Real) -> str:
    """A rational exactly, and any other number in digits."""
    return call("real_to_rational", number._handle) or str(number)


def _interval_text(name: str, interval: Interval) -> str:
    """Such as `-5/4 < a <= 1`."""
    lower, upper, lower_closed, upper_closed = interval
    if upper is None:
        return f"every {name}" if lower is None else f"{name} {'>=' if lower_closed else '>'} {_number_text(lower)}"
    if lower == upper:
        return f"{name} = {_number_text(upper)}"
    below_upper = f"{name} {'<=' if upper_closed else '<'} {_number_text(upper)}"
    if lower is None:
        return below_upper
    return f"{_number_text(lower)} {'<=' if lower_closed else '<'} {below_upper}"


class Classification:
    """How many distinct real solutions `system` has for each value of `parameters`. In Jupyter it draws itself.

    A count is an int, or `math.inf` for infinitely many. One parameter gives `cells`, and two give `boundary` and
    `faces`. The others are then empty.
    """

    __slots__ = ("_handle", "boundary", "cells", "faces", "parameters", "system")
    system: System
    parameters: Names
    #: Intervals and lone points that cover the line in order, each with its count. Neighbours differ in their counts.
    cells: tuple[tuple[Interval, Count], ...]
    #: Square-free and coprime polynomials in the parameters. The count changes only on their curves.
    boundary: tuple[Poly, ...]
    #: For each part that those curves leave of the plane, a rational point inside it and the count all over it.
    faces: tuple[tuple[tuple[Real, Real], Count], ...]

    def __init__(self, system: System, parameters: Names) -> None:
        """Not for callers: see `classify`."""
        self.system, self.parameters = system, parameters
        self._handle: Any = None
        handle = self._native()
        self.cells = tuple(map(self._cell, range(lib.biroot_classification_cell_count(handle))))
        self.boundary = tuple(map(self._curve, range(lib.biroot_classification_boundary_count(handle))))
        self.faces = tuple(map(self._face, range(lib.biroot_classification_face_count(handle))))

    def _native(self) -> Any:
        """A pickle holds the counts but not the library's result, so what needs that result classifies again."""
        if self._handle is None:
            self._handle = call("system_classify", self.system._handle, _graph.name_list(self.parameters))
        return self._handle

    def _cell(self, index: int) -> tuple[Interval, Count]:
        *ends, count = call("classification_cell", self._handle, index)
        return read_interval(*ends), _count(count)

    def _curve(self, index: int) -> Poly:
        return Poly._adopt(call("classification_boundary", self._handle, index), self.parameters)

    def _face(self, index: int) -> tuple[tuple[Real, Real], Count]:
        first, second, count = call("classification_face", self._handle, index)
        return (Real._adopt(first), Real._adopt(second)), _count(count)

    def count_at(self, /, *values: RealLike | Mapping[Any, RealLike], **named: RealLike) -> Count:
        """The count where the parameters have these values, which go in their order or by name.

        It is exact on the boundary too, where the system is solved.
        """
        match values:
            case ():
                point = by_name(None, named)
            case (Mapping() as mapping,):
                point = by_name(mapping, named)
            case _ if len(values) + len(named) == len(self.parameters):
                point = by_name(dict(zip(self.parameters, values, strict=False)), named)
            case _:
                point = {}
        if point.keys() != set(self.parameters):
            raise InvalidArgument(f"give one value for each parameter, and no others: {', '.join(self.parameters)}")
        numbers = [read_real(point[name]) for name in self.parameters]
        return _count(call("classification_count_at", self._native(), numbers, len(numbers)))

    def svg(self, window: Window = None) -> str:
        """The bifurcation diagram for one parameter, and for two their plane, coloured by the count.

        The window is (xmin, xmax, ymin, ymax), with the first parameter as x.
        """
        return str(call("classification_to_svg", self._native(), window_text(window)))

    def _repr_svg_(self) -> str:
        return self.svg()

    def __getstate__(self) -> tuple[Any, ...]:
        return self.system, self.parameters, self.cells, self.boundary, self.faces

    def __setstate__(self, state: tuple[Any, ...]) -> None:
        self.system, self.parameters, self.cells, self.boundary, self.faces = state
        self._handle = None

    def _lines(self) -> Iterator[str]:
        for interval, count in self.cells:
            yield f"{_interval_text(self.parameters[0], interval)}: {_count_text(count)}"
        for curve in self.boundary:
            yield f"boundary: {curve} = 0"
        for point, count in self.faces:
            values = (f"{name} = {_number_text(value)}" for name, value in zip(self.parameters, point, strict=True))
            yield f"the face of {', '.join(values)}: {_count_text(count)}"

    def __str__(self) -> str:
        return "\n".join(self._lines())

    def __repr__(self) -> str:
        return f"<Classification {'; '.join(self._lines())}>"


def _parameter_names(parameters: Variable | Sequence[Variable]) -> Names:
    if isinstance(parameters, str):
        parameters = [name.strip() for name in parameters.split(",")]
    elif isinstance(parameters, set | frozenset):
        raise TypeError("the parameters need an order: give a list or a tuple, not a set")
    elif not isinstance(parameters, Sequence):
        parameters = [parameters]
    names = tuple(map(name_of, parameters))
    if len(names) not in (1, 2) or len(set(names)) < len(names):
        raise InvalidArgument("solutions are counted over one parameter, or over two different ones")
    return names


def classify(
    *relations: SystemLike, parameters: Variable | Sequence[Variable], variables: Variables = None
) -> Classification:
    """Counts the distinct real solutions for each value of one parameter or two, such as "a" or ("a", "b").

    The unknowns are the other variables. There may be two, beside those that linear equations give.
    """
    names = _parameter_names(parameters)
    return Classification(read_family(relations, variables, names), names)
