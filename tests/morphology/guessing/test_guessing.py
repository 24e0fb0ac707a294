import pytest


def test_a_guess_comes_only_on_request_and_is_marked(toy):
    assert toy.analyze("Blorfungen") == []
    best = toy.analyze("Blorfungen", guess=True)[0]
    assert (best.lemma, best.features["Gender"], best.guessed) == ("Blorfung", "Fem", True)
    assert not any(analysis.guessed for analysis in toy.analyze("Bänke", guess=True))


def test_a_guess_goes_through_the_rules(toy):
    assert toy.inflect("Knall", Number="Plur", Case="Dat") == ["Knällen"]
    assert toy.lemmatize("Knällen") == "Knall"
    assert toy.inflect("plagen", Tense="Past", Number="Sing") == ["plagte"]
    assert toy.paradigm("Knall").guessed


def test_an_unknown_word_inflects_like_a_known_head(toy):
    assert toy.inflect("Xylosturm", Number="Plur", Case="Nom") == ["Xylostürme"]
    assert toy.inflect("3D-Bank", Number="Plur", Case="Nom") == ["3D-Bänke"]
    assert toy.lemmatize("Xylo-Blorfungen") == "Xylo-Blorfung"
    assert toy.paradigm("Xylosturm").lemma == "Xylosturm"


def test_a_rare_short_head_or_a_particle_is_not_seen_by_chance(de):
    assert de.lemmatize("Blorbungen") == "Blorbung"
    assert de.inflect("zuppen", Mood="Ind", Tense="Pres", Person=3, Number="Sing") == ["zuppt"]
    assert de.inflect("anblorfen", pos="VERB", VerbForm="Part", Tense="Past") == ["angeblorft"]


def test_the_word_itself_wins_a_near_tie(de):
    assert [de.lemmatize(word) for word in ("correct", "geblorft")] == ["correct", "blorfen"]


def test_an_unknown_word_loses_what_an_apostrophe_adds(de):
    assert [de.lemmatize(word) for word in ("geht's", "Virus’", "O'Neill")] == [
        "gehen",
        "Virus",
        "O'Neill",
    ]


@pytest.mark.parametrize(
    ("verb", "past", "participle"),
    [
        ("mulpen", "mulpte", "gemulpt"),
        ("knarfeln", "knarfelte", "geknarfelt"),
        ("gelfen", "gelfte", "gegelft"),
        ("bemulpen", "bemulpte", "bemulpt"),
        ("verzwölffachen", "verzwölffachte", "verzwölffacht"),
        ("verunschönern", "verunschönerte", "verunschönert"),
        ("abquolzen", "quolzte ab", "abgequolzt"),
        ("abblorfieren", "abblorfierte", "abblorfiert"),
        ("blorfplen", "blorfplete", "geblorfplet"),
        ("schlafengehen", "ging schlafen", "schlafengegangen"),
        ("gassigehen", "ging gassi", "gassigegangen"),
        ("dampfbügeln", "dampfbügelte", "dampfgebügelt"),
        ("desorganisieren", "desorganisierte", "desorganisiert"),
    ],
)
def test_an_unlisted_verb_follows_its_stress_and_the_verb_that_it_ends_in(
    de, verb, past, participle
):
    assert de.paradigm(verb, "VERB").guessed
    assert de.inflect(verb, "VERB", Mood="Ind", Tense="Past", Person=3, Number="Sing")[0] == past
    assert de.inflect(verb, "VERB", VerbForm="Part", Tense="Past") == [participle]


def test_a_guess_after_a_stand_in_is_read_and_generated(de):
    reading = de.analyze("schlafenzugehen", guess=True)[0]
    assert (reading.lemma, reading.guessed) == ("schlafengehen", True)
    assert de.generate(reading.text) == ["schlafenzugehen"]


@pytest.mark.parametrize(
    ("noun", "plural"),
    [("Glorbamin", "Glorbamine"), ("Glorbid", "Glorbide"), ("Glorberin", "Glorberinnen")],
)
def test_a_substance_is_not_taken_for_a_person(de, noun, plural):
    assert de.inflect(noun, Case="Nom", Number="Plur")[0] == plural


def test_a_listed_word_gets_no_other_class(de):
    assert de.inflect("gern", "ADJ", Degree="Cmp") == de.paradigms("gestern", "VERB") == []
    assert de.paradigms("Berlin", "NOUN") == []
    assert de.paradigm("Bundesverfassungsgericht", "NOUN").features["Gender"] == "Neut"
