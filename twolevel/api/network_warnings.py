"""Warnings that only the finished transducer can give."""

import re

import numpy as np

from twolevel.errors import Problem
from twolevel.grammar.sources import Sources
from twolevel.interchange import Network
from twolevel.runtime.writing.dead_words import flags_block_all, hiding_symbols
from twolevel.syntax.decoding import Report
from twolevel.syntax.diagnostics import Diagnostics, Place


def check_network(network: Network, grammar: Sources, report: Report) -> None:
    diagnostics = Diagnostics()
    for symbol in hiding_symbols(network):
        message = (
            f"`{symbol}` is one surface symbol, and input is cut by longest match, "
            f"so the words that spell it with several are never found"
        )
        hint = f"make it `{symbol}` in those words too, or use single letters throughout"
        diagnostics.warn("symbols that hide words", symbol, _place(symbol, grammar), message, hint)
    for problem in diagnostics.take_warnings():
        report(problem)
    if np.isfinite(network.final_weight).any() and flags_block_all(network, network.lower):
        hint = "the lexicon has words, but its flags block every one; `twolevel explain` says which"
        path = grammar.lexicons[0].path
        report(Problem("the grammar accepts no word", path, 1, hint=hint, severity="warning"))


def _place(symbol: str, grammar: Sources) -> Place:
    """Where a symbol first stands alone, or on one side of a pair."""
    spelled = "".join(f"%?{re.escape(character)}" for character in symbol)
    alone = re.compile(rf"![^\n]*|(?<![^\s:])({spelled})(?![^\s:;])")
    for source in filter(None, [grammar.rules, *grammar.lexicons]):
        for found in alone.finditer(source.text):
            if found[1]:
                return Place(source, found.start())
    return Place(grammar.lexicons[0], 0)
