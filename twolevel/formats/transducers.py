"""Writes a grammar in the formats of other tools."""

from __future__ import annotations

import math
import os
from collections.abc import Iterator
from itertools import chain
from typing import Any

from twolevel.errors import UsageError
from twolevel.interchange import EPSILON, IDENTITY, UNKNOWN, Lexicon, Network
from twolevel.morphology.words import Core
from twolevel.runtime.flags import after_flag

FORMATS = ("att", "foma", "openfst", "tsv", "csv")
_BY_SUFFIX = {".att": "att", ".fst": "openfst", ".tsv": "tsv", ".csv": "csv"}
_HFST_SPELLINGS = str.maketrans({" ": "@_SPACE_@", "\t": "@_TAB_@"})


def format_for(path: str | os.PathLike[str]) -> str:
    suffix = os.path.splitext(path)[1].lower()
    if suffix not in _BY_SUFFIX:
        raise UsageError(
            f"name a format ({', '.join(FORMATS)}), or a file that ends in {', '.join(_BY_SUFFIX)}"
        )
    return _BY_SUFFIX[suffix]


def needs_compiler(morphology: Core) -> bool:
    """Whether `network_of` does."""
    return "network" not in morphology._container


def network_of(morphology: Core) -> Network:
    """The index for lookup has lost the symbols' bounds, so the transducer is built again."""
    if not needs_compiler(morphology):
        from twolevel.runtime.writing.stored_network import stored_network

        return stored_network(morphology._container)
    from twolevel import compiler
    from twolevel.progress import progress_bar

    blueprint, added = morphology._blueprint, morphology._additions.entries
    entries = [*chain.from_iterable(map(blueprint.entries, blueprint.lexicons)), *added]
    symbols = {*blueprint.symbols, *(s for entry in added for s in entry.upper + entry.lower)}
    lexicon = Lexicon(blueprint.root, entries, sorted(symbols - {EPSILON, IDENTITY, UNKNOWN}))
    rules = blueprint.rules if blueprint.rules.pairs[2:] or blueprint.rules.tables else None
    with progress_bar("Exporting") as progress:
        return compiler.build_network(lexicon, rules, progress=progress)


def to_pynini(network: Network, *, keep_flags: bool) -> Any:
    from twolevel.compiler.openfst import exchange

    return exchange.to_pynini(network, None if keep_flags else after_flag)


def att_lines(network: Network, *, foma: bool) -> Iterator[str]:
    """AT&T text. For foma, a space is itself and there are no weights."""
    names = [_att_symbol(symbol, foma) for symbol in network.symbols]
    states = list(range(len(network.final_weight)))
    states[0], states[network.start] = network.start, 0  # Readers start in state 0.
    first_arc, upper, lower, target = (
        column.tolist()
        for column in (network.first_arc, network.upper, network.lower, network.target)
    )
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
        raise UsageError(
            f"AT&T text for {'foma' if foma else 'HFST'} cannot hold the symbol {symbol!r}"
        )
    return (symbol if foma else symbol.translate(_HFST_SPELLINGS)) or "@0@"
