import pytest

import twolevel


def cut(morphology, text):
    return " || ".join(" ".join(t.text for t in tokens) for tokens in morphology.annotate(text))


@pytest.mark.parametrize(
    ("pos", "tokens"),
    [
        ("SYM", "😀 👍🏽 🇩🇪 1️⃣ #️⃣ ❤️ ℹ️ ‼️ 👨‍👩‍👧 🏳️‍🌈 ☺"),
        ("SYM", r":) :-))) ;) :D :P :'( :/ :-* <3 xD ^^ ^_^ -.- o.O =) \o/ ¯\_(ツ)_/¯"),
        ("SYM", "https://example.org/alte-Häuser www.example.org/a-Tage anna@example.org"),
        ("X", "#toll #Häuser #WM2026 #1FCKöln #fck_afd #2020 #Corona-Krisen"),
        ("PROPN", "@anna_m @Häuser @max.muster @123abc @_x @kommst-du @a@example.social"),
    ],
)
@pytest.mark.parametrize("frame", ["Wir sehen die {} Leute.", "wir sehen die {}", "WIR SEHEN {}"])
def test_a_token_is_its_own_lemma(de, frame, pos, tokens):
    for text in tokens.split():
        found = [t for tokens in de.annotate(frame.format(text)) for t in tokens if t.text == text]
        assert [(t.lemma, t.pos, t.features) for t in found] == [(text, pos, {})]


@pytest.mark.parametrize(
    ("text", "tokens"),
    [
        ("super😀😀ℹ️Info Platz1️⃣ 🇩🇪🇦🇹", "super 😀 😀 ℹ️ Info Platz 1️⃣ 🇩🇪 🇦🇹"),
        ("Weihnachtsfeier:) gut^^ #a#b @anna: #1", "Weihnachtsfeier :) gut ^^ #a #b @anna : # 1"),
        ("Es gilt 2<3 und 3:0 (siehe:(a))", "Es gilt 2 < 3 und 3:0 ( siehe : ( a ) )"),
        ("Toll! 😀😀 Bis dann. :) ok", "Toll ! 😀 😀 || Bis dann . :) || ok"),
        ("Es war gut.\n✅ Milch", "Es war gut . || ✅ Milch"),
        ("Ich freu mich 😀 Kommst du?", "Ich freu mich 😀 || Kommst du ?"),
        ("Ich ❤️ Dich und 🍕 Pizza", "Ich ❤️ Dich und 🍕 Pizza"),
        ("Danke @Peter.Wir kommen", "Danke @Peter . || Wir kommen"),
        ("na? wie gehts. alles gut!", "na ? || wie geht s . || alles gut !"),
        ("ich bin 25. und du? seine art. ja", "ich bin 25 . || und du ? || seine art . || ja"),
        ("am 3. mai usw. oder so... egal", "am 3. mai usw. oder so ... egal"),
        ("Na? wie ist es", "Na ? || wie ist es"),
        ('Was? rief sie. "geh!" sagte er', 'Was ? rief sie . || " geh ! " sagte er'),
        ("200g 1,5l 50km/h 2x200g 10-15min", "200 g 1,5 l 50 km/h 2x 200 g 10 - 15 min"),
        ("3x 5G 4K 90er 1a § 5g C++", "3x 5G 4K 90er 1a § 5g C++"),
        ("§5 Abs. 2 S. 1 i.V.m. §§ 6 ff. gilt", "§ 5 Abs. 2 S. 1 i.V.m. §§ 6 ff. gilt"),
        ("Fr. 1'000.– oder 1’250.50.", "Fr. 1'000.– oder 1’250.50 ."),
        ("Tier/Insel Achtung:In datei.pdf", "Tier / Insel Achtung : In datei.pdf"),
    ],
)
def test_boundaries(de, text, tokens):
    assert cut(de, text) == tokens


@pytest.mark.parametrize("ending", ["*innen", ":innen", "Innen", "*Innen", "/-innen", "(innen)"])
def test_a_gender_form_has_the_plain_lemma(de, ending):
    [[token]] = de.annotate("Lehrer" + ending)
    assert (token.lemma, token.pos, token.features["Number"]) == ("Lehrer", "NOUN", "Plur")


def test_a_marked_suffix_is_looked_up_without_its_mark(tmp_path):
    (tmp_path / "a.lexc").write_text("LEXICON Root\nami:amie # ;")
    settings = 'format = 2\nlexicons = ["a.lexc"]\nmarked_suffixes = ["·e"]'
    (tmp_path / "grammar.toml").write_text(settings, encoding="utf-8")
    assert twolevel.compile(tmp_path / "grammar.toml").lemmas("ami·e, ami(e)") == ["ami", "ami"]
