"""A context of the C library, which turns a function's outputs into values and its status into an exception."""

from collections.abc import Callable
from functools import cache
from typing import Any

from . import _errors
from ._native import ffi, lib

#: Variables in their order. There are two at least.
Names = tuple[str, ...]
#: Makes a Python value of what a function left in the place for one output.
Reader = Callable[[Any], Any]

ERRORS = {error.status: error for error in _errors.Error.__subclasses__()}


def encode(text: str) -> bytes:
    if "\0" in text:
        raise _errors.InvalidArgument("the text has a zero character")
    # A lone surrogate is passed on, for the library to refuse.
    return text.encode(errors="surrogatepass")


def _read_number(place: Any) -> Any:
    return place[0]


def _read_text(place: Any) -> str:
    text = place[0]
    try:
        return str(ffi.buffer(lib.biroot_text_data(text), lib.biroot_text_length(text)), "utf-8")
    finally:
        lib.biroot_text_free(text)


def _reader(kind: Any) -> Reader:
    if kind.kind != "pointer":
        return _read_number
    handle = kind.item.cname.removeprefix("struct ")
    if handle == "biroot_text":
        return _read_text
    own, free = ffi.gc, getattr(lib, f"{handle}_free")
    return lambda place: own(place[0], free)


@cache
def _signature(name: str, input_count: int) -> tuple[Any, list[Any], list[Reader]]:
    """The function, the C types of the places for its outputs, and their readers."""
    function = getattr(lib, f"biroot_{name}")
    kinds = list(ffi.typeof(function).args[1 + input_count :])
    return function, kinds, [_reader(kind.item) for kind in kinds]


class Context:
    """One thread uses it at a time, except for `cancel`."""

    __slots__ = ("_handle", "_prepared", "names")

    def __init__(self, settings: dict[str, float], names: Names | None = None) -> None:
        self._handle = ffi.gc(lib.biroot_context_new(), lib.biroot_context_free)
        #: For each function that has been called: itself, the places for its outputs, and their readers.
        self._prepared: dict[str, tuple[Any, tuple[Any, ...], list[Reader]]] = {}
        self.names: Names | None = None
        for name, value in settings.items():
            self._check(getattr(lib, f"biroot_context_set_{name}")(self._handle, value))
        if names:
            self.rename(names)

    def _check(self, status: int) -> None:
        if status == lib.BIROOT_OK:
            return
        message = ffi.string(lib.biroot_context_message(self._handle)).decode()
        error = ERRORS.get(status, _errors.InternalError)(message)
        if isinstance(error, _errors.ParseError):
            error.line = lib.biroot_context_error_line(self._handle)
            error.column = lib.biroot_context_error_column(self._handle)
        raise error

    def rename(self, names: Names | None) -> None:
        if not names:
            self._check(lib.biroot_context_reset_variables(self._handle))
        elif len(names) == 2:
            self._check(lib.biroot_context_set_variables(self._handle, *map(encode, names)))
        else:
            self._check(lib.biroot_context_set_variable_list(self._handle, encode(",".join(names))))
        self.names = names

    def take_notes(self) -> list[str]:
        return str(self.invoke("context_take_notes", ())).splitlines()

    def cancel(self) -> None:
        lib.biroot_context_cancel(self._handle)

    def invoke(self, name: str, inputs: tuple[Any, ...]) -> Any:
        """The output of `biroot_<name>` if it has one, and otherwise the list of them."""
        if name not in self._prepared:
            function, kinds, readers = _signature(name, len(inputs))
            self._prepared[name] = function, tuple(map(ffi.new, kinds)), readers
        function, places, readers = self._prepared[name]
        if status := function(self._handle, *inputs, *places):
            self._check(status)
        if len(places) == 1:
            return readers[0](places[0])
        return [read(place) for read, place in zip(readers, places, strict=True)]
