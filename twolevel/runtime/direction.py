"""One direction of a transducer, with the fastest walker that there is."""

from __future__ import annotations

from twolevel.native import has_kernel, kernel
from twolevel.runtime.index import Index
from twolevel.runtime.walking.walk import PythonWalker


class Direction:
    """A `joint` lets `within` keep only the best splits of a word that has too many."""

    def __init__(self, index: Index, joint: str = "") -> None:
        self.index, twin = index, PythonWalker(index, joint)
        self.native: kernel.Walker | None = None
        if has_kernel():
            self.native = kernel.Walker(
                *(index.raw_cells, index.raw_actions, index.raw_text, index.symbols),
                *(index.raw_start, len(index.flags), index.space, index.plain_actions),
                *(index.negative_weights, bool(joint), twin.answer),
                index.growth and index.growth.capsule(),
            )
        self.walker = self.native or twin
