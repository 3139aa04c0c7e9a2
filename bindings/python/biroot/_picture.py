"""The window of a picture."""

from collections.abc import Sequence
from typing import TypeAlias

from ._call import encode
from ._numpy import Array, is_array, unmasked
from ._rational import Number, write_rational

#: xmin, xmax, ymin, ymax. None asks for a window that holds every feature.
Window: TypeAlias = Sequence[Number | str] | Array | None


def window_text(window: Window) -> bytes:
    if isinstance(window, str):
        return encode(window)
    bounds = unmasked(window) if is_array(window) else window or ()
    return encode(",".join(map(write_rational, bounds)))
