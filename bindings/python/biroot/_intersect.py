"""Where paths of Bézier curves meet."""

from typing import Any, NamedTuple

from ._call import call, lib
from ._path import Description, PathLike, build, describe
from ._picture import Window, window_text
from ._real import Real


class Meeting(NamedTuple):
    """A point that two segments share. Parameters run from 0 to 1 on each segment."""

    #: The index of the segment on the first path, and on the second.
    segments: tuple[int, int]
    #: The parameter on the first.
    s: Real
    #: The parameter on the second.
    t: Real
    x: Real
    y: Real
    #: 1 where the curves cross at an angle, more where they touch, and None where that is undefined.
    multiplicity: int | None


class Overlap(NamedTuple):
    """A stretch along which two segments run together."""

    segments: tuple[int, int]
    #: The parameters of its ends on the first segment, in rising order.
    s: tuple[Real, Real]
    #: Those of the same two points on the second.
    t: tuple[Real, Real]


State = tuple[tuple[Description, ...], tuple[Meeting, ...], tuple[Overlap, ...]]


class Intersections:
    """The `points` and `overlaps` of two paths, each ordered by segments, s and t. In Jupyter they draw themselves."""

    __slots__ = ("_handle", "_paths", "overlaps", "points")

    def __init__(self, paths: tuple[Description, ...]) -> None:
        """Not for callers: see `intersect`."""
        self._paths = paths
        self._handle: Any = None
        found = self._native()
        self.points = tuple(map(self._point, range(lib.biroot_intersections_point_count(found))))
        self.overlaps = tuple(map(self._overlap, range(lib.biroot_intersections_overlap_count(found))))

    def _native(self) -> Any:
        """A pickle holds the answer but not the library's form of it, so what needs that intersects the paths again."""
        if self._handle is None:
            function = "path_intersect" if len(self._paths) == 2 else "path_self_intersect"
            self._handle = call(function, *map(build, self._paths))
        return self._handle

    def _point(self, index: int) -> Meeting:
        first, second, *handles = call("intersections_point", self._handle, index)
        s, t, x, y = map(Real._adopt, handles)
        multiplicity = call("intersections_multiplicity", self._handle, index)
        return Meeting((first, second), s, t, x, y, multiplicity or None)

    def _overlap(self, index: int) -> Overlap:
        first, second, *handles = call("intersections_overlap", self._handle, index)
        s_from, s_to, t_from, t_to = map(Real._adopt, handles)
        return Overlap((first, second), (s_from, s_to), (t_from, t_to))

    def svg(self, window: Window = None) -> str:
        """A picture of the paths with the meetings marked. The window is (xmin, xmax, ymin, ymax)."""
        return str(call("intersections_to_svg", self._native(), window_text(window)))

    def _repr_svg_(self) -> str:
        return self.svg()

    def __getstate__(self) -> State:
        return self._paths, self.points, self.overlaps

    def __setstate__(self, state: State) -> None:
        self._paths, self.points, self.overlaps = state
        self._handle = None

    def __bool__(self) -> bool:
        """Whether the paths meet at all."""
        return bool(self.points or self.overlaps)

    def __repr__(self) -> str:
        return f"<Intersections: {len(self.points)} points, {len(self.overlaps)} overlaps>"


def intersect(a: PathLike, b: PathLike | None = None) -> Intersections:
    """Where two paths meet, or where one meets itself apart from its joints.

    A path is SVG path data, `bezier(...)`, the control points of one curve, or a list of such curves. A control point
    is (x, y) or (x, y, weight). A joint is given once, on the segment that it starts, and no point lies in an overlap.
    """
    paths = (a,) if b is None else (a, b)
    return Intersections(tuple(map(describe, paths)))
