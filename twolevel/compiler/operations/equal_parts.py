"""foma's `_eq`, which keeps the strings whose delimited parts are all equal.

The method is Hulden's: a mark stands before each part, and all marks step over the same symbol
until all have reached their parts' ends.
"""

from collections.abc import Sequence

import numpy as np

from twolevel.compiler.openfst import fst
from twolevel.compiler.openfst.graph import Graph
from twolevel.compiler.openfst.machine import Fst
from twolevel.syntax.diagnostics import TooLarge

LONGEST_PART = 200
_FREE_STATES, _GROWTH = 50_000, 100
_ENDLESS = "`_eq` does not come to an end; the parts that can be equal must have a longest one"


def with_equal_parts(
    machine: Fst, left: Fst, right: Fst, named: Sequence[int], stand_ins: Sequence[int]
) -> Fst:
    """The machines share the labels `named`. Parts that hold a stand-in are never equal."""
    labels = [*stand_ins, *named]
    opening, closing = max(labels) + 1, max(labels) + 2
    text = fst.one_of(labels, repeated=True)
    left, right = (fst.unweighted(fst.lower_side(side)) for side in (left, right))
    between = fst.without_parts(fst.optimize(fst.union(left, right)), labels)
    opened = fst.sequence(left, fst.one_pair_of([(0, opening)]))
    closed = fst.sequence(fst.one_pair_of([(0, closing)]), right)
    marker = fst.sequence(fst.star(fst.sequence(between, fst.union(opened, closed))), between)
    marked = _image(fst.unweighted(fst.lower_side(machine)), fst.optimize(marker))

    def parts(inside: Fst) -> Fst:
        part = fst.sequence(fst.one_of([opening]), inside, fst.one_of([closing]), text)
        return fst.optimize(fst.sequence(text, part, part, fst.star(part)))

    kept = [fst.subtract(marked, parts(text))]
    marked, ended = _image(marked, parts(text)), parts(fst.epsilon())
    step = _step([*labels, closing], named, opening)
    most = max(_FREE_STATES, _GROWTH * marked.num_states())
    while np.isfinite(marked.graph.final).any():
        if len(kept) > LONGEST_PART + 1 or marked.num_states() > most:
            raise TooLarge(_ENDLESS)
        kept.append(fst.compose(marked, ended))
        marked = _image(marked, step)
    allowed = fst.minimal_union([fst.silenced(part, [opening, closing]) for part in kept])
    return fst.compose(machine, allowed)


def _image(language: Fst, relation: Fst) -> Fst:
    return fst.optimize(fst.lower_side(fst.compose(language, relation)))


def _step(copied: list[int], stepped: Sequence[int], mark: int) -> Fst:
    """Moves every mark over one symbol, the same for all."""
    arcs = [(0, label, label, 0) for label in copied]
    for number, symbol in enumerate(stepped):
        inside, after = 1 + 2 * number, 2 + 2 * number
        arcs += [(0, mark, symbol, inside), (after, mark, symbol, inside)]
        arcs += [(inside, symbol, mark, after), *((after, c, c, after) for c in copied)]
    final = np.full(1 + 2 * len(stepped), np.inf)
    final[2::2] = 0
    source, upper, lower, target = np.array(arcs, np.int32).T
    return Fst(Graph(0, final, source, upper, lower, np.zeros(len(arcs), np.float32), target))
