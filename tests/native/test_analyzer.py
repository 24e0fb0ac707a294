"""analyzer.c against the Python that it stands in for."""

import gc
import weakref

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import twolevel
from twolevel.api.morphology import dictionary_of
from twolevel.morphology import dictionary
from twolevel.morphology.analysing.native_analyzer import NoAnalyzer, native_analyzer
from twolevel.morphology.guessing import guesser

PIECES = (
    "haus häuser tür kind ab ge les schön gross straße ärger un zwei öl e en s er ung in - + é 1"
)
words = st.builds(
    lambda pieces, recase: recase("".join(pieces)),
    st.lists(st.sampled_from(PIECES.split()), max_size=4),
    st.sampled_from([str.lower, str.capitalize, str.capitalize, str.upper]),
)


@pytest.fixture(scope="module")
def twins(kernel, de):
    own = dictionary_of(de)
    assert native_analyzer(own.grammar, own.analyzer, own.interpreter).analyze("Häusern")
    with pytest.MonkeyPatch.context() as patch:
        for module in dictionary, guesser:
            patch.setattr(module, "native_analyzer", lambda *_: NoAnalyzer())
        slow = twolevel.Morphology(own.grammar.container)
        assert slow.analyze("Blorfungen", guess=True)
    return de, slow


@settings(max_examples=1500)
@given(words)
def test_both_give_the_same_readings(twins, word):
    fast, slow = ([(a, repr(a)) for a in twin.analyze(word, guess=True)] for twin in twins)
    assert fast == slow
    assert twins[0].lemmatize(word) == twins[1].lemmatize(word)


NAMES = "Serpula Nordalaska Blorfungen Ölblorf Blorfßen Blorféen Xylostürme McBlorf Blorf3 Ä B\0b"
RESPELT = "Haeuser Schiffahrt Blorfstrasse Gemuesestuecke Fussballfeld gebuehrenfrei dass\0"


@pytest.mark.parametrize("word", [*NAMES.split(), *RESPELT.split(), "Blorf" * 21, "hauses"])
def test_both_guess_and_respell_alike(twins, word):
    fast, slow = ((twin.lemmatize(word), twin.analyze(word, guess=True)) for twin in twins)
    assert fast == slow


def test_the_best_split_is_the_first(de):
    words = "Gemüsestücke", "hauptbahnhof", "Minister"
    firsts = [next(iter(de.split(word)), ()) for word in words]
    assert [dictionary_of(de).best_split(word) for word in words] == firsts
    assert [len(parts) for parts in firsts] == [2, 2, 0]


def test_a_grammar_is_freed(toy_folder):
    morphology = twolevel.load(toy_folder / "toy.tlfst")
    morphology.analyze("Bänke")
    interpreter = weakref.ref(dictionary_of(morphology).interpreter)
    del morphology
    gc.collect()
    assert interpreter() is None
