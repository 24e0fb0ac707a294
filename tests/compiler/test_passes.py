"""Rules that wait for triggers, and the ways of applying rules that keep those small."""

import os
from string import ascii_lowercase

import pytest
from compiler.helpers import ROOT, network, weighted_relation
from compiler.random_rules import grammars, write_grammar
from hypothesis import given, settings
from hypothesis import strategies as st

import twolevel
from twolevel.compiler.product import passes, tables, walk
from twolevel.compiler.product.walk import Budget
from twolevel.errors import LimitError
from twolevel.syntax import limits

pytestmark = pytest.mark.filterwarnings("ignore::twolevel.GrammarWarning")
EXAMPLES = int(os.environ.get("TWOLEVEL_EXAMPLES", "15"))
LETTERS = ascii_lowercase[:22]
FLAG = "@P.F.on@"
LEXICON = f"""Multichar_Symbols +T {FLAG}
{ROOT}ab Ending "weight: 1" ;  a{FLAG}ca Ending ;  x:bab Ending ;  aa0b # "weight: -2" ;
LEXICON Ending
# "weight: 0.5" ;  +T:a # ;  +T:0 # ;  bxc # "weight: 3" ;
"""


def take_another_way(patch, way):
    """Refuses the walks that come before this way."""
    real, refusals = passes.accepted, iter(range({"backward": 1, "mixed": 1, "groups": 2}[way]))
    patch.setattr(
        passes, "accepted", lambda *given: real(*given) if next(refusals, None) is None else None
    )
    if way == "mixed":
        patch.setattr(tables, "_REVERSED_STATES", 4)
    if way == "groups":
        patch.setattr(passes, "_IN_GROUPS", Budget(0, 1))
        patch.setattr(tables, "_MERGED_STATES", 8)


def aligned_paths(net):
    """Like its relation, but with each epsilon and flag in its place."""
    marked = [f"[{symbol}]" for symbol in net.symbols]
    return weighted_relation(net._replace(symbols=marked))


@settings(max_examples=EXAMPLES)
@given(grammars, st.booleans())
def test_every_way_gives_the_same_paths(grammar, resolve):
    twolc = write_grammar(grammar)
    expected = aligned_paths(network(LEXICON, twolc, resolve=resolve))
    for way in "backward", "mixed", "groups":
        with pytest.MonkeyPatch.context() as patch:
            take_another_way(patch, way)
            assert aligned_paths(network(LEXICON, twolc, resolve=resolve)) == expected


@settings(max_examples=EXAMPLES)
@given(grammars)
def test_the_walk_in_c_gives_its_twin_s_arcs_in_their_order(kernel, grammar):
    ours = network(LEXICON, twolc := write_grammar(grammar))
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(walk, "is_in_kernel", lambda name: False)
        theirs = network(LEXICON, twolc)
    assert [list(column) for column in ours[2:]] == [list(column) for column in theirs[2:]]


@pytest.mark.usefixtures("walk")
@pytest.mark.parametrize(
    ("limit", "words"),
    [("NETWORK_STATES", "3 states"), ("NETWORK_ARCS", "3 arcs"), ("RULE_CELLS", "rules together")],
)
def test_the_last_way_is_bounded(monkeypatch, limit, words):
    monkeypatch.setattr(limits, limit, 3)
    with pytest.raises(LimitError, match=words):
        network(f"{ROOT}abcabc # ;", 'Alphabet a b c a:b ; Rules "r" a:b <=> _ b c ;')


def compile_small(monkeypatch, entry, alphabet, rules):
    """Each grammar here needs millions of states if all its rules are read from the left."""
    monkeypatch.setattr(limits, "NETWORK_STATES", 20_000)
    monkeypatch.setattr(passes, "_AT_ONCE", Budget(20_000, 6))
    pairs = " ".join(alphabet.format(x=x, X=x.upper()) for x in LETTERS)
    lines = "".join(rule.format(x=x, X=x.upper()) + "\n" for x in LETTERS for rule in rules)
    names = {side: "|".join(side + x for x in LETTERS) for side in ("L", "R")}
    lexc = f"Multichar_Symbols {' '.join(names.values()).replace('|', ' ')}\n"
    lexc += f"{ROOT}< {entry.format(letter='|'.join(LETTERS), **names)} > # ;"
    return twolevel.compile_text(lexc, f"Alphabet {pairs} ;\nRules\n{lines}").transducer


def surfaces(transducer, upper):
    return sorted(result[0] for result in transducer.down(upper))


@pytest.mark.usefixtures("walk")
def test_triggers_on_the_right(monkeypatch):
    rule = '"{x}" {x}:{X} <=> _ ?* R{x}: ;'
    words = compile_small(monkeypatch, "[{letter}]+ [{R}]", "{x} {x}:{X} R{x}:0", [rule])
    assert surfaces(words, "abavRa") == ["AbAv"]
    assert [result[0] for result in words.up("abV")] == ["abvRv"]


@pytest.mark.usefixtures("walk")
def test_triggers_on_both_sides(monkeypatch):
    rules = '"right {x}" {x}:{X} <=> _ ?* R{x}: ;', '"left {x}" 1:{x} => L{x}: ?* _ ;'
    rules += ('"only after its trigger" {x}:{x} /<= L{x}: ?* _ ;',)
    entry, alphabet = "[{L}] [{letter}|1]+ [{R}]", "{x} {x}:{X} 1:{x} R{x}:0 L{x}:0"
    words = compile_small(monkeypatch, entry, alphabet, rules)
    assert surfaces(words, "Lca1bavRa") == ["AcbAv"]
    assert surfaces(words, "LcacRa") == []
    assert surfaces(words, "LcacRc") == ["aC"]


def test_rules_that_wait_for_the_same_trigger_on_either_side(monkeypatch):
    rule = '"harmony {x}" {x}:{X} <=> _ ?* %+: ; %+: ?* _ ;'
    words = compile_small(monkeypatch, "[{letter}|%+]+", "{x} {x}:{X} %+:0", [rule])
    assert [surfaces(words, upper) for upper in ("abv", "ab+v", "+a")] == [["abv"], ["ABV"], ["A"]]
