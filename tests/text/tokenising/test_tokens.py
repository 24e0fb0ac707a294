import unicodedata

import pytest
from hypothesis import given
from hypothesis import strategies as st

import twolevel
from twolevel.api.morphology import dictionary_of
from twolevel.text.tagging.tagger import Tagger
from twolevel.text.tokenising.tokenizer import LONGEST_SENTENCE

BITS = [
    *("z.", "B.", "Dr", "Haus-", "und", "Ver", "geht", "s", "1", "000", "im", "ein", "Die", "www."),
    *".,-'’\"„“/@:)!?\xad\u0308\u200d\ufeff\ud800\0",
    *" \n\r\xa0\x1c\u2029",
]
TEXTS = st.text() | st.lists(st.sampled_from(BITS)).map("".join)


def cut(morphology, text):
    return " || ".join("|".join(t.text for t in tokens) for tokens in morphology.annotate(text))


def assert_cut(morphology, tokens):
    text = tokens.replace("|| ", "").replace("|", "")
    sentences = [sentence.split("|") for sentence in tokens.split("|| ")]
    assert cut(morphology, text) == " || ".join("|".join(map(str.strip, s)) for s in sentences)


@pytest.mark.parametrize(
    "tokens",
    [
        "Das |gilt |z. B. |für |Dr. |Kurz |und |u.a. |ca. |3,5 |%|.",
        "Am |3. |Mai |kamen |1\xa0000 |Leute|, |am |12.3.2020 |um |12:30 |noch |10|-|12|.",
        "Es |war |1990|. || Peter |wurde |25|. || Danach |nicht|.",
        "Freitag|, |3. |Mai|. || 2. |Kapitel|: |Karl |V. |und |A. |Müller",
        "Obst |usw. || Dann |Art. |5|. || Das |ist |seine |Art|. || Gut|.",
        "Siehe |https://example.org/a?b=c|. || Oder |(|a.b@example.org|)|, |www.example.org|!",
        "„|Geh|!|“|, |rief |er|. || »|Warum|?|« || ‚|So|.|‘ || \"|Ja|.|\" || ``|Nein|.|''",
        "Sie |lachte|... |und |ging|?! || Gut |:-)",
        "Wie |geht|'s|, |wie |geht|’s|, |gibt|s |'ne |Frage |auf's |Dach|?",
        "Lehrer*innen|, |3:1-Sieg|, |5%-Hürde|, |50 |km/h|, |-5 |°C|, |14,-- |€|, |👩‍👩‍👧",
        "Die |Ein-|/|Ausgabe|, |Haus-\n|und |Hofhund",
        "Titel\n\n|| Ein |Satz\n|geht\r\n|weiter",
    ],
)
def test_boundaries(de, tokens):
    assert_cut(de, tokens)


@pytest.mark.parametrize(
    "tokens",
    [
        "It |was |42|. || John |saw |Henry |VIII|. || On |12.3|. || Mary |came|.",
        "Log|*|in|, |check|/|in |at |5|,|- |or |example.co.uk",
        "So |do |I|. || Mr. |Smith |and |J. |Baker |came|, |e.g. |Monday|.",
    ],
)
def test_english_boundaries(tokens):
    assert_cut(twolevel.load("en"), tokens)


@pytest.mark.parametrize(
    ("settings", "is_german"),
    [
        ("", True),
        ("format = 2", False),
        ('language = "sv"', False),
        (
            "format = 2\nordinals = '\\d'\nmarked_suffixes = ['*in']\n"
            "price_dash = true\ndomains = ['at']",
            True,
        ),
    ],
)
def test_german_habits_are_settings(tmp_path, settings, is_german):
    (tmp_path / "a.lexc").write_text("LEXICON Root\nlook # ;")
    (tmp_path / "grammar.toml").write_text(f'lexicons = ["a.lexc"]\n{settings}')
    morphology = twolevel.compile(tmp_path / "grammar.toml")
    for token in "3.", "look*in", "5,-", "look.at":
        assert (cut(morphology, f"{token} look") == f"{token}|look") == is_german


@pytest.mark.parametrize(
    "line", ['abbreviations = "Mr"', 'domains = ".uk"', 'marked_suffixes = "in"']
)
def test_a_misshapen_setting_is_refused(tmp_path, line):
    (tmp_path / "grammar.toml").write_text(f"format = 2\n{line}")
    with pytest.raises(twolevel.GrammarError, match=r"toml:2:1: error: .* must be written like"):
        twolevel.compile(tmp_path / "grammar.toml")


@pytest.mark.parametrize(
    ("text", "word"),
    [
        ("Ver-\nsammlung", "Versammlung"),
        ("Ver- \r\n  samm-\nlung", "Versammlung"),
        ("Ver\xadsamm\xad\nlung", "Versammlung"),
        ("SPD-\nFraktion", "SPD-Fraktion"),
        ("z.\u202fB.", "z. B."),
        ("z.\nB.", "z. B."),
        ("\ufeffHaus", "Haus"),
    ],
)
def test_a_token_is_looked_up_as_one_word(de, text, word):
    [[token]] = de.annotate(text)
    assert (token.text, token.analysis.word, token.analysis.guessed) == (text, word, False)


@pytest.mark.parametrize(
    ("text", "lemmas"),
    [
        ("Haus- und Hofhund", ["Haushund"]),
        ("Ein-/Ausgabe", ["Eingabe"]),
        ("Wald-, Feld- und Wiesenblumen", ["Waldblume", "Feldblume"]),
        ("Garten- und im Landschaftsbau", ["Gartenbau"]),
        ("Kinder- und Jugendbuchverlag", ["Kinderbuchverlag"]),
        ("mittel- und langfristige Ziele", ["mittelfristig"]),
        ("be- und entladen", ["beladen"]),
        ("EU- und Bundesrecht", ["EU-Recht"]),
        ("Hofhund und -katze", ["Hofkatze"]),
        ("Haus- und", ["Haus"]),
    ],
)
def test_truncated_compounds_are_completed(de, text, lemmas):
    [tokens] = de.annotate(text)
    assert [t.analysis.lemma for t in tokens if t.text.strip("-") != t.text] == lemmas


@given(TEXTS)
def test_offsets_give_back_any_text(de, text):
    done = 0
    for sentence in de.annotate(text):
        assert sentence
        for token in sentence:
            assert not text[done : token.start].strip()
            assert done <= token.start < token.end
            assert text[token.start : token.end] == token.text == token.text.strip()
            assert token.analysis in token.analyses
            done = token.end
    assert not text[done:].strip()


def test_a_file_gives_what_its_text_gives(de, tmp_path, monkeypatch):
    text = "Die Ver-\nsammlung tagt z.\nB. am 3.\nMai.\n\nTitel\n\nSie hört\nauf.\n" * 3
    (tmp_path / "a.txt").write_text(text, encoding="utf-8")
    monkeypatch.setattr("twolevel.syntax.decoding._BLOCK_SIZE", 5)
    assert list(de.annotate_file(tmp_path / "a.txt")) == de.annotate(text)


def test_a_text_without_an_end_streams(de):
    blocks = iter(lambda: "und so weiter\n", None)
    segments, _ = next(Tagger(dictionary_of(de)).sentences(blocks))
    assert len(segments) == LONGEST_SENTENCE


@pytest.mark.parametrize(
    "unit", ["a", "a.", "1 ", "-", "a-\n", "'", "a@", "1.", "\n", "\u0308", "🇩", "a/"]
)
def test_long_runs_are_no_trouble(de, unit):
    text = unit * 12_000
    tokens = [token.text for sentence in de.annotate(text) for token in sentence]
    assert "".join("".join(tokens).split()) == "".join(text.split())


def test_decomposed_text_gives_the_same_readings(de):
    text = "Über die Brücke fährt's, u. Ä. Größen- und Längenmaße."
    composed, decomposed = (
        [[token.analysis for token in tokens] for tokens in de.annotate(variant)]
        for variant in (text, unicodedata.normalize("NFD", text))
    )
    assert composed == decomposed
