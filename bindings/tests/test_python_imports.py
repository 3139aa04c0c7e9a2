"""The modules of the Python package form layers."""

import ast
from graphlib import TopologicalSorter
from pathlib import Path

import biroot


def imported(path):
    """The package's modules that a file imports anywhere, also in a function or for a type checker only."""
    for node in ast.walk(ast.parse(path.read_text())):
        if isinstance(node, ast.Import):
            assert "biroot" not in [alias.name.partition(".")[0] for alias in node.names]
        elif isinstance(node, ast.ImportFrom) and node.level == 0:
            assert node.module.partition(".")[0] != "biroot"
        elif isinstance(node, ast.ImportFrom) and node.module:
            yield node.module
        elif isinstance(node, ast.ImportFrom):
            yield from (alias.name if alias.name.startswith("_") else "__init__" for alias in node.names)


def test_the_imports_have_no_circle():
    graph = {path.stem: set(imported(path)) for path in Path(biroot.__file__).parent.glob("*.py")}
    layers = list(TopologicalSorter(graph).static_order())  # raises CycleError, which names the circle
    assert layers.index("_system") < layers.index("_expression") < layers.index("_poly") < layers.index("_real")
