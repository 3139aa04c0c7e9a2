"""The exceptions, one for each status of the C library, and the warning for its notes."""

import sys
import warnings
from types import FrameType

from ._native import lib


class Error(Exception):
    """The base of biroot's exceptions."""

    #: The number that stands for it in the statuses of a `Table`.
    status: int


class InvalidArgument(Error, ValueError):
    """An argument is outside what the call accepts."""

    status = lib.BIROOT_ERROR_INVALID_ARGUMENT


class ParseError(Error, ValueError):
    """Text could not be read. `line` and `column` count from 1, and are 0 if the fault has no place."""

    status = lib.BIROOT_ERROR_PARSE
    line = 0
    column = 0


class InfiniteSolutions(Error):
    """There are infinitely many real solutions."""

    status = lib.BIROOT_ERROR_INFINITE_SOLUTIONS


class LimitExceeded(Error):
    """The input is past a stated limit or the memory budget."""

    status = lib.BIROOT_ERROR_LIMIT


class TimeLimitExceeded(Error, TimeoutError):
    """The time limit passed."""

    status = lib.BIROOT_ERROR_TIMEOUT


class InternalError(Error):
    """A fault of the library."""

    status = lib.BIROOT_ERROR_INTERNAL


class ReadingWarning(UserWarning):
    """Input was read in its documented meaning, but its writer may have meant another."""


def warn(note: str) -> None:
    """Places the warning at the line that called the package."""
    level = 1
    frame: FrameType | None = sys._getframe()
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        frame = frame.f_back
        level += 1
    warnings.warn(note, ReadingWarning, stacklevel=level)
