"""Compounds, derivation, conversion and other spellings."""

import pytest


@pytest.mark.parametrize(
    ("word", "reading"),
    [
        ("Gurkenregalen", "Gurkenregal NOUN Case=Dat Gender=Neut"),
        ("Pudeläpfeln", "Pudelapfel NOUN Number=Plur"),
        ("Schnarchsofas", "Schnarchsofa NOUN"),
        ("Wartekakteen", "Wartekaktus NOUN"),
        ("Grünlöffeln", "Grünlöffel NOUN"),
        ("Mozartgabeln", "Mozartgabel NOUN"),
        ("Thermosocken", "Thermosocke NOUN"),
        ("Neunlöffelsuppen", "Neunlöffelsuppe NOUN"),
        ("gurkengrünem", "gurkengrün ADJ"),
        ("senfverschmierte", "senfverschmiert ADJ"),
        ("neunzehnspurigen", "neunzehnspurig ADJ"),
        ("47-stöckiges", "47-stöckig ADJ"),
        ("47-Jährigen", "47-Jähriger NOUN"),
        ("DNA-Gurken", "DNA-Gurke NOUN"),
        ("Gurken-Senf-Sofas", "Gurken-Senf-Sofa NOUN"),
        ("lila-grünen", "lila-grün ADJ"),
        ("Lila-Grün-Schwächen", "Lila-Grün-Schwäche NOUN"),
        ("unschnarchbares", "unschnarchbar ADJ"),
        ("ungebügelten", "ungebügelt ADJ"),
        ("Umbügelungen", "Umbügelung NOUN"),
        ("Schnarchbarkeiten", "Schnarchbarkeit NOUN"),
        ("Gurkenlosigkeit", "Gurkenlosigkeit NOUN"),
        ("Knusprigkeiten", "Knusprigkeit NOUN"),
        ("Löffelerinnen", "Löffelerin NOUN Gender=Fem"),
        ("Gürkchens", "Gürkchen NOUN Gender=Neut"),
        ("Pinselchens", "Pinselchen NOUN"),
        ("Sträuchleins", "Sträuchlein NOUN"),
        ("senfigem", "senfig ADJ"),
        ("pudelhafter", "pudelhaft ADJ"),
        ("Pudelschaften", "Pudelschaft NOUN"),
        ("Helsinkier", "Helsinkier ADJ"),
        ("Bremer", "Bremer ADJ"),
        ("hinterhergekrochen", "hinterherkriechen VERB VerbForm=Part"),
        ("emporzuschnarchen", "emporschnarchen VERB InfForm=Zu"),
        ("wrang empor", "emporwringen VERB Clause=Main"),
        ("zerwrungen", "zerwringen VERB VerbForm=Part"),
        ("hinabgesendete", "hinabgesendet ADJ"),
        ("hinabgesandte", "hinabgesandt ADJ"),
        ("schnarchendem", "schnarchend ADJ"),
        ("abzubügelnde", "abzubügelnd ADJ"),
        ("Wringens", "Wringen NOUN Case=Gen"),
        ("Knusprigem", "Knuspriger NOUN Gender=Masc"),
        ("Knusprige", "Knuspriger NOUN Gender=Fem"),
        ("Knuspriges", "Knuspriges NOUN Gender=Neut"),
        ("allerknusprigsten", "knusprig ADJ Degree=Sup"),
        ("Ärzt*innen", "Arzt NOUN Gender=Fem,Masc Number=Plur"),
        ("Kolleg:innen", "Kollege NOUN Gender=Fem,Masc"),
        ("Tubalehrer_in", "Tubalehrer NOUN Gender=Fem,Masc Number=Sing"),
        ("StudentInnen", "Student NOUN Gender=Fem,Masc"),
    ],
)
def test_a_formed_word_is_read_and_generated(de, word, reading):
    lemma, pos, *features = reading.split()
    wanted = dict(feature.split("=") for feature in features)
    found = [
        analysis
        for analysis in de.analyze(word)
        if (analysis.lemma, analysis.pos) == (lemma, pos)
        and wanted.items() <= analysis.features.items()
    ]
    assert found
    assert word in de.generate(found[0].text)


@pytest.mark.parametrize(
    ("word", "parts"),
    [
        ("Tageslöffel", "Tag Löffel"),
        ("Freiheitsgurke", "Freiheit Gurke"),
        ("Hundesofa", "Hund Sofa"),
        ("Blumensofa", "Blume Sofa"),
        ("Bücherlöffel", "Buch Löffel"),
        ("Gästegurke", "Gast Gurke"),
        ("Herzenssofa", "Herz Sofa"),
        ("Schulgurke", "Schule Gurke"),
        ("Hilfslöffel", "Hilfe Löffel"),
        ("Themensofa", "Thema Sofa"),
        ("Schreibtisch", "schreiben Tisch"),
        ("Kinderwagen", "Kind Wagen"),
        ("Etikettierungsgurke", "Etikettierung Gurke"),
        ("Pinselchensofa", "Pinselchen Sofa"),
        ("Beamtengurke", "Beamter Gurke"),
        ("Hochhaus", "hoch Haus"),
        ("Kühlschrank", "kühlen Schrank"),
    ],
)
def test_each_link_gives_the_base_form(de, word, parts):
    assert tuple(parts.split()) in de.split(word)


@pytest.mark.parametrize(
    "word",
    [
        *("Freiheitgurke", "Wohnunglöffel", "Stationsofa", "Mannschaftgurke"),
        *("Gurkeslöffel", "Autoslöffel", "Hunderlöffel", "Fahresofa", "Kamelungen"),
        *("gurkenregal", "GurkenRegal", "gurken-Regal", "Gurkenschnarcht"),
        *("unschnarchen", "unschnarchte", "Knusprigheit", "Grünkeit", "allerknusprig"),
        *("Gurke*innen", "emporgekriecht", "geemporkrochen", "zergewrungen"),
    ],
)
def test_ill_formed_words_are_rejected(de, word):
    assert de.analyze(word) == []


@pytest.mark.parametrize(
    "word", ["romantischen", "Freundschaft", "Station", "Lehrling", "Lehrerin"]
)
def test_suffixes_are_no_heads(de, word):
    assert de.split(word) == []


def test_a_compound_may_have_twelve_parts(de):
    parts = ["Hund", "Gurke", "Freiheit", "Sofa"] * 3
    word = ("hundegurkenfreiheitssofa" * 3).capitalize()
    assert de.lemmatize(word + "s") == word
    assert tuple(parts) in de.split(word)


def test_an_unlisted_lemma_inflects_as_itself_before_any_other_reading(de):
    assert de.inflect("Gurkendachs", Case="Nom", Number="Plur")[0] == "Gurkendachse"


def test_a_noun_that_lacks_its_capital_is_lemmatized_but_not_accepted(de):
    assert de.lemmatize("einzelzimmern") == "Einzelzimmer"
    assert "einzelzimmern" not in de


@pytest.mark.parametrize(
    ("word", "lemma", "spelling"),
    [
        ("mußte", "müssen", "Old"),
        ("Flußufer", "Flussufer", "Old"),
        ("Mißerfolg", "Misserfolg", "Old"),
        ("Stoffetzen", "Stofffetzen", "Old"),
        ("Füsse", "Fuß", "Swiss"),
        ("Strasse", "Straße", "Swiss"),
        ("heisst", "heißen", "Swiss"),
        ("Baeume", "Baum", "Ascii"),
        ("Oefen", "Ofen", "Ascii"),
        ("Gurkenloeffel", "Gurkenlöffel", "Ascii"),
    ],
)
def test_other_spellings_are_tagged(de, word, lemma, spelling):
    best = de.analyze(word)[0]
    assert (best.lemma, best.features["Spelling"]) == (lemma, spelling)
    assert word not in de


@pytest.mark.parametrize("word", ["Poesie", "Masse", "Steuer", "Maße", "Duell", "Wetter", "Fuß"])
def test_a_correct_word_gets_no_reading_in_another_spelling(de, word):
    readings = de.analyze(word)
    assert readings
    assert not any("Spelling" in reading.features for reading in readings)


def test_other_spellings_are_generated_on_request(de):
    assert de.inflect("Fluss", Case="Nom", Number="Sing", Spelling="Old") == ["Fluß"]
    assert de.inflect("Fluss", Case="Nom", Number="Plur", Spelling="Old") == ["Flüsse"]
    assert de.inflect("Aussprache", Case="Nom", Number="Sing", Spelling="Old") == ["Aussprache"]
    assert de.inflect("Fuß", Case="Nom", Number="Plur", Spelling="Swiss") == ["Füsse"]
    assert de.inflect("Fuß", Case="Nom", Number="Plur", Spelling="Ascii") == ["Fuesse"]


@pytest.mark.parametrize(
    ("word", "pos"),
    [
        *(("Museenverwaltung", "NOUN"), ("Moorhuhnjagd", "NOUN"), ("Standsgurke", "NOUN")),
        *(("Peer-to-Peer-Gurke", "NOUN"), ("Mund-zu-Mund-Gurke", "NOUN"), ("Vöglein", "NOUN")),
        *(("errechenbare", "ADJ"), ("siebenadrig", "ADJ"), ("knusprigerweise", "ADV")),
        *(("Stöchiometrie", "NOUN"), ("laparoskopisch", "ADJ"), ("hydrophob", "ADJ")),
    ],
)
def test_regular_formations_and_technical_words_are_read(de, word, pos):
    assert de.analyze(word)[0].pos == pos


def test_an_unattested_link_weighs_more(de):
    assert de.analyze("Hühnergurke")[0].weight + 3 < de.analyze("Huhngurke")[0].weight


def test_a_verb_keeps_its_link_throughout_a_paradigm(de):
    assert {form.form[:5] for form in de.paradigm("Tragegurke")} == {"Trage"}


@pytest.mark.parametrize(
    ("word", "parts"),
    [
        *(("Eisberg", "Eis Berg"), ("Endstation", "Ende Station"), ("Bratwurst", "braten Wurst")),
        *(("Ladekabel", "laden Kabel"), ("Rechenzentrum", "rechnen Zentrum")),
        *(("Zeichenstifte", "zeichnen Stift"), ("Zeichensprache", "Zeichen Sprache")),
        *(("kaffeetasse", "Kaffee Tasse"), ("wASCHmaschine", "waschen Maschine")),
    ],
)
def test_the_true_first_part_comes_first(de, word, parts):
    assert de.split(word)[0] == tuple(parts.split())


@pytest.mark.parametrize(
    "word", ["Schokolade", "Matratzen", "karton", "Kommode", "Marathon", "Interesse", "Kombination"]
)
def test_a_simple_word_stays_whole(de, word):
    assert de.split(word) == []
