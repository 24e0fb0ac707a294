"""Files that users saved with a release must open in every later one.

Each folder holds the files of one format version. Never change them: add a folder instead.
"""

import pickle
from pathlib import Path

import pytest

import twolevel

FORMAT_1 = Path(__file__).parent / "format-1"


@pytest.fixture
def saved(walk):
    return twolevel.load(FORMAT_1 / "toy.tlfst")


def chosen(morphology, **options):
    tokens = morphology.tag(["Bänke", "Fischen", "mit", "Frau"], **options)
    return tokens[1].analysis.pos, tokens[3].analysis.features["Case"]


def test_the_transducer(saved):
    assert saved.transducer.up("Bänken") == [("Bank+N+F+Pl+Dat", 2)]
    assert saved.transducer.down("sagen+V+Past+Sg") == [("sagte", 1)]
    assert (saved.transducer.up("xλ"), saved.transducer.up("yλ")) == ([("xλ", 0)], [])


def test_its_settings_guesser_and_added_words(saved):
    assert str(saved.analyze("FUESSEN")[0]).startswith("Fuß NOUN Case=Dat|Gender=Masc")
    assert saved.lemmatize("Knällen") == "Knall"
    assert saved.split("Zeitungsfälle") == [("Zeitung", "Fall")]


def test_its_entries_and_rules(saved):
    explanation = str(saved.explain("Bänke"))
    assert "toy.lexc:10" in explanation
    assert '"Umlaut"' in explanation


def test_tagger_rules_inside_the_file_and_beside_it(saved, toy):
    assert chosen(saved) == chosen(toy, rules=FORMAT_1 / "tagger.rules") == ("VERB", "Dat")
    assert chosen(toy) == ("NOUN", "Nom")


def test_a_word_list(saved):
    extended = saved.extend(FORMAT_1 / "words.tsv")
    assert ["Ställen" in extended, "Küren" in extended] == [True, True]


@pytest.mark.filterwarnings("ignore::twolevel.GrammarWarning")
def test_a_grammar_toml(saved):
    compiled = twolevel.compile(FORMAT_1 / "grammar.toml")
    assert str(compiled.paradigm("Ball")) == str(saved.paradigm("Ball"))
    assert chosen(compiled) == ("VERB", "Dat")


def test_pickled_results():
    stored = pickle.loads((FORMAT_1 / "results.pickle").read_bytes())
    now = twolevel.load(FORMAT_1 / "toy.tlfst")
    assert stored["morphology"].lemmatize("Ställen") == "Stall"
    assert stored["analyses"] == now.analyze("Bänken")
    assert stored["paradigm"] == now.paradigm("Ball")
    assert str(stored["paradigm"]) == str(now.paradigm("Ball"))
    assert stored["tokens"] == now.tag(["Bänke"])
    assert stored["explanation"].routes[0].surface == "Bänke"
    assert stored["tree"].root == "Root"
    assert stored["word"] == twolevel.Word("Stall", like="Ball", features={"Gender": "Masc"})
    assert stored["rules"].explain("Bank", lexical="Bank").accepted
    assert stored["hyphenation"].join() == "Haus-tür"
