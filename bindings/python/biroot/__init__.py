"""Exact real solutions of polynomial systems in two or three variables.

>>> [(float(s.x), float(s.y)) for s in solve("x^2 + y^2 = 2", "y = x")]
[(-1.0, -1.0), (1.0, 1.0)]
"""

from ._arrangement import Arrangement, Face, arrangement
from ._arrays import Table, intersect_arrays, solve_arrays
from ._call import options, version
from ._classify import Classification, classify
from ._errors import (
    Error,
    InfiniteSolutions,
    InternalError,
    InvalidArgument,
    LimitExceeded,
    ParseError,
    ReadingWarning,
    TimeLimitExceeded,
)
from ._evaluate import evaluate
from ._expression import Expression
from ._intersect import Intersections, Meeting, Overlap, intersect
from ._intervals import Interval, Intervals, intervals
from ._optimum import Optimum, maximize, minimize
from ._point import Solution
from ._poly import Poly
from ._real import Real
from ._roots import Root, fibre_count, fibre_roots, roots
from ._solve import Sample, Solutions, decide, sample, solve, solve_batch
from ._system import System
from ._topology import Component, Edge, Topology, Vertex, topology

__version__ = version
__all__ = [
    "Arrangement",
    "Classification",
    "Component",
    "Edge",
    "Error",
    "Expression",
    "Face",
    "InfiniteSolutions",
    "InternalError",
    "Intersections",
    "Interval",
    "Intervals",
    "InvalidArgument",
    "LimitExceeded",
    "Meeting",
    "Optimum",
    "Overlap",
    "ParseError",
    "Poly",
    "ReadingWarning",
    "Real",
    "Root",
    "Sample",
    "Solution",
    "Solutions",
    "System",
    "Table",
    "TimeLimitExceeded",
    "Topology",
    "Vertex",
    "arrangement",
    "classify",
    "decide",
    "evaluate",
    "fibre_count",
    "fibre_roots",
    "intersect",
    "intersect_arrays",
    "intervals",
    "maximize",
    "minimize",
    "options",
    "roots",
    "sample",
    "solve",
    "solve_arrays",
    "solve_batch",
    "topology",
]

del version
# Pickles and tracebacks then name the package, not the private modules, which may change.
for _name in __all__:
    globals()[_name].__module__ = __name__
