"""The one way into the C library: options and Ctrl-C."""

import operator
import time
from collections.abc import Iterator, Sequence
from concurrent.futures import Future
from contextlib import contextmanager
from contextvars import ContextVar
from threading import Thread, current_thread, main_thread
from typing import Any, Literal

from . import _errors
from ._context import Context, Names, encode
from ._native import ffi, lib

__all__ = ["Names", "call", "encode", "ffi", "lib", "options", "unsigned", "version"]

#: How long the main thread may stay deaf to signals. Handing a call to another thread costs a few percent of this.
INLINE_SECONDS = 0.005
#: The names of the functions that read text, and so may leave notes, end in one of these.
READS_TEXT = ("_parse", "_from_strings", "_svg", "_polyline")
ALGORITHMS = {
    "auto": lib.BIROOT_ALGORITHM_AUTO,
    "grid": lib.BIROOT_ALGORITHM_GRID,
    "m-rur": lib.BIROOT_ALGORITHM_M_RUR,
    "g-rur": lib.BIROOT_ALGORITHM_G_RUR,
}

#: A function's outputs, and the notes that it left.
Outcome = tuple[Any, Sequence[str]]

version: str = ffi.string(lib.biroot_version()).decode()


class _Options:
    """The options of a block, and the contexts that have them and are not in use.

    A call takes a context out of its list and puts it back, so threads, forks and signal handlers share none.
    """

    __slots__ = ("has_short_limit", "idle", "idle_inline", "inline_settings", "settings")

    def __init__(self, settings: dict[str, float]) -> None:
        #: The argument of each `biroot_context_set_` function that has been given one.
        self.settings = settings
        self.inline_settings = {**settings, "time_limit": INLINE_SECONDS}
        self.has_short_limit = 0 < settings.get("time_limit", 0) <= INLINE_SECONDS
        self.idle: list[Context] = []
        self.idle_inline: list[Context] = []


_DEFAULTS = _Options({})
_options = ContextVar("biroot.options", default=_DEFAULTS)
#: The functions whose last call from the main thread was long.
_slow: set[str] = set()


@contextmanager
def options(
    *,
    algorithm: Literal["auto", "grid", "m-rur", "g-rur"] | None = None,
    threads: int | None = None,
    time_limit: float | None = None,
    memory_limit: int | None = None,
    subdivision: bool | None = None,
) -> Iterator[None]:
    """Sets options for the calls in a `with` block, in this thread or task only.

    `time_limit` is in seconds for each call into the library, and `memory_limit` is in bytes. 0 gives the default.
    Without `subdivision`, the default solver always takes a resultant.
    """
    if algorithm is not None and algorithm not in ALGORITHMS:
        raise _errors.InvalidArgument(f"the algorithm {algorithm!r} is none of {', '.join(ALGORITHMS)}")
    given = {
        "algorithm": algorithm and ALGORITHMS[algorithm],
        "threads": threads and unsigned(threads, "threads"),
        "time_limit": time_limit,
        "memory_limit": memory_limit and unsigned(memory_limit, "memory_limit", 64),
        "subdivision": subdivision,
    }
    settings = {**_options.get().settings, **{name: value for name, value in given.items() if value is not None}}
    Context(settings)  # refuses a bad value here, not at some later call
    token = _options.set(_Options(settings))
    try:
        yield
    finally:
        _options.reset(token)


def unsigned(value: int, what: str, bits: int = 32) -> int:
    if not 0 <= operator.index(value) < 1 << bits:
        raise _errors.InvalidArgument(f"{what} must be at least 0 and below 2^{bits}")
    return operator.index(value)


def call(name: str, *inputs: Any, names: Names | None = None, long: bool = False, quiet: bool = False) -> Any:
    """Calls `biroot_<name>` without the GIL, and gives its outputs: numbers, strings, and handles that free themselves.

    Python runs signal handlers only in the main thread, and not while that is in C. So there a call gets a short time
    limit. One that needs longer starts again in another thread, while the main thread waits and can be interrupted.
    Contexts are used again, so the function must not be one that changes their settings.
    The library's notes become warnings, except with `quiet`, which is for text that the library wrote itself.
    """
    outputs, notes = _call(name, inputs, names, long)
    for note in () if quiet else notes:
        _errors.warn(note)
    return outputs


def _invoke(context: Context, name: str, inputs: tuple[Any, ...]) -> Outcome:
    outputs = context.invoke(name, inputs)
    return outputs, context.take_notes() if name.endswith(READS_TEXT) else ()


def _call(name: str, inputs: tuple[Any, ...], names: Names | None, long: bool) -> Outcome:
    chosen = _options.get()
    is_main = current_thread() is main_thread()
    if not is_main:
        settings, idle = chosen.settings, chosen.idle
    elif long or name in _slow or chosen.has_short_limit:
        return _call_aside(chosen.settings, name, inputs, names)
    else:
        settings, idle = chosen.inline_settings, chosen.idle_inline
    try:
        context = idle.pop()
    except IndexError:
        context = Context(settings)
    try:
        if names != context.names:
            context.rename(names)
        outcome = _invoke(context, name, inputs)
    except _errors.TimeLimitExceeded:
        if not is_main:
            raise
    else:
        idle.append(context)
        return outcome
    return _call_aside(chosen.settings, name, inputs, names)


def _call_aside(settings: dict[str, float], name: str, inputs: tuple[Any, ...], names: Names | None) -> Outcome:
    """Makes the call in another thread, and cancels it if the wait is interrupted."""
    context, start = Context(settings, names), time.perf_counter()
    future = Future[Outcome]()

    def work() -> None:
        try:
            future.set_result(_invoke(context, name, inputs))
        except BaseException as error:
            future.set_exception(error)

    # A pool, or a thread that is no daemon, takes a global lock. A signal handler that came in while the main thread
    # held that lock, and made a call of its own, would wait for ever.
    worker = Thread(target=work, name="biroot", daemon=True)
    try:
        try:
            worker.start()
        except RuntimeError:  # no thread can start, as when the interpreter is shutting down
            return _invoke(context, name, inputs)
        return future.result()
    finally:
        context.cancel()
        if worker.is_alive():
            worker.join()
        (_slow.add if time.perf_counter() - start > INLINE_SECONDS else _slow.discard)(name)
