"""Composes a row of machines, of which one is usually large and the others are filters."""

from collections.abc import Sequence

from twolevel.compiler.evaluating.alphabets import (
    Machine,
    Symbols,
    in_use,
    is_open,
    only_copies_others,
    widened,
)
from twolevel.compiler.evaluating.editing import renamed, with_two_sided_flags
from twolevel.compiler.openfst import fst
from twolevel.compiler.openfst.machine import Fst
from twolevel.interchange import is_flag
from twolevel.syntax.plans import Flags

_GROWTH_BEFORE_MINIMISING = 1.3


def _size(machine: Machine) -> int:
    return len(machine.fst.graph.source)


def _minimal(machine: Machine) -> Machine:
    return machine._replace(fst=fst.optimize(machine.fst, at_any_size=True))


def cascade(machines: Sequence[Machine], flags: Flags, symbols: Symbols) -> Machine:
    """Works outward from the largest machine. Each pass over that costs much, so filters are first
    composed with each other, as long as they stay far smaller than it."""

    def composed(first: Machine, second: Machine) -> Machine:
        return _composed(first, second, flags, symbols)

    def grouped(filters: Sequence[Machine], budget: int) -> list[Machine]:
        groups = list(filters[:1])
        for following in filters[1:]:
            last = groups[-1]
            width = len(last.alphabet | following.alphabet) + 1
            # Only as ordinary symbols do flags pass through a group as through its members.
            has_flags = not symbols.flags.isdisjoint(last.alphabet | following.alphabet)
            may_join = flags in ("symbols", "unmatched") or not has_flags
            if may_join and last.fst.num_states() * following.fst.num_states() * width <= budget:
                groups[-1] = _minimal(composed(last, following))
            else:
                groups.append(following)
        return groups

    core = max(range(len(machines)), key=lambda n: (not is_open(machines[n]), _size(machines[n])))
    result = machines[core]
    size = _size(result)
    budget = size // 2
    steps = [(above, True) for above in reversed(grouped(machines[:core], budget))]
    steps += [(below, False) for below in grouped(machines[core + 1 :], budget)]
    for other, is_above in steps:
        if _size(result) > _GROWTH_BEFORE_MINIMISING * size:
            size = _size(result := _minimal(result))
        result = composed(other, result) if is_above else composed(result, other)
    return result


def _composed(first: Machine, second: Machine, flags: Flags, symbols: Symbols) -> Machine:
    if flags == "harmonized" and symbols.flags & first.alphabet:
        second = _with_own_features(second, first, symbols)
    alphabet = first.alphabet | second.alphabet
    has_flags = bool(symbols.flags & alphabet)
    if hides_flags := has_flags and flags in ("epsilon", "harmonized"):
        first, second = _flags_hidden(first, 1, symbols), _flags_hidden(second, 0, symbols)
    matched = alphabet - symbols.flags if has_flags and flags != "symbols" else alphabet
    above = widened(first, _met(second, 0, matched, first))
    below = widened(second, _met(first, 1, matched, second))
    result = Machine(fst.compose(above, below), alphabet)
    return with_two_sided_flags(result, symbols) if hides_flags else result


def _met(other: Machine, side: int, matched: frozenset[int], own: Machine) -> frozenset[int]:
    """The labels that `own` needs arcs for. A filter need not read tags that never reach it."""
    if is_open(own) and not is_open(other) and only_copies_others(own):
        graph = other.fst.graph
        return matched & in_use(other, graph.lower if side else graph.upper)
    return matched


def _flags_hidden(machine: Machine, side: int, symbols: Symbols) -> Machine:
    """With its flags only on the side that the other machine does not see."""
    if not symbols.flags & machine.alphabet:
        return machine
    graph = with_two_sided_flags(machine, symbols).fst.graph
    labels = graph.lower if side else graph.upper
    labels = labels * ~symbols.among(symbols.flags)[labels]
    hidden = graph._replace(lower=labels) if side else graph._replace(upper=labels)
    return machine._replace(fst=Fst(hidden))


def _with_own_features(machine: Machine, other: Machine, symbols: Symbols) -> Machine:
    """With other names for its flags' features, so that they do not meet those of `other`."""

    def flags_of(owner: Machine) -> list[tuple[str, str, str]]:
        found = (is_flag(symbols.names[label]) for label in symbols.flags & owner.alphabet)
        return [(flag[0], flag[1], flag[2]) for flag in found if flag]

    taken, own, suffix = {flag[2] for flag in flags_of(other)}, flags_of(machine), ""
    while any(feature + suffix in taken for *_, feature in own):
        suffix += "_2"
    names = {
        flag: f"@{operation}.{feature}{suffix}{flag[3 + len(feature) :]}"
        for flag, operation, feature in own
    }
    return renamed(machine, names, symbols) if suffix else machine
