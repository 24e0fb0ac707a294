import pytest
from compiler.helpers import ROOT, errors_of, network, pairs, relation, word_list

import twolevel
from twolevel.errors import LimitError
from twolevel.syntax import limits

VARIABLES = " ".join(f"V{n} in (a b c)" for n in range(30))
DOUBLINGS = "D0 = a ;\n" + "".join(f"D{n + 1} = D{n} D{n} ;\n" for n in range(60))


@pytest.mark.parametrize(
    "context",
    [
        "[" * 5000 + "a" + "]" * 5000 + " _ ;",
        "~" * 5000 + "a _ ;",
        "a^99999999999999999999 _ ;",
        "[a^1000]^1000 _ ;",
        "a ?^40 _ ;",
        f"V1 _ ; where {VARIABLES} ;",
        f"V1 _ ; where {VARIABLES} mixed ;",
    ],
    ids=["brackets", "prefixes", "count", "power", "states", "where", "mixed"],
)
def test_a_rule_past_a_limit_is_named(context):
    with pytest.raises(LimitError, match=r'r\.twolc:2: .*"huge"'):
        network(word_list("a"), f'Alphabet a b c a:b ; Rules\n"huge" a:b => {context}')


@pytest.mark.parametrize(
    "entry",
    [
        "< " + "(" * 5000 + "a" + ")" * 5000 + " >",
        "< a" + "*" * 5000 + " >",
        "< a^1001 >",
        "< [a|b]* a [a|b]^40 >",
        "a" * 20_000,
    ],
    ids=["brackets", "stars", "count", "states", "length"],
)
def test_an_entry_past_a_limit_is_located(entry):
    with pytest.raises(LimitError, match=r"a\.lexc:2: "):
        network(word_list([entry]))


def test_definitions_that_double_in_size():
    with pytest.raises(LimitError, match="states"):
        network(f"Definitions\n{DOUBLINGS}{ROOT}< D60 > # ;")


def test_lexicons_that_would_explode_are_left_undeterminised():
    chain = "".join(f"LEXICON L{n}\na L{n + 1} ;\nb L{n + 1} ;\n" for n in range(40))
    grammar = twolevel.compile_text(f"{ROOT}a Root ;\nb Root ;\na L0 ;\n{chain}LEXICON L40\n# ;")
    assert [len(grammar.transducer.up("bba" + "b" * n)) for n in (39, 40, 41)] == [0, 1, 0]


def test_a_long_chain_of_lexicons():
    chain = "".join(f"LEXICON L{n}\nL{n + 1} ;\n" for n in range(20_000))
    assert relation(f"{chain}LEXICON L20000\na # ;") == pairs("a")


def test_the_product_of_lexicon_and_rules_is_bounded(monkeypatch):
    monkeypatch.setattr(limits, "NETWORK_STATES", 3)
    with pytest.raises(LimitError, match="more than 3 states"):
        network(word_list(["abcabc"]), "Alphabet a b c ; Rules")


@pytest.mark.parametrize(
    ("entry", "twolc"),
    [
        ('Root "weight: -1" ;', None),
        ('0:x Root "weight: -1" ;', "Alphabet a x:0 ; Rules"),
        ("< [0::-1]* > # ;", None),
    ],
)
def test_a_silent_cycle_of_negative_weight_is_an_error(entry, twolc):
    (error,) = errors_of(f"{ROOT}a # ;\n{entry}", twolc)
    assert error.line == 3
    assert "negative weight" in error.message


def test_long_flat_and_deep_legal_expressions_compile():
    choices = " | ".join(f"s{n}" for n in range(3000))
    assert len(relation(word_list([f"< {choices} >"]))) == 3000
    depth = limits.BRACKET_DEPTH
    assert relation(word_list(["< " + "[" * depth + "a" + "]" * depth + " >"])) == pairs("a")
