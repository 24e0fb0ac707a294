"""Function words, adverbs, abbreviations and punctuation."""

import pytest


@pytest.mark.parametrize(
    ("word", "classes"),
    [
        ("der", "DET PRON"),
        ("ein", "DET ADV NUM"),
        ("ihr", "DET PRON"),
        ("als", "ADP CCONJ SCONJ"),
        ("wie", "ADV ADP CCONJ SCONJ"),
        ("zu", "ADP PART ADV"),
        ("um", "ADP SCONJ ADV"),
        ("bis", "ADP SCONJ CCONJ"),
        ("während", "ADP SCONJ"),
        ("damit", "ADV SCONJ"),
        ("denn", "CCONJ SCONJ ADV"),
        ("doch", "ADV CCONJ INTJ"),
        ("mehr", "ADV DET"),
        ("etwas", "PRON ADV DET"),
        ("'s", "PRON PART"),
    ],
)
def test_word_has_each_of_its_word_classes(de, word, classes):
    assert set(classes.split()) <= {a.pos for a in de.analyze(word)}


@pytest.mark.parametrize(
    ("word", "lemma", "pos"),
    [
        ("die", "der", "DET"),
        ("einen", "ein", "DET"),
        ("meine", "mein", "DET"),
        ("einige", "einige", "DET"),
        ("eure", "euer", "DET"),
        ("uns", "wir", "PRON"),
        ("denen", "der", "PRON"),
        ("keiner", "kein", "PRON"),
        ("auf", "auf", "ADP"),
        ("wegen", "wegen", "ADP"),
        ("im", "in", "ADP"),
        ("aber", "aber", "CCONJ"),
        ("weil", "weil", "SCONJ"),
        ("nicht", "nicht", "PART"),
        ("schon", "schon", "ADV"),
        ("z.B.", "z. B.", "ADV"),
        ("bzw", "bzw", "CCONJ"),
        ("Dr.", "Dr.", "NOUN"),
        ("EU", "EU", "PROPN"),
        ("Mal", "Mal", "NOUN"),
        ("mal", "mal", "ADV"),
        ("achten", "achten", "VERB"),
    ],
)
def test_usual_reading_is_first(de, word, lemma, pos):
    first = de.analyze(word)[0]
    assert (first.lemma, first.pos) == (lemma, pos)


@pytest.mark.parametrize(
    ("preposition", "cases"),
    [("für", "Acc"), ("mit", "Dat"), ("in", "Dat Acc"), ("wegen", "Gen Dat"), ("anhand", "Gen")],
)
def test_preposition_governs_its_cases_usual_one_first(de, preposition, cases):
    readings = [a for a in de.analyze(preposition) if a.pos == "ADP"]
    governed = [a.features["Case"] for a in readings if "Case" in a.features]
    assert list(dict.fromkeys(governed)) == cases.split()


@pytest.mark.parametrize(
    ("contraction", "words"),
    [("im", "in dem"), ("zur", "zu der"), ("fürs", "für das"), ("übern", "über den")],
)
def test_contraction_can_be_expanded(de, contraction, words):
    fused = next(a for a in de.analyze(contraction) if a.features.get("PronType") == "Art")
    cell = {name: fused.features[name] for name in ("Case", "Gender", "Number")}
    assert [fused.lemma, de.inflect("der", pos="DET", **cell)[0]] == words.split()


@pytest.mark.parametrize("word", ["usw.", "d. h.", "u.a.", "ca", "Nr.", "km", "GmbH", "vgl."])
def test_abbreviation_is_marked(de, word):
    assert de.analyze(word)[0].features["Abbr"] == "Yes"


@pytest.mark.parametrize("mark", [*".,;:!?()[]\"'„“‚‘«»‹›-–—/…", "``", "''", "--", "...", "?!"])
def test_punctuation(de, mark):
    first = de.analyze(mark)[0]
    assert (first.lemma, first.pos) == (mark, "PUNCT")


@pytest.mark.parametrize("sign", [*"%€$§&+<>=#^@°", "->", ":-)"])
def test_symbols_pass_the_rules_unchanged(de, sign):
    first = de.analyze(sign)[0]
    assert (first.lemma, first.pos) == (sign, "SYM")


@pytest.mark.parametrize("word", ["derselben", "jedem", "euer", "mich"])
def test_inflected_word_is_in_its_lemmas_paradigm(de, word):
    first = de.analyze(word)[0]
    assert word in [cell.form for cell in de.paradigm(first.lemma, pos=first.pos)]


@pytest.mark.parametrize("word", ["demselbe", "derjenigem", "eur", "jedn", "manem", "zuer"])
def test_ill_formed_function_word_is_rejected(de, word):
    assert not de.analyze(word)
