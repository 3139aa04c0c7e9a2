"""The equilibria of the toggle switch, in which two genes repress each other.

    x' = a/(1 + y^3) - x,    y' = b/(1 + x^3) - y

It finds the equilibria and their stability for one pair of rates, and then counts them for all rates a and b.

Usage: python equilibria.py [PICTURE]. It writes the diagram to that file, or to toggle-switch.svg.
"""

import sys
from pathlib import Path

import biroot

a, b, x, y = map(biroot.Expression.variable, "abxy")
X_RATE = a / (1 + y**3) - x
Y_RATE = b / (1 + x**3) - y
POSITIVE = (x > 0) & (y > 0)


def kind_of(point: dict[str, biroot.Real | int]) -> str:
    """The kind of an equilibrium, from the exact signs of the Jacobian's determinant and trace."""
    trace = X_RATE.derivative(x) + Y_RATE.derivative(y)
    determinant = X_RATE.derivative(x) * Y_RATE.derivative(y) - X_RATE.derivative(y) * Y_RATE.derivative(x)
    trace_sign = biroot.evaluate(trace, point).sign()
    determinant_sign = biroot.evaluate(determinant, point).sign()
    if determinant_sign < 0:
        return "a saddle"
    if determinant_sign == 0 or trace_sign == 0:
        return "not hyperbolic"
    return "stable" if trace_sign < 0 else "unstable"


def main() -> None:
    rates = {"a": 2, "b": 2}
    for point in biroot.solve(X_RATE.substitute(rates), Y_RATE.substitute(rates), POSITIVE):
        kind = kind_of({**rates, **point.as_dict()})
        print(f"For a = b = 2, the equilibrium ({float(point.x):.4f}, {float(point.y):.4f}) is {kind}.")

    diagram = biroot.classify(X_RATE, Y_RATE, POSITIVE, parameters=(a, b))
    for (a_value, b_value), count in diagram.faces:
        if count > 0:
            print(f"The count is {count} all over the face that holds a = {a_value}, b = {b_value}.")
    print(f"The count is {diagram.count_at(a=5, b=3)} at a = 5, b = 3.")

    picture = Path(sys.argv[1] if len(sys.argv) > 1 else "toggle-switch.svg")
    picture.write_text(diagram.svg(window=(0, 6, 0, 6)), encoding="utf-8")


if __name__ == "__main__":
    main()
