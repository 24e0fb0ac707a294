"""Out of context, the best reading of a word is its commonest."""

import pytest


@pytest.mark.parametrize(
    ("word", "lemma", "pos"),
    [
        ("Anna", "Anna", "PROPN"),
        ("Rom", "Rom", "PROPN"),
        ("Wales", "Wales", "PROPN"),
        ("Deutsch", "Deutsch", "NOUN"),
        ("Russisch", "Russisch", "NOUN"),
        ("Germanen", "Germane", "NOUN"),
        ("Karen", "Karen", "PROPN"),
        ("Weste", "Weste", "NOUN"),
        ("Westen", "Westen", "NOUN"),
        ("Zeugen", "Zeuge", "NOUN"),
        ("Montage", "Montage", "NOUN"),
        ("Jungs", "Junge", "NOUN"),
        ("Teilen", "Teil", "NOUN"),
        ("Nerven", "Nerv", "NOUN"),
        ("Lachen", "Lachen", "NOUN"),
        ("Parallelen", "Parallele", "NOUN"),
        ("weißte", "wissen", "VERB"),
        ("gefällt", "gefallen", "VERB"),
        ("gehört", "gehören", "VERB"),
        ("besoffen", "besoffen", "ADJ"),
    ],
)
def test_the_commonest_reading_leads(de, word, lemma, pos):
    best = de.analyze(word)[0]
    assert (best.lemma, best.pos) == (lemma, pos)


def test_meister_is_no_superlative_at_the_end_of_a_word(de):
    assert [de.lemmatize(word) for word in ("weltmeister", "meistgegrillte")] == [
        "Weltmeister",
        "meistgegrillt",
    ]


def test_gehört_as_a_participle_is_first_that_of_hören(de):
    participles = [a.lemma for a in de.analyze("gehört") if a.features.get("VerbForm") == "Part"]
    assert participles == ["hören", "gehören"]


@pytest.mark.parametrize(
    ("word", "genders"),
    [
        ("Anna", {"Fem"}),
        ("Uwe", {"Masc"}),
        ("Werner", {"Masc", None}),
        ("Merkel", {None}),
        ("Essen", {"Neut"}),
        ("Turin", {"Neut"}),
    ],
)
def test_gender_tells_the_kind_of_a_name(de, word, genders):
    assert {a.features.get("Gender") for a in de.analyze(word) if a.pos == "PROPN"} == genders


@pytest.mark.parametrize("town", ["Essen", "Gießen", "Halle", "Hof", "Siegen", "Weiden", "Zug"])
def test_a_known_town_is_not_far_behind_its_noun(de, town):
    readings = de.analyze(town)
    assert min(a.weight for a in readings if a.pos == "PROPN") <= readings[0].weight + 7
