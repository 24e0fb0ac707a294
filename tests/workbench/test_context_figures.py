"""Which figures a word counts towards, and when it is right in them."""

import pytest

from twolevel.grammar.conditions import features_in
from twolevel.text.tagging.training.gold import GoldWord
from twolevel.workbench.evaluation.context_figures import checks_in_context


@pytest.fixture
def checks(de):
    def checks(form, lemma, pos, features="_"):
        gold = GoldWord(form, lemma, pos, features_in(features))
        return dict(checks_in_context(gold, de.tag([form])[0].analysis))

    return checks


@pytest.mark.parametrize(
    ("features", "expected"),
    [
        ("Mood=Ind|Number=Sing|Person=2", True),
        ("Mood=Sub|Number=Sing|Person=2", False),
        ("Mood=Ind|Number=Plur|Person=2", False),
        ("Mood=Ind|Number=Sing|Person=3", False),
        ("Mood=Ind|Tense=Past", True),
        ("VerbForm=Inf", None),
    ],
)
def test_a_finite_verb_needs_the_person_number_and_mood_that_are_given(checks, features, expected):
    assert checks("gibst", "geben", "VERB", features).get("finite_verb") is expected


def test_verb_form_and_pronoun_case(checks):
    assert checks("gibst", "geben", "VERB", "VerbForm=Fin")["verb_form"]
    assert not checks("gibst", "geben", "VERB", "VerbForm=Inf")["verb_form"]
    assert checks("mir", "ich", "PRON", "Case=Dat")["pronoun_case"]
    assert not checks("mir", "ich", "PRON", "Case=Acc")["pronoun_case"]


def test_function_words_count_among_all_words_and_punctuation_does_not(checks):
    assert checks("und", "und", "CCONJ") == {"lemma_all": True, "lemma_exact": True, "upos": True}
    assert checks(".", ".", "PUNCT") == {"upos": True}


def test_only_the_exact_lemma_minds_capitals(checks):
    found = checks("Zeit", "zeit", "NOUN")
    assert (found["lemma"], found["lemma_all"], found["lemma_exact"]) == (True, True, False)
