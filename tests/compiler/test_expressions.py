import pytest
from compiler.helpers import ROOT, network, pairs, relation, weighted_relation

import twolevel


@pytest.mark.parametrize(
    ("expression", "expected"),
    [
        ("a^<3 b", "b ab aab"),
        ("a^>1 & a^{0,3}", "aa aaa"),
        ("{ab} <> c", "abc acb cab"),
        ("[a < b] & [a|b]^2", "aa ab bb"),
        ("[a > b] & [a|b]^2", "aa ba bb"),
        ("[{ab} / c] & ?^3", "cab acb abc"),
        ("[{ab} ./. c] & ?^3", "acb"),
        ("a \\\\\\ [{ab} | {cd}]", "b"),
        ("[{ab} | {cd}] /// b", "a"),
        ("[a:b | c:d] .-u. a", "c:d"),
        ("[a:b | c:d] .-l. d", "a:b"),
        ("a:b .P. [a:c | d:c]", "a:b d:c"),
        ("a:b .p. [c:b | c:d]", "a:b c:d"),
        ("[a:b | a:c | d:c] .O. b", "a:b d:c"),
        ("`[ {ab}, b, c d ]", "ac ad"),
        ("[a:b c].1 | [a:b c].2", "ac bc"),
        ("$.[a a] & a^{1,3}", "aa"),
        ('"\\u00e4" "a b" .o. ?:x ?:y', "äa_b:xy"),
        ("{aaa} .o. a a @-> x", "aaa:xa"),
        ("{aaa} .o. a a ->@ x", "aaa:ax"),
        ("{aac} .o. a @-> 0", "aac:c"),
        ("{aaa} .o. a+ @> x", "aaa:xxx"),
        ("{aab} .o. a+ b >@ x", "aab:ax"),
        ("{aab} .o. a -> b \\\\ _ b", "aab:bbb"),
        ("{aab} .o. a ->@ b \\\\ _ b", "aab:bbb"),
        ("{ab} .o. a -> b, b -> a", "ab:ba"),
        ("{aba} .o. a -> x || _ b ,, a -> y || b _", "aba:xby"),
        ("{ab} .o. a -> %[ ... %]", "ab:[a]b"),
        ("{ab} .o. [..] -> x", "ab:xaxbx"),
        ("[a <- b] .o. {bc}", "ac:bc"),
        ("[a|b] .o. a <-> b", "a:b"),
        ("[a => b _ , _ .#.] & [a|b]^2", "ba bb"),
        ("a ! comment with > and ;\n b", "ab"),
    ],
)
def test_operator(expression, expected):
    wanted = {(upper.replace("_", " "), lower) for upper, lower in pairs(expected)}
    assert relation(f"{ROOT}< {expression} > # ;") == wanted


def test_weights_inside_an_expression_add_to_the_gloss():
    found = weighted_relation(network(f'{ROOT}< a::1 [b::2 | c] > # "weight: 4" ;'))
    assert found == {("ab", "ab"): 7, ("ac", "ac"): 5}


def test_any_symbol_covers_symbols_of_other_entries_and_of_the_rules():
    rules = 'Alphabet q m z:s ; Rules "z" z:s => q _ ;'
    with pytest.warns(twolevel.GrammarWarning):
        down = twolevel.compile_text(f"{ROOT}< q \\q > # ;\nmo # ;", rules).transducer.down
    assert [down(word) for word in ("qm", "qz", "qλ", "qq")] == [
        [("qm", 0)],
        [("qs", 0)],
        [("qλ", 0)],
        [],
    ]


def test_weighted_cycles_that_cannot_be_determinised():
    lexc = f"""{ROOT}a B ;\na C ;
        LEXICON B\nb B "weight: 1" ;\nc # ;
        LEXICON C\nb C "weight: 2" ;\nd # ;"""
    up = twolevel.compile_text(lexc).transducer.up
    assert up("abbbc") + up("abbbd") == [("abbbc", 3), ("abbbd", 6)]
