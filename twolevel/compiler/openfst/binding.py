"""The seam: what a binding to OpenFst must offer, and which one is in use."""

import os
from functools import cache
from importlib import import_module
from typing import Any, Protocol, cast

from twolevel.compiler.openfst.graph import Graph
from twolevel.errors import TwolevelError, UsageError

_NAMES = "pynini", "kaldifst"

Native = Any
"""A binding's mutable machine over the tropical semiring."""


class Binding(Protocol):
    """A module. The operations that return nothing work in place."""

    NAME: str

    def from_graph(self, graph: Graph) -> Native: ...
    def to_graph(self, machine: Native) -> Graph: ...
    def copy(self, machine: Native) -> Native: ...
    def state_count(self, machine: Native) -> int: ...
    def has(self, machine: Native, properties: int) -> bool: ...
    def connect(self, machine: Native) -> None: ...
    def remove_epsilons(self, machine: Native) -> None: ...
    def minimize(self, machine: Native) -> None:
        """It sorts the arcs first, or states with cycles would differ by the order of theirs."""

    def determinized(self, machine: Native, most_states: int) -> Native: ...
    def composed(self, first: Native, second: Native) -> Native: ...


@cache
def binding() -> Binding:
    """The one that `TWOLEVEL_OPENFST` names, or else the first that is installed."""
    named = os.environ.get("TWOLEVEL_OPENFST", "").strip().lower()
    if named and named not in _NAMES:
        raise UsageError(f"TWOLEVEL_OPENFST is {named!r}; it may be {' or '.join(_NAMES)}")
    causes = []
    for name in [named] if named else _NAMES:
        try:
            return cast("Binding", import_module(f"{__package__}.{name}_binding"))
        except ImportError as error:
            causes.append(str(error))
    needed = f"{named}, which TWOLEVEL_OPENFST names" if named else "pynini or kaldifst"
    cure = f"pip install {named or 'kaldifst'}"
    raise TwolevelError(f"compiling needs {needed} ({'; '.join(causes)}); run `{cure}`")
