"""Systems, made of relations of any kind."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any, TypeAlias

from . import _sympy
from ._call import Names, call, encode, ffi, lib
from ._errors import InvalidArgument, warn
from ._expression import Expression
from ._formula import Part, common_names, conjunction, parts_of, read_parts
from ._poly import XY, Poly, PolyLike, Variables, check_names, names_of
from ._rational import is_number
from ._real import RealLike

#: One line with no comment in it, whose meaning a `;` after it cannot change.
PLAIN = re.compile(r"(?=.*\S)(?!.*//)[^\r\n#%\\]+")
BOTH_EQUAL = ffi.new("biroot_comparison[]", [lib.BIROOT_EQUAL] * 2)


def _is_bare_number(value: Any) -> bool:
    return is_number(value) or _sympy.is_constant(value)


def _refuse_coefficients(numbers: Sequence[Any]) -> None:
    if all(map(_is_bare_number, numbers)):
        degree = len(numbers) - 1
        raise InvalidArgument(
            "a list of numbers is no relation; if they are coefficients from the highest power down, write "
            f"{{({degree} - k, 0): c for k, c in enumerate(coefficients)}}"
        )


def _flatten(sources: Iterable[Any]) -> Iterator[Any]:
    for source in sources:
        if not isinstance(source, list | tuple):
            yield source
            continue
        if len(source) > 1:
            _refuse_coefficients(source)
        yield from _flatten(source)


def _assumptions(sources: Iterable[Any]) -> _sympy.Assumptions:
    """Those of SymPy's symbols, and those that systems have been made with."""
    found: set[tuple[str, str]] = set()
    for source in sources:
        if isinstance(source, System):
            found |= source._assumed
        elif _sympy.is_sympy(source):
            found |= _sympy.assumptions(source)
    return frozenset(found)


def _parts(sources: Iterable[Any], names: Names | None) -> list[Part]:
    return [p for s in sources for p in (parts_of(s._handle) if isinstance(s, System) else read_parts(s, names))]


def _pair(f: Poly, g: Poly) -> Any:
    """The system of two equations in the same variables, with none of the work of matching names."""
    names = None if f._names == XY else f._names
    return call("system_new", (f._handle, g._handle), BOTH_EQUAL, 2, names=names)


def unrestricted(sources: list[Any], names: Names | None) -> Any:
    """The library's system of these relations, without the assumptions of their symbols."""
    if len(sources) == 1 and isinstance(sources[0], System) and names is None:
        return sources[0]._handle
    # Texts are read together where they can be, so that the names in one explain those in another.
    if sources and all(isinstance(s, str) and (len(sources) == 1 or PLAIN.fullmatch(s)) for s in sources):
        return call("system_parse", encode(";\n".join(sources)), names=names)
    parts = _parts(sources, names)
    return conjunction(parts, names or common_names(parts))


class System:
    """A formula in two variables. `&`, `|` and `~` are its and, or and not."""

    __slots__ = ("_assumed", "_handle", "_is_comparison")
    _handle: Any
    #: The assumptions that are among its relations. They outlast `~` and `|`.
    _assumed: _sympy.Assumptions
    #: Set only on what `<` and the like make.
    _is_comparison: bool

    def __init__(self, *relations: SystemLike, variables: Variables = None) -> None:
        """Reads relations, or lists of them. They hold together, and a bare expression means `= 0`."""
        self._assumed = frozenset()
        match relations:
            case (Poly() as f, Poly() as g) if variables is None and f._names == g._names:
                self._handle = _pair(f, g)
                return
            # Two numbers may be a pair of constant polynomials that a program has made.
            case (_, _, _, *_):
                _refuse_coefficients(relations)
        sources = list(_flatten(relations))
        self._handle = unrestricted(sources, check_names(variables))
        if any(_is_bare_number(source) and source != 0 for source in sources[1:]):
            warn("a number is read as an equation with 0, which never holds; remove it, or write its relation")
        self._assumed = _assumptions(source for source in sources if isinstance(source, System))
        self._assuming(_assumptions(sources))

    def _assuming(self, assumed: _sympy.Assumptions) -> System:
        """Adds the relations that it lacks for these assumptions. Only for a system that is still being made."""
        for name, sign in sorted(assumed - self._assumed):
            if name in self.variables:
                relation = call("system_parse", encode(f"{name} {sign} 0"), names=self.variables)
                self._handle = call("system_both", self._handle, relation)
        self._assumed |= assumed
        return self

    @staticmethod
    def _adopt(handle: Any) -> System:
        system = object.__new__(System)
        system._handle = handle
        system._assumed = frozenset()
        return system

    @staticmethod
    def _joined(function: str, *operands: SystemLike) -> System:
        assumed = _assumptions(_flatten(operands))
        systems = [operand for operand in operands if isinstance(operand, System)]
        if len(systems) == 2 and systems[0].variables == systems[1].variables:
            return System._adopt(call(function, systems[0]._handle, systems[1]._handle))._assuming(assumed)
        first, second = (_parts(_flatten([operand]), None) for operand in operands)
        names = common_names(first + second)
        return System._adopt(call(function, conjunction(first, names), conjunction(second, names)))._assuming(assumed)

    def __and__(self, other: SystemLike) -> System:
        return System._joined("system_both", self, other)

    def __rand__(self, other: SystemLike) -> System:
        return System._joined("system_both", other, self)

    def __or__(self, other: SystemLike) -> System:
        return System._joined("system_either", self, other)

    def __ror__(self, other: SystemLike) -> System:
        return System._joined("system_either", other, self)

    def __invert__(self) -> System:
        return System._adopt(call("system_not", self._handle))._assuming(self._assumed)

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
        self._assumed = frozenset()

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
