"""Reads each kind of input as a number, a function, polynomial relations or a system."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any, TypeAlias

from . import _graph, _numpy, _sympy
from ._call import Names, call, encode, lib
from ._errors import InvalidArgument, warn
from ._from_sympy import convert
from ._held import Assumptions, HeldExpression, HeldPoly, HeldReal, HeldSystem
from ._names import Symbolic, names_of, order, plane, refuse_strangers, settle
from ._parts import Combination, Formula, Function, Part, Relation, Term, conjunction, formula_of, relations_of
from ._rational import Number, is_number, write_rational
from ._terms import from_named_terms, from_polynomial, from_terms

RealLike: TypeAlias = HeldReal | Number | str | HeldExpression | Symbolic
PolyLike: TypeAlias = (
    HeldPoly | str | Symbolic | Number | Mapping[tuple[int, int], Number | str] | _numpy.Array | _numpy.Polynomial
)
Operand: TypeAlias = HeldExpression | HeldReal | PolyLike | Mapping[tuple[int, int], RealLike]
FormulaLike: TypeAlias = HeldSystem | Operand
SystemLike: TypeAlias = FormulaLike | Sequence[FormulaLike]

#: What could change the meaning of a text that follows: a line end, a comment, or a backslash.
REACHING = ("\r", "\n", "#", "%", "//", "\\")


def read_real(source: Any) -> Any:
    if isinstance(source, HeldReal):
        return source._handle
    if isinstance(source, HeldExpression):
        return _graph.value(source._function(), {})
    if _sympy.is_sympy(source) and not is_number(source):
        return _graph.value(convert(source).function(), {})
    return call("real_parse", encode(write_rational(source)))


def _pair_for(used: Sequence[str], names: Names | None) -> Names:
    """The two variables of a polynomial in which these appear: those that were given, if they are two."""
    return names if names and len(names) == 2 else order(used)


def _from_data(source: Any, names: Names | None) -> Term:
    """Reads all that is neither text, nor SymPy's, nor a system."""
    if isinstance(source, HeldPoly):
        return Relation(source._handle, source._names)
    if isinstance(source, HeldExpression):
        return Function(source._handle, source._names if _graph.has_variables(source._handle) else None)
    if isinstance(source, Mapping):
        if any(isinstance(value, HeldReal) for value in source.values()):
            return Combination({powers: read_real(value) for powers, value in source.items()})
        return Relation(from_terms(source.items()), None)
    if _numpy.is_array(source):
        return Relation(from_terms(_numpy.terms(source)), None)
    if _numpy.is_polynomial(source):
        symbol = getattr(source, "symbol", "x")
        own = _pair_for([symbol], names)
        return Relation(from_polynomial(source, symbol, own), own)
    if isinstance(_numpy.plain(source), bool):
        raise TypeError(f"got {source} for a relation: `==` and `!=` compare at once, so write text, Eq or Ne")
    if is_number(source):
        return Relation(from_terms([((0, 0), source)]), None)
    raise TypeError(
        f"expected text, a Poly, an Expression, a SymPy expression or a dict of terms, not {type(source).__name__}"
    )


def _in_own_variables(system: Any) -> Formula:
    names = names_of(system)
    return Formula(_graph.with_variables(system, names), names)


def _from_sympy(source: Any, names: Names | None) -> list[Part]:
    found = _sympy.relations(source)
    if found is None:
        system = convert(source).system()
        return [Formula(system, None) if names else _in_own_variables(system)]
    relations: list[Part] = []
    for used, terms, sign in found:
        own = _pair_for(used, names)
        relations.append(Relation(from_named_terms(used, terms, own), own if used else None, _graph.COMPARISONS[sign]))
    return relations


def read_parts(sources: Iterable[Any], names: Names | None) -> list[Part]:
    """The relations in the sources, without the assumptions of their symbols."""
    parts: list[Part] = []
    for source in sources:
        if isinstance(source, HeldSystem):
            parts.append(formula_of(source._formula))
        elif isinstance(source, str):
            parts.append(formula_of(call("system_parse", encode(source), names=names)))
        elif _sympy.is_sympy(source):
            parts += _from_sympy(source, names)
        else:
            parts.append(_from_data(source, names))
    return parts


def read_function(source: Any, names: Names | None) -> Term:
    """One expression, without the assumptions of its symbols. A relation is refused."""
    if isinstance(source, HeldReal):
        return Function(_graph.number(source._handle), None)
    if is_number(source):
        return Function(_graph.rational(source), None)
    if isinstance(source, str):
        function = call("expression_parse", encode(source), names=names)
    elif _sympy.is_sympy(source):
        function = convert(source).function()
    else:
        return _from_data(source, names)
    used = _graph.appearing(function)
    return Function(function, (names or order(used)) if used else None)


def read_relations(source: Any, names: Names | None) -> list[Relation]:
    """The relations of a source that must be polynomial, multiplied out."""
    if isinstance(source, HeldSystem):
        raise TypeError("expected a polynomial, not a System")
    relations: list[Relation] = []
    for part in read_parts([source], names):
        if isinstance(part, Relation):
            relations.append(part)
            continue
        system = part.system(plane(names or settle([part]), "a Poly"))
        if not lib.biroot_system_is_polynomial(system):
            if isinstance(source, str):
                call("poly_parse", encode(source), names=names_of(system))  # raises, with the place and the cause
            raise InvalidArgument(f"not a polynomial with rational coefficients: {source}")
        relations += relations_of(system)
    warn_of_assumptions([source], "a Poly")
    return relations


def _read_texts(sources: Sequence[Any], names: Names | None) -> Any:
    """Reads texts together where that is safe, so that the names in one explain those in another. Otherwise None."""
    if not sources or not all(isinstance(source, str) for source in sources):
        return None
    if len(sources) > 1 and any(not text.strip() or any(mark in text for mark in REACHING) for text in sources):
        return None
    return call("system_parse", encode(";\n".join(sources)), names=names)


def read_system(sources: Sequence[Any], names: Names | None) -> Any:
    """The library's system of these relations, without the assumptions of their symbols."""
    if len(sources) == 1 and isinstance(sources[0], HeldSystem) and names is None:
        return sources[0]._formula
    if (system := _read_texts(sources, names)) is not None:
        return system
    parts = read_parts(sources, names)
    return conjunction(parts, names or settle(parts))


def read_problem(sources: Sequence[Any], names: Names | None) -> tuple[Any, ...]:
    """The expression that comes first, and the system of the others in the variables of both."""
    if (system := _read_texts(sources, names)) is not None:
        return tuple(call("system_objective", system))
    objective: Term
    constraints: list[Part] = []
    if isinstance(sources[0], str):
        # One text may hold constraints after its objective.
        function, rest = call("system_objective", _read_texts(sources[:1], names))
        objective, constraints = Function(function, names_of(rest)), [formula_of(rest)]
    else:
        objective = read_function(sources[0], names)
    constraints += read_parts(sources[1:], names)
    names = names or settle([objective, *constraints])
    refuse_strangers(objective.used(), names)
    return objective.function(names), conjunction(constraints, names)


def bare(expression: Any) -> Any:
    """Refuses what is plainly a formula where a function is wanted. The library checks text."""
    is_formula = _sympy.is_sympy(expression) and not hasattr(expression, "as_expr")
    if is_formula or isinstance(expression, HeldSystem | list | tuple):
        raise TypeError(f"expected one expression such as x + y or x/y, not {type(expression).__name__}")
    return expression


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


def sources_of(arguments: Sequence[Any]) -> list[Any]:
    """The relations in a function's arguments, taken out of their lists."""
    # Two numbers may be a pair of constant polynomials that a program has made.
    if len(arguments) > 2:
        _refuse_coefficients(arguments)
    sources = list(_flatten(arguments))
    if any(_is_bare_number(source) and source != 0 for source in sources[1:]):
        warn("a number is read as an equation with 0, which never holds; remove it, or write its relation")
    return sources


def assumptions(sources: Iterable[Any]) -> Assumptions:
    """Those of SymPy's symbols, and those that systems have been made with."""
    found: Assumptions = frozenset()
    for source in sources:
        if isinstance(source, HeldSystem):
            found |= source._assumed
        elif _sympy.is_sympy(source):
            found |= _sympy.assumptions(source)
    return found


def warn_of_assumptions(sources: Iterable[Any], reader: str) -> None:
    for name, sign in sorted(assumptions(sources)):
        warn(f"{reader} does not keep the assumption {name} {sign} 0; give it as a relation")
