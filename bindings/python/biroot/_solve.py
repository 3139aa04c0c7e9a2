"""Systems and their solutions."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any, NamedTuple, TypeAlias, overload

from . import _sympy
from ._call import Names, call, encode, ffi, lib, unsigned
from ._errors import Error
from ._expression import Expression
from ._formula import Part, common_names, conjunction, parts_of, read_parts
from ._picture import Window, window_text
from ._poly import XY, Poly, PolyLike, Variables, check_names, names_of
from ._real import Real, RealLike

#: One line with no comment in it, whose meaning a `;` after it cannot change.
PLAIN = re.compile(r"(?=.*\S)(?!.*//)[^\r\n#%\\]+")
BOTH_EQUAL = ffi.new("biroot_comparison[]", [lib.BIROOT_EQUAL] * 2)


def _flatten(sources: Iterable[Any]) -> Iterator[Any]:
    for source in sources:
        yield from _flatten(source) if isinstance(source, list | tuple) else [source]


def _parts(sources: Iterable[Any], names: Names | None) -> list[Part]:
    return [p for s in sources for p in (parts_of(s._handle) if isinstance(s, System) else read_parts(s, names))]


def _pair(f: Poly, g: Poly) -> Any:
    """The system of two equations in the same variables, with none of the work of matching names."""
    names = None if f._names == XY else f._names
    return call("system_new", (f._handle, g._handle), BOTH_EQUAL, 2, names=names)


def _system(sources: list[Any], names: Names | None) -> Any:
    if len(sources) == 1 and isinstance(sources[0], System) and names is None:
        return sources[0]._handle
    # Texts are read together where they can be, so that the names in one explain those in another.
    if sources and all(isinstance(s, str) and (len(sources) == 1 or PLAIN.fullmatch(s)) for s in sources):
        return call("system_parse", encode(";\n".join(sources)), names=names)
    parts = _parts(sources, names)
    return conjunction(parts, names or common_names(parts))


class System:
    """A formula in two variables. `&`, `|` and `~` are its and, or and not."""

    __slots__ = ("_handle", "_is_comparison")
    _handle: Any
    #: Set only on what `<` and the like make.
    _is_comparison: bool

    def __init__(self, *relations: SystemLike, variables: Variables = None) -> None:
        """Reads relations, or lists of them. They hold together, and a bare expression means `= 0`."""
        match relations:
            case (Poly() as f, Poly() as g) if variables is None and f._names == g._names:
                self._handle = _pair(f, g)
            case _:
                self._handle = _system(list(_flatten(relations)), check_names(variables))

    @staticmethod
    def _adopt(handle: Any) -> System:
        system = object.__new__(System)
        system._handle = handle
        return system

    @staticmethod
    def _joined(function: str, *operands: SystemLike) -> System:
        systems = [operand for operand in operands if isinstance(operand, System)]
        if len(systems) == 2 and systems[0].variables == systems[1].variables:
            return System._adopt(call(function, systems[0]._handle, systems[1]._handle))
        first, second = (_parts(_flatten([operand]), None) for operand in operands)
        names = common_names(first + second)
        return System._adopt(call(function, conjunction(first, names), conjunction(second, names)))

    def __and__(self, other: SystemLike) -> System:
        return System._joined("system_both", self, other)

    def __rand__(self, other: SystemLike) -> System:
        return System._joined("system_both", other, self)

    def __or__(self, other: SystemLike) -> System:
        return System._joined("system_either", self, other)

    def __ror__(self, other: SystemLike) -> System:
        return System._joined("system_either", other, self)

    def __invert__(self) -> System:
        return System._adopt(call("system_not", self._handle))

    def __bool__(self) -> bool:
        """Refused for a comparison, because `0 < x < 1` would silently drop a relation."""
        if getattr(self, "_is_comparison", False):
            raise TypeError("a comparison has no truth value: join with `&`, `|` and `~`, as in (0 < x) & (x < 1)")
        return True

    @property
    def variables(self) -> Names:
        """The names of the first and the second variable."""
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
        self._handle = call("system_load", encode(text))

    def __str__(self) -> str:
        return str(call("system_to_text", self._handle))

    def __repr__(self) -> str:
        return f"System({''.join(f'{line!r}, ' for line in str(self).splitlines())}variables={self.variables!r})"


FormulaLike: TypeAlias = System | Expression | PolyLike | Mapping[tuple[int, int], RealLike]
SystemLike: TypeAlias = FormulaLike | Sequence[FormulaLike]


def bare(expression: Any) -> Any:
    """Refuses what is plainly a formula where a function is wanted. The library checks text."""
    is_formula = _sympy.is_sympy(expression) and not hasattr(expression, "as_expr")
    if is_formula or isinstance(expression, System | list | tuple):
        raise TypeError(f"expected one expression such as x + y or x/y, not {type(expression).__name__}")
    return expression


class Solution(NamedTuple):
    """A point. `x` and `y` are the first and the second variable, whatever their names."""

    x: Real
    y: Real
    #: The intersection multiplicity of the first two nonzero equations, or None where that is undefined.
    multiplicity: int | None


class Solutions(Sequence[Solution]):
    """Points of the plane, ordered by x and then y. In Jupyter they draw themselves on the system's curves."""

    __slots__ = ("_function", "_handle", "_points", "_system")

    def __init__(self, system: System, function: str, handle: Any) -> None:
        """Not for callers: see `solve` and `sample`."""
        self._system, self._function, self._handle = system, function, handle
        self._points = tuple(map(self._read, range(lib.biroot_solutions_count(handle))))

    def _read(self, index: int) -> Solution:
        x, y = map(Real._adopt, call("solutions_point", self._handle, index))
        return Solution(x, y, call("solutions_multiplicity", self._handle, index) or None)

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

    def values(self, expression: Expression | PolyLike) -> list[Real]:
        """A polynomial or a quotient in the system's variables, at each point. Raises InvalidArgument at a pole."""
        function = System(bare(expression), variables=self._system.variables)._handle
        return [Real._adopt(call("system_value", function, x._handle, y._handle)) for x, y, _ in self._points]

    def refine(self, bits: int) -> None:
        """Narrows all the coordinates across cores, so that reading them at that precision is quick."""
        if self._handle is not None:
            call("solutions_refine", self._handle, unsigned(bits, "bits"))

    def svg(self, window: Window = None) -> str:
        """A picture of the system's curves with the points marked. The window is (xmin, xmax, ymin, ymax)."""
        return str(call("solutions_svg", self._native(), window_text(window), names=self._system.variables))

    def _repr_svg_(self) -> str:
        return self.svg()

    def __getstate__(self) -> tuple[System, str, tuple[Solution, ...]]:
        return self._system, self._function, self._points

    def __setstate__(self, state: tuple[System, str, tuple[Solution, ...]]) -> None:
        self._system, self._function, self._points = state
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
        return f"<Solutions [{', '.join(f'({point.x}, {point.y})' for point in self)}]>"


class Sample(NamedTuple):
    """What `sample` finds."""

    #: The dimension of the solution set: -1 if it is empty, 0, 1 or 2.
    dimension: int
    #: At least one point in each connected part.
    points: Solutions


def solve(*relations: SystemLike, variables: Variables = None, split: bool = False) -> Solutions:
    """All the real solutions. Raises InfiniteSolutions if there are infinitely many.

    With `split`, takes the common factor out of the equations and gives the solutions off its curve.
    """
    system, function = System(*relations, variables=variables), "system_solve_split" if split else "system_solve"
    return Solutions(system, function, call(function, system._handle))


def sample(*relations: SystemLike, variables: Variables = None) -> Sample:
    """Decides any system, also one whose solutions form a curve or a region."""
    system = System(*relations, variables=variables)
    dimension, points = call("system_sample", system._handle)
    return Sample(dimension, Solutions(system, "system_sample", points))


def decide(*relations: SystemLike, variables: Variables = None) -> Solution | None:
    """A point that satisfies the system, or None if there is none. It stops at the first that it finds."""
    system = System(*relations, variables=variables)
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
