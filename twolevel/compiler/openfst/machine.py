"""A transducer that never changes, held as arrays or by OpenFst, whichever was last needed."""

from twolevel.compiler.openfst.binding import Native, binding
from twolevel.compiler.openfst.graph import Graph


class Fst:
    __slots__ = "_graph", "_native", "is_minimal"

    def __init__(self, graph: Graph | None = None, native: Native = None) -> None:
        self._graph, self._native = graph, native
        self.is_minimal = False
        """Set on the results of `optimize`, which then has nothing more to do."""

    @property
    def graph(self) -> Graph:
        if self._graph is None:
            self._graph = binding().to_graph(self._native)
        return self._graph

    @property
    def native(self) -> Native:
        if self._native is None:
            self._native = self.own_native()
        return self._native

    def own_native(self) -> Native:
        """One that the caller may change."""
        if self._native is None:
            return binding().from_graph(self.graph)
        return binding().copy(self._native)

    def num_states(self) -> int:
        """0 for a result of OpenFst that accepts nothing."""
        if self._native is None:
            return len(self.graph.final)
        return binding().state_count(self._native)
