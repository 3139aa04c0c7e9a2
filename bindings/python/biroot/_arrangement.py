"""The arrangement of many curves."""

from collections.abc import Callable
from functools import cached_property
from typing import Any, Literal, NamedTuple

from ._call import call, ffi, lib, unsigned
from ._names import Variables
from ._picture import Window, window_text
from ._reading import RealLike, SystemLike
from ._real import Real
from ._system import System
from ._topology import Graph

#: The index of an edge, and whether it is reversed.
HalfEdge = tuple[int, bool]
Kind = Literal["vertex", "edge", "face"]
KINDS: tuple[Kind, ...] = ("vertex", "edge", "face")
#: Most lists fit an array of this length, and then take one call.
USUAL_LENGTH = 1024


class Face(NamedTuple):
    """A connected part of what the curves leave of the plane. Each boundary is in order, with the face on its left."""

    #: A rational point inside it.
    x: Real
    y: Real
    bounded: bool
    #: Of each curve's polynomial.
    signs: tuple[int, ...]
    outer: tuple[HalfEdge, ...]
    holes: tuple[tuple[HalfEdge, ...], ...]
    #: The vertices in it that have no edge.
    isolated: tuple[int, ...]


class Arrangement(Graph):
    """The plane cut up by the curves of `system`. In Jupyter it draws itself, with its faces tinted.

    An edge runs from left to right, or upward if it is vertical. Both its ends may be at infinity.
    """

    def __init__(self, system: System) -> None:
        """Not for callers: see `arrangement`."""
        self.system = system
        self._cells = call("system_arrangement", system._handle)
        super().__init__(call("arrangement_graph", self._cells), system.variables)

    def _list(self, name: str, entry: str, *inputs: Any, capacity: int = USUAL_LENGTH) -> tuple[Any, ...]:
        entries = ffi.new(f"{entry}[]", capacity)
        total = call(f"arrangement_{name}", self._cells, *inputs, entries, capacity)
        if total > capacity:
            return self._list(name, entry, *inputs, capacity=total)
        return tuple(ffi.unpack(entries, total))

    def _face(self, index: int) -> Face:
        x, y, bounded, hole_count = call("arrangement_face", self._cells, index)
        outer, *holes = (
            tuple((entry // 2, entry % 2 == 1) for entry in self._list("face_boundary", "size_t", index, which))
            for which in range(1 + hole_count)
        )
        signs, isolated = self._list("face_signs", "int32_t", index), self._list("face_isolated", "size_t", index)
        return Face(Real._adopt(x), Real._adopt(y), bool(bounded), signs, outer, tuple(holes), isolated)

    @cached_property
    def faces(self) -> tuple[Face, ...]:
        """All the faces."""
        return tuple(map(self._face, range(lib.biroot_arrangement_face_count(self._cells))))

    @cached_property
    def edge_curves(self) -> tuple[tuple[int, ...], ...]:
        """For each edge, the indexes of the curves that it lies on."""
        return tuple(self._list("edge_curves", "size_t", edge) for edge in range(len(self.edges)))

    @cached_property
    def edge_faces(self) -> tuple[tuple[int, int], ...]:
        """For each edge, the faces on its left and on its right."""
        return tuple(tuple(call("arrangement_edge_faces", self._cells, edge)) for edge in range(len(self.edges)))

    def polyline(self, edge: int, tolerance: float, window: Window = None) -> list[tuple[float, float]]:
        """An edge to within the tolerance. What is outside the window is moved onto its border.

        The window is (xmin, xmax, ymin, ymax). An edge that runs to infinity needs one.
        """
        flat = self._list("edge_polyline", "double", unsigned(edge, "edge", 64), tolerance, window_text(window))
        return list(zip(flat[::2], flat[1::2], strict=True))

    def locate(self, x: RealLike, y: RealLike) -> tuple[Kind, int]:
        """The kind and the index of the cell that holds a point."""
        dimension, index = call("arrangement_locate", self._cells, Real(x)._handle, Real(y)._handle)
        return KINDS[dimension], index

    def __reduce__(self) -> tuple[Callable[[System], "Arrangement"], tuple[System]]:
        return arrangement, (self.system,)

    def __repr__(self) -> str:
        faces = lib.biroot_arrangement_face_count(self._cells)
        return f"<Arrangement: {len(self.vertices)} vertices, {len(self.edges)} edges, {faces} faces>"


def arrangement(*curves: SystemLike, variables: Variables = None) -> Arrangement:
    """The arrangement of the curves, which are numbered in their order. A relation stands for its curve."""
    return Arrangement(System(*curves, variables=variables)._in_plane("`arrangement`"))
