"""Which variant comes first, which is marked, and which is only read."""

import pytest

PLURAL = {"Case": "Nom", "Number": "Plur"}
GENITIVE = {"Case": "Gen", "Number": "Sing"}
PRESENT = {"Mood": "Ind", "Tense": "Pres", "Person": 3, "Number": "Sing"}
PARTICIPLE = {"VerbForm": "Part", "Tense": "Past"}
MASCULINE = {"Case": "Nom", "Number": "Sing", "Gender": "Masc", "Declension": "Strong"}


@pytest.mark.parametrize(
    ("lemma", "cell", "forms"),
    [
        ("Feld", PLURAL, "Felder"),
        ("Staat", PLURAL, "Staaten"),
        ("Burg", PLURAL, "Burgen"),
        ("Kaufmann", PLURAL, "Kaufleute Kaufmänner"),
        ("Weiterbildung", PLURAL, "Weiterbildungen"),
        ("Gesundheitszustand", PLURAL, "Gesundheitszustände"),
        ("Hobby", PLURAL, "Hobbys"),
        ("Bus", GENITIVE, "Busses"),
        ("Countdown", GENITIVE, "Countdowns Countdown"),
        ("Bereich", GENITIVE, "Bereichs Bereiches"),
        ("Meeting", GENITIVE, "Meetings"),
    ],
)
def test_a_noun_offers_just_its_standard_forms(de, lemma, cell, forms):
    assert de.inflect(lemma, "NOUN", **cell) == forms.split()


def test_a_rare_variant_is_marked_and_last(de):
    plurals = [f for f in de.paradigm("Risiko") if PLURAL.items() <= f.features.items()]
    assert [(f.form, f.features.get("Style")) for f in plurals] == [
        ("Risiken", None),
        ("Risikos", "Rare"),
    ]


def test_an_obsolete_or_regional_form_is_read_but_generated_only_on_request(de):
    assert de.analyze("Stäte")[0].features["Style"] == "Arch"
    assert "Stäte" in de.inflect("Staat", **PLURAL, Style="Arch")
    assert [paradigm.features["Gender"] for paradigm in de.paradigms("Monat")] == ["Masc"]
    assert de.inflect("Monat", **GENITIVE, Gender="Neut", Style="Vrnc") == ["Monats"]


def test_a_rare_form_is_generated_without_its_tag_too(de):
    assert de.analyze("Polizeien")[0].text == "Polizei+NOUN+Fem+Rare+Nom+Pl"
    assert de.generate("Polizei+NOUN+Fem+Nom+Pl") == ["Polizeien"]


def test_a_compound_of_a_word_in_a_marked_gender_has_its_lemma(de):
    assert {reading.lemma for reading in de.analyze("DNA-Monats")} == {"DNA-Monat"}


@pytest.mark.parametrize(
    "lemma", ["einzig", "heutig", "eiskalt", "riesengroß", "gelesen", "gurkengrün"]
)
def test_no_comparison_is_invented(de, lemma):
    assert de.inflect(lemma, "ADJ", Degree="Pos")
    assert de.inflect(lemma, "ADJ", Degree="Cmp") == de.inflect(lemma, "ADJ", Degree="Sup") == []


def test_a_new_compound_is_compared_if_those_of_its_head_are(de):
    assert de.inflect("gurkenreich", "ADJ", Degree="Cmp")[0] == "gurkenreicher"
    assert de.inflect("grün", "ADJ", Degree="Sup")[0] == "am grünsten"


def test_a_colloquial_comparison_is_read(de):
    reading = de.analyze("einzigste")[0]
    assert (reading.lemma, reading.features["Style"]) == ("einzig", "Coll")


@pytest.mark.parametrize(
    ("lemma", "degree", "form"),
    [
        ("begeistert", "Sup", "begeistertster"),
        ("verzweifelt", "Sup", "verzweifeltster"),
        ("bescheuert", "Sup", "bescheuertster"),
        ("sehenswert", "Sup", "sehenswertester"),
        ("rund", "Sup", "rundester"),
        ("horrend", "Sup", "horrendester"),
        ("fit", "Pos", "fitter"),
        ("hip", "Cmp", "hipperer"),
        ("makaber", "Pos", "makabrer"),
    ],
)
def test_an_adjective_has_its_class(de, lemma, degree, form):
    assert de.inflect(lemma, "ADJ", Degree=degree, **MASCULINE)[0] == form


@pytest.mark.parametrize(
    ("verb", "present", "participle", "with_zu"),
    [
        ("umringen", "umringt", "umringt", None),
        ("beratschlagen", "beratschlagt", "beratschlagt", None),
        ("interviewen", "interviewt", "interviewt", None),
        ("designen", "designt", "designt", None),
        ("googlen", "googlet", "gegooglet", None),
        ("outsourcen", "sourct out", "outgesourct", "outzusourcen"),
        ("notlanden", "notlandet", "notgelandet", "notzulanden"),
        ("bausparen", "bauspart", "baugespart", "bauzusparen"),
        ("missverstehen", "missversteht", "missverstanden", "misszuverstehen"),
        ("überbewerten", "überbewertet", "überbewertet", "überzubewerten"),
        ("wiederherstellen", "stellt wieder her", "wiederhergestellt", "wiederherzustellen"),
        ("wiedereingurken", "gurkt wieder ein", "wiedereingegurkt", "wiedereinzugurken"),
        ("voranmelden", "meldet vor an", "vorangemeldet", "voranzumelden"),
        ("vorankommen", "kommt voran", "vorangekommen", "voranzukommen"),
        ("steckenbleiben", "bleibt stecken", "steckengeblieben", "steckenzubleiben"),
        ("stählen", "stählt", "gestählt", None),
    ],
)
def test_a_verb_has_its_particles_and_its_ge(de, verb, present, participle, with_zu):
    cells = PRESENT, PARTICIPLE, {"InfForm": "Zu"}
    found = [next(iter(de.inflect(verb, "VERB", **cell)), None) for cell in cells]
    assert found == [present, participle, with_zu]


@pytest.mark.parametrize(
    ("participle", "auxiliary"),
    [
        *(("gewachsen", "sein"), ("gewachst", "haben")),
        *(("umgegangen", "sein"), ("umgangen", "haben")),
        *(("übergelaufen", "sein"), ("übersetzt", "haben")),
        *(("erschrocken", "sein"), ("erschreckt", "haben")),
    ],
)
def test_homographs_have_an_auxiliary_each(de, participle, auxiliary):
    readings = [r for r in de.analyze(participle) if PARTICIPLE.items() <= r.features.items()]
    assert {reading.features["Auxiliary"] for reading in readings} == {auxiliary}


def test_a_strong_verb_in_d_or_t_has_an_imperative_without_e(de):
    assert de.inflect("schneiden", Mood="Imp", Number="Sing") == ["schneide", "schneid"]
    assert de.inflect("arbeiten", Mood="Imp", Number="Sing") == ["arbeite"]


@pytest.mark.parametrize(
    ("word", "lemma"),
    [
        *(("beispiel", "Beispiel"), ("vorteile", "Vorteil"), ("schuhe", "Schuh")),
        *(("Zeuge", "Zeuge"), ("weißt", "wissen"), ("vereinbaren", "vereinbaren")),
        *(("Ich", "ich"), ("Jesu", "Jesus"), ("Weltbeste", "Weltbester")),
    ],
)
def test_a_rare_word_leaves_the_common_one_first(de, word, lemma):
    assert de.lemmatize(word) == lemma


def test_a_lost_capital_rules_out_only_formed_verbs(de):
    assert de.analyze("freitage") == []
    assert de.analyze("tannengrün")[0].pos == "ADJ"
    assert de.analyze("gespaßt")[0].lemma == "spaßen"


@pytest.mark.parametrize(
    ("word", "lemma"),
    [("allerbesten", "gut"), ("allermodernste", "modern"), ("hinterletzten", "hinterletzt")],
)
def test_a_declined_form_is_no_lemma(de, word, lemma):
    assert de.lemmatize(word, pos="ADJ") == lemma


@pytest.mark.parametrize(
    ("word", "lemma"),
    [
        ("allerneueste", "neu"),
        ("allerengste", "eng"),
        ("unedle", "unedel"),
        ("lebenskluge", "lebensklug"),
    ],
)
def test_a_short_adjective_forms_words(de, word, lemma):
    assert de.analyze(word)[0].lemma == lemma
