"""The inputs of the race. Each is drawn from a seed, so another seed gives others of the same kind."""

from collections.abc import Callable
from dataclasses import dataclass
from math import gcd
from random import Random
from typing import Literal

from polynomial import Poly, Surface, X, Y, product, resultant

# `decide` asks for a point at which all the polynomials are positive. `classify` has the parameter a.
Job = Literal["solve", "topology", "roots", "arrangement", "decide", "classify"]
Curves = list[Poly]
Instance = Curves | list[Surface]

# A job of microseconds is timed on this many instances in one process.
MANY = 50


@dataclass(frozen=True)
class Problem:
    job: Job
    title: str
    draw: Callable[[Random], Instance]
    instances: int = 1


def number(rng: Random, bits: int) -> int:
    size = rng.getrandbits(bits) + 1
    return size if rng.getrandbits(1) else -size


def dense(rng: Random, degree: int, bits: int = 16) -> Poly:
    return Poly({(total - j, j): number(rng, bits) for total in range(degree + 1) for j in range(total + 1)})


def sparse(rng: Random, degree: int) -> Poly:
    """The corners of the dense polynomial's triangle, and six more of its terms."""
    corners = [(0, 0), (degree, 0), (0, degree)]
    others = rng.sample(list(dense(rng, degree).terms), 6)
    return Poly({exponents: number(rng, 16) for exponents in corners + others})


def even(rng: Random, degree: int) -> Poly:
    return Poly({(2 * i, 2 * j): c for (i, j), c in dense(rng, degree // 2).terms.items()})


def circle(x: int, y: int, squared_radius: int) -> Poly:
    return (X - x) ** 2 + (Y - y) ** 2 - squared_radius


def circles(rng: Random, count: int) -> Curves:
    """Most pairs of them cross."""
    return [circle(rng.randint(-100, 100), rng.randint(-100, 100), rng.randint(4000, 20000)) for _ in range(count)]


def small_circles(rng: Random, count: int) -> Curves:
    """Each crosses only a few."""
    return [circle(rng.randrange(2000), rng.randrange(2000), rng.randint(400, 3000)) for _ in range(count)]


def covered_square(rng: Random, side: int) -> Curves:
    """No point is inside the square and outside all these discs."""
    centres = [10 * (2 * k + 1 - side) for k in range(side)]
    discs = [circle(x + rng.randint(-2, 2), y + rng.randint(-2, 2), 300) for x in centres for y in centres]
    return [(variable**2 - 100 * side**2) * -1 for variable in (X, Y)] + discs


def silhouette(rng: Random, degree: int) -> Poly:
    """The contour of a surface of this degree, seen along the z-axis. It has nodes and cusps."""
    surface = [dense(rng, degree - k, 6) for k in range(degree + 1)]
    contour = resultant(surface, [row * k for k, row in enumerate(surface)][1:])
    content = gcd(*contour.terms.values())
    return Poly({exponents: c // content for exponents, c in contour.terms.items()})


def chebyshev(degree: int, variable: Poly) -> Poly:
    last, current = variable, Poly.of(1)
    for _ in range(degree):
        last, current = current, current * variable * 2 - last
    return current


def waves(rng: Random, degree: int) -> Curves:
    """Two curves that meet almost only in real points."""
    first = chebyshev(degree, X) + chebyshev(degree - 1, Y)
    return [first, chebyshev(degree - 1, X) * rng.randint(2, 9) - chebyshev(degree, Y)]


def touching(rng: Random, degree: int) -> Curves:
    curve = dense(rng, degree, 10)
    return [curve, curve + dense(rng, degree // 2, 10) ** 2]


def almost_touching(rng: Random, degree: int) -> Curves:
    curve, other = touching(rng, degree)
    return [curve, other * 2**400 - 1]


def with_derivative(curve: Poly) -> Curves:
    return [curve, curve.derivative_y()]


def times(count: int, draw: Callable[[Random], Poly]) -> Callable[[Random], Curves]:
    return lambda rng: [draw(rng) for _ in range(count)]


def dense_curves(count: int, degree: int, bits: int = 16) -> Callable[[Random], Curves]:
    return times(count, lambda rng: dense(rng, degree, bits))


def dense_surfaces(degree: int) -> Callable[[Random], list[Surface]]:
    return lambda rng: [Surface("z", [dense(rng, degree - k, 8) for k in range(degree + 1)]) for _ in range(3)]


def family(degree: int) -> Callable[[Random], list[Surface]]:
    """Two curves, one of which moves with a."""
    return lambda rng: [Surface("a", [dense(rng, degree, 8), X * Y]), Surface("a", [dense(rng, degree, 8)])]


PROBLEMS = [
    Problem("solve", "Two circles", lambda rng: circles(rng, 2), MANY),
    Problem("solve", "Two cubics, 53 bits", dense_curves(2, 3, 53), MANY),
    Problem("solve", "Two quintics", dense_curves(2, 5), MANY),
    *(Problem("solve", f"Dense, degree {degree}", dense_curves(2, degree)) for degree in (10, 20, 30, 40)),
    Problem("solve", "Dense, degree 10, 2048 bits", dense_curves(2, 10, 2048)),
    Problem("solve", "Sparse, degree 40", times(2, lambda rng: sparse(rng, 40))),
    Problem("solve", "Even in x and y, degree 24", times(2, lambda rng: even(rng, 24))),
    Problem("solve", "14 lines by 14", times(2, lambda rng: product(dense_curves(14, 1, 8)(rng)))),
    Problem("solve", "Chebyshev curves, degree 16", lambda rng: waves(rng, 16)),
    Problem("solve", "Tangent, degree 16", lambda rng: touching(rng, 16)),
    Problem("solve", "Nearly tangent, degree 12", lambda rng: almost_touching(rng, 12)),
    Problem("solve", "Critical points of 8 circles", lambda rng: with_derivative(product(circles(rng, 8)))),
    Problem("solve", "Critical points of a silhouette, degree 20", lambda rng: with_derivative(silhouette(rng, 5))),
    *(Problem("solve", f"Three surfaces, degree {degree}", dense_surfaces(degree)) for degree in (4, 6, 8)),
    *(Problem("classify", f"Two curves, degree {degree}", family(degree)) for degree in (3, 4)),
    Problem("topology", "A quartic", dense_curves(1, 4), MANY),
    *(Problem("topology", f"Dense, degree {degree}", dense_curves(1, degree)) for degree in (10, 20)),
    Problem("topology", "Even, degree 14", lambda rng: [even(rng, 14)]),
    Problem("topology", "8 circles", lambda rng: [product(circles(rng, 8))]),
    Problem("topology", "Silhouette, degree 12", lambda rng: [silhouette(rng, 4)]),
    Problem("topology", "Silhouette, degree 20", lambda rng: [silhouette(rng, 5)]),
    Problem(
        "roots", "Dense, degree 2000, 256 bits", lambda rng: [Poly({(i, 0): number(rng, 256) for i in range(2001)})]
    ),
    Problem("roots", "Chebyshev, degree 600", lambda _: [chebyshev(600, X)]),
    Problem(
        "roots", "Near Wilkinson, degree 100", lambda rng: [product(X - k - 1 for k in range(100)) + rng.randint(1, 9)]
    ),
    Problem("roots", "Mignotte, degree 100", lambda rng: [X**100 - (X * (2**15 + rng.getrandbits(15)) - 1) ** 2 * 2]),
    Problem("arrangement", "60 circles", lambda rng: circles(rng, 60)),
    Problem("arrangement", "500 scattered circles", lambda rng: small_circles(rng, 500)),
    Problem("arrangement", "80 conics", dense_curves(80, 2)),
    Problem("arrangement", "40 cubics", dense_curves(40, 3)),
    Problem("arrangement", "12 sextics", dense_curves(12, 6)),
    Problem("decide", "144 discs cover a square", lambda rng: covered_square(rng, 12)),
    Problem("decide", "Outside 200 discs", lambda rng: circles(rng, 200)),
    Problem("decide", "16 quartics", dense_curves(16, 4, 10)),
    Problem("decide", "14 octics", dense_curves(14, 8, 10)),
]
