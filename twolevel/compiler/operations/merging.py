"""The operators `.m>.` and `.<m.`, which fill the slots of a template, as in Semitic stems."""

from collections.abc import Collection, Mapping

from twolevel.compiler.openfst.machine import Fst
from twolevel.compiler.openfst.optimizing import check_states
from twolevel.compiler.operations.walking import Arc, arcs_by_state, graph_of


def merge(template: Fst, filler: Fst, slots: Mapping[int, Collection[int]]) -> Fst:
    """Both are minimal acceptors. A slot that the filler's next symbol does not fit stays open."""
    one, two = template.graph, filler.graph
    patterns, fillings = arcs_by_state(one), arcs_by_state(two)
    pairs = [(one.start, two.start)]
    numbers = {pairs[0]: 0}
    arcs: list[Arc] = []
    for source, (state, other) in enumerate(pairs):
        for _, slot, _, weight, target in patterns[state]:
            fitting = [arc for arc in fillings[other] if arc[1] in slots.get(slot, ())]
            for _, label, _, more, after in fitting or [(other, slot, slot, 0.0, other)]:
                if (target, after) not in numbers:
                    numbers[target, after] = len(pairs)
                    pairs.append((target, after))
                arcs.append((source, label, label, weight + more, numbers[target, after]))
        check_states(len(pairs))
    return Fst(graph_of(0, [one.final[a] + two.final[b] for a, b in pairs], arcs))
