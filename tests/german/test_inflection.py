"""Nouns, names, verbs and adjectives. Whole paradigms are in grammars/de/tests."""

import re
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

ROOT = Path(__file__).parents[2]


def lemmas(name):
    """The lemmas of a stem file, each with the particle that its lexicon is named after."""
    found, particle = set(), ""
    for line in (ROOT / "lexc/de/stems" / f"{name}.lexc").read_text(encoding="utf-8").splitlines():
        if line.startswith("LEXICON"):
            particle = line.partition("_")[2].replace("_", "")
        elif re.search(r'"weight: \d{3}', line):
            continue  # An unused verb that gives way to a noun: schnitzeln.
        elif entry := re.match(r"(%.|[^!+: ])+", line):
            found.add(particle + entry[0].replace("%", ""))
    return sorted(found)


LEMMAS = {
    pos: lemmas(name) + lemmas(f"labelled_{name}")
    for pos, name in {
        "NOUN": "nouns",
        "PROPN": "names",
        "VERB": "verbs",
        "ADJ": "adjectives",
    }.items()
}


def test_the_lexicon_is_a_whole_dictionary():
    assert len({lemma for found in LEMMAS.values() for lemma in found}) >= 180_000


@pytest.mark.parametrize("pos", LEMMAS)
@settings(max_examples=100)
@given(data=st.data())
def test_every_form_analyses_back_to_its_lemma_and_cell(de, pos, data):
    lemma = LEMMAS[pos][data.draw(st.integers(0, len(LEMMAS[pos]) - 1))]
    found = de.paradigms(lemma, pos)
    assert found
    assert not found[0].guessed
    for paradigm in found:
        readings = {form: de.analyze(form) for form in {cell.form for cell in paradigm}}
        for cell in paradigm:
            assert (lemma, pos, cell.features) in [
                (reading.lemma, reading.pos, reading.features) for reading in readings[cell.form]
            ]


@pytest.mark.parametrize(
    "word",
    [
        *("Bäumn", "Vögelen", "Gartenn", "Preiss", "Zentrume", "Autoen", "Geheimnise"),
        *("gesingt", "gebringt", "gelachen", "nehmte", "verzeihte", "gebereitet"),
        *("geprobiert", "geverloren", "geeinschlafen", "einschlafzuen", "angeerkannt"),
        *("redst", "öffnt", "heizst", "hältt", "lachete", "öffn"),
        *("nobele", "hoche", "kurzste", "kleineste", "typischeste", "rosaes", "inner"),
        *("schläft vorbeiein", "am kleinen", "einschläft ein"),
    ],
)
def test_wrong_forms_are_rejected(de, word):
    assert de.analyze(word) == []


@pytest.mark.parametrize(
    ("word", "lemma"),
    [
        ("Medien", "Medium"),
        ("Namen", "Name"),
        ("Macht", "Macht"),
        ("Eis", "Eis"),
        ("Gedanken", "Gedanke"),
        ("Westen", "Westen"),
        ("Habe", "haben"),
        ("Schnelle", "schnell"),
        ("berichteten", "berichten"),
        ("verbesserten", "verbessert"),
        ("beliebt", "beliebt"),
        ("böse", "böse"),
        ("nächsten", "nah"),
        ("Abgeordneten", "Abgeordneter"),
    ],
)
def test_the_likeliest_reading_is_first(de, word, lemma):
    assert de.lemmatize(word) == lemma


def test_homographs_have_a_paradigm_each(de):
    def cell(lemma, pos, **wanted):
        return sorted(
            next(form.form for form in paradigm if wanted.items() <= form.features.items())
            for paradigm in de.paradigms(lemma, pos)
        )

    assert cell("Bank", "NOUN", Case="Nom", Number="Plur") == ["Banken", "Bänke"]
    assert cell("schaffen", "VERB", VerbForm="Part", Tense="Past") == ["geschaffen", "geschafft"]
    assert cell("umgehen", "VERB", VerbForm="Part", Tense="Past") == ["umgangen", "umgegangen"]


@pytest.mark.parametrize(
    ("verb", "auxiliary"),
    [("schlafen", "haben"), ("einschlafen", "sein"), ("schwimmen", "haben,sein")],
)
def test_perfect_auxiliary(de, verb, auxiliary):
    assert de.paradigm(verb, "VERB").features["Auxiliary"] == auxiliary


def test_a_verb_that_only_looks_separable_keeps_its_prefix(de):
    wanted = {"Mood": "Ind", "Tense": "Past", "Person": "3", "Number": "Sing"}
    assert de.inflect("hintertreiben", **wanted) == ["hintertrieb"]
    assert de.inflect("antworten", **wanted) == ["antwortete"]


def test_clipped_forms_are_read_but_generated_only_on_request(de):
    wanted = {"Mood": "Ind", "Tense": "Pres", "Person": "1", "Number": "Sing"}
    assert "Coll" in [reading.features.get("Style") for reading in de.analyze("find")]
    assert de.inflect("finden", **wanted) == ["finde"]
    assert de.inflect("finden", **wanted, Style="Coll") == ["find"]


def test_a_listed_participle_is_not_repeated_by_the_rule(de):
    for word in ("geplante", "geplant", "spannendste"):
        readings = [(r.lemma, r.pos, *r.features.items()) for r in de.analyze(word)]
        assert len(readings) == len(set(readings)) > 0
