"""The Python package in a process: signals, threads, forks, pickles and types."""

import copy
import multiprocessing
import os
import pickle
import random
import signal
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy
import pytest

import biroot
from biroot import Poly, Real, System, solve

PICKLES = Path(__file__).parent / "pickles"
#: Far longer than an interrupted call may take, and far shorter than `endless` takes.
PATIENCE_SECONDS = 5


def dense(degree, bits, lowest=0):
    rng = random.Random(degree)
    powers = [(i, j) for i in range(degree + 1) for j in range(degree + 1 - i) if i + j >= lowest]
    return System([{power: rng.randint(-(2**bits), 2**bits) for power in powers} for _ in range(2)])


@pytest.fixture(scope="module")
def endless():
    # The multiplicity at the origin is too high to be settled there, so the resultant is needed.
    return dense(110, 200, lowest=30)


def repeated(*shape):
    """One random problem very many times over, in no more memory than one takes."""
    return numpy.broadcast_to(numpy.random.default_rng(sum(shape)).random(shape), (10**8, *shape))


@pytest.mark.parametrize(
    "work",
    [
        solve,
        lambda system: solve(*map(Poly, str(system).splitlines())),
        lambda system: biroot.solve_batch([system] * 3),
        lambda system: biroot.classify(system, parameters="x"),
        lambda _: biroot.solve_arrays(repeated(2, 12, 12)),
        lambda _: biroot.intersect_arrays(repeated(12, 2), repeated(13, 2)),
    ],
)
def test_ctrl_c_stops_a_call_and_its_threads(endless, work):
    # The timer's thread can send the signal only if the call has released the GIL.
    timer = threading.Timer(0.3, os.kill, (os.getpid(), signal.SIGINT))
    # A shell starts its background jobs with this signal ignored.
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    threads, start = threading.active_count(), time.monotonic()
    with pytest.raises(KeyboardInterrupt), biroot.options(time_limit=4 * PATIENCE_SECONDS, threads=2):
        timer.start()
        work(endless)
    timer.join()
    signal.signal(signal.SIGINT, previous)
    assert time.monotonic() - start < PATIENCE_SECONDS
    assert threading.active_count() == threads
    assert len(solve("x^2 = 2", "y")) == 2


def test_a_signal_whose_handler_returns_does_not_stop_a_call(endless):
    seen = []
    previous = signal.signal(signal.SIGALRM, lambda *_: seen.append(time.monotonic()))
    signal.setitimer(signal.ITIMER_REAL, 0.1)
    with pytest.raises(biroot.TimeLimitExceeded), biroot.options(time_limit=1.5, threads=1):
        solve(endless)
    signal.signal(signal.SIGALRM, previous)
    assert seen[0] < time.monotonic() - 0.1


def test_options_hold_in_their_block_and_thread_only(endless):
    with biroot.options(memory_limit=1000), biroot.options(threads=1), ThreadPoolExecutor(1) as pool:
        assert pool.submit(lambda: Poly("(x + y + 1)^200").degree()).result() == 200
        with pytest.raises(biroot.LimitExceeded):
            Poly("(x + y + 1)^200")
    with biroot.options(time_limit=0.001), pytest.raises(TimeoutError):
        solve(endless)
    assert Poly("(x + y + 1)^200").degree() == 200


def test_names_and_failures_do_not_reach_later_calls():
    assert solve(Poly("t - 1", ("t", "s")), Poly("s - 2", ("t", "s"))).system.variables == ("t", "s")
    assert solve(Poly("x"), Poly("y")).system.variables == ("x", "y")
    assert System("b", variables=("b", "a")).variables == ("b", "a")
    with pytest.raises(biroot.InvalidArgument):
        System("b", variables=("b", "b"))
    assert System("b + a").variables == ("a", "b")


def test_threads_and_signal_handlers_that_call_at_once_get_their_own_answers():
    def is_right(k):
        return list(solve(Poly({(1, 0): 1, (0, 0): -k}), Poly({(0, 1): 1, (0, 0): k}))) == [(k, -k, 1)]

    def handler(*_):
        from_handler.append(is_right(-1))
        signal.setitimer(signal.ITIMER_REAL, 0.002 if len(from_handler) < 100 else 0)

    from_handler, count = [], 0
    previous = signal.signal(signal.SIGALRM, handler)
    signal.setitimer(signal.ITIMER_REAL, 0.002)
    while len(from_handler) < 100:
        assert is_right(count := count + 1)
    signal.signal(signal.SIGALRM, previous)
    with ThreadPoolExecutor(4) as pool:
        assert all(pool.map(is_right, range(2000))) and all(from_handler)


def test_a_signal_handler_may_make_a_long_call_while_another_starts(monkeypatch):
    def start_after_a_signal(thread):
        monkeypatch.undo()
        signal.raise_signal(signal.SIGALRM)
        thread.start()

    from_handler = []
    previous = signal.signal(signal.SIGALRM, lambda *_: from_handler.extend(biroot.solve_batch(["x = 1, y = 2"])))
    system = System("x = 3, y = 4")
    monkeypatch.setattr(threading.Thread, "start", start_after_a_signal)
    (found,) = biroot.solve_batch([system])
    signal.signal(signal.SIGALRM, previous)
    assert (list(from_handler[0]), list(found)) == ([(1, 2, 1)], [(3, 4, 1)])


def bounds(system):
    return [(point.x.bounds(300), point.y.bounds(300)) for point in solve(system)]


def test_the_main_thread_other_threads_and_a_forked_child_agree():
    system = dense(20, 16)
    expected = bounds(system)
    with multiprocessing.get_context("fork").Pool(1) as children:
        assert children.apply(bounds, [system]) == expected != []
    with ThreadPoolExecutor(2) as pool:
        assert list(pool.map(bounds, [system] * 2)) == [expected] * 2


def test_a_long_call_works_while_the_interpreter_shuts_down(shell):
    script = 'import atexit, biroot; atexit.register(lambda: print(len(biroot.solve_batch(["x, y"])[0])))'
    assert shell(f"{sys.executable} -c '{script}' 2>&1") == "1\n"


def values():
    return {
        "real": Real("root(x^3 - x - 1, 1)"),
        "poly": Poly("t^2/3 - s", ("t", "s")),
        "system": System("a^2 + b^2 = 2, a > 0, a = b"),
        "solutions": solve("(x - y)*(x^2 - 2)", "(x - y)*(y - 1)^2", split=True),
        "sample": biroot.sample("x^2 + y^2 <= 0"),
        "topology": biroot.topology("y^2 = x^3"),
    }


def assert_same(found, expected):
    assert found.keys() == expected.keys()
    assert (found["real"], found["poly"]) == (expected["real"], expected["poly"])
    assert repr(found["system"]) == repr(expected["system"])
    assert list(found["solutions"]) == list(expected["solutions"])
    assert found["solutions"].common_factor == expected["solutions"].common_factor
    assert found["sample"].points.svg() == expected["sample"].points.svg()
    assert found["topology"].vertices == expected["topology"].vertices


@pytest.mark.parametrize("protocol", range(pickle.HIGHEST_PROTOCOL + 1))
def test_values_pickle(protocol):
    assert_same(pickle.loads(pickle.dumps(values(), protocol)), values())


def test_values_copy():
    assert_same(copy.deepcopy(values()), values())


def test_a_pickle_of_the_first_version_still_loads():
    assert_same(pickle.loads((PICKLES / "version-1.pickle").read_bytes()), values())


def test_stored_text_loads_and_an_unknown_version_is_refused():
    for kind, value in [(Real, Real("root(x^2 - 2, 1)")), (Poly, Poly("x/2 - y")), (System, System("a < b"))]:
        assert kind.load(value.store()).store() == value.store()
        with pytest.raises(biroot.ParseError, match="99"):
            kind.load(value.store().replace("biroot 1", "biroot 99"))


def test_an_error_pickles_with_its_place():
    (error,) = pickle.loads(pickle.dumps(biroot.solve_batch(["x + sin(x)"])))
    assert (type(error), error.line, error.column) == (biroot.ParseError, 1, 5)


def test_a_type_checker_sees_the_installed_types(shell, tmp_path):
    (tmp_path / "use.py").write_text(
        "import biroot\n"
        "found = biroot.solve(['x', biroot.Poly({(0, 1): 2}) + 1], {(1, 1): 0.5})\n"
        "small: bool = found[0].x + 1 < 2\n"
        "wrong: str = found[0].x.bounds()[0]\n"
        "x = biroot.Poly('x')\n"
        "poly: biroot.Poly = 2 * x**2 - x + 1\n"
        "system: biroot.System = ~(found[0].x * x < 1 / x) | (abs(x) >= 2) & 'y = 0'\n"
        "point: biroot.Solution | None = biroot.decide(system, {(1, 0): found[0].x})\n"
        "import numpy\n"
        "grid = numpy.ones((2, 2))\n"
        "best = biroot.minimize(grid, numpy.polynomial.Polynomial([1]), x * numpy.float32(2) < numpy.int8(1))\n"
        "meeting: biroot.Meeting = biroot.intersect(grid, [[(0, 0.5), (1, 2)]]).points[0]\n"
        "first, second, multiplicity = found[0]\n"
        "named: list[biroot.Real] = [first, found[0][1], found[0].as_dict()['z'], found[0].z]\n"
        "count: float = biroot.classify('x^2 = a', parameters='a').count_at(a=first)\n"
        "table: biroot.Table = biroot.solve_arrays(grid)\n"
    )
    report = shell(f"! {sys.executable} -m mypy --strict use.py").splitlines()
    assert len(report) == 2 and report[0].startswith("use.py:4") and "Fraction" in report[0]
