"""Where a system holds, on the line of one variable."""

from collections.abc import Sequence
from typing import Any, NamedTuple, overload

from ._call import call, lib
from ._graph import appearing_in_system, with_variables
from ._names import Variable, Variables, refuse_strangers
from ._rational import is_number
from ._reading import SystemLike
from ._real import Real
from ._system import System
from ._unknowns import read_question


class Interval(NamedTuple):
    """An interval of the real line. An infinite end is None, and a lone point is closed at both ends."""

    lower: Real | None
    upper: Real | None
    lower_closed: bool
    upper_closed: bool

    def __contains__(self, number: Any) -> bool:
        """Whether a number lies in it."""
        is_past_lower = self.lower is None or (self.lower <= number if self.lower_closed else self.lower < number)
        is_before_upper = self.upper is None or (self.upper >= number if self.upper_closed else self.upper > number)
        return is_past_lower and is_before_upper


def read_interval(lower: Any, upper: Any, lower_closed: int, upper_closed: int) -> Interval:
    """From the library's outputs, in which an infinite end is NULL."""
    lower, upper = (Real._adopt(end) if end else None for end in (lower, upper))
    return Interval(lower, upper, bool(lower_closed), bool(upper_closed))


#: A system, the index of its variable, and the quantifier of the others.
Question = tuple[System, int, int]


class Intervals(Sequence[Interval]):
    """Disjoint and maximal intervals in increasing order. `str` gives an exact formula, which reads back."""

    __slots__ = ("_handle", "_items", "_question")

    def __init__(self, question: Question) -> None:
        """Not for callers: see `intervals`."""
        self._question = question
        self._handle: Any = None
        self._items = tuple(map(self._read, range(lib.biroot_intervals_count(self._native()))))

    def _native(self) -> Any:
        """A pickle holds the intervals but not the library's list, so what needs that list asks the question again."""
        if self._handle is None:
            system, axis, quantifier = self._question
            self._handle = call("system_intervals", system._handle, axis, quantifier)
        return self._handle

    def _read(self, index: int) -> Interval:
        return read_interval(*call("intervals_get", self._handle, index))

    def __getstate__(self) -> tuple[Question, tuple[Interval, ...]]:
        return self._question, self._items

    def __setstate__(self, state: tuple[Question, tuple[Interval, ...]]) -> None:
        self._question, self._items = state
        self._handle = None

    def __len__(self) -> int:
        return len(self._items)

    @overload
    def __getitem__(self, index: int) -> Interval: ...
    @overload
    def __getitem__(self, index: slice) -> Sequence[Interval]: ...
    def __getitem__(self, index: int | slice) -> Interval | Sequence[Interval]:
        return self._items[index]

    def __contains__(self, value: object) -> bool:
        """Whether a number lies in one of the intervals, or an interval is one of them."""
        if isinstance(value, Real) or is_number(value):
            return any(value in interval for interval in self._items)
        return value in self._items

    def __str__(self) -> str:
        return str(call("intervals_to_text", self._native()))

    def __repr__(self) -> str:
        return f"<Intervals {self}>"


def _axis(system: System, variable: Variable | None) -> int:
    names = system.variables
    if variable is None:
        used = appearing_in_system(system._handle)
        return names.index(used[0]) if len(used) == 1 else 0
    refuse_strangers([str(variable)], names)
    return names.index(str(variable))


def intervals(
    *relations: SystemLike, variable: Variable | None = None, for_all: bool = False, variables: Variables = None
) -> Intervals:
    """The values of a variable for which some values of the others satisfy the system, or with `for_all`, all do.

    By default the variable is the only one that appears, or else the first.
    """
    system, _ = read_question(relations, variables)
    quantifier = lib.BIROOT_FOR_ALL if for_all else lib.BIROOT_EXISTS
    axis = _axis(system, variable)
    if axis > 1:
        # The library answers in one of the first two variables.
        names = list(system.variables)
        names.insert(0, names.pop(axis))
        system, axis = System._adopt(with_variables(system._handle, names)), 0
    return Intervals((system, axis, quantifier))
