from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

import twolevel

GRAMMARS = Path(__file__).parents[2] / "grammars"

pytestmark = pytest.mark.parametrize("name", ["en", "tr"])


@pytest.fixture(scope="module")
def grammars(en, tr):
    return {"en": en, "tr": tr}


def test_it_compiles_without_a_warning(name, lemmas):
    strict = twolevel.compile(GRAMMARS / name / "grammar.toml", strict=True)
    assert lemmas[name][0] in strict


def test_its_own_tests_pass_with_the_first_form_as_the_best(name, run):
    done = run("test", "-g", name, "--ranked")
    assert done.returncode == 0, done.stdout
    assert "rules.twolc" in done.stdout
    assert "verbs.yaml" in done.stdout


def test_every_listed_lemma_is_a_word(name, grammars, lemmas):
    grammar = grammars[name]
    assert len(lemmas[name]) > 500
    lost = [w for w in lemmas[name] if w not in {a.lemma for a in grammar.analyze(w)}]
    assert lost == []


@given(data=st.data())
def test_each_form_of_a_paradigm_is_read_back(name, grammars, lemmas, data):
    grammar = grammars[name]
    lemma = data.draw(st.sampled_from(lemmas[name]))
    for form in data.draw(st.sampled_from(grammar.paradigms(lemma))):
        assert (lemma, form.features) in [(a.lemma, a.features) for a in grammar.analyze(form.form)]
        assert form.form in grammar.generate(form.text)


@given(word=st.text("abcdeiklmnorsty", min_size=4, max_size=10))
def test_each_guess_generates_its_word(name, grammars, word):
    grammar = grammars[name]
    readings = grammar.analyze(word, guess=True)
    assert readings
    for reading in readings:
        assert word in grammar.generate(reading.text)
