import pytest


@pytest.mark.parametrize(
    ("phrase", "features", "form"),
    [
        ("der alte Mann", "Case=Dat Number=Plur", "den alten Männern"),
        ("den alten Männern", "Case=Nom", "die alten Männer"),
        ("der Lehrer", "Case=Dat", "dem Lehrer"),
        ("ein rotes Auto", "Case=Gen", "eines roten Autos"),
        ("der kindliche Trotz", "Case=Dat", "dem kindlichen Trotz"),
        ("frühen Zeit", "Case=Nom", "frühe Zeit"),
        ("kaltes Wasser", "Case=Dat", "kaltem Wasser"),
        ("Ein neuer Beamter", "Number=Plur", "Neue Beamte"),
        ("jeder gute Mensch", "Number=Plur", "alle guten Menschen"),
        ("euer teures Auto", "Case=Gen", "eures teuren Autos"),
        ("viele kleine Kinder", "Case=Gen", "vieler kleiner Kinder"),
        ("die beiden alten Frauen", "Case=Gen", "der beiden alten Frauen"),
        ("ein solcher großer Fehler", "Case=Dat", "einem solchen großen Fehler"),
        ("dessen alter Hund", "Case=Dat", "dessen altem Hund"),
        ("Peters altes Haus", "Number=Plur", "Peters alte Häuser"),
        ("ein paar Männer", "Case=Dat", "ein paar Männern"),
        ("zehn Euro", "Case=Gen", "zehn Euro"),
        ("ein sehr großer, alter Mann", "Case=Acc", "einen sehr großen, alten Mann"),
        ("das frisch gestrichene Haus", "Case=Gen", "des frisch gestrichenen Hauses"),
        ("ein lila Kleid", "Case=Dat", "einem lila Kleid"),
        ("die Ein- und Ausgänge", "Case=Dat", "den Ein- und Ausgängen"),
        ("die schönen Worte", "Case=Dat", "den schönen Worten"),
        ("der alte Mann", "Degree=Sup", "der älteste Mann"),
        ("das Haus am See", "Case=Gen Number=Plur", "der Häuser am See"),
        ("das Haus am Rhein-Ufer", "Case=Gen", "des Hauses am Rhein-Ufer"),
        ("die Angestellten der Firma", "Case=Dat", "den Angestellten der Firma"),
        ("der Deutsche Bundestag", "Case=Dat", "dem Deutschen Bundestag"),
        ("die neue E-Mail", "Case=Dat", "der neuen E-Mail"),
        ("New York-Reise", "Case=Dat Number=Plur", "New York-Reisen"),
        ("die kleine Anna", "Case=Dat", "der kleinen Anna"),
        ("Anna Müller", "Case=Gen", "Anna Müllers"),
        ("Herr Müller", "Case=Dat", "Herrn Müller"),
        ("das „rote“  Haus.", "Case=Gen", "des „roten“  Hauses."),
        ("DER ALTE MANN", "Case=Acc", "DEN ALTEN MANN"),
        ("das neue hotel", "Case=Gen", "des neuen hotels"),
        ("die grosse Strasse", "Number=Plur", "die grossen Strassen"),
        ("ein Mißverständnis", "Case=Acc", "ein Mißverständnis"),
        ("die neue Glorbität", "Number=Plur", "die neuen Glorbitäten"),
    ],
)
def test_the_words_agree(inflect, phrase, features, form):
    assert inflect(phrase, features)[0] == form


def test_variants_and_homographs_of_the_head_follow(inflect):
    assert inflect("das Haus", "Case=Dat") == ["dem Haus", "dem Hause"]
    assert inflect("die Bank", "Number=Plur") == ["die Banken", "die Bänke"]


@pytest.mark.parametrize(
    ("phrase", "features"),
    [
        ("zwei alte Männer", "Number=Sing"),
        ("die langen Ferien", "Number=Sing"),
        ("der alte Mann", "Tense=Past"),
        ("der alte Mann", "Gender=Fem"),
    ],
)
def test_a_cell_that_the_phrase_lacks(inflect, phrase, features):
    assert inflect(phrase, features) == []


@pytest.mark.parametrize(
    ("phrase", "cause"),
    [
        ("der xqzt Mann", "'xqzt' is not a word that the grammar knows"),
        ("die alte Mann", "'die' does not agree with 'alte Mann'"),
        ("der altes Mann", "'altes' does not agree with 'Mann'"),
        ("mit dem Mann", "'mit' can neither head a noun phrase"),
        ("sich freuen auf", "'auf' is no base form"),
        (", .", "holds no word"),
    ],
)
def test_explain_names_the_word_that_cannot_be_read(de, inflect, phrase, cause):
    assert inflect(phrase, "Case=Dat") == []
    assert cause in de.explain(phrase).notes[0]


@pytest.mark.parametrize(
    "preposition",
    [
        "ab",
        "an",
        "auf",
        "aus",
        "bei",
        "bis",
        "durch",
        "für",
        "gegen",
        "hinter",
        "in",
        "mit",
        "nach",
        "ohne",
        "seit",
        "trotz",
        "über",
        "um",
        "unter",
        "vor",
        "während",
        "wegen",
        "zu",
        "Auf",
        "Für",
        "Mit",
    ],
)
def test_what_a_preposition_governs_is_left_alone(inflect, preposition):
    assert inflect(f"{preposition} den alten Weg", "Case=Nom") == []


def test_explain_says_that_it_is_a_phrase(de):
    assert "but a phrase: der alte Mann" in str(de.explain("dem alten Mann"))


def test_a_paradigm(de):
    paradigm = de.paradigm("einer klugen Frau")
    assert (paradigm.lemma, paradigm.features) == ("eine kluge Frau", {"Gender": "Fem"})
    assert "Gen  einer klugen Frau  kluger Frauen" in str(paradigm)


def test_a_long_text_is_not_searched_for_a_head(inflect):
    assert inflect("alte " * 1000 + "Frau", "Case=Dat") == []
