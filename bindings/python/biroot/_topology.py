"""The topology of a plane curve."""

from collections.abc import Callable
from typing import Any, Literal, NamedTuple

from ._call import Names, call, lib
from ._errors import InvalidArgument
from ._names import Variables
from ._parts import relations_of
from ._picture import Window, window_text
from ._poly import Poly
from ._reading import SystemLike
from ._real import Real
from ._system import System

End = int | Literal["left", "right", "down", "up"]
INFINITE_ENDS: dict[int, End] = {
    lib.BIROOT_END_LEFT: "left",
    lib.BIROOT_END_RIGHT: "right",
    lib.BIROOT_END_DOWN: "down",
    lib.BIROOT_END_UP: "up",
}


class Vertex(NamedTuple):
    """A point of the curve, with the number of branches that leave it to each side."""

    x: Real
    y: Real
    singular: bool
    left: int
    right: int
    component: int


class Edge(NamedTuple):
    """An arc. Each end is the index of a vertex, or the direction in which it runs to infinity."""

    first: End
    second: End
    component: int


class Component(NamedTuple):
    """A connected part of the curve."""

    bounded: bool
    #: The innermost component that encloses this one.
    parent: int | None


class Graph:
    """Vertices, edges and components. In Jupyter it draws itself."""

    __slots__ = ("_handle", "_names", "components", "edges", "vertices")

    def __init__(self, graph: Any, names: Names) -> None:
        self._handle, self._names = graph, names
        self.vertices = tuple(map(self._vertex, range(lib.biroot_topology_vertex_count(graph))))
        self.edges = tuple(map(self._edge, range(lib.biroot_topology_edge_count(graph))))
        self.components = tuple(map(self._component, range(lib.biroot_topology_component_count(graph))))

    def _vertex(self, index: int) -> Vertex:
        x, y = map(Real._adopt, call("topology_vertex", self._handle, index))
        singular, *counts = call("topology_vertex_info", self._handle, index)
        return Vertex(x, y, bool(singular), *counts)

    def _edge(self, index: int) -> Edge:
        first, second, component = call("topology_edge", self._handle, index)
        return Edge(INFINITE_ENDS.get(first, first), INFINITE_ENDS.get(second, second), component)

    def _component(self, index: int) -> Component:
        bounded, parent = call("topology_component", self._handle, index)
        return Component(bool(bounded), None if parent < 0 else parent)

    def svg(self, window: Window = None) -> str:
        """A picture. The window is (xmin, xmax, ymin, ymax)."""
        return str(call("topology_svg", self._handle, window_text(window), names=self._names))

    def _repr_svg_(self) -> str:
        return self.svg()


class Topology(Graph):
    """A graph whose straight-line drawing is isotopic to the solutions of `system`. In Jupyter it draws them."""

    __slots__ = ("system",)

    def __init__(self, system: System) -> None:
        """Not for callers: see `topology`."""
        super().__init__(call("system_topology", system._handle), system.variables)
        self.system = system

    @property
    def poly(self) -> Poly:
        """The curve's polynomial, if the system is one polynomial equation."""
        relations = relations_of(self.system._handle)
        if [relation.comparison for relation in relations] != [lib.BIROOT_EQUAL]:
            raise InvalidArgument("the curve is not given by one polynomial equation; see `system`")
        return Poly._adopt(relations[0].handle, self._names)

    def __reduce__(self) -> tuple[Callable[[System], "Topology"], tuple[System]]:
        return topology, (self.system,)

    def __repr__(self) -> str:
        return f"<Topology: {len(self.vertices)} vertices, {len(self.edges)} edges, {len(self.components)} components>"


def topology(poly: SystemLike, variables: Variables = None) -> Topology:
    """The topology of the curve `poly = 0`, or of any formula's solutions. Repeated factors count once.

    Raises InfiniteSolutions if the solutions have an interior.
    """
    return Topology(System(poly, variables=variables)._in_plane("`topology`"))
