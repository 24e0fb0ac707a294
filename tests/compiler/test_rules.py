"""Corners of twolc that the conformance cases leave out."""

import pytest
from compiler.helpers import pairs, relation, word_list

from twolevel.compiler import read_grammar
from twolevel.interchange import EDGE, IDENTITY
from twolevel.syntax.decoding import Source


@pytest.mark.parametrize(
    ("words", "rules", "expected"),
    [
        ("ac a", 'Rules "r" a:b<=>_ 0 c;', "ac:bc a"),
        ("ac aac", 'Rules "r" a:b <=> _ \\c* c ; except _ a: ;', "ac:bc aac:abc"),
        ("acc ac", 'Rules "r" a:b <=> _ { c^2,3 } ;', "acc:bcc ac"),
        ("a>c", 'Rules "r" a:b <=> _ > c ;', "a>c:b>c"),
        ("a% c", 'Rules "r" a:b <=> _ %  c ;', "a_c:b_c"),
        ("a a#c ac", 'Sets S = # c ; Rules "r" a:b <=> _ S ;', "a a#c ac:bc"),
        ("a aa", 'Sets S = .#. c ; Rules "r" a:b <=> _ S: ;', "a:b aa:ab"),
        ("a ac", 'Definitions D = c ; Rules "r" a:b <=> _ X ; where X in ( D ) ;', "a ac:bc"),
        ("a ac", 'Definitions D = a:b ; Rules "r" D <=> _ c ;', "a ac:bc"),
        ("ac aca", 'Rules "r" a:b <=> _ [ $.c & $a ] .#. ;', "ac aca:bca"),
        ("aac aa", 'Rules "r" <[ a:b a:b ]> <== _ c ; "s" a:b => _ ?* c ;', "aac:bbc aa"),
        ("a ac", 'Rules "a name of\ntwo lines" a:b <=> _ c ;;', "a ac:bc"),
        ("c", "Rules", "c"),
    ],
)
def test_rule(words, rules, expected):
    lexc = word_list(words.replace("% ", "%_").split()).replace("%_", "% ")
    wanted = {(a.replace("_", " "), b.replace("_", " ")) for a, b in pairs(expected)}
    assert relation(lexc, f"Alphabet a c a:b ;\n{rules}") == wanted


def test_resolving_lets_the_narrower_rule_win():
    rules = 'Alphabet a c d a:b a:e ; Rules "wide" a:b <=> _ c ; "narrow" a:e <=> _ c d ;'
    assert relation(word_list(["ac", "acd"]), rules) == pairs("ac:bc")
    assert relation(word_list(["ac", "acd"]), rules, resolve=True) == pairs("ac:bc acd:ecd")


def test_tables_name_their_rules_and_can_be_walked():
    text = 'Alphabet a b c a:b ;\nRules\n"one" a:b <=> _ c ;\n"two" a:b => b _ ;'
    _, rules = read_grammar([], Source("r.twolc", text), resolve=False, report=print)
    assert rules.pairs[:2] == [(EDGE, ""), (IDENTITY, IDENTITY)]

    def blockers(*string):
        for table in rules.tables:
            state = 0
            for pair in 0, *map(rules.pairs.index, string), 0:
                state = table.transitions[state][table.columns[pair]] if state >= 0 else state
            if state < 0 or not table.accepting[state]:
                yield table.name, table.arrow, table.line, [rules.pairs[n] for n in table.centres]

    assert not list(blockers(("b", "b"), ("a", "b")))
    assert list(blockers(("a", "a"), ("c", "c"))) == [("one", "<=", 3, [("a", "b")])]
    assert list(blockers(("a", "b"))) == [('one" or "two', "=>", 3, [("a", "b")])]
