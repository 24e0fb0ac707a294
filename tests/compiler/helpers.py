"""Compiles grammars from strings and lists their relation, without the runtime."""

import math

import pytest

from twolevel.compiler import build_network, read_grammar
from twolevel.errors import GrammarError
from twolevel.syntax.decoding import Source

ROOT = "LEXICON Root\n"


def word_list(words):
    return ROOT + "".join(f"{word} # ;\n" for word in words)


def network(lexc, twolc=None, *, resolve=False, report=lambda problem: None):
    rules = Source("r.twolc", twolc) if twolc is not None else None
    grammar = read_grammar([Source("a.lexc", lexc)], rules, resolve=resolve, report=report)
    return build_network(*grammar, report=report)


def weighted_relation(net):
    """The lowest weight of each (upper, lower) of a network without cycles."""
    found = {}
    pending = [(net.start, "", "", 0.0)]
    while pending:
        state, upper, lower, weight = pending.pop()
        assert len(upper + lower) < 200, "the network has a cycle"
        total = weight + float(net.final_weight[state])
        if total < found.get((upper, lower), math.inf):
            found[upper, lower] = total
        for arc in range(net.first_arc[state], net.first_arc[state + 1]):
            above, below = net.symbols[net.upper[arc]], net.symbols[net.lower[arc]]
            step = weight + float(net.weight[arc])
            pending.append((net.target[arc], upper + above, lower + below, step))
    return found


def relation(lexc, twolc=None, **options):
    return set(weighted_relation(network(lexc, twolc, **options)))


def pairs(text):
    """`"ab a:b"` as a relation."""
    return {(word.split(":")[0], word.split(":")[-1]) for word in text.split()}


def warnings_of(lexc, twolc=None, **options):
    problems = []
    network(lexc, twolc, report=problems.append, **options)
    return problems


def errors_of(lexc, twolc=None):
    with pytest.raises(GrammarError) as raised:
        network(lexc, twolc)
    return raised.value.problems
