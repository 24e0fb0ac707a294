"""`compile-replace`: the texts between `^[` and `^]` on the lower side become networks."""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from twolevel.compiler.openfst import fst
from twolevel.compiler.openfst.constructions import assembled
from twolevel.compiler.openfst.graph import Graph
from twolevel.compiler.openfst.machine import Fst
from twolevel.compiler.operations.walking import Arc, arcs_by_state, graph_of
from twolevel.syntax.diagnostics import TooLarge

OPENING, CLOSING = "^[", "^]"
MOST_TEXTS = 200_000


class BadBrackets(Exception):
    """The message says what is wrong."""


class Stretch(NamedTuple):
    """A path from an opening to a closing bracket."""

    source: int
    target: int
    text: str
    upper: list[int]
    weight: float


def find_stretches(machine: Fst, names: Mapping[int, str]) -> tuple[Graph, list[Stretch]]:
    """The machine without its brackets' arcs, and the paths between those."""
    graph = machine.graph
    leaving = arcs_by_state(graph)
    stretches: list[Stretch] = []
    outside, pending = {graph.start}, [graph.start]
    while pending:
        for arc in leaving[pending.pop()]:
            reached = [arc[4]]
            if names.get(arc[2]) == CLOSING:
                raise BadBrackets(f"a `{CLOSING}` has no `{OPENING}` before it")
            if names.get(arc[2]) == OPENING:
                known = len(stretches)
                for path in _paths(arc, leaving, graph, names):
                    stretches.append(_stretch(path, names))
                    if len(stretches) > MOST_TEXTS:
                        raise TooLarge(f"it has more than {MOST_TEXTS:,} texts to compile")
                reached = [stretch.target for stretch in stretches[known:]]
            pending += sorted(set(reached) - outside)
            outside.update(reached)
    brackets = [label for label, name in names.items() if name in (OPENING, CLOSING)]
    rest = graph.arcs(~np.isin(graph.lower, brackets))
    return Graph(graph.start, graph.final, *rest), stretches


def _paths(
    first: Arc, leaving: list[list[Arc]], graph: Graph, names: Mapping[int, str]
) -> Iterator[list[Arc]]:
    path: list[Arc] = []
    choices = [iter([first])]
    while choices:
        if (arc := next(choices[-1], None)) is None:
            choices.pop()
            del path[-1:]
        elif (name := names.get(arc[2])) == CLOSING:
            yield [*path, arc]
        elif (name == OPENING and path) or graph.final[arc[4]] < np.inf:
            raise BadBrackets(f"a `{OPENING}` is not closed by `{CLOSING}`")
        elif any(label and label not in names for label in arc[1:3]) or len(path) > len(leaving):
            raise BadBrackets(f"there is no end to the texts between `{OPENING}` and `{CLOSING}`")
        else:
            path.append(arc)
            choices.append(iter(leaving[arc[4]]))


def _stretch(path: list[Arc], names: Mapping[int, str]) -> Stretch:
    text = "".join(names.get(arc[2], "") for arc in path[1:-1])
    upper = [arc[1] for arc in path if arc[1]]
    return Stretch(path[0][0], path[-1][4], text, upper, sum(arc[3] for arc in path))


def with_networks(rest: Graph, stretches: Sequence[Stretch], networks: Mapping[str, Fst]) -> Fst:
    """Each stretch reads its upper symbols, and writes the lower side of its text's network."""
    groups: dict[tuple[int, int], list[Fst]] = {}
    for stretch in stretches:
        reading = fst.paths([([(label, 0) for label in stretch.upper], stretch.weight)])
        graph = networks[stretch.text].graph
        writing = Fst(graph._replace(upper=np.zeros_like(graph.upper)))
        groups.setdefault(stretch[:2], []).append(fst.sequence(reading, writing))
    columns, links, offset = [], [], len(rest.final)
    for (source, target), parts in groups.items():
        part = fst.union(*parts).graph
        columns.append((part.source + offset, *part[3:6], part.target + offset))
        links.append((source, 0, 0, 0.0, part.start + offset))
        ends = np.isfinite(part.final).nonzero()[0].tolist()
        links += [(end + offset, 0, 0, float(part.final[end]), target) for end in ends]
        offset += len(part.final)
    final = np.append(rest.final, np.full(offset - len(rest.final), np.inf, np.float32))
    return Fst(assembled(rest.start, final, rest[2:], graph_of(0, [], links)[2:], *columns))
