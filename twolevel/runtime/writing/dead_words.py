"""Finds out whether lookup can reach the words that a transducer holds."""

import numpy as np
from numpy.typing import NDArray

from twolevel.interchange import Network, is_flag
from twolevel.runtime.flags import NamedSettings, after_flags

_MOST_PLACES = 100_000
_LONGEST_SILENCE = 200


def flags_block_all(network: Network, side: NDArray[np.int32]) -> bool:
    """Whether no path gets past the flags on this side. False if that takes long to tell."""
    start: tuple[int, NamedSettings] = network.start, frozenset()
    stack, seen = [start], {start}
    while stack:
        state, settings = stack.pop()
        if network.final_weight[state] < np.inf or len(seen) > _MOST_PLACES:
            return False
        arcs = slice(*network.first_arc[state : state + 2])
        for label, target in zip(side[arcs].tolist(), network.target[arcs].tolist(), strict=True):
            after = after_flags([network.symbols[label]], settings)
            if after is not None and (target, after) not in seen:
                seen.add((target, after))
                stack.append((target, after))
    return True


def hiding_symbols(network: Network) -> list[str]:
    """The surface symbols that some path spells with shorter ones, which lookup never takes."""
    used = {network.symbols[n]: n for n in np.flatnonzero(np.bincount(network.lower)).tolist()}
    silent = [used.pop(symbol) for symbol in list(used) if not symbol or is_flag(symbol)]
    letters = {character for symbol in used if len(symbol) == 1 for character in symbol}
    suspects = [s for s in used if len(s) > 1 and (s[0] in letters or s[-1] in letters)]
    if not suspects:
        return []
    states = len(network.final_weight)
    source = network.sources()
    quiet = np.flatnonzero(np.isin(network.lower, silent))

    def step(reached: NDArray[np.bool_], arcs: NDArray[np.intp]) -> NDArray[np.bool_]:
        onward = np.zeros(states, bool)
        onward[network.target[arcs[reached[source[arcs]]]]] = True
        return onward

    def spells(symbol: str, at: int, reached: NDArray[np.bool_]) -> bool:
        for end in range(at + 1, len(symbol) + bool(at)):
            if (label := used.get(symbol[at:end])) is None or not can_cut(symbol[end:]):
                continue
            onward = step(reached, np.flatnonzero(network.lower == label))
            for _ in range(_LONGEST_SILENCE if end < len(symbol) else 0):
                if not (more := step(onward, quiet) & ~onward).any():
                    break
                onward |= more
            if onward.any() and (end == len(symbol) or spells(symbol, end, onward)):
                return True
        return False

    def can_cut(rest: str) -> bool:
        return rest in used or letters.issuperset(rest)

    return [s for s in suspects if len(s) < 100 and spells(s, 0, np.ones(states, bool))]
