"""Files that users saved with a release must open in every later one.

Each folder holds the files of one format version. Never change them: add a folder instead.
"""

import pickle
from pathlib import Path

import pytest

import twolevel


@pytest.fixture(params=["format-1", "format-2"])
def folder(request):
    return Path(__file__).parent / request.param


@pytest.fixture
def saved(folder, walk):
    return twolevel.load(folder / "toy.tlfst")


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


def test_tagger_rules_inside_the_file_and_beside_it(folder, saved, toy):
    assert chosen(saved) == chosen(toy, rules=folder / "tagger.rules") == ("VERB", "Dat")
    assert chosen(toy) == ("NOUN", "Nom")


def test_a_word_list(folder, saved):
    extended = saved.extend(folder / "words.tsv")
    assert ["Ställen" in extended, "Küren" in extended] == [True, True]


@pytest.mark.filterwarnings("ignore::twolevel.GrammarWarning")
def test_a_grammar_toml(folder, saved):
    compiled = twolevel.compile(folder / "grammar.toml")
    assert str(compiled.paradigm("Ball")) == str(saved.paradigm("Ball"))
    assert chosen(compiled) == ("VERB", "Dat")


def test_pickled_results(folder):
    stored = pickle.loads((folder / "results.pickle").read_bytes())
    now = twolevel.load(folder / "toy.tlfst")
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


def test_hyphenation_exceptions_inside_the_file():
    saved = twolevel.load(Path(__file__).parent / "format-2" / "toy.tlfst")
    assert saved.hyphenate("Wohnung").join() == "Wohn-ung"


def test_a_file_whose_network_is_listed_as_json(tmp_path):
    twolevel.load(Path(__file__).parent / "format-2" / "listed.tlfst").export(tmp_path / "a.att")
    assert twolevel.compile(tmp_path / "a.att").transducer.up("went") == [("g+Past", 1.5)]


def test_a_file_with_stages(tmp_path):
    saved = twolevel.load(Path(__file__).parent / "format-2" / "staged.tlfst")
    assert (saved.lemmatize("boxen"), saved.generate("box+N+Pl")) == ("box", ["boxes"])
    assert "borders.regex" in str(saved.explain("foxes"))
    assert saved.extend([twolevel.Word("nox", like="box")]).generate("nox+N+Pl") == ["noxes"]
    saved.export(tmp_path / "a.att", side="generator")
    assert not twolevel.compile(tmp_path / "a.att").transducer.up("boxen")
