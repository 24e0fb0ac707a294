import pytest

import twolevel


@pytest.mark.parametrize(
    ("text", "lemmas"),
    [
        ("Die Kinder riefen uns an.", "der Kind anrufen wir"),
        ("„Wie geht's im Haus?“ – Gut!", "wie gehen es in Haus gut"),
        ("Nur 5 € 😀 #Häuser @anna www.example.org", "nur 5 € 😀 #Häuser @anna www.example.org"),
        ("Haus- und Hofhunde", "Haushund und Hofhund"),
        (" \n... ", ""),
    ],
)
def test_all_but_punctuation(de, text, lemmas):
    assert de.lemmas(text) == lemmas.split()


def test_word_classes(de):
    text = "Die alten Männer riefen an."
    assert de.lemmas(text, pos="VERB") == ["anrufen"]
    assert de.lemmas(text, pos=iter(["NOUN", "ADJ", "ADP"])) == ["alt", "Mann"]
    assert de.lemmas(text, pos={"PUNCT"}) == ["."]


@pytest.mark.parametrize(
    ("pos", "error", "message"),
    [
        ("NUON", ValueError, "unknown word class 'NUON'.*NOUN"),
        ([], ValueError, "names no word class"),
        (["NOUN", None], TypeError, "not NoneType"),
        (5, TypeError, "not int"),
    ],
)
def test_a_wrong_class_is_refused(de, pos, error, message):
    with pytest.raises(error, match=message):
        de.lemmas("", pos=pos)


@pytest.mark.parametrize(
    ("text", "lemmas"),
    [
        ("die Haustüren", "der Haustür Haus Tür"),
        ("Autobahnraststätte", "Autobahnraststätte Autobahn Auto Bahn Raststätte Rast Stätte"),
        ("Zwiebelkuchenrezepte", "Zwiebelkuchenrezept Zwiebel Kuchen Rezept"),
        ("Handy-Tarife", "Handy-Tarif Handy Tarif"),
        ("Baden-Württemberg", "Baden-Württemberg Baden Württemberg"),
        ("die Blorgmaschinen", "der Blorgmaschine Maschine"),
        ("dunkelblaue", "dunkelblau dunkel blau"),
        ("Legende, Verbraucher, Vorteil, Urinstinkt", "Legende Verbraucher Vorteil Urinstinkt"),
        ("Herr Hausmann in Hamburg #Haus-Tür", "Herr Hausmann in Hamburg #Haus-Tür"),
    ],
)
def test_parts(de, text, lemmas):
    assert de.lemmas(text, parts=True) == lemmas.split()


@pytest.mark.usefixtures("walk")
def test_a_tag_stands_for_a_class_where_there_are_none(tmp_path):
    lexc = "Multichar_Symbols +N +V\nLEXICON Root\ncat+N:cats # ;\nsleep+V:slept # ;"
    (tmp_path / "a.lexc").write_text(lexc)
    plain = twolevel.compile(tmp_path / "a.lexc")
    assert plain.lemmas("cats, dogs slept!", parts=True) == ["cat", "dogs", "sleep"]
    assert plain.lemmas("cats, dogs slept!", pos="+V") == ["sleep"]
