"""Times FLINT's isolation of real roots, through its C interface.

The argument is the library's path, and the input a square-free polynomial's coefficients from the constant term on. The
output is the seconds and the number of roots.
"""

import sys
from ctypes import CDLL, c_long, c_void_p
from time import perf_counter

BITS = 64


def main() -> None:
    library = CDLL(sys.argv[1])
    coefficients = sys.stdin.read().split()
    length = len(coefficients)

    # An `fmpz_poly_struct` is three words, and all zero for the zero polynomial.
    poly = (c_void_p * 3)()
    assert library.fmpz_poly_set_str(poly, f"{length}  {' '.join(coefficients)}".encode()) == 0
    new_balls = library["_arb_vec_init"]
    new_balls.restype = c_void_p
    balls = c_void_p(new_balls(c_long(length)))

    start = perf_counter()
    count = library.arb_fmpz_poly_real_roots(balls, poly, 0, c_long(BITS))
    print(perf_counter() - start, count)


if __name__ == "__main__":
    main()
