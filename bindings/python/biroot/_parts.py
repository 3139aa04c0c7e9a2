"""Input that has been read, but whose variables are not settled yet.

Each kind tells its own variables, and gives the library's values in those that are then chosen for the whole.
"""

from collections.abc import Collection, Mapping, Sequence
from itertools import groupby
from typing import Any, NamedTuple, TypeAlias

from . import _graph
from ._call import Names, call, lib
from ._names import names_of, plane, refuse_strangers
from ._terms import from_named_terms, from_terms, terms_of


class Relation(NamedTuple):
    """A polynomial that is compared with zero."""

    handle: Any
    #: None if its variables go by position.
    names: Names | None
    comparison: int = lib.BIROOT_EQUAL

    def used(self) -> Collection[str]:
        return [name for axis, name in enumerate(self.names or ()) if call("poly_degree", self.handle, axis) > 0]

    def poly(self, names: Names) -> Any:
        if self.names in (None, names):
            return self.handle
        return from_named_terms(self.names or names, terms_of(self.handle).items(), names)

    def function(self, names: Names) -> Any:
        return call("expression_from_poly", self.handle, names=self._pair(names))

    def system(self, names: Names) -> Any:
        refuse_strangers(self.used(), names)
        return _graph.with_variables(_polynomial_system([self], self._pair(names)), names)

    def _pair(self, names: Names) -> Names:
        """Its own two variables. Those that go by position are the first two of the whole, if that is unambiguous."""
        is_constant = self.names is None and call("poly_total_degree", self.handle) <= 0
        return self.names or (names[:2] if is_constant else plane(names, "input with a dict of terms or an array"))


class Function(NamedTuple):
    """Any expression. In a system it means `= 0`."""

    handle: Any
    #: None for a number.
    names: Names | None

    def used(self) -> Collection[str]:
        return _graph.appearing(self.handle)

    def function(self, _names: Names) -> Any:
        return self.handle

    def system(self, names: Names) -> Any:
        return Formula(_graph.compare(self.handle, "==", _graph.zero()), None).system(names)


class Combination(NamedTuple):
    """Terms whose coefficients are the library's numbers. Its variables go by position."""

    terms: Mapping[Any, Any]
    names: None = None

    def used(self) -> Collection[str]:
        return ()

    def function(self, names: Names) -> Any:
        def term(powers: Any, number: Any) -> Any:
            monomial = Relation(from_terms([(powers, 1)]), None).function(names)
            return call("expression_mul", _graph.number(number), monomial)

        return _graph.fold("expression_add", (term(*item) for item in self.terms.items()))

    def system(self, names: Names) -> Any:
        return Function(self.function(names), names).system(names)


class Formula(NamedTuple):
    """Any system."""

    handle: Any
    #: The variables that the handle has been given, if it has.
    names: Names | None

    def used(self) -> Collection[str]:
        return _graph.appearing_in_system(self.handle)

    def system(self, names: Names) -> Any:
        if names == self.names:
            return self.handle
        refuse_strangers(self.used(), names)
        return _graph.with_variables(self.handle, names)


Term: TypeAlias = Relation | Function | Combination
Part: TypeAlias = Term | Formula


def formula_of(system: Any) -> Formula:
    return Formula(system, names_of(system))


def relations_of(system: Any) -> list[Relation]:
    """Those of a polynomial system, multiplied out. Any other system has none."""
    pairs = (call("system_relation", system, k) for k in range(lib.biroot_system_count(system)))
    names = names_of(system)
    return [Relation(poly, names, comparison) for poly, comparison in pairs]


def _polynomial_system(relations: Sequence[Any], names: Names) -> Any:
    polys, comparisons = [part.poly(names) for part in relations], [part.comparison for part in relations]
    return call("system_new", polys, comparisons, len(polys), names=names)


def conjunction(parts: Sequence[Part], names: Names) -> Any:
    """Keeps their order, on which multiplicities depend. Polynomials that follow one another take one call."""
    systems: list[Any] = []
    for are_polynomials, group in groupby(parts, lambda part: isinstance(part, Relation) and len(names) == 2):
        run = list(group)
        systems += [_polynomial_system(run, names)] if are_polynomials else [part.system(names) for part in run]
    if not systems:
        return _graph.with_variables(_polynomial_system([], names[:2]), names)
    return _graph.fold("system_both", systems)
