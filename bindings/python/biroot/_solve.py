"""The solutions of systems."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from typing import Any, NamedTuple, overload

from ._call import Names, call, lib, unsigned
from ._errors import Error
from ._evaluate import evaluate
from ._expression import Expression
from ._graph import with_variables
from ._names import Variables, check_names
from ._picture import Window, window_text
from ._point import Solution
from ._poly import Poly
from ._reading import Operand, SystemLike, bare, read_system
from ._real import Real
from ._system import System
from ._unknowns import read_question


class Solutions(Sequence[Solution]):
    """Points, ordered by their coordinates in turn. In Jupyter, those of the plane draw themselves on their curves."""

    __slots__ = ("_function", "_handle", "_points", "_system")

    def __init__(self, system: System, function: str, handle: Any) -> None:
        """Not for callers: see `solve` and `sample`."""
        self._system, self._function, self._handle = system, function, handle
        names = system.variables
        self._points = tuple(self._read(index, names) for index in range(lib.biroot_solutions_count(handle)))

    def _read(self, index: int, names: Names) -> Solution:
        handles = call("solutions_point", self._handle, index)
        handles += [call("solutions_coordinate", self._handle, index, axis) for axis in range(2, len(names))]
        multiplicity = call("solutions_multiplicity", self._handle, index) or None
        return Solution._of(names, (*map(Real._adopt, handles), multiplicity))

    def _native(self) -> Any:
        """A pickle holds the points but not the library's list, so what needs that list solves the system again."""
        if self._handle is None:
            outputs = call(self._function, self._system._handle)
            self._handle = outputs[-1] if isinstance(outputs, list) else outputs
        return self._handle

    @property
    def system(self) -> System:
        """The system that these points satisfy."""
        return self._system

    @property
    def common_factor(self) -> Poly | None:
        """The factor that `split=True` took out of the equations, if there was one."""
        if self._function != "system_solve_split":
            return None
        factor = Poly._adopt(call("solutions_common_factor", self._native()), self._system.variables)
        return factor if factor.degree() > 0 else None

    def values(self, expression: Operand) -> list[Real]:
        """An expression in the system's variables at each point. Raises InvalidArgument where it is no real number."""
        names = self._system.variables
        if len(names) > 2:
            in_space = Expression(expression, names)
            return [evaluate(in_space, point.as_dict()) for point in self._points]
        function = read_system([bare(expression)], names)
        return [Real._adopt(call("system_value", function, x._handle, y._handle)) for x, y, _ in self._points]

    def refine(self, bits: int) -> None:
        """Narrows all the coordinates across cores, so that reading them at that precision is quick."""
        if self._handle is not None:
            call("solutions_refine", self._handle, unsigned(bits, "bits"))

    def svg(self, window: Window = None) -> str:
        """A picture of the system's curves with the points marked. The window is (xmin, xmax, ymin, ymax)."""
        names = self._system._in_plane("a picture").variables
        return str(call("solutions_svg", self._native(), window_text(window), names=names))

    def _repr_svg_(self) -> str | None:
        """With None, Jupyter shows the text."""
        return self.svg() if len(self._system.variables) == 2 else None

    def __getstate__(self) -> tuple[System, str, tuple[Solution, ...]]:
        return self._system, self._function, self._points

    def __setstate__(self, state: tuple[System, str, tuple[Solution, ...]]) -> None:
        self._system, self._function, points = state
        # The points of an older pickle do not know their variables.
        names = self._system.variables
        self._points = tuple(Solution._of(names, point) for point in points)
        self._handle = None

    def __len__(self) -> int:
        return len(self._points)

    def __iter__(self) -> Iterator[Solution]:
        return iter(self._points)

    @overload
    def __getitem__(self, index: int) -> Solution: ...
    @overload
    def __getitem__(self, index: slice) -> Sequence[Solution]: ...
    def __getitem__(self, index: int | slice) -> Solution | Sequence[Solution]:
        return self._points[index]

    def __repr__(self) -> str:
        points = (f"({', '.join(map(str, point.coordinates))})" for point in self)
        return f"<Solutions [{', '.join(points)}]>"


class Sample(NamedTuple):
    """What `sample` finds."""

    #: The dimension of the solution set: -1 if it is empty, 0, 1 or 2.
    dimension: int
    #: At least one point in each connected part.
    points: Solutions


def solve(*relations: SystemLike, variables: Variables = None, split: bool = False) -> Solutions:
    """All the real solutions. Raises InfiniteSolutions if there are infinitely many.

    With `split`, takes the common factor out of the equations and gives the solutions off its curve. That needs
    two variables.
    """
    system, unknowns = read_question(relations, variables)
    if len(unknowns) == 1:
        system = System._adopt(with_variables(system._handle, unknowns))
    if split:
        system._in_plane("`split=True`")
    function = "system_solve_split" if split else "system_solve"
    return Solutions(system, function, call(function, system._handle))


def sample(*relations: SystemLike, variables: Variables = None) -> Sample:
    """Decides any system in two variables, also one whose solutions form a curve or a region."""
    system, _ = read_question(relations, variables)
    dimension, points = call("system_sample", system._in_plane("`sample`")._handle)
    return Sample(dimension, Solutions(system, "system_sample", points))


def decide(*relations: SystemLike, variables: Variables = None) -> Solution | None:
    """A point that satisfies the system, or None if there is none. It stops at the first that it finds."""
    system, _ = read_question(relations, variables)
    return next(iter(Solutions(system, "system_decide", call("system_decide", system._handle))), None)


def solve_batch(
    systems: Iterable[SystemLike], *, variables: Variables = None, bits: int = 0
) -> list[Solutions | Error]:
    """Solves the systems across cores, and narrows their solutions to `bits` there.

    A system that cannot be read or solved gives its exception in its place. A time limit applies to each system.
    """
    if isinstance(systems, str):
        raise TypeError("expected many systems, not one text")
    names, outcomes = check_names(variables), dict[int, Solutions | Error]()
    readable: dict[int, System] = {}
    for place, source in enumerate(systems):
        try:
            readable[place] = System(source, variables=names)
        except Error as error:
            outcomes[place] = error.with_traceback(None)
    handles = [system._handle for system in readable.values()]
    batch = call("solve_batch", handles, len(handles), unsigned(bits, "bits"), long=True)
    for index, (place, system) in enumerate(readable.items()):
        try:
            outcomes[place] = Solutions(system, "system_solve", call("batch_get", batch, index))
        except Error as error:
            outcomes[place] = error.with_traceback(None)
    return [outcomes[place] for place in range(len(outcomes))]
