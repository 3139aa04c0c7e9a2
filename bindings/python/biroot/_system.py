"""Systems, made of relations of any kind."""

from __future__ import annotations

from typing import Any

from . import _graph
from ._call import Names, call, encode, ffi, lib
from ._held import Assumptions, HeldPoly, HeldSystem
from ._names import XY, Variables, check_names, names_of, plane, settle
from ._parts import conjunction
from ._reading import SystemLike, assumptions, read_parts, read_system, sources_of

BOTH_EQUAL = ffi.new("biroot_comparison[]", [lib.BIROOT_EQUAL] * 2)
NONE_ASSUMED: Assumptions = frozenset()


def _pair(f: HeldPoly, g: HeldPoly) -> Any:
    """The system of two equations in the same variables, with none of the work of matching names."""
    names = None if f._names == XY else f._names
    return call("system_new", (f._handle, g._handle), BOTH_EQUAL, 2, names=names)


class System(HeldSystem):
    """A formula in named variables. `&`, `|` and `~` are its and, or and not."""

    __slots__ = ("_is_comparison",)
    #: Whether `<` or the like made it, or a part that was joined to it.
    _is_comparison: bool

    def __init__(self, *relations: SystemLike, variables: Variables = None) -> None:
        """Reads relations, or lists of them. They hold together, and a bare expression means `= 0`."""
        match relations:
            case (HeldPoly() as f, HeldPoly() as g) if variables is None and f._names == g._names:
                self._hold(_pair(f, g))
            case _:
                sources = sources_of(relations)
                self._hold(read_system(sources, check_names(variables)), assumptions(sources))

    def _hold(self, formula: Any, assumed: Assumptions = NONE_ASSUMED, is_comparison: bool = False) -> None:
        self._handle = self._formula = formula
        self._assumed, self._is_comparison = assumed, is_comparison
        for name, sign in sorted(assumed):
            if name in self.variables:
                relation = _graph.compare(_graph.variable(name), sign, _graph.zero())
                self._handle = call("system_both", self._handle, relation)

    @staticmethod
    def _adopt(formula: Any, assumed: Assumptions = NONE_ASSUMED, *, is_comparison: bool = False) -> System:
        system = object.__new__(System)
        system._hold(formula, assumed, is_comparison)
        return system

    def _in_plane(self, job: str) -> System:
        """Refuses more than two variables, for a job that needs two."""
        if lib.biroot_system_variable_count(self._handle) > 2:
            plane(self.variables, f"the system of {job}")
        return self

    @staticmethod
    def _joined(function: str, *operands: SystemLike) -> System:
        """Takes a time that does not depend on the size of an operand that is a System."""
        sources = [sources_of([operand]) for operand in operands]
        first, second = (read_parts(own, None) for own in sources)
        names = settle(first + second)
        joined = call(function, conjunction(first, names), conjunction(second, names))
        is_comparison = any(isinstance(operand, System) and operand._is_comparison for operand in operands)
        return System._adopt(joined, assumptions(sources[0] + sources[1]), is_comparison=is_comparison)

    def __and__(self, other: SystemLike) -> System:
        return System._joined("system_both", self, other)

    def __rand__(self, other: SystemLike) -> System:
        return System._joined("system_both", other, self)

    def __or__(self, other: SystemLike) -> System:
        return System._joined("system_either", self, other)

    def __ror__(self, other: SystemLike) -> System:
        return System._joined("system_either", other, self)

    def __invert__(self) -> System:
        return System._adopt(call("system_not", self._formula), self._assumed, is_comparison=self._is_comparison)

    def __bool__(self) -> bool:
        """Refused for comparisons, because `0 < x < 1`, `and` and `or` would silently drop a relation."""
        if self._is_comparison:
            raise TypeError("a comparison has no truth value: join with `&`, `|` and `~`, as in (0 < x) & (x < 1)")
        return True

    @property
    def variables(self) -> Names:
        """The names of its variables in their order. There are two at least."""
        return names_of(self._handle)

    def store(self) -> str:
        """The system in the library's versioned text form."""
        return str(call("system_store", self._handle))

    @staticmethod
    def load(text: str) -> System:
        """Reads what `store` wrote."""
        return System._adopt(call("system_load", encode(text)))

    def __getstate__(self) -> str:
        return self.store()

    def __setstate__(self, text: str) -> None:
        self._hold(call("system_load", encode(text)))

    def __str__(self) -> str:
        return str(call("system_to_text", self._handle))

    def __repr__(self) -> str:
        return f"System({''.join(f'{line!r}, ' for line in str(self).splitlines())}variables={self.variables!r})"
