"""One solution of a system, in any number of variables."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, NamedTuple, SupportsIndex, overload

from ._call import Names
from ._names import XY, Variable
from ._real import Real


class _Fields(NamedTuple):
    x: Real
    y: Real
    #: The intersection multiplicity of the first two nonzero equations, or None where that is undefined.
    #: From three variables on, it is 1 where the Jacobian proves that, and otherwise None.
    multiplicity: int | None


class Solution(_Fields):
    """A tuple of a point's coordinates and then its multiplicity. `point["t"]` is the coordinate of that variable.

    In two variables, `x` and `y` are the first and the second, whatever their names. In more, each coordinate is the
    attribute with its variable's name.
    """

    _variables: Names = XY

    @classmethod
    def _of(cls, variables: Names, items: Sequence[Any]) -> Solution:
        """The point with these coordinates and multiplicity. Pickles call this by its name."""
        kind = Solution if len(variables) == 2 else _InSpace
        point = tuple.__new__(kind, items)
        point._variables = variables
        return point

    @property
    def coordinates(self) -> tuple[Real, ...]:
        """One for each variable, in their order."""
        items: tuple[Any, ...] = tuple(self)
        return items[:-1]

    def as_dict(self) -> dict[str, Real]:
        """The coordinates by the names of their variables, as `evaluate` and SymPy's `subs` take them."""
        return dict(zip(self._variables, self.coordinates, strict=True))

    @overload
    def __getitem__(self, key: Variable) -> Real: ...
    @overload
    def __getitem__(self, key: SupportsIndex | slice) -> Any: ...
    def __getitem__(self, key: Any) -> Any:
        if isinstance(key, slice) or hasattr(key, "__index__"):
            return tuple.__getitem__(self, key)
        if str(key) not in self._variables:
            raise KeyError(f"{key} is not among the variables, which are {', '.join(self._variables)}")
        return self.as_dict()[str(key)]

    def _replace(self, /, **changes: Any) -> Solution:
        """As for any named tuple. The variables are kept."""
        items = [changes.pop(field, item) for field, item in zip(self._fields, self, strict=True)]
        if changes:
            raise ValueError(f"a solution has no field {min(changes)}")
        return Solution._of(self._variables, items)

    __replace__ = _replace

    def __reduce__(self) -> tuple[Any, ...]:
        return Solution._of, (self._variables, tuple(self))

    def __getattr__(self, name: str) -> Real:
        if len(self._variables) > 2 and name in self._variables:
            return self.as_dict()[name]
        raise AttributeError(f"a solution with the fields {', '.join(self._fields)} has no attribute {name!r}")


class _InSpace(Solution):
    """A solution in three variables or more. It is a longer tuple, whose fields are named after the variables."""

    # These take the place of the fields that go by position.
    x = property(lambda self: self.__getattr__("x"))
    y = property(lambda self: self.__getattr__("y"))
    multiplicity = property(lambda self: self[-1])
    _fields = property(lambda self: (*self._variables, "multiplicity"))

    def __repr__(self) -> str:
        fields = (f"{field}={item!r}" for field, item in zip(self._fields, self, strict=True))
        return f"Solution({', '.join(fields)})"
