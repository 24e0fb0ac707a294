"""Writes a grammar in the formats of other tools."""

import math
import os
from collections.abc import Iterator

from twolevel.errors import UsageError
from twolevel.interchange import IDENTITY, UNKNOWN, Network

FORMATS = ("att", "foma", "openfst", "hfstol", "hfstol-unweighted", "tsv", "csv")
SIDES = ("analyser", "generator")
_BY_SUFFIX = {".att": "att", ".fst": "openfst", ".hfstol": "hfstol", ".tsv": "tsv", ".csv": "csv"}
_HFST_SPELLINGS = str.maketrans({" ": "@_SPACE_@", "\t": "@_TAB_@"})


def format_for(path: str | os.PathLike[str]) -> str:
    suffix = os.path.splitext(path)[1].lower()
    if suffix not in _BY_SUFFIX:
        formats, suffixes = ", ".join(FORMATS), ", ".join(_BY_SUFFIX)
        raise UsageError(f"name a format ({formats}), or a file that ends in {suffixes}")
    return _BY_SUFFIX[suffix]


def att_lines(network: Network, *, foma: bool) -> Iterator[str]:
    """AT&T text. For foma, a space is itself and there are no weights."""
    names = [_att_symbol(symbol, foma) for symbol in network.symbols]
    states = list(range(len(network.final_weight)))
    states[0], states[network.start] = network.start, 0  # Readers start in state 0.
    columns = network.first_arc, network.upper, network.lower, network.target
    first_arc, upper, lower, target = (column.tolist() for column in columns)
    weights, finals = (w.astype(str).tolist() for w in (network.weight, network.final_weight))

    def ending(weight: str) -> str:
        return "\n" if foma or not float(weight) else f"\t{weight}\n"

    for number, state in enumerate(states):
        for arc in range(first_arc[state], first_arc[state + 1]):
            pair = f"{names[upper[arc]]}\t{names[lower[arc]]}"
            yield f"{number}\t{states[target[arc]]}\t{pair}{ending(weights[arc])}"
        if float(finals[state]) < math.inf:
            yield f"{number}{ending(finals[state])}"
    # The text has no alphabet, yet `?` must not match a known symbol: arcs to nowhere name them.
    used = {*upper, *lower}
    if used & {network.symbols.index(UNKNOWN), network.symbols.index(IDENTITY)}:
        for label in range(3, len(names)):
            if label not in used:
                yield f"0\t{len(states)}\t{names[label]}\t{names[label]}\n"
    if not target and float(finals[network.start]) == math.inf:
        yield "0\t1\t@0@\t@0@\n"


def _att_symbol(symbol: str, foma: bool) -> str:
    if symbol in ("@0@", "@_EPSILON_SYMBOL_@") or set(symbol) & set("\n\r\t" if foma else "\n\r"):
        reader = "foma" if foma else "HFST"
        raise UsageError(f"AT&T text for {reader} cannot hold the symbol {symbol!r}")
    return (symbol if foma else symbol.translate(_HFST_SPELLINGS)) or "@0@"
