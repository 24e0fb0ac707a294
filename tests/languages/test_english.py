import pytest


@pytest.mark.parametrize(
    ("word", "lemma"),
    [
        ("cities", "city"),
        ("knives", "knife"),
        ("children's", "child"),
        ("children’s", "child"),
        ("criteria", "criterion"),
        ("Went", "go"),
        ("STOPPED", "stop"),
        ("is", "be"),
        ("won't", "will"),
        ("worse", "bad"),
        ("building", "building"),
        ("them", "they"),
    ],
)
def test_the_first_lemma(en, word, lemma):
    assert en.lemmatize(word) == lemma


@pytest.mark.parametrize(
    "word",
    [
        "goed",
        "childs",
        "citys",
        "stoping",
        "makeing",
        "dieing",
        "foxs",
        "cates",
        "gooder",
        "musted",
        "cats's",
    ],
)
def test_a_misspelling_is_no_word(en, word):
    assert en.analyze(word) == []


def test_a_shared_form_answers_for_each_person(en):
    def forms(verb, tense):
        cells = [(number, person) for number in ("Sing", "Plur") for person in "123"]
        return [en.inflect(verb, Mood="Ind", Tense=tense, Number=n, Person=p)[0] for n, p in cells]

    assert forms("be", "Past") == ["was", "were", "was", "were", "were", "were"]
    assert forms("try", "Pres") == ["try", "try", "tries", "try", "try", "try"]


def test_the_possessive_comes_last(en):
    assert en.inflect("wife", Number="Plur") == ["wives", "wives'"]


def test_contractions_come_only_on_request(en):
    cell = {"pos": "AUX", "Tense": "Pres", "Number": "Sing", "Person": "3"}
    assert en.inflect("have", **cell) == ["has"]
    assert en.inflect("have", Polarity="Neg", **cell) == ["hasn't"]


def test_the_two_verbs_lie_have_a_paradigm_each(en):
    pasts = [
        {form.form for form in paradigm if form.features.get("Tense") == "Past"}
        for paradigm in en.paradigms("lie", pos="VERB")
    ]
    assert pasts == [{"lay", "lain"}, {"lied"}]


@pytest.mark.parametrize(
    ("word", "lemma"),
    [("wugs", "wug"), ("glimmed", "glim"), ("blorfities", "blorfity"), ("zorbating", "zorbate")],
)
def test_an_unknown_word_is_guessed(en, word, lemma):
    best = en.analyze(word, guess=True)[0]
    assert (best.lemma, best.guessed) == (lemma, True)
