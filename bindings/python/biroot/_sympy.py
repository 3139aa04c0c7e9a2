"""Looks into SymPy's expressions and relations. SymPy is imported only by those who pass it in."""

import sys
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from fractions import Fraction
from functools import lru_cache
from typing import Any

from ._errors import InvalidArgument
from ._held import Assumptions

#: The terms of a polynomial: the exponents of its symbols, in their order, and the coefficient.
Terms = list[tuple[tuple[int, ...], Fraction]]
DOUBLE_BITS = 53
#: SymPy's own methods recurse, and visit a shared part each time that it is used. They get nothing deeper than this.
MAX_DEPTH = 16
#: The assumptions that are relations, the strongest first.
SIGNS = {"zero": "==", "positive": ">", "negative": "<", "nonnegative": ">=", "nonpositive": "<=", "nonzero": "!="}


def is_sympy(value: object) -> bool:
    return "sympy" in sys.modules and isinstance(value, sys.modules["sympy"].Basic)


def is_symbol(value: object) -> bool:
    return "sympy" in sys.modules and isinstance(value, sys.modules["sympy"].Symbol)


def is_constant(value: Any) -> bool:
    """Whether it is an expression without symbols."""
    return is_sympy(value) and isinstance(value, sys.modules["sympy"].Expr) and not symbols(value)


def _parts(node: Any) -> Sequence[Any]:
    """What a node is computed from. A leaf has nothing, and neither has a node that is not understood."""
    if node.is_Symbol or node.is_Number:
        return ()
    if node.is_Add or node.is_Mul or node.is_Pow or node.is_Relational:
        return tuple(node.args)
    import sympy

    if isinstance(node, sympy.Abs | sympy.Min | sympy.Max | sympy.And | sympy.Or | sympy.Not):
        return tuple(node.args)
    if isinstance(node, sympy.logic.boolalg.BooleanFunction):
        plain = node.to_nnf(simplify=False)
        return () if type(plain) is type(node) else (plain,)
    if isinstance(node, sympy.Poly | sympy.AlgebraicNumber):
        return (_expression(node),)
    if isinstance(node, sympy.Piecewise):
        return [part for case in node.args for part in case.args]
    return (node.expr,) if isinstance(node, sympy.Derivative) else ()


def walk(value: Any, is_leaf: Callable[[Any], bool] = lambda _: False) -> Iterator[tuple[Any, Sequence[Any]]]:
    """Each node once with its parts, after those parts. The nodes live, and so keep their ids, until the walk ends."""
    seen: dict[int, Any] = {}
    waiting: list[tuple[Any, Sequence[Any] | None]] = [(value, None)]
    while waiting:
        node, parts = waiting.pop()
        if parts is not None:
            yield node, parts
        elif id(node) not in seen:
            seen[id(node)] = node
            parts = () if is_leaf(node) else _parts(node)
            waiting.append((node, parts))
            waiting += [(part, None) for part in parts]


def _is_monomial(node: Any) -> bool:
    """Whether it is written as a product of rationals, Floats and whole powers of symbols."""
    for factor in node.args if node.is_Mul else (node,):
        if factor.is_Pow:
            if not (factor.base.is_Symbol and factor.exp.is_Integer and factor.exp.p > 0):
                return False
        elif not (factor.is_Symbol or factor.is_Rational or factor.is_Float):
            return False
    return True


def is_sum_of_monomials(node: Any) -> bool:
    return bool(node.is_Add) and all(map(_is_monomial, node.args))


def monomials(total: Any) -> tuple[list[str], Terms]:
    """The names in a sum of monomials, and its terms."""
    terms: list[tuple[Counter[str], Fraction]] = []
    for monomial in total.args:
        powers, coefficient = Counter[str](), Fraction(1)
        for factor in monomial.args if monomial.is_Mul else (monomial,):
            if factor.is_Number:
                coefficient *= exact(factor)
            else:
                symbol, power = factor.as_base_exp()
                powers[_name(symbol)] += int(power)
        terms.append((powers, coefficient))
    found = sorted(set[str]().union(*(powers for powers, _ in terms)))
    return found, [(tuple(powers[name] for name in found), coefficient) for powers, coefficient in terms]


@lru_cache
def _name(symbol: Any) -> str:
    """SymPy's printer is too slow to be asked at every term."""
    return str(symbol)


def symbols(value: Any) -> set[Any]:
    """Its free symbols, and those by which it is differentiated."""
    found: set[Any] = set()
    for node, parts in walk(value):
        if not parts:
            found |= node.free_symbols
        elif node.is_Derivative:
            found.update(symbol for symbol, _ in node.variable_count)
    return found


def _is_shallow(value: Any) -> bool:
    level = [value]
    for _ in range(MAX_DEPTH):
        level = list({id(part): part for node in level for part in _parts(node)}.values())
    return not level


def assumptions(*values: Any) -> Assumptions:
    """Refuses a symbol that is assumed to be anything but a real number of some sign."""
    signs = ((str(s), _assumed_sign(s)) for value in values for s in symbols(value) if is_symbol(s))
    return frozenset((name, SIGNS[sign]) for name, sign in signs if sign)


def _assumed_sign(symbol: Any) -> str | None:
    import sympy

    assumed = symbol.assumptions0
    if assumed == {"commutative": True}:
        return None
    refusal = InvalidArgument(
        f"{symbol} has an assumption that is not read: a symbol may be real, and may have a sign such as positive=True"
    )
    try:
        as_real = sympy.Dummy(**{"real": True, **assumed})
    except sympy.core.facts.InconsistentAssumptions:
        raise refusal from None
    sign = next((sign for sign in SIGNS if as_real.assumptions0.get(sign)), None)
    implied = sympy.Dummy(**{sign or "real": True}).assumptions0
    if not assumed.items() <= implied.items():
        raise refusal
    return sign


def _expression(value: Any) -> Any:
    """A `Poly` over a finite field is no expression in real numbers."""
    import sympy

    if isinstance(value, sympy.Poly):
        domain = value.domain
        while domain.is_Composite:
            domain = domain.domain
        if domain.is_FiniteField:
            raise InvalidArgument(f"{value} has a modulus, but only real solutions are found")
    return value.as_expr()


def relations(value: Any) -> list[tuple[list[str], Terms, str]] | None:
    """For each relation: the names in its polynomial, the terms, and how that compares with zero.

    SymPy multiplies them out, so that irrational coefficients and further symbols may cancel. None unless the value is
    a shallow conjunction of polynomial relations, each with rational coefficients and two symbols at most.
    """
    import sympy

    if not _is_shallow(value):
        return None
    if isinstance(value, sympy.And):
        parts = [relations(part) for part in value.args]
        return None if None in parts else [relation for part in parts for relation in part or []]
    if value is sympy.true or value is sympy.false:
        return [([], [], "==" if value else "!=")]
    sides, operator = (value.args, value.rel_op) if isinstance(value, sympy.Rel) else ((value, sympy.S.Zero), "==")
    # Each side is tested as it stands, since subtracting or expanding could cancel a pole.
    if not all(isinstance(side, sympy.Expr | sympy.Poly) and side.as_expr().is_polynomial() for side in sides):
        return None
    difference = decimals(sides[0]) - decimals(sides[1])
    unknowns = sorted(difference.free_symbols, key=str)
    if len(unknowns) > 2:
        return None
    try:
        poly = sympy.Poly(difference, *unknowns or [sympy.Dummy()], domain=sympy.QQ)
    except sympy.polys.polyerrors.BasePolynomialError:
        return None
    terms = [(powers[: len(unknowns)], Fraction(int(c.p), int(c.q))) for powers, c in poly.terms()]
    return [(names(unknowns), terms, operator)]


def decimals(value: Any) -> Any:
    """Each Float becomes the decimal that was typed for it, so 0.1 is one tenth."""
    import sympy

    value = _expression(value)
    return value.xreplace({number: _rational(number) for number in value.atoms(sympy.Float)})


def _rational(number: Any) -> Any:
    import sympy

    # A double's shortest text tells it from its neighbours, which SymPy's 15 digits do not.
    if number._prec == DOUBLE_BITS and number == float(number):
        return sympy.Rational(repr(float(number)))
    # If the digits that SymPy shows give another Float, as for most of NumPy's float32, nobody typed them.
    was_typed = sympy.Float(str(number), precision=number._prec)._mpf_ == number._mpf_
    return sympy.Rational(str(number) if was_typed else number)


def exact(number: Any) -> Fraction:
    """The value of a Rational, or the decimal that was typed for a Float."""
    number = _rational(number) if number.is_Float else number
    return Fraction(int(number.p), int(number.q))


def names(distinct: Iterable[Any]) -> list[str]:
    found = sorted(map(str, distinct))
    if len(set(found)) < len(found):
        raise InvalidArgument(f"two different symbols have the same name among {', '.join(found)}")
    return found
