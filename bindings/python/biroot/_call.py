"""The one way into the C library: options, outputs, errors and Ctrl-C."""

import operator
import threading
import time
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cache, partial
from typing import Any, Literal

from . import _errors
from ._native import ffi, lib

__all__ = ["Names", "call", "encode", "ffi", "lib", "options", "unsigned", "version"]

Names = tuple[str, str]

#: How long the main thread may stay deaf to signals. Handing a call to another thread costs a few percent of this.
INLINE_SECONDS = 0.005
ALGORITHMS = {
    "auto": lib.BIROOT_ALGORITHM_AUTO,
    "grid": lib.BIROOT_ALGORITHM_GRID,
    "m-rur": lib.BIROOT_ALGORITHM_M_RUR,
    "g-rur": lib.BIROOT_ALGORITHM_G_RUR,
}
ERRORS: dict[int, type[_errors.Error]] = {
    lib.BIROOT_ERROR_INVALID_ARGUMENT: _errors.InvalidArgument,
    lib.BIROOT_ERROR_PARSE: _errors.ParseError,
    lib.BIROOT_ERROR_INFINITE_SOLUTIONS: _errors.InfiniteSolutions,
    lib.BIROOT_ERROR_LIMIT: _errors.LimitExceeded,
    lib.BIROOT_ERROR_TIMEOUT: _errors.TimeLimitExceeded,
}

version: str = ffi.string(lib.biroot_version()).decode()
#: The argument of each `biroot_context_set_` function that has been given one.
_options: ContextVar[dict[str, float]] = ContextVar("biroot.options")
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
    settings = {**_options.get({}), **{name: value for name, value in given.items() if value is not None}}
    _context(settings, None)  # refuses a bad value here, not at some later call
    token = _options.set(settings)
    try:
        yield
    finally:
        _options.reset(token)


def unsigned(value: int, what: str, bits: int = 32) -> int:
    if not 0 <= operator.index(value) < 1 << bits:
        raise _errors.InvalidArgument(f"{what} must be at least 0 and below 2^{bits}")
    return operator.index(value)


def encode(text: str) -> bytes:
    if "\0" in text:
        raise _errors.InvalidArgument("the text has a zero character")
    # A lone surrogate is passed on, for the library to refuse.
    return text.encode(errors="surrogatepass")


def _check(context: Any, status: int) -> None:
    if status != lib.BIROOT_OK:
        error = ERRORS.get(status, _errors.InternalError)(ffi.string(lib.biroot_context_message(context)).decode())
        if isinstance(error, _errors.ParseError):
            error.line, error.column = lib.biroot_context_error_line(context), lib.biroot_context_error_column(context)
        raise error


@cache
def _setter(name: str) -> Any:
    return getattr(lib, f"biroot_context_set_{name}")


def _context(settings: dict[str, float], names: Names | None) -> Any:
    """Each call has a context of its own, so threads, forks and signal handlers share none."""
    context = ffi.gc(lib.biroot_context_new(), lib.biroot_context_free)
    for name, value in settings.items():
        _check(context, _setter(name)(context, value))
    if names:
        _check(context, lib.biroot_context_set_variables(context, *map(encode, names)))
    return context


def _take_text(text: Any) -> str:
    try:
        return str(ffi.buffer(lib.biroot_text_data(text), lib.biroot_text_length(text)), "utf-8")
    finally:
        lib.biroot_text_free(text)


@cache
def _signature(name: str, inputs: int) -> tuple[Any, list[tuple[Any, Callable[[Any], Any] | None]]]:
    """The function, and for each output its C type and what takes it over."""

    def taker(kind: Any) -> Callable[[Any], Any] | None:
        if kind.kind != "pointer":
            return None
        handle = kind.item.cname.removeprefix("struct ")
        return _take_text if handle == "biroot_text" else partial(ffi.gc, destructor=getattr(lib, f"{handle}_free"))

    function = getattr(lib, f"biroot_{name}")
    return function, [(kind, taker(kind.item)) for kind in ffi.typeof(function).args[1 + inputs :]]


def _invoke(context: Any, name: str, inputs: tuple[Any, ...]) -> Any:
    function, outputs = _signature(name, len(inputs))
    places = [ffi.new(kind) for kind, _ in outputs]
    _check(context, function(context, *inputs, *places))
    results = [take(place[0]) if take else place[0] for place, (_, take) in zip(places, outputs, strict=True)]
    return results[0] if len(results) == 1 else results


def call(name: str, *inputs: Any, names: Names | None = None, long: bool = False) -> Any:
    """Calls `biroot_<name>` without the GIL, and gives its outputs: numbers, strings, and handles that free themselves.

    Python runs signal handlers only in the main thread, and not while that is in C. So there a call gets a short time
    limit. One that needs longer starts again in another thread, while the main thread waits and can be interrupted.
    """
    settings = _options.get({})
    if threading.current_thread() is not threading.main_thread():
        return _invoke(_context(settings, names), name, inputs)
    if not long and name not in _slow and not 0 < settings.get("time_limit", 0) <= INLINE_SECONDS:
        try:
            return _invoke(_context({**settings, "time_limit": INLINE_SECONDS}, names), name, inputs)
        except _errors.TimeLimitExceeded:
            pass
    context, start = _context(settings, names), time.perf_counter()
    with ThreadPoolExecutor(1, "biroot") as worker:
        try:
            try:
                future = worker.submit(_invoke, context, name, inputs)
            except RuntimeError:  # no thread can start, as when the interpreter is shutting down
                return _invoke(_context(settings, names), name, inputs)
            return future.result()
        finally:
            lib.biroot_context_cancel(context)
            (_slow.add if time.perf_counter() - start > INLINE_SECONDS else _slow.discard)(name)
