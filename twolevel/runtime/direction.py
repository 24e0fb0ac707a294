"""One direction of a transducer, with the fastest walker that there is."""

from twolevel.native import has_kernel, kernel
from twolevel.runtime.index import Index
from twolevel.runtime.walking.walk import PythonWalker


class Direction:
    def __init__(self, index: Index) -> None:
        self.index, twin = index, PythonWalker(index)
        self.walker: kernel.Walker | PythonWalker = twin
        if has_kernel():
            self.walker = kernel.Walker(
                *(index.raw_cells, index.raw_actions, index.raw_text, index.symbols),
                *(index.raw_start, len(index.flags), index.space, index.plain_actions),
                *(index.negative_weights, twin.within, index.growth and index.growth.capsule()),
            )
