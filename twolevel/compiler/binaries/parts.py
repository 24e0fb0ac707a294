"""One transducer of a file, once everything in it has been checked."""

import re
from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from twolevel.compiler.binaries.cursor import Unreadable, damaged
from twolevel.compiler.network import Labels
from twolevel.compiler.openfst.graph import Array, Graph
from twolevel.interchange import EPSILON
from twolevel.syntax.diagnostics import TooLarge

UNKNOWN_LABEL, IDENTITY_LABEL, FIRST_SYMBOL = 1, 2, 3
HEAVIEST = 1e30

_MOST_PARTS = 10_000
_PMATCH = re.compile(r"@(PMATCH[_ ].*|I\..+)@")
_DEFAULT = "@_DEFAULT_SYMBOL_@"


class Part(NamedTuple):
    symbols: list[str]
    """Its own alphabet, numbered as by `Labels`."""
    graph: Graph


def check_part_count(count: int) -> None:
    if count > _MOST_PARTS:
        raise TooLarge(f"it holds more than {_MOST_PARTS:,} transducers")


def checked_part(
    graph: Graph, names: Mapping[int, str], lower_names: Mapping[int, str] | None = None
) -> Part:
    """`graph` has the file's own labels, which `names` spells. Label 0 is always epsilon."""
    if not len(graph.final):
        graph = graph._replace(start=0, final=np.full(1, np.inf, np.float32))
    for states in np.array([graph.start]), graph.source, graph.target:
        if len(wrong := states[(states < 0) | (states >= len(graph.final))]):
            raise damaged(f"it refers to state {wrong[0]}, but has only {len(graph.final):,}")
    for weights in graph.final, graph.weight:
        with np.errstate(invalid="ignore"):
            wrong = weights[~((abs(weights) < HEAVIEST) | (weights == np.inf))]
        if len(wrong):
            raise damaged(f"{wrong[0]} is not a usable weight")
    labels = Labels()
    upper = _relabelled(graph.upper, names, labels)
    lower = _relabelled(graph.lower, lower_names or names, labels)
    _refuse_foreign_symbols(labels, upper, lower)
    # HFST's substitutions can leave the identity on one side only, where it means any symbol.
    is_mixed = upper != lower
    for side in upper, lower:
        side[is_mixed & (side == IDENTITY_LABEL)] = UNKNOWN_LABEL
    source, target = (states.astype(np.int32) for states in (graph.source, graph.target))
    final, weight = (weights.astype(np.float32) for weights in (graph.final, graph.weight))
    graph = Graph(graph.start, final, source, upper, lower, weight, target)
    return Part(list(labels), Graph(graph.start, final, *graph.arcs(weight < np.inf)))


def _relabelled(side: Array, names: Mapping[int, str], labels: Labels) -> Array:
    names = {number: name for number, name in names.items() if name} | {0: EPSILON}
    numbers = sorted(names)
    ours = [0 if names[n] == "@_EPSILON_SYMBOL_@" else labels[names[n]] for n in numbers]
    theirs = np.array(numbers, np.int64)
    places = np.searchsorted(theirs, side).clip(max=len(numbers) - 1)
    if len(wrong := side[theirs[places] != side]):
        raise damaged(f"an arc has the label {wrong[0]}, for which there is no symbol")
    relabelled: Array = np.array(ours, np.int32)[places]
    return relabelled


def _refuse_foreign_symbols(labels: Labels, upper: Array, lower: Array) -> None:
    if any(map(_PMATCH.fullmatch, labels)):
        hint = "give the analyser that it was made from"
        raise Unreadable("this is a program for hfst-pmatch or hfst-tokenise", hint)
    if _DEFAULT in labels and (labels[_DEFAULT] in upper or labels[_DEFAULT] in lower):
        raise Unreadable(f"arcs with {_DEFAULT} cannot be read", "write them out, or use `?`")
