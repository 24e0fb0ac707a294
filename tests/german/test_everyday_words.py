"""Spoken forms, and the words of chat, recipes and law."""

import pytest


def cells(de, word):
    return {(a.lemma, *(a.features.get(n) for n in ("Person", "Mood"))) for a in de.analyze(word)}


@pytest.mark.parametrize(
    ("word", "lemma", "pos", "mood"),
    [
        ("kannste", "können", "AUX", "Ind"),
        ("Biste", "sein", "AUX", "Ind"),
        ("haste", "haben", "AUX", "Ind"),
        ("hattste", "haben", "AUX", "Ind"),
        ("wärste", "sein", "AUX", "Sub"),
        ("würdste", "werden", "AUX", "Sub"),
        ("Kommste", "kommen", "VERB", "Ind"),
        ("fährste", "fahren", "VERB", "Ind"),
        ("findste", "finden", "VERB", "Ind"),
        ("arbeiteste", "arbeiten", "VERB", "Ind"),
        ("telefonierste", "telefonieren", "VERB", "Ind"),
        ("rufste an", "anrufen", "VERB", "Ind"),
    ],
)
def test_any_verb_takes_an_attached_du(de, word, lemma, pos, mood):
    best = de.analyze(word)[0]
    assert (best.lemma, best.pos, best.guessed) == (lemma, pos, False)
    wanted = {"Person": "2", "Number": "Sing", "Mood": mood, "Style": "Coll"}
    assert wanted.items() <= best.features.items()


@pytest.mark.parametrize(
    "word",
    [
        "reiste",
        "kostete",
        "schönste",
        "Kiste",
        "kiste",
        "Liste",
        "wusste",
        "passte",
        "faste",
        "arbeit",
        "hammer",
    ],
)
def test_a_standard_word_has_no_spoken_reading(de, word):
    assert [a for a in de.analyze(word) if a.features.get("Spelling") == "Spoken"] == []


def test_the_past_leads_an_attached_du_that_is_spelled_like_it(de):
    assert de.analyze("musste")[0].features["Tense"] == "Past"
    assert ("müssen", "2", "Ind") in cells(de, "musste")


def test_spoken_forms_are_neither_generated_nor_suggested(de):
    assert de.inflect("können", Mood="Ind", Tense="Pres", Person=2, Number="Sing") == ["kannst"]
    colloquial = de.inflect("machen", Style="Coll")
    assert "mach" in colloquial
    assert "machste" not in colloquial
    assert "haste" not in {form.form for table in de.paradigms("haben") for form in table}
    assert "kannste" not in de
    assert de.suggest("kannste")[0] == "kannst"
    assert "kannste" not in de.suggest("kannstee")


@pytest.mark.parametrize(
    ("word", "lemma", "mood"),
    [
        ("hab", "haben", "Ind"),
        ("glaub", "glauben", "Ind"),
        ("änder", "ändern", "Ind"),
        ("sammel", "sammeln", "Ind"),
        ("halt", "halten", "Ind"),
        ("wart", "warten", "Ind"),
        ("vermut", "vermuten", "Ind"),
        ("tret", "treten", "Ind"),
        ("hatt", "haben", "Ind"),
        ("wollt", "wollen", "Ind"),
        ("dacht", "denken", "Ind"),
        ("könnt", "können", "Sub"),
        ("würd", "werden", "Sub"),
        ("käm", "kommen", "Sub"),
    ],
)
def test_the_first_person_may_lack_its_e(de, word, lemma, mood):
    assert (lemma, "1", mood) in cells(de, word)


@pytest.mark.parametrize("stem", ["sag", "red", "meld", "wart", "entschuldig", "schneid", "halt"])
def test_an_imperative_may_have_an_e_or_not(de, stem):
    assert (stem + "en", "2", "Imp") in cells(de, stem) & cells(de, stem + "e")


def test_a_spoken_imperative_may_keep_its_vowel(de):
    assert ("helfen", "2", "Imp") in cells(de, "helf")
    assert de.inflect("helfen", Mood="Imp", Number="Sing") == ["hilf"]


@pytest.mark.parametrize(
    ("word", "lemma", "pos"),
    [
        ("is", "sein", "AUX"),
        ("hamma", "haben", "AUX"),
        ("gesehn", "sehen", "VERB"),
        ("verstehn", "verstehen", "VERB"),
        ("geliked", "liken", "VERB"),
        ("iwie", "irgendwie", "ADV"),
        ("sooo", "so", "ADV"),
        ("nice", "nice", "ADJ"),
        ("hdl", "hdl", "INTJ"),
        ("EL", "EL", "NOUN"),
        ("Msp.", "Msp.", "NOUN"),
        ("a.F.", "a. F.", "ADV"),
        ("CD's", "CD", "NOUN"),
        ("Znüni", "Znüni", "NOUN"),
        ("geswipt", "swipen", "VERB"),
        ("TikTok", "TikTok", "PROPN"),
        ("innert", "innert", "ADP"),
        ("Lehrer/-innen", "Lehrer", "NOUN"),
    ],
)
def test_words_of_every_register_are_known(de, word, lemma, pos):
    best = de.analyze(word)[0]
    assert (best.lemma, best.pos) == (lemma, pos)
