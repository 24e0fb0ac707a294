import pytest
from hypothesis import given
from hypothesis import strategies as st


@pytest.mark.parametrize(
    ("word", "lemma"),
    [
        ("kitaplarımızdan", "kitap"),
        ("rengi", "renk"),
        ("burnum", "burun"),
        ("suyun", "su"),
        ("gidiyorum", "git"),
        ("yiyeceğiz", "ye"),
        ("bana", "ben"),
        ("için", "için"),
        ("Ankara'ya", "Ankara"),
    ],
)
def test_the_first_lemma(tr, word, lemma):
    assert tr.lemmatize(word) == lemma


@pytest.mark.parametrize(
    "word",
    [
        "evlar",
        "okuller",
        "kitapı",
        "kitapda",
        "saatı",
        "burunu",
        "susu",
        "odaa",
        "geler",
        "gitiyor",
        "deyecek",
    ],
)
def test_a_misspelling_is_no_word(tr, word):
    assert tr.analyze(word) == []


def test_dotted_and_dotless_i_are_two_letters(tr):
    lemmas = [tr.lemmatize(word) for word in ("Işığı", "IŞIĞI", "İşler", "İŞLER", "İZMİR'DE")]
    assert lemmas == ["ışık", "ışık", "iş", "iş", "İzmir"]
    assert tr.analyze("Işler") == tr.analyze("İşığı") == []


def test_inflecting_by_features(tr):
    possessor = {"Person[psor]": "1", "Number[psor]": "Plur"}
    assert tr.inflect("çocuk", Number="Sing", Case="Dat", **possessor) == ["çocuğumuza"]
    assert tr.inflect("çocuk", Number="Sing", Case="Dat")[0] == "çocuğa"
    cell = {"Tense": "Fut", "Polarity": "Neg", "Person": "1", "Number": "Sing"}
    assert tr.inflect("okumak", **cell) == ["okumayacağım"]


def test_the_size_of_paradigms(tr):
    assert len(tr.paradigm("ev")) == 2 * 7 * 7
    assert len(tr.paradigm("gel")) == 2 * (8 * 6 + 5 + 4)


@given(stem=st.from_regex(r"z([aeıioöuü][mnrz]){3}", fullmatch=True))
def test_any_stem_takes_the_vowels_that_harmony_demands(tr, stem):
    high = dict(zip("aıeiouöü", "ııiiuuüü", strict=True))[stem[-2]]
    low = "a" if stem[-2] in "aıou" else "e"
    best = tr.paradigm(stem, pos="NOUN")
    assert best.guessed
    assert {f"{stem}{high}m{high}z", f"{stem}l{low}rd{low}n"} <= {form.form for form in best}


@pytest.mark.parametrize(
    ("word", "lemma"),
    [("zıpladık", "zıpla"), ("kalemtıraşlarımızdan", "kalemtıraş"), ("tembelliğimiz", "tembellik")],
)
def test_an_unknown_word_is_guessed(tr, word, lemma):
    best = tr.analyze(word, guess=True)[0]
    assert (best.lemma, best.guessed) == (lemma, True)
