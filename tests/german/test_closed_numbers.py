"""Numbers in words, digits and Roman numerals."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

BELOW_TWENTY = (  # noqa: SIM905
    "ein zwei drei vier fünf sechs sieben acht neun zehn elf zwölf dreizehn vierzehn fünfzehn "
    "sechzehn siebzehn achtzehn neunzehn"
).split()
TENS = ["zwanzig", "dreißig", "vierzig", "fünfzig", "sechzig", "siebzig", "achtzig", "neunzig"]
SCALES = [
    (10**9, "einemilliarde", "milliarden"),
    (10**6, "einemillion", "millionen"),
    (1000, "eintausend", "tausend"),
    (100, "einhundert", "hundert"),
]
ROMAN = {
    "M": 1000, "CM": 900, "D": 500, "CD": 400, "C": 100, "XC": 90, "L": 50, "XL": 40,
    "X": 10, "IX": 9, "V": 5, "IV": 4, "I": 1,
}  # fmt: skip


def spell(number):
    """The number in words, with a final 1 as "ein"."""
    for size, one, several in SCALES:
        count, rest = divmod(number, size)
        if count == 1:
            return one + spell(rest)
        if count % 100 == 1 and size > 1000:
            return spell(count - 1) + one + spell(rest)
        if count:
            return spell(count) + several + spell(rest)
    if number < 20:
        return BELOW_TWENTY[number - 1] if number else ""
    tens, unit = divmod(number, 10)
    return (spell(unit) + "und" if unit else "") + TENS[tens - 2]


def roman(number):
    letters = ""
    for letter, value in ROMAN.items():
        count, number = divmod(number, value)
        letters += letter * count
    return letters


def kinds(de, word):
    return {(a.lemma, a.pos, a.features.get("NumType")) for a in de.analyze(word)}


@given(st.integers(1, 999_999) | st.integers(1, 10**12 - 1))
def test_every_cardinal_in_words(de, number):
    word = spell(number) + "s" * (number % 100 == 1)
    assert (word, "NUM", "Card") in kinds(de, word)


@given(st.integers(1, 999_999))
def test_every_ordinal_in_words(de, number):
    hundreds, rest = number - number % 100, number % 100
    if irregular := {1: "erst", 3: "dritt", 7: "siebt", 8: "acht"}.get(rest):
        stem = spell(hundreds) + irregular
    else:
        stem = spell(number) + ("t" if 0 < rest < 20 else "st")
    assert (stem, "ADJ", "Ord") in kinds(de, stem + "em")


def test_every_roman_numeral(de):
    numerals = [roman(number) for number in range(1, 4000)]
    assert [word for word in numerals if (word, "NUM", "Card") not in kinds(de, word)] == []


@pytest.mark.parametrize(
    "word",
    [
        *["0", "007", "2024", "300.000", "1 000 000", "1'000", "3,5", "1.234,56", "-5", "20,-"],
        *["24.12.", "1.1.2025", "2024-12-24", "14:30", "2:1", "1914–1918", "2019/20"],
        *["14.--", "hundert", "tausendundeins", "neunzehnhundertachtzig"],
    ],
)
def test_cardinal_is_its_own_lemma(de, word):
    first = de.analyze(word)[0]
    assert (first.lemma, first.pos) == (word, "NUM")


@pytest.mark.parametrize(
    ("word", "kind"),
    [
        ("3.", ("3.", "ADJ", "Ord")),
        ("XIV.", ("XIV.", "ADJ", "Ord")),
        ("letzten", ("letzt", "ADJ", "Ord")),
        ("millionste", ("millionst", "ADJ", "Ord")),
        ("drittens", ("drittens", "ADV", "Ord")),
        ("zwölfmal", ("zwölfmal", "ADV", "Mult")),
        ("3-mal", ("3-mal", "ADV", "Mult")),
        ("hundertstel", ("hundertstel", "NUM", "Frac")),
        ("zweieinhalb", ("zweieinhalb", "NUM", "Frac")),
        ("3/4", ("3/4", "NUM", "Frac")),
        ("siebzehnfachen", ("siebzehnfach", "ADJ", None)),
        ("dreierlei", ("dreierlei", "ADJ", None)),
        ("siebziger", ("siebziger", "ADJ", None)),
        ("1970er", ("1970er", "ADJ", None)),
        ("1970ern", ("1970er", "NOUN", None)),
    ],
)
def test_words_made_from_numbers(de, word, kind):
    assert kind in kinds(de, word)


@pytest.mark.parametrize(
    "word",
    [
        *["zweitausenddreitausend", "tausendzweimillionen", "zweihundertdreihundert"],
        *["zwanzigundeins", "sechszehn", "siebenzig", "zwanzigte", "dreite", "einsmal"],
        *["IIII", "VX", "IC", "MMMM", "32.13.", "1,2,3"],
    ],
)
def test_ill_formed_number_is_no_number(de, word):
    assert [a.text for a in de.analyze(word) if "NumType" in a.features] == []
