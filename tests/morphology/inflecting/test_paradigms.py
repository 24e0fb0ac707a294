import json
import pickle

import pytest

import twolevel


def test_a_paradigm_prints_as_a_table(toy):
    assert str(toy.paradigm("Ball")).split("\n") == [
        "Ball (NOUN, Gender=Masc)",
        "",
        "     Sing                Plur",
        "Nom  Ball                Bälle",
        "Dat  Ball, Balle (Rare)  Bällen",
    ]


def test_homographs_have_a_paradigm_each(toy):
    plurals = [
        [f.form for f in p if f.features.items() >= {"Number": "Plur", "Case": "Nom"}.items()]
        for p in toy.paradigms("Bank")
    ]
    assert plurals == [["Bänke"], ["Banken"]]
    assert toy.inflect("Bank", Number="Plur", Case="Nom") == ["Bänke", "Banken"]
    assert toy.inflect("Banken", Number="Plur", Case="Nom") == ["Banken"]


def test_inflect_ranks_rare_forms_last_and_takes_any_form(toy):
    assert toy.inflect("Bällen", Case="Dat", Number="Sing") == ["Ball", "Balle"]
    assert toy.inflect("Ball", Tense="Past") == toy.inflect("") == []


def test_a_compound_inflects_like_its_head(toy):
    assert toy.inflect("Wohnungssturm", Case="Dat", Number="Plur") == ["Wohnungsstürmen"]
    assert [(p.lemma, p.guessed) for p in toy.paradigms("Tischfußball")] == [
        ("Tischfußball", False)
    ]


@pytest.mark.parametrize(
    ("features", "message"),
    [
        ({"case": "Dat"}, "did you mean Case.*Gender, Number, Case"),
        ({"Case": "Dative"}, "'Dative' for Case.*valid: Nom, Dat"),
        ({"pos": "N"}, "valid: NOUN, VERB"),
    ],
)
def test_a_misspelt_feature_names_the_valid_ones(toy, features, message):
    with pytest.raises(twolevel.TwolevelError, match=message):
        toy.inflect("Ball", **features)


def test_a_paradigm_is_plain_data(toy):
    paradigm = toy.paradigm("sagen")
    assert pickle.loads(pickle.dumps(paradigm)) == paradigm
    assert {
        "lemma": "sagen",
        "pos": "VERB",
        "form": "sagte",
        "Tense": "Past",
        "Number": "Sing",
        "text": "sagen+V+Past+Sg",
        "guessed": False,
    } in json.loads(json.dumps(paradigm.to_records()))


@pytest.mark.parametrize(("word", "message"), [("", "empty"), ("12$", r"'12\$' is not a word")])
def test_no_paradigm(toy, word, message):
    assert toy.paradigms(word) == []
    with pytest.raises(twolevel.UnknownWordError, match=message):
        toy.paradigm(word)


PLAIN = """Multichar_Symbols +N +V +Sg +Pl +Neg +Again
LEXICON Root
Stems ;
+Neg:un Stems ;
LEXICON Stems
%<b+N:%<b Number ;
%<b+V:%<b Again ;
LEXICON Number
+Sg:0 # ;
+Pl:s # ;
LEXICON Again
+Again:re Again ;
# ;
"""


def test_a_plain_grammar_s_paradigm_has_prefixes_and_cuts_cycles():
    plain = twolevel.compile_text(PLAIN)
    assert {form.form for form in plain.paradigm("<b", "N")} == {"<b", "<bs", "un<b", "un<bs"}
    assert {form.text for form in plain.paradigm("<b", "+V")} >= {"<b+V", "+Neg<b+V"}
    assert "+N+Pl " in str(plain.paradigm("<b"))
    with pytest.raises(ValueError, match=r"\[tags\]"):
        plain.inflect("<b", Number="Plur")


def test_html_escapes_the_words():
    html = twolevel.compile_text(PLAIN).paradigm("<b")._repr_html_()
    assert "<td>&lt;bs</td>" in html
    assert "<b" not in html
