"""Builds the library's systems from relations and formulas of any kind, with their variables matched by name."""

import re
from collections.abc import Iterator, Mapping
from functools import reduce
from itertools import groupby
from typing import Any, NamedTuple, TypeAlias

from . import _sympy
from ._call import Names, call, encode, lib
from ._errors import InvalidArgument
from ._expression import Expression
from ._poly import Poly, Relation, from_sympy, from_terms, names_of, order, read, relations_of, settle, unify
from ._real import Real

#: An algebraic constant as the library writes it. Its variable is its own.
CONSTANT = re.compile(r"\broot\([^()]*\)")


class Formula(NamedTuple):
    """What cannot be taken apart into polynomial relations. It is renamed by reading its text in the new names."""

    source: Expression
    #: The system in the source's names, if it has been read already.
    handle: Any = None

    def build(self, names: Names) -> Any:
        if self.handle is not None and names == self.source._names:
            return self.handle
        if strangers := self.source._used() - set(names):
            raise InvalidArgument(f"{min(strangers)} is neither {names[0]} nor {names[1]}")
        return call("system_parse", encode(self.source._text()), names=names, quiet=self.handle is not None)


class Combination(NamedTuple):
    """An equation from terms with a `Real` among their coefficients. Its variables go by position."""

    terms: Mapping[Any, Any]

    def build(self, names: Names) -> Any:
        reals = [Real(value)._handle for value in self.terms.values()]
        polys = [from_terms([(powers, 1)]) for powers in self.terms]
        return call("system_combination", reals, polys, len(polys), lib.BIROOT_EQUAL, names=names)


Part: TypeAlias = Relation | Formula | Combination


def parts_of(system: Any) -> Iterator[Part]:
    if lib.biroot_system_is_polynomial(system) and lib.biroot_system_variable_count(system) == 2:
        yield from relations_of(system)
        return
    text, names = call("system_to_text", system), names_of(system)
    bare = CONSTANT.sub("1", text)
    used = [name for name in names if re.search(rf"(?<!\w){re.escape(name)}(?![\w[(])", bare)]
    yield Formula(Expression(text, names, used), system)


def appearing(system: Any) -> set[str]:
    """The variables that appear in a system."""
    found: set[str] = set()
    for part in parts_of(system):
        source = part.source if isinstance(part, Formula) else Poly._adopt(part[0], names_of(system))
        found |= source._used()
    return found


def read_parts(source: Any, names: Names | None) -> Iterator[Part]:
    if isinstance(source, str):
        yield from parts_of(call("system_parse", encode(source), names=names))
    elif isinstance(source, Expression) and not isinstance(source, Poly):
        yield Formula(source)
    elif isinstance(source, Mapping) and any(isinstance(value, Real) for value in source.values()):
        yield Combination(source)
    elif not _sympy.is_sympy(source):
        yield from read(source, names)
    elif (found := _sympy.relations(source)) is not None:
        yield from from_sympy(found, names)
    else:
        text, used = _sympy.formula_text(source), _sympy.names(source)
        yield Formula(Expression(text, names or order(used), used))


def common_names(parts: list[Part]) -> Names:
    named: list[Expression] = []
    for part in parts:
        if isinstance(part, Formula):
            named.append(part.source)
        elif not isinstance(part, Combination) and part[1]:
            named.append(Poly._adopt(part[0], part[1]))
    return settle(named)


def conjunction(parts: list[Part], names: Names) -> Any:
    """Keeps their order, on which multiplicities depend."""

    def from_relations(relations: list[Any]) -> Any:
        comparisons = [comparison for _, _, comparison in relations]
        return call("system_new", unify(relations, names)[1], comparisons, len(relations), names=names)

    systems: list[Any] = []
    for is_whole, group in groupby(parts, lambda part: isinstance(part, Formula | Combination)):
        run: list[Any] = list(group)
        systems += [part.build(names) for part in run] if is_whole else [from_relations(run)]
    return reduce(lambda a, b: call("system_both", a, b), systems) if systems else from_relations([])
