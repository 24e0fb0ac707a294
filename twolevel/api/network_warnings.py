"""Warnings that only the finished transducer can give."""

import re

import numpy as np
from numpy.typing import NDArray

from twolevel.entries.staging import Staging
from twolevel.errors import Problem
from twolevel.grammar.sources import Sources
from twolevel.interchange import Network
from twolevel.runtime.writing.dead_words import flags_block_all, hiding_symbols
from twolevel.syntax.decoding import Report, Source
from twolevel.syntax.diagnostics import Diagnostics, Place
from twolevel.syntax.plans import in_order

_BINARY_SUFFIXES = (".hfst", ".hfstol", ".ohfst", ".att.gz", ".bin", ".fst")
_TAG = re.compile(r"\+\w.*|<\w.*>|\[\w.*\]")


def check_network(
    network: Network, grammar: Sources, staging: Staging | None, report: Report
) -> None:
    diagnostics = Diagnostics()
    paths = staging.start if staging else [grammar.lexicons[0].path]
    whole = Source(paths[0] if paths else "", "")
    for symbol in hiding_symbols(network):
        message = (
            f"`{symbol}` is one surface symbol, and input is cut by longest match, "
            f"so the words that spell it with several are never found"
        )
        hint = f"make it `{symbol}` in those words too, or use single letters throughout"
        diagnostics.warn(
            "symbols that hide words", symbol, _place(symbol, grammar, whole), message, hint
        )
    for problem in diagnostics.take_warnings():
        report(problem)
    is_binary = whole.path.lower().endswith(_BINARY_SUFFIXES)
    if is_binary and _tag_count(network, network.lower) > 2 * _tag_count(network, network.upper):
        message = "its tags are on the side of the words, so it may be the wrong way round"
        cure = "compile an analyser with --invert, and a generator without"
        report(Problem(message, whole.path, hint=cure, severity="warning"))
    hint = ""
    if not np.isfinite(network.final_weight).any():
        if staging and staging.analyser:
            hint = "`twolevel explain --generate ANALYSIS` names the stage that blocks a form"
        elif staging:
            hint = "no path of its transducer reaches a final state"
    elif flags_block_all(network, network.lower):
        hint = "the lexicon has words, but its flags block every one; `twolevel explain` says which"
    if hint:
        report(Problem("the grammar accepts no word", whole.path, 1, hint=hint, severity="warning"))


def _tag_count(network: Network, side: NDArray[np.int32]) -> int:
    used = (network.symbols[label] for label in np.bincount(side).nonzero()[0])
    return sum(bool(_TAG.fullmatch(symbol)) for symbol in used)


def _place(symbol: str, grammar: Sources, whole: Source) -> Place:
    """Where a symbol first stands alone, or on one side of a pair."""
    spelled = "".join(f"%?{re.escape(character)}" for character in symbol)
    alone = re.compile(rf"![^\n]*|(?<![^\s:])({spelled})(?![^\s:;])")
    nodes = in_order(grammar.build or [])
    rules = [node.value.source for node in nodes if node.operator == "rules"]
    lexicons = [s for node in nodes if node.operator == "lexicon" for s in node.value.sources]
    for source in filter(None, [grammar.rules, *rules, *grammar.lexicons, *lexicons]):
        for found in alone.finditer(source.text):
            if found[1]:
                return Place(source, found.start())
    return Place(grammar.lexicons[0] if grammar.lexicons else whole, 0)
