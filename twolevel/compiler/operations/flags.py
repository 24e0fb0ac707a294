"""Works flag diacritics into the states of a machine."""

from collections import defaultdict
from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from twolevel.compiler.openfst import fst
from twolevel.compiler.openfst.graph import Array, Graph
from twolevel.compiler.openfst.machine import Fst
from twolevel.interchange import is_flag

_GROWTH_BEFORE_MINIMISING = 1.2
_OTHER = 1
"""In a checker, the label of every symbol but the feature's flags."""

_Setting = tuple[str, bool] | None
"""A feature's value, and whether it is positive."""


class _Flag(NamedTuple):
    label: int
    operation: str
    value: str


def eliminate_flags(
    machine: Fst, names: Mapping[int, str], feature: str | None = None
) -> tuple[Fst, list[int]]:
    """The paths that the flags allow, without those flags, and the labels that are gone.

    As in foma and HFST, the flags of each side are checked apart.
    """
    features: dict[str, list[_Flag]] = defaultdict(list)
    for label, name in sorted(names.items()):
        if (flag := is_flag(name)) and feature in (None, flag[2]):
            features[flag[2]].append(_Flag(label, flag[1], flag[3] or ""))
    size = machine.num_states()
    # The flags stay until the end: without them each step would have to determinise anew.
    for flags in features.values():
        if not any(flag.operation in "RDU" for flag in flags):
            continue
        actions = np.full(max(names) + 1, _OTHER, np.int32)
        actions[[flag.label for flag in flags]] = np.arange(len(flags)) + _OTHER + 1
        checker, graph = _checker(flags), machine.graph
        upper, lower = actions[graph.upper], actions[graph.lower]
        if (upper != _OTHER).any():
            machine = _checked(graph, upper, checker)
        if (lower != upper).any():
            machine = _checked(machine.graph, actions[machine.graph.lower], checker)
        if machine.num_states() > _GROWTH_BEFORE_MINIMISING * size:
            size = (machine := fst.optimize(machine, at_any_size=True)).num_states()
    labels = [flag.label for flags in features.values() for flag in flags]
    return fst.silenced(machine, labels), labels


def _checked(graph: Graph, actions: Array, checker: Fst) -> Fst:
    numbered = graph._replace(upper=np.arange(1, len(actions) + 1, dtype=np.int32), lower=actions)
    product = fst.compose(Fst(numbered), checker).graph
    arcs = product.upper - 1
    return Fst(product._replace(upper=graph.upper[arcs], lower=graph.lower[arcs]))


def _checker(flags: list[_Flag]) -> Fst:
    """An acceptor of the allowed rows of one feature's flags."""
    is_ever_set = any(flag.operation not in "RD" for flag in flags)
    settings: list[_Setting] = [None]
    numbers = {settings[0]: 0}
    arcs = []
    for source, setting in enumerate(settings):
        arcs.append((source, _OTHER, source))
        for action, flag in enumerate(flags, _OTHER + 1):
            # Both tools let a requirement pass if no flag could ever meet it.
            if is_ever_set and not _allows(setting, flag):
                continue
            if (after := _after(setting, flag)) not in numbers:
                numbers[after] = len(settings)
                settings.append(after)
            arcs.append((source, action, numbers[after]))
    sources, labels, targets = np.array(arcs, np.int32).T
    free = np.zeros(len(arcs), np.float32)
    return Fst(Graph(0, np.zeros(len(settings)), sources, labels, labels, free, targets))


def _allows(setting: _Setting, flag: _Flag) -> bool:
    if setting is None:
        return flag.operation != "R"
    value, is_positive = setting
    is_compatible = (value == flag.value) == is_positive
    match flag.operation:
        case "R":
            return not flag.value or setting == (flag.value, True)
        case "D":
            return bool(flag.value) and not is_compatible
        case "U":
            return is_compatible
    return True


def _after(setting: _Setting, flag: _Flag) -> _Setting:
    if flag.operation in "PUN":
        return flag.value, flag.operation != "N"
    return None if flag.operation == "C" else setting
