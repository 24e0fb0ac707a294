import json
import pickle
from unicodedata import normalize

import pytest

import twolevel


def readings(morphology, word, **options):
    return [str(analysis) for analysis in morphology.analyze(word, **options)]


def test_an_analysis_has_all_its_fields(toy):
    (analysis,) = toy.analyze("Bänken")
    assert (analysis.word, analysis.lemma, analysis.pos) == ("Bänken", "Bank", "NOUN")
    assert analysis.features == {"Gender": "Fem", "Number": "Plur", "Case": "Dat"}
    assert (analysis.text, analysis.tags) == ("Bank+N+F+Pl+Dat", ("+N", "+F", "+Pl", "+Dat"))
    assert (analysis.parts, analysis.weight, analysis.guessed) == (("Bank",), 2, False)


def test_an_analysis_is_a_value(toy):
    analysis = toy.analyze("Zeitungstisch")[0]
    copy = pickle.loads(pickle.dumps(analysis))
    assert {analysis, copy} == {toy.analyze("Zeitungstisch")[0]}
    assert (copy.parts, copy.features) == (("Zeitung", "Tisch"), analysis.features)
    assert json.loads(json.dumps(analysis.features))["Gender"] == "Masc"
    with pytest.raises(AttributeError):
        analysis.lemma = "other"
    with pytest.raises(TypeError):
        analysis.features["Case"] = "Gen"


@pytest.mark.parametrize("word", ["", " ", "Tischs", "tisch", "\ud800", "Tisch+N"])
def test_an_unknown_word_has_no_reading(toy, word):
    assert toy.analyze(word) == []
    assert word not in toy


def test_letter_case(toy):
    assert [(a.lemma, a.weight) for a in toy.analyze("Fischen")] == [("Fisch", 3), ("fischen", 8)]
    assert {a.lemma for a in toy.analyze("FISCHEN")} == {"Fisch", "fischen"}
    assert readings(toy, "FÜSSEN") == ["Fuß NOUN Case=Dat|Gender=Masc|Number=Plur"]
    assert ["sagen" in toy, "Sagen" in toy, "TISCH" in toy] == [True, False, False]


@pytest.mark.parametrize("grammar_form", ["NFC", "NFD"])
@pytest.mark.parametrize("word_form", ["NFC", "NFD"])
def test_either_normal_form_is_found(grammar_form, word_form):
    lexc = normalize(grammar_form, "Multichar_Symbols +N\nLEXICON Root\ncafé+N:café # ;")
    morphology, word = twolevel.compile_text(lexc), normalize(word_form, "café")
    assert [a.tags for a in morphology.analyze(word)] == [("+N",)]
    assert morphology.generate(word + "+N") == [normalize(grammar_form, "café")]
    assert len(morphology.paradigm(word)) == 1
    assert bool(morphology.transducer.up(word)) == (grammar_form == word_form)


def test_a_formed_word_s_lemma_is_generated(toy):
    (compound,) = toy.analyze("Zeitungsbällen")
    assert (compound.lemma, compound.parts) == ("Zeitungsball", ("Zeitung", "Ball"))
    assert toy.lemmatize("Stürmling") == "Stürmling"


def test_a_listed_word_hides_its_formed_readings_but_still_splits(toy):
    assert {a.parts for a in toy.analyze("Fußball")} == {("Fußball",)}
    assert toy.split("Fußbällen") == [("Fuß", "Ball")]
    assert toy.split("Fußballtisch") == [("Fußball", "Tisch"), ("Fuß", "Ball", "Tisch")]
    assert toy.split("Tisch") == toy.split("") == []


def test_other_spellings_are_tagged_and_generated_on_request(toy):
    assert readings(toy, "Füssen") == ["Fuß NOUN Case=Dat|Gender=Masc|Number=Plur|Spelling=Swiss"]
    assert toy.analyze("Fuessen")[0].features["Spelling"] == "Ascii,Swiss"
    assert toy.lemmatize("Tischfussbaelle") == "Tischfußball"
    assert "Fuss" not in toy
    assert toy.inflect("Fuß", Case="Nom", Number="Plur") == ["Füße"]
    assert toy.inflect("Fuß", Case="Nom", Number="Plur", Spelling="Swiss") == ["Füsse"]


@pytest.mark.parametrize(
    "word", ["Bänke", "Zeitungsfuß", "Fuessen", "Fußfuss", "Blorfungen", "Xylostürme", "X1-Bälle"]
)
def test_an_analysis_generates_its_word(toy, word):
    analyses = toy.analyze(word, guess=True)
    assert analyses
    assert all(word in toy.generate(analysis.text) for analysis in analyses)


def test_lemmatize(toy):
    assert toy.lemmatize("Fischen") == "Fisch"
    assert toy.lemmatize("Fischen", pos="VERB") == "fischen"
    assert [toy.lemmatize(word) for word in ("", "12$")] == ["", "12$"]
    with pytest.raises(ValueError, match="did you mean NOUN"):
        toy.lemmatize("Fischen", pos="noun")


@pytest.mark.filterwarnings("ignore::twolevel.GrammarWarning")
def test_a_grammar_without_a_tag_table():
    morphology = twolevel.compile_text(
        "Multichar_Symbols %<n%> %<pl%> %<cop%> ch\n"
        "LEXICON Root\nchat%<n%>:chat Number ;\n"
        "LEXICON Number\n# ;\n%<pl%>:s # ;\n+e%<cop%>:e # ;"
    )
    (plural,), (copula,) = morphology.analyze("chats"), morphology.analyze("chate")
    assert (plural.lemma, plural.tags, plural.pos) == ("chat", ("<n>", "<pl>"), None)
    assert (copula.lemma, copula.features) == ("chat", {})
    assert morphology.analyze("chatts", guess=True) == morphology.analyze("Chats") == []
