"""The operations that only rearrange arcs, and so need no OpenFst."""

from collections.abc import Sequence
from itertools import chain, pairwise

import numpy as np

from twolevel.compiler.openfst.graph import Array, Graph

Columns = Sequence[Array]


def _silent(source: Array, weight: Array, target: Array) -> Columns:
    nothing = np.zeros(len(source), np.int32)
    return source, nothing, nothing, weight, target


def _leaving(graph: Graph, offset: int, target: int) -> Columns:
    """Arcs that take the place of the final weights."""
    ends = (graph.final < np.inf).nonzero()[0]
    return _silent(ends + offset, graph.final[ends], np.full(len(ends), target))


def _moved(graph: Graph, offset: int) -> Columns:
    return graph.source + offset, graph.upper, graph.lower, graph.weight, graph.target + offset


def assembled(start: int, final: Array, *arcs: Columns) -> Graph:
    return Graph(start, final, *map(np.concatenate, zip(*arcs, strict=True)))


def union(parts: Sequence[Graph]) -> Graph:
    arcs, starts, offset = [], [], 1
    for part in parts:
        arcs.append(_moved(part, offset))
        starts.append(part.start + offset)
        offset += len(part.final)
    fan = _silent(np.zeros(len(parts), np.int32), np.zeros(len(parts)), np.array(starts, np.int32))
    return assembled(0, np.concatenate([[np.inf], *(part.final for part in parts)]), fan, *arcs)


def paths(strings: Sequence[tuple[Sequence[tuple[int, int]], float]]) -> Graph:
    """State 0 starts all paths. An empty string gets one silent arc."""
    pairs = [string or [(0, 0)] for string, _ in strings]
    upper, lower = np.array(list(chain.from_iterable(pairs)), np.int32).reshape(-1, 2).T
    lengths = np.array([len(string) for string in pairs], np.int32)
    source, ends = np.arange(len(upper), dtype=np.int32), lengths.cumsum()
    target = source + 1
    source[ends - lengths] = 0
    final = np.full(len(upper) + 1, np.inf, np.float32)
    final[ends] = [weight for _, weight in strings]
    return Graph(0, final, source, upper, lower, np.zeros(len(upper), np.float32), target)


def sequence(parts: Sequence[Graph]) -> Graph:
    """Of one part or more."""
    arcs, offset = [], 0
    for part, following in pairwise(parts):
        end = offset + len(part.final)
        arcs += [_moved(part, offset), _leaving(part, offset, end + following.start)]
        offset = end
    final = np.concatenate([np.full(offset, np.inf), parts[-1].final])
    return assembled(parts[0].start, final, *arcs, _moved(parts[-1], offset))


def star(graph: Graph) -> Graph:
    hub = len(graph.final)
    entering = _silent(np.array([hub]), np.zeros(1), np.array([graph.start]))
    final = np.append(np.full(hub, np.inf), 0)
    return assembled(hub, final, graph[2:], entering, _leaving(graph, 0, hub))


def reverse(graph: Graph) -> Graph:
    hub = len(graph.final)
    final = np.full(hub + 1, np.inf)
    final[graph.start] = 0
    forward = assembled(hub, final, graph[2:], _leaving(graph, 0, hub))
    return forward._replace(source=forward.target, target=forward.source)


def complement(graph: Graph, labels: Array) -> Graph:
    """The strings of these sorted labels that a deterministic acceptor rejects."""
    sink = len(graph.final)
    table = np.full((sink + 1, len(labels) + 1), sink, np.int32)
    column = labels.searchsorted(graph.upper)
    column[np.append(labels, -1)[column] != graph.upper] = len(labels)
    table[graph.source, column] = graph.target
    source = np.arange(sink + 1, dtype=np.int32).repeat(len(labels))
    read = np.tile(labels, sink + 1)
    final = np.append(np.where(graph.final < np.inf, np.inf, 0), 0)
    free = np.zeros(len(source), np.float32)
    return Graph(graph.start, final, source, read, read, free, table[:, :-1].ravel())


def substitute(graph: Graph, label: int, part: Graph) -> Graph:
    """Puts `part` in the place of each arc with `label`: a copy for each state that they reach."""
    is_call = graph.lower == label
    source, _, _, weight, target = graph.arcs(is_call)
    returns, copy = np.unique(target, return_inverse=True)
    offsets = len(graph.final) + len(part.final) * np.arange(len(returns))

    def states(own: Array) -> Array:
        return np.ravel(offsets[:, None] + own)

    values = (np.tile(column, len(returns)) for column in part[3:6])
    ends = (part.final < np.inf).nonzero()[0]
    return assembled(
        graph.start,
        np.concatenate([graph.final, np.full(len(part.final) * len(returns), np.inf)]),
        graph.arcs(~is_call),
        _silent(source, weight, offsets[copy] + part.start),
        (states(part.source), *values, states(part.target)),
        _silent(states(ends), np.tile(part.final[ends], len(returns)), returns.repeat(len(ends))),
    )
