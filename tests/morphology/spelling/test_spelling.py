import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

import twolevel
from twolevel.api.morphology import dictionary_of
from twolevel.morphology.spelling.edit_costs import EditCosts
from twolevel.morphology.spelling.neighbours import Neighbours
from twolevel.runtime.walking.walk import PythonWalker


@pytest.mark.parametrize(
    ("typo", "meant"),
    [
        ("Artiekl", "Artikel"),
        ("Fahrad", "Fahrrad"),
        ("Ubung", "Übung"),
        ("Haeuser", "Häuser"),
        ("daß", "dass"),
        ("irnmer", "immer"),
        ("Scbule", "Schule"),
        ("regierung", "Regierung"),
        ("REGIERNUG", "Regierung"),
        ("Rytmus", "Rhythmus"),
        ("Ma\u0308dhen", "Mädchen"),
        ("Waldameisenhügle", "Waldameisenhügel"),
    ],
)
def test_the_right_word_comes_first(de, typo, meant):
    suggestions = de.suggest(typo)
    assert (typo in de, suggestions[0]) == (False, meant)
    assert all(word in de for suggestion in suggestions for word in suggestion.split())


def test_a_correct_word_leads_its_own_list(de):
    assert de.suggest("Maus", limit=2)[0] == "Maus"
    assert len(de.suggest("Maus", limit=2)) == 2


@pytest.mark.parametrize("word", ["", " ", "a" * 500, "\ud800" * 9, "§§§§§§§§"])
def test_nothing_is_near(de, word):
    assert de.suggest(word) == []


def test_any_grammar_with_either_walk(walk):
    morphology = twolevel.compile_text(
        "Multichar_Symbols @P.F.A@ @R.F.A@ ch\nLEXICON Root\n@P.F.A@chat End ;\nrat End ;\n"
        "LEXICON End\n@R.F.A@s # ;\n# ;"
    )
    assert morphology.suggest("chast") == ["chats", "chat"]
    assert "rats" not in morphology.suggest("ratz")


def test_added_words_are_suggested(toy):
    assert toy.extend([twolevel.Word("Stall", like="Ball")]).suggest("Stälel")[0] == "Ställe"


def test_the_usual_confusions_are_cheap():
    edit_cost = EditCosts([("ss", "ß")]).between
    ordinary = edit_cost("Haxs", "Haus")
    for written, meant in ("Hasu", "Haus"), ("fur", "für"), ("gross", "groß"), ("arn", "am"):
        assert 0 < edit_cost(written, meant) < ordinary


@given(st.text("BFaäeklnsß", min_size=1, max_size=6), st.integers(0, 2), st.sampled_from([99, 250]))
def test_the_kernel_and_the_python_search_agree(kernel, toy, word, edits, ceiling):
    upward = dictionary_of(toy).grammar.upward
    arguments = word, edits, ceiling, math.inf, Neighbours(upward).editable
    assert dict(upward.walker.near(*arguments)) == dict(PythonWalker(upward.index).near(*arguments))


@pytest.mark.parametrize(
    ("wrong", "meant"),
    [
        *(("Standart", "Standard"), ("Standartlösung", "Standardlösung"), ("Lybiens", "Libyens")),
        *(("Hobbies", "Hobbys"), ("Rückrad", "Rückgrat")),
        *(("Addresse", "Adresse"), ("totkrank", "todkrank"), ("Todschlag", "Totschlag")),
        *(("Arbeitplatz", "Arbeitsplatz"), ("Kindsgärten", "Kindergärten")),
        *(("garnicht", "gar nicht"), ("nochnicht", "noch nicht")),
        *(("gehte", "ging"), ("gesingt", "gesungen"), ("anfangte", "anfing")),
    ],
)
def test_common_mistakes_are_refused_and_corrected(de, wrong, meant):
    assert wrong not in de
    assert de.suggest(wrong)[0] == meant


def test_a_refused_word_is_still_read(de):
    assert de.lemmatize("Standarts") == "Standard"
    assert de.analyze("Arbeitplatz")[0].parts == ("Arbeit", "Platz")


@pytest.mark.parametrize("word", ["Gurkenregal", "Hausmaus", "Wandhaken", "Saarlandes"])
def test_a_formed_word_near_no_commoner_one_is_accepted(de, word):
    assert word in de
