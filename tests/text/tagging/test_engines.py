"""The kernel makes words and chooses among their readings; Python says how."""

import random
from pathlib import Path

import pytest

from twolevel.api.morphology import dictionary_of
from twolevel.syntax.decoding import Source
from twolevel.text.tagging.table import Table
from twolevel.text.tagging.tagger import Tagger

HEADER = "twolevel tagger 1\n"
OFFERS = """
offer PROPN for VERB,ADJ is=lowered | NOUN is=lemma taking Case,Number
offer X for PROPN Number=Sing | NOUN tag=+Pl taking Number,Mood
drop gap>3 | is=capitals,first Case=Gen
is=offered,lemma | weight>9 end=en,e -> X
is=capitalised -> PROPN
"""


def texts():
    treebank = Path(__file__).parents[1] / "everyday" / "development.conllu"
    lines = treebank.read_text("utf-8").splitlines()
    found = [line.removeprefix("# text = ") for line in lines if line.startswith("# text = ")]
    found = random.Random(0).sample(found, 60)
    endless = " ".join(text.rstrip(".!?") for text in found[:20])
    odd = "Élan ÄÖÜ Ÿes Ωmega ǅungla Haus- und Hofhund Xqzen"
    return [*found, endless, odd, *map(str.upper, found[:9]), *map(str.title, found[:9])]


def readings(tagger, text):
    tagged = [tagged for _, tagged in tagger.sentences([text])]
    tokens = [token for sentence in tagged for token in sentence.tokens + sentence.rejoined()]
    return [(t, t.pos, t.features, [a.pos for a in t.analyses]) for t in tokens]


@pytest.mark.usefixtures("kernel")
@pytest.mark.parametrize("rules", [None, OFFERS, OFFERS.replace("tag=+Pl", "")], ids="abc")
def test_c_and_python_give_the_same_tokens(de, monkeypatch, rules):
    source = rules and Source("", HEADER + rules)
    by_c = Tagger(dictionary_of(de), source)
    monkeypatch.setenv("TWOLEVEL_KERNEL", "python")
    by_python = Tagger(dictionary_of(de), source)
    for text in texts():
        assert readings(by_c, text) == readings(by_python, text)


def test_lemmas_are_those_of_the_tokens(de):
    tagger = Tagger(dictionary_of(de))
    for text in texts():
        tokens = [
            token
            for _, tagged in tagger.sentences([text])
            for place, token in enumerate(tagged.rejoined())
            if place not in tagged.separated
        ]
        assert de.lemmas(text) == [token.lemma for token in tokens if token.pos != "PUNCT"]
        assert de.lemmas(text, pos="VERB") == [t.lemma for t in tokens if t.pos == "VERB"]


@pytest.mark.usefixtures("walk")
def test_an_offered_reading_keeps_the_features_that_it_takes(de):
    rules = HEADER + "offer PROPN for VERB is=lowered taking Case,Number\n* -> PROPN !Mood=*"
    [token] = Tagger(dictionary_of(de), Source("", rules)).tag(["Lenk"]).tokens
    assert (token.lemma, token.pos, token.features) == ("Lenk", "PROPN", {"Number": "Sing"})


@pytest.mark.usefixtures("walk")
def test_a_joined_verb_has_the_frames_of_the_whole(de):
    rules = HEADER + "word=zu -> * joins -2: VERB\nword=uns -> Case=Acc if not -1: usual=Dat"
    tagger = Tagger(dictionary_of(de), Source("", rules))
    cases = [tagger.tag(["stimmt", "uns", last]).tokens[1].features["Case"] for last in ("zu", ".")]
    assert cases == ["Dat", "Acc"]


def test_a_table_is_bounded_and_keeps_what_is_asked_again():
    made = []
    table = Table(lambda key: made.append(key) or False, 10)
    for number in range(100):
        assert table[number] is table["common"] is False
    assert len(table) <= 10
    assert made.count("common") == 1
