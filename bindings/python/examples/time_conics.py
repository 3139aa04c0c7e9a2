"""Times pairs of random conics: one at a time through `solve`, and many at once through `solve_arrays`.

Usage: python time_conics.py [COUNT]. COUNT is the number for `solve_arrays`, a million by default.
"""

import sys
import time
import timeit
from collections import defaultdict
from statistics import mean
from typing import Any

import numpy

import biroot

SINGLE_PAIRS = 200
MEGABYTE = 1e6


def conics(count: int) -> Any:
    coefficients = numpy.random.default_rng(1).standard_normal((count, 2, 3, 3))
    for i, j in [(1, 2), (2, 1), (2, 2)]:
        coefficients[:, :, i, j] = 0
    return coefficients


def points(f: biroot.Poly, g: biroot.Poly) -> list[tuple[float, float]]:
    return [(float(x), float(y)) for x, y, _ in biroot.solve(f, g)]


def best_microseconds(f: biroot.Poly, g: biroot.Poly) -> float:
    calls = 10
    return min(timeit.repeat(lambda: points(f, g), number=calls, repeat=20)) / calls * 1e6


def one_at_a_time() -> None:
    by_count = defaultdict(list)
    for pair in conics(SINGLE_PAIRS):
        f, g = map(biroot.Poly, pair)
        by_count[len(points(f, g))].append(best_microseconds(f, g))
    every = [duration for durations in by_count.values() for duration in durations]
    print(f"one pair, read as floats: {mean(every):.1f} us on average")
    for count, durations in sorted(by_count.items()):
        print(f"  {len(durations)} pairs with {count} solutions: {mean(durations):.1f} us")


def peak_megabytes() -> float:
    """Of the process so far, or NaN where the system does not tell."""
    if sys.platform == "win32":
        return float("nan")
    import resource

    unit = 1 if sys.platform == "darwin" else 1024
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * unit / MEGABYTE


def all_at_once(count: int) -> None:
    coefficients = conics(count)
    peak_before = peak_megabytes()
    start, processor_start = time.perf_counter(), time.process_time()
    table = biroot.solve_arrays(coefficients)
    seconds, processor_seconds = time.perf_counter() - start, time.process_time() - processor_start
    growth = peak_megabytes() - peak_before
    given, answered = coefficients.nbytes / MEGABYTE, sum(array.nbytes for array in table) / MEGABYTE
    print(f"{count} pairs: {len(table.points)} points, {numpy.count_nonzero(table.statuses)} failures")
    print(f"  {seconds:.2f} s, and {processor_seconds:.2f} s of processor time")
    print(f"  {given:.0f} MB in, {answered:.0f} MB out, and the peak of memory grew by {growth:.0f} MB")


if __name__ == "__main__":
    one_at_a_time()
    all_at_once(int(sys.argv[1]) if len(sys.argv) > 1 else 1_000_000)
