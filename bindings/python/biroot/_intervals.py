"""Where a system holds, on the line of one variable."""

from collections.abc import Sequence
from typing import Any, NamedTuple, overload

from ._call import call, lib
from ._graph import appearing_in_system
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


#: A system, the index of its variable, and the quantifier of the other.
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
        *ends, lower_closed, upper_closed = call("intervals_get", self._handle, index)
        lower, upper = (Real._adopt(end) if end else None for end in ends)
        return Interval(lower, upper, bool(lower_closed), bool(upper_closed))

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
        return 1 if appearing_in_system(system._handle) == names[1:] else 0
    refuse_strangers([str(variable)], names)
    return names.index(str(variable))


def intervals(
    *relations: SystemLike, variable: Variable | None = None, for_all: bool = False, variables: Variables = None
) -> Intervals:
    """The values of a variable for which some value of the other satisfies the system, or with `for_all`, every one.

    By default the variable is the only one that appears, or else the first.
    """
    system, _ = read_question(relations, variables)
    quantifier = lib.BIROOT_FOR_ALL if for_all else lib.BIROOT_EXISTS
    return Intervals((system, _axis(system, variable), quantifier))
