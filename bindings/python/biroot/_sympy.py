"""Reads SymPy's expressions and relations. SymPy is imported only by those who pass it in."""

import sys
from fractions import Fraction
from typing import Any

from ._call import call
from ._errors import InvalidArgument
from ._rational import write_rational
from ._real import Real

#: The terms of a polynomial: the exponents of its symbols, in their order, and the coefficient.
Terms = list[tuple[tuple[int, ...], Fraction]]
#: The signs that are assumed of symbols: each is a name, and how that compares with zero.
Assumptions = frozenset[tuple[str, str]]
DOUBLE_BITS = 53
#: The assumptions that are relations, the strongest first.
SIGNS = {"zero": "==", "positive": ">", "negative": "<", "nonnegative": ">=", "nonpositive": "<=", "nonzero": "!="}


def is_sympy(value: object) -> bool:
    return "sympy" in sys.modules and isinstance(value, sys.modules["sympy"].Basic)


def is_symbol(value: object) -> bool:
    return "sympy" in sys.modules and isinstance(value, sys.modules["sympy"].Symbol)


def is_constant(value: Any) -> bool:
    """Whether it is an expression without symbols."""
    return is_sympy(value) and isinstance(value, sys.modules["sympy"].Expr) and not value.free_symbols


def assumptions(*values: Any) -> Assumptions:
    """Refuses a symbol that is assumed to be anything but a real number of some sign."""
    signs = ((str(s), _assumed_sign(s)) for value in values for s in value.free_symbols if is_symbol(s))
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

    None unless the value is a conjunction of polynomial relations with rational coefficients.
    """
    import sympy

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
    symbols = sorted(difference.free_symbols, key=str)
    try:
        poly = sympy.Poly(difference, *symbols or [sympy.Dummy()], domain=sympy.QQ)
    except sympy.polys.polyerrors.BasePolynomialError:
        return None
    terms = [(powers[: len(symbols)], Fraction(int(c.p), int(c.q))) for powers, c in poly.terms()]
    return [(names(difference), terms, operator)]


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


def names(value: Any) -> list[str]:
    found = sorted(map(str, value.free_symbols))
    if len(set(found)) < len(found):
        raise InvalidArgument(f"two different symbols have the same name among {', '.join(found)}")
    return found


def formula_text(value: Any) -> str:
    """Relations joined in any way, or an expression that means `= 0`, as the library reads them."""
    import sympy

    if isinstance(value, sympy.And | sympy.Or | sympy.Not):
        return f"{type(value).__name__}({', '.join(map(formula_text, value.args))})"
    if isinstance(value, sympy.logic.boolalg.BooleanFunction):
        return formula_text(value.to_nnf(simplify=False))
    if value is sympy.true or value is sympy.false:
        return "0 = 0" if value else "0 != 0"
    if isinstance(value, sympy.Rel):
        return f"{expression_text(value.lhs)} {value.rel_op} {expression_text(value.rhs)}"
    return f"{expression_text(value)} = 0"


def expression_text(value: Any) -> str:
    import sympy

    if isinstance(value, sympy.Symbol):
        return str(value)
    if isinstance(value, sympy.Rational | sympy.Float):
        exact = decimals(value)
        return write_rational(Fraction(int(exact.p), int(exact.q)))
    if isinstance(value, sympy.Poly | sympy.AlgebraicNumber):
        return expression_text(_expression(value))
    if isinstance(value, sympy.Add | sympy.Mul | sympy.Pow):
        sign = " + " if value.is_Add else "*" if value.is_Mul else "^"
        return sign.join(f"({expression_text(part)})" for part in value.args)
    if isinstance(value, sympy.Abs | sympy.Min | sympy.Max):
        return f"{type(value).__name__}({', '.join(map(expression_text, value.args))})"
    if isinstance(value, sympy.CRootOf) and value.is_real:
        # Its polynomial is irreducible, and SymPy counts the real roots first, from the least and from 0.
        terms = (f"({expression_text(c)})*x^{power}" for (power,), c in value.poly.terms())
        # As an interval, it cannot be taken for a radical in the unknown x.
        root = Real(f"root({' + '.join(terms)}, {value.index + 1})")
        return str(call("real_to_text", root._handle))
    raise InvalidArgument(f"{value} is not made of real algebraic numbers, symbols, arithmetic, Abs, Min and Max")
