import pickle

import pytest

import twolevel


@pytest.mark.parametrize(
    ("text", "word", "reading"),
    [
        ("Die Studenten berufen eine Versammlung ein.", "berufen", "einberufen VERB Person=3"),
        ("Die Studenten berufen eine Versammlung ein.", "eine", "ein DET Case=Acc"),
        ("Er stellte das Buch, das er gekauft hatte, zurück.", "stellte", "zurückstellen VERB"),
        ("Er stellte das Buch, das er gekauft hatte, zurück.", "hatte", "haben AUX"),
        ("Sie hat viel vor und fährt morgen ab.", "fährt", "abfahren VERB"),
        ("Ruf mich an!", "Ruf", "anrufen VERB Mood=Imp"),
        ("Er wohnt da.", "wohnt", "wohnen VERB"),
        ("Wir spielen mit den Kindern.", "spielen", "spielen VERB Person=1"),
        ("Er sah bei den Spielen zu.", "Spielen", "Spiel NOUN Case=Dat"),
        ("Beim Spielen lacht er.", "Spielen", "Spielen NOUN Case=Dat"),
        ("Das Auto der neuen Lehrer steht hier.", "Lehrer", "Lehrer NOUN Case=Gen Number=Plur"),
        ("Den Hund sieht die Frau.", "Frau", "Frau NOUN Case=Nom"),
        ("Der Hund sieht die Frau.", "Frau", "Frau NOUN Case=Acc"),
        ("Sie ist eine gute Ärztin.", "Ärztin", "Ärztin NOUN Case=Nom"),
        ("Er kam mit Brot und Butter.", "Butter", "Butter NOUN Case=Dat"),
        ("Sie geht in die Stadt.", "in", "in ADP Case=Acc"),
        ("Sie wohnt im Haus.", "im", "in ADP Gender=Neut"),
        ("Eine Frau, die gern singt, kam.", "die", "der PRON Case=Nom"),
        ("Sie hat ein Haus.", "hat", "haben VERB"),
        ("Sie hat es verkauft.", "verkauft", "verkaufen VERB VerbForm=Part"),
        ("Es hat uns gefallen.", "gefallen", "gefallen VERB"),
        ("Er ist gefallen.", "gefallen", "fallen VERB"),
        ("Er versucht zu schlafen.", "zu", "zu PART"),
        ("Sie nutzt den für Gäste reservierten Raum.", "reservierten", "reserviert ADJ"),
        ("Das sagte Herr Koch.", "Koch", "Koch PROPN"),
        ("Das sagte der Koch.", "Koch", "Koch NOUN"),
        ("Nach 7 Tagen kam es.", "Tagen", "Tag NOUN Case=Dat"),
        ("Es war ein kompetenterer, netter Mann.", "kompetenterer", "kompetent ADJ"),
        ("Wir mögen die häuser.", "häuser", "Haus NOUN"),
        ("Er mag die Glorbitäten.", "Glorbitäten", "Glorbität NOUN Case=Acc"),
    ],
)
def test_the_reading_in_context(de, text, word, reading):
    [found] = [t.analysis for tokens in de.annotate(text) for t in tokens if t.text == word]
    lemma, pos, *features = reading.split()
    assert (found.lemma, found.pos) == (lemma, pos)
    assert [f"{name}={found.features.get(name)}" for name, _ in map(_cut, features)] == features


def _cut(feature):
    return feature.split("=")


def test_tag_keeps_the_verb_as_it_is_written(de):
    tokens = de.tag(["Sie", "berufen", "ihn", "ein"])
    assert isinstance(tokens[1], twolevel.Token)
    assert (tokens[1].analysis.lemma, tokens[1].start, tokens[1].end) == ("berufen", 4, 11)
    assert list(tokens[1].analyses) == de.analyze("berufen")
    assert pickle.loads(pickle.dumps(tokens)) == tokens


def test_every_token_has_a_reading(de):
    tokens = de.tag(["⁂", "🙂", "٣", "a1b2", "", "x" * 20_000, "https://example.org"])
    assert [t.analysis.pos for t in tokens[:3]] == ["PUNCT", "SYM", "NUM"]
    assert all(token.analysis.guessed for token in tokens)
    assert de.tag([]) == de.annotate(" \n") == []


def test_added_words_are_tagged(de):
    de.tag(["Glorb"])
    [token] = de.extend([twolevel.Word("Glorb", like="Korb")]).tag(["Glörbe"])
    assert (token.analysis.lemma, token.analysis.guessed) == ("Glorb", False)


def test_wrong_arguments(de):
    with pytest.raises(ValueError, match="annotate takes a text"):
        de.tag("Ein Satz")
    with pytest.raises(TypeError, match="not int"):
        de.tag(["ein", 1])
    with pytest.raises(TypeError, match="not bytes"):
        de.annotate(b"Ein Satz")
