"""A compiled transducer, read in both directions by the kernel or by its Python twin."""

from __future__ import annotations

import os
from collections.abc import Callable
from typing import TYPE_CHECKING

from twolevel.runtime.container import Container
from twolevel.runtime.index import Index
from twolevel.runtime.walking.walk import PythonWalker, Results

if TYPE_CHECKING:
    from twolevel.runtime._kernel import Walker


def kernel_walker() -> type[Walker] | None:
    """The C kernel, unless it was not built or `TWOLEVEL_KERNEL=python` is set."""
    if os.environ.get("TWOLEVEL_KERNEL") == "python":
        return None
    try:
        from twolevel.runtime._kernel import Walker
    except ImportError:
        return None
    return Walker


class Direction:
    """One index with the fastest walker that there is."""

    def __init__(self, container: Container, name: str) -> None:
        self.index = index = Index(container, name)
        twin, kernel = PythonWalker(index), kernel_walker()
        self.walker: Walker | PythonWalker = twin
        if kernel:
            self.walker = kernel(
                index.raw_cells,
                index.raw_actions,
                index.raw_text,
                index.symbols,
                index.start,
                len(index.flags),
                index.space,
                index.plain_actions,
                index.negative_weights,
                twin.within,
            )


class Transducer:
    """The exact layer: no case folding, no normalisation, no guessing.

    `up(word)` analyses and `down(text)` generates. Both give `(string, weight)` pairs: each string
    once, lowest weight first, without flags or epsilons.
    """

    __slots__ = ("_container", "_downward", "_name", "_upward", "down", "up")

    def __init__(self, container: Container, name: str = "main") -> None:
        self._container, self._name = container, name
        self._upward = Direction(container, f"{name}.up")
        self._downward = Direction(container, f"{name}.down")
        # The walkers' own methods, since a wrapper would cost as much as a short lookup.
        self.up: Callable[[str], Results] = self._upward.walker.lookup
        self.down: Callable[[str], Results] = self._downward.walker.lookup

    def __reduce__(self) -> tuple[type[Transducer], tuple[Container, str]]:
        return Transducer, (self._container, self._name)
