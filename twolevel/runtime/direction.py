"""One direction of a transducer, with the fastest walker that there is."""

from __future__ import annotations

from twolevel.native import has_kernel, kernel
from twolevel.runtime.index import Index
from twolevel.runtime.walking.walk import PythonWalker


class Direction:
    """A `joint` lets `within` keep only the best splits of a word that has too many.

    One that `guesses` tries endings at every position, so the kernel works out which may fit.
    """

    def __init__(self, index: Index, joint: str = "", *, guesses: bool = False) -> None:
        self.index, twin = index, PythonWalker(index, joint)
        self.native: kernel.Walker | None = None
        if has_kernel():
            value_counts = [len(values) for values in index.flags.values()]
            self.native = kernel.Walker(
                *(index.raw_cells, index.raw_actions, index.raw_text, index.symbols),
                *(index.raw_start, value_counts, index.space, index.plain_actions),
                *(index.negative_weights, bool(joint), guesses, twin.answer),
                index.growth and index.growth.capsule(),
            )
        self.walker = self.native or twin
